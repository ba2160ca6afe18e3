"""The jobs. Each does its work at a given size, checks the result, and returns one cost."""

import filecmp
import shutil
import subprocess
from collections.abc import Callable, Iterable
from dataclasses import dataclass
from enum import Enum
from functools import partial

import journals
from footprint import Event, key_count, private_memory, start_count
from histories import OLDEST, HistoryFile, history_file
from journals import MODERN
from real_programs import PROGRAMS, Until, whole_run
from running import Cost, Library, call, expect, one_core, terminal

OXLINE, GNU, LIBEDIT = "Oxline", "GNU readline", "libedit"

# 64 bytes, with an accent and wide characters.
PHRASE = "insert into notes (city, body) values ('Zürich', '東京 ok'); "
UP, DOWN, RIGHT, LEFT = "\x1b[A", "\x1b[B", "\x1b[C", "\x1b[D"
BACKSPACE, WORD_BACK = "\x7f", "\x1bb"
# The line that `add=` adds in host.c, and the one that `intrude=` does.
ADDED, INTRUDED = "make check", "elsewhere"


def control(letter: str) -> str:
    return chr(ord(letter) & 0x1F)


def phrases(size: int) -> str:
    """About `size` bytes of text."""
    return PHRASE * max(1, size // len(PHRASE.encode()))


def cpu(costs: Iterable[Cost]) -> float:
    return sum(cost.cpu_seconds for cost in costs)


def history(library: Library, entries: int) -> HistoryFile:
    return history_file(library.folder.parent, entries, library.name == LIBEDIT)


def start(library: Library, _: int) -> float:
    def once() -> float:
        with terminal(library) as session:
            spent = session.process.cpu_seconds()
            session.finish([""])
        return spent

    return min(once() for _ in range(10))


@one_core()
def keys(library: Library, count: int) -> float:
    lines = [PHRASE] * (count // len(PHRASE))
    typed = [key for line in lines for key in line + "\r"]
    with terminal(library) as session:
        costs = session.type(typed)
        session.finish([*lines, ""])
    return cpu(costs) / len(typed)


@one_core()
def long_line(library: Library, size: int) -> float:
    text, tail, typed = phrases(size), "and eight more words to move down by", "0123456789" * 10
    with terminal(library) as session:
        session.type([text + tail, WORD_BACK * len(tail.split())])
        costs = session.type(typed)
        session.finish([text + typed + tail])
    return cpu(costs) / len(typed)


def paste(before: str, after: str, library: Library, size: int) -> float:
    text = phrases(size)
    with terminal(library) as session:
        cost = session.send(before + text + after)
        session.finish([text])
    return cost.cpu_seconds


def script(library: Library, count: int) -> float:
    with terminal(library) as session:
        cost = session.send(f"{PHRASE}\r" * count)
        session.finish([PHRASE] * count + [""])
    return cost.cpu_seconds


def complete(library: Library, count: int) -> float:
    with terminal(library, f"candidates={count}") as session:
        session.send("co")
        cost = session.send("\t")
        expect("candidates taken", session.finish(["column_"])["generated"], [str(count)])
    return cost.cpu_seconds


def search(steps: list[str], library: Library, entries: int) -> float:
    with terminal(library, f"read={history(library, entries).path}", *steps) as session:
        costs = session.type([control("r"), *"limit 5%", control("g")])
        # A search that finds the oldest entry shows that searches go all the way.
        session.type([control("r"), *OLDEST[-5:], control("e")])
        session.finish([OLDEST])
    return cpu(costs)


def memory(steps: list[str], library: Library, entries: int) -> float:
    file = history(library, entries)
    with terminal(library, f"read={file.path}", *steps) as session:
        peak = session.process.peak_bytes()
        session.send(UP)
        session.finish([file.newest])
    return peak


def timed(library: Library, steps: list[str], length: int, newest: str) -> dict[str, list[str]]:
    report = call(library, *steps)
    expect("history_length", report["length"], [str(length)])
    expect("newest entry", report["newest"], [newest])
    return report


def seconds(report: dict[str, list[str]]) -> float:
    return float(report["seconds"][0])


def load_and(steps: str, library: Library, entries: int) -> float:
    """`steps` are those of host.c, with `read` standing for reading the file."""
    file = history(library, entries)
    words = [f"read={file.path}" if step == "read" else step for step in steps.split()]
    report = timed(library, words, entries, file.newest)
    if {"get", "list"} & set(words):
        expect("entries and bytes walked", report["walked"], [f"{entries} {file.text_bytes}"])
    return seconds(report)


def save(library: Library, entries: int) -> float:
    file, copy = history(library, entries), library.folder / "saved"
    copy.unlink(missing_ok=True)
    report = timed(library, [f"read={file.path}", "time", f"write={copy}"], entries, file.newest)
    expect("the copy is the same", filecmp.cmp(file.path, copy, shallow=False), True)
    return seconds(report)


def save_back(step: str, library: Library, entries: int) -> float:
    original, path = history(library, entries).path, library.folder / "saved"
    shutil.copyfile(original, path)
    first = f"intrude={path}" if step == "intrude" else step
    steps = [f"read={path}", first, "add=1", "time", f"write={path}"]
    report = timed(library, steps, entries + 1, ADDED)
    # Only Oxline keeps the other process's line.
    added = [INTRUDED, ADDED] if step == "intrude" and library.name == OXLINE else [ADDED]
    old, new = original.read_bytes(), path.read_bytes()
    expect("the old entries are kept", new.startswith(old), True)
    expect("new entries", new[len(old) :].decode().replace("\\040", " ").splitlines(), added)
    return seconds(report)


def share(library: Library, entries: int) -> float:
    prompts, path = 20, library.folder / "saved"
    shutil.copyfile(history(library, entries).path, path)
    steps = [f"read={path}", "time", *[f"share={path}"] * prompts]
    return seconds(timed(library, steps, entries + 2 * prompts, INTRUDED)) / prompts


def stifled(library: Library, limit: int) -> float:
    count = limit // 5
    steps = [f"read={history(library, limit).path}", f"stifle={limit}", "time", f"add={count}"]
    return seconds(timed(library, steps, limit, ADDED)) / count


def output(library: Library, _: int) -> float:
    """Types, corrects, moves, kills, yanks and recalls, on lines that fit and lines that wrap."""
    long = PHRASE * 2
    edits = [
        ([*"git comit", *[LEFT] * 2, "m", control("e"), *" -a"], "git commit -a"),
        ([*"echo one twp", BACKSPACE, "o", control("a"), *"time "], "time echo one two"),
        ([*"cp old new", control("w"), WORD_BACK, control("y"), " ", control("k")], "cp new "),
        ([*long, control("a"), *[RIGHT] * 7, *"or fail "], f"{long[:7]}or fail {long[7:]}"),
        ([*long, control("a"), *[control("d")] * 7, control("e")], long[7:]),
        ([*[UP] * 30, *[DOWN] * 30, *"exit"], "exit"),
    ]
    with terminal(library, f"read={history(library, 100).path}") as session:
        costs = session.type([key for typed, _ in edits for key in [*typed, "\r"]])
        session.finish([line for _, line in edits] + [""])
    return sum(cost.output_bytes for cost in costs)


def stripped_size(library: Library, _: int) -> float:
    stripped = library.folder / "stripped"
    subprocess.run(["strip", "-o", stripped, library.path], check=True)
    return stripped.stat().st_size


def modern_typing(library: Library, entries: int) -> float:
    """The mean key of lines that follow a suggestion, and then part from every entry."""
    lines = ["select id, city from customers where city = 'Genève' limit 5"] * 20
    typed = [key for line in lines for key in line + "\r"]
    inputrc = MODERN if library.name == OXLINE else ""
    with terminal(library, f"read={history(library, entries).path}", inputrc=inputrc) as session:
        costs = session.type(typed)
        session.finish([*lines, ""])
    return cpu(costs) / len(typed)


def modern_key(steps: list[str], library: Library, entries: int) -> float:
    """The slowest key of a line that no entry starts with, and of one that only the oldest does."""
    unknown, file = "select id, city from suppliers where id = (1 + 2)", history(library, entries)
    with terminal(library, f"read={file.path}", *steps, inputrc=MODERN) as session:
        costs = session.type([*unknown, "\r", *OLDEST[:8], RIGHT])
        session.finish([unknown, OLDEST])
    return max(cost.cpu_seconds for cost in costs)


@one_core()
def block_key(library: Library, count: int) -> float:
    """The slowest key while lines of Python are added in the middle and at the end of a block."""
    body = [
        "    for number, name in enumerate(sorted(names, key=len)):  # shortest first",
        "        if name.startswith(('_', 'test')) and number % 2 == 0:",
        '            totals[name] = totals.get(name, 0) + 1.5 * len(f"{name}!")',
        "    print('done', totals, sep='\\n')",
    ]
    block = ["def report(names, totals):", *body * (count // len(body))]
    middle = 1 + len(body) * (count // len(body) // 2)
    added = ["    if f(a, [1]):", "        b = 'c'", "    else:", "        d"]
    typed = [*"\rif f(a, [1]):\rb = 'c'\relse:\r", BACKSPACE, "\t", "d"]
    inputrc = MODERN + "set highlight-language python\n"
    with terminal(library, inputrc=inputrc) as session:
        session.send("\x1b[200~" + "\n".join(block) + "\x1b[201~")
        costs = session.type(typed)
        session.type([UP * (len(block) + len(added) - middle)])
        costs += session.type([control("e"), *typed, UP, DOWN])
        session.type([control("e") * 2, "\r"])
        session.finish([*block[:middle], *added, *block[middle:], *added, ""])
    return max(cost.cpu_seconds for cost in costs)


def fuzzy(measure: Callable[[Cost], float], library: Library, entries: int) -> float:
    """The slowest key of a query that many entries match, and of one that only the oldest does."""
    with terminal(library, f"read={history(library, entries).path}", inputrc=MODERN) as session:
        costs = session.type([control("r"), *"sel cust 77", control("g")])
        costs += session.type([control("r"), *"vac frz", "\r"])
        session.finish([OLDEST])
    return max(map(measure, costs))


class Unit(Enum):
    SECONDS = "s"
    BYTES = "B"
    COUNT = ""


@dataclass(frozen=True)
class Job:
    name: str
    # `{}` stands for the size.
    title: str
    run: Callable[[Library, int], float]
    # 0 for a job that has no size.
    size: int = 0
    # GNU readline's cost over ours should be at least this.
    ratio: float | None = None
    # Our cost should be under this.
    ceiling: float | None = None
    unit: Unit = Unit.SECONDS
    is_ours_alone: bool = False
    # We should cost no more than libedit, too.
    level_with_libedit: bool = False
    # The cost is that of one repeat, and the size sets how many there are.
    size_is_repeats: bool = False

    def libraries(self) -> list[str]:
        if self.is_ours_alone:
            return [OXLINE]
        return [OXLINE, GNU] if self.name in NOT_FOR_LIBEDIT else [OXLINE, GNU, LIBEDIT]


MILLION = 1_000_000
PROGRAM_JOBS = [
    Job(
        f"{program.name}-{until.name.lower()}",
        f"{program.name} with {{}} entries, {until.value}",
        partial(whole_run, program, until),
        100_000,
        1,
    )
    for program in PROGRAMS
    if program.is_installed
    for until in Until
]
# libedit has no bracketed paste and no `read_history_range`, its `C-r` searches differently, its
# state lacks the length, and the real programs are not built for it.
NOT_FOR_LIBEDIT = {"paste", "share", "search", "list-search", "load-state", "typing"}
NOT_FOR_LIBEDIT |= {job.name for job in PROGRAM_JOBS}
JOBS = [
    Job("start", "Process start to first prompt", start, ratio=1),
    Job("keys", "A keystroke, mean of {}", keys, 1_000, 1, size_is_repeats=True),
    *(
        Job(name, title, run, ratio=1, unit=Unit.COUNT)
        for word, what, event in [
            ("work", "Instructions", Event.INSTRUCTIONS),
            ("calls", "System calls", Event.SYSTEM_CALLS),
        ]
        for name, title, run in [
            (f"start-{word}", f"{what} to start, prompt and exit", partial(start_count, event)),
            (f"key-{word}", f"{what} for a keystroke", partial(key_count, event, PHRASE)),
        ]
    ),
    Job("private", "Private memory at the first prompt", private_memory, 0, 0.87, unit=Unit.BYTES),
    Job("long-line", "A keystroke inside a line of {} bytes", long_line, 11_000, 5),
    Job(
        "paste",
        "Bracketed paste of {} bytes",
        partial(paste, "\x1b[200~", "\x1b[201~"),
        MILLION,
        8,
    ),
    Job("raw-paste", "Unbracketed paste of {} bytes", partial(paste, "", ""), 100_000, 2.2),
    Job("script", "{} pasted lines", script, 2_000, 2),
    Job("complete", "TAB over {} candidates", complete, 200_000, 4, level_with_libedit=True),
    Job("search", "`C-r` that misses in {} entries", partial(search, []), MILLION, 10),
    Job("load", "`read_history`, {} entries", partial(load_and, "time read"), MILLION, 5),
    Job("save", "`write_history`, {} entries", save, MILLION, 1.5),
    Job(
        "stifle",
        "Adding to a full history of {}",
        stifled,
        100_000,
        110,
        level_with_libedit=True,
        size_is_repeats=True,
    ),
    Job("share", "Append a line and read the others' new ones, {} entries", share, 100_000, 3),
    Job("memory", "Peak memory, {} entries", partial(memory, []), MILLION, 2.5, unit=Unit.BYTES),
    *(
        Job(name, title, partial(load_and, steps), MILLION, 1)
        for name, title, steps in [
            ("load-list", "Load {} entries and walk `history_list`", "time read list"),
            ("first-list", "First walk of `history_list` alone, {}", "read time list"),
            ("list", "Later walk of `history_list`, {}", "read list time list"),
            ("load-get", "Load {} entries and `history_get` each", "time read get"),
            ("first-get", "First `history_get` of each alone, {}", "read time get"),
            ("get", "Later `history_get` of each, {}", "read get time get"),
        ]
    ),
    Job(
        "load-state",
        "Load {} entries and ask the length, as Python does",
        partial(load_and, "time read state"),
        MILLION,
        2,
    ),
    Job("list-search", "`C-r` after `history_list`, {}", partial(search, ["list"]), MILLION, 1),
    Job(
        "list-save", "Saving back after `history_list`, {}", partial(save_back, "list"), MILLION, 1
    ),
    Job(
        "list-memory",
        "Peak memory after `history_list`, {}",
        partial(memory, ["list"]),
        MILLION,
        1,
        unit=Unit.BYTES,
    ),
    Job(
        "merge",
        "Saving back to a file that has grown, {}",
        partial(save_back, "intrude"),
        MILLION,
        2,
    ),
    *PROGRAM_JOBS,
    Job("output", "Sent to the terminal in ordinary editing", output, ratio=1, unit=Unit.BYTES),
    Job("size", "Stripped library", stripped_size, unit=Unit.BYTES),
    Job("typing", "Modern: a keystroke, mean over 20 lines, {} entries", modern_typing, MILLION, 6),
    Job(
        "block",
        "Modern: slowest key in a block of {} lines of Python",
        block_key,
        500,
        ceiling=1e-3,
        is_ours_alone=True,
    ),
    *(
        Job(name, title, run, size, ceiling=ceiling, is_ours_alone=True)
        for name, title, run, size, ceiling in [
            ("modern", "Modern: slowest key, {} entries", partial(modern_key, []), MILLION, 1e-3),
            (
                "list-modern",
                "Modern: slowest key after `history_list`, {}",
                partial(modern_key, ["list"]),
                MILLION,
                1e-3,
            ),
            (
                "fuzzy",
                "Fuzzy search: slowest answer to a key, {} entries",
                partial(fuzzy, lambda cost: cost.first_answer),
                MILLION,
                50e-3,
            ),
            (
                "fuzzy-all",
                "Fuzzy search: slowest key, ranking all {}",
                partial(fuzzy, lambda cost: cost.cpu_seconds),
                MILLION,
                None,
            ),
        ]
    ),
    Job(
        "journal-start",
        "Journal: start-up with {} entries, in percent of none",
        journals.start,
        100_000,
        ceiling=110,
        unit=Unit.COUNT,
        is_ours_alone=True,
        size_is_repeats=True,
    ),
    Job(
        "journal-writes",
        "Journal: writes for an accepted line, mean of {}",
        journals.writes,
        500,
        ceiling=1.01,
        unit=Unit.COUNT,
        is_ours_alone=True,
        size_is_repeats=True,
    ),
    *(
        Job(name, f"Journal: {title}", run, MILLION, ceiling=ceiling, is_ours_alone=True)
        for name, title, run, ceiling in [
            (
                "journal-key",
                "slowest answer to a key, {} entries",
                partial(journals.key, lambda cost: cost.first_answer),
                1e-3,
            ),
            (
                "journal-key-all",
                "slowest key, searching all {} for a suggestion",
                partial(journals.key, lambda cost: cost.cpu_seconds),
                None,
            ),
            (
                "journal-fuzzy",
                "slowest answer to a key of a search, {} entries",
                partial(journals.fuzzy, lambda cost: cost.first_answer),
                50e-3,
            ),
            (
                "journal-fuzzy-all",
                "slowest key of a search, ranking all {}",
                partial(journals.fuzzy, lambda cost: cost.cpu_seconds),
                None,
            ),
        ]
    ),
]
