//! The task `match`, and a comparison with a file of several forms.

mod entries;

use std::collections::{BTreeMap, HashMap};
use std::sync::{Mutex, PoisonError};

use bbgalois::{
    AnalysisError, BlackBox, FieldError, MatchOutcome, Options, Table, Verdict, match_all_with,
};
use bbgalois_arith::parallel::lock;
use bbgalois_arith::sorted_set;

use super::{black_boxes, either_prime};
use crate::opened::Values;
use crate::setup::Setup;
use crate::{
    Answer, At, Body, Error, ErrorKind, Match, Matches, Pairing, Side, Source, Warning, advice,
};
use entries::{Entries, Entry};

pub(super) fn curves_with_forms(
    curves: Vec<Side>,
    forms: Vec<Side>,
    setup: &Setup,
) -> Result<Answer, Error> {
    let curves = entries::curves(curves, setup)?;
    // Forms that name no field are over that of the curves.
    let mut setup = setup.clone();
    if let Some(curve) = curves.list.first().filter(|_| !setup.is_field_given) {
        setup.field = curve.field.clone();
    }
    pair(curves, entries::tables(forms, &setup)?, &setup)
}

/// Finds among `forms` the one that is isomorphic to `side`, or to each of its own forms.
pub(super) fn against_forms(side: Side, forms: Side, setup: &Setup) -> Result<Answer, Error> {
    match side.source {
        Source::Curve(_) => curves_with_forms(vec![side], vec![forms], setup),
        Source::Program(_) | Source::Function(_) => Err(Error::usage(format!(
            "the file holds several forms, and an oracle is compared with only one; choose one with {}",
            setup.key("form")
        ))),
        _ => pair(entries::tables(vec![side], setup)?, entries::tables(vec![forms], setup)?, setup),
    }
}

fn pair<B>(curves: Entries<B>, forms: Entries<Table>, setup: &Setup) -> Result<Answer, Error>
where
    B: BlackBox + Clone + Sync + Into<Values>,
{
    let (pairings, unmatched) = prove_all(&curves.usable(), &forms.usable(), setup)?;
    let mut pairings = pairings.into_iter();
    let line = |Entry { id, field, black_box }: Entry<B>| {
        let found = |_| pairings.next().expect("each usable curve has a pairing");
        Match { id, field, pairing: black_box.map_or_else(Pairing::Failed, found) }
    };
    let lines: Vec<Match> = curves.list.into_iter().map(line).collect();

    let proofs = || lines.iter().filter_map(|line| Some((&line.id[..], line.pairing.proof()?)));
    let assumes = sorted_set(proofs().flat_map(|(_, proof)| proof.assumes.iter().copied()));
    let mut warnings = [&curves.warnings[..], &forms.warnings].concat();
    warnings.extend(without_forms(&lines, &forms));
    warnings.extend(summarise(proofs()));
    let body =
        Body::Matches(Box::new(Matches { curves: lines, forms: forms.list.len(), unmatched }));
    Ok(Answer { warnings, ..Answer::new(setup, setup.s(), &assumes, body) })
}

/// The pairing of each curve, and the labels of the forms that are left.
fn prove_all<B>(
    curves: &[(&Entry<B>, &B)],
    forms: &[(&Entry<Table>, &Table)],
    setup: &Setup,
) -> Result<(Vec<Pairing>, Vec<String>), Error>
where
    B: BlackBox + Clone + Sync + Into<Values>,
{
    // The engine chooses the pairs. Each is compared as a job of its own, whose answer is kept here.
    let proofs: Mutex<HashMap<(usize, usize), Answer>> = Mutex::default();
    let prove = |i: usize, j: usize, options: &Options| {
        let ((curve, left), (form, right)) = (curves[i], forms[j]);
        let setup = Setup { field: curve.field.clone(), options: options.clone(), ..setup.clone() };
        let mut sides = [curve.open(left), form.open(right)];
        let comparison = either_prime::compare(&mut sides, &setup)
            .map_err(|error| advice::from_sides(error, &mut sides, &setup))
            .at(format_args!("against {}", form.id))
            .map_err(for_the_engine)?;
        if comparison.verdict == Verdict::Isomorphic {
            let answer =
                black_boxes::comparison_answer(Box::new(comparison.clone()), &mut sides, &setup);
            lock(&proofs).insert((i, j), answer);
        }
        Ok(comparison)
    };
    let matching = match_all_with(&cloned(curves), &cloned(forms), &setup.options, prove)?;
    let mut proofs = proofs.into_inner().unwrap_or_else(PoisonError::into_inner);

    let label = |j: usize| forms[j].0.id.clone();
    let labels = |places: Vec<usize>| places.into_iter().map(label).collect::<Vec<String>>();
    let pairing = |(i, outcome): (usize, MatchOutcome)| match outcome {
        MatchOutcome::Isomorphic { form, others, .. } => {
            let proof = Box::new(proofs.remove(&(i, form)).expect("each isomorphism was kept"));
            Pairing::Proved { form: label(form), proof, others: labels(others) }
        }
        MatchOutcome::Different => Pairing::NoForm,
        MatchOutcome::Undetermined { candidates, needs, .. } => {
            Pairing::Undetermined { candidates: labels(candidates), needs }
        }
        MatchOutcome::Failed { error, .. } => Pairing::Failed(error.into()),
    };
    Ok((
        matching.outcomes.into_iter().enumerate().map(pairing).collect(),
        labels(matching.unmatched),
    ))
}

/// The engine passes our errors on as they are, but must know a failed check, which outranks a proof.
fn for_the_engine(error: Error) -> AnalysisError {
    match error.kind() {
        ErrorKind::Internal => FieldError::Internal("the comparison of a curve with a form").into(),
        _ => AnalysisError::Source(error.into()),
    }
}

fn cloned<B: Clone>(usable: &[(&Entry<B>, &B)]) -> Vec<B> {
    usable.iter().map(|&(_, black_box)| black_box.clone()).collect()
}

/// A warning if some curve's field has no form at all, which is likelier a slip than a theorem.
fn without_forms(lines: &[Match], forms: &Entries<Table>) -> Option<Warning> {
    let mut fields: Vec<_> = forms.list.iter().map(|form| &form.field).collect();
    fields.dedup();
    let Match { id, field, .. } = lines.iter().find(|line| !fields.contains(&&line.field))?;
    let message = format!("No form is over {}, as the curve {id} is.", field.in_words());
    Some(Warning::new("no_forms", message))
}

/// One warning of each kind that the proofs have, rather than thousands.
fn summarise<'a>(proofs: impl Iterator<Item = (&'a str, &'a Answer)>) -> Vec<Warning> {
    let mut kinds: BTreeMap<&str, (&str, &Warning, usize)> = BTreeMap::new();
    for (id, proof) in proofs {
        for warning in &proof.warnings {
            kinds.entry(warning.kind).or_insert((id, warning, 0)).2 += 1;
        }
    }
    let summary = |(id, first, count): (&str, &Warning, usize)| match count {
        1 => Warning::new(first.kind, format!("For {id}: {}", first.message)),
        _ => Warning::new(
            first.kind,
            format!("For {id}, the first of {count} such pairs: {}", first.message),
        ),
    };
    kinds.into_values().map(summary).collect()
}
