/* compile: writing a stand-alone C program to a file. */
#include "commands/commands.h"

value *command_compile(call *c)
{
    const known_class *known = call_class(c);
    if (!known || !call_check_path(c, c->arguments[1]))
        return NULL;
    char *text = NULL;
    cs_status status = cs_compile(&text, known->cls);
    return call_deliver_text(c, text, status, c->arguments[1]);
}
