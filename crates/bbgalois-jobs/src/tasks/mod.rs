//! The work of each task.

mod black_boxes;
mod character;
mod either_prime;
mod images;
mod matching;
mod search;
mod sets;

use bbgalois_analysis::MAX_WIDTH;

use crate::opened::Opened;
use crate::setup::Setup;
use crate::{Answer, At, Body, Ell, Error, Settings, Side, Task};

/// Primes are listed up to this norm.
const LISTED_NORM: u64 = 10_000_000;
/// A proof takes at most so many spare primes.
const CHECKS: u32 = 10_000;

pub(crate) fn run(task: Task, setup: &Setup) -> Result<Answer, Error> {
    check_ell(&task, setup)?;
    check_limits(&task, &setup.settings)?;
    match task {
        Task::Analyze(side) => black_boxes::analyze(Opened::new(side, setup, true)?, setup),
        Task::Plan(side) => black_boxes::plan(open(side, "left", setup)?, setup),
        Task::Compare(mut left, mut right) => {
            let count =
                |side: &mut Side| side.forms_over(&setup.field, setup.control()).map(<[_]>::len);
            match (count(&mut left)?, count(&mut right)?) {
                (_, 2..) => matching::against_forms(left, right, setup),
                (2.., _) => matching::against_forms(right, left, setup),
                _ => black_boxes::compare(
                    [open(left, "left", setup)?, open(right, "right", setup)?],
                    setup,
                ),
            }
        }
        Task::Match { curves, forms } => matching::curves_with_forms(curves, forms, setup),
        Task::Images { side, up_to } => images::images(side, up_to, setup),
        Task::Find { side, effort } => search::find(side, effort, setup),
        Task::Curves { reach, all } => search::curves(reach, all, setup),
        Task::TestSets(wanted) => sets::test_sets(&wanted, setup),
        Task::Character(question) => character::character(question.as_ref(), setup),
        Task::Primes(up_to) if up_to > Some(LISTED_NORM) => {
            Err(Error::limit(format!("primes are listed up to the norm {LISTED_NORM}")))
        }
        Task::Primes(up_to) => Ok(Answer::new(setup, setup.s(), &[], Body::Primes(up_to))),
    }
}

/// One side of a comparison, which a JSON job has at the key `place`.
fn open(side: Side, place: &str, setup: &Setup) -> Result<Opened, Error> {
    let opened = Opened::new(side, setup, false);
    if setup.from_flags { opened } else { opened.at(place) }
}

/// Refuses an ℓ that has no meaning for the task.
fn check_ell(task: &Task, setup: &Setup) -> Result<(), Error> {
    let (settings, key) = (&setup.settings, |name: &str| setup.key(name));
    let compares =
        matches!(task, Task::Compare(..) | Task::Plan(_) | Task::Match { .. } | Task::Find { .. });
    let misuse = match (settings.ell, task) {
        (Ell::Two, _) | (_, Task::Primes(_)) => return Ok(()),
        (Ell::Three | Ell::Any, Task::Character(_)) => {
            format!("characters are 2-adic here, so {} must be 2", key("ell"))
        }
        (Ell::Three, Task::Find { .. }) => {
            format!("the search is at 2; {} any also tries a proof at 3", key("ell"))
        }
        (Ell::Three | Ell::Any, Task::Curves { .. }) => format!("curves takes no {}", key("ell")),
        (Ell::Any, _) if !compares => {
            format!("{} any is for compare, match and find; choose 2 or 3", key("ell"))
        }
        (Ell::Any, _) if settings.lambda.is_some() || settings.assume_reducible => format!(
            "{} and {} speak of one prime, so {} must be 2 or 3",
            key("lambda"),
            key("assume_reducible"),
            key("ell")
        ),
        (Ell::Three | Ell::Any, _) => return Ok(()),
    };
    Err(Error::usage(misuse))
}

/// The limits on the settings are met before any work, so that a later limit is one of the arithmetic.
fn check_limits(task: &Task, Settings { max_width, checks, .. }: &Settings) -> Result<(), Error> {
    if matches!(task, Task::Analyze(_)) && !(2..=MAX_WIDTH).contains(max_width) {
        return Err(Error::limit(format!(
            "the width limit {max_width} is not between 2 and {MAX_WIDTH}"
        )));
    }
    if *checks > CHECKS {
        return Err(Error::limit(format!("there are more than {CHECKS} checks")));
    }
    Ok(())
}
