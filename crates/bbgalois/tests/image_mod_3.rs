//! The image mod 3 of curves, against their torsion points, and of short or faulty tables.

mod common;

use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};

use bbgalois::*;
use common::*;

const CURVES_MOD_3: &str = include_str!("../../../fixtures/curves-mod-3.tsv");

/// A curve with a point of order 3 and many bad primes, whose isogeny graph at 3 is one edge.
const EDGE: &str = "[1, 0, 2*5*7*11*13*17, 0, 0]";
/// One with a cube for a₃, so that it has two 3-isogenies in a row.
const WIDE: &str = "[1, 0, (2*5*7*11*13*17*19)^3, 0, 0]";

fn at_three() -> Options {
    let mut options = Options::default();
    options.ell = 3;
    options
}

fn curve_at_three(polynomial: &str, coefficients: &str) -> Curve {
    curve(polynomial, coefficients).at(3).unwrap()
}

/// A table with the field and S of a curve, whose values are known only mod 3.
struct Listed<'a>(&'a Curve, &'a [(Prime, Int)]);

impl BlackBox for Listed<'_> {
    fn field(&self) -> &NumberField {
        self.0.field()
    }

    fn ramified_primes(&self) -> &[Prime] {
        self.0.ramified_primes()
    }

    fn frobenius(&mut self, prime: &Prime, _: &Control) -> Result<Option<Frobenius>, SourceError> {
        let trace = self.1.iter().find(|(known, _)| known == prime).map(|(_, t)| t.mod_u64(3));
        Ok(trace.map(|t| Frobenius::new(t, prime.norm().clone()).with_precision(Some(1), Some(1))))
    }

    fn known_primes(&self) -> Option<Vec<Prime>> {
        Some(self.1.iter().map(|(prime, _)| prime.clone()).collect())
    }
}

/// The number of roots modulo a prime of degree 1, unless one is repeated.
fn roots(polynomial: &Polynomial, prime: &Prime) -> Option<usize> {
    let p = prime.norm().to_u64().unwrap();
    let residue = |c| prime.reduce(c).unwrap().coordinate(0).to_u64().unwrap();
    let coefficients: Vec<u64> = polynomial.coefficients().iter().map(residue).collect();
    let horner = |x: u64| {
        let step = |(value, slope), c: &u64| ((value * x + c) % p, (slope * x + value) % p);
        coefficients.iter().rev().fold((1, 0), step)
    };
    let slopes: Vec<u64> = (0..p).map(horner).filter(|at| at.0 == 0).map(|at| at.1).collect();
    (!slopes.contains(&0)).then_some(slopes.len())
}

#[test]
fn images_and_fields_are_those_of_the_torsion_points() {
    let options = at_three();
    for row in rows(CURVES_MOD_3) {
        let mut curve = curve_at_three(row[0], row[1]);
        let found = analyze(&mut curve, &options).unwrap().residual_mod_3.unwrap();
        assert_eq!(found.image.to_string(), row[2], "{}", row[1]);
        let mut compared = 0;
        for (prime, counts) in row[3].split(';').map(|entry| entry.split_once('=').unwrap()) {
            let prime = curve.field().prime(prime).unwrap();
            if let Some(characters) = &found.characters {
                // There is a point of order 3 exactly if 1 is an eigenvalue.
                let fixes = characters.iter().any(|d| prime.quadratic_symbol(d) == Some(0));
                assert_eq!(fixes, !counts.ends_with(",0"), "{} at {prime}", row[1]);
                compared += 1;
            } else if let Some(lines) = roots(found.quartic.as_ref().unwrap(), &prime)
                && let Some(points) = roots(found.octic.as_ref().unwrap(), &prime)
            {
                assert_eq!(format!("{lines},{points}"), counts, "{} at {prime}", row[1]);
                compared += 1;
            }
        }
        assert!(compared >= 28, "{found:?}");
    }
}

