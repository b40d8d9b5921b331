//! The families of Theorems 5.5 and 5.8, with their letters. Characters and points are both in F₂^r.

use std::rc::Rc;

use bbgalois_linalg::{Echelon, F2Vec, Vector, monomial_count, monomials};

use super::family::{Family, probes};
use super::places::Places;

/// Levels 1 and 2 have a family for each of the 2^r characters. Above this rank they are left to the
/// larger linear families.
const ENUMERATED_RANK: usize = 12;

/// What the proof takes from the isogeny graph of one side.
#[derive(Clone, Debug)]
pub struct Shape {
    /// The width of the graph. If the graph is not exact, a lower bound of at least 3.
    pub width: u32,
    /// The discriminant of each branch, or none if the graph is not exact.
    pub leaves: Vec<F2Vec>,
    /// The character e for which det ρ ≡ 1 + π·e mod π².
    pub e: F2Vec,
}

impl Shape {
    /// bc at a point, if the graph has this width and so b and c are its first two leaves; else 0.
    fn product(&self, width: u32, v: &F2Vec) -> u8 {
        match &self.leaves[..] {
            [b, c, ..] if self.width == width => b.dot(v) & c.dot(v),
            _ => 0,
        }
    }

    /// (tr ρ)/2 mod 2 at a point, over Z₂.
    fn half_trace(&self, v: &F2Vec) -> u8 {
        1 ^ self.e.dot(v) ^ self.product(1, v)
    }

    /// Independent leaves that span them all.
    fn independent_leaves(&self) -> Vec<F2Vec> {
        let mut span = Echelon::new(self.e.length());
        self.leaves.iter().filter(|&leaf| span.insert(leaf.clone())).cloned().collect()
    }

    /// Whether the graph has this width, 1 or 2, and as many independent leaves as that allows.
    fn is_general(&self, width: u32) -> bool {
        self.width == width && self.independent_leaves().len() == width as usize + 1
    }
}

type Families<'a> = Box<dyn Iterator<Item = Family<'a>> + 'a>;

fn one(family: Family<'_>) -> Families<'_> {
    Box::new([family].into_iter())
}

/// Families that hold every possible τ. With `places`, the coefficient ring is Z₂.
pub(super) fn all<'a>(
    r: usize,
    shape: Option<&'a Shape>,
    places: Option<&'a Places>,
) -> Families<'a> {
    let leaves = shape.map_or(Vec::new(), Shape::independent_leaves);
    let (Some(shape), Some(places)) = (shape, places) else {
        return Box::new([cubics(2, r, &leaves), quadratics(1, r)].into_iter());
    };
    let is_enumerated = r <= ENUMERATED_RANK;
    let first = if is_enumerated { binary_forms(shape, places) } else { one(quadratics(1, r)) };
    let second = match shape.width {
        1 if shape.is_general(1) => one(edge_at_level_2(shape, places)),
        1 => one(cubics(2, r, &leaves)),
        _ if is_enumerated => scalar_at_level_2(shape, places),
        _ => one(quadratics(2, r)),
    };
    let mut deep = match shape.width {
        1 | 2 if shape.is_general(shape.width) => tangents(shape),
        _ => cubics(3, r, &leaves),
    };
    places.constrain(&mut deep, |v| shape.half_trace(v));
    match shape.width {
        1 => Box::new(second.chain([deep]).chain(first)),
        _ => Box::new(one(deep).chain(second).chain(first)),
    }
}

/// The vectors one after another, each times its factor, and then the `last` entry if there is one.
fn joined(parts: &[(u8, &F2Vec)], last: Option<u8>) -> F2Vec {
    let length: usize = parts.iter().map(|(_, part)| part.length()).sum();
    let (mut whole, mut start) = (F2Vec::zero(length + usize::from(last.is_some())), 0);
    for (factor, part) in parts {
        part.support().for_each(|i| whole.set(start + i, *factor));
        start += part.length();
    }
    last.into_iter().for_each(|entry| whole.set(length, entry));
    whole
}

fn characters(r: usize) -> impl Iterator<Item = F2Vec> {
    (0..1usize << r).map(move |bits| F2Vec::from_entries((0..r).map(|i| (bits >> i & 1) as u8)))
}

/// All quadratic forms.
fn quadratics<'a>(level: u32, r: usize) -> Family<'a> {
    Family::with_basis(level, monomial_count(r, 2), |v| monomials(v, 2))
}

