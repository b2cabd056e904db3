/* Summing a prefix, with a proved bound on the rest.
 *
 * Let r be the radius of the origin's disc, M its bound, and q = |z| / r. The coefficients are not
 * negative, so the sizes from N on add up to at most M q^N. The value gets that as its error. */
#include "analytic/solve/prefix.h"

/* Each term's prefix is counted separately, which pays only in a small formula with many sites. */
enum { MAX_FORMULA = 200, MIN_SITES = 48, MAX_COUNTS = 400, BITS_PER_COUNT = 6, GUARD_BITS = 32 };

/* Each further count gains `gain` bits, so the later ones are multiplied with fewer. A count a_n
 * adds a_n z^n (-n)^k / k! to the coefficient of s^k. */
bool cs_sum_prefix(cs_site *site, cs_id id)
{
    const cs_family *family = site->family;
    const cs_accuracy *accuracy = &family->accuracy;
    cs_model *model = site->model;
    double log = (double)site->index * cs_log2(&family->modulus);
    double gain = (double)model->origin.log_radius - log;
    double needed = ((double)model->origin.log_radius - family->floor) / gain + 1;
    double most = fmin(MAX_COUNTS, (double)accuracy->bits / BITS_PER_COUNT);
    if (model->marking.count || model->structure.formula.terms.count > MAX_FORMULA ||
        !(log < 0 && gain > 0 && needed < most) ||
        family->floor / log * (double)site->index < MIN_SITES)
        return false;
    const fmpz *counts = cs_origin_prefix(&model->origin, id, (cs_size)most + 1);
    if (!counts)
        return false;
    slong order = (slong)ceil(accuracy->limit), length = (slong)needed + 1;
    acb_ptr sums = _acb_vec_init(order);
    CS_ACB(power);
    CS_ACB(summand);
    acb_one(power);
    for (slong n = 0; n < length; n++) {
        slong bits = (slong)fmax(0, -family->floor - gain * (double)n) + GUARD_BITS;
        acb_mul_fmpz(summand, power, counts + n, bits);
        for (slong k = 0; k < order; k++) {
            acb_add(sums + k, sums + k, summand, accuracy->bits);
            acb_mul_si(summand, summand, -n, bits);
            if (k > 0)
                acb_div_si(summand, summand, k + 1, bits);
        }
        acb_mul(power, power, &site->z, bits);
    }
    CS_MAG(error);
    acb_get_mag(error, &site->z);
    mag_mul_2exp_si(error, error, -model->origin.log_radius);
    mag_pow_ui(error, error, (ulong)length);
    mag_mul(error, error, &model->origin.bound);
    arb_add_error_mag(acb_realref(sums), error);
    if (!site->real)
        arb_add_error_mag(acb_imagref(sums), error);
    cs_germ_clear(site->germs + id);
    for (slong k = 0; k < order; k++)
        cs_germ_put_si(site->germs + id, sums + k, k, accuracy->bits);
    site->germs[id].order = accuracy->limit;
    _acb_vec_clear(sums, order);
    return true;
}
