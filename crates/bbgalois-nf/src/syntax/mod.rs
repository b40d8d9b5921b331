//! Reading and writing fields, elements and ideals, for the other bbgalois crates too. Not a stable
//! interface. What is read is described in `docs/notation.md`.

mod algebra;
mod brackets;
mod code;
mod cyclotomic;
mod element;
mod expression;
mod field;
mod forms;
mod ideal;
mod methods;
mod names;
mod polynomial;
mod set;
mod typeset;
mod write;

pub use algebra::Algebra;
pub use brackets::{Call, inside, is_digits, split_list, split_outside, unquote};
pub use code::{Code, Statement};
pub use element::Elements;
pub use expression::evaluate;
pub use field::{Written, field_of_modulus};
pub use names::Label;
pub use typeset::plain;
pub(crate) use write::monic;
pub use write::{polynomial, shorten};
