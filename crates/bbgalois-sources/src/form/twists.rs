//! The twists of a Bianchi newform by the unramified quadratic characters of its field.
//!
//! A twist has the same level, so bianchi-progs keeps only one form of each family. These characters
//! are the genus characters: one for each way to write the discriminant of the field as a product
//! D·D′ of two fundamental discriminants. Its value at a prime 𝔭 is that of the character of D, or of
//! D′ if 𝔭 divides D, at the norm of 𝔭.

use std::collections::HashSet;

use bbgalois_arith::factor;
use bbgalois_nf::{Coefficient, Control, Int, NumberField, Prime};

use super::{Form, Label, Listing, Residues, primes};
use crate::entry::Entry;
use crate::kronecker::{discriminants, kronecker};
use crate::{Error, Given};

/// Twists are supplied over a field whose discriminant has at most so many prime factors.
const RAMIFIED_PRIMES: usize = 10;

impl Form {
    /// The forms that this one stands for: itself, and its twists if its file lists forms only up to
    /// twist. [`read_all`](Self::read_all) has supplied those already, unless the file does not name
    /// its field, which is then taken to be `field`.
    ///
    /// # Errors
    ///
    /// If the field has too many unramified quadratic characters, or the time runs out.
    pub fn with_twists(&self, field: &NumberField, control: &Control) -> Result<Vec<Self>, Error> {
        let field = self.field.as_ref().unwrap_or(field);
        let unchanged = || Ok(vec![self.clone()]);
        let Some(label) = self.label.as_ref().filter(|label| label.lacks_twists(field)) else {
            return unchanged();
        };
        let Some(telling) = self.nonzero_primes(field, control) else { return unchanged() };
        // A form may be its own twist. Each different table is kept once.
        let signs = |d: &Int| -> Vec<_> {
            telling.iter().map(|prime| genus_character(field, d, prime)).collect()
        };
        let (mut twists, mut seen) = (genus_characters(field, control)?, HashSet::new());
        twists.retain(|d| seen.insert(signs(d)));
        let form = Form { field: Some(field.clone()), ..self.clone() };
        Ok(twists
            .into_iter()
            .map(|d| Form { label: Some(label.twisted(d)), ..form.clone() })
            .collect())
    }

    /// Whether this is a twist that was supplied, rather than a form that its file lists.
    #[doc(hidden)]
    pub fn is_twist(&self) -> bool {
        self.label.as_ref().and_then(Label::twist).is_some()
    }

    /// The good primes at which a change of sign would show. A fault in the form gives `None`, and
    /// is reported when its table is made.
    fn nonzero_primes(&self, field: &NumberField, control: &Control) -> Option<Vec<Prime>> {
        let level = self.level_over(field, None, control).ok()??;
        let listing = Listing::of(&self.body, field, None, &Given::default(), control).ok()?;
        let (bad, has_signs) = (primes(&level), self.residues != Some(Residues::Modulo(2)));
        let nonzero = listing.written.iter().filter(|entry| entry.trace.as_deref() != Some("0"));
        let primes = nonzero.filter_map(|entry| entry.key.prime());
        Some(primes.filter(|prime| has_signs && !bad.contains(prime)).cloned().collect())
    }

    /// Turns the eigenvalues that the file lists into those of this twist.
    pub(super) fn apply_twist(&self, field: &NumberField, entries: &mut [Entry<Coefficient>]) {
        let Some(d) = self.label.as_ref().and_then(Label::twist) else { return };
        for entry in entries {
            let sign = entry.key.prime().and_then(|prime| genus_character(field, d, prime));
            entry.trace = entry.trace.take().zip(sign).map(|(a, sign)| a * Coefficient::from(sign));
        }
    }
}

/// One D for each genus character: that which the largest ramified prime does not divide. The first is 1.
fn genus_characters(field: &NumberField, control: &Control) -> Result<Vec<Int>, Error> {
    let discriminant = field.discriminant();
    let mut factors = factor(discriminant, control)
        .map_err(|error| bbgalois_nf::Error::factoring("the discriminant", &error))?;
    if factors.len() > RAMIFIED_PRIMES {
        return Err(Error::limit(format!(
            "forms are given up to twist over a field with more than {RAMIFIED_PRIMES} ramified primes"
        )));
    }
    factors.pop();
    // The odd part of a fundamental discriminant, with its sign, is 1 modulo 4.
    let even_part = match discriminant.mod_u64(32) {
        8 => 8,
        24 => -8,
        _ => -4,
    };
    Ok(discriminants(factors.iter().map(|(p, _)| p), &[even_part]))
}

/// The genus character of `d` at a prime. `None` if that is above a prime number of more than 64 bits.
fn genus_character(field: &NumberField, d: &Int, prime: &Prime) -> Option<i32> {
    let p = prime.characteristic().to_u64()?;
    let d = if d.mod_u64(p) == 0 { &(field.discriminant() / d) } else { d };
    Some(kronecker(d, p).pow(prime.residue_degree() as u32))
}
