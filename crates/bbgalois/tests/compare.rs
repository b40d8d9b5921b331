//! Proofs of isomorphism: they succeed when they should, and ask for little.

mod common;

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use bbgalois::*;
use common::*;

fn planned(plan: &Plan) -> Vec<Prime> {
    plan.expected.iter().map(|reading| reading.prime.clone()).collect()
}

#[test]
fn a_costly_side_is_asked_at_the_primes_of_the_plan_alone() {
    let mut options = Options::default();
    for (model, checks) in
        [("[1,1,1,-10,-10]", 0), ("[1,0,1,4,-6]", 3), ("[0,1,0,-2,-1]", 0), ("[0,-1,1,0,0]", 2)]
    {
        options.checks = checks;
        let mut curve = curve("x", model);
        let (plan, mut costly) =
            (plan(&mut curve, &options).unwrap(), Costly(curve.clone(), Vec::new()));
        assert_eq!(
            compare(&mut costly, &mut curve, &options).unwrap().verdict,
            Verdict::Isomorphic
        );
        costly.1.sort();
        assert_eq!(costly.1, planned(&plan));
        let spare = plan.steps.iter().filter(|step| step.purpose == Purpose::Check);
        assert_eq!(spare.map(|step| step.primes.len()).sum::<usize>(), checks);
    }
}

#[test]
fn a_costly_side_guides_the_proof_if_a_filled_plan_cannot() {
    let (curve, options) = (curve("x", "[1,0,0,-1070,7812]"), Options::default());
    let mut costly = Costly(curve.clone(), Vec::new());
    let plan = plan(&mut costly, &options).unwrap();
    assert!(plan.expected.len() < plan.guide.as_ref().unwrap().values.len());
    let mut values = traces(&curve, 100);
    values.retain(|(prime, _)| planned(&plan).contains(prime));
    let filled = table(&curve, &values, None);
    let result = compare(&mut filled.clone(), &mut Costly(curve, Vec::new()), &options).unwrap();
    assert_eq!((result.verdict, result.guide.unwrap().is_left), (Verdict::Isomorphic, false));
    let alone = compare(&mut filled.clone(), &mut filled.clone(), &options).unwrap();
    assert!(matches!(alone.verdict, Verdict::Undetermined(needs) if !needs.is_empty()));
}

#[test]
fn a_costly_side_gives_its_congruence_only_on_request() {
    let (mut left, right, mut options) =
        (curve("x", "[-1, 0]"), curve("x", "[-4, 0]"), Options::default());
    let mut congruence = |options: &Options| {
        compare(&mut left, &mut Costly(right.clone(), Vec::new()), options).unwrap().congruence
    };
    assert!(congruence(&options).is_none());
    options.congruence = true;
    assert!(congruence(&options).is_some_and(|found| found.exponent == 2 && found.is_exact));
}

/// A curve whose values are cheap, and which goes wrong at the primes of norm above 53.
struct Faulty(Curve, Box<dyn Fn() -> Result<(), SourceError>>);

impl BlackBox for Faulty {
    fn field(&self) -> &NumberField {
        self.0.field()
    }

    fn ramified_primes(&self) -> &[Prime] {
        self.0.ramified_primes()
    }

    fn frobenius(&mut self, p: &Prime, _: &Control) -> Result<Option<Frobenius>, SourceError> {
        if *p.norm() > 53.into() {
            self.1()?;
        }
        self.0.frobenius(p, &Control::default())
    }

    fn is_costly(&self) -> bool {
        false
    }
}

#[test]
fn a_failure_while_a_congruence_is_measured_is_an_error() {
    let (mut options, cancelled) = (Options::default(), Arc::new(AtomicBool::new(false)));
    options.control = Control::default().with_cancellation(cancelled.clone());
    let against = |fault: Box<dyn Fn() -> Result<(), SourceError>>| {
        let mut twist = Faulty(curve("x", "[-15^2, 0]"), fault);
        compare(&mut curve("x", "[-7^2, 0]"), &mut twist, &options)
    };
    let result = against(Box::new(|| Ok(()))).unwrap();
    assert!(matches!(result.verdict, Verdict::Different(prime) if *prime.norm() < 53.into()));
    assert!(result.congruence.is_some() && result.unfinished.is_none());

    assert!(matches!(against(Box::new(|| Err("broken".into()))), Err(AnalysisError::Source(_))));
    let cancel = move || {
        cancelled.store(true, Ordering::Relaxed);
        Ok(())
    };
    assert!(matches!(against(Box::new(cancel)), Err(AnalysisError::Field(FieldError::TimedOut))));
}

