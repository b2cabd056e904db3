/* The library's work behind every command, as questions whose answers are texts. */
#ifndef QUESTIONS_H
#define QUESTIONS_H

#include <stdio.h>

#include "model.h"

/* A class with all that is kept between questions. */
typedef struct {
    cs_context *context;
    cs_class *cls;
    cs_sampler *sampler, *restricted, *aimed;
    cs_ranker *ranker, *restricted_ranker;
    cs_parameter parameter;
    uint64_t size; /* a small one that has objects */
    long polls;    /* left before an interruption */
} subject;

/* Returns false, and needs no clearing, if the model is refused or has no small object. */
bool subject_init(subject *s, cs_context *context, model *m);
void subject_clear(subject *s);

/* Interrupts the subject's work after so many polls. That falls alike on every machine. */
void subject_allow(subject *s, long polls);

typedef struct {
    const char *name;
    cs_status (*ask)(FILE *out, subject *s);
} question;

extern const question questions[];
extern const size_t question_count;

/* The answer or the error, to be freed, from the same seed each time. */
char *answer(cs_status *status, const question *q, subject *s, long polls);

/* Every answer about so many random classes from this seed on, as one text to be freed. The work
 * stays on the calling thread, so that the polls, and with them the interruptions, fall alike.
 * `after` is called after each question, unless it is NULL. */
char *all_answers(uint64_t seed, size_t models, long polls, void (*after)(const question *q));

#endif
