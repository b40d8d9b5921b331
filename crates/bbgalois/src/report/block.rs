//! The parts of a document, which each format sets in its own way.

/// A part of a document.
pub enum Block {
    /// A heading and its text.
    Paragraph(String, String),
    /// A header and rows.
    Table(Vec<Vec<String>>),
    /// Lines of code to paste, each after the name of its system. A paper does not show them.
    Code(Vec<(String, String)>),
    /// Lines for a terminal only.
    Picture(Vec<String>),
}

/// Whether a column holds only numbers, under its heading.
pub fn is_numeric(rows: &[Vec<String>], column: usize) -> bool {
    let is_number = |cell: &str| cell.chars().all(|c| c.is_ascii_digit() || "$-.".contains(c));
    rows[1..].iter().all(|row| row[column].split("; ").all(is_number))
}
