//! Curves as people paste them, and files of curves.

use bbgalois_nf::{Control, NumberField};
use bbgalois_sources::{Curve, CurveEntry};

fn read(field: &str, text: &str) -> String {
    let coefficients = Curve::read_coefficients(&field.parse().unwrap(), text);
    coefficients.map_or_else(|error| error.to_string(), |list| format!("{list:?}"))
}

fn entries(field: &str, file: &str) -> Result<Vec<String>, String> {
    let entries =
        CurveEntry::read_all(file.as_bytes(), &field.parse().unwrap(), &Control::default());
    let show =
        |entry: &CurveEntry| format!("{} {} {:?}", entry.id, entry.field, entry.coefficients);
    Ok(entries.map_err(|error| error.to_string())?.iter().map(show).collect())
}

#[test]
fn a_rational_curve_is_read_in_every_form() {
    let texts = [
        "(0, -1, 1, -10, -20)",
        "y^2 + y = x^3 - x^2 - 10*x - 20",
        "y² + y = x³ − x² − 10x − 20",
        r"\(y^2+y=x^3-x^2-10x-20\)",
        "E: Y^2 + Y == X**3 - X**2 - 10*X - 20.",
        "x^3 - x^2 - 10x - 20 = y(y + 1)",
        "y^2z+yz^2=x^3-x^2z-10xz^2-20z^3",
        "EllipticCurve([0,-1,1,-10,-20])",
        "sage: E = EllipticCurve(QQ, [0, -1, 1, -10, -20])\nsage: E.conductor()",
        "E := EllipticCurve([Rationals() | 0, -1, 1, -10, -20]);",
        "EllipticCurve(y^2 + y - x^3 + x^2 + 10*x + 20)",
        "\\\\ the curve\nv = [0,-1,1,-10,-20]; E = ellinit(v);",
        "%2 = [0, -1, 1, -10, -20]",
        "Elliptic Curve defined by y^2 + y = x^3 - x^2 - 10*x - 20 over Rational Field",
        "11 a 1 [0,-1,1,-10,-20] 0 5",
    ];
    for (text, field) in texts.iter().flat_map(|text| [(text, "x"), (text, "x^2 + 1")]) {
        assert_eq!(read(field, text), "[0, -1, 1, -10, -20]", "{text}");
        assert_eq!(Curve::field_named_in(text, &Control::default()), Ok(None), "{text}");
    }
    assert_eq!(read("x", "y^2 = 4x^3 - 4x + 1"), "[0, 0, 0, -16, 16]");
    assert_eq!(read("x", "-y^2 + xy + y = x^3 + x^2 + x + 1"), "[-1, -1, 1, 1, -1]");
}

