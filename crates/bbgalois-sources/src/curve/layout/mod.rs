//! Finding the curves of a file, and their names.

mod columns;
mod row;

use bbgalois_nf::Control;
use bbgalois_syntax::{inside, items, split, split_list};

use crate::Error;
use crate::text::{comment, lines, without_comments};
use columns::Header;
pub(super) use row::Row;

/// What stands before the label, in the comment at the top of the LMFDB's code for a curve.
const DOWNLOAD: &str = "code for working with elliptic curve ";

/// One curve of a file, as text.
pub(super) struct Listed {
    pub line: usize,
    /// What it is called if it has no name.
    pub number: usize,
    pub row: Row,
}

/// The curves of a text, for a field of this `degree`.
pub(super) fn curves(text: &str, degree: usize, control: &Control) -> Result<Vec<Listed>, Error> {
    let title = |(line, text)| Some((line, comment(text)?.split_once(DOWNLOAD)?.1));
    if let Some((line, label)) = lines(text).find_map(title) {
        return Ok(vec![Listed { line, number: 1, row: Row::new(&[label.trim()], text) }]);
    }
    let text = without_comments(text);
    // Every record and item is a slice of the text, so its address gives its offset and its line.
    let offset = |part: &str| part.as_ptr().addr() - text.as_ptr().addr();
    let starts: Vec<usize> = text.lines().map(offset).collect();
    let line_of = |part: &str| starts.partition_point(|&start| start <= offset(part));
    let (mut found, mut header) = (Vec::<Listed>::new(), None::<Header>);
    for record in split(&text, |c| c == '\n') {
        control.check()?;
        if !record.contains(char::is_alphanumeric) {
            continue;
        }
        let (line, trimmed) = (line_of(record), record.trim_matches([' ', ',', ';']));
        if let Some(list) = list_of_curves(trimmed, degree) {
            let is_one_to_a_line = list.iter().all(|item| !item.contains('\n'))
                && list.windows(2).all(|pair| line_of(pair[0]) < line_of(pair[1]));
            for item in list {
                let number = if is_one_to_a_line { line_of(item) } else { found.len() + 1 };
                found.push(Listed { line: line_of(item), number, row: Row::read(item) });
            }
            continue;
        }
        // In columns, a tab at either end stands beside an empty cell.
        let after = &text[offset(record) + record.len()..];
        let columns =
            &text[starts[line - 1]..text.len() - after.trim_start_matches([' ', '\t']).len()];
        if let Some(next) = Header::read(columns) {
            header = Some(next);
            continue;
        }
        let row = match &header {
            Some(header) if header.fits(columns) => {
                header.row(columns, control).map_err(|error| error.at_line(line))?
            }
            _ => match columns::integer_row(trimmed) {
                Some(row) => row,
                None if found.is_empty() && is_title(trimmed) => continue,
                None => Row::read(trimmed),
            },
        };
        found.push(Listed { line, number: line, row });
    }
    Ok(found)
}

/// Whether a line above the curves is a title or the names of columns.
fn is_title(line: &str) -> bool {
    let first = line.split(|c: char| !c.is_alphanumeric()).find(|word| !word.is_empty());
    let starts_with_word = first.is_some_and(|word| word.chars().all(char::is_alphabetic));
    // A spreadsheet may state its separator on the first line.
    line.starts_with("sep=") || starts_with_word && !line.contains(['[', '=', '^'])
}

/// The items of a list or a dict of curves, which may be assigned to a name.
fn list_of_curves(text: &str, degree: usize) -> Option<Vec<&str>> {
    let list = text.trim_start_matches(|c: char| c.is_alphanumeric() || " _%:=\n".contains(c));
    let is_assigned = list.len() == text.len() || text[..text.len() - list.len()].contains('=');
    let items = is_assigned.then(|| items(list).ok())??;
    let are_curves = !items.is_empty() && items.iter().all(|item| row::holds_curve(item));
    (are_curves && !are_one_curve(&items, degree, list.contains('\n'))).then_some(items)
}

/// Whether these are five or two vectors, each for a coefficient.
///
/// They are if they cannot be curves. On one line they are also if they fit the field, and five
/// pairs always are, since their field may have been forgotten.
fn are_one_curve(items: &[&str], degree: usize, has_several_lines: bool) -> bool {
    let length = |item: &str| {
        inside(item, "[").filter(|list| !list.contains('[')).map(|list| split_list(list).len())
    };
    let Some(n) = length(items[0]) else { return false };
    let are_vectors = matches!(items.len(), 2 | 5) && items.iter().all(|x| length(x) == Some(n));
    let fit_field = n == degree || (items.len(), n) == (5, 2);
    are_vectors && (!matches!(n, 2 | 5) || fit_field && !has_several_lines)
}
