//! Tate's algorithm: the minimal model and the exponent of the conductor at one prime.
//!
//! The steps are numbered as in Silverman, *Advanced Topics in the Arithmetic of Elliptic Curves*,
//! IV.9.4.

use bbgalois_nf::{Control, Element, Error, Int, Prime, QuadraticRoots, Residue};

use crate::Model;
use crate::model::{Coefficients, b_invariants, scaled, shear, shift_x, shift_y};

/// What a curve is at one prime.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Reduction {
    /// The exponent of the prime in the conductor. It is 0 for good reduction.
    pub conductor_exponent: u32,
    /// The valuation of the minimal discriminant.
    pub discriminant_exponent: u32,
    /// The k for which the discriminant of the given model has 12·k more than that valuation. It is
    /// negative if the model is too small to be integral.
    pub excess: i64,
    /// A model that is minimal at the prime. It may have denominators at other primes. Its invariants
    /// are τ^4k·c₄ and τ^6k·c₆, where τ is the prime's
    /// [`inverse_uniformizer`](Prime::inverse_uniformizer).
    pub minimal: [Element; 5],
}

impl Model {
    /// The reduction at a prime of the field.
    ///
    /// # Errors
    ///
    /// If the prime is of another field, or `control` stops the work.
    pub fn reduction(&self, prime: &Prime, control: &Control) -> Result<Reduction, Error> {
        self.field().check_prime(prime)?;
        let local = Local::new(prime)?;
        let valuation = local.valuation(self.discriminant());
        // In the model y² = x³ + Ax + B, a scaling removes all of the excess but a little above 6.
        let short = Model::with_invariants(self.field(), self.c4(), self.c6())?;
        let [.., a, b] = short.coefficients().each_ref().map(|c| local.valuation(c));
        let mut excess: i64 = a.div_euclid(4).min(b.div_euclid(6));
        let mut model: Coefficients = scaled(short.coefficients(), &local.power(-excess));
        loop {
            control.check()?;
            let exponent: i64 = valuation - 12 * excess;
            let is_multiplicative = local.valuation(self.c4()) == 4 * excess;
            let outcome = match exponent {
                0 => Outcome::Minimal { components: 1 },
                _ if is_multiplicative => Outcome::Minimal { components: exponent },
                // Additive reduction is tame here, so the exponent of the conductor is 2.
                _ if *prime.characteristic() > Int::from(3) => {
                    Outcome::Minimal { components: exponent - 1 }
                }
                _ => local.additive(model.clone())?,
            };
            match outcome {
                Outcome::Smaller(smaller) => (model, excess) = (*smaller, excess + 1),
                Outcome::Minimal { components } => {
                    // The conductor is given by Ogg's formula.
                    let whole = |n: i64| u32::try_from(n).map_err(|_| BROKEN);
                    return Ok(Reduction {
                        conductor_exponent: whole(exponent + 1 - components)?,
                        discriminant_exponent: whole(exponent)?,
                        excess,
                        minimal: model,
                    });
                }
            }
        }
    }
}

const BROKEN: Error = Error::Internal("a step of Tate's algorithm does not apply");

/// How one run through the algorithm ends.
enum Outcome {
    /// The special fibre has so many components.
    Minimal { components: i64 },
    /// An integral model whose discriminant is smaller by π¹².
    Smaller(Box<Coefficients>),
}

/// The arithmetic at one prime.
struct Local<'a> {
    prime: &'a Prime,
    pi: Element,
    /// 1/π.
    tau: Element,
}

impl<'a> Local<'a> {
    fn new(prime: &'a Prime) -> Result<Self, Error> {
        let tau: Element = prime.inverse_uniformizer();
        Ok(Local { prime, pi: tau.inverse().ok_or(BROKEN)?, tau })
    }

    /// That of 0 is larger than any that is met.
    fn valuation(&self, x: &Element) -> i64 {
        self.prime.valuation(x).unwrap_or(i64::from(u32::MAX))
    }

    /// π^k.
    fn power(&self, k: i64) -> Element {
        let base: &Element = if k < 0 { &self.tau } else { &self.pi };
        base.pow(k.unsigned_abs() as u32)
    }

    /// The residue of x/π^k.
    fn digit(&self, x: &Element, k: i64) -> Result<Residue, Error> {
        self.prime.reduce(&(x * self.power(-k))).ok_or(BROKEN)
    }

    /// π^k times a lift of the residue.
    fn lift(&self, residue: &Residue, k: i64) -> Element {
        self.prime.lift(residue) * self.power(k)
    }

