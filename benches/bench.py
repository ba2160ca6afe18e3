"""Runs one C program on Oxline, GNU readline and libedit in turn, and prints a Markdown table."""

import argparse
import ctypes
import math
import os
import platform
import re
import shlex
import subprocess
import sys
import tempfile
from collections.abc import Iterable, Sequence
from dataclasses import replace
from pathlib import Path

from jobs import GNU, JOBS, LIBEDIT, OXLINE, Job, Unit
from running import SONAME, Library, TooSlow, WrongResult

COMPILER = shlex.split(os.environ.get("CC", "cc"))
# Seconds of CPU time that one run may take. Some of libedit's jobs would take hours.
CPU_LIMITS = {OXLINE: 60.0, GNU: 20.0, LIBEDIT: 4.0}
# A library that is measured against itself differs by about this much.
NOISE = 0.05
# Ten times the work may cost this much more: it also outgrows the processor's caches.
STEEPEST_LINEAR = 15
PREFIXES: dict[Unit, list[tuple[float, str]]] = {
    Unit.SECONDS: [(1, "s"), (1e-3, "ms"), (1e-6, "µs"), (1e-9, "ns")],
    Unit.BYTES: [(1e9, "GB"), (1e6, "MB"), (1e4, "kB"), (1, "B")],
    Unit.COUNT: [(1, "")],
}

# A cost, or why there is none.
Result = float | TooSlow | WrongResult


def system_library(soname: str) -> Path:
    found = subprocess.check_output([*COMPILER, f"-print-file-name={soname}"], text=True)
    return Path(found.strip()).resolve()


def prepare(paths: dict[str, Path], folder: Path) -> dict[str, Library]:
    """Builds the host once. Each library is then found under GNU readline's soname."""
    host, source = folder / "host", Path(__file__).with_name("host.c")
    flags = ["-O2", "-Wall", "-Wextra", f"-I{source.parent.parent / 'include'}"]
    subprocess.run([*COMPILER, *flags, "-o", host, source, paths[GNU], "-ldl"], check=True)
    libraries = {
        name: Library(name, path, host, folder / str(number), CPU_LIMITS[name])
        for number, (name, path) in enumerate(paths.items())
    }
    for library in libraries.values():
        library.install()
    return libraries


def measure(job: Job, trials: Sequence[tuple[Library, int]], runs: int) -> list[Result]:
    """The least cost of each library and size. They take turns, to share any disturbance."""
    results: list[Result] = [math.inf] * len(trials)
    for _ in range(runs):
        for index, (library, size) in enumerate(trials):
            if isinstance(least := results[index], Exception):
                continue
            try:
                results[index] = min(least, job.run(library, size))
            except TooSlow as error:
                results[index] = error
            except WrongResult as error:
                print(f"{job.name} on {library.name}: {error}", file=sys.stderr)
                results[index] = error
    return results


def rounded(number: float, digits: int = 3) -> str:
    return f"{number:,.{max(0, digits - 1 - math.floor(math.log10(number or 1)))}f}"


def amount(result: Result | None, unit: Unit) -> str:
    if result is None:
        return ""
    if isinstance(result, Exception):
        return "too slow" if isinstance(result, TooSlow) else "wrong"
    least, name = next((pair for pair in PREFIXES[unit] if result >= pair[0]), PREFIXES[unit][-1])
    return f"{rounded(result / (1e3 if name == 'kB' else least))} {name}".rstrip()


def quotient(top: Result | None, bottom: Result | None) -> float | None:
    if isinstance(top, float | int) and isinstance(bottom, float | int):
        return top / bottom
    return None


def times(ratio: float | None) -> str:
    return "" if ratio is None else f"{rounded(ratio, 3 if ratio >= 1 else 2)}x"


def target(job: Job, costs: dict[str, Result]) -> list[str]:
    """The job's target, and whether it is met."""
    ours = costs[OXLINE]
    if job.ratio is not None:
        text = f"{job.ratio:g}x"
        shares = [quotient(quotient(costs[GNU], ours), job.ratio) or 0]
        if job.level_with_libedit and LIBEDIT in costs:
            text += ", and libedit's"
            shares.append(quotient(costs[LIBEDIT], ours) or 0)
        is_level = job.unit is Unit.SECONDS and min(shares) >= 1 - NOISE
        return [text, "yes" if min(shares) >= 1 else "within noise" if is_level else "**no**"]
    if job.ceiling is not None:
        text = re.sub(r"\.0+ ", " ", amount(job.ceiling, job.unit))
        return [f"under {text}", "yes" if (quotient(job.ceiling, ours) or 0) > 1 else "**no**"]
    return ["", ""]


def print_row(cells: Iterable[str]) -> None:
    print("|", " | ".join(cells), "|", flush=True)


def print_head(figures: list[str], words: list[str]) -> None:
    print_row(["Name", "Job", *figures, *words])
    print("|---|---|" + "--:|" * len(figures) + "---|" * len(words))


