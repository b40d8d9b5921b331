//! From JSON to the sides of a job.

use bbgalois::{Control, Conventions, Form};
use bbgalois_sources::json::Json;

use super::keys::{Keys, expression, list};
use crate::{At, Error, Side, Source};

/// What may be said of values, but not of a curve.
const OF_VALUES: [&str; 7] =
    ["weight", "precision", "level", "coefficients", "ap_list", "form", "more"];
/// The keys of a side.
pub(super) const KEYS: [&str; 11] = [
    "curve",
    "table",
    "attached",
    "name",
    "weight",
    "precision",
    "level",
    "coefficients",
    "ap_list",
    "form",
    "more",
];

pub(super) struct Sides<'a> {
    /// The caller's sources, until a side takes them.
    pub attached: Vec<Option<Source>>,
    pub control: &'a Control,
}

impl Sides<'_> {
    /// Takes the keys of a side out of an object.
    pub fn side(&mut self, keys: &mut Keys) -> Result<Side, Error> {
        let curve = keys.take("curve", list)?.map(Source::Curve);
        let table = keys.take("table", |json| self.table(json))?;
        let attached = keys.take("attached", |json| self.attachment(json))?;
        let mut sources = [curve, table, attached].into_iter().flatten();
        let (Some(source), None) = (sources.next(), sources.next()) else {
            return Err(Error::usage("expected exactly one of the keys `curve` and `table`"));
        };
        if let (Source::Curve(_), Some(key)) =
            (&source, keys.left().find(|key| OF_VALUES.contains(key)))
        {
            return Err(Error::usage(format!("a curve takes no `{key}`")));
        }
        let weight = keys.take("weight", Json::count)?;
        let mut side = Side {
            name: keys.take("name", Json::text)?,
            conventions: Conventions::new(weight, keys.take("precision", Json::count)?),
            level: keys.take("level", expression)?,
            coefficients: keys.take("coefficients", expression)?,
            ap_list: keys.take("ap_list", Json::flag)? == Some(true),
            more: keys.take("more", Json::text)?,
            ..Side::new(source)
        };
        keys.take("form", |label| side.choose(&label.text()?, self.control))?;
        Ok(side)
    }

    /// The curves or the forms of a match: one entry, or an array of them.
    pub fn entries(&mut self, json: Json, name: &str) -> Result<Vec<Side>, Error> {
        let Some(items) = json.items() else { return Ok(vec![self.entry(json, name)?]) };
        let entry = |(number, item): (usize, Json)| {
            self.entry(item, name).at(format_args!("entry {number}"))
        };
        (1..).zip(items).map(entry).collect()
    }

    /// The text of a file, or a side with perhaps an `id` and a `field`.
    fn entry(&mut self, json: Json, name: &str) -> Result<Side, Error> {
        match json.0.get().as_bytes()[0] {
            b'{' => {
                let mut keys = Keys::new(json.members()?, &[&["id", "field"], &KEYS])?;
                let side = self.side(&mut keys)?;
                let name = keys.take("id", Json::text)?.or(side.name);
                Ok(Side { name, field: keys.take("field", expression)?, ..side })
            }
            b'[' => Ok(Side::new(Source::Curve(list(json)?))),
            b'"' => Ok(Side::new(Source::File {
                name: name.to_owned(),
                bytes: json.text()?.into_bytes(),
            })),
            _ => Err(Error::input("expected the text of a file, a curve, or an object")),
        }
    }

    fn table(&self, json: Json) -> Result<Source, Error> {
        Ok(Source::Forms { name: None, forms: Form::from_json(json, self.control)? })
    }

    fn attachment(&mut self, index: Json) -> Result<Source, Error> {
        let source = self.attached.get_mut(index.count()? as usize).and_then(Option::take);
        source.ok_or_else(|| Error::usage("nothing is attached under this number"))
    }
}
