"""Line editing with Oxline.

    import oxline

    while (line := oxline.readline("> ")) != "quit":
        oxline.add_history(line)

The library holds one editor and one history for the whole process.
"""

from ._completion import Completer, set_completer, set_word_breaks
from ._editing import (
    Command,
    add_command,
    bind_key,
    get_cursor,
    get_line,
    get_variable,
    insert_text,
    parse_and_bind,
    read_init_file,
    redisplay,
    set_cursor,
    set_line,
    set_name,
)
from ._extensions import (
    AliasLookup,
    BlockTest,
    Highlighter,
    Suggester,
    add_command_name,
    add_variable_name,
    expand_prompt,
    print_above,
    remove_command_name,
    remove_variable_name,
    set_alias,
    set_alias_lookup,
    set_block_test,
    set_highlighter,
    set_job_count,
    set_journal_name,
    set_program,
    set_suggester,
    take_blocks_whole,
    use_journal,
)
from ._history import (
    add_history,
    append_history,
    clear_history,
    expand_history,
    get_history,
    read_history,
    remove_history,
    stifle_history,
    write_history,
)
from ._reading import readline

__all__ = [
    "AliasLookup",
    "BlockTest",
    "Command",
    "Completer",
    "Highlighter",
    "Suggester",
    "add_command",
    "add_command_name",
    "add_history",
    "add_variable_name",
    "append_history",
    "bind_key",
    "clear_history",
    "expand_history",
    "expand_prompt",
    "get_cursor",
    "get_history",
    "get_line",
    "get_variable",
    "insert_text",
    "parse_and_bind",
    "print_above",
    "read_history",
    "read_init_file",
    "readline",
    "redisplay",
    "remove_command_name",
    "remove_history",
    "remove_variable_name",
    "set_alias",
    "set_alias_lookup",
    "set_block_test",
    "set_completer",
    "set_cursor",
    "set_highlighter",
    "set_job_count",
    "set_journal_name",
    "set_line",
    "set_name",
    "set_program",
    "set_suggester",
    "set_word_breaks",
    "stifle_history",
    "take_blocks_whole",
    "use_journal",
    "write_history",
]
