//! Pictures have the graph's vertices, and keep a caller's text as text.

mod common;

use bbgalois::*;
use common::*;

fn graph(source: &mut dyn BlackBox) -> Graph {
    analyze(source, &Options::default()).unwrap().graph.unwrap()
}

#[test]
fn every_vertex_edge_and_leaf_is_drawn() {
    let curves = ["[0,-1,1,0,0]", "[1, 1, 1, -80, 242]", "[-2, 0]", "[-1, 0]"]
        .map(|model| graph(&mut curve("x", model)));
    for graph in curves
        .into_iter()
        .chain([graph(&mut newform(1, 12, None)), graph(&mut curve("x^2+1", "[-7, -6]"))])
    {
        let (tree, svg, dot) = (graph.tree(100).unwrap(), svg(&graph, ""), dot(&graph, ""));
        let leaves = tree.vertices.iter().flatten().count();
        assert_eq!(
            (svg.matches("<circle").count(), svg.matches("<line").count()),
            (tree.vertices.len(), tree.edges.len())
        );
        assert_eq!(
            (svg.matches("<text").count(), dot.matches("shape=box").count()),
            (leaves, leaves)
        );
        assert_eq!(dot.matches(" -- ").count(), tree.edges.len());
    }
}

#[test]
fn a_huge_tree_is_drawn_in_compact_form() {
    let (k, control) = (NumberField::rationals(), Control::default());
    let mut scalar = Table::read(
        &k,
        &primes(&k, "2"),
        b"3 2\n5 2\n7 2",
        Conventions::new(Some(1), None),
        &control,
    )
    .unwrap();
    let graph = graph(&mut scalar);
    assert_eq!((graph.depth, graph.tree(100_000)), (16, None));
    for picture in [svg(&graph, ""), dot(&graph, "")] {
        assert!(
            picture.len() < 3000
                && picture.contains("2^15 leaves")
                && picture.contains("may be larger")
        );
    }
}

#[test]
fn a_title_stays_text() {
    let (graph, title) = (graph(&mut curve("x", "[-1, 0]")), "<b>&amp; \"x\\N\"\u{1}\n}");
    assert!(svg(&graph, title).contains(">&lt;b&gt;&amp;amp; \"x\\N\"  }</text>"));
    assert!(dot(&graph, title).contains(r#"label="\n<b>&amp;amp; \"x\\N\"  }";"#));
}

#[test]
fn a_drawing_says_what_its_field_and_labels_are() {
    let mut options = Options::default();
    let mut caption = |polynomial: &str, ell: u32| {
        options.ell = ell;
        let analysis =
            analyze(&mut curve(polynomial, "[0, 1]").at(ell).unwrap(), &options).unwrap();
        let svg = Drawing::of(&analysis, "").unwrap().svg();
        let tree = analysis.graph.unwrap().tree(200).unwrap();
        assert_eq!(svg.matches("<circle").count(), tree.vertices.len());
        assert_eq!(svg.matches("<line").count(), tree.edges.len());
        svg
    };
    let (rational, ternary) = (caption("x", 2), caption("x^2 - x + 1", 3));
    assert!(rational.contains("2-isogeny graph over K = ℚ.") && rational.contains("K(√Δ)"));
    assert!(ternary.contains("K = ℚ(a) with a^2 - a + 1 = 0.") && ternary.contains("cubic"));
}
