//! Each routine recovers an answer that was planted at random.

use bbgalois_arith::{Int, Rng, matrix};
use bbgalois_linalg::*;

fn random<V: Vector>(rng: &mut Rng, length: usize) -> V {
    V::from_entries((0..length).map(|_| rng.below(V::P.into()) as u8))
}

fn check_vectors<V: Vector>() {
    let mut rng = Rng::new(1);
    for length in [1, 5, 63, 64, 65, 200] {
        let (u, v): (V, V) = (random(&mut rng, length), random(&mut rng, length));
        let mut sum = u.clone();
        sum.add_multiple(V::P - 1, &v);
        assert!((0..length).all(|i| (sum.get(i) + v.get(i)) % V::P == u.get(i)));
        assert_eq!(u.dot(&v), (0..length).fold(0, |s, i| (s + u.get(i) * v.get(i)) % V::P));

        let (mut echelon, mut forms, mut left) =
            (Echelon::new(length), Vec::new(), V::standard_basis(length));
        while echelon.rank() < length {
            let form: V = random(&mut rng, length);
            let new = echelon.insert(form.clone());
            assert_eq!(new, kernel(&mut left, &form));
            assert!(echelon.contains(&form) && form.pair_with(&left).is_zero());
            forms.extend(new.then_some(form));
        }
        let dual = dual_basis(V::standard_basis(length), &forms).unwrap();
        assert_eq!(
            dual.iter().map(|row| row.pair_with(&forms)).collect::<Vec<_>>(),
            V::standard_basis(length)
        );
        assert!(dual_basis(V::standard_basis(length), &forms[1..]).is_none());
    }
}

#[test]
fn elimination_over_both_fields() {
    check_vectors::<F2Vec>();
    check_vectors::<F3Vec>();
}

#[test]
fn lines_are_listed_once() {
    let lines = F3Vec::lines(&F3Vec::standard_basis(4));
    let vectors: std::collections::HashSet<_> =
        lines.iter().flat_map(|v| [v.clone(), v.plus(v)]).collect();
    assert_eq!((lines.len(), vectors.len()), (40, 80));
}

fn check_forms<V: Vector>() {
    let mut rng = Rng::new(2);
    for r in (1..8).cycle().take(200) {
        let (mut echelon, mut points) = (Echelon::new(monomial_count(r, 2)), Vec::new());
        while points.len() < r * (r + 1) / 2 {
            let point: V = random(&mut rng, r);
            points.extend(echelon.insert(quadratic_monomials(&point)).then_some(point));
        }
        let [b, c, e, x] = [(); 4].map(|()| random::<V>(&mut rng, r));
        let values = V::from_entries(points.iter().map(|p| b.dot(p) * c.dot(p)));
        let form = Interpolation::new(r, &points).unwrap().form(&values);
        assert_eq!(form, QuadraticForm::product(&b, &c));
        assert_eq!(form.value(&x), b.dot(&x) * c.dot(&x) % V::P);
        let (a, rest) = form.divide(&e);
        assert_eq!(QuadraticForm::product(&a, &e).plus(&rest), form);
        assert_eq!(
            rest.is_zero(),
            form.is_zero() || (1..V::P).any(|s| [&b, &c].contains(&&e.times(s)))
        );
        match form.factor() {
            Some([x, y]) => assert_eq!(QuadraticForm::product(&x, &y), form),
            None => assert!(b.is_zero() || c.is_zero()),
        }
    }
}

#[test]
fn forms_are_interpolated_divided_and_factored() {
    check_forms::<F2Vec>();
    check_forms::<F3Vec>();
    let [x, y] = [0, 1].map(|i| F3Vec::unit(2, i));
    assert_eq!(QuadraticForm::product(&x, &x).plus(&QuadraticForm::product(&y, &y)).factor(), None);
}

#[test]
fn cubic_monomials_are_independent_functions() {
    let mut echelon = Echelon::new(monomial_count(6, 3));
    for n in 0..64u8 {
        echelon.insert(monomials(&F2Vec::from_entries((0..6).map(|i| n >> i)), 3));
    }
    assert_eq!(echelon.rank(), 6 + 15 + 20);
}

#[test]
fn the_smith_form_survives_a_change_of_basis() {
    let mut rng = Rng::new(3);
    let mut rows: Vec<_> = [3, 4, 24, 0, 1 << 20]
        .iter()
        .enumerate()
        .map(|(i, &d)| matrix::axis(5, i, Int::from(d)))
        .collect();
    for _ in 0..40 {
        let (i, c) = (rng.below(5), Int::from(rng.below(9)));
        matrix::add_row(&mut rows, i, &c, (i + 1) % 5);
        for row in &mut rows {
            row[(i + 3) % 5] = &row[(i + 3) % 5] + &c * &row[i];
        }
    }
    let modules = [Presentation::new(10, 5, &rows), Presentation::at(3, 7, 5, &rows)];
    for (module, invariants) in modules.iter().zip([&[2, 3, 10, 10][..], &[1, 1, 7]]) {
        assert_eq!(module.invariants(), invariants);
        assert!(rows.iter().all(|row| matrix::is_zero(&module.project(row))));
    }
}
