//! One line of a journal's file.

use serde::{Deserialize, Serialize};
use std::borrow::Cow;
use std::time::{SystemTime, UNIX_EPOCH};

const VERSION: u64 = 1;
/// How each record that we write starts. A string cannot hold this, as its quotes are escaped.
const START: &[u8] = b"{\"version\":";

/// Seconds since 1970.
pub type Time = f64;

/// To the millisecond, as records have it.
pub fn now() -> Time {
    time_of(SystemTime::now())
}

pub fn time_of(moment: SystemTime) -> Time {
    let since = moment.duration_since(UNIX_EPOCH).unwrap_or_default();
    since.as_millis() as Time / 1000.0
}

/// How the program put a record's text in its list.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Added {
    /// An entry for each line.
    Lines,
    /// As one entry. A way that a later release adds is read as this one.
    #[default]
    #[serde(other)]
    Whole,
}

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Record<'a> {
    pub time: Time,
    pub session: Cow<'a, str>,
    pub folder: Cow<'a, [u8]>,
    pub text: Cow<'a, [u8]>,
    pub added: Added,
    /// It takes the place of its session's previous record, which has other lines of one block.
    pub replaces: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Unreadable {
    Damaged,
    /// A later release wrote it.
    Newer,
}

fn is_default<T: Default + PartialEq>(value: &T) -> bool {
    *value == T::default()
}

/// A record as JSON has it. Fields that a later release adds are ignored.
#[derive(Serialize, Deserialize)]
struct Fields<'a> {
    version: u64,
    time: Time,
    #[serde(borrow, default)]
    session: Cow<'a, str>,
    #[serde(borrow, default)]
    folder: Cow<'a, str>,
    #[serde(borrow)]
    text: Cow<'a, str>,
    #[serde(default, skip_serializing_if = "is_default")]
    added: Added,
    #[serde(default, skip_serializing_if = "is_default")]
    replaces: bool,
    #[serde(default, skip_serializing_if = "is_default")]
    folder_hex: Option<String>,
    #[serde(default, skip_serializing_if = "is_default")]
    text_hex: Option<String>,
}

#[derive(Deserialize)]
struct VersionOnly {
    version: u64,
}

/// The bytes as a string, and in hexadecimal too if the string is not exact.
fn spell(bytes: &[u8]) -> (Cow<'_, str>, Option<String>) {
    let text = String::from_utf8_lossy(bytes);
    let hex = || bytes.iter().map(|byte| format!("{byte:02x}")).collect();
    let exact = matches!(text, Cow::Owned(_)).then(hex);
    (text, exact)
}

fn unspell(text: Cow<'_, str>, hex: Option<String>) -> Cow<'_, [u8]> {
    let byte = |pair| u8::from_str_radix(str::from_utf8(pair).ok()?, 16).ok();
    match (hex.as_ref().and_then(|hex| hex.as_bytes().chunks(2).map(byte).collect()), text) {
        (Some(exact), _) => Cow::Owned(exact),
        (None, Cow::Borrowed(text)) => Cow::Borrowed(text.as_bytes()),
        (None, Cow::Owned(text)) => Cow::Owned(text.into_bytes()),
    }
}

/// What the JSON string for `text`, or for any longer text, has after its opening quote.
pub fn escaped_start(text: &[u8]) -> Vec<u8> {
    let valid = text.utf8_chunks().next().map_or("", |chunk| chunk.valid());
    let quoted = serde_json::to_vec(valid).unwrap_or_default();
    quoted.get(1..quoted.len().saturating_sub(1)).unwrap_or_default().to_vec()
}

impl<'a> Record<'a> {
    /// With its newline.
    pub fn to_line(&self) -> Vec<u8> {
        let ((folder, folder_hex), (text, text_hex)) = (spell(&self.folder), spell(&self.text));
        let Self { time, added, replaces, .. } = *self;
        let session = Cow::Borrowed(&*self.session);
        let version = VERSION;
        let fields =
            Fields { version, time, session, folder, text, added, replaces, folder_hex, text_hex };
        let mut line = serde_json::to_vec(&fields).unwrap_or_default();
        line.push(b'\n');
        line
    }

    pub fn parse(line: &'a [u8]) -> Result<Self, Unreadable> {
        let text = str::from_utf8(line).map_err(|_| Unreadable::Damaged)?;
        let fields = match serde_json::from_str::<Fields>(text) {
            Ok(fields) if fields.version == VERSION && !fields.text.is_empty() => fields,
            _ => {
                let is_newer = serde_json::from_str::<VersionOnly>(text)
                    .is_ok_and(|only| only.version > VERSION);
                return Err(if is_newer { Unreadable::Newer } else { Unreadable::Damaged });
            }
        };
        let Fields { time, session, added, replaces, .. } = fields;
        let folder = unspell(fields.folder, fields.folder_hex);
        let text = unspell(fields.text, fields.text_hex);
        // C would take a NUL for the entry's end.
        match memchr::memchr(0, &text) {
            None if !text.is_empty() => Ok(Self { time, session, folder, text, added, replaces }),
            _ => Err(Unreadable::Damaged),
        }
    }

    /// Where another record starts in a line that is not one, as after a torn write.
    pub fn next_start(line: &[u8]) -> Option<usize> {
        memchr::memmem::find(line.get(1..)?, START).map(|at| at + 1)
    }

    pub fn into_owned(self) -> Record<'static> {
        Record {
            session: self.session.into_owned().into(),
            folder: self.folder.into_owned().into(),
            text: self.text.into_owned().into(),
            ..self
        }
    }
}
