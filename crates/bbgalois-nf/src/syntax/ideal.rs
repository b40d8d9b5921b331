//! Reading ideals.

use bbgalois_arith::{Control, Int};
use bbgalois_syntax::{
    check_nesting, inside, is_digits, outside, plain, shorten, split, split_list,
};

use super::element::Elements;
use super::labels::has_other_lmfdb_order;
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

/// The plain text without quotes, and with round brackets alone for each way in which Sage and Magma
/// write an ideal.
pub(super) fn without_constructors(text: &str) -> Result<String, Error> {
    let text = plain(text).replace(['"', '\''], " ");
    let mut text = text.replace("Fractional ideal ", "").replace("Principal ideal ", "");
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
    check_nesting(&out)?;
    Ok(out)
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
        let [label, generators] = split(text, |c| c == '=')[..] else {
            return self.product(text.trim());
        };
        let (labelled, generated) = (self.product(label)?, self.product(generators)?);
        if labelled == generated {
            return Ok(labelled);
        }
        if labelled.norm() == generated.norm() && has_other_lmfdb_order(self.field) {
            return Err(Error::Invalid(format!(
                "in `{}`, the two sides are different ideals. Over this field the LMFDB's labels do \
                 not follow the standard order, as ours do, so give the generators alone",
                shorten(text)
            )));
        }
        Err(self.mismatch(text, "the two sides are different ideals"))
    }

    fn mismatch(&self, text: &str, what: &str) -> Error {
        let question = match self.field.degree() {
            1 => "is the field missing?".to_owned(),
            _ => format!("is {} the right polynomial?", self.field),
        };
        Error::Invalid(format!("in `{}`, {what}; {question}", shorten(text)))
    }

    fn product(&self, text: &str) -> Result<Ideal, Error> {
        let Some(factors) = factors(text) else { return self.generated(&self.elements(&[text])?) };
        factors.into_iter().try_fold(Ideal::default(), |product, f| Ok(product * self.power(f)?))
    }

    fn power(&self, text: &str) -> Result<Ideal, Error> {
        if !text.contains([',', '.']) {
            return self.generated(&self.elements(&[text])?);
        }
        let [base, exponent] = split(text, |c| c == '^')[..] else {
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
        if ideal.norm().is_none() || ideal.norm() != norm.as_integer() {
            let what = format!("the generators do not give an ideal of norm {norm}");
            return Err(self.mismatch(text, &what));
        }
        Ok(ideal)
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
        parts.iter().map(|part| reader.read(part)).collect()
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
    for (offset, c) in outside(text).filter(|(_, c)| !c.is_whitespace()) {
        match c {
            '+' | '-' | '/' if previous != '^' => return None,
            '*' if previous == '*' => return None,
            '*' => factors.push(&text[std::mem::replace(&mut start, offset + 1)..offset]),
            '(' if previous == ')' || previous.is_ascii_digit() => {
                factors.push(&text[std::mem::replace(&mut start, offset)..offset]);
            }
            _ => {}
        }
        previous = c;
    }
    Some(factors.into_iter().chain([&text[start..]]).map(str::trim).collect())
}
