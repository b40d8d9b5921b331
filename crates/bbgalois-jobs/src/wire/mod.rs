//! The JSON of jobs and results. Stored files and programs depend on these keys: add to them, and
//! never change one.

mod analysis;
mod comparison;
mod keys;
mod request;
mod result;
mod sets;
mod values;

pub(crate) use comparison::purpose;
pub use request::Request;
