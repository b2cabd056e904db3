/* The commands that follow plot and explain. Their help is in those two rows. */
#include "commands/commands.h"

#define TOPIC(words, form, function, fewest, greatest, extra)                                      \
    .name = (words), .usage = words " " form, .run = (function), .least = (fewest),                \
    .most = (greatest), .options = TAKES_CLASS | (extra)

const command plot_topics[] = {
    {TOPIC("plot count", "C a..b", command_plot_counts, 2, 3,
           TAKES(OPTION_TITLE) | TAKES(OPTION_SIZE))},
    {TOPIC("plot dist", "C n P", command_plot_distribution, 3, 4,
           TAKES(OPTION_TITLE) | TAKES(OPTION_SIZE)),
     .second = "a size and a parameter"},
    {TOPIC("plot mean", "C a..b P", command_plot_moments, 3, 4,
           TAKES(OPTION_TITLE) | TAKES(OPTION_SIZE)),
     .second = "sizes and a parameter"},
    {TOPIC("plot variance", "C a..b P", command_plot_moments, 3, 4,
           TAKES(OPTION_TITLE) | TAKES(OPTION_SIZE)),
     .second = "sizes and a parameter"},
    {TOPIC("plot gf", "C [x]", command_plot_function, 1, 3, TAKES(OPTION_TITLE))},
    {0}};

const command explain_topics[] = {
    {TOPIC("explain val", "C", command_explain_structure, 1, 1, 0)},
    {TOPIC("explain std", "C", command_explain_structure, 1, 1, 0)},
    {TOPIC("explain count", "C n", command_explain_series, 2, 2,
           TAKES(OPTION_SIZE) | TAKES(OPTION_METHOD))},
    {TOPIC("explain gf", "C n", command_explain_series, 2, 2,
           TAKES(OPTION_SIZE) | TAKES(OPTION_METHOD))},
    {TOPIC("explain oracle", "C x", command_explain_oracle, 2, 2,
           TAKES(OPTION_DIGITS) | TAKES(OPTION_X)),
     .second = "a point"},
    {TOPIC("explain draw", "C n", command_explain_draw, 2, 2, TAKES(OPTION_SIZE))},
    {TOPIC("explain asympt", "C", command_explain_asympt, 1, 1, TAKES(OPTION_DIGITS))},
    {0}};
