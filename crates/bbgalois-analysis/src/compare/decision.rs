//! From two sides to a verdict: a glance, a proof, and after a difference its exact congruence.

use std::cmp::Reverse;

use bbgalois_nf::engine::Ell;
use bbgalois_nf::{Coefficient, Isomorphism, Lambda, NumberField, Prime};

use super::pair::{Pair, Stop};
use super::proof::prove;
use super::prover::Proof;
use super::results::{Congruence, PairedReading};
use crate::Remembered;
use crate::reader::Reader;
use crate::{BlackBox, Error, Options};

/// Two cheap sides are first compared at this many primes, which finds most differences at once.
pub(super) const GLANCE: usize = 12;
/// A congruence is sought unasked if K has at most this degree, and its discriminant and the norm of S
/// at most so many bits together. The fields then take about a second at worst. Those at 3 are larger.
const QUICK_AT_2: (usize, u64) = (3, 40);
const QUICK_AT_3: (usize, u64) = (2, 20);

pub(super) type Values = PairedReading<Coefficient>;

/// What is proved with the right side's values mapped in one way.
pub(super) struct Decision {
    pub map: Option<Isomorphism>,
    /// Where the sides differ, if they do.
    pub witness: Option<Values>,
    pub proof: Proof,
    pub congruence: Option<Congruence>,
}

impl Decision {
    pub fn different(map: Option<Isomorphism>, witness: Values) -> Self {
        Decision { map, witness: Some(witness), proof: Proof::default(), congruence: None }
    }
}

/// The two black boxes of a comparison.
pub(super) struct Sides<'a> {
    pub field: NumberField,
    pub s: Vec<Prime>,
    pub left: Remembered<'a>,
    pub right: Remembered<'a>,
    pub options: &'a Options,
    /// Why work that followed a difference was given up.
    pub unfinished: Option<String>,
}

impl Sides<'_> {
    /// The best decision alone, unless the sides differ under all the `maps`. Then there is one for
    /// each, and the closest congruence comes first.
    pub fn decide_each(
        &mut self,
        maps: Vec<Option<Isomorphism>>,
        lambda: &Lambda,
    ) -> Result<Vec<Decision>, Error> {
        // A congruence is measured only when no map is left that could give an isomorphism.
        let (is_only_map, mut open) = (maps.len() == 1, None);
        let mut differences: Vec<Decision> = Vec::new();
        for map in maps {
            let decision = self.decide(map, lambda, is_only_map)?;
            match &decision.witness {
                Some(_) => differences.push(decision),
                None if decision.proof.is_whole() => return Ok(vec![decision]),
                None => open = open.or(Some(decision)),
            }
        }
        if let Some(decision) = open {
            return Ok(vec![decision]);
        }
        if !is_only_map {
            for decision in &mut differences {
                *decision = self.decide(decision.map.take(), lambda, true)?;
            }
        }
        differences
            .sort_by_key(|decision| Reverse(decision.congruence.as_ref().map(|c| c.exponent)));
        Ok(differences)
    }

    pub fn first_primes(&self) -> Vec<Prime> {
        self.field.primes().filter(|prime| !self.s.contains(prime)).take(GLANCE).collect()
    }

    pub fn is_costly(&self) -> bool {
        self.left.is_costly() || self.right.is_costly()
    }

    /// The sides, with the values of the right one under a `map`.
    pub fn trial(&mut self, map: &Option<Isomorphism>, lambda: &Lambda) -> Trial<'_> {
        self.right.map.clone_from(map);
        let (first_primes, options) = (self.first_primes(), self.options);
        let right = Reader::at(&mut self.right, &self.s, lambda, &options.control);
        let left = Reader::at(&mut self.left, &self.s, lambda, &options.control);
        let pair = Pair::new(left, Some(right));
        Trial { field: &self.field, s: &self.s, first_primes, pair, options }
    }

    /// If the sides differ and `is_last` says that nothing else is left to try, this adds their exact
    /// congruence, provided that it is quick or was asked for.
    fn decide(
        &mut self,
        map: Option<Isomorphism>,
        lambda: &Lambda,
        is_last: bool,
    ) -> Result<Decision, Error> {
        let wants_fields = self.options.congruence || (self.is_quick(lambda) && !self.is_costly());
        let mut trial = self.trial(&map, lambda);
        let mut decision = match trial.prove() {
            Ok(proof) => {
                let congruence = congruence(&proof, lambda);
                return Ok(Decision { map, witness: None, proof, congruence });
            }
            Err(Stop::Different(witness)) => Decision::different(map, *witness),
            Err(Stop::Failed(error)) => return Err(error),
        };
        if !is_last {
            return Ok(decision);
        }
        match trial.measure(lambda, wants_fields) {
            Ok(Some(proof)) => {
                decision.congruence = congruence(&proof, lambda);
                decision.proof = proof;
            }
            Err(Stop::Different(values)) if values.level(lambda) == Some(0) => {
                let (values, assumes) = (vec![*values], Vec::new());
                decision.congruence =
                    Some(Congruence { exponent: 0, is_exact: true, values, assumes });
            }
            // No congruence is proved, or the determinants differ.
            Ok(None) | Err(Stop::Different(_)) => {}
            Err(Stop::Failed(error)) if self.options.congruence => return Err(error),
            Err(Stop::Failed(error)) => self.give_up(error)?,
        }
        Ok(decision)
    }

    /// Whether the fields of a proof are small.
    fn is_quick(&self, lambda: &Lambda) -> bool {
        let (most_degree, most_bits) = match lambda.characteristic() {
            Ell::Two => QUICK_AT_2,
            Ell::Three => QUICK_AT_3,
        };
        let bits: u64 = self.s.iter().map(|prime| prime.norm().bits()).sum();
        self.field.degree() <= most_degree && bits + self.field.discriminant().bits() <= most_bits
    }

    /// Takes in the failure of work that followed a difference, and that nobody asked for. The
    /// difference holds in spite of a limit or a contradiction, so these are reported beside it.
    pub fn give_up(&mut self, error: Error) -> Result<(), Error> {
        match error {
            Error::Contradiction { .. } | Error::Field(bbgalois_nf::Error::Limit(_)) => {
                self.unfinished.get_or_insert(error.to_string());
                Ok(())
            }
            _ => Err(error),
        }
    }
}

