//! Paragraphs and tables, written once for every format. Mathematics stands between `$`.

use std::fmt::Display;

pub use super::block::{Block, is_numeric};
pub use super::citations::cite;
use super::citations::references;
use super::context::Context;
pub use super::hypotheses::hypothesis;
use super::hypotheses::in_words;
pub use super::latex::{Span, spans};
use super::{latex, markdown, text};
pub use crate::words::{counted, field_name, generators, literal, name, power, primes, set};
use crate::{Assumption, NumberField, Prime};

/// A report under construction.
#[derive(Default)]
pub struct Document {
    pub(super) blocks: Vec<Block>,
    has_warnings: bool,
}

impl Document {
    /// A report that opens with the field and S.
    pub fn about(field: &NumberField, s: &[Prime]) -> Self {
        let mut document = Document::default();
        document.paragraph("Setting", format!("{} and $S = {}$.", field_name(field), primes(s)));
        document
    }

    /// Puts the warnings and notes of the context above all else.
    pub fn introduce(&mut self, context: &Context) {
        let warnings = context.warnings.iter().map(|text| ("Warning", text));
        let remarks = warnings.chain(context.notes.iter().map(|text| ("Note", text)));
        let block =
            |(heading, text): (&str, &String)| Block::Paragraph(heading.into(), literal(text));
        self.blocks.splice(..0, remarks.map(block));
        self.has_warnings |= !context.warnings.is_empty();
    }

    /// Adds all of another document.
    pub fn append(&mut self, other: Document) {
        self.blocks.extend(other.blocks);
        self.has_warnings |= other.has_warnings;
    }

    /// Adds a paragraph.
    pub fn paragraph(&mut self, heading: &str, text: impl Into<String>) {
        self.blocks.push(Block::Paragraph(heading.to_owned(), text.into()));
    }

    /// Adds a sentence to the last paragraph.
    pub fn sentence(&mut self, sentence: impl Display) {
        if let Some(Block::Paragraph(_, text)) = self.blocks.last_mut() {
            *text = format!("{text} {sentence}");
        }
    }

    /// Adds a table, unless it has no row.
    pub fn table(&mut self, header: Vec<String>, rows: impl IntoIterator<Item = Vec<String>>) {
        let rows: Vec<Vec<String>> = [header].into_iter().chain(rows).collect();
        self.blocks.extend((rows.len() > 1).then_some(Block::Table(rows)));
    }

    /// Adds a table with a row for each prime, and these further columns.
    pub fn prime_table<'a>(
        &mut self,
        field: &NumberField,
        header: &[&str],
        rows: impl IntoIterator<Item = (&'a Prime, Vec<String>)>,
    ) {
        let lead: &[&str] = if field.degree() == 1 { &["$p$"] } else { &["$𝔭$", "generators"] };
        let row = |(prime, cells): (&Prime, Vec<String>)| {
            let named = [name(prime), generators(prime)].map(|cell| format!("${cell}$"));
            named.into_iter().take(lead.len()).chain(cells).collect()
        };
        let header = lead.iter().chain(header).map(|&cell| cell.to_owned()).collect();
        self.table(header, rows.into_iter().map(row));
    }

    /// Adds the paragraph on what is taken for granted: the `claim` about the black boxes, such as a
    /// [`hypothesis`], and then all that the result `assumes`.
    pub fn assumptions(&mut self, claim: Option<&str>, assumes: &[Assumption]) {
        let mut sentences: Vec<String> = claim.into_iter().map(str::to_owned).collect();
        sentences.extend(assumes.iter().map(in_words));
        if self.has_warnings {
            sentences.push("See also the warnings above".to_owned());
        } else if assumes.is_empty() {
            let last =
                if claim.is_some() { "The proof is otherwise unconditional" } else { "Nothing" };
            sentences.push(last.to_owned());
        }
        self.paragraph("Assumed", sentences.join(". ") + ".");
    }

    /// Adds the works that the paragraphs so far have cited, if there are any.
    pub fn references(&mut self) {
        let works = references(&self.blocks);
        if !works.is_empty() {
            self.paragraph("References", works.join(" "));
        }
    }

    /// Its parts, in order, for a front end that sets them itself.
    pub fn blocks(&self) -> &[Block] {
        &self.blocks
    }

    /// For a terminal.
    pub fn text(&self) -> String {
        text::render(&self.blocks)
    }

    /// As LaTeX that needs no package.
    pub fn latex(&self) -> String {
        latex::render(&self.blocks)
    }

    /// As Markdown with formulas between `$`.
    pub fn markdown(&self) -> String {
        markdown::render(&self.blocks)
    }
}
