//! From the body of a form to values at primes.

use bbgalois_nf::{Coefficient, Control, Ideal, Int, NumberField, Prime};
use bbgalois_syntax::split_list;

use super::{Body, primes};
use crate::entry::{Entry, Key};
use crate::error::Location;
use crate::numbers::{Numbers, is_numeric, plain_integer};
use crate::sheet::{Sheet, list};
use crate::{Error, Given, Warning, limits};

/// The values of a form, with every key read.
#[derive(Default)]
pub(crate) struct Listing {
    pub written: Vec<Entry<String>>,
    exact: Vec<Entry<Coefficient>>,
    /// Primes that the file shows to be bad, other than by a level.
    pub bad: Vec<Prime>,
    /// The primes that are known only by a label, or by their place in the order of labels.
    pub labelled: Vec<Prime>,
    /// What a header says that the traces are taken modulo.
    pub modulus: Option<String>,
    pub doubt: Option<Warning>,
}

impl From<Sheet> for Listing {
    fn from(sheet: Sheet) -> Self {
        Listing {
            written: sheet.entries,
            bad: sheet.bad,
            labelled: sheet.labelled,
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
            let known = cells.into_iter().map(|cell| (cell != "?").then_some(cell));
            let written: Vec<Entry<String>> = slots(field, known, control)?;
            let labelled = written.iter().filter_map(|entry| entry.key.prime().cloned()).collect();
            let doubt = level.and_then(|level| misplaced(&written, level, given));
            Ok(Listing { written, labelled, doubt, ..Listing::default() })
        };
        match body {
            Body::Unreadable(reason) => Err(Error::data(reason)),
            Body::Exact(values) => Ok(Listing {
                exact: slots(field, values.iter().cloned().map(Some), control)?,
                ..Listing::default()
            }),
            Body::Slots(list, named) => {
                let mut listing = by_slots(split_list(list))?;
                for entry in named {
                    control.check()?;
                    let key = match &entry.key {
                        Key::Text(text) => Key::read(field, text, is_classical, control),
                        Key::Name(name) => Key::named(field, name),
                        key => Ok(key.clone()),
                    };
                    let key = key.map_err(|error| error.at(&entry.place))?;
                    if matches!(&entry.key, Key::Text(text) if is_numeric(text)) {
                        listing.labelled.extend(key.prime().cloned());
                    }
                    listing.written.push(Entry { key, ..entry.clone() });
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
    pub fn cells(&self) -> impl Iterator<Item = (&Location, &str)> + Clone {
        self.written.iter().flat_map(|entry| {
            entry.trace.iter().chain(&entry.determinant).map(|cell| (&entry.place, cell.as_str()))
        })
    }

    pub fn read(
        mut self,
        numbers: &Numbers,
        control: &Control,
    ) -> Result<Vec<Entry<Coefficient>>, Error> {
        for Entry { place, key, trace, determinant } in self.written {
            control.check()?;
            let read =
                |cell: String| numbers.read(&cell).map_err(|error| error.at_cell(&place, &cell));
            let (trace, determinant) =
                (trace.map(read).transpose()?, determinant.map(read).transpose()?);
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
