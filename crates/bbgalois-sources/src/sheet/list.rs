//! Bare lists of values: the a_n of a classical newform, or the a_p of any.

use bbgalois_nf::CoefficientField;
use bbgalois_syntax::{bracketed, names, split};

use super::cells::Line;
use super::columns::{are_sideways, is_header};
use super::layout::{as_written, listed_rows};
use crate::Error;
use crate::entry::{Entry, Key};
use crate::error::Location;
use crate::numbers::{is_numeric, is_unknown, plain_integer};
use crate::text::{lines, without_comments};

/// So many values on their own cannot be one row of prime, trace and determinant.
const LEAST_LIST: usize = 4;

/// One value of a list.
pub(crate) struct Item {
    /// Absent within brackets, where lines do not count.
    line: Option<usize>,
    text: String,
    /// Whether only a space separates it from the value before.
    is_spaced: bool,
}

/// Whether a text is laid out as one list, and not as rows.
pub(crate) fn is_list(text: &str) -> bool {
    let mut sheet = as_written(text);
    sheet.retain(|line| !line.is_comment);
    let is_headed = sheet.iter().any(is_header)
        || sheet.windows(2).any(|pair| are_sideways(&pair[0], &pair[1]));
    if is_headed || listed_rows(text).is_some() {
        return false;
    }
    let starts_row =
        |line: &Line| !line.cell(0).starts_with(|c: char| c.is_alphabetic()) && line.width() > 0;
    let body = &sheet[sheet.iter().take_while(|line| !starts_row(line)).count()..];
    // A list of a_n starts with 0 or 1, which is no prime. So its lines may be as wide as full rows.
    let widest =
        if body.first().is_some_and(|line| ["0", "1"].contains(&line.cell(0))) { 2 } else { 3 };
    let is_row = |line: &Line| line.cells.len() >= 2 && line.width() <= widest;
    let is_open = |line: &Line| {
        line.cells.concat().matches('[').count() > line.cells.concat().matches(']').count()
    };
    sheet.iter().any(is_open) || body.len() < 2 || body[0].width() < 2 || !body.iter().all(is_row)
}

/// Whether a text is a list that starts as the a_n of a newform do.
pub(crate) fn starts_as_coefficients(text: &str) -> bool {
    let is_start = |item: &Item| ["0", "1"].contains(&&*item.text) || item.text.starts_with("Mod(");
    is_list(text) && items(text).is_ok_and(|items| items.first().is_some_and(is_start))
}

/// The error for a list that came with no word of what it holds, if the text is such a list.
pub(crate) fn two_meanings(text: &str) -> Option<Error> {
    let is_value = |item: &Item| plain_integer(&item.text).is_ok() || item.text.starts_with("Mod");
    let items =
        items(text).ok().filter(|items| items.len() >= LEAST_LIST && items.iter().all(is_value));
    items.filter(|_| is_list(text)).map(|_| {
        Error::data(
            "this is a bare list, which could hold the a_n of a classical newform, or a_p for the primes \
             in order; for the first give the level, and for the second the option `ap-list`",
        )
    })
}

/// The values of a list that follows the primes, with `?` for an unknown one or a sign alone. One
/// value too many or too few would shift the rest unnoticed, so the layout must be regular.
pub(crate) fn by_primes(
    text: &str,
    field: Option<&CoefficientField>,
) -> Result<Vec<String>, Error> {
    let items = items_in(text, field.map(CoefficientField::variable))?;
    let rows: Vec<&[Item]> = items.chunk_by(|x, y| x.line == y.line).collect();
    let is_column = rows.iter().filter(|row| row.len() == 1).count() * 2 > rows.len().max(2);
    for (i, row) in rows.iter().enumerate() {
        let is_mixed =
            row.iter().any(|item| item.is_spaced) && row[1..].iter().any(|item| !item.is_spaced);
        let follows_gap = i > 0 && rows[i - 1][0].line.map(|line| line + 1) != row[0].line;
        let reason = if is_mixed {
            "both commas and spaces separate the values; write each number in one piece"
        } else if is_column && row.len() > 1 {
            "this could be one value or several; write each number in one piece"
        } else if is_column && follows_gap {
            "the line above could be an unknown value or nothing; write `?` there, or remove it"
        } else {
            continue;
        };
        let error = Error::data(reason);
        return Err(row[0].line.into_iter().fold(error, Error::at_line));
    }
    let cell = |item: Item| {
        if is_unknown(&item.text) || item.text == "+" { "?".to_owned() } else { item.text }
    };
    Ok(items.into_iter().map(cell).collect())
}

