/* Two threads, each with a context of its own, get the answers that one thread alone gets. */
#include <pthread.h>
#include <stdlib.h>
#include <string.h>

#include "questions.h"

enum { MODELS = 12, POLLS = 3000, THREADS = 2 };

static void *ask_all(void *first_seed)
{
    return all_answers(*(uint64_t *)first_seed, trials(MODELS), POLLS, NULL);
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