#[test]
fn a_curve_over_a_field_is_read_in_every_form() {
    let silent = [
        r"y^2+\left(a+1\right)xy+ay=x^3+\left(4a+4\right)x+a-30",
        r"${y}^2+\left(w+1\right){x}{y}+w{y}={x}^{3}+\left(4 w + 4\right){x}+w-30$",
        r"\bigl[a + 1\), \(0\), \(a\), \(4 a + 4\), \(a - 30\bigr]",
        "E = EllipticCurve([K([1,1]),K([0,0]),K([0,1]),K([4,4]),K([-30,1])])",
        "E := EllipticCurve([K![1,1],K![0,0],K![0,1],K![4,4],K![-30,1]]);",
        "E = ellinit([Polrev([1,1]),Polrev([0,0]),Polrev([0,1]),Polrev([4,4]),Polrev([-30,1])], K);",
        "E := ChangeRing(EllipticCurve([a + 1, 0, a, 4*a + 4, a - 30]),K);",
        "1,1;0,0;0,1;4,4;-30,1",
        "[[1,1],[0,0],[0,1],[4,4],[-30,1]]",
    ];
    let naming = [
        "R.<x> = PolynomialRing(QQ); K.<b> = NumberField(R([6, -1, 1]))\nE = EllipticCurve(K, [b+1, 0, b, 4*b+4, b-30])",
        "K = nfinit(Polrev([6, -1, 1]));\nE = ellinit([x + 1, 0, x, 4*x + 4, x - 30], K);\nE.disc",
        "[Mod(y + 1, y^2 - y + 6), 0, Mod(y, y^2 - y + 6), Mod(4*y + 4, y^2 - y + 6), Mod(y - 30, y^2 - y + 6)]",
        "Elliptic Curve defined by y^2 + (s+1)*x*y + s*y = x^3 + (4*s+4)*x + (s-30) over Number Field in s with defining polynomial x^2 - x + 6",
        "2.0.23.1 1.1 a 1 (1) 1 1,1;0,0;0,1;4,4;-30,1 0,0",
        "2.0.23.1 [1,0,1] a 1 [1,0,1] 1 1,1 0,0 0,1 4,4 -30,1 0 0",
    ];
    let k = NumberField::parse("x^2 - x + 6").unwrap();
    for text in silent.iter().chain(&naming) {
        assert_eq!(read("x^2 - x + 6", text), "[a + 1, 0, a, 4*a + 4, a - 30]", "{text}");
        let named = Curve::field_named_in(text, &Control::default());
        assert_eq!(named, Ok(naming.contains(text).then(|| k.clone())), "{text}");
        assert!(!read("x", text).starts_with('['), "{text}");
    }
    naming
        .iter()
        .for_each(|text| assert!(read("x^2 + 23", text).contains("x^2 - x + 6"), "{text}"));
    assert_eq!(read("Qsqrt5", r"{y}^2+\phi{x}{y}=x^3-\phi x"), "[a, 0, 0, -a, 0]");
    assert_eq!(read("Qi", "y^2 + ixy = x^3 - 2ix^2 + i"), "[a, -2*a, 0, 0, a]");
}

#[test]
fn a_list_of_any_length_is_read_and_only_the_constructor_counts_it() {
    assert_eq!(
        [read("x", "[]"), read("x", "(5)"), read("x", "[1, 2, 3]")],
        ["[]", "[5]", "[1, 2, 3]"]
    );
}

#[test]
fn a_printed_equation_reads_back() {
    let k = NumberField::parse("x^3 - 2").unwrap();
    for text in
        ["[1, -1, a, -a^2 + 1, -a - 1]", "[-a/2, 3*a + 1, -1, -7/3, a^2 - a]", "[0, 0, 0, 1, 0]"]
    {
        let curve = Curve::parse(&k, text).unwrap();
        assert_eq!(Curve::read_coefficients(&k, &curve.equation()).unwrap(), curve.coefficients());
    }
}

#[test]
fn what_could_be_another_curve_is_refused() {
    let cases = [
        ("11a1", "copy the Weierstrass equation"),
        ("2.0.4.1-65.2-a1", "copy the Weierstrass equation"),
        ("EllipticCurve('11.a1')", "copy the Weierstrass equation"),
        ("y^2 = x^4 + 1", "degree 3"),
        ("y^2 = x^2 + 1", "not a Weierstrass equation"),
        ("y^2 + x^2y = x^3 + 1", "not a Weierstrass equation"),
        ("y^2 = x^3 + z", "not a Weierstrass equation"),
        ("y2 = x3 + 1", "power or a product"),
        ("y^2 = x^3 + 1/2x", "multiply or divide"),
        ("y^2 = x^3 + ax + b", "`b`"),
        ("[-13,392, -1,180,432]", "thousands"),
        ("[a, t]", "both `a` and `t`"),
        ("EllipticCurve([1, 2]).quadratic_twist(5)", "not a plain constructor"),
        ("QuadraticTwist(EllipticCurve([1, 2]), 5)", "not a plain constructor"),
        ("E = EllipticCurve([1, 2]); F = E.quadratic_twist(5)", "could be that of"),
        ("E = ellinit([1, 2]); F = ellinit([1, 3])", "could be that of"),
        ("a = 5; E = EllipticCurve([a, 2])", "the generator or `5`"),
        ("EllipticCurve(GF(5), [1, 2])", "the curve's field"),
        ("K = GF(5); E = EllipticCurve(K, [1, 2])", "GF(5)"),
        ("EllipticCurve([GF(5) | 1, 2])", "the curve's field"),
        ("ellinit([1, 2], 5)", "the curve's field"),
        ("ellinit([1, 2] * Mod(1, 5))", "constant"),
        ("[[1, 1]~, 0]", "found '['"),
        ("3.1.23.1 89.1 a 1 (w) 89 1,1,0;0,0,0;0,1,0;0,0,0;1,0,0", "copy the defining polynomial"),
    ];
    for (text, cause) in cases {
        assert!(read("x^2 + 1", text).contains(cause), "{text}: {}", read("x^2 + 1", text));
    }
}

