//! The residual representation, found by ruling out all the cases but one, without listing them.
//!
//! [`cases`] and [`elimination`] do that at either prime. [`two`] and [`three`] hold the mathematics of
//! each. At 3 they give the projective image, and [`twist`] gives the rest.

mod cases;
mod cubics;
mod elimination;
mod finding;
mod quartics;
mod results;
mod three;
mod twist;
mod two;
mod values;

pub use finding::residual_image;
pub(crate) use finding::{Case, Finding};
pub(crate) use results::AnyResidual;
pub use results::{Image, ImageMod3, Residual, ResidualMod3};
pub(crate) use twist::Twist;
