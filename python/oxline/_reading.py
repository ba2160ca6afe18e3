"""Reads a line.

It goes through the callback interface, as `input()` does: between keys control is in Python, where
signal handlers and other threads can run.
"""

import contextlib
import ctypes
import select
import sys
import threading
from collections.abc import Iterator
from ctypes import c_char_p, c_int, c_short, c_ulong, c_void_p

from ._callbacks import Callback, guarding_interrupts, raise_deferred
from ._library import encode, function, integer, libc_function, take

# A signal that another thread receives does not end our wait, so we look for one this often.
_SIGNAL_CHECK_MILLISECONDS = 200

_install = function("rl_callback_handler_install", None, c_char_p, c_void_p)
_remove = function("rl_callback_handler_remove", None)
_read_char = function("rl_callback_read_char", None)
_check_signals = function("rl_check_signals", None)
_free_line_state = function("rl_free_line_state", None)
_drop_pending_state = function("rl_callback_sigcleanup", None)
_new_row = function("rl_crlf", c_int)
_persistent_signal_handlers = integer("rl_persistent_signal_handlers")
# Unlike Python's, this `poll` returns when a signal arrives.
_poll = libc_function("poll", c_int, c_void_p, c_ulong, c_int)
_flush = libc_function("fflush", c_int, c_void_p)


class _PollRequest(ctypes.Structure):
    _fields_ = (("fd", c_int), ("events", c_short), ("revents", c_short))


_reading = threading.Lock()
_lines: list[str | None] = []


def _take_line(address: int | None) -> None:
    _lines.append(None if address is None else take(address))
    _remove()


_line_handler = Callback(_take_line, None, c_void_p)


@contextlib.contextmanager
def _sole_reader() -> Iterator[None]:
    if not _reading.acquire(blocking=False):
        raise RuntimeError("can't re-enter readline")
    # The library then restores the terminal on a suspend or a kill, and follows a resize.
    before, _persistent_signal_handlers.value = _persistent_signal_handlers.value, 1
    try:
        yield
    finally:
        _persistent_signal_handlers.value = before
        _reading.release()


def _read_keys_until_line() -> None:
    standard_input = _PollRequest(0, select.POLLIN)
    while not _lines:
        raise_deferred()
        if _poll(ctypes.byref(standard_input), 1, _SIGNAL_CHECK_MILLISECONDS) > 0:
            _read_char()
        _check_signals()
    raise_deferred()


def _abandon_line(error: BaseException) -> None:
    _free_line_state()
    _drop_pending_state()
    _remove()
    if not isinstance(error, KeyboardInterrupt):
        _new_row()
    _flush(None)
    # The exception on its way out is the first; any later one is a consequence.
    with contextlib.suppress(BaseException):
        raise_deferred()


def readline(prompt: str = "") -> str:
    """Reads a line from standard input, without its newline. It is not added to the history.

    Raises EOFError at the end of input, KeyboardInterrupt on Ctrl-C, and whatever a key binding,
    completer or hook raises.
    """
    encoded = encode(prompt)
    for stream in (sys.stdout, sys.stderr):
        if stream is not None and not stream.closed:
            stream.flush()
    with _sole_reader(), guarding_interrupts():
        _lines.clear()
        try:
            _install(encoded, _line_handler.address)
            _read_keys_until_line()
        except BaseException as error:
            _abandon_line(error)
            raise
        line = _lines[0]
    if line is None:
        raise EOFError("EOF when reading a line")
    return line
