//! Cubic fields unramified outside S, by Kummer theory in M = K(√(−3Δ)).

mod kummer;
mod polynomial;
mod quadratic;
mod space;
mod torus;

pub use space::{CubicField, CubicGroup, CubicSpace};
