//! A JSON object or a Python dict: a job's `table`, traces by prime, or the LMFDB's stored data.

use bbgalois_nf::{Control, NumberField};
use bbgalois_syntax::{items, shorten, split_list};

use super::{classical_download, statements};
use crate::entry::{Entry, Key};
use crate::form::{Body, Kind};
use crate::json::unescaped;
use crate::numbers::is_unknown;
use crate::sheet::list;
use crate::text::without_comments;
use crate::{Error, Form};

const VALUES: [&str; 4] = ["traces", "determinants", "an", "ap"];
const STATEMENTS: [&str; 5] = ["weight", "precision", "coefficients", "field", "level"];

/// The object that a text is, apart from its comments.
pub(super) fn find(text: &str) -> Option<String> {
    let text = without_comments(text);
    // GP puts braces around a list that has several lines.
    let is_object =
        text.trim_start().strip_prefix('{').is_some_and(|rest| !rest.trim_start().starts_with('['));
    is_object.then(|| text.trim().trim_end_matches(';').to_owned())
}

pub(super) fn read(text: &str, control: &Control) -> Result<Form, Error> {
    let mut all = members(text)?;
    all.retain(|(key, value)| !key.starts_with('_') && !["null", "None"].contains(value));
    let is_known =
        |key: &str| VALUES.iter().chain(&STATEMENTS).any(|known| known.eq_ignore_ascii_case(key));
    if all.iter().any(|(key, _)| key == "dim") {
        return classical_download::stored(&all, control);
    }
    if all.iter().any(|(key, _)| key == "hecke_eigenvalues") {
        return Err(Error::data(
            "this record of a Hilbert form does not list its primes; download the form for Sage or Magma",
        ));
    }
    if !all.is_empty() && !all.iter().any(|(key, value)| is_known(key) || value.starts_with('{')) {
        return Ok(Form { body: Body::named(by_prime("", all)), ..Form::default() });
    }
    let (mut form, mut seen) = (Form::default(), Vec::new());
    let (mut slots, mut entries) = (String::new(), Vec::new());
    for (key, value) in all {
        let name = key.to_lowercase();
        if !is_known(&name) {
            let (key, known) = (shorten(&key), [&VALUES[..], &STATEMENTS].concat().join(", "));
            return Err(Error::data(format!("unknown key `{key}`; the keys are {known}")));
        }
        if seen.contains(&name) {
            return Err(Error::data(format!("the key `{key}` appears twice")));
        }
        take(&name, value, &mut form, (&mut slots, &mut entries), control)
            .map_err(|error| error.at(&name[..]))?;
        seen.push(name);
    }
    if !seen.iter().any(|name| ["traces", "an", "ap"].contains(&name.as_str())) {
        return Err(Error::data("the table has no key `traces`"));
    }
    Ok(Form { body: Body::Slots(slots, entries), ..form })
}

/// The keys of a dict without their quotes, and its values.
fn members(text: &str) -> Result<Vec<(String, &str)>, Error> {
    let members = bbgalois_syntax::members(text)?.into_iter();
    Ok(members.map(|(key, value)| (unescaped(key), value)).collect())
}

/// Takes in one member of a `table` object.
fn take(
    name: &str,
    value: &str,
    form: &mut Form,
    (slots, entries): (&mut String, &mut Vec<Entry<String>>),
    control: &Control,
) -> Result<(), Error> {
    match name {
        "traces" if value.starts_with('[') => {
            return Err(Error::data(
                "a list could hold a_n, or a_p for the primes in order; call it `an` or `ap`, or give \
                 {prime: trace}",
            ));
        }
        "traces" => entries.extend(by_prime(name, members(value)?)),
        "determinants" => {
            let moved =
                |entry: Entry<String>| Entry { determinant: entry.trace, trace: None, ..entry };
            entries.extend(by_prime(name, members(value)?).into_iter().map(moved));
        }
        "an" => {
            statements::state(form, "field", &NumberField::rationals().to_string(), control)?;
            form.kind = Kind::Classical;
            entries.extend(list::by_index(list::items(value)?));
        }
        "ap" => {
            let cell = |item| {
                Some(unescaped(item)).filter(|cell| !is_unknown(cell)).unwrap_or("?".to_owned())
            };
            *slots = items(value)?.into_iter().map(cell).collect::<Vec<_>>().join(",");
            if split_list(slots).len() != items(value)?.len() {
                return Err(Error::data("a value holds a comma; write each number in one piece"));
            }
        }
        _ => statements::state(form, name, &unescaped(value), control)?,
    }
    Ok(())
}

/// The known values of a dict by primes.
fn by_prime(name: &str, members: Vec<(String, &str)>) -> Vec<Entry<String>> {
    let entry = |(key, value): (String, &str)| {
        let value = Some(unescaped(value)).filter(|value| !is_unknown(value))?;
        Some(Entry::trace(format!("{name}[\"{}\"]", shorten(&key)), Key::Text(key), value))
    };
    members.into_iter().filter_map(entry).collect()
}
