//! Polynomials over Z: remainders and factors. Coefficients come lowest first.

pub use crate::matrix::convolution as mul;
use crate::poly_mod::PolyRing;
use crate::{Control, Int, Primality, TimedOut, Vector, matrix, primality};

/// How many primes are tried for one with few factors.
const PRIMES_TRIED: usize = 12;
/// A prime that seldom divides a discriminant, and is still small enough for words.
const LARGE_PRIME: u32 = (1 << 26) - 5;

/// The greatest common divisor of the entries.
pub fn content(f: &[Int]) -> Int {
    f.iter().fold(Int::ZERO, |g, c| g.gcd(c))
}

/// `f` divided by its content.
pub fn primitive_part(f: &[Int]) -> Vector {
    let content = content(f).max(Int::ONE);
    f.iter().map(|c| c / &content).collect()
}

/// The derivative.
pub fn derivative(f: &[Int]) -> Vector {
    f.iter().enumerate().skip(1).map(|(i, c)| c * Int::from(i)).collect()
}

/// The monic polynomial whose roots have these `sums` of their first, second, … powers (Newton).
pub fn from_power_sums(sums: &[Int]) -> Vector {
    let n: usize = sums.len();
    let mut f: Vector = matrix::axis(n + 1, n, Int::ONE);
    for k in 1..=n {
        f[n - k] = -matrix::dot(&f[n - k + 1..], sums) / Int::from(k);
    }
    f
}

/// The quotient of `f` by the monic `g`, and the remainder with as many entries as the degree of `g`.
pub fn divide(f: &[Int], g: &[Int]) -> (Vector, Vector) {
    let (n, mut rest) = (g.len() - 1, Vector::from(f));
    rest.resize(f.len().max(n), Int::ZERO);
    for top in (n..rest.len()).rev() {
        let c = -&rest[top];
        matrix::add_multiple(&mut rest[top - n..top], &c, g);
    }
    (rest.drain(n..).collect(), rest)
}

/// x·`f` modulo the monic `g`, where `f` has as many entries as the degree of `g`.
pub fn times_x(f: &[Int], g: &[Int]) -> Vector {
    let mut product = Vector::from(f);
    product.rotate_right(1);
    let top: Int = -std::mem::take(&mut product[0]);
    matrix::add_multiple(&mut product, &top, g);
    product
}

/// The matrix of multiplication by `f` modulo the monic `g`.
pub fn multiplication(f: &[Int], g: &[Int]) -> Vec<Vector> {
    std::iter::successors(Some(divide(f, g).1), |row| Some(times_x(row, g)))
        .take(g.len() - 1)
        .collect()
}

/// The lowest digits in base `p` of the coefficients: first all the last digits, and so on.
pub fn digits(f: &[Int], p: &Int, count: usize) -> Vector {
    let shifted = |g: &Vector| Some(matrix::map(g, |c| c.div_floor(p)));
    let quotients = std::iter::successors(Some(Vector::from(f)), shifted);
    quotients.take(count).flat_map(|g| matrix::map(&g, |c| c.modulo(p))).collect()
}

/// A positive multiple of the remainder of `f` by `g`; the remainder itself if `g` is monic.
pub fn remainder(f: &[Int], g: &[Int]) -> Vector {
    let mut f = Vector::from(f);
    let (lead, lower) = (&g[g.len() - 1], &g[..g.len() - 1]);
    while f.len() >= g.len() || f.last().is_some_and(Int::is_zero) {
        let top = f.pop().unwrap_or_default();
        if !top.is_zero() {
            let top = if lead.is_negative() { -top } else { top };
            f.iter_mut().for_each(|c| *c *= lead.abs());
            let start = f.len() - lower.len();
            f[start..].iter_mut().zip(lower).for_each(|(c, d)| c.sub_mul(&top, d));
        }
    }
    f
}

/// Sturm's sequence, which ends in gcd(f, f′).
pub(crate) fn sturm_sequence(f: &[Int], control: &Control) -> Result<Vec<Vector>, TimedOut> {
    let mut sequence: Vec<Vector> = vec![f.into(), primitive_part(&derivative(f))];
    loop {
        control.check()?;
        let next = remainder(&sequence[sequence.len() - 2], &sequence[sequence.len() - 1]);
        if next.is_empty() {
            return Ok(sequence);
        }
        sequence.push(primitive_part(&next).iter().map(|c| -c).collect());
    }
}

