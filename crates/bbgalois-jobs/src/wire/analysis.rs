//! The result of `analyze`.

use bbgalois::{
    Analysis, Branch, ClassSize, Cubic, Determinant, Element, Extent, FirstOrder, Graph, Int, Tree,
    Triviality,
};
use bbgalois_nf::engine::Ell;
use serde::Serialize;

use super::residual::ResidualKeys;
use super::values::{Number, Primes, ReadingKeys, RingKeys, Text, texts};

/// A larger tree is given only in compact form.
const LISTED_VERTICES: usize = 256;

#[derive(Serialize)]
pub(super) struct AnalysisKeys<'a> {
    #[serde(flatten)]
    ring: RingKeys<'a>,
    rank: usize,
    #[serde(skip_serializing_if = "Option::is_none")]
    determinant: Option<DeterminantKeys<'a>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    residual: Option<ResidualKeys<'a>>,
    #[serde(rename = "T2", skip_serializing_if = "Option::is_none")]
    t2: Option<Primes<'a>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    class: Option<&'static str>,
    #[serde(skip_serializing_if = "Option::is_none")]
    graph: Option<GraphKeys<'a>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    triviality: Option<TrivialityKeys<'a>>,
    #[serde(skip_serializing_if = "Option::is_none")]
    trivial_semisimplification: Option<bool>,
    queried: Vec<ReadingKeys<'a>>,
    checked: usize,
}

impl<'a> From<&'a Analysis> for AnalysisKeys<'a> {
    fn from(analysis: &'a Analysis) -> Self {
        let class = |size: ClassSize| if size == ClassSize::Large { "large" } else { "small" };
        AnalysisKeys {
            ring: RingKeys::new(analysis.lambda.field(), Some(&analysis.lambda)),
            rank: analysis.rank,
            determinant: analysis.determinant.as_ref().map(Into::into),
            residual: ResidualKeys::new(&analysis.residual, &analysis.residual_mod_3),
            t2: analysis.t2.as_deref().map(Primes),
            class: analysis.class_size().map(class),
            graph: analysis.graph.as_ref().map(Into::into),
            triviality: analysis.triviality.as_ref().map(Into::into),
            trivial_semisimplification: analysis.trivial_semisimplification,
            queried: ReadingKeys::all(&analysis.values, analysis.lambda.field()),
            checked: analysis.checked,
        }
    }
}

#[derive(Serialize)]
struct DeterminantKeys<'a> {
    primes: Primes<'a>,
    #[serde(flatten)]
    form: Option<TwistKeys>,
    #[serde(skip_serializing_if = "Option::is_none")]
    finite_twist: Option<FiniteTwistKeys>,
}

#[derive(Serialize)]
struct FiniteTwistKeys {
    cyclotomic_power: i64,
    order: u64,
}

#[derive(Serialize)]
struct TwistKeys {
    cyclotomic_power: i64,
    twist: String,
}

impl<'a> From<&'a Determinant> for DeterminantKeys<'a> {
    fn from(determinant: &'a Determinant) -> Self {
        let form = determinant.form.as_ref().map(|form| TwistKeys {
            cyclotomic_power: form.power.into(),
            twist: form.twist.as_ref().map_or("1".to_owned(), Element::to_string),
        });
        let finite_twist = determinant.finite_twist.as_ref().map(|twist| FiniteTwistKeys {
            cyclotomic_power: twist.power.into(),
            order: twist.order.into(),
        });
        DeterminantKeys { primes: Primes(&determinant.primes), form, finite_twist }
    }
}

#[derive(Serialize)]
pub(super) struct GraphKeys<'a> {
    exact: bool,
    width: u32,
    vertices: Number,
    depth: u32,
    stem: u32,
    #[serde(flatten)]
    stop: Option<StopKeys>,
    leaves: Vec<LeafKeys>,
    branches: Vec<BranchKeys<'a>>,
    #[serde(flatten)]
    tree: Option<TreeKeys>,
}

