"""Python's own view of its standard library, for python.rs.

    statements.py list [SEED COUNT]   the statements of all files, or of a sample of them
    statements.py compare             reads places, each with two texts, and prints
                                      those where the syntax trees differ

Fields end with a NUL. `list` gives five for each statement: where it is, its text, the lines to
type, the same without indentation and with a Backspace for each dedent that needs one, and whether
there is such a key.
"""

import ast
import io
import random
import sys
import sysconfig
import tokenize
import warnings
from pathlib import Path

LEAVERS = {"break", "continue", "pass", "raise", "return"}
FOLLOWS = {
    "elif": {"if", "elif"},
    "else": {"if", "elif", "for", "while", "except"},
    "except": {"try", "except"},
    "finally": {"try", "except", "try-else"},
    "case": {"case"},
}


def files():
    root = Path(sysconfig.get_path("stdlib"))
    others = {"test", "site-packages", "dist-packages"}
    return sorted(
        path for path in root.rglob("*.py") if path.relative_to(root).parts[0] not in others
    )


def spans(tree):
    """The first and last line of each statement, and whether it is compound."""
    found = []
    for node in tree.body:
        first = min([node.lineno] + [it.lineno for it in getattr(node, "decorator_list", [])])
        if found and found[-1][1] == first:
            first = found.pop()[0]
        found.append((first, node.end_lineno, hasattr(node, "body") or hasattr(node, "cases")))
    return found


def layout(text):
    """The lines that start in a string, the blank ones between statements, and the logical ones."""
    in_string, blank, logical = set(), set(), {}
    depth, words, format_starts = 0, [], []
    for token in tokenize.generate_tokens(io.StringIO(text).readline):
        kind, start = tokenize.tok_name[token.type], token.start[0]
        if kind == "FSTRING_START":
            format_starts.append(start)
        if kind in ("STRING", "FSTRING_END"):
            first = start if kind == "STRING" else format_starts.pop()
            in_string.update(range(first + 1, token.end[0] + 1))
        depth += (kind == "INDENT") - (kind == "DEDENT")
        if kind == "NL" and not words and not token.line.strip():
            blank.add(start)
        elif kind == "NEWLINE" and words:
            word = words[words[0].string == "async"].string
            opens = words[-1].string == ":"
            logical[words[0].start[0]] = (
                depth,
                "" if word == "case" and not opens else word,
                opens,
            )
            words = []
        elif kind not in ("NL", "COMMENT", "INDENT", "DEDENT", "ENDMARKER"):
            words.append(token)
    return in_string, blank, logical


def keys_before(logical, numbers):
    """What must be pressed at the start of each logical line, by the rules in docs/languages.md."""
    expected, levels = 0, []
    for number in filter(logical.__contains__, numbers):
        depth, word, opens = logical[number]
        takers = [at for at, it in enumerate(levels[: expected + 1]) if it in FOLLOWS.get(word, ())]
        if depth != (takers[-1] if takers else expected):
            yield number, "\x7f" * (expected - depth) or "\t" * depth
        if word == "else" and levels[depth] == "except":
            word = "try-else"
        levels[depth:] = [word]
        expected = depth + 1 if opens else max(0, depth - (word in LEAVERS))


def quoted(line):
    return "".join("\x16" + key if key < " " or key == "\x7f" else key for key in line)


def statements(path):
    try:
        with tokenize.open(path) as file:
            text = file.read()
        tree = ast.parse(text)
    except (SyntaxError, UnicodeError):
        return
    lines = ["", *text.split("\n")]
    in_string, blank, logical = layout(text)
    for first, last, is_compound in spans(tree):
        # At the prompt, an empty line ends a compound statement.
        numbers = [number for number in range(first, last + 1) if number not in blank]
        ending = [""] * is_compound
        keys = dict(keys_before(logical, numbers))
        bare = [
            keys.get(number, "")
            + quoted(lines[number].lstrip(None if number not in in_string else ""))
            for number in numbers
        ]
        yield f"{path}:{first}"
        yield "\n".join(lines[first : last + 1])
        yield "\n".join([quoted(lines[number]) for number in numbers] + ending)
        yield "\n".join(bare + ending)
        yield "keys" if keys else ""


def tree_of(text):
    try:
        return ast.dump(ast.parse(text))
    except SyntaxError:
        return None


def main(command, *sample):
    warnings.simplefilter("ignore")
    if command == "compare":
        fields = sys.stdin.buffer.read().decode().split("\0")
        for place, one, other in zip(fields[::3], fields[1::3], fields[2::3], strict=False):
            if tree_of(one) != tree_of(other):
                print(place)
        return
    paths = random.Random(sample[0]).sample(files(), int(sample[1])) if sample else files()
    for path in paths:
        sys.stdout.buffer.write("".join(field + "\0" for field in statements(path)).encode())


main(*sys.argv[1:])
