//! Splitting lines into cells.

use bbgalois_syntax::{split, words};

use crate::text::{comment, lines, without_remark};

/// In the order in which they are tried. Spaces come last.
const SEPARATORS: [char; 6] = ['\t', ';', '|', ',', ':', '&'];
/// A quoted cell may run over this many lines.
const CELL_LINES: usize = 20;

/// A line that holds something.
pub(crate) struct Line {
    pub number: usize,
    pub cells: Vec<String>,
    pub is_comment: bool,
    /// Whether only spaces separate the cells, as they do the words of a title.
    pub is_spaced: bool,
}

impl Line {
    pub fn cell(&self, column: usize) -> &str {
        self.cells.get(column).map_or("", String::as_str)
    }

    /// The number of cells, up to the last that is not empty.
    pub fn width(&self) -> usize {
        self.cells.iter().rposition(|cell| !cell.is_empty()).map_or(0, |last| last + 1)
    }
}

/// The lines of a file, without rules, empty rows and the first columns if they are empty throughout.
pub(crate) fn read(text: &str) -> Vec<Line> {
    let is_rule = |line: &str| line.chars().all(|c| "-=+|:,;\" \t".contains(c));
    let is_directive =
        |line: &str| line.len() == 5 && line.to_ascii_lowercase().starts_with("sep=");
    let mut records = records(text);
    records.retain(|(_, line)| !is_rule(line) && !is_directive(line));
    // A note in one cell may hold another separator, so the file's usual one is tried first.
    let mut votes = [0usize; SEPARATORS.len()];
    for (_, line) in records.iter().filter(|(_, line)| comment(line).is_none()) {
        if let Some(i) = SEPARATORS.iter().position(|&c| split_at(line, c).is_some()) {
            votes[i] += 1;
        }
    }
    let usual = (0..votes.len()).rev().max_by_key(|&i| votes[i]).map_or('\t', |i| SEPARATORS[i]);
    let line = |(number, record): &(usize, String)| {
        let content = without_remark(comment(record).unwrap_or(record));
        let cells = [usual].iter().chain(&SEPARATORS).find_map(|&c| split_at(content, c));
        let (is_comment, is_spaced) = (comment(record).is_some(), cells.is_none());
        Line {
            number: *number,
            cells: cells.unwrap_or_else(|| split_spaced(content)),
            is_comment,
            is_spaced,
        }
    };
    let mut all: Vec<Line> = records.iter().map(line).collect();
    let indent = |line: &Line| line.cells.iter().take_while(|cell| cell.is_empty()).count();
    let rows = all.iter().filter(|line| !line.is_comment && line.width() > indent(line) + 1);
    let margin = rows.map(indent).min().unwrap_or(0);
    for line in &mut all {
        line.cells.drain(..margin.min(indent(line)));
    }
    all
}

/// The lines, with those of a quoted cell joined.
fn records(text: &str) -> Vec<(usize, String)> {
    let (all, mut records): (Vec<(usize, &str)>, _) = (lines(text).collect(), Vec::new());
    let is_open = |(_, line): &(usize, &str)| line.matches('"').count() % 2 == 1;
    let opens_cell = |line: &str| {
        let before = line.rsplit_once('"').map_or("", |(before, _)| before);
        comment(line).is_none() && (before.is_empty() || before.ends_with(SEPARATORS))
    };
    let mut rest = &all[..];
    while let [first, later @ ..] = rest {
        let closing = || later.iter().take(CELL_LINES).position(is_open).map_or(0, |i| i + 1);
        let more = if is_open(first) && opens_cell(first.1) { closing() } else { 0 };
        records.push((
            first.0,
            rest[..=more].iter().map(|(_, line)| *line).collect::<Vec<_>>().join(" "),
        ));
        rest = &later[more..];
    }
    records
}

/// The cells, if this separator gives more than one that is not empty.
fn split_at(line: &str, separator: char) -> Option<Vec<String>> {
    let pieces = line.contains(separator).then(|| split(line, |c| c == separator))?;
    let cells: Vec<String> = pieces.into_iter().map(clean).collect();
    (cells.iter().filter(|cell| !cell.is_empty()).count() > 1).then_some(cells)
}

/// The cells of a line that has only spaces between them.
pub(crate) fn split_spaced(line: &str) -> Vec<String> {
    let (mut cells, mut joined): (Vec<String>, bool) = (Vec::new(), false);
    let is_edge = |c: char| c == ' ' || SEPARATORS.contains(&c);
    let filled = line.trim_end_matches(['"', ' ']).trim_end_matches(is_edge);
    let ends_empty = line[filled.len()..].contains(SEPARATORS);
    for word in words(if ends_empty { filled } else { line }.trim_start_matches(is_edge)) {
        // An operator by itself belongs to an expression, as in `4 + 7i` or `5.1 = (2 + i)`.
        let is_operator = matches!(word, "+" | "-" | "*" | "=");
        match cells.last_mut() {
            Some(cell) if joined || is_operator => cell.extend([" ", word]),
            _ => cells.push(clean(word)),
        }
        joined = is_operator;
    }
    cells.extend((ends_empty && cells.len() == 1).then(String::new));
    cells
}

/// Removes quotes, and the marks by which a spreadsheet keeps a number as text.
fn clean(cell: &str) -> String {
    let cell = cell.trim().trim_end_matches([',', ';']);
    cell.trim_start_matches(['=', '"', '\'', ' ']).trim_end_matches(['"', '\'', ' ']).to_owned()
}
