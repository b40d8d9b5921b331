//! What the files and the outputs of bianchi-progs have in common.

use std::collections::HashMap;

use bbgalois_nf::{Control, NumberField, Prime, shorten};

use crate::form::{Kind, Label};
use crate::literal::bracketed;
use crate::numbers::{is_digits, plain_integer};
use crate::{Conventions, Error, Form};

/// The fields of a file, each built once, so that its forms share their primes.
#[derive(Default)]
pub(super) struct Fields(HashMap<String, NumberField>);

impl Fields {
    pub fn get(&mut self, label: &str, control: &Control) -> Result<NumberField, Error> {
        if !self.0.contains_key(label) {
            self.0.insert(label.to_owned(), NumberField::parse_with(label, control)?);
        }
        Ok(self.0[label].clone())
    }
}

/// Whether a word has the shape of the label of a quadratic field.
pub(super) fn is_field_label(word: &str) -> bool {
    word.starts_with("2.") && word.split('.').count() == 4
}

/// The label of the field in a line such as `Q(sqrt(-23))  discriminant = -23  min poly(a) = …`.
pub(super) fn field_label(line: &str) -> Option<String> {
    let size = line.split_once("discriminant = -")?.1.split_whitespace().next()?;
    (is_digits(size) && line.contains("Q(")).then(|| format!("2.0.{size}.1"))
}

/// The label and the generators in a line such as `>>>> Level 65.2 = (4+7i), norm = 65 <<<<`.
pub(super) fn level(line: &str) -> Option<(String, String)> {
    let (_, rest) = line.rsplit_once("Level ").or_else(|| line.split_once(" at level "))?;
    let (label, generators) = rest.split_once('=')?;
    // The oldest outputs write the label N.c.d as [N,c,d].
    let label = label.trim().trim_matches(['[', ']']).replace(',', ".");
    label.split('.').all(is_digits).then_some((label, format!("({})", bracketed(generators)?.0)))
}

/// A newform of weight 2 that starts at this line, with no values yet.
pub(super) fn newform(line: usize, field: Option<NumberField>, level: &str, letter: &str) -> Form {
    Form {
        line: Some(line),
        kind: if field.as_ref().is_some_and(|field| field.signature().1 == 0) {
            Kind::Hilbert
        } else {
            Kind::Bianchi
        },
        label: Some(Label::bianchi(level, letter)),
        field,
        conventions: Conventions::new(Some(2), None),
        ..Form::default()
    }
}

/// The letters of the form with this place at its level, from 0: a, b, …, z, ba, bb, ….
pub(super) fn letters(place: usize) -> String {
    let last = char::from(b'a' + (place % 26) as u8);
    if place < 26 { last.to_string() } else { format!("{}{last}", letters(place / 26)) }
}

/// Whether a word has the shape of a name that [`prime`] reads.
pub(super) fn is_prime_name(word: &str) -> bool {
    word.strip_prefix('P').is_some_and(|rest| is_digits(rest.trim_end_matches(['a', 'b'])))
}

/// `P7` is the one prime above 7, and `P5a` and `P5b` are those above 5, in label order.
pub(super) fn prime(field: &NumberField, name: &str) -> Result<Prime, Error> {
    let (p, suffix) = name[1..].split_at(name[1..].trim_end_matches(['a', 'b']).len());
    match (&field.primes_above(plain_integer(p)?)?[..], suffix) {
        ([prime], "") | ([prime, _], "a") | ([_, prime], "b") => Ok(prime.clone()),
        _ => Err(Error::data(format!("no prime of {field} is called {}", shorten(name)))),
    }
}

/// Why a form with a character gives no table.
pub(super) const HAS_CHARACTER: &str = "its character is not trivial, and the file does not give that character's values at the primes";
