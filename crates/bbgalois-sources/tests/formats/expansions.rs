//! The coefficients of classical newforms, as GP, Sage and the LMFDB print them.

use bbgalois_analysis::BlackBox;
use bbgalois_nf::{Coefficient, Control, Int};
use bbgalois_sources::{Curve, Supplied};

use crate::common::assert_refused;
use crate::programs::APLIST;
use crate::{given, read, s, table};

const ELEVEN: &str = "3.1:-1:3 5.1:1:5 7.1:-2:7";

pub const SERIES: [&str; 9] = [
    "q - 2*q^2 - q^3 + 2*q^4 + q^5 + 2*q^6 - 2*q^7 + O(q^9)",
    "sage: Newforms(11)[0].q_expansion(9)\nq - 2*q^2 - q^3 + 2*q^4 + q^5 + 2*q^6 - 2*q^7 + O(q^9)\n",
    "f(q) = q − 2q² − q³ + 2q⁴ + q⁵ + 2q⁶ − 2q⁷ + ⋯",
    "\\( q - 2 q^{2} - q^{3} + 2 q^{4} + q^{5} + 2 q^{6} - 2 q^{7} + \\cdots + O(q^{100}) \\)",
    "q−2q2−q3+2q4+q5+2q6−2q7+O(q8)",
    "Level 11\nq - 2*q^2 - q^3 + 2*q^4 +\n    q^5 + 2*q^6 - 2*q^7 ...;",
    "? Ser(mfcoefs(f, 7))\n%2 = x - 2*x^2 - x^3 + 2*x^4 + x^5 + 2*x^6 - 2*x^7 + O(x^8)",
    "[q - 2*q**2 - q**3 + 2*q**4 + q**5 + 2*q**6 - 2*q**7 + O(q**8)]",
    "? mfcoefs(mfeigenbasis(mf)[1], 7)\n%3 = [0, 1, -2, -1, 2, 1, 2, -2]\n? ",
];

#[test]
fn every_q_expansion_gives_the_same_table() {
    for text in SERIES {
        assert_eq!(read(text, "level=11"), ELEVEN, "{text}");
    }
    assert_eq!(read(SERIES[0], "S=11"), ELEVEN);
}

#[test]
fn a_missing_term_is_zero_unless_dots_stand_for_it() {
    assert_eq!(read("q - 2*q^5 + O(q^8)", "level=32"), "3.1:0:3 5.1:-2:5 7.1:0:7");
    assert_eq!(read("q - 2*q^5 + O(q^7)", "level=32"), "3.1:0:3 5.1:-2:5");
    assert_eq!(
        read("q - 2*q^5 + ... + 6*q^13 + O(q^18)", "level=32"),
        "3.1:0:3 5.1:-2:5 13.1:6:13 17.1:0:17"
    );
}

#[test]
fn a_series_that_is_not_one_newform_is_refused() {
    let cases = [
        (SERIES[0], "", "give its level"),
        (r"q+\beta_{1}q^{2}+(1-\beta_{2})q^{3}+O(q^{4})", "level=41", "download the form"),
        (r"q-\beta q^{2}+O(q^{3})", "level=23;E=b^2-b-1", "download the form"),
        ("[q - q^2 + O(q^3), q + q^2 + O(q^3)]", "level=26", "more than one"),
        ("q - q^2 + O(q^3)\nq + q^2 + O(q^3)", "level=26", "more than one"),
        ("f = q - q^2 + ...\ng = q + q^2 + ...", "level=26", "more than one"),
        ("q - q^3 - 2*q^2", "level=11", "must rise"),
        ("1 + 24*q + 24*q^2", "level=2", "a_0"),
        ("q + a0*q^2 + O(q^3)", "level=23", "give that field's polynomial"),
        ("q + i*q^2 + O(q^3)", "level=23;E=b^2-2", "the field of i^2 + 1"),
        ("q + O(q^10000000000)", "level=11", "more than 1000000 terms"),
        ("[0, Mod(1, 8), Mod(3, 8)]", "level=11", "is a residue"),
        ("[0, Mod(1, y^2 - 2), Mod(y, y^2 - 3)]", "level=11", "several different fields"),
        ("[0, 1, Mod(y, y^2 - 2)]", "level=29;E=b^2-3", "were given as b^2 - 3"),
        ("[0, 1, Mod(y, y^3 - 2)]", "level=29", "neither totally real nor CM"),
    ];
    for (text, flags, cause) in cases {
        assert_refused(&read(text, flags), cause);
    }
}

