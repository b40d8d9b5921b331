//! The reducer and the multiplication table, on several families of input.

use bbgalois_arith::{Control, Int, Rng, Vector, matrix};
use bbgalois_nf::NumberField;
use bbgalois_nf::engine::{Lattice, Reducer};

const FIELDS: [&str; 6] = [
    "x^2 + 1",
    "x^2 - 10^40 - 121",
    "x^3 - x - 10^12 - 39",
    "x^4 - x - 1",
    "x^7 - 3*x + 1",
    "x^12 - x - 101",
];

fn random(n: usize, bits: u32, rng: &mut Rng) -> Vector {
    (0..n).map(|_| rng.int_below(&(Int::from(2) << bits)) - (Int::ONE << bits)).collect()
}

/// Whether the images are size-reduced and meet Lovász's condition, with some room for rounding.
fn is_reduced(reducer: &Reducer, n: usize) -> bool {
    let dot = |u: &[f64], v: &[f64]| u.iter().zip(v).map(|(x, y)| x * y).sum::<f64>();
    let mut orthogonal: Vec<Vec<f64>> = Vec::new();
    (0..n).all(|k| {
        let (mut row, whole) = (reducer.image(k).to_vec(), dot(reducer.image(k), reducer.image(k)));
        let mut is_good = true;
        for (j, other) in orthogonal.iter().enumerate() {
            let (length, mu) = (dot(other, other), dot(&row, other) / dot(other, other));
            is_good &= mu.abs() < 0.55 || mu * mu * length < 1e-24 * whole;
            is_good &= j + 1 < k || dot(&row, &row) > 0.85 * length;
            row.iter_mut().zip(other).for_each(|(x, y)| *x -= mu * y);
        }
        orthogonal.push(row);
        is_good
    })
}

#[test]
fn reduction_keeps_the_lattice_and_meets_its_conditions() {
    let mut rng = Rng::new(1);
    for text in FIELDS {
        let field = NumberField::parse(text).unwrap();
        let (embedding, n) = (&field.ring().embedding, field.degree());
        // Knapsacks that are words, that need several passes, and that overflow floats.
        for (bits, tilt) in
            [(8, 0.0), (30, 2.0), (62, 8.0), (200, 1.0), (if n <= 4 { 1200 } else { 90 }, 0.0)]
        {
            let modulus = rng.int_below(&(Int::ONE << bits)) + 2;
            let mut rows = matrix::identity(n);
            rows.iter_mut().for_each(|row| row[0] = rng.int_below(&modulus));
            rows[0][0] = modulus.clone();
            let (before, mut reducer) = (rows.clone(), Reducer::new(embedding));
            let logs: Vec<f64> = (0..embedding.places()).map(|_| rng.signed_unit()).collect();
            reducer.set_weights(&logs, tilt);
            reducer.reduce(&mut rows, &Control::default()).unwrap();
            assert_eq!(matrix::hermite(rows.clone(), n, &modulus), before, "{text}, {bits} bits");
            assert_eq!(matrix::determinant(&mut rows).abs(), modulus);
            assert!(bits > 1000 || is_reduced(&reducer, n), "{text}, {bits} bits");
        }
    }
}

#[test]
fn a_long_reduction_can_be_stopped() {
    let (field, mut rng) = (NumberField::parse("x^7 - 3*x + 1").unwrap(), Rng::new(2));
    let stopped = Control::default().with_timeout(std::time::Duration::ZERO);
    for bits in [200, 2000] {
        let mut rows = matrix::identity(7);
        rows.iter_mut().for_each(|row| row[0] = rng.int_below(&(Int::ONE << bits)));
        assert!(Reducer::new(&field.ring().embedding).reduce(&mut rows, &stopped).is_err());
    }
}

#[test]
fn products_agree_on_both_sides_of_each_word_size() {
    let (mut rng, control) = (Rng::new(3), Control::default());
    for text in FIELDS {
        let field = NumberField::parse(text).unwrap();
        let (table, n) = (&field.ring().table, field.degree());
        for (a, b) in (1..70).step_by(3).flat_map(|a| [(a, a), (a, 3), (100, a)]) {
            let (x, y) = (random(n, a, &mut rng), random(n, b, &mut rng));
            let mut expected = matrix::zero(n);
            for (i, j) in (0..n).flat_map(|i| (0..n).map(move |j| (i, j))) {
                matrix::add_multiple(&mut expected, &(&x[i] * &y[j]), table.product(i, j));
            }
            assert_eq!(table.mul(&x, &y), expected, "{text}");
            assert_eq!(matrix::combine(&y, &table.matrix(&x)), expected, "{text}");
            if !matrix::is_zero(&y) {
                assert_eq!(table.exact_quotient(&expected, &y, &control), Ok(Some(x)));
            }
        }
        assert_eq!(
            table.exact_quotient(&table.integer(Int::ONE), &table.integer(2.into()), &control),
            Ok(None)
        );
    }
}

#[test]
fn a_product_of_inverse_ideals_has_the_product_of_their_norms() {
    for text in ["x^2 + 5", "x^3 - x^2 + 2*x + 8", "x^4 + 1"] {
        let field = NumberField::parse(text).unwrap();
        let (table, order) = (&field.ring().table, Lattice::order(field.degree()));
        let (mut product, mut stepwise, mut norm) = (order.clone(), order.clone(), Int::ONE);
        for prime in field.primes().take(5).chain(field.primes().take(5)) {
            product = product.product(table, &order.enlarged(table, prime.local().tau()));
            stepwise = stepwise.enlarged(table, prime.local().tau());
            norm *= prime.norm();
            assert_eq!((&product.rows, product.index()), (&stepwise.rows, norm.clone()));
        }
    }
}
