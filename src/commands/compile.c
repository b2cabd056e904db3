/* compile: a stand-alone C program. */
#include "commands/commands.h"

value *command_compile(call *c)
{
    const known_class *known = call_class(c);
    if (!known || (c->count > 1 && !call_take_path(c)))
        return NULL;
    char *text = NULL;
    cs_status status = cs_compile(&text, known->cls);
    return call_deliver_text(c, text, status);
}
