"""What Oxline adds to readline: the functions of oxline.h."""

import itertools
from collections.abc import Callable, Iterable
from ctypes import c_char_p, c_int, c_void_p
from typing import Any

from ._callbacks import Hook
from ._library import c_integer, decode, encode, encode_optional, function, give, take

Highlighter = Callable[[str], Iterable[tuple[int, int, str]]]
"""Takes the line. Gives the start, end and style ("keyword", "bold red") of each part to colour."""

Suggester = Callable[[str], str | None]
"""Takes the line. Gives the text to suggest after it, or None to leave that to the history."""

BlockTest = Callable[[str], bool]
"""Takes the text. Says whether Enter accepts it; if not, Enter starts another line."""

AliasLookup = Callable[[str], str | None]
"""Takes a command's name. Gives the text of the alias of that name, or None."""

_highlight = function("oxline_highlight", c_int, c_int, c_int, c_char_p)
_take_blocks_whole = function("oxline_take_blocks_whole", None, c_int)
_use_journal = function("oxline_use_journal", None, c_int)
_set_journal_name = function("oxline_set_journal_name", c_int, c_char_p)
_print_above = function("oxline_print_above", None, c_char_p)
_expand_prompt = function("oxline_expand_prompt", c_void_p, c_char_p)
_set_program = function("oxline_set_program", None, c_char_p, c_char_p)
_set_job_count = function("oxline_set_job_count", None, c_int)
_set_alias = function("oxline_set_alias", c_int, c_char_p, c_char_p)


def _line_hook(setter: str, adapter: Callable[[Any, str], int | None], result: Any) -> Hook[Any]:
    """These hooks all take a string, and a pointer for which a closure has no use."""
    install = function(setter, None, c_void_p, c_void_p)
    return Hook(
        lambda address: install(address, None),
        lambda target, text, _data: adapter(target, decode(text)),
        result,
        c_char_p,
        c_void_p,
    )


def _colour(highlighter: Highlighter, line: str) -> None:
    # The library counts bytes.
    offsets = [0, *itertools.accumulate(len(encode(character)) for character in line)]
    for start, end, style in highlighter(line):
        within = 0 <= start <= end <= len(line)
        if not within or _highlight(offsets[start], offsets[end], encode(style)):
            raise ValueError(f"not a valid range and style: {(start, end, style)!r}")


def _answer(target: Suggester | AliasLookup, question: str) -> int | None:
    text = target(question)
    return None if text is None else give(encode(text))


_highlighter = _line_hook("oxline_set_highlighter", _colour, None)
_suggester = _line_hook("oxline_set_suggester", _answer, c_void_p)
_block_test = _line_hook("oxline_set_block_test", lambda test, text: bool(test(text)), c_int)
_alias_lookup = _line_hook("oxline_set_alias_hook", _answer, c_void_p)


def set_highlighter(highlighter: Highlighter | None) -> None:
    """Has a function colour the line, while `highlighting` is on."""
    _highlighter.set(highlighter)


def set_suggester(suggester: Suggester | None) -> None:
    """Has a function asked before the history is, while `suggestions` is on."""
    _suggester.set(suggester)


def set_block_test(test: BlockTest | None) -> None:
    """Has a function decide whether Enter ends the text, while `multiline` is on."""
    _block_test.set(test)


def take_blocks_whole(whole: bool = True) -> None:
    """Has `readline` return text of several lines at once, or else a line for each call."""
    _take_blocks_whole(bool(whole))


def use_journal(on: bool = True) -> None:
    """Turns the history journal on, unless the user's `history-journal` is off, or turns it off."""
    _use_journal(bool(on))


def set_journal_name(name: str | None) -> None:
    """Keeps the journal under a name of its own, or with None under the program's."""
    if _set_journal_name(encode_optional(name)):
        raise ValueError("a name must not be empty")


def print_above(text: str) -> None:
    """Prints text above the line being edited. Any thread may call it."""
    _print_above(encode(text))


def expand_prompt(template: str) -> str:
    r"""Decodes the escapes of bash's PS1, such as `\u` and `\w`."""
    return take(_expand_prompt(encode(template)))


def set_program(name: str | None, version: str | None = None) -> None:
    r"""Sets what a prompt's `\s`, and its `\v` and `\V`, yield."""
    _set_program(encode_optional(name), encode_optional(version))


def set_job_count(count: int) -> None:
    r"""Sets what a prompt's `\j` yields."""
    _set_job_count(c_integer(count))


def set_alias(name: str, text: str | None) -> None:
    """Defines an alias for `alias-expand-line`, or with None removes it."""
    if _set_alias(encode(name), encode_optional(text)):
        raise ValueError(f"not a valid name for an alias: {name!r}")


def set_alias_lookup(lookup: AliasLookup | None) -> None:
    """Has a function asked about each command name that is no alias otherwise."""
    _alias_lookup.set(lookup)


def _change_names(changer: str, name: str) -> None:
    if function(changer, c_int, c_char_p)(encode(name)):
        raise ValueError("a name must not be empty")


def add_command_name(name: str) -> None:
    """Adds a name for `complete-command`."""
    _change_names("oxline_add_command_name", name)


def remove_command_name(name: str) -> None:
    """Undoes `add_command_name`."""
    _change_names("oxline_remove_command_name", name)


def add_variable_name(name: str) -> None:
    """Adds a name for `complete-variable`."""
    _change_names("oxline_add_variable_name", name)


def remove_variable_name(name: str) -> None:
    """Undoes `add_variable_name`."""
    _change_names("oxline_remove_variable_name", name)
