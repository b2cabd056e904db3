/* The public function for the distribution of parameters, and the choice between its two
 * evaluators: interpolation for one mark where that is faster, and otherwise polynomials. */
#include "parameter/joint.h"

#include "count/class.h"

bool cs_joint_run(const cs_joint *joint)
{
    cs_context *context = joint->formula->context;
    cs_program program = {0};
    if (cs_ok(context) &&
        cs_afford(context, 200 * (double)joint->sizes.high, "counting to that size") &&
        cs_program_init(&program, joint->formula, joint->roots, joint->root_count, CS_STYLE_ONLINE,
                        joint->sizes.high) &&
        (joint->marks != 1 || !cs_joint_interpolate(joint, &program)) && cs_ok(context))
        cs_joint_polynomials(joint, &program);
    cs_program_clear(&program);
    return cs_ok(context);
}

bool cs_joint_of_root(cs_joint joint, const cs_system *system)
{
    cs_formula formula;
    cs_id *terms = cs_system_formula(&formula, system);
    joint.formula = &formula;
    joint.roots = terms + system->root;
    joint.root_count = 1;
    joint.marks = system->mark_count;
    cs_joint_run(&joint);
    cs_formula_clear(&formula);
    cs_free(terms);
    return cs_ok(system->context);
}

typedef struct {
    cs_joint_sink sink;
    void *data;
    size_t marks;
    uint64_t *values;
    mpz_t count;
} relay;

static void pass_on(void *data, size_t root, cs_size size, const ulong *values, const fmpz_t count)
{
    (void)root;
    relay *r = data;
    for (size_t i = 0; i < r->marks; i++)
        r->values[i] = values[i];
    fmpz_get_mpz(r->count, count);
    r->sink(r->data, size, r->values, r->count);
}

cs_status cs_distribution(cs_joint_sink sink, void *data, cs_class *cls, cs_interval sizes,
                          const cs_parameter *parameters, size_t count)
{
    CS_MARKED(system);
    CS_ENTER(cls->context);
    if (count == 0)
        cs_fail(cls->context, CS_INVALID, "a distribution needs a parameter");
    if (count == 0 || !cs_class_mark(&system, cls, parameters, count) || sizes.low > sizes.high)
        return cls->context->status;
    relay r = {.sink = sink, .data = data, .marks = count, .values = CS_NEW(uint64_t, count)};
    mpz_init(r.count);
    cs_joint_of_root((cs_joint){.sizes = sizes, .sink = pass_on, .data = &r}, &system);
    mpz_clear(r.count);
    cs_free(r.values);
    return cls->context->status;
}
