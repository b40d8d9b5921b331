//! Paragraphs and tables, written once for every format. Mathematics stands between `$`.

use std::fmt::Display;

use crate::{Assumption, Context, NumberField, Prime};

/// Stands for a dollar sign in a user's text. It is of Unicode's private use area.
pub(super) const DOLLAR: char = '\u{e000}';

pub(super) enum Block {
    /// A heading and its text.
    Paragraph(String, String),
    /// A header and rows.
    Table(Vec<Vec<String>>),
    /// Lines for a terminal only.
    Picture(Vec<String>),
}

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

    /// Adds the closing paragraph on what is taken for granted, after `claim` if there is one.
    pub fn assumptions(&mut self, claim: Option<&str>, assumes: &[Assumption]) {
        let describe = |assumption: &Assumption| {
            match assumption {
            Assumption::Grh => "The Generalised Riemann Hypothesis (GRH) holds",
            Assumption::ProbablePrime => "The large numbers that passed the BPSW test are prime",
            Assumption::Reducible => "The residual representation is reducible",
            Assumption::Compatible => {
                "Each side belongs to a compatible system, so that a proof at one prime $ℓ$ holds at all"
            }
            other => return other.to_string(),
        }
        .to_owned()
        };
        let last = match (self.has_warnings, claim) {
            (true, _) => Some("See also the warnings above"),
            _ if !assumes.is_empty() => None,
            (_, Some(_)) => Some("Nothing else"),
            (_, None) => Some("Nothing"),
        };
        let all = claim.map(str::to_owned).into_iter().chain(assumes.iter().map(describe));
        self.paragraph(
            "Assumed",
            all.chain(last.map(str::to_owned)).collect::<Vec<_>>().join(". ") + ".",
        );
    }
}

/// Whether a column holds only numbers, under its heading.
pub(super) fn is_numeric(rows: &[Vec<String>], column: usize) -> bool {
    let is_number = |cell: &str| cell.chars().all(|c| c.is_ascii_digit() || "$-.".contains(c));
    rows[1..].iter().all(|row| row[column].split("; ").all(is_number))
}

/// A user's text on one line, without the characters that no format can hold.
pub(crate) fn printable(text: &str) -> String {
    text.replace(|c: char| c.is_control() || matches!(c, '\u{fffe}' | '\u{ffff}'), " ")
}

/// A user's text, made fit for a paragraph or a cell: none of it is taken for mathematics.
pub fn literal(text: &str) -> String {
    printable(text).replace('$', DOLLAR.encode_utf8(&mut [0; 4]))
}

/// "K = …".
pub fn field_name(field: &NumberField) -> String {
    match field.degree() {
        1 => "$K = ℚ$".to_owned(),
        _ => format!("$K = ℚ(a)$ with ${} = 0$,", field.to_string().replace('x', "a")),
    }
}

/// The label; over Q, the prime number.
pub fn name(prime: &Prime) -> String {
    if prime.local().ring.degree() == 1 { prime.norm().to_string() } else { prime.label() }
}

/// `(p, α)`, or `(p)` for an inert prime.
pub fn generators(prime: &Prime) -> String {
    match prime.residue_degree() == prime.local().ring.degree() {
        true => format!("({})", prime.characteristic()),
        false => format!("({}, {})", prime.characteristic(), prime.generator()),
    }
}

/// `{x, y, z}`.
pub fn set<T: Display>(items: impl IntoIterator<Item = T>) -> String {
    format!("{{{}}}", items.into_iter().map(|item| item.to_string()).collect::<Vec<_>>().join(", "))
}

/// A set of primes, by their names.
pub fn primes<'a>(primes: impl IntoIterator<Item = &'a Prime>) -> String {
    set(primes.into_iter().map(name))
}

/// `base^exponent`, as one would write it.
pub fn power(base: &str, exponent: u32) -> String {
    match exponent {
        0 => "1".to_owned(),
        1 => base.to_owned(),
        _ => format!("{base}^{exponent}"),
    }
}

/// "1 prime" or "3 primes".
pub fn counted(n: impl Display, one: &str, many: &str) -> String {
    let n = n.to_string();
    format!("{n} {}", if n == "1" { one } else { many })
}
