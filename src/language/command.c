/* Finding a command, sorting its arguments from its options, and checking both against its row. */
#include "language/command.h"

#include "base/meter.h"
#include "language/formats.h"

const char *const option_names[OPTION_COUNT] = {"size",  "method", "modulo", "number", "digits",
                                                "terms", "format", "output", "x",      "exact",
                                                "as",    "title",  "first",  "offset"};

static struct {
    const command *commands, *functions;
    size_t command_count;
} tables;

void command_tables_set(const command *commands, const command *functions)
{
    tables.commands = commands;
    tables.functions = functions;
    for (tables.command_count = 0; commands[tables.command_count].name;)
        tables.command_count++;
}

const command *command_at(size_t index)
{
    const command *row = index < tables.command_count
                             ? &tables.commands[index]
                             : &tables.functions[index - tables.command_count];
    return row->name ? row : NULL;
}

const command *command_find(const char *name, size_t length)
{
    const command *row;
    for (size_t i = 0; (row = command_at(i)) != NULL; i++)
        if (row->name[0] == name[0] && strncmp(row->name, name, length) == 0 &&
            row->name[length] == '\0')
            break;
    return row;
}

const command *command_topic(const command *row, const char *word)
{
    for (const command *topic = row->topics; topic && topic->name; topic++)
        if (same_text(strchr(topic->name, ' ') + 1, word))
            return topic;
    return NULL;
}

void command_suggest(suggestion *s)
{
    for (size_t i = 0; command_at(i); i++)
        suggestion_offer(s, command_at(i)->name);
}

value *call_note_usage(const call *c)
{
    if (c->count == 1 && c->condition_count > 0)
        note(c->session, "a size is written 5 or size = 5, and any other name = k is a condition");
    return note(c->session, "the form is %s; see help %s", c->command->usage, c->command->name);
}

value *call_fail_option(const call *c, const char *word, place at)
{
    suggestion s = {.word = word};
    for (option i = 0; i < OPTION_COUNT; i++)
        if (c->command->options & TAKES(i))
            suggestion_offer(&s, option_names[i]);
    bool conditions = !s.best && (c->command->options & TAKES_CONDITIONS);
    fail(c->session, at, "%s has no option %s%s", c->command->name, word,
         conditions ? ", and the class uses no such rule" : "");
    if (s.best)
        note(c->session, "did you mean %s?", s.best);
    else
        call_note_usage(c);
    discard(s.best);
    return NULL;
}

bool call_add_condition(call *c, const value *left, const value *right, place at)
{
    value *relation = value_pair(VALUE_RELATION, left, right);
    relation->relation = TOKEN_EQUAL;
    c->conditions = make_room(c->conditions, c->condition_count, sizeof *c->conditions);
    c->conditions[c->condition_count++] = (argument){relation, at};
    return true;
}

static bool set_option(call *c, const value *name, const value *v, place at)
{
    for (option i = 0; i < OPTION_COUNT; i++) {
        if (!(c->command->options & TAKES(i)) || !same_text(option_names[i], name->text))
            continue;
        if (c->options[i].value)
            return fail(c->session, at, "%s is given twice", name->text);
        c->options[i] = (argument){retain(v), at};
        return true;
    }
    return c->command->options & TAKES_CONDITIONS ? call_add_condition(c, name, v, at)
                                                  : call_fail_option(c, name->text, at) != NULL;
}

static void add_argument(call *c, argument a)
{
    c->arguments = make_room(c->arguments, c->count, sizeof *c->arguments);
    c->arguments[c->count++] = a;
}

static bool sort_argument(call *c, const value *v, place at)
{
    cs_labelling labelling;
    if (c->command->options && value_is_rule(v) && v->items[0]->kind == VALUE_NAME)
        return set_option(c, v->items[0], v->items[1], at);
    if ((c->command->options & TAKES_CONDITIONS) && v->kind == VALUE_RELATION &&
        v->relation == TOKEN_EQUAL)
        return call_add_condition(c, v->items[0], v->items[1], at);
    if (!(c->command->options & TAKES_LABELLING) || !is_labelling(&labelling, v)) {
        add_argument(c, (argument){retain(v), at});
        return true;
    }
    if (c->has_labelling && c->labelling != labelling)
        return fail(c->session, at, "a class cannot be both labelled and unlabelled");
    c->has_labelling = true;
    c->labelling = labelling;
    return true;
}

/* An option's name is not evaluated: `size = size` is fine after `let size = 5`. */
static bool read_argument(call *c, const node *n)
{
    bool is_option = c->command->options && n->kind == NODE_BINARY && n->sign == TOKEN_EQUAL &&
                     n->children[0]->kind == NODE_NAME;
    value *v = eval(c->frame, is_option ? n->children[1] : n);
    bool fine = v != NULL;
    if (v && is_option)
        fine = set_option(c, n->children[0]->literal, v, n->at);
    else if (v && !value_is_sequence(v))
        fine = sort_argument(c, v, n->at);
    else
        for (size_t i = 0; fine && i < v->count; i++)
            fine = sort_argument(c, v->items[i], n->at);
    release(v);
    return fine;
}

