//! An algebra at one prime 𝔭: its maximal order, its index form, and the cusps modulo powers of 𝔭.

use bbgalois_arith::{Vector, matrix};
use bbgalois_nf::engine::Completion;
use bbgalois_nf::{Control, Element, Error, Int, NumberField, Prime, Residue};

use crate::algebra::{Algebra, Point};
use crate::residue_roots::roots;

const NOT_INTEGRAL: Error = Error::Internal("an index form is not integral");

/// A basis of O_F/O_K at 𝔭, and the index form in that basis.
#[derive(Clone)]
pub(crate) struct LocalForm {
    field: NumberField,
    pub prime: Prime,
    /// Their coordinates are integral at every other prime.
    pub basis: [Point; 2],
    /// The coefficients of x³, x²y, xy² and y³, up to a common unit at 𝔭. They are algebraic integers.
    form: [Element; 4],
    /// The valuation of the discriminant of F.
    pub discriminant_exponent: u32,
}

/// A root of the index form modulo 𝔭.
pub(crate) struct Root {
    /// The form in a basis whose first vector is the root.
    centred: LocalForm,
    pub is_simple: bool,
}

/// The condition that `form`·θ ≡ 0 modulo a power of p, on the coordinates of θ.
#[derive(Clone)]
pub(crate) struct Congruence {
    pub form: Vector,
    pub modulus: Int,
}

impl LocalForm {
    /// Enlarges O_K\[t\] until it is maximal at the prime (Proposition 8.2).
    pub fn new(algebra: &Algebra, prime: &Prime, control: &Control) -> Result<Self, Error> {
        let (field, [d, c, b]) = (algebra.field(), algebra.cubic().coefficients().clone());
        let point = |u: i64, y: i64| Point { u: field.integer(u), y: field.integer(y) };
        let valuation = prime.valuation(&algebra.cubic().discriminant()).unwrap_or(0);
        let mut local = LocalForm {
            field: field.clone(),
            prime: prime.clone(),
            basis: [point(1, 0), point(0, 1)],
            form: [field.integer(1), b, c, d],
            discriminant_exponent: valuation as u32,
        };
        while local.discriminant_exponent >= 2
            && let Some(larger) = local.enlarged()?
        {
            control.check()?;
            local = larger;
        }
        Ok(local)
    }

    fn is_divisible(&self, x: &Element, power: i64) -> bool {
        self.prime.valuation(x).is_none_or(|valuation| valuation >= power)
    }

    /// The form of a larger order, unless this one is maximal.
    fn enlarged(&self) -> Result<Option<Self>, Error> {
        let tau: Element = self.prime.inverse_uniformizer();
        if self.form.iter().all(|c| self.is_divisible(c, 1)) {
            return Ok(Some(LocalForm {
                basis: self.basis.each_ref().map(|point| point.times(&tau)),
                form: self.form.each_ref().map(|c| c * &tau),
                discriminant_exponent: self.discriminant_exponent - 4,
                ..self.clone()
            }));
        }
        let multiple = self.roots()?.into_iter().find(|root| !root.is_simple);
        let Some(Root { centred, .. }) = multiple else { return Ok(None) };
        let pi: Element = self.field.with_coordinates(self.prime.local().uniformizer());
        Ok(self.is_divisible(&centred.form[0], 2).then(|| LocalForm {
            basis: [centred.basis[0].times(&tau), centred.basis[1].clone()],
            form: std::array::from_fn(|i| &centred.form[i] * &pi * tau.pow(3 - i as u32)),
            discriminant_exponent: self.discriminant_exponent - 2,
            ..centred.clone()
        }))
    }

    /// The form in the basis r·e₁ + e₂, e₁.
    fn centred_at(&self, r: &Element) -> Self {
        let ([a, b, c, d], [e1, e2]) = (&self.form, &self.basis);
        let value: Element = ((a * r + b) * r + c) * r + d;
        let slope: Element = (a * r * 3 + b * 2) * r + c;
        LocalForm {
            basis: [e1.times_plus(r, e2), e1.clone()],
            form: [value, slope, a * r * 3 + b, a.clone()],
            ..self.clone()
        }
    }

