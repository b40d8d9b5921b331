//! The isogeny graph: the tree of stable lattices.

use bbgalois_nf::{Cubic, Element, Int};

/// Whether a [`Graph`] is the whole graph, and if not, why.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Extent {
    /// It is the whole graph.
    Exact,
    /// The graph is wider than the limit. It is infinite if ρ is reducible.
    WidthLimit,
    /// To go on, the values on T2 must be known modulo λ to this power.
    Precision(u32),
    /// There are too few values for a T2.
    Incomplete,
}

/// A full ℓ-ary tree that hangs from a vertex of the stem. All its leaves have one splitting field.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Branch {
    /// The vertex of the stem, from 0.
    pub vertex: u32,
    /// For ℓ = 2, the Δ for which ρ mod λ has the splitting field K(√Δ) at each leaf. For ℓ = 3, the
    /// discriminant of the cubic modulo squares.
    pub discriminant: Element,
    /// For ℓ = 3, a cubic with the splitting field of the projective image mod λ at each leaf.
    pub cubic: Option<Cubic>,
}

/// The stable lattices are those within a distance, the *depth*, of a path, the *stem*. This holds
/// the tree in that compact form. Unless it is exact, the true graph contains it.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Graph {
    /// ℓ. A lattice has ℓ + 1 neighbours.
    pub ell: u32,
    /// The depth k.
    pub depth: u32,
    /// The length j of the stem.
    pub stem: u32,
    /// Whether this is all.
    pub extent: Extent,
    /// In an exact graph with k > 0, the (ℓ − 1)·j + ℓ + 1 branches in order along the stem, each with
    /// ℓ^(k−1) leaves. With k = 0 and j > 0, the two ends themselves. Otherwise none.
    pub branches: Vec<Branch>,
}

/// A [`Graph`] written out.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Tree {
    /// For each vertex, its discriminant if it is a leaf of an exact graph. The stem comes first.
    pub vertices: Vec<Option<Element>>,
    /// For each vertex, its cubic if it is a leaf of an exact graph and ℓ = 3.
    pub cubics: Vec<Option<Cubic>>,
    /// Pairs of vertices, each leading away from vertex 0.
    pub edges: Vec<(usize, usize)>,
}

impl Graph {
    /// The graph of a residually irreducible representation.
    pub(crate) fn single_vertex(ell: u32) -> Self {
        Graph { ell, depth: 0, stem: 0, extent: Extent::Exact, branches: Vec::new() }
    }

    /// Whether this is the whole graph.
    pub fn is_exact(&self) -> bool {
        self.extent == Extent::Exact
    }

    /// The length w = 2k + j of the longest path. It is the depth of the Eisenstein congruence: the
    /// Frobenius polynomials are those of a sum of two characters modulo λ^w, and of none modulo λ^(w+1).
    pub fn width(&self) -> u32 {
        2 * self.depth + self.stem
    }

    /// The number of vertices.
    pub fn vertex_count(&self) -> Int {
        let per_branch = (Int::from(self.ell).pow(self.depth) - 1) / Int::from(self.ell - 1);
        per_branch * Int::from(roots(self.ell, self.stem).count()) + Int::from(self.stem + 1)
    }

    /// The number of leaves on each branch.
    pub fn leaves_per_branch(&self) -> Int {
        Int::from(self.ell).pow(self.depth.saturating_sub(1))
    }

    /// The distinct discriminants of the leaves, with how many leaves have each.
    pub fn leaves(&self) -> Vec<(Element, Int)> {
        self.tally(self.branches.iter().map(|branch| &branch.discriminant))
    }

    /// For ℓ = 3, the distinct cubic fields of the leaves, with how many leaves have each.
    pub fn cubic_leaves(&self) -> Vec<(Cubic, Int)> {
        self.tally(self.branches.iter().filter_map(|branch| branch.cubic.as_ref()))
    }

    fn tally<'a, L: Clone + PartialEq + 'a>(
        &self,
        labels: impl Iterator<Item = &'a L>,
    ) -> Vec<(L, Int)> {
        let mut leaves: Vec<(L, Int)> = Vec::new();
        for label in labels {
            match leaves.iter_mut().find(|(other, _)| other == label) {
                Some((_, count)) => *count += self.leaves_per_branch(),
                None => leaves.push((label.clone(), self.leaves_per_branch())),
            }
        }
        leaves
    }

    /// Every vertex and edge, unless there are more than `max_vertices`.
    pub fn tree(&self, max_vertices: usize) -> Option<Tree> {
        (self.vertex_count() <= Int::from(max_vertices)).then(|| {
            let branches: Vec<(u32, &Branch)> =
                self.branches.iter().map(|branch| (branch.vertex, branch)).collect();
            let (leaves, edges) = explicit_tree(self.ell, self.depth, self.stem, &branches);
            Tree {
                vertices: leaves.iter().map(|leaf| Some((*leaf)?.discriminant.clone())).collect(),
                cubics: leaves.iter().map(|leaf| (*leaf)?.cubic.clone()).collect(),
                edges,
            }
        })
    }
}

/// For each edge that leaves a stem in the (ℓ + 1)-regular tree, its vertex on the stem.
fn roots(ell: u32, stem: u32) -> impl Iterator<Item = usize> {
    let along = (0..=stem as usize).flat_map(move |v| std::iter::repeat_n(v, ell as usize - 1));
    [0].into_iter().chain(along).chain([stem as usize])
}

/// The labels and edges of the tree with these branches, which are in order along the stem or absent.
pub(crate) fn explicit_tree<L: Clone>(
    ell: u32,
    depth: u32,
    stem: u32,
    branches: &[(u32, L)],
) -> (Vec<Option<L>>, Vec<(usize, usize)>) {
    let mut edges: Vec<(usize, usize)> = (0..stem as usize).map(|v| (v, v + 1)).collect();
    let mut labels: Vec<Option<L>> = vec![None; stem as usize + 1];
    if depth == 0 {
        branches.iter().for_each(|(vertex, label)| labels[*vertex as usize] = Some(label.clone()));
        return (labels, edges);
    }
    for (i, root) in roots(ell, stem).enumerate() {
        let mut parents = vec![root];
        for level in 1..=depth {
            let first = labels.len();
            for parent in parents {
                edges.push((parent, labels.len()));
                labels.push(
                    branches.get(i).filter(|_| level == depth).map(|(_, label)| label.clone()),
                );
            }
            parents =
                (first..labels.len()).flat_map(|v| std::iter::repeat_n(v, ell as usize)).collect();
        }
    }
    (labels, edges)
}
