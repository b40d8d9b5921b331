//! Reading ideals.

use bbgalois_arith::{Control, Int};

use super::brackets::{
    check_nesting, depths, inside, is_digits, split_list, split_outside, unquote,
};
use super::element::Elements;
use super::{plain, shorten};
use crate::{Element, Error, Ideal, NumberField, limits};

pub(super) fn read_ideal(
    field: &NumberField,
    text: &str,
    control: &Control,
) -> Result<Ideal, Error> {
    let reader = Ideals::new(field, false, control);
    // A table has thousands of plain numbers or labels.
    if text.split('.').all(is_digits) {
        control.check()?;
        return reader.atom(text);
    }
    reader.read(&without_constructors(text)?)
}

/// The plain text, with round brackets alone for each way in which Sage and Magma write an ideal.
pub(super) fn without_constructors(text: &str) -> Result<String, Error> {
    let mut text = plain(text).replace("Fractional ideal ", "").replace("Principal ideal ", "");
    for method in ["fractional_ideal(", "ideal("] {
        let is_receiver = |c: char| c.is_alphanumeric() || c == '_' || c == '.';
        let mut pieces: Vec<&str> = text.split(method).collect();
        pieces.iter_mut().rev().skip(1).for_each(|head| *head = head.trim_end_matches(is_receiver));
        text = pieces.join("(");
    }
    let mut pieces = text.split("ideal<");
    let mut out = pieces.next().unwrap_or_default().to_owned();
    for piece in pieces {
        let generators = piece.split_once('|').map_or(piece, |(_ring, rest)| rest);
        out += &format!("({}", generators.replacen('>', ")", 1));
    }
    check_nesting(&out).map(|()| out)
}

/// Reads the ideals of one input.
pub(super) struct Ideals<'a> {
    pub field: &'a NumberField,
    /// Whether a list could stand in the place of the ideal.
    is_in_list: bool,
    control: &'a Control,
}

impl<'a> Ideals<'a> {
    pub fn new(field: &'a NumberField, is_in_list: bool, control: &'a Control) -> Self {
        Ideals { field, is_in_list, control }
    }

    /// From text that is [`without_constructors`].
    pub fn read(&self, text: &str) -> Result<Ideal, Error> {
        self.control.check()?;
        match split_outside(unquote(text), |c| c == '=')[..] {
            [label, generators] => match (self.product(label)?, self.product(generators)?) {
                (left, right) if left == right => Ok(left),
                _ => Err(self.mismatch(text, "the two sides are different ideals")),
            },
            _ => self.product(unquote(text)),
        }
    }

    fn mismatch(&self, text: &str, what: &str) -> Error {
        let (text, field) = (shorten(text), self.field);
        Error::Invalid(format!("in `{text}`, {what}; is {field} the right polynomial?"))
    }

    fn product(&self, text: &str) -> Result<Ideal, Error> {
        let Some(factors) = factors(text) else { return self.generated(&self.elements(&[text])?) };
        factors.into_iter().try_fold(Ideal::default(), |product, f| Ok(product * self.power(f)?))
    }

    fn power(&self, text: &str) -> Result<Ideal, Error> {
        if !text.contains([',', '.']) {
            return self.generated(&self.elements(&[text])?);
        }
        let [base, exponent] = split_outside(text, |c| c == '^')[..] else {
            return self.atom(text);
        };
        let (base, exponent) = (self.atom(base)?, self.field.element(exponent)?.as_integer());
        let largest = base.factors().iter().map(|(_, e)| e.abs()).max().unwrap_or(1);
        let fits = |n: &Int| n.abs() * largest <= Int::from(limits::EXPONENT);
        let exponent = exponent.filter(fits).and_then(|n| n.to_i64()).ok_or_else(|| {
            let (text, most) = (shorten(text), limits::EXPONENT);
            Error::Limit(format!("in `{text}`, an exponent is not an integer up to {most}"))
        })?;
        Ok(base.pow(exponent))
    }

