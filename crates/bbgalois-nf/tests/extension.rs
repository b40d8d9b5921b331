//! Relative extensions: the inclusion, the norm, primes, and small polynomials.

use bbgalois_arith::Rng;
use bbgalois_nf::{Control, Element, Error, Extension, Int, NumberField, Polynomial};

fn polynomial(k: &NumberField, coefficients: &[&str]) -> Polynomial {
    Polynomial::new(k, coefficients.iter().map(|c| k.element(c).unwrap()).collect()).unwrap()
}

fn extend(k: &NumberField, polynomial: &Polynomial) -> Result<Extension, Error> {
    Extension::new(k, polynomial, &[], &Control::default())
}

fn random(field: &NumberField, rng: &mut Rng) -> Element {
    let terms = field.integral_basis().into_iter();
    terms.fold(field.integer(0), |sum, b| sum + b * field.integer(rng.int_below(&19.into()) - 9))
}

#[test]
fn random_extensions_obey_the_laws_of_towers() {
    let (mut rng, mut built) = (Rng::new(14), 0);
    for text in ["x", "x^2 + 5", "2*x^2 - 3", "x^3 - x^2 + 2*x + 8"] {
        let k = NumberField::parse(text).unwrap();
        for degree in 1..=4 {
            let coefficients = (0..degree).map(|_| random(&k, &mut rng)).collect();
            let given = Polynomial::new(&k, coefficients).unwrap();
            let Ok(f) = extend(&k, &given) else { continue };
            built += 1;
            assert_eq!(f.characteristic_polynomial(&f.root()).unwrap(), given);

            let half = k.element("1/2").unwrap();
            let (a, b) = (random(&k, &mut rng) * half, random(&k, &mut rng));
            let include = |x: &Element| f.include(x).unwrap();
            assert_eq!(include(&(&a * &b)), include(&a) * include(&b));
            let (x, norm) = (random(f.field(), &mut rng), |x: &Element| f.norm(x).unwrap());
            assert_eq!(norm(&(&x * include(&a))), norm(&x) * a.pow(degree));
            assert_eq!(norm(&x).norm(), x.norm());

            for prime in k.primes().take(6) {
                let local =
                    |p: &bbgalois_nf::Prime| p.ramification_index() * p.residue_degree() as u32;
                let above = f.primes_above(&prime).unwrap();
                assert_eq!(above.iter().map(local).sum::<u32>(), degree * local(&prime));
            }
            let small = f.small_polynomial(&Control::default()).unwrap();
            assert!(small.height() <= given.height());
            assert_eq!(
                extend(&k, &small).unwrap().field().discriminant(),
                f.field().discriminant()
            );
        }
    }
    assert!(built >= 14);
}

#[test]
fn a_lopsided_generator_is_replaced_by_a_small_one() {
    // The polynomial of 1000·θ + 1 for θ⁴ = θ + 1.
    let q = NumberField::rationals();
    let given = polynomial(&q, &["-998999999999", "-1000000004", "6", "-4"]);
    let small = extend(&q, &given).unwrap().small_polynomial(&Control::default()).unwrap();
    assert_eq!(small.height(), Int::from(2));
}

#[test]
fn polynomials_multiply_and_substitute() {
    let k = NumberField::parse("x^2 + 1").unwrap();
    let (f, g) = (polynomial(&k, &["a", "-2"]), polynomial(&k, &["3"]));
    assert_eq!((&f * &g).to_string(), "x^3 + x^2 + (a - 6)*x + 3*a");
    assert_eq!(f.of_square().to_string(), "x^4 - 2*x^2 + a");
    assert_eq!(f.shifted().to_string(), "x^2 + (a - 1)");
}

#[test]
fn bad_polynomials_are_refused() {
    let k = NumberField::parse("x^2 + 1").unwrap();
    let refusal = |c: &[&str]| extend(&k, &polynomial(&k, c)).unwrap_err().to_string();
    assert_eq!(refusal(&["1", "0", "0", "0"]), "x^4 + 1 is reducible");
    assert_eq!(refusal(&["1", "2"]), "x^2 + 2*x + 1 is reducible");
    assert_eq!(refusal(&["1/2", "0"]), "x^2 + 1/2 does not have integral coefficients");
    assert!(Polynomial::new(&k, Vec::new()).is_err());
    assert!(extend(&NumberField::rationals(), &polynomial(&k, &["2", "0"])).is_err());
}

#[test]
fn known_ramified_primes_spare_a_factorisation() {
    let q = NumberField::rationals();
    let primes = ["10^40 + 121", "10^45 + 9"].map(|p| q.prime(p).unwrap());
    let product = primes[0].norm() * primes[1].norm();
    let pure = Polynomial::new(&q, vec![q.integer(product.clone()), q.integer(0)]).unwrap();
    let f = Extension::new(&q, &pure, &primes, &Control::default()).unwrap();
    assert_eq!(*f.field().discriminant(), product * -4);
}
