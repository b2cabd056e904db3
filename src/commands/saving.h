/* What save and restore share. The manual's section on saved files gives the format. */
#ifndef SAVING_H
#define SAVING_H

#include "commands/commands.h"

/* By kind: restore's first argument, or NULL. Saved files hold these words, so they never change.
 */
extern const char *const stored_kinds[VALUE_FUNCTION + 1];

#endif
