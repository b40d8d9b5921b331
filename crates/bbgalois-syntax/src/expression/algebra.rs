//! What an expression needs of the ring in which it is evaluated.

use bbgalois_arith::Int;

/// Where the value of an expression lives. A refusal is given by its reason.
pub trait Algebra {
    /// An element.
    type Value: Clone;
    /// The image of an integer.
    fn integer(&self, n: Int) -> Self::Value;
    /// What a name stands for.
    fn name(&mut self, name: &str) -> Result<Self::Value, String>;
    /// `x + y`.
    fn add(&self, x: &Self::Value, y: &Self::Value) -> Self::Value;
    /// `x · y`.
    fn mul(&self, x: &Self::Value, y: &Self::Value) -> Self::Value;
    /// `1/x`.
    fn inverse(&self, x: &Self::Value) -> Result<Self::Value, String>;
    /// The coefficients of a value, and its denominator. Their size is limited.
    fn parts<'a>(&self, x: &'a Self::Value) -> (&'a [Int], &'a Int);

    /// The degree of a value, as a polynomial.
    fn degree(&self, x: &Self::Value) -> usize {
        self.parts(x).0.len().saturating_sub(1)
    }

    /// Refuses a value that has no place here.
    fn check(&self, _x: &Self::Value) -> Result<(), String> {
        Ok(())
    }

    /// The first of the names that are run together in `word`, as in `axy`.
    fn first_name<'a>(&self, word: &'a str) -> &'a str {
        word
    }

    /// The element in whose powers a list of this length is written. A list that `is_full` has one
    /// entry for each element of a basis.
    fn base_of_list(&mut self, _length: usize, _is_full: bool) -> Result<Self::Value, String> {
        Err("a list of coefficients has no meaning here".to_owned())
    }

    /// √`n`.
    fn square_root(&mut self, _n: &Int) -> Result<Self::Value, String> {
        Err("a square root has no meaning here".to_owned())
    }

    /// Gets ready to read the first argument of GP's `Mod(…, modulus)`.
    fn enter_modulus(&mut self, _modulus: &str) -> Result<(), String> {
        Err("`Mod` has no meaning here".to_owned())
    }
}
