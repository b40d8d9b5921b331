//! Drawing a case from a seed. Only the size of a case decides whether it is drawn again.

use bbgalois::{BlackBox, Control, Curve, Element, Int, NumberField, Prime};
use bbgalois_arith::{Primality, Rng, primality};
use serde_json::json;

/// The fields over which the rarer images mod 3 occur.
const SPECIAL_FIELDS: [&str; 2] = ["x^2 + x + 1", "x^2 + 1"];

pub struct Case {
    pub polynomial: String,
    pub field: NumberField,
    pub s: Vec<Prime>,
    /// A curve, and the prime ℓ at which it is a black box.
    pub curve: Option<(Curve, u32)>,
}

/// How large a curve's field and S may be.
#[derive(Clone, Copy)]
pub struct Size {
    /// The most that K(S,2)_u has for its rank, about.
    pub rank: usize,
    /// A bound on the logarithms of K's discriminant and of the norm of S, added.
    pub logarithm: f64,
}

fn between(rng: &mut Rng, bound: usize) -> i64 {
    rng.below(2 * bound + 1) as i64 - bound as i64
}

impl Case {
    /// A field and a set S.
    pub fn with_s(rng: &mut Rng, max_degree: usize) -> Self {
        let degree = 1 + rng.below(max_degree);
        if degree <= 2 && rng.below(12) == 0 {
            return Self::large(rng, degree);
        }
        let (polynomial, field) = field(rng, degree, false);
        Case { s: prime_set(rng, &field), polynomial, field, curve: None }
    }

    /// A curve over a field of this degree, from a family with some kind of image or graph at ℓ.
    pub fn with_curve(rng: &mut Rng, degree: usize, ell: u32, size: Size) -> Self {
        // A family is kept for many draws, or else those with few small curves would be rare.
        const DRAWS: usize = 60;
        loop {
            let (family, is_special) = (rng.below(9), ell == 3 && degree == 2 && rng.below(3) > 0);
            for _ in 0..DRAWS {
                let special = SPECIAL_FIELDS[rng.below(3) / 2];
                let (polynomial, field) = match NumberField::parse(special) {
                    Ok(field) if is_special => (special.to_owned(), field),
                    _ => field(rng, degree, true),
                };
                let Some(curve) = curve(rng, &field, ell, family) else { continue };
                let (s, (real, complex)) = (curve.ramified_primes().to_vec(), field.signature());
                let norms: f64 = s.iter().map(|prime| prime.norm().ln()).sum();
                if s.len() + real + complex <= size.rank
                    && norms + field.discriminant().ln() <= size.logarithm
                {
                    return Case { polynomial, field, s, curve: Some((curve, ell)) };
                }
            }
        }
    }

    /// A curve over Q with an isogeny of degree ℓ, twisted so as to have too many bad primes for the
    /// auxiliary fields.
    pub fn with_many_primes(rng: &mut Rng, ell: u32) -> Self {
        const PRIMES: usize = 15;
        let field = NumberField::rationals();
        let d = field
            .primes()
            .take(PRIMES)
            .fold(field.integer(1), |d, p| d * field.integer(p.norm().clone()));
        loop {
            let [s, t] = [(); 2].map(|()| field.integer(between(rng, 9)));
            let coefficients = match ell {
                2 => family_at_2(&field, 3, [s * &d, t * d.pow(2), d.clone(), d.clone()]),
                _ => family_at_3(&field, 4, [s, t, d.clone(), d.clone()]),
            };
            if let Some(curve) = black_box(&field, &coefficients, ell) {
                let s = curve.ramified_primes().to_vec();
                return Case { polynomial: "x".to_owned(), field, s, curve: Some((curve, ell)) };
            }
        }
    }

    /// A prime of about 22 digits, in S over Q or in the discriminant of a quadratic field.
    fn large(rng: &mut Rng, degree: usize) -> Self {
        let mut p = (Int::ONE << 70) + rng.int_below(&(Int::ONE << 74));
        while primality(&p) == Primality::Composite {
            p += 1;
        }
        let polynomial = if degree == 1 {
            "x".to_owned()
        } else {
            format!("x^2 + ({})*{p}", [-2, -1, 1, 3][rng.below(4)])
        };
        let field = NumberField::parse(&polynomial).expect("p is no square");
        let mut s = prime_set(rng, &field);
        s.truncate(1);
        s.extend(field.primes_above(p).into_iter().flatten());
        Case { polynomial, field, s, curve: None }
    }

    /// The case as a line for `bbgalois batch`.
    pub fn job(&self) -> String {
        let job = match &self.curve {
            Some((curve, ell)) => {
                json!({"field": self.polynomial, "curve": curve.to_string(), "ell": ell})
            }
            None => {
                let s: Vec<String> = self.s.iter().map(Prime::label).collect();
                json!({"task": "test-sets", "field": self.polynomial, "S": s})
            }
        };
        job.to_string()
    }
}

fn field(rng: &mut Rng, degree: usize, small: bool) -> (String, NumberField) {
    loop {
        let polynomial = polynomial(rng, degree, small);
        if let Ok(field) = NumberField::parse(&polynomial)
            && field.discriminant().ln() <= 12.0 + 1.5 * degree as f64
        {
            return (polynomial, field);
        }
    }
}