def label(job: Job) -> list[str]:
    return [f"`{job.name}`", job.title.format(f"{job.size:,}")]


def compare(jobs: list[Job], libraries: dict[str, Library], runs: int) -> list[Result]:
    """Prints the table of ratios. Returns the results that must not be failures."""
    print_head([OXLINE, GNU, LIBEDIT, "GNU / Oxline", "libedit / Oxline"], ["Target", "Met"])
    results = []
    for job in jobs:
        names = [name for name in job.libraries() if name in libraries]
        measured = measure(job, [(libraries[name], job.size) for name in names], runs)
        costs = dict(zip(names, measured, strict=True))
        amounts = [amount(costs.get(name), job.unit) for name in (OXLINE, GNU, LIBEDIT)]
        ratios = [times(quotient(costs.get(name), costs[OXLINE])) for name in (GNU, LIBEDIT)]
        print_row([*label(job), *amounts, *ratios, *target(job, costs)])
        results += [cost for name, cost in costs.items() if name != LIBEDIT]
    return results


def scale(jobs: list[Job], ours: Library, runs: int) -> list[Result]:
    """Prints how Oxline's cost grows with each job's size."""
    print_head(["A tenth", "That size", "Ten times", "First step", "Second step"], ["Linear"])
    results = []
    for job in (job for job in jobs if job.size):
        costs = measure(job, [(ours, job.size * tenths // 10) for tenths in (1, 10, 100)], runs)
        steps = [quotient(costs[1], costs[0]), quotient(costs[2], costs[1])]
        # A cost for each key or each entry added must not grow at all.
        steepest = STEEPEST_LINEAR / (10 if job.size_is_repeats else 1)
        is_linear = all(step is not None and step <= steepest for step in steps)
        amounts = [amount(cost, job.unit) for cost in costs]
        print_row([*label(job), *amounts, *map(times, steps), "yes" if is_linear else "**no**"])
        results += costs
    return results


def machine() -> str:
    models = re.findall(r"model name\s*: (.*)", Path("/proc/cpuinfo").read_text())
    return (
        f"{models[0] if models else platform.machine()}, {os.cpu_count()} cores,"
        f" Linux {platform.release().partition('-')[0]}, {' '.join(platform.libc_ver())},"
        f" load average {os.getloadavg()[0]:.1f}."
    )


def describe(paths: dict[str, Path], runs: int) -> str:
    gnu = ctypes.CDLL(str(paths[GNU]))
    version = ctypes.c_char_p.in_dll(gnu, "rl_library_version").value or b""
    peers = f"GNU readline {version.decode()}"
    if LIBEDIT in paths:
        peers += f" and {paths[LIBEDIT].name}"
    return f"{machine()}\nAgainst {peers}. Each figure is the least of {runs} runs.\n"


def main() -> int:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("library", type=Path, help="Oxline's shared library, a release build")
    parser.add_argument("jobs", nargs="*", help=f"any of: {' '.join(job.name for job in JOBS)}")
    parser.add_argument("--runs", type=int, default=5, help="runs of each job (default: 5)")
    parser.add_argument("--scale", action="store_true", help="vary each job's size instead")
    parser.add_argument("--quick", action="store_true", help="a hundredth of the larger jobs")
    parser.add_argument("--gnu", type=Path, help="GNU readline (default: the system's)")
    parser.add_argument("--libedit", type=Path, help="libedit (default: the system's, if any)")
    options = parser.parse_intermixed_args()
    if unknown := set(options.jobs) - {job.name for job in JOBS}:
        parser.error(f"no such job: {' '.join(sorted(unknown))}; --help lists them")
    if options.runs < 1:
        parser.error("--runs must be at least 1")

    paths = {
        OXLINE: options.library.resolve(),
        GNU: (options.gnu or system_library(SONAME)).resolve(),
        LIBEDIT: (options.libedit or system_library("libedit.so.2")).resolve(),
    }
    if not options.libedit and not paths[LIBEDIT].is_file():
        print("libedit is not installed, so its columns are empty", file=sys.stderr)
        del paths[LIBEDIT]
    for name, path in paths.items():
        if not path.is_file():
            parser.error(f"{name} is not at {path}")

    jobs = [job for job in JOBS if job.name in options.jobs or not options.jobs]
    if options.quick:
        jobs = [replace(job, size=max(job.size // 100, min(job.size, 1_000))) for job in jobs]
    print(describe(paths, options.runs))
    with tempfile.TemporaryDirectory(prefix="oxline-bench-") as folder:
        libraries = prepare(paths, Path(folder))
        if options.scale:
            results = scale(jobs, libraries[OXLINE], options.runs)
        else:
            results = compare(jobs, libraries, options.runs)
    return int(any(isinstance(result, Exception) for result in results))


if __name__ == "__main__":
    sys.exit(main())
