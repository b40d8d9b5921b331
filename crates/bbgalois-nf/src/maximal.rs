//! The maximal order, by Zassenhaus's Round 2 with the composite moduli of Buchmann and Lenstra.

use bbgalois_arith::{
    Control, Int, Primality, TimedOut, Vector, factor_with_hints, matrix, perfect_power, primality,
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
    /// The discriminant, over any factor that the field's own is known to have. The square of the
    /// index divides this. It is 0 if it has not been computed.
    pub excess: Int,
    /// The first generates the field.
    pub marked: Vec<Vector>,
    /// Numbers that may share factors with the discriminant, which spares factoring it.
    pub hints: Vec<Int>,
}

/// Why a step of Round 2 was not finished.
enum Interruption {
    /// The modulus has this proper divisor.
    Divisor(Int),
    TimedOut,
}

impl From<Int> for Interruption {
    fn from(divisor: Int) -> Self {
        Interruption::Divisor(divisor)
    }
}

impl From<TimedOut> for Interruption {
    fn from(_: TimedOut) -> Self {
        Interruption::TimedOut
    }
}

impl Order {
    /// Z\[θ\], for a root θ of `monic`.
    pub fn of_polynomial(monic: &[Int]) -> Self {
        let (table, theta) = Table::of_polynomial(monic);
        Order { table, excess: Int::ZERO, marked: vec![theta], hints: Vec::new() }
    }

    /// Moves to the basis `rows` / `denominator`. `coordinates` writes a vector in terms of `rows`.
    pub fn change_basis(
        &mut self,
        rows: &[Vector],
        denominator: &Int,
        coordinates: impl Fn(Vector) -> Vector,
        control: &Control,
    ) -> Result<(), TimedOut> {
        let matrix = |row: &Vector| control.check().map(|()| self.table.matrix(row));
        let matrices: Vec<Vec<Vector>> = rows.iter().map(matrix).collect::<Result<_, _>>()?;
        let product = |i: usize, j: usize| {
            coordinates(matrix::map(&matrix::combine(&rows[j], &matrices[i]), |x| x / denominator))
        };
        self.table = Table::new_with(rows.len(), product, control)?;
        for x in &mut self.marked {
            *x = coordinates(matrix::map(x, |c| c * denominator));
        }
        Ok(())
    }

    /// Passes to the multiplier ring of the radical I above `m`, and says whether that is larger.
    /// For a prime it is not exactly when the order is maximal there.
    fn enlarge(&mut self, m: &Int, control: &Control) -> Result<bool, Interruption> {
        let (n, generators) = (self.table.rank(), self.table.radical(m)?);
        let radical: Vec<Vector> = matrix::hermite(generators.clone(), n, m);
        // The x with x·I ⊂ m·I lie in I, as m does. Each generator of I leaves fewer of them.
        let mut multipliers: Vec<Vector> = generators.clone();
        for generator in &generators {
            control.check()?;
            let rows: Vec<Vector> = self.table.matrix(generator);
            let product =
                |x: &Vector| matrix::triangular_coordinates(&radical, matrix::combine(x, &rows));
            let products: Vec<Vector> = multipliers.iter().map(product).collect();
            multipliers = matrix::kernel_within(&multipliers, &products, m)?;
            if multipliers.is_empty() {
                break;
            }
        }
        if multipliers.is_empty() {
            return Ok(false);
        }
        self.excess = &self.excess / m.pow(2 * multipliers.len() as u32);
        let rows = matrix::hermite(multipliers, n, m);
        self.change_basis(&rows, m, |v| matrix::triangular_coordinates(&rows, v), control)?;
        Ok(true)
    }

    /// Becomes maximal at the prime `p`.
    pub fn maximise_at(&mut self, p: &Int, control: &Control) -> Result<(), Error> {
        while self.excess.div_exact(&p.pow(2)).is_some() {
            match self.enlarge(p, control) {
                Ok(true) => {}
                Ok(false) => break,
                Err(Interruption::Divisor(_)) => {
                    return Err(Error::Internal("a prime has a divisor"));
                }
                Err(Interruption::TimedOut) => return Err(Error::TimedOut),
            }
        }
        Ok(())
    }

    /// Becomes the maximal order, and says whether all the primes met were proved prime.
    ///
    /// Most of a large index is removed without factoring it, so that only the discriminant of the
    /// field has to be factored.
    pub fn maximise(&mut self, control: &Control) -> Result<bool, Error> {
        let (small, large) = trial_divide(&self.excess);
        for (p, _) in &small {
            self.maximise_at(p, control)?;
        }
        let (mut pending, mut hints) = (vec![large.clone()], self.hints.clone());
        while let Some(m) = pending.pop() {
            control.check()?;
            let m = m.gcd(&self.excess);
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
            match self.enlarge(&m, control) {
                Ok(true) => pending.push(m),
                Ok(false) => hints.push(m),
                Err(Interruption::Divisor(divisor)) => pending.extend([m / &divisor, divisor]),
                Err(Interruption::TimedOut) => return Err(Error::TimedOut),
            }
        }
        let factors = factor_with_hints(&large.gcd(&self.excess), &hints, control)
            .map_err(|error| Error::factoring("the discriminant of the field", &error))?;
        for (p, _) in &factors {
            self.maximise_at(p, control)?;
        }
        Ok(factors.iter().all(|(p, _)| primality(p) == Primality::Proved))
    }
}
