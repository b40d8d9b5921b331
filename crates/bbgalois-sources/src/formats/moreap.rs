//! The output of bianchi-progs' `moreap1` and its kin: a level, and an `aplist = [ … ]` for each form.

use bbgalois_nf::Control;
use bbgalois_syntax::{Cursor, bracketed, names};

use super::progs::{self, Fields};
use crate::entry::Entry;
use crate::error::Location;
use crate::form::{Body, Label, MISSING, Residues};
use crate::text::content_lines;
use crate::{Error, Form};

pub(super) fn read(text: &str, control: &Control) -> Result<Vec<Form>, Error> {
    let mut forms: Vec<Form> = Vec::new();
    if !text.contains("aplist") || !text.lines().any(|line| progs::level(line).is_some()) {
        return Ok(forms);
    }
    let lines: Vec<(usize, &str)> = content_lines(text).collect();
    // A level has a banner, and is named again where its forms are counted.
    let starts_level =
        |(_, line): &(usize, &str)| line.contains("Level ") && progs::level(line).is_some();
    let (mut fields, mut field) = (Fields::default(), None);
    for section in lines.chunk_by(|_, next| !starts_level(next)) {
        field = section.iter().find_map(|(_, line)| field_in_path(line)).or(field);
        read_section(section, field.as_deref(), &mut fields, &mut forms, control)?;
        // The heading of a run comes before its first level.
        field = section.iter().rev().find_map(|(_, line)| progs::field_label(line)).or(field);
    }
    Ok(forms)
}

/// Adds the forms of the lines from one banner of a level to the next.
fn read_section(
    section: &[(usize, &str)],
    field: Option<&str>,
    fields: &mut Fields,
    forms: &mut Vec<Form>,
    control: &Control,
) -> Result<(), Error> {
    let modulus = section.iter().find_map(|(_, line)| modulus(line)).map(Residues::Modulo);
    let is_up_to_twist = section.iter().any(|(_, line)| line.contains("up to twist"));
    // The present level's label and generators, and the place in `forms` of its first form.
    let (mut level, mut first, mut field) = (None, forms.len(), field.map(str::to_owned));
    for &(number, line) in section {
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
            let field = field.as_deref().or(implied).map(|label| fields.get(label, control));
            // Modulo a prime they compute no Atkin–Lehner eigenvalues.
            let lacks_signs = before.contains("basis") && !before.contains("aqlist");
            let residues = modulus.or(lacks_signs.then_some(Residues::Unnamed));
            let stated = before.split_once(':').and_then(|(count, _)| count.parse::<u16>().ok());
            let place = stated
                .and_then(|count| count.checked_sub(1))
                .map_or(forms.len() - first, usize::from);
            let label = Label::listed(&label, place, !is_up_to_twist && residues.is_none());
            forms.push(Form {
                level: Some(generators),
                residues,
                body: Body::Slots(values(list, residues).map_err(at)?.join(","), Vec::new()),
                ..progs::newform(Some(number), field.transpose().map_err(at)?, label)
            });
        } else if let Some((prime, list)) =
            line.split_once("ap for ").and_then(|(_, rest)| rest.split_once(':'))
        {
            add_prime(&mut forms[first..], number, prime, list).map_err(at)?;
        }
    }
    Ok(())
}

/// The label of the field in a line such as `Writing data to file nftmp/2.0.20.1/16.1`.
fn field_in_path(line: &str) -> Option<String> {
    let (_, path) = line.split_once(" file ")?;
    path.split('/').find(|part| progs::is_field_label(part)).map(str::to_owned)
}

/// The prime in the name of a file such as `121.0.11_mod_3`, or in words such as `mod 3`.
fn modulus(line: &str) -> Option<u32> {
    let marks = ["_mod_", " mod ", " modulo "];
    let (_, rest) = marks.iter().find_map(|mark| line.split_once(mark))?;
    Cursor::new(rest).eat_while(|c| c.is_ascii_digit()).parse().ok()
}

/// The words of the list in `= [ 0 2 -2 ]`, with `?` for a residue that is missing.
fn values(text: &str, residues: Option<Residues>) -> Result<Vec<&str>, Error> {
    let (list, _) = bracketed(text.trim_start_matches([' ', '\t', '='])).ok_or_else(|| {
        Error::data("expected a list in brackets, on one line; was the file cut short?")
    })?;
    let is_missing = |word: &str| residues.is_some() && word.parse() == Ok(MISSING);
    let words = list.split([' ', '\t', ',']).filter(|word| !word.is_empty());
    Ok(words.map(|word| if is_missing(word) { "?" } else { word }).collect())
}

/// Takes in a line `ap for 4+9i: [ 2 -14 ]`, which has a value for each form of the level.
fn add_prime(forms: &mut [Form], number: usize, prime: &str, list: &str) -> Result<(), Error> {
    let values = values(list, forms.first().and_then(|form| form.residues))?;
    if values.len() != forms.len() {
        let (values, forms) = (values.len(), forms.len());
        return Err(Error::data(format!(
            "there are {values} values, but the level has {forms} forms"
        )));
    }
    for (form, value) in forms.iter_mut().zip(values).filter(|(_, value)| *value != "?") {
        if let Body::Slots(_, entries) = &mut form.body {
            entries.push(Entry::trace(Location::line(number), progs::key(prime), value));
        }
    }
    Ok(())
}
