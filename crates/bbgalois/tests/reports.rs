//! A report stands alone: it says what it is about, and keeps a user's text as text.

mod common;

use bbgalois::*;
use common::*;

fn at(ell: u32) -> Options {
    let mut options = Options::default();
    options.ell = ell;
    options
}

fn about(subjects: impl IntoIterator<Item = Subject>) -> Context {
    let mut context = Context::default();
    context.subjects.extend(subjects);
    context
}

fn report(model: &str, ell: u32) -> String {
    let mut curve = curve("x", model).at(ell).unwrap();
    analyze(&mut curve, &at(ell)).unwrap().text_with(&about([Subject::curve(&curve)]))
}

/// The newform of level 65 over Q(√3), from PARI, with `root` for √3 in the field of `polynomial`.
fn form_65(polynomial: &str, root: &str) -> Table {
    let traces = [
        (-1, 1),
        (0, 2),
        (1, -3),
        (2, 0),
        (3, -1),
        (1, 3),
        (-2, -6),
        (-3, 5),
        (0, -4),
        (-2, 0),
        (3, 5),
        (0, 6),
        (-6, 0),
        (-7, -3),
        (6, 2),
        (-6, -4),
        (-1, 3),
        (0, -4),
        (6, 2),
        (0, -6),
        (4, -6),
        (0, 2),
    ];
    let (k, control, mut given) = (field("Q"), Control::default(), Given::default());
    let e = CoefficientField::parse(polynomial, &control).unwrap();
    (given.s, given.coefficients) = (primes(&k, "130"), Some(e.clone()));
    let good = k.primes().filter(|prime| !given.s.contains(prime));
    let value = |(m, n)| e.element(&format!("{m}*({root}) + {n}")).unwrap();
    Table::from_values(&given, good.zip(traces).map(|(p, a)| (p, value(a), None)), &control)
        .unwrap()
}

#[test]
fn a_curve_with_a_stem_of_two_edges() {
    let text = report("[1,1,1,-10,-10]", 2);
    assert_eq!(text.lines().filter(|line| line.trim() == "│").count(), 1);
    insta::assert_snapshot!(text);
}

#[test]
fn curves_at_3() {
    insta::assert_snapshot!(report("[0,-1,1,0,0]", 3) + "\n" + &report("[0,0,1,0,0]", 3));
}

#[test]
fn a_form_that_is_not_rational() {
    let analysis = analyze(&mut form_65("b^2 - 3", "b"), &at(2)).unwrap();
    let subject = Subject::described("the newform").called("65.2.a").with_implied_weight(2);
    insta::assert_snapshot!(analysis.latex_with(&about([subject])));
}

#[test]
fn the_determinant_taken_is_written_as_one_would_write_it() {
    let analysis = analyze(&mut curve("Qi", "[-1, 0]"), &at(2)).unwrap();
    for (weight, determinant) in
        [(1, "$1$"), (2, r"$N(\mathbf{p})$"), (12, r"$N(\mathbf{p})^{11}$")]
    {
        let context = about([Subject::described("a table").with_implied_weight(weight)]);
        let latex = analysis.latex_with(&context);
        assert!(
            latex.contains(&format!("taken to be {determinant}, as in weight {weight}")),
            "{latex}"
        );
        assert!(!latex.contains("^{1}"), "{latex}");
    }
}

#[test]
fn a_fraction_keeps_its_meaning_without_the_star() {
    let mut curve = curve("Qi", "[a/2, 1/4]");
    let latex = analyze(&mut curve, &at(2)).unwrap().latex_with(&about([Subject::curve(&curve)]));
    assert!(latex.contains(r"x^{3} + \frac{1}{2}ax + \frac{1}{4}$"), "{latex}");
}

#[test]
fn warnings_are_typeset_and_a_users_text_stays_text() {
    let analysis = analyze(&mut curve("x", "[-1, 0]"), &at(2)).unwrap();
    let mut context = about([Subject::described("a_p $5% & {é}\n\\x --w <b> 表")]);
    assert!(analysis.latex_with(&context).contains("otherwise unconditional"));
    context.warnings.push("Is $x$ right?".to_owned());

    let latex = analysis.latex_with(&context);
    assert!(latex.is_ascii() && !latex.contains("otherwise unconditional"));
    assert!(latex.contains(r"\emph{Warning.} Is \texttt{\char36}x\texttt{\char36} right?"));
    assert!(latex.contains(
        r"a\_p \texttt{\char36}5\% \& \{\'{e}\} \texttt{\char92}x -{}-w \texttt{\char60}b\texttt{\char62} [U+8868]"
    ));
    assert!(analysis.text_with(&context).starts_with("Warning. Is $x$ right?\n"));
    let markdown = analysis.markdown_with(&context);
    assert!(
        markdown.contains("a&#95;p <code>&#36;</code>5% &#38; {é}") && !markdown.contains("<b>")
    );
}

#[test]
fn a_proof_that_uses_the_graph_of_one_side() {
    let (mut left, mut right) = (curve("Qi", "[-1, 0]"), curve("Qi", "[-11, 14]"));
    let context = about([Subject::curve(&left), Subject::curve(&right)]);
    insta::assert_snapshot!(compare(&mut left, &mut right, &at(2)).unwrap().text_with(&context));
}

