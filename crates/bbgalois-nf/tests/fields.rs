//! Orders, primes and labels.

use std::collections::HashSet;

use bbgalois_arith::Rng;
use bbgalois_nf::{Control, Cubic, Element, Error, Ideal, Int, NumberField};

fn fixtures() -> impl Iterator<Item = (NumberField, Vec<&'static str>)> {
    let rows =
        include_str!("../../../fixtures/fields.tsv").lines().filter(|line| !line.starts_with('#'));
    rows.map(|line| line.split('\t').collect::<Vec<_>>()).map(|row| (row[0].parse().unwrap(), row))
}

fn random(field: &NumberField, rng: &mut Rng) -> Element {
    let terms = field.integral_basis().into_iter().map(|b| b * (rng.below(9) as i64 - 4));
    let sum = terms.fold(field.integer(0), |sum, term| sum + term);
    if sum.is_zero() { field.integer(6) } else { sum }
}

#[test]
fn discriminants_and_small_primes_are_those_of_pari() {
    for (field, row) in fixtures() {
        assert_eq!(field.discriminant().to_string(), row[1], "{field}");
        assert_eq!(field.signature().0.to_string(), row[2], "{field}");
        let primes = field.prime_set(&["210"], &Control::default()).unwrap();
        let shapes: Vec<_> =
            primes.iter().map(|p| [p.norm().clone(), p.ramification_index().into()]).collect();
        assert_eq!(format!("{shapes:?}"), row[3], "{field}");
    }
}

#[test]
fn a_prime_is_found_again_by_its_label_and_by_its_generators() {
    for (field, _) in fixtures() {
        let primes: Vec<_> = field.primes().take(25).collect();
        assert!(primes.is_sorted());
        for prime in primes {
            assert_eq!(field.prime(&prime.label()).unwrap(), prime);
            let generators = format!("({}, {})", prime.characteristic(), prime.generator());
            assert_eq!(field.prime(&generators).unwrap(), prime, "{field}: {generators}");
        }
    }
}

#[test]
fn factorisation_reduction_and_printing_respect_arithmetic() {
    let (mut rng, control) = (Rng::new(3), Control::default());
    for (field, _) in fixtures() {
        for prime in field.primes().take(6) {
            let (x, y) = (random(&field, &mut rng), random(&field, &mut rng));
            let ideal = Ideal::generated_by(&field, std::slice::from_ref(&x), &control).unwrap();
            assert_eq!(ideal.norm(), Some(x.norm().0.abs()));
            let quotient = &x * y.inverse().unwrap();
            assert_eq!(field.element(&quotient.to_string()).unwrap(), quotient);
            let [v, w] = [&x, &y].map(|z| prime.valuation(z).unwrap());
            assert_eq!(prime.valuation(&quotient), Some(v - w));
            let [r, s] = [&x, &y].map(|z| prime.reduce(z).unwrap());
            assert_eq!(prime.reduce(&(&x * &y)), Some(prime.residue_field().mul(&r, &s)));
            assert_eq!(prime.reduce(&prime.lift(&r)), Some(r));
            assert_eq!(prime.quadratic_symbol(&x.pow(2)), Some(0));
            if let [Some(s), Some(t)] = [&x, &y].map(|z| prime.cubic_symbol(z)) {
                assert_eq!(prime.cubic_symbol(&(&x * &y)), Some((s + t) % 3));
                let cubic = Cubic::new(&field, [-&x, field.integer(0), field.integer(0)]).unwrap();
                assert!(cubic.root_count(&prime).is_none_or(|roots| (roots > 0) == (s == 0)));
            }
        }
    }
}

#[test]
fn labels_follow_the_lmfdb() {
    let label =
        |field: &str, prime: &str| NumberField::parse(field).unwrap().prime(prime).unwrap().label();
    assert_eq!(label("2.0.4.1", "2+i"), "5.1");
    assert_eq!(label("x^2+1", "1+2*a"), "5.2");
    assert_eq!(label("x^2+1", "[9, 3, 3]"), "9.1");
    assert_eq!(label("2.2.5.1", "[11, 11, phi + 3]"), "11.1");
    // 23 = p·q², and the unramified prime comes first.
    let cubic = NumberField::parse("x^3 - x^2 + 1").unwrap();
    assert_eq!(cubic.prime("23.2").unwrap().ramification_index(), 2);
    // The level of the paper's first Bianchi form.
    let (k, control) = (NumberField::parse("x^2+1").unwrap(), Control::default());
    assert_eq!(k.ideal("3140.3", &control), k.ideal("56+2i", &control));
}

