//! Values as a paper states them: `a_2 = -2`, `a(2) = -2` or `a_{2+i} = 0`, one or several to a line.

use bbgalois_nf::NumberField;
use bbgalois_syntax::{bracketed, is_digits, outside, plain, split};

use crate::entry::{Entry, Key};
use crate::error::Location;
use crate::form::{Body, Kind};
use crate::numbers::is_unknown;
use crate::text::{content_lines, without_remark};
use crate::{Error, Form};

/// What a trace is called. Of two that start alike, the longer is first.
const LETTERS: [&str; 5] = ["a_p(", "a_p[", "ap", "an", "a"];
/// What may stand between two equations, or around them.
const SEPARATORS: [char; 6] = [' ', '\t', ',', ';', '&', '\\'];

/// The form, if most of the lines after the titles are such equations.
pub(super) fn read(text: &str) -> Result<Option<Form>, Error> {
    if !text.contains('=') {
        return Ok(None);
    }
    let lines = content_lines(text).filter(|(_, line)| line.contains(char::is_alphanumeric));
    let lines =
        lines.filter(|(_, line)| !line.starts_with("\\begin") && !line.starts_with("\\end"));
    let lines = lines.map(|(number, line)| (number, equations(&plain(without_remark(line)))));
    let lines: Vec<_> = lines.skip_while(|(_, equations)| equations.is_none()).collect();
    if 2 * lines.iter().filter(|(_, equations)| equations.is_some()).count() <= lines.len() {
        return Ok(None);
    }
    let mut entries = Vec::new();
    for (number, equations) in lines {
        let misshapen = || Error::data("expected a value such as `a_2 = -2`").at_line(number);
        for (subscript, value) in equations.ok_or_else(misshapen)? {
            if !is_unknown(&value) {
                entries.push(Entry::trace(Location::line(number), Key::Text(subscript), value));
            }
        }
    }
    // Only a classical form has an a_1. Then every subscript is an index, and need not be a prime.
    let index = |entry: &Entry<String>| match &entry.key {
        Key::Text(subscript) => subscript.parse::<u64>().ok(),
        _ => None,
    };
    let mut form = Form::default();
    if entries.iter().any(|entry| index(entry) == Some(1)) {
        (form.kind, form.field) = (Kind::Classical, Some(NumberField::rationals()));
        for entry in &mut entries {
            entry.key = index(entry).map_or(entry.key.clone(), Key::Index);
        }
    }
    Ok(Some(Form { body: Body::named(entries), ..form }))
}

/// The subscript and the value of each equation, if a line is made of them.
fn equations(line: &str) -> Option<Vec<(String, String)>> {
    let line = line.replace(":=", "=").replace("&=", "=");
    let pieces = split(&line, |c| c == '=');
    let [first, middle @ .., last] = &pieces[..] else { return None };
    let (mut subscripts, mut values) =
        (vec![subscript(first.trim_matches(SEPARATORS))?], Vec::new());
    for piece in middle {
        // The last word is the left side of the next equation.
        let piece = piece.trim_end_matches(SEPARATORS);
        let (end, _) = outside(piece).filter(|(_, c)| SEPARATORS.contains(c)).last()?;
        values.push(piece[..end].trim_end().trim_end_matches(" and"));
        subscripts.push(subscript(&piece[end + 1..])?);
    }
    values.push(
        ["…", "...", "ldots", "dots", "."]
            .iter()
            .fold(*last, |rest, end| rest.trim_end_matches(end)),
    );
    let values = values.into_iter().map(|value| value.trim_matches(SEPARATORS).to_owned());
    Some(subscripts.into_iter().zip(values).collect())
}

/// The 2 of `a_2`, `a2`, `a(2)`, `a[2]`, `a_{2}`, `a_p(2)` or `a_2(f)`.
fn subscript(left: &str) -> Option<String> {
    let letter = LETTERS.iter().find(|letter| left.starts_with(*letter))?;
    let rest = left[letter.trim_end_matches(['(', '[']).len()..].trim_start_matches('_');
    let (subscript, after) = match bracketed(rest) {
        Some((generators, after)) if rest.starts_with('(') && generators.contains(',') => {
            (format!("({generators})"), after)
        }
        Some((subscript, after)) => (subscript.trim().to_owned(), after),
        None => {
            let (subscript, after) = rest.split_at(rest.find('(').unwrap_or(rest.len()));
            (subscript.split('.').all(is_digits).then(|| subscript.to_owned())?, after)
        }
    };
    let is_of_a_form = after.is_empty() || ["(f)", "(E)"].contains(&after);
    // `a_p = p + 1 - N` is a definition.
    (is_of_a_form && !["p", "n", "P"].contains(&&*subscript)).then_some(subscript)
}
