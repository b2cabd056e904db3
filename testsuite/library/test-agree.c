/* The evaluators against each other on random specifications, at a few hundred terms, on every
 * kernel, and modulo all kinds of numbers. */
#include <string.h>

#include "counts.h"
#include "kernels.h"

enum { MODELS = 240, LONG = 260, SHORT = 60, MAX_BITS = 600 };

static const char *const moduli[] = {"2",
                                     "6",
                                     "257",
                                     "1000000007",
                                     "18446744073709551557",
                                     "18446744073709551615",
                                     "1000000016000000063",
                                     "340282366920938463463374607431768211507"};

/* Substitutions, and the counts that they can make huge, take cubic time in the recursion. */
static size_t length_for(const model *m, cs_class *cls)
{
    mpz_t count;
    mpz_init(count);
    cs_count(count, cls, SHORT, CS_METHOD_RECURSIVE);
    bool slow = strstr(m->text, "Subst") || mpz_sizeinbase(count, 2) > MAX_BITS;
    mpz_clear(count);
    return slow ? SHORT : LONG;
}

static void check_model(cs_context *context, model *m, cs_class *cls, size_t turn)
{
    size_t length = length_for(m, cls) - turn % 7;
    counts wanted = counts_of(cls, length, CS_METHOD_RECURSIVE, NULL);
    mpz_t modulus;
    mpz_init_set_str(modulus, moduli[turn % LENGTH(moduli)], 10);
    for (cs_method method = CS_METHOD_NEWTON; method <= CS_METHOD_RELAXED; method++) {
        expect(counts_match(cls, length, method, modulus, &wanted), "%s, method %d, modulo %s: %s",
               m->text, method, moduli[turn % LENGTH(moduli)], cs_error_line(context, 0));
        expect(counts_match(cls, length, method, NULL, &wanted), "%s, method %d: %s", m->text,
               method, cs_error_line(context, 0));
    }
    expect(cs_count(modulus, cls, length - 1, CS_METHOD_AUTO) == CS_OK &&
               mpz_cmp(modulus, wanted.at[length - 1]) == 0,
           "%s, one count", m->text);
    mpz_clear(modulus);
    counts_clear(&wanted);
}

/* T = Z * Set(T) has a step for Point(T), which its own Jacobian does not need. The later rule
 * U = Z + Z * U * Point(T) must not bring it in. */
static void check_shared_step(cs_context *context)
{
    cs_spec *spec = cs_spec_new(context);
    cs_expr z = cs_spec_atom(spec, 1), t = cs_spec_name(spec, "T"), u = cs_spec_name(spec, "U");
    cs_expr set = cs_spec_apply(spec, "Set", &t, NULL, 1);
    cs_spec_define(spec, "T", cs_spec_apply(spec, "Prod", (cs_expr[]){z, set}, NULL, 2));
    cs_expr pointed = cs_spec_apply(spec, "Point", &t, NULL, 1);
    cs_expr longer = cs_spec_apply(spec, "Prod", (cs_expr[]){z, u, pointed}, NULL, 3);
    cs_spec_define(spec, "U", cs_spec_apply(spec, "Union", (cs_expr[]){z, longer}, NULL, 2));
    cs_class *cls;
    if (expect(cs_class_new(&cls, spec, u, CS_UNLABELLED) == CS_OK, "the class")) {
        counts wanted = counts_of(cls, SHORT, CS_METHOD_RECURSIVE, NULL);
        expect(counts_match(cls, SHORT, CS_METHOD_NEWTON, NULL, &wanted), "%s",
               cs_error_line(context, 0));
        counts_clear(&wanted);
    }
    cs_class_free(cls);
    cs_spec_free(spec);
    report("Newton's iteration on components that share a step");
}

int main(void)
{
    cs_context *context = cs_context_new();
    check_shared_step(context);
    uint64_t seed = 2000000;
    for (size_t k = 0; k < KERNELS; k++) {
        const char *name = use_kernel(context, k);
        for (size_t done = 0; name && done < trials(MODELS) / (k == KERNELS - 1 ? 4 : 1); seed++) {
            model m;
            cs_status status;
            model_random(&m, seed);
            cs_context_set_threads(context, 1 + (int)(seed % 2));
            cs_class *cls = model_class(&m, context, &status);
            if (cls && strcmp(cs_class_kind(cls), "empty") != 0)
                check_model(context, &m, cls, done++);
            cs_class_free(cls);
        }
        if (name)
            report("the evaluators agree on the %s kernel", name);
    }
    cs_context_free(context);
    return 0;
}
