//! Large images, at any prime of the coefficient field.
