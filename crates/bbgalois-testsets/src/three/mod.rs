//! The comparison sets at 3, which follow the determinant and the projective image (Proposition 6.1 and
//! Theorems 6.2 to 6.7).

mod adjoint;
mod characters;
mod summand;
#[cfg(test)]
mod tests;

pub use adjoint::Adjoint;
pub use characters::{TwoCharacters, check_room_above};
