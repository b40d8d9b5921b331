//! Differences that need no prime λ, and conjugates that remove one.

use bbgalois_arith::sorted_set;
use bbgalois_nf::{Coefficient, CoefficientField, Int, Isomorphism, Lambda, Prime};

use super::decision::{Decision, GLANCE, Sides, Values};
use super::pair::Stop;
use super::results::PairedReading;
use crate::Remembered;
use crate::{BlackBox, Error, Frobenius};

impl Sides<'_> {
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
            let exact = |side: &mut Remembered| -> Result<Option<Frobenius<Coefficient>>, Error> {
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
    /// free, and whether that conjugate is proved isomorphic with no assumption.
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
            if self.witness(&map, 0, |x, y| x != y)?.is_some() {
                continue;
            }
            let Some(lambda) = lambda.filter(|_| !self.is_costly()) else {
                return Ok(Some((automorphism, false)));
            };
            let proof = self.trial(&map, lambda).prove();
            let is_proved = match proof {
                Ok(proof) => proof.is_whole() && proof.assumes.is_empty(),
                Err(Stop::Different(_)) => continue,
                Err(Stop::Failed(error)) => self.give_up(error).map(|()| false)?,
            };
            return Ok(Some((automorphism, is_proved)));
        }
        Ok(None)
    }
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
