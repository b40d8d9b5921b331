//! Cubic fields unramified outside S, by Kummer theory in M = K(√(−3Δ)).

mod embedding;
mod fibre;
mod kummer;
mod order;
mod polynomial;
mod quadratic;
mod space;
mod torus;

pub use polynomial::Polynomials;
pub use space::{CubicField, CubicGroup, CubicSpace};
