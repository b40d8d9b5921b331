//! The polynomials of cyclotomic fields and of their real subfields, the constant first.

use bbgalois_arith::{Int, Vector, matrix, poly_z, trial_divide};

use crate::{Error, limits};

/// Φ_n.
pub(super) fn cyclotomic(n: &Int) -> Result<Vector, Error> {
    if n.is_zero() || n.is_negative() {
        return Err(Error::Invalid(format!("no root of unity has the order {n}")));
    }
    // A real subfield has half the degree, and φ(n) ≥ √(n/2).
    let most = 2 * limits::DEGREE;
    let too_high = || Error::Limit(format!("the degree is above {}", limits::DEGREE));
    let order = n.to_u64().map(|n| n as usize).filter(|&n| n <= 2 * most * most);
    let order = order.ok_or_else(too_high)?;
    let primes = trial_divide(n).0.into_iter().map(|(p, _)| p.mod_u64(u64::MAX) as usize);
    // The pairs of d and μ(n/d) that matter in Φ_n = ±∏ (1 − x^d)^μ(n/d).
    let factors = primes.fold(vec![(order, 1)], |factors: Vec<(usize, isize)>, p| {
        factors.iter().flat_map(|&(d, mu)| [(d, mu), (d / p, -mu)]).collect()
    });
    let degree = factors.iter().map(|&(d, mu)| d as isize * mu).sum::<isize>() as usize;
    if degree > most {
        return Err(too_high());
    }
    let mut series = matrix::axis(degree + 1, 0, Int::ONE);
    for (d, mu) in factors {
        match mu {
            1 => (d..=degree).rev().for_each(|i| series[i] = &series[i] - &series[i - d]),
            _ => (d..=degree).for_each(|i| series[i] = &series[i] + &series[i - d]),
        }
    }
    Ok(series)
}

/// The polynomial of ζ + 1/ζ, from that of ζ.
pub(super) fn real_part(phi: &[Int]) -> Vector {
    let (half, x) = (phi.len() / 2, matrix::axis(2, 1, Int::ONE));
    let mut sum = matrix::axis(half + 1, 0, phi[half].clone());
    // ζ^k + ζ^−k, for two successive k.
    let mut sums = (matrix::axis(1, 0, Int::from(2)), x.clone());
    for c in &phi[half + 1..] {
        matrix::add_multiple(&mut sum, c, &sums.1);
        let mut next = poly_z::mul(&x, &sums.1);
        matrix::add_multiple(&mut next, &Int::from(-1), &sums.0);
        sums = (sums.1, next);
    }
    sum
}

/// Of the monic ±f(±x), the one whose highest term that differs is negative. For the two kinds of
/// field here that is PARI's `polredabs`, and so the LMFDB's polynomial.
pub(super) fn with_lmfdb_sign(mut f: Vector) -> Vector {
    let first = f.iter().rev().skip(1).step_by(2).find(|c| !c.is_zero());
    if first.is_some_and(|c| !c.is_negative()) {
        f.iter_mut().rev().skip(1).step_by(2).for_each(|c| *c = -&*c);
    }
    f
}
