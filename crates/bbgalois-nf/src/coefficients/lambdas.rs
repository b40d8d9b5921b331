//! Listing the primes of a field of coefficients, and finding the one that a text names.

use bbgalois_arith::{Control, Int, Rng, Vector, poly_z};

use super::factor::Factor;
use super::{Coefficient, CoefficientField, Lambda};
use crate::Error;
use crate::engine::Ell;
use crate::syntax::{shorten, split_list};

/// A factor is kept to this many more ℓ-adic digits than a residue needs, so that few valuations
/// have to refine it.
const SPARE_DIGITS: u64 = 24;
/// So many combinations of an ideal's generators are tried, to show that no other prime divides it.
/// A combination avoids a given prime at least half the time.
const COMBINATIONS: usize = 64;

impl CoefficientField {
    /// The primes with residue field F_ℓ, in the order of their LMFDB labels.
    ///
    /// # Errors
    ///
    /// If `ell` is not 2 or 3, or the time runs out.
    pub fn lambdas(&self, ell: u32, control: &Control) -> Result<Vec<Lambda>, Error> {
        let ell = Ell::try_from(ell)?;
        let (f, p) = (self.monic(), Int::from(ell));
        let mut factors = Factor::all(f, &p, control)?;
        // Two factors differ in a digit before either is told from all the others.
        let isolated = |factor: &Factor| factor.accuracy / factor.key.degree() as u64;
        let digits = factors
            .iter()
            .filter(|factor| factor.accuracy < u64::MAX)
            .map(isolated)
            .max()
            .unwrap_or(0)
            + 1;
        for factor in &mut factors {
            let spare = (digits + SPARE_DIGITS) * factor.key.degree() as u64;
            let accuracy: u64 = factor.separation + 3 * factor.key.depth() + spare;
            *factor = factor.refined_with(f, accuracy, control)?.into_owned();
        }
        factors.sort_by_cached_key(|Factor { key, .. }| {
            (key.degree(), poly_z::digits(&key.polynomial, &p, digits as usize))
        });
        let lambda = |(position, factor): (usize, Factor)| Lambda::new(self, ell, position, factor);
        Ok((1..).zip(factors).map(lambda).collect())
    }

    /// The prime with these generators, such as `(2, b + 1)` or `b`, or this label, such as `2.1`.
    ///
    /// # Errors
    ///
    /// If the text cannot be read, or names no prime with residue field F_ℓ.
    pub fn lambda(&self, text: &str, ell: u32, control: &Control) -> Result<Lambda, Error> {
        let (text, lambdas) = (text.trim(), self.lambdas(ell, control)?);
        let is_label = text.contains('.') && text.chars().all(|c| c == '.' || c.is_ascii_digit());
        let found = if is_label {
            lambdas.iter().find(|lambda| lambda.label() == text)
        } else {
            let inside = text.strip_prefix(['(', '[']).and_then(|t| t.strip_suffix([')', ']']));
            let parts =
                inside.map(split_list).filter(|parts| parts.len() > 1).unwrap_or(vec![text]);
            let generators: Vec<Coefficient> =
                parts.iter().map(|part| self.element(part)).collect::<Result<_, _>>()?;
            self.generated_by(&generators, &lambdas, control)?
        };
        found.cloned().ok_or_else(|| {
            let names: Vec<String> =
                lambdas.iter().map(|l| format!("{} = {l}", l.label())).collect();
            let names = if names.is_empty() { "none".to_owned() } else { names.join(", ") };
            Error::Invalid(format!(
                "`{}` is not a prime with residue field F_{ell} in {}, which has {names}",
                shorten(text),
                self.in_words()
            ))
        })
    }

    /// The one of `lambdas`, which are all the primes of norm ℓ, that these elements generate.
    fn generated_by<'a>(
        &self,
        generators: &[Coefficient],
        lambdas: &'a [Lambda],
        control: &Control,
    ) -> Result<Option<&'a Lambda>, Error> {
        let exponent =
            |lambda: &Lambda| generators.iter().filter_map(|x| lambda.valuation(x)).min();
        let mut divisors = lambdas.iter().filter(|lambda| exponent(lambda) != Some(0));
        let (Some(lambda), None) = (divisors.next(), divisors.next()) else { return Ok(None) };
        if exponent(lambda) != Some(1) {
            return Ok(None);
        }
        // What the other primes contribute to the norm of the ideal divides what they do to each member's.
        let (mut rng, mut others) = (Rng::new(1), Int::ZERO);
        let random = (0..COMBINATIONS).map(|_| {
            let coordinates: Vector = generators.iter().map(|_| rng.below(1 << 8).into()).collect();
            Coefficient::combination(&coordinates, generators)
        });
        for x in generators.iter().cloned().chain(random).filter(|x| !x.is_zero()) {
            let known: i64 = lambdas.iter().filter_map(|lambda| lambda.valuation(&x)).sum();
            let scale =
                x.denominator().pow(self.degree() as u32) * lambda.prime().pow(known as u32);
            let Some(rest) = self.norm_of_numerator(&x, control)?.div_exact(&scale) else { break };
            others = others.gcd(&rest);
            if others.is_one() {
                return Ok(Some(lambda));
            }
        }
        Ok(None)
    }
}
