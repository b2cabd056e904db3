/* Work that is interrupted at any poll leaves nothing half true. */
#include <stdlib.h>
#include <string.h>

#include "questions.h"

enum { MODELS = 20, POLLS = 4000, LEAST_INTERRUPTIONS = 10 };

/* Interrupts ever later until the work gets through, on one and the same class. Returns how often.
 */
static size_t check_question(const model *m, const question *q, subject *calm, subject *troubled)
{
    cs_status first, status = CS_INTERRUPTED;
    char *wanted = answer(&first, q, calm, POLLS), *found = NULL;
    size_t tries = 0;
    for (long allowed = 0; first != CS_INTERRUPTED && status == CS_INTERRUPTED;
         allowed += 1 + allowed / 3) {
        free(found);
        found = answer(&status, q, troubled, allowed);
        expect(troubled->polls >= 0 || status == CS_INTERRUPTED, "%s: %s ignores an interruption",
               m->text, q->name);
        tries++;
    }
    expect(!found || strcmp(wanted, found) == 0, "%s: %s gives %s, not %s", m->text, q->name, found,
           wanted);
    free(wanted);
    free(found);
    return tries - (tries > 0);
}

static void check_making(cs_context *context, model *m, bool accepted)
{
    subject watch = {.context = context};
    cs_class *cls = NULL;
    cs_status status = CS_INTERRUPTED;
    for (long allowed = 0; status == CS_INTERRUPTED; allowed += 1 + allowed / 4) {
        subject_allow(&watch, allowed);
        cls = model_class(m, context, &status);
    }
    cs_context_set_monitor(context, NULL, NULL);
    expect(!cls != accepted, "%s is judged otherwise after an interruption", m->text);
    cs_class_free(cls);
}

int main(void)
{
    cs_context *context = cs_context_new();
    cs_context_set_threads(context, 1);
    size_t *interruptions = zeroed(question_count, sizeof *interruptions), all = 0;
    for (uint64_t seed = 3000000, done = 0; done < trials(MODELS); seed++) {
        model m;
        subject calm, troubled;
        cs_status status;
        model_random(&m, seed);
        cs_class_free(model_class(&m, context, &status));
        check_making(context, &m, status == CS_OK);
        if (!subject_init(&calm, context, &m))
            continue;
        subject_init(&troubled, context, &m);
        for (size_t i = 0; i < question_count; i++)
            interruptions[i] += check_question(&m, &questions[i], &calm, &troubled);
        subject_clear(&calm);
        subject_clear(&troubled);
        done++;
    }
    for (size_t i = 0; i < question_count; i++)
        all += interruptions[i] >= LEAST_INTERRUPTIONS;
    expect(4 * all >= 3 * question_count, "only %zu questions were interrupted often", all);
    report("answers are right after interruptions");
    free(interruptions);
    cs_context_free(context);
    return 0;
}
