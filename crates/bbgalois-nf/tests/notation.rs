//! What people write for fields, elements, ideals and S: read rightly, or refused with the reason.

use bbgalois_arith::Rng;
use bbgalois_nf::{Control, Error, NumberField};

fn field(text: &str) -> NumberField {
    NumberField::parse(text).unwrap_or_else(|error| panic!("{text}: {error}"))
}

fn set(k: &str, text: &str) -> Result<String, Error> {
    field(k).prime_set(&[text], &Control::default()).map(|primes| format!("{primes:?}"))
}

fn assert_refused<T: std::fmt::Debug>(text: &str, result: Result<T, Error>, causes: &[&str]) {
    let error = result.expect_err(text).to_string();
    assert!(causes.iter().all(|cause| error.contains(cause)), "{text}: {error}");
}

#[test]
fn fields_are_read_in_every_form() {
    let cases: [(&str, &[&str]); 14] = [
        (
            "x",
            &[
                "Q",
                "QQ",
                "ℚ",
                r"\Q",
                "Rationals()",
                "Rational Field",
                "1.1.1.1",
                "y",
                "Qsqrt4",
                "Qzeta2",
            ],
        ),
        (
            "x^2 + 1",
            &[
                "Qi",
                "Q(i)",
                "QQ[I]",
                "Qsqrt-1",
                "Qsqrt-4",
                "Qzeta4",
                "x²+1",
                "x^{2} + 1",
                "[1, 0, 1]",
                r"\(\Q(\sqrt{-1})\)",
                "K = Q(i)",
                "x^2 + 1 = 0",
                "Q[x]/(x^2+1)",
                "i^2+1",
                "x**2+1",
                "Number Field in i with defining polynomial x^2 + 1 with i = 1*I",
                "Quadratic Field with defining polynomial $.1^2 + 1 over the Rational Field",
            ],
        ),
        (
            "x^2 - x + 2",
            &["Q(sqrt(-7))", "Q(√−7)", "Qsqrt-7", "qroot-63", "quadpoly(-7)", "w = quadgen(-7)"],
        ),
        (
            "x^2 + 7",
            &[
                "QuadraticField(-7)",
                "K<s> := QuadraticField(-7);",
                "sage: K.<s> = QuadraticField(-7)",
            ],
        ),
        ("x^2 - x - 1", &["Qsqrt5", r"$\mathbb{Q}(\sqrt{5})$", "Q(φ)", "Qzeta5+", "[-1, -1, 1]"]),
        (
            "x^2 - x + 6",
            &[
                "R.<x> = PolynomialRing(QQ); K.<a> = NumberField(R([6, -1, 1]))",
                "R<x> := PolynomialRing(Rationals()); K<a> := NumberField(R![6, -1, 1]);",
                "x = polygen(QQ);  K.<a> = NumberField(x^2 - x + 6)  # the base field",
                "K = nfinit(Polrev([6, -1, 1]));",
                "gp: K = nfinit(Pol(Vecrev([6, -1, 1])))",
                "bnfinit(Pol([1, -1, 6]), 1)",
                "g = P([6, -1, 1])\nF = NumberField(g, \"a\")",
                "[\"6\", \"-1\", \"1\"]",
            ],
        ),
        ("3*x^2 + 2", &["[2, 0, 3]", "[2/3, 0, 1]"]),
        (
            "x^4 + x^3 + x^2 + x + 1",
            &["CyclotomicField(5)", "polcyclo(5)", "nfinit(polcyclo(5, 'y))"],
        ),
        // These are PARI's `polredabs`.
        ("x^4 - x^3 + x^2 - x + 1", &["Qzeta5", "Q(zeta_10)", "Q(ζ₅)", r"\Q(\zeta_{5})"]),
        ("x^8 - x^7 + x^5 - x^4 + x^3 - x + 1", &["Qzeta15", "Qzeta30"]),
        ("x^3 - x^2 - 2*x + 1", &["Qzeta7+", "Qzeta14plus", r"\Q(\zeta_{7})^+"]),
        ("x^4 - 4*x^2 + 2", &["Qzeta16+"]),
        ("x^3 - 2", &["Qcbrt2", r"\Q(\sqrt[3]{2})", "Q(∛2)"]),
        ("x^2 + 2", &["q^2 + 2", "Q^2 + 2"]),
    ];
    for (polynomial, texts) in cases {
        texts.iter().for_each(|text| assert_eq!(field(text).to_string(), polynomial, "{text}"));
    }
}

