//! Why a source cannot be built, or has failed.

use std::fmt;

use bbgalois_syntax::Place;

/// Why a source cannot be built, or has failed.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// Bad input or a limit, in the arithmetic.
    #[error(transparent)]
    Field(#[from] bbgalois_nf::Error),
    /// A curve or a table that is not what it must be.
    #[error("{0}")]
    Data(String),
    /// An external program that failed, or a file of its answers that cannot be kept.
    #[error("{0}")]
    Oracle(String),
    /// Another error, with the place in the input where it arose.
    #[error("{place}: {error}")]
    #[non_exhaustive]
    At {
        /// Such as "line 7".
        place: String,
        /// What is wrong there.
        error: Box<Error>,
        /// The line at fault.
        #[doc(hidden)]
        line: Option<usize>,
        /// See [`Error::place`].
        #[doc(hidden)]
        span: Option<Box<Place>>,
    },
}

impl From<bbgalois_arith::TimedOut> for Error {
    fn from(error: bbgalois_arith::TimedOut) -> Self {
        Error::Field(error.into())
    }
}

impl From<bbgalois_syntax::Error> for Error {
    fn from(error: bbgalois_syntax::Error) -> Self {
        Error::Field(error.into())
    }
}

impl Error {
    /// Where the fault lies in the text or the file that was given, if that is known.
    pub fn place(&self) -> Option<&Place> {
        match self {
            Error::Field(error) => error.place(),
            Error::At { span, .. } => span.as_deref(),
            Error::Data(_) | Error::Oracle(_) => None,
        }
    }

    pub(crate) fn data(reason: impl Into<String>) -> Self {
        Error::Data(reason.into())
    }

    pub(crate) fn limit(what: String) -> Self {
        bbgalois_nf::Error::Limit(what).into()
    }

    fn line(&self) -> Option<usize> {
        if let Error::At { line, .. } = self { *line } else { None }
    }

    /// Says in which part of the input it arose.
    pub(crate) fn at(self, location: impl Into<Location>) -> Self {
        let Location { line, words } = location.into();
        let (line, span) = (self.line().or(line), self.place().cloned().map(Box::new));
        Error::At { place: words, error: Box::new(self), line, span }
    }

    /// Says on which line it arose, unless it names a line already.
    pub(crate) fn at_line(self, number: usize) -> Self {
        if self.line().is_some() { self } else { self.at(Location::line(number)) }
    }

    /// Says that it arose in this cell, which is marked unless a part of it is already.
    pub(crate) fn at_cell(self, location: &Location, cell: &str) -> Self {
        let mut error = self.at(location);
        if let Error::At { span, .. } = &mut error {
            span.get_or_insert_with(|| Box::new(Place::new(cell, 0..cell.len())));
        }
        error
    }

    /// Says that it arose in another input than the file, where its line and span mean nothing.
    pub(crate) fn elsewhere(self, input: &str) -> Self {
        Error::At { place: input.to_owned(), error: Box::new(self), line: None, span: None }
    }

    /// The same error, placed in the whole `input` of which a part was being read.
    pub(crate) fn within(self, input: &str) -> Self {
        match self {
            Error::Field(error) => Error::Field(error.within(input)),
            Error::At { place, error, line, span } => {
                let span = match span {
                    Some(span) => span.within(input, line),
                    None => line.and_then(|line| Place::of_line(input, line)),
                };
                Error::At { place, error, line, span: span.map(Box::new) }
            }
            other => other,
        }
    }
}

/// A part of an input, such as "line 7" or "eigenvalue 3".
#[derive(Clone, Debug)]
pub(crate) struct Location {
    line: Option<usize>,
    words: String,
}

impl Location {
    pub fn line(number: usize) -> Self {
        Location { line: Some(number), words: format!("line {number}") }
    }

    /// A `part` of this one.
    pub fn and(self, part: &str) -> Self {
        Location { words: format!("{self}, {part}"), ..self }
    }
}

impl From<String> for Location {
    fn from(words: String) -> Self {
        Location { line: None, words }
    }
}

impl From<&str> for Location {
    fn from(words: &str) -> Self {
        words.to_owned().into()
    }
}

impl From<&Location> for Location {
    fn from(location: &Location) -> Self {
        location.clone()
    }
}

impl fmt::Display for Location {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.words)
    }
}
