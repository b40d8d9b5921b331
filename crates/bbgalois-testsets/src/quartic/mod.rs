//! Quartic algebras unramified outside S, by their cubic resolvents. `docs/three.md` has the theory.

mod algebra;
mod cover;
mod list;
mod resolvent;
mod solutions;
mod union;

pub use algebra::QuarticGroup;
pub use list::{LISTED_QUARTICS, ListedQuartic, QuarticList};
pub use resolvent::RESOLVENTS;
#[doc(hidden)]
pub use {
    algebra::{Cycles, Quartic},
    cover::{Cover, Covers},
    resolvent::{Resolvent, Symbols},
    solutions::Solutions,
};
