//! Small representatives of classes modulo ℓ-th powers.
//!
//! A product of relations can have thousands of digits. Its class is kept small by dividing out
//! ℓ-th powers of ideals, by lattice reduction, as the factors are multiplied in.

use bbgalois_arith::{Int, TimedOut, Vector, matrix};
use bbgalois_linalg::Vector as Exponents;
use bbgalois_nf::Error;
use bbgalois_nf::engine::{Fraction, Lattice, Reducer, Shape};
use smallvec::SmallVec;

use crate::factored::Relation;
use crate::maximal_order::MaximalOrder;
use crate::shorten::{Short, shorten};

/// A product is reduced on the way once its coordinates have this many bits.
const GROWTH_BITS: u64 = 36;
/// Sums and differences of this many reduced basis vectors are tried for a short representative.
const COMBINED_ROWS: usize = 4;
/// A product of relations is taken one factor at a time while their number times the cube of the
/// degree is at most this. A longer one is [shortened](shorten) as a whole.
const STEPWISE_WORK: usize = 1000;
/// And never for more factors than this.
const STEPWISE_FACTORS: usize = 40;

/// An algebraic integer whose ideal is 𝔡·J^(−ℓ), with the exponents of 𝔡 below ℓ.
#[derive(Clone, Debug)]
pub(crate) struct Class {
    pub value: Vector,
    /// In M, an element of K whose cube is the norm of the value. Empty in K.
    pub norm_root: Vector,
    /// J: the γ for which value·γ^ℓ is integral.
    pub lattice: Lattice,
    /// The primes of 𝔡, each repeated as often as its exponent.
    support: SmallVec<[u32; 16]>,
}

/// The arithmetic of classes in a maximal order.
pub(crate) trait Classes: MaximalOrder {
    /// The class for which a relation stands, to an `exponent` between 1 and ℓ − 1.
    fn power(&self, relation: &Relation, exponent: u8) -> Class;

    /// The product of two roots of norms.
    fn mul_roots(&self, x: &[Int], y: &[Int]) -> Vector {
        self.root_table().map_or_else(Vector::new, |table| table.mul(x, y))
    }

    /// The class of an integer with these `(key, valuation)`.
    fn class(
        &self,
        value: Vector,
        norm_root: Vector,
        valuations: impl Iterator<Item = (u32, u32)>,
    ) -> Class {
        let mut class = Class {
            value,
            norm_root,
            lattice: Lattice::order(self.table().rank()),
            support: SmallVec::new(),
        };
        let keys = valuations.flat_map(|(key, valuation)| (0..valuation).map(move |_| key));
        self.include(&mut class, keys);
        class
    }

    /// Multiplies 𝔡 by some primes, and moves its ℓ-th powers into J.
    fn include(&self, class: &mut Class, keys: impl Iterator<Item = u32>) {
        // Fractions with coprime denominators enlarge an ideal as their sum does.
        let mut sum: Option<Fraction> = None;
        for key in keys {
            class.support.push(key);
            if class.support.iter().filter(|&&k| k == key).count() < self.ell().get() as usize {
                continue;
            }
            class.support.retain(|k| *k != key);
            let tau: &Fraction = self.tau(key);
            match &mut sum {
                Some(sum) if sum.denominator.div_exact(&tau.denominator).is_none() => {
                    sum.numerator.iter_mut().for_each(|c| *c *= &tau.denominator);
                    matrix::add_multiple(&mut sum.numerator, &sum.denominator, &tau.numerator);
                    sum.denominator *= &tau.denominator;
                }
                Some(_) => class.lattice = class.lattice.enlarged(self.table(), tau),
                None => sum = Some(tau.clone()),
            }
        }
        if let Some(sum) = sum {
            class.lattice = class.lattice.enlarged(self.table(), &sum);
        }
    }

    fn one(&self) -> Class {
        let one = self.table().integer(Int::ONE);
        self.class(one.clone(), self.root_of_cube(&one), std::iter::empty())
    }

    fn product(&self, x: &Class, y: &Class) -> Class {
        let mut product = Class {
            value: self.table().mul(&x.value, &y.value),
            norm_root: self.mul_roots(&x.norm_root, &y.norm_root),
            lattice: x.lattice.product(self.table(), &y.lattice),
            support: x.support.clone(),
        };
        self.include(&mut product, y.support.iter().copied());
        product
    }

    /// The reduced product of some classes.
    fn product_of<C: std::borrow::Borrow<Class>>(
        &self,
        mut classes: impl Iterator<Item = C>,
    ) -> Result<Class, TimedOut> {
        let mut product = classes.next().map_or_else(|| self.one(), |class| class.borrow().clone());
        for class in classes {
            self.control().check()?;
            if matrix::bits(&product.value) > GROWTH_BITS {
                product = self.reduced(product)?;
            }
            product = self.product(&product, class.borrow());
        }
        self.reduced(product)
    }

