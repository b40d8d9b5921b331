//! A Weierstrass equation, its invariants, and changes of coordinates.

use std::fmt;

use bbgalois_nf::{Element, Error, NumberField};

/// `[a1, a2, a3, a4, a6]`.
pub(crate) type Coefficients = [Element; 5];

const WEIGHTS: [u32; 5] = [1, 2, 3, 4, 6];

/// An elliptic curve y² + a₁xy + a₃y = x³ + a₂x² + a₄x + a₆. It is displayed as the list of its
/// coefficients.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Model {
    field: NumberField,
    coefficients: Coefficients,
    c4: Element,
    c6: Element,
    discriminant: Element,
}

impl Model {
    /// The model with the coefficients `[a1, a2, a3, a4, a6]`.
    ///
    /// # Errors
    ///
    /// If a coefficient is of another field, or the curve is singular.
    pub fn new(field: &NumberField, coefficients: [Element; 5]) -> Result<Self, Error> {
        coefficients.iter().try_for_each(|a| field.check_element(a))?;
        let [b2, b4, b6] = b_invariants(&coefficients);
        let c4 = &b2 * &b2 - &b4 * 24;
        let c6 = &b2 * (b4 * 36 - &b2 * &b2) - b6 * 216;
        let discriminant = (&c4 * &c4 * &c4 - &c6 * &c6) / field.integer(1728);
        if discriminant.is_zero() {
            return Err(Error::Invalid("the curve is singular: its discriminant is 0".to_owned()));
        }
        Ok(Model { field: field.clone(), coefficients, c4, c6, discriminant })
    }

    /// The model y² = x³ − (c₄/48)·x − c₆/864, whose invariants are `c4` and `c6`.
    ///
    /// # Errors
    ///
    /// As for [`new`](Self::new).
    pub fn with_invariants(field: &NumberField, c4: &Element, c6: &Element) -> Result<Self, Error> {
        [c4, c6].into_iter().try_for_each(|c| field.check_element(c))?;
        let zero = || field.integer(0);
        Self::new(
            field,
            [zero(), zero(), zero(), c4 / field.integer(-48), c6 / field.integer(-864)],
        )
    }

    /// The field of definition.
    pub fn field(&self) -> &NumberField {
        &self.field
    }

    /// `[a1, a2, a3, a4, a6]`.
    pub fn coefficients(&self) -> &[Element; 5] {
        &self.coefficients
    }

    /// c₄.
    pub fn c4(&self) -> &Element {
        &self.c4
    }

    /// c₆.
    pub fn c6(&self) -> &Element {
        &self.c6
    }

    /// The discriminant Δ of this model.
    pub fn discriminant(&self) -> &Element {
        &self.discriminant
    }

    /// The j-invariant c₄³/Δ.
    pub fn j(&self) -> Element {
        self.c4.pow(3) / &self.discriminant
    }

    /// The quadratic twist by `d`, with the invariants d²c₄ and d³c₆. The twist by u² is the same
    /// curve, in a model whose discriminant is u¹² times as large.
    ///
    /// # Errors
    ///
    /// If `d` is 0, or of another field.
    pub fn twist(&self, d: &Element) -> Result<Self, Error> {
        self.field.check_element(d)?;
        Self::with_invariants(&self.field, &(&self.c4 * d.pow(2)), &(&self.c6 * d.pow(3)))
    }
}

impl fmt::Display for Model {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:?}", self.coefficients)
    }
}

/// `[b2, b4, b6]`.
pub(crate) fn b_invariants([a1, a2, a3, a4, a6]: &Coefficients) -> [Element; 3] {
    [a1 * a1 + a2 * 4, a1 * a3 + a4 * 2, a3 * a3 + a6 * 4]
}

/// The coefficients uⁱ·aᵢ.
pub(crate) fn scaled(a: &Coefficients, u: &Element) -> Coefficients {
    std::array::from_fn(|i| &a[i] * u.pow(WEIGHTS[i]))
}

/// The coefficients after x ↦ x + r.
pub(crate) fn shift_x([a1, a2, a3, a4, a6]: Coefficients, r: &Element) -> Coefficients {
    let new_a4 = (r * 3 + &a2 * 2) * r + &a4;
    let new_a6 = ((r + &a2) * r + a4) * r + a6;
    let new_a3 = a3 + r * &a1;
    [a1, a2 + r * 3, new_a3, new_a4, new_a6]
}

/// The coefficients after y ↦ y + t.
pub(crate) fn shift_y([a1, a2, a3, a4, a6]: Coefficients, t: &Element) -> Coefficients {
    let (new_a4, new_a6) = (a4 - t * &a1, a6 - t * (&a3 + t));
    [a1, a2, a3 + t * 2, new_a4, new_a6]
}

/// The coefficients after y ↦ y + sx.
pub(crate) fn shear([a1, a2, a3, a4, a6]: Coefficients, s: &Element) -> Coefficients {
    let (new_a2, new_a4) = (a2 - s * (&a1 + s), a4 - s * &a3);
    [a1 + s * 2, new_a2, a3, new_a4, a6]
}
