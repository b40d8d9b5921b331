//! The LMFDB's downloads of a Bianchi or a Hilbert newform, for Sage or Magma.
//!
//! They name the field, the level and each prime by generators. They do not state the weight.

use bbgalois_nf::{CoefficientField, Control, NumberField};
use bbgalois_syntax::{items, shorten};

use super::script::Script;
use crate::entry::{Entry, Key};
use crate::form::{Body, Kind};
use crate::json::unescaped;
use crate::numbers::fields::{field_in, integers};
use crate::numbers::is_unknown;
use crate::{Error, Form};

const PRIMES: [&str; 2] = ["primes_array", "primesArray"];
const EIGENVALUES: [&str; 3] =
    ["hecke_eigenvalues_array", "heckeEigenvaluesArray", "heckeEigenvaluesList"];

pub(super) fn read(text: &str, control: &Control) -> Result<Vec<Form>, Error> {
    let names = [&PRIMES[..], &EIGENVALUES].concat();
    let code = names.iter().any(|name| text.contains(name)).then(|| Script::new(text));
    let Some(code) = code.filter(|code| code.assigns(&names)) else { return Ok(Vec::new()) };
    let field =
        code.read(&["g"], |g| base_field(g, code.generator("F").unwrap_or("a"), control))?;
    let kind = if field.signature().1 == 0 { Kind::Hilbert } else { Kind::Bianchi };
    let level = code.read(&["NN"], |level| ideal(level, kind))?;
    let coefficients = code.read(&["heckePol"], |text| {
        hecke_field(text, code.generator("K").unwrap_or("e"), control)
    })?;

    // The list of primes may go on beyond the eigenvalues.
    let (primes, eigenvalues) = (code.list(&PRIMES)?, code.list(&EIGENVALUES)?);
    if eigenvalues.len() > primes.len() {
        let (eigenvalues, primes) = (eigenvalues.len(), primes.len());
        return Err(Error::data(format!(
            "the download has {eigenvalues} eigenvalues, but only {primes} primes"
        )));
    }
    let mut entries = Vec::new();
    for (i, (prime, value)) in (1..).zip(primes.into_iter().zip(eigenvalues)) {
        let (place, value) = (format!("eigenvalue {i}"), unescaped(value));
        let key = Key::Text(ideal(prime, kind).map_err(|error| error.at(&place[..]))?);
        // An empty item is no way to say that a value is unknown, but a sign that one was lost.
        entries.extend(
            (value.is_empty() || !is_unknown(&value)).then(|| Entry::trace(place, key, value)),
        );
    }
    let (field, level, coefficients) = (Some(field), Some(level), Some(coefficients));
    Ok(vec![Form {
        kind,
        field,
        level,
        coefficients,
        body: Body::named(entries),
        ..Form::default()
    }])
}

/// The list in `P([1, 0, 1])` or `P![1, 0, 1]`, if a polynomial is written so.
fn coefficient_list(text: &str) -> Option<&str> {
    text.get(text.find('[')?..=text.rfind(']')?)
}

/// K, whose elements may then be written in the download's own name for the generator.
fn base_field(text: &str, name: &str, control: &Control) -> Result<NumberField, Error> {
    let Some(list) = coefficient_list(text) else {
        return Ok(NumberField::parse_with(text, control)?);
    };
    let terms: Vec<String> =
        (0..).zip(integers(list)?).map(|(i, c)| format!("({c})*{name}^{i}")).collect();
    Ok(NumberField::parse_with(&terms.join(" + "), control)?)
}

fn hecke_field(text: &str, name: &str, control: &Control) -> Result<CoefficientField, Error> {
    match coefficient_list(text) {
        Some(list) => Ok(CoefficientField::from_coefficients(&integers(list)?, name, control)?),
        None => field_in(text, name, control),
    }
}

/// An ideal in our notation, from a list, a tuple or a set, which may stand in `ZF.ideal(…)` or
/// `ideal<ZF | …>`. A Hilbert form's [N, n, α] stays that, so that its norm is checked.
fn ideal(text: &str, kind: Kind) -> Result<String, Error> {
    let start = text
        .find(['(', '[', '{'])
        .ok_or_else(|| Error::data(format!("`{}` is no ideal", shorten(text))))?;
    let mut generators = items(text[start..].trim_end_matches(['>', ' ']))?;
    if let ([only], true) = (&generators[..], start > 0)
        && let Ok(inner) = items(only)
    {
        generators = inner;
    }
    Ok(match generators.join(", ") {
        list if generators.len() == 3 && kind == Kind::Hilbert => format!("[{list}]"),
        list => format!("({list})"),
    })
}
