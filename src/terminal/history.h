/* The prompt's history, in Readline and in a file that several prompts may share. */
#ifndef COMBSPEC_HISTORY_H
#define COMBSPEC_HISTORY_H

void history_load(void);

/* The entry may have several lines. */
void history_add(const char *entry);

#endif
