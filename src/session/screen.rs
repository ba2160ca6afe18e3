//! Drawing that may go through the host's redisplay function.

use super::{Abort, Session, rarely};
use crate::editor::State;
use crate::editor::screen::Resized;

impl Session {
    pub async fn redisplay(&self) -> Result<(), Abort> {
        if self.editor().drawing_involves_host() {
            return rarely(self.redisplay_with_host()).await;
        }
        let mut editor = self.editor();
        editor.lay_out_completion_menu();
        if editor.is_decorating() {
            editor.decorate();
        }
        editor.draw();
        Ok(())
    }

    async fn redisplay_with_host(&self) -> Result<(), Abort> {
        self.decorate().await?;
        let custom = self.editor().custom_redisplay();
        match custom {
            Some(hook) => self.outside(move |outside| outside.call_plain(hook)).await,
            None => {
                self.editor().draw();
                Ok(())
            }
        }
    }

    /// `rl_redisplay`, which hosts call from their own redisplay function.
    pub async fn draw(&self) -> Result<(), Abort> {
        self.decorate().await?;
        self.editor().draw();
        Ok(())
    }

    /// The first draw of a line, which respects `rl_already_prompted` and prints the prompt
    /// even when echo is off.
    pub async fn show_prompt(&self) -> Result<(), Abort> {
        {
            let mut editor = self.editor();
            let vars = editor.screen.vars;
            let is_prompted = vars.already_prompted.is_on() && !vars.prompt.get().is_null();
            editor.start_afresh();
            if !self.vars.echoing.is_on() && editor.custom_redisplay().is_none() {
                if !is_prompted {
                    editor.print_prompt();
                }
                return Ok(());
            }
            if is_prompted {
                editor.on_new_line_with_prompt();
            }
        }
        self.redisplay().await
    }

    /// `rl_forced_update_display`.
    pub async fn draw_afresh(&self) -> Result<(), Abort> {
        self.editor().start_afresh();
        self.redisplay().await
    }

    /// `rl_redraw_prompt_last_line`.
    pub async fn draw_from_last_prompt_line(&self) -> Result<(), Abort> {
        self.editor().on_new_line();
        self.redisplay().await
    }

    /// The `redraw-current-line` command.
    pub async fn refresh_line(&self) -> Result<(), Abort> {
        self.editor().erase_line();
        self.redisplay().await
    }

    /// `rl_resize_terminal`.
    pub async fn resize(&self) -> Result<(), Abort> {
        let resized = self.editor().note_resize();
        match resized {
            Resized::MustRedraw => self.redisplay().await,
            Resized::NothingToDraw => Ok(()),
        }
    }

    pub async fn message(&self, text: &[u8]) -> Result<(), Abort> {
        self.editor().set_message(text);
        self.redisplay().await
    }

    pub async fn clear_message(&self) -> Result<(), Abort> {
        self.editor().remove_message();
        self.redisplay().await
    }

    /// `rl_clear_message`, which spares the prompt of a search or an argument: rlwrap calls it
    /// before every key.
    pub async fn clear_host_message(&self) -> Result<(), Abort> {
        let modes = [State::IncrementalSearch, State::NonIncrementalSearch, State::NumericArgument];
        if modes.into_iter().any(|mode| self.vars.is(mode)) {
            return self.redisplay().await;
        }
        self.clear_message().await
    }
}
