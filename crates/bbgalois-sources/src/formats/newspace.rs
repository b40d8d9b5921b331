//! The files in which bianchi-progs stores a newform of any dimension. Several may follow each other.
//!
//! After the label come the dimensions and the principal Hecke field k. With an even class number
//! the full field follows, as k(√r_1, …) and by a polynomial, with the images in it of k and of the
//! square roots. An eigenvalue is an element of k, and a number whose bits choose square roots.

use bbgalois_nf::{Coefficient, CoefficientField, Control, Int};
use bbgalois_syntax::{is_digits, is_name};

use super::progs::{self, Fields};
use crate::entry::Entry;
use crate::error::Location;
use crate::form::{Body, Label};
use crate::numbers::fields::powers;
use crate::numbers::plain_integer;
use crate::text::content_lines;
use crate::{Error, Form};

/// The file of a whole level has at most so many lines of dimensions and flags.
const COUNTING_LINES: usize = 3;

/// The number and the words of a line.
type Words<'a> = (usize, Vec<&'a str>);

pub(super) fn read(text: &str, control: &Control) -> Result<Vec<Form>, Error> {
    let is_title = |words: &[&str]| matches!(words, [field, _, _] if progs::is_field_label(field));
    let words = |line| {
        str::split(line, [' ', '\t', ',', '[', ']']).filter(|word| !word.is_empty()).collect()
    };
    let starts_with_field =
        |line: &str| line.split_whitespace().next().is_some_and(progs::is_field_label);
    let lines = content_lines(text).skip_while(|(_, line)| !starts_with_field(line));
    let lines: Vec<Words> = lines.map(|(number, line)| (number, words(line))).collect();
    // A user's own table may have a label for its title, but then rows follow.
    let is_stored = match &lines[..] {
        [(_, title), rest @ ..] if is_title(title) && is_digits(title[2]) => {
            rest.iter().take_while(|(_, words)| !is_title(words)).count() <= COUNTING_LINES
        }
        [(_, title), _, (_, field), ..] => {
            is_title(title) && field.first().is_some_and(|name| is_name(name))
        }
        _ => false,
    };
    if !is_stored {
        return Ok(Vec::new());
    }
    let (mut fields, mut forms) = (Fields::default(), Vec::new());
    // The file of a whole level has a count in the place of the letter, and holds only dimensions.
    for file in lines.chunk_by(|_, next| !is_title(&next.1)).filter(|file| !is_digits(file[0].1[2]))
    {
        let (number, title) = &file[0];
        let mut read = || {
            let label = Label::listed(title[1], progs::place(title[2])?, true);
            let mut form =
                progs::newform(Some(*number), Some(fields.get(title[0], control)?), label);
            take_lines(&mut form, &file[1..], control).map(|()| form)
        };
        forms.push(read().map_err(|error| error.at_line(*number))?);
    }
    if forms.is_empty() {
        return Err(Error::data(
            "this file only counts the newforms of a level; each has a file of its own beside it",
        ));
    }
    Ok(forms)
}

fn take_lines(form: &mut Form, lines: &[Words], control: &Control) -> Result<(), Error> {
    let is_prime = |word: &str| progs::is_prime_name(word) || word.contains('.');
    let start =
        lines.iter().position(|(_, words)| words.first().is_some_and(|word| is_prime(word)));
    let (head, list) = lines.split_at(start.unwrap_or(lines.len()));
    let head: Vec<&[&str]> = head.iter().map(|(_, words)| &words[..]).collect();
    if head.first().is_some_and(|dimensions| dimensions.contains(&"-1")) {
        form.body = Body::Unreadable(progs::HAS_CHARACTER.to_owned());
        return Ok(());
    }
    let (hecke, mut entries) = (Hecke::read(&head, control)?, Vec::new());
    for (number, words) in list {
        control.check()?;
        let at = |error: Error| error.at_line(*number);
        let (name, numbers) = words.split_first().ok_or_else(misshapen).map_err(at)?;
        if let Some(value) = hecke.eigenvalue(numbers).map_err(at)? {
            entries.push(Entry::trace(
                Location::line(*number),
                progs::key(name),
                value.to_string(),
            ));
        }
    }
    (form.coefficients, form.body) = (Some(hecke.full), Body::named(entries));
    Ok(())
}

fn misshapen() -> Error {
    Error::data("this does not have the shape of a newform's file of bianchi-progs")
}

fn integers(words: &[&str]) -> Result<Vec<Int>, Error> {
    words.iter().map(|word| plain_integer(word)).collect()
}

/// `Q`, or a name and a monic polynomial. The programs put the constant first, and the example on
/// their page of formats puts it last, which is taken if only so is the polynomial monic.
fn field(words: &[&str], control: &Control) -> Result<CoefficientField, Error> {
    let (name, polynomial) = match words.split_first().ok_or_else(misshapen)? {
        (&"Q", []) => return Ok(CoefficientField::rationals()),
        (name, polynomial @ [_, .., "1"]) => (name, integers(polynomial)?),
        (name, polynomial @ ["1", ..]) => (name, integers(polynomial)?.into_iter().rev().collect()),
        _ => {
            return Err(Error::data(
                "expected `Q`, or a name and the coefficients of a monic polynomial",
            ));
        }
    };
    Ok(CoefficientField::from_coefficients(&polynomial, name, control)?)
}

