//! A line that holds a curve in one piece, and perhaps its name and other cells.

use bbgalois_syntax::{
    Call, enclosed, inside, is_digits, outside, plain, split, split_list, split_prompt, unquote,
    words,
};

use crate::curve::pasted::{CONSTRUCTORS, PRINTED};
use crate::curve::record::Record;

/// Between cells, in the order in which they are tried. A cell may hold spaces.
pub(super) const SEPARATORS: [char; 4] = ['\t', ';', '|', ','];
/// What stands before a curve on its line has at most so many bytes.
const NAME_BYTES: usize = 500;

pub(in crate::curve) struct Row {
    /// The cells beside the curve. The first is its name, unless that is empty.
    pub cells: Vec<String>,
    pub curve: String,
}

impl Row {
    pub(super) fn new(cells: &[&str], curve: &str) -> Self {
        let cells = match *cells {
            // The first three columns of Cremona's tables.
            [level, class, number, ..]
                if is_digits(level) && is_class(class) && is_digits(number) =>
            {
                vec![format!("{level}{class}{number}")]
            }
            _ => cells.iter().map(|&cell| cell.to_owned()).collect(),
        };
        Row { cells, curve: curve.to_owned() }
    }

    /// What is not found to have a name is taken to be a curve alone.
    pub(super) fn read(line: &str) -> Self {
        let line = line.split(" # ").next().unwrap_or(line).trim_end();
        let is_listed_row = |row: &&str| row.starts_with(['"', '\'']) && row.contains('[');
        let cells = enclosed(line).filter(is_listed_row).unwrap_or(line);
        let named = || after_name(cells).or_else(|| among_cells(cells));
        Record::parse(line).is_none().then(named).flatten().unwrap_or_else(|| Row::new(&[], line))
    }
}

fn is_class(word: &str) -> bool {
    word.chars().all(|c| c.is_ascii_lowercase())
}

/// Whether an item of a list is a curve, or a row that holds one.
pub(super) fn holds_curve(item: &str) -> bool {
    is_curve(unquote(item)) || is_tuple(item) || item.contains(':') && after_name(item).is_some()
}

fn is_curve(text: &str) -> bool {
    let is_code = Call::starting(text).is_some_and(|call| CONSTRUCTORS.contains(&call.name));
    is_code || text.starts_with(PRINTED) || inside(text, "[").is_some() || is_equation(text)
}

fn is_tuple(text: &str) -> bool {
    inside(text, "(").is_some_and(|content| split_list(content).len() > 1)
}

fn is_equation(text: &str) -> bool {
    let text = plain(text);
    let after_y = text.trim_start_matches('{').strip_prefix(['y', 'Y']);
    after_y.is_some_and(|rest| rest.starts_with(['^', '*', '}', '(', ' ']))
        && text.contains(['^', '*'])
}

fn is_gap(c: char) -> bool {
    c == ' ' || c == ':' || SEPARATORS.contains(&c)
}

/// The row, if its curve is all the rest of the line.
fn after_name(line: &str) -> Option<Row> {
    if split_prompt(line).is_some() || is_curve(line) {
        return None;
    }
    let start = outside(line).take_while(|&(end, c)| end <= NAME_BYTES && c != '=' && c != '[');
    start.filter(|&(end, c)| end > 0 && is_gap(c)).find_map(|(end, _)| {
        let (name, rest) = line.split_at(end);
        let gap = &rest[..rest.len() - rest.trim_start_matches(is_gap).len()];
        let (curve, has_colon) = (unquote(&rest[gap.len()..]), gap.contains(':'));
        let is_named = if gap.trim_matches(' ').is_empty() {
            is_curve(curve) && !(is_equation(curve) && may_be_a_term(name))
        } else {
            // After a colon, any equation or code will do. Magma's `:=` is no such colon.
            let left = curve.split_once('=').map_or("", |(left, _)| left.trim_end_matches(':'));
            is_curve(curve)
                || is_tuple(curve)
                || has_colon && !left.is_empty() && !left.contains([':', '\t'])
        };
        is_named.then(|| Row::new(&name_cells(name, has_colon), curve))
    })
}

/// Whether this may end in the start of an equation, as in `2 y^2 = …`, `x^3 + y^2 = …` or
/// `E, 2 y^2 = …`.
fn may_be_a_term(text: &str) -> bool {
    let has_operator = text.contains(['+', '*', '^']) || text.ends_with('-');
    text.len() == 1 || is_digits(text) || has_operator || text.contains(|c| c != ' ' && is_gap(c))
}

/// The row, if it has one list of five.
fn among_cells(line: &str) -> Option<Row> {
    let mut lists = split(line, is_gap);
    lists.retain(|cell| inside(unquote(cell), "[").is_some_and(|list| split_list(list).len() == 5));
    let [curve] = lists[..] else { return None };
    let (before, after) = line.split_once(curve).filter(|_| !line.contains('='))?;
    let before = name_cells(before.trim_end_matches([' ', ':']), before.trim_end().ends_with(':'));
    Some(Row::new(&[before, name_cells(after, false)].concat(), unquote(curve)))
}

/// The cells of a line, by the first of the [`SEPARATORS`] that it has.
pub(super) fn cells(line: &str) -> Option<Vec<&str>> {
    let separator = SEPARATORS.into_iter().find(|&mark| outside(line).any(|(_, c)| c == mark))?;
    Some(cells_by(line, separator))
}

pub(super) fn cells_by(line: &str, separator: char) -> Vec<&str> {
    split(line, |c| c == separator).into_iter().map(without_quotes).collect()
}

/// A name keeps a quote that has no mate, as `E'` does.
fn without_quotes(cell: &str) -> &str {
    let unquoted = |quote| cell.strip_prefix(quote)?.strip_suffix(quote);
    unquoted('"').or(unquoted('\'')).unwrap_or(cell).trim()
}

/// The cells in the text beside a curve. If a colon ends it, all of it is the name.
fn name_cells(text: &str, has_colon: bool) -> Vec<&str> {
    let (text, words) = (text.trim(), words(text));
    // Spaces are part of a name, but a label may be followed by numbers, such as the conductor.
    let is_label_and_numbers = words.split_first().is_some_and(|(label, rest)| {
        label.contains(|c: char| c.is_ascii_digit()) && rest.iter().all(|word| is_digits(word))
    });
    let separate = cells(text).or(is_label_and_numbers.then_some(words)).filter(|_| !has_colon);
    let cells = separate.unwrap_or(vec![text]).into_iter().map(without_quotes);
    cells.filter(|cell| !cell.is_empty()).collect()
}
