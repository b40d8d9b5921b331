//! Pairing lists of curves with lists of tables.

mod common;

use std::sync::atomic::{AtomicBool, AtomicUsize, Ordering};
use std::sync::{Arc, Mutex};

use bbgalois::{
    Control, Curve, Form, Given, MatchOutcome, Matching, NumberField, Options, Table, compare,
    match_all, match_all_with,
};
use common::{CLASSES_74, curve, rows, table, traces};

/// The first isogeny classes of conductor 2^a 37^b, among which are many twists of each other.
fn classes(count: usize) -> Vec<Curve> {
    rows(CLASSES_74).take(count).map(|row| curve(row[0], row[1])).collect()
}

fn form_of(curve: &Curve, count: usize) -> Table {
    table(curve, &traces(curve, count), None)
}

fn matched(curves: &[Curve], forms: &[Table]) -> Matching {
    match_all(curves, forms, &Options::default()).unwrap()
}

fn summary(matching: &Matching) -> Vec<String> {
    let line = |outcome: &MatchOutcome| match outcome {
        MatchOutcome::Isomorphic { form, others, .. } => format!("{form} {others:?}"),
        MatchOutcome::Different => "none".to_owned(),
        MatchOutcome::Undetermined { candidates, .. } => format!("perhaps {candidates:?}"),
        MatchOutcome::Failed { form, .. } => format!("failed {form:?}"),
    };
    matching.outcomes.iter().map(line).collect()
}

#[test]
fn each_curve_finds_its_form_with_one_comparison() {
    let curves = classes(40);
    // The forms are in reverse order, of several lengths, and each lacks one of its first values.
    let form = |i: usize| {
        let mut values = traces(&curves[i], 120 + i);
        values.remove(i % 7);
        table(&curves[i], &values, None)
    };
    let forms: Vec<Table> = (5..40).rev().map(form).collect();
    let comparisons = AtomicUsize::new(0);
    let matching = match_all_with(&curves[..35], &forms, &Options::default(), |i, j, options| {
        comparisons.fetch_add(1, Ordering::Relaxed);
        compare(&mut curves[i].clone(), &mut forms[j].clone(), options)
    })
    .unwrap();
    let expected = |i| if i < 5 { "none".to_owned() } else { format!("{} []", 39 - i) };
    assert_eq!(summary(&matching), (0..35).map(expected).collect::<Vec<_>>());
    assert_eq!(matching.unmatched, [0, 1, 2, 3, 4]);
    assert_eq!(comparisons.into_inner(), 30);
}

#[test]
fn curves_share_a_form_and_forms_share_a_curve_over_several_fields() {
    let curves = [
        curve("x", "[0,-1,1,-10,-20]"),
        curve("x^2+1", "[a+1,a-1,a+1,-5*a,2*a]"),
        curve("x", "[0,-1,1,0,0]"),
        curve("x^2+2", "[0,-1,1,0,0]"),
    ];
    let forms = [1, 0, 0].map(|i| form_of(&curves[i], 80));
    let matching = matched(&curves, &forms);
    assert_eq!(summary(&matching), ["1 [2]", "0 []", "1 [2]", "none"]);
    assert!(matching.unmatched.is_empty());
}

#[test]
fn a_short_table_is_a_candidate_until_it_has_the_values_needed() {
    let curves = [curve("x", "[0,-1,1,-10,-20]")];
    let mut values = traces(&curves[0], 1);
    for round in 0.. {
        let matching = matched(&curves, &[table(&curves[0], &values, None)]);
        let MatchOutcome::Undetermined { candidates, needs, .. } = &matching.outcomes[0] else {
            assert!(round > 0 && summary(&matching) == ["0 []"]);
            break;
        };
        assert!(round < 3 && *candidates == [0] && matching.unmatched == [0]);
        let trace = |prime| curves[0].trace(prime, &Control::default()).unwrap();
        values.extend(needs.iter().map(|prime| (prime.clone(), trace(prime))));
    }
}

