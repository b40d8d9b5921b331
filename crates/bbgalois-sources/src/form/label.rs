//! The labels of forms.

use bbgalois_nf::{Control, Ideal, Int, NumberField};

use crate::Error;
use crate::numbers::is_digits;

/// A label, in lower case.
#[derive(Clone, Debug)]
pub(crate) enum Label {
    /// `65.2-a`, to be put after the label of a quadratic field.
    Bianchi { level: String, letter: String },
    /// The LMFDB's `23.2.a.a`, or Cremona's `11a`. Both start with the level.
    Classical(String),
}

impl Label {
    pub fn bianchi(level: &str, letter: &str) -> Self {
        Label::Bianchi { level: level.to_owned(), letter: letter.to_lowercase() }
    }

    /// The name of the level.
    pub fn level(&self) -> &str {
        match self {
            Label::Bianchi { level, .. } => level,
            Label::Classical(label) => {
                label.split(|c: char| !c.is_ascii_digit()).next().unwrap_or("")
            }
        }
    }

    /// The label in full, if the field is known.
    pub fn over(&self, field: Option<&NumberField>) -> String {
        match self {
            Label::Bianchi { level, letter } => format!("{}{level}-{letter}", prefix(field)),
            Label::Classical(label) => label.clone(),
        }
    }

    pub fn is(&self, name: &str, field: Option<&NumberField>) -> bool {
        let name = name.trim().to_lowercase();
        let (level, letter) = match self {
            Label::Classical(label) => return name == *label || name == self.level(),
            Label::Bianchi { level, letter } => (level, letter),
        };
        let name = match field {
            Some(_) => name.strip_prefix(&prefix(field)),
            None => name
                .split_once('-')
                .filter(|(field, _)| field.split('.').count() == 4)
                .map(|(_, rest)| rest),
        }
        .unwrap_or(&name);
        let (named, rest) = name.split_at(name.find(char::is_alphabetic).unwrap_or(name.len()));
        let named = named.trim_end_matches(['-', '.', ' ']);
        // A level that an older file labels by its Hermite form also goes by its present label.
        let is_same_ideal = |field| {
            let read = |text| ideal(field, text, &Control::default()).ok();
            hermite_form(level).is_some_and(|[norm, ..]| named.starts_with(&format!("{norm}.")))
                && read(named).is_some_and(|named| Some(named) == read(level))
        };
        (rest.is_empty() || rest == letter) && (named == level || field.is_some_and(is_same_ideal))
    }
}

fn prefix(field: Option<&NumberField>) -> String {
    field.map_or(String::new(), |field| {
        format!("2.{}.{}.1-", field.signature().0, field.discriminant().abs())
    })
}

/// N, c and d in an older label `N.c.d`, which is that of the ideal (N/d, c + d·a).
fn hermite_form(label: &str) -> Option<[Int; 3]> {
    let number = |part: &str| (is_digits(part) && part.len() < 40).then(|| part.parse().ok())?;
    label.split('.').map(number).collect::<Option<Vec<Int>>>()?.try_into().ok()
}

/// An ideal in the usual notation, or by an older label.
pub(super) fn ideal(field: &NumberField, text: &str, control: &Control) -> Result<Ideal, Error> {
    let Some([norm, c, d]) = hermite_form(text).filter(|_| field.degree() == 2) else {
        return Ok(field.ideal(text, control)?);
    };
    let least = (!d.is_zero()).then(|| norm.div_exact(&d)).flatten();
    let ideal = least.map(|least| field.ideal(&format!("({least}, {c} + {d}*a)"), control));
    let ideal = ideal.transpose()?.filter(|ideal| ideal.norm() == Some(norm));
    ideal.ok_or_else(|| Error::data(format!("no ideal of {field} has the label {text}")))
}
