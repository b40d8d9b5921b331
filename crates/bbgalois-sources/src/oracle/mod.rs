//! An external program as a black box.

mod process;
mod save;

use std::fmt;
use std::path::Path;
use std::sync::{Arc, Mutex};

use bbgalois_analysis::{BlackBox, Frobenius, SourceError};
use bbgalois_arith::parallel::lock;
use bbgalois_nf::{Coefficient, Control, NumberField, Prime};
use bbgalois_syntax::{inside, names, shorten, split_list};

use crate::function::{Answer, Answers};
use crate::sheet::cells::split_spaced;
use crate::text::cell;
use crate::values::{Values, shared_methods};
use crate::{Conventions, Error, Given, Supplied};
use process::Process;
use save::SaveFile;

/// A program that computes values. It is started by the shell, once, when a value is first needed.
///
/// For each prime it reads a line such as `["5.1", 5, "a + 2"]`: the label and two generators. It
/// answers with a line `TRACE`, `TRACE DETERMINANT`, or `?`. No prime is asked twice. Unless the
/// weight is 1, the primes above ℓ join S.
#[derive(Debug)]
pub struct Oracle {
    command: String,
    process: Option<Process>,
    /// After a failure, an answer could not be matched to its question.
    failure: Option<Error>,
    answers: Answers,
    save: Option<SaveFile>,
    transcript: Transcript,
}

/// The answers of an [`Oracle`] that are in no file. A clone sees later answers too, from any thread.
///
/// It is displayed as the rows of a table.
#[derive(Clone, Debug, Default)]
pub struct Transcript(Arc<Mutex<String>>);

impl fmt::Display for Transcript {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&lock(&self.0))
    }
}

impl Oracle {
    /// An oracle with integer values at ℓ = 2, for a representation unramified outside `s`.
    ///
    /// # Errors
    ///
    /// As [`with`](Self::with).
    pub fn new(
        field: &NumberField,
        s: &[Prime],
        command: &str,
        conventions: Conventions,
    ) -> Result<Self, Error> {
        Self::with(&Given::over(field, s, conventions), command)
    }

    /// An oracle for what is `given`. The command is not started yet.
    ///
    /// # Errors
    ///
    /// If what is given is out of range, or does not fit together.
    pub fn with(given: &Given, command: &str) -> Result<Self, Error> {
        Ok(Oracle {
            command: command.to_owned(),
            process: None,
            failure: None,
            answers: Answers::new(given)?,
            save: None,
            transcript: Transcript::default(),
        })
    }

    /// Takes the values in this file as answered, and appends each new answer to it as it comes.
    /// The file is a table, and is created if need be.
    ///
    /// # Errors
    ///
    /// If the file cannot be written, is damaged, or was kept for other fields or conventions.
    pub fn save_to(mut self, path: &Path, control: &Control) -> Result<Self, Error> {
        let (file, values) = SaveFile::open(path, &self.values().meaning, control)
            .map_err(|error| error.elsewhere(&path.display().to_string()))?;
        values.into_iter().for_each(|value| self.answers.values.insert(value));
        self.save = Some(file);
        Ok(self)
    }

    /// The answers that would be lost with this value.
    pub fn transcript(&self) -> Transcript {
        self.transcript.clone()
    }

    /// Ends the program.
    ///
    /// # Errors
    ///
    /// If it has one more answer than there were questions. Then each answer may belong to the
    /// question before, and no result from them should be believed.
    pub fn finish(&mut self) -> Result<(), Error> {
        let lines = self.process.take().filter(|_| self.failure.is_none()).map(Process::last_words);
        let is_answer = |line: &&String| match split_answer(line) {
            Ok(Some(answer)) => self.answers.read(&answer, &Control::default()).is_ok(),
            _ => false,
        };
        match lines.iter().flatten().find(is_answer) {
            Some(extra) => Err(Error::Oracle(format!(
                "the oracle wrote `{}` after its last answer, so its answers may be shifted, and any that were saved too; other output belongs on its standard error",
                shorten(extra)
            ))),
            None => Ok(()),
        }
    }

    fn ask(&mut self, prime: &Prime, control: &Control) -> Result<(), Error> {
        let process = match &mut self.process {
            Some(process) => process,
            none => none.insert(Process::start(&self.command)?),
        };
        let question =
            format!("[\"{prime}\", {}, \"{}\"]", prime.characteristic(), prime.generator());
        let line = process.ask(&question, control)?;
        let read =
            || split_answer(&line)?.map(|answer| self.answers.read(&answer, control)).transpose();
        let value = read().map_err(|why| {
            Error::Oracle(format!(
                "the oracle answered `{}` to {question}, but {why}; expected `TRACE`, `TRACE DETERMINANT` or `?`",
                shorten(&line)
            ))
        })?;
        if let Some((trace, determinant)) = &value {
            let last = determinant.as_ref().map_or(String::new(), cell);
            self.record(&format!("{prime},{},{last}\n", cell(trace)))?;
        }
        self.answers.keep(prime, value)
    }

    /// Puts a row in the file, or failing that in the transcript.
    fn record(&mut self, row: &str) -> Result<(), Error> {
        let saved = self.save.as_mut().map(|file| file.append(row));
        if saved != Some(Ok(())) {
            lock(&self.transcript.0).push_str(row);
        }
        saved.unwrap_or(Ok(()))
    }
}

/// The one or two values of a line. A space separates them, unless it stands beside an operator, as in
/// `b + 1`. So does a comma, and they may be in square brackets.
fn split_answer(line: &str) -> Result<Option<Answer>, Error> {
    let listed = inside(line, "[");
    // The comma of `1,234` may separate thousands, which is for the reader of numbers to say.
    let has_separator = listed.is_some() || line.contains(", ") || names(line).next().is_some();
    let cells = match split_list(listed.unwrap_or(line)) {
        cells if cells.len() > 1 && has_separator => cells.into_iter().map(str::to_owned).collect(),
        _ => split_spaced(listed.unwrap_or(line)),
    };
    match &cells[..] {
        [unknown] if unknown == "?" => Ok(None),
        [trace] => Ok(Some((trace.clone(), None))),
        [trace, determinant] => Ok(Some((trace.clone(), Some(determinant.clone())))),
        _ => Err(Error::data("that is not one or two values")),
    }
}

impl Supplied for Oracle {
    fn values(&self) -> &Values {
        &self.answers.values
    }

    fn values_mut(&mut self) -> &mut Values {
        &mut self.answers.values
    }
}

impl BlackBox for Oracle {
    shared_methods!();

    fn value(
        &mut self,
        prime: &Prime,
        control: &Control,
    ) -> Result<Option<Frobenius<Coefficient>>, SourceError> {
        if self.answers.is_new(prime)? {
            let outcome = self.failure.clone().map_or_else(|| self.ask(prime, control), Err);
            outcome.inspect_err(|error| self.failure = Some(error.clone()))?;
        }
        Ok(self.values().get(prime))
    }

    fn free_primes(&self) -> Vec<Prime> {
        self.values().primes()
    }
}
