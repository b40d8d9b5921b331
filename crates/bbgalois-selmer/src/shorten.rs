//! A small integer in the class, modulo ℓ-th powers, of a long product of relations.
//!
//! This is Montgomery's method for roots in the number field sieve. The product X is never
//! multiplied out on the way: its ideal is kept factored, and its sizes as logarithms. A step takes
//! an ideal I whose ℓ-th power divides the numerator or the denominator of X, finds a short δ in it,
//! and removes δ^ℓ from that side. The small ideal δ/I passes to the other side, for the next step.

use bbgalois_arith::{Control, Int, Rng, Vector, matrix};
use bbgalois_nf::engine::{Fraction, Reducer, Table};
use bbgalois_nf::{Error, Prime};

use crate::factored::Relation;
use crate::maximal_order::{Factor, MaximalOrder};
use crate::search::Place;

/// The logarithm of the norm that one step removes, at least.
const STEP_SIZE: f64 = 150.0;
/// An ideal is reduced each time this is added to the logarithm of its norm.
const GROWTH: f64 = 20.0;
/// At most so many primes pad an ideal.
const MOST_PADDING: usize = 40;
/// One step evens out the logarithms of the sizes of δ by at most this, which floats can follow.
const LARGEST_IMBALANCE: f64 = 8.0;

/// An algebraic integer whose ideal is 𝔡·(δ/I)^ℓ, with the exponents of 𝔡 below ℓ.
pub(crate) struct Short {
    pub value: Vector,
    /// In M, an element of K whose cube is the norm of the value.
    pub norm_root: Vector,
    /// The keys of the primes of 𝔡, with their exponents.
    pub support: Vec<(u32, u32)>,
    /// A reduced basis of I, whose first element is δ.
    pub ideal: Vec<Vector>,
}

/// One side of the fraction X.
#[derive(Clone, Copy, PartialEq)]
enum Side {
    Numerator = 1,
    Denominator = -1,
}

/// An integral ideal.
struct Ideal {
    rows: Vec<Vector>,
    norm: Int,
}

/// Some factors over some others.
#[derive(Default)]
struct Ratio {
    numerator: Vec<Vector>,
    denominator: Vec<Vector>,
}

/// The product X.
struct Product<'a, A> {
    order: &'a A,
    value: Ratio,
    norm_root: Ratio,
    /// The valuation at each prime, leaving out the ideal that passes between steps.
    valuations: Vec<i64>,
    /// log |X| at each place, less their mean.
    logs: Vec<f64>,
}

/// A small representative of the product of some relations with exponents modulo ℓ.
pub(crate) fn shorten<'a>(
    order: &impl MaximalOrder,
    factors: impl Iterator<Item = (&'a Relation, u8)>,
) -> Result<Short, Error> {
    let ell = i64::from(order.ell().get());
    let mut product = Product {
        order,
        value: Ratio::default(),
        norm_root: Ratio::default(),
        valuations: vec![0; order.key_count()],
        logs: vec![0.0; order.embedding().places()],
    };
    factors
        .for_each(|(relation, exponent)| product.include(&order.factor(relation), exponent.into()));
    let mut carried = Ideal { rows: matrix::identity(order.table().rank()), norm: Int::ONE };
    // Each round evens out the sizes a good deal. Should it not, a lopsided result is still right.
    let mut rounds_to_even: f64 = 4.0 + product.imbalance();
    loop {
        let is_lopsided: bool = product.imbalance() > LARGEST_IMBALANCE && rounds_to_even > 0.0;
        if is_lopsided || !carried.norm.is_one() || product.valuations.iter().any(|&v| v >= ell) {
            let ideal: Ideal = product.gather(Side::Numerator, carried, is_lopsided)?;
            carried = product.remove(Side::Numerator, &ideal)?;
        }
        let ideal: Ideal = product.gather(Side::Denominator, carried, false)?;
        if !is_lopsided && product.valuations.iter().all(|v| (0..ell).contains(v)) {
            return product.finish(ideal);
        }
        carried = product.remove(Side::Denominator, &ideal)?;
        rounds_to_even -= 1.0;
    }
}

