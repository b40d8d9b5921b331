//! A document as text for a terminal.

use super::block::{Block, is_numeric};
use crate::words::DOLLAR;

/// Text is wrapped at this many characters.
const LINE: usize = 96;
/// A citation has at most this many words between its square brackets.
const CITATION: usize = 5;

pub(super) fn render(blocks: &[Block]) -> String {
    let block = |block: &Block| match block {
        Block::Paragraph(heading, text) => wrap(&format!("{heading}. {text}")),
        Block::Table(rows) => align(rows),
        Block::Code(lines) => lines.iter().map(code).collect(),
        Block::Picture(lines) => lines.iter().map(|line| format!("    {line}\n")).collect(),
    };
    blocks.iter().map(block).collect::<Vec<_>>().join("\n")
}

fn code((system, code): &(String, String)) -> String {
    format!("    {:<7}{code}\n", format!("{system}:"))
}

fn unmarked(text: &str) -> String {
    text.replace('$', "").replace(DOLLAR, "$")
}

/// The stretches between the spaces at which a line may break. In mathematics that is only after a
/// comma, so that a formula can be copied, and a citation stays whole too.
fn words(text: &str) -> Vec<String> {
    let (mut in_formula, mut depth, mut last) = (false, 0, ' ');
    let is_break = |c: char| {
        in_formula ^= c == '$';
        depth += i32::from(c == '(' && in_formula) - i32::from(c == ')' && in_formula);
        let before = std::mem::replace(&mut last, c);
        c == ' ' && (!in_formula || before == ',' && depth == 0)
    };
    let pieces: Vec<&str> = text.split(is_break).collect();
    let (mut words, mut rest) = (Vec::new(), &pieces[..]);
    while let Some(first) = rest.first() {
        let closing = rest.iter().take(CITATION).position(|piece| piece.contains(']'));
        let last = closing.filter(|_| first.starts_with('[')).unwrap_or(0);
        words.push(unmarked(&rest[..=last].join(" ")));
        rest = &rest[last + 1..];
    }
    words
}

fn wrap(text: &str) -> String {
    let (mut out, mut column) = (String::new(), 0);
    for word in words(text) {
        let length = word.chars().count();
        if column > 0 {
            let fits = column + 1 + length <= LINE;
            out.push_str(if fits { " " } else { "\n  " });
            column = if fits { column + 1 } else { 2 };
        }
        out.push_str(&word);
        column += length;
    }
    out + "\n"
}

fn align(rows: &[Vec<String>]) -> String {
    let width = |column: usize| {
        let widths = rows.iter().map(|row| row[column].chars().filter(|&c| c != '$').count());
        // One very long cell should not push all the others away.
        widths.max().unwrap_or(0).min(LINE)
    };
    let columns: Vec<(usize, bool)> =
        (0..rows[0].len()).map(|column| (width(column), is_numeric(rows, column))).collect();
    let line = |row: &Vec<String>| {
        let cells = row.iter().map(|cell| unmarked(cell)).zip(&columns);
        let padded = cells.map(|(cell, &(width, is_numeric))| {
            if is_numeric { format!("  {cell:>width$}") } else { format!("  {cell:width$}") }
        });
        format!("  {}\n", padded.collect::<String>().trim_end())
    };
    rows.iter().map(line).collect()
}