/// A polynomial that is often sparse or even, not monic, not integral, or of a large index.
fn polynomial(rng: &mut Rng, degree: usize, small: bool) -> String {
    let bound = match (degree, small || rng.below(2) == 0) {
        (1 | 2, false) => 3000,
        (3, false) => 40,
        (4, false) | (1 | 2, true) => 12,
        (_, false) | (3, true) => 4,
        _ => 2,
    };
    let step = [1, 1, 1, 2, 3][rng.below(5)];
    let variable = match rng.below(6) {
        0 => format!("(x/{})", [2, 3, 4, 6, 35, 1_000_003][rng.below(6)]),
        1 => format!("({}*x + {})", 2 + rng.below(8), between(rng, 3)),
        _ => "x".to_owned(),
    };
    let leading = if rng.below(6) == 0 { 2 + rng.below(5) } else { 1 };
    (0..degree)
        .rev()
        .filter(|k| k % step == 0)
        .fold(format!("{leading}*{variable}^{degree}"), |sum, k| {
            format!("{sum} + ({})*{variable}^{k}", between(rng, bound))
        })
}

/// Up to four primes, mostly small, so that those above 2 and 3 are often there in part.
fn prime_set(rng: &mut Rng, field: &NumberField) -> Vec<Prime> {
    let mut s: Vec<Prime> = Vec::new();
    for _ in 0..rng.below(5) {
        let above = field
            .primes_above([2, 2, 2, 3, 3, 3, 5, 7, 11, 13, 31, 1009][rng.below(12)])
            .unwrap_or_default();
        let all = rng.below(3) == 0;
        let chosen = rng.below(above.len());
        s.extend(
            above
                .into_iter()
                .enumerate()
                .filter(|(i, _)| all || *i == chosen)
                .map(|(_, prime)| prime),
        );
    }
    s.sort();
    s.dedup();
    while s.iter().map(|prime| prime.norm().ln()).sum::<f64>() > 20.0 {
        s.pop();
    }
    s
}

/// A curve of one of the families, in a third of the cases in a scrambled model.
fn curve(rng: &mut Rng, field: &NumberField, ell: u32, family: usize) -> Option<Curve> {
    let (basis, scrambles) = (field.integral_basis(), rng.below(3) == 0);
    let mut small = || {
        let terms = if basis.len() == 1 { 6 } else { 1 + rng.below(3) };
        (0..terms)
            .fold(field.integer(0), |sum, _| sum + &basis[rng.below(basis.len())] * between(rng, 2))
    };
    let parameters = [small(), small(), small(), small()];
    let mut coefficients =
        if ell == 2 { family_at_2 } else { family_at_3 }(field, family, parameters);
    if scrambles {
        let (r, u) = (small() * small().inverse()?, small() * small().inverse()?);
        let [a1, a2, a3, a4, a6] = &coefficients;
        let shifted = [
            (a1.clone(), 1),
            (a2 + &r * 3, 2),
            (a3 + &r * a1, 3),
            (a4 + (a2 * 2 + &r * 3) * &r, 4),
            (a6 + ((&r + a2) * &r + a4) * &r, 6),
        ];
        coefficients = shifted.map(|(c, weight)| c * u.pow(weight));
    }
    black_box(field, &coefficients, ell)
}

/// `None` if the curve is singular.
fn black_box(field: &NumberField, coefficients: &[Element], ell: u32) -> Option<Curve> {
    Curve::new(field, coefficients, &[], &Control::default()).ok()?.at(ell).ok()
}

/// Two general curves, cyclic cubics, points of order 2 and 4, full 2-torsion, and j = 1728.
fn family_at_2(field: &NumberField, family: usize, [s, t, d, u]: [Element; 4]) -> [Element; 5] {
    let n = |n: i64| field.integer(n);
    let split = |s: Element, t: Element| [n(0), (&s + &t) * &d, n(0), s * t * &d * &d, n(0)];
    match family {
        0 => [u, d, s, t, n(0)],
        1 => [n(0), n(0), n(0), s, t],
        2 => [n(0), s.clone(), n(0), -s - n(3), n(1)],
        3 => [n(0), s, n(0), t, n(0)],
        4 => [n(1), s.clone(), s, n(0), n(0)],
        5 => split(s, t),
        6 => split(s.pow(2), t.pow(2)),
        7 => split(s.pow(4), t.pow(4)),
        _ => [n(0), n(0), n(0), s, n(0)],
    }
}

/// Three general curves, 3-isogenies of several shapes, the normalisers of the two Cartan subgroups, and
/// j = 1728.
fn family_at_3(field: &NumberField, family: usize, [s, t, d, u]: [Element; 4]) -> [Element; 5] {
    let n = |n: i64| field.integer(n);
    let torsion = |a1: Element, a3: Element| [a1, n(0), a3, n(0), n(0)];
    // The curve with j/(j − 1728) = f³/(g·h²).
    let twisted =
        |f: Element, g: Element, h: Element| [n(0), n(0), n(0), f * &g * -3, g.pow(2) * h * -2];
    match family {
        0 => [u, d, s, t, n(0)],
        1 => [n(1), s.clone(), s, n(0), n(0)],
        2 => torsion(s, t),
        3 => torsion(s, t.pow(3)),
        // A twist of the curve with a point of order 3.
        4 => [n(0), s.pow(2) * &d, n(0), &s * &t * d.pow(2) * 2, t.pow(2) * d.pow(3)],
        // j is a cube.
        5 => twisted(s.clone(), s.pow(3) - t.pow(3), n(1)),
        // j = 27 (s + 1)³ (s − 3)³ / s³.
        6 => twisted((&s + n(1)) * (&s - n(3)), s.pow(2) - &s * 6 - n(3), s.pow(2) + n(3)),
        7 => [n(0), n(0), n(1), s, t],
        _ => [n(0), n(0), n(0), s, n(0)],
    }
}
