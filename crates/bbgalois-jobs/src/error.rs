//! Why a job has no answer.

use std::panic::{AssertUnwindSafe, catch_unwind};
use std::{fmt, io};

use bbgalois::{AnalysisError, Control, FieldError, InputError};
use bbgalois_nf::Place;

/// What went wrong, for a program to act on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ErrorKind {
    /// Settings that do not go together.
    Usage,
    /// Input that cannot be read, or is not what it must be.
    Input,
    /// No representation unramified outside S has these values.
    Contradiction,
    /// The field of the values has no prime above ℓ whose residue field is F_ℓ.
    NoLambda,
    /// A stated limit on the input, or on the arithmetic of K itself.
    Limit,
    /// A limit in the extensions of K that the proof needs.
    AuxiliaryLimit,
    /// The time ran out.
    TimedOut,
    /// The caller cancelled the work.
    Cancelled,
    /// A program or a function that gives values failed.
    Oracle,
    /// A warning, in a strict job.
    Warning,
    /// A file or a stream could not be read or written.
    Io,
    /// A consistency check failed, which means a bug.
    Internal,
}

impl ErrorKind {
    /// The value of the JSON key `kind`.
    pub fn name(self) -> &'static str {
        match self {
            ErrorKind::Usage => "usage",
            ErrorKind::Input => "input",
            ErrorKind::Contradiction => "contradiction",
            ErrorKind::NoLambda => "no_lambda",
            ErrorKind::Limit => "limit",
            ErrorKind::AuxiliaryLimit => "auxiliary_limit",
            ErrorKind::TimedOut => "timeout",
            ErrorKind::Cancelled => "cancelled",
            ErrorKind::Oracle => "oracle",
            ErrorKind::Warning => "warning",
            ErrorKind::Io => "io",
            ErrorKind::Internal => "internal",
        }
    }

    fn of_field(error: &FieldError) -> Self {
        match error {
            FieldError::Limit(_) => ErrorKind::Limit,
            FieldError::TimedOut => ErrorKind::TimedOut,
            FieldError::Internal(_) => ErrorKind::Internal,
            _ => ErrorKind::Input,
        }
    }

    fn of_input(error: &InputError) -> Self {
        match error {
            InputError::Field(error) => Self::of_field(error),
            InputError::At { error, .. } => Self::of_input(error),
            InputError::Oracle(_) => ErrorKind::Oracle,
            _ => ErrorKind::Input,
        }
    }

    fn of_analysis(error: &AnalysisError) -> Self {
        match error {
            AnalysisError::Field(error) => Self::of_field(error),
            AnalysisError::Source(error) => {
                error.downcast_ref().map_or(ErrorKind::Oracle, Self::of_input)
            }
            AnalysisError::Contradiction { .. } => ErrorKind::Contradiction,
            AnalysisError::NoLambda { .. } => ErrorKind::NoLambda,
            _ => ErrorKind::Input,
        }
    }
}

/// Why a job has no answer. It is displayed as the place, the cause, and any advice.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Error {
    kind: ErrorKind,
    message: String,
    advice: Option<String>,
    input: Option<String>,
    place: Option<Box<Place>>,
}

impl Error {
    /// An error without advice.
    pub fn new(kind: ErrorKind, message: impl Into<String>) -> Self {
        Error { kind, message: message.into(), advice: None, input: None, place: None }
    }

    /// An error of the kind [`ErrorKind::Usage`].
    pub fn usage(message: impl Into<String>) -> Self {
        Error::new(ErrorKind::Usage, message)
    }

    pub(crate) fn input(message: impl Into<String>) -> Self {
        Error::new(ErrorKind::Input, message)
    }

    /// This, or if the work was cancelled, an error that says so: the library reports that as a timeout.
    pub(crate) fn under(self, control: &Control) -> Self {
        if control.is_cancelled() {
            return Error::new(ErrorKind::Cancelled, "the work was cancelled");
        }
        self
    }

    pub(crate) fn limit(what: String) -> Self {
        FieldError::Limit(what).into()
    }

