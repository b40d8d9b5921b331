//! Why a text cannot be read.

use std::ops::Range;

use crate::{Place, limits};

/// What is wrong with a text.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum ErrorKind {
    /// The grammar allows only something else here.
    #[error("expected {wanted}, found {}", found.map_or("the end".to_owned(), |c| format!("{c:?}")))]
    Expected {
        /// What would do.
        wanted: String,
        /// What stands there, unless the text has ended.
        found: Option<char>,
    },
    /// A bracket has no mate.
    #[error("this bracket is never closed; was the input cut short?")]
    Unclosed,
    /// The text could mean two things. The reason names both.
    #[error("{0}")]
    Ambiguous(String),
    /// The text is well formed, but has no exact value here, for this reason.
    #[error("{0}")]
    NoValue(String),
    /// One of the [`limits`] is passed.
    #[error("{0}")]
    Limit(String),
}

impl ErrorKind {
    pub(crate) fn too_deep() -> Self {
        ErrorKind::Limit(format!("the nesting of brackets is deeper than {}", limits::NESTING))
    }

    /// The error of this kind, for these bytes of `text`.
    pub fn at(self, text: &str, span: Range<usize>) -> Error {
        Error { kind: self, place: Box::new(Place::new(text, span)) }
    }
}

/// What is wrong with a text, and where.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[error("line {}, column {}: {kind}", place.line, place.column)]
pub struct Error {
    /// What is wrong.
    pub kind: ErrorKind,
    /// The span at fault.
    pub place: Box<Place>,
}

/// A user's text as it is quoted in a message: not too long, and without control characters.
pub fn shorten(text: &str) -> String {
    let mut characters = text.chars().map(|c| if c.is_control() { ' ' } else { c });
    let mut short: String = characters.by_ref().take(80).collect();
    short.extend(characters.next().map(|_| '…'));
    short
}
