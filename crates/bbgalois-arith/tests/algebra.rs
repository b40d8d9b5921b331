//! Polynomials, finite fields and matrices, on planted answers.

use bbgalois_arith::poly_mod::PolyRing;
use bbgalois_arith::real_roots::{self, RealRoot};
use bbgalois_arith::roots::Roots;
use bbgalois_arith::{Control, FiniteField, Int, QuadraticRoots, Rng, Vector, matrix, poly_z};

fn poly(coefficients: &[i64]) -> Vector {
    coefficients.iter().map(|&c| Int::from(c)).collect()
}

fn random(rng: &mut Rng, length: usize, size: usize) -> Vector {
    (0..length).map(|_| Int::from(rng.below(2 * size + 1)) - Int::from(size)).collect()
}

fn monic(rng: &mut Rng, degree: usize, size: usize) -> Vector {
    random(rng, degree, size).into_iter().chain([Int::ONE]).collect()
}

#[test]
fn factors_mod_p_multiply_back_and_give_fields() {
    let mut rng = Rng::new(1);
    for p in [
        "2",
        "3",
        "17",
        "65537",
        "900000011",
        "4294967291",
        "4611686018427388039",
        "100000000000000000039",
    ] {
        let p: Int = p.parse().unwrap();
        let ring = PolyRing(&p);
        for degree in 1..7 {
            let square = monic(&mut rng, 1, 50);
            let f = ring.mul(&monic(&mut rng, degree, 50), &ring.mul(&square, &square));
            let mut product = poly(&[1]);
            for (g, multiplicity) in ring.factor(&f, 9) {
                (0..multiplicity).for_each(|_| product = ring.mul(&product, &g));
                check_field(&FiniteField::new(p.clone(), g), &mut rng);
            }
            assert_eq!(product, f);
        }
    }
}

fn check_field(k: &FiniteField, rng: &mut Rng) {
    let [a, b] = [(); 2].map(|()| k.element(|_| rng.int_below(k.characteristic())));
    assert_eq!(k.pow(&a, k.order()), a);
    let product = k.mul(&a, &b);
    match k.quadratic_roots(&k.add(&a, &b), &product) {
        QuadraticRoots::Double(root) => assert!(root == a && root == b),
        QuadraticRoots::Distinct(r, s) => assert!([(&a, &b), (&b, &a)].contains(&(&r, &s))),
        QuadraticRoots::None => panic!("the roots were planted"),
    }
    if !product.is_zero() {
        assert_eq!(k.div(&product, &b), Some(a.clone()));
        assert_eq!(
            (k.cubic_character(&a) + k.cubic_character(&b)) % 3,
            k.cubic_character(&product)
        );
        if k.characteristic().is_odd() {
            let [(x, t), (y, _), (z, _)] = [&a, &b, &product].map(|c| k.power_log(c, 2, 5));
            assert_eq!(x.is_odd(), !k.is_square(&a));
            assert_eq!((x + y).modulo(&(Int::ONE << t)), z);
        }
    }
}

/// The real roots of a polynomial whose roots are all real or all complex.
fn isolated_roots(f: &[Int]) -> Vec<RealRoot> {
    let (mut roots, control) = (Roots::new(f), Control::default());
    roots.refine(&control).unwrap();
    let count = real_roots::count(f, &control).unwrap();
    let real = bbgalois_arith::sorted_set(roots.values.iter().map(|z| z[0].clone()).take(count));
    let twice: Vec<Int> = real.iter().flat_map(|x| [x.clone(), x + 1]).collect();
    let moved: Vec<Int> = real.iter().map(|x| x + (Int::ONE << (roots.precision - 10))).collect();
    for wrong in [twice, moved] {
        assert!(count == 0 || RealRoot::isolate(f, &wrong, roots.precision).is_none());
    }
    RealRoot::isolate(f, &real, roots.precision).unwrap()
}

