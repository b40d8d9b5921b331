//! The primes of a field in label order. The small ones are computed once and kept.

use std::collections::HashMap;
use std::sync::{Arc, Mutex, OnceLock};

use bbgalois_arith::parallel::lock;
use bbgalois_arith::{Control, Int, TimedOut, primes_between, without_deadline};

use crate::engine::Ring;
use crate::{Prime, decompose};

/// Primes are found a block of norms at a time. Blocks are short, so that few primes are found in
/// vain, and so that a caller who reads a [`Control`] for each prime never waits long.
const BLOCKS: usize = 64;
/// Primes of this norm or more are not kept.
const KEPT: u64 = block_start(BLOCKS);
/// The range of norms computed at once after that.
const WINDOW: u64 = 1 << 12;

const fn block_start(k: usize) -> u64 {
    16 * (k * k) as u64
}

pub(crate) struct PrimeList {
    pub ring: Arc<Ring>,
    /// For a prime number: a residue degree, and all the primes above it up to that degree.
    above: Mutex<HashMap<u64, (usize, Vec<Prime>)>>,
    blocks: [OnceLock<Vec<Prime>>; BLOCKS],
}

impl PrimeList {
    pub fn new(ring: Ring) -> Self {
        let blocks = [const { OnceLock::new() }; BLOCKS];
        PrimeList { ring: Arc::new(ring), above: Mutex::default(), blocks }
    }

    /// The primes above the prime number `p` whose residue degree is at most `max_degree`.
    pub fn above(
        &self,
        p: &Int,
        max_degree: usize,
        control: &Control,
    ) -> Result<Vec<Prime>, TimedOut> {
        let Some(word) = p.to_u64().filter(|&p| p < KEPT) else {
            return decompose::primes_above(&self.ring, p, max_degree, control);
        };
        let wanted = |primes: &[Prime]| {
            primes
                .iter()
                .take_while(|prime| prime.residue_degree() <= max_degree)
                .cloned()
                .collect()
        };
        let (n, max_degree) = (self.ring.degree(), max_degree.min(self.ring.degree()));
        if let Some((_, primes)) =
            lock(&self.above).get(&word).filter(|(known, _)| *known >= max_degree)
        {
            return Ok(wanted(primes));
        }
        // What the blocks will need is found now. The smallest p are the dearest, and are done in full.
        let degree: usize =
            if word <= n as u64 { n } else { max_degree.max(KEPT.ilog(word) as usize) };
        let primes: Vec<Prime> = decompose::primes_above(&self.ring, p, degree, control)?;
        let result: Vec<Prime> = wanted(&primes);
        lock(&self.above).insert(word, (degree, primes));
        Ok(result)
    }

    /// The primes with `low` ≤ norm < `high`.
    fn between(&self, low: u64, high: u64, control: &Control) -> Result<Vec<Prime>, TimedOut> {
        let (root, mut primes): (u64, Vec<Prime>) = ((high - 1).isqrt() + 1, Vec::new());
        for p in primes_between(2, root) {
            let max_degree: u32 = (high - 1).ilog(p);
            if p.pow(max_degree) >= low {
                primes.extend(self.above(&p.into(), max_degree as usize, control)?);
            }
        }
        primes.retain(|prime| *prime.norm() >= Int::from(low));
        for p in primes_between(low.max(root), high) {
            primes.extend(decompose::primes_above(&self.ring, &p.into(), 1, control)?);
        }
        primes.sort();
        Ok(primes)
    }

    /// The primes that are kept, of norm below `bound`.
    pub fn kept(&self, bound: u64) -> impl Iterator<Item = &Prime> {
        let find = |k: usize| {
            without_deadline(|control| self.between(block_start(k), block_start(k + 1), control))
        };
        let blocks = (0..BLOCKS).take_while(move |&k| block_start(k) < bound);
        let primes = blocks.flat_map(move |k| self.blocks[k].get_or_init(|| find(k)));
        primes.take_while(move |prime| prime.norm().to_u64() < Some(bound))
    }

    /// The primes that are not kept, of norm below `bound`.
    pub fn others(&self, bound: u64) -> impl Iterator<Item = Prime> {
        (KEPT..bound).step_by(WINDOW as usize).flat_map(move |low| {
            without_deadline(|control| {
                self.between(low, bound.min(low.saturating_add(WINDOW)), control)
            })
        })
    }
}
