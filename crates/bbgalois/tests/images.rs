//! Large images, on forms and curves whose exceptional primes are known.

use bbgalois::images::{ImageAt, Images, Subgroup, images};
use bbgalois::{
    BlackBox, Coefficient, CoefficientField, Context, Control, Conventions, Curve, Function, Given,
    Int, NumberField, Options, Prime, Report, Subject, Supplied, Table,
};

/// The forms of level 1 are computed up to this power of q.
const TERMS: usize = 200;

type Series = Vec<Int>;

fn times(f: &Series, g: &Series) -> Series {
    (0..TERMS).map(|n| (0..=n).fold(Int::ZERO, |sum, i| sum + &f[i] * &g[n - i])).collect()
}

/// Δ·E4^a·E6^b.
fn cusp_form(a: usize, b: usize) -> Series {
    let eisenstein = |k: u32, factor: i64| -> Series {
        let sigma = |n: usize| {
            (1..=n)
                .filter(|d| n.is_multiple_of(*d))
                .fold(Int::ZERO, |sum, d| sum + Int::from(d).pow(k - 1))
        };
        (0..TERMS).map(|n| if n == 0 { Int::ONE } else { sigma(n) * factor }).collect()
    };
    let (e4, e6) = (eisenstein(4, 240), eisenstein(6, -504));
    let (cube, square) = (times(&times(&e4, &e4), &e4), times(&e6, &e6));
    let delta: Series = cube.iter().zip(&square).map(|(x, y)| (x - y) / 1728).collect();
    [vec![&e4; a], vec![&e6; b]].concat().into_iter().fold(delta, |f, g| times(&f, g))
}

fn level_one(weight: u32, field: &CoefficientField, a: impl Fn(usize) -> Coefficient) -> Table {
    let mut given = Given::default();
    (given.conventions, given.coefficients) =
        (Conventions::new(Some(weight), None), Some(field.clone()));
    let k = NumberField::rationals();
    let row = |p: Prime| (p.clone(), a(p.norm().to_u64().unwrap() as usize), None);
    let mut table =
        Table::from_values(&given, k.primes_up_to(TERMS as u64 - 1).map(row), &Control::default())
            .unwrap();
    table.forget_ell();
    table
}

fn of_curve(field: &str, curve: &str, up_to: u32) -> Images {
    let curve = Curve::parse(&NumberField::parse(field).unwrap(), curve).unwrap();
    images(&mut curve.system(), up_to, &Options::default()).unwrap()
}

fn exceptional(found: &Images) -> Vec<u32> {
    found.images.iter().filter(|image| !image.is_large()).map(|image| image.lambda.ell()).collect()
}

fn at(found: &Images, ell: u32) -> &ImageAt {
    found.images.iter().find(|image| image.lambda.ell() == ell).unwrap()
}

/// Swinnerton-Dyer's table, in *On ℓ-adic representations and congruences for coefficients of modular forms*.
#[test]
fn the_forms_of_level_1_have_their_exceptional_primes() {
    let table: [(u32, (usize, usize), &[u32]); 6] = [
        (12, (0, 0), &[2, 3, 5, 7, 23, 691]),
        (16, (1, 0), &[2, 3, 5, 7, 11, 31, 59, 3617]),
        (18, (0, 1), &[2, 3, 5, 7, 11, 13]),
        (20, (2, 0), &[2, 3, 5, 7, 11, 13, 283, 617]),
        (22, (1, 1), &[2, 3, 5, 7, 13, 17, 131, 593]),
        (26, (2, 1), &[2, 3, 5, 7, 11, 17, 19]),
    ];
    let options = Options::default();
    for (weight, (a, b), expected) in table {
        let form = cusp_form(a, b);
        let mut form =
            level_one(weight, &CoefficientField::rationals(), |p| form[p].clone().into());
        let found = images(&mut form, 4000, &options).unwrap();
        assert_eq!(
            (found.images.len(), &exceptional(&found)[..]),
            (550, expected),
            "weight {weight}"
        );
        assert!(found.assumes.is_empty());
        if weight == 16 {
            assert_eq!(at(&found, 59).left, [Subgroup::S4]);
            assert_eq!(at(&found, 3617).left, [Subgroup::Reducible]);
            assert_eq!(at(&found, 31).discriminants[0].to_string(), "-31");
        }
    }
}

/// The eigenform of weight 24 is Δ·E4³ + (12·√144169 − 156)·Δ². It is dihedral at 47, and 103 divides
/// the numerator of B₂₄. Scaling the generator puts 2, 29, 31 and 47 into the index.
#[test]
fn the_form_of_weight_24_has_the_same_images_in_any_generator() {
    let (first, delta) = (cusp_form(3, 0), cusp_form(0, 0));
    let second = times(&delta, &delta);
    let rows = |scale: i64| {
        let field =
            CoefficientField::parse(&format!("b^2 - {scale}^2*144169"), &Control::default())
                .unwrap();
        let c = field.element(&format!("12*b/{scale} - 156")).unwrap();
        let a = |p: usize| {
            Coefficient::from(first[p].clone()) + &c * Coefficient::from(second[p].clone())
        };
        let found = images(&mut level_one(24, &field, a), 200, &Options::default()).unwrap();
        let mut rows: Vec<(u32, Int, bool)> = found
            .images
            .iter()
            .map(|image| (image.lambda.ell(), image.q().clone(), image.is_large()))
            .collect();
        rows.sort();
        rows
    };
    let plain = rows(1);
    let open: Vec<(u32, Int)> =
        plain.iter().filter(|row| row.0 > 23 && !row.2).map(|row| (row.0, row.1.clone())).collect();
    assert_eq!(open, [(47, (47 * 47).into()), (103, 103.into())]);
    assert_eq!(rows(2 * 29 * 31 * 47), plain);
}

