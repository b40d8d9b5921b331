//! The primes above a prime number, in the order of their LMFDB labels.
//!
//! Primes of one norm are sorted by ramification index, and then by their p-adic factor of the
//! defining polynomial: lowest digits first, and among those the constant term first (Cremona, Page
//! and Sutherland, *Sorting and labelling integral ideals in a number field*).

use std::sync::Arc;

use bbgalois_arith::poly_mod::PolyRing;
use bbgalois_arith::{FiniteField, Int, Rng, Vector, matrix};

use crate::Prime;
use crate::engine::{Completion, Local, Ring, Table};

/// The primes above the prime `p` of residue degree at most `max_degree`.
pub(crate) fn primes_above(ring: &Arc<Ring>, p: &Int, max_degree: usize) -> Vec<Prime> {
    let mut keyed = match ring.index.inv_mod(p) {
        Some(inverse) => from_factors(ring, p, &inverse, max_degree),
        None => with_digits(from_algebra(ring, p)),
    };
    keyed.retain(|(prime, _)| prime.field.degree() <= max_degree);
    keyed.sort_by(|(a, x), (b, y)| (a.field.degree(), a.e, x).cmp(&(b.field.degree(), b.e, y)));
    let mut last = (0, 0);
    let label = |(mut prime, _): (Local, Vector)| {
        last = (prime.field.degree(), if last.0 == prime.field.degree() { last.1 + 1 } else { 1 });
        prime.position = last.1;
        Prime::new(prime)
    };
    keyed.into_iter().map(label).collect()
}

/// Kummer and Dedekind, where p does not divide the index. The factors differ in their first digits.
fn from_factors(
    ring: &Arc<Ring>,
    p: &Int,
    index_inverse: &Int,
    max_degree: usize,
) -> Vec<(Local, Vector)> {
    let polynomials = PolyRing(p);
    let prime = |(g, e): (Vector, u32)| {
        let residue = |row: &Vector| {
            let mut residue = polynomials.rem(matrix::map(row, |c| c * index_inverse), &g);
            residue.resize(g.len() - 1, Int::ZERO);
            residue
        };
        let residues: Vec<Vector> = ring.in_powers.iter().map(residue).collect();
        let generator = match g.len() > ring.degree() {
            true => ring.table.integer(p.clone()),
            false => ring.evaluate(&matrix::map(&g, |c| c.centered(p))),
        };
        let key = (1..e).fold(g.clone(), |power, _| polynomials.mul(&power, &g));
        (Local::new(ring, FiniteField::new(p.clone(), g), e, &residues, generator), key)
    };
    polynomials.factor(&ring.monic, max_degree).into_iter().map(prime).collect()
}

/// The residue fields of O/pO, each as its polynomial and the residues of the basis, found by
/// splitting the quotient by the radical along minimal polynomials (Buchmann and Lenstra).
pub(crate) fn residue_fields(table: &Table, p: &Int) -> Vec<(Vector, Vec<Vector>)> {
    let (n, mut rng, mut fields) = (table.rank(), Rng::new(3), Vec::new());
    let kernel = |rows: &[Vector]| matrix::kernel_mod(rows, p).expect("p is prime");
    let mut pending = vec![table.radical(p).expect("p is prime")];
    while let Some(ideal) = pending.pop() {
        let functionals = kernel(&matrix::transpose(ideal.iter(), n));
        let (dimension, projection) = (functionals.len(), matrix::transpose(functionals.iter(), n));
        let powers = table.powers(&(0..n).map(|_| rng.int_below(p)).collect::<Vector>(), dimension);
        let images: Vec<Vector> = powers.iter().map(|x| matrix::combine(x, &projection)).collect();
        let minimal = PolyRing(p).reduce(&kernel(&images)[0]);
        let factors = PolyRing(p).factor(&minimal, n);
        if factors.len() == 1 && minimal.len() > dimension {
            fields.extend(
                matrix::solve_mod(&images[..dimension], &projection, p).map(|rows| (minimal, rows)),
            );
            continue;
        }
        for (g, _) in factors {
            pending.push(
                ideal.iter().cloned().chain(table.matrix(&matrix::combine(&g, &powers))).collect(),
            );
        }
    }
    fields
}

/// The primes above a divisor of the index.
fn from_algebra(ring: &Arc<Ring>, p: &Int) -> Vec<Local> {
    let (table, fields) = (&ring.table, residue_fields(&ring.table, p));
    let side_by_side =
        |i: usize| fields.iter().flat_map(|(_, rows)| rows[i].iter().cloned()).collect();
    let all: Vec<Vector> = (0..table.rank()).map(side_by_side).collect();
    let mut offset = 0;
    let prime = |(g, residues): &(Vector, Vec<Vector>)| {
        let mut prime =
            Local::new(ring, FiniteField::new(p.clone(), g.clone()), 1, residues, Vector::new());
        prime.e = prime.split(&table.integer(p.clone())).0;
        // π is 1 at the other primes above p, and has valuation 1 here if that matters.
        let target = matrix::axis(all[0].len(), offset, Int::ONE);
        let idempotent =
            matrix::solve_mod(&all, &[target], p).expect("the primes are coprime").remove(0);
        let mut pi = table.integer(Int::ONE);
        matrix::add_multiple(&mut pi, &Int::from(-1), &idempotent);
        if prime.e > 1 && prime.valuation(&pi) > 1 {
            let mut members = matrix::kernel_mod(residues, p).expect("p is prime").into_iter();
            let u =
                members.find(|u| prime.valuation(u) == 1).expect("a prime is not its own square");
            matrix::add_multiple(&mut pi, &Int::ONE, &table.mul(&idempotent, &u));
        }
        prime.generator = matrix::map(&pi, |c| c.centered(p));
        if matrix::is_zero(&prime.generator) {
            prime.generator = table.integer(p.clone());
        }
        offset += g.len() - 1;
        prime
    };
    fields.iter().map(prime).collect()
}

/// Pairs each prime with enough digits of its p-adic factor to tell them apart. The factors are
/// distinct, as the polynomial is squarefree, so some precision does.
fn with_digits(primes: Vec<Local>) -> Vec<(Local, Vector)> {
    let digits = |prime: &Local, precision: u32| -> Vector {
        let completion = Completion::new(prime, precision);
        let factor = matrix::characteristic_polynomial(
            &completion.table.matrix(&completion.image(&prime.ring.powers[1])),
        );
        let digit =
            |k: u32| matrix::map(&factor, |c| c.div_floor(&prime.p().pow(k)).modulo(prime.p()));
        (0..precision).flat_map(digit).collect()
    };
    let mut precision = 2;
    loop {
        let keys: Vec<Vector> = primes.iter().map(|prime| digits(prime, precision)).collect();
        if keys.iter().enumerate().all(|(i, key)| !keys[..i].contains(key)) {
            return primes.into_iter().zip(keys).collect();
        }
        precision *= 2;
    }
}
