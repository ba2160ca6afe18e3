"""Runs host.c on one library, with or without a terminal, and reads its report."""

import ctypes
import fcntl
import os
import re
import select
import signal
import struct
import termios
import time
from collections.abc import Iterator, Sequence
from contextlib import AbstractContextManager, contextmanager
from dataclasses import dataclass, field
from pathlib import Path

SONAME = "libreadline.so.8"
REPORT_DESCRIPTOR = 3
ROWS, COLUMNS = 24, 80
# What a terminal emulator writes at a time.
CHUNK = 4096
NAP = 0.0002


class WrongResult(Exception):
    """The library did not do the job."""


class TooSlow(Exception):
    """The run used up its CPU time."""


def expect(what: str, found: object, wanted: object) -> None:
    if found != wanted:
        raise WrongResult(f"{what}: {found!r:.80} instead of {wanted!r:.80}")


@dataclass(frozen=True)
class Library:
    name: str
    path: Path
    host: Path
    # The host's home, which also holds the link by which it finds this library.
    folder: Path
    cpu_limit: float

    def install(self) -> None:
        self.folder.mkdir()
        (self.folder / SONAME).symlink_to(self.path)


@dataclass(frozen=True)
class Command:
    words: Sequence[str]
    # `{home}` in a value stands for the home folder.
    environment: dict[str, str] = field(default_factory=dict)


class Process:
    """The host or a real program, in a session of its own."""

    def __init__(self, library: Library, command: Command, tty: str, inputrc: str) -> None:
        self.library = library
        self.report_path = library.folder / "report"
        (library.folder / "inputrc").write_text(inputrc)
        environment = {
            "HOME": str(library.folder),
            "INPUTRC": str(library.folder / "inputrc"),
            "LC_ALL": "C.UTF-8",
            "LD_LIBRARY_PATH": str(library.folder),
            "TERM": "xterm-256color",
            **{
                name: text.format(home=library.folder) for name, text in command.environment.items()
            },
        }
        creating = os.O_WRONLY | os.O_CREAT | os.O_TRUNC
        # Unlike `fork`, this does not charge the child for a copy of the driver's memory.
        self.pid = os.posix_spawn(
            command.words[0],
            list(command.words),
            environment,
            setsid=True,
            file_actions=[
                (os.POSIX_SPAWN_OPEN, 0, tty, os.O_RDWR, 0),
                (os.POSIX_SPAWN_DUP2, 0, 1),
                (os.POSIX_SPAWN_OPEN, REPORT_DESCRIPTOR, self.report_path, creating, 0o600),
            ],
        )
        self.is_reaped = False
        self.clock = ctypes.c_int()
        ctypes.CDLL(None).clock_getcpuclockid(self.pid, ctypes.byref(self.clock))
        # A loaded machine is slow, but a host that waits for ever has hung.
        self.deadline = time.monotonic() + 10 * library.cpu_limit

    def cpu_seconds(self) -> float:
        return time.clock_gettime(self.clock.value)

    def peak_bytes(self) -> int:
        status = Path(f"/proc/{self.pid}/status").read_text()
        return 1024 * int(re.findall(r"VmHWM:\s*(\d+)", status)[0])

    def state(self) -> str:
        """`S` while it sleeps, `Z` once it has ended."""
        if self.cpu_seconds() > self.library.cpu_limit:
            raise TooSlow
        if time.monotonic() > self.deadline:
            raise WrongResult("the host hangs")
        return Path(f"/proc/{self.pid}/stat").read_text().rpartition(") ")[2][0]

    def wait(self) -> float:
        """Waits for a clean exit, and returns all the CPU time spent."""
        while self.state() != "Z":
            time.sleep(25 * NAP)
        spent, self.is_reaped = self.cpu_seconds(), True
        expect("exit status", os.waitstatus_to_exitcode(os.waitpid(self.pid, 0)[1]), 0)
        return spent

    def report(self) -> dict[str, list[str]]:
        """Waits for the end, and checks that the right library did the work."""
        self.wait()
        report: dict[str, list[str]] = {}
        for line in self.report_path.read_text("utf-8", "replace").splitlines():
            name, _, value = line.partition(" ")
            report.setdefault(name, []).append(value)
        expect("loaded library", Path(report["library"][0]).resolve(), self.library.path)
        return report

    def stop(self) -> None:
        if not self.is_reaped:
            os.kill(self.pid, signal.SIGKILL)
            os.waitpid(self.pid, 0)


