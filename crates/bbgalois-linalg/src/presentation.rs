//! Finite modules over Z/p^n, given by generators and relations.

use bbgalois_arith::{Int, Vector, matrix};

/// The quotient of (Z/p^n)^m by some relations, as a sum of cyclic groups (the Smith form).
#[derive(Clone, Debug)]
pub struct Presentation {
    /// The cyclic summands that are not trivial.
    summands: Vec<Summand>,
}

#[derive(Clone, Debug)]
struct Summand {
    /// d, and the order p^d.
    exponent: u32,
    order: Int,
    projection: Vector,
}

impl Presentation {
    /// The quotient of (Z/2^`bits`)^`width` by the `relations`, each of that width.
    pub fn new(bits: u32, width: usize, relations: &[impl AsRef<[Int]>]) -> Self {
        Self::at(2, bits, width, relations)
    }

    /// The quotient of (Z/`p`^`n`)^`width` by the `relations`, for a prime p.
    ///
    /// # Panics
    ///
    /// If a relation is shorter than the width.
    pub fn at(p: u32, n: u32, width: usize, relations: &[impl AsRef<[Int]>]) -> Self {
        let (modulus, mut order) = (Int::from(p).pow(n), Int::ONE);
        // The transpose, followed by the identity, so that a change of generators is a row operation.
        let column = |(j, unit): (usize, Vector)| -> Vector {
            relations.iter().map(|row| row.as_ref()[j].modulo(&modulus)).chain(unit).collect()
        };
        let mut rows: Vec<Vector> =
            matrix::identity(width).into_iter().enumerate().map(column).collect();
        let summand = |exponent: u32, order: &Int, row: &Vector| Summand {
            exponent,
            order: order.clone(),
            projection: row[relations.len()..].into(),
        };
        let mut summands: Vec<Summand> = Vec::new();
        for level in 0..n {
            // Every entry left is divisible by the order p^level.
            let next = &order * Int::from(p);
            for relation in 0..relations.len() {
                let is_pivot = |row: &Vector| !row[relation].modulo(&next).is_zero();
                let Some(i) = rows.iter().position(is_pivot) else { continue };
                let pivot = rows.remove(i);
                let inverse = (&pivot[relation] / &order).inv_mod(&modulus).unwrap_or_default();
                for row in rows.iter_mut().filter(|row| !row[relation].is_zero()) {
                    let c = (-(&row[relation] / &order)).mul_mod(&inverse, &modulus);
                    matrix::add_multiple(row, &c, &pivot);
                    matrix::reduce(row, &modulus);
                }
                summands.extend((level > 0).then(|| summand(level, &order, &pivot)));
            }
            order = next;
        }
        summands.extend(rows.iter().map(|row| summand(n, &order, row)));
        Presentation { summands }
    }

    /// The exponents d, in increasing order, of the summands Z/p^d.
    pub fn invariants(&self) -> Vec<u32> {
        self.summands.iter().map(|summand| summand.exponent).collect()
    }

    /// The image of a vector in each summand.
    pub fn project(&self, v: &[Int]) -> Vec<Int> {
        let image = |summand: &Summand| matrix::dot(&summand.projection, v).modulo(&summand.order);
        self.summands.iter().map(image).collect()
    }
}
