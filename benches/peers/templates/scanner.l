%option 8bit never-interactive noyywrap nounput noinput prefix="@ENTRY@_"
%{
#include "digest.h"

#define YY_DECL static digest scan(char *text)
#define TOKEN(kind) fold(&d, kind, yy_bp - text, yy_cp - text)
#define SKIP
%}
%%
    digest d = {0};

@RULES@
.|\n { d.errors++; }
<<EOF>> { return d; }
%%
digest @ENTRY@(char *text, size_t length) {
    yy_scan_buffer(text, length + 2);
    digest d = scan(text);
    yylex_destroy();
    return d;
}
