/* Any bytes decode, and give tokens that go forward to the end. */
#include "language/lexer.h"
#include "fuzz.h"

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size)
{
    source *text = source_decode("fuzz", (const char *)data, size);
    token t;
    for (size_t offset = 0; (t = lexer_scan(text, offset)).kind != TOKEN_END_OF_INPUT;
         offset = t.at.end)
        REQUIRE(offset <= t.at.begin && t.at.begin < t.at.end && t.at.end <= text->length);
    place_show(stderr, (place){text, (uint32_t)(text->length / 2), t.at.end});
    source_release(text);
    return 0;
}
