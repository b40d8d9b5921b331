//! Pictures of an isogeny graph.

mod dot;
mod svg;
mod terminal;

use bbgalois_nf::engine::Ell;

use crate::words::{field_name, printable};
use crate::{Analysis, Graph, Int};
pub(crate) use terminal::terminal;

/// A tree with more vertices is drawn with each branch as one dashed edge.
const VERTICES: usize = 200;
/// If a label has more characters, they are all named, and spelled out in a legend.
const LABEL: usize = 12;

/// The picture of an isogeny graph, with a caption that says what it shows.
///
/// Above 200 vertices, each branch is one dashed edge.
///
/// ```
/// use bbgalois::{Curve, Drawing, NumberField, Options, analyze};
///
/// let mut curve = Curve::parse(&NumberField::rationals(), "[-1, 0]")?;
/// let drawing = Drawing::of(&analyze(&mut curve, &Options::default())?, "32a2");
/// assert!(drawing.is_some_and(|drawing| drawing.svg().contains("K = ℚ")));
/// # Ok::<(), bbgalois::Error>(())
/// ```
#[derive(Clone, Debug)]
pub struct Drawing {
    ell: u32,
    /// The length of the stem, whose vertices come first.
    stem: usize,
    /// The depth as drawn.
    depth: u32,
    /// Whether each branch stands for a deeper one.
    is_compact: bool,
    /// For each vertex, its neighbours that are further from the stem.
    children: Vec<Vec<usize>>,
    /// For each vertex, its label if it is a leaf of an exact graph.
    labels: Vec<Option<String>>,
    /// Lines to put under the picture.
    caption: Vec<String>,
}

/// The graph alone as an SVG picture with labelled leaves. `title` is shown as it is, whatever it
/// holds. A [`Drawing`] also says what the field and the labels are.
pub fn svg(graph: &Graph, title: &str) -> String {
    Drawing::new(graph, vec![title.to_owned()], LABEL).svg()
}

/// The same for Graphviz.
pub fn dot(graph: &Graph, title: &str) -> String {
    Drawing::new(graph, vec![title.to_owned()], LABEL).dot()
}

impl Drawing {
    /// The picture of the analysis's graph, if it has one. `title` is shown as it is, whatever it
    /// holds, and may be empty.
    pub fn of(analysis: &Analysis, title: &str) -> Option<Self> {
        let (graph, lambda) = (analysis.graph.as_ref()?, &analysis.lambda);
        let (field, modulus) = (field_name(&analysis.field).replace('$', ""), lambda.name());
        let mut caption = vec![
            title.to_owned(),
            format!("The {modulus}-isogeny graph over {}.", field.trim_end_matches(',')),
        ];
        if !lambda.field().is_rational() {
            caption.push(format!("λ = {lambda}, where {} = 0.", lambda.field()));
        }
        caption.extend((!graph.branches.is_empty()).then(|| match lambda.characteristic() {
            Ell::Two => format!("At a leaf with the label Δ, ρ mod {modulus} cuts out K(√Δ)."),
            Ell::Three => {
                format!("A leaf's cubic splits the projective image mod {modulus} there.")
            }
        }));
        Some(Self::new(graph, caption, LABEL))
    }

    fn new(graph: &Graph, mut caption: Vec<String>, longest_label: usize) -> Self {
        let is_compact = graph.depth > 1 && graph.vertex_count() > Int::from(VERTICES);
        let mut drawn = graph.clone();
        drawn.depth = if is_compact { 1 } else { graph.depth };
        let tree = drawn.tree(usize::MAX).expect("a tree of depth 1 is no larger than memory");
        let stem = graph.stem as usize;
        let mut children = vec![Vec::new(); tree.vertices.len()];
        for &(parent, child) in tree.edges.iter().filter(|&&(_, child)| child > stem) {
            children[parent].push(child);
        }
        let label = |(delta, cubic): (&Option<_>, &Option<_>)| {
            cubic
                .as_ref()
                .map(crate::Cubic::to_string)
                .or(delta.as_ref().map(crate::Element::to_string))
        };
        let mut labels: Vec<Option<String>> =
            tree.vertices.iter().zip(&tree.cubics).map(label).collect();
        if labels.iter().flatten().any(|label| label.len() > longest_label) {
            caption.extend(abbreviate(&mut labels, if graph.ell == 2 { 'Δ' } else { 'f' }));
        }
        if is_compact {
            let (ell, depth) = (graph.ell, graph.depth);
            let leaves = if depth == 2 { ell.to_string() } else { format!("{ell}^{}", depth - 1) };
            caption.push(format!(
                "Each dashed edge is a branch of depth {depth}, with {leaves} leaves."
            ));
        }
        if !graph.is_exact() {
            caption.push("The isogeny graph contains this tree, and may be larger.".to_owned());
        }
        let caption =
            caption.iter().filter(|line| !line.is_empty()).map(|line| printable(line)).collect();
        Drawing { ell: graph.ell, stem, depth: drawn.depth, is_compact, children, labels, caption }
    }

    /// The label of a vertex, with a typeset minus.
    fn label(&self, vertex: usize) -> Option<String> {
        self.labels[vertex].as_ref().map(|label| label.replace('-', "−"))
    }
}

/// Replaces the labels by a letter and a number, and gives the lines that spell them out.
fn abbreviate(labels: &mut [Option<String>], letter: char) -> Vec<String> {
    let mut distinct: Vec<String> = Vec::new();
    for label in labels.iter_mut().flatten() {
        if !distinct.contains(label) {
            distinct.push(label.clone());
        }
        let before = distinct.iter().take_while(|other| *other != label).count();
        *label = format!("{letter}{}", before + 1);
    }
    distinct.iter().enumerate().map(|(i, label)| format!("{letter}{} = {label}", i + 1)).collect()
}