/// The two sides at one prime λ, and under one map.
pub(super) struct Trial<'a> {
    field: &'a NumberField,
    s: &'a [Prime],
    first_primes: Vec<Prime>,
    pair: Pair<'a>,
    options: &'a Options,
}

impl Trial<'_> {
    fn take_steps(&mut self) -> Result<Proof, Stop> {
        prove(&self.options.discriminants(self.field, self.s)?, &mut self.pair, self.options)
    }

    /// Compares the sides at the primes of a proof, and wherever that costs nothing.
    pub fn prove(&mut self) -> Result<Proof, Stop> {
        for prime in self.pair.free_primes(&self.first_primes)?.iter().take(GLANCE) {
            self.pair.look(prime)?;
        }
        let proof = self.take_steps()?;
        // A table may have been computed for Livné's criterion, where any difference is a verdict.
        let early = GLANCE + proof.livne_size;
        for (position, prime) in self.pair.free_primes(&[])?.iter().enumerate() {
            match self.pair.look(prime) {
                Err(Stop::Different(values)) if proof.is_whole() && position >= early => {
                    return Err(beyond_a_proof(*values).into());
                }
                other => other?,
            };
        }
        Ok(proof)
    }

    /// After a difference, the proof of a congruence, if there is one. The free values are compared
    /// in any case, since they may show that there is none.
    fn measure(&mut self, lambda: &Lambda, wants_fields: bool) -> Result<Option<Proof>, Stop> {
        self.pair.start_measuring();
        let mut free: Vec<Values> = Vec::new();
        for prime in self.pair.free_primes(&self.first_primes)? {
            free.extend(self.pair.look(&prime)?.map(|(values, _)| values));
        }
        if !wants_fields {
            return Ok(None);
        }
        let mut proof = self.take_steps()?;
        // A difference outside an incomplete proof may still meet the congruence that it proves.
        let closest = free.into_iter().filter_map(|values| Some((values.level(lambda)?, values)));
        let Some((level, closest)) = closest.min_by_key(|(level, _)| *level) else {
            return Ok(None);
        };
        let Some(proved) = congruence(&proof, lambda) else {
            return if proof.is_whole() { Err(beyond_a_proof(closest).into()) } else { Ok(None) };
        };
        if level < proved.exponent {
            return Err(beyond_a_proof(closest).into());
        }
        if level == proved.exponent && !proved.is_exact {
            let place = proof.values.partition_point(|values| values.prime < closest.prime);
            proof.values.insert(place, closest);
        }
        Ok(Some(proof))
    }
}

/// The congruence that a proof gives, unless it is trivial or the sides are isomorphic.
fn congruence(proof: &Proof, lambda: &Lambda) -> Option<Congruence> {
    let seen = proof.values.iter().filter_map(|values| values.level(lambda)).min();
    let exponent =
        seen.into_iter().chain(proof.blind_from).min().filter(|&exponent| exponent > 0)?;
    let (values, assumes) = (proof.values.clone(), proof.assumes.clone());
    Some(Congruence { exponent, is_exact: seen == Some(exponent), values, assumes })
}

fn beyond_a_proof(Values { prime, left, right }: Values) -> Error {
    let reason = format!(
        "the two sides agree further at all the primes of a proof than at {prime}, where they have the \
         traces {} and {}, and the determinants {} and {}",
        left.trace, right.trace, left.determinant, right.determinant
    );
    Error::at(&prime, &[], reason)
}
