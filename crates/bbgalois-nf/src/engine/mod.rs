//! Arithmetic on coordinate vectors, for the other bbgalois crates. Not a stable interface.
//!
//! An algebraic integer is its row of coordinates in an integral basis that starts with 1.

mod completion;
pub(crate) mod decompose;
mod ell;
mod embedding;
mod filtration;
mod generator;
mod lattice;
mod local;
mod pass;
mod reducer;
mod ring;
mod shape;
mod table;
mod units;

pub use completion::Completion;
pub use ell::Ell;
pub use embedding::Embedding;
pub use filtration::{Filtered, Filtration};
pub(crate) use generator::Generator;
pub use lattice::{Fraction, Lattice};
pub use local::Local;
pub use reducer::Reducer;
pub use ring::Ring;
pub use shape::Shape;
pub use table::Table;
pub use units::UnitLog;
