//! Prompts in the format of `PS1`.

use super::surroundings::Host;
use super::tell;
use crate::editor::State;
use crate::session::{Abort, Session};
use crate::shell::{self, Fault, FormattedPrompt, QuoteContext, Surroundings, prompt};
use crate::text::Encoding;

/// There is always a prompt: after a fault, it is what the steps before the fault gave.
pub async fn expand_prompt(
    session: &Session,
    format: &[u8],
    host_prompt: Option<&[u8]>,
) -> Vec<u8> {
    let host = Host { session, may_substitute: true, prompt: host_prompt };
    let (text, fault) = match prompt::decode(format, &host.facts(), Encoding::of_locale()) {
        Ok(source) => match shell::expand(&host, &source, QuoteContext::Prompt).await {
            Ok(text) => return text,
            Err(fault) => (source.bytes().to_vec(), fault),
        },
        Err(fault) => (format.to_vec(), fault),
    };
    let mut editor = session.editor();
    if let Fault::Refused(reason) = &fault
        && editor.shell.last_prompt_fault.as_ref() != Some(&fault)
    {
        tell(&mut editor, &[b"prompt: ", &reason[..]].concat());
    }
    editor.shell.last_prompt_fault = Some(fault);
    text
}

/// The prompt that `prompt-format` makes of the host's, or `None` to keep the host's.
pub async fn format_prompt(
    session: &Session,
    host_prompt: Option<&[u8]>,
) -> Result<Option<Vec<u8>>, Abort> {
    let (format, original) = {
        let editor = session.editor();
        let Some(format) = editor.settings.prompt_format.clone() else { return Ok(None) };
        // gdb and bluez install a handler with no prompt while they do not want one shown.
        let is_hidden = host_prompt.is_none() && editor.vars.is(State::Callback);
        if format.is_empty() || is_hidden || editor.screen.vars.already_prompted.is_on() {
            return Ok(None);
        }
        // A host that saved `rl_prompt` hands our own work back.
        let last = editor.shell.last_prompt.as_ref();
        let last = last.filter(|last| Some(&last.formatted[..]) == host_prompt);
        (format, last.map_or(host_prompt.unwrap_or_default(), |last| &last.original).to_vec())
    };
    let formatted = expand_prompt(session, &format, Some(&original)).await;
    session.editor().shell.last_prompt =
        Some(FormattedPrompt { original, formatted: formatted.clone() });
    Ok(Some(formatted))
}