/// A curve with each image.
fn examples() -> Vec<Curve> {
    let mut images = std::collections::BTreeSet::new();
    let first = rows(CURVES_MOD_3).filter(|row| images.insert(row[2]));
    first.map(|row| curve_at_three(row[0], row[1])).collect()
}

#[test]
fn a_table_mod_3_that_is_given_what_it_needs_proves_the_same() {
    let options = at_three();
    for mut curve in examples() {
        let wanted = analyze(&mut curve, &options).unwrap().residual_mod_3.unwrap();
        let mut values = traces(&curve, 1);
        let found = loop {
            let analysis = analyze(&mut Listed(&curve, &values), &options).unwrap();
            match analysis.residual_mod_3 {
                Some(found) if found.octic.is_some() || found.characters.is_some() => break found,
                Some(found) => assert_eq!(found.image, wanted.image),
                None => {}
            }
            let before = values.len();
            for prime in analysis.needs {
                if values.iter().all(|(known, _)| *known != prime) {
                    values.push((prime.clone(), curve.trace(&prime, &options.control).unwrap()));
                }
            }
            assert!(before < values.len() && values.len() <= 40, "{wanted:?}");
        };
        assert_eq!((found.image, found.characters), (wanted.image, wanted.characters));
        assert_eq!((found.quartic, found.octic), (wanted.quartic, wanted.octic));
    }
}

#[test]
fn one_wrong_trace_in_a_long_table_is_a_contradiction() {
    let options = at_three();
    for curve in examples() {
        let values = traces(&curve, 80);
        for (i, error) in (0..80).step_by(7).flat_map(|i| [(i, 1), (i, 2)]) {
            let mut wrong = values.clone();
            wrong[i].1 += error;
            let result = analyze(&mut Listed(&curve, &wrong), &options);
            // No field shows the sign of the trace at a 4-cycle.
            let is_sign = values[i].0.norm().mod_u64(3) == 2
                && [&values[i].1, &wrong[i].1].iter().all(|trace| trace.mod_u64(3) != 0);
            assert_eq!(
                matches!(result, Err(AnalysisError::Contradiction { .. })),
                !is_sign,
                "{result:?}"
            );
        }
    }
}

#[test]
fn assuming_reducibility_builds_no_field_and_is_checked() {
    let mut options = at_three();
    options.assume_reducible = true;
    let analysis = analyze(&mut curve_at_three("x", "[1,0,1,4,-6]"), &options).unwrap();
    let found = analysis.residual_mod_3.unwrap();
    assert_eq!((found.auxiliary_fields, analysis.assumes), (0, vec![Assumption::Reducible]));
    assert_eq!(found.characters.unwrap().map(|d| d.to_string()), ["1", "-3"]);

    let curve = curve_at_three("x", "[0,0,1,-1,0]");
    let error = analyze(&mut Listed(&curve, &traces(&curve, 20)), &options).unwrap_err();
    assert!(error.to_string().contains("assumed to be reducible"), "{error}");
}

#[test]
fn many_resolvents_give_way_to_many_values_under_grh() {
    let mut curve = curve_at_three("x", WIDE);
    let analysis = analyze(&mut curve, &at_three()).unwrap();
    let found = analysis.residual_mod_3.unwrap();
    assert_eq!((found.image, found.auxiliary_fields), (ImageMod3::Reducible, 0));
    assert!(analysis.assumes.contains(&Assumption::Grh));
    let bound = found.norm_bound.unwrap();
    let outside = curve.field().primes_up_to(bound).filter(|prime| !analysis.s.contains(prime));
    assert_eq!(found.primes, outside.collect::<Vec<_>>());
}

#[test]
fn an_edge_needs_few_resolvents() {
    let (mut curve, options) = (curve_at_three("x", EDGE), at_three());
    let analysis = analyze(&mut curve, &options).unwrap();
    let found = analysis.residual_mod_3.unwrap();
    assert_eq!((found.image, found.norm_bound), (ImageMod3::Reducible, None));
    assert!(analysis.s.len() >= 8 && found.auxiliary_fields <= 5, "{found:?}");
}