#[test]
fn a_contradiction_is_reported_beside_a_difference() {
    let (mut curve, mut options) = (curve("x", "[-1, 0]"), Options::default());
    let mut values = traces(&curve, 40);
    values[11].1 += 2;
    let mut wrong = table(&curve, &values, None);
    let result = compare(&mut curve, &mut wrong, &options).unwrap();
    assert_eq!(result.verdict, Verdict::Different(values[11].0.clone()));
    assert!(result.congruence.is_none() && result.unfinished.unwrap().contains("contradict"));
    options.congruence = true;
    let asked = compare(&mut curve, &mut wrong, &options);
    assert!(matches!(asked, Err(AnalysisError::Contradiction { .. })));
}

/// Plans of format version 1 held Livné's set, over K or over the cyclic cubic field.
#[test]
fn values_on_livnes_set_prove_an_isomorphism_or_a_difference() {
    let options = Options::default();
    for model in ["[1,0,0,-1070,7812]", "[0,1,0,-2,-1]"] {
        let mut curve = curve("x", model);
        let group = options.discriminants(curve.field(), curve.ramified_primes()).unwrap();
        let steps = plan(&mut curve, &options).unwrap().steps;
        let mut old: Vec<Prime> = (steps.iter().filter(|step| step.purpose == Purpose::Residual))
            .flat_map(|step| step.primes.clone())
            .collect();
        if steps.iter().any(|step| step.purpose == Purpose::Differences) {
            old.extend(Selection::livne(&group).unwrap().finish(&options.control).unwrap());
        } else {
            let cyclic = group.discriminant(F2Vec::zero(group.rank())).unwrap();
            let space = group.cubic_space(&cyclic, &options.control).unwrap();
            let cubic = CubicField::new(space.clone(), space.lines().unwrap().remove(0)).unwrap();
            let overfield =
                bbgalois_testsets::Overfield::new(&group, &cubic, &options.control).unwrap();
            for selection in [Selection::inert(&group, &cubic), overfield.livne().unwrap()] {
                old.extend(selection.finish(&options.control).unwrap());
            }
        }
        let mut values = traces(&curve, 400);
        values.retain(|(prime, _)| old.contains(prime));
        let mut verdict = |values: &[(Prime, Int)]| {
            let mut filled = table(&curve, values, None);
            compare(&mut curve, &mut filled, &options).unwrap().verdict
        };
        assert_eq!(verdict(&values), Verdict::Isomorphic);
        let last = values.last_mut().unwrap();
        last.1 += 16;
        assert_eq!(Verdict::Different(last.0.clone()), verdict(&values));
    }
}

#[test]
fn many_values_replace_the_fields_of_a_large_set_s() {
    let d = "(3*5*7*11*13*17*19*23*29*31*37*41*43*47*53*59*61*67*71)";
    let (mut twist, mut options) = (curve("x", &format!("[-{d}^2, 0]")), Options::default());
    let (residual, assumes) = residual_image(&mut twist, &options).unwrap().unwrap();
    assert_eq!((residual.image, residual.auxiliary_fields), (Image::Reducible, 0));
    assert!(residual.norm_bound.is_some() && assumes.contains(&Assumption::Grh));

    let too_many_fields = |result: Result<_, AnalysisError>| {
        matches!(result, Err(AnalysisError::Field(FieldError::Limit(_))))
    };
    assert!(too_many_fields(residual_image(&mut Costly(twist.clone(), Vec::new()), &options)));
    let mut values = traces(&twist, residual.primes.len());
    assert!(residual_image(&mut table(&twist, &values, None), &options).unwrap().is_some());
    values.remove(500);
    assert!(too_many_fields(residual_image(&mut table(&twist, &values, None), &options)));
    options.many_values = true;
    assert!(residual_image(&mut Costly(twist.clone(), Vec::new()), &options).unwrap().is_some());
    options.proof = Proof::Unconditional;
    assert!(too_many_fields(residual_image(&mut twist, &options)));
}

#[test]
fn isogenous_curves_and_a_curve_and_its_form_are_isomorphic() {
    let (mut first, options) = (curve("x", "[0,-1,1,-10,-20]"), Options::default());
    assert_eq!(
        compare(&mut first, &mut curve("x", "[0,-1,1,0,0]"), &options).unwrap().verdict,
        Verdict::Isomorphic
    );
    let proof = compare(&mut newform(11, 2, None), &mut first, &options).unwrap();
    assert_eq!(proof.verdict, Verdict::Isomorphic);
    insta::assert_snapshot!(proof.text());
    insta::assert_snapshot!(proof.latex());
}

