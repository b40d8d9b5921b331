//! Lists, dicts and assignments as Python, Sage, Magma, GP and JSON write them. Nothing is run.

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

/// A program in Sage or Magma, of which only plain assignments are read.
pub(crate) struct Code(String);

impl Code {
    pub fn new(text: &str) -> Self {
        let mut pieces = text.split("/*");
        let first = pieces.next().unwrap_or("");
        let uncommented = pieces.map(|piece| piece.split_once("*/").map_or("", |(_, rest)| rest));
        let text: String = [first].into_iter().chain(uncommented).collect();
        let lines = text.lines().filter(|line| crate::text::comment(line).is_none());
        // A backslash at the end of a line joins it to the next, even within a number.
        let joined = lines.flat_map(|line| {
            line.trim_end().strip_suffix('\\').map_or([line, "\n"], |line| [line, ""])
        });
        Code(joined.collect())
    }

    /// Each assignment to `name`: the generator that it names, as in `K.<e> = …`, and the value.
    fn assignments<'a>(&'a self, name: &str) -> impl Iterator<Item = (Option<&'a str>, &'a str)> {
        let text = self.0.as_str();
        text.match_indices(name).filter_map(move |(start, name)| {
            let before = text[..start].trim_end_matches([' ', '\t']);
            let after = text[start + name.len()..].trim_start_matches('.');
            (before.is_empty() || before.ends_with(['\n', ';'])).then_some(())?;
            let (generator, after) = match after.strip_prefix('<') {
                Some(rest) => rest.split_once('>').map(|(name, rest)| (Some(name.trim()), rest))?,
                None => (None, after),
            };
            let value = after.trim_start().trim_start_matches(':').strip_prefix('=')?.trim_start();
            let mut nesting = Nesting::default();
            let end = value.find(|c| nesting.is_outside_after(c) && matches!(c, '\n' | ';' | '#'));
            Some((generator, value[..end.unwrap_or(value.len())].trim()))
        })
    }

    /// Whether something is assigned to any of these names.
    pub fn assigns(&self, names: &[&str]) -> bool {
        names.iter().any(|name| self.assignments(name).next().is_some())
    }

    /// Whether a name stands anywhere but in a comment.
    pub fn mentions(&self, name: &str) -> bool {
        self.0.contains(name)
    }

    /// What is assigned to any of these names. Two different values are an error.
    pub fn get(&self, names: &[&str]) -> Result<Option<&str>, Error> {
        let mut values = names
            .iter()
            .flat_map(|name| self.assignments(name).map(move |(_, value)| (name, value)));
        let first = values.next().map(|(_, value)| value);
        match values.find(|(_, value)| Some(*value) != first) {
            Some((name, _)) => Err(Error::data(format!(
                "`{name}` is given two different values; keep each download in a file of its own"
            ))),
            None => Ok(first),
        }
    }

    /// As [`get`](Self::get), for a value that a download must have, which is then parsed.
    pub fn read<'a, T>(
        &'a self,
        names: &[&str],
        parse: impl FnOnce(&'a str) -> Result<T, Error>,
    ) -> Result<T, Error> {
        let names_shown = names.join("` or `");
        let value = self.get(names)?.ok_or_else(|| {
            Error::data(format!("the download has no `{names_shown}`; copy the whole of it"))
        })?;
        parse(value).map_err(|error| error.at(format_args!("`{names_shown}`")))
    }

    /// The generator's name in `K.<e> = …`, `K<e> := …` or `K = NumberField(f, "e")`.
    pub fn generator(&self, field: &str) -> Option<&str> {
        self.assignments(field)
            .find_map(|(generator, value)| generator.or(value.split(['"', '\'']).nth(1)))
    }
}
