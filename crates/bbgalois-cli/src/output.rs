//! Results on standard output, and diagnostics on standard error.

use std::fmt;
use std::io::{self, BufWriter, Write};

use bbgalois_jobs::{Answer, At, Body, Error, ErrorKind, Match, Outcome, Status};

/// Standard output. If nobody reads it any more, the process ends quietly.
struct Stdout(io::StdoutLock<'static>);

impl Stdout {
    fn unless_closed<T>(result: io::Result<T>) -> io::Result<T> {
        match result {
            Err(error) if error.kind() == io::ErrorKind::BrokenPipe => std::process::exit(0),
            result => result,
        }
    }
}

impl Write for Stdout {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        Self::unless_closed(self.0.write(bytes))
    }

    fn flush(&mut self) -> io::Result<()> {
        Self::unless_closed(self.0.flush())
    }
}

/// Lets `fill` write to standard output.
pub fn write_with(fill: impl FnOnce(&mut dyn Write) -> Result<(), Error>) -> Result<(), Error> {
    let mut out = BufWriter::with_capacity(1 << 16, Stdout(io::stdout().lock()));
    match fill(&mut out).and_then(|()| Ok(out.flush()?)) {
        Err(error) if error.kind() == ErrorKind::Io => Err(error).at("cannot write the output"),
        result => result,
    }
}

pub fn write(text: &str) -> Result<(), Error> {
    write_with(|out| Ok(out.write_all(text.as_bytes())?))
}

/// Writes a line to standard error, without the control characters that input may have brought.
pub fn diagnose(message: fmt::Arguments) {
    let text = message.to_string().replace(|c: char| c.is_control() && c != '\n', " ");
    // With standard error gone, there is nowhere to say so.
    let _ = writeln!(io::stderr(), "{text}");
}

/// Writes an error to standard error. For one in a text, it adds the line with a caret under the place.
pub fn show_error(id: Option<&str>, error: &Error) {
    diagnose(format_args!("error: {}{error}", prefix(id)));
    if let Some(place) = error.place() {
        diagnose(format_args!("{place}"));
    }
}

fn prefix(id: Option<&str>) -> String {
    id.map_or(String::new(), |id| format!("{id}: "))
}

/// What goes to standard output.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Format {
    Text,
    /// Text in which no list is summarised.
    WholeText,
    /// The result of `find`, as a line of a file of curves.
    CurveLine,
    Json,
    Latex,
    /// Nothing, since a picture or a script goes there.
    Nothing,
}

impl Format {
    pub fn new(json: bool) -> Self {
        if json { Format::Json } else { Format::Text }
    }

    /// Prints a result, under the heading `id` if there is one, and its warnings. An error is passed
    /// on, after its JSON if that is the format.
    pub fn print(self, id: Option<&str>, result: Result<Answer, Error>) -> Result<Status, Error> {
        let outcome = Outcome::new(id, result);
        match (self, &outcome.result) {
            (_, Err(error)) if error.kind() == ErrorKind::Usage => {}
            (Format::Json, _) => write_with(|out| write_json(&outcome, out))?,
            (Format::Nothing, _) | (_, Err(_)) => {}
            (_, Ok(answer)) => self.report(id, answer)?,
        }
        let answer = outcome.result?;
        for warning in &answer.warnings {
            diagnose(format_args!("warning: {}{}", prefix(id), warning.message));
        }
        Ok(match &answer.body {
            Body::Matches(found) => {
                found.curves.iter().map(Match::status).max().unwrap_or_default()
            }
            _ => answer.status(),
        })
    }

    fn report(self, id: Option<&str>, answer: &Answer) -> Result<(), Error> {
        if self == Format::Latex {
            match answer.latex() {
                Some(latex) => return write(&latex),
                None => {
                    diagnose(format_args!("there is no proof to typeset, so this is the report"))
                }
            }
        }
        if self == Format::CurveLine
            && let Some(line) = answer.curve_line(id.unwrap_or("curve"))
        {
            return write(&line);
        }
        if let (Some(csv), Some(instructions)) = (answer.csv(), answer.instructions()) {
            diagnose(format_args!("{}", instructions.trim_end()));
            return write(&csv);
        }
        write_with(|out| {
            id.map_or(Ok(()), |id| writeln!(out, "=== {id} ===\n"))?;
            answer.write_text(out, self == Format::WholeText)
        })
    }
}

/// A line for the result, or for each curve of a match.
fn write_json(outcome: &Outcome, out: &mut dyn Write) -> Result<(), Error> {
    if let Ok(Answer { body: Body::Matches(found), .. }) = &outcome.result {
        return Ok(found.curves.iter().try_for_each(|line| writeln!(out, "{}", line.json()))?);
    }
    outcome.write_json(out)?;
    Ok(writeln!(out)?)
}