/// A table with the field and S of a curve at 3, and its exact values at some primes.
fn exact_table(curve: &Curve, values: &[(Prime, Int)]) -> Table {
    let mut table = table(curve, values, None);
    table.set_ell(3).unwrap();
    table
}

#[test]
fn an_irreducible_image_is_not_taken_for_reducible_where_every_value_has_a_root() {
    let (curve, options) = (curve_at_three("x", "[1, 2*5*7*11, 0, 2*5*7*11*13, 0]"), at_three());
    let mut values = traces(&curve, 600);
    values.retain(|(prime, trace)| (trace.mod_u64(3) == 0) == (prime.norm().mod_u64(3) == 2));
    let analysis = analyze(&mut exact_table(&curve, &values), &options).unwrap();
    assert!(analysis.s.len() >= 7 && analysis.residual_mod_3.is_none());
    let mut values = traces(&curve, 600);
    values.retain(|(prime, trace)| {
        let has_root = (trace.mod_u64(3) == 0) == (prime.norm().mod_u64(3) == 2);
        has_root || *prime.norm() > 2000.into()
    });
    let found = analyze(&mut exact_table(&curve, &values), &options).unwrap().residual_mod_3;
    assert_eq!(found.unwrap().image, ImageMod3::GL);
}

#[test]
fn a_plan_for_an_edge_and_that_of_the_last_release_both_prove_the_isomorphism() {
    let (mut curve, options) = (curve_at_three("x", "[1, 0, 2*5*7*11, 0, 0]"), at_three());
    let plan = plan(&mut curve, &options).unwrap();
    let new: Vec<Prime> = plan.values.iter().map(|value| value.prime.clone()).collect();
    let old: Vec<Prime> = primes(
        curve.field(),
        "13*17*19*23*29*31*37*41*43*47*53*59*61*67*71*73*79*83*89*97*103*109*127*139*151*157*163*181*193*211*223",
    );
    assert!(new.len() <= old.len() && new.last() <= old.last());
    for planned in [new, old] {
        let mut values = traces(&curve, 200);
        values.retain(|(prime, _)| planned.contains(prime));
        let mut filled = exact_table(&curve, &values);
        assert_eq!(
            compare(&mut curve, &mut filled, &options).unwrap().verdict,
            Verdict::Isomorphic
        );
    }
}

#[test]
fn a_limit_in_the_field_of_the_octic_costs_only_the_octic() {
    let mut curve = curve_at_three("x", "[10^30 + 57, 0]");
    let analysis = analyze(&mut curve, &at_three()).unwrap();
    let found = analysis.residual_mod_3.as_ref().unwrap();
    assert!(analysis.is_determined() && found.quartic.is_some() && found.octic.is_none());
    assert_eq!(found.image, ImageMod3::SD16);
    assert!(found.octic_limit.as_ref().unwrap().contains("degree 4"));
}

#[test]
fn the_octic_rests_on_no_class_group_of_its_own() {
    let mut curve = curve_at_three("x", "[10^12 + 39, 0]");
    let analysis = analyze(&mut curve, &at_three()).unwrap();
    assert!(analysis.residual_mod_3.unwrap().octic.is_some());
    assert_eq!(analysis.assumes, []);
}

#[test]
fn a_plan_that_will_pass_a_limit_builds_no_resolvent() {
    let (mut options, built) = (at_three(), Arc::new(AtomicBool::new(false)));
    let flag = built.clone();
    options.control = Control::default().with_progress(move |stage, _, _| {
        flag.fetch_or(stage.contains("resolvents"), Ordering::Relaxed);
    });
    let result = plan(&mut curve_at_three("x", "[1234567, 1234567891]"), &options);
    assert!(matches!(result, Err(AnalysisError::Field(FieldError::Limit(_)))));
    assert!(!built.load(Ordering::Relaxed));
    plan(&mut curve_at_three("x", "[1, 1]"), &options).unwrap();
    assert!(built.load(Ordering::Relaxed));
}

