//! Reading JSON without losing digits of a number, or one of two equal keys.

use std::fmt;

use bbgalois_nf::shorten;
use serde::de::{Deserialize, Deserializer, MapAccess, Visitor};
use serde_json::value::RawValue;

use crate::Error;

/// A well-formed JSON value, read no further yet.
#[derive(Clone, Copy, Debug)]
pub struct Json<'a>(pub &'a RawValue);

/// The contents of a string of JSON or Python, or else the text as it is.
pub(crate) fn unescaped(text: &str) -> String {
    let single = || Some(text.strip_prefix('\'')?.strip_suffix('\'')?.to_owned());
    let double = || text.starts_with('"').then(|| serde_json::from_str(text).ok())?;
    single().or_else(double).unwrap_or_else(|| text.to_owned())
}

struct Members<'a>(Vec<(String, Json<'a>)>);

impl<'a> Deserialize<'a> for Members<'a> {
    fn deserialize<D: Deserializer<'a>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_map(Members(Vec::new()))
    }
}

impl<'a> Visitor<'a> for Members<'a> {
    type Value = Self;

    fn expecting(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("an object")
    }

    fn visit_map<A: MapAccess<'a>>(mut self, mut map: A) -> Result<Self, A::Error> {
        while let Some((key, value)) = map.next_entry()? {
            self.0.push((key, Json(value)));
        }
        Ok(self)
    }
}

impl<'a> Json<'a> {
    /// Checks the syntax.
    pub fn parse(text: &'a str) -> Result<Self, Error> {
        serde_json::from_str(text)
            .map(Json)
            .map_err(|error| Error::Data(format!("not JSON: {error}")))
    }

    fn expected(self, what: &str) -> Error {
        Error::Data(format!("expected {what}, found `{}`", shorten(self.0.get())))
    }

    /// The members of an object in their order, equal keys included. Null counts as absent.
    pub fn members(self) -> Result<Vec<(String, Json<'a>)>, Error> {
        let Members(mut members) =
            serde_json::from_str(self.0.get()).map_err(|_| self.expected("an object"))?;
        members.retain(|(_, value)| value.0.get() != "null");
        Ok(members)
    }

    /// The items of an array.
    pub fn items(self) -> Option<Vec<Json<'a>>> {
        let items: Vec<&RawValue> = serde_json::from_str(self.0.get()).ok()?;
        Some(items.into_iter().map(Json).collect())
    }

    /// A string, or a number as it was written.
    pub fn text(self) -> Result<String, Error> {
        match self.0.get() {
            number if number.starts_with(|c: char| c == '-' || c.is_ascii_digit()) => {
                Ok(number.to_owned())
            }
            other => serde_json::from_str(other).map_err(|_| self.expected("a string or a number")),
        }
    }

    /// A small natural number, which may be in quotes.
    pub fn count(self) -> Result<u32, Error> {
        let text = self.text()?;
        let digits = text.trim().strip_suffix(".0").unwrap_or(text.trim());
        digits.parse().map_err(|_| self.expected("a small whole number"))
    }

    /// `true` or `false`.
    pub fn flag(self) -> Result<bool, Error> {
        serde_json::from_str(self.0.get()).map_err(|_| self.expected("true or false"))
    }
}
