//! An answer for a person: as text, LaTeX, Markdown, a picture, or a script for PARI/GP.

pub(crate) mod curves;
mod matches;
mod plan;
mod primes;
mod sets;

use std::io::Write;

use bbgalois::document::Document;
use bbgalois::search::FoundCurve;
use bbgalois::{Context, Drawing, Report, Subject};
use bbgalois_referee::{Script, Side};

use crate::opened::Profile;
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
        let mut write = |text: String| Ok(out.write_all(text.as_bytes())?);
        let result = match (&self.body, self.report()) {
            (Body::Curves { list, all: true }, _) => curves::write_all(self, list, out),
            (_, Some(report)) => write(report.text_with(&self.context())),
            (Body::Matches(found), _) => write(matches::text(self, found)),
            (Body::Primes(up_to), _) => primes::write(self, *up_to, out),
            _ => sets::write(self, all, out),
        };
        result.map_err(|error| error.under(&self.control))
    }

    /// The proof as LaTeX, for a task on black boxes.
    pub fn latex(&self) -> Option<String> {
        self.document().map(|document| document.latex())
    }

    /// The same proof as Markdown, for a notebook.
    pub fn markdown(&self) -> Option<String> {
        self.document().map(|document| document.markdown())
    }

    /// The same proof before it is set in any format.
    #[doc(hidden)]
    pub fn document(&self) -> Option<Document> {
        match &self.body {
            Body::Matches(found) => Some(matches::with_proofs(self, found)),
            _ => self.report().map(|report| report.document_with(&self.context())),
        }
    }

    /// The isogeny graph as SVG, if there is one. Without a title, it is called as its side is.
    pub fn svg(&self, title: &str) -> Option<String> {
        self.drawing(title).map(|drawing| drawing.svg())
    }

    /// The same for Graphviz.
    pub fn dot(&self, title: &str) -> Option<String> {
        self.drawing(title).map(|drawing| drawing.dot())
    }

    /// The [`script`] for this answer alone.
    pub fn gp(&self) -> Option<String> {
        script([self])
    }

    /// The result, if the library has a report for it.
    fn report(&self) -> Option<&dyn Report> {
        match &self.body {
            Body::Analysis(analysis) => Some(&**analysis),
            Body::Comparison(comparison) => Some(&**comparison),
            Body::Plan(plan) => Some(&**plan),
            Body::Images(images) => Some(&**images),
            Body::Found(found) => Some(&**found),
            Body::Curves { list, .. } => Some(&**list),
            _ => None,
        }
    }

    fn context(&self) -> Context {
        // A subject states its determinant itself.
        let stated: Vec<String> = self.sides.iter().filter_map(Profile::determinant_note).collect();
        let mut context = Context::default();
        context.subjects = self.sides.iter().map(subject).collect();
        context.notes = self.notes.iter().filter(|note| !stated.contains(note)).cloned().collect();
        context.warnings = self.warnings.iter().map(|warning| warning.message.clone()).collect();
        context
    }

    fn drawing(&self, title: &str) -> Option<Drawing> {
        let Body::Analysis(analysis) = &self.body else { return None };
        let own = self.sides.first().filter(|_| title.is_empty()).map(Profile::title);
        Drawing::of(analysis, own.as_deref().unwrap_or(title))
    }

    /// Adds the claims of this answer, if it proves any.
    fn add_to(&self, script: &mut Script) {
        let sides: Vec<Side> = self.sides.iter().map(referee_side).collect();
        // An answer that proves nothing leaves the script as it is.
        let _ = match (&self.body, &sides[..]) {
            (Body::Analysis(analysis), [side]) => script.add_analysis(analysis, side),
            (Body::Plan(plan), [side]) => script.add_plan(plan, side),
            (Body::Images(images), [side]) => script.add_images(images, side),
            (Body::Comparison(comparison), [left, right]) => {
                script.add_comparison(comparison, left, right)
            }
            (Body::Found(found), [side]) => {
                let (Some(FoundCurve { curve, .. }), Some(comparison)) =
                    (&found.curve, found.comparison())
                else {
                    return;
                };
                let own = Side::new(&curve.equation()).with_curve(curve.coefficients());
                script.add_comparison(comparison, &own, side)
            }
            (Body::Matches(found), _) => {
                let proofs = found.curves.iter().filter_map(|line| line.pairing.proof());
                return proofs.for_each(|proof| proof.add_to(script));
            }
            _ => return,
        };
    }
}

/// A PARI/GP script that checks the claims of these answers, unless they have none.
pub fn script<'a>(answers: impl IntoIterator<Item = &'a Answer>) -> Option<String> {
    let mut script = Script::new();
    answers.into_iter().for_each(|answer| answer.add_to(&mut script));
    (!script.is_empty()).then(|| script.to_string())
}

fn subject(side: &Profile) -> Subject {
    let unnamed =
        side.curve.as_ref().map_or_else(|| Subject::described(&side.description), Subject::curve);
    let subject = match side.name.as_ref().filter(|&name| Some(name) != side.label.as_ref()) {
        // A name such as "the eigenform of level 11" is a description already.
        Some(name) if name.starts_with("the ") && side.curve.is_none() => Subject::described(name),
        Some(name) => unnamed.called(name),
        None => unnamed,
    };
    side.implied_weight.into_iter().fold(subject, Subject::with_implied_weight)
}

fn referee_side(side: &Profile) -> Side {
    let named = Side::new(&side.title());
    side.curve.iter().fold(named, |named, curve| named.with_curve(curve.coefficients()))
}