/// The known a_n of a list that starts at a_1, or at a_0 = 0.
pub(crate) fn by_index(items: Vec<Item>) -> Vec<Entry<String>> {
    let is_zero =
        |text: &str| text.starts_with("Mod(0,") || plain_integer(text).is_ok_and(|n| n.is_zero());
    let start = u64::from(!items.first().is_some_and(|first| is_zero(&first.text)));
    let entry = |(n, item): (u64, Item)| {
        let name = format!("a_{n}");
        let place =
            item.line.map_or_else(|| name[..].into(), |line| Location::line(line).and(&name));
        Entry::trace(place, Key::Index(n), item.text)
    };
    (start..).zip(items).filter(|(_, item)| !is_unknown(&item.text)).map(entry).collect()
}

/// The one list in square brackets, which may stand in code. Or else all the values after any titles.
pub(crate) fn items(text: &str) -> Result<Vec<Item>, Error> {
    items_in(text, None)
}

/// As [`items`], where the first value may be written in the `generator` of E.
fn items_in(text: &str, generator: Option<&str>) -> Result<Vec<Item>, Error> {
    let text = without_comments(text);
    if let Some(start) = text.find('[') {
        let cut = || Error::data("the list has no `]`; was the file cut short?");
        let (list, rest) = bracketed(&text[start..]).ok_or_else(cut)?;
        if list.contains('[') || rest.contains('[') {
            return Err(Error::data("expected one flat list of values, found a second `[`"));
        }
        let list = list.replace("\\\n", "").replace('\n', " ");
        return Ok(line_items(
            list.trim().trim_matches('*').trim_end().trim_end_matches(','),
            None,
        ));
    }
    let is_value = |item: &Item| {
        let text = item.text.as_str();
        is_unknown(text)
            || is_numeric(text)
            || text.starts_with("Mod(")
            || names(text).all(|(_, name)| Some(name) == generator)
    };
    let is_rule = |line: &str| line.len() > 2 && line.chars().all(|c| "-=".contains(c));
    // A comma that ends or starts a line goes with the line's end. Any other pair has a value between.
    let edges = [' ', '\t', ',', ';', '\\'];
    let rows = lines(&text).filter(|(_, line)| !is_rule(line.trim()));
    let rows = rows.map(|(number, line)| line_items(line.trim_matches(edges), Some(number)));
    Ok(rows.skip_while(|row| !row.first().is_some_and(is_value)).flatten().collect())
}

/// The values of one line. An empty one between two commas keeps its place.
fn line_items(line: &str, number: Option<usize>) -> Vec<Item> {
    let (line, mut items) = (line.replace([';', '\t'], ",").replace(['"', '\''], ""), Vec::new());
    for cell in split(&line, |c| c == ',').into_iter().filter(|_| !line.trim().is_empty()) {
        // The spaces in `b + 1` separate nothing.
        let is_word = |word: &str| is_numeric(word) || word != "-" && is_unknown(word);
        let is_expression = names(cell).next().is_some() && !cell.split(' ').all(is_word);
        let words = if is_expression || cell.is_empty() {
            vec![cell]
        } else {
            cell.split_whitespace().collect()
        };
        let item = |(i, word): (usize, &str)| Item {
            line: number,
            text: word.to_owned(),
            is_spaced: i > 0,
        };
        items.extend(words.into_iter().enumerate().map(item));
    }
    items
}
