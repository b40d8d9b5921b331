//! From JSON to a job.

use bbgalois::{Control, Proof};
use bbgalois_nf::shorten;
use bbgalois_sources::json::Json;

use super::keys::{Keys, expression, list};
use super::side::{self, Sides};
use crate::{Ell, Error, Job, Question, Settings, Source, Task, Wanted};

/// The keys that any task takes.
#[rustfmt::skip]
const SHARED: [&str; 14] = [
    "id", "task", "field", "S", "ell", "lambda", "proof", "assume_reducible", "many_values", "max_width",
    "checks", "congruence", "strict", "timeout",
];

/// A task as JSON has it.
struct Format {
    name: &'static str,
    /// The keys that it takes besides the shared ones, in groups.
    keys: &'static [&'static [&'static str]],
    read: fn(&mut Keys, &mut Sides) -> Result<Task, Error>,
}

impl Format {
    fn takes(&self, key: &str) -> bool {
        self.keys.iter().any(|group| group.contains(&key))
    }
}

/// The first is the default.
const TASKS: &[Format] = &[
    Format {
        name: "analyze",
        keys: &[&side::KEYS],
        read: |keys, sides| sides.side(keys).map(Task::Analyze),
    },
    Format { name: "compare", keys: &[&["left", "right"]], read: comparison },
    Format { name: "match", keys: &[&["curves", "forms"]], read: matching },
    Format { name: "find", keys: &[&side::KEYS, &["effort"]], read: find },
    Format { name: "curves", keys: &[&["reach", "all"]], read: curves },
    Format { name: "images", keys: &[&side::KEYS, &["up_to"]], read: images },
    Format {
        name: "test-sets",
        keys: &[&["livne", "basis", "special", "discriminant"]],
        read: |keys, _| wanted(keys).map(Task::TestSets),
    },
    Format {
        name: "character",
        keys: &[&["inert", "values", "against", "power"]],
        read: |keys, _| question(keys).map(Task::Character),
    },
    Format {
        name: "primes",
        keys: &[&["up_to"]],
        read: |keys, _| Ok(Task::Primes(keys.take("up_to", Json::count)?.map(u64::from))),
    },
];

pub(super) fn read(
    members: Vec<(String, Json)>,
    attached: Vec<Option<Source>>,
    defaults: &Settings,
    control: &Control,
) -> Result<Job, Error> {
    let own = TASKS.iter().flat_map(|task| task.keys).copied();
    let mut keys = Keys::new(members, &[&SHARED[..]].into_iter().chain(own).collect::<Vec<_>>())?;
    let format = task_format(&mut keys)?;
    let mut settings = settings(&mut keys, defaults.clone())?;
    // Reading a table can be long, and counts towards the job's time.
    let control = settings.timeout.into_iter().fold(control.clone(), Control::with_timeout);
    let task = (format.read)(&mut keys, &mut Sides { attached, control: &control })?;
    settings.timeout = settings.timeout.and(control.remaining());
    Ok(Job {
        field: keys.take("field", expression)?,
        s: keys.take("S", list)?.into_iter().collect(),
        settings,
        ..Job::new(task)
    })
}

/// Fails if the task is unknown, or a key belongs only to others.
fn task_format(keys: &mut Keys) -> Result<&'static Format, Error> {
    let name = keys.take("task", Json::text)?.unwrap_or(TASKS[0].name.to_owned());
    let name = name.trim().to_lowercase().replace('_', "-");
    let names = |is_listed: &dyn Fn(&Format) -> bool| -> Vec<&str> {
        TASKS.iter().filter(|task| is_listed(task)).map(|task| task.name).collect()
    };
    let Some(format) = TASKS.iter().find(|task| task.name == name) else {
        let (name, known) = (shorten(&name), names(&|_| true).join(", "));
        return Err(Error::usage(format!("unknown task `{name}`; the tasks are {known}")));
    };
    if let Some(key) = keys.left().find(|key| !SHARED.contains(key) && !format.takes(key)) {
        let owners = names(&|task| task.takes(key)).join(" or ");
        return Err(Error::usage(format!(
            "the key `{key}` belongs to the task {owners}, not {name}"
        )));
    }
    Ok(format)
}

fn comparison(keys: &mut Keys, sides: &mut Sides) -> Result<Task, Error> {
    let mut side = |json: Json| sides.side(&mut Keys::new(json.members()?, &[&side::KEYS])?);
    Ok(match (keys.require("left", &mut side)?, keys.take("right", side)?) {
        (left, Some(right)) => Task::Compare(left, right),
        (left, None) => Task::Plan(left),
    })
}

fn matching(keys: &mut Keys, sides: &mut Sides) -> Result<Task, Error> {
    Ok(Task::Match {
        curves: keys.require("curves", |json| sides.entries(json, "curves"))?,
        forms: keys.require("forms", |json| sides.entries(json, "forms"))?,
    })
}

fn find(keys: &mut Keys, sides: &mut Sides) -> Result<Task, Error> {
    let effort = keys.take("effort", Json::count)?.unwrap_or(1);
    Ok(Task::Find { side: sides.side(keys)?, effort })
}

fn curves(keys: &mut Keys, _: &mut Sides) -> Result<Task, Error> {
    let all = keys.take("all", Json::flag)? == Some(true);
    Ok(Task::Curves { reach: keys.take("reach", Json::count)?, all })
}

fn images(keys: &mut Keys, sides: &mut Sides) -> Result<Task, Error> {
    let up_to = keys.take("up_to", Json::count)?.unwrap_or(Task::IMAGES_UP_TO);
    Ok(Task::Images { side: sides.side(keys)?, up_to })
}

fn wanted(keys: &mut Keys) -> Result<Wanted, Error> {
    let mut is_set = |key: &str| Ok::<bool, Error>(keys.take(key, Json::flag)? == Some(true));
    let (livne, special) = (is_set("livne")?, is_set("special")?);
    match (livne, special, keys.take("basis", list)?, keys.take("discriminant", expression)?) {
        (false, false, None, None) => Ok(Wanted::Usual),
        (true, false, None, None) => Ok(Wanted::Livne),
        (false, _, basis, None) => Ok(Wanted::Special(basis)),
        (false, false, None, Some(discriminant)) => Ok(Wanted::Quartics(discriminant)),
        _ => Err(Error::usage(
            "expected at most one of `livne`, `discriminant`, and `basis` or `special`",
        )),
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
    keys.update("ell", &mut settings.ell, |json| json.text()?.parse::<Ell>())?;
    keys.update("lambda", &mut settings.lambda, |json| expression(json).map(Some))?;
    keys.update("checks", &mut settings.checks, Json::count)?;
    keys.update("congruence", &mut settings.congruence, Json::flag)?;
    keys.update("many_values", &mut settings.many_values, Json::flag)?;
    keys.update("proof", &mut settings.proof, proof)?;
    keys.update("assume_reducible", &mut settings.assume_reducible, Json::flag)?;
    keys.update("max_width", &mut settings.max_width, Json::count)?;
    keys.update("strict", &mut settings.strict, Json::flag)?;
    // A job may shorten the time that its runner allows, but not lengthen it.
    let timeout = keys.take("timeout", |json| Settings::read_timeout(&json.text()?))?;
    settings.timeout = timeout.into_iter().chain(settings.timeout).min();
    Ok(settings)
}

fn proof(json: Json) -> Result<Proof, Error> {
    match json.text()?.to_lowercase().as_str() {
        "auto" => Ok(Proof::Auto),
        "unconditional" => Ok(Proof::Unconditional),
        _ => Err(Error::input("expected auto or unconditional")),
    }
}
