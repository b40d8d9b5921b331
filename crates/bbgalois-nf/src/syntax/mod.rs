//! Reading and writing fields, elements and ideals.

mod element;
mod expression;
mod field;
mod ideal;
mod write;

pub(crate) use element::read_element;
pub use expression::{Algebra, evaluate};
pub(crate) use field::{Written, read_field};
pub(crate) use ideal::read_ideal;
pub use ideal::split_list;
pub use write::shorten;
pub(crate) use write::{polynomial, push_term};
