//! Printing the matches below the line.

use super::{files, tilde};
use crate::complete::colors::FileColors;
use crate::complete::files::{is_folder, join, last_component, mark};
use crate::complete::listing::{GAP, Grid, Order, show, width};
use crate::complete::word::{Syntax, Word};
use crate::editor::{Editor, State};
use crate::session::{Abort, Session};
use crate::sys::completion::matches::{Lent, Matches};
use crate::sys::malloc::MallocText;

/// How many dots stand for a common prefix that is left out.
const ELLIPSIS: usize = 3;

/// Output is sent in pieces of about this size, so that an interrupt is seen in time.
const PIECE: usize = 4096;

/// The part of a match that is shown: of a path, the last component.
pub fn label<'a>(editor: &Editor, text: &'a [u8]) -> &'a [u8] {
    &text[if editor.completion.vars.are_files.is_on() { last_component(text) } else { 0 }..]
}

/// Whether the user is asked before this many matches are listed.
pub fn needs_consent(editor: &Editor, count: usize) -> bool {
    let limit = editor.settings.shared.completion_query_items.get();
    limit > 0 && count >= limit as usize
}

/// Reads `LS_COLORS`. A fault in it turns `colored-stats` off.
pub fn read_colors(editor: &mut Editor) {
    let (file_colors, faults) =
        FileColors::parse(&editor.environment.get("LS_COLORS").unwrap_or_default());
    faults.iter().for_each(|fault| editor.report(fault.as_bytes()));
    editor.settings.colored_stats &= faults.is_empty();
    editor.completion.file_colors = Some(file_colors);
}

/// Reads `LS_COLORS` if a setting needs it and it has not been read.
pub fn prepare_colors(editor: &mut Editor) {
    let needed = editor.settings.colored_stats || editor.settings.colored_completion_prefix;
    if needed && editor.completion.file_colors.is_none() {
        read_colors(editor);
    }
}

/// Lists the matches, or has the host do so, and gives them back.
pub async fn print(
    session: &Session,
    syntax: Syntax,
    mut matches: Matches,
) -> Result<Option<Matches>, Abort> {
    matches.sort_if_due();
    let count = matches.candidates.len();
    let (vars, widest, asks) = {
        let mut editor = session.editor();
        prepare_colors(&mut editor);
        editor.move_to_last_row();
        let cells = |text: &MallocText| width(label(&editor, text.bytes()), editor.line.encoding);
        let widest = matches.candidates.iter().map(cells).max().unwrap_or(0);
        (editor.completion.vars, widest, needs_consent(&editor, count))
    };
    if matches.is_single() {
        session.editor().output.push(b'\n');
        print_match(session, syntax, matches.replacement.bytes(), Prefix::Plain).await?;
        session.editor().output.push(b'\n');
    } else if let Some(hook) = vars.displayer.get() {
        let call = async |lent: Lent<'_>| {
            session.outside(move |outside| outside.call_displayer(hook, lent, count, widest)).await
        };
        let (matches, result) = Lent::during(matches, call).await;
        return result.map(|()| matches);
    } else if asks && !consents(session, count).await? {
        session.editor().output.push(b'\n');
    } else {
        // If duplicates were dropped, the matches have been sorted already.
        matches.sort_is_due = !vars.drop_duplicates.is_on() && vars.sort.is_on();
        matches.sort_if_due();
        print_columns(session, syntax, &matches, widest).await?;
    }
    session.draw_afresh().await?;
    Ok(Some(matches))
}

async fn consents(session: &Session, count: usize) -> Result<bool, Abort> {
    let question = format!("\nDisplay all {count} possibilities? (y or n)");
    session.editor().output.extend(question.bytes());
    Ok(read_answer(session, Question::ListAll).await? == ListingAnswer::Yes)
}

#[derive(Clone, Copy, PartialEq, Eq)]
enum Question {
    ListAll,
    MoreRows,
}

#[derive(PartialEq, Eq)]
enum ListingAnswer {
    Yes,
    No,
    OneRow,
}

