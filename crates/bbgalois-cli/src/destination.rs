//! Where the result of a command goes: to standard output, and to the files that were asked for.

use std::fs;
use std::path::Path;

use bbgalois_jobs::{Answer, At, Error, Status};

use crate::files::{Files, is_standard};
use crate::flags::{Paper, Pictures, Setting};
use crate::output::{self, Format};

pub struct Destination<'a> {
    pub format: Format,
    /// That of each result, for a file of several forms.
    pub format_of_several: Format,
    gp: Option<&'a Path>,
    svg: Option<&'a Path>,
    dot: Option<&'a Path>,
    title: &'a str,
}

impl<'a> Destination<'a> {
    /// Fails if an output is one of the `files` that the command reads, or another output.
    pub fn new(
        mut files: Files,
        setting: &Setting,
        paper: &'a Paper,
        pictures: Option<&'a Pictures>,
    ) -> Result<Self, Error> {
        let svg = pictures.and_then(|pictures| pictures.svg.as_deref());
        let dot = pictures.and_then(|pictures| pictures.dot.as_deref());
        let title = pictures.and_then(|pictures| pictures.title.as_deref()).unwrap_or_default();
        files.draws("--svg", svg, &["svg"])?;
        files.draws("--dot", dot, &["dot", "gv"])?;
        files.writes("--gp", paper.gp.as_deref())?;
        let format = files.format(setting.json, paper.latex)?;
        Ok(Destination {
            format,
            format_of_several: format,
            gp: paper.gp.as_deref(),
            svg,
            dot,
            title,
        })
    }

    /// The flag, if any, whose output cannot hold several results.
    pub fn flag_for_one_result(&self) -> Option<&'static str> {
        let latex = (self.format == Format::Latex).then_some("--latex");
        latex.or(self.svg.map(|_| "--svg")).or(self.dot.map(|_| "--dot"))
    }

    pub fn wants_script(&self) -> bool {
        self.gp.is_some()
    }

    /// Writes the files and prints the result. One that took hours is printed even if its files
    /// cannot be written.
    pub fn deliver(
        &self,
        id: Option<&str>,
        result: Result<Answer, Error>,
    ) -> Result<Status, Error> {
        let written = result.as_ref().map_or(Ok(()), |answer| {
            let no_graph = "the graph is undetermined";
            let svg = write(self.svg, || answer.svg(self.title), no_graph);
            let dot = write(self.dot, || answer.dot(self.title), no_graph);
            self.write_script(|| answer.gp()).and(svg).and(dot)
        });
        let status = self.format.print(id, result)?;
        written.map(|()| status)
    }

    pub fn write_script(&self, text: impl FnOnce() -> Option<String>) -> Result<(), Error> {
        write(self.gp, text, "there is no claim to check")
    }
}

/// Writes a file if one was asked for, or standard output for `-`. If there is no text, says why.
fn write(
    path: Option<&Path>,
    text: impl FnOnce() -> Option<String>,
    why_not: &str,
) -> Result<(), Error> {
    let Some(path) = path else { return Ok(()) };
    match text() {
        Some(text) if is_standard(path) => output::write(&text),
        Some(text) => fs::write(path, text).at(path.display()),
        None => {
            output::diagnose(format_args!("{} was not written: {why_not}", path.display()));
            Ok(())
        }
    }
}
