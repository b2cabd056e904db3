/* Two threads, each with a context of its own, get the answers that one thread alone gets. */
#include <pthread.h>
#include <stdlib.h>
#include <string.h>

#include "questions.h"

enum { MODELS = 12, POLLS = 3000, THREADS = 2 };

/* Returns all the answers as one text. The work of a class stays on this thread, so that the polls,
 * and with them the interruptions, fall alike. */
static void *ask_all(void *first_seed)
{
    char *all = NULL;
    size_t length = 0;
    FILE *out = open_memstream(&all, &length);
    cs_context *context = cs_context_new();
    cs_context_set_threads(context, 1);
    for (uint64_t seed = *(uint64_t *)first_seed, done = 0; done < trials(MODELS); seed++) {
        model m;
        subject s;
        model_random(&m, seed);
        if (!subject_init(&s, context, &m))
            continue;
        for (size_t i = 0; i < question_count; i++) {
            cs_status status;
            char *text = answer(&status, &questions[i], &s, POLLS);
            fputs(text, out);
            free(text);
        }
        subject_clear(&s);
        done++;
    }
    cs_context_free(context);
    fclose(out);
    return all;
}

int main(void)
{
    uint64_t seeds[THREADS] = {6000000, 7000000};
    pthread_t threads[THREADS];
    void *together[THREADS];
    for (size_t i = 0; i < THREADS; i++)
        if (pthread_create(threads + i, NULL, ask_all, seeds + i) != 0)
            return EXIT_FAILURE;
    for (size_t i = 0; i < THREADS; i++)
        pthread_join(threads[i], together + i);
    for (size_t i = 0; i < THREADS; i++) {
        char *alone = ask_all(seeds + i);
        expect(strlen(alone) > 100 * question_count && strcmp(alone, together[i]) == 0,
               "thread %zu got other answers", i);
        free(alone);
        free(together[i]);
    }
    report("two threads work at once");
    return 0;
}
