#![doc = include_str!("../README.md")]

mod algebra;
mod family;
mod generator;
mod grid;
mod guess;
mod infinite;
mod lattice;
mod line;
mod list;
mod local;
mod minimal;
mod odds;
mod residue_roots;
mod scan;
mod search;
mod short;
mod sieve;

pub use algebra::Algebra;
pub use bbgalois_selmer as selmer;
pub use bbgalois_weierstrass::Model;
pub use family::{Family, Twister};
pub use list::CurveList;
#[doc(hidden)]
pub use list::szpiro_scale;
pub use minimal::MinimalModel;
pub use search::{MAX_REACH, Search};
