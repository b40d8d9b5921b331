//! From the body of a form to values at primes.

use std::collections::BTreeMap;

use bbgalois_nf::{Coefficient, Control, Ideal, Int, NumberField, Prime, split_list};

use super::{Body, primes};
use crate::numbers::{Numbers, is_numeric, plain_integer, positional};
use crate::sheet::{Sheet, list};
use crate::table::Row;
use crate::values::Value;
use crate::{Error, Given, Warning, limits};

/// Where a value belongs.
#[derive(Clone, Debug)]
pub(crate) enum Key {
    Prime(Prime),
    /// The n of a_n.
    Index(u64),
    /// Either of those, not yet read.
    Text(String),
}

impl Key {
    /// The norm of the prime, or n.
    pub fn norm(&self) -> Option<Int> {
        match self {
            Key::Prime(prime) => Some(prime.norm().clone()),
            Key::Index(n) => Some((*n).into()),
            Key::Text(_) => None,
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
    /// Such as "line 7".
    pub place: String,
    pub key: Key,
    pub trace: Option<T>,
    pub determinant: Option<T>,
}

impl<T> Entry<T> {
    pub fn trace(place: String, key: Key, trace: impl Into<T>) -> Self {
        Entry { place, key, trace: Some(trace.into()), determinant: None }
    }
}

/// The values of a form, with every key read.
#[derive(Default)]
pub(crate) struct Listing {
    written: Vec<Entry<String>>,
    exact: Vec<Entry<Coefficient>>,
    /// Primes that the file shows to be bad, other than by a level.
    pub bad: Vec<Prime>,
    /// What a header says that the traces are taken modulo.
    pub modulus: Option<String>,
    pub doubt: Option<Warning>,
}

impl From<Sheet> for Listing {
    fn from(sheet: Sheet) -> Self {
        Listing {
            written: sheet.entries,
            bad: sheet.bad,
            modulus: sheet.modulus,
            ..Listing::default()
        }
    }
}

impl Listing {
    pub fn of(
        body: &Body,
        field: &NumberField,
        level: Option<&Ideal>,
        given: &Given,
        control: &Control,
    ) -> Result<Self, Error> {
        let is_classical = level.is_some() && field.degree() == 1;
        let by_slots = |cells: Vec<&str>| -> Result<Listing, Error> {
            let written =
                slots(field, cells.into_iter().map(|cell| (cell != "?").then_some(cell)), control)?;
            let doubt = level.and_then(|level| misplaced(&written, level, given));
            Ok(Listing { written, doubt, ..Listing::default() })
        };
        match body {
            Body::Unreadable(reason) => Err(Error::data(reason)),
            Body::Exact(values) => Ok(Listing {
                exact: slots(field, values.iter().cloned().map(Some), control)?,
                ..Listing::default()
            }),
            Body::Slots(list, named) => {
                let mut listing = by_slots(split_list(list))?;
                for mut entry in named.iter().cloned() {
                    control.check()?;
                    if let Key::Text(text) = &entry.key {
                        entry.key = Key::read(field, text, is_classical, control)
                            .map_err(|error| error.at(&entry.place))?;
                    }
                    listing.written.push(entry);
                }
                Ok(listing)
            }
            Body::Plain(text) if list::is_list(text) && given.ap_list => {
                let cells = list::by_primes(text, given.coefficients.as_ref())?;
                let listing = by_slots(cells.iter().map(String::as_str).collect())?;
                // Nothing but the user's word gives this list an order, so a doubt is too much.
                listing
                    .doubt
                    .as_ref()
                    .map_or(Ok(()), |doubt| Err(Error::data(doubt.to_string())))?;
                Ok(listing)
            }
            Body::Plain(text) if is_classical && list::is_list(text) => {
                Ok(Listing { written: list::by_index(list::items(text)?), ..Listing::default() })
            }
            Body::Plain(text) => {
                let sheet = Sheet::read(field, text, given.conventions, is_classical, control);
                let blank =
                    || Error::data("the table has no row of a prime and a trace, such as `5.1,-2`");
                let sheet =
                    sheet.and_then(|sheet| if sheet.is_blank { Err(blank()) } else { Ok(sheet) });
                sheet.map(Listing::from).map_err(|error| list::two_meanings(text).unwrap_or(error))
            }
        }
    }

    /// All the values that are still text, each with its place.
    pub fn cells(&self) -> impl Iterator<Item = (&str, &str)> + Clone {
        self.written.iter().flat_map(|entry| {
            entry
                .trace
                .iter()
                .chain(&entry.determinant)
                .map(|cell| (entry.place.as_str(), cell.as_str()))
        })
    }

    pub fn read(
        mut self,
        numbers: &Numbers,
        control: &Control,
    ) -> Result<Vec<Entry<Coefficient>>, Error> {
        for Entry { place, key, trace, determinant } in self.written {
            control.check()?;
            let read = |cell: Option<String>| {
                cell.map(|cell| numbers.read(&cell)).transpose().map_err(|error| error.at(&place))
            };
            let (trace, determinant) = (read(trace)?, read(determinant)?);
            if let (&Key::Index(n @ ..=1), Some(value)) = (&key, &trace)
                && *value != Int::from(n).into()
            {
                let reason = format!(
                    "found {value}, but a newform starts with a_1 = 1, or with a_0 = 0 and then 1. Is this \
                     the trace form of a newform that is not rational, or a list of a_p alone? The latter \
                     needs the option `ap-list`"
                );
                return Err(Error::data(reason).at(place));
            }
            self.exact.push(Entry { place, key, trace, determinant });
        }
        Ok(self.exact)
    }
}

/// The known values of a list that follows the primes in label order.
fn slots<T: From<V>, V>(
    field: &NumberField,
    values: impl ExactSizeIterator<Item = Option<V>>,
    control: &Control,
) -> Result<Vec<Entry<T>>, Error> {
    if values.len() > limits::EIGENVALUES {
        return Err(Error::limit(format!(
            "there are more than {} eigenvalues",
            limits::EIGENVALUES
        )));
    }
    let mut entries = Vec::with_capacity(values.len());
    for (i, (value, prime)) in (1..).zip(values.zip(field.primes())) {
        control.check()?;
        entries.extend(
            value.map(|value| Entry::trace(format!("eigenvalue {i}"), Key::Prime(prime), value)),
        );
    }
    Ok(entries)
}

/// A bad prime's slot that holds something else than it can. With no character, a rational newform
/// of even weight w has 0 or ±N(𝔭)^(w/2−1) there. Some files put an Atkin–Lehner sign instead.
fn misplaced(entries: &[Entry<String>], level: &Ideal, given: &Given) -> Option<Warning> {
    let (bad, weight) = (primes(level), given.conventions.weight_or_default());
    let is_rational = given.coefficients.as_ref().is_none_or(|field| field.is_rational());
    (is_rational && weight % 2 == 0 && given.conventions.precision.is_none()).then_some(())?;
    entries.iter().find_map(|entry| match &entry.key {
        Key::Prime(prime) if bad.contains(prime) => {
            let value = plain_integer(entry.trace.as_ref()?).ok()?;
            let fits = value.abs() <= Int::ONE || value.abs() == prime.norm().pow(weight / 2 - 1);
            (!fits).then(|| Warning::PrimeOrder { prime: prime.clone(), value })
        }
        _ => None,
    })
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
            Key::Text(_) => None,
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
