//! What makes a type a `Report`. Users cannot name it, so they cannot implement that.

use super::context::Context;
use super::document::Document;

pub trait Written {
    fn document(&self, context: &Context) -> Document;
}
