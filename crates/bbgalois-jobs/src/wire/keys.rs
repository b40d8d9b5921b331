//! Reading the members of a JSON object by name.

use bbgalois_arith::sorted_set;
use bbgalois_nf::shorten;
use bbgalois_sources::json::Json;

use crate::{At, Error, List};

/// Keys that are the user's own.
fn is_remark(key: &str) -> bool {
    key.starts_with('_') || ["expect", "comment"].contains(&key)
}

/// The members of an object. A misspelt key could change a proof, so none is unknown or repeated.
pub(super) struct Keys<'a>(Vec<(&'static str, Json<'a>)>);

impl<'a> Keys<'a> {
    /// The object may have the keys of all these groups, in either case.
    pub fn new(
        members: Vec<(String, Json<'a>)>,
        groups: &[&[&'static str]],
    ) -> Result<Self, Error> {
        let (known, mut keys) = (|| groups.iter().copied().flatten().copied(), Keys(Vec::new()));
        for (written, value) in members.into_iter().filter(|(key, _)| !is_remark(key)) {
            let Some(key) = known().find(|key| key.eq_ignore_ascii_case(&written)) else {
                let (written, known) = (shorten(&written), sorted_set(known()).join(", "));
                return Err(Error::usage(format!("unknown key `{written}`; the keys are {known}")));
            };
            if keys.left().any(|earlier| earlier == key) {
                return Err(Error::usage(format!("the key `{written}` appears twice")));
            }
            keys.0.push((key, value));
        }
        Ok(keys)
    }

    /// Takes the value at `key` out, if there is one, and reads it.
    pub fn take<T, E: Into<Error>>(
        &mut self,
        key: &str,
        read: impl FnOnce(Json<'a>) -> Result<T, E>,
    ) -> Result<Option<T>, Error> {
        let place = self.0.iter().position(|(name, _)| *name == key);
        place.map(|i| read(self.0.remove(i).1)).transpose().at(key)
    }

    /// The same for a key that must be there.
    pub fn require<T>(
        &mut self,
        key: &str,
        read: impl FnOnce(Json<'a>) -> Result<T, Error>,
    ) -> Result<T, Error> {
        self.take(key, read)?.ok_or_else(|| Error::usage(format!("the key `{key}` is missing")))
    }

    /// Takes the value at `key` out into `setting`, which stays as it is if there is none.
    pub fn update<T, E: Into<Error>>(
        &mut self,
        key: &str,
        setting: &mut T,
        read: impl FnOnce(Json<'a>) -> Result<T, E>,
    ) -> Result<(), Error> {
        if let Some(value) = self.take(key, read)? {
            *setting = value;
        }
        Ok(())
    }

    /// The keys that were not taken.
    pub fn left(&self) -> impl Iterator<Item = &'static str> {
        self.0.iter().map(|(key, _)| *key)
    }
}

/// A string or a number; an array becomes the list that a person would write.
pub(super) fn expression(json: Json) -> Result<String, Error> {
    /// No notation nests its lists deeper, and the recursion must end.
    const DEPTH: u32 = 4;
    fn write(json: Json, depth: u32) -> Result<String, Error> {
        let Some(items) = json.items().filter(|_| depth < DEPTH) else { return Ok(json.text()?) };
        let items: Result<Vec<String>, Error> =
            items.into_iter().map(|item| write(item, depth + 1)).collect();
        Ok(format!("[{}]", items?.join(", ")))
    }
    write(json, 0)
}

/// An array, or a list in a string.
pub(super) fn list(json: Json) -> Result<List, Error> {
    Ok(match json.items() {
        Some(items) => List::Items(items.into_iter().map(expression).collect::<Result<_, _>>()?),
        None => List::Written(json.text()?),
    })
}