#[test]
fn a_file_gives_each_curve_its_id_and_field() {
    let file = "My curves\r\n# a comment\r\n11 a 3 [0,-1,1,0,0] 0 5\r\n\r\n[1, a]\r\nfirst: y^2 = x^3 + 2\r\n\
        2 y^2 = x^3 + 4\r\n37.a1,\"[0,0,1,-1,0]\"\r\n[\"2.2.5.1-31.1-a1\", 31, [[1,0],[1,1],[0,1],[0,1],[0,0]]],\r\n\
        2.0.3.1 [1,0,1] b 2 [1,0,1] 1 0,0 0,0 1,0 0,1 0,0 0 0\r\nE7 ellinit([0, 7])\r\n";
    let expected = [
        "11a3 x^2 + 1 [0, -1, 1, 0, 0]",
        "5 x^2 + 1 [1, a]",
        "first x^2 + 1 [0, 0, 0, 0, 2]",
        "7 x^2 + 1 [0, 0, 0, 0, 1/2]",
        "37.a1 x^2 + 1 [0, 0, 1, -1, 0]",
        "2.2.5.1-31.1-a1 x^2 - x - 1 [1, a + 1, a, a, 0]",
        "2.0.3.1-1.0.1-b2 x^2 - x + 1 [0, 0, 1, a, 0]",
        "E7 x^2 + 1 [0, 7]",
    ];
    assert_eq!(entries("x^2 + 1", file).unwrap(), expected);
    assert!(entries("x", "[1, 2]\n[1, 2, 3]\n").unwrap_err().starts_with("line 2: a curve has 5"));
    assert_eq!(entries("x", "sep=;\n\"[0,0,1,-1,0]\";37a1").unwrap(), ["37a1 x [0, 0, 1, -1, 0]"]);
    assert!(entries("x", "# nothing\n").unwrap_err().contains("no curve"));
}

#[test]
fn a_cubic_field_must_be_given_and_fit_its_lines() {
    // PARI gives this curve a conductor of norm 137054581.
    let line = "3.1.23.1 137054581.1 a 1 (w) 137054581 1,1,0; 0,0,0; 0,1,0; 0,0,0; 1,0,0";
    assert!(entries("x^3 - x^2 + 1", line).unwrap()[0].ends_with("[a + 1, 0, a, 0, 1]"));
    assert!(entries("x^3 - x + 1", line).unwrap_err().contains("no conductor of norm"));
    assert!(entries("x^3 - 2", line).unwrap_err().contains("3.1.23.1"));
}

