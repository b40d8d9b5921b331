//! Reading and writing fields, elements and ideals, for the other bbgalois crates too. Not a stable
//! interface. What is read is described in `docs/notation.md`.

mod cyclotomic;
mod element;
mod field;
mod ideal;
mod labels;
mod methods;
mod names;
mod polynomial;
mod set;
mod write;
mod written;

pub use bbgalois_syntax::{Algebra, Nesting, inside, shorten, split_list};
pub use element::Elements;
pub use field::field_of_modulus;
pub use labels::bare_labels;
pub use names::Label;
pub use polynomial::{cleared, read_polynomial};
pub(crate) use write::monic;
pub use write::polynomial;
pub use written::Written;

/// The value of an expression, which may be typeset.
pub fn evaluate<A: Algebra>(text: &str, algebra: &mut A) -> Result<A::Value, crate::Error> {
    bbgalois_syntax::evaluate(text, algebra).map_err(|error| crate::Error::from(error).within(text))
}