/// The full Hecke field, and what carries an eigenvalue into it.
struct Hecke {
    full: CoefficientField,
    /// The images of the powers of k's generator.
    basis: Vec<Coefficient>,
    /// The square roots.
    roots: Vec<Coefficient>,
    /// The number of words that an element of k takes, unless only its own line shows that.
    width: Option<usize>,
}

impl Hecke {
    fn read(head: &[&[&str]], control: &Control) -> Result<Self, Error> {
        let principal = field(head.get(1).ok_or_else(misshapen)?, control)?;
        let (degree, generator) = (principal.degree(), principal.generator());
        let basis = powers(&generator, degree);
        let width = (degree > 1).then_some(degree + 1);
        let mut hecke = Hecke { full: principal.clone(), basis, roots: Vec::new(), width };
        match head {
            [[_], ..] | [_, _, ["0"], ..] => {}
            [_, _, [rank, squares @ ..], full, matrix, roots, ..] => {
                let rank = rank
                    .parse()
                    .ok()
                    .filter(|rank| (1..=squares.len()).contains(rank))
                    .ok_or_else(misshapen)?;
                hecke.width = Some(squares.len() / rank);
                hecke.extend(&principal, field(full, control)?, matrix, roots, squares)?;
            }
            _ => return Err(misshapen()),
        }
        Ok(hecke)
    }

    /// Moves to the `full` field, and checks the images that the file gives.
    fn extend(
        &mut self,
        principal: &CoefficientField,
        full: CoefficientField,
        matrix: &[&str],
        roots: &[&str],
        squares: &[&str],
    ) -> Result<(), Error> {
        // Column j of the matrix is the image of the j-th power. The denominator comes last.
        let (n, entries) = (full.degree(), integers(matrix)?);
        let (denominator, entries) = entries
            .split_last()
            .filter(|(_, entries)| entries.len() >= n * self.basis.len())
            .ok_or_else(misshapen)?;
        let second_column: Vec<Int> =
            entries.iter().skip(1).step_by(entries.len() / n).cloned().collect();
        let image = if principal.is_rational() {
            0.into()
        } else {
            full.from_powers(&second_column, denominator)?
        };
        let powers = powers(&image, principal.degree() + 1);
        let is_root = principal.is_rational()
            || Coefficient::combination(principal.polynomial(), &powers).is_zero();
        self.basis = powers[..principal.degree()].to_vec();
        for root in roots.chunks(n + 1).map(integers) {
            let root = root?;
            let (denominator, numerator) = root.split_last().ok_or_else(misshapen)?;
            self.roots.push(full.from_powers(numerator, denominator)?);
        }
        self.full = full;
        let squares: Vec<Coefficient> = squares
            .chunks(self.width.unwrap_or(1))
            .map(|words| self.element(words))
            .collect::<Result<_, _>>()?;
        if is_root && self.roots.iter().map(|root| root * root).eq(squares) {
            return Ok(());
        }
        Err(Error::data("the images in the full Hecke field do not satisfy their equations"))
    }

    /// An element of k, as coefficients and a denominator. One of Q may be written as a fraction.
    fn element(&self, words: &[&str]) -> Result<Coefficient, Error> {
        let numbers = match words {
            [rational] => integers(&rational.split('/').chain(["1"]).take(2).collect::<Vec<_>>())?,
            _ => integers(words)?,
        };
        let (denominator, numerator) = numbers
            .split_last()
            .filter(|(_, rest)| rest.len() == self.basis.len())
            .ok_or_else(misshapen)?;
        Ok(Coefficient::combination(numerator, &self.basis)
            * self.full.from_powers(&[Int::ONE], denominator)?)
    }

    /// The value on one line, unless that is too short for one and so holds an Atkin–Lehner sign.
    fn eigenvalue(&self, words: &[&str]) -> Result<Option<Coefficient>, Error> {
        if words.len() == 1 && !self.full.is_rational() {
            return Ok(None);
        }
        let width = self.width.unwrap_or(if words.len() == 2 { 2 } else { 1 });
        let (element, rest) = words.split_at_checked(width).ok_or_else(misshapen)?;
        // A last number chooses a factor 1 ± i, which only a form with a character has.
        let choice = match rest {
            [] if self.roots.is_empty() => Some(Int::ZERO),
            [choice] | [choice, "0"] => plain_integer(choice).ok(),
            _ => None,
        };
        let choice = choice
            .filter(|choice| !choice.is_negative() && choice.bits() <= self.roots.len() as u64)
            .ok_or_else(misshapen)?;
        let chosen = (0..).zip(&self.roots).filter(|(bit, _)| choice.bit(*bit));
        Ok(Some(chosen.fold(self.element(element)?, |product, (_, root)| product * root)))
    }
}
