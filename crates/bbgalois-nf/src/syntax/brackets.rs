//! Taking text apart at the places that are outside all brackets.

use super::shorten;
use crate::{Error, limits};

/// Each character with its offset and the number of brackets around it. A bracket is outside itself.
pub(super) fn depths(text: &str) -> impl Iterator<Item = (usize, char, usize)> {
    text.char_indices().scan(0usize, |depth, (offset, c)| {
        *depth = depth.saturating_sub(usize::from(matches!(c, ')' | ']' | '}')));
        let around = *depth;
        *depth += usize::from(matches!(c, '(' | '[' | '{'));
        Some((offset, c, around))
    })
}

/// Fails if brackets are nested so deeply that a reader must not recurse into them.
pub(super) fn check_nesting(text: &str) -> Result<(), Error> {
    match depths(text).any(|(_, _, depth)| depth > limits::NESTING) {
        true => Err(Error::Limit(format!(
            "the nesting of brackets is deeper than {}, in `{}`",
            limits::NESTING,
            shorten(text)
        ))),
        false => Ok(()),
    }
}

/// Splits text at the separators that are outside all brackets, and trims the pieces.
pub fn split_outside(text: &str, is_separator: impl Fn(char) -> bool) -> Vec<&str> {
    let (mut pieces, mut start) = (Vec::new(), 0);
    for (offset, c, _) in depths(text).filter(|&(_, c, depth)| depth == 0 && is_separator(c)) {
        pieces.push(text[start..offset].trim());
        start = offset + c.len_utf8();
    }
    pieces.push(text[start..].trim());
    pieces
}

/// The same at commas. Blank text is the empty list.
pub fn split_list(text: &str) -> Vec<&str> {
    if text.trim().is_empty() { Vec::new() } else { split_outside(text, |c| c == ',') }
}

/// What is between the bracket `open` at the start and its mate, and what follows that.
pub(super) fn leading(text: &str, open: char) -> Option<(&str, &str)> {
    let mate = match open {
        '(' => ')',
        '[' => ']',
        _ => '}',
    };
    text.strip_prefix(open)?;
    let (end, close, _) = depths(text).skip(1).find(|&(_, _, depth)| depth == 0)?;
    (close == mate).then(|| (&text[1..end], &text[end + 1..]))
}

/// What is inside, if all the text is in one pair of brackets that begins with one of `opens`.
pub fn inside<'a>(text: &'a str, opens: &str) -> Option<&'a str> {
    let (content, rest) = opens.chars().find_map(|open| leading(text.trim(), open))?;
    rest.is_empty().then(|| content.trim())
}

/// The text without the quotes around it.
pub fn unquote(text: &str) -> &str {
    text.trim().trim_matches(['"', '\'']).trim()
}

/// Whether the text is a run of decimal digits.
pub fn is_digits(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|c| c.is_ascii_digit())
}

/// The name at the start, and what follows it.
pub(super) fn split_name(text: &str) -> (&str, &str) {
    let is_part = |c: char| c.is_alphabetic() || c.is_ascii_digit() || c == '_';
    let end = text.find(|c: char| !is_part(c)).unwrap_or(text.len());
    text.split_at(if text.starts_with(char::is_alphabetic) { end } else { 0 })
}

/// `name(arguments)`, at the start of a text.
pub struct Call<'a> {
    /// The function.
    pub name: &'a str,
    /// Its arguments.
    pub arguments: Vec<&'a str>,
    /// What follows the closing bracket.
    pub rest: &'a str,
}

impl<'a> Call<'a> {
    /// The call with which `text` starts.
    pub fn starting(text: &'a str) -> Option<Self> {
        let (name, rest) = split_name(text.trim());
        let (arguments, rest) = leading(rest.trim_start(), '(').filter(|_| !name.is_empty())?;
        Some(Call { name, arguments: split_list(arguments), rest })
    }

    /// The call that is all of `text`.
    pub fn whole(text: &'a str) -> Option<Self> {
        Self::starting(text).filter(|call| call.rest.is_empty())
    }
}