#[test]
fn inexact_values_rule_out_only_what_they_contradict() {
    let curves = [curve("x", "[0,-1,1,-10,-20]"), curve("x", "[0,0,1,-1,0]")];
    let mut values = traces(&curves[0], 60);
    values.iter_mut().for_each(|(_, trace)| *trace = trace.modulo(&16.into()));
    let matching = matched(&curves, &[table(&curves[0], &values, Some(4))]);
    assert_eq!(summary(&matching), ["perhaps [0]", "none"]);
}

/// The sum of a character mod 5 and the cyclotomic one, where `root` is that character at 2.
fn eisenstein(coefficients: &str, root: &str) -> Table {
    let (mut traces, mut determinants) = (Vec::new(), Vec::new());
    for prime in NumberField::rationals().primes().skip(1).take(150) {
        let p = prime.norm();
        if let Some(log) = [1, 2, 4, 3].iter().position(|&r| p.mod_u64(5) == r) {
            traces.push(format!(r#""{p}": "{p} + ({root})^{log}""#));
            determinants.push(format!(r#""{p}": "{p} * ({root})^{log}""#));
        }
    }
    let (traces, determinants) = (traces.join(","), determinants.join(","));
    let json = format!(
        r#"{{"level": 5, "coefficients": "{coefficients}", "traces": {{{traces}}}, "determinants": {{{determinants}}}}}"#
    );
    let control = Control::default();
    Form::read_all(json.as_bytes(), &control).unwrap()[0]
        .table(&Given::default(), &control)
        .unwrap()
}

#[test]
fn a_coefficient_field_may_have_any_presentation() {
    let left = [eisenstein("b^2+1", "b"), eisenstein("b^2-8", "-1")];
    let right = [eisenstein("c^2-2", "-1"), eisenstein("c^2-6*c+13", "(c-3)/2")];
    assert_eq!(summary(&match_all(&left, &right, &Options::default()).unwrap()), ["1 []", "0 []"]);
}

#[test]
fn a_contradictory_form_fails_its_own_curve_alone() {
    let curves = classes(3);
    let mut values = traces(&curves[1], 150);
    values[149].1 += 2;
    let forms =
        [form_of(&curves[0], 99), table(&curves[1], &values, None), form_of(&curves[2], 99)];
    assert_eq!(summary(&matched(&curves, &forms)), ["0 []", "failed Some(1)", "2 []"]);
}

#[test]
fn a_failed_internal_check_is_reported_even_if_another_form_is_proved() {
    let curves = classes(1);
    let forms = [form_of(&curves[0], 99), form_of(&curves[0], 99)];
    let prove = |_, form: usize, options: &Options| match form {
        0 => compare(&mut curves[0].clone(), &mut forms[0].clone(), options),
        _ => Err(bbgalois::FieldError::Internal("planted").into()),
    };
    let matching = match_all_with(&curves, &forms, &Options::default(), prove).unwrap();
    assert_eq!(summary(&matching), ["failed Some(1)"]);
}

#[test]
fn forms_under_another_polynomial_are_not_called_different() {
    let [left, right] = ["x^2+23", "x^2-x+6"].map(|field| curve(field, "[0,-1,1,0,0]"));
    assert_eq!(summary(&matched(&[left], &[form_of(&right, 30)])), ["failed None"]);
}

#[test]
fn progress_only_goes_forward_and_cancelling_ends_the_run() {
    let curves = classes(20);
    let forms: Vec<Table> = curves.iter().map(|curve| form_of(curve, 60)).collect();
    let (cancelled, seen) = (Arc::new(AtomicBool::new(false)), Arc::new(Mutex::new(Vec::new())));
    let (flag, log) = (cancelled.clone(), seen.clone());
    let mut options = Options::default();
    options.control =
        Control::default().with_cancellation(cancelled).with_progress(move |stage, done, _| {
            log.lock().unwrap().push((stage.to_owned(), done));
            flag.fetch_or(stage == "proofs" && done == 2, Ordering::Relaxed);
        });
    assert!(match_all(&curves, &forms, &options).is_err());
    let stage = |name: &'static str, last| (0..=last).map(move |done| (name.to_owned(), done));
    let expected: Vec<_> = stage("screening", 20).chain(stage("proofs", 2)).collect();
    assert!(seen.lock().unwrap().starts_with(&expected));
}
