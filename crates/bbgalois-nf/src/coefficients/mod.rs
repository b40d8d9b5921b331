//! Fields of coefficients, and their completions.
