//! A download from the LMFDB and a curve pasted from its page, with no other flag. The files here
//! have the layout of its downloads, and eigenvalues that PARI/GP computed from the curves.

mod common;

use common::*;

/// Over Q(√−23), of level norm 26.
const BIANCHI: &str = r#""""
  Data of a Bianchi modular form, for Sage.
"""

P = PolynomialRing(QQ, "x")
x = P.gen()
g = P([6, -1, 1])
F = NumberField(g, "a")
a = F.gen()
ZF = F.ring_of_integers()

NN = ZF.ideal((26, a + 4))

primes_array = [
(2,a-1),(2,a),(3,a-1),(3,a),(13,a-5),(13,a+4),(23,a+11),(5,),(29,a-11),(29,a+10),(31,a-8),(31,a+7),
(41,a-16),(41,a+15),(47,a-14),(47,a+13),(7,),(59,a-27),(59,a+26),(71,a-21),(71,a+20),(73,a-30),
(73,a+29),(101,a-25),(101,a+24)]
primes = [ZF.ideal(I) for I in primes_array]

heckePol = x
K = QQ
e = 1

hecke_eigenvalues_array = [0, -1, 1, -2, 5, 1, 6, -1, 0, -3, 5, -4, 9, 12, 6, 9, -4, -3, -3, -12, 3, 2, 2, 12, "not known"]
hecke_eigenvalues = {}
for i in range(len(hecke_eigenvalues_array)):
    hecke_eigenvalues[primes[i]] = hecke_eigenvalues_array[i]
"#;

/// Over Q(√5), of level norm 31.
const HILBERT: &str = r#"/*
  Data of a Hilbert modular form, for Magma.
*/

P<x> := PolynomialRing(Rationals());
g := P![-1, -1, 1];
F<w> := NumberField(g);
ZF := Integers(F);

NN := ideal<ZF | {31, 31, w + 12}>;

primesArray := [
[4, 2, 2], [5, 5, w + 2], [9, 3, 3], [11, 11, w - 4], [11, 11, w + 3], [19, 19, w - 5], [19, 19, w + 4],
[29, 29, w - 6], [29, 29, w + 5], [31, 31, w - 13], [31, 31, w + 12], [41, 41, w - 7], [41, 41, w + 6],
[49, 7, 7], [59, 59, w - 26], [59, 59, w + 25], [61, 61, w - 18], [61, 61, w + 17], [71, 71, w - 9],
[71, 71, w + 8], [79, 79, w - 30], [79, 79, w + 29], [89, 89, w - 10], [89, 89, w + 9],
[101, 101, w - 23], [101, 101, w + 22], [109, 109, w - 11], [109, 109, w + 10]];
primes := [ideal<ZF | {F!x : x in I}> : I in primesArray];

heckePol := x;
K := Rationals(); e := 1;

heckeEigenvaluesArray := [-3, -2, 2, -4, 4, 4, -4, -2, -2, 8, -1, -6, -6, 2, -4, 12, -2, 6, -8, 0, 16, 0, 10, -6, -10, 6, -10, 6];
heckeEigenvalues := AssociativeArray();
"#;

fn verdict(download: &str, curve: &str) -> String {
    let result = feed(&["compare", "--table", "-", "--curve", curve, "--json"], download).json(0);
    assert_eq!(result["warnings"], serde_json::json!([]), "{curve}");
    result["verdict"].as_str().unwrap().to_owned()
}

#[test]
fn a_bianchi_form_and_its_curve() {
    let curves = [
        r"{y}^2+\left(a+1\right){x}{y}+{y}={x}^{3}+\left(4a+4\right){x}+a-30",
        "y^2+(a+1)xy+y=x^3+(4a+4)x+a−30",
        "E = EllipticCurve([K([1,1]),K([0,0]),K([1,0]),K([4,4]),K([-30,1])])",
        "E := EllipticCurve([K![1,1],K![0,0],K![1,0],K![4,4],K![-30,1]]);",
        "K = nfinit(Polrev([6, -1, 1]));\nE = ellinit([Polrev([1,1]),Polrev([0,0]),Polrev([1,0]),Polrev([4,4]),Polrev([-30,1])], K);",
    ];
    for curve in curves {
        assert_eq!(verdict(BIANCHI, curve), "isomorphic", "{curve}");
    }
    assert_eq!(verdict(BIANCHI, "[2-a, 0, 1, 8-4*a, -29-a]"), "different");
}

#[test]
fn a_hilbert_form_and_its_curve() {
    let curves = [
        r"{y}^2+{x}{y}+\phi{y}={x}^{3}+\left(\phi+1\right){x}^{2}+\phi{x}",
        "y^2+xy+φy=x^3+(φ+1)x^2+φx",
        "R.<x> = PolynomialRing(QQ); K.<a> = NumberField(R([-1, -1, 1]))\nE = EllipticCurve([K([1,0]),K([1,1]),K([0,1]),K([0,1]),K([0,0])])",
    ];
    for curve in curves {
        assert_eq!(verdict(HILBERT, curve), "isomorphic", "{curve}");
    }
    assert_eq!(verdict(HILBERT, "[1, 2-a, 1-a, 1-a, 0]"), "different");
}

#[test]
fn a_curve_over_another_field_is_refused() {
    let curve = "K.<a> = NumberField(x^2 + 1); E = EllipticCurve([K([1,1]), K([0,1])])";
    for args in [["--table", "-", "--curve", curve], ["--curve", curve, "--table", "-"]] {
        feed(&[&["compare"], &args[..]].concat(), BIANCHI).assert_fails(1, "x^2 + 1");
    }
}

#[test]
fn a_classical_form_is_compared_over_a_larger_field() {
    let series =
        "q - 2q^2 - q^3 + 2q^4 + q^5 + 2q^6 - 2q^7 - 2q^9 - 2q^10 + q^11 - 2q^12 + 4q^13 + ...";
    let verdict = |curve: &str, status| {
        let args = [
            "compare", "--table", "-", "--level", "11", "--field", "Qi", "--curve", curve, "--json",
        ];
        feed(&args, series).json(status)["verdict"].as_str().map(str::to_owned)
    };
    // The curve of conductor 11 agrees as far as the series goes, and its twist by −11 does not.
    assert_ne!(verdict("[0, -1, 1, 0, 0]", 3).as_deref(), Some("different"));
    assert_eq!(verdict("[0, -1, 1, -40, -221]", 0).as_deref(), Some("different"));
}

#[test]
fn a_label_in_s_that_the_lmfdb_may_give_to_another_ideal_is_doubted() {
    let warnings = |s: &str| {
        let result = feed(&["primes", "--field", "2.2.5.1", "-S", s, "--json"], "").json(0);
        result["warnings"].to_string()
    };
    assert!(warnings("4.1, 55.1").contains("55.1 = (5, a + 2)*(11, a + 3)"));
    assert_eq!([warnings("4.1, 5.1"), warnings("(w + 7)")], ["[]", "[]"]);
}
