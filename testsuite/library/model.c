/* Random models, and their translation for the library. */
#include "model.h"

#include <stdarg.h>
#include <stdio.h>
#include <string.h>

const char *const kind_names[KINDS] = {"",      "",      "Union",    "Prod", "Point",
                                       "Box",   "Subst", "Sequence", "Set",  "PowerSet",
                                       "Cycle", "USeq",  "UCyc"};

const char *const rule_names[MAX_RULES] = {"A", "B", "C"};

static bool has_bit(const part *p, int k)
{
    return (p->card >> (k < CARD_BITS ? k : CARD_BITS - 1) & 1) != 0;
}

bool part_allows(const part *p, int k)
{
    if (k == 0 && (p->kind == CYC || p->kind == UCYC))
        return false;
    return has_bit(p, k) && (p->parity == CS_ANY_PARITY || (p->parity == CS_ODD) == (k % 2 == 1));
}

bool part_is_unbounded(const part *p)
{
    return has_bit(p, CARD_BITS);
}

int model_add(model *m, part p)
{
    p.copies += p.copies == 0;
    m->parts[m->count] = p;
    return m->count++;
}

static int below(uint64_t *state, int bound)
{
    *state = *state * 6364136223846793005U + 1442695040888963407U;
    return (int)((*state >> 33) % (uint64_t)bound);
}

static void random_cardinality(part *p, uint64_t *state)
{
    int k = below(state, 5);
    const int shapes[] = {ANY_CARD, ANY_CARD - 1, ANY_CARD >> k << k,   ANY_CARD - 3,
                          1 << k,   (2 << k) - 1, 126 >> (k / 2) & 126, below(state, ANY_CARD + 1)};
    p->card = (unsigned)shapes[below(state, LENGTH(shapes))];
    if (below(state, 6) == 0)
        p->parity = below(state, 2) ? CS_ODD : CS_EVEN;
}

static int random_part(model *m, uint64_t *state, int depth)
{
    static const part_kind kinds[] = {UNION, UNION, UNION, UNION, PROD,     PROD,     PROD,
                                      PROD,  SEQ,   SET,   SET,   POWERSET, POWERSET, CYC,
                                      USEQ,  UCYC,  POINT, BOX,   SUBST};
    static const int atoms[] = {1, 1, 1, 1, 1, 3, 3, 2, 0};
    if (depth == 0 || m->count > MAX_PARTS - 30 || below(state, 7) == 0) {
        if (below(state, 5) < 2)
            return model_add(m, (part){.kind = RULE, .number = below(state, m->rules)});
        return model_add(m, (part){.kind = ATOM, .number = atoms[below(state, LENGTH(atoms))]});
    }
    part p = {.kind = kinds[below(state, LENGTH(kinds))], .count = 2};
    if (p.kind == BOX && !m->labelled)
        p.kind = PROD;
    if (p.kind <= PROD) {
        p.count += below(state, 5) == 0;
        p.copies = 1 + (below(state, 8) == 0);
    }
    if (p.kind >= SEQ || p.kind == POINT)
        p.count = 1;
    if (p.kind >= SEQ)
        random_cardinality(&p, state);
    for (int i = 0; i < p.count; i++)
        p.arguments[i] = random_part(m, state, depth - 1);
    return model_add(m, p);
}

/* Most rules get the shape Z + ... or Z * ..., so that many models are well founded. */
void model_random(model *m, uint64_t seed)
{
    uint64_t state = seed * 0x9e3779b97f4a7c15U + 1;
    memset(m, 0, sizeof *m);
    m->labelled = below(&state, 2) == 1;
    m->rules = 1 + below(&state, MAX_RULES);
    for (int i = 0; i < m->rules; i++) {
        int body = random_part(m, &state, 2 + (below(&state, 3) == 0)), shape = below(&state, 5);
        int z = model_add(m, (part){.kind = ATOM, .number = 1});
        if (shape == 1 || shape == 2)
            body = model_add(m, (part){.kind = PROD, .count = 2, .arguments = {z, body}});
        if (shape >= 2 && shape <= 3)
            body = model_add(m, (part){.kind = UNION, .count = 2, .arguments = {z, body}});
        m->bodies[i] = body;
    }
}

__attribute__((format(printf, 2, 3))) static void say(model *m, const char *format, ...)
{
    size_t used = strlen(m->text);
    va_list arguments;
    va_start(arguments, format);
    vsnprintf(m->text + used, sizeof m->text - used, format, arguments);
    va_end(arguments);
}

static cs_expr restrict_to(model *m, cs_spec *spec, const part *p, cs_expr collection)
{
    cs_interval intervals[CARD_BITS];
    size_t count = 0;
    say(m, ", card in {");
    for (uint64_t k = 0; k < CARD_BITS; k++) {
        if (has_bit(p, (int)k)) {
            say(m, "%s%d%s", count ? ", " : "", (int)k, k + 1 < CARD_BITS ? "" : "..infinity");
            intervals[count++] = (cs_interval){k, k + 1 < CARD_BITS ? k : CS_INFINITE};
        }
    }
    say(m, "}%s", p->parity == CS_ODD ? ", card odd" : p->parity == CS_EVEN ? ", card even" : "");
    return cs_spec_restrict(spec, collection, intervals, count, p->parity);
}

static cs_expr build(model *m, cs_spec *spec, int index)
{
    const part *p = &m->parts[index];
    if (p->kind == RULE || (p->kind == ATOM && p->number % 2 == 1)) {
        const char *name = p->kind == RULE ? rule_names[p->number] : p->number == 1 ? "Z" : "a";
        say(m, "%s", name);
        return cs_spec_name(spec, name);
    }
    if (p->kind == ATOM) {
        say(m, "Atom(%d)", p->number);
        return cs_spec_atom(spec, (uint64_t)p->number);
    }
    cs_expr arguments[3];
    say(m, "%s(", kind_names[p->kind]);
    for (int i = 1 - p->copies; i < p->count; i++) {
        say(m, "%s", i > 1 - p->copies ? ", " : "");
        arguments[i < 0 ? 0 : i] = build(m, spec, p->arguments[i < 0 ? 0 : i]);
    }
    cs_expr result = cs_spec_apply(spec, kind_names[p->kind], arguments,
                                   (uint64_t[]){(uint64_t)p->copies, 1, 1}, (size_t)p->count);
    if (p->kind >= SEQ && (p->card != ANY_CARD || p->parity != CS_ANY_PARITY))
        result = restrict_to(m, spec, p, result);
    say(m, ")");
    return result;
}

/* A body is wrapped in a union of one, so that a rule never names an atom. */
cs_class *model_class(model *m, cs_context *context, cs_status *status)
{
    cs_spec *spec = cs_spec_new(context);
    m->text[0] = '\0';
    say(m, "[A, {a = Atom");
    cs_spec_define(spec, "a", cs_spec_atom(spec, 1));
    for (int i = 0; i < m->rules && i < MAX_RULES; i++) {
        say(m, ", %s = ", rule_names[i]);
        cs_expr body = build(m, spec, m->bodies[i]);
        cs_spec_define(spec, rule_names[i], cs_spec_apply(spec, "Union", &body, NULL, 1));
    }
    say(m, "}, %s]", m->labelled ? "labelled" : "unlabelled");
    cs_class *cls = NULL;
    *status = cs_class_new(&cls, spec, cs_spec_name(spec, "A"),
                           m->labelled ? CS_LABELLED : CS_UNLABELLED);
    cs_spec_free(spec);
    return cls;
}
