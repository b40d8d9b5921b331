//! Fractional ideals that contain 1: the inverses of integral ideals.

use bbgalois_arith::{Int, Vector, matrix};

use super::shape::Shape;
use super::table::Table;

/// An algebraic integer over a positive rational integer.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub struct Fraction {
    /// The numerator's coordinates.
    pub numerator: Vector,
    /// The denominator.
    pub denominator: Int,
}

/// A fractional ideal that contains the order.
#[derive(Clone, Debug)]
pub struct Lattice {
    /// The Hermite basis of the ideal times its denominator.
    pub rows: Vec<Vector>,
    /// The least positive integer that makes the ideal integral.
    pub denominator: Int,
}

/// The greatest common divisor of a positive `n` and all the entries.
fn common_divisor(rows: &[Vector], n: &Int) -> Int {
    let mut common: Int = n.clone();
    for x in rows.iter().rev().flat_map(|row| row.iter().rev()) {
        if !common.is_one() && x.div_exact(&common).is_none() {
            common = common.gcd(x);
        }
    }
    common
}

impl Lattice {
    /// The order itself.
    pub fn order(rank: usize) -> Self {
        Lattice { rows: matrix::identity(rank), denominator: Int::ONE }
    }

    /// The span of the order and of `generators` / `denominator`.
    fn spanned(
        generators: impl IntoIterator<Item = Vector>,
        rank: usize,
        denominator: Int,
    ) -> Self {
        let mut rows = matrix::hermite(generators, rank, &denominator);
        let common: Int = common_divisor(&rows, &denominator);
        if !common.is_one() {
            rows.iter_mut().flatten().for_each(|x| *x = &*x / &common);
        }
        Lattice { rows, denominator: denominator / common }
    }

    /// I + τ·I. This is I/𝔭 when τ has valuation −1 at 𝔭 and is integral elsewhere.
    #[must_use]
    pub fn enlarged(&self, table: &Table, tau: &Fraction) -> Self {
        if table.shape() == Shape::Rational {
            let factor: Int = &tau.denominator / tau.denominator.gcd(&tau.numerator[0]);
            return Lattice { denominator: &self.denominator * factor, ..Self::order(1) };
        }
        let kept = self.generators().map(|row| matrix::map(row, |x| x * &tau.denominator));
        let added = self.generators().map(|row| table.mul(row, &tau.numerator));
        let multiples: Vec<Vector> =
            table.matrix(&matrix::map(&tau.numerator, |x| x * &self.denominator));
        let generators = kept.chain(added).chain(multiples);
        Self::spanned(generators, table.rank(), &self.denominator * &tau.denominator)
    }

    /// The few rows that generate the ideal together with the order.
    fn generators(&self) -> impl Iterator<Item = &Vector> {
        self.rows
            .iter()
            .enumerate()
            .filter(|(i, row)| row[*i] != self.denominator)
            .map(|(_, row)| row)
    }

    /// The product of two ideals.
    #[must_use]
    pub fn product(&self, table: &Table, other: &Lattice) -> Self {
        match (self.denominator.is_one(), other.denominator.is_one()) {
            (true, _) => other.clone(),
            (_, true) => self.clone(),
            _ => {
                // I·J = I + J + the products of generators, and these are needed only where I and J meet.
                let scaled = [(self, other), (other, self)].into_iter().flat_map(|(own, by)| {
                    own.generators().map(|row| matrix::map(row, |x| x * &by.denominator))
                });
                let meet: bool = !self.denominator.gcd(&other.denominator).is_one();
                let products = self.generators().filter(|_| meet);
                let products = products.flat_map(|x| other.generators().map(|y| table.mul(x, y)));
                let denominator: Int = &self.denominator * &other.denominator;
                Self::spanned(scaled.chain(products), table.rank(), denominator)
            }
        }
    }

    /// I/γ, for γ = `numerator` / the denominator, a non-zero element of I.
    pub fn quotient(&self, table: &Table, numerator: &[Int]) -> Option<Self> {
        let (rows, norm) = match table.shape() {
            // Dividing is multiplying by the conjugate, up to the norm.
            Shape::Quadratic => {
                let conjugate: [Int; 2] = table.quadratic_conjugate(&numerator[0], &numerator[1]);
                let norm: Int = Some(table.norm(numerator).abs()).filter(|n| !n.is_zero())?;
                (self.rows.iter().map(|row| table.mul(row, &conjugate)).collect(), norm)
            }
            Shape::Rational | Shape::General => {
                matrix::solve(&table.matrix(numerator), &self.rows)?
            }
        };
        let common: Int = common_divisor(&rows, &norm);
        let rows = rows.iter().map(|row| matrix::map(row, |x| x / &common));
        Some(Self::spanned(rows, table.rank(), norm / &common))
    }

    /// The index of the order in the ideal.
    pub fn index(&self) -> Int {
        self.rows.iter().enumerate().map(|(i, row)| &self.denominator / &row[i]).product()
    }
}