#[test]
fn any_polynomial_gives_the_maximal_order() {
    let cases = [
        ("4*t^2 + 1", -4),
        ("x^2/3 + x/2 + 1", -39),
        ("x^2 + 10^40", -4),
        ("x^2 - 5*(10^30 + 57)^2*(10^20 + 39)^4", 5),
        ("x^3 - 2*1000003^3", -108),
        ("7*y - 3", 1),
    ];
    for (polynomial, discriminant) in cases {
        assert_eq!(
            *NumberField::parse(polynomial).unwrap().discriminant(),
            Int::from(discriminant)
        );
    }
}

#[test]
fn bad_text_is_refused_with_its_cause() {
    let nested = format!("{}x{}", "(".repeat(101), ")".repeat(101));
    let cases = [
        ("x^4 + 4", "reducible: it has the factor x^2"),
        ("x^2", "factor x"),
        ("x^33 - 2", "degree is above 32"),
        ("x + 2^100001", "exponent is above"),
        ("x + 10^10001", "more than 10000 digits"),
        ("x^2 + 10^251", "250"),
        (&nested, "nesting"),
        ("x^2 + 0.5", "decimal"),
        ("x^2 + y", "column 7"),
        ("2.0.12.1", "fundamental"),
    ];
    for (text, cause) in cases {
        let error = NumberField::parse(text).unwrap_err().to_string();
        assert!(error.contains(cause), "{text}: {error}");
    }
    let k = NumberField::parse("x^2 + 1").unwrap();
    for (text, cause) in
        [("5", "5.1 * 5.2"), ("5.3", "no ideal"), ("0", "is 0"), ("1/(a-a)", "zero"), ("b", "`b`")]
    {
        let error = k.prime(text).unwrap_err().to_string();
        assert!(error.contains(cause), "{text}: {error}");
    }
}

#[test]
fn random_text_never_panics_or_trips_a_check() {
    let tokens = [
        "x", "a", "i", "1", "2", "3", "12", "0", "+", "-", "*", "/", "^", "^2", "(", ")", ",", ".",
        "[", "]", " ", "−", "é",
    ];
    let (mut rng, k, mut read) = (Rng::new(5), NumberField::parse("x^2 + 1").unwrap(), 0);
    for _ in 0..20_000 {
        let text: String = (0..1 + rng.below(7)).map(|_| tokens[rng.below(tokens.len())]).collect();
        let control = Control::default().with_timeout(std::time::Duration::from_millis(20));
        for error in
            [NumberField::parse_with(&text, &control).err(), k.ideal(&text, &control).err()]
        {
            assert!(!matches!(error, Some(Error::Internal(_))), "{text}");
        }
        if let Ok(x) = k.element(&text) {
            assert_eq!(k.element(&x.to_string()), Ok(x), "{text}");
            read += 1;
        }
    }
    assert!(read > 1000);
}

#[test]
fn coefficients_traces_quotients_and_products_respect_arithmetic() {
    let (mut rng, control) = (Rng::new(11), Control::default());
    let non_monic = NumberField::parse("6*x^3 + 2*x + 3").unwrap();
    for field in fixtures().map(|(field, _)| field).chain([non_monic]) {
        assert_eq!(NumberField::from_coefficients(field.polynomial(), &control).unwrap(), field);
        let [.., second, first] = field.polynomial() else { panic!("{field}") };
        let (top, bottom) = field.generator().trace();
        assert_eq!(top * first, -second * bottom);

        let (x, y) = (random(&field, &mut rng), random(&field, &mut rng));
        let quotient = &x / &y;
        let (coefficients, denominator) = quotient.coefficients();
        assert_eq!(coefficients.len(), field.degree());
        let again = field.from_powers(&coefficients, &denominator).unwrap() * &y;
        assert_eq!(HashSet::from([again, x.clone()]).len(), 1, "{field}");
        assert_eq!((&x + &y).trace().0, x.trace().0 + y.trace().0);

        let ideal =
            |z: &Element| Ideal::generated_by(&field, std::slice::from_ref(z), &control).unwrap();
        assert_eq!(ideal(&x) * ideal(&y).pow(-1), ideal(&quotient));
    }
    assert!(NumberField::from_coefficients(&[Int::ONE, Int::ZERO], &control).is_err());
}

#[test]
fn primes_are_listed_across_the_end_of_those_that_are_kept() {
    // π(10^5) = 9592, and 99991 is the last of them.
    let primes: Vec<_> = NumberField::rationals().primes_up_to(99_991).collect();
    assert!(primes.len() == 9592 && primes.is_sorted());
}

#[test]
fn complex_roots_that_floats_take_for_real_ones_are_found() {
    let control = Control::default().with_timeout(std::time::Duration::from_secs(120));
    let signature = |text: &str| NumberField::parse_with(text, &control).unwrap().signature();
    assert_eq!(
        signature("x^3 - 3751000743*x^2 + 3517501611613131497*x + 59797528481462455090"),
        (1, 1)
    );
    assert_eq!(
        signature("x^4 - 26414218203080494*x^2 + 174427730819987230342267760821011"),
        (0, 2)
    );
}
