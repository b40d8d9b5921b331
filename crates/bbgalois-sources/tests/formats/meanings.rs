//! Labels and values that could be taken for something else.

use bbgalois_analysis::BlackBox;
use bbgalois_nf::{Control, NumberField};
use bbgalois_sources::{Curve, Supplied};

use crate::common::assert_refused;
use crate::{forms, kinds, labels, mockup, read, read_form, table};

pub const UP_TO_TWIST: &str = ">>>> Level 16.1 = (4), norm = 16 <<<<\n\
    1 newform(s) at level 16.1 = (4) (up to twist by unramified character):\n\
    1:\tbasis = [];\taqlist = [ -1 ];\taplist = [ 0 2 -2 2 2 -2 ]\n\
    Writing data to file nftmp/2.0.20.1/16.1......done.";

pub const MODULO_3: &str = ">>>> Level 9.1 = (3i), norm = 9 <<<<\n\
    1:\tbasis = [1,0];\taplist = [ 1 2 0 -999 1 ]\n\
    Writing data to file nftmp/2.0.4.1/9.0.3_mod_3...done.";

#[test]
fn a_form_up_to_twist_stands_for_its_twists_and_has_no_letter() {
    let (all, control) = (forms(UP_TO_TWIST), Control::default());
    assert_eq!(labels(&all), ["2.0.20.1-16.1#1", "2.0.20.1-16.1#1_twist-4"]);
    let called = |name| all.iter().filter(|form| form.is_called(name)).count();
    assert_eq!(["16.1", "16.1#1", "16.1#1_twist-4", "16.1-a"].map(called), [2, 1, 1, 0]);

    // These two curves of conductor (4) are twists of each other by −1.
    let k = all[0].field().unwrap();
    for (form, curve) in all.iter().zip(["[0, a, 0, 1, a]", "[0, -a, 0, 1, -a]"]) {
        let curve = Curve::parse(k, curve).unwrap();
        let row = |p| format!("{p}:{}:{}", curve.trace(&p, &control).unwrap(), p.norm());
        assert_eq!(
            read_form(form),
            k.primes().skip(1).take(5).map(row).collect::<Vec<_>>().join(" ")
        );
    }

    // Without the field, the twists have to wait for it.
    let unnamed = &forms("Level 16.1 = (4)\naplist = [ 0 2 -2 ]")[0];
    let twists = unnamed.with_twists(k, &control).unwrap();
    assert_eq!(labels(&twists), labels(&all));
    assert_eq!(forms(&UP_TO_TWIST.replace("2 -2 2 2 -2", "0 0 2 0 0")).len(), 1);
    assert!(labels(&forms(mockup!("newspace.txt"))).contains(&"2.0.20.1-5.1#2_twist-4".to_owned()));
}

#[test]
fn the_twists_are_by_all_the_unramified_quadratic_characters() {
    let control = Control::default();
    for (field, twists) in [(84, &[-4, -3, 12][..]), (168, &[-8, -3, 24]), (40, &[-8]), (56, &[8])]
    {
        let ones = "1 ".repeat(30);
        let all =
            forms(&format!("Q(a) discriminant = -{field}\nLevel 1.1 = (1)\naplist = [ {ones}]"));
        assert_eq!(all.len(), twists.len() + 1);
        let k = NumberField::parse(&format!("2.0.{field}.1")).unwrap();
        for (form, &d) in all[1..].iter().zip(twists) {
            assert!(form.is_called(&format!("1.1#1_twist{d:+}")), "{:?}", form.label());
            let mut table = form.table(&crate::given(""), &control).unwrap();
            for prime in table.known_primes().unwrap() {
                // K(√d) is K(√(D/d)) too, and one of the two numbers is a unit at an odd prime.
                let symbol = |n: i32| {
                    prime
                        .quadratic_symbol(&k.integer(n))
                        .filter(|_| prime.valuation(&k.integer(n)) == Some(0))
                };
                let sign = 1 - 2 * i32::from(symbol(d).or(symbol(-field / d)).unwrap());
                let value = table.frobenius(&prime, &control).unwrap().unwrap();
                assert_eq!(value.trace, sign.into(), "{field}, {d}, {prime}");
            }
        }
    }
}

#[test]
fn residues_are_not_taken_for_eigenvalues() {
    let line = "2.0.4.1 9.1 a (3) 2 3 x [1,2,0,*,1]";
    let unnamed = MODULO_3.replace("_mod_3", "");
    for (file, flags) in
        [(MODULO_3, ""), (MODULO_3, "ell=3"), (line, ""), (&unnamed, "ell=3;precision=1")]
    {
        assert_eq!(read(file, flags), "2.1:1:2 5.1:2:5 5.2:0:5 13.1:1:13");
        let mut table = table(file, flags).unwrap();
        let value = table.frobenius(&table.known_primes().unwrap()[0], &Control::default());
        assert_eq!(value.unwrap().unwrap().trace_precision, Some(1));
        assert_eq!(table.label(), Some("2.0.4.1-9.1#1"));
    }
    assert_refused(&read(MODULO_3, "ell=2"), "residues modulo 3, which say nothing");
    assert_refused(&read(MODULO_3, "precision=2"), "their precision is 1");
    assert_refused(&read(&MODULO_3.replace("mod_3", "mod_5"), ""), "residues modulo 5");
    assert_refused(&read(&unnamed, ""), "a prime that the file does not name");

    let rows = "2,1\n5,1\n7,1\n11,-999\n13,1\n17,2";
    assert_refused(&read(rows, "S=11"), "line 4: with -999 here");
    assert_eq!(read(rows, "ell=3;precision=1"), "2.1:1:2 5.1:1:5 7.1:1:7 13.1:1:13 17.1:2:17");
    assert!(read(&rows.replace("7,1", "7,-1"), "weight=8").contains("11.1:-999"));
}

#[test]
fn a_label_that_the_lmfdb_may_give_to_another_ideal_is_doubted() {
    let golden = "field=x^2-x-1";
    let doubted = [
        ("11.1,4", golden),
        ("{'11.1': 4}", golden),
        ("[-3, -2, 2, -4]", "field=x^2-x-1;ap-list"),
        ("4.1,-3", "field=x^2-x-1;level=55.1"),
        ("# bbgalois field: x^2-x-1\nprime,trace\n11.1,4", ""),
        ("59.2,4", "field=x^3-x^2+1"),
    ];
    for (text, flags) in doubted {
        assert_eq!(kinds(&table(text, flags).unwrap()), ["label"], "{text}");
    }
    let message = table("4.1,-3", "field=x^2-x-1;level=55.1").unwrap().warnings()[0].to_string();
    assert!(message.contains("55.1 = (5, a + 2)*(11, a + 3)"), "{message}");

    let certain = [
        ("4.1,-3\n5.1,-2\n3,2", golden),
        ("(11, a + 3),4\n11.2 = (11, a - 4),4", golden),
        ("prime,generators,trace\n11.1,\"(11, a + 3)\",4", golden),
        ("# bbgalois field: x^2-x-1\nprime,trace,determinant\n11.1,4,", ""),
        (mockup!("hilbert.sage"), "level=31.1"),
        ("5.1,2", "field=x^2+1;level=65.2"),
        ("31.2,4", "field=x^3-2"),
    ];
    for (text, flags) in certain {
        assert!(!kinds(&table(text, flags).unwrap()).contains(&"label"), "{text}");
    }
    assert_refused(&read("4.1,-3", "field=x^2-x-1;level=55.1 = (w + 7)"), "generators alone");
}
