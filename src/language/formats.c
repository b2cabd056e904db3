/* The extensions that name a format, and which commands can write each. */
#include "language/formats.h"

#include <strings.h>

static const struct {
    const char *extension;
    file_format format;
} EXTENSIONS[] = {{".json", FILE_JSON},    {".jsonl", FILE_JSON},    {".csv", FILE_CSV},
                  {".tex", FILE_LATEX},    {".dot", FILE_GRAPHVIZ},  {".gv", FILE_GRAPHVIZ},
                  {".svg", FILE_PICTURE},  {".tikz", FILE_PICTURE},  {".png", FILE_FOREIGN},
                  {".jpg", FILE_FOREIGN},  {".jpeg", FILE_FOREIGN},  {".gif", FILE_FOREIGN},
                  {".webp", FILE_FOREIGN}, {".pdf", FILE_FOREIGN},   {".ps", FILE_FOREIGN},
                  {".eps", FILE_FOREIGN},  {".html", FILE_FOREIGN},  {".htm", FILE_FOREIGN},
                  {".xml", FILE_FOREIGN},  {".tsv", FILE_FOREIGN},   {".xls", FILE_FOREIGN},
                  {".xlsx", FILE_FOREIGN}, {".ods", FILE_FOREIGN},   {".docx", FILE_FOREIGN},
                  {".odt", FILE_FOREIGN},  {".ipynb", FILE_FOREIGN}, {".gz", FILE_FOREIGN},
                  {".bz2", FILE_FOREIGN},  {".xz", FILE_FOREIGN},    {".zip", FILE_FOREIGN}};

/* The values of the option `format` that stand for them. */
static const char *const WORDS[FILE_FOREIGN + 1] = {
    [FILE_JSON] = "json", [FILE_CSV] = "csv", [FILE_LATEX] = "latex", [FILE_GRAPHVIZ] = "dot"};

file_format format_of_file(const value *path)
{
    const char *dot = path ? strrchr(path->text, '.') : NULL;
    for (size_t i = 0; dot && i < LENGTH(EXTENSIONS); i++)
        if (strcasecmp(dot, EXTENSIONS[i].extension) == 0)
            return EXTENSIONS[i].format;
    return FILE_TEXT;
}

bool command_has_format(const command *row, file_format format)
{
    if (!(row->options & TAKES(OPTION_FORMAT)) || !WORDS[format])
        return false;
    if (!row->choices) /* It writes formulas. */
        return format == FILE_LATEX;
    const char *const *word = row->choices;
    while (*word && !same_text(*word, WORDS[format]))
        word++;
    return *word != NULL;
}

static bool writes_objects(const command *row)
{
    return command_has_format(row, FILE_GRAPHVIZ);
}

/* Only a picture has a title. */
bool command_makes_pictures(const command *row)
{
    return (row->options & TAKES(OPTION_TITLE)) != 0;
}

value *call_refuse_format(call *c, argument path)
{
    const command *row = c->command;
    file_format format = format_of_file(path.value);
    if (writes_objects(row) && (format == FILE_PICTURE || format == FILE_LATEX))
        return fail(c->session, path.at, "%s writes text; put show before it for a picture",
                    row->name);
    fail(c->session, path.at, "%s cannot write this as a %s file", row->name,
         strrchr(path.value->text, '.'));
    if (!(row->options & TAKES(OPTION_OUTPUT)))
        return note(c->session, "the form is %s", row->usage);
    if (format == FILE_CSV)
        note(c->session, "CSV holds numbers, lists of them and tables");
    return note(c->session, "a .txt file takes any result as text, and a .json file as JSON");
}

/* Whether CSV or LaTeX is possible may depend on the result, and is then decided once that is
 * known. */
static bool may_write(const call *c, file_format format)
{
    const command *row = c->command;
    if (format == FILE_TEXT || command_makes_pictures(row) || command_has_format(row, format))
        return true;
    if (!(row->options & TAKES(OPTION_OUTPUT)))
        return false;
    bool gives_formulas = command_has_format(row, FILE_LATEX) && c->count == 1; /* with no size */
    return format == FILE_JSON || (format == FILE_CSV && !gives_formulas) ||
           (format == FILE_LATEX && !writes_objects(row));
}

bool call_settle_format(call *c, argument path)
{
    if (!call_check_path(c, path))
        return false;
    file_format format = format_of_file(path.value);
    if (!may_write(c, format))
        return call_refuse_format(c, path);
    if (!c->options[OPTION_FORMAT].value && command_has_format(c->command, format))
        c->options[OPTION_FORMAT] = (argument){value_name(WORDS[format]), path.at};
    return true;
}
