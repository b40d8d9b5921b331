//! The output of bianchi-progs' `tnfd`: newforms of any dimension, with an eigenvalue on each line.

use bbgalois_nf::{CoefficientField, Control};

use super::progs::{self, Fields};
use crate::form::{Body, Entry, Key};
use crate::literal::bracketed;
use crate::numbers::polynomial::field_in;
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
    for (i, &(number, line)) in lines.iter().enumerate() {
        control.check()?;
        field = progs::field_label(line).or(field);
        if let Some(next) = progs::level(line) {
            (level, first) = (Some(next), forms.len());
        }
        // With an even class number, a level's forms are listed again with their twists, and relabelled.
        if line.contains("including unramified quadratic twists") {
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
            let mut form = progs::newform(
                number,
                Some(fields.get(field_label, control)?),
                level_label,
                letter,
            );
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
        field => {
            (form.coefficients, form.body) = (field, Body::named(eigenvalues(form, &list[1..])?));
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
/// in the generator of the full field, and the list is in a basis of the Hecke order.
fn eigenvalues(form: &Form, lines: &[(usize, &str)]) -> Result<Vec<Entry<String>>, Error> {
    let named = lines.iter().map_while(|&(number, line)| {
        let (name, values) = line.split_once(':').filter(|(name, _)| progs::is_prime_name(name))?;
        Some((number, name, values, form.field.as_ref()?))
    });
    let entry = |(number, name, values, field): (usize, &str, &str, _)| {
        let mut values = values.split("(AL").next().unwrap_or("").split('=').map(str::trim);
        let value = values.rfind(|value| !value.starts_with('[')).unwrap_or("");
        let prime = progs::prime(field, name).map_err(|error| error.at_line(number))?;
        Ok(Entry::trace(format!("line {number}"), Key::Prime(prime), value))
    };
    named.map(entry).collect()
}
