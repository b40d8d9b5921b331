//! Modular arithmetic in one machine word. Arguments are already reduced.

/// `a * b mod m`.
#[inline]
pub fn mul_mod(a: u64, b: u64, m: u64) -> u64 {
    match (a | b | m) >> 16 {
        0 => u64::from((a as u32).wrapping_mul(b as u32) % m as u32),
        1..=0xffff => a.wrapping_mul(b) % m,
        _ => (u128::from(a) * u128::from(b) % u128::from(m)) as u64,
    }
}

/// `a^exponent mod m`, for `m` ≥ 2.
///
/// Unlike [`power`](crate::power), this takes no branch on the exponent's bits, which in so
/// short a loop would cost more than the products.
#[inline]
pub fn pow_mod(mut a: u64, mut exponent: u64, m: u64) -> u64 {
    let mut product: u64 = 1;
    while exponent != 0 {
        product = mul_mod(product, std::hint::select_unpredictable(exponent & 1 == 1, a, 1), m);
        (a, exponent) = (mul_mod(a, a, m), exponent >> 1);
    }
    product
}

/// The inverse of `a` modulo `m`, if there is one.
#[inline]
pub fn inv_mod(a: u32, m: u32) -> Option<u32> {
    let (mut r, mut next_r, mut u, mut next_u): (u32, u32, i64, i64) = (m, a, 0, 1);
    while next_r != 0 {
        (u, next_u) = (next_u, u - i64::from(r / next_r) * next_u);
        (r, next_r) = (next_r, r % next_r);
    }
    (r == 1).then_some(if u < 0 { u + i64::from(m) } else { u } as u32)
}

/// A square root of `a` modulo the odd prime `p`, if there is one (Tonelli and Shanks).
pub fn sqrt_mod(a: u64, p: u64) -> Option<u64> {
    let twos: u32 = (p - 1).trailing_zeros();
    let half: u64 = pow_mod(a, p >> (twos + 1), p);
    // Invariant: root² = a·error.
    let mut root: u64 = mul_mod(a, half, p);
    let mut error: u64 = mul_mod(root, half, p);
    let is_one_after =
        |x: u64, squarings: u32| (0..squarings).fold(x, |y, _| mul_mod(y, y, p)) == 1;
    if error <= 1 {
        return Some(root);
    } else if !is_one_after(error, twos - 1) {
        return None;
    }
    let mut step: u64 = pow_mod(non_square(p), p >> twos, p);
    for i in (1..twos).rev() {
        let square: u64 = mul_mod(step, step, p);
        if !is_one_after(error, i - 1) {
            (root, error) = (mul_mod(root, step, p), mul_mod(error, square, p));
        }
        step = square;
    }
    Some(root)
}

/// A residue that is not a square modulo the odd prime `p`.
#[inline]
pub(crate) fn non_square(p: u64) -> u64 {
    // By reciprocity, (z | p) = (p | z) for p ≡ 1 mod 4.
    match (p % 8, p % 3, p % 5) {
        (3 | 7, ..) => p - 1,
        (5, ..) => 2,
        (_, 2, _) => 3,
        (.., 2 | 3) => 5,
        _ => (7..p).step_by(2).find(|&z| jacobi(p % z, z) == -1).unwrap_or(0),
    }
}

/// The Jacobi symbol (a | n), for odd `n`.
pub fn jacobi(mut a: u64, mut n: u64) -> i32 {
    let mut flips = 0;
    while a != 0 {
        let twos = a.trailing_zeros();
        a >>= twos;
        flips ^= u64::from(twos) & ((n >> 1) ^ (n >> 2));
        flips ^= u64::from(a < n) & ((a & n) >> 1);
        (a, n) = (a.abs_diff(n), a.min(n));
    }
    match (n, flips & 1) {
        (1, 0) => 1,
        (1, _) => -1,
        _ => 0,
    }
}

/// The inverse of an odd number modulo 2^64.
#[inline]
pub fn wrapping_inverse(a: u64) -> u64 {
    // Newton's iteration doubles the 5 correct bits of 3a xor 2.
    (0..4).fold(a.wrapping_mul(3) ^ 2, |x, _| x.wrapping_mul(2u64.wrapping_sub(a.wrapping_mul(x))))
}