#[test]
fn sage_names_its_generators() {
    let series = "q + a0*q^2 + (-2*a0 - 1)*q^3 + (-a0 - 1)*q^4 + 2*a0*q^5 + O(q^6)";
    assert_eq!(read(series, "level=23;E=b^2+b-1"), "3.1:-2*b - 1:3 5.1:2*b:5");
    let session = format!("{series}\nNumber Field in a0 with defining polynomial x^2 + x - 1");
    assert_eq!(read(&session, "level=23"), "3.1:-2*a0 - 1:3 5.1:2*a0:5");
    let twisted =
        "q + (-zeta6 - 1)*q^2 + (2*zeta6 - 2)*q^3 + zeta6*q^4 + (-2*zeta6 + 1)*q^5 + O(q^6)";
    assert_eq!(read(twisted, "level=13"), "3.1:2*zeta6 - 2:-3*zeta6 5.1:-2*zeta6 + 1:-5");
}

#[test]
fn the_lmfdb_runs_its_factors_together() {
    let sixth = r"q+(-1-\zeta_{6})q^{2}+(-2+2\zeta_{6})q^{3}+\zeta_{6}q^{4}+\cdots";
    assert_eq!(read(sixth, "level=13"), "3.1:2*zeta_6 - 2:-3*zeta_6");
    assert_eq!(read("q+(−1−ζ6)q2+(−2+2ζ6)q3+ζ6q4+O(q5)", "level=13"), "3.1:2*zeta6 - 2:-3*zeta6");
    let fourth = r"q+iq^{2}-iq^{3}-q^{4}+q^{6}+2iq^{7}+\cdots";
    assert_eq!(read(fourth, "level=50"), "3.1:-i:-3 7.1:2*i:-7");
    let powers = r"q+2^{4}q^{2}-2\cdot 3^{2}q^{3}+2^{8}q^{4}-5^{4}q^{5}+\cdots";
    assert_eq!(read(powers, "level=2;weight=10"), "3.1:-18:19683 5.1:-625:1953125");
    assert_eq!(read(r"q+\beta q^{3}+O(q^{4})", "level=23;E=beta^2-5"), "3.1:beta:3");
}

#[test]
fn a_classical_form_over_a_larger_field_is_its_base_change() {
    // Over Q(i), a_(p) = a_p² − 2p where p is inert.
    let lists = [
        "[0, 1, -2, -1, 2, 1, 2, -2]",
        "n,a_n\n1,1\n3,-1\n5,1\n7,-2",
        "{1: 1, 3: -1, 5: 1, 7: -2}",
    ];
    for text in SERIES.iter().chain(&lists) {
        let expected = "5.1:1:5 5.2:1:5 9.1:-5:9 49.1:-10:49";
        assert_eq!(read(text, "field=x^2+1;level=11"), expected, "{text}");
    }
    assert_eq!(read("3,2", "field=x^2+1;level=11"), "9.1:2:9");
    assert_eq!(s(&table(SERIES[0], "field=x^2-5;S=(11, a + 4)").unwrap()), "[4.1, 11.1, 11.2]");
    assert_eq!(read("q + i*q^2 - i*q^3 + O(q^4)", "level=50;field=x^2+1"), "9.1:5:9");

    let (k, control) = (given("field=x^3-2").field.unwrap(), Control::default());
    let mut form = table(APLIST, "field=x^3-2;ell=3").unwrap();
    let curve = Curve::parse(&k, "[0, -1, 1, 0, 0]").unwrap();
    let primes = form.known_primes().unwrap();
    assert!([1, 2, 3].iter().all(|&f| primes.iter().any(|prime| prime.residue_degree() == f)));
    for prime in primes {
        let value = form.frobenius(&prime, &control).unwrap().unwrap();
        assert_eq!(value.trace, curve.trace(&prime, &control).unwrap(), "{prime}");
    }
}

