/* explain val: the order in which the least sizes are settled. */
#include "spec/valuation.h"
#include "present/explain/lesson.h"

static const char *size_text(cs_lesson *l, cs_size size)
{
    return size == CS_INFINITE ? cs_sign(l, "∞", "inf") : cs_lesson_format(l, "%" PRIu64, size);
}

static bool is_told(const cs_system *system, cs_id id)
{
    const cs_node *node = &system->nodes[id];
    return node->construction == &cs_rule ||
           (node->construction == &cs_atom ? !node->name && node->size > 1 : true);
}

/* A row has the rules' sizes so far, and then what was settled in this round. */
static void add_round(cs_sheet *sheet, cs_lesson *l, const bool *settled, const cs_ids *news)
{
    const cs_system *system = l->system;
    cs_sheet_add(sheet, "%zu", sheet->cells.count / sheet->width - 1);
    for (cs_id id = 0; id < system->count; id++)
        if (cs_is_own_rule(system, id))
            cs_sheet_add(
                sheet, "%s",
                size_text(l, settled[id] ? cs_valuation(&system->sizes[id]) : CS_INFINITE));
    cs_text text = {0};
    for (size_t i = 0; i < news->count; i++)
        cs_text_format(&text, "%s%s", i ? ", then " : "", cs_lesson_node(l, news->at[i]));
    cs_sheet_add(sheet, "%s",
                 news->count ? size_text(l, cs_valuation(&system->sizes[news->at[0]])) : "");
    cs_sheet_add(sheet, "%s", cs_text_string(&text));
    cs_text_clear(&text);
}

/* A rule is settled in the round of its body. */
static void add_rounds(cs_sheet *sheet, cs_lesson *l, const cs_ids *order)
{
    const cs_system *system = l->system;
    bool *settled = CS_NEW(bool, system->count);
    cs_ids news = {0};
    add_round(sheet, l, settled, &news);
    for (size_t i = 0; i < order->count; i++) {
        cs_id id = order->at[i];
        if (settled[id] || !is_told(system, id))
            continue;
        news.count = 0;
        CS_PUSH(news, id);
        settled[id] = true;
        for (cs_id rule = 0; rule < system->count; rule++) {
            if (cs_is_own_rule(system, rule) && system->nodes[rule].arguments[0].id == id &&
                !settled[rule]) {
                settled[rule] = true;
                CS_PUSH(news, rule);
            }
        }
        add_round(sheet, l, settled, &news);
    }
    cs_free(news.at);
    cs_free(settled);
}

static void explain(cs_lesson *l)
{
    cs_system *system = &l->cls->system;
    cs_ids order = {0};
    for (size_t i = 0; i < system->awoken.count; i++)
        CS_PUSH(order, system->awoken.at[i]);
    cs_system_find_least(system, &order);
    cs_sheet sheet = {.last_to_left = true};
    cs_sheet_add(&sheet, "round");
    for (cs_id id = 0; id < system->count; id++)
        if (cs_is_own_rule(system, id))
            cs_sheet_add(&sheet, "%s", system->nodes[id].name);
    cs_sheet_add(&sheet, "size");
    cs_sheet_add(&sheet, "settles");
    sheet.width = sheet.cells.count;
    add_rounds(&sheet, l, &order);
    cs_say(l,
           "The valuations are a fixed point. All start at %s: no object is known. A union offers "
           "the least size of its branches, and a product the sum of its factors'. No object is "
           "smaller than its parts, so in each round the least offer is final.",
           size_text(l, CS_INFINITE));
    cs_text_add(&l->text, "\n");
    cs_say_sheet(l, &sheet);
    cs_say(l, "No offer is left. The valuation of %s is %s%s.", cs_lesson_node(l, system->root),
           size_text(l, cs_valuation(&system->sizes[system->root])),
           cs_class_is_empty(l->cls) ? ": it has no objects" : "");
    cs_free(order.at);
}

cs_status cs_explain_valuation(char **result, cs_class *cls, cs_page page)
{
    CS_ROUND_TO_NEAREST;
    cs_lesson l;
    if (cs_lesson_begin(&l, cls, page))
        explain(&l);
    return cs_lesson_end(result, &l);
}
