//! Reading and writing fields, elements and ideals, for the other bbgalois crates too. Not a stable
//! interface. What is read is described in `docs/notation.md`.

mod brackets;
mod code;
mod cyclotomic;
mod element;
mod expression;
mod field;
mod forms;
mod ideal;
mod names;
mod polynomial;
mod set;
mod typeset;
mod write;

pub use brackets::{Call, inside, is_digits, split_list, split_outside, unquote};
pub use code::{Code, Statement};
pub use element::Elements;
pub(crate) use element::uses_generator;
pub use expression::{Algebra, evaluate};
pub use field::{Written, field_of_modulus};
pub(crate) use ideal::read_ideal;
pub use names::Label;
pub(crate) use set::read_set;
pub use typeset::plain;
pub(crate) use write::push_term;
pub use write::{polynomial, shorten};