    /// A product of relations with their exponents, if it stays small with no reduction on the way.
    fn whole_product<'r>(&self, _terms: impl Iterator<Item = (&'r Relation, u8)>) -> Option<Class> {
        None
    }

    /// The reduced product of the `factors` with the exponents in `row`.
    fn expand(&self, factors: &[Relation], row: &impl Exponents) -> Result<Class, Error> {
        let count: usize = row.support().count();
        if count <= STEPWISE_FACTORS && count * self.table().rank().pow(3) <= STEPWISE_WORK {
            let power = |(relation, exponent)| self.power(relation, exponent);
            return Ok(match self.whole_product(terms(factors, row)) {
                Some(product) => self.reduced(product)?,
                None => self.product_of(terms(factors, row).map(power))?,
            });
        }
        let Short { value, norm_root, support, ideal } = shorten(self, terms(factors, row))?;
        let (delta, ideal) = (ideal[0].clone(), Lattice { rows: ideal, denominator: Int::ONE });
        let lattice =
            ideal.quotient(self.table(), &delta).ok_or(Error::Internal("a short vector is 0"))?;
        Ok(Class { lattice, ..self.class(value, norm_root, support.into_iter()) })
    }

    /// Numerators of the γ in J that make value·γ^ℓ small, shortest first, with their squared lengths.
    fn multipliers(&self, class: &Class) -> Result<impl Iterator<Item = (f64, Vector)>, TimedOut> {
        let mut reducer = Reducer::new(self.embedding());
        let mut rows: SmallVec<[Vector; 4]> =
            class.lattice.rows.iter().map(|row| matrix::map(row, Int::clone)).collect();
        if self.embedding().places() > 1 {
            reducer.set_weights(
                &self.embedding().log_sizes(&class.value),
                1.0 / f64::from(self.ell().get()),
            );
        }
        reducer.reduce(&mut rows, self.control())?;
        // Each is row i plus c times row j.
        let mut found: SmallVec<[(f64, u8, u8, i32); COMBINED_ROWS * COMBINED_ROWS]> =
            SmallVec::new();
        for i in 0..rows.len().min(COMBINED_ROWS) {
            for (j, c) in (0..i).flat_map(|j| [(j, 1), (j, -1)]).chain([(0, 0)]) {
                let pairs = reducer.image(i).iter().zip(reducer.image(j));
                let length: f64 = pairs.map(|(x, y)| (x + f64::from(c) * y).powi(2)).sum();
                found.push((length, i as u8, j as u8, c));
            }
        }
        found.sort_by(|a, b| a.0.total_cmp(&b.0));
        Ok(found.into_iter().map(move |(length, i, j, c)| {
            let mut row: Vector = matrix::map(&rows[usize::from(i)], Int::clone);
            matrix::add_multiple(&mut row, &c.into(), &rows[usize::from(j)]);
            (length, row)
        }))
    }

    /// The value and the root of its norm, after multiplying by γ^ℓ.
    fn moved(&self, class: &Class, numerator: &[Int]) -> (Vector, Vector) {
        let divide = |mut x: Vector, power: u32| {
            let denominator = class.lattice.denominator.pow(power);
            x.iter_mut().for_each(|c| *c = &*c / &denominator);
            x
        };
        let value = (1..self.ell().get())
            .fold(self.table().mul(&class.value, numerator), |x, _| {
                self.table().mul(&x, numerator)
            });
        (
            divide(value, self.ell().get()),
            divide(self.mul_roots(&class.norm_root, &self.root_of_cube(numerator)), 2),
        )
    }

    /// In Q, the value without its ℓ-th powers: J is generated by 1 over its denominator.
    fn rational_value(&self, class: &Class) -> Option<Vector> {
        (self.table().shape() == Shape::Rational).then(|| {
            matrix::map(&class.value, |x| x / class.lattice.denominator.pow(self.ell().get()))
        })
    }

    /// The same class with a small value. A very lopsided value takes several rounds.
    fn reduced(&self, mut class: Class) -> Result<Class, TimedOut> {
        if let Some(value) = self.rational_value(&class) {
            return Ok(Class { value, lattice: Lattice::order(1), ..class });
        }
        loop {
            let (_, numerator) = self.multipliers(&class)?.next().expect("a lattice has a row");
            let before: u64 = matrix::bits(&class.value);
            (class.value, class.norm_root) = self.moved(&class, &numerator);
            class.lattice = class.lattice.quotient(self.table(), &numerator).expect("γ is not 0");
            if matrix::bits(&class.value) >= before || before <= GROWTH_BITS {
                return Ok(class);
            }
        }
    }

    /// The value with the smallest coordinates among those of the short multipliers. Of x and −x,
    /// it is the one with a positive last coordinate.
    fn smallest(&self, class: &Class) -> Result<Vector, TimedOut> {
        if let Some(value) = self.rational_value(class) {
            return Ok(value);
        }
        let values = self.multipliers(class)?.map(|(_, numerator)| self.moved(class, &numerator).0);
        let is_negative =
            |x: &Vector| x.iter().rfind(|c| !c.is_zero()).is_some_and(Int::is_negative);
        Ok(values
            .min_by_key(|value| (height(value), is_negative(value)))
            .unwrap_or_else(|| class.value.clone()))
    }
}

/// The factors that a row uses, with their exponents.
pub(crate) fn terms<'a>(
    factors: &'a [Relation],
    row: &impl Exponents,
) -> impl Iterator<Item = (&'a Relation, u8)> {
    row.support().map(|i| (&factors[i], row.get(i)))
}

/// A measure of size that prefers the first basis elements, and so rational integers.
pub(crate) fn height(x: &[Int]) -> Int {
    x.iter().map(Int::abs).sum::<Int>() * 2 - x[0].abs()
}