    /// What went wrong.
    pub fn kind(&self) -> ErrorKind {
        self.kind
    }

    /// What the user can do about it, if something is known to help.
    pub fn advice(&self) -> Option<&str> {
        self.advice.as_deref()
    }

    /// The input at fault, if one is: a key of the job, a flag or a file. Of nested ones it is the innermost.
    pub fn input_name(&self) -> Option<&str> {
        self.input.as_deref()
    }

    /// The spot in the text of that input, if it is known. It is displayed as the line with a caret.
    pub fn place(&self) -> Option<&Place> {
        self.place.as_deref()
    }

    fn with_place(self, place: Option<&Place>) -> Self {
        Error { place: place.cloned().map(Box::new), ..self }
    }

    /// Puts the line on which a job starts before the message. That is not the name of an input.
    pub(crate) fn on_line(self, line: u64) -> Self {
        Error { message: format!("line {line}: {}", self.message), ..self }
    }

    /// The same error with more text at the end of what it displays.
    #[doc(hidden)]
    #[must_use]
    pub fn followed_by(mut self, text: &str) -> Self {
        self.advice.as_mut().unwrap_or(&mut self.message).push_str(text);
        self
    }

    pub(crate) fn with_kind(self, kind: ErrorKind) -> Self {
        Error { kind, ..self }
    }

    pub(crate) fn with_advice(self, advice: impl Into<String>) -> Self {
        Error { advice: Some(advice.into()), ..self }
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&self.message)?;
        self.advice.iter().try_for_each(|advice| write!(f, "; {advice}"))
    }
}

impl std::error::Error for Error {}

impl From<FieldError> for Error {
    fn from(error: FieldError) -> Self {
        Error::new(ErrorKind::of_field(&error), error.to_string()).with_place(error.place())
    }
}

impl From<bbgalois::TimedOut> for Error {
    fn from(error: bbgalois::TimedOut) -> Self {
        FieldError::from(error).into()
    }
}

impl From<InputError> for Error {
    fn from(error: InputError) -> Self {
        Error::new(ErrorKind::of_input(&error), error.to_string()).with_place(error.place())
    }
}

impl From<AnalysisError> for Error {
    fn from(error: AnalysisError) -> Self {
        // One of ours comes back like this through the matching engine.
        if let AnalysisError::Source(source) = &error
            && let Some(own) = source.downcast_ref::<Error>()
        {
            return own.clone();
        }
        Error::new(ErrorKind::of_analysis(&error), error.to_string())
    }
}

impl From<bbgalois::Error> for Error {
    fn from(error: bbgalois::Error) -> Self {
        match error {
            bbgalois::Error::Field(error) => error.into(),
            bbgalois::Error::Input(error) => error.into(),
            bbgalois::Error::Analysis(error) => error.into(),
            other => Error::new(ErrorKind::Internal, other.to_string()),
        }
    }
}

impl From<io::Error> for Error {
    fn from(error: io::Error) -> Self {
        Error::new(ErrorKind::Io, error.to_string())
    }
}

/// Does work whose every end, a bug included, must be a result of its own job.
pub(crate) fn guarded<T>(
    control: &Control,
    work: impl FnOnce() -> Result<T, Error>,
) -> Result<T, Error> {
    let bug =
        |_| Err(Error::new(ErrorKind::Internal, "internal error, please report it with the input"));
    catch_unwind(AssertUnwindSafe(work)).unwrap_or_else(bug).map_err(|error| error.under(control))
}

/// Naming the place of an error.
pub trait At<T> {
    /// Puts `place`, such as a key or a file, before the message.
    fn at(self, place: impl fmt::Display) -> Result<T, Error>;
}

impl<T, E: Into<Error>> At<T> for Result<T, E> {
    fn at(self, place: impl fmt::Display) -> Result<T, Error> {
        self.map_err(|error| {
            let error: Error = error.into();
            let input = error.input.or_else(|| Some(place.to_string()));
            Error { message: format!("{place}: {}", error.message), input, ..error }
        })
    }
}
