//! From JSON to a job.

use std::time::Duration;

use bbgalois::{Control, Conventions, Int, Proof};
use bbgalois_nf::shorten;
use bbgalois_sources::json::Json;
use bbgalois_sources::limits::FILE_BYTES;
use serde_json::value::RawValue;

use super::keys::{Keys, list};
use crate::{Error, Job, Question, Settings, Side, Source, Task, Wanted};

#[rustfmt::skip]
const JOB_KEYS: [&str; 26] = [
    "id", "task", "field", "S", "curve", "table", "attached", "weight", "precision", "level", "form",
    "left", "right", "livne", "basis", "special", "inert", "values", "against", "power", "up_to",
    "proof", "assume_reducible", "max_width", "timeout", "strict",
];
const SIDE_KEYS: [&str; 7] = ["curve", "table", "attached", "weight", "precision", "level", "form"];

/// The tasks, each with the keys that are its own.
const TASKS: [(&str, &[&str]); 5] = [
    ("analyze", &SIDE_KEYS),
    ("compare", &["left", "right"]),
    ("test-sets", &["livne", "basis", "special"]),
    ("character", &["inert", "values", "against", "power"]),
    ("primes", &["up_to"]),
];

/// A job as JSON, not yet read. It can name no file and no command, so it is safe to take from others.
#[derive(Debug)]
pub struct Request {
    json: Vec<u8>,
    line: Option<u64>,
    attached: Vec<Option<Source>>,
}

impl Request {
    /// The job with this text, in UTF-8.
    pub fn new(json: impl Into<Vec<u8>>) -> Self {
        Request { json: json.into(), line: None, attached: Vec::new() }
    }

    /// Lends the job what JSON cannot hold. A side with `"attached": i` is the i-th source, from 0.
    #[must_use]
    pub fn attach(mut self, source: Source) -> Self {
        self.attached.push(Some(source));
        self
    }

    /// Says where the job starts in its file, which its errors then name.
    pub(crate) fn on_line(self, line: u64) -> Self {
        Request { line: Some(line), ..self }
    }

    pub(crate) fn line(&self) -> Option<u64> {
        self.line
    }

    pub(crate) fn size(&self) -> usize {
        self.json.len()
    }

    /// The job's `id`, which even a faulty one may have, and the job.
    pub(crate) fn read(
        self,
        defaults: &Settings,
        control: &Control,
    ) -> (Option<Box<RawValue>>, Result<Job, Error>) {
        let json = parse(&self.json);
        let members = json.as_ref().ok().and_then(|json| json.members().ok()).unwrap_or_default();
        let id = members.iter().find(|(key, _)| key.eq_ignore_ascii_case("id"));
        let mut reader = Reader { attached: self.attached, control };
        (id.map(|(_, id)| id.0.to_owned()), json.and_then(|json| reader.job(json, defaults)))
    }
}

fn parse(bytes: &[u8]) -> Result<Json<'_>, Error> {
    if bytes.len() > FILE_BYTES {
        return Err(Error::limit(format!("the job has more than {} MiB", FILE_BYTES >> 20)));
    }
    let text =
        str::from_utf8(bytes).map_err(|error| Error::input(format!("not UTF-8: {error}")))?;
    Ok(Json::parse(text.trim_start_matches('\u{feff}').trim_end())?)
}

struct Reader<'a> {
    attached: Vec<Option<Source>>,
    control: &'a Control,
}

