#![doc = include_str!("../README.md")]

mod integral;
mod model;
mod tate;

pub use bbgalois_nf as nf;
pub use model::Model;
pub use tate::Reduction;
