"""Settings, key bindings, and the line that a bound function works on."""

import ctypes
from collections.abc import Callable
from ctypes import c_char_p, c_int, c_void_p

from ._callbacks import Callback, check_callable, interruptible, raise_deferred
from ._library import (
    StrPath,
    check_errno,
    decode,
    encode,
    encode_optional,
    function,
    give,
    integer,
    lend,
    pointer,
)

Command = Callable[[int, int], object]
"""Takes the numeric argument, and the code of the last key."""

_parse_and_bind = function("rl_parse_and_bind", c_int, c_char_p)
_read_init_file = function("rl_read_init_file", c_int, c_char_p)
_variable_value = function("rl_variable_value", c_char_p, c_char_p)
_bind_keys = function("rl_bind_keyseq", c_int, c_char_p, c_void_p)
_add_command = function("rl_add_defun", c_int, c_void_p, c_void_p, c_int)
_insert_text = function("rl_insert_text", c_int, c_char_p)
_delete_text = function("rl_delete_text", c_int, c_int, c_int)
_begin_undo_group = function("rl_begin_undo_group", c_int)
_end_undo_group = function("rl_end_undo_group", c_int)
_redisplay = function("rl_redisplay", None)
_line = pointer("rl_line_buffer")
_point = integer("rl_point")
_end = integer("rl_end")

# An inputrc can copy a command's address to any key, so none is ever released.
_commands: dict[int, Callback] = {}


def _address_of(command: Command) -> int | None:
    check_callable(command)

    def run(count: int, key: int) -> None:
        with interruptible():
            command(count, key)

    return _commands.setdefault(id(command), Callback(run, c_int, c_int, c_int)).address


def set_name(name: str) -> None:
    """Names the program, for `$if NAME` in an inputrc. Call it before the first `readline`."""
    lend("rl_readline_name", name)


def parse_and_bind(line: str) -> None:
    """Applies one line in the inputrc's syntax. Raises ValueError if it is refused."""
    if _parse_and_bind(ctypes.create_string_buffer(encode(line))):
        raise ValueError(f"not a valid inputrc line: {line!r}")


def read_init_file(path: StrPath | None = None) -> None:
    """Applies an inputrc, by default the user's. Raises OSError."""
    check_errno(_read_init_file(encode_optional(path)), path)


def get_variable(name: str) -> str | None:
    """The value of an inputrc variable, or None if there is no such variable."""
    value = _variable_value(encode(name))
    return None if value is None else decode(value)


def bind_key(keys: str, command: Command) -> None:
    r"""Binds keys, written as in an inputrc (`r"\C-xu"`), to a function."""
    if not keys or _bind_keys(encode(keys), _address_of(command)):
        raise ValueError(f"not a valid key sequence: {keys!r}")


def add_command(name: str, command: Command) -> None:
    """Gives a function a name, by which an inputrc or `parse_and_bind` can bind it."""
    address = _address_of(command)
    # The library keeps the name's address.
    _add_command(give(encode(name)), address, -1)


def _line_bytes() -> bytes:
    return ctypes.string_at(_line.value, _end.value) if _line.value else b""


def get_line() -> str:
    """The line being edited."""
    return decode(_line_bytes())


def set_line(text: str) -> None:
    """Replaces the line, as one step for undo, and puts the cursor at its end."""
    encoded = encode(text)
    _begin_undo_group()
    _delete_text(0, _end.value)
    _point.value = 0
    _insert_text(encoded)
    _end_undo_group()


def insert_text(text: str) -> None:
    """Inserts text at the cursor."""
    _insert_text(encode(text))


def get_cursor() -> int:
    """The cursor's index in `get_line()`."""
    return len(decode(_line_bytes()[: _point.value]))


def set_cursor(index: int) -> None:
    """Moves the cursor to an index of `get_line()`, clamped as in a slice."""
    _point.value = len(encode(get_line()[:index]))


def redisplay() -> None:
    """Draws the line now. After a bound function returns, this happens by itself."""
    _redisplay()
    raise_deferred()