#[test]
fn curves_with_small_images_are_not_called_large() {
    let cases: [(&str, u32, Subgroup); 5] = [
        ("[0,-1,1,-10,-20]", 5, Subgroup::Reducible),
        ("[1,1,1,-8,6]", 37, Subgroup::Reducible),
        // The curves 324b1, 608b1 and 2450i1.
        ("[0,0,0,9,-18]", 5, Subgroup::S4),
        ("[0,0,0,-56,4848]", 5, Subgroup::Dihedral),
        ("[1,-1,0,-107,-379]", 7, Subgroup::Dihedral),
    ];
    for (curve, ell, subgroup) in cases {
        let found = of_curve("x", curve, 50);
        assert!(at(&found, ell).left.contains(&subgroup), "{curve}: {:?}", at(&found, ell).left);
        assert_eq!(
            exceptional(&found).into_iter().filter(|&other| other > 3).collect::<Vec<_>>(),
            [ell]
        );
    }
}

#[test]
fn a_curve_with_cm_is_never_large() {
    for (field, curve) in
        [("x", "[-1,0]"), ("x", "[0,0,1,0,0]"), ("x^2+1", "[a,0]"), ("x^2-x-1", "[0,-1,1,-7,10]")]
    {
        let found = of_curve(field, curve, 60);
        assert!(
            found.images.iter().all(|image| image.lambda.ell() < 3 || !image.is_large()),
            "{curve}"
        );
    }
    assert_eq!(at(&of_curve("x", "[-1,0]", 13), 13).discriminants[0].to_string(), "-1");
}

#[test]
fn square_determinants_leave_5_and_7_open() {
    assert_eq!(at(&of_curve("x^2-x-1", "[0,0,1,-1,0]", 7), 5).left, [Subgroup::A4, Subgroup::S4]);
    let found = of_curve("x^2-x+2", "[0,0,1,-1,0]", 7);
    assert_eq!((exceptional(&found), &at(&found, 7).left[..]), (vec![7], &[Subgroup::S4][..]));
    assert!(found.text().contains("Proposition"));
}

/// Integer traces in a larger field give a representation over the subfield.
#[test]
fn rational_values_are_not_large_over_a_larger_residue_field() {
    let (form, field) =
        (cusp_form(0, 0), CoefficientField::parse("b^2 + 1", &Control::default()).unwrap());
    let found =
        images(&mut level_one(12, &field, |p| form[p].clone().into()), 20, &Options::default())
            .unwrap();
    assert!(at(&found, 13).is_large());
    assert_eq!(at(&found, 19).left, [Subgroup::Reducible, Subgroup::Subfield]);
}

#[test]
fn the_images_mod_2_and_3_are_those_of_an_analysis() {
    for curve in ["[0,0,1,-1,0]", "[0,-1,0,-2,1]", "[1,0,1,4,-6]", "[-1,0]", "[0,0,1,-7,12]"] {
        let found = of_curve("x", curve, 3);
        let curve = Curve::parse(&NumberField::rationals(), curve).unwrap();
        let analysis = |ell: u32| {
            let mut options = Options::default();
            options.ell = ell;
            bbgalois::analyze(&mut curve.at(ell).unwrap(), &options).unwrap()
        };
        let names = [
            analysis(2).residual.unwrap().image.to_string(),
            analysis(3).residual_mod_3.unwrap().image.to_string(),
        ];
        for (image, name) in found.images.iter().zip(names) {
            assert_eq!(image.is_large(), name == "S3" || name.ends_with("L(2,3)"));
            assert_eq!(image.image(), Some(name));
        }
    }
}

#[test]
fn a_limit_at_2_does_not_stop_the_other_primes() {
    let found = of_curve("x", "[1, 10^45+313]", 20);
    assert!(at(&found, 2).stopped_by.is_some());
    assert_eq!(exceptional(&found), [2]);
}

#[test]
fn a_function_is_asked_for_few_values_and_never_twice() {
    let curve = Curve::parse(&NumberField::rationals(), "[0,0,1,-1,0]").unwrap();
    let (mut given, mut asked) = (Given::default(), Vec::new());
    given.s = curve.bad_primes().to_vec();
    let trace = |prime: &Prime| {
        asked.push(prime.clone());
        Ok(Some((curve.trace(prime, &Control::default())?.to_string(), None)))
    };
    let mut function = Function::new(&given, trace).unwrap();
    function.forget_ell();
    assert_eq!(function.ramified_primes(), curve.bad_primes());
    assert_eq!(
        exceptional(&images(&mut function, 100, &Options::default()).unwrap()),
        Vec::<u32>::new()
    );
    let count = asked.len();
    asked.sort();
    asked.dedup();
    assert!(count == asked.len() && count <= 15, "{asked:?}");
}

#[test]
fn the_report_is_short_and_the_latex_has_the_witnesses() {
    let curve = Curve::parse(&NumberField::rationals(), "[1,0,1,-1,-2]").unwrap();
    let mut context = Context::default();
    context.subjects.push(Subject::curve(&curve));
    let found = images(&mut curve.system(), 13, &Options::default()).unwrap();
    insta::assert_snapshot!(found.text_with(&context));
    insta::assert_snapshot!(found.document_with(&context).text());
    assert!(found.latex_with(&context).is_ascii());
}
