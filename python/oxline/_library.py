"""Loads the library, and converts strings on their way to it and back."""

import ctypes
import os
from ctypes import c_char_p, c_int, c_void_p
from pathlib import Path
from typing import Any

StrPath = str | os.PathLike[str]

_process = ctypes.CDLL(None)


def _load() -> ctypes.CDLL:
    # Under the `oxline` command the library is here already; a second copy would mix with it.
    if hasattr(_process, "oxline_expand_prompt"):
        return _process
    # Where the interpreter is linked with another readline, ours must prefer its own variables.
    mode = os.RTLD_DEEPBIND if hasattr(_process, "rl_line_buffer") else os.RTLD_LOCAL
    return ctypes.CDLL(str(Path(__file__).with_name("libreadline.so.8")), mode)


_library = _load()


def function(name: str, result: Any, *parameters: Any) -> Any:
    """One of the library's functions, with its C types."""
    return ctypes.CFUNCTYPE(result, *parameters)((name, _library))


def libc_function(name: str, result: Any, *parameters: Any) -> Any:
    return ctypes.CFUNCTYPE(result, *parameters)((name, _process))


def integer(name: str) -> c_int:
    """One of the library's variables; its `value` can be read and set."""
    return c_int.in_dll(_library, name)


def pointer(name: str) -> c_void_p:
    return c_void_p.in_dll(_library, name)


_free = libc_function("free", None, c_void_p)
_strdup = libc_function("strdup", c_void_p, c_char_p)


def encode(text: StrPath) -> bytes:
    """Bytes that were not valid in the locale come back as they were."""
    encoded = os.fsencode(text)
    if b"\0" in encoded:
        raise ValueError("embedded null character")
    return encoded


def encode_optional(text: StrPath | None) -> bytes | None:
    return None if text is None else encode(text)


def decode(text: bytes | None) -> str:
    return os.fsdecode(text or b"")


def give(text: bytes) -> int:
    """A `malloc` copy, for the library to free."""
    address: int | None = _strdup(text)
    if address is None:
        raise MemoryError
    return address


def take(address: int) -> str:
    """Frees a `malloc` string from the library, and gives its text."""
    try:
        return decode(ctypes.string_at(address))
    finally:
        _free(address)


_lent: dict[str, bytes] = {}


def lend(variable: str, text: str) -> None:
    """Points one of the library's variables at a string, which lives until it is replaced."""
    encoded = encode(text)
    c_char_p.in_dll(_library, variable).value = encoded
    _lent[variable] = encoded


def check_errno(number: int, path: StrPath | None) -> None:
    if number:
        raise OSError(number, os.strerror(number), None if path is None else os.fspath(path))


def c_integer(number: int) -> int:
    """ctypes would silently drop the high bits."""
    if c_int(number).value != number:
        raise OverflowError(f"{number} does not fit in a C int")
    return number