impl<A: MaximalOrder> Product<'_, A> {
    /// The sizes of `x` at the places, less their mean.
    fn centred_logs(&self, x: &[Int]) -> Vec<f64> {
        let logs: Vec<f64> = self.order.embedding().log_sizes(x);
        let mean: f64 = logs.iter().sum::<f64>() / logs.len() as f64;
        logs.iter().map(|log| log - mean).collect()
    }

    /// How lopsided an ℓ-th root of X is.
    fn imbalance(&self) -> f64 {
        self.logs.iter().fold(0.0, |most: f64, log| most.max(log.abs()))
            / f64::from(self.order.ell().get())
    }

    /// Multiplies X by x^`exponent`, but for its valuations.
    fn multiply(&mut self, x: &Vector, exponent: i64) {
        let logs: Vec<f64> = self.centred_logs(x);
        self.logs.iter_mut().zip(logs).for_each(|(sum, log)| *sum += exponent as f64 * log);
        self.value.push(x, exponent);
    }

    /// Multiplies X by δ^(`sign`·ℓ), but for its valuations.
    fn multiply_by_power(&mut self, delta: &Vector, sign: i64) {
        self.multiply(delta, sign * i64::from(self.order.ell().get()));
        self.norm_root.push(&self.order.root_of_cube(delta), sign);
    }

    /// Multiplies in a relation to the power `exponent` or `exponent` − ℓ, whichever leaves less to remove.
    fn include(&mut self, factor: &Factor, exponent: i64) {
        let ell = i64::from(self.order.ell().get());
        let excess_bits = |power: &i64| {
            let at = |&(key, v): &(u32, i32)| {
                let excess: i64 =
                    (self.valuations[key as usize] + power * i64::from(v)).div_euclid(ell);
                excess.unsigned_abs() * self.order.below(key).norm().bits()
            };
            factor.valuations.iter().map(at).sum::<u64>()
        };
        let power: i64 = std::cmp::min_by_key(exponent, exponent - ell, excess_bits);
        for &(key, v) in &factor.valuations {
            self.valuations[key as usize] += power * i64::from(v);
        }
        self.multiply(&factor.numerator, power);
        factor.denominator.iter().for_each(|x| self.multiply(x, -power));
    }

    /// The reduced product of `ideal` and some primes whose ℓ-th powers are taken out of this `side`.
    ///
    /// A small ideal may have one very short vector, which no weights displace. With `pad`, primes that
    /// are not there are taken too, and so put into the other side.
    fn gather(&mut self, side: Side, mut ideal: Ideal, pad: bool) -> Result<Ideal, Error> {
        let (order, control) = (self.order, self.order.control());
        let (ell, sign) = (i64::from(order.ell().get()), side as i64);
        let mut reducer = Reducer::new(order.embedding());
        let strength: f64 = (LARGEST_IMBALANCE / self.imbalance()).min(1.0);
        reducer.set_weights(&self.logs, -strength * sign as f64 / ell as f64);
        let (goal, mut reduced_at): (f64, f64) = (ideal.norm.ln() + STEP_SIZE, 0.0);
        let mut take = |ideal: &mut Ideal, key: u32, valuation: &mut i64| -> Result<(), Error> {
            control.check()?;
            if ideal.norm.ln() > reduced_at + GROWTH {
                reducer.reduce(&mut ideal.rows, control)?;
                reduced_at = ideal.norm.ln();
            }
            if let Some(place) = order.place(key) {
                ideal.multiply(order.table(), order.below(key), &place, order.tau(key));
                *valuation -= sign * ell;
            }
            Ok(())
        };
        for (key, valuation) in (0..).zip(&mut self.valuations) {
            while sign * valuation.div_euclid(ell) > 0 && ideal.norm.ln() < goal {
                take(&mut ideal, key, valuation)?;
            }
        }
        for key in (0..self.valuations.len()).cycle().take(if pad { MOST_PADDING } else { 0 }) {
            if ideal.norm.ln() < goal {
                take(&mut ideal, key as u32, &mut self.valuations[key])?;
            }
        }
        reducer.reduce(&mut ideal.rows, control)?;
        let length = |i: usize| reducer.image(i).iter().map(|x| x * x).sum::<f64>();
        let shortest = (0..ideal.rows.len()).min_by(|&i, &j| length(i).total_cmp(&length(j)));
        ideal.rows.swap(0, shortest.unwrap_or(0));
        Ok(ideal)
    }

    /// Takes δ^ℓ out of this `side`, for a short δ of the `ideal` I, and returns δ/I.
    fn remove(&mut self, side: Side, ideal: &Ideal) -> Result<Ideal, Error> {
        let (table, n, mut rng) = (self.order.table(), ideal.rows.len(), Rng::new(0));
        let mut delta: Vector = ideal.rows[0].clone();
        // Where its norm is coprime to that of I, δ/I is generated by δ and that norm.
        for tried in 1.. {
            self.order.control().check()?;
            let norm: Int = table.norm(&delta).abs() / &ideal.norm;
            if !norm.is_zero() && norm.gcd(&ideal.norm).is_one() {
                self.multiply_by_power(&delta, -(side as i64));
                return Ok(Ideal { rows: matrix::hermite(table.matrix(&delta), n, &norm), norm });
            }
            delta = ideal.rows[tried % n].clone();
            for _ in 0..(tried / n).isqrt() {
                let c: Int = Int::from(if rng.below(2) == 0 { 1 } else { -1 });
                matrix::add_multiple(&mut delta, &c, &ideal.rows[rng.below(n)]);
            }
        }
        Err(Error::Internal("an ideal has no element with a coprime cofactor"))
    }

    /// Clears the denominator, which is the ℓ-th power of `ideal`, and multiplies X out.
    fn finish(mut self, ideal: Ideal) -> Result<Short, Error> {
        self.multiply_by_power(&ideal.rows[0], 1);
        let control: &Control = self.order.control();
        let root = self.order.root_table().map(|table| self.norm_root.multiply_out(table, control));
        let support = (0..).zip(&self.valuations).filter(|&(_, &v)| v != 0);
        Ok(Short {
            value: self.value.multiply_out(self.order.table(), control)?,
            norm_root: root.transpose()?.unwrap_or_default(),
            support: support.map(|(key, &v)| (key, v as u32)).collect(),
            ideal: ideal.rows,
        })
    }
}

