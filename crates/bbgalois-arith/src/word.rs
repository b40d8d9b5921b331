//! Modular arithmetic in one machine word. Arguments are already reduced.

/// `a * b mod m`.
#[inline]
pub fn mul_mod(a: u64, b: u64, m: u64) -> u64 {
    match (a | b | m) >> 16 {
        0 => u64::from((a * b) as u32 % m as u32),
        1..=0xffff => a * b % m,
        _ => (u128::from(a) * u128::from(b) % u128::from(m)) as u64,
    }
}

/// `a^exponent mod m`, for `m` ≥ 2.
pub fn pow_mod(a: u64, exponent: u64, m: u64) -> u64 {
    crate::power(&a, &exponent.into(), 1, |&x, &y| mul_mod(x, y, m))
}

/// The Jacobi symbol (a | n), for odd `n`.
pub fn jacobi(mut a: u64, mut n: u64) -> i32 {
    let mut flips = 0;
    while a != 0 {
        let twos = a.trailing_zeros();
        a >>= twos;
        flips ^= u64::from(twos) & ((n >> 1) ^ (n >> 2));
        if a < n {
            flips ^= (a & n) >> 1;
            std::mem::swap(&mut a, &mut n);
        }
        a -= n;
    }
    match (n, flips & 1) {
        (1, 0) => 1,
        (1, _) => -1,
        _ => 0,
    }
}

/// The inverse of an odd number modulo 2^128.
pub fn two_adic_inverse(a: u64) -> u128 {
    let a = u128::from(a);
    // Newton's iteration doubles the 3 correct bits that `a` has as its own inverse.
    (0..6).fold(a, |x, _| x.wrapping_mul(2u128.wrapping_sub(a.wrapping_mul(x))))
}
