//! The data of each kind of result.

pub(crate) mod analysis;
pub(crate) mod comparison;
