//! Cubic algebras, and the curves that their elements define (Proposition 8.1).

use std::fmt;

use bbgalois_nf::{Control, Cubic, Element, Error, NumberField};
use bbgalois_selmer::{CubicField, CubicGroup};
use bbgalois_weierstrass::Model;

/// A separable cubic algebra F = K\[t\]/(g). It is displayed as the polynomial g.
#[derive(Clone, Debug)]
pub struct Algebra {
    field: NumberField,
    cubic: Cubic,
    pub(crate) kind: Kind,
    /// For a marked K³, the discriminant of the 2-isogenous curve at each root.
    pub(crate) neighbours: Vec<Element>,
}

/// What is known of the automorphisms of an algebra. They permute the roots of g.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Kind {
    /// K³, with the roots 0, 1 and −1.
    Split,
    /// The same, with roots that their neighbours tell apart.
    Marked,
    /// K × K(√b), with the roots 0 and ±√b.
    Quadratic,
    /// A cyclic cubic field.
    Cyclic,
    /// Any algebra. No automorphism is used.
    General,
}

/// The element u·t + y·(t² + g₂·t) of F, modulo K. Up to a factor in K it is the point (u : y) of the
/// projective line, whose cusps are the roots of g.
#[derive(Clone, Debug)]
pub(crate) struct Point {
    pub u: Element,
    pub y: Element,
}

impl Point {
    pub fn times(&self, c: &Element) -> Point {
        Point { u: &self.u * c, y: &self.y * c }
    }

    /// r·`self` + `other`.
    pub fn times_plus(&self, r: &Element, other: &Point) -> Point {
        Point { u: &self.u * r + &other.u, y: &self.y * r + &other.y }
    }

    /// The determinant of the two points, which is 0 if they are proportional.
    pub fn cross(&self, other: &Point) -> Element {
        &self.u * &other.y - &self.y * &other.u
    }
}

impl Algebra {
    /// The algebra of a monic cubic.
    ///
    /// # Errors
    ///
    /// If the cubic is over another field, is not integral, or has a repeated root.
    pub fn new(field: &NumberField, cubic: &Cubic) -> Result<Self, Error> {
        cubic.coefficients().iter().try_for_each(|c| field.check_element(c))?;
        if cubic.coefficients().iter().any(|c| !c.denominator().is_one()) {
            return Err(Error::Invalid(format!("{cubic} does not have integral coefficients")));
        } else if cubic.discriminant().is_zero() {
            return Err(Error::Invalid(format!("{cubic} has a repeated root")));
        }
        Ok(Algebra {
            field: field.clone(),
            cubic: cubic.clone(),
            kind: Kind::General,
            neighbours: Vec::new(),
        })
    }

    /// K × K(√b), the algebra of a curve with a point of order 2. For b = 1 it is K³.
    ///
    /// # Errors
    ///
    /// If `b` is 0, is not integral, or is of another field.
    pub fn reducible(field: &NumberField, b: &Element) -> Result<Self, Error> {
        let cubic = Cubic::new(field, [field.integer(0), -b, field.integer(0)])?;
        let kind: Kind = if *b == field.integer(1) { Kind::Split } else { Kind::Quadratic };
        Ok(Algebra { kind, ..Self::new(field, &cubic)? })
    }

    /// K³, for a curve with two 2-isogenous curves whose discriminants are `b` and `c` modulo squares.
    /// They rule out most of the cusps (Proposition 8.7).
    ///
    /// # Errors
    ///
    /// If `b` or `c` is 0, or of another field.
    pub fn split_between(field: &NumberField, b: &Element, c: &Element) -> Result<Self, Error> {
        [b, c].into_iter().try_for_each(|x| field.check_element(x))?;
        if b.is_zero() || c.is_zero() {
            return Err(Error::Invalid("a discriminant is 0".to_owned()));
        }
        let neighbours: Vec<Element> = vec![b.clone(), c.clone(), -(b * c)];
        Ok(Algebra { kind: Kind::Marked, neighbours, ..Self::reducible(field, &field.integer(1))? })
    }

    /// A cubic extension of the field.
    ///
    /// # Errors
    ///
    /// If it is over another field, or `control` stops the work.
    pub fn of_field(
        field: &NumberField,
        cubic: &CubicField,
        control: &Control,
    ) -> Result<Self, Error> {
        let kind: Kind = match cubic.group() {
            CubicGroup::C3 => Kind::Cyclic,
            CubicGroup::S3 => Kind::General,
        };
        Ok(Algebra { kind, ..Self::new(field, &cubic.polynomial(control)?)? })
    }

    /// K.
    pub fn field(&self) -> &NumberField {
        &self.field
    }

    /// The polynomial g.
    pub fn cubic(&self) -> &Cubic {
        &self.cubic
    }

    /// The roots of g that are known to lie in K. Their positions here are their labels.
    pub(crate) fn rational_roots(&self) -> &'static [i64] {
        match self.kind {
            Kind::Split | Kind::Marked => &[0, 1, -1],
            Kind::Quadratic => &[0],
            Kind::Cyclic | Kind::General => &[],
        }
    }

    /// The curve y² = f(x), for the characteristic polynomial f of a point that is not a cusp.
    pub(crate) fn curve(&self, Point { u, y }: &Point) -> Result<Model, Error> {
        // The Hessian and the cubic covariant of the binary form y³·g(u/y).
        let [d, c, b] = self.cubic.coefficients();
        let hessian = [b * b - c * 3, b * c - d * 9, c * c - b * d * 3];
        let covariant = [
            b.pow(3) * 2 - b * c * 9 + d * 27,
            (b * b * c - c * c * 6 + b * d * 9) * 3,
            (b * b * d * 6 - b * c * c - c * d * 9) * 3,
            b * c * d * 9 - c.pow(3) * 2 - d * d * 27,
        ];
        let value = |form: &[Element]| {
            let terms = (1..).zip(&form[1..]);
            terms.fold(form[0].clone(), |sum, (k, coefficient)| sum * u + coefficient * y.pow(k))
        };
        Model::with_invariants(&self.field, &(value(&hessian) * 16), &(value(&covariant) * -32))
    }
}

impl fmt::Display for Algebra {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.cubic.fmt(f)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_discriminant_of_a_point_is_that_of_g_times_the_square_of_its_index() {
        let k = NumberField::parse("x^2 + 5").unwrap();
        let element = |text: &str| k.element(text).unwrap();
        let [d, c, b] = ["7 - a", "2*a + 3", "a - 4"].map(element);
        let cubic = Cubic::new(&k, [d.clone(), c.clone(), b.clone()]).unwrap();
        let algebra = Algebra::new(&k, &cubic).unwrap();
        let (u, y) = (element("3*a + 11"), element("5 - 2*a"));
        let index = u.pow(3) + &b * u.pow(2) * &y + &c * &u * y.pow(2) + &d * y.pow(3);
        let curve = algebra.curve(&Point { u, y }).unwrap();
        assert_eq!(*curve.discriminant(), cubic.discriminant() * index.pow(2) * 16);

        let own = Model::new(&k, [element("0"), b, element("0"), c, d]).unwrap();
        let of_t = algebra.curve(&Point { u: element("1"), y: element("0") }).unwrap();
        assert_eq!((of_t.c4(), of_t.c6()), (own.c4(), own.c6()));
    }
}
