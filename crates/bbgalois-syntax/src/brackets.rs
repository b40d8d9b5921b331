//! Taking text apart at the places that are outside all brackets and strings.
//!
//! A bracket or a quote that is never closed encloses nothing, so prose cannot hide what follows it.

use std::ops::Range;

use crate::{Cursor, Error, ErrorKind, Nesting, limits};

const PAIRS: [(char, char); 3] = [('(', ')'), ('[', ']'), ('{', '}')];

/// Each character with its offset and the number of brackets around it. A bracket is outside
/// itself, and a string shows as its opening quote alone.
fn depths(text: &str) -> impl Iterator<Item = (usize, char, usize)> {
    let (mut cursor, mut nesting) = (Cursor::new(text), Nesting::default());
    std::iter::from_fn(move || {
        let (offset, depth_before) = (cursor.offset(), nesting.depth());
        let c = match cursor.string() {
            Some(string) => string.chars().next()?,
            None => cursor.bump()?,
        };
        if c.is_ascii() && c != '"' {
            nesting.take(c as u8);
        }
        Some((offset, c, depth_before.min(nesting.depth())))
    })
}

/// The offsets of the brackets that are never closed, in order.
fn unclosed(text: &str) -> Vec<usize> {
    let mut open = Vec::new();
    for (offset, c, depth) in depths(text) {
        open.truncate(depth);
        if PAIRS.iter().any(|pair| pair.0 == c) {
            open.push(offset);
        }
    }
    open
}

/// The characters that no brackets or quotes enclose, each with its offset.
pub fn outside(text: &str) -> impl Iterator<Item = (usize, char)> {
    let unclosed = if text.contains(['(', '[', '{']) { unclosed(text) } else { Vec::new() };
    depths(text).filter_map(move |(offset, c, depth)| {
        (depth == unclosed.partition_point(|&open| open < offset)).then_some((offset, c))
    })
}

/// Refuses brackets that are nested too deeply for a reader to recurse into them.
pub fn check_nesting(text: &str) -> Result<(), Error> {
    match depths(text).find(|&(_, _, depth)| depth > limits::NESTING) {
        Some((offset, ..)) => Err(ErrorKind::too_deep().at(text, offset..offset)),
        None => Ok(()),
    }
}

/// The spans between the separators that are [`outside`], without the white space around them.
pub(crate) fn spans(text: &str, is_separator: impl Fn(char) -> bool) -> Vec<Range<usize>> {
    let trimmed = |span: Range<usize>| {
        let piece = text[span.clone()].trim_start();
        let start = span.end - piece.len();
        start..start + piece.trim_end().len()
    };
    let (mut spans, mut start) = (Vec::new(), 0);
    for (offset, c) in outside(text).filter(|&(_, c)| is_separator(c)) {
        spans.push(trimmed(start..offset));
        start = offset + c.len_utf8();
    }
    spans.push(trimmed(start..text.len()));
    spans
}

/// The trimmed pieces between the separators that are [`outside`].
pub fn split(text: &str, is_separator: impl Fn(char) -> bool) -> Vec<&str> {
    spans(text, is_separator).into_iter().map(|span| &text[span]).collect()
}

/// The pieces between commas. Blank text is the empty list.
pub fn split_list(text: &str) -> Vec<&str> {
    if text.trim().is_empty() { Vec::new() } else { split(text, |c| c == ',') }
}

/// The pieces between white space, none of them empty.
pub fn words(text: &str) -> Vec<&str> {
    split(text, char::is_whitespace).into_iter().filter(|word| !word.is_empty()).collect()
}

/// What is between the bracket at the start and its mate, and what follows that.
pub fn bracketed(text: &str) -> Option<(&str, &str)> {
    let text = text.trim();
    let (_, mate) = PAIRS.into_iter().find(|pair| text.starts_with(pair.0))?;
    let (end, close, _) = depths(text).skip(1).find(|&(_, _, depth)| depth == 0)?;
    (close == mate).then(|| (&text[1..end], &text[end + 1..]))
}

/// What is inside, if all the text is in one pair of brackets of any kind.
pub fn enclosed(text: &str) -> Option<&str> {
    bracketed(text).filter(|(_, rest)| rest.is_empty()).map(|(content, _)| content.trim())
}

/// The same, if the opening bracket is one of `opens`.
pub fn inside<'a>(text: &'a str, opens: &str) -> Option<&'a str> {
    text.trim_start().starts_with(|c| opens.contains(c)).then(|| enclosed(text))?
}

/// The text without any round brackets that enclose all of it.
pub fn bare(text: &str) -> &str {
    inside(text, "(").unwrap_or(text.trim())
}

/// The text without the quotes at its ends.
pub fn unquote(text: &str) -> &str {
    text.trim().trim_matches(['"', '\'']).trim()
}

/// The items of a list, a tuple or a set. A comma may follow the last, and Magma's `[* *]` is a list.
pub fn items(text: &str) -> Result<Vec<&str>, Error> {
    let mut cursor = Cursor::new(text.trim_end());
    if !cursor.peek().is_some_and(|c| PAIRS.iter().any(|pair| pair.0 == c)) {
        return Err(cursor.expected("a list in brackets"));
    }
    let (content, after) =
        bracketed(cursor.rest()).ok_or_else(|| cursor.error(ErrorKind::Unclosed))?;
    if !after.is_empty() {
        cursor.advance(cursor.rest().len() - after.len());
        return Err(cursor.expected("nothing after the list"));
    }
    let mut items = split(content.trim().trim_matches('*'), |c| c == ',');
    items.pop_if(|last| last.is_empty());
    Ok(items)
}

/// The keys and values of a dict in their order, equal keys included.
pub fn members(text: &str) -> Result<Vec<(&str, &str)>, Error> {
    if !text.trim_start().starts_with('{') {
        return Err(Cursor::new(text).expected("a dict in braces"));
    }
    let member = |item| match split(item, |c| c == ':')[..] {
        [key, value] => Ok((key, value)),
        _ => Err(Cursor::new(item).expected("`key: value`")),
    };
    items(text)?.into_iter().map(member).collect()
}

/// `name(arguments)`, at the start of a text.
pub struct Call<'a> {
    /// The function.
    pub name: &'a str,
    /// Its arguments.
    pub arguments: Vec<&'a str>,
    /// What follows the closing bracket, up to any white space at the end.
    pub rest: &'a str,
}

impl<'a> Call<'a> {
    /// The call with which `text` starts.
    pub fn starting(text: &'a str) -> Option<Self> {
        let mut cursor = Cursor::new(text);
        let name = cursor.name().filter(|_| cursor.peek() == Some('('))?;
        let (arguments, rest) = bracketed(cursor.rest())?;
        Some(Call { name, arguments: split_list(arguments), rest })
    }

    /// The call that is all of `text`.
    pub fn whole(text: &'a str) -> Option<Self> {
        Self::starting(text).filter(|call| call.rest.is_empty())
    }
}
