//! Quartic algebras unramified outside S, by their cubic resolvents (Theorem 2.3).

mod algebra;
mod cover;
mod list;
mod resolvent;
mod solutions;

pub use algebra::QuarticGroup;
pub use list::{LISTED_QUARTICS, ListedQuartic, QuarticList};
pub use resolvent::RESOLVENTS;
#[doc(hidden)]
pub use {
    algebra::{Cycles, Quartic},
    cover::{Cover, Covers},
    resolvent::{Resolvent, Symbols, line_count},
    solutions::Solutions,
};
