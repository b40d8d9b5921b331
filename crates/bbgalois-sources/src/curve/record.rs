//! A line of Cremona's tables: `curves.*` of ecnf-data, or `allcurves` of ecdata.

use bbgalois_nf::syntax::{Label, inside, is_digits, split_outside};

/// The parts of a line that matter here.
pub(super) struct Record<'a> {
    /// The curve's label.
    pub id: String,
    /// The field's label and the conductor. A line of ecdata has neither, and is over Q.
    pub over: Option<(Label, &'a str)>,
    /// As a list in brackets, or as five vectors parted by semicolons.
    pub coefficients: String,
}

impl<'a> Record<'a> {
    /// `None` if the plain text is no such line.
    pub fn parse(text: &'a str) -> Option<Self> {
        let mut words = split_outside(text, char::is_whitespace);
        words.retain(|word| !word.is_empty());
        let is_class = |class: &str, number: &str| {
            class.bytes().all(|c| c.is_ascii_alphabetic()) && is_digits(number)
        };
        match words[..] {
            [level, class, number, list, ..]
                if is_digits(level) && is_class(class, number) && inside(list, "[").is_some() =>
            {
                let id = format!("{level}{class}{number}");
                Some(Record { id, over: None, coefficients: list.to_owned() })
            }
            [field, level, class, number, conductor, _norm, ref rest @ ..]
                if is_class(class, number) =>
            {
                let coefficients = match rest {
                    [joined, ..] if joined.contains(';') => (*joined).to_owned(),
                    _ => rest.get(..5)?.join(";"),
                };
                // Old files have `[65,18,1]`, which the LMFDB wrote as 65.18.1.
                let level = inside(level, "[").unwrap_or(level).replace(',', ".");
                let id = format!("{field}-{level}-{class}{number}");
                Some(Record { id, over: Some((Label::parse(field)?, conductor)), coefficients })
            }
            _ => None,
        }
    }
}
