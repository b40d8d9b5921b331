//! Pairing many black boxes with many others, by their values.
