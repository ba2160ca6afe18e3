"""The history list and its file."""

import ctypes
from ctypes import POINTER, c_char_p, c_int, c_void_p

from ._library import (
    StrPath,
    c_integer,
    check_errno,
    decode,
    encode,
    encode_optional,
    function,
    integer,
    take,
)

_add = function("add_history", None, c_char_p)
_clear = function("rl_clear_history", None)
# An entry begins with the pointer to its line.
_get = function("history_get", POINTER(c_char_p), c_int)
_remove = function("remove_history", POINTER(c_char_p), c_int)
_free_entry = function("free_history_entry", c_void_p, c_void_p)
_stifle = function("stifle_history", None, c_int)
_unstifle = function("unstifle_history", c_int)
_read = function("read_history", c_int, c_char_p)
_write = function("write_history", c_int, c_char_p)
_append = function("append_history", c_int, c_int, c_char_p)
_expand = function("history_expand", c_int, c_char_p, POINTER(c_void_p))
_move_to_end = function("using_history", None)
_base = integer("history_base")
_length = integer("history_length")


def add_history(line: str) -> None:
    """Adds a line at the end of the history."""
    _add(encode(line))


def get_history() -> list[str]:
    """A copy of the history's lines, oldest first."""
    entries = (_get(_base.value + index) for index in range(_length.value))
    return [decode(entry[0]) for entry in entries if entry]


def remove_history(index: int) -> str:
    """Removes and returns the line at an index of `get_history()`. Raises IndexError."""
    length = _length.value
    entry = _remove(index % length) if -length <= index < length else None
    if not entry:
        raise IndexError("history index out of range")
    line = decode(entry[0])
    _free_entry(entry)
    return line


def clear_history() -> None:
    """Removes every line."""
    _clear()


def stifle_history(limit: int | None) -> None:
    """Keeps only the newest `limit` lines from now on; None lifts the limit."""
    if limit is None:
        _unstifle()
    elif limit < 0:
        raise ValueError("the limit must not be negative")
    else:
        _stifle(c_integer(limit))


def read_history(path: StrPath | None = None) -> None:
    """Adds the lines of a file, by default ~/.history. Raises OSError."""
    check_errno(_read(encode_optional(path)), path)


def write_history(path: StrPath | None = None) -> None:
    """Saves the history, keeping what others have added to the file. Raises OSError."""
    check_errno(_write(encode_optional(path)), path)


def append_history(count: int, path: StrPath | None = None) -> None:
    """Appends the newest `count` lines to a file, which must exist. Raises OSError."""
    if count < 0:
        raise ValueError("the count must not be negative")
    check_errno(_append(c_integer(count), encode_optional(path)), path)


def expand_history(line: str) -> str:
    """Replaces designators such as `!!` and `!$`. Raises ValueError for one that fails."""
    output = c_void_p()
    _move_to_end()
    status = _expand(ctypes.create_string_buffer(encode(line)), ctypes.byref(output))
    text = take(output.value) if output.value else ""
    if status < 0:
        raise ValueError(text)
    return text
