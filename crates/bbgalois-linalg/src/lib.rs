//! Bit-packed linear algebra over F2 and F3, quadratic forms over both, and presentations of
//! modules over Z/p^n.
//!
//! ```
//! use bbgalois_linalg::{F2Vec, QuadraticForm, Vector};
//!
//! let (b, c) = (F2Vec::from_entries([1, 1, 0]), F2Vec::from_entries([0, 1, 1]));
//! let [x, y] = QuadraticForm::product(&b, &c).factor().expect("a product factors");
//! assert!([&x, &y] == [&b, &c] || [&x, &y] == [&c, &b]);
//! ```

mod echelon;
mod f2;
mod f3;
mod form;
mod presentation;
mod vector;

pub use echelon::{Echelon, dual_basis, kernel};
pub use f2::F2Vec;
pub use f3::F3Vec;
pub use form::{Interpolation, QuadraticForm, monomial_count, monomials, quadratic_monomials};
pub use presentation::Presentation;
pub use vector::Vector;
