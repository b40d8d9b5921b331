//! Fields of coefficients, against the maximal orders of the same fields.

use bbgalois_arith::Rng;
use bbgalois_nf::{Coefficient, CoefficientField, Control, Error, Int, LocalRing, NumberField};

fn field(text: &str) -> CoefficientField {
    CoefficientField::parse(text, &Control::default()).unwrap()
}

/// Products of a few polynomials that are close to each other, plus a small error: they have a large
/// index at ℓ, and primes of every kind above it.
fn random_field(rng: &mut Rng, ell: usize) -> Option<(CoefficientField, NumberField)> {
    let mut small =
        |scale: usize| (rng.below(7) as i64 - 3) * ell.pow(rng.below(scale) as u32) as i64;
    let inner = format!("(a^2 + ({})*a + ({}))", small(3), small(3));
    let first = match small(1) {
        ..-1 => format!("({inner}^2 + ({})*{inner} + ({})*a + ({}))", small(4), small(4), small(5)),
        -1 | 0 => format!("(a^3 + ({})*a + ({}))", small(3), small(4)),
        _ => inner,
    };
    let leading = if small(1) == 3 { ell } else { 1 };
    let text =
        format!("{first}*({leading}*a + ({}))^{} + ({})", small(3), small(1).abs() % 3, small(7));
    Some((
        CoefficientField::parse(&text, &Control::default()).ok()?,
        NumberField::parse(&text).unwrap(),
    ))
}

fn random_element(rng: &mut Rng, e: &CoefficientField, ell: usize) -> Coefficient {
    let coefficients: Vec<Int> = (0..e.degree()).map(|_| Int::from(rng.below(19)) - 9).collect();
    e.from_powers(&coefficients, &Int::from(5 * ell.pow(rng.below(3) as u32))).unwrap()
}

#[test]
fn primes_labels_and_valuations_are_those_of_the_maximal_order() {
    let (mut rng, control, mut indices) = (Rng::new(1), Control::default(), Vec::new());
    for case in 0..600 {
        let ell = 2 + case % 2;
        let Some((e, k)) = random_field(&mut rng, ell) else { continue };
        let mut primes = k.primes_above(ell as u32).unwrap();
        let degrees: Vec<usize> = primes.iter().map(|prime| prime.residue_degree()).collect();
        assert_eq!(e.residue_degrees(ell as u32, &control).unwrap(), degrees, "{e}");
        primes.retain(|prime| prime.residue_degree() == 1);
        let lambdas = e.lambdas(ell as u32, &control).unwrap();
        assert_eq!(lambdas.len(), primes.len(), "{e}");
        for (lambda, prime) in lambdas.iter().zip(&primes) {
            indices.push((ell, lambda.ramification_index()));
            assert_eq!(lambda.ramification_index(), prime.ramification_index(), "{e}");
            assert_eq!(k.prime(&lambda.to_string()).unwrap(), *prime, "{e}");
            let theirs = format!("({ell}, {})", prime.generator());
            for name in [theirs, lambda.label(), lambda.to_string()] {
                assert_eq!(e.lambda(&name, ell as u32, &control).unwrap(), *lambda, "{e}");
            }
            for _ in 0..6 {
                let x = random_element(&mut rng, &e, ell);
                let same = k.element(&x.to_string()).unwrap();
                assert_eq!(e.trace(&x).coefficients(), (vec![same.trace().0], same.trace().1));
                assert_eq!(lambda.valuation(&x), prime.valuation(&same), "{x} in {e}");
                let residue = prime.reduce(&same).map(|r| r.coordinate(0));
                assert_eq!(lambda.residue(&x).map(Int::from), residue, "{x} in {e}");
            }
        }
    }
    assert!([2, 3].iter().all(|&ell| (1..=4).all(|e| indices.contains(&(ell, e)))), "{indices:?}");
}

