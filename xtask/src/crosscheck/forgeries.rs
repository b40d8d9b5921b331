//! False claims, made from the data of true ones. Each is well formed, and the representations of the
//! case are a counterexample to it.

use bbgalois_arith::Rng;

use super::block::{Block, Node};
use super::edits::any;

const IMAGES_AT_2: [&str; 3] = ["reducible", "C3", "S3"];
const IMAGES_AT_3: [&str; 8] = ["reducible", "C4", "C8", "D4", "Q8", "SD16", "SL(2,3)", "GL(2,3)"];

/// `changed_by_twist` are the labels at which a quadratic twist of the last side, unramified outside S,
/// has another trace. `is_sharp` says that a congruence holds no further than is claimed.
pub fn of(block: &Block, changed_by_twist: &[Node], is_sharp: bool, rng: &mut Rng) -> Vec<Block> {
    let is_kind = |kind: &str| block.get("kind") == Some(&Node::string(kind));
    let mut forgeries = Vec::new();
    if is_kind("analysis") {
        // Without its bound, such a case has far too many fields.
        forgeries.extend(block.get("bound").is_none().then(|| other_image(block, rng)));
        forgeries.extend(other_polynomial(block));
        forgeries.extend(other_graphs(block));
        forgeries.extend(other_leaf(block, rng));
    }
    if is_kind("plan") && !changed_by_twist.is_empty() {
        forgeries.push(without_shared(block, changed_by_twist));
    }
    if is_kind("comparison") && block.says("level", "oo") {
        forgeries.extend(difference(block));
        if block.says("guide", "1") && !changed_by_twist.is_empty() {
            forgeries.extend(isomorphic_to_twist(block, changed_by_twist));
        }
    }
    if let Some(level) = block.get("level").filter(|_| is_sharp) {
        forgeries.push(block.with("level", &format!("{level} + 1")));
        forgeries.push(block.with("level", "oo"));
    }
    forgeries
}

/// A polynomial of the right degree whose splitting field is K, which is that of no irreducible image.
fn split_polynomial(block: &Block) -> &'static str {
    if block.says("ell", "2") { "x^3 - x" } else { "x^4 - 5*x^2 + 4" }
}

fn ell(block: &Block) -> i64 {
    if block.says("ell", "2") { 2 } else { 3 }
}

/// Whether a value consists of small integers, and its polynomial has no root modulo ℓ.
fn has_no_root(value: &Node, ell: i64) -> bool {
    let residue = |i: usize| Some(value.items()[i].to_string().parse::<i64>().ok()? % ell);
    residue(0)
        .zip(residue(1))
        .is_some_and(|(t, d)| (0..ell).all(|x| (x * x - t * x + d) % ell != 0))
}

/// If that is said to be reducible, the values that plainly show otherwise are left out.
fn other_image(block: &Block, rng: &mut Rng) -> Block {
    let images: &[&str] = if block.says("ell", "2") { &IMAGES_AT_2 } else { &IMAGES_AT_3 };
    let others: Vec<Node> =
        images.iter().map(Node::string).filter(|image| block.get("image") != Some(image)).collect();
    let mut forgery = block.without(&["route", "bound", "summands", "graph", "leaves"]);
    forgery.set("image", any(rng, &others));
    if forgery.says("image", "\"reducible\"") {
        let ell = ell(block);
        let rows = block.get("values").map_or(&[][..], Node::items).iter().map(Node::items);
        let telling: Vec<Node> =
            rows.filter(|row| has_no_root(&row[2], ell)).map(|row| row[0].clone()).collect();
        forgery.drop_rows(&telling);
        forgery.without(&["polynomial"]).with("route", "\"fields\"")
    } else if block.says("ell", "3") {
        forgery.without(&["polynomial"])
    } else if block.get("polynomial").is_none() {
        forgery.with("polynomial", "x^3 - 2")
    } else {
        forgery
    }
}

fn other_polynomial(block: &Block) -> Option<Block> {
    block.get("polynomial").map(|_| block.with("polynomial", split_polynomial(block)))
}

