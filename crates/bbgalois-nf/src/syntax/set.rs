//! Reading a set S: a list of ideals, each of which stands for the primes that divide it.

use bbgalois_arith::{Control, sorted_set};
use bbgalois_syntax::{inside, is_digits, shorten, split, split_list, words};

use super::ideal::{Ideals, without_constructors};
use crate::{Element, Error, NumberField, Prime};

const INFINITY: [&str; 5] = ["oo", "inf", "infty", "infinity", "∞"];

/// The primes, in any order and perhaps repeated.
pub(super) fn read_set(
    field: &NumberField,
    text: &str,
    control: &Control,
) -> Result<Vec<Prime>, Error> {
    let text = without_constructors(text)?;
    let text = match text.split_once('=') {
        Some((name, list))
            if ["S", "S :", "S:"].contains(&name.trim()) || name.starts_with('%') =>
        {
            list
        }
        _ => &text,
    };
    list(&Ideals::new(field, true, control), text)
}

fn list(reader: &Ideals, text: &str) -> Result<Vec<Prime>, Error> {
    let mut entries = split(text, |c| c == ',' || c == ';');
    entries.pop_if(|last| last.is_empty());
    check_not_one_number(text, &entries)?;
    let primes: Result<Vec<_>, Error> = entries.iter().map(|text| entry(reader, text)).collect();
    Ok(primes?.concat())
}

/// Refuses what looks like a number with its thousands parted, such as `10 007` or `1,223`.
fn check_not_one_number(text: &str, entries: &[&str]) -> Result<(), Error> {
    let is_one_number = |pair: &[&str]| {
        pair.iter().all(|part| is_digits(part))
            && pair[1].len() == 3
            && (pair[0] == "1" || pair[1].starts_with('0'))
    };
    match entries.windows(2).find(|pair| is_one_number(pair)) {
        Some(pair) => Err(Error::Invalid(format!(
            "in `{}`, {} could be two numbers or the one number {}; write it with no separator",
            shorten(text),
            pair.join(" and "),
            pair.concat()
        ))),
        None => Ok(()),
    }
}

fn entry(reader: &Ideals, text: &str) -> Result<Vec<Prime>, Error> {
    if let Some(content) = inside(text, "{") {
        return list(reader, content);
    }
    if let Some(content) = inside(text, "[") {
        return match one_ideal_in_square_brackets(reader, text, &split_list(content))? {
            Some(primes) => Ok(primes),
            None => list(reader, content),
        };
    }
    let words = words(text);
    let is_joined = |word: &&str| {
        word.starts_with(['+', '*', '/', '^', '='])
            || word.ends_with(['+', '-', '*', '/', '^', '='])
    };
    if words.len() < 2 || words.iter().any(is_joined) {
        return ideal(reader, text);
    }
    check_not_one_number(text, &words)?;
    let listed: Result<Vec<_>, Error> = words.iter().map(|word| entry(reader, word)).collect();
    match (listed.map(|lists| sorted_set(lists.concat())), ideal(reader, text)) {
        (Ok(listed), Ok(whole)) if listed != whole => Err(Error::Invalid(format!(
            "`{}` could be a list or one element; write commas, or leave out the spaces",
            shorten(text)
        ))),
        (Err(_), Ok(whole)) => Ok(whole),
        (listed, _) => listed,
    }
}

fn ideal(reader: &Ideals, text: &str) -> Result<Vec<Prime>, Error> {
    if INFINITY.contains(&text.trim_start_matches(['+', '-']).to_lowercase().as_str()) {
        return Err(Error::Invalid(format!(
            "infinite places need not be listed, since all of them may ramify; leave out `{text}`"
        )));
    }
    if text.split_once('-').is_some_and(|(from, to)| is_digits(from) && is_digits(to)) {
        return Err(Error::Invalid(format!(
            "`{}` could be a range or a difference; list the primes",
            shorten(text)
        )));
    }
    Ok(reader.read(text)?.primes().collect())
}

/// The primes, if the text is the LMFDB's `[norm, n, alpha]` and not a list. It is an error if it
/// could as well be either, or be GP's `[n, alpha]`.
fn one_ideal_in_square_brackets(
    reader: &Ideals,
    text: &str,
    parts: &[&str],
) -> Result<Option<Vec<Prime>>, Error> {
    let Some(entries) = (parts.len() <= 3).then(|| reader.elements(parts).ok()).flatten() else {
        return Ok(None);
    };
    let integers: Vec<_> = entries.iter().map(Element::as_integer).collect();
    match &integers[..] {
        [Some(_), None] => {
            let ideal = reader.generated(&entries)?;
            if !ideal.factors().is_empty() {
                reader.check_unlike_list(text, &ideal, &entries)?;
            }
            Ok(None)
        }
        [Some(norm), Some(n), alpha] if !norm.is_zero() && !n.is_zero() => {
            // An ideal's least integer divides its norm, which divides a power of that integer.
            let has_the_shape = norm.div_exact(n).is_some()
                && n.pow(reader.field.degree() as u32).div_exact(norm).is_some();
            match reader.triple(text, &entries) {
                Ok(ideal) if alpha.is_some() => {
                    reader.check_unlike_list(text, &ideal, &entries).map(|()| None)
                }
                Ok(ideal) => Ok(Some(ideal.primes().collect())),
                Err(error) if has_the_shape || alpha.as_ref().is_some_and(|a| a.is_one()) => {
                    Err(error)
                }
                Err(_) => Ok(None),
            }
        }
        _ => Ok(None),
    }
}
