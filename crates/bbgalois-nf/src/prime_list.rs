//! The primes of a field in label order. The small ones are computed once and kept.

use std::collections::HashMap;
use std::sync::{Arc, Mutex, OnceLock};

use bbgalois_arith::parallel::lock;
use bbgalois_arith::{Int, primes_between};

use crate::engine::Ring;
use crate::{Prime, decompose};

/// The first block holds the norms below this, and each later one is as long as all before it.
const FIRST: u64 = 32;
const BLOCKS: usize = 12;
/// Primes of this norm or more are not kept.
const KEPT: u64 = FIRST << (BLOCKS - 1);
/// The range of norms computed at once after that.
const WINDOW: u64 = 1 << 14;

pub(crate) struct PrimeList {
    pub ring: Arc<Ring>,
    above: Mutex<HashMap<Int, Vec<Prime>>>,
    blocks: [OnceLock<Vec<Prime>>; BLOCKS],
}

impl PrimeList {
    pub fn new(ring: Ring) -> Self {
        PrimeList { ring: Arc::new(ring), above: Mutex::default(), blocks: Default::default() }
    }

    /// The primes above the prime number `p`.
    pub fn above(&self, p: &Int) -> Vec<Prime> {
        let known = || lock(&self.above);
        if let Some(primes) = known().get(p) {
            return primes.clone();
        }
        let primes = decompose::primes_above(&self.ring, p, self.ring.degree());
        if *p < Int::from(KEPT) {
            known().insert(p.clone(), primes.clone());
        }
        primes
    }

    /// The primes with `low` ≤ norm < `high`.
    pub fn between(&self, low: u64, high: u64) -> Vec<Prime> {
        let (root, norms) = (high.isqrt() + 1, Int::from(low)..Int::from(high));
        let small = primes_between(2, root).into_iter().flat_map(|p| self.above(&p.into()));
        let large = primes_between(low.max(root), high).into_iter();
        let mut primes: Vec<Prime> = small
            .filter(|prime| norms.contains(prime.norm()))
            .chain(large.flat_map(|p| decompose::primes_above(&self.ring, &p.into(), 1)))
            .collect();
        primes.sort();
        primes
    }

    /// The primes that are kept, of norm below `bound`.
    pub fn kept(&self, bound: u64) -> impl Iterator<Item = &Prime> {
        let low = |k: usize| if k == 0 { 0 } else { FIRST << (k - 1) };
        let blocks = (0..BLOCKS).take_while(move |&k| low(k) < bound);
        let primes = blocks
            .flat_map(move |k| self.blocks[k].get_or_init(|| self.between(low(k), FIRST << k)));
        primes.take_while(move |prime| prime.norm().to_u64() < Some(bound))
    }

    /// The primes that are not kept, of norm below `bound`.
    pub fn others(&self, bound: u64) -> impl Iterator<Item = Prime> {
        let windows = (KEPT..bound).step_by(WINDOW as usize);
        windows.flat_map(move |low| self.between(low, bound.min(low.saturating_add(WINDOW))))
    }
}
