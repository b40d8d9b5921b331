//! The isogeny graph in words.

use bbgalois_nf::engine::Ell;

use super::citations::cite_paper;
use super::document::{cite, counted, power, primes};
use super::residual::is_one;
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
    let evidence = match setting.ell() {
        Ell::Two => format!(
            "The set $T2 = {}$ is quadratically independent: a quadratic form in the quadratic \
             characters unramified outside $S$ is known by its values there. So the values of $ρ$ \
             there give",
            primes(t2)
        ),
        Ell::Three => format!("The values at ${}$ give", primes(t2)),
    };
    let has_two_characters =
        analysis.residual_mod_3.as_ref().is_some_and(|found| !is_one(&found.discriminant));
    let walk = cite(if has_two_characters { "Theorem 4.5" } else { "Theorem 4.4" });
    let theorem = if setting.is_that_of_the_paper() {
        format!(" {}", cite_paper("5.7"))
    } else {
        String::new()
    };
    let class = match analysis.class_size() {
        Some(ClassSize::Small(_)) => {
            format!(" The class is small: it has only two lattices{theorem}.")
        }
        Some(ClassSize::Large) => format!(
            " The class is large: $ρ$ mod {} is trivial on some lattice{theorem}.",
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
    format!("{evidence} the tree of stable lattices {walk}.{class} The tree {shape}. {end}")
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
    let (opening, entries): (String, Vec<String>) = match setting.ell() {
        Ell::Two => (
            format!("$ρ$ mod {modulus} cuts out $K(√Δ)$, where $Δ$ is"),
            graph.leaves().into_iter().map(|(delta, n)| entry(delta.to_string(), n)).collect(),
        ),
        Ell::Three => (
            format!("the projective image mod {modulus} has the splitting field of"),
            graph.cubic_leaves().into_iter().map(|(f, n)| entry(f.to_string(), n)).collect(),
        ),
    };
    format!("At a leaf, {opening} {}.", entries.join(", "))
}

/// What the width says of a newform. The characters are only defined modulo a power of λ.
pub(super) fn eisenstein_congruence(graph: &Graph, setting: &Setting) -> String {
    let (width, theorem) = (graph.width(), cite("Theorem 4.6"));
    let sum = |n: u32| format!("a sum of two characters with values in $O_λ/{}$", power("λ", n));
    let congruence = format!(
        "modulo {} the polynomials of Frobenius are those of {}",
        setting.modulus(width),
        sum(width)
    );
    if width == 0 {
        format!(
            "There is none at $λ$: even modulo $λ$, the polynomials of Frobenius are not those of {}.",
            sum(1)
        )
    } else if graph.is_exact() {
        format!(
            "Its depth at $λ$ is the width, {width}: {congruence}, and modulo {} they are those of \
             no such sum {theorem}.",
            setting.modulus(width + 1)
        )
    } else {
        format!("Its depth at $λ$ is at least {width}: {congruence} {theorem}.")
    }
}
