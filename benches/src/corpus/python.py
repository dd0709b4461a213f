"""Prints each literal pattern that the standard library gives to `re`, and its place, each ended by NUL."""

import ast
import pathlib
import re
import sys
import sysconfig

FUNCTIONS = ["compile", "findall", "finditer", "fullmatch", "match", "search", "split", "sub", "subn"]
CALL = re.compile(rf"\bre\.(?:{'|'.join(FUNCTIONS)})\(".encode())
FLAGS = {"I": "i", "IGNORECASE": "i", "M": "m", "MULTILINE": "m", "S": "s", "DOTALL": "s", "X": "x", "VERBOSE": "x"}
LEFT_OUT = {"idle_test", "site-packages", "test", "tests"}


def member_of_re(node):
    if isinstance(node, ast.Attribute) and isinstance(node.value, ast.Name) and node.value.id == "re":
        return node.attr


def patterns(source):
    for call in ast.walk(ast.parse(source)):
        if isinstance(call, ast.Call) and member_of_re(call.func) in FUNCTIONS and call.args:
            first = call.args[0]
            if isinstance(first, ast.Constant) and isinstance(first.value, str):
                flags = "".join(sorted({FLAGS.get(member_of_re(node), "") for node in ast.walk(call)}))
                yield call.lineno, (f"(?{flags})" if flags else "") + first.value


library = pathlib.Path(sysconfig.get_path("stdlib"))
found = {}
for path in sorted(library.rglob("*.py")):
    name = path.relative_to(library)
    if LEFT_OUT.isdisjoint(name.parts) and CALL.search(source := path.read_bytes()):
        for line, pattern in patterns(source):
            # NUL ends a field, and a lone surrogate has no UTF-8.
            if not re.search("[\0\ud800-\udfff]", pattern):
                found.setdefault(f"{name.as_posix()}:{line}", pattern)
for pattern, place in {pattern: place for place, pattern in found.items()}.items():
    sys.stdout.buffer.write(f"{place}\0{pattern}\0".encode())
