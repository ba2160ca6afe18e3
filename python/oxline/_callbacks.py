"""Carries exceptions from Python callbacks across the library, which cannot pass them on."""

import contextlib
import ctypes
import signal
import threading
from collections.abc import Callable, Iterator
from ctypes import c_int
from types import FrameType
from typing import Any, Generic, TypeVar

from ._library import function, integer

Target = TypeVar("Target")

_done = integer("rl_done")
_set_signals = function("rl_set_signals", c_int)
_clear_signals = function("rl_clear_signals", c_int)

_deferred: list[BaseException] = []


def _defer(error: BaseException) -> None:
    _deferred.append(error)
    # Ends the line here, so that keys typed ahead stay unread.
    _done.value = 1


def raise_deferred() -> None:
    """Raises the first exception that a callback has raised since the last call."""
    if _deferred:
        error = _deferred[0]
        _deferred.clear()
        raise error


def check_callable(target: object) -> None:
    """Fails where the mistake is made, and not at some later key."""
    if not callable(target):
        raise TypeError(f"{target!r} is not callable")


class Callback:
    """A Python function that C can call. After an exception, C gets zero or NULL."""

    def __init__(self, target: Callable[..., int | None], result: Any, *parameters: Any) -> None:
        self._target = target
        self._c_function = ctypes.CFUNCTYPE(result, *parameters)(self.enter)
        self.address = ctypes.cast(self._c_function, ctypes.c_void_p).value

    def enter(self, *arguments: Any) -> int:
        try:
            return self._target(*arguments) or 0
        except BaseException as error:  # noqa: BLE001 (`readline` raises it)
            _defer(error)
            return 0


class Hook(Generic[Target]):
    """A place for one function of the user's, which the library reaches through `adapter`.

    The C function lives for ever, so the user's can be replaced even while it runs.
    """

    def __init__(
        self,
        install: Callable[[int | None], object],
        adapter: Callable[..., int | None],
        result: Any,
        *parameters: Any,
    ) -> None:
        self._install = install
        self._target: Target | None = None
        self._callback = Callback(lambda *given: adapter(self._target, *given), result, *parameters)

    def set(self, target: Target | None) -> None:
        if target is not None:
            check_callable(target)
        self._target = target
        self._install(None if target is None else self._callback.address)


@contextlib.contextmanager
def interruptible() -> Iterator[None]:
    """Gives Python its signal handlers back, so that Ctrl-C can stop a slow callback."""
    _clear_signals()
    try:
        yield
    finally:
        _set_signals()


@contextlib.contextmanager
def guarding_interrupts() -> Iterator[None]:
    """Python may run a signal handler on entry to a callback, before its `try` has begun."""
    previous = signal.getsignal(signal.SIGINT)
    if not callable(previous) or threading.current_thread() is not threading.main_thread():
        yield
        return

    def handle(number: int, frame: FrameType | None) -> None:
        try:
            previous(number, frame)
        except BaseException as error:
            if frame is None or frame.f_code is not Callback.enter.__code__:
                raise
            _defer(error)

    signal.signal(signal.SIGINT, handle)
    try:
        yield
    finally:
        if signal.getsignal(signal.SIGINT) is handle:
            signal.signal(signal.SIGINT, previous)
