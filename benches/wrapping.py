"""Runs one program under `oxline --wrap`, rlwrap and a bare relay, and prints a Markdown table."""

import argparse
import os
import select
import shutil
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass
from pathlib import Path

from bench import COMPILER, amount, machine, print_row, times
from jobs import OXLINE, PHRASE, Unit
from running import Command, Library, Terminal, TooSlow, WrongResult, at_prompt, expect, one_core

PLAIN, RLWRAP, RELAY = "Oxline, `--plain`", "rlwrap", "Bare relay"
CPU_LIMIT = 120.0
# Output is rows of this. Its first character occurs nowhere else.
ROW = b"@" + b"some output of a program, " * 3 + b"\n"

# By the job, and then by the wrapper.
Costs = dict[str, dict[str, float]]

# The line `flood` has it print a file. It reports every other line, up to an empty one.
PROGRAM = """
while printf '> '; IFS= read -r line && [ -n "$line" ]; do
    if [ "$line" = flood ]; then cat "$HOME/../flood"; printf '$'; else echo "$line" >&3; fi
done
"""


@dataclass(frozen=True)
class Wrapper:
    command: list[str]
    home: Path

    @contextmanager
    def session(self, lines: list[str]) -> Iterator[Terminal]:
        """The program at its prompt. By the end it must have been given `lines`."""
        shutil.rmtree(self.home / ".local", ignore_errors=True)
        command = Command([*self.command, str(self.home.parent / "program")], {"PATH": os.defpath})
        # No library is linked into the folder: each wrapper finds its own.
        setting = Library(self.command[0], Path(), Path(), self.home, CPU_LIMIT)
        with at_prompt(setting, command) as terminal:
            yield terminal
            terminal.send("\r")
            terminal.process.wait()
            expect("lines read", terminal.process.report_path.read_text().splitlines(), lines)


def read_through(terminal: Terminal, mark: bytes) -> int:
    """Reads the output until `mark` has come. Returns how many of the file's rows it had."""
    rows = 0
    while True:
        try:
            output = os.read(terminal.master, 1 << 16)
        except BlockingIOError:
            if not select.select([terminal.master], [], [], 1)[0]:
                expect("ended", terminal.process.state() == "Z", False)
            continue
        rows += output.count(ROW[0])
        if mark in output:
            return rows


