//! The output of bianchi-progs' `moreap1` and its kin: a level, and an `aplist = [ … ]` for each form.

use bbgalois_nf::Control;

use super::progs::{self, Fields};
use crate::form::{Body, Entry, Key};
use crate::literal::{bracketed, names};
use crate::text::content_lines;
use crate::{Error, Form};

pub(super) fn read(text: &str, control: &Control) -> Result<Vec<Form>, Error> {
    let mut forms: Vec<Form> = Vec::new();
    if !text.contains("aplist") || !text.lines().any(|line| progs::level(line).is_some()) {
        return Ok(forms);
    }
    let (mut fields, mut field) = (Fields::default(), None);
    // The present level's label and generators, and the place in `forms` of its first form.
    let (mut level, mut first) = (None, 0);
    for (number, line) in content_lines(text) {
        control.check()?;
        let at = |error: Error| error.at_line(number);
        field = progs::field_label(line).or(field);
        if let Some(next) = progs::level(line) {
            (level, first) = (Some(next), forms.len());
        }
        if let Some((before, list)) = line.split_once("aplist") {
            let (label, generators) =
                level.clone().ok_or_else(|| at(Error::data("no level stands above this list")))?;
            // Only over Q(i) do these programs call the generator i.
            let implied = names(&generators).any(|(_, name)| name == "i").then_some("2.0.4.1");
            let field =
                field.as_deref().or(implied).map(|label| fields.get(label, control)).transpose()?;
            let stated = before
                .split_once(':')
                .and_then(|(count, _)| count.parse::<usize>().ok()?.checked_sub(1));
            let letters = progs::letters(stated.unwrap_or(forms.len() - first));
            let body = Body::Slots(values(list).map_err(at)?.join(","), Vec::new());
            forms.push(Form {
                level: Some(generators),
                body,
                ..progs::newform(number, field, &label, &letters)
            });
        } else if let Some((prime, list)) =
            line.split_once("ap for ").and_then(|(_, rest)| rest.split_once(':'))
        {
            add_prime(&mut forms[first..], number, prime, &values(list).map_err(at)?)
                .map_err(at)?;
        }
    }
    Ok(forms)
}

/// The words of the list in `= [ 0 2 -2 ]`.
fn values(text: &str) -> Result<Vec<&str>, Error> {
    let (list, _) = bracketed(text.trim_start_matches([' ', '\t', '='])).ok_or_else(|| {
        Error::data("expected a list in brackets, on one line; was the file cut short?")
    })?;
    Ok(list.split([' ', '\t', ',']).filter(|word| !word.is_empty()).collect())
}

/// Takes in a line `ap for 4+9i: [ 2 -14 ]`, which has a value for each form of the level.
fn add_prime(forms: &mut [Form], number: usize, prime: &str, values: &[&str]) -> Result<(), Error> {
    if values.len() != forms.len() {
        let (values, forms) = (values.len(), forms.len());
        return Err(Error::data(format!(
            "there are {values} values, but the level has {forms} forms"
        )));
    }
    for (form, &value) in forms.iter_mut().zip(values) {
        let key = match form.field.as_ref().filter(|_| progs::is_prime_name(prime)) {
            Some(field) => Key::Prime(progs::prime(field, prime)?),
            None => Key::Text(prime.to_owned()),
        };
        if let Body::Slots(_, entries) = &mut form.body {
            entries.push(Entry::trace(format!("line {number}"), key, value));
        }
    }
    Ok(())
}
