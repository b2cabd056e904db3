/* compile: a stand-alone C program. */
#include "commands/commands.h"

value *command_compile(call *c)
{
    argument path = c->count > 1 ? c->arguments[1] : c->options[OPTION_OUTPUT];
    const known_class *known = call_class(c);
    if (!known || !call_check_path(c, path))
        return NULL;
    char *text = NULL;
    cs_status status = cs_compile(&text, known->cls);
    return call_deliver_text(c, text, status, path);
}
