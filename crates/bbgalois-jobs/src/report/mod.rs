//! An answer for a person: as text, LaTeX, Markdown, a picture, or a script for PARI/GP.

mod matches;
mod plan;
mod primes;
mod sets;

use std::io::Write;

use bbgalois::Report;

use crate::{Answer, Body, Error};

impl Answer {
    /// The report, for a terminal. A very long list of fields is summarised.
    pub fn text(&self) -> String {
        let mut bytes = Vec::new();
        let error = self.write_text(&mut bytes, false).err();
        let text = String::from_utf8_lossy(&bytes).into_owned();
        text + &error.map_or(String::new(), |error| format!("The list ends early: {error}.\n"))
    }

    /// Writes [`text`](Self::text) piece by piece, and with `all` summarises no list.
    ///
    /// # Errors
    /// If `out` fails, or the job is interrupted while a long list is made.
    pub fn write_text(&self, out: &mut dyn Write, all: bool) -> Result<(), Error> {
        let result = match (&self.body, self.proof()) {
            (Body::Matches(found), _) => Ok(out.write_all(matches::text(self, found).as_bytes())?),
            (Body::Primes(up_to), _) => primes::write(self, *up_to, out),
            (_, Some(report)) => Ok(out.write_all(report.text().as_bytes())?),
            _ => sets::write(self, all, out),
        };
        result.map_err(|error| error.under(&self.control))
    }

    /// The proof as LaTeX: of an analysis, a comparison, a plan, or the match of a single curve.
    pub fn latex(&self) -> Option<String> {
        self.proof().map(|report| report.latex())
    }

    /// The isogeny graph as SVG, if there is one. Without a title, it is called as its side is.
    pub fn svg(&self, title: &str) -> Option<String> {
        self.graph().map(|graph| bbgalois::svg(graph, title))
    }

    /// The same for Graphviz.
    pub fn dot(&self, title: &str) -> Option<String> {
        self.graph().map(|graph| bbgalois::dot(graph, title))
    }

    /// The [`script`] for this answer alone.
    pub fn gp(&self) -> Option<String> {
        script([self])
    }

    fn proof(&self) -> Option<&dyn Report> {
        let report: &dyn Report = match &self.body {
            Body::Analysis(analysis) => &**analysis,
            Body::Comparison(comparison) => &**comparison,
            Body::Plan(plan) => &**plan,
            Body::Matches(found) if found.curves.len() == 1 => {
                return found.curves[0].pairing.proof()?.proof();
            }
            _ => return None,
        };
        Some(report)
    }

    fn graph(&self) -> Option<&bbgalois::Graph> {
        let Body::Analysis(analysis) = &self.body else { return None };
        analysis.graph.as_ref()
    }
}

/// A PARI/GP script that checks the claims of these answers. None can be written yet.
pub fn script<'a>(_: impl IntoIterator<Item = &'a Answer>) -> Option<String> {
    None
}