impl Reader<'_> {
    fn job(&mut self, json: Json, defaults: &Settings) -> Result<Job, Error> {
        self.control.check()?;
        let mut keys = Keys::new(json, JOB_KEYS)?;
        let name =
            keys.take("task", Json::text)?.map_or("analyze".into(), |name| name.to_lowercase());
        check_task(&name, &keys)?;
        let task = match name.as_str() {
            "analyze" => Task::Analyze(self.side(&mut keys)?),
            "compare" => self.comparison(&mut keys)?,
            "test-sets" => Task::TestSets(wanted(&mut keys)?),
            "character" => Task::Character(question(&mut keys)?),
            _ => Task::Primes(keys.take("up_to", Json::count)?.map(u64::from)),
        };
        Ok(Job {
            field: keys.take("field", Json::text)?,
            s: keys.take("S", list)?.into_iter().collect(),
            settings: settings(&mut keys, defaults.clone())?,
            ..Job::new(task)
        })
    }

    fn comparison(&mut self, keys: &mut Keys) -> Result<Task, Error> {
        let mut side =
            |key: &str| keys.take(key, |json| self.side(&mut Keys::new(json, SIDE_KEYS)?));
        match (side("left")?, side("right")?) {
            (Some(left), Some(right)) => Ok(Task::Compare(left, right)),
            (Some(left), None) => Ok(Task::Plan(left)),
            (None, _) => Err(Error::usage("the key `left` is missing")),
        }
    }

    fn side(&mut self, keys: &mut Keys) -> Result<Side, Error> {
        let curve = keys.take("curve", list)?.map(Source::Curve);
        let table =
            keys.take("table", Ok::<Json, Error>)?.map(|json| self.table(json)).transpose()?;
        let attached = keys.take("attached", |json| self.attachment(json))?;
        let mut sources = [curve, table, attached].into_iter().flatten();
        let (Some(mut source), None) = (sources.next(), sources.next()) else {
            return Err(Error::usage("expected exactly one of the keys `curve` and `table`"));
        };
        if let (Source::Curve(_), Some(key)) =
            (&source, keys.left().find(|key| SIDE_KEYS.contains(key)))
        {
            return Err(Error::usage(format!("a curve takes no `{key}`")));
        }
        keys.take("form", |label| source.choose(&label.text()?))?;
        let weight = keys.take("weight", Json::count)?;
        Ok(Side {
            conventions: Conventions::new(weight, keys.take("precision", Json::count)?),
            level: keys.take("level", integer)?,
            ..Side::new(source)
        })
    }

    /// An object of traces, or the text of a file.
    fn table(&self, json: Json) -> Result<Source, Error> {
        let text = match json.0.get() {
            object if object.starts_with('{') => return Ok(Source::Object(json.0.to_owned())),
            array if array.starts_with('[') => array.to_owned(),
            _ => json.text()?,
        };
        Source::file("table", text.into_bytes(), self.control)
    }

    fn attachment(&mut self, index: Json) -> Result<Source, Error> {
        let source = self.attached.get_mut(index.count()? as usize).and_then(Option::take);
        source.ok_or_else(|| Error::usage("nothing is attached under this number"))
    }
}

/// Fails if the task is unknown, or a key belongs to another.
fn check_task(task: &str, keys: &Keys) -> Result<(), Error> {
    if !TASKS.iter().any(|(name, _)| *name == task) {
        let (task, known) = (shorten(task), TASKS.map(|(name, _)| name).join(", "));
        return Err(Error::usage(format!("unknown task `{task}`; the tasks are {known}")));
    }
    for key in keys.left() {
        let mut owners = TASKS.iter().filter(|(_, own)| own.contains(&key)).map(|(name, _)| *name);
        if let Some(owner) = owners.clone().next().filter(|_| !owners.any(|name| name == task)) {
            return Err(Error::usage(format!(
                "the key `{key}` belongs to the task {owner}, not {task}"
            )));
        }
    }
    Ok(())
}

fn wanted(keys: &mut Keys) -> Result<Wanted, Error> {
    let mut is_set = |key: &str| Ok::<bool, Error>(keys.take(key, Json::flag)? == Some(true));
    match (is_set("livne")?, is_set("special")?, keys.take("basis", list)?) {
        (true, false, None) => Ok(Wanted::Livne),
        (true, ..) => Err(Error::usage("`livne` takes no `basis` and no `special`")),
        (false, false, None) => Ok(Wanted::Usual),
        (false, _, basis) => Ok(Wanted::Special(basis)),
    }
}

fn question(keys: &mut Keys) -> Result<Option<Question>, Error> {
    let (inert, values) = (keys.take("inert", list)?, keys.take("values", list)?);
    match (inert, values, keys.take("against", list)?, keys.take("power", Json::count)?) {
        (None, None, None, None) => Ok(None),
        (Some(inert), None, None, None) => Ok(Some(Question::Inert(inert))),
        (None, Some(values), Some(against), None) => Ok(Some(Question::Against(values, against))),
        (None, Some(values), None, Some(power)) => Ok(Some(Question::Power(values, power))),
        _ => Err(Error::usage(
            "expected `inert` alone, or `values` with one of `against` and `power`",
        )),
    }
}

fn settings(keys: &mut Keys, mut settings: Settings) -> Result<Settings, Error> {
    keys.update("proof", &mut settings.proof, proof)?;
    keys.update("assume_reducible", &mut settings.assume_reducible, Json::flag)?;
    keys.update("max_width", &mut settings.max_width, Json::count)?;
    keys.update("strict", &mut settings.strict, Json::flag)?;
    // A job may shorten the time that its runner allows, but not lengthen it.
    settings.timeout = keys.take("timeout", seconds)?.into_iter().chain(settings.timeout).min();
    Ok(settings)
}

fn proof(json: Json) -> Result<Proof, Error> {
    match json.text()?.to_lowercase().as_str() {
        "auto" => Ok(Proof::Auto),
        "unconditional" => Ok(Proof::Unconditional),
        _ => Err(Error::input("expected auto or unconditional")),
    }
}

fn seconds(json: Json) -> Result<Duration, Error> {
    let time = json.text()?.parse().ok().and_then(|time| Duration::try_from_secs_f64(time).ok());
    time.filter(|time| !time.is_zero())
        .ok_or_else(|| Error::input("expected a positive number of seconds"))
}

fn integer(json: Json) -> Result<Int, Error> {
    json.text()?.trim().parse().map_err(|_| Error::input("expected a whole number"))
}