#[test]
fn an_irreducible_image_needs_few_resolvents() {
    let mut curve = curve_at_three("x", "[1, 2*5*7*11*13, 0, 2*5*7*11*13*17, 0]");
    let analysis = analyze(&mut curve, &at_three()).unwrap();
    let found = analysis.residual_mod_3.unwrap();
    assert!(analysis.s.len() >= 8 && found.auxiliary_fields <= 5, "{found:?}");
    assert_eq!(found.image, ImageMod3::GL);
}

/// The power of 3 in the greatest common divisor of the differences at some primes.
fn depth<'a>(primes: impl Iterator<Item = &'a Prime>, difference: impl Fn(&Prime) -> Int) -> Int {
    primes.fold(Int::from(3).pow(20), |common, prime| common.gcd(&difference(prime)))
}

#[test]
fn a_plan_measures_the_distance_to_every_quadratic_twist() {
    let options = at_three();
    for mut curve in examples() {
        let plan = plan(&mut curve, &options).unwrap();
        assert!(plan.unproved.is_none() && plan.needs.is_empty());
        let group = options.discriminants(curve.field(), &plan.s).unwrap();
        let many: Vec<Prime> = traces(&curve, 150).into_iter().map(|(prime, _)| prime).collect();
        for bits in 1..1u32 << group.rank() {
            let class = F2Vec::from_entries((0..group.rank()).map(|i| (bits >> i & 1) as u8));
            let difference = |prime: &Prime| match group.symbols(prime).unwrap().dot(&class) {
                0 => Int::ZERO,
                _ => curve.trace(prime, &options.control).unwrap(),
            };
            let planned = plan.steps.iter().flat_map(|step| &step.primes);
            assert_eq!(depth(planned, difference), depth(many.iter(), difference));
        }
    }
}

/// 1 + χ_Δ, which is congruent mod 3 to the representation of each cubic field of discriminant Δ.
struct Eisenstein(NumberField, Vec<Prime>, Element);

impl BlackBox for Eisenstein {
    fn field(&self) -> &NumberField {
        &self.0
    }

    fn ramified_primes(&self) -> &[Prime] {
        &self.1
    }

    fn frobenius(&mut self, prime: &Prime, _: &Control) -> Result<Option<Frobenius>, SourceError> {
        let sign = 1 - 2 * i32::from(prime.quadratic_symbol(&self.2).unwrap());
        Ok(Some(Frobenius::new(1 + sign, sign)))
    }
}

#[test]
fn the_split_primes_of_a_reducible_plan_are_inert_in_every_congruent_cubic_field() {
    let (options, q) = (at_three(), NumberField::rationals());
    for (s, delta) in [("2*3*5", -3), ("3*7*13", 1)] {
        let group = options.discriminants(&q, &primes(&q, s)).unwrap();
        let mut source = Eisenstein(q.clone(), group.s().to_vec(), q.integer(delta));
        let plan = plan(&mut source, &options).unwrap();
        let split = plan.steps.iter().find(|step| step.purpose == Purpose::Split).unwrap();
        let class = group.class_of(&q.integer(delta), &options.control).unwrap();
        let space = group.cubic_space(&class, &options.control).unwrap();
        assert_eq!(space.field_count(), 13);
        for line in space.lines().unwrap() {
            let cubic = CubicField::new(space.clone(), line).unwrap();
            assert!(split.primes.iter().any(|prime| cubic.is_inert(prime).unwrap()));
        }
    }
}

#[test]
fn a_criterion_with_too_many_fields_is_undetermined_with_its_reason() {
    let mut curve = curve_at_three("x", WIDE);
    let plan = plan(&mut curve, &at_three()).unwrap();
    assert!(matches!(plan.unproved, Some(Unproved::TooManyFields(count)) if count > 364));
    assert!(plan.steps.is_empty());
}