#[derive(Serialize)]
#[serde(tag = "stopped_by", rename_all = "snake_case")]
enum StopKeys {
    MaxWidth,
    Precision { precision_needed: u32 },
    Values,
}

#[derive(Serialize)]
struct LeafKeys {
    #[serde(flatten)]
    field: LeafField,
    count: Number,
}

/// What a leaf cuts out: a quadratic field at 2, and a cubic field at 3.
#[derive(Serialize)]
#[serde(rename_all = "lowercase")]
enum LeafField {
    Discriminant(String),
    Cubic(String),
}

#[derive(Serialize)]
struct BranchKeys<'a> {
    vertex: u32,
    discriminant: Text<&'a Element>,
    #[serde(skip_serializing_if = "Option::is_none")]
    cubic: Option<Text<&'a Cubic>>,
}

#[derive(Serialize)]
struct TreeKeys {
    edges: Vec<(usize, usize)>,
    labels: Vec<Option<String>>,
}

impl<'a> From<&'a Graph> for GraphKeys<'a> {
    fn from(graph: &'a Graph) -> Self {
        let ell = Ell::try_from(graph.ell).expect("a graph is at 2 or at 3");
        let branch = |branch: &'a Branch| BranchKeys {
            vertex: branch.vertex,
            discriminant: Text(&branch.discriminant),
            cubic: branch.cubic.as_ref().map(Text),
        };
        let tree = |tree: Tree| TreeKeys {
            labels: match ell {
                Ell::Two => labels(&tree.vertices),
                Ell::Three => labels(&tree.cubics),
            },
            edges: tree.edges,
        };
        GraphKeys {
            exact: graph.is_exact(),
            width: graph.width(),
            vertices: Number(graph.vertex_count()),
            depth: graph.depth,
            stem: graph.stem,
            stop: match graph.extent {
                Extent::Exact => None,
                Extent::WidthLimit => Some(StopKeys::MaxWidth),
                Extent::Precision(bits) => Some(StopKeys::Precision { precision_needed: bits }),
                _ => Some(StopKeys::Values),
            },
            leaves: match ell {
                Ell::Two => leaves(graph.leaves(), LeafField::Discriminant),
                Ell::Three => leaves(graph.cubic_leaves(), LeafField::Cubic),
            },
            branches: graph.branches.iter().map(branch).collect(),
            tree: graph.tree(LISTED_VERTICES).map(tree),
        }
    }
}

fn leaves(counted: Vec<(impl ToString, Int)>, field: fn(String) -> LeafField) -> Vec<LeafKeys> {
    let keys = counted
        .into_iter()
        .map(|(label, count)| LeafKeys { field: field(label.to_string()), count: Number(count) });
    keys.collect()
}

fn labels(vertices: &[Option<impl ToString>]) -> Vec<Option<String>> {
    vertices.iter().map(|label| label.as_ref().map(ToString::to_string)).collect()
}

#[derive(Serialize)]
struct TrivialityKeys<'a> {
    level: u32,
    exact: bool,
    #[serde(skip_serializing_if = "Option::is_none")]
    next: Option<FirstOrderKeys<'a>>,
}

#[derive(Serialize)]
struct FirstOrderKeys<'a> {
    diagonal: Vec<Text<&'a Element>>,
    b: Text<&'a Element>,
    c: Text<&'a Element>,
    abcd: Text<&'a Element>,
    det: Text<&'a Element>,
    image_order: u32,
    kernel_field: Vec<Text<&'a Element>>,
}

impl<'a> From<&'a Triviality> for TrivialityKeys<'a> {
    fn from(triviality: &'a Triviality) -> Self {
        let next = |next: &'a FirstOrder| FirstOrderKeys {
            diagonal: texts(&next.diagonal),
            b: Text(&next.b),
            c: Text(&next.c),
            abcd: Text(&next.abcd),
            det: Text(&next.determinant),
            image_order: next.image_order,
            kernel_field: texts(&next.kernel_field),
        };
        TrivialityKeys {
            level: triviality.level,
            exact: triviality.is_exact,
            next: triviality.next.as_ref().map(next),
        }
    }
}
