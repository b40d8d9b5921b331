//! The steps of a proof of isomorphism, taken one after another on a pair of black boxes.

use std::collections::BTreeSet;
use std::sync::Arc;

use bbgalois_arith::sorted_set;
use bbgalois_nf::{Coefficient, Control, Prime};
use bbgalois_selmer::{Assumption, Discriminants};
use bbgalois_testsets::Selection;

use super::cases::Case;
use super::pair::{Pair, Stop};
use super::{Guide, PairedReading, Purpose, Step};
use crate::supply::{Scan, Selected, Supply, fill, offer};
use crate::{Options, Residual, ResidualMod3, Unproved, determinant};

/// A proof, as far as the values allow.
#[derive(Default)]
pub(super) struct Proof {
    pub residual: Option<Residual>,
    pub residual_mod_3: Option<ResidualMod3>,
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
    /// Asks both sides at the primes of each step.
    pub fn new(
        group: &Arc<Discriminants>,
        pair: &mut Pair,
        options: &Options,
    ) -> Result<Self, Stop> {
        let mut prover = Prover { group, pair, options, proof: Proof::default() };
        // The leader alone says which case to prove. The proof does not rest on that.
        let expected = Case::explore(group, &mut prover.pair.leader, options)?;
        prover.assume(expected.assumes());
        prover.lack(0, expected.needs());
        if expected.needs().is_empty() {
            expected.rule_out_differences(&mut prover)?;
        }
        // The two steps that come first in the argument are taken last, to reuse the other primes.
        // Without a criterion they would cost much and lead nowhere.
        if expected.needs().is_empty() && prover.proof.unproved.is_none() {
            let proved = prover.fix_residual(&expected)?;
            prover.fix_determinant()?;
            prover.add_checks()?;
            prover.verify([&expected, &proved])?;
        }
        Ok(Proof { values: prover.pair.used_values().cloned().collect(), ..prover.proof })
    }

    /// Whether sides that agree on it are isomorphic.
    pub fn is_whole(&self) -> bool {
        self.needs.is_empty() && self.unproved.is_none()
    }
}

impl Prover<'_, '_> {
    fn control(&self) -> &Control {
        &self.options.control
    }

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

    /// Proves that both sides are in the case that was `expected`.
    fn fix_residual(&mut self, expected: &Case) -> Result<Case, Stop> {
        let proved = expected.confirm(self.group, self.pair, self.options)?;
        self.assume(proved.assumes());
        self.lack(0, proved.needs());
        self.proof.steps.insert(0, Step { purpose: Purpose::Residual, primes: proved.primes() });
        (self.proof.residual, self.proof.residual_mod_3) =
            proved.residual(self.group, self.control())?;
        Ok(proved)
    }

    fn fix_determinant(&mut self) -> Result<(), Stop> {
        let (lambda, control) = (self.pair.leader.lambda().clone(), &self.options.control);
        let used: Vec<Prime> = self.pair.used_primes().cloned().collect();
        let Selected { primes, needs } =
            determinant::select(self.group, &lambda, self.pair, &used, control)?;
        self.assume(determinant::assumes(self.group, &lambda, control)?);
        self.lack(0, &needs);
        self.proof.steps.insert(0, Step { purpose: Purpose::Determinant, primes });
        Ok(())
    }

    /// The first primes with values that the proof does not use. None is needed.
    fn add_checks(&mut self) -> Result<(), Stop> {
        let used: BTreeSet<Prime> = self.pair.used_primes().cloned().collect();
        let (mut candidates, mut primes) = (Scan::new(self.group, self.pair), Vec::new());
        while primes.len() < self.options.checks
            && let Some(prime) = candidates.next(self.pair)
        {
            let prime = prime?;
            if !used.contains(&prime) && self.pair.residues(&prime)?.is_some() {
                primes.push(prime.into_owned());
            }
        }
        self.proof
            .steps
            .extend((!primes.is_empty()).then_some(Step { purpose: Purpose::Check, primes }));
        Ok(())
    }

    /// Every value of either side must fit the `cases`, and have the determinant that was proved.
    /// Values that are known only modulo λ^n prove no isomorphism, so they are needed exactly.
    fn verify(&mut self, cases: [&Case; 2]) -> Result<(), Stop> {
        if self.proof.blind_from != Some(0) {
            let (t1, control) = (&self.proof.steps[0].primes, &self.options.control);
            for reader in self.pair.readers() {
                let held = reader.holdings()?;
                cases.iter().try_for_each(|case| case.check(self.group, &held, control))?;
                determinant::determine(
                    self.group,
                    reader.lambda(),
                    &reader.values_at(t1),
                    &held,
                    control,
                )?;
            }
        }
        let proving = self.proof.steps.iter().filter(|step| step.purpose != Purpose::Check);
        let proving: BTreeSet<&Prime> = proving.flat_map(|step| &step.primes).collect();
        let inexact: Vec<(u32, Prime)> = (self.pair.used_values())
            .filter(|reading| proving.contains(&reading.prime))
            .filter_map(|reading| Some((reading.precision()?, reading.prime.clone())))
            .collect();
        if let Some(digits) = inexact.iter().map(|(digits, _)| *digits).min() {
            self.lack(digits, &inexact.into_iter().map(|(_, prime)| prime).collect::<Vec<Prime>>());
        }
        Ok(())
    }
}
