//! One value of a table: as a reader finds it, and at its prime.

use std::collections::BTreeMap;

use bbgalois_nf::{Coefficient, Control, Int, NumberField, Prime, shorten};

use crate::Error;
use crate::error::Location;
use crate::numbers::{is_numeric, plain_integer, positional};

/// Where a value belongs.
#[derive(Clone, Debug)]
pub(crate) enum Key {
    Prime(Prime),
    /// The n of a_n.
    Index(u64),
    /// Either of those, not yet read.
    Text(String),
    /// A prime as bianchi-progs names it, not yet read: `P7` is the one prime above 7, and `P5a` and
    /// `P5b` are those above 5, in label order.
    Name(String),
}

impl Key {
    pub fn prime(&self) -> Option<&Prime> {
        if let Key::Prime(prime) = self { Some(prime) } else { None }
    }

    /// The norm of the prime, or n.
    pub fn norm(&self) -> Option<Int> {
        match self {
            Key::Prime(prime) => Some(prime.norm().clone()),
            Key::Index(n) => Some((*n).into()),
            Key::Text(_) | Key::Name(_) => None,
        }
    }

    /// The prime that a [`Key::Name`] stands for.
    pub fn named(field: &NumberField, name: &str) -> Result<Self, Error> {
        let p = name.trim_matches(char::is_alphabetic);
        match (&field.primes_above(plain_integer(p)?)?[..], name.chars().next_back()) {
            ([prime], Some('0'..='9')) | ([prime, _], Some('a')) | ([_, prime], Some('b')) => {
                Ok(Key::Prime(prime.clone()))
            }
            _ => Err(Error::data(format!("no prime of {field} is called {}", shorten(name)))),
        }
    }

    /// A prime, also as a spreadsheet leaves it: `5,1` for the label 5.1, and `7.0` for 7. Any whole
    /// number is an index, if the values are a classical newform's.
    pub fn read(
        field: &NumberField,
        text: &str,
        is_classical: bool,
        control: &Control,
    ) -> Result<Self, Error> {
        let exact = positional(text);
        let text = exact.as_deref().unwrap_or(text);
        let text = match text.split_once(['.', ',']) {
            _ if text.is_empty() => return Err(Error::data("the prime is missing")),
            _ if !is_numeric(text) => text.to_owned(),
            Some((norm, position)) if !position.starts_with('0') && !text.contains(['e', 'E']) => {
                format!("{norm}.{position}")
            }
            None if !text.contains(['e', 'E']) => text.to_owned(),
            _ => plain_integer(text)?.to_string(),
        };
        match text.parse() {
            Ok(n) if is_classical => Ok(Key::Index(n)),
            _ => Ok(Key::Prime(field.ideal(&text, control)?.into_prime(&text)?)),
        }
    }
}

/// A trace, a determinant or both, as text or as numbers.
#[derive(Clone, Debug)]
pub(crate) struct Entry<T> {
    pub place: Location,
    pub key: Key,
    pub trace: Option<T>,
    pub determinant: Option<T>,
}

impl<T> Entry<T> {
    pub fn trace(place: impl Into<Location>, key: Key, trace: impl Into<T>) -> Self {
        Entry { place: place.into(), key, trace: Some(trace.into()), determinant: None }
    }
}

/// What was given at one prime.
#[derive(Clone, Debug)]
pub(crate) struct Value {
    pub prime: Prime,
    pub trace: Coefficient,
    pub determinant: Option<Coefficient>,
}

/// One prime's values, and where they stand in the input.
#[derive(Clone)]
pub(crate) struct Row {
    pub place: Location,
    pub value: Value,
}

/// The entries at primes that have a trace. A determinant that stands alone joins its prime's trace.
pub(crate) fn rows(
    field: &NumberField,
    entries: Vec<Entry<Coefficient>>,
) -> Result<Vec<Row>, Error> {
    let (mut rows, mut apart) = (Vec::new(), BTreeMap::<Prime, Vec<Coefficient>>::new());
    for Entry { place, key, trace, determinant } in entries {
        let prime = match key {
            Key::Prime(prime) => Some(prime),
            Key::Index(n) => field.primes_above(n).ok().and_then(|mut primes| primes.pop()),
            Key::Text(_) | Key::Name(_) => None,
        };
        match (prime, trace) {
            (Some(prime), Some(trace)) => {
                rows.push(Row { place, value: Value { prime, trace, determinant } })
            }
            (Some(prime), None) => apart.entry(prime).or_default().extend(determinant),
            (None, _) => {}
        }
    }
    if !apart.is_empty()
        && !rows.is_empty()
        && !rows.iter().any(|row| apart.contains_key(&row.value.prime))
    {
        return Err(Error::data("no prime has both a trace and a determinant"));
    }
    // Each further determinant of a prime makes one more row, which must agree with the first.
    let mut further = Vec::new();
    for row in &mut rows {
        let Some(determinants) = apart.get_mut(&row.value.prime) else { continue };
        for determinant in determinants.drain(1..) {
            let value = Value { determinant: Some(determinant), ..row.value.clone() };
            further.push(Row { place: row.place.clone(), value });
        }
        row.value.determinant = determinants.first().cloned();
    }
    rows.append(&mut further);
    Ok(rows)
}
