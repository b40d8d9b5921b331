//! Fractional ideals, kept factored.

use std::ops::Mul;

use bbgalois_arith::{Control, Int, factor, factor_with_hints, matrix, poly_z};

use crate::{Element, Error, NumberField, Prime, limits};

/// A non-zero fractional ideal, as its factorisation. The default is the unit ideal.
///
/// ```
/// use bbgalois_nf::{Control, Ideal, NumberField};
///
/// let (k, control) = (NumberField::parse("x^2 + 5")?, Control::default());
/// let (p, q) = (k.ideal("(2, a + 1)", &control)?, Ideal::from(k.prime("(3, a + 1)")?));
/// assert_eq!(&p * &q, k.ideal("1 + a", &control)?);
/// assert_eq!(p.pow(2), k.ideal("2", &control)?);
/// # Ok::<(), bbgalois_nf::Error>(())
/// ```
///
/// # Panics
///
/// `*` panics if its operands have primes of different fields, or an exponent overflows.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Ideal {
    factors: Vec<(Prime, i64)>,
}

impl Ideal {
    fn new(mut factors: Vec<(Prime, i64)>) -> Self {
        factors.sort();
        factors.dedup_by(|(prime, exponent), (kept, sum)| {
            if prime == kept {
                *sum = sum.checked_add(*exponent).expect("an exponent fits 64 bits");
            }
            prime == kept
        });
        factors.retain(|&(_, exponent)| exponent != 0);
        Ideal { factors }
    }

    /// The ideal that these elements generate.
    ///
    /// # Errors
    ///
    /// If all are 0, one is of another field, or the ideal is too hard to factor.
    pub fn generated_by(
        field: &NumberField,
        generators: &[Element],
        control: &Control,
    ) -> Result<Self, Error> {
        generators.iter().try_for_each(|x| field.check_element(x))?;
        let (table, mut hints) = (&field.ring().table, Vec::new());
        let nonzero = || generators.iter().filter(|x| !x.is_zero());
        // A multiple of the least positive integer in the ideal of the numerators, and then that integer.
        let mut least = nonzero().fold(Int::ZERO, |g, x| {
            let content = poly_z::content(x.coordinates());
            hints.extend([content.clone(), x.denominator().clone()]);
            g.gcd(&(table.norm(&poly_z::primitive_part(x.coordinates())) * content))
        });
        if generators.len() > 1 && !least.is_zero() {
            let span = nonzero().flat_map(|x| table.matrix(x.coordinates()));
            least = matrix::hermite(span, field.degree(), &least)[0][0].clone();
        }
        let support = nonzero().fold(least, |product, x| product * x.denominator());
        let mut factors = Vec::new();
        for (p, _) in factor_with_hints(&support, &hints, control)
            .map_err(|error| Error::factoring("the ideal", &error))?
        {
            for prime in field.primes_above_with(&p, field.degree(), control)? {
                let exponent = generators.iter().filter_map(|x| prime.valuation(x)).min();
                factors.push((prime, exponent.unwrap_or(0)));
            }
        }
        Ok(Ideal::new(factors))
    }

    /// The ideal with the LMFDB label `norm.position`.
    ///
    /// Ideals of one norm are ordered by their parts above each prime number in turn. Such parts
    /// are ordered by their number of prime factors, then by decreasing exponents.
    pub(crate) fn labelled(
        field: &NumberField,
        norm: &Int,
        position: &Int,
        control: &Control,
    ) -> Result<Self, Error> {
        let (mut index, mut count, mut factors) = (position - 1, Int::ONE, Vec::new());
        let parts = factor(norm, control)
            .map_err(|error| Error::factoring("the norm in the label", &error))?;
        for (p, power) in parts.into_iter().rev() {
            let primes = field.primes_above_with(&p, field.degree(), control)?;
            let mut choices = exponent_vectors(&primes, power as usize)?;
            choices.sort_by_key(|exponents| {
                (exponents.iter().sum::<usize>(), std::cmp::Reverse(exponents.clone()))
            });
            count *= Int::from(choices.len());
            if !choices.is_empty() {
                let chosen = &choices[index.mod_u64(choices.len() as u64) as usize];
                factors.extend(primes.into_iter().zip(chosen.iter().map(|&e| e as i64)));
                index = index / Int::from(choices.len());
            }
        }
        if position.is_zero() || *position > count {
            return Err(Error::Invalid(format!(
                "no ideal of {} has the label {norm}.{position}: the number of ideals of norm {norm} is {count}",
                field.in_words()
            )));
        }
        Ok(Ideal::new(factors))
    }

