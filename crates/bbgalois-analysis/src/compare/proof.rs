//! The steps of a proof of isomorphism, taken one after another on a pair of black boxes.

use std::collections::BTreeSet;
use std::sync::Arc;

use bbgalois_nf::Prime;
use bbgalois_selmer::Discriminants;

use super::pair::{Pair, Stop};
use super::prover::{Proof, Prover};
use super::results::{Purpose, Step};
use super::{at_three, at_two};
use crate::residual::{Case, Finding};
use crate::supply::{Scan, Selected, Supply};
use crate::{Options, determinant};

/// Asks both sides at the primes of each step.
pub(super) fn prove(
    group: &Arc<Discriminants>,
    pair: &mut Pair,
    options: &Options,
) -> Result<Proof, Stop> {
    // The leader alone says which case to prove. The proof does not rest on that.
    let mut options = options.clone();
    options.is_for_proof = true;
    let expected = Finding::explore(group, &mut pair.leader, &options)?;
    pair.leader.read_free()?;
    expected.check(&pair.leader.held(), &options.control)?;

    let mut prover = Prover { group, pair, options: &options, proof: Proof::default() };
    prover.assume(&expected.evidence.assumes);
    prover.lack(0, &expected.needs);
    if let Some(case) = &expected.case {
        match case {
            Case::Two(Some(cubic)) => at_two::irreducible(&mut prover, cubic)?,
            Case::Two(None) => at_two::reducible(&mut prover)?,
            Case::Three(delta, quartic) => at_three::steps(&mut prover, delta, quartic.as_ref())?,
        }
        // The two steps that come first in the argument are taken last, to reuse the other primes.
        // Without a criterion they would cost much and lead nowhere.
        if prover.proof.unproved.is_none() {
            let proved = prover.fix_residual(case)?;
            prover.fix_determinant()?;
            prover.add_checks()?;
            prover.verify(&proved)?;
        }
    }
    Ok(Proof { values: prover.pair.used_values().cloned().collect(), ..prover.proof })
}

impl Prover<'_, '_> {
    /// Proves that both sides are in the case that was `expected`.
    fn fix_residual(&mut self, expected: &Case) -> Result<Finding, Stop> {
        let proved = Finding::confirm(expected, self.group, self.pair, self.options)?;
        self.assume(&proved.evidence.assumes);
        self.lack(0, &proved.needs);
        self.proof.steps.insert(0, Step { purpose: Purpose::Residual, primes: proved.primes() });
        self.proof.residual = proved.residual(self.group, &self.options.control)?;
        Ok(proved)
    }

    fn fix_determinant(&mut self) -> Result<(), Stop> {
        let (lambda, control) = (self.pair.leader.lambda().clone(), &self.options.control);
        let Selected { primes, needs } =
            determinant::select(self.group, &lambda, self.pair, control)?;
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
        if !primes.is_empty() {
            self.proof.steps.push(Step { purpose: Purpose::Check, primes });
        }
        Ok(())
    }

    /// Every value of either side must fit the case and the determinant that were proved.
    /// Values that are known only modulo λ^n prove no isomorphism, so they are needed exactly.
    fn verify(&mut self, proved: &Finding) -> Result<(), Stop> {
        if self.proof.blind_from != Some(0) {
            let (t1, control) = (&self.proof.steps[0].primes, &self.options.control);
            for reader in self.pair.readers() {
                reader.read_free()?;
                let (at_t1, held) = (reader.values_at(t1), reader.held());
                proved.check(&held, control)?;
                determinant::determine(self.group, reader.lambda(), &at_t1, &held, control)?;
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