def call(library: Library, *steps: str) -> dict[str, list[str]]:
    process = Process(library, Command([str(library.host), "call", *steps]), os.devnull, "")
    try:
        return process.report()
    finally:
        process.stop()


@dataclass(frozen=True)
class Cost:
    """What it took to deal with some input."""

    cpu_seconds: float
    # By the wall clock, from the last byte in to the first byte out.
    first_answer: float
    output_bytes: int


class Terminal:
    def __init__(self, process: Process, master: int, slave: int) -> None:
        self.process, self.master, self.slave = process, master, slave
        self.output_bytes = 0

    def _take_output(self, wait: float) -> bool:
        if not select.select([self.master], [], [], wait)[0]:
            return False
        self.output_bytes += len(os.read(self.master, 1 << 16))
        return True

    def _has_unread_input(self) -> bool:
        return bool(select.select([self.slave], [], [], 0)[0])

    def is_editing(self) -> bool:
        """Whether a line editor has taken the terminal."""
        return not termios.tcgetattr(self.slave)[3] & termios.ICANON

    def wait_until_idle(self) -> float:
        """Waits until the host sleeps with nothing to read or write. Returns when it first wrote."""
        first_output = None
        # It takes two looks, since the host can wake between the parts of one.
        idle_looks = 0
        while idle_looks < 2 and (state := self.process.state()) != "Z":
            is_idle = state == "S" and not self._has_unread_input()
            if self._take_output(0 if is_idle else NAP):
                first_output = first_output or time.monotonic()
                is_idle = False
            idle_looks = idle_looks + 1 if is_idle else 0
        return first_output or time.monotonic()

    def send(self, text: str) -> Cost:
        """Sends `text` as fast as it is taken, and waits until it has been dealt with."""
        unsent = memoryview(text.encode())
        cpu_before, output_before = self.process.cpu_seconds(), self.output_bytes
        sent_at = time.monotonic()
        while unsent and self.process.state() != "Z":
            readable, writable, _ = select.select([self.master], [self.master], [], 0.1)
            if readable:
                self._take_output(0)
            if writable:
                sent_at = time.monotonic()
                unsent = unsent[os.write(self.master, unsent[:CHUNK]) :]
        answered_at = self.wait_until_idle()
        return Cost(
            self.process.cpu_seconds() - cpu_before,
            answered_at - sent_at,
            self.output_bytes - output_before,
        )

    def type(self, keys: Sequence[str]) -> list[Cost]:
        """Sends each key once the one before it has been dealt with."""
        return [self.send(key) for key in keys]

    def finish(self, lines: Sequence[str]) -> dict[str, list[str]]:
        """Accepts the line being edited, and checks all the lines that the host has been given."""
        self.type(["\r", "quit\r"])
        report = self.process.report()
        expect("lines read", report.get("line"), list(lines))
        return report


@contextmanager
def one_core() -> Iterator[None]:
    """Waking on another core can double a key's cost, and which core that is would be chance."""
    allowed = os.sched_getaffinity(0)
    os.sched_setaffinity(0, {max(allowed)})
    try:
        yield
    finally:
        os.sched_setaffinity(0, allowed)


def terminal(library: Library, *steps: str, inputrc: str = "") -> AbstractContextManager[Terminal]:
    """The host at its first prompt."""
    return at_prompt(library, Command([str(library.host), "edit", *steps]), inputrc)


@contextmanager
def at_prompt(library: Library, command: Command, inputrc: str = "") -> Iterator[Terminal]:
    master, slave = os.openpty()
    os.set_blocking(master, False)
    fcntl.ioctl(master, termios.TIOCSWINSZ, struct.pack("HHHH", ROWS, COLUMNS, 0, 0))
    process = Process(library, command, os.ttyname(slave), inputrc)
    try:
        session = Terminal(process, master, slave)
        while session.output_bytes == 0 and process.state() != "Z":
            session.wait_until_idle()
        yield session
    finally:
        process.stop()
        os.close(master)
        os.close(slave)
