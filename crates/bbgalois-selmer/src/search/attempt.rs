//! One attempt of the search, and the primes that it works with.

use std::borrow::Cow;
use std::sync::atomic::{AtomicUsize, Ordering};

use bbgalois_arith::{Control, Int};
use bbgalois_nf::Prime;

use super::base::{Base, LARGEST_DIVISOR};
use super::setting::Setting;
use crate::proof::Budget;

/// The primes of K from which the base is made. It only grows, so that relations stay valid.
pub(super) struct Members<'a> {
    pub primes: Vec<Cow<'a, Prime>>,
    /// All the primes of norm below this are members.
    pub bound: u64,
    /// And so are these, which are sorted: S, and any that the base was not shown to span.
    forced: Vec<Prime>,
}

impl<'a> Members<'a> {
    pub fn new(setting: &'a impl Setting, s: &'a [Prime], bound: u64) -> Self {
        let large = s.iter().filter(|prime| *prime.norm() >= Int::from(bound));
        let primes =
            setting.base().small_primes(bound).chain(large.clone()).map(Cow::Borrowed).collect();
        Members { primes, bound, forced: large.cloned().collect() }
    }

    fn holds(&self, prime: &Prime) -> bool {
        *prime.norm() < Int::from(self.bound) || self.forced.binary_search(prime).is_ok()
    }

    pub fn raise_bound(&mut self, setting: &'a impl Setting, bound: u64) {
        let bound: u64 = bound.min(LARGEST_DIVISOR);
        let new: Vec<&Prime> =
            setting.base().small_primes(bound).filter(|prime| !self.holds(prime)).collect();
        self.primes.extend(new.into_iter().map(Cow::Borrowed));
        self.bound = bound;
    }

    pub fn force(&mut self, prime: Prime) {
        self.forced.insert(self.forced.partition_point(|other| *other < prime), prime.clone());
        self.primes.push(Cow::Owned(prime));
    }
}

/// The search over one base.
pub(super) struct Attempt<'a, S> {
    pub setting: &'a S,
    pub base: &'a Base<'a>,
    pub budget: Budget,
    pub control: &'a Control,
    /// How many attempts came before.
    pub number: usize,
    pub members: &'a Members<'a>,
    /// The most relations that any attempt has reported.
    pub reported: &'a AtomicUsize,
}

impl<S> Attempt<'_, S> {
    /// Whether a prime of K is in the base, or was left out as inert.
    pub fn holds(&self, prime: &Prime) -> bool {
        self.members.holds(prime)
    }

    /// Reports a number of relations that never decreases.
    pub fn report(&self, found: usize, needed: usize) {
        let found: usize = self.reported.fetch_max(found, Ordering::Relaxed).max(found);
        self.control.report("collecting relations", found as u64, needed as u64);
    }
}
