//! What can go wrong in arithmetic over a number field.

use bbgalois_arith::{FactorError, TimedOut};
use bbgalois_syntax::{ErrorKind, Place, shorten};

/// An error in the input, or a computation that was given up.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum Error {
    /// Text that cannot be read.
    #[error("{}: {reason}", opening(text, *column))]
    #[non_exhaustive]
    Syntax {
        /// The text, shortened if it is long.
        text: String,
        /// The place in it, counting characters from 1.
        column: usize,
        /// What is wrong there.
        reason: String,
        /// See [`Error::place`].
        #[doc(hidden)]
        place: Option<Box<Place>>,
    },
    /// A polynomial that should define a field but does not.
    #[error("{polynomial} is reducible: it has the factor {factor}")]
    #[non_exhaustive]
    Reducible {
        /// The polynomial.
        polynomial: String,
        /// A proper factor.
        factor: String,
    },
    /// Input that reads well but is not what it must be.
    #[error("{0}")]
    Invalid(String),
    /// A stated limit on size or effort was passed.
    #[error("limit exceeded: {0}")]
    Limit(String),
    /// The deadline of the [`Control`](crate::Control) passed.
    #[error("the time limit was reached")]
    TimedOut,
    /// A consistency check failed, which means a bug.
    #[error("internal check failed, please report it with the input: {0}")]
    Internal(&'static str),
}

fn opening(text: &str, column: usize) -> String {
    if text.trim().is_empty() {
        return "something is missing".to_owned();
    }
    format!("cannot read `{text}` at column {column}")
}

impl From<bbgalois_syntax::Error> for Error {
    fn from(bbgalois_syntax::Error { kind, place }: bbgalois_syntax::Error) -> Self {
        let (text, column) = (shorten(&place.excerpt()), place.before.chars().count() + 1);
        match kind {
            ErrorKind::Limit(what) => Error::Limit(format!("{what}, in `{text}`")),
            _ => Error::Syntax { text, column, reason: kind.to_string(), place: Some(place) },
        }
    }
}

impl From<TimedOut> for Error {
    fn from(_: TimedOut) -> Self {
        Error::TimedOut
    }
}

impl Error {
    /// Where the fault lies in the text that was given, if that is known.
    pub fn place(&self) -> Option<&Place> {
        match self {
            Error::Syntax { place, .. } => place.as_deref(),
            _ => None,
        }
    }

    /// The same error, placed in the whole `input` of which a part was being read.
    #[doc(hidden)]
    #[must_use]
    pub fn within(mut self, input: &str) -> Self {
        if let Error::Syntax { place, .. } = &mut self {
            *place = place.take().and_then(|place| place.within(input, None)).map(Box::new);
        }
        self
    }

    /// The failure to factor `what`.
    #[doc(hidden)]
    pub fn factoring(what: &str, error: &FactorError) -> Self {
        match error {
            FactorError::TimedOut(_) => Error::TimedOut,
            FactorError::Zero => Error::Invalid(format!("{what} is 0, which has no prime factors")),
            _ => Error::Limit(format!("cannot factor {what}: {error}")),
        }
    }
}
