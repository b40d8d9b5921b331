//! From JSON to a job.

use bbgalois::Proof;
use bbgalois_nf::shorten;
use bbgalois_sources::json::Json;

use super::keys::{Keys, expression, list};
use super::side::{self, Sides};
use crate::{Ell, Error, Job, Question, Settings, Task, Wanted};

/// The keys that any task takes.
#[rustfmt::skip]
const SHARED: [&str; 14] = [
    "id", "task", "field", "S", "ell", "lambda", "proof", "assume_reducible", "many_values", "max_width",
    "checks", "congruence", "strict", "timeout",
];

/// The tasks, each with the keys that are its own.
const TASKS: [(&str, &[&str]); 6] = [
    ("analyze", &side::KEYS),
    ("compare", &["left", "right"]),
    ("match", &["curves", "forms"]),
    ("test-sets", &["livne", "basis", "special", "discriminant"]),
    ("character", &["inert", "values", "against", "power"]),
    ("primes", &["up_to"]),
];

pub(super) fn read(
    members: Vec<(String, Json)>,
    sides: &mut Sides,
    defaults: &Settings,
) -> Result<Job, Error> {
    let mut keys = Keys::new(members, &[&[&SHARED[..]][..], &TASKS.map(|(_, own)| own)].concat())?;
    let name = keys
        .take("task", Json::text)?
        .map_or("analyze".into(), |name| name.trim().to_lowercase().replace('_', "-"));
    check_task(&name, &keys)?;
    let task = match name.as_str() {
        "analyze" => Task::Analyze(sides.side(&mut keys)?),
        "compare" => {
            let mut side =
                |json: Json| sides.side(&mut Keys::new(json.members()?, &[&side::KEYS])?);
            match (keys.require("left", &mut side)?, keys.take("right", side)?) {
                (left, Some(right)) => Task::Compare(left, right),
                (left, None) => Task::Plan(left),
            }
        }
        "match" => Task::Match {
            curves: keys.require("curves", |json| sides.entries(json, "curves"))?,
            forms: keys.require("forms", |json| sides.entries(json, "forms"))?,
        },
        "test-sets" => Task::TestSets(wanted(&mut keys)?),
        "character" => Task::Character(question(&mut keys)?),
        _ => Task::Primes(keys.take("up_to", Json::count)?.map(u64::from)),
    };
    Ok(Job {
        field: keys.take("field", expression)?,
        s: keys.take("S", list)?.into_iter().collect(),
        settings: settings(&mut keys, defaults.clone())?,
        ..Job::new(task)
    })
}

/// Fails if the task is unknown, or a key belongs to another.
fn check_task(task: &str, keys: &Keys) -> Result<(), Error> {
    if !TASKS.iter().any(|(name, _)| *name == task) {
        let (task, known) = (shorten(task), TASKS.map(|(name, _)| name).join(", "));
        return Err(Error::usage(format!("unknown task `{task}`; the tasks are {known}")));
    }
    for (owner, own) in TASKS.iter().filter(|(name, _)| *name != task) {
        if let Some(key) = keys.left().find(|key| own.contains(key)) {
            return Err(Error::usage(format!(
                "the key `{key}` belongs to the task {owner}, not {task}"
            )));
        }
    }
    Ok(())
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
