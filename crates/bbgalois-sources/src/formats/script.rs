//! The data in a long program for Sage or Magma. Only the assignments that are asked for are parsed,
//! so the code around them may be anything.

use crate::Error;
use crate::literal::Nesting;

/// The text, without comments.
pub(super) struct Script(String);

impl Script {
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
        Script(joined.collect())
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

    /// Every value that is assigned to a name.
    pub fn values<'a>(&'a self, name: &str) -> impl Iterator<Item = &'a str> {
        self.assignments(name).map(|(_, value)| value)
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
        let mut values =
            names.iter().flat_map(|name| self.values(name).map(move |value| (name, value)));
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
