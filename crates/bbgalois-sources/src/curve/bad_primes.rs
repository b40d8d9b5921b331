//! Finding the primes of bad reduction, with as little factoring as can be.

use bbgalois_arith::{factor_with_hints, poly_z, trial_divide};
use bbgalois_nf::{Control, Int, Prime, shorten};

use super::reduction::IntegralModel;
use crate::Error;

/// A cofactor with at most this many bits is factored, to name the bad prime that S misses.
const NAMED_BITS: u64 = 100;

impl IntegralModel {
    /// The bad ones among these primes.
    pub fn bad_among(
        &self,
        primes: impl IntoIterator<Item = Prime>,
        control: &Control,
    ) -> Result<Vec<Prime>, Error> {
        let mut bad = Vec::new();
        for prime in primes {
            if self.reduce(&prime, control)?.is_none() {
                bad.push(prime);
            }
        }
        Ok(bad)
    }

    /// The norm of the part of the discriminant that is prime to `s`.
    fn norm_outside(&self, s: &[Prime]) -> Int {
        s.iter().fold(self.equation.discriminant().norm().0.abs(), |norm, prime| {
            norm / prime
                .norm()
                .pow(prime.valuation(self.equation.discriminant()).unwrap_or(0) as u32)
        })
    }

    /// The bad primes outside `s`, which holds no prime twice.
    pub fn bad_primes_outside(&self, s: &[Prime], control: &Control) -> Result<Vec<Prime>, Error> {
        let (c4, c6, delta) =
            (self.equation.c4(), self.equation.c6(), self.equation.discriminant().coordinates());
        let hints = [c4.norm().0, c6.norm().0, poly_z::content(delta)];
        let factors =
            factor_with_hints(&self.norm_outside(s), &hints, control).map_err(|error| {
                match bbgalois_nf::Error::factoring("the curve's discriminant", &error) {
                    bbgalois_nf::Error::Limit(why) => {
                        Error::limit(format!("{why}; give the bad primes as S"))
                    }
                    other => other.into(),
                }
            })?;
        self.bad_primes_above(factors, s, control)
    }

    fn bad_primes_above(
        &self,
        factors: Vec<(Int, u32)>,
        s: &[Prime],
        control: &Control,
    ) -> Result<Vec<Prime>, Error> {
        let mut candidates = Vec::new();
        for (p, _) in factors {
            candidates.extend(self.equation.field().primes_above(p)?);
        }
        self.bad_among(candidates.into_iter().filter(|prime| !s.contains(prime)), control)
    }

    /// Fails if a prime outside `s` is bad, where possible without factoring.
    pub fn check_good_outside(&self, s: &[Prime], control: &Control) -> Result<(), Error> {
        let (small, rest) = trial_divide(&self.norm_outside(s));
        let mut bad = self.bad_primes_above(small, s, control)?;
        // At a good prime, the discriminant has a valuation that 12 divides.
        if bad.is_empty() && rest.root(12).pow(12) != rest && rest.bits() > NAMED_BITS {
            return Err(Error::Data(format!(
                "S misses a prime of bad reduction, which divides {}",
                shorten(&rest.to_string())
            )));
        }
        if bad.is_empty() && !rest.is_one() {
            bad = self.bad_primes_outside(s, control)?;
        }
        let labels: Vec<String> = bad.iter().map(Prime::label).collect();
        if labels.is_empty() {
            return Ok(());
        }
        let labels: String = labels.join(", ");
        Err(Error::Data(format!("S misses a prime of bad reduction: the curve is bad at {labels}")))
    }
}
