//! How a command ended, and the integer by which C knows that.

use std::ffi::c_int;

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Status {
    #[default]
    Done,
    Failed,
    /// A vi command found nothing to work on, or was called off.
    Declined,
    /// Any other integer: what a host's own command returned, or an error number.
    Other(c_int),
}

impl Status {
    /// Whether C would take it for an error.
    pub fn is_failure(self) -> bool {
        c_int::from(self) > 0
    }
}

impl From<Status> for c_int {
    fn from(status: Status) -> Self {
        match status {
            Status::Done => 0,
            Status::Failed => 1,
            Status::Declined => -1,
            Status::Other(code) => code,
        }
    }
}

impl From<c_int> for Status {
    fn from(code: c_int) -> Self {
        let named = [Self::Done, Self::Failed, Self::Declined];
        named.into_iter().find(|&status| c_int::from(status) == code).unwrap_or(Self::Other(code))
    }
}

impl From<std::io::Error> for Status {
    fn from(error: std::io::Error) -> Self {
        error.raw_os_error().unwrap_or(libc::EINVAL).into()
    }
}
