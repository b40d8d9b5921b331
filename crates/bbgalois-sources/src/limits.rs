//! The largest inputs that the sources take.

/// The weight of a form.
pub const WEIGHT: u32 = 1000;
/// The n of values known modulo λ^n.
pub const PRECISION: u32 = 100_000;
/// Points are counted over fields with fewer than 2 to this power of elements.
pub const COUNTING_BITS: u64 = 72;
/// The size in bytes of a table's file, or of one job.
pub const FILE_BYTES: usize = 64 << 20;
/// The number of eigenvalues in one list by primes.
pub const EIGENVALUES: usize = 100_000;
/// The exponent of q in a q-expansion.
pub const SERIES_TERMS: u64 = 1_000_000;
/// The level of a classical newform whose character is stated on generators, or is not real.
pub const CHARACTER_LEVEL: u64 = 1_000_000;
