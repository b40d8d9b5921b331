//! The isogeny graph in words.

use super::document::{counted, primes};
use super::setting::Setting;
use crate::{Analysis, ClassSize, Extent, Graph};

/// The paragraph of an analysis.
pub(super) fn paragraph(analysis: &Analysis, graph: &Graph, setting: &Setting) -> String {
    let Some(t2) = &analysis.t2 else {
        return match graph.width() {
            0 => "There is one stable lattice up to scaling: the graph is a single vertex.",
            _ => "There are at least 2 stable lattices. Too few values are known to say more.",
        }
        .to_owned();
    };
    let evidence = match graph.ell {
        2 => format!(
            "The set $T2 = {}$ is quadratically independent: a quadratic form in the quadratic \
             characters unramified outside $S$ is known by its values there. So the values of $ρ$ \
             there give",
            primes(t2)
        ),
        _ => format!("The values at ${}$ give", primes(t2)),
    };
    let theorem = setting.cite("5.7", "walk");
    let class = match analysis.class_size() {
        Some(ClassSize::Small(_)) => {
            format!(" The class is small: it has only two lattices {theorem}.")
        }
        Some(ClassSize::Large) => format!(
            " The class is large: $ρ$ mod {} is trivial on some lattice {theorem}.",
            setting.modulus(1)
        ),
        None => String::new(),
    };
    let end = match graph.extent {
        Extent::Exact => leaves(graph, setting),
        Extent::WidthLimit => {
            "The search stopped at its limit on the width. The tree is infinite if $ρ$ is reducible."
                .to_owned()
        }
        _ => "The values do not show more.".to_owned(),
    };
    let shape = shape(graph);
    format!("{evidence} the tree of stable lattices [B, walk.md].{class} The tree {shape}. {end}")
}

/// "has width …", with what the words mean.
pub(super) fn shape(graph: &Graph) -> String {
    format!(
        "{} {} vertices and width {} (the length of a longest path): the lattices within a distance \
         of {} (the depth) from a path of length {} (the stem)",
        if graph.is_exact() { "has" } else { "contains one with" },
        graph.vertex_count(),
        graph.width(),
        graph.depth,
        graph.stem
    )
}

/// The fields of the leaves of an exact graph.
pub(super) fn leaves(graph: &Graph, setting: &Setting) -> String {
    let entry = |label: String, count| format!("${label}$ ({})", counted(count, "leaf", "leaves"));
    let modulus = setting.modulus(1);
    let (opening, entries): (String, Vec<String>) = match graph.ell {
        2 => (
            format!("$ρ$ mod {modulus} cuts out $K(√Δ)$, where $Δ$ is"),
            graph.leaves().into_iter().map(|(delta, n)| entry(delta.to_string(), n)).collect(),
        ),
        _ => (
            format!("the projective image mod {modulus} has the splitting field of"),
            graph.cubic_leaves().into_iter().map(|(f, n)| entry(f.to_string(), n)).collect(),
        ),
    };
    format!("At a leaf, {opening} {}.", entries.join(", "))
}

/// What the width says of a newform.
pub(super) fn eisenstein_congruence(graph: &Graph, setting: &Setting) -> String {
    let (width, sum) = (graph.width(), "those of a sum of two characters with values in $O_λ$");
    let congruence =
        format!("the polynomials of Frobenius are {sum} modulo {}", setting.modulus(width));
    match (width, graph.is_exact()) {
        (0, _) => format!(
            "There is none at $λ$: the polynomials of Frobenius are not {sum}, even modulo $λ$."
        ),
        (_, true) => format!(
            "Its depth at $λ$ is the width, {width}: {congruence}, and of no such sum modulo {}.",
            setting.modulus(width + 1)
        ),
        (_, false) => format!("Its depth at $λ$ is at least {width}: {congruence}."),
    }
}
