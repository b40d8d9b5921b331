//! The primes above a prime number, in the order of their LMFDB labels.
//!
//! Primes of one norm are sorted by ramification index, and then by their p-adic factor of the
//! defining polynomial: lowest digits first, and among those the constant term first (Cremona, Page
//! and Sutherland, *Sorting and labelling integral ideals in a number field*).

use std::sync::Arc;

use bbgalois_arith::{Control, Int, TimedOut, Vector, matrix, poly_z};

use crate::Prime;
use crate::engine::decompose::{Component, decompose};
use crate::engine::{Completion, Local, Ring};

/// The primes above the prime `p` of residue degree at most `max_degree`.
pub(crate) fn primes_above(
    ring: &Arc<Ring>,
    p: &Int,
    max_degree: usize,
    control: &Control,
) -> Result<Vec<Prime>, TimedOut> {
    let components = decompose(&ring.table, &ring.generator, p, max_degree, control)?;
    let keyed = |prime: Component| {
        let first_digits = (prime.field.degree(), prime.e, prime.factor.clone());
        (Local::new(ring, prime), first_digits)
    };
    let mut primes: Vec<(Local, _)> = components.into_iter().map(keyed).collect();
    primes.sort_by(|(_, a), (_, b)| a.cmp(b));
    for tied in primes.chunk_by_mut(|(_, a), (_, b)| a == b) {
        let mut precision: u32 = 1;
        // The factors are distinct, as the polynomial is squarefree, so some precision tells them apart.
        while tied.windows(2).any(|pair| pair[0].1 == pair[1].1) {
            precision *= 2;
            for (prime, (_, _, key)) in &mut *tied {
                control.check()?;
                *key = digits(prime, precision);
            }
            tied.sort_by(|(_, a), (_, b)| a.cmp(b));
        }
    }
    let (mut degree, mut position): (usize, usize) = (0, 0);
    let label = |(mut prime, _): (Local, _)| {
        position = if degree == prime.field.degree() { position + 1 } else { 1 };
        (degree, prime.position) = (prime.field.degree(), position);
        Prime::new(prime)
    };
    Ok(primes.into_iter().map(label).collect())
}

/// So many digits of the coefficients of the p-adic factor that belongs to a prime.
fn digits(prime: &Local, precision: u32) -> Vector {
    let (completion, p) = (Completion::new(prime, precision), prime.p());
    let theta: Vector = completion.image(prime.ring.generator.theta());
    let factor: Vector = matrix::characteristic_polynomial(&completion.table.matrix(&theta));
    poly_z::digits(&factor, p, precision as usize)
}
