//! The parts of the search, each against an independent account of what it should give.

use std::ops::ControlFlow;

use bbgalois_arith::{Control, Int, Rng, Vector, matrix, primes_between};
use bbgalois_linalg::F2Vec;
use bbgalois_nf::engine::Reducer;
use bbgalois_nf::{NumberField, Prime};

use super::attempt::{Attempt, Members};
use super::certify::certify;
use super::cofactor::{Cofactors, Combination};
use super::demand::{Demand, Find};
use super::large_primes::Partials;
use super::norm_form::{NormForm, primes_to_check};
use super::sieve::Sieve;
use super::smooth::{Divisor, rough_part};
use super::*;
use crate::factored::Relation;
use crate::proof::Budget;

const SERIAL: Budget = Budget { allowance: Some(0), parallel: false };

fn field(text: &str) -> NumberField {
    NumberField::parse(text).unwrap()
}

fn absolute(field: &NumberField) -> Absolute<'_> {
    Absolute { field, roots_of_unity: true }
}

/// Checks the valuations one by one, and returns the norm of what they leave.
fn unexplained(field: &NumberField, primes: &[&Prime], relation: &Relation) -> Int {
    let mut rest = field.ring().table.norm(&relation.element).abs();
    for (i, prime) in (0..).zip(primes) {
        let claimed = relation.valuations.iter().find(|v| v.0 == i).map_or(0, |v| v.1 as u32);
        assert_eq!(claimed, prime.local().valuation(&relation.element), "{field} at {prime}");
        rest = rest / prime.norm().pow(claimed);
    }
    rest
}

#[test]
fn trial_division_leaves_the_rough_part() {
    let (primes, mut rng) = (primes_between(3, 300), Rng::new(1));
    let divisors: Vec<Divisor> = primes.iter().map(|&p| Divisor::new(p)).collect();
    for rough in [1, 307, 1_000_003, (1 << 61) - 1].repeat(50) {
        let mut norm = u128::from(rough) << rng.below(4);
        while norm < 1 << 110 && rng.below(12) > 0 {
            norm *= u128::from(primes[rng.below(primes.len())]);
        }
        assert_eq!(rough_part(norm, &divisors, 1, None), Some(rough));
        assert_eq!(
            rough_part(norm, &divisors, 307, None),
            Some(if rough == 307 { 1 } else { rough })
        );
    }
}

#[test]
fn factoring_over_the_base_gives_the_valuations() {
    let mut rng = Rng::new(2);
    for text in ["x", "x^2 + 5", "x^3 - x^2 + 2*x + 8", "x^4 + 1", "x^6 - x - 3", "x^9 - 54"] {
        let k = field(text);
        let primes: Vec<&Prime> = k.small_primes(30).collect();
        let base = Base::new(&absolute(&k), primes.iter().copied());
        for scale in [1, 1, 2, 9, 1 << 40].repeat(20) {
            let mut x: Vector =
                (0..k.degree()).map(|_| (Int::from(rng.below(9)) - 4) * scale).collect();
            if matrix::is_zero(&x) {
                x[0] = Int::ONE;
            }
            let (relation, rest) = base.factor(&absolute(&k), x).unwrap();
            assert_eq!(unexplained(&k, &primes, &relation), rest);
        }
    }
}

#[test]
fn cofactors_are_exact_beyond_the_precision_of_floats() {
    for text in ["x^3 - x - 1", "x^3 - 10^13*x - 10^16 - 61", "x^6 - x - 1000003"] {
        let k = field(text);
        let (setting, mut rows, mut norm) = (absolute(&k), matrix::identity(k.degree()), Int::ONE);
        for prime in k.primes().take(12) {
            Place::of(&prime).intersect(&prime, &mut rows);
            norm *= prime.norm();
        }
        let (mut reducer, mut image) = (Reducer::new(setting.embedding()), vec![0.0; k.degree()]);
        reducer.reduce(&mut rows, &Control::default()).unwrap();
        let mut cofactors = Cofactors::new(&setting, &reducer, &rows, &norm, &mut image);
        for combination in Combination::all(k.degree(), 2) {
            let exact = (setting.order().norm(&combination.of(&rows)) / &norm).abs();
            let estimate = cofactors.estimate(combination);
            assert_eq!(cofactors.exact(combination, estimate), exact.to_u128(), "{text}");
        }
    }
}