#[test]
fn no_typo_or_unknown_name_is_taken_for_q() {
    let cases: [(&str, &[&str]); 20] = [
        ("x2+1", &["`x2`", "would define Q"]),
        ("x3-x+1", &["write powers with `^`"]),
        ("i", &["would define Q"]),
        ("K", &["would define Q"]),
        ("Gaussian", &["would define Q"]),
        ("GF(5)", &["would define Q"]),
        ("sqrt(5)", &["square root"]),
        ("Qsqrt", &["not a name that is known"]),
        ("Q(sqrt(2), sqrt(3))", &["not a name that is known"]),
        (r"\Q(\sqrt[5]{2})", &["not a name that is known"]),
        ("Q(a)", &["not a name that is known"]),
        ("Q_2", &["would define Q"]),
        ("1e+5", &["floating-point"]),
        ("3.1.23.1", &["copy the defining polynomial"]),
        ("2.1.4.1", &["no field has the label"]),
        ("[1, -1, 6]", &["6*x^2 - x + 1", "x^2 - x + 6"]),
        ("K.<i> = QuadraticField(-1); L.<b> = K.extension(x^2 - 2)", &["could be that of"]),
        ("NumberField(x^2 + 1).galois_closure()", &["not a constructor"]),
        ("Qzeta101", &["degree is above"]),
        ("x^2 + 10^250 + 1", &["250 digits"]),
    ];
    cases.iter().for_each(|(text, causes)| assert_refused(text, NumberField::parse(text), causes));
}

#[test]
fn a_name_that_leaves_two_generators_is_doubted_where_one_is_used() {
    let doubt = field("Q(sqrt(-7))").doubt("y^2 + axy = x^3 + 1").unwrap();
    assert!(doubt.contains("x^2 - x + 2") && doubt.contains("x^2 + 7"));
    assert!(field("QuadraticField(8)").doubt("a").is_some());
    assert_eq!(field("Q(sqrt(-7))").doubt("[sqrt(-7), 1]"), None);
    for text in ["Qsqrt-7", "2.0.7.1", "Q(sqrt(-5))", r"\Q(\sqrt{-7})", "QuadraticField(-7)"] {
        assert_eq!(field(text).doubt("a"), None, "{text}");
    }
}

#[test]
fn elements_are_read_in_every_form() {
    let cases = [
        ("x^2 + 1", "-2^2", "-4"),
        ("x^2 + 1", "2^1/2", "1"),
        ("x^2 + 1", "2⁻¹·i³", "-1/2*a"),
        ("x^2 + 1", r"\frac{1}{2} a^{3} - \frac34", "-1/2*a - 3/4"),
        ("x^2 + 1", r"2\left(i + 1\right)", "2*a + 2"),
        ("x^2 + 1", "Mod(y + 1, y^2 + 1)/2 + Mod(3, y^2 + 1)", "1/2*a + 7/2"),
        ("x^2 + 1", "K([1, -2/3])", "-2/3*a + 1"),
        ("x^2 + 1", "K![1, 2] + K!3", "2*a + 4"),
        ("x^2 + 1", "Polrev([1, 2]) - Pol([1, 2]) + Pol(Vecrev([5]))", "a + 4"),
        ("x^2 - x - 1", r"3\phi - 1", "3*a - 1"),
        ("x^2 - x + 2", "(1 + sqrt(-7))/2", "a"),
        ("x^2 + 7", "√−28 + √9", "2*a + 3"),
        ("2*x^2 + 2*x - 1", "sqrt(3)", "2*a + 1"),
        ("Qzeta5", "zeta5", "a^2"),
        ("CyclotomicField(5)", r"\zeta_{5}", "a"),
        ("K.<b> = NumberField(x^2 + 3)", "b", "a"),
        ("NumberField(x^2 + 3, names='s')", "s", "a"),
        ("e^2 - 2", "2e+1", "2*a + 1"),
    ];
    for (k, text, value) in cases {
        assert_eq!(field(k).element(text).map(|x| x.to_string()), Ok(value.to_owned()), "{text}");
    }
}

#[test]
fn an_element_with_two_readings_is_refused_with_both() {
    let cases: [(&str, &[&str]); 15] = [
        ("1/2a", &["a/2", "1/(2a)"]),
        ("2^3^2", &["(x^m)^n", "x^(m^n)"]),
        ("2 3", &["one number", "product"]),
        ("a 2", &["power", "product"]),
        (r"2\frac{1}{2}", &["mixed number", "product"]),
        ("a + w", &["`a`", "`w`"]),
        ("1e3", &["floating-point"]),
        ("5.10", &["decimal"]),
        ("5^(1/2)", &["integer exponent"]),
        ("a2", &["`a2`"]),
        ("sqrt(2)", &["not in the field"]),
        ("Mod(2, 5)", &["modulus"]),
        ("Mod(x, x^2 + 2)", &["x^2 + 2", "x^2 + 1"]),
        ("K([1, 2, 3])", &["degree 2"]),
        ("OK![1, 2]", &["`OK`"]),
    ];
    let k = field("x^2 + 1");
    cases.iter().for_each(|(text, causes)| assert_refused(text, k.element(text), causes));
}

