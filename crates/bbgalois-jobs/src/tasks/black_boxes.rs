//! The tasks that read one black box or two.

use std::collections::BTreeSet;

use bbgalois::{Comparison, Prime, Purpose, Verdict};

use super::either_prime;
use crate::opened::{Opened, Values};
use crate::setup::Setup;
use crate::warning::ENOUGH_CHECKS;
use crate::{Answer, Body, Error, Warning, advice};

pub(super) fn analyze(side: Opened, setup: &Setup) -> Result<Answer, Error> {
    let mut sides = [side];
    let result = either_prime::at(setup.ell(), &mut sides, setup, |[source], options| {
        bbgalois::analyze(&mut **source, options)
    });
    let found = finish(result, &mut sides, setup)?;
    let is_claimed_of_table =
        matches!(sides[0].values, Values::Table(_)) && !found.values.is_empty();
    let few_checks =
        Warning::few_checks(found.checked, "Give more values.").filter(|_| is_claimed_of_table);
    let (s, assumes) = (found.s.clone(), found.assumes.clone());
    let mut answer = describe(Answer::new(setup, &s, &assumes, Body::Analysis(found)), &mut sides);
    answer.warnings.extend(few_checks);
    Ok(answer)
}

pub(super) fn plan(side: Opened, setup: &Setup) -> Result<Answer, Error> {
    let mut sides = [side];
    let found = finish(either_prime::plan(&mut sides, setup), &mut sides, setup)?;
    let (s, assumes) = (found.s.clone(), found.assumes.clone());
    Ok(describe(Answer::new(setup, &s, &assumes, Body::Plan(found)), &mut sides))
}

pub(super) fn compare(mut sides: [Opened; 2], setup: &Setup) -> Result<Answer, Error> {
    let found = finish(either_prime::compare(&mut sides, setup), &mut sides, setup)?;
    Ok(comparison_answer(found, &mut sides, setup))
}

/// The answer for a comparison of these sides, which are at its prime.
pub(super) fn comparison_answer(
    found: Box<Comparison>,
    sides: &mut [Opened; 2],
    setup: &Setup,
) -> Answer {
    let few_checks = checked_values(&found, sides).and_then(|checked| {
        let remedy = format!(
            "Give more values: {} {ENOUGH_CHECKS} adds spare primes to a plan.",
            setup.key("checks")
        );
        Warning::few_checks(checked, &remedy)
    });
    let unfinished = found.unfinished.as_ref().map(|reason| {
        let message = format!("The sides differ, but the search for a congruence or a conjugate ended early: {reason}.");
        Warning::new("unfinished", message)
    });
    let (s, assumes) = (found.s.clone(), found.assumes.clone());
    let mut answer = describe(Answer::new(setup, &s, &assumes, Body::Comparison(found)), sides);
    answer.warnings.extend(few_checks.into_iter().chain(unfinished));
    if let [Some(own), None] | [None, Some(own)] = sides.each_mut().map(Opened::supplied)
        && s.iter().any(|prime| !own.ramified_primes().contains(prime))
    {
        let note = "S takes in the curve's bad primes. If the other side ramifies elsewhere too, add that to S.";
        answer.notes.push(note.to_owned());
    }
    answer
}

/// For an isomorphism with a table, at how many primes beyond those of the proof the sides agreed.
fn checked_values(found: &Comparison, sides: &mut [Opened; 2]) -> Option<usize> {
    if found.verdict != Verdict::Isomorphic {
        return None;
    }
    let sources = sides.each_mut().map(Opened::black_box);
    let tables = sources.iter().filter_map(|source| source.known_primes()).map(BTreeSet::from_iter);
    let mut common: BTreeSet<Prime> = tables.reduce(|one, other| &one & &other)?;
    let asked: BTreeSet<&Prime> = found.values.iter().map(|reading| &reading.prime).collect();
    for costly in sources.iter().filter(|source| source.is_costly()) {
        let held: BTreeSet<Prime> = costly.free_primes().into_iter().collect();
        common.retain(|prime| held.contains(prime) || asked.contains(prime));
    }
    let proof = found.steps.iter().filter(|step| step.purpose != Purpose::Check);
    for prime in proof.flat_map(|step| &step.primes).chain(&found.s) {
        common.remove(prime);
    }
    Some(common.len())
}

/// Ends the black boxes. Their failure comes first, since it may be the cause of any other.
pub(super) fn finish<T>(
    result: Result<T, Error>,
    sides: &mut [Opened],
    setup: &Setup,
) -> Result<Box<T>, Error> {
    sides.iter_mut().try_for_each(Opened::finish)?;
    result.map(Box::new).map_err(|error| advice::from_sides(error, sides, setup))
}

/// Adds the sides, with their notes and warnings, and none twice.
pub(super) fn describe(mut answer: Answer, sides: &mut [Opened]) -> Answer {
    fn extend<T: PartialEq>(list: &mut Vec<T>, more: impl IntoIterator<Item = T>) {
        let new: Vec<T> = more.into_iter().filter(|item| !list.contains(item)).collect();
        list.extend(new);
    }
    let why_added = match &answer.body {
        Body::Images(found) if found.is_exact => "nothing shows that they are prime to the level",
        _ => "the determinant ramifies there",
    };
    for side in sides {
        let added =
            side.supplied().and_then(|supplied| supplied.added_primes().pop()).map(|prime| {
                let ell = prime.characteristic();
                format!("The primes above {ell} were added to S: {why_added}.")
            });
        let profile = side.profile();
        extend(&mut answer.notes, added.into_iter().chain(profile.determinant_note()));
        extend(&mut answer.warnings, side.warnings());
        answer.sides.push(profile);
    }
    answer
}