async fn read_answer(session: &Session, question: Question) -> Result<ListingAnswer, Abort> {
    let paging = question == Question::MoreRows;
    // As in GNU readline 8.2, the callback interface takes the answer to be yes, and does not wait.
    if session.vars.is(State::Callback) {
        return Ok(ListingAnswer::Yes);
    }
    loop {
        match session.read_answer().await? {
            Some(b'y' | b'Y' | b' ') => return Ok(ListingAnswer::Yes),
            Some(b'n' | b'N' | 0x7f) => return Ok(ListingAnswer::No),
            Some(b'q' | b'Q') if paging => return Ok(ListingAnswer::No),
            Some(b'\n' | b'\r') if paging => return Ok(ListingAnswer::OneRow),
            Some(0x07) => {
                if paging {
                    session.editor().erase_row()
                } else {
                    session.editor().output.push(b'\n')
                }
                return session.draw_afresh().await.and(Err(Abort));
            }
            None => return Err(Abort),
            Some(key) if session.leave_if_paste(key).await? => return Ok(ListingAnswer::No),
            Some(_) => session.editor().ding(),
        };
    }
}

/// How the bytes that all labels start with are shown.
#[derive(Clone, Copy)]
enum Prefix {
    Plain,
    Elided(usize),
    Colored(usize),
}

/// How the common prefix is shown, and how wide the `widest` label then is.
fn prefix_style(editor: &Editor, common: &[u8], widest: usize) -> (Prefix, usize) {
    let common = label(editor, common);
    let inside_folder = editor.completion.vars.are_files.is_on() && common.ends_with(b"/");
    let cells = width(common, editor.line.encoding);
    let longest_shown = editor.settings.shared.completion_prefix_display_length.get();
    if common.is_empty() || inside_folder || cells > widest {
        (Prefix::Plain, widest)
    } else if longest_shown > 0 && cells > ELLIPSIS.max(longest_shown as usize) {
        (Prefix::Elided(common.len()), widest - cells + ELLIPSIS)
    } else if editor.settings.colored_completion_prefix {
        let is_long = longest_shown > 0 && common.len() > longest_shown as usize;
        (if is_long { Prefix::Elided(common.len()) } else { Prefix::Colored(common.len()) }, widest)
    } else {
        (Prefix::Plain, widest)
    }
}

/// `rl_display_match_list`.
pub async fn print_columns(
    session: &Session,
    syntax: Syntax,
    matches: &Matches,
    widest: usize,
) -> Result<(), Abort> {
    let (prefix, pitch, grid) = {
        let mut editor = session.editor();
        prepare_colors(&mut editor);
        editor.completion.interrupted = false;
        editor.output.push(b'\n');
        let (prefix, widest) = prefix_style(&editor, matches.replacement.bytes(), widest);
        let order = editor.listing_order();
        let grid = Grid::new(matches.candidates.len(), widest + GAP, editor.listing_width(), order);
        (prefix, widest + GAP, grid)
    };
    let mut rows_on_page = 0;
    for row in 0..grid.rows {
        for (column, index) in (0..).map_while(|column| grid.index(row, column)).enumerate() {
            let cells =
                print_match(session, syntax, matches.candidates[index].bytes(), prefix).await?;
            if column + 1 < grid.columns
                && !(grid.order == Order::Across && index + 1 == grid.count)
            {
                let padding = std::iter::repeat_n(b' ', pitch.saturating_sub(cells).max(1));
                session.editor().output.extend(padding);
            }
        }
        session.editor().output.push(b'\n');
        rows_on_page += 1;
        if row + 1 < grid.rows && !goes_on(session, &mut rows_on_page).await? {
            break;
        }
    }
    Ok(())
}

/// Between two rows: acts on signals, and waits at the end of a page. False ends the listing.
async fn goes_on(session: &Session, rows_on_page: &mut usize) -> Result<bool, Abort> {
    let page_is_full = {
        let mut editor = session.editor();
        if editor.output.len() >= PIECE {
            editor.flush();
        }
        editor.settings.page_completions && *rows_on_page + 1 >= editor.screen_size().rows
    };
    session.check_signals().await?;
    if page_is_full && !session.editor().completion.interrupted {
        session.editor().output.extend(b"--More--");
        let answer = read_answer(session, Question::MoreRows).await?;
        session.editor().erase_row();
        match answer {
            ListingAnswer::Yes => *rows_on_page = 0,
            ListingAnswer::OneRow => *rows_on_page -= 1,
            ListingAnswer::No => return Ok(false),
        }
    }
    Ok(!session.editor().completion.interrupted)
}

/// What the settings add to a match's label.
#[derive(Default)]
pub struct Trimmings {
    pub color: Option<Vec<u8>>,
    pub mark: Option<u8>,
}

