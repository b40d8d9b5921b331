//! Two black boxes asked together.

use std::collections::{BTreeMap, BTreeSet};
use std::sync::Arc;

use bbgalois_nf::Prime;

use super::PairedReading;
use crate::reader::{Reader, Supply};
use crate::{Error, Frobenius};

/// What ends a proof early.
pub(super) enum Stop {
    Failed(Error),
    Different(Box<PairedReading>),
}

impl From<Error> for Stop {
    fn from(error: Error) -> Self {
        Stop::Failed(error)
    }
}

impl From<bbgalois_nf::Error> for Stop {
    fn from(error: bbgalois_nf::Error) -> Self {
        Stop::Failed(error.into())
    }
}

/// The cheaper side leads: it is explored freely, and the other is asked only for the proof.
pub(super) struct Pair<'a> {
    pub leader: Reader<'a>,
    /// Absent when a proof is only planned.
    pub follower: Option<Reader<'a>>,
    /// Whether the leader is the right-hand side.
    swapped: bool,
    known: Option<Arc<[Prime]>>,
    /// The values on which the proof rests.
    pub agreed: BTreeMap<Prime, PairedReading>,
}

impl<'a> Pair<'a> {
    pub fn new(left: Reader<'a>, right: Option<Reader<'a>>) -> Self {
        let cost = |reader: &Reader| {
            (reader.is_costly, reader.known().map(|known| std::cmp::Reverse(known.len())))
        };
        let known = match (left.known(), right.as_ref().and_then(Reader::known)) {
            (Some(a), Some(b)) => {
                Some(a.iter().filter(|prime| b.binary_search(prime).is_ok()).cloned().collect())
            }
            (a, b) => a.or(b),
        };
        let (leader, follower, swapped) = match right {
            Some(right) if cost(&right) < cost(&left) => (right, Some(left), true),
            right => (left, right, false),
        };
        Pair { leader, follower, swapped, known, agreed: BTreeMap::new() }
    }

    /// Compares the sides wherever that costs nothing: at `more`, and where either holds a value.
    /// Stops after `limit` primes.
    pub fn glance(&mut self, more: &[Prime], limit: usize) -> Result<(), Stop> {
        let Some(follower) = &mut self.follower else { return Ok(()) };
        let held = self.leader.held()?.into_iter().chain(follower.held()?);
        let mut primes: BTreeSet<Prime> =
            held.map(|reading| reading.prime).chain(more.iter().cloned()).collect();
        primes.retain(|prime| self.leader.is_free(prime) && follower.is_free(prime));
        primes.iter().take(limit).try_for_each(|prime| self.peek(prime).map(drop))
    }

    /// Both values, if both exist and agree.
    fn peek(&mut self, prime: &Prime) -> Result<Option<PairedReading>, Stop> {
        let Some(first) = self.leader.peek(prime)? else { return Ok(None) };
        let second = match &mut self.follower {
            Some(follower) => follower.peek(prime)?,
            None => Some(first.clone()),
        };
        let Some(second) = second else { return Ok(None) };
        let (left, right) = if self.swapped { (second, first) } else { (first, second) };
        let reading = PairedReading { prime: prime.clone(), left, right };
        if reading.left.agrees_with(&reading.right) {
            Ok(Some(reading))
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

    fn ask(&mut self, prime: &Prime) -> Result<Option<Frobenius>, Stop> {
        let Some(reading) = self.peek(prime)? else { return Ok(None) };
        let value = reading.left.clone();
        self.agreed.insert(prime.clone(), reading);
        Ok(Some(value))
    }

    fn is_costly(&self) -> bool {
        true
    }

    fn refusals(&self) -> usize {
        self.leader.refusals() + self.follower.as_ref().map_or(0, Reader::refusals)
    }

    fn parities(&self) -> Vec<(Prime, bool)> {
        self.agreed
            .values()
            .map(|reading| (reading.prime.clone(), reading.left.trace.is_odd()))
            .collect()
    }
}