#[test]
fn further_rows_join_those_of_a_file() {
    assert_eq!(read(SERIES[0], "level=11;more=prime,trace\n13,4"), format!("{ELEVEN} 13.1:4:13"));
    assert_refused(&read(SERIES[0], "level=11;more=5,2"), "more, line 1: found a_5 = 2");
    assert_refused(&read(SERIES[0], "level=11;more=4,2"), "more: line 1: `4` is not a prime");
    assert!(read(SERIES[0], "level=11;field=x^2+1;more=13.2,4").contains(" 13.2:4:13 "));
    let twisted = "q + i*q^2 - i*q^3 + O(q^4)";
    assert!(read(twisted, "level=50;more=7,2*i").ends_with(" 7.1:2*i:-7"));
    assert_refused(&read(twisted, "level=50;field=x^2+1;more=13.1,4*i"), "give the determinant");
}

#[test]
fn a_tower_is_the_same_from_sage_and_from_gp() {
    let sage = "q + (y - zeta3 - 1)*q^2 + ((zeta3 + 1)*y + zeta3)*q^3 + O(q^4)\n\
                Number Field in y with defining polynomial x^2 - 2*zeta3 over its base field";
    let modulus = "y^2 + Mod(-2*t, t^2 + t + 1)";
    let gp =
        format!("x + Mod(y - t - 1, {modulus})*x^2 - Mod((-t - 1)*y - t, {modulus})*x^3 + O(x^4)");
    assert_eq!(read(sage, "level=35"), read(&gp, "level=35"));
    // With y² = 2t, a_3 = (t + 1)·y + t, and χ(3) = t².
    assert_eq!(read(sage, "level=35"), "3.1:1/2*y^3 + 1/2*y^2 + y:-3/2*y^2 - 3");
}

#[test]
fn mfcoefs_gives_the_eigenvalues_and_the_character_that_pari_has() {
    let (fixture, control) = (include_str!("../../../../fixtures/mfcoefs.tsv"), Control::default());
    for row in fixture.lines().filter(|line| !line.starts_with('#')) {
        let [level, weight, degree, coefficients, expected] =
            row.split('\t').collect::<Vec<_>>()[..]
        else {
            panic!("{row}")
        };
        let flags = format!("level={level};weight={weight}");
        let mut newform =
            table(coefficients, &flags).unwrap_or_else(|error| panic!("{flags}: {error}"));
        let e = newform.coefficients();
        assert_eq!(e.degree().to_string(), degree);
        assert_eq!(newform.warnings(), [], "{flags}");

        // The same list, under a level that hides no prime, gives a_2 and a_3.
        let mut all = table(&format!("{{\"an\": {coefficients}}}"), "S=101;weight=1").unwrap();
        let mut a =
            |p: &str| all.value(&all.field().prime(p).unwrap(), &control).unwrap().unwrap().trace;
        let mixer = a("2") + a("3") + Coefficient::from(9);
        let mut primes = newform.known_primes().unwrap();
        primes.retain(|prime| prime.norm().is_odd());
        let check = |prime: &bbgalois_nf::Prime| {
            let value = newform.value(prime, &control).unwrap().unwrap();
            let power: Int = prime.norm().pow(weight.parse::<u32>().unwrap() - 1);
            let symbol = value.determinant * Coefficient::from(power).inverse().unwrap();
            format!(
                "[{}, {}, {}]",
                prime.norm(),
                e.trace(&(value.trace * &mixer)),
                e.trace(&(symbol * &mixer))
            )
        };
        assert_eq!(
            format!("[{}]", primes.iter().map(check).collect::<Vec<_>>().join(", ")),
            expected,
            "{flags}"
        );
    }
}
