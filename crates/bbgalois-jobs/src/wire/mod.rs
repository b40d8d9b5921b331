//! The JSON of jobs and results. Stored files and programs depend on these keys: add to them, and
//! never change one.

mod analysis;
mod comparison;
mod images;
mod job;
mod keys;
mod request;
mod residual;
mod result;
mod search;
mod sets;
mod side;
mod values;
mod write;

pub use request::Request;
