//! The ring of integers O of the completion of E at λ, to a finite precision.

use bbgalois_arith::{Int, Vector, matrix, poly_z};

use super::factor::{Factor, Term};
use super::{Coefficient, Lambda};
use crate::engine::{Ell, Table};

/// An element of a [`LocalRing`], which does the arithmetic.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Adic(Vector);

impl Adic {
    /// The coordinates, in `0..ℓ^m`.
    pub fn coordinates(&self) -> &[Int] {
        &self.0
    }
}

/// O/ℓ^m, in a basis whose valuations are 0 to e − 1. Over Z_ℓ an element is one integer.
#[derive(Clone, Debug)]
pub struct LocalRing {
    lambda: Lambda,
    /// Accurate enough for the elements with the usual denominators.
    factor: Factor,
    /// m, and ℓ^m.
    digits: u32,
    modulus: Int,
    /// The valuations of the basis, which is that of the key divided by powers of ℓ.
    levels: Vec<u64>,
    table: Table,
}

impl LocalRing {
    /// A quotient of O that has O/λ^`precision` as a quotient.
    pub fn new(lambda: &Lambda, precision: u32) -> Self {
        let (e, factor) = (lambda.ramification_index(), lambda.factor());
        let digits = precision.div_ceil(e);
        let accuracy = factor.accuracy.saturating_add((e * digits).into());
        let mut ring = LocalRing {
            lambda: lambda.clone(),
            factor: factor.refined(lambda.field().monic(), accuracy).into_owned(),
            digits,
            modulus: lambda.prime().pow(digits),
            levels: factor.key.weights.iter().map(|w| w % u64::from(e)).collect(),
            table: Table::new(0, |_, _| Vector::new()),
        };
        let basis = &factor.key.basis;
        ring.table = Table::new(basis.len(), |i, j| {
            ring.quotient(&poly_z::mul(&basis[i], &basis[j]), &(ring.scale(i) * ring.scale(j))).0
        });
        ring
    }

    /// λ.
    pub fn lambda(&self) -> &Lambda {
        &self.lambda
    }

    /// The power of ℓ by which the `i`-th polynomial of the key's basis is divided.
    fn scale(&self, i: usize) -> Int {
        self.lambda.prime().pow((self.factor.key.weights[i] / self.levels.len() as u64) as u32)
    }

    /// A polynomial in θ over an integer, which must be integral at λ.
    fn quotient(&self, numerator: &[Int], denominator: &Int) -> Adic {
        let (ell, mut unit) = (self.lambda.prime(), denominator.clone());
        let k = unit.remove(ell);
        let accuracy = self.levels.len() as u64 * u64::from(k + self.digits);
        let factor = self.factor.refined(self.lambda.field().monic(), accuracy);
        let (power, inverse) = (ell.pow(k), unit.inv_mod(&self.modulus).unwrap_or_default());
        let coordinate = |(i, c): (usize, &Int)| {
            let integral = (c * self.scale(i)).div_exact(&power).expect("it is integral at lambda");
            integral.mul_mod(&inverse, &self.modulus)
        };
        Adic(factor.key.coordinates(numerator).iter().enumerate().map(coordinate).collect())
    }

    /// The image of a rational integer.
    #[inline]
    pub fn integer(&self, n: &Int) -> Adic {
        Adic(self.table.integer(n.modulo(&self.modulus)))
    }

    /// 1.
    pub fn one(&self) -> Adic {
        self.integer(&Int::ONE)
    }

    /// The image of an element of E.
    ///
    /// # Panics
    ///
    /// If it is not integral at λ.
    pub fn image(&self, x: &Coefficient) -> Adic {
        match x.as_integer() {
            Some(n) => self.integer(n),
            None => self.quotient(x.numerator(), x.denominator()),
        }
    }

    /// An element of E with this image.
    pub fn lift(&self, x: &Adic) -> Coefficient {
        let (field, basis) = (self.lambda.field(), &self.factor.key.basis);
        let element = |(i, row): (usize, &Vector)| Coefficient::new(field, row, self.scale(i));
        Coefficient::combination(&x.0, &basis.iter().enumerate().map(element).collect::<Vec<_>>())
    }

