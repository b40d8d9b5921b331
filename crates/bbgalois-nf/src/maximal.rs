//! The maximal order, by Zassenhaus's Round 2 with the composite moduli of Buchmann and Lenstra.

use bbgalois_arith::{
    Control, Int, Primality, Vector, factor_with_hints, matrix, perfect_power, primality,
    trial_divide,
};

use crate::Error;
use crate::engine::Table;

/// A number of so many bits is factored sooner than it is treated as a prime.
const EASY_BITS: u64 = 80;
/// And one of up to so many is first tested for being one.
const TESTED_BITS: u64 = 1024;

/// An order, with some marked elements that are carried through each change of basis.
pub(crate) struct Order {
    pub table: Table,
    pub discriminant: Int,
    /// The first generates the field.
    pub marked: Vec<Vector>,
    /// Numbers that may share factors with the discriminant, which spares factoring it.
    pub hints: Vec<Int>,
}

impl Order {
    pub fn new(table: Table, marked: Vec<Vector>) -> Self {
        let discriminant: Int = matrix::determinant(&mut table.trace_form());
        Order { table, discriminant, marked, hints: Vec::new() }
    }

    /// The powers 0 to n of the generator, the basis in those powers times the index, and the index.
    pub fn power_basis(&self) -> Result<(Vec<Vector>, Vec<Vector>, Int), Error> {
        let n = self.table.rank();
        let powers = self.table.powers(&self.marked[0], n);
        let (in_powers, index) = matrix::solve(&powers[..n], &matrix::identity(n))
            .ok_or(Error::Internal("the generator lies in a subfield"))?;
        Ok((powers, in_powers, index))
    }

    /// Moves to the basis `rows` / `denominator`. `coordinates` writes a vector in terms of `rows`.
    pub fn change_basis(
        &mut self,
        rows: &[Vector],
        denominator: &Int,
        coordinates: impl Fn(Vector) -> Vector,
    ) {
        let matrices: Vec<Vec<Vector>> = rows.iter().map(|row| self.table.matrix(row)).collect();
        self.table = Table::new(rows.len(), |i, j| {
            coordinates(matrix::map(&matrix::combine(&rows[j], &matrices[i]), |x| x / denominator))
        });
        for x in &mut self.marked {
            *x = coordinates(matrix::map(x, |c| c * denominator));
        }
    }

    /// Passes to the multiplier ring of the radical above `m`, and says whether that is larger.
    /// For a prime it is not exactly when the order is maximal there. Fails with a divisor of `m`.
    fn enlarge(&mut self, m: &Int) -> Result<bool, Int> {
        let n = self.table.rank();
        let radical = matrix::hermite(self.table.radical(m)?, n, m);
        let mut action = vec![Vector::new(); n];
        for generator in &radical {
            for (row, product) in action.iter_mut().zip(self.table.matrix(generator)) {
                row.extend(matrix::triangular_coordinates(&radical, product));
            }
        }
        let multipliers = matrix::kernel_mod(&action, m)?;
        if multipliers.is_empty() {
            return Ok(false);
        }
        self.discriminant = &self.discriminant / m.pow(2 * multipliers.len() as u32);
        let rows = matrix::hermite(multipliers, n, m);
        self.change_basis(&rows, m, |v| matrix::triangular_coordinates(&rows, v));
        Ok(true)
    }

    /// Becomes maximal at the prime `p`.
    pub fn maximise_at(&mut self, p: &Int, control: &Control) -> Result<(), Error> {
        while self.discriminant.div_exact(&p.pow(2)).is_some()
            && self.enlarge(p).map_err(|_| Error::Internal("a prime has a divisor"))?
        {
            control.check()?;
        }
        Ok(())
    }

    /// Becomes the maximal order, and says whether all the primes met were proved prime.
    ///
    /// Most of a large index is removed without factoring it, so that only the discriminant of the
    /// field has to be factored.
    pub fn maximise(&mut self, control: &Control) -> Result<bool, Error> {
        let (small, large) = trial_divide(&self.discriminant);
        for (p, _) in &small {
            self.maximise_at(p, control)?;
        }
        let (mut pending, mut hints) = (vec![large.clone()], self.hints.clone());
        while let Some(m) = pending.pop() {
            control.check()?;
            let m = m.gcd(&self.discriminant);
            if m.is_one() {
                continue;
            }
            let (m, _) = perfect_power(&m);
            if m.bits() <= EASY_BITS
                || (m.bits() <= TESTED_BITS && primality(&m) != Primality::Composite)
            {
                hints.push(m);
                continue;
            }
            match self.enlarge(&m) {
                Ok(true) => pending.push(m),
                Ok(false) => hints.push(m),
                Err(divisor) => pending.extend([m / &divisor, divisor]),
            }
        }
        let factors = factor_with_hints(&large.gcd(&self.discriminant), &hints, control)
            .map_err(|error| Error::factoring("the discriminant of the field", &error))?;
        for (p, _) in &factors {
            self.maximise_at(p, control)?;
        }
        Ok(factors.iter().all(|(p, _)| primality(p) == Primality::Proved))
    }
}
