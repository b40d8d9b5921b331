//! The labels of forms.

use bbgalois_arith::{Primality, primality};
use bbgalois_nf::{Control, Ideal, Int, NumberField};
use bbgalois_syntax::is_digits;

use crate::Error;

/// A label, in lower case.
#[derive(Clone, Debug)]
pub(crate) enum Label {
    /// `65.2-a`, to be put after the label of a quadratic field.
    Bianchi { level: String, letter: String },
    /// The form in this `place` at its level, from 0, as bianchi-progs lists them.
    ///
    /// With an odd class number that is the order of the LMFDB's letters. With an even one the list
    /// is only up to twist, and the letters depend on forms that a file may not hold.
    Listed {
        level: String,
        place: usize,
        /// False if the file itself shows that the list is not the LMFDB's.
        may_have_letter: bool,
        /// The discriminant of the twist, once the twists have been supplied.
        twist: Option<Int>,
    },
    /// The LMFDB's `23.2.a.a`, or Cremona's `11a`. Both start with the level.
    Classical(String),
}

impl Label {
    pub fn bianchi(level: &str, letter: &str) -> Self {
        Label::Bianchi { level: level.to_owned(), letter: letter.to_lowercase() }
    }

    pub fn listed(level: &str, place: usize, may_have_letter: bool) -> Self {
        Label::Listed { level: level.to_owned(), place, may_have_letter, twist: None }
    }

    /// The name of the level.
    pub fn level(&self) -> &str {
        match self {
            Label::Bianchi { level, .. } | Label::Listed { level, .. } => level,
            Label::Classical(label) => {
                label.split(|c: char| !c.is_ascii_digit()).next().unwrap_or("")
            }
        }
    }

    /// Whether the form stands for twists over `field` that have yet to be supplied.
    pub fn lacks_twists(&self, field: &NumberField) -> bool {
        matches!(self, Label::Listed { twist: None, .. }) && has_even_class_number(field)
    }

    /// The label of the twist by the discriminant `d`, which is 1 for the form itself.
    pub fn twisted(&self, d: Int) -> Self {
        let mut label = self.clone();
        if let Label::Listed { twist, .. } = &mut label {
            *twist = Some(d);
        }
        label
    }

    /// The discriminant of a twist that is not the form itself.
    pub fn twist(&self) -> Option<&Int> {
        let Label::Listed { twist, .. } = self else { return None };
        twist.as_ref().filter(|d| !d.is_one())
    }

    /// What follows the level: `-a`, `#1` or `#1_twist-4`.
    fn ending(&self, field: Option<&NumberField>) -> String {
        match self {
            Label::Bianchi { letter, .. } => format!("-{letter}"),
            Label::Listed { place, may_have_letter: true, .. }
                if !field.is_some_and(has_even_class_number) =>
            {
                format!("-{}", letters(*place))
            }
            Label::Listed { place, .. } => match self.twist() {
                None => format!("#{}", place + 1),
                Some(d) if d.is_negative() => format!("#{}_twist{d}", place + 1),
                Some(d) => format!("#{}_twist+{d}", place + 1),
            },
            Label::Classical(label) => label[self.level().len()..].to_owned(),
        }
    }

    /// The label in full, if the field is known.
    pub fn over(&self, field: Option<&NumberField>) -> String {
        match self {
            Label::Classical(label) => label.clone(),
            _ => format!("{}{}{}", prefix(field), self.level(), self.ending(field)),
        }
    }

    pub fn is(&self, name: &str, field: Option<&NumberField>) -> bool {
        let (name, level) = (name.trim().to_lowercase(), self.level());
        if let Label::Classical(label) = self {
            return name == *label || name == level;
        }
        let name = match field {
            Some(_) => name.strip_prefix(&prefix(field)),
            None => name
                .split_once('-')
                .filter(|(field, _)| field.split('.').count() == 4)
                .map(|(_, rest)| rest),
        }
        .unwrap_or(&name);
        let end = name.find(|c: char| c.is_alphabetic() || c == '#').unwrap_or(name.len());
        let (named, rest) = (name[..end].trim_end_matches(['-', '.', ' ']), &name[end..]);
        // A level that an older file labels by its Hermite form also goes by its present label.
        let is_same_ideal = |field| {
            let read = |text| ideal(field, text, &Control::default()).ok();
            hermite_form(level).is_some_and(|[norm, ..]| named.starts_with(&format!("{norm}.")))
                && read(named).is_some_and(|named| Some(named) == read(level))
        };
        let is_ending = rest.is_empty() || rest == self.ending(field).trim_start_matches('-');
        is_ending && (named == level || field.is_some_and(is_same_ideal))
    }
}

/// Whether the field is imaginary quadratic with an even class number. By genus theory, that is when
/// its discriminant has more than one prime factor.
fn has_even_class_number(field: &NumberField) -> bool {
    let size = field.discriminant().abs();
    field.signature() == (0, 1) && size > Int::from(8) && primality(&size) == Primality::Composite
}

/// The letters of the form with this place at its level, from 0: a, b, …, z, ba, bb, ….
fn letters(place: usize) -> String {
    let last = char::from(b'a' + (place % 26) as u8);
    if place < 26 { last.to_string() } else { format!("{}{last}", letters(place / 26)) }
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