    /// The roots modulo 𝔭, which are the cusps to which a point can be close.
    pub fn roots(&self) -> Result<Vec<Root>, Error> {
        let residues = self.form.iter().rev().map(|c| self.prime.reduce(c).ok_or(NOT_INTEGRAL));
        let residues: Vec<Residue> = residues.collect::<Result<_, _>>()?;
        let finite = roots(self.prime.residue_field(), &residues).into_iter();
        let finite = finite.map(|r| self.centred_at(&self.prime.lift(&r)));
        let at_infinity = residues[3].is_zero().then(|| self.clone());
        let root =
            |centred: Self| Root { is_simple: !self.is_divisible(&centred.form[1], 1), centred };
        Ok(finite.chain(at_infinity).map(root).collect())
    }
}

impl Root {
    /// Whether a point reduces to this root.
    pub fn is_reduction_of(&self, point: &Point) -> bool {
        let (prime, [e1, e2]) = (&self.centred.prime, &self.centred.basis);
        let valuation = |x: Element| prime.valuation(&x).unwrap_or(i64::MAX);
        valuation(point.cross(e1)) > valuation(point.cross(e2))
    }

    /// The z for which e₁ + z·e₂ is a root modulo 𝔭^`depth`, by Newton's method.
    fn lifted(&self, depth: u32, modulus: &Int) -> Result<Element, Error> {
        let LocalForm { field, prime, form, .. } = &self.centred;
        let small = |x: Element| {
            field.with_coordinates(matrix::map(x.coordinates(), |c| c.centered(modulus)))
        };
        let mut z: Element = field.integer(0);
        if !self.is_simple {
            return Ok(z);
        }
        let [a, b, c, d] = form.clone().map(small);
        let residue = prime.reduce(&(field.integer(1) / &form[1])).ok_or(NOT_INTEGRAL)?;
        let mut inverse_slope: Element = prime.lift(&residue);
        for _ in 0..depth.next_power_of_two().ilog2() {
            let value: Element = small(((&d * &z + &c) * &z + &b) * &z + &a);
            z = small(&z - value * &inverse_slope);
            let slope: Element = small((&d * &z * 3 + &c * 2) * &z + &b);
            inverse_slope = small(&inverse_slope * (field.integer(2) - slope * &inverse_slope));
        }
        Ok(z)
    }

    /// For each of the `depths` m, the conditions for a combination of the `points` to be congruent to
    /// this cusp modulo 𝔭^m. The `completion` must be precise enough for the greatest.
    pub fn congruences(
        &self,
        points: &[Point],
        depths: &[u32],
        completion: &Completion,
    ) -> Result<Vec<Vec<Congruence>>, Error> {
        let LocalForm { field, prime, basis: [e1, e2], .. } = &self.centred;
        let (p, e, f) =
            (prime.characteristic(), prime.ramification_index(), prime.residue_degree());
        let deepest: u32 = depths.iter().copied().max().unwrap_or(1);
        let cusp: Point = e2.times_plus(&self.lifted(deepest, &completion.modulus)?, e1);
        let scale: Element = e1.cross(e2).inverse().ok_or(NOT_INTEGRAL)?;
        let distances: Vec<Element> =
            points.iter().map(|point| point.cross(&cusp) * &scale).collect();
        let images: Vec<Vector> = (without_denominators(distances, field, prime).iter())
            .map(|distance| completion.image(distance.coordinates()))
            .collect();
        // Coordinate k of the completion belongs to the power π^(k/f).
        let condition = |k: usize, depth: u32| {
            let modulus: Int = p.pow(depth.saturating_sub((k / f) as u32).div_ceil(e));
            let form: Vector = images.iter().map(|image| image[k].centered(&modulus)).collect();
            Congruence { form, modulus }
        };
        let conditions = |&depth: &u32| (0..e as usize * f).map(|k| condition(k, depth)).collect();
        Ok(depths.iter().map(conditions).collect())
    }
}

/// Elements that are integral at the prime, times one unit there that makes them algebraic integers.
fn without_denominators(
    mut elements: Vec<Element>,
    field: &NumberField,
    prime: &Prime,
) -> Vec<Element> {
    let (p, tau): (&Int, Element) = (prime.characteristic(), prime.inverse_uniformizer());
    // This is a unit at the prime, and divisible by the other primes above p.
    let away: Element = tau.pow(prime.ramification_index()) * field.integer(p.clone());
    while let Some(fraction) = elements.iter().find(|x| !x.denominator().is_one()) {
        let mut denominator: Int = fraction.denominator().clone();
        let times: u32 = denominator.remove(p);
        let unit: Element = away.pow(times) * field.integer(denominator);
        elements.iter_mut().for_each(|x| *x = &*x * &unit);
    }
    elements
}
