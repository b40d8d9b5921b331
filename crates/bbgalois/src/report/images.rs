//! The report on large images.
