//! Which column holds what.

use bbgalois_syntax::{enclosed, is_digits, shorten};

use super::cells::Line;
use crate::numbers::is_numeric;
use crate::{Conventions, Error};

/// Names in lower case, without spaces or punctuation. Of two such columns, the earlier name counts.
const PRIME: &[&str] = &[
    "label",
    "primelabel",
    "lmfdblabel",
    "prime",
    "primeideal",
    "ideal",
    "generator",
    "gen",
    "𝔭",
    "pp",
    "frakp",
    "mathfrakp",
    "p",
    "ell",
    "l",
    "norm",
    "n",
];
/// The first so many of those can only mean the ideal itself.
const IDEAL_NAMES: usize = 8;
const TRACE: &[&str] = &[
    "trace",
    "traceoffrobenius",
    "frobeniustrace",
    "tr",
    "ap",
    "a𝔭",
    "amathfrakp",
    "apf",
    "ape",
    "heckeeigenvalue",
    "eigenvalue",
    "an",
    "aell",
    "al",
    "coefficient",
    "value",
    "a",
    "t",
];
const DETERMINANT: &[&str] = &["determinant", "determinantoffrobenius", "det", "d"];
/// The determinant over N(𝔭)^(w−1).
const CHARACTER: &[&str] =
    &["character", "chi", "chip", "χ", "χp", "nebentypus", "eps", "epsp", "epsilon"];
/// In a heading, each of these shows some function of the trace, or a number of points.
const NOT_TRACES: [&str; 11] =
    ["#", "point", "card", "order", "|", "^", "²", "+", "√", "sqrt", "atkin"];
/// Columns that may hold numbers and are of no use.
const OTHER: &[&str] =
    &["", "np", "n𝔭", "index", "id", "row", "no", "degree", "expectedtrace", "expecteddeterminant"];

/// The place of a heading in a list of names.
fn rank(names: &[&str], heading: &str) -> Option<usize> {
    let name: String = heading.to_lowercase().chars().filter(|c| c.is_alphanumeric()).collect();
    names.iter().position(|known| name == *known || name.strip_suffix('s') == Some(known))
}

fn is_known(heading: &str) -> bool {
    [PRIME, TRACE, DETERMINANT, CHARACTER, OTHER].iter().any(|names| rank(names, heading).is_some())
}

fn find(names: &[&str], line: &Line) -> Option<usize> {
    let ranks = line.cells.iter().enumerate().filter_map(|(i, cell)| Some((rank(names, cell)?, i)));
    ranks.min().map(|(_, column)| column)
}

/// Whether two lines are a table on its side: the primes along one, and the traces along the next.
pub(super) fn are_sideways(upper: &Line, lower: &Line) -> bool {
    let has_numbers = |line: &Line| line.cells.iter().any(|cell| is_numeric(cell));
    rank(PRIME, upper.cell(0)).is_some()
        && rank(TRACE, lower.cell(0)).is_some()
        && has_numbers(lower)
        && !upper.is_comment
        && !lower.is_comment
}

/// Whether a line names the columns of both the primes and the traces.
pub(super) fn is_header(line: &Line) -> bool {
    could_be_header(line) && find(PRIME, line).is_some() && find(TRACE, line).is_some()
}

fn could_be_header(line: &Line) -> bool {
    let is_prose = line.is_spaced || line.is_comment;
    !line.cells.iter().any(|cell| is_numeric(cell))
        && (!is_prose || line.cells.iter().all(|cell| is_known(cell)))
}

/// A header with few names that we know is the line just above the numbers, and as wide as they are.
fn header_in_other_words(lines: &[Line]) -> Option<&Line> {
    let has_numbers = |line: &Line| line.cells.iter().skip(1).any(|cell| is_numeric(cell));
    let first =
        lines.iter().position(|line| !line.is_comment && !line.is_spaced && has_numbers(line))?;
    let line = lines[..first].last().filter(|line| could_be_header(line))?;
    let fits = line.width() == lines[first].width() && rank(TRACE, line.cell(0)).is_none();
    (fits && line.cells.iter().any(|cell| !cell.is_empty() && is_known(cell))).then_some(line)
}

/// The name in a heading, without a definition after `=`, and any modulus, as in `a_p (mod 2^3)`.
fn split_modulus(heading: &str) -> (String, Option<String>) {
    let heading = heading.to_lowercase();
    let (name, modulus) =
        heading.split_once("mod").map_or((&*heading, None), |(name, rest)| (name, Some(rest)));
    let modulus = modulus
        .map(|rest| rest.trim_start_matches("ulo").trim_matches([' ', '_', '(', ')']).to_owned());
    (name.split('=').next().unwrap_or(name).to_owned(), modulus)
}

/// Whether a row is as the LMFDB shows it: the norm, the prime, and the eigenvalue.
fn starts_with_norm(line: &Line) -> bool {
    let (first, second) = (line.cell(0), line.cell(1));
    let position = second.strip_prefix(first).and_then(|rest| rest.strip_prefix('.'));
    let is_label = position.is_some_and(|rest| rest.starts_with(|c| ('1'..='9').contains(&c)));
    let is_generators = is_digits(first) && enclosed(second).is_some();
    second.starts_with('[') || line.width() == 3 && (is_label || is_generators)
}

