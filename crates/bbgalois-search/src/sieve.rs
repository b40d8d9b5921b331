//! A quick test of points against traces, up to sign, at a few small primes of degree 1.

use bbgalois_arith::{Vector, matrix, word};
use bbgalois_nf::{Element, Int, Prime};

use crate::algebra::Point;
use crate::lattice::dot_modulo;
use crate::line::Line;

/// Primes are taken while their product is below this, so that sums of residues fit a word.
const PRODUCT: u64 = 1 << 48;
/// A table has p² entries.
const LARGEST_PRIME: u64 = 400;

pub(crate) struct Sieve {
    tables: Vec<Table>,
    modulus: Int,
    /// The residues of u and of y on the basis of L, at all the primes at once.
    forms: [Vector; 2],
}

/// Whether the residues (u, y) fit, at the position p·u + y.
struct Table {
    p: i64,
    fits: Vec<bool>,
}

impl Sieve {
    /// A sieve for the first of these traces that serve. Without any, all points pass.
    pub fn new<'a>(line: &Line, traces: impl Iterator<Item = &'a (Prime, Int)>) -> Self {
        let (points, zero) = (line.points(), matrix::zero(line.rank()));
        let mut sieve =
            Sieve { tables: Vec::new(), modulus: Int::ONE, forms: [zero.clone(), zero] };
        for (prime, trace) in traces {
            if sieve.modulus.to_u64().is_some_and(|product| product * LARGEST_PRIME < PRODUCT) {
                sieve.add(line, &points, prime, trace);
            }
        }
        sieve
    }

    fn add(&mut self, line: &Line, points: &[Point], prime: &Prime, trace: &Int) -> Option<()> {
        let p: u64 =
            prime.residue_field().word_prime().filter(|p| (3..LARGEST_PRIME).contains(p))?;
        let inverse: Int = self.modulus.inv_mod(&p.into())?;
        let residue = |x: &Element| prime.reduce(x)?.coordinate(0).to_u64();
        let cubic = line.algebra.cubic();
        residue(&cubic.discriminant()).filter(|&d| d != 0)?;
        let [d, c, b] = cubic.coefficients().each_ref().map(residue);
        let table = Table::new(p, [d?, c?, b?], trace.to_i64()?);
        let residues = points.iter().map(|point| Some([residue(&point.u)?, residue(&point.y)?]));
        for (i, residues) in residues.collect::<Option<Vec<[u64; 2]>>>()?.into_iter().enumerate() {
            for (form, residue) in self.forms.iter_mut().zip(residues) {
                let digit: Int = (Int::from(residue) - &form[i]).mul_mod(&inverse, &p.into());
                form[i].add_mul(&digit, &self.modulus);
            }
        }
        self.modulus *= Int::from(p);
        self.tables.push(table);
        Some(())
    }

    /// Whether any point is refused.
    pub fn is_active(&self) -> bool {
        !self.tables.is_empty()
    }

    /// The residues of u and y on these rows, for [`passes`](Self::passes).
    pub fn load(&self, rows: &[Vector], residues: &mut Vec<[i64; 2]>) {
        let residue =
            |form: &Vector, row: &Vector| dot_modulo(form, row, &self.modulus).low_word() as i64;
        residues.clear();
        if self.is_active() {
            residues.extend(
                rows.iter().map(|row| self.forms.each_ref().map(|form| residue(form, row))),
            );
        }
    }

    /// Whether a combination of the rows that were loaded may have the traces. One with very large
    /// coefficients is let through.
    #[inline]
    pub fn passes(&self, coefficients: &[i64], residues: &[[i64; 2]]) -> bool {
        let add = |[u, y]: [i64; 2], (&c, [du, dy]): (&i64, &[i64; 2])| {
            Some([u.checked_add(c.checked_mul(*du)?)?, y.checked_add(c.checked_mul(*dy)?)?])
        };
        let Some([u, y]) = coefficients.iter().zip(residues).try_fold([0; 2], add) else {
            return true;
        };
        self.tables
            .iter()
            .all(|Table { p, fits }| fits[(u.rem_euclid(*p) * p + y.rem_euclid(*p)) as usize])
    }
}

impl Table {
    /// For g = x³ + bx² + cx + d, which is separable modulo p.
    ///
    /// The curve of the point (r : 1) is a twist of w² = (x − r)·g(x), so it is enough to count the
    /// points of that quartic. It has two at infinity.
    fn new(p: u64, [d, c, b]: [u64; 3], trace: i64) -> Self {
        let symbols: Vec<i64> = (0..p).map(|x| word::jacobi(x, p).into()).collect();
        let g: Vec<i64> =
            (0..p).map(|x| symbols[((((x + b) * x + c) * x + d) % p) as usize]).collect();
        let fits_at = |r: usize| {
            let shifted = symbols.iter().cycle().skip(symbols.len() - r);
            let sum: i64 = g.iter().zip(shifted).map(|(x, y)| x * y).sum();
            g[r] != 0 && (sum + 1).abs() == trace.abs()
        };
        let mut fits: Vec<bool> = vec![false; (p * p) as usize];
        for r in (0..p).filter(|&r| fits_at(r as usize)) {
            (1..p).for_each(|y| fits[(r * y % p * p + y) as usize] = true);
        }
        let fits_at_infinity: bool = g.iter().sum::<i64>().abs() == trace.abs();
        (1..p).for_each(|u| fits[(u * p) as usize] = fits_at_infinity);
        // A multiple of the prime has no residue on the projective line.
        fits[0] = true;
        Table { p: p as i64, fits }
    }
}
