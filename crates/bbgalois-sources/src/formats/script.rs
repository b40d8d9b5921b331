//! The data in a long program for Sage or Magma.

use bbgalois_syntax::{Code, Statement, items};

use crate::Error;

/// A download, whose data are found by the names of their variables.
pub(super) struct Script<'a>(Code<'a>);

impl<'a> Script<'a> {
    pub fn new(text: &'a str) -> Self {
        Script(Code::new(text))
    }

    /// Every assignment to a name.
    pub fn assignments(&self, name: &str) -> impl Iterator<Item = &Statement> {
        self.0.statements().iter().filter(move |statement| statement.variable() == Some(name))
    }

    /// Whether something is assigned to any of these names.
    pub fn assigns(&self, names: &[&str]) -> bool {
        names.iter().any(|name| self.assignments(name).next().is_some())
    }

    /// Whether a name stands anywhere but in a comment.
    pub fn mentions(&self, name: &str) -> bool {
        self.0.statements().iter().any(|s| s.target.contains(name) || s.value.contains(name))
    }

    /// What is assigned to any of these names, which mean the same. Two different values are an error.
    pub fn get(&self, names: &[&str]) -> Result<Option<&str>, Error> {
        Ok(self.0.defining(names)?.map(|statement| &statement.value[..]))
    }

    /// As [`get`](Self::get), for a value that a download must have, which is then parsed.
    pub fn read<'s, T>(
        &'s self,
        names: &[&str],
        parse: impl FnOnce(&'s str) -> Result<T, Error>,
    ) -> Result<T, Error> {
        let shown = format!("`{}`", names.join("` or `"));
        let missing = || Error::data(format!("the download has no {shown}; copy the whole of it"));
        parse(self.get(names)?.ok_or_else(missing)?).map_err(|error| error.at(&shown[..]))
    }

    /// The items of a list that a download must have.
    pub fn list(&self, names: &[&str]) -> Result<Vec<&str>, Error> {
        self.read(names, |list| Ok(items(list)?))
    }

    /// The generator's name in `K.<e> = …`, `K<e> := …` or `K = NumberField(f, "e")`.
    pub fn generator(&self, field: &str) -> Option<&str> {
        self.assignments(field).find_map(|statement| {
            statement.generator().or(statement.value.split(['"', '\'']).nth(1))
        })
    }
}
