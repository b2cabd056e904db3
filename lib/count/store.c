/* Keeping counts between requests. A lone request is computed as it stands, which takes little
 * memory for one size. Several nearby requests in a row are taken for a loop, and the store
 * computes ahead by a constant factor. The whole loop then costs a small multiple of its last size.
 */
#include "count/store.h"

#include <string.h>

#include "algebra/unroll.h"

enum { LOOP_STREAK = 2, MIN_AHEAD = 8, MAX_TABLES = 64 };

static const double AHEAD = 0.35, MAX_AHEAD_BYTES = 256e6;

void cs_store_clear(cs_store *store)
{
    for (size_t i = 0; i < store->tables.count; i++)
        cs_table_clear(&store->tables.at[i]);
    cs_free(store->tables.at);
    cs_recursive_free(store->recursive);
    fmpz_clear(&store->modulus);
    *store = (cs_store){0};
}

const fmpz *cs_store_find(const cs_store *store, cs_interval sizes)
{
    for (size_t i = store->tables.count; i-- > 0;) {
        const cs_table *table = &store->tables.at[i];
        if (table->from <= sizes.low && sizes.high < table->to)
            return table->rows[0] + (sizes.low - table->from);
    }
    return NULL;
}

/* About the bytes of one of the table's largest counts. */
static double count_bytes(const cs_table *table)
{
    size_t length = table->to - table->from, bits = 0;
    for (size_t n = length - CS_MIN(length, MIN_AHEAD); n < length; n++)
        bits = CS_MAX(bits, fmpz_bits(table->rows[0] + n));
    return 16 + (double)bits / 8;
}

static cs_interval widen(const cs_store *store, cs_interval sizes, double bytes)
{
    const cs_table *last = &store->tables.at[store->tables.count - 1];
    cs_size room = (cs_size)(bytes / (2 * count_bytes(last)));
    if (sizes.high > store->last_size)
        sizes.high += CS_MIN((cs_size)(AHEAD * (double)sizes.high) + MIN_AHEAD, room / 2);
    sizes.low = CS_MIN(sizes.low, sizes.high - CS_MIN(sizes.high, room));
    return sizes;
}

/* Drops the tables that the new one contains, and the oldest if there are too many. */
static void add_table(cs_store *store, cs_table table, double bytes)
{
    CS_PUSH(store->tables, table);
    size_t count = store->tables.count, first = count - 1;
    for (size_t i = count - 1; i-- > 0;) {
        cs_table old = store->tables.at[i];
        bool contained = table.from <= old.from && old.to <= table.to;
        bytes -= contained ? 0 : count_bytes(&old) * (double)(old.to - old.from);
        if (contained || bytes < 0 || count - first == MAX_TABLES)
            cs_table_clear(&old);
        else
            store->tables.at[--first] = old;
    }
    store->tables.count -= first;
    memmove(store->tables.at, store->tables.at + first, store->tables.count * sizeof table);
}

static bool compute(cs_table *table, const cs_request *request, const cs_recurrence *recurrence)
{
    return recurrence ? cs_unroll(table, recurrence, request) : cs_table_compute(table, request);
}

const fmpz *cs_store_get(cs_store *store, cs_request request, const cs_recurrence *recurrence)
{
    cs_context *context = request.formula->context;
    cs_interval sizes = request.sizes;
    const fmpz *counts = cs_store_find(store, sizes);
    if (counts)
        return counts;
    cs_size last = store->last_size;
    bool near = store->tables.count > 0 && sizes.high <= last + last / 2 + 2 * (size_t)MIN_AHEAD;
    store->streak = near ? store->streak + 1 : 0;
    double room = (double)context->memory_limit / 8;
    request.kept = &store->recursive;
    cs_table table = {0};
    if (store->streak >= LOOP_STREAK) {
        request.sizes = widen(store, sizes, CS_MIN(room, MAX_AHEAD_BYTES));
        if (!compute(&table, &request, recurrence) && context->status == CS_TOO_LARGE)
            cs_begin(context);
        request.sizes = sizes;
    }
    if (!table.rows && !compute(&table, &request, recurrence))
        return NULL;
    store->last_size = table.to - 1;
    add_table(store, table, room);
    return cs_store_find(store, sizes);
}