static bool fail_surplus(const call *c)
{
    const argument *surplus = c->arguments + c->command->most;
    fail(c->session, surplus->at, "%s does not expect this", c->command->name);
    if (surplus > c->arguments && surplus->at.begin == surplus[-1].at.begin)
        note(c->session, "a sequence is several arguments; in [brackets] it is one list");
    else if (surplus->value && surplus->value->kind == VALUE_STRING &&
             (c->command->options & TAKES(OPTION_OUTPUT)))
        note(c->session, "to write a file, give output = \"file\"");
    return call_note_usage(c);
}

static bool read_arguments(call *c)
{
    for (size_t i = 1; i < c->node->count; i++) {
        if (c->command->holds)
            add_argument(c, (argument){NULL, c->node->children[i]->at});
        else if (!read_argument(c, c->node->children[i]))
            return false;
    }
    argument *second =
        &c->options[c->command->options & TAKES(OPTION_SIZE) ? OPTION_SIZE : OPTION_X];
    if (second->value && c->count > 0) {
        add_argument(c, *second);
        memmove(c->arguments + 2, c->arguments + 1, (c->count - 2) * sizeof *c->arguments);
        c->arguments[1] = *second;
        second->value = NULL;
    }
    const command *row = c->command;
    if (c->count >= row->least && c->count <= row->most)
        return true;
    if (c->count > row->most)
        return fail_surplus(c);
    if ((row->options & TAKES_LABELLING) && !row->nests)
        fail(c->session, c->node->at, "%s needs %s", row->name,
             c->count == 0 ? "a class"
             : row->second ? row->second
                           : "a size");
    else
        fail(c->session, c->node->at, "%s needs %s", row->name,
             row->least == 1 ? "an argument" : "more arguments");
    return call_note_usage(c);
}

/* In `plot count T 1..9 "a.svg"`, the topic's row gets the arguments of both. */
static value *call_topic(frame *f, const command *topic, const node *n)
{
    node *merged = node_new(NODE_CALL, n->at);
    for (size_t i = 0; i < n->children[1]->count; i++)
        merged = node_add(merged, node_retain(n->children[1]->children[i]));
    for (size_t i = 2; i < n->count; i++)
        merged = node_add(merged, node_retain(n->children[i]));
    merged->at = n->at;
    value *result = command_call(f, topic, merged);
    node_release(merged);
    return result;
}

/* The command's own class cannot be dropped while the library works on it. So if its old tables
 * leave no room, the command stops without a word, and runs once more when they are gone. */
static value *run_within_budget(call *c)
{
    session *s = c->session;
    bool outer_pinned = s->budget.pinned;
    size_t count = c->count;
    argument output = c->options[OPTION_OUTPUT];
    budget_begin(s);
    value *result = c->command->run(c);
    if (!result && s->budget.retrying && !outer_pinned) {
        s->budget = (budget){0};
        classes_forget(s, NULL);
        meter_free_spares();
        budget_begin(s);
        c->count = count; /* The command may have taken its last argument for a file. */
        c->options[OPTION_OUTPUT] = output;
        result = c->command->run(c);
    }
    s->budget.pinned = outer_pinned;
    s->budget.retrying = s->budget.retrying && outer_pinned;
    return result;
}

value *command_call(frame *f, const command *row, const node *n)
{
    const node *inner = n->count > 1 ? n->children[1] : n;
    bool calls = inner != n && (inner->kind == NODE_CALL || inner->kind == NODE_COMMAND) &&
                 inner->children[0]->kind == NODE_NAME &&
                 !frame_lookup(f, inner->children[0]->literal);
    const command *topic = calls ? command_topic(row, inner->children[0]->literal->text) : NULL;
    if (topic)
        return call_topic(f, topic, n);
    call c = {.command = row, .frame = f, .session = f->session, .node = n};
    value *result = read_arguments(&c) && call_settle_format(&c, c.options[OPTION_OUTPUT])
                        ? call_deliver(&c, run_within_budget(&c))
                        : NULL;
    for (size_t i = 0; i < c.count; i++)
        release(c.arguments[i].value);
    for (size_t i = 0; i < OPTION_COUNT; i++)
        release(c.options[i].value);
    for (size_t i = 0; i < c.condition_count; i++)
        release(c.conditions[i].value);
    discard(c.conditions);
    discard(c.arguments);
    return result;
}

value *command_apply(frame *f, const command *row, const values *arguments, place at)
{
    node *n = node_add(node_new(NODE_CALL, at), node_new(NODE_ABSENT, at));
    for (size_t i = 0; i < arguments->count; i++) {
        node *literal = node_new(NODE_LITERAL, at);
        literal->literal = retain(arguments->at[i]);
        n = node_add(n, literal);
    }
    value *result = command_call(f, row, n);
    node_release(n);
    return result;
}

bool call_lacks(call *c, option o, const char *form)
{
    return !c->options[o].value ||
           fail(c->session, c->options[o].at, "%s no option %s", form, option_names[o]);
}
