"""Prints the tokens that `tokenize` finds in one share of the standard library.

Usage: reference.py SHARE SHARES

Each file gets a line of three fields with tabs between them: its path, then either `tokens` and
`TYPE START END` for each token, in byte offsets, or `omitted` and the reason.
"""

import codecs
import io
import itertools
import pathlib
import sys
import sysconfig
import tokenize


def library():
    root = pathlib.Path(sysconfig.get_path("stdlib"))
    paths = root.rglob("*.py")
    return sorted(path for path in paths if "site-packages" not in path.relative_to(root).parts)


def tokens(data):
    lines = io.BytesIO(data.removeprefix(codecs.BOM_UTF8)).readlines()
    mark = len(data) - sum(map(len, lines))
    starts = list(itertools.accumulate(map(len, lines), initial=mark))
    lines = [line.decode() for line in lines] + [""]

    def offset(row, column):
        return starts[row - 1] + len(lines[row - 1][:column].encode())

    found = tokenize.tokenize(io.BytesIO(data).readline)
    encoding = next(found).string
    if data.decode(encoding).removeprefix("\ufeff") != "".join(lines):
        raise UnicodeError
    for kind, text, start, end, _ in found:
        # `tokenize` blames the spaces before a bad character too. The example blames only that.
        if kind == tokenize.ERRORTOKEN and text in " \t\f":
            continue
        yield f"{tokenize.tok_name[kind]} {offset(*start)} {offset(*end)}"


def describe(path):
    try:
        return "tokens", " ".join(tokens(path.read_bytes()))
    except UnicodeError:
        return "omitted", "not UTF-8"
    except (SyntaxError, tokenize.TokenError):
        return "omitted", "rejected by tokenize"


if __name__ == "__main__":
    if sys.implementation.name != "cpython" or sys.version_info[:2] != (3, 11):
        sys.exit(f"this is Python {sys.version.split()[0]}: set PYTHON to CPython 3.11")
    share, shares = map(int, sys.argv[1:])
    sys.stdout.reconfigure(encoding="utf-8")
    for path in library()[share::shares]:
        print(path, *describe(path), sep="\t")