#[test]
fn the_values_of_a_reduced_form_are_cofactors_in_its_ideal() {
    let mut rng = Rng::new(5);
    for text in
        ["x^2 + 1", "x^2 - x - 1", "x^2 - 1000003", "x^2 + x + 10^16 + 1", "x^2 - 10^16 - 61"]
    {
        let k = field(text);
        let form = NormForm::new(&absolute(&k)).unwrap();
        let mut primes: Vec<&Prime> =
            k.small_primes(1000).filter(|p| p.residue_degree() == 1).collect();
        primes.dedup_by_key(|prime| prime.norm());
        let places: Vec<Place> = primes.iter().map(|prime| Place::of(prime)).collect();
        for count in [0, 1, 2, 4].repeat(10) {
            let chosen = bbgalois_arith::sorted_set((0..count).map(|_| rng.below(primes.len())));
            let factors: Vec<_> = chosen.iter().map(|&i| (primes[i], &places[i])).collect();
            let norm: Int = factors.iter().map(|(prime, _)| prime.norm().clone()).product();
            let ideal = form.ideal(&factors).unwrap();
            for (point, cofactor) in ideal.candidates() {
                let x = ideal.element(point);
                assert!(factors.iter().all(|(prime, _)| prime.local().contains(&x)));
                assert_eq!(k.ring().table.norm(&x).abs(), &norm * Int::from(cofactor));
            }
            let least = Int::from(ideal.candidates().next().unwrap().1);
            assert!(least.pow(2) * 3 <= k.discriminant().abs(), "{text}");
        }
    }
}

#[test]
fn the_sieve_gives_smooth_elements_of_the_target() {
    for text in ["x^2 + 10^25 + 13", "x^2 - 10^22 - 9"] {
        let k = field(text);
        let primes: Vec<&Prime> = k.small_primes(1500).collect();
        let (setting, mut rng) = (absolute(&k), Rng::new(3));
        let base = Base::new(&setting, primes.iter().copied());
        let sieve =
            Sieve::new(&NormForm::new(&setting).unwrap(), &base, k.discriminant().ln()).unwrap();
        let prime =
            primes[primes.len() / 2..].iter().find(|prime| prime.residue_degree() == 1).unwrap();
        let (place, mut found) = (Place::of(prime), Vec::new());
        for _ in 0..4 {
            sieve.run(
                &base,
                Some((prime, &place)),
                Demand { full: 1, partial: 1 },
                &mut rng,
                |x, _| {
                    assert!(prime.local().contains(&x));
                    let (relation, _) = base.factor(&setting, x).unwrap();
                    assert!(unexplained(&k, &primes, &relation).is_one());
                    found.push(relation.element);
                    None::<()>
                },
            );
        }
        assert!(bbgalois_arith::sorted_set(found).len() > 5, "{text}");
    }
}

#[test]
fn paired_elements_share_their_large_prime() {
    let (k, control) = (field("x^3 - x - 100003"), Control::default());
    let (setting, primes) = (absolute(&k), k.small_primes(60).collect::<Vec<_>>());
    let base = Base::new(&setting, primes.iter().copied());
    let (mut sampler, mut partials) =
        (Sampler::new(&setting, &base, 0, &control), Partials::default());
    let mut pairs = Vec::new();
    for _ in 0..200 {
        let keep = |find| {
            if let Find::Partial(x, q) = find {
                pairs.extend(partials.offer(&setting, &base, x, q));
            }
            ControlFlow::<()>::Continue(())
        };
        sampler.sample(None, Demand { full: 1, partial: 1000 }, 1, keep).unwrap();
    }
    assert!(pairs.len() > 20);
    for pair in pairs {
        for (relation, valuation) in &pair.halves {
            assert_eq!(unexplained(&k, &primes, relation), *pair.prime.norm());
            assert_eq!((*valuation, pair.prime.local().valuation(&relation.element)), (1, 1));
        }
    }
}

#[test]
fn minkowskis_bound_is_the_formula_rounded_up() {
    // (2/π)·√20, √316/2, (8/9π)·√503 and (3/2π²)·√256.
    for (text, bound) in
        [("x^2 + 5", 3), ("x^2 - 79", 9), ("x^3 - x^2 + 2*x + 8", 7), ("x^4 + 1", 3)]
    {
        let k = field(text);
        assert_eq!(bounds::minkowski(&absolute(&k), k.discriminant().ln()), bound, "{text}");
    }
}

