//! The reduced integral model with given invariants (Proposition 8.5).

use bbgalois_arith::matrix;
use bbgalois_nf::{Control, Element, Error, Int, NumberField, Prime};

use crate::Model;
use crate::model::{Coefficients, b_invariants, scaled};

impl Model {
    /// The integral model with the same c₄ and c₆, if there is one. In the integral basis, a₁ and a₃
    /// have the coordinates 0 and 1, and a₂ has −1, 0 and 1. That fixes the model.
    ///
    /// # Errors
    ///
    /// If `control` stops the work.
    pub fn integral(&self, control: &Control) -> Result<Option<Model>, Error> {
        let field: &NumberField = self.field();
        let (Some(above_two), Some(above_three)) =
            (self.local_models(2, control)?, self.local_models(3, control)?)
        else {
            return Ok(None);
        };
        let over = |x: Element, n: i64| x / field.integer(n);
        let own_b2 = |a: &Coefficients| b_invariants(a)[0].clone();

        let a1: Element = modulo(field, 2, &above_two, |a| a[0].clone())?;
        let a2: Element = modulo(field, 3, &above_three, |a| own_b2(a) - &a1 * &a1)?;
        let b2: Element = &a1 * &a1 + &a2 * 4;
        let a3: Element =
            modulo(field, 2, &above_two, |a| &a[2] + over(&b2 - own_b2(a), 12) * &a[0])?;
        let b4: Element = over(&b2 * &b2 - self.c4(), 24);
        let b6: Element = over(&b2 * (&b4 * 36 - &b2 * &b2) - self.c6(), 216);
        let (a4, a6) = (over(b4 - &a1 * &a3, 2), over(b6 - &a3 * &a3, 4));
        let is_integral: bool = a4.denominator().is_one() && a6.denominator().is_one();
        is_integral.then(|| Model::new(field, [a1, a2, a3, a4, a6])).transpose()
    }

    /// For each prime above `p`, a model with the same invariants that is integral there.
    fn local_models(
        &self,
        p: i64,
        control: &Control,
    ) -> Result<Option<Vec<(Prime, Coefficients)>>, Error> {
        let mut models: Vec<(Prime, Coefficients)> = Vec::new();
        for prime in self.field().primes_above(p)? {
            let reduction = self.reduction(&prime, control)?;
            let Ok(excess) = u32::try_from(reduction.excess) else { return Ok(None) };
            let scale: Element = self.field().integer(1) / prime.inverse_uniformizer().pow(excess);
            models.push((prime, scaled(&reduction.minimal, &scale)));
        }
        Ok(Some(models))
    }
}

/// The small algebraic integer that is congruent, modulo `p` and at each prime above it, to the
/// `target` of the model at that prime. This is the Chinese remainder theorem, digit by digit.
fn modulo(
    field: &NumberField,
    p: i64,
    models: &[(Prime, Coefficients)],
    target: impl Fn(&Coefficients) -> Element,
) -> Result<Element, Error> {
    let mut sum: Element = field.integer(0);
    for (prime, model) in models {
        let (wanted, e): (Element, u32) = (target(model), prime.ramification_index());
        // A unit at this prime, and a multiple of p at the others.
        let mut step: Element = prime.inverse_uniformizer().pow(e) * p;
        for _ in 0..e {
            let digit = prime.reduce(&((&wanted - &sum) / &step));
            let digit = digit.ok_or(Error::Internal("a local model is not integral"))?;
            sum = sum + prime.lift(&digit) * &step;
            step = step * field.with_coordinates(prime.local().uniformizer());
        }
    }
    Ok(field.with_coordinates(matrix::map(sum.coordinates(), |c| c.centered(&Int::from(p)))))
}
