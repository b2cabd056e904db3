# Turns the files of the runtime into the arrays of embedded.h: the first file goes before a program's
# table, and the others after it. They become one file, so their includes of each other are dropped.

BEGIN {
    print "/* Made by embed.awk. */"
    print "#include \"object/compile/embedded.h\""
    print "const char *const cs_embedded_before[] = {"
}

FNR == 1 && ++files > 1 {
    if (files == 2)
        print "NULL};\nconst char *const cs_embedded_after[] = {"
    print "\"\","
}

/^#include "/ { next }

{
    line = ""
    for (i = 1; i <= length($0); i++) {
        c = substr($0, i, 1)
        line = line (c == "\\" || c == "\"" || c == "?" ? "\\" : "") c
    }
    print "\"" line "\","
}

END { print "NULL};" }
