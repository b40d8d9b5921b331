//! Lists, dicts and names as Python, Sage, Magma, GP and JSON write them. Nothing is run.

use bbgalois_nf::shorten;

use crate::Error;

/// Follows brackets and quotes along a text.
#[derive(Default)]
pub(crate) struct Nesting {
    depth: usize,
    quote: Option<char>,
    is_escaped: bool,
}

impl Nesting {
    /// Takes the next character, and says whether all brackets and quotes are closed after it.
    pub fn is_outside_after(&mut self, c: char) -> bool {
        match (self.quote, c) {
            (Some(_), _) if self.is_escaped => self.is_escaped = false,
            (Some(_), '\\') => self.is_escaped = true,
            (Some(quote), _) => self.quote = (c != quote).then_some(quote),
            (None, '"' | '\'') => self.quote = Some(c),
            (None, '(' | '[' | '{') => self.depth += 1,
            (None, ')' | ']' | '}') => self.depth = self.depth.saturating_sub(1),
            _ => {}
        }
        self.depth == 0 && self.quote.is_none()
    }
}

/// The trimmed pieces between the separators that are outside all brackets and quotes.
pub(crate) fn split(text: &str, separator: char) -> Vec<&str> {
    let mut nesting = Nesting::default();
    text.split(|c| nesting.is_outside_after(c) && c == separator).map(str::trim).collect()
}

/// The inside of the bracket with which a text starts, and what follows the closing one.
pub(crate) fn bracketed(text: &str) -> Option<(&str, &str)> {
    let (text, mut nesting) = (text.trim(), Nesting::default());
    let close =
        [('(', ')'), ('[', ']'), ('{', '}')].into_iter().find(|pair| text.starts_with(pair.0))?.1;
    let end = text.find(|c| nesting.is_outside_after(c))?;
    Some((&text[1..end], text[end..].strip_prefix(close)?))
}

/// The inside of a text that stands in one pair of brackets.
pub(crate) fn inside(text: &str) -> Option<&str> {
    bracketed(text).filter(|(_, rest)| rest.is_empty()).map(|(inner, _)| inner)
}

/// A text without the round brackets that enclose all of it.
pub(crate) fn bare(text: &str) -> &str {
    inside(text).filter(|_| text.trim_start().starts_with('(')).unwrap_or(text).trim()
}

/// The items of a list, a tuple or a set. A comma may follow the last, and Magma's `[* *]` is a list.
pub(crate) fn items(text: &str) -> Result<Vec<&str>, Error> {
    let inner = inside(text).ok_or_else(|| {
        let cut = text.trim_start().starts_with(['(', '[', '{']) && bracketed(text).is_none();
        let question = if cut { "; was the file cut short?" } else { "" };
        Error::data(format!(
            "expected a list in brackets, found `{}`{question}",
            shorten(text.trim())
        ))
    })?;
    let mut items = split(inner.trim().trim_matches('*'), ',');
    items.pop_if(|last| last.is_empty());
    Ok(items)
}

/// The keys and values of a dict in their order, equal keys included. The keys are unquoted.
pub(crate) fn members(text: &str) -> Result<Vec<(String, &str)>, Error> {
    let member = |item| match split(item, ':')[..] {
        [key, value] if text.trim_start().starts_with('{') => Ok((unquote(key), value)),
        _ => {
            Err(Error::data(format!("expected `key: value` in braces, found `{}`", shorten(item))))
        }
    };
    items(text)?.into_iter().map(member).collect()
}

/// The contents of a string, or else the text as it is.
pub(crate) fn unquote(text: &str) -> String {
    let single = || Some(text.strip_prefix('\'')?.strip_suffix('\'')?.to_owned());
    let double = || text.starts_with('"').then(|| serde_json::from_str(text).ok())?;
    single().or_else(double).unwrap_or_else(|| text.to_owned())
}

/// The maximal runs of letters, digits and underscores that start with a letter, with their offsets.
pub(crate) fn names(text: &str) -> impl Iterator<Item = (usize, &str)> {
    let mut from = 0;
    std::iter::from_fn(move || {
        let start = from + text[from..].find(char::is_alphabetic)?;
        let length = text[start..].find(|c: char| !c.is_alphanumeric() && c != '_');
        from = length.map_or(text.len(), |length| start + length);
        Some((start, &text[start..from]))
    })
}

/// The text with one name in the place of another.
pub(crate) fn rename(text: &str, old: &str, new: &str) -> String {
    let (mut renamed, mut done) = (String::new(), 0);
    for (start, name) in names(text).filter(|(_, name)| *name == old) {
        renamed.extend([&text[done..start], new]);
        done = start + name.len();
    }
    renamed + &text[done..]
}
