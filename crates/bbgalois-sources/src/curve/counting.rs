//! Counting the points of an elliptic curve over a finite field of order q.

use bbgalois_arith::Rng;
use bbgalois_nf::{Control, FiniteField, Int, Residue};

use super::arithmetic::{Arithmetic, Words};
use super::group::Group;
use crate::{Error, limits};

/// Odd prime fields below this size are run through with a table of squares, which is quicker there.
const TABULATED: u64 = 1500;
/// Above this size, the orders of points on a curve and its twist always fix the trace (Mestre's
/// argument, as sharpened by Cremona and Sutherland). If they did not, the result would be an error.
const ENUMERATED: u64 = 49;
/// Random points to try. Two or three nearly always do.
const TRIES: usize = 1000;

/// q + 1 minus the number of points, for the coefficients `[a1, a2, a3, a4, a6]` of a smooth curve.
pub(super) fn trace(k: &FiniteField, a: &[Residue; 5], control: &Control) -> Result<Int, Error> {
    if k.order().bits() > limits::COUNTING_BITS {
        return Err(Error::limit(format!(
            "points are counted only at primes of norm below 2^{}",
            limits::COUNTING_BITS
        )));
    }
    if let Some(words) = Words::<1>::new(k) {
        let curve = group(&words, a);
        return match k.order().to_u64() {
            Some(p @ 3..TABULATED) => {
                Ok(tabulate(p, curve.f.map(|[c]| words.reduce(c.into()).into())).into())
            }
            _ => count(&curve, control),
        };
    }
    match Words::<2>::new(k) {
        Some(words) => count(&group(&words, a), control),
        None => count(&group(k, a), control),
    }
}

fn group<'a, A: Arithmetic>(k: &'a A, a: &[Residue; 5]) -> Group<'a, A> {
    Group::new(k, a.each_ref().map(|c| k.convert(c)))
}

fn count<A: Arithmetic>(curve: &Group<A>, control: &Control) -> Result<Int, Error> {
    match curve.k.field().order().to_u64() {
        Some(q @ ..=ENUMERATED) => Ok(enumerate(curve, q).into()),
        _ => from_orders(curve, control),
    }
}

/// For y² = x³ + c₂x² + c₁x + c₀ over F_p.
fn tabulate(p: u64, [c0, c1, c2]: [u64; 3]) -> i64 {
    let add = |a: u64, b: u64| if a + b >= p { a + b - p } else { a + b };
    let (mut symbols, mut square) = (vec![-1i8; p as usize], 0);
    for x in 0..p / 2 {
        square = add(square, 2 * x + 1);
        symbols[square as usize] = 1;
    }
    symbols[0] = 0;
    // The value and its finite differences.
    let (mut d, mut sum) = ([c0, (1 + c2 + c1) % p, (6 + 2 * c2) % p, 6 % p], 0);
    for _ in 0..p {
        sum -= i64::from(symbols[d[0] as usize]);
        d = [add(d[0], d[1]), add(d[1], d[2]), add(d[2], d[3]), d[3]];
    }
    sum
}

fn enumerate<A: Arithmetic>(curve: &Group<A>, q: u64) -> i64 {
    (0..q).filter_map(|n| curve.fibre(&curve.k.numbered(n))).map(|(_, sign)| -sign).sum()
}

/// Narrows Hasse's interval to one trace, in about q^(1/4) steps. The traces that are still possible
/// form an arithmetic progression.
fn from_orders<A: Arithmetic>(curve: &Group<A>, control: &Control) -> Result<Int, Error> {
    let (k, mut rng) = (curve.k.field(), Rng::new(1));
    let bound = (k.order() * 4).root(2);
    let (mut first, mut gap, mut count) = (-&bound, Int::ONE, 2 * bound.mod_u64(u64::MAX) + 1);
    for _ in 0..TRIES {
        let x = curve.k.convert(&k.element(|_| rng.int_below(k.characteristic())));
        let Some((d, sign)) = curve.fibre(&x) else { continue };
        // The twist has q + 1 − sign·trace points.
        let (twist, point) = curve.twist_through(x, &d);
        let target = twist.times(&(k.order() + 1 - &first * sign), &point);
        match twist.logs(&twist.times(&(&gap * sign), &point), target, count, control)?[..] {
            [n] => return Ok(first + gap * Int::from(n)),
            [n, next] => {
                first += &gap * Int::from(n);
                gap *= Int::from(next - n);
                count = (count - 1 - n) / (next - n) + 1;
            }
            _ => break,
        }
    }
    Err(bbgalois_nf::Error::Internal("the orders of points do not fix the trace").into())
}

#[cfg(test)]
mod tests {
    use bbgalois_nf::NumberField;

    use super::super::reduction::IntegralModel;
    use super::*;

    #[test]
    fn every_method_agrees_with_enumeration() {
        let (mut rng, control, mut large) = (Rng::new(7), Control::default(), [0, 0]);
        // 2 is inert in the last three.
        for polynomial in ["x", "x^2 + 1", "x^3 - x - 1", "x^6 + x + 1", "x^7 + x + 1"] {
            let field = NumberField::parse(polynomial).unwrap();
            for prime in field.primes_up_to(400) {
                let (k, q) = (prime.residue_field(), prime.norm().to_u64().unwrap());
                // The zeros give j = 0 and j = 1728, whose groups are the furthest from cyclic.
                let masks = [[1; 5], [0, 0, 1, 0, 1], [0, 0, 0, 1, 0], [0, 0, 1, 0, 0]];
                for mask in masks.repeat(if q % 2 == 0 { 10 } else { 1 }) {
                    let a = mask.map(|m| k.element(|_| rng.int_below(k.characteristic()) * m));
                    let model = IntegralModel::new(&field, &a.each_ref().map(|c| prime.lift(c)));
                    if model.is_ok_and(|model| {
                        prime.valuation(model.equation.discriminant()) == Some(0)
                    }) {
                        let expected = enumerate(&group(k, &a), q);
                        assert_eq!(trace(k, &a, &control), Ok(expected.into()), "{a:?} in F_{q}");
                        large[q as usize % 2] += usize::from(q > ENUMERATED);
                    }
                }
            }
        }
        assert!(large[0] > 40 && large[1] > 500, "{large:?}");
    }
}
