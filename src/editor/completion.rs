//! What completion needs to know of the editor, and the rows of its menu.

use super::Editor;
use crate::complete::listing::Order;
use crate::complete::menu::MenuLook;
use crate::complete::prefix::Comparison;
use crate::modern::theme::Role;

/// The menu takes half of the screen, or this many rows if that is more.
const USUAL_MENU_ROWS: usize = 6;

/// Reads a width as `atoi` does: text that is no number is 0. `None` if it is empty or negative.
fn width_in(value: &[u8]) -> Option<usize> {
    let text = String::from_utf8_lossy(value);
    let text = text.trim_ascii_start();
    let rest = text.strip_prefix(['+', '-']).unwrap_or(text);
    let digits = rest.bytes().take_while(u8::is_ascii_digit).count();
    if digits == 0 {
        return (!value.is_empty()).then_some(0);
    }
    let number: isize = text[..text.len() - rest.len() + digits].parse().ok()?;
    number.try_into().ok()
}

impl Editor {
    /// How the settings say that names are compared.
    pub fn completion_comparison(&self) -> Comparison {
        Comparison {
            encoding: self.line.encoding,
            ignores_case: self.settings.completion_ignore_case,
            maps_case: self.settings.completion_map_case,
        }
    }

    pub fn listing_order(&self) -> Order {
        let is_across = self.settings.shared.print_completions_horizontally.is_on();
        if is_across { Order::Across } else { Order::Down }
    }

    /// The cells that a listing or the menu may use.
    pub fn listing_width(&self) -> usize {
        let screen = self.screen_size().columns;
        let setting = usize::try_from(self.settings.completion_display_width).ok();
        // As in GNU readline, the host's `sh_get_env_value` is not asked.
        let variable = || width_in(std::env::var_os("COLUMNS")?.as_encoded_bytes());
        let fits = |&cells: &usize| cells <= screen;
        setting.filter(fits).or_else(|| variable().filter(fits)).unwrap_or(screen)
    }

    /// Brings the menu and its rows up to date with the line and the screen, or takes them away.
    #[inline]
    pub fn lay_out_completion_menu(&mut self) {
        if std::mem::take(&mut self.completion.menu_is_drawn) {
            self.decorations.below.clear();
        }
        if self.completion.menu.is_some() {
            self.lay_out_open_menu();
        }
    }

    #[inline(never)]
    fn lay_out_open_menu(&mut self) {
        let Some(mut menu) = self.completion.menu.take() else { return };
        // After an interrupt, a host may move down a row, empty the line and have it drawn again.
        let is_drawn_afresh = !self.is_line_shown();
        let is_abandoned = is_drawn_afresh && self.line.is_empty();
        if is_abandoned || !menu.follow(self.line.bytes(), self.completion_comparison()) {
            if is_drawn_afresh {
                self.output.extend(self.capability("cd").unwrap_or_default());
            }
            return;
        }
        let look = MenuLook {
            rows: self.room_below().min(USUAL_MENU_ROWS.max(self.screen_size().rows / 2)),
            cells: self.listing_width(),
            order: self.listing_order(),
            selection: self.style(Role::Selection),
            hint: self.style(Role::Hint),
        };
        self.decorations.below = menu.choices.rows(&look);
        (self.completion.menu, self.completion.menu_is_drawn) = (Some(menu), true);
    }

    /// Closes the menu and erases its rows at once. A selection stays in the line.
    pub fn close_completion_menu(&mut self) {
        self.completion.menu = None;
        if self.completion.menu_is_drawn {
            self.lay_out_completion_menu();
            if self.is_line_shown() {
                self.draw();
            }
        }
    }
}
