//! Text that the program printed before the prompt, on its row, survives.

use super::properties::{Gesture, TERMINALS, fresh, step, take};
use super::*;
use crate::testing::seeded;
use proptest::collection::vec;
use proptest::prelude::*;
use proptest::sample::select;

/// A screen with `rows_above` rows of output, and then `question` with no newline.
fn asking(question: &str, rows_above: usize, mut rig: Rig) -> Rig {
    rig.emulator.process(format!("{}{question}", "out\r\n".repeat(rows_above)).as_bytes());
    rig
}

/// Leaves out what erases from the margin: a resize, and a prompt with a carriage return.
fn edits() -> impl Strategy<Value = Vec<Gesture>> {
    let erases = |step: &Gesture| match step {
        Gesture::Prompt(prompt) => prompt.contains('\r'),
        other => matches!(other, Gesture::Resize(_)),
    };
    vec(step().prop_filter("erases from the margin", move |step| !erases(step)), 1..30)
}

#[test]
fn a_wrapped_answer_is_shown_whole_and_taken_back_whole() {
    for rows_above in [0, 3] {
        let mut rig = asking("Due: ", rows_above, Rig::new(10, 4));
        rig.state.prompt = "";
        let answer = "abcdefghijklmnopqrstuv";
        for end in 0..=answer.len() {
            rig.show(&answer[..end]);
        }
        assert!(rig.copied().ends_with(&format!("Due: {answer}")));
        rig.show("x");
        assert!(rig.copied().trim_end().ends_with("Due: x"), "{:?}", rig.rows());
        assert_eq!(rig.cursor().1, 6);
    }
}

#[test]
fn an_edit_in_the_first_row_of_a_wrapped_answer_moves_all_of_it() {
    let mut rig = asking("Due: ", 0, Rig::new(20, 4));
    let text = "abc def ghi jkl mno pqr stu";
    for line in [text.to_owned(), format!("|{text}"), format!("x|{text}"), format!("|{text}")] {
        rig.show(&line);
        assert_eq!(rig.copied().trim_end(), format!("Due: > {}", line.replace('|', "")));
    }
}

#[test]
fn text_after_the_cursor_that_reaches_the_margin_does_not_displace_the_cursor() {
    let mut rig = asking("Due: ", 0, Rig::new(20, 4));
    rig.show("0123456789a|)");
    rig.show("0123456789ab|)");
    assert_eq!(rig.cursor(), (0, 19));
    rig.show("");
    assert_eq!((rig.rows(), rig.cursor()), (vec!["Due: >".into()], (0, 7)));
}

#[test]
fn a_move_to_the_right_is_not_cut_short_by_the_margin() {
    let mut rig = asking("Amount due: ", 0, Rig::new(30, 4));
    rig.state.prompt = "";
    let text = "0123456789abcdefghijklm";
    for start in (0..10).rev() {
        rig.show(&format!("|{}", &text[start..]));
    }
    rig.show(text);
    rig.show("x");
    assert!(rig.rows()[0].starts_with("Amount due: 0"), "{:?}", rig.rows());
}

#[test]
fn a_resize_or_a_notice_spares_the_question() {
    let mut rig = asking("Due: ", 0, Rig::new(20, 4));
    rig.show("12");
    rig.emulator.screen_mut().set_size(4, 30);
    rig.run(|display, terminal, _, out| display.erase_resized(terminal, out));
    rig.draw();
    assert_eq!(rig.rows(), ["Due: > 12"]);
    rig.run(|display, terminal, _, out| display.insert_above(terminal, 0, b"note\n", out));
    assert_eq!(rig.rows(), ["Due: note", "> 12"]);
}

proptest! {
    #![proptest_config(seeded(256))]

    #[test]
    fn the_first_row_is_only_indented_while_it_has_room(
        lacking in select(&TERMINALS).prop_filter("cannot come back", |lacking| !lacking.contains("DO")),
        question in "[A-Z]{1,20}",
        (rows, rows_above) in (2..9_u16, 0..9_usize),
        steps in edits(),
    ) {
        let screen = Rig { capabilities: xterm_without(lacking), ..Rig::new(120, rows) };
        let mut rig = asking(&question, rows_above, screen);
        for step in steps {
            take(&mut rig, step);
            if rig.display.shown[0].width() + question.len() >= 119 {
                break;
            }
            let fresh = fresh(&rig);
            let (row, column) = fresh.cursor();
            let top = usize::from(rig.cursor().0 - row);
            let expected = format!("{question}{}", fresh.rows().join("\n"));
            prop_assert_eq!(rig.rows()[top..].join("\n"), expected);
            prop_assert_eq!(rig.cursor().1, column + if row == 0 { question.len() as u16 } else { 0 });
        }
    }

    #[test]
    fn the_question_survives_a_line_of_any_length(
        question in "[A-Z]{1,20}",
        sideways in prop::bool::weighted(0.15),
        (columns, rows, rows_above) in (24..44_u16, 2..9_u16, 0..9_usize),
        steps in edits(),
    ) {
        let mut rig = asking(&question, rows_above, Rig { sideways, ..Rig::new(columns, rows) });
        let expected = format!("{}{question}", "out\n".repeat(rows_above));
        for step in steps {
            take(&mut rig, step);
            prop_assert!(rig.copied().starts_with(&expected), "{:?}", rig.copied());
            // The known limit: nothing tells us that the cursor waits to wrap, and the next move
            // back is a column too long.
            if rig.cursor().1 == columns {
                return Ok(());
            }
        }
        rig.leave();
        prop_assert!(rig.copied().starts_with(&expected), "{:?}", rig.copied());
    }
}