impl Ratio {
    fn push(&mut self, x: &Vector, exponent: i64) {
        let side = if exponent > 0 { &mut self.numerator } else { &mut self.denominator };
        side.extend(std::iter::repeat_n(x.clone(), exponent.unsigned_abs() as usize));
    }

    /// The exact value, which is an algebraic integer.
    fn multiply_out(&self, table: &Table, control: &Control) -> Result<Vector, Error> {
        let product = |factors: &[Vector]| -> Result<Vector, Error> {
            // Small factors are first multiplied with each other, while that is done in words.
            let (mut large, mut small) = (table.integer(Int::ONE), table.integer(Int::ONE));
            for x in factors {
                control.check()?;
                if matrix::bits(&small) + matrix::bits(x) > u64::from(u32::BITS) {
                    (large, small) = (table.mul(&large, &small), x.clone());
                } else {
                    small = table.mul(&small, x);
                }
            }
            Ok(table.mul(&large, &small))
        };
        let (top, bottom): (Vector, Vector) =
            (product(&self.numerator)?, product(&self.denominator)?);
        table
            .exact_quotient(&top, &bottom, control)?
            .ok_or(Error::Internal("a shortened class is not integral"))
    }
}

impl Ideal {
    /// Multiplies by a prime: the product holds the x for which x·τ^v is still in the prime, where v
    /// is the valuation of the ideal.
    fn multiply(&mut self, table: &Table, below: &Prime, place: &Place, tau: &Fraction) {
        let (n, mut shifted): (usize, Vec<Vector>) = (self.rows.len(), self.rows.clone());
        while shifted.iter().all(|x| place.contains(below, x)) {
            for x in &mut shifted {
                *x = matrix::map(&table.mul(x, &tau.numerator), |c| c / &tau.denominator);
            }
        }
        shifted.iter_mut().zip(self.rows.drain(..)).for_each(|(both, row)| both.extend(row));
        place.intersect(below, &mut shifted);
        self.rows.extend(shifted.iter().map(|both| Vector::from(&both[n..])));
        self.norm *= below.norm();
    }
}
