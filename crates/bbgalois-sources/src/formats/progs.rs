//! What the files and the outputs of bianchi-progs have in common.

use std::collections::HashMap;

use bbgalois_nf::{Control, NumberField};
use bbgalois_syntax::{bracketed, is_digits, names, shorten};

use crate::entry::Key;
use crate::form::{Body, Kind, Label};
use crate::numbers::fields::field_in;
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
pub(super) fn newform(line: Option<usize>, field: Option<NumberField>, label: Label) -> Form {
    let is_real = field.as_ref().is_some_and(|field| field.signature().1 == 0);
    Form {
        line,
        kind: if is_real { Kind::Hilbert } else { Kind::Bianchi },
        label: Some(label),
        field,
        conventions: Conventions::new(Some(2), None),
        ..Form::default()
    }
}

/// Gives a form its eigenvalues, which are in label order and separated by commas. They are
/// expressions in a root of the Hecke `polynomial`.
pub(super) fn take_eigenvalues(form: &mut Form, polynomial: &str, list: &str, control: &Control) {
    form.body = Body::Slots(list.to_owned(), Vec::new());
    if polynomial.eq_ignore_ascii_case("x") {
        return;
    }
    let name = names(list).next().map_or("z", |(_, name)| name);
    let obstacle = match field_in(polynomial, name, control) {
        _ if list.contains('[') => {
            "and its eigenvalues are in a basis that the file does not give".to_owned()
        }
        Ok(field) => return form.coefficients = Some(field),
        Err(error) => format!("which gives no field: {error}"),
    };
    let polynomial = shorten(polynomial);
    form.body = Body::Unreadable(format!("its Hecke polynomial is {polynomial}, {obstacle}"));
}

/// The place at its level of the form with these letters, from 0: a, b, …, z, ba, bb, ….
pub(super) fn place(letters: &str) -> Result<usize, Error> {
    let is_short_word = letters.len() <= 4 && letters.bytes().all(|c| c.is_ascii_alphabetic());
    if !is_short_word {
        return Err(Error::data(format!("`{}` is not the letter of a form", shorten(letters))));
    }
    Ok(letters.bytes().fold(0, |place, c| 26 * place + usize::from(c.to_ascii_lowercase() - b'a')))
}

/// Whether a word has the shape of a [`Key::Name`].
pub(super) fn is_prime_name(word: &str) -> bool {
    word.strip_prefix('P')
        .is_some_and(|rest| is_digits(rest.strip_suffix(['a', 'b']).unwrap_or(rest)))
}

/// The prime that is written so, by its name or in our notation.
pub(super) fn key(text: &str) -> Key {
    if is_prime_name(text) { Key::Name(text.to_owned()) } else { Key::Text(text.to_owned()) }
}

/// Why a form with a character gives no table.
pub(super) const HAS_CHARACTER: &str = "its character is not trivial, and the file does not give that character's values at the primes";
