//! Two black boxes asked together.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

use bbgalois_nf::{Coefficient, Lambda, Prime};

use super::results::PairedReading;
use crate::Error;
use crate::black_box::least;
use crate::reader::Reader;
use crate::supply::{Residues, Supply};

/// What ends a proof early.
pub(super) enum Stop {
    Failed(Error),
    Different(Box<PairedReading<Coefficient>>),
}

impl<E: Into<Error>> From<E> for Stop {
    fn from(error: E) -> Self {
        Stop::Failed(error.into())
    }
}

impl PairedReading<Coefficient> {
    /// The valuation of the difference of the traces, if they are known to differ.
    pub(super) fn level(&self, lambda: &Lambda) -> Option<u32> {
        let level =
            u32::try_from(lambda.valuation(&(&self.left.trace - &self.right.trace))?).ok()?;
        let known = least(self.left.trace_precision, self.right.trace_precision);
        known.is_none_or(|digits| level < digits).then_some(level)
    }

    pub(super) fn has_one_determinant(&self, lambda: &Lambda) -> bool {
        let known = least(self.left.determinant_precision, self.right.determinant_precision);
        lambda.congruent(&self.left.determinant, &self.right.determinant, known)
    }

    /// n, if either side is known only modulo λ^n.
    pub(super) fn precision(&self) -> Option<u32> {
        least(self.left.precision(), self.right.precision())
    }
}

/// The cheaper side leads: it is explored freely, and the other is asked only for the proof.
pub(super) struct Pair<'a> {
    pub leader: Reader<'a>,
    /// Absent when a proof is only planned.
    pub follower: Option<Reader<'a>>,
    /// Whether the leader is the left side.
    pub is_led_by_left: bool,
    /// Whether traces may differ as long as they agree mod λ, since their congruence is sought.
    is_measuring: bool,
    known: Option<Arc<[Prime]>>,
    /// The values on which the proof rests.
    used: BTreeMap<Prime, (PairedReading<Coefficient>, Residues)>,
}

impl<'a> Pair<'a> {
    pub fn new(left: Reader<'a>, right: Option<Reader<'a>>) -> Self {
        let cost =
            |side: &Reader| (side.is_costly(), side.known().map(|known| Reverse(known.len())));
        let known = match (left.known(), right.as_ref().and_then(Reader::known)) {
            (Some(a), Some(b)) => {
                Some(a.iter().filter(|prime| b.binary_search(prime).is_ok()).cloned().collect())
            }
            (a, b) => a.or(b),
        };
        let (leader, follower, is_led_by_left) = match right {
            Some(right) if cost(&right) < cost(&left) => (right, Some(left), false),
            right => (left, right, true),
        };
        Pair { leader, follower, is_led_by_left, is_measuring: false, known, used: BTreeMap::new() }
    }

    /// Starts afresh, to measure a congruence.
    pub fn start_measuring(&mut self) {
        self.is_measuring = true;
        self.used.clear();
    }

    /// The leader, and the follower if there is one.
    pub fn readers(&mut self) -> impl Iterator<Item = &mut Reader<'a>> {
        [&mut self.leader].into_iter().chain(&mut self.follower)
    }

    /// The primes on which the proof rests so far, in label order.
    pub fn used_primes(&self) -> impl Iterator<Item = &Prime> {
        self.used.keys()
    }

    /// The values there.
    pub fn used_values(&self) -> impl Iterator<Item = &PairedReading<Coefficient>> {
        self.used.values().map(|(reading, _)| reading)
    }

    /// The primes at which a comparison costs nothing: among `more`, and where either side holds a value.
    pub fn free_primes(&mut self, more: &[Prime]) -> Result<Vec<Prime>, Error> {
        let Some(follower) = &mut self.follower else { return Ok(Vec::new()) };
        self.leader.read_free()?;
        follower.read_free()?;
        let held = self.leader.held().into_iter().chain(follower.held());
        let mut primes: BTreeSet<Prime> = held.map(|value| value.prime.clone()).collect();
        primes.extend(more.iter().cloned());
        primes.retain(|prime| self.leader.is_free(prime) && follower.is_free(prime));
        Ok(primes.into_iter().collect())
    }

    /// Both values, if both exist, without making the proof rest on them. Stops if they differ.
    pub fn look(
        &mut self,
        prime: &Prime,
    ) -> Result<Option<(PairedReading<Coefficient>, Residues)>, Stop> {
        let Some(first) = self.leader.look(prime)? else { return Ok(None) };
        let second = match &mut self.follower {
            Some(follower) => follower.look(prime)?,
            None => Some(first),
        };
        let Some(second) = second else { return Ok(None) };
        let is_nonscalar = first.residues.is_nonscalar && second.residues.is_nonscalar;
        let residues = Residues { is_nonscalar, ..first.residues };
        let sides = if self.is_led_by_left { [first, second] } else { [second, first] };
        let [left, right] = sides.map(|value| value.frobenius.clone());
        let (reading, lambda) =
            (PairedReading { prime: prime.clone(), left, right }, self.leader.lambda());
        let is_close = reading.level(lambda).is_none_or(|level| self.is_measuring && level > 0);
        if is_close && reading.has_one_determinant(lambda) {
            Ok(Some((reading, residues)))
        } else {
            Err(Stop::Different(Box::new(reading)))
        }
    }
}

impl Supply for Pair<'_> {
    type Stop = Stop;

    fn known(&self) -> Option<Arc<[Prime]>> {
        self.known.clone()
    }

    fn residues(&mut self, prime: &Prime) -> Result<Option<Residues>, Stop> {
        let Some((reading, residues)) = self.look(prime)? else { return Ok(None) };
        self.used.insert(prime.clone(), (reading, residues));
        Ok(Some(residues))
    }

    /// Whoever fills in a plan is taken to pay for each value.
    fn is_costly(&self) -> bool {
        self.leader.is_costly() || self.follower.as_ref().is_none_or(Reader::is_costly)
    }

    fn refusals(&self) -> usize {
        self.leader.refusals() + self.follower.as_ref().map_or(0, Reader::refusals)
    }

    fn given(&self) -> Vec<(Prime, Residues)> {
        self.used.iter().map(|(prime, (_, residues))| (prime.clone(), *residues)).collect()
    }
}
