//! The tasks `find` and `curves`.

use bbgalois::search::{CurveList, FindOptions, Found};
use bbgalois::{Comparison, Int, Prime, Verdict};

use super::black_boxes::{comparison_answer, describe, finish};
use super::either_prime;
use crate::opened::{Opened, Values};
use crate::setup::Setup;
use crate::{Answer, Body, Ell, Error, Side};

pub(super) fn find(side: Side, effort: u32, setup: &Setup) -> Result<Answer, Error> {
    let mut side = Opened::new(side, setup, false)?;
    let mut settings = FindOptions::default();
    (settings.effort, settings.traces_in_s) = (effort, traces_above_two(&mut side, setup)?);
    let mut options = setup.options.clone();
    options.ell = 2;
    let result = bbgalois::search::find(side.black_box(), &options, &settings);
    let mut found: Box<Found> =
        finish(result.map_err(Error::from), std::slice::from_mut(&mut side), setup)?;

    let is_proved: bool = found.is_proved();
    let Some(proposed) = &mut found.curve else {
        let note = format!("A larger {} searches more lattices.", setup.key("effort"));
        let mut answer =
            describe(Answer::new(setup, &found.s.clone(), &[], Body::Found(found)), &mut [side]);
        answer.notes.push(note);
        return Ok(answer);
    };
    let curve = Opened { values: proposed.curve.clone().into(), name: None, file: None };
    let mut sides: [Opened; 2] = [curve, side];
    if setup.settings.ell == Ell::Any && !is_proved {
        let comparison: Comparison =
            *finish(either_prime::compare(&mut sides, setup), &mut sides, setup)?;
        if let Verdict::Isomorphic = comparison.verdict {
            (proposed.comparison, found.needs) = (Ok(comparison), Vec::new());
        } else {
            sides.iter_mut().try_for_each(|side| side.set_ell(2))?;
        }
    }
    let mut answer: Answer = match found.comparison() {
        Some(comparison) => comparison_answer(Box::new(comparison.clone()), &mut sides, setup),
        None => describe(Answer::new(setup, &found.s, &[], Body::Found(found.clone())), &mut sides),
    };
    // The curve is the result, and no side of the job.
    answer.sides.remove(0);
    answer.body = Body::Found(found);
    Ok(answer)
}

/// The traces that a table has at primes above 2 outside its level. They lie in its S at 2.
fn traces_above_two(side: &mut Opened, setup: &Setup) -> Result<Vec<(Prime, Int)>, Error> {
    let Values::Table(table) = &side.values else { return Ok(Vec::new()) };
    let mut at_three = Opened { values: table.clone().into(), name: None, file: None };
    // Values with a precision say nothing at 3. The search refuses them with a better message.
    if at_three.set_ell(3).is_err() {
        return Ok(Vec::new());
    }
    let (source, mut traces) = (at_three.black_box(), Vec::new());
    for prime in setup.field.primes_above(2)? {
        let value =
            source.value(&prime, setup.control()).map_err(bbgalois::AnalysisError::Source)?;
        traces.extend(value.and_then(|value| Some((prime, value.trace.as_integer()?.clone()))));
    }
    Ok(traces)
}

pub(super) fn curves(reach: Option<u32>, all: bool, setup: &Setup) -> Result<Answer, Error> {
    let (reach, proof) = (reach.map(f64::from), setup.settings.proof);
    let list = Box::new(CurveList::new(&setup.field, setup.s(), reach, proof, setup.control())?);
    Ok(Answer::new(setup, &list.s.clone(), &list.assumes.clone(), Body::Curves { list, all }))
}
