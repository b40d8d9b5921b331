//! What a group refuses, what it tells of long work, and its classes in hard fields.

use std::sync::{Arc, Mutex};
use std::time::Duration;

use bbgalois_arith::Work;
use bbgalois_linalg::{F2Vec, F3Vec, Vector};
use bbgalois_nf::{Control, Error, NumberField};
use bbgalois_selmer::{CubicField, Discriminant, Discriminants, Proof, SelmerGroup};

fn group_with(field: &str, s: &str, control: &Control) -> Result<Discriminants, Error> {
    let field = NumberField::parse(field)?;
    Discriminants::new(&field, &field.prime_set(&[s], &Control::default())?, Proof::Auto, control)
}

fn group(field: &str, s: &str) -> Discriminants {
    group_with(field, s, &Control::default()).unwrap()
}

#[test]
fn a_discriminant_of_another_group_of_the_same_rank_is_refused() {
    let ([own, twin, other], control) =
        (["74", "74", "10"].map(|s| group("x", s)), Control::default());
    let delta = own.class_of(&own.field().integer(37), &control).unwrap();
    let cubic =
        CubicField::new(own.cubic_space(&delta, &control).unwrap(), F3Vec::unit(1, 0)).unwrap();
    let seven = own.field().prime("7").unwrap();
    let uses = |group: &Discriminants, delta: &Discriminant| {
        [
            group.element(delta).err(),
            group.symbol(delta, &seven).err(),
            group.cubic_space(delta, &control).err(),
            group.for_each_cubic_space(std::slice::from_ref(delta), &control, Ok, |_| Ok(())).err(),
        ]
    };
    let is_refused = |error: &Option<Error>| matches!(error, Some(Error::Invalid(_)));
    let bare = Discriminant::new(delta.coordinates().clone());
    assert_eq!(bare, delta);
    assert!(uses(&twin, &delta).iter().chain(&uses(&other, &bare)).all(Option::is_none));
    // The space of these coordinates is now kept by the other group, which changes nothing.
    assert!(uses(&other, &delta).iter().all(is_refused));
    assert!(uses(&own, &Discriminant::new(F2Vec::zero(2))).iter().all(is_refused));
    assert!(twin.check_cubic(&cubic).is_ok() && is_refused(&other.check_cubic(&cubic).err()));
}

#[test]
fn the_symbols_of_a_selmer_group_are_those_of_its_elements() {
    let (k, control) = (NumberField::parse("x^2 - x + 6").unwrap(), Control::default());
    let s = k.prime_set(&["10"], &control).unwrap();
    let group = SelmerGroup::three(&k, &s, Proof::Auto, &control).unwrap();
    assert_eq!((group.field(), group.s()), (&k, &s[..]));
    for prime in k.primes().take(25) {
        let symbols = group.symbols(&prime);
        assert_eq!(symbols.is_err(), s.contains(&prime) || prime.norm().mod_u64(3) == 0);
        for (symbols, v) in symbols
            .iter()
            .flat_map(|row| F3Vec::standard_basis(row.length()).into_iter().map(move |v| (row, v)))
        {
            assert_eq!(
                Some(symbols.dot(&v)),
                prime.cubic_symbol(&group.element(&v, &control).unwrap())
            );
        }
    }
}

/// These take the sieve, large primes, and the shortening of long products. The ranks are PARI's.
#[test]
fn classes_in_hard_fields_have_small_elements() {
    let control = Control::default();
    for (field, rank) in [
        ("x^2 - 10^30 - 57", 4),
        ("x^3 - x - 1000000000039", 3),
        ("x^16 - x - 3", 11),
        ("x^24 - x - 1", 15),
    ] {
        let group = group(field, "2");
        assert_eq!(group.rank(), rank, "{field}");
        for delta in group.basis() {
            let element = group.element(&delta).unwrap();
            assert!(element.to_string().len() < 20 * group.field().degree().max(4), "{element}");
            assert_eq!(group.class_of(&element, &control), Ok(delta), "{field}");
        }
    }
}

