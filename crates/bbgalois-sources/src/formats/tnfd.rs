//! The output of bianchi-progs' `tnfd` and `rnfd`: newforms of any dimension, with an eigenvalue on each line.

use bbgalois_arith::{Vector, matrix};
use bbgalois_nf::{Coefficient, CoefficientField, Control, Int};
use bbgalois_syntax::bracketed;

use super::progs::{self, Fields};
use crate::entry::Entry;
use crate::error::Location;
use crate::form::{Body, Label};
use crate::numbers::fields::{field_in, integers, powers};
use crate::text::content_lines;
use crate::{Error, Form};

const START: &str = "Newform #";

pub(super) fn read(text: &str, control: &Control) -> Result<Vec<Form>, Error> {
    let mut forms: Vec<Form> = Vec::new();
    if !text.contains(START) || !text.contains("Hecke field") {
        return Ok(forms);
    }
    let lines: Vec<(usize, &str)> = content_lines(text).collect();
    let (mut fields, mut field, mut level, mut first) = (Fields::default(), None, None, 0);
    let mut has_twists = false;
    for (i, &(number, line)) in lines.iter().enumerate() {
        control.check()?;
        field = progs::field_label(line).or(field);
        if let Some(next) = progs::level(line) {
            (level, first, has_twists) = (Some(next), forms.len(), false);
        }
        // With an even class number, a level's forms are listed again with their twists, and relabelled.
        if line.contains("including unramified quadratic twists") {
            has_twists = true;
            let earlier = forms.split_off(first);
            forms.extend(
                earlier
                    .into_iter()
                    .filter(|form| form.obstacle().as_deref() == Some(progs::HAS_CHARACTER))
                    .map(|form| Form { label: None, ..form }),
            );
        }
        let Some(title) = line.strip_prefix(START) else { continue };
        let is_inside =
            |(_, line): &&(usize, &str)| !line.starts_with(START) && progs::level(line).is_none();
        let block: Vec<(usize, &str)> =
            lines[i + 1..].iter().take_while(is_inside).copied().collect();
        let mut read = || {
            let [field_label, level_label, letter] =
                label(title, field.as_deref(), level.as_ref().map(|level| level.0.as_str()))?;
            let label = if has_twists {
                Label::bianchi(level_label, letter)
            } else {
                Label::listed(level_label, progs::place(letter)?, true)
            };
            let mut form =
                progs::newform(Some(number), Some(fields.get(field_label, control)?), label);
            form.level = level
                .clone()
                .filter(|(label, _)| label == level_label)
                .map(|(_, generators)| generators);
            take_block(&mut form, &block, control).map(|()| form)
        };
        forms.push(read().map_err(|error| error.at_line(number))?);
    }
    Ok(forms)
}

/// The field, the level and the letter in `1 (2.0.23.1-26.1-a)`. Some versions leave out the last
/// hyphen, and some give only the letter, under the lines that name the `field` and the `level`.
fn label<'a>(
    title: &'a str,
    field: Option<&'a str>,
    level: Option<&'a str>,
) -> Result<[&'a str; 3], Error> {
    let parts =
        title.find('(').and_then(|start| bracketed(&title[start..])).and_then(|(label, _)| {
            let (rest, letter) = label.split_at(label.find(char::is_alphabetic)?);
            match rest.trim_end_matches('-').split_once('-') {
                Some((field, level)) if progs::is_field_label(field) => {
                    Some([field, level, letter])
                }
                _ => Some([field?, level?, letter]),
            }
        });
    parts.ok_or_else(|| Error::data("expected the newform's label, such as (2.0.23.1-26.1-a)"))
}

/// Takes in the lines that describe one form.
fn take_block(form: &mut Form, block: &[(usize, &str)], control: &Control) -> Result<(), Error> {
    let start =
        block.iter().position(|(_, line)| line.starts_with("aP for ")).unwrap_or(block.len());
    let (description, list) = block.split_at(start);
    let is_twisted =
        |(_, line): &(usize, &str)| line.contains("Genus character") && line.contains("-1");
    let obstacle = match hecke_field(description, control)? {
        _ if description.iter().any(is_twisted) => progs::HAS_CHARACTER,
        None => "the output gives no polynomial for its full Hecke field",
        _ if list.is_empty() => "the output lists none of its eigenvalues",
        Some(field) => {
            form.body = Body::named(eigenvalues(&field, description, &list[1..])?);
            form.coefficients = Some(field);
            return Ok(());
        }
    };
    form.body = Body::Unreadable(obstacle.to_owned());
    Ok(())
}

