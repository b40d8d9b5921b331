//! From two sides to a verdict: a glance, a proof, and after a difference its exact congruence.

use std::cmp::Reverse;

use bbgalois_arith::sorted_set;
use bbgalois_nf::{Coefficient, CoefficientField, Int, Isomorphism, Lambda, NumberField, Prime};

use super::pair::{Pair, Stop};
use super::proof::Proof;
use super::side::Side;
use super::{Congruence, PairedReading};
use crate::reader::Reader;
use crate::{BlackBox, Error, Frobenius, Options};

/// Two cheap sides are first compared at this many primes, which finds most differences at once.
const GLANCE: usize = 12;
/// A congruence is sought unasked if the norm of S and the discriminant have at most so many bits
/// together, and K at most this degree. Its fields then take a fraction of a second.
const QUICK_BITS: u64 = 40;
const QUICK_DEGREE: usize = 3;

type Values = PairedReading<Coefficient>;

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
    pub left: Side<'a>,
    pub right: Side<'a>,
    pub options: &'a Options,
}

impl Sides<'_> {
    /// The best decision alone, unless the sides differ under all the `maps`. Then there is one for
    /// each, and the closest congruence comes first.
    pub fn decide_each(
        &mut self,
        maps: Vec<Option<Isomorphism>>,
        lambda: &Lambda,
    ) -> Result<Vec<Decision>, Error> {
        let (mut differences, mut open) = (Vec::new(), None);
        for map in maps {
            let decision = self.decide(map, lambda)?;
            match &decision.witness {
                Some(_) => differences.push(decision),
                None if decision.proof.is_whole() => return Ok(vec![decision]),
                None => open = open.or(Some(decision)),
            }
        }
        if let Some(decision) = open {
            return Ok(vec![decision]);
        }
        for decision in &mut differences {
            self.measure(decision, lambda)?;
        }
        differences
            .sort_by_key(|decision| Reverse(decision.congruence.as_ref().map(|c| c.exponent)));
        Ok(differences)
    }

    fn first_primes(&self) -> Vec<Prime> {
        self.field.primes().filter(|prime| !self.s.contains(prime)).take(GLANCE).collect()
    }

    fn is_costly(&self) -> bool {
        self.left.is_costly() || self.right.is_costly()
    }

    fn pair(&mut self, map: &Option<Isomorphism>, lambda: &Lambda) -> Pair<'_> {
        self.right.map.clone_from(map);
        let control = &self.options.control;
        let right = Reader::at(&mut self.right, &self.s, lambda, control);
        Pair::new(Reader::at(&mut self.left, &self.s, lambda, control), Some(right))
    }

    /// Compares the sides at the primes of a proof, and wherever that costs nothing.
    fn prove(&mut self, map: &Option<Isomorphism>, lambda: &Lambda) -> Result<Proof, Stop> {
        let (first, options) = (self.first_primes(), self.options);
        let (field, s) = (self.field.clone(), self.s.clone());
        let mut pair = self.pair(map, lambda);
        for prime in pair.free_primes(&first)?.iter().take(GLANCE) {
            pair.look(prime)?;
        }
        let proof = Proof::new(&options.discriminants(&field, &s)?, &mut pair, options)?;
        // A table may have been computed for Livné's criterion, where any difference is a verdict.
        let early = GLANCE + proof.livne_size;
        for (position, prime) in pair.free_primes(&[])?.iter().enumerate() {
            match pair.look(prime) {
                Err(Stop::Different(values)) if proof.is_whole() && position >= early => {
                    return Err(beyond_a_proof(*values).into());
                }
                other => other?,
            };
        }
        Ok(proof)
    }

    fn decide(&mut self, map: Option<Isomorphism>, lambda: &Lambda) -> Result<Decision, Error> {
        match self.prove(&map, lambda) {
            Ok(proof) => {
                Ok(Decision { map, witness: None, congruence: congruence(&proof, lambda), proof })
            }
            Err(Stop::Different(witness)) => Ok(Decision::different(map, *witness)),
            Err(Stop::Failed(error)) => Err(error),
        }
    }

    /// Adds to a difference the exact congruence, if that is free or was asked for.
    fn measure(&mut self, decision: &mut Decision, lambda: &Lambda) -> Result<(), Error> {
        let bits: u64 = self.s.iter().map(|prime| prime.norm().bits()).sum();
        let is_quick = bits + self.field.discriminant().bits() <= QUICK_BITS
            && self.field.degree() <= QUICK_DEGREE;
        let goes_on = self.options.congruence || (is_quick && !self.is_costly());
        match self.prove_congruence(&decision.map, lambda, goes_on) {
            Ok(Some((proof, congruence))) => {
                (decision.proof, decision.congruence) = (proof, Some(congruence))
            }
            Err(Stop::Different(values)) if values.level(lambda) == Some(0) => {
                let (values, assumes) = (vec![*values], Vec::new());
                decision.congruence =
                    Some(Congruence { exponent: 0, is_exact: true, values, assumes });
            }
            Err(Stop::Failed(error)) if self.options.congruence => return Err(error),
            // The determinants differ, or something failed that nobody asked for. The verdict stands.
            _ => {}
        }
        Ok(())
    }

    fn prove_congruence(
        &mut self,
        map: &Option<Isomorphism>,
        lambda: &Lambda,
        goes_on: bool,
    ) -> Result<Option<(Proof, Congruence)>, Stop> {
        let (first, options) = (self.first_primes(), self.options);
        let (field, s) = (self.field.clone(), self.s.clone());
        let mut pair = self.pair(map, lambda);
        pair.is_measuring = true;
        let mut free: Vec<Values> = Vec::new();
        for prime in pair.free_primes(&first)? {
            free.extend(pair.look(&prime)?.map(|(values, _)| values));
        }
        if !goes_on {
            return Ok(None);
        }
        let mut proof = Proof::new(&options.discriminants(&field, &s)?, &mut pair, options)?;
        // A difference outside an incomplete proof may still meet the congruence that it proves.
        let closest = free.into_iter().filter_map(|values| Some((values.level(lambda)?, values)));
        let Some((level, closest)) = closest.min_by_key(|(level, _)| *level) else {
            return Ok(None);
        };
        let Some(proved) = congruence(&proof, lambda) else { return Ok(None) };
        if level < proved.exponent {
            return Err(beyond_a_proof(closest).into());
        }
        if level == proved.exponent && !proved.is_exact {
            let place = proof.values.partition_point(|values| values.prime < closest.prime);
            proof.values.insert(place, closest);
        }
        Ok(congruence(&proof, lambda).map(|congruence| (proof, congruence)))
    }

    /// The first prime at which both sides have exact values that are `apart`. A costly side is asked
    /// for at most so many new `values`.
    fn witness(
        &mut self,
        map: &Option<Isomorphism>,
        mut values: usize,
        apart: impl Fn(&Coefficient, &Coefficient) -> bool,
    ) -> Result<Option<Values>, Error> {
        self.right.map.clone_from(map);
        let (first, control) = (self.first_primes(), &self.options.control);
        let sides = [&self.left, &self.right];
        let lists = sides.map(|side| side.known_primes().map(sorted_set));
        let free = sides.map(|side| side.is_costly().then(|| sorted_set(side.free_primes())));
        let is_in = |sets: &[Option<Vec<Prime>>; 2], prime: &Prime| {
            sets.iter().flatten().all(|set| set.binary_search(prime).is_ok())
        };
        let candidates = lists.iter().chain(&free).flatten().flatten().cloned().chain(first);
        for prime in sorted_set(candidates) {
            control.check()?;
            let is_free = is_in(&free, &prime);
            if self.s.contains(&prime) || !is_in(&lists, &prime) || (values == 0 && !is_free) {
                continue;
            }
            values -= usize::from(!is_free);
            let exact = |side: &mut Side| -> Result<Option<Frobenius<Coefficient>>, Error> {
                Ok(side
                    .value(&prime, control)
                    .map_err(Error::Source)?
                    .filter(|v| v.precision().is_none()))
            };
            if let Some(left) = exact(&mut self.left)?
                && let Some(right) = exact(&mut self.right)?
                && (apart(&left.trace, &right.trace)
                    || apart(&left.determinant, &right.determinant))
            {
                return Ok(Some(PairedReading { prime, left, right }));
            }
        }
        Ok(None)
    }

    /// Without a prime λ: a difference under each of the `maps`, if each has one.
    pub fn refute_each(
        &mut self,
        maps: Vec<Option<Isomorphism>>,
    ) -> Result<Option<Vec<Decision>>, Error> {
        let refute = |map: Option<Isomorphism>| {
            Ok(self
                .witness(&map, GLANCE, |x, y| x != y)?
                .map(|witness| Decision::different(map, witness)))
        };
        maps.into_iter().map(refute).collect()
    }

    /// A prime at which values in these two `fields` are not conjugate over Q.
    pub fn conjugacy_witness(
        &mut self,
        fields: [&CoefficientField; 2],
    ) -> Result<Option<Values>, Error> {
        self.witness(&None, GLANCE, |x, y| !are_conjugate(fields, x, y))
    }

    /// An automorphism of `field` under which the right side fits the left at all the values that are
    /// free, and whether that conjugate is proved isomorphic.
    pub fn conjugate(
        &mut self,
        field: &CoefficientField,
        witness: &Values,
        lambda: Option<&Lambda>,
    ) -> Result<Option<(Isomorphism, bool)>, Error> {
        let (left, right) = (&witness.left, &witness.right);
        if witness.precision().is_some() || !are_conjugate([field; 2], &left.trace, &right.trace) {
            return Ok(None);
        }
        for automorphism in field.isomorphisms(field, &self.options.control)?.into_iter().skip(1) {
            let map = Some(automorphism.clone());
            if self.witness(&map, 0, |x, y| x != y)?.is_none() {
                // The verdict stands, whatever becomes of this attempt.
                let proof =
                    lambda.filter(|_| !self.is_costly()).map(|lambda| self.prove(&map, lambda));
                return Ok(Some((
                    automorphism,
                    matches!(proof, Some(Ok(proof)) if proof.is_whole()),
                )));
            }
        }
        Ok(None)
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

/// Whether `x` and `y` have one minimal polynomial. By Newton's identities that shows in the mean
/// conjugate of their powers, up to the sum of the two degrees.
fn are_conjugate([e, f]: [&CoefficientField; 2], x: &Coefficient, y: &Coefficient) -> bool {
    let [m, n] = [e, f].map(|field| Coefficient::from(Int::from(field.degree())));
    let mut powers: [Coefficient; 2] = [1.into(), 1.into()];
    (1..e.degree() + f.degree()).all(|_| {
        powers = [&powers[0] * x, &powers[1] * y];
        &e.trace(&powers[0]) * &n == &f.trace(&powers[1]) * &m
    })
}

fn beyond_a_proof(Values { prime, left, right }: Values) -> Error {
    let reason = format!(
        "the two sides agree further at all the primes of a proof than at {prime}, where they have the \
         traces {} and {}, and the determinants {} and {}",
        left.trace, right.trace, left.determinant, right.determinant
    );
    Error::at(&prime, &[], reason)
}