#[test]
fn a_name_is_kept_whole() {
    let names = ["Curve 1", "E'", "E''", "X_0(11)", "Curve #2", "courbe de Frey (modifiée)"];
    let curves = ["[0,-1,1,0,0]", "y^2 + y = x^3 - x^2", "EllipticCurve([0,-1,1,0,0])"];
    for (name, curve) in names.iter().flat_map(|name| curves.map(|curve| (name, curve))) {
        let lines = [
            format!("{name}: {curve}"),
            format!("{name}\t{curve}"),
            format!("{name} {curve}"),
            format!("\"{name}\",\"{curve}\""),
            format!("{name}: {curve}").replace('é', "e\u{301}"),
        ];
        for line in lines {
            assert_eq!(
                entries("x", &line),
                Ok(vec![format!("{name} x [0, -1, 1, 0, 0]")]),
                "{line}"
            );
        }
    }
    assert_eq!(
        entries("x", "LMFDB:27.a4: y^2 + y = x^3").unwrap(),
        ["LMFDB:27.a4 x [0, 0, 1, 0, 0]"]
    );
    assert_eq!(entries("x", "E: 2 y^2 = x^3 + 4").unwrap(), ["E x [0, 0, 0, 0, 1/2]"]);
    assert!(entries("x", "E, 2 y^2 = x^3 + 4").is_err());
    assert_eq!(read("x", "X_0(11): y^2 + y = x^3 - x^2"), "[0, -1, 1, 0, 0]");
}

#[test]
fn columns_and_lists_give_the_same_curves() {
    let named = [
        "label,a1,a2,a3,a4,a6\n11a3,0,-1,1,0,0\n37a1,0,0,1,-1,0",
        "My curves\nN;$a_6$;a_4;a_3;a_2;a_1;Name\n11;0;0;1;-1;0;11a3\n37;0;-1;1;0;0;37a1;",
        "11a3 0 -1 1 0 0\n37a1 0 0 1 -1 0",
        "11,a,3,\"[0,-1,1,0,0]\",0\n37,a,1,[0,0,1,-1,0],1",
        "data := [\n[\"11a3\", 11, [0,-1,1,0,0]],\n[\"37a1\", 37, [0,0,1,-1,0]]\n];",
        "{\"11a3\": [0,-1,1,0,0], \"37a1\": [0,0,1,-1,0]}",
    ];
    for file in named {
        let expected = ["11a3 x [0, -1, 1, 0, 0]", "37a1 x [0, 0, 1, -1, 0]"];
        assert_eq!(entries("x", file), Ok(expected.map(str::to_owned).to_vec()), "{file}");
    }
    let numbered = [
        "[[0,-1,1,0,0], [0,0,1,-1,0]]",
        "curves = [[0,-1,1,0,0],\n [0,0,1,-1,0]]",
        "[(0,-1,1,0,0), (0,0,1,-1,0)]",
        "0,-1,1,0,0\n0,0,1,-1,0",
        "[\n [0,-1,\n1,0,0],\n [0,0,1,-1,0]\n]",
        "Elliptic Curve defined by y^2 + y = x^3 - x^2 over Rational Field\ny^2 + y = x^3 - x",
    ];
    for file in numbered {
        let expected = ["1 x [0, -1, 1, 0, 0]", "2 x [0, 0, 1, -1, 0]"];
        assert_eq!(entries("x", file), Ok(expected.map(str::to_owned).to_vec()), "{file}");
    }
    let gaps = "name\ta4\ta6\trank\n\t1.0\t2\t0\nE; F\t3\t4\t";
    assert_eq!(entries("x", gaps).unwrap(), ["2 x [1, 2]", "E; F x [3, 4]"]);
    let columns = "field,label,a4,a6\n2.0.4.1,E,i + 1,\"[0, 2]\"";
    assert_eq!(entries("x", columns).unwrap(), ["E x^2 + 1 [a + 1, 2*a]"]);

    // Vectors that fit the field are one curve.
    assert_eq!(entries("x^2 + 1", "[[1,1], [0,2]]").unwrap(), ["1 x^2 + 1 [a + 1, 2*a]"]);
    assert_eq!(entries("x", "[[1,1], [0,2]]").unwrap(), ["1 x [1, 1]", "2 x [0, 2]"]);
    let refused = [
        ("[[1,1],[0,1],[0,1],[4,4],[-30,1]]", "is the field missing?"),
        ("a4;a6\n1,234;5,678,900", "line 2"),
        ("a4,a6\n1,123456789012345000", "a spreadsheet has rounded"),
        ("a4,a6\n(1),2", "negative as a spreadsheet shows it"),
        ("name a4 a6 rank\n1 2 0", "there are 3 cells"),
        ("name,a4,a6\nE,1,234,5", "there are 4 cells"),
        ("name,a4,a6\nE,,5", "column 2: expected one coefficient"),
    ];
    for (file, cause) in refused {
        assert!(entries("x", file).unwrap_err().contains(cause), "{file}");
    }
}

