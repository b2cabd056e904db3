/* Any text parses to its end, with a place for each error and a later one to go on from. */
#include "language/parser.h"
#include "commands/commands.h"
#include "fuzz.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    command_tables_set(commands, functions);
    source *text = source_decode("fuzz", (const char *)data, size);
    for (size_t offset = 0; offset < text->length;) {
        parser p;
        parser_init(&p, text, offset, (size_t)1 << 26);
        for (node *statement; (statement = parse_statement(&p)) != NULL;)
            node_release(statement);
        size_t next = p.message ? parser_recovery_point(&p) : text->length;
        REQUIRE(next > offset && (!p.message || p.error_at.end <= text->length));
        offset = next;
        parser_clear(&p);
    }
    source_release(text);
    return 0;
}
