//! A classical form over a larger field than Q.

use bbgalois_nf::{Coefficient, Control, Int, NumberField, Prime};

use super::{Body, Form, Kind};
use crate::entry::{Entry, Key, Row, Value};
use crate::meaning::Meaning;
use crate::sheet::{Sheet, list};
use crate::{Error, Given};

impl Form {
    /// The field that is given, if it is larger than Q and this is plainly a classical form. Rows of
    /// primes alone are taken to be over that field, unless the file says otherwise.
    pub(super) fn base_change_field<'a>(
        &self,
        given: &'a Given,
        control: &Control,
    ) -> Option<&'a NumberField> {
        let field = given.field.as_ref().filter(|field| field.degree() > 1)?;
        let level = self.level.as_deref().or(given.level.as_deref());
        let has_level = level.is_some_and(|level| level.trim().parse::<Int>().is_ok());
        let is_classical = match &self.field {
            Some(own) => own.degree() == 1 && (self.kind == Kind::Classical || has_level),
            None => has_level && !given.ap_list && has_a_1(&self.body, given, control),
        };
        is_classical.then_some(field)
    }
}

/// Whether the values start with a_1, which stands at no prime.
fn has_a_1(body: &Body, given: &Given, control: &Control) -> bool {
    let is_first = |entry: &Entry<String>| match &entry.key {
        Key::Text(text) => text == "1",
        key => matches!(key, Key::Index(1)),
    };
    match body {
        Body::Slots(_, entries) => entries.iter().any(is_first),
        Body::Plain(text) => {
            let sheet =
                || Sheet::read(&NumberField::rationals(), text, given.conventions, true, control);
            list::starts_as_coefficients(text)
                || sheet().is_ok_and(|sheet| sheet.entries.iter().any(is_first))
        }
        Body::Unreadable(_) | Body::Exact(_) => false,
    }
}

/// The primes of `field` with the same characteristic as one of these.
pub(super) fn primes_above(field: &NumberField, below: &[Prime]) -> Result<Vec<Prime>, Error> {
    let above = below.iter().map(|prime| field.primes_above(prime.characteristic().clone()));
    Ok(above.collect::<Result<Vec<_>, _>>()?.concat())
}

/// The values at the primes of `field`, from those at the primes of Q.
///
/// The Frobenius of a prime of residue degree f is the f-th power of that of the prime below. So if
/// α and β are the roots of x² − a·x + d, its trace is α^f + β^f and its determinant is d^f.
pub(super) fn rows(
    field: &NumberField,
    meaning: &Meaning,
    rows: Vec<Row>,
    control: &Control,
) -> Result<Vec<Row>, Error> {
    let mut above = Vec::new();
    for Row { place, value } in rows {
        control.check()?;
        let d =
            value.determinant.clone().unwrap_or_else(|| meaning.usual_determinant(&value.prime));
        for prime in
            field.primes_above_with(value.prime.characteristic(), field.degree(), control)?
        {
            let (mut previous, mut trace) = (Coefficient::from(2), value.trace.clone());
            for _ in 1..prime.residue_degree() {
                (trace, previous) = (&value.trace * &trace - &d * previous, trace);
            }
            let determinant =
                value.determinant.as_ref().map(|d| d.pow(prime.residue_degree() as u32));
            above.push(Row { place: place.clone(), value: Value { prime, trace, determinant } });
        }
    }
    Ok(above)
}
