//! Arithmetic at one prime: residues and valuations.

use std::sync::{Arc, OnceLock};

use bbgalois_arith::poly_mod::PolyRing;
use bbgalois_arith::{FiniteField, Int, Residue, Vector, matrix};

use super::decompose::Component;
use super::{Ell, Fraction, Generator, Ring, UnitLog};

/// A prime ideal 𝔭 = (p, π).
#[derive(Debug)]
pub struct Local {
    /// The ring of integers.
    pub ring: Arc<Ring>,
    /// The residue field.
    pub field: FiniteField,
    /// The ramification index.
    pub e: u32,
    /// The residues of the integral basis, one coordinate to a row. Their common kernel is 𝔭.
    pub functionals: Vec<Vector>,
    /// π.
    pub(crate) generator: Vector,
    /// The position among the primes of its norm, from 1.
    pub(crate) position: usize,
    tau: OnceLock<Fraction>,
    lifts: OnceLock<Vec<Vector>>,
    squares: OnceLock<Box<UnitLog>>,
}

impl Local {
    pub(crate) fn new(ring: &Arc<Ring>, prime: Component) -> Self {
        let Component { field, e, functionals, generator, .. } = prime;
        Local {
            ring: ring.clone(),
            field,
            e,
            functionals,
            generator,
            position: 0,
            tau: OnceLock::new(),
            lifts: OnceLock::new(),
            squares: OnceLock::new(),
        }
    }

    /// The prime number p below.
    #[inline]
    pub fn p(&self) -> &Int {
        self.field.characteristic()
    }

    /// The residue of an algebraic integer.
    #[inline]
    pub fn residue(&self, x: &[Int]) -> Residue {
        self.field.element(|j| matrix::dot(&self.functionals[j], x))
    }

    /// Whether an algebraic integer lies in the prime.
    #[inline]
    pub fn contains(&self, x: &[Int]) -> bool {
        self.functionals.iter().all(|row| (matrix::dot(row, x) % self.p()).is_zero())
    }

    /// The residues of the integral basis, one to a row.
    fn residues(&self) -> Vec<Vector> {
        matrix::transpose(self.functionals.iter(), self.ring.degree())
    }

    /// Integers whose residues are the basis of the residue field, starting with 1.
    pub(crate) fn lifts(&self) -> &[Vector] {
        self.lifts.get_or_init(|| {
            let basis = matrix::identity(self.field.degree());
            matrix::solve_mod(&self.residues(), &basis, self.p()).expect("reduction is onto")
        })
    }

    /// An integer with this residue.
    pub fn lift(&self, a: &Residue) -> Vector {
        let coordinates: Vector = (0..self.field.degree()).map(|j| a.coordinate(j)).collect();
        matrix::map(&matrix::combine(&coordinates, self.lifts()), |x| x.centered(self.p()))
    }

    /// τ, which has valuation −1 here and is integral at every other prime.
    pub fn tau(&self) -> &Fraction {
        self.tau.get_or_init(|| Fraction {
            numerator: matrix::map(&self.annihilator(), |x| x.centered(self.p())),
            denominator: self.p().clone(),
        })
    }

    /// An element of O/pO that the prime kills, whose last non-zero coordinate is 1.
    fn annihilator(&self) -> Vector {
        let (p, ring): (&Int, &Ring) = (self.p(), &self.ring);
        if self.field.degree() == 1 && self.e == 1 {
            // If the residue of θ is a simple root of its polynomial, the cofactor serves.
            let Generator { monic, powers, .. } = &ring.generator;
            let factor: [Int; 2] = [-self.residue(&powers[1]).coordinate(0), Int::ONE];
            let x: Vector = ring.generator.evaluate(&PolyRing(p).quotient(monic, &factor));
            if !self.contains(&x) {
                let scale: Int = x.iter().rev().find_map(|c| c.inv_mod(p)).expect("it is not 0");
                return matrix::map(&x, |c| c * &scale);
            }
        }
        let products: Vec<Vector> = ring.table.matrix_mod(&self.generator, p);
        matrix::kernel_mod(&products, p).expect("p is prime").swap_remove(0)
    }

    /// x·τ^`count`, which must be integral.
    pub fn shift(&self, x: &[Int], count: u32) -> Vector {
        (0..count).fold(matrix::map(x, Int::clone), |x, _| self.shift_once(&x))
    }

    fn shift_once(&self, x: &[Int]) -> Vector {
        let mut product: Vector = self.ring.table.mul(x, &self.tau().numerator);
        product.iter_mut().for_each(|c| *c = &*c / self.p());
        product
    }

    /// The valuation v of a non-zero integer x, and the unit x·τ^v.
    pub fn split(&self, x: &[Int]) -> (u32, Vector) {
        assert!(!matrix::is_zero(x), "0 has no valuation");
        let (mut valuation, mut unit) = (0, matrix::map(x, Int::clone));
        while self.contains(&unit) {
            (valuation, unit) = (valuation + 1, self.shift_once(&unit));
        }
        (valuation, unit)
    }

    /// The valuation of an integer; `u32::MAX` for 0.
    pub fn valuation(&self, x: &[Int]) -> u32 {
        if !self.contains(x) {
            return 0;
        }
        let powers = x.iter().filter(|c| !c.is_zero()).map(|c| c.clone().remove(self.p())).min();
        match powers {
            None => u32::MAX,
            Some(0) => self.split(x).0,
            Some(k) => {
                let power = self.p().pow(k);
                k * self.e + self.split(&matrix::map(x, |c| c / &power)).0
            }
        }
    }

    /// The residue of the unit part of a non-zero integer.
    #[inline]
    pub fn unit_residue(&self, x: &[Int]) -> Residue {
        Some(self.residue(x))
            .filter(|a| !a.is_zero())
            .unwrap_or_else(|| self.residue(&self.split(x).1))
    }

    /// The residue of x/y, where y is not 0 and has valuation at most that of x.
    pub fn ratio(&self, x: &[Int], y: &[Int]) -> Residue {
        let (valuation, unit) = self.split(y);
        let quotient =
            self.field.div(&self.residue(&self.shift(x, valuation)), &self.residue(&unit));
        quotient.expect("a unit has a non-zero residue")
    }

    /// An integer of valuation 1 here and 0 at the other primes above p.
    pub fn uniformizer(&self) -> Vector {
        let mut pi = self.generator.clone();
        if self.valuation(&pi) != 1 {
            pi[0] += self.p();
        }
        pi
    }

    /// The class modulo squares of the unit part of x, as coordinates modulo 2.
    ///
    /// The square root is unramified exactly when all but the last are 0, and then 𝔭 is inert in
    /// it exactly when the last is 1. At an odd prime there is only the last.
    pub fn square_class(&self, x: &[Int]) -> Vector {
        self.squares
            .get_or_init(|| Box::new(UnitLog::at(self, Ell::Two, 1)))
            .log(self, &self.split(x).1)
    }

    /// The last coordinate of [`square_class`](Self::square_class).
    #[inline]
    pub fn quadratic_character(&self, x: &[Int]) -> u8 {
        if self.p().is_odd() {
            return u8::from(!self.field.is_square(&self.unit_residue(x)));
        }
        u8::from(self.square_class(x).last().is_some_and(Int::is_odd))
    }
}