/// The last field that is named, which is the full one: `Q`, or `Q(a) = Q[X]/(X^2-X-1)`.
fn hecke_field(
    description: &[(usize, &str)],
    control: &Control,
) -> Result<Option<CoefficientField>, Error> {
    let mut field = None;
    for (_, line) in description {
        let marks = [") = Q[X]/", ") with defining polynomial"];
        if let Some((before, polynomial)) = marks.iter().find_map(|mark| line.split_once(mark)) {
            let name = before.rsplit('(').next().unwrap_or(before);
            field = Some(field_in(
                bracketed(polynomial).map_or(polynomial, |(inner, _)| inner),
                name,
                control,
            )?);
        } else if line.contains("k_f =") || line.contains("k_F =") {
            let is_rational =
                line.split('=').next_back().and_then(|name| name.split_whitespace().next())
                    == Some("Q");
            field = is_rational.then(CoefficientField::rationals);
        }
    }
    Ok(field)
}

/// The lines such as `P3a:  2*sqrt(2)  = 2*a1  = [0,2]  (AL eigenvalue = 1)`. The last expression is
/// in the generator of the full field. The list is in a basis of the Hecke order, and may stand alone.
fn eigenvalues(
    field: &CoefficientField,
    description: &[(usize, &str)],
    lines: &[(usize, &str)],
) -> Result<Vec<Entry<String>>, Error> {
    let (mut entries, mut basis) = (Vec::new(), None);
    for &(number, line) in lines {
        let named = line.split_once(':').filter(|(name, _)| progs::is_prime_name(name));
        let Some((name, values)) = named else { break };
        let values = values.split("(AL").next().unwrap_or("").trim();
        let mut read = || match values.rsplit('=').find(|value| !value.trim().starts_with('[')) {
            Some(expression) => Ok(expression.trim().to_owned()),
            None => {
                let basis = match &basis {
                    Some(basis) => basis,
                    None => basis.insert(order_basis(field, description)?),
                };
                Ok(Coefficient::combination(&coordinates(values, field)?, basis).to_string())
            }
        };
        let value = read().map_err(|error: Error| error.at_line(number))?;
        entries.push(Entry::trace(Location::line(number), progs::key(name), value));
    }
    Ok(entries)
}

fn coordinates(list: &str, field: &CoefficientField) -> Result<Vec<Int>, Error> {
    let (coordinates, degree) = (integers(list)?, field.degree());
    if coordinates.len() != degree {
        return Err(Error::data(format!("expected {degree} coordinates in the Hecke order")));
    }
    Ok(coordinates)
}

/// The basis of the Hecke order, from the lines that give the powers of the generator in it.
fn order_basis(
    field: &CoefficientField,
    description: &[(usize, &str)],
) -> Result<Vec<Coefficient>, Error> {
    let (degree, mut lines) = (field.degree(), description.iter().map(|&(_, line)| line));
    if degree == 1 || lines.clone().any(|line| line.contains("with standard basis")) {
        return Ok(powers(&field.generator(), degree));
    }
    let lacking = || Error::data("the output does not give the basis of these coordinates");
    lines.find(|line| line.starts_with("Coordinates of power basis")).ok_or_else(lacking)?;
    let mut rows: Vec<Vector> = Vec::new();
    for power in powers(&field.generator(), degree) {
        let (name, list) =
            lines.next().and_then(|line| line.split_once('=')).ok_or_else(lacking)?;
        if field.element(name)? != power {
            return Err(lacking());
        }
        rows.push(coordinates(list, field)?.into());
    }
    let (inverse, denominator) =
        matrix::solve(&rows, &matrix::identity(degree)).ok_or_else(lacking)?;
    inverse.iter().map(|row| Ok(field.from_powers(row, &denominator)?)).collect()
}
