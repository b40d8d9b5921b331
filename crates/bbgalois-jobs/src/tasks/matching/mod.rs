//! The task `match`, and a comparison with a file of several forms.

mod entries;

use std::collections::{BTreeMap, HashMap};
use std::sync::{Mutex, PoisonError};

use bbgalois::{AnalysisError, BlackBox, MatchOutcome, Options, Table, match_all_with};
use bbgalois_arith::sorted_set;

use super::black_boxes;
use crate::opened::Values;
use crate::setup::Setup;
use crate::{Answer, At, Body, Error, Match, Matches, Pairing, Side, Source, Warning};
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
    let (left, right) = (curves.usable(), forms.usable());
    let proofs: Mutex<HashMap<(usize, usize), Answer>> = Mutex::default();
    let prove = |i: usize, j: usize, options: &Options| {
        let setup =
            Setup { field: left[i].0.field.clone(), options: options.clone(), ..setup.clone() };
        let sides = [left[i].0.open(left[i].1), right[j].0.open(right[j].1)];
        let answer = black_boxes::compare(sides, &setup)
            .map_err(|error| AnalysisError::Source(error.into()))?;
        let Body::Comparison(comparison) = &answer.body else {
            unreachable!("two sides were compared")
        };
        let comparison = (**comparison).clone();
        if comparison.verdict == bbgalois::Verdict::Isomorphic {
            proofs.lock().unwrap_or_else(PoisonError::into_inner).insert((i, j), answer);
        }
        Ok(comparison)
    };
    let matching =
        match_all_with(&black_boxes_of(&left), &black_boxes_of(&right), &setup.options, prove)?;
    let mut proofs = proofs.into_inner().unwrap_or_else(PoisonError::into_inner);

    let labels = |forms: Vec<usize>| -> Vec<String> {
        forms.iter().map(|&j| right[j].0.id.clone()).collect()
    };
    let mut pairings =
        matching.outcomes.into_iter().enumerate().map(|(i, outcome)| match outcome {
            MatchOutcome::Isomorphic { form, others, .. } => Pairing::Proved {
                form: right[form].0.id.clone(),
                proof: Box::new(proofs.remove(&(i, form)).expect("each isomorphism was kept")),
                others: labels(others),
            },
            MatchOutcome::Different => Pairing::NoForm,
            MatchOutcome::Undetermined { candidates, needs, .. } => {
                Pairing::Undetermined { candidates: labels(candidates), needs }
            }
            MatchOutcome::Failed { form: None, error, .. } => Pairing::Failed(error.into()),
            MatchOutcome::Failed { form: Some(j), error, .. } => Err(error)
                .at(format_args!("against {}", right[j].0.id))
                .unwrap_or_else(Pairing::Failed),
        });
    let line = |entry: &Entry<B>| Match {
        id: entry.id.clone(),
        field: entry.field.clone(),
        pairing: match &entry.black_box {
            Ok(_) => pairings.next().expect("each usable curve has an outcome"),
            Err(error) => Pairing::Failed(error.clone()),
        },
    };
    let lines: Vec<Match> = curves.list.iter().map(line).collect();

    let proved = || lines.iter().filter_map(|line| Some((&line.id[..], line.pairing.proof()?)));
    let assumes = sorted_set(proved().flat_map(|(_, proof)| proof.assumes.iter().copied()));
    let mut warnings = [&curves.warnings[..], &forms.warnings].concat();
    warnings.extend(without_forms(&lines, &forms));
    warnings.extend(summarise(proved()));
    let matches =
        Matches { curves: lines, forms: right.len(), unmatched: labels(matching.unmatched) };
    Ok(Answer {
        warnings,
        ..Answer::new(setup, setup.s(), &assumes, Body::Matches(Box::new(matches)))
    })
}

fn black_boxes_of<B: Clone>(usable: &[(&Entry<B>, &B)]) -> Vec<B> {
    usable.iter().map(|&(_, black_box)| black_box.clone()).collect()
}

/// A warning if some curve's field has no form at all, which is likelier a slip than a theorem.
fn without_forms(lines: &[Match], forms: &Entries<Table>) -> Option<Warning> {
    let mut fields: Vec<_> = forms.list.iter().map(|form| &form.field).collect();
    fields.dedup();
    let Match { id, field, .. } = lines.iter().find(|line| !fields.contains(&&line.field))?;
    let message =
        format!("No form is over the field of the curve {id}, which has the polynomial {field}.");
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