/// gcd(f, f′) for a monic `f`, unless that is constant.
pub fn repeated_factor(f: &[Int], control: &Control) -> Result<Option<Vector>, TimedOut> {
    if PolyRing(&LARGE_PRIME.into()).is_squarefree(f) {
        return Ok(None);
    }
    Ok(sturm_sequence(f, control)?.pop().filter(|g| g.len() > 1))
}

/// A proper factor of the monic `f`, or `None` if it is irreducible (Zassenhaus).
pub fn proper_factor(f: &[Int], control: &Control) -> Result<Option<Vector>, TimedOut> {
    if let Some(common) = repeated_factor(f, control)? {
        return Ok(Some(common));
    }
    let (p, factors) = sparse_factorisation(f, control)?;
    if factors.len() == 1 {
        return Ok(None);
    }
    // Mignotte: the coefficients of a factor are below 2^degree times the length of f.
    let bound = f.iter().map(Int::abs).sum::<Int>() << f.len() as u32;
    let (mut lifted, mut modulus) = (Vec::new(), p.clone());
    for g in factors {
        let (g, reached) = hensel_lift(f, g, &p, &bound, control)?;
        lifted.push(g);
        modulus = reached;
    }
    for size in 1..=lifted.len() / 2 {
        if let Some(g) = recombine(f, &[Int::ONE], &lifted, size, &modulus, control)? {
            return Ok(Some(g));
        }
    }
    Ok(None)
}

/// A prime modulo which the squarefree `f` stays so and has few factors, and these factors.
fn sparse_factorisation(f: &[Int], control: &Control) -> Result<(Int, Vec<Vector>), TimedOut> {
    let (mut p, mut best, mut tried) = (Int::ONE, (Int::ONE, Vec::new()), 0);
    while tried < PRIMES_TRIED && best.1.len() != 1 {
        control.check()?;
        p += 1;
        let ring = PolyRing(&p);
        if primality(&p) == Primality::Proved && ring.is_squarefree(f) {
            let factors = ring.factor(f, f.len());
            if tried == 0 || factors.len() < best.1.len() {
                best = (p.clone(), factors.into_iter().map(|(g, _)| g).collect());
            }
            tried += 1;
        }
    }
    Ok(best)
}

/// Lifts the simple factor `g` of `f` mod p to the first power of p above `bound`.
fn hensel_lift(
    f: &[Int],
    mut g: Vector,
    p: &Int,
    bound: &Int,
    control: &Control,
) -> Result<(Vector, Int), TimedOut> {
    let (ring, start, mut modulus) = (PolyRing(p), g.clone(), p.clone());
    let inverse = ring.inverse(&ring.quotient(f, &start), &start);
    while modulus <= *bound {
        control.check()?;
        let next = &modulus * p;
        let error: Vector =
            PolyRing(&next).rem(f.into(), &g).iter().map(|c| c / &modulus).collect();
        let correction = ring.mul_rem(&error, &inverse, &start);
        g.iter_mut().zip(&correction).for_each(|(c, d)| c.add_mul(d, &modulus));
        modulus = next;
    }
    Ok((g, modulus))
}

/// A divisor of `f` that is `product` times `size` of the `factors`, modulo `modulus`.
fn recombine(
    f: &[Int],
    product: &[Int],
    factors: &[Vector],
    size: usize,
    modulus: &Int,
    control: &Control,
) -> Result<Option<Vector>, TimedOut> {
    if size == 0 {
        control.check()?;
        let g: Vector = product.iter().map(|c| c.centered(modulus)).collect();
        let plausible = g[0].is_zero() || f[0].div_exact(&g[0]).is_some();
        return Ok((plausible && remainder(f, &g).is_empty()).then_some(g));
    }
    for (i, g) in factors.iter().enumerate() {
        let product = PolyRing(modulus).mul(product, g);
        if let Some(found) = recombine(f, &product, &factors[i + 1..], size - 1, modulus, control)?
        {
            return Ok(Some(found));
        }
    }
    Ok(None)
}
