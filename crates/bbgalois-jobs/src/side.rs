//! A black box as a job gives it, before the field is known.

use std::fmt;
use std::path::PathBuf;
use std::sync::{Arc, OnceLock};

use bbgalois::{BianchiForm, Control, Conventions, Int, Prime, SourceError, Transcript};
use serde_json::value::RawValue;

use crate::{At, Error, List};

/// A black box, with what is said about its values.
#[derive(Debug)]
#[non_exhaustive]
pub struct Side {
    /// Where the values come from.
    pub source: Source,
    /// Their weight and precision.
    pub conventions: Conventions,
    /// The level, if the source is a classical newform that does not state it.
    pub level: Option<Int>,
}

impl Side {
    /// A side of which nothing more is said.
    pub fn new(source: Source) -> Self {
        Side { source, conventions: Conventions::default(), level: None }
    }
}

/// Gives the trace at a prime and perhaps the determinant, as text, or `None` if it cannot. It is
/// called at most once for each prime, on the thread that runs the job.
pub type Function =
    Box<dyn FnMut(&Prime) -> Result<Option<(String, Option<String>)>, SourceError> + Send>;

/// Where values come from. A JSON job can make only the kinds that touch nothing outside it.
#[non_exhaustive]
pub enum Source {
    /// An elliptic curve.
    Curve(List),
    /// A JSON object with the key `traces`.
    Object(Box<RawValue>),
    /// The contents of a file of values.
    Table {
        /// What the file is called in messages.
        name: String,
        /// Its contents.
        bytes: Vec<u8>,
    },
    /// The newforms of a file that states their field and level.
    Forms {
        /// What the file is called in messages.
        name: String,
        /// The forms.
        forms: Vec<BianchiForm>,
    },
    /// An external program.
    Program(Program),
    /// The caller's own function.
    Function(Function),
}

impl Source {
    /// The contents of a file in any format, read as far as can be without the field.
    ///
    /// # Errors
    /// If it is a file of newforms with a fault.
    pub fn file(name: &str, bytes: Vec<u8>, control: &Control) -> Result<Self, Error> {
        let (forms, name) = (BianchiForm::read_all(&bytes, control).at(name)?, name.to_owned());
        Ok(if forms.is_empty() {
            Source::Table { name, bytes }
        } else {
            Source::Forms { name, forms }
        })
    }

    /// Keeps only the newforms that go by `label`.
    ///
    /// # Errors
    /// If there is none, or this is no file of newforms.
    pub fn choose(&mut self, label: &str) -> Result<(), Error> {
        let Source::Forms { name, forms } = self else {
            return Err(Error::usage("a form can be chosen only from a file of newforms"));
        };
        if !forms.iter().any(|form| form.is_called(label)) {
            let first = forms.first().map(BianchiForm::label).unwrap_or_default();
            let reason = format!("no form has the label `{label}`; the first is {first}");
            return Err(Error::input(reason)).at(name);
        }
        forms.retain(|form| form.is_called(label));
        Ok(())
    }
}

impl fmt::Debug for Source {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Source::Curve(curve) => curve.fmt(f),
            Source::Object(json) => json.fmt(f),
            Source::Table { name, .. } | Source::Forms { name, .. } => name.fmt(f),
            Source::Program(program) => program.fmt(f),
            Source::Function(_) => f.write_str("Function"),
        }
    }
}

/// A shell command that serves as an [`Oracle`](bbgalois::Oracle).
#[derive(Clone, Debug)]
pub struct Program {
    pub(crate) command: String,
    pub(crate) save: Option<PathBuf>,
    pub(crate) transcript: Arc<OnceLock<Transcript>>,
}

impl Program {
    /// The command, with the file in which its answers are kept, if any.
    pub fn new(command: &str, save: Option<PathBuf>) -> Self {
        Program { command: command.to_owned(), save, transcript: Arc::default() }
    }

    /// The answers so far that are in no file, as the rows of a table. A clone sees them too, from
    /// any thread.
    pub fn unsaved(&self) -> String {
        self.transcript.get().map(Transcript::to_string).unwrap_or_default()
    }
}