#[test]
fn the_local_ring_is_a_quotient_of_the_integers_at_lambda() {
    let (mut rng, control) = (Rng::new(2), Control::default());
    for case in 0..200 {
        let ell = 2 + case % 2;
        let Some((e, _)) = random_field(&mut rng, ell) else { continue };
        for lambda in e.lambdas(ell as u32, &control).unwrap() {
            let precision = [9, 150][case / 2 % 2];
            let ring = LocalRing::new(&lambda, precision);
            let mut integral = std::iter::repeat_with(|| random_element(&mut rng, &e, ell))
                .filter(|x| !x.is_zero())
                .map(|x| if lambda.residue(&x).is_some() { x } else { x.inverse().unwrap() });
            let (x, y) = (integral.next().unwrap(), integral.next().unwrap());
            let product = ring.mul(&ring.image(&x), &ring.image(&y));
            assert_eq!(product, ring.image(&(&x * &y)), "{e}");
            assert!(lambda.congruent(&ring.lift(&product), &(&x * &y), Some(precision)), "{e}");
            let shifted = ring.mul(&ring.image(&x), &ring.pi_power(7));
            assert_eq!(ring.digit(7)(&shifted), lambda.residue(&x), "{e}");
            assert_eq!(ring.digit(8)(&shifted).is_some(), lambda.residue(&x) == Some(0), "{e}");
            let unit =
                ring.add_multiple(&ring.one(), 1, &ring.mul(&ring.image(&y), &ring.pi_power(1)));
            let exponent = Int::from(ell).pow(LocalRing::unit_exponent(&lambda, precision));
            assert!(ring.congruent(&ring.pow(&unit, &exponent), &ring.one(), precision), "{e}");
        }
    }
}

#[test]
fn an_ideal_that_is_not_such_a_prime_is_refused() {
    // Here 2 is a prime of degree 1 times one of degree 2.
    let (e, control) = (field("b^3 - 4*b - 1"), Control::default());
    for text in ["(2, b + 1)", "b + 1", "[2, 2, b - 1]", "(6, b + 1, b^2 + b)"] {
        assert_eq!(e.lambda(text, 2, &control).unwrap().to_string(), "(2, b + 1)");
    }
    for text in
        ["2", "(2, b^2 + b + 1)", "(4, (b + 1)^2)", "b + 3", "(2, b)", "(b + 1)/3", "0", "2.2"]
    {
        let message = e.lambda(text, 2, &control).unwrap_err().to_string();
        assert!(message.ends_with("which has 2.1 = (2, b + 1)"), "{text}: {message}");
    }
    assert!(matches!(e.lambdas(5, &control), Err(Error::Invalid(_))));
    assert!(matches!(CoefficientField::parse("y^2 - 4", &control), Err(Error::Reducible { .. })));
    assert!(e.element("a + 1").is_err() && CoefficientField::rationals().element("x").is_err());
}

#[test]
fn elements_are_exact_for_any_polynomial() {
    let e = field("6*beta^2 - beta/2 - 1");
    let x = e.element("(beta^3 + 1)/(2 beta - 1)").unwrap();
    assert_eq!(e.element(&x.to_string()).unwrap(), x);
    assert_eq!((&x * e.element("2*beta - 1").unwrap()).to_string(), "25/144*beta + 73/72");
    assert_eq!(e.trace(&e.generator()).to_string(), "1/12");
    assert_eq!(e.element("12*beta^2 - beta").unwrap().as_integer(), Some(&Int::from(2)));
}

#[test]
fn automorphisms_are_counted_rightly() {
    let cyclotomic_33 = "(z^20-z^19+z^17-z^16+z^14-z^13+z^11-z^10+z^9-z^7+z^6-z^4+z^3-z+1)";
    let four_square_roots = "b^16 - 136*b^14 + 6476*b^12 - 141912*b^10 + 1513334*b^8 - 7453176*b^6 \
                             + 13950764*b^4 - 5596840*b^2 + 46225";
    let cases = [("b", 1), ("3*b^2 - 2", 2), ("b^3 - 2", 1), ("b^4 - 2", 2), ("b^20 - b - 1", 1)];
    for (text, count) in cases.into_iter().chain([(cyclotomic_33, 20), (four_square_roots, 16)]) {
        let e = field(text);
        let maps = e.isomorphisms(&e, &Control::default()).unwrap();
        assert_eq!((maps.len(), maps[0].is_identity()), (count, true), "{text}");
    }
}

