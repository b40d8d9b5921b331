//! Tables of traces.

use bbgalois_analysis::{BlackBox, Frobenius, SourceError};
use bbgalois_nf::engine::Ell;
use bbgalois_nf::{Coefficient, Control, Int, NumberField, Prime};

use crate::entry::{Row, Value};
use crate::meaning::Meaning;
use crate::values::{Values, shared_methods};
use crate::{Conventions, Error, Given, Supplied};

/// Finitely many values of a representation, exact or modulo λ^n. Cloning is cheap.
///
/// Values at primes of S are ignored. The primes above ℓ join S if the weight is above 1 or a
/// determinant is not ±1, since a character that is unramified there has finite order.
///
/// [`Form`](crate::Form) makes one from any file. The functions here are short cuts, for one form at ℓ = 2.
#[derive(Clone, Debug)]
pub struct Table {
    pub(crate) values: Values,
    pub(crate) label: Option<String>,
    pub(crate) description: Option<String>,
}

impl Table {
    /// A table of `(prime, trace, determinant)`, for a representation unramified outside `s`.
    ///
    /// # Errors
    ///
    /// As [`from_values`](Self::from_values).
    pub fn new(
        field: &NumberField,
        s: &[Prime],
        values: impl IntoIterator<Item = (Prime, Int, Option<Int>)>,
        conventions: Conventions,
    ) -> Result<Self, Error> {
        let values = values.into_iter().map(|(prime, a, d)| (prime, a.into(), d.map(Into::into)));
        Self::from_values(&Given::over(field, s, conventions), values, &Control::default())
    }

    /// A table of `(prime, trace, determinant)` with values in the coefficient field that is given.
    ///
    /// # Errors
    ///
    /// If a prime or a value is of another field, two entries disagree, or a determinant does not
    /// fit the weight.
    pub fn from_values(
        given: &Given,
        values: impl IntoIterator<Item = (Prime, Coefficient, Option<Coefficient>)>,
        control: &Control,
    ) -> Result<Self, Error> {
        let row = |(i, (prime, trace, determinant)): (
            usize,
            (Prime, Coefficient, Option<Coefficient>),
        )| {
            Row { place: format!("entry {i}").into(), value: Value { prime, trace, determinant } }
        };
        let (meaning, rows) = (Meaning::new(given, control)?, (1..).zip(values).map(row).collect());
        let s = given.claimed(&meaning.field, control)?;
        Self::from_rows(meaning, &s, given.ell_or_default(), rows, control)
    }

    /// The weight w, if some determinant was not given and so is taken to be N(𝔭)^(w−1).
    pub fn implied_weight(&self) -> Option<u32> {
        self.values.implied_weight()
    }

    /// The full label of the form, such as `2.0.23.1-26.1-a`, if its file gives one.
    pub fn label(&self) -> Option<&str> {
        self.label.as_deref()
    }

    /// The form in words, such as "the Bianchi newform 2.0.23.1-26.1-a", if it is known to be one.
    pub fn description(&self) -> Option<&str> {
        self.description.as_deref()
    }

    pub(crate) fn from_rows(
        meaning: Meaning,
        claimed: &[Prime],
        ell: u32,
        mut rows: Vec<Row>,
        control: &Control,
    ) -> Result<Self, Error> {
        rows.retain(|row| !claimed.contains(&row.value.prime));
        let ramifies = ramifies(&meaning, &rows, Ell::try_from(ell)?);
        let mut values = Values::new(meaning, claimed, ramifies, ell)?;
        let (added, good): (Vec<Row>, _) =
            rows.into_iter().partition(|row| values.s.contains(&row.value.prime));
        check_determinants_are_complete(&values.meaning, &good)?;
        let mut held = merged(&values.meaning, good, control)?;
        // What stands at the primes above ℓ need not be a value at all. If it is, another ℓ can use it.
        let spare = merged(&values.meaning, added, control).unwrap_or_default();
        let has_determinants = held.iter().any(|value| value.determinant.is_some());
        held.extend(
            spare.into_iter().filter(|value| value.determinant.is_some() == has_determinants),
        );
        held.sort_by(|x, y| x.prime.cmp(&y.prime));
        values.hold(held);
        Ok(Table { values, label: None, description: None })
    }
}

