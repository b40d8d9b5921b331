//! Reading the members of a JSON object by name.

use bbgalois_sources::json::Json;

use crate::{At, Error, List};

/// Keys that are the user's own.
fn is_remark(key: &str) -> bool {
    key.starts_with('_') || ["expect", "comment"].contains(&key)
}

/// The members of an object, in which no key is unknown or repeated.
pub(super) struct Keys<'a>(Vec<(&'static str, Json<'a>)>);

impl<'a> Keys<'a> {
    pub fn new<const N: usize>(object: Json<'a>, known: [&'static str; N]) -> Result<Self, Error> {
        let values = object.record(known, is_remark)?;
        Ok(Keys(
            known.into_iter().zip(values).filter_map(|(key, value)| Some((key, value?))).collect(),
        ))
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

/// An array, or a list in a string.
pub(super) fn list(json: Json) -> Result<List, Error> {
    Ok(match json.items() {
        Some(items) => List::Items(items.into_iter().map(Json::text).collect::<Result<_, _>>()?),
        None => List::Written(json.text()?),
    })
}
