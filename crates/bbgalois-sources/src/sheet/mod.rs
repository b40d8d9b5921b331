//! Rows of prime, trace and determinant, and bare lists of values.

pub(crate) mod cells;
mod columns;
mod layout;
pub(crate) mod list;

use bbgalois_nf::{Control, NumberField, Prime, shorten};

use crate::entry::{Entry, Key};
use crate::error::Location;
use crate::numbers::{is_numeric, is_unknown, plain_integer};
use crate::{Conventions, Error};
use cells::Line;
use columns::{Columns, is_header};

/// What a file of rows says.
pub(crate) struct Sheet {
    /// The rows that have a trace.
    pub entries: Vec<Entry<String>>,
    /// The primes of a table of Atkin–Lehner eigenvalues, which divide the level.
    pub bad: Vec<Prime>,
    /// The primes that a label alone names.
    pub labelled: Vec<Prime>,
    /// What the header says that the traces are taken modulo.
    pub modulus: Option<String>,
    /// Whether there is no row at all, with a trace or without.
    pub is_blank: bool,
    /// Whether the columns are prime, trace and determinant, in that order.
    pub is_plain: bool,
}

impl Sheet {
    /// The first column of a classical newform's rows may hold any n.
    pub fn read(
        field: &NumberField,
        text: &str,
        conventions: Conventions,
        is_classical: bool,
        control: &Control,
    ) -> Result<Self, Error> {
        let (lines, signs) = layout::lines(text)?;
        // A level fixes the determinants, as a weight does.
        let weight = conventions.weight.or(is_classical.then_some(2));
        let (columns, header) = Columns::find(&lines, Conventions { weight, ..conventions })?;
        let is_plain = columns == Columns::PLAIN;
        let mut sheet = Sheet {
            entries: Vec::new(),
            bad: Vec::new(),
            labelled: Vec::new(),
            modulus: columns.modulus.clone(),
            is_blank: true,
            is_plain,
        };
        let read_key = |cell: &str| Key::read(field, cell, is_classical, control);
        let is_row =
            |line: &&Line| !line.is_comment && !is_header(line) && Some(line.number) != header;
        for line in lines.iter().filter(is_row) {
            control.check()?;
            let key = read_key(line.cell(columns.prime));
            if sheet.is_blank && is_title(line, &key, &columns, header) {
                continue;
            }
            sheet.is_blank = false;
            let (place, cell) = (Location::line(line.number), line.cell(columns.prime));
            check_shape(line, &columns, header).map_err(|error| error.at(&place))?;
            let key = key.map_err(|error| error.at_cell(&place, cell))?;
            if let Key::Prime(prime) = &key {
                let alias = columns.alias.map(|i| line.cell(i));
                let other = alias.and_then(|cell| read_key(cell).ok());
                let is_label =
                    is_numeric(cell) && (other.is_none() || alias.is_some_and(is_numeric));
                sheet.labelled.extend(is_label.then(|| prime.clone()));
                check_other_names(line, &columns, prime, other, field).map_err(|e| e.at(&place))?;
            }
            let value = |column: Option<usize>| {
                column.map(|i| line.cell(i)).filter(|cell| !is_unknown(cell)).map(str::to_owned)
            };
            match (key, value(Some(columns.trace))) {
                (Key::Prime(prime), _) if signs.contains(&line.number) => sheet.bad.push(prime),
                (_, None) => {}
                (key, trace) => {
                    let by_character = || times_norm(&value(columns.character)?, &key, weight?);
                    let determinant = value(columns.determinant).or_else(by_character);
                    sheet.entries.push(Entry { place, key, trace, determinant });
                }
            }
        }
        Ok(sheet)
    }
}

/// The determinant that goes with a value of the character.
fn times_norm(character: &str, key: &Key, weight: u32) -> Option<String> {
    let power = key.norm()?.pow(weight - 1);
    Some(
        plain_integer(character)
            .map_or_else(|_| format!("({character})*{power}"), |n| (n * &power).to_string()),
    )
}

/// Whether a line above the first row is prose, and not a row that is damaged.
fn is_title(
    line: &Line,
    key: &Result<Key, Error>,
    columns: &Columns,
    header: Option<usize>,
) -> bool {
    let (cell, has_trace) = (line.cell(columns.prime), is_numeric(line.cell(columns.trace)));
    let is_damaged_prime = || {
        cell.contains(|c: char| c.is_ascii_digit())
            || is_unknown(cell)
            || cell.eq_ignore_ascii_case("inf")
    };
    match (header, key) {
        (Some(header), _) => line.number < header && (key.is_err() || !has_trace),
        (None, Err(Error::Field(bbgalois_nf::Error::Syntax { .. }))) => {
            !(cell.starts_with('#') || has_trace && is_damaged_prime())
        }
        (None, Err(_)) => !line.cells.concat().contains(|c: char| c.is_ascii_digit()),
        (None, Ok(_)) => false,
    }
}

fn check_shape(line: &Line, columns: &Columns, header: Option<usize>) -> Result<(), Error> {
    let reason = match header {
        None if line.width() > columns.width || line.cells.len() < 2 && line.is_spaced => format!(
            "expected a prime, a trace and perhaps a determinant, found `{}`; other columns need a header",
            shorten(&line.cells.join(" "))
        ),
        Some(_)
            if line.width() > columns.width
                || line.cells.len() <= columns.trace && !line.is_spaced =>
        {
            format!("there are {} cells, but the header has {}", line.width(), columns.width)
        }
        _ => return Ok(()),
    };
    Err(Error::Data(reason))
}

/// Fails unless the column of norms and the `alias` in another column bear the prime out.
fn check_other_names(
    line: &Line,
    columns: &Columns,
    prime: &Prime,
    alias: Option<Key>,
    field: &NumberField,
) -> Result<(), Error> {
    let norm = columns.norm.and_then(|i| plain_integer(line.cell(i)).ok());
    let other = match (alias, norm) {
        (Some(Key::Prime(alias)), _) if alias != *prime => alias.to_string(),
        (_, Some(norm)) if norm != *prime.norm() => format!("gives it the norm {norm}"),
        _ => return Ok(()),
    };
    Err(Error::data(format!(
        "one column names the prime {prime} and another {other}; are these the primes of {}, with \
         labels in the standard order?",
        field.in_words()
    )))
}
