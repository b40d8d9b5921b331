//! Curves with a column for each coefficient.

use bbgalois_syntax::{inside, is_digits, plain, split_list, unquote, words};

use super::row::{self, Row};
use crate::Error;

const COEFFICIENTS: [&str; 5] = ["a1", "a2", "a3", "a4", "a6"];

fn cells(line: &str) -> Vec<&str> {
    row::cells(line).unwrap_or_else(|| words(line))
}

/// Five integers, perhaps after a name. They need no header.
pub(super) fn integer_row(line: &str) -> Option<Row> {
    let is_integer = |cell: &&str| is_digits(cell.strip_prefix(['-', '+']).unwrap_or(cell));
    let cells = if line.contains(['[', '=']) { Vec::new() } else { cells(line) };
    let (name, coefficients) = match &cells[..] {
        [name, rest @ ..] if !is_integer(name) => (name.trim_end_matches(':'), rest),
        all => ("", all),
    };
    let fits = coefficients.len() == 5 && coefficients.iter().all(is_integer);
    fits.then(|| Row::new(&[name], &format!("[{}]", coefficients.join(", "))))
}

/// A line such as `label,a1,a2,a3,a4,a6`.
pub(super) struct Header {
    /// The columns of the five coefficients, or of a4 and a6.
    coefficients: Vec<usize>,
    name: Option<usize>,
    width: usize,
}

impl Header {
    pub fn read(line: &str) -> Option<Self> {
        if line.contains(['=', '[', '^']) {
            return None;
        }
        let heading = |cell| plain(cell).to_lowercase().replace(|c: char| !c.is_alphanumeric(), "");
        let headings: Vec<String> = cells(line).into_iter().map(heading).collect();
        let column = |name: &&str| headings.iter().position(|heading| heading == name);
        let is_short = COEFFICIENTS[..3].iter().all(|name| column(name).is_none());
        let wanted = &COEFFICIENTS[if is_short { 3 } else { 0 }..];
        let coefficients: Vec<usize> = wanted.iter().map(column).collect::<Option<_>>()?;
        let is_name = |heading: &String| {
            ["name", "id", "curve"].contains(&&heading[..])
                || heading.contains("label") && !heading.contains("field")
        };
        let name = headings.iter().position(is_name).or((!coefficients.contains(&0)).then_some(0));
        Some(Header { coefficients, name, width: headings.len() })
    }

    /// Whether a line is laid out in columns. A header may also just describe the entries of lists.
    pub fn fits(&self, line: &str) -> bool {
        cells(line).len() >= self.width || !line.contains(['[', '='])
    }

    pub fn row(&self, line: &str) -> Result<Row, Error> {
        let (mut cells, width) = (cells(line), self.width);
        let count = cells.iter().rposition(|cell| !cell.is_empty()).map_or(0, |last| last + 1);
        if count > width {
            return Err(Error::data(format!(
                "there are {count} cells, but the header has {width}"
            )));
        }
        cells.resize(width, "");
        let coefficient = |&column: &usize| match unquote(cells[column].trim_start_matches('=')) {
            "" => Err(Error::data("a coefficient is missing")),
            cell if split_list(cell).len() > 1 || inside(cell, "(").is_some_and(is_digits) => {
                let reason = "a spreadsheet has formatted a coefficient; write it as plain digits";
                Err(Error::data(reason).at_cell(&format!("column {}", column + 1).into(), cell))
            }
            cell => Ok(cell),
        };
        let list: Vec<&str> =
            self.coefficients.iter().map(coefficient).collect::<Result<_, _>>()?;
        let others = (0..width).filter(|i| !self.coefficients.contains(i) && Some(*i) != self.name);
        let name = self.name.map_or("", |column| cells[column]);
        let others: Vec<&str> = [name].into_iter().chain(others.map(|i| cells[i])).collect();
        Ok(Row::new(&others, &format!("[{}]", list.join(", "))))
    }
}
