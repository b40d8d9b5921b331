//! The data of a proof that an image is large.