#[test]
fn reducible_polynomials_show_a_factor() {
    let (mut rng, control) = (Rng::new(2), Control::default());
    for degree in 1..40 {
        let f = poly_z::mul(
            &monic(&mut rng, 1 + degree % 5, 1000),
            &monic(&mut rng, 1 + degree % 4, 9),
        );
        let g = poly_z::proper_factor(&f, &control).unwrap().unwrap();
        assert!(g.len() > 1 && g.len() < f.len() && poly_z::remainder(&f, &g).is_empty());
    }
    // Reducible modulo every prime, but not over Q.
    for (f, real) in [(poly(&[1, 0, 0, 0, 1]), 0), (poly(&[576, 0, -960, 0, 352, 0, -40, 0, 1]), 8)]
    {
        assert_eq!(poly_z::proper_factor(&f, &control), Ok(None));
        let roots = isolated_roots(&f);
        let signs: Vec<bool> =
            roots.iter().map(|root| root.is_negative(&f, &poly(&[0, 1]))).collect();
        assert_eq!(signs, (0..real).map(|i| i < 4).collect::<Vec<_>>());
    }
}

#[test]
fn matrices_solve_and_reduce() {
    let mut rng = Rng::new(3);
    for n in (1..8).cycle().take(40) {
        let rows: Vec<Vector> = (0..n).map(|_| random(&mut rng, n, 100_000)).collect();
        let det = matrix::determinant(&mut rows.clone());
        assert_eq!(
            matrix::characteristic_polynomial(&rows)[0],
            if n % 2 == 0 { det.clone() } else { -&det }
        );
        let target = random(&mut rng, n, 9);
        let (x, d) = matrix::solve(&rows, std::slice::from_ref(&target)).unwrap();
        assert_eq!(
            (matrix::combine(&x[0], &rows), &d),
            (matrix::map(&target, |c| c * &d), &det.abs())
        );
        let hermite = matrix::hermite(rows.clone(), n, &(&d * 6));
        assert_eq!(matrix::determinant(&mut hermite.clone()), d);
        for row in &rows {
            assert_eq!(
                matrix::combine(&matrix::triangular_coordinates(&hermite, row.clone()), &hermite),
                *row
            );
        }
        let mut transform = matrix::lll_transform(&hermite, &Control::default()).unwrap().unwrap();
        let first = matrix::combine(&transform[0], &hermite);
        assert!(matrix::dot(&first, &first) <= matrix::dot(&rows[0], &rows[0]) << n as u32);
        assert!(matrix::determinant(&mut transform).abs().is_one());
    }
}

#[test]
fn combinations_and_floats_are_right_on_both_sides_of_two_words() {
    let mut rng = Rng::new(5);
    for (a, b) in (1..130).step_by(4).flat_map(|a| [(a, 62), (a, 64), (a, 130 - a), (3, a)]) {
        let mut vector = |bits: u32| -> Vector {
            (0..6).map(|_| rng.int_below(&(Int::from(2) << bits)) - (Int::ONE << bits)).collect()
        };
        let (x, rows): (Vector, Vec<Vector>) = (vector(a), (0..6).map(|_| vector(b)).collect());
        for (j, sum) in matrix::combine(&x, &rows).iter().enumerate() {
            assert_eq!(*sum, x.iter().zip(&rows).map(|(c, row)| c * &row[j]).sum());
            assert_eq!(sum.to_f64(), sum.to_string().parse::<f64>().unwrap());
        }
    }
    // Just above a tie, which only the lowest bit shows.
    let x = (Int::ONE << 200) + (Int::ONE << 147) + 1;
    assert_eq!(x.to_f64(), x.to_string().parse::<f64>().unwrap());
    assert_eq!((-(Int::ONE << 1050)).to_f64(), f64::NEG_INFINITY);
}