#[test]
fn a_difference_has_a_witness() {
    let (k, options) = (NumberField::rationals(), Options::default());
    let result = compare(&mut curve("x", "[-1, 0]"), &mut curve("x", "[-4, 0]"), &options).unwrap();
    assert_eq!(result.verdict, Verdict::Different(k.prime("5").unwrap()));
    let result =
        compare(&mut newform(1, 12, Some(3)), &mut curve("x", "[-1, 0]"), &options).unwrap();
    assert!(matches!(result.verdict, Verdict::Different(_)));
}

#[test]
fn agreement_at_many_primes_or_modulo_a_power_of_2_is_no_proof() {
    let options = Options::default();
    for coefficients in ["[0,0,0,-1369,0]", "[0,-1,1,0,0]", "[0,1,0,-2,-1]"] {
        let mut curve = curve("x", coefficients);
        let mut values = traces(&curve, 300);
        let mut inexact = table(&curve, &values, Some(40));
        assert!(matches!(
            compare(&mut curve, &mut inexact, &options).unwrap().verdict,
            Verdict::Undetermined(_)
        ));
        // At these primes the curve agrees with its twist by 2.
        values.retain(|(prime, _)| [1, 7].contains(&prime.norm().mod_u64(8)));
        let mut shared = table(&curve, &values, None);
        assert!(matches!(
            compare(&mut curve, &mut shared, &options).unwrap().verdict,
            Verdict::Undetermined(_)
        ));
    }
}

#[test]
fn a_difference_beyond_a_complete_proof_is_a_contradiction() {
    let mut curve = curve("x", "[-1, 0]");
    let mut values = traces(&curve, 40);
    values[39].1 += 64;
    let mut wrong = table(&curve, &values, None);
    let error = compare(&mut curve, &mut wrong, &Options::default()).unwrap_err();
    assert!(
        matches!(error, AnalysisError::Contradiction { primes, .. } if primes[0] == values[39].0)
    );
}

#[test]
fn two_equal_tables_of_no_representation_are_not_isomorphic() {
    let (k, options) = (NumberField::rationals(), Options::default());
    let rows = b"3 0 3\n5 -2 9\n7 0 7";
    let mut left = Table::read(&k, &[], rows, Conventions::default(), &options.control).unwrap();
    let error = compare(&mut left.clone(), &mut left, &options).unwrap_err();
    assert!(error.to_string().contains("determinant"), "{error}");
}

/// Weight 2 and level 23, with these traces in the field of `polynomial` at 3, 5 and 7.
fn in_field(polynomial: &str, traces: [&str; 3]) -> Table {
    let [a3, a5, a7] = traces;
    let text = format!(
        r#"{{"coefficients": "{polynomial}", "traces": {{"3": "{a3}", "5": "{a5}", "7": "{a7}"}}}}"#
    );
    let k = NumberField::rationals();
    Table::read(&k, &primes(&k, "23"), text.as_bytes(), Conventions::default(), &Control::default())
        .unwrap()
}

/// 2 is inert in Q(√5), so no prime λ serves.
#[test]
fn without_a_prime_lambda_a_difference_needs_a_witness_for_each_isomorphism() {
    let against = |polynomial: &str, traces: [&str; 3]| {
        let mut form = in_field("b^2 - b - 1", ["2*b - 1", "-2*b", "-2*b + 2"]);
        compare(&mut form, &mut in_field(polynomial, traces), &Options::default())
    };
    let result = against("c^2 - 5", ["c", "-c - 1", "c + 1"]).unwrap();
    let mut witnesses: Vec<String> =
        result.witnesses.iter().map(|(_, w)| w.prime.label()).collect();
    witnesses.sort();
    assert_eq!((witnesses, result.lambda), (vec!["3.1".to_owned(), "7.1".to_owned()], None));
    let same = against("c^2 - 5", ["-c", "c - 1", "c + 1"]);
    assert!(matches!(same, Err(AnalysisError::NoLambda { .. })));
    let conjugate = against("b^2 - b - 1", ["1 - 2*b", "2*b - 2", "2*b"]).unwrap().conjugate;
    assert!(conjugate.is_some_and(|(map, is_proved)| !map.is_identity() && !is_proved));
}

#[test]
fn fields_that_are_not_isomorphic_differ_only_where_values_are_not_conjugate() {
    let against = |traces: [&str; 3]| {
        let (mut left, mut right) =
            (in_field("b^2 - 2", ["b", "1", "b + 1"]), in_field("c^4 - 2", traces));
        compare(&mut left, &mut right, &Options::default()).map(|result| result.verdict)
    };
    let seven = NumberField::rationals().prime("7").unwrap();
    assert_eq!(against(["c^2", "1", "c + 1"]).unwrap(), Verdict::Different(seven));
    let error = against(["c^2", "1", "c^2 + 1"]).unwrap_err();
    assert!(error.to_string().contains("not isomorphic"), "{error}");
}