/// Theorem 5.5: the polynomials of degree at most 3 whose cubic part each of the independent `leaves`
/// divides.
fn cubics<'a>(level: u32, r: usize, leaves: &[F2Vec]) -> Family<'a> {
    let mut span = Echelon::new(r);
    let coordinates: Vec<F2Vec> = (leaves.iter().cloned().chain(F2Vec::standard_basis(r)))
        .filter(|x| span.insert(x.clone()))
        .collect();
    // In these coordinates, the monomials of degree 3 that begin with all the leaves.
    let triples = (0..r).flat_map(|i| (0..i).flat_map(move |j| (0..j).map(move |k| [k, j, i])));
    let triples: Vec<[usize; 3]> =
        triples.filter(|triple| (0..leaves.len()).all(|u| triple.contains(&u))).collect();
    Family::with_basis(level, monomial_count(r, 2) + triples.len(), move |v| {
        let w = v.pair_with(&coordinates);
        let cubic =
            F2Vec::from_entries(triples.iter().map(|t| t.iter().map(|&i| w.get(i)).product()));
        joined(&[(1, &monomials(v, 2)), (1, &cubic)], None)
    })
}

/// Level 1: τ = Q + xy + s·(x² + y²), where s is 0 or 1 and the cup product of that form is 0. For
/// each x and s the parameter is y.
fn binary_forms<'a>(shape: &'a Shape, places: &'a Places) -> Families<'a> {
    let r = shape.e.length();
    let probes: Rc<[F2Vec]> = probes(r, 2).into();
    let choices = characters(r).flat_map(|x| [(0, x.clone()), (1, x)]);
    Box::new(choices.map(move |(s, x)| {
        let conditions = places.cups.iter().map(|cup| {
            let mut with_y = cup.with(&x);
            with_y.add_multiple(s, &cup.square());
            joined(&[(1, &with_y)], Some(s & cup.square().dot(&x)))
        });
        let conditions: Vec<F2Vec> = conditions.collect();
        let form = move |v: &F2Vec| {
            joined(&[(x.dot(v) ^ s, v)], Some(shape.product(1, v) ^ (s & x.dot(v))))
        };
        Family::linear(1, &probes, conditions, form).with_constant(r)
    }))
}

/// Level 2 for an edge with leaves b ≠ c: τ = α·(1 + e + bc) + βc + γb, with β∪c + γ∪b = 0.
fn edge_at_level_2<'a>(shape: &'a Shape, places: &Places) -> Family<'a> {
    let (b, c) = (&shape.leaves[0], &shape.leaves[1]);
    let conditions =
        places.cups.iter().map(|cup| joined(&[(0, b), (1, &cup.with(c)), (1, &cup.with(b))], None));
    Family::linear(2, &probes(b.length(), 3), conditions, move |v| {
        joined(&[(shape.half_trace(v), v), (c.dot(v), v), (b.dot(v), v)], None)
    })
}

/// Level 2 for a wider graph: τ = bc + α·(1 + e) + xy, with x∪(x + e) = y∪(y + e) = x∪y = 0. For each
/// x the parameters are α and y.
fn scalar_at_level_2<'a>(shape: &'a Shape, places: &'a Places) -> Families<'a> {
    let r = shape.e.length();
    let probes: Rc<[F2Vec]> = probes(r, 2).into();
    let lifting: Vec<F2Vec> =
        places.cups.iter().map(|cup| cup.square().plus(&cup.with(&shape.e))).collect();
    Box::new(characters(r).filter_map(move |x| {
        if !x.pair_with(&lifting).is_zero() {
            return None;
        }
        let on_y = places.cups.iter().map(|cup| cup.with(&x)).chain(lifting.iter().cloned());
        let conditions: Vec<F2Vec> =
            on_y.map(|form| joined(&[(0, &x), (1, &form)], Some(0))).collect();
        let form = move |v: &F2Vec| {
            joined(&[(shape.half_trace(v), v), (x.dot(v), v)], Some(shape.product(2, v)))
        };
        Some(Family::linear(2, &probes, conditions, form).with_constant(2 * r))
    }))
}

/// Levels 3 and more, for a graph of width 1 or 2 with independent leaves. For an edge,
/// τ = α·(e + bc) + βc + γb. For a star, τ = αe + βc + γb, and perhaps ebc more.
fn tangents(shape: &Shape) -> Family<'_> {
    let (b, c) = (&shape.leaves[0], &shape.leaves[1]);
    Family::linear(3, &probes(b.length(), 3), [], move |v| {
        let twist = shape.e.dot(v) & shape.product(2, v);
        joined(&[(shape.half_trace(v) ^ 1, v), (c.dot(v), v), (b.dot(v), v)], Some(twist))
    })
}