#[test]
fn signs_are_exact_however_small_the_value() {
    // (1 − √2)^k is far below the rounding error of its terms, and alternates in sign.
    let f = poly(&[-2, 0, 1]);
    let root = isolated_roots(&f).remove(1);
    let mut power = poly(&[1]);
    for k in 1..200 {
        power = poly_z::remainder(&poly_z::mul(&power, &poly(&[1, -1])), &f);
        assert_eq!(root.is_negative(&f, &power), k % 2 == 1);
    }
}

#[test]
fn a_finite_field_needs_a_prime_and_an_irreducible_polynomial() {
    let order = |p: i64, g: &[i64]| {
        let g: Vec<Int> = g.iter().map(|&c| Int::from(c)).collect();
        FiniteField::extension(Int::from(p), &g).and_then(|field| field.order().to_i64())
    };
    assert_eq!(
        [order(7, &[1, 0, 1]), order(2, &[1, 1, 0, 0, 1]), order(5, &[-1, 6])],
        [Some(49), Some(16), Some(5)]
    );
    // Reducible, the square of an irreducible quadratic, not monic, constant, and over no prime.
    for (p, g) in [
        (5, &[1, 0, 1][..]),
        (2, &[1, 0, 1, 0, 1]),
        (7, &[1, 2]),
        (7, &[1]),
        (9, &[0, 1]),
        (0, &[0, 1]),
    ] {
        assert_eq!(order(p, g), None, "{g:?} modulo {p}");
    }
}

#[test]
fn square_roots_in_words_are_found_just_for_squares() {
    // 2^8 and 2^16 divide p − 1 for the last two.
    for p in [3, 5, 13, 17, 97, 257, 65537] {
        for a in 0..p.min(300) {
            let square = bbgalois_arith::word::sqrt_mod(a, p).map(|root| root * root % p);
            assert_eq!(
                square,
                (bbgalois_arith::word::jacobi(a, p) >= 0).then_some(a),
                "{a} modulo {p}"
            );
        }
    }
}

#[test]
fn quadratics_over_small_primes_factor_and_their_fields_have_the_right_squares() {
    for p in [3, 5, 7, 13] {
        let (modulus, pairs) = (Int::from(p), || (0..p).flat_map(|b| (0..p).map(move |c| [c, b])));
        for [c, b] in pairs() {
            let roots =
                (0..p).filter(|x| (x * x + b * x + c) % p == 0).map(|x| poly(&[(p - x) % p, 1]));
            let (linear, f) = (bbgalois_arith::sorted_set(roots), poly(&[c, b, 1]));
            let mut factors = PolyRing(&modulus).factor(&f, 1);
            factors.sort();
            let multiplicity = if linear.len() == 1 { 2 } else { 1 };
            assert!(factors.into_iter().eq(linear.into_iter().map(|g| (g, multiplicity))));

            let Some(k) = FiniteField::extension(modulus.clone(), &f) else { continue };
            let elements: Vec<_> = pairs().map(|x| k.element(|i| x[i].into())).collect();
            let squares: Vec<_> = elements.iter().map(|a| k.mul(a, a)).collect();
            for a in &elements {
                assert_eq!(k.is_square(a), squares.contains(a));
                let square = k.sqrt(a).map(|root| k.mul(&root, &root));
                assert_eq!(square.as_ref(), squares.contains(a).then_some(a));
            }
        }
    }
}

#[test]
fn a_close_pair_of_complex_roots_leaves_the_real_axis() {
    let mut rng = Rng::new(4);
    for k in 1..300 {
        // (x + k)·((x − n)² + k) + 1 has two roots near n ± √−k.
        let n = Int::from(rng.below(1 << 30) + (1 << 30));
        let mut f = matrix::convolution(&[&n * &n + k, &n * -2, Int::ONE], &poly(&[k, 1]));
        f[0] += 1;
        let mut roots = Roots::new(&f);
        roots.refine(&Control::default()).unwrap();
        let height = |z: &[Int; 2]| z[1].to_f64() / f64::from(roots.precision).exp2();
        assert!(roots.values.iter().any(|z| (height(z).powi(2) - k as f64).abs() < 0.01), "{f:?}");
    }
}
