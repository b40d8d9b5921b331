//! A proof of isomorphism, and the writing of one step of it.

use std::sync::Arc;

use bbgalois_arith::sorted_set;
use bbgalois_nf::{Coefficient, Prime};
use bbgalois_selmer::{Assumption, Discriminants};
use bbgalois_testsets::Selection;

use super::pair::{Pair, Stop};
use super::results::{Guide, PairedReading, Purpose, Step, Unproved};
use crate::Options;
use crate::residual::AnyResidual;
use crate::supply::{fill, offer};

/// A proof, as far as the values allow.
#[derive(Default)]
pub(super) struct Proof {
    pub residual: Option<AnyResidual>,
    pub steps: Vec<Step>,
    pub guide: Option<Guide>,
    pub unproved: Option<Unproved>,
    pub values: Vec<PairedReading<Coefficient>>,
    pub needs: Vec<Prime>,
    pub assumes: Vec<Assumption>,
    /// If a step is incomplete: the least n for which a difference modulo λ^(n+1) could go unseen.
    pub blind_from: Option<u32>,
    /// The size of Livné's set, if that is a criterion for this image.
    pub livne_size: usize,
}

/// A proof being written.
pub(super) struct Prover<'p, 'a> {
    pub group: &'p Arc<Discriminants>,
    pub pair: &'p mut Pair<'a>,
    pub options: &'p Options,
    pub proof: Proof,
}

impl Proof {
    /// Whether sides that agree on it are isomorphic.
    pub fn is_whole(&self) -> bool {
        self.needs.is_empty() && self.unproved.is_none()
    }
}

impl Prover<'_, '_> {
    pub fn assume<'x>(&mut self, more: impl IntoIterator<Item = &'x Assumption>) {
        self.proof.assumes =
            sorted_set(more.into_iter().copied().chain(self.proof.assumes.drain(..)));
    }

    /// Records that differences from this `level` on are not ruled out.
    pub fn leave_open(&mut self, level: u32) {
        self.proof.blind_from = Some(self.proof.blind_from.map_or(level, |known| known.min(level)));
    }

    /// The same for want of values at these primes, if there are any.
    pub fn lack(&mut self, level: u32, needs: &[Prime]) {
        if !needs.is_empty() {
            self.leave_open(level);
            self.proof.needs = sorted_set(needs.iter().cloned().chain(self.proof.needs.drain(..)));
        }
    }

    /// Completes a selection that rules out differences from this `level` on, and adds its primes to
    /// the step of that `purpose`. It takes first the primes in use, then others with values, then
    /// those that are needed anyway.
    pub fn step(
        &mut self,
        purpose: Purpose,
        level: u32,
        mut selection: Selection,
    ) -> Result<(), Stop> {
        let control = &self.options.control;
        offer(&mut selection, self.pair.used_primes(), control)?;
        fill(&mut selection, self.group, self.pair, control, |_| false)?;
        let with_values = selection.primes().len();
        offer(&mut selection, &self.proof.needs, control)?;
        let mut primes = selection.finish(control)?;
        self.lack(level, &primes.split_off(with_values));
        match self.proof.steps.last_mut().filter(|step| step.purpose == purpose) {
            Some(step) => step.primes = sorted_set(step.primes.drain(..).chain(primes)),
            None => self.proof.steps.push(Step { purpose, primes: sorted_set(primes) }),
        }
        Ok(())
    }
}
