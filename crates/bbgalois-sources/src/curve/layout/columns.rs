//! Curves with a column for each coefficient.

use bbgalois_nf::Control;
use bbgalois_syntax::{inside, is_digits, plain, split_list, unquote, words};

use super::row::{self, Row, SEPARATORS};
use crate::Error;
use crate::error::Location;
use crate::numbers::{Numbers, is_numeric};

const COEFFICIENTS: [&str; 5] = ["a1", "a2", "a3", "a4", "a6"];

/// Five integers, perhaps after a name. They need no header.
pub(super) fn integer_row(line: &str) -> Option<Row> {
    let is_integer = |cell: &&str| is_digits(cell.strip_prefix(['-', '+']).unwrap_or(cell));
    if line.contains(['[', '=']) {
        return None;
    }
    let cells = row::cells(line).unwrap_or_else(|| words(line));
    let (name, coefficients) = match &cells[..] {
        [name, rest @ ..] if !is_integer(name) => (name.trim_end_matches(':'), rest),
        all => ("", all),
    };
    let fits = coefficients.len() == 5 && coefficients.iter().all(is_integer);
    fits.then(|| Row::new(&[name], &format!("[{}]", coefficients.join(", "))))
}

/// A line such as `label,a1,a2,a3,a4,a6`.
pub(super) struct Header {
    /// What stands between the cells, unless that is white space.
    separator: Option<char>,
    /// The columns of the five coefficients, or of a4 and a6.
    coefficients: Vec<usize>,
    name: Option<usize>,
    width: usize,
}

fn cells(line: &str, separator: Option<char>) -> Vec<&str> {
    separator.map_or_else(|| words(line), |separator| row::cells_by(line, separator))
}

impl Header {
    pub fn read(line: &str) -> Option<Self> {
        if line.contains(['=', '[', '^']) || !line.contains(['a', 'A']) {
            return None;
        }
        let mut separators = SEPARATORS.map(Some).into_iter().chain([None]);
        separators.find_map(|separator| Self::separated_by(line, separator))
    }

    fn separated_by(line: &str, separator: Option<char>) -> Option<Self> {
        let heading = |cell| plain(cell).to_lowercase().replace(|c: char| !c.is_alphanumeric(), "");
        let headings: Vec<String> = cells(line, separator).into_iter().map(heading).collect();
        let column = |name: &&str| headings.iter().position(|heading| heading == name);
        let is_short = COEFFICIENTS[..3].iter().all(|name| column(name).is_none());
        let wanted = &COEFFICIENTS[if is_short { 3 } else { 0 }..];
        let coefficients: Vec<usize> = wanted.iter().map(column).collect::<Option<_>>()?;
        let is_name = |heading: &String| {
            ["name", "id", "curve"].contains(&&heading[..])
                || heading.contains("label") && !heading.contains("field")
        };
        let name = headings.iter().position(is_name).or((!coefficients.contains(&0)).then_some(0));
        Some(Header { separator, coefficients, name, width: headings.len() })
    }

    /// Whether a line is laid out in columns. A header may also just describe the entries of lists.
    pub fn fits(&self, line: &str) -> bool {
        cells(line, self.separator).len() >= self.width || !line.contains(['[', '='])
    }

    pub fn row(&self, line: &str, control: &Control) -> Result<Row, Error> {
        let (cells, width) = (cells(line, self.separator), self.width);
        if cells.len() < width || cells[width..].iter().any(|cell| !cell.is_empty()) {
            let count = cells.len();
            return Err(Error::data(format!(
                "there are {count} cells, but the header has {width}"
            )));
        }
        let read = |&column: &usize| {
            let place = Location::from(format!("column {}", column + 1));
            coefficient(unquote(cells[column].trim_start_matches('=')), &place, control)
        };
        let list: Vec<String> = self.coefficients.iter().map(read).collect::<Result<_, _>>()?;
        let others = (0..width).filter(|i| !self.coefficients.contains(i) && Some(*i) != self.name);
        let name = self.name.map_or("", |column| cells[column]);
        let others: Vec<&str> = [name].into_iter().chain(others.map(|i| cells[i])).collect();
        Ok(Row::new(&others, &format!("[{}]", list.join(", "))))
    }
}

/// A cell as an entry of a list. An integer is read as in a table of traces, since a spreadsheet may
/// have formatted or rounded it.
fn coefficient(cell: &str, place: &Location, control: &Control) -> Result<String, Error> {
    if is_numeric(inside(cell, "(").unwrap_or(cell)) {
        let numbers = Numbers::of(std::iter::once((place, cell)), None, None, control)?;
        return Ok(numbers.read(cell).map_err(|error| error.at_cell(place, cell))?.to_string());
    }
    match split_list(cell).len() {
        1 => Ok(cell.to_owned()),
        _ => Err(Error::data("expected one coefficient").at_cell(place, cell)),
    }
}