    fn atom(&self, text: &str) -> Result<Ideal, Error> {
        if let Some((norm, position)) = text.split_once('.')
            && [norm, position].into_iter().all(is_digits)
        {
            let [norm, position] = [norm, position].map(|part| self.field.element(part));
            let [norm, position] = [norm?, position?].map(|n| n.as_integer().unwrap_or_default());
            return Ideal::labelled(self.field, &norm, &position, self.control);
        }
        if let Some(list) = inside(text, "[") {
            return self.triple(text, &self.elements(&split_list(list))?);
        }
        let Some(content) = inside(text, "(") else {
            return self.generated(&self.elements(&[text])?);
        };
        let list = inside(content, "[{").unwrap_or(content);
        match split_list(list.strip_suffix(',').unwrap_or(list))[..] {
            [one] => self.product(one),
            ref several => {
                let generators = self.elements(several)?;
                let ideal = self.generated(&generators)?;
                let is_suspect =
                    ideal.factors().is_empty() || generators.iter().all(Element::is_rational);
                if self.is_in_list && is_suspect {
                    self.check_unlike_list(text, &ideal, &generators)?;
                }
                Ok(ideal)
            }
        }
    }

    /// The LMFDB's `[norm, n, alpha]`.
    pub fn triple(&self, text: &str, entries: &[Element]) -> Result<Ideal, Error> {
        let [norm, generators @ ..] = entries else { return Err(not_a_triple(text)) };
        if generators.len() != 2 {
            return Err(not_a_triple(text));
        }
        let ideal = self.generated(generators)?;
        match ideal.norm().is_some() && ideal.norm() == norm.as_integer() {
            true => Ok(ideal),
            false => {
                Err(self
                    .mismatch(text, &format!("the generators do not give an ideal of norm {norm}")))
            }
        }
    }

    /// Fails if `text`, read as a list of these entries, would have other primes than `ideal` has.
    pub fn check_unlike_list(
        &self,
        text: &str,
        ideal: &Ideal,
        entries: &[Element],
    ) -> Result<(), Error> {
        let mut listed = Vec::new();
        for entry in entries.iter().filter(|entry| !entry.is_zero()) {
            listed.extend(self.generated(std::slice::from_ref(entry))?.primes());
        }
        if listed.iter().all(|prime| ideal.primes().any(|other| other == *prime)) {
            return Ok(());
        }
        let entries: Vec<String> = entries.iter().map(Element::to_string).collect();
        Err(Error::Invalid(format!(
            "`{}` could be one ideal, which is {}, or a list of {}; write a list as {}, without \
             brackets, and an ideal by its label",
            shorten(text),
            ideal.in_words(),
            entries.len(),
            shorten(&entries.join(","))
        )))
    }

    pub fn elements(&self, parts: &[&str]) -> Result<Vec<Element>, Error> {
        let mut reader = Elements::new(self.field, None);
        parts.iter().map(|part| reader.read(unquote(part))).collect()
    }

    pub fn generated(&self, generators: &[Element]) -> Result<Ideal, Error> {
        Ideal::generated_by(self.field, generators, self.control)
    }
}

fn not_a_triple(text: &str) -> Error {
    Error::Invalid(format!(
        "`{}` should be [norm, n, alpha]; generators go in round brackets",
        shorten(text)
    ))
}

/// The factors of a product, with or without `*`. `None` if the text is a sum or a quotient, which
/// only an element can be.
fn factors(text: &str) -> Option<Vec<&str>> {
    let (mut factors, mut start, mut previous) = (Vec::new(), 0, '^');
    for (offset, c, depth) in depths(text).filter(|(_, c, _)| !c.is_whitespace()) {
        match (c, depth) {
            ('+' | '-' | '/', 0) if previous != '^' => return None,
            ('*', 0) if previous == '*' => return None,
            ('*', 0) => factors.push(&text[std::mem::replace(&mut start, offset + 1)..offset]),
            ('(', 0) if previous == ')' || previous.is_ascii_digit() => {
                factors.push(&text[std::mem::replace(&mut start, offset)..offset]);
            }
            _ => {}
        }
        previous = c;
    }
    Some(factors.into_iter().chain([&text[start..]]).map(str::trim).collect())
}
