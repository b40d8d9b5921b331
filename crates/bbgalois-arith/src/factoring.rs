//! Factoring integers, with a bounded and repeatable effort.

use std::collections::BTreeMap;
use std::sync::LazyLock;

use crate::{Control, Int, Primality, TimedOut, ecm, primality, primes_between, word};

/// Trial division stops here.
const TRIAL_BOUND: u64 = 1 << 12;
/// A cofactor with more bits than this is not even tested for primality.
const MAX_BITS: u64 = 4096;
/// Pollard's rho method takes one gcd for so many steps.
const RHO_BLOCK: usize = 32;

static SMALL_PRIMES: LazyLock<Vec<u64>> = LazyLock::new(|| primes_between(2, TRIAL_BOUND));

/// Why an integer was not factored.
#[derive(Clone, Debug, PartialEq, Eq, thiserror::Error)]
#[non_exhaustive]
pub enum FactorError {
    /// 0 has no factorisation.
    #[error("0 has no factorisation")]
    Zero,
    /// This divisor could not be split within the fixed effort.
    #[error("a factor of {} digits is too hard to factor", .0.to_string().len())]
    TooHard(Int),
    /// The deadline passed.
    #[error(transparent)]
    TimedOut(#[from] TimedOut),
}

/// The prime factors of |`n`| with their exponents, in increasing order.
///
/// All but the largest should have at most about 22 digits. See [`primality`] for what "prime"
/// means above 10^24.
///
/// ```
/// use bbgalois_arith::{Control, Int, factor};
///
/// let factors = factor(&Int::from(-148), &Control::default())?;
/// assert_eq!(factors, [(Int::from(2), 2), (Int::from(37), 1)]);
/// # Ok::<(), bbgalois_arith::FactorError>(())
/// ```
///
/// # Errors
///
/// [`FactorError::Zero`] for 0, [`FactorError::TooHard`] if a composite factor is not split within
/// a fixed effort, and [`FactorError::TimedOut`] if `control` stops the work.
pub fn factor(n: &Int, control: &Control) -> Result<Vec<(Int, u32)>, FactorError> {
    factor_with_hints(n, &[], control)
}

/// As [`factor`], first splitting along the common divisors with `hints`.
pub fn factor_with_hints(
    n: &Int,
    hints: &[Int],
    control: &Control,
) -> Result<Vec<(Int, u32)>, FactorError> {
    if n.is_zero() {
        return Err(FactorError::Zero);
    }
    let (mut factors, rest) = trial_divide(n);
    let mut large: BTreeMap<Int, u32> = BTreeMap::new();
    let mut pending: Vec<(Int, u32)> = vec![(rest, 1)];
    while let Some((mut m, multiplicity)) = pending.pop() {
        control.check()?;
        for (p, exponent) in &mut large {
            *exponent += m.remove(p) * multiplicity;
        }
        if m.is_one() {
            continue;
        }
        let hinted = hints.iter().map(|hint| hint.gcd(&m)).find(|g| !g.is_one() && *g != m);
        let divisor = match hinted {
            Some(divisor) => divisor,
            None => {
                let (root, power) = perfect_power(&m);
                if power > 1 {
                    pending.push((root, power * multiplicity));
                    continue;
                }
                if m.bits() > MAX_BITS {
                    return Err(FactorError::TooHard(m));
                }
                if primality(&m) != Primality::Composite {
                    large.insert(m, multiplicity);
                    continue;
                }
                split(&m, control)?
            }
        };
        let count = m.remove(&divisor);
        pending.extend([(m, multiplicity), (divisor, count * multiplicity)]);
    }
    factors.extend(large);
    Ok(factors)
}

/// The small prime factors of a non-zero `n`, and what is left of |`n`|.
pub fn trial_divide(n: &Int) -> (Vec<(Int, u32)>, Int) {
    let (mut factors, mut rest) = (Vec::new(), n.abs());
    for &p in SMALL_PRIMES.iter() {
        if rest.to_u64().is_some_and(|rest| rest < p * p) {
            if !rest.is_one() {
                factors.push((std::mem::replace(&mut rest, Int::ONE), 1));
            }
            break;
        }
        if rest.mod_u64(p) == 0 {
            let p = Int::from(p);
            let exponent = rest.remove(&p);
            factors.push((p, exponent));
        }
    }
    (factors, rest)
}

/// `(m, k)` with `n = m^k` and k as large as possible, for `n` ≥ 2 and k without huge prime factors.
pub fn perfect_power(n: &Int) -> (Int, u32) {
    for &k in SMALL_PRIMES.iter().take_while(|&&k| k <= n.bits()) {
        // A k-th power is one modulo the primes that are 1 mod k, which rules out most k cheaply.
        let mut sieve = (1..).map(|i| 2 * k * i + 1);
        let modulus = sieve.find(|&q| primality(&q.into()) == Primality::Proved).unwrap_or(3);
        if word::pow_mod(n.mod_u64(modulus), (modulus - 1) / k, modulus) > 1 {
            continue;
        }
        let root = n.root(k as u32);
        if root.pow(k as u32) == *n {
            let (base, power) = perfect_power(&root);
            return (base, power * k as u32);
        }
    }
    (n.clone(), 1)
}

/// A proper divisor of an odd composite that is not a perfect power.
fn split(n: &Int, control: &Control) -> Result<Int, FactorError> {
    if let Some(divisor) = n.to_u64().and_then(rho) {
        return Ok(divisor.into());
    }
    ecm::find_divisor(n, control)?.ok_or_else(|| FactorError::TooHard(n.clone()))
}

/// Pollard's rho method with Brent's cycle detection.
fn rho(n: u64) -> Option<u64> {
    (1..20).find_map(|shift: u64| {
        let next = |x: u64| word::mul_mod(x, x, n).checked_sub(shift).unwrap_or(n - shift);
        let (mut saved, mut x): (u64, u64) = (2, 2);
        for block in 1u64..1 << 17 {
            let mut differences = [0; RHO_BLOCK];
            for difference in &mut differences {
                x = next(x);
                *difference = x.abs_diff(saved);
            }
            let product: u64 =
                differences.iter().fold(1, |product, &d| word::mul_mod(product, d, n));
            if num_integer::gcd(product, n) != 1 {
                let divisor: u64 =
                    differences.iter().map(|&d| num_integer::gcd(d, n)).find(|&g| g != 1)?;
                return (divisor != n).then_some(divisor);
            }
            if block.is_power_of_two() {
                saved = x;
            }
        }
        None
    })
}