#[test]
fn the_code_for_a_curve_may_construct_it_twice() {
    let downloads = [
        "# SageMath code for working with elliptic curve 11.a3\n\n# Define the curve: \n\
         E = EllipticCurve([0, -1, 1, 0, 0])\n\n# Twists: \nr = E.rank();\n\
         E = EllipticCurve([0, -1, 1, 0, 0]); r = E.rank(); assert r == 0; print(\"sha: \" + str(r))\n",
        "// Magma code for working with elliptic curve 11.a3\n\nE := EllipticCurve([0, -1, 1, 0, 0]);\n\
         /* again */\nE := EllipticCurve([0, -1, 1, 0, 0]); t := #TorsionSubgroup(E);\n",
    ];
    for download in downloads {
        assert_eq!(read("x", download), "[0, -1, 1, 0, 0]");
        assert_eq!(entries("x", download).unwrap(), ["11.a3 x [0, -1, 1, 0, 0]"]);
        assert!(read("x", &download.replacen("-1", "1", 1)).contains("could be that of"));
    }
}

#[test]
fn an_error_is_placed_in_the_curve_or_the_file() {
    let k = NumberField::parse("x^2 + 1").unwrap();
    let error = Curve::read_coefficients(&k, "[0, a, 1, 2*b + 1, 0]").unwrap_err();
    assert_eq!(error.place().unwrap().to_string(), "1 | [0, a, 1, 2*b + 1, 0]\n  |             ^");
    let file = "[0, 1]\nE: y² = x³ + c·x".as_bytes();
    let error = CurveEntry::read_all(file, &k, &Control::default()).unwrap_err();
    assert_eq!(error.place().map(|place| (place.line, place.column)), Some((2, 14)));
}

#[test]
fn a_damaged_file_of_curves_is_read_or_refused() {
    let files = [
        "Curves\nlabel,a1,a2,a3,a4,a6\n\"é, 1\",0,-1,1,0,0\n37a1,0,0,1,-1,0",
        "data = [\n[\"11a3\", 11, [0,-1,1,0,0]],\n{E': (0,1)}]\nE 7: y² = x³ + 2 # CM",
        "11 a 3 [0,-1,1,0,0] 0 5\n2.0.4.1 1.1 a 1 (1) 1 1,1;0,0;0,1;4,4;-30,1\n[[1,2],[3,4]]",
    ];
    let noise: Vec<char> = "019,;:=|\t\n \"'([{}])-^#ayé\u{301}".chars().collect();
    let (mut rng, mut outcomes) = (bbgalois_arith::Rng::new(5), [0, 0]);
    for _ in 0..2000 {
        let mut text: Vec<char> = files[rng.below(files.len())].chars().collect();
        for _ in 0..1 + rng.below(3) {
            let at = rng.below(text.len());
            text.splice(at..at + rng.below(2), [noise[rng.below(noise.len())]]);
        }
        outcomes[usize::from(entries("x", &String::from_iter(text)).is_ok())] += 1;
    }
    assert!(outcomes.iter().all(|&count| count > 100), "{outcomes:?}");
}