#[test]
fn isomorphisms_carry_elements_and_primes() {
    let control = Control::default();
    // c = b² + b, by resultants.
    let (e, other) = (field("b^4 - 17"), field("c^4 - 34*c^2 - 68*c + 272"));
    let maps = other.isomorphisms(&e, &control).unwrap();
    assert_eq!(
        maps.iter().map(ToString::to_string).collect::<Vec<_>>(),
        ["c -> b^2 - b", "c -> b^2 + b"]
    );
    for map in maps {
        let x = other.element("(c^3 + 6*c)/8").unwrap();
        assert_eq!(map.inverse().apply(&map.apply(&x)), x);
        for lambda in other.lambdas(2, &control).unwrap() {
            let image = map.carry(&lambda, &control).unwrap();
            assert_eq!(image.valuation(&map.apply(&x)), lambda.valuation(&x));
            assert_eq!(map.inverse().carry(&image, &control).unwrap(), lambda);
        }
    }
    // The first two have the same zeta function.
    for (left, right) in [("b^8 - 3", "b^8 - 48"), ("b^2 - 2", "b^2 - 3"), ("b", "b^2 - 2")] {
        assert!(field(left).isomorphisms(&field(right), &control).unwrap().is_empty());
    }
}

#[test]
fn every_prime_reduces_as_in_the_ring_of_integers() {
    let control = Control::default();
    let fields =
        ["x", "x^2 - 125", "x^3 - x^2 + 2*x + 8", "x^6 + 108", "10*x^4 - 7*x + 50", "x^8 + 7^4"];
    for (text, ell) in fields.into_iter().flat_map(|text| [2, 3, 5, 7, 31].map(|ell| (text, ell))) {
        let e = CoefficientField::parse(text, &control).unwrap();
        let k = bbgalois_nf::NumberField::parse(text).unwrap();
        let in_e = |x: &bbgalois_nf::Element| {
            let (coefficients, denominator) = x.coefficients();
            e.from_powers(&coefficients, &denominator).unwrap()
        };
        let (primes, mut seen) = (e.primes_above(ell, &control).unwrap(), Vec::new());
        for prime in &primes {
            let twin = k.prime(&prime.to_string().replace('x', "a")).unwrap();
            let field = prime.residue_field();
            assert_eq!(field.order(), twin.norm(), "{prime} in {text}");
            let reduce = |x: &bbgalois_nf::Element| prime.reduce(&in_e(x)).unwrap();
            assert!(reduce(&twin.generator()).is_zero());
            assert_eq!(reduce(&k.integer(1)), field.one());
            let basis = k.integral_basis();
            for (x, y) in basis.iter().zip(basis.iter().rev()) {
                assert_eq!(reduce(&(x * y)), field.mul(&reduce(x), &reduce(y)));
            }
            assert_eq!(prime.reduce(&in_e(&twin.inverse_uniformizer())), None);
            seen.push(twin);
        }
        seen.sort();
        assert_eq!(seen, k.primes_above(ell).unwrap(), "{ell} in {text}");
    }
    assert!(CoefficientField::rationals().primes_above(6, &control).is_err());
}

#[test]
fn long_work_on_a_field_of_large_height_can_be_stopped() {
    let stopped = Control::default().with_timeout(std::time::Duration::ZERO);
    let e = field("(b - 1)^32 - 2*3^500");
    assert_eq!(e.residue_degrees(3, &stopped), Err(Error::TimedOut));
    assert_eq!(e.lambdas(3, &stopped), Err(Error::TimedOut));
    assert_eq!(e.isomorphisms(&e, &stopped), Err(Error::TimedOut));
    let k = NumberField::parse("x^5 - x - 1").unwrap();
    assert!(k.primes_above_with(&((Int::ONE << 521) - 1), 5, &stopped).is_err());
}

#[test]
fn a_prime_of_great_depth_has_its_generator_and_its_valuations() {
    let e = field("(b - 1)^32 - 2*3^501 + 3^510*b^7");
    let lambda = e.lambdas(3, &Control::default()).unwrap().remove(0);
    assert_eq!(lambda.valuation(&lambda.generators()[1]), Some(1));
    assert_eq!(lambda.valuation(&e.element("b - 1").unwrap()), Some(501));
}
