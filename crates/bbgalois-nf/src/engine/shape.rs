//! The two kinds of field that have code of their own.

/// Q and the quadratic fields have closed formulas, which are much quicker than the general
/// algorithms. Every such shortcut is chosen by this type, and none looks at a particular field.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Shape {
    /// Q.
    Rational,
    /// A field of degree 2, with the basis 1, ω.
    Quadratic,
    /// A field of any higher degree.
    General,
}

impl Shape {
    /// The shape of the fields of this degree.
    #[inline]
    pub fn of_degree(degree: usize) -> Self {
        match degree {
            1 => Shape::Rational,
            2 => Shape::Quadratic,
            _ => Shape::General,
        }
    }
}
