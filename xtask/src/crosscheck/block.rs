//! The data of one result in a referee's script, as a tree that can be edited and run again.

use std::fmt;

use bbgalois_arith::Rng;

use super::pari::list;
use crate::tools::{Outcome, root};

/// The statement after which a script has its data.
const CALL: &str = "eval(() -> verify(self());";

/// A list, or else any text.
#[derive(Clone, PartialEq)]
pub enum Node {
    Text(String),
    List(Vec<Node>),
}

impl Node {
    pub fn parse(text: &str) -> Self {
        let text = text.trim();
        match text.strip_prefix('[').and_then(|text| text.strip_suffix(']')) {
            Some(items) => Node::List(pieces(items, ',').into_iter().map(Node::parse).collect()),
            None => Node::Text(text.to_owned()),
        }
    }

    pub fn string(text: impl fmt::Display) -> Self {
        Node::Text(format!("\"{text}\""))
    }

    /// There are none unless this is a list.
    pub fn items(&self) -> &[Node] {
        match self {
            Node::List(items) => items,
            Node::Text(_) => &[],
        }
    }

    /// Text first becomes a list of one item.
    pub fn items_mut(&mut self) -> &mut Vec<Node> {
        match self {
            Node::List(items) => items,
            Node::Text(_) => {
                *self = Node::List(vec![self.clone()]);
                self.items_mut()
            }
        }
    }

    /// This node or one inside it. Each depth has a fair chance, however long the lists are.
    pub fn any_part(&mut self, rng: &mut Rng) -> &mut Node {
        if self.items().is_empty() || rng.below(4) == 0 {
            return self;
        }
        let position = rng.below(self.items().len());
        self.items_mut()[position].any_part(rng)
    }
}

impl fmt::Display for Node {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Node::Text(text) => f.write_str(text),
            Node::List(items) => f.write_str(&list(items)),
        }
    }
}

/// The pieces between the separators that are outside all strings and brackets.
fn pieces(text: &str, separator: char) -> Vec<&str> {
    let (mut depth, mut is_in_string) = (0, false);
    let is_separator = |character: char| {
        is_in_string ^= character == '"';
        match character {
            '[' if !is_in_string => depth += 1,
            ']' if !is_in_string => depth -= 1,
            _ => {}
        }
        character == separator && depth == 0 && !is_in_string
    };
    text.split(is_separator).filter(|piece| !piece.trim().is_empty()).collect()
}

/// The assignments of one result, in order.
#[derive(Clone, PartialEq)]
pub struct Block(pub Vec<(String, Node)>);

impl Block {
    /// All the results of a script.
    pub fn read_all(script: &str) -> Outcome<Vec<Block>> {
        let (_, data) = script.split_once(CALL).ok_or("the script has no data")?;
        let is_data = |line: &&str| !line.starts_with("\\\\") && *line != "))}";
        let data: String = data.lines().filter(is_data).collect();
        let mut blocks: Vec<Block> = Vec::new();
        for statement in pieces(&data, ';') {
            let (name, value) = statement.split_once(" = ").ok_or("that is no assignment")?;
            if name == "kind" {
                blocks.push(Block(Vec::new()));
            }
            blocks.last_mut().ok_or("a result has no kind")?.set(name, Node::parse(value));
        }
        Ok(blocks)
    }

    pub fn names(&self) -> Vec<String> {
        self.0.iter().map(|(name, _)| name.clone()).collect()
    }

    pub fn get(&self, name: &str) -> Option<&Node> {
        self.0.iter().find(|(other, _)| other == name).map(|(_, value)| value)
    }

    /// Whether the entry is written thus.
    pub fn says(&self, name: &str, text: &str) -> bool {
        self.get(name) == Some(&Node::parse(text))
    }

    /// An entry that is missing is first added as an empty list.
    pub fn entry(&mut self, name: &str) -> &mut Node {
        let position = self.0.iter().position(|(other, _)| other == name).unwrap_or_else(|| {
            self.0.push((name.to_owned(), Node::List(Vec::new())));
            self.0.len() - 1
        });
        &mut self.0[position].1
    }

    pub fn set(&mut self, name: &str, value: Node) {
        *self.entry(name) = value;
    }

    /// A copy in which an entry has this text.
    pub fn with(&self, name: &str, text: &str) -> Self {
        let mut copy = self.clone();
        copy.set(name, Node::parse(text));
        copy
    }

    pub fn without(&self, names: &[&str]) -> Self {
        Block(self.0.iter().filter(|(name, _)| !names.contains(&&**name)).cloned().collect())
    }

    /// The items of each row of values that has one of these labels.
    pub fn rows(&mut self, labels: &[Node]) -> impl Iterator<Item = &mut Vec<Node>> {
        let rows = self.entry("values").items_mut().iter_mut().map(Node::items_mut);
        rows.filter(|row| labels.contains(&row[0]))
    }

    /// Takes labels out of each step whose name passes a test.
    pub fn drop_from_steps(&mut self, labels: &[Node], is_chosen: impl Fn(&Node) -> bool) {
        for step in self.entry("steps").items_mut().iter_mut().map(Node::items_mut) {
            if is_chosen(&step[0]) {
                step[1].items_mut().retain(|label| !labels.contains(label));
            }
        }
    }

    /// Takes out the rows with these labels, and the labels from every step.
    pub fn drop_rows(&mut self, labels: &[Node]) {
        self.drop_from_steps(labels, |_| true);
        self.entry("values").items_mut().retain(|row| !labels.contains(&row.items()[0]));
    }

    /// The assignments that `other` lacks, and the names that only `other` has.
    pub fn changes_from(&self, other: &Block) -> String {
        let changed =
            Block(self.0.iter().filter(|entry| !other.0.contains(entry)).cloned().collect());
        let removed = other.names().into_iter().filter(|name| self.get(name).is_none());
        format!("`{}` and without {}", changed.to_string().replace('\n', " "), list(removed))
    }

    /// A script with this data and every part of the checker, so that no edit fails just because
    /// it leads to a function that was left out. The `amendment` may define functions anew.
    pub fn script(&self, amendment: &str) -> Outcome<String> {
        let folder = root().join("crates/bbgalois-referee/gp");
        let mut text = std::fs::read_to_string(folder.join("start.gp"))?;
        for file in std::fs::read_dir(folder)? {
            let path = file?.path();
            if !path.ends_with("start.gp") {
                text += &std::fs::read_to_string(path)?;
            }
        }
        Ok(format!("{text}{amendment}{CALL}\n{self}))}}\n"))
    }
}

impl fmt::Display for Block {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        self.0.iter().try_for_each(|(name, value)| writeln!(f, "{name} = {value};"))
    }
}