    /// The root of a·z² + b·z + c, if it is a double root.
    fn double_root(&self, [a, b, c]: [Residue; 3]) -> Result<Option<Residue>, Error> {
        let k = self.prime.residue_field();
        let [b, c] = [b, c].map(|coefficient| k.div(&coefficient, &a).ok_or(BROKEN));
        Ok(match k.quadratic_roots(&k.neg(&b?), &c?) {
            QuadraticRoots::Double(root) => Some(root),
            QuadraticRoots::None | QuadraticRoots::Distinct(..) => None,
        })
    }

    /// If z² + (a₃/π^k)·z − a₆/π^2k has a double root, the model in which that root is 0.
    fn raise_y(&self, a: Coefficients, k: i64) -> Result<Option<Coefficients>, Error> {
        let one: Residue = self.prime.residue_field().one();
        let root = self.double_root([one, self.digit(&a[2], k)?, self.digit(&-&a[4], 2 * k)?])?;
        Ok(root.map(|t| shift_y(a, &self.lift(&t, k))))
    }

    /// The root of z^p + c, in the characteristic p.
    fn inseparable_root(&self, c: &Residue) -> Residue {
        let k = self.prime.residue_field();
        k.pow(&k.neg(c), &(k.order() / k.characteristic()))
    }

    /// Steps 2 to 11, at a prime above 2 or 3 where the integral model `a` has a cusp.
    fn additive(&self, a: Coefficients) -> Result<Outcome, Error> {
        let minimal = |components: i64| Ok(Outcome::Minimal { components });
        let k = self.prime.residue_field();
        let is_odd: bool = k.characteristic().is_odd();

        // Step 2: the cusp goes to the origin.
        let constant: Element = if is_odd { b_invariants(&a)[2].clone() } else { a[3].clone() };
        let r: Residue = self.inseparable_root(&self.digit(&constant, 0)?);
        let a = self.raise_y(shift_x(a, &self.lift(&r, 0)), 0)?.ok_or(BROKEN)?;

        // Steps 3 to 5: the types II, III and IV.
        let [b2, b4, b6] = b_invariants(&a);
        let four_b8: Element = &b2 * &b6 - &b4 * &b4;
        let four: Element = self.pi.pow(0) * 4;
        if self.valuation(&a[4]) < 2 {
            return minimal(1);
        } else if self.valuation(&(four_b8 / four)) < 3 {
            return minimal(2);
        } else if self.valuation(&b6) < 3 {
            return minimal(3);
        }

        // Step 6: the tangent goes to y = 0, and the cubic z³ + bz² + cz + d appears.
        let slope = self.double_root([k.one(), self.digit(&a[0], 0)?, self.digit(&-&a[1], 0)?])?;
        let a = self.raise_y(shear(a, &self.lift(&slope.ok_or(BROKEN)?, 0)), 1)?.ok_or(BROKEN)?;
        let [b, c, d] = [(1, 1), (3, 2), (4, 3)].map(|(i, weight)| &a[i] * self.power(-weight));
        let discriminant: Element =
            (&b * &c).pow(2) - c.pow(3) * 4 - b.pow(3) * &d * 4 - d.pow(2) * 27 + &b * &c * &d * 18;
        if self.valuation(&discriminant) == 0 {
            return minimal(5);
        }
        let is_triple: bool = self.valuation(&(&b * &b - &c * 3)) > 0;
        let root: Residue = match (is_odd, is_triple) {
            (false, _) => self.inseparable_root(&self.digit(&c, 0)?),
            (true, false) => self.digit(&(c / b), 0)?,
            (true, true) => self.inseparable_root(&self.digit(&d, 0)?),
        };
        let a: Coefficients = shift_x(a, &self.lift(&root, 1));
        if !is_triple {
            return minimal(5 + self.length_of_chain(a)?);
        }

        // Steps 8 to 11: the types IV*, III* and II*, or a model that is not minimal.
        match self.raise_y(a, 2)? {
            None => minimal(7),
            Some(a) if self.valuation(&a[3]) < 4 => minimal(8),
            Some(a) if self.valuation(&a[4]) < 6 => minimal(9),
            Some(a) => Ok(Outcome::Smaller(Box::new(scaled(&a, &self.tau)))),
        }
    }

    /// Step 7: the n of the type Iₙ*. Quadratics in y and in x take turns, until one is separable.
    fn length_of_chain(&self, mut a: Coefficients) -> Result<i64, Error> {
        let mut k: i64 = 2;
        loop {
            let Some(raised) = self.raise_y(a, k)? else { return Ok(2 * k - 3) };
            let [a2, a4, a6] = [(1, 1), (3, k + 1), (4, 2 * k + 1)]
                .map(|(i, weight)| self.digit(&raised[i], weight));
            let Some(root) = self.double_root([a2?, a4?, a6?])? else { return Ok(2 * k - 2) };
            a = shift_x(raised, &self.lift(&root, k));
            k += 1;
        }
    }
}