/// Whether the determinant may have infinite order, and so ramify above ℓ.
fn ramifies(meaning: &Meaning, rows: &[Row], ell: Ell) -> bool {
    let mut determinants = rows.iter().filter_map(|row| row.value.determinant.as_ref()).peekable();
    // Modulo 4, and modulo 3, every norm is ±1.
    let blind_modulus = Coefficient::from(match ell {
        Ell::Two => 4,
        Ell::Three => 3,
    });
    match meaning.conventions.weight {
        Some(weight) => weight > 1,
        None => {
            meaning.agree(&blind_modulus, &0.into())
                || determinants.peek().is_none()
                || !determinants.all(|determinant| meaning.agree_up_to_sign(determinant, &1.into()))
        }
    }
}

/// Without a weight, N(𝔭) may stand in for a missing determinant only if all the others are that.
fn check_determinants_are_complete(meaning: &Meaning, rows: &[Row]) -> Result<(), Error> {
    let is_unusual = |Row { value, .. }: &&Row| {
        let given = value.determinant.as_ref();
        given.is_some_and(|d| !meaning.agree(d, &meaning.usual_determinant(&value.prime)))
    };
    let without = rows.iter().find(|row| row.value.determinant.is_none());
    match (meaning.conventions.weight, without, rows.iter().find(is_unusual)) {
        (None, Some(without), Some(with)) => {
            let reason = format!(
                "{} has no determinant, though {} has one that is not its norm ({}); give them all, or the weight",
                without.value.prime, with.value.prime, with.place
            );
            Err(Error::data(reason).at(&without.place))
        }
        _ => Ok(()),
    }
}

/// The rows' values, checked, in label order. Two rows for one prime must agree.
pub(crate) fn merged(
    meaning: &Meaning,
    mut rows: Vec<Row>,
    control: &Control,
) -> Result<Vec<Value>, Error> {
    for row in &rows {
        control.check()?;
        meaning.check(&row.value).map_err(|error| error.at(&row.place))?;
    }
    rows.sort_by(|x, y| x.value.prime.cmp(&y.value.prime));
    let determinant = |value: &Value| {
        value.determinant.clone().unwrap_or_else(|| meaning.usual_determinant(&value.prime))
    };
    for same in rows.chunk_by(|x, y| x.value.prime == y.value.prime) {
        let (first, earlier) = (&same[0].place, &same[0].value);
        for Row { place, value } in &same[1..] {
            let (ours, theirs) = (determinant(value), determinant(earlier));
            if !meaning.agree(&value.trace, &earlier.trace) || !meaning.agree(&ours, &theirs) {
                let reason = format!(
                    "the prime {} has the trace {} and determinant {ours}, but {} and {theirs} at {first}. \
                     Likely causes: rows of two forms, or primes in another order or labelled for another \
                     polynomial",
                    value.prime, value.trace, earlier.trace
                );
                return Err(Error::data(reason).at(place));
            }
        }
    }
    rows.dedup_by(|x, y| x.value.prime == y.value.prime);
    Ok(rows.into_iter().map(|row| row.value).collect())
}

impl Supplied for Table {
    fn values(&self) -> &Values {
        &self.values
    }

    fn values_mut(&mut self) -> &mut Values {
        &mut self.values
    }
}

impl BlackBox for Table {
    shared_methods!();

    fn value(
        &mut self,
        prime: &Prime,
        _: &Control,
    ) -> Result<Option<Frobenius<Coefficient>>, SourceError> {
        Ok(self.values.get(prime).filter(|_| !self.values.s.contains(prime)))
    }

    fn known_primes(&self) -> Option<Vec<Prime>> {
        Some(self.values.primes())
    }
}
