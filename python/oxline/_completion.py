"""Completion by a Python function."""

from collections.abc import Callable, Iterable
from ctypes import c_char_p, c_int, c_void_p

from ._callbacks import Callback, Hook, interruptible
from ._library import decode, encode, function, give, integer, lend, pointer

Completer = Callable[[str], Iterable[str | tuple[str, str]] | None]
"""Takes the word before the cursor. Gives the candidates, each alone or with a description."""

_collect_matches = function("rl_completion_matches", c_void_p, c_char_p, c_void_p)
_describe = function("oxline_describe_completion", None, c_char_p, c_char_p)
_skip_file_names = integer("rl_attempted_completion_over")
_attempted_completion = pointer("rl_attempted_completion_function")

# Filled before the library asks for the first, so that no `malloc` block is lost to an exception.
_candidates: list[bytes] = []
_next_candidate = Callback(
    lambda _word, _state: give(_candidates.pop()) if _candidates else None,
    c_void_p,
    c_void_p,
    c_int,
)


def _described(candidate: str | tuple[str, str]) -> bytes:
    if isinstance(candidate, str):
        return encode(candidate)
    text, description = map(encode, candidate)
    _describe(text, description)
    return text


def _complete(completer: Completer, word: bytes, _start: int, _end: int) -> int | None:
    _skip_file_names.value = 1
    with interruptible():
        candidates = completer(decode(word))
        if candidates is None:
            _skip_file_names.value = 0
            return None
        if isinstance(candidates, str):
            raise TypeError("a completer must give an iterable of strings, not one string")
        _candidates[:] = reversed([_described(candidate) for candidate in candidates])
    matches: int | None = _collect_matches(word, _next_candidate.address)
    return matches


def _install(address: int | None) -> None:
    _attempted_completion.value = address


_completer: Hook[Completer] = Hook(_install, _complete, c_void_p, c_char_p, c_int, c_int)


def set_completer(completer: Completer | None) -> None:
    """Has Tab ask a function. With none, or when it returns None, file names are completed."""
    _completer.set(completer)


def set_word_breaks(characters: str) -> None:
    """Sets the characters at which the word to be completed begins."""
    lend("rl_completer_word_break_characters", characters)
