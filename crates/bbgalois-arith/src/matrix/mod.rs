//! Exact linear algebra over Z and Z/m. A matrix is a list of rows, and acts on row vectors.

mod bareiss;
mod determinant;
mod hermite;
mod lll;
mod modular;
mod rows;

pub use bareiss::{solve, solve_with};
pub use determinant::{
    characteristic_polynomial, determinant, determinant_with, wrapping_determinant,
};
pub use hermite::hermite;
pub use lll::lll_transform;
pub use modular::{echelon_mod, kernel_mod, kernel_within, solve_mod};
pub use rows::*;
