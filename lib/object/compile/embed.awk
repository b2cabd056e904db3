# Turns the files of the runtime into the arrays of embedded.h: the first file is the head, and the
# others are the body. They become one file, so they no longer include each other.

BEGIN {
    print "/* Made by embed.awk. */"
    print "#include \"object/compile/embedded.h\""
    print "const char *const cs_embedded_head[] = {"
}

FNR == 1 && ++files > 1 {
    if (files == 2)
        print "NULL};\nconst char *const cs_embedded_body[] = {"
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
