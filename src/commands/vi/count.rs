//! Counts, before a command and after an operator.

use super::waiting::{before_waiting, read_first_key};
use crate::commands::{Invocation, LARGEST_ARGUMENT, argument, movement};
use crate::editor::State;
use crate::session::{Abort, Outcome, Session};

/// A `0` that does not continue a count moves to the start of the line.
pub async fn digit(session: &Session, call: Invocation) -> Outcome {
    before_waiting(session);
    let vars = session.vars;
    if call.letter() != b'0' || vars.argument.get() != 1 || vars.explicit_argument.is_on() {
        let goal = session.editor().modern.goal_column;
        let outcome = argument::digit(session, call).await;
        // The digit hides which command ran, so only a new move by lines may leave a column to keep.
        session.editor().modern.goal_column.take_if(|kept| Some(*kept) == goal);
        return outcome;
    }
    movement::go(&mut session.editor(), 0)
}

/// The next key, and the count before it, which shows in the prompt while it is typed.
pub async fn read_counted_key(session: &Session) -> Result<Option<(Option<i32>, u8)>, Abort> {
    let mut key = read_first_key(session).await?;
    if !matches!(key, Some(b'1'..=b'9')) {
        return Ok(key.map(|key| (None, key)));
    }
    let mut count = 0;
    let digits = async {
        while let Some(digit @ b'0'..=b'9') = key {
            count = count * 10 + i32::from(digit - b'0');
            if count > LARGEST_ARGUMENT {
                session.editor().ding();
                return Ok(None);
            }
            session.message(format!("(arg: {count}) ").as_bytes()).await?;
            key = read_first_key(session).await?;
        }
        Ok(key)
    };
    session.vars.enter(State::NumericArgument);
    let key = digits.await;
    session.vars.leave(State::NumericArgument);
    session.clear_message().await?;
    Ok(key?.map(|key| (Some(count), key)))
}
