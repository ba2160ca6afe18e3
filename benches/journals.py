"""Jobs that run the host with a history journal of a given size."""

import functools
import json
import re
import time
from collections.abc import Callable
from contextlib import AbstractContextManager
from pathlib import Path

from histories import OLDEST, history_file
from running import Command, Cost, Library, Terminal, at_prompt, expect

MODERN = "set modern on\n"
SEGMENT_BYTES = 1 << 20
SEARCH, CANCEL, RIGHT = "\x12", "\x07", "\x1b[C"


def host(
    library: Library, state: Path, *steps: str, inputrc: str = MODERN
) -> AbstractContextManager[Terminal]:
    """The host with a short history file, and its journals in `state`."""
    words = [str(library.host), "edit", f"read={library.folder / 'short'}", *steps]
    (library.folder / "short").write_text("make check\n")
    return at_prompt(library, Command(words, {"XDG_STATE_HOME": str(state)}), inputrc)


@functools.cache
def state_with(library: Library, entries: int) -> Path:
    """A folder of journals, in which the host's has the entries of a history file of that size."""
    state = library.folder / f"state-{entries}"
    with host(library, state, "keep") as session:
        session.send("x")
        session.finish(["x"])
    # That has made the folder. With no marker, its entries count as saved.
    (marker,) = state.rglob("*.unsaved")
    marker.unlink()
    texts = history_file(library.folder.parent, entries, False).path.read_text("utf-8").splitlines()
    expect("entries", len(texts), entries)
    segments, size, first_time = [list[str]()], 0, time.time() - 60 * entries
    for number, text in enumerate(texts):
        record = {
            "version": 1,
            "time": round(first_time + 60 * number, 3),
            "session": f"{number // 100:012x}",
            "folder": "/home/me/project",
            "text": text,
        }
        if size >= SEGMENT_BYTES:
            segments, size = [*segments, []], 0
        segments[-1].append(json.dumps(record, ensure_ascii=False, separators=(",", ":")) + "\n")
        size += len(segments[-1][-1].encode())
    for number, lines in enumerate(segments, 1):
        marker.with_name(f"{number:08}.jsonl").write_text("".join(lines), "utf-8")
    return state


def start(library: Library, entries: int) -> float:
    """As a percentage of the cost with no journal."""

    def once(state: Path) -> float:
        with host(library, state) as session:
            spent = session.process.cpu_seconds()
            session.finish([""])
        return spent

    state = state_with(library, entries)
    pairs = [(once(state), once(library.folder / "no-state")) for _ in range(20)]
    large, none = min(pair[0] for pair in pairs), min(pair[1] for pair in pairs)
    return 100 * large / none


def writes(library: Library, count: int) -> float:
    """How many more writes a line takes with the journal than without."""

    def total(inputrc: str) -> int:
        with host(library, library.folder / "written", "keep", inputrc=inputrc) as session:
            session.type(["x", "\r"])
            before = writes_so_far(session)
            session.type(["\r".join(["x"] * count) + "\r"])
            made = writes_so_far(session) - before
            session.finish(["x"] * (count + 1) + [""])
        return made

    return (total("set history-journal on\n") - total("set history-journal off\n")) / count


def writes_so_far(session: Terminal) -> int:
    counts = Path(f"/proc/{session.process.pid}/io").read_text()
    return int(re.findall(r"syscw: (\d+)", counts)[0])


def key(measure: Callable[[Cost], float], library: Library, entries: int) -> float:
    """The slowest key of a line that no entry starts with, and of one that only the oldest does."""
    unknown = "select id, city from suppliers where id = (1 + 2)"
    with host(library, state_with(library, entries)) as session:
        costs = session.type([*unknown, "\r", *OLDEST[:8], RIGHT])
        session.finish([unknown, OLDEST])
    return max(map(measure, costs))


def fuzzy(measure: Callable[[Cost], float], library: Library, entries: int) -> float:
    """The slowest key of a query that many entries match, and of one that only the oldest does."""
    with host(library, state_with(library, entries)) as session:
        costs = session.type([SEARCH, *"sel cust 77", CANCEL, SEARCH, *"vac frz", "\r"])
        session.finish([OLDEST])
    return max(map(measure, costs))