    /// The primes with a non-zero exponent, in label order.
    pub fn factors(&self) -> &[(Prime, i64)] {
        &self.factors
    }

    /// The ideal to a power, which may be negative.
    ///
    /// # Panics
    ///
    /// If an exponent overflows.
    #[must_use]
    pub fn pow(&self, exponent: i64) -> Ideal {
        let power = |(prime, e): &(Prime, i64)| {
            (prime.clone(), e.checked_mul(exponent).expect("an exponent fits 64 bits"))
        };
        Ideal::new(self.factors.iter().map(power).collect())
    }

    /// The norm, if the ideal is integral.
    pub fn norm(&self) -> Option<Int> {
        self.factors
            .iter()
            .map(|(prime, e)| Some(prime.norm().pow(u32::try_from(*e).ok()?)))
            .product()
    }

    pub(crate) fn primes(&self) -> impl Iterator<Item = Prime> {
        self.factors.iter().map(|(prime, _)| prime.clone())
    }

    /// The factorisation, for a message.
    pub(crate) fn in_words(&self) -> String {
        let power = |(prime, e): &(Prime, i64)| {
            if *e == 1 { prime.label() } else { format!("({prime})^{e}") }
        };
        match &self.factors[..] {
            [] => "the unit ideal".to_owned(),
            factors => factors.iter().map(power).collect::<Vec<_>>().join(" * "),
        }
    }

    /// The prime that this ideal, written as `text`, must be.
    #[doc(hidden)]
    pub fn into_prime(self, text: &str) -> Result<Prime, Error> {
        match &self.factors[..] {
            [(prime, 1)] => Ok(prime.clone()),
            _ => Err(Error::Invalid(format!(
                "`{}` is not a prime: it is {}",
                crate::syntax::shorten(text),
                self.in_words()
            ))),
        }
    }
}

impl From<Prime> for Ideal {
    fn from(prime: Prime) -> Self {
        Ideal { factors: vec![(prime, 1)] }
    }
}

impl Mul for &Ideal {
    type Output = Ideal;
    fn mul(self, other: &Ideal) -> Ideal {
        if let ([(p, _), ..], [(q, _), ..]) = (self.factors(), other.factors()) {
            assert!(p.local().ring.is(&q.local().ring), "a product of ideals of different fields");
        }
        Ideal::new([self.factors(), other.factors()].concat())
    }
}

impl Mul for Ideal {
    type Output = Ideal;
    fn mul(self, other: Ideal) -> Ideal {
        &self * &other
    }
}

/// The exponents of all products of `primes`, which lie above p, of norm p^`power`.
fn exponent_vectors(primes: &[Prime], power: usize) -> Result<Vec<Vec<usize>>, Error> {
    let mut partial: Vec<(Vec<usize>, usize)> = vec![(Vec::new(), power)];
    for (i, prime) in primes.iter().enumerate() {
        let f = prime.residue_degree();
        let extend = |(exponents, left): (Vec<usize>, usize)| {
            let least = if i + 1 == primes.len() { left / f } else { 0 };
            (least..=left / f).map(move |e| ([&exponents[..], &[e]].concat(), left - e * f))
        };
        partial = partial.into_iter().flat_map(extend).take(limits::IDEALS_OF_A_NORM + 1).collect();
        if partial.len() > limits::IDEALS_OF_A_NORM {
            return Err(Error::Limit(format!(
                "more than {} ideals have the norm in this label",
                limits::IDEALS_OF_A_NORM
            )));
        }
    }
    Ok(partial
        .into_iter()
        .filter_map(|(exponents, left)| (left == 0).then_some(exponents))
        .collect())
}