#[test]
fn the_primes_below_zimmerts_bound_span_those_below_minkowskis() {
    // Its constants, before they are rounded: (35/44)·e^(8/3), 2·e^γ and 6π·e^(2γ − 2).
    let (gamma, pi): (f64, f64) = (0.577_215_664_901_532_9, std::f64::consts::PI);
    let factor = 35.0 / 44.0 * (8.0f64 / 3.0).exp();
    let (real, complex) = (2.0 * gamma.exp(), 6.0 * pi * (2.0 * gamma - 2.0).exp());
    for text in ["x^5 - x - 31", "x^6 + 3*7^2*13^2", "x^6 - 9*x^4 + 14*x^2 - 5", "x^8 - x - 3"] {
        let k = field(text);
        let (setting, log, (r1, r2)) = (absolute(&k), k.discriminant().ln(), k.signature());
        let (bound, minkowski) = (bounds::zimmert(&setting, log), bounds::minkowski(&setting, log));
        let exact = factor * (log / 2.0).exp() / real.powi(r1 as i32) / complex.powi(r2 as i32);
        assert!(exact < bound as f64 && (bound as f64) < 1.02 * exact + 1.0, "{text}");
        assert!(bound < minkowski, "{text}");
        assert_eq!(first_unspanned(text, bound.min(1000), minkowski.min(3000)), None);
    }
}

#[test]
fn the_primes_below_the_bound_under_grh_span_those_below_minkowskis() {
    // The first and third have class groups of large rank, and in the second the small primes are inert.
    for text in ["x^2 + 5*13*17*29*37*41", "x^2 + x + 27941", "x^3 - 7*13*19*31", "x^5 - x - 101"] {
        let k = field(text);
        let (setting, log) = (absolute(&k), k.discriminant().ln());
        let bound = bounds::under_grh(&setting, log, &Control::default()).unwrap();
        let minkowski = bounds::minkowski(&setting, log);
        assert!((bound as f64) < 3.0 * log * log, "{text}");
        assert_eq!(first_unspanned(text, bound, minkowski.min(20 * bound)), None);
    }
}

/// The first prime of norm below `end` that is not shown to be spanned by those below `bound`.
fn first_unspanned(text: &str, bound: u64, end: u64) -> Option<String> {
    let (k, control, reported) = (field(text), Control::default(), Default::default());
    let setting = absolute(&k);
    let members = Members::new(&setting, &[], bound);
    let base = Base::new(&setting, k.small_primes(bound));
    let attempt = Attempt {
        setting: &setting,
        base: &base,
        budget: SERIAL,
        control: &control,
        number: 0,
        members: &members,
        reported: &reported,
    };
    let unexpressed =
        certify(&attempt, &mut Sampler::new(&setting, &base, 0, &control), bound..end).unwrap();
    unexpressed.map(|prime| prime.label())
}

#[test]
fn certification_stops_at_the_first_prime_that_is_a_new_generator() {
    // The class group of Q(√−21) is (Z/2)², from the primes above 2 and 3.
    assert_eq!(first_unspanned("x^2 + 21", 3, 500).as_deref(), Some("3.1"));
    assert_eq!(first_unspanned("x^2 + 21", 4, 500), None);
    // In Q(√−427), of class number 2, the primes 2, 3 and 5 are inert.
    assert_eq!(first_unspanned("x^2 + x + 107", 6, 500).as_deref(), Some("7.1"));
    // Q(∛7) has the class number 3, and the prime of norm 2 is not principal.
    assert_eq!(first_unspanned("x^3 - 7", 2, 100).as_deref(), Some("2.1"));
    assert_eq!(first_unspanned("x^3 - 7", 3, 100), None);
}

#[test]
fn a_form_is_never_called_spanned_outside_the_genera_of_smaller_primes() {
    // Each of these primes is the first whose genus characters are independent of the earlier ones.
    let k = field("x^2 + 1365");
    let base = Base::new(&absolute(&k), k.small_primes(3));
    let left = primes_to_check(-5460, 3..2000, &base);
    assert!([3, 5, 7].iter().all(|p| left.contains(p)) && left.len() < 12, "{left:?}");
}

#[test]
fn threads_change_no_relation() {
    let k = field("x^3 - x - 10^10 - 19");
    let [serial, parallel] = [false, true].map(|parallel| {
        let budget = Budget { parallel, ..SERIAL };
        let units = find_units::<F2Vec>(&absolute(&k), &[], budget, &Control::default()).unwrap();
        format!("{units:?}")
    });
    assert!(serial == parallel);
}
