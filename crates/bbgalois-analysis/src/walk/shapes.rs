//! Matrices M = [[a, b], [c, d]] of characters of order ℓ, from their trace t and determinant Q.

use bbgalois_linalg::{QuadraticForm, Vector};

/// ρ = 1 + π^k·[[a, b], [c, d]] mod π^(k+1), as `[a, b, c, d]`.
pub(crate) type Entries<V> = [V; 4];

/// An a with Q = a(t − a), if there is one. The only other is t − a.
pub(super) fn eigencharacter<V: Vector>(q: &QuadraticForm<V>, t: &V) -> Option<V> {
    if q.is_zero() {
        return Some(V::zero(t.length()));
    }
    let [x, _] = q.factor()?;
    let a = (1..V::P).map(|c| x.times(c)).find(|a| QuadraticForm::product(a, &t.minus(a)) == *q)?;
    // Either would do. The one with the smaller entries makes the result independent of the factoring.
    let d = t.minus(&a);
    Some(if d.minus(&a).next_nonzero(0).is_some_and(|i| d.get(i) < a.get(i)) { d } else { a })
}

/// A matrix, for a Q that has no [`eigencharacter`]. Its [`obstructions`] are then unique.
pub(super) fn irreducible_entries<V: Vector>(q: &QuadraticForm<V>, t: &V) -> Option<Entries<V>> {
    let pairs = if V::P == 2 { off_diagonals_mod_2(q, t) } else { off_diagonals_mod_3(q, t) };
    pairs.into_iter().find_map(|[b, c]| {
        let a = eigencharacter(&q.plus(&QuadraticForm::product(&b, &c)), t)?;
        Some([a.clone(), b, c, t.minus(&a)])
    })
}

/// Candidates for (b, c). Where t vanishes, Q is a + bc.
fn off_diagonals_mod_2<V: Vector>(q: &QuadraticForm<V>, t: &V) -> Vec<[V; 2]> {
    let rest = q.divide(t).1;
    match (rest.plane(), rest.as_linear()) {
        // If b and c are independent there, they are known modulo t.
        (Some([b, c]), _) => {
            let shifts = [(0, 0), (1, 0), (0, 1), (1, 1)];
            shifts.map(|(i, j)| [b.plus(&t.times(i)), c.plus(&t.times(j))]).to_vec()
        }
        // Otherwise one of the three obstructions is t itself.
        (_, Some(a)) => {
            vec![[q.plus(&QuadraticForm::product(a, &a.plus(t))).divide(t).0, t.clone()]]
        }
        _ => Vec::new(),
    }
}

/// Candidates for (b, c). The discriminant t² − Q is e² + bc, where e = d − a is among its variables.
fn off_diagonals_mod_3<V: Vector>(q: &QuadraticForm<V>, t: &V) -> Vec<[V; 2]> {
    let discriminant = QuadraticForm::product(t, t).minus(q);
    let mut span: Vec<V> = vec![V::zero(t.length())];
    // With more than three variables there is no matrix, and nothing will factor.
    for x in discriminant.variables().iter().take(3) {
        span = span.iter().flat_map(|e| [e.clone(), e.plus(x), e.minus(x)]).collect();
    }
    span.iter().filter_map(|e| discriminant.minus(&QuadraticForm::product(e, e)).factor()).collect()
}

/// The characters by which M moves the ℓ + 1 lines: that of (0, 1), and then those of (1, s).
pub(super) fn obstructions<V: Vector>([a, b, c, d]: &Entries<V>) -> impl Iterator<Item = V> {
    let moved = |s: u8| c.plus(&d.minus(a).times(s)).minus(&b.times(s * s));
    [b.clone()].into_iter().chain((0..V::P).map(moved))
}

/// The obstructions that leave a stem of length `j` ≥ 1, each with its vertex.
pub(super) fn along_stem<V: Vector>(b: &V, e: &V, c: &V, j: u32) -> Vec<(u32, V)> {
    let end = |vertex: u32, x: V| (0..V::P).rev().map(move |s| (vertex, x.plus(&e.times(s))));
    let middle = (1..j).flat_map(|vertex| (1..V::P).map(move |s| (vertex, e.times(s))));
    end(0, b.clone()).chain(middle).chain(end(j, c.clone())).collect()
}