    /// π^`n`, for a fixed uniformiser π, which is ℓ if that is one.
    pub fn pi_power(&self, n: u32) -> Adic {
        let (numerator, denominator) = self.lambda.uniformizer();
        self.pow(&self.quotient(&numerator, &denominator), &n.into())
    }

    /// `x + c·y`.
    #[inline]
    pub fn add_multiple(&self, x: &Adic, c: i64, y: &Adic) -> Adic {
        Adic(x.0.iter().zip(&y.0).map(|(x, y)| (x + y * c).modulo(&self.modulus)).collect())
    }

    /// `x − y`.
    #[inline]
    pub fn sub(&self, x: &Adic, y: &Adic) -> Adic {
        self.add_multiple(x, -1, y)
    }

    /// `−x`.
    pub fn neg(&self, x: &Adic) -> Adic {
        self.add_multiple(x, -2, x)
    }

    /// `x · y`.
    #[inline]
    pub fn mul(&self, x: &Adic, y: &Adic) -> Adic {
        Adic(match (&x.0[..], &y.0[..]) {
            ([x], [y]) => matrix::axis(1, 0, x.mul_mod(y, &self.modulus)),
            (x, y) => self.table.mul_mod(x, y, &self.modulus),
        })
    }

    /// `x^exponent`, for an exponent that is not negative.
    pub fn pow(&self, x: &Adic, exponent: &Int) -> Adic {
        Adic(match &x.0[..] {
            [x] => matrix::axis(1, 0, x.pow_mod(exponent, &self.modulus)),
            x => self.table.pow_mod(x, exponent, &self.modulus),
        })
    }

    /// The product of the `bases` to the powers `exponents`.
    pub fn power_product(&self, bases: &[Adic], exponents: &[Int]) -> Adic {
        let powers = bases.iter().zip(exponents).map(|(base, exponent)| self.pow(base, exponent));
        powers.fold(self.one(), |product, power| self.mul(&product, &power))
    }

    fn term(&self, x: &Adic) -> Option<Term> {
        Term::dominant(&x.0, &self.levels, self.lambda.prime())
    }

    /// Whether `x` ≡ `y` modulo λ^`n`.
    pub fn congruent(&self, x: &Adic, y: &Adic, n: u32) -> bool {
        x == y || self.term(&self.sub(x, y)).is_none_or(|term| term.valuation >= n.into())
    }

    /// The map from x to the residue of x/π^`n`, which is `None` if that is not integral.
    ///
    /// # Panics
    ///
    /// If `n` is not below the precision.
    pub fn digit(&self, n: u32) -> impl Fn(&Adic) -> Option<u8> {
        let unit = self.term(&self.pi_power(n)).expect("the digit is within the precision");
        let (i, ell) = (self.factor.key.position(n.into()), self.lambda.ell());
        // The powers of ℓ that divide the coordinates of the multiples of π^n.
        let e = self.levels.len() as u64;
        let power = |level: &u64| u64::from(n).saturating_sub(*level).div_ceil(e) as u32;
        let powers: Vector =
            self.levels.iter().map(|l| self.lambda.prime().pow(power(l))).collect();
        move |x: &Adic| {
            let mut digit = 0;
            for (j, (c, power)) in x.0.iter().zip(&powers).enumerate() {
                let quotient = c.div_exact(power)?;
                if j == i {
                    digit = quotient.mod_u64(ell.into()) as u8;
                }
            }
            Some(digit * unit.digit % ell as u8)
        }
    }

    /// An n for which the ℓ^n-th power of each unit that is 1 modulo λ is 1 modulo λ^`precision`.
    pub fn unit_exponent(lambda: &Lambda, precision: u32) -> u32 {
        let (ell, e) = (lambda.characteristic(), lambda.ramification_index());
        // (1 + x)² = 1 + 2x + x², where the two terms cancel if they have one valuation.
        let raised = |&level: &u32| {
            let terms_cancel: bool = ell == Ell::Two && level == e;
            Some((ell.get() * level).min(level + e) + u32::from(terms_cancel))
        };
        let levels = std::iter::successors(Some(1), raised);
        levels.take_while(|&level| level < precision).count().max(1) as u32
    }
}