#[derive(PartialEq, Eq)]
pub(super) struct Columns {
    pub prime: usize,
    pub trace: usize,
    pub determinant: Option<usize>,
    /// A column of the character's values, for rows that have no determinant.
    pub character: Option<usize>,
    /// What the heading of the traces says that they are taken modulo.
    pub modulus: Option<String>,
    /// A second column that names the prime.
    pub alias: Option<usize>,
    /// A column of the primes' norms.
    pub norm: Option<usize>,
    /// The number of columns.
    pub width: usize,
}

impl Columns {
    /// Prime, trace and determinant, in that order.
    pub const PLAIN: Columns = Columns {
        prime: 0,
        trace: 1,
        determinant: Some(2),
        character: None,
        modulus: None,
        alias: None,
        norm: None,
        width: 3,
    };

    /// The columns, and the number of the line that names them.
    pub fn find(lines: &[Line], conventions: Conventions) -> Result<(Self, Option<usize>), Error> {
        let headers: Vec<&Line> = lines.iter().filter(|line| is_header(line)).collect();
        let real = headers.iter().find(|line| !line.is_comment).or(headers.first()).copied();
        let Some(header) = real.or_else(|| header_in_other_words(lines)) else {
            let shifted =
                Columns { prime: 1, trace: 2, determinant: None, norm: Some(0), ..Self::PLAIN };
            let is_shifted =
                lines.iter().rfind(|line| !line.is_comment).is_some_and(starts_with_norm);
            return Ok((if is_shifted { shifted } else { Self::PLAIN }, None));
        };
        let columns = Self::named(header).map_err(|error| error.at_line(header.number))?;
        for other in headers.iter().filter(|line| !line.is_comment) {
            if Self::named(other).ok().as_ref() != Some(&columns) {
                let reason = format!("this header differs from the one at line {}", header.number);
                return Err(Error::Data(reason).at_line(other.number));
            }
        }
        match columns.objection(header, lines, conventions) {
            Some(reason) => Err(Error::Data(reason).at_line(header.number)),
            None => Ok((columns, Some(header.number))),
        }
    }

    /// Why the header may mean something else than these columns make of it.
    fn objection(&self, header: &Line, lines: &[Line], conventions: Conventions) -> Option<String> {
        let (heading, _) = split_modulus(header.cell(self.trace));
        let is_other =
            NOT_TRACES.iter().any(|mark| heading.contains(mark)) || heading.starts_with('-');
        if is_other || self.modulus.is_some() && conventions.precision.is_none() {
            return Some(format!(
                "`{}` does not head exact traces; for traces modulo a prime power, give the precision",
                shorten(header.cell(self.trace))
            ));
        }
        // Unless the determinants are given, or the weight, any other numbers might be one of them.
        let holds_numbers = |i: usize| {
            lines.iter().any(|line| line.number > header.number && is_numeric(line.cell(i)))
        };
        let is_spare = |&i: &usize| {
            let is_strange = !is_known(header.cell(i)) || self.character == Some(i);
            is_strange && ![self.prime, self.trace].contains(&i) && holds_numbers(i)
        };
        let is_settled =
            conventions.weight.is_some() || self.determinant.is_some_and(holds_numbers);
        let spare = (0..self.width).find(is_spare).filter(|_| !is_settled)?;
        Some(format!(
            "the column `{}` holds numbers; head it `determinant` if that is what they are, or give the weight",
            shorten(header.cell(spare))
        ))
    }

    fn named(header: &Line) -> Result<Self, Error> {
        for (names, what) in [(TRACE, "traces"), (DETERMINANT, "determinants")] {
            if let [first, second, ..] = header
                .cells
                .iter()
                .filter(|cell| rank(names, cell).is_some())
                .collect::<Vec<_>>()[..]
            {
                return Err(Error::Data(format!(
                    "both `{first}` and `{second}` could be the column of {what}; remove or rename one"
                )));
            }
        }
        let mut unnamed = (0..header.width()).filter(|&i| !is_known(header.cell(i)));
        let mut column = |names: &[&str]| {
            find(names, header).or_else(|| unnamed.next()).ok_or_else(|| {
                Error::Data("the header needs a column `prime` and a column `trace`".to_owned())
            })
        };
        let (prime, trace) = (column(PRIME)?, column(TRACE)?);
        let is_alias = |&i: &usize| {
            i != prime && rank(PRIME, header.cell(i)).is_some_and(|rank| rank < IDEAL_NAMES)
        };
        Ok(Columns {
            prime,
            alias: (0..header.width()).find(is_alias),
            norm: find(&["norm"], header).filter(|&i| i != prime),
            trace,
            determinant: find(DETERMINANT, header),
            character: find(CHARACTER, header),
            modulus: split_modulus(header.cell(trace)).1,
            width: header.width(),
        })
    }
}
