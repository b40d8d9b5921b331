//! Ruling out nearly all pairs by a few values.

use std::collections::HashMap;
use std::collections::hash_map::Entry;

use bbgalois_arith::parallel;
use bbgalois_nf::{Control, NumberField};

use super::fingerprint::{digest, fingerprint};
use super::index::Index;
use super::progress::Progress;
use crate::{BlackBox, Error};

/// Two fields with one discriminant are told apart by the norms of this many primes.
const NORMS: usize = 100;

/// The fingerprints of all the forms, by their fields.
pub(super) struct Screen(Vec<(NumberField, Index)>);

impl Screen {
    pub fn new<R: BlackBox + Clone + Sync>(forms: &[R], control: &Control) -> Result<Self, Error> {
        let progress = Progress::new("screening", forms.len(), control);
        let take = |form: &R| {
            let fingerprint = fingerprint(&mut form.clone(), control);
            progress.advance().map(|()| fingerprint)
        };
        let fingerprints: Vec<_> = parallel::try_map(forms, take)?;
        let mut fields: Vec<(NumberField, Vec<_>)> = Vec::new();
        for (position, (form, fingerprint)) in forms.iter().zip(fingerprints).enumerate() {
            match fields.iter_mut().rfind(|(field, _)| field == form.field()) {
                Some((_, entries)) => entries.push((fingerprint, position)),
                None => fields.push((form.field().clone(), vec![(fingerprint, position)])),
            }
        }
        Ok(Screen(
            fields.into_iter().map(|(field, entries)| (field, Index::new(entries))).collect(),
        ))
    }

    /// The forms over the curve's field that no value of their fingerprints proves different from it.
    pub fn candidates(
        &self,
        curve: &mut dyn BlackBox,
        control: &Control,
    ) -> Result<Vec<usize>, Error> {
        let Some((_, index)) = self.0.iter().find(|(field, _)| field == curve.field()) else {
            return Ok(Vec::new());
        };
        let mut digests = HashMap::new();
        index.fitting(&mut |prime| match digests.entry(prime.clone()) {
            Entry::Occupied(known) => Ok(*known.get()),
            Entry::Vacant(new) => Ok(*new.insert(digest(curve, prime, control)?)),
        })
    }

    /// Fails if some forms may be over this field under another polynomial. Their primes have other
    /// labels, so nothing is known of how they compare with a curve over it.
    pub fn check_polynomials(&self, field: &NumberField) -> Result<(), Error> {
        let norms = |field: &NumberField| -> Vec<_> {
            field.primes().take(NORMS).map(|prime| prime.norm().clone()).collect()
        };
        let is_lookalike = |other: &&NumberField| {
            *other != field
                && (other.signature(), other.discriminant())
                    == (field.signature(), field.discriminant())
                && norms(other) == norms(field)
        };
        match self.0.iter().map(|(other, _)| other).find(is_lookalike) {
            None => Ok(()),
            Some(other) => Err(bbgalois_nf::Error::Invalid(format!(
                "the curve is over {}, and some forms over that of {other}, which seems to be the \
                 same; write both with one polynomial",
                field.in_words()
            ))
            .into()),
        }
    }
}
