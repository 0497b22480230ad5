#include "digest.h"

#define TOKEN(kind) fold(&d, kind, start - text, YYCURSOR - text); continue
#define SKIP continue

digest @ENTRY@(unsigned char *text, size_t length) {
    const unsigned char *YYCURSOR = text, *YYMARKER = text;
    digest d = {0};
    for (;;) {
        const unsigned char *start = YYCURSOR;
/*!re2c
re2c:define:YYCTYPE = "unsigned char";
re2c:yyfill:enable = 0;

@RULES@
[\x00] { return d; }
* { d.errors++; continue; }
*/
    }
}
