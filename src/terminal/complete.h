/* Completion at the prompt. */
#ifndef COMPLETE_H
#define COMPLETE_H

#include "language/session.h"

/* Gives Readline's Tab key the words of this session. */
void completion_attach(session *s);

#endif
