//! The tree in box-drawing characters. The stem runs down the left side.

use super::Drawing;
use crate::Graph;

pub(crate) fn terminal(graph: &Graph) -> Vec<String> {
    let drawing = Drawing::new(graph, Vec::new(), usize::MAX);
    let mut lines: Vec<String> = Vec::new();
    for vertex in 0..=drawing.stem {
        let is_last = vertex == drawing.stem;
        let block = subtree(&drawing, vertex, if is_last { ' ' } else { '│' });
        // The stem's edge needs a line of its own, unless it runs beside the rest of the block.
        let edge = (block.len() == 1 && !is_last).then(|| "│".to_owned());
        lines.extend(block.into_iter().chain(edge));
    }
    lines.into_iter().chain(drawing.caption).collect()
}

/// A vertex and all that hangs from it, with `rail` under it.
fn subtree(drawing: &Drawing, vertex: usize, rail: char) -> Vec<String> {
    let dashes = if drawing.is_compact { "╌╌╌" } else { "" };
    match (&drawing.children[vertex][..], &drawing.labels[vertex]) {
        ([], Some(label)) => vec![format!("{dashes}○ {label}")],
        ([], None) => vec![format!("{dashes}●")],
        (children, _) => fork(
            &children.iter().map(|&child| subtree(drawing, child, ' ')).collect::<Vec<_>>(),
            rail,
        ),
    }
}

/// A vertex with these subtrees to its right, and `rail` under it.
fn fork(children: &[Vec<String>], rail: char) -> Vec<String> {
    let mut lines = Vec::new();
    for (i, child) in children.iter().enumerate() {
        let is_last = i + 1 == children.len();
        for (j, line) in child.iter().enumerate() {
            lines.push(match (i, j, is_last) {
                (0, 0, true) => format!("●───{line}"),
                (0, 0, false) => format!("●─┬─{line}"),
                (_, 0, true) => format!("{rail} └─{line}"),
                (_, 0, false) => format!("{rail} ├─{line}"),
                (_, _, true) => format!("{rail}   {line}"),
                (_, _, false) => format!("{rail} │ {line}"),
            });
        }
    }
    lines
}