#[test]
fn a_plan_at_3_and_a_congruence() {
    let planned = plan(&mut curve("x", "[0,-1,1,0,0]").at(3).unwrap(), &at(3)).unwrap();
    let mut options = at(2);
    options.congruence = true;
    let differing =
        compare(&mut curve("x", "[-1, 0]"), &mut curve("x", "[-4, 0]"), &options).unwrap();
    insta::assert_snapshot!(planned.text() + "\n" + &differing.text());
}

#[test]
fn a_comparison_says_which_map_of_the_coefficients_it_used() {
    let text = |polynomial: &str, root: &str| {
        let result = compare(&mut form_65("b^2 - 3", "b"), &mut form_65(polynomial, root), &at(2));
        result.unwrap().text().split_whitespace().collect::<Vec<_>>().join(" ")
    };
    let (moved, conjugate) = (text("c^2 - 2*c - 2", "1 - c"), text("b^2 - 3", "-b"));
    assert!(moved.contains("sending their root of x^2 - 2*x - 2 to -b + 1"), "{moved}");
    assert!(
        conjugate.contains("are different") && conjugate.contains("x^2 - 3 to -b"),
        "{conjugate}"
    );
}

#[test]
fn the_many_values_of_a_proof_under_grh_are_not_listed() {
    let model = "[0, 0, 0, -5482707841/48, -244634179112639/864]";
    let analysis = analyze(&mut curve("x^2 - 84131656042917", model), &at(2)).unwrap();
    let (text, bound) = (analysis.text(), analysis.residual.unwrap().norm_bound.unwrap());
    assert!(analysis.values.len() > 1000 && text.lines().count() < 200, "{text}");
    assert!(text.contains(&bound.to_string()) && text.contains("GRH"));
}

/// The text of a report on one line.
fn flat(report: &impl Report) -> String {
    report.text().split_whitespace().collect::<Vec<_>>().join(" ")
}

/// A table may agree with a curve at all the primes of a proof, and have other traces in a larger
/// field. So whatever is claimed of every prime must name the field of all the values.
#[test]
fn every_claim_about_all_primes_states_the_field_of_all_the_values() {
    let states_it = |text: String, field: &str| {
        let hypothesis = format!(
            "continuous 2-dimensional representation, unramified outside S, with the values stated. \
             Every one of its traces and determinants lies in {field}, not only those that were read"
        );
        assert!(text.contains(&hypothesis), "{text}");
    };
    for (ell, field) in [(2, "ℚ_2"), (3, "ℚ_3")] {
        let (mut options, curve) = (at(ell), |model| curve("x", model).at(ell).unwrap());
        options.congruence = true;
        let analysis = flat(&analyze(&mut curve("[-1, 0]"), &options).unwrap());
        assert!(analysis.contains(&format!("ρ itself is defined over {field}")), "{analysis}");
        states_it(analysis, field);
        states_it(flat(&plan(&mut curve("[-1, 0]"), &options).unwrap()), field);
        let isomorphic = compare(&mut curve("[-1, 0]"), &mut curve("[4, 0]"), &options).unwrap();
        assert_eq!(isomorphic.verdict, Verdict::Isomorphic);
        states_it(flat(&isomorphic), field);
    }
    let form = || form_65("b^2 - 3", "b");
    states_it(flat(&analyze(&mut form(), &at(2)).unwrap()), "E_λ");
    let latex = analyze(&mut form(), &at(2)).unwrap().latex();
    assert!(latex.contains(r"lies in $E_{\lambda }$, not only those that were read"), "{latex}");

    // A congruence, proved from values that are known only modulo 4.
    let mut exact = curve("x", "[-1, 0]");
    let mut residues = table(&exact, &traces(&exact, 10), Some(2));
    let congruent = compare(&mut exact, &mut residues, &at(2)).unwrap();
    assert!(matches!(congruent.verdict, Verdict::Undetermined(_)));
    states_it(flat(&congruent), "ℚ_2");
}

#[test]
fn a_difference_rests_on_its_values_alone() {
    let result = compare(&mut curve("x", "[-1, 0]"), &mut curve("x", "[0,-1,1,0,0]"), &at(2));
    let text = flat(&result.unwrap());
    assert!(text.contains("Assumed. The values above are those of ρ and ρ′."), "{text}");
    assert!(!text.contains("not only those"), "{text}");
}

#[test]
fn each_image_cites_its_own_criterion() {
    for (model, ell, statement) in [
        ("[0,-1,1,0,0]", 2, "Theorem 5.3"),
        ("[0,-1,0,-2,1]", 2, "Theorem 5.4"),
        ("[-1, 0]", 2, "Theorem 5.8"),
        ("[0,-1,1,0,0]", 3, "Theorem 6.2"),
        ("[0,0,1,0,0]", 3, "Theorem 6.5"),
    ] {
        // A citation is never broken over two lines.
        let text = plan(&mut curve("x", model).at(ell).unwrap(), &at(ell)).unwrap().text();
        assert!(text.contains(&format!("[{statement} of bbgalois 0.")), "{text}");
        assert!(!text.contains(".md"), "{text}");
    }
    for (polynomial, model, statement) in
        [("Qi", "[-1, 0]", "Theorem 6.4"), ("x^2 - x + 1", "[0,0,1,0,0]", "Theorem 6.6")]
    {
        let text = flat(&plan(&mut curve(polynomial, model).at(3).unwrap(), &at(3)).unwrap());
        assert!(text.contains(&format!("[{statement} of bbgalois 0.")), "{text}");
    }
}
