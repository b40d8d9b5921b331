//! A line of Cremona's tables: `curves.*` of ecnf-data, or `allcurves` of ecdata.

use bbgalois_nf::Int;
use bbgalois_nf::syntax::Label;
use bbgalois_syntax::{inside, is_digits, words};

/// The parts of a line that matter here.
pub(super) struct Record {
    /// The curve's label.
    pub id: String,
    /// The field's label and the norm of the conductor. A line of ecdata has neither, and is over Q.
    pub over: Option<(Label, Int)>,
    /// As a list in brackets, or as five vectors separated by semicolons.
    pub coefficients: String,
}

impl Record {
    /// `None` if the plain text is no such line.
    pub fn parse(text: &str) -> Option<Self> {
        let text = text.replace(", ", ",").replace("; ", ";");
        let is_class = |class: &str, number: &str| {
            class.bytes().all(|c| c.is_ascii_alphabetic()) && is_digits(number)
        };
        match words(&text)[..] {
            [level, class, number, list, ..]
                if is_digits(level) && is_class(class, number) && inside(list, "[").is_some() =>
            {
                let id = format!("{level}{class}{number}");
                Some(Record { id, over: None, coefficients: list.to_owned() })
            }
            [field, level, class, number, _conductor, norm, ref rest @ ..]
                if is_class(class, number) =>
            {
                let coefficients = match rest {
                    [joined, ..] if joined.contains(';') => (*joined).to_owned(),
                    _ => rest.get(..5)?.join(";"),
                };
                // Old files have `[65,18,1]`, which the LMFDB wrote as 65.18.1.
                let level = inside(level, "[").unwrap_or(level).replace(',', ".");
                let norm = norm.parse().ok().filter(|norm| *norm > Int::ZERO)?;
                let id = format!("{field}-{level}-{class}{number}");
                Some(Record { id, over: Some((Label::parse(field)?, norm)), coefficients })
            }
            _ => None,
        }
    }
}