/// A whole graph is said to contain a wider one, or to be one that is narrower or has another shape.
fn other_graphs(block: &Block) -> Vec<Block> {
    let (Some(graph), Some(leaves)) = (block.get("graph"), block.get("leaves")) else {
        return Vec::new();
    };
    let [depth, stem] = [0, 1].map(|i| graph.items()[i].to_string().parse::<i64>().unwrap_or(0));
    let ell = ell(block);
    let whole = |(depth, stem): (i64, i64)| {
        let count = if depth == 0 { 2 } else { (ell - 1) * stem + ell + 1 };
        let fields = leaves.items().iter().map(|leaf| &leaf.items()[1]).cycle();
        let leaves = (0..count)
            .zip(fields)
            .map(|(i, field)| Node::parse(&format!("[{}, {field}]", i * stem / (count - 1))));
        let mut forgery = block.with("graph", &format!("[{depth}, {stem}, 1]"));
        forgery.set("leaves", Node::List(leaves.collect()));
        forgery
    };
    let shapes = [(depth, stem - 1), (depth, stem + 1), (depth - 1, stem + 2), (depth + 1, stem)];
    let is_tree = |&(depth, stem): &(i64, i64)| depth >= 0 && stem >= 0 && depth + stem > 0;
    let wider = block.without(&["leaves"]).with("graph", &format!("[{depth}, {}, 0]", stem + 1));
    shapes.into_iter().filter(is_tree).map(whole).chain([wider]).collect()
}

/// One leaf is given the field of another. bbgalois always writes a field in the same way.
fn other_leaf(block: &Block, rng: &mut Rng) -> Option<Block> {
    let leaves = block.get("leaves")?.items();
    let chosen = rng.below(leaves.len());
    let mut fields = leaves.iter().map(|leaf| &leaf.items()[1]);
    let other = fields.find(|field| **field != leaves[chosen].items()[1])?;
    let mut forgery = block.clone();
    forgery.entry("leaves").items_mut()[chosen].items_mut()[1] = other.clone();
    Some(forgery)
}

/// The second side is no longer asked at these primes. The guide still is.
fn without_shared(block: &Block, labels: &[Node]) -> Block {
    let mut forgery = block.clone();
    forgery.drop_from_steps(labels, |step| *step != Node::string("graph"));
    forgery
}

/// The second side is replaced by its twist: once with its true values, and once with only those that agree.
fn isomorphic_to_twist(block: &Block, changed: &[Node]) -> [Block; 2] {
    let (mut open, mut hidden) = (block.clone(), without_shared(block, changed));
    for row in open.rows(changed) {
        if let Some(trace) = row[3].items_mut().first_mut() {
            *trace = Node::Text(format!("-({trace})"));
        }
    }
    hidden.rows(changed).for_each(|row| row[3] = Node::List(Vec::new()));
    if block.get("graph").is_none() {
        hidden.drop_rows(changed);
    }
    [open, hidden]
}

/// Isomorphic sides are said to differ.
fn difference(block: &Block) -> Option<Block> {
    let proof =
        ["steps", "level", "guide", "image", "polynomial", "route", "bound", "graph", "leaves"];
    let mut forgery = block.without(&proof).without(&["embedding"]).with("kind", "\"difference\"");
    let rows = forgery.entry("values").items_mut();
    rows.retain(|row| !row.items().contains(&Node::List(Vec::new())));
    (!rows.is_empty()).then_some(forgery)
}

/// What a script printed before its verdict, without the names of the sides.
pub struct Statement {
    hypotheses: Vec<String>,
    claims: Vec<String>,
}

impl Statement {
    pub fn new(printed: &str) -> Self {
        let is_verdict =
            |line: &&str| line.starts_with("FAILED: ") || line.starts_with("Not checked");
        let without_name = |line: &str| line.split('"').step_by(2).collect::<String>();
        let lines = printed.lines().take_while(|line| !is_verdict(line)).map(without_name);
        let (claims, hypotheses) = lines.partition(|line| line.starts_with("Claim: "));
        Statement { hypotheses, claims }
    }

    pub fn has_claim(&self) -> bool {
        !self.claims.is_empty()
    }

    /// Whether this makes every claim of `other`, and assumes nothing more.
    pub fn implies(&self, other: &Statement) -> bool {
        self.hypotheses.iter().all(|line| other.hypotheses.contains(line))
            && other.claims.iter().all(|line| self.claims.contains(line))
    }
}
