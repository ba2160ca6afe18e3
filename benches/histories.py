"""Makes the history files that jobs read."""

import functools
import random
from dataclasses import dataclass
from pathlib import Path

# The oldest entry. No other has a `z` or a `k`, so a search for it goes through them all.
OLDEST = "vacuum freeze kiosk"
COMMANDS = [
    "cd ../build",
    "git log --oneline -n",
    "select id, city from customers where region = 'Côte-Nord' limit",
    "print(len(rows), '件')",
    "grep -rn TODO src | head -n",
    "update invoices set paid = true where id =",
    "p *frame",
]


@dataclass(frozen=True)
class HistoryFile:
    path: Path
    # The length of all its entries together.
    text_bytes: int
    newest: str


def for_libedit(line: str) -> str:
    return line.replace(" ", "\\040")


@functools.cache
def history_file(folder: Path, entries: int, is_for_libedit: bool) -> HistoryFile:
    """The same entries every time. libedit reads only its own format."""
    encode = for_libedit if is_for_libedit else str
    starts = [f"{command} " for command in COMMANDS]
    encoded = [encode(start) for start in starts]
    sizes = [len(start.encode()) for start in starts]
    picks = random.Random(0).choices(range(len(starts)), k=entries - 1)
    path = folder / f"history-{entries}{'-libedit' if is_for_libedit else ''}"
    with path.open("w", encoding="utf-8") as file:
        file.write(("_HiStOrY_V2_\n" if is_for_libedit else "") + encode(OLDEST) + "\n")
        file.writelines(f"{encoded[pick]}{number}\n" for number, pick in enumerate(picks))
    text_bytes = sum(sizes[pick] + len(str(number)) for number, pick in enumerate(picks))
    return HistoryFile(path, len(OLDEST) + text_bytes, f"{starts[picks[-1]]}{len(picks) - 1}")