@one_core()
def keys(wrappers: dict[str, Wrapper], count: int) -> Costs:
    """They take turns at each key, since the machine's speed changes from second to second."""
    lines = [f"{number} {PHRASE}".strip() for number in range(count // len(PHRASE))]
    with ExitStack() as stack:
        terminals = {name: stack.enter_context(it.session(lines)) for name, it in wrappers.items()}
        # The first output may have come before the prompt.
        time.sleep(0.2)
        starts = {name: terminal.process.cpu_seconds() for name, terminal in terminals.items()}
        typed = dict.fromkeys(terminals, 0.0)
        for line in lines:
            for key in line:
                for name, terminal in terminals.items():
                    typed[name] += terminal.send(key).cpu_seconds
            for terminal in terminals.values():
                os.write(terminal.master, b"\r")
                read_through(terminal, b"> ")
            # What a wrapper does a moment after the prompt belongs to the line.
            time.sleep(0.05)
        spent = {name: it.process.cpu_seconds() - starts[name] for name, it in terminals.items()}
    return {
        "key": {name: cost / sum(map(len, lines)) for name, cost in typed.items()},
        "line": {name: cost / len(lines) for name, cost in spent.items()},
    }


def flood(wrapper: Wrapper, size: int) -> dict[str, float]:
    rows = size // len(ROW)
    (wrapper.home.parent / "flood").write_bytes(ROW * rows)
    with wrapper.session([]) as terminal:
        terminal.type("flood")
        start, cpu_before = time.monotonic(), terminal.process.cpu_seconds()
        os.write(terminal.master, b"\r")
        expect("rows shown", read_through(terminal, b"$"), rows)
        return {
            "output": time.monotonic() - start,
            "output-cpu": terminal.process.cpu_seconds() - cpu_before,
            "memory": terminal.process.peak_bytes(),
        }


def measure(wrappers: dict[str, Wrapper], size: int, runs: int) -> Costs:
    """The least of each cost. The wrappers take turns."""
    least: Costs = {}

    def note(job: str, name: str, cost: float) -> None:
        row = least.setdefault(job, {})
        row[name] = min(cost, row.get(name, cost))

    editors = {name: wrapper for name, wrapper in wrappers.items() if name != RELAY}
    for _ in range(runs):
        for job, row in keys(editors, 1000).items():
            for name, cost in row.items():
                note(job, name, cost)
        for name, wrapper in wrappers.items():
            note("small-memory", name, flood(wrapper, size // 100)["memory"])
            for job, cost in flood(wrapper, size).items():
                note(job, name, cost)
    return least


def print_table(costs: Costs, size: int) -> None:
    key, output, names = costs["key"], costs["output"], [OXLINE, PLAIN, RLWRAP, RELAY]
    is_fast = output[OXLINE] <= max(output[RLWRAP] / 2, output[RELAY] * 1.2)
    growth = costs["memory"][OXLINE] - costs["small-memory"][OXLINE]
    targets = {
        "key": ("1x", key[OXLINE] <= key[RLWRAP]),
        "output": ("2x, or the relay's time and 20%", is_fast),
        "memory": ("1 MB more than the next row", growth <= 1e6),
    }
    whole, part = amount(size, Unit.BYTES), amount(size // 100, Unit.BYTES)
    print_row(["Job", *names, "rlwrap / Oxline", "Target", "Met"])
    print("|---|" + "--:|" * 5 + "---|---|")
    for job, title, unit in [
        ("key", "A keystroke", Unit.SECONDS),
        ("line", "A line, typed and sent", Unit.SECONDS),
        ("output", f"{whole} of output, by the wall clock", Unit.SECONDS),
        ("output-cpu", "The same, in CPU time", Unit.SECONDS),
        ("memory", f"Peak memory after {whole}", Unit.BYTES),
        ("small-memory", f"Peak memory after {part}", Unit.BYTES),
    ]:
        row, (target, is_met) = costs[job], targets.get(job, ("", None))
        verdict = {True: "yes", False: "**no**", None: ""}[is_met]
        amounts = [amount(row.get(name), unit) for name in names]
        print_row([title, *amounts, times(row[RLWRAP] / row[OXLINE]), target, verdict])


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("launcher", type=Path, help="the oxline command, a release build")
    parser.add_argument("--runs", type=int, default=5, help="runs of each job (default: 5)")
    parser.add_argument("--quick", action="store_true", help="a hundredth of the output")
    options = parser.parse_args()
    rlwrap, launcher = shutil.which("rlwrap"), str(options.launcher.resolve())
    if rlwrap is None or not options.launcher.is_file():
        parser.error("rlwrap is not installed" if rlwrap is None else f"{launcher} is missing")
    if options.runs < 1:
        parser.error("--runs must be at least 1")

    version = subprocess.check_output([rlwrap, "--version"], text=True).strip()
    print(f"{machine()}\nAgainst {version}. Each figure is the least of {options.runs} runs.\n")
    size = 1_000_000 if options.quick else 100_000_000
    with tempfile.TemporaryDirectory(prefix="oxline-bench-") as folder:
        shared, source = Path(folder), Path(__file__).with_name("relay.c")
        subprocess.run([*COMPILER, "-O2", "-o", shared / "relay", source, "-lutil"], check=True)
        (shared / "program").write_text(f"#!/bin/sh{PROGRAM}")
        (shared / "program").chmod(0o755)
        commands = {
            OXLINE: [launcher, "--wrap"],
            PLAIN: [launcher, "--plain", "--wrap"],
            RLWRAP: [rlwrap],
            RELAY: [str(shared / "relay")],
        }
        wrappers = {
            name: Wrapper(command, Path(tempfile.mkdtemp(dir=shared)))
            for name, command in commands.items()
        }
        try:
            print_table(measure(wrappers, size, options.runs), size)
        except (TooSlow, WrongResult) as error:
            print(f"the benchmark has failed: {error!r}", file=sys.stderr)
            return 1
    return 0


if __name__ == "__main__":
    sys.exit(main())
