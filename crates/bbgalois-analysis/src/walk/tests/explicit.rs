//! The stable lattices of a group of matrices over Z[π], found by conjugating in exact arithmetic.

use std::collections::BTreeSet;
use std::fmt::Debug;

use bbgalois_arith::Rng;
use bbgalois_linalg::Vector;
use bbgalois_nf::{Coefficient, CoefficientField, Control, Int, Lambda, LocalRing};

use crate::walk::Entries;

pub type Matrix = [Coefficient; 4];
type Edges = Vec<(usize, usize)>;

pub fn mul([a, b, c, d]: &Matrix, [w, x, y, z]: &Matrix) -> Matrix {
    [a * w + b * y, a * x + b * z, c * w + d * y, c * x + d * z]
}

/// Z[π], for a root π of an Eisenstein polynomial.
pub struct Order {
    pub pi: Coefficient,
    inverse: Coefficient,
    lambda: Lambda,
    pub ring: LocalRing,
}

impl Order {
    pub fn new(polynomial: &str, ell: u8, precision: u32) -> Self {
        let field = CoefficientField::parse(polynomial, &Control::default()).unwrap();
        let lambda = field.lambdas(ell.into(), &Control::default()).unwrap().remove(0);
        let (pi, ring) = (field.generator(), LocalRing::new(&lambda, precision));
        assert_eq!(ring.pi_power(1), ring.image(&pi));
        Order { inverse: pi.inverse().unwrap(), pi, lambda, ring }
    }

    pub fn random(&self, rng: &mut Rng) -> Coefficient {
        let field = self.lambda.field();
        let coefficients: Vec<Int> =
            (0..field.degree()).map(|_| rng.below(1 << 7).into()).collect();
        field.from_powers(&coefficients, &Int::ONE).unwrap()
    }

    /// The action on the sublattice of index ℓ through (1, s), or through (0, 1) for s = ℓ, if it is
    /// stable. In the new basis, s = ℓ leads back.
    fn neighbour(&self, action: &[Matrix], s: u32) -> Option<Vec<Matrix>> {
        let conjugate = |[a, b, c, d]: &Matrix| {
            let shift = Coefficient::from(s);
            let [a, b, c, d] = if s < self.lambda.ell() {
                [a + b * &shift, b.clone(), c + (d - a - b * &shift) * &shift, d - b * &shift]
            } else {
                [d, c, b, a].map(Coefficient::clone)
            };
            (self.lambda.residue(&c) == Some(0)).then(|| [a, b * &self.pi, c * &self.inverse, d])
        };
        action.iter().map(conjugate).collect()
    }

    /// Every stable lattice with its action, and the edges; `None` if there are more than a tree of
    /// this depth is meant to have.
    pub fn enumerate(
        &self,
        generators: &[Matrix],
        depth: u32,
    ) -> Option<(Vec<Vec<Matrix>>, Edges)> {
        let (mut vertices, mut edges, mut next) = (vec![generators.to_vec()], Vec::new(), 0);
        while next < vertices.len() {
            for s in 0..self.lambda.ell() + u32::from(next == 0) {
                if let Some(action) = self.neighbour(&vertices[next], s) {
                    edges.push((next, vertices.len()));
                    vertices.push(action);
                }
            }
            next += 1;
            if vertices.len() > 14 * self.lambda.ell().pow(depth) as usize {
                return None;
            }
        }
        Some((vertices, edges))
    }

    fn minus_one([a, b, c, d]: &Matrix) -> Matrix {
        [a - Coefficient::from(1), b.clone(), c.clone(), d - Coefficient::from(1)]
    }

    /// The largest k for which the action is trivial mod π^k.
    pub fn level(&self, action: &[Matrix]) -> u32 {
        action
            .iter()
            .flat_map(Self::minus_one)
            .filter_map(|x| self.lambda.valuation(&x))
            .min()
            .unwrap() as u32
    }

    /// The matrix of characters (ρ − 1)/π^k mod π.
    pub fn entries<V: Vector>(&self, action: &[Matrix], k: u32) -> Entries<V> {
        let digit = |x: &Coefficient| self.lambda.residue(&(x * self.inverse.pow(k))).unwrap();
        std::array::from_fn(|i| {
            V::from_entries(action.iter().map(|g| digit(&Self::minus_one(g)[i])))
        })
    }

    /// The character through which unipotent generators act mod π, unless they act trivially.
    pub fn leaf<V: Vector>(&self, action: &[Matrix]) -> Option<Vec<u8>> {
        self.entries::<V>(action, 0).iter().find(|x| !x.is_zero()).map(line)
    }
}

/// The entries of the multiple of `x` whose first that is not 0 is 1.
pub fn line<V: Vector>(x: &V) -> Vec<u8> {
    let x = x.times(x.next_nonzero(0).map_or(0, |i| x.get(i)));
    (0..x.length()).map(|i| x.get(i)).collect()
}

/// A name for a labelled tree that is the same exactly for isomorphic ones.
pub fn canonical<L: Debug>(labels: &[L], edges: &[(usize, usize)]) -> String {
    let mut adjacent = vec![Vec::new(); labels.len()];
    for &(u, v) in edges {
        adjacent[u].push(v);
        adjacent[v].push(u);
    }
    fn name<L: Debug>(v: usize, parent: usize, adjacent: &[Vec<usize>], labels: &[L]) -> String {
        let mut children: Vec<String> = adjacent[v]
            .iter()
            .filter(|&&u| u != parent)
            .map(|&u| name(u, v, adjacent, labels))
            .collect();
        children.sort();
        format!("({:?}{})", labels[v], children.concat())
    }
    let mut centre: BTreeSet<usize> = (0..labels.len()).collect();
    while centre.len() > 2 {
        centre = centre
            .iter()
            .copied()
            .filter(|&v| adjacent[v].iter().filter(|u| centre.contains(u)).count() > 1)
            .collect();
    }
    centre.iter().map(|&v| name(v, usize::MAX, &adjacent, labels)).min().unwrap()
}
