//! Why a source cannot be built, or has failed.

use std::fmt::Display;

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
    },
}

impl From<bbgalois_arith::TimedOut> for Error {
    fn from(error: bbgalois_arith::TimedOut) -> Self {
        Error::Field(error.into())
    }
}

impl Error {
    pub(crate) fn data(reason: impl Into<String>) -> Self {
        Error::Data(reason.into())
    }

    pub(crate) fn at(self, place: impl Display) -> Self {
        Error::At { place: place.to_string(), error: Box::new(self) }
    }

    pub(crate) fn at_line(self, number: usize) -> Self {
        self.at(format_args!("line {number}"))
    }

    pub(crate) fn limit(what: String) -> Self {
        bbgalois_nf::Error::Limit(what).into()
    }
}