/// The path at which a listed match is found.
async fn path_of(session: &Session, syntax: Syntax, text: &[u8]) -> Result<Vec<u8>, Abort> {
    let (folder, name) = text.split_at(last_component(text));
    let Some(folder) = folder.strip_suffix(b"/") else { return tilde::expand(session, text).await };
    let mut folder = match folder {
        b"" => b"/".to_vec(),
        b"/" => b"//".to_vec(),
        _ => tilde::expand(session, folder).await?,
    };
    let hook = session.editor().completion.vars.folder_completion_hook.get();
    files::apply_hook(session, hook.filter(|_| syntax == Syntax::Host), &mut folder).await?;
    Ok(join(&folder, name))
}

pub async fn trimmings(session: &Session, syntax: Syntax, text: &[u8]) -> Result<Trimmings, Abort> {
    let (are_files, colors, marks_all, marks_folders) = {
        let editor = session.editor();
        let (settings, are_files) = (&editor.settings, editor.completion.vars.are_files.is_on());
        let marks_all = are_files && settings.shared.visible_stats.is_on();
        let marks_folders = are_files && settings.shared.mark_directories.is_on();
        (are_files, settings.colored_stats, marks_all, marks_folders)
    };
    let has_folder_hook = session.editor().completion.vars.folder_completion_hook.get().is_some();
    let mut trimmings = Trimmings::default();
    if !(colors || marks_all || marks_folders) {
        return Ok(trimmings);
    }
    let path = if are_files { path_of(session, syntax, text).await? } else { text.to_vec() };
    // When all that is needed is a folder's slash, GNU readline calls the stat hook only for a
    // match with a folder part, and only if the host has no folder hook.
    let slash_is_hooked = last_component(text) > 0 && !has_folder_hook;
    let hooked = if colors || marks_all || slash_is_hooked {
        files::for_stat(session, syntax, path.clone()).await?
    } else {
        Vec::new()
    };
    if marks_all {
        trimmings.mark = mark(&hooked);
    } else if marks_folders && is_folder(if slash_is_hooked { &hooked } else { &path }) {
        trimmings.mark = Some(b'/');
    }

    if colors && let Some(file_colors) = &session.editor().completion.file_colors {
        trimmings.color = file_colors.of_file(&hooked).map(<[u8]>::to_vec);
    }
    Ok(trimmings)
}

/// Returns the cells that the match took.
async fn print_match(
    session: &Session,
    syntax: Syntax,
    text: &[u8],
    prefix: Prefix,
) -> Result<usize, Abort> {
    let Trimmings { color, mark } = trimmings(session, syntax, text).await?;
    let editor = &mut *session.editor();
    let mut rest = label(editor, text);
    let (encoding, output) = (editor.line.encoding, &mut editor.output);
    let file_colors = editor.completion.file_colors.as_ref();
    let mut cells = usize::from(mark.is_some());
    if let (Prefix::Colored(len), Some(file_colors)) = (prefix, file_colors)
        && let Some(common) = rest.split_off(..len)
    {
        file_colors.start(file_colors.of_prefix(), output);
        cells += show(common, encoding, output);
        file_colors.end(output);
    }
    let file_colors = file_colors.filter(|_| editor.settings.colored_stats);
    file_colors.inspect(|file_colors| file_colors.start(color.as_deref(), output));
    if let Prefix::Elided(len) = prefix
        && len < rest.len()
    {
        rest = &rest[len..];
        output.extend([if rest[0] == b'.' { b'_' } else { b'.' }; ELLIPSIS]);
        cells += ELLIPSIS;
    }
    cells += show(rest, encoding, output);
    file_colors.inspect(|file_colors| file_colors.end(output));
    output.extend(mark);
    Ok(cells)
}

/// Prints the matches for another program to read.
pub async fn export(
    session: &Session,
    word: &Word,
    matches: Option<&Matches>,
) -> Result<(), Abort> {
    {
        let editor = &mut *session.editor();
        editor.leave_line();
        let texts =
            matches.iter().flat_map(|all| [&all.replacement].into_iter().chain(&all.candidates));
        let count = texts.clone().count().to_string();
        let span = format!("{}:{}", word.start, word.end());
        let heading = [count.as_bytes(), &word.text, span.as_bytes()];
        for row in heading.into_iter().chain(texts.map(|text| text.bytes())) {
            show(row, editor.line.encoding, &mut editor.output);
            editor.output.push(b'\n');
        }
    }
    session.draw_afresh().await
}
