//! A document as Markdown with formulas, as notebooks show it.

use super::block::{Block, is_numeric};
use super::latex::{Span, spans};

pub(super) fn render(blocks: &[Block]) -> String {
    let block = |block: &Block| match block {
        Block::Paragraph(heading, text) => Some(format!("**{heading}.** {}\n", prose(text))),
        Block::Table(rows) => Some(table(rows)),
        Block::Code(lines) => Some(lines.iter().map(code).collect()),
        Block::Picture(_) => None,
    };
    blocks.iter().filter_map(block).collect::<Vec<_>>().join("\n")
}

fn code((system, code): &(String, String)) -> String {
    format!("- {system}: `{code}`\n")
}

fn table(rows: &[Vec<String>]) -> String {
    let line = |row: &Vec<String>| {
        format!("| {} |\n", row.iter().map(|cell| prose(cell)).collect::<Vec<_>>().join(" | "))
    };
    let rule: String =
        (0..rows[0].len()).map(|i| if is_numeric(rows, i) { "--:|" } else { ":--|" }).collect();
    format!("{}|{rule}\n{}", line(&rows[0]), rows[1..].iter().map(line).collect::<String>())
}

fn prose(text: &str) -> String {
    let escaped = |c: char| match c {
        // A notebook looks for formulas everywhere but in code.
        '$' | '\\' => format!("<code>&#{};</code>", u32::from(c)),
        '&' | '<' | '>' | '*' | '_' | '`' | '[' | ']' | '|' | '~' => format!("&#{};", u32::from(c)),
        _ => c.to_string(),
    };
    let set = |span: Span| match span {
        Span::Text(text) => text.chars().map(escaped).collect(),
        Span::Formula(tex) => format!("${}$", tex.trim_end()),
    };
    spans(text).into_iter().map(set).collect()
}
