//! Results as short proofs, for a terminal or for a paper.

mod analysis;
mod block;
mod citations;
mod comparison;
mod context;
#[doc(hidden)]
pub mod document;
mod graph;
mod hypotheses;
mod images;
mod latex;
mod markdown;
mod residual;
mod sealed;
mod search;
mod setting;
mod steps;
mod text;

use crate::search::{CurveList, Found};
use crate::{Analysis, Comparison, Plan};
pub use context::{Context, Subject};

/// A result that can be read as a proof: what was asked, what was read, what follows by which
/// theorem, and what is assumed. The wording may change between releases.
///
/// A result does not know where its values came from. The methods that take a [`Context`] say that
/// too.
///
/// ```
/// use bbgalois::{Context, Curve, NumberField, Options, Report, Subject, analyze};
///
/// let mut curve = Curve::parse(&NumberField::rationals(), "[0, -1, 1, 0, 0]")?;
/// let mut context = Context::default();
/// context.subjects.push(Subject::curve(&curve).called("11a3"));
/// let latex = analyze(&mut curve, &Options::default())?.latex_with(&context);
/// assert!(latex.contains("11a3: $y^{2} + y = x^{3} - x^{2}$"));
/// # Ok::<(), bbgalois::Error>(())
/// ```
pub trait Report: sealed::Written {
    /// For a terminal.
    fn text(&self) -> String {
        self.text_with(&Context::default())
    }

    /// As LaTeX that needs no package. It compiles by itself, and can be `\input` into a paper.
    fn latex(&self) -> String {
        self.latex_with(&Context::default())
    }

    /// As [`text`](Self::text), in this context.
    fn text_with(&self, context: &Context) -> String {
        self.document(context).text()
    }

    /// As [`latex`](Self::latex), in this context.
    fn latex_with(&self, context: &Context) -> String {
        self.document(context).latex()
    }

    /// As Markdown with formulas between `$`, for a notebook.
    fn markdown_with(&self, context: &Context) -> String {
        self.document(context).markdown()
    }

    /// The report before it is set in any format.
    #[doc(hidden)]
    fn document_with(&self, context: &Context) -> document::Document {
        self.document(context)
    }
}

impl Report for Analysis {}
impl Report for Comparison {}
impl Report for Plan {}
/// The context names the black box alone, and not the curve.
impl Report for Found {}
impl Report for CurveList {}
