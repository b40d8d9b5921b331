//! Tables that are not laid out as plain rows: in brackets, in TeX, on their side, or within a page.

use std::collections::BTreeSet;

use bbgalois_syntax::{bare, enclosed, is_digits, plain, split_list, words};

use super::cells::{self, Line};
use super::columns::{are_sideways, is_header};
use crate::Error;
use crate::text::without_comments;

/// What TeX and the LMFDB's pages put between rows and before signs.
const TEX_SPACING: [&str; 5] =
    ["\\phantom{-}", "\\hline", "\\toprule", "\\midrule", "\\bottomrule"];

/// The lines of a table as plain rows, and the numbers of those that hold Atkin–Lehner signs.
pub(super) fn lines(text: &str) -> Result<(Vec<Line>, BTreeSet<usize>), Error> {
    let mut lines =
        upright(listed_rows(text).map_or_else(|| as_written(text), |rows| cells::read(&rows)))?;
    let signs = take_page_apart(&mut lines);
    Ok((lines, signs))
}

/// The cells of each line, without TeX's marks.
pub(super) fn as_written(text: &str) -> Vec<Line> {
    cells::read(&text.lines().map(|line| without_tex(line) + "\n").collect::<String>())
}

/// A line without TeX's marks. In a formula spaces mean nothing, so they cannot part cells.
fn without_tex(line: &str) -> String {
    if !line.contains(['$', '\\']) || crate::text::comment(line).is_some() {
        return line.to_owned();
    }
    if ["\\begin{", "\\end{"].iter().any(|mark| line.trim_start().starts_with(mark)) {
        return String::new();
    }
    let line = TEX_SPACING.iter().fold(line.to_owned(), |line, noise| line.replace(noise, ""));
    let line =
        line.trim_end_matches(' ').trim_end_matches("\\\\").replace("\\(", "$").replace("\\)", "$");
    if line.matches('$').count() % 2 == 1 {
        return line;
    }
    let piece = |(i, piece): (usize, &str)| {
        if i % 2 == 1 { plain(piece).replace(' ', "") } else { piece.to_owned() }
    };
    line.split('$').enumerate().map(piece).collect()
}

/// Rows as GP, Sage and Magma print them, `[2, -2]` or `<2, -2>`, without the brackets. They may
/// stand one to a line, in a list, or in a matrix.
pub(super) fn listed_rows(text: &str) -> Option<String> {
    fn inner(text: &str) -> Option<&str> {
        enclosed(text.trim().trim_end_matches([',', ';', '~']))
    }
    let each = |rows: Vec<&str>| {
        let row = |row| inner(row).filter(|row| row.contains(',') || words(row).len() > 1);
        let rows =
            rows.into_iter().map(|line| if line.trim().is_empty() { Some("") } else { row(line) });
        Some(rows.collect::<Option<Vec<_>>>()?.join("\n"))
    };
    let text = without_comments(text).replace('<', "(").replace('>', ")");
    let whole = text.trim().strip_prefix("Map").map_or(text.as_str(), bare);
    match inner(whole).map(|list| list.replace('\n', " ")) {
        Some(matrix) if matrix.contains(';') => Some(matrix.replace(';', "\n")),
        Some(list) => each(split_list(&list)),
        None => each(text.lines().collect()),
    }
    .filter(|rows| !rows.trim().is_empty())
}

/// Turns into rows a table that has its primes along one line and its traces along the next. It may
/// go on in further such pairs of lines.
fn upright(lines: Vec<Line>) -> Result<Vec<Line>, Error> {
    let content: Vec<&Line> = lines.iter().filter(|line| !line.is_comment).collect();
    let Some(start) = content.windows(2).position(|pair| are_sideways(pair[0], pair[1])) else {
        return Ok(lines);
    };
    let mut rows = Vec::new();
    for pair in content[start..].chunks(2) {
        match pair {
            [upper, lower]
                if are_sideways(upper, lower) && upper.cells.len() == lower.cells.len() =>
            {
                let row = |(prime, trace): (&String, &String)| Line {
                    number: lower.number,
                    cells: vec![prime.clone(), trace.clone()],
                    is_comment: false,
                    is_spaced: false,
                };
                let header =
                    Line { number: upper.number, ..row((&upper.cells[0], &lower.cells[0])) };
                rows.push(header);
                rows.extend(
                    upper
                        .cells
                        .iter()
                        .zip(&lower.cells)
                        .skip(1)
                        .map(row)
                        .filter(|row| row.width() > 0),
                );
            }
            _ => {
                let reason = "expected a line of primes, and then a line of as many traces";
                return Err(Error::data(reason).at_line(pair[0].number));
            }
        }
    }
    Ok(rows)
}

/// A page of the LMFDB has two tables alike, of Atkin–Lehner and of Hecke eigenvalues. If these lines
/// are such a page, this drops its prose, and returns the numbers of the lines of the former.
fn take_page_apart(lines: &mut Vec<Line>) -> BTreeSet<usize> {
    let heading = |line: &Line| line.cells.join(" ").to_lowercase();
    let opens_signs =
        |line: &Line| !line.is_comment && heading(line).starts_with("atkin-lehner eigenvalue");
    let (mut signs, mut is_sign) = (BTreeSet::new(), false);
    if lines.iter().any(opens_signs) {
        lines.retain(|line| {
            is_sign =
                opens_signs(line) || is_sign && !heading(line).starts_with("hecke eigenvalue");
            signs.extend(is_sign.then_some(line.number));
            is_header(line) || line.width() == 3 && is_digits(line.cell(0))
        });
    }
    signs
}