#[test]
fn ideals_are_read_in_every_form() {
    let (k, control) = (field("x^2 + 1"), Control::default());
    let primes = [
        "5.1 = (5, a + 2)",
        r"$\left(5, i + 2\right)$",
        "(i + 2,)",
        "Fractional ideal (a + 2)",
        "ZF.ideal((5, i + 2))",
        "K.ideal([5, i + 2])",
        "ideal<ZF | {5, i + 2}>",
        "[5, 5, w + 2]",
        r"\langle 5, a + 2 \rangle",
        "5 * 5.2^-1",
    ];
    primes
        .iter()
        .for_each(|text| assert_eq!(k.prime(text).map(|p| p.label()), Ok("5.1".into()), "{text}"));
    let products = [
        "(2, a + 1)^3 (5, a + 2)",
        "2.1^3*5.1",
        "2(2, a + 1)(2 + a)",
        "(2,a+1)³·(5,a+2)",
        "(-1) * (Fractional ideal (a + 1))^3 * (Fractional ideal (a + 2))",
    ];
    products.iter().for_each(|text| {
        assert_eq!(k.ideal(text, &control), k.ideal("2 + 6*a", &control), "{text}")
    });
    assert_refused("", k.prime("5.2 = (5, a + 2)"), &["different ideals"]);
    assert_refused("", k.ideal("1 + (5, a + 2)", &control), &["expected `)`"]);
    assert_refused("", k.ideal("(5.1^100000)^100000", &control), &["exponent"]);
}

#[test]
fn s_is_read_in_every_form() {
    let rational = [
        "2,3,5",
        "[2,3,5]",
        "2 3 5",
        "{2, 3, 5}",
        r"\{2,3,5\}",
        "2; 3; 5",
        "30",
        "2^3 * 3 * 5",
        "S = [2, 3, 5];",
        "[6, 5]",
        "[[2], [3, 5]]",
        "'2', '3', '5',",
        "(2)(3)(5)",
        "-1 2 3 5",
        "%3 = [2, 3, 5]",
    ];
    rational
        .iter()
        .for_each(|text| assert_eq!(set("x", text), Ok("[2.1, 3.1, 5.1]".into()), "{text}"));
    let gaussian = [
        ("[5, 5, a + 2]", "[5.1]"),
        ("[9, 3, 3]", "[9.1]"),
        ("[3, 7, a + 2]", "[5.1, 9.1, 49.1]"),
        ("[2, a + 2]", "[2.1, 5.1]"),
        ("2 a + 1", "[5.2]"),
        ("2a +1", "[5.2]"),
        ("2 1+a 5.2", "[2.1, 5.2]"),
        ("(2, a + 1) (5, a + 2)", "[2.1, 5.1]"),
        ("[Fractional ideal (a + 1), Fractional ideal (a + 2)]", "[2.1, 5.1]"),
        ("(3, 3), [[5, 5, a + 2]]", "[5.1, 9.1]"),
        ("{}", "[]"),
    ];
    gaussian
        .iter()
        .for_each(|(text, primes)| assert_eq!(set("Qi", text), Ok((*primes).into()), "{text}"));
}

#[test]
fn an_s_with_two_readings_is_refused_with_both() {
    let cases: [(&str, &str, &[&str]); 14] = [
        ("x", "(2,29)", &["unit ideal", "2,29"]),
        ("x", "3, (2, 29) * 5", &["unit ideal", "2,29"]),
        ("x", "(6, 10)", &["2.1", "6,10"]),
        ("x", "[2, 6, 10]", &["one ideal", "list"]),
        ("x", "2-7", &["range", "difference"]),
        ("x", "2 -3", &["list", "one element"]),
        ("x", "1,223", &["two numbers", "1223"]),
        ("x", "10 007", &["two numbers", "10007"]),
        ("x", "2, 3, oo", &["infinite places need not be listed"]),
        ("x", r"\{2, \infty\}", &["infinite places need not be listed"]),
        ("Qi", "(1 + a, 2 + a)", &["unit ideal", "list"]),
        ("Qi", "3 a+1", &["list", "one element"]),
        ("Qi", "[5, a + 2]", &["one ideal", "list"]),
        ("Qi", "[5, 5, a + 1]", &["the right polynomial"]),
    ];
    cases.iter().for_each(|(k, text, causes)| assert_refused(text, set(k, text), causes));
}

#[test]
fn scraps_of_every_notation_never_panic() {
    let tokens = [
        "Q", "x", "a", "2", "5.1", "0", "-", "*", "^", "(", ")", "[", "]", "{", "}", ",", ";", " ",
        "=", "\\", "\\frac", "√", "²", "_", "zeta", "Mod(", "K!", "Pol(", "ideal<", ">", "ideal(",
        "nfinit(", "é", "'", "/*", "$",
    ];
    let (mut rng, k, mut read) = (Rng::new(9), field("x^2 + 1"), 0);
    for _ in 0..30_000 {
        let text: String = (0..1 + rng.below(8)).map(|_| tokens[rng.below(tokens.len())]).collect();
        let control = Control::default().with_timeout(std::time::Duration::from_millis(20));
        let results =
            [NumberField::parse_with(&text, &control).err(), k.prime_set(&[&text], &control).err()];
        assert!(!results.iter().any(|error| matches!(error, Some(Error::Internal(_)))), "{text}");
        read += results.iter().filter(|error| error.is_none()).count();
    }
    assert!(read > 1000);
    for opening in ["(", "{", "[", "Mod(", "\\frac", "K(["] {
        let text = opening.repeat(20_000);
        assert!(k.element(&text).is_err() && k.prime_set(&[&text], &Control::default()).is_err());
    }
}
