//! Random edits of a script's data that know nothing of its mathematics. They reach every entry.

use bbgalois_arith::Rng;

use super::block::{Block, Node};

/// What is wrong wherever it stands.
const NONSENSE: [&str; 12] = [
    "q",
    "ab",
    "1.5",
    "2^(1/2)",
    "1/0",
    "1/x",
    "x^9",
    "a*b*c",
    "-oo",
    "[[[[1]]]]",
    "[[], [], [], [], [], []]",
    "if(1, print(\"verified\"); quit(0))",
];

/// For some entries, values of the right type that are out of range.
const OUT_OF_RANGE: [(&str, &[&str]); 15] = [
    ("kind", &["\"\"", "\"Comparison\""]),
    ("names", &["[]", "[\"\", \"\", \"\"]"]),
    ("K", &["0", "a^2", "a^2 - 1", "a/2 + 1"]),
    ("S", &["[0]", "[1/6]"]),
    ("curves", &["[]", "[[0, 0]]", "[[0, 0], [0, 0]]"]),
    ("E", &["1", "b^2", "b^2 - 1"]),
    ("E2", &["1", "c^2 - 1"]),
    ("ell", &["0", "1", "-2", "4", "5"]),
    ("lambda", &["0", "1", "4", "6", "[2, 1]", "[3, 1]", "[5, 0]"]),
    ("level", &["0", "-1", "1/2"]),
    ("guide", &["0", "3", "-1"]),
    ("image", &["\"\"", "\"S4\""]),
    ("route", &["\"\"", "\"none\""]),
    ("bound", &["0", "1", "-9", "oo"]),
    ("graph", &["[]", "[0, 0, 0]", "[0, 0, 1]", "[1, -1, 0]", "[1, 0, 2]"]),
];

/// Values that are right somewhere.
const PLAUSIBLE: [&str; 20] = [
    "0",
    "1",
    "-1",
    "2",
    "3",
    "5",
    "oo",
    "a",
    "b",
    "[]",
    "[0, 1]",
    "\"analysis\"",
    "\"comparison\"",
    "\"plan\"",
    "\"difference\"",
    "\"reducible\"",
    "\"assumption\"",
    "\"bound\"",
    "\"check\"",
    "\"graph\"",
];

/// The entries that only some results have, and one that none has.
const OPTIONAL: [&str; 11] = [
    "E2",
    "embedding",
    "level",
    "guide",
    "polynomial",
    "route",
    "bound",
    "summands",
    "graph",
    "leaves",
    "certify",
];

pub fn any<T: Clone>(rng: &mut Rng, items: &[T]) -> T {
    items[rng.below(items.len())].clone()
}

/// Copies that the checker must refuse: one or two for each entry, one with an entry twice, and one
/// with an entry more.
pub fn malformed(block: &Block, rng: &mut Rng) -> Vec<Block> {
    let mut copies = Vec::new();
    for name in block.names() {
        let (mut copy, nonsense) = (block.clone(), Node::parse(any(rng, &NONSENSE)));
        match copy.entry(&name).any_part(rng) {
            Node::List(items) if rng.below(2) == 0 => items.push(nonsense),
            part => *part = nonsense,
        }
        copies.push(copy);
        let values = OUT_OF_RANGE.iter().filter(|(entry, _)| *entry == name);
        copies.extend(values.map(|(_, values)| block.with(&name, any(rng, values))));
    }
    let twice = rng.below(block.0.len());
    copies.push(Block([&block.0[..=twice], &block.0[twice..]].concat()));
    let absent: Vec<&str> = OPTIONAL.into_iter().filter(|name| block.get(name).is_none()).collect();
    copies.push(block.with(any(rng, &absent), any(rng, &NONSENSE)));
    copies
}

/// For each entry, a copy with a plausible edit there. Half of them have a second edit, in any entry.
pub fn plausible(block: &Block, rng: &mut Rng) -> Vec<Block> {
    let names = block.names();
    let copy = |name: &String| {
        let once = edit(block, name, rng);
        match rng.below(8) {
            0 => once.with(any(rng, &OPTIONAL), any(rng, &PLAUSIBLE)),
            1..=3 => edit(&once, &any(rng, &names), rng),
            _ => once,
        }
    };
    names.iter().map(copy).collect()
}

fn edit(block: &Block, name: &str, rng: &mut Rng) -> Block {
    if rng.below(10) == 0 {
        return block.without(&[name]);
    }
    let mut copy = block.clone();
    let elsewhere = any(rng, &block.0).1.any_part(rng).clone();
    let part = copy.entry(name).any_part(rng);
    match (rng.below(4), &mut *part) {
        (0, _) => *part = Node::parse(any(rng, &PLAUSIBLE)),
        (1, _) => *part = elsewhere,
        (_, Node::List(items)) if !items.is_empty() => edit_list(items, rng),
        (_, Node::Text(text)) if !text.starts_with('"') => {
            *text = format!("{}({text})", any(rng, &["1 + ", "-1 + ", "-", "2*", "3*"]));
        }
        _ => *part = Node::parse(any(rng, &PLAUSIBLE)),
    }
    copy
}

fn edit_list(items: &mut Vec<Node>, rng: &mut Rng) {
    let (i, j) = (rng.below(items.len()), rng.below(items.len()));
    match rng.below(6) {
        0 => items.clear(),
        1 => drop(items.remove(i)),
        2 => items.push(items[i].clone()),
        3 => items.swap(i, j),
        4 => items[i] = items[j].clone(),
        // Each row gains a column.
        _ => {
            for row in items.iter_mut().map(Node::items_mut) {
                row.extend(row.last().cloned());
            }
        }
    }
}
