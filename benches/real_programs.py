"""Real programs, timed whole: to the first prompt, or on through one line to the exit."""

import atexit
import functools
import importlib.util
import os
import shutil
import subprocess
import sys
import tempfile
from collections.abc import Callable
from dataclasses import dataclass
from enum import Enum
from pathlib import Path

from histories import history_file
from running import Command, Library, Terminal, at_prompt, expect

END_OF_INPUT = "\x04"
POSTGRES_TOOLS = max(
    (path.parent for path in Path("/usr/lib/postgresql").glob("*/bin/initdb")), default=None
)


class Until(Enum):
    PROMPT = "to the first prompt"
    EXIT = "through one line to the exit"


@dataclass(frozen=True)
class RealProgram:
    name: str
    is_installed: bool
    # The command, given the number of entries that it is to keep.
    command: Callable[[int], Command]
    history_name: str
    line: str
    # It cuts the file to its limit as it saves.
    truncates: bool


@functools.cache
def postgres_folder() -> Path:
    """Starts a scratch server, which listens only on a socket in that folder."""
    folder = Path(tempfile.mkdtemp(prefix="oxline-bench-postgres-"))
    atexit.register(shutil.rmtree, folder)
    # The server refuses to run as root.
    user = "postgres" if os.geteuid() == 0 else None
    if user:
        shutil.chown(folder, user)

    def tool(name: str, *arguments: str) -> None:
        command = [f"{POSTGRES_TOOLS}/{name}", "-D", "data", *arguments]
        environment = {"LC_ALL": "C"}
        subprocess.run(
            command, cwd=folder, env=environment, user=user, stdout=subprocess.DEVNULL, check=True
        )

    tool("initdb", "--no-sync", "--auth=trust", "--username=postgres")
    tool("pg_ctl", "--wait", "--log=log", "-o", f"-k {folder} -c listen_addresses=", "start")
    atexit.register(tool, "pg_ctl", "--mode=immediate", "stop")
    return folder


def python_command(_: int) -> Command:
    # From 3.13 on, Python has an editor of its own unless it is told otherwise.
    return Command([sys.executable, "-q"], {"PYTHON_BASIC_REPL": "1"})


def psql_command(entries: int) -> Command:
    options = ["--no-psqlrc", "--quiet", "--username=postgres", f"--set=HISTSIZE={entries}"]
    words = [f"{POSTGRES_TOOLS}/psql", *options, f"--host={postgres_folder()}"]
    # psql would look for its history in the account's home folder.
    return Command(words, {"PSQL_HISTORY": "{home}/.psql_history"})


PROGRAMS = [
    RealProgram(
        name="python",
        is_installed=importlib.util.find_spec("readline") is not None,
        command=python_command,
        history_name=".python_history",
        line="6 * 7",
        truncates=False,
    ),
    RealProgram(
        name="psql",
        is_installed=POSTGRES_TOOLS is not None,
        command=psql_command,
        history_name=".psql_history",
        line="select 6 * 7;",
        truncates=True,
    ),
]


def wait_for_editor(session: Terminal) -> None:
    """Sleeping is not enough, since psql also sleeps while its server answers."""
    while not session.is_editing():
        expect("the program is running", session.process.state() != "Z", True)
        session.wait_until_idle()
    session.wait_until_idle()


def whole_run(program: RealProgram, until: Until, library: Library, entries: int) -> float:
    original = history_file(library.folder.parent, entries, is_for_libedit=False).path
    path = library.folder / program.history_name
    shutil.copyfile(original, path)
    with at_prompt(library, program.command(entries)) as session:
        wait_for_editor(session)
        costs = {Until.PROMPT: session.process.cpu_seconds()}
        maps = Path(f"/proc/{session.process.pid}/maps").read_text()
        expect("the library is loaded", f" {library.path}\n" in maps, True)
        session.send(program.line + "\r")
        wait_for_editor(session)
        session.send(END_OF_INPUT)
        costs[Until.EXIT] = session.process.wait()
    lines = [*original.read_text("utf-8").splitlines(), program.line]
    kept = lines[-entries:] if program.truncates else lines
    expect("the history is saved", path.read_text("utf-8").splitlines() == kept, True)
    return costs[until]
