//! The tasks that read one black box or two.

use bbgalois::AnalysisError;

use super::Setting;
use crate::opened::Opened;
use crate::{Answer, At, Body, Error, Side, advice, warning};

pub(super) fn analyze(side: Side, setting: &Setting) -> Result<Answer, Error> {
    let mut sides = [Opened::new(side, setting, true)?];
    setting.group(sides[0].black_box().ramified_primes())?;
    let result = bbgalois::analyze(sides[0].black_box(), &setting.options);
    let found = Box::new(conclude(result, &mut sides, setting)?);
    let (s, assumes) = (found.s.clone(), found.assumes.clone());
    let mut answer = Answer::new(&setting.field, &s, &assumes, Body::Analysis(found));
    answer.label = sides[0].label.clone();
    Ok(annotate(answer, &mut sides))
}

pub(super) fn plan(side: Side, setting: &Setting) -> Result<Answer, Error> {
    let mut sides = [open(side, "left", setting)?];
    setting.group(sides[0].black_box().ramified_primes())?;
    let result = bbgalois::plan(sides[0].black_box(), &setting.options);
    let found = Box::new(conclude(result, &mut sides, setting)?);
    let (s, assumes) = (found.s.clone(), found.assumes.clone());
    Ok(annotate(Answer::new(&setting.field, &s, &assumes, Body::Plan(found)), &mut sides))
}

pub(super) fn compare(left: Side, right: Side, setting: &Setting) -> Result<Answer, Error> {
    let mut sides = [open(left, "left", setting)?, open(right, "right", setting)?];
    let [left, right] = sides.each_mut().map(Opened::black_box);
    let result = bbgalois::compare(left, right, &setting.options);
    if matches!(result, Err(AnalysisError::Field(_))) {
        // A difference is found without the group of K, so that could not be built first.
        setting.group(&[left.ramified_primes(), right.ramified_primes()].concat())?;
    }
    let found = Box::new(conclude(result, &mut sides, setting)?);
    let (s, assumes) = (found.s.clone(), found.assumes.clone());
    let answer = Answer::new(&setting.field, &s, &assumes, Body::Comparison(found));
    let mut answer = annotate(answer, &mut sides);
    if let (Some(claimed), None) | (None, Some(claimed)) = (&sides[0].claimed, &sides[1].claimed)
        && s.iter().any(|prime| prime.characteristic().is_odd() && !claimed.contains(prime))
    {
        let note = "S takes in the curve's bad primes. If the other side ramifies elsewhere too, add that to S.";
        answer.notes.push(note.to_owned());
    }
    Ok(answer)
}

/// One side of a comparison, which a JSON job has at the key `place`.
fn open(side: Side, place: &str, setting: &Setting) -> Result<Opened, Error> {
    let opened = Opened::new(side, setting, false);
    if setting.from_flags { opened } else { opened.at(place) }
}

/// Ends the black boxes, and adds advice to an error that came after the group of K was built.
fn conclude<T>(
    result: Result<T, AnalysisError>,
    sides: &mut [Opened],
    setting: &Setting,
) -> Result<T, Error> {
    sides.iter_mut().try_for_each(Opened::finish)?;
    result.map_err(|error| match error {
        AnalysisError::Field(_) => advice::in_extensions(error.into(), setting, || {
            sides.iter_mut().find_map(|side| advice::odd_trace(side.black_box()))
        }),
        _ => error.into(),
    })
}

/// Adds the notes and the warnings of each side, and none twice.
fn annotate(mut answer: Answer, sides: &mut [Opened]) -> Answer {
    fn extend<T: PartialEq>(list: &mut Vec<T>, mut more: Vec<T>) {
        more.retain(|item| !list.contains(item));
        list.append(&mut more);
    }
    for side in sides {
        extend(&mut answer.notes, side.notes());
        extend(&mut answer.warnings, warning::about_values(side));
    }
    answer
}
