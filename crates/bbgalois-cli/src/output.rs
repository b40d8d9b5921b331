//! Results on standard output, and diagnostics on standard error.

use std::fmt;
use std::io::{self, BufWriter, Write};

use bbgalois_jobs::{Answer, At, Error, ErrorKind, Outcome, Status};

/// Lets `fill` write to standard output. If nobody reads that any more, the process ends quietly.
pub fn write_with(fill: impl FnOnce(&mut dyn Write) -> io::Result<()>) -> Result<(), Error> {
    let mut out = BufWriter::with_capacity(1 << 16, io::stdout().lock());
    match fill(&mut out).and_then(|()| out.flush()) {
        Err(error) if error.kind() == io::ErrorKind::BrokenPipe => std::process::exit(0),
        result => result.at("cannot write the output"),
    }
}

pub fn write(text: &str) -> Result<(), Error> {
    write_with(|out| out.write_all(text.as_bytes()))
}

/// Writes a line to standard error, without the control characters that input may have brought.
pub fn diagnose(message: fmt::Arguments) {
    let text = message.to_string().replace(|c: char| c.is_control() && c != '\n', " ");
    // With standard error gone, there is nowhere to say so.
    let _ = writeln!(io::stderr(), "{text}");
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Format {
    Text,
    Json,
    Latex,
}

impl Format {
    pub fn new(json: bool, latex: bool) -> Self {
        match (json, latex) {
            (true, _) => Format::Json,
            (_, true) => Format::Latex,
            _ => Format::Text,
        }
    }

    /// Prints a result. An error is passed on, after its JSON if that is the format.
    pub fn print(self, id: Option<&str>, result: Result<Answer, Error>) -> Result<Status, Error> {
        let outcome = Outcome::new(id, result);
        let is_misuse =
            outcome.result.as_ref().is_err_and(|error| error.kind() == ErrorKind::Usage);
        if self == Format::Json && !is_misuse {
            write_with(|out| outcome.write_json(&mut *out).and_then(|()| writeln!(out)))?;
        }
        let answer = outcome.result?;
        match (self, answer.csv()) {
            (Format::Json, _) => {}
            (Format::Latex, _) => write(&answer.latex().unwrap_or_default())?,
            (Format::Text, Some(csv)) => {
                diagnose(format_args!("{}", answer.instructions().unwrap_or_default().trim_end()));
                write(&csv)?;
            }
            (Format::Text, None) => {
                let heading = id.map_or(String::new(), |id| format!("=== {id} ===\n\n"));
                write(&(heading + &answer.text()))?;
            }
        }
        for warning in &answer.warnings {
            diagnose(format_args!("warning: {}", warning.message));
        }
        Ok(answer.status())
    }
}