#[test]
fn a_cubic_of_large_discriminant_is_found_again() {
    // x³ + 1234567891·x + 98765432101, whose discriminant has 28 digits.
    let (text, control) = ("-4*1234567891^3 - 27*98765432101^2", Control::default());
    let group = group("x", &format!("2*({text})"));
    let delta = group.class_of(&group.field().element(text).unwrap(), &control).unwrap();
    let cubics = group.cubic_space(&delta, &control).unwrap().polynomials(&control).unwrap();
    let known = ["98765432101", "1234567891", "0"].map(|c| group.field().element(c).unwrap());
    let known = bbgalois_nf::Cubic::new(group.field(), known).unwrap();
    let splits_alike = |cubic: &&bbgalois_nf::Cubic| {
        let counts = group
            .field()
            .primes()
            .take(60)
            .filter_map(|p| cubic.root_count(&p).zip(known.root_count(&p)));
        counts.into_iter().all(|(ours, theirs)| ours == theirs)
    };
    assert_eq!(cubics.iter().filter(splits_alike).count(), 1);
}

#[test]
fn progress_never_goes_backwards() {
    let reports: Arc<Mutex<Vec<(String, u64)>>> = Arc::default();
    let seen = reports.clone();
    let control = Control::default().with_progress(move |stage, done, total| {
        assert!(done <= total);
        seen.lock().unwrap().push((stage.to_owned(), done));
    });
    group_with("x^3 - x - 1000000000039", "2", &control).unwrap();
    let many = group("x", "2310");
    many.for_each_cubic_space(&many.basis(), &control, Ok, |_| Ok(())).unwrap();
    let reports = reports.lock().unwrap();
    for stage in ["collecting relations", "building auxiliary fields"] {
        let done: Vec<u64> =
            reports.iter().filter(|report| report.0 == stage).map(|report| report.1).collect();
        assert!(!done.is_empty() && done.is_sorted(), "{stage}: {done:?}");
    }
}

#[test]
fn long_work_is_forecast_before_any_of_it_is_done() {
    let forecasts: Arc<Mutex<Vec<Work>>> = Arc::default();
    let (seen, stop) = (forecasts.clone(), Arc::new(std::sync::atomic::AtomicBool::new(false)));
    let control =
        Control::default().with_cancellation(stop.clone()).with_forecasts(move |forecast| {
            assert!(forecast.time >= Duration::from_secs(1));
            seen.lock().unwrap().push(forecast.work);
            stop.store(true, std::sync::atomic::Ordering::Relaxed);
        });
    assert!(group_with("x^2 + 5", "2", &control).is_ok());
    assert_eq!(
        group_with("x^3 - 10^13*x - 10^16 - 61", "2", &control).err(),
        Some(Error::TimedOut)
    );
    let many = group("x", "2*3*5*7*11*13*17*19*23*29*31*37*41*43*47");
    assert_eq!(
        many.for_each_cubic_space(&many.basis(), &control, Ok, |_| Ok(())),
        Err(Error::TimedOut)
    );
    assert_eq!(*forecasts.lock().unwrap(), [Work::Relations, Work::AuxiliaryFields]);
}

#[test]
fn of_an_element_and_its_negative_the_one_that_reads_positive_is_given() {
    let (group, control) = (group("x^2 + 1", "10"), Control::default());
    for text in ["5", "a", "a + 3", "a - 3", "5*a - 5"] {
        let delta = group.class_of(&-group.field().element(text).unwrap(), &control).unwrap();
        assert_eq!(group.element(&delta).unwrap().to_string(), text);
    }
}

#[test]
fn an_unproved_group_has_the_same_primes_and_needs_no_grh() {
    let control = Control::default();
    for text in ["x^2 + 10^15 + 37", "x^9 - x - 101"] {
        let k = NumberField::parse(text).unwrap();
        let s = k.prime_set(&["6"], &control).unwrap();
        let proved = Discriminants::new(&k, &s, Proof::Auto, &control).unwrap();
        let unproved = Discriminants::unproved(&k, &s, &control).unwrap();
        assert_eq!((proved.assumes().len(), unproved.assumes().len()), (1, 0), "{text}");
        assert_eq!(proved.t1(), unproved.t1(), "{text}");
    }
}
