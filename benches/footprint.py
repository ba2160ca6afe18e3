"""What start-up and a keystroke cost, in measures that other work on the machine does not change."""

import re
import shlex
import shutil
from dataclasses import replace
from enum import Enum
from functools import cache
from pathlib import Path

from running import Library, WrongResult, expect, terminal

END_OF_INPUT = "\x04"
# callgrind counts `rep stosb` once for each byte. With this the C library uses ordinary loops.
TUNABLES = ":".join(f"glibc.cpu.x86_rep_{name}_threshold={1 << 30}" for name in ("movsb", "stosb"))


class Event(Enum):
    """By callgrind's names."""

    INSTRUCTIONS = "Ir"
    SYSTEM_CALLS = "sysCount"


@cache
def counted(library: Library, lines: tuple[str, ...]) -> dict[str, int]:
    """The events of a whole run, in which these lines are typed key by key and the input ends."""
    if not (valgrind := shutil.which("valgrind")):
        raise WrongResult("valgrind, which does the counting, is not installed")
    profile, script = library.folder / "profile", library.folder / "counting-host"
    options = ["--quiet", "--vgdb=no", "--tool=callgrind", "--collect-systime=yes"]
    command = [valgrind, *options, f"--callgrind-out-file={profile}", str(library.host)]
    script.write_text(f'#!/bin/sh\nGLIBC_TUNABLES={TUNABLES} exec {shlex.join(command)} "$@"\n')
    script.chmod(0o755)
    with terminal(replace(library, host=script, cpu_limit=60.0)) as session:
        session.type([*(key for line in lines for key in line + "\r"), END_OF_INPUT])
        expect("lines read", session.process.report().get("line", []), list(lines))
    fields = dict(re.findall(r"^(events|totals): (.*)", profile.read_text(), re.MULTILINE))
    return dict(zip(fields["events"].split(), map(int, fields["totals"].split()), strict=False))


def start_count(event: Event, library: Library, _: int) -> float:
    return counted(library, ())[event.value]


def key_count(event: Event, line: str, library: Library, _: int) -> float:
    """The mean over a line and its Enter. The first line also pays for what is done only once."""
    short, long = (counted(library, (line,) * count)[event.value] for count in (1, 5))
    return (long - short) / (4 * (len(line) + 1))


def private_memory(library: Library, _: int) -> float:
    """The pages that the process has written to, which no other can share."""

    def once() -> int:
        with terminal(library) as session:
            totals = Path(f"/proc/{session.process.pid}/smaps_rollup").read_text()
            session.finish([""])
        return 1024 * int(re.findall(r"^Anonymous:\s*(\d+)", totals, re.MULTILINE)[0])

    # Where the stack happens to start makes a page or two of difference.
    return min(once() for _ in range(10))
