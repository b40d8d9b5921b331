//! Files of classical and of Bianchi newforms.

mod common;

use bbgalois_analysis::BlackBox;
use bbgalois_arith::Rng;
use bbgalois_nf::Control;
use bbgalois_sources::{BianchiForm, Conventions, Error, Table};
use common::{assert_refused, show};

fn classical(level: u32, weight: u32, text: &str) -> String {
    let conventions = Conventions::new(Some(weight), None);
    show(Table::read_classical(
        &level.into(),
        &[],
        text.as_bytes(),
        conventions,
        &Control::default(),
    ))
}

#[test]
fn a_list_starts_at_a_1_or_at_a_0() {
    let files = [
        "1,-2,-1,2,1,2,-2,0",
        "[0, 1, -2, -1, 2, 1, 2, -2]",
        "a_n\n1\n-2\n-1\n2\n1\n2\n-2\n",
        "0 1 -2 -1\n2 1 2 -2\n",
        "\\\\ Coefficients [a_0, a_1, ...] of 11.2.a.a\n\ndata = [0, 1, -2,\\\n -1, 2, 1, 2, -2];\n",
        "n,a_n\n1,1\n2,-2\n3,-1\n4,2\n5,1\n6,2\n7,-2",
        "7 -2\n5 1\n3 -1",
        "Level 11\na_n;checked;n\n-1;yes;3.0\n;no;4\n1;yes;5\n-2;yes;7",
        "1,?,-1,,1,2,-2",
    ];
    for file in files {
        assert_eq!(classical(11, 2, file), "3.1:-1:3 5.1:1:5 7.1:-2:7", "{file}");
    }
}

#[test]
fn a_list_that_is_no_such_newform_is_refused() {
    let cases = [
        (11, 2, "-2,-1,2,1", "a newform starts with a_1 = 1"),
        (11, 2, "1,-2,-1,2,2,-2,0", "a_6 = -2 is not a_2·a_3 = 2"),
        (11, 4, "1,-2,-1,2,1", "a_4 = 2, but a_2 = -2 makes it -4"),
        (11, 2, "[[1, 0], [2, 1]]", "a newform starts with a_1 = 1"),
        (11, 2, "[1, -2]\n[1, [2]] x", "one flat list"),
        (11, 2, "[1, -2, -1", "cut short"),
        (11, 2, "1,-2,1.5", "line 1, a_3: `1.5` is not an integer"),
        (5, 3, "1,0,0", "no odd quadratic character"),
        (12, 3, "1,0,-3", "fit the characters of both"),
        (0, 2, "1,2", "not positive"),
        (1, 2, "3 252\n5 4830", "Ramanujan"),
    ];
    for (level, weight, file, cause) in cases {
        assert_refused(&classical(level, weight, file), cause);
    }
}

/// The first line has the paper's values for 200.2-a; the other forms are made up.
const BIANCHI: &str = "Newforms over Q(i)\r\n\
    2.0.4.1 200.2 a (10+10i) 2 1 0 1 1 [1,1,1] x [0,?,?,?,?,-2,2,2]\r\n\r\n\
    2.0.4.1 200.2 b (10+10i) 2 0 0 1 1/2 [1, 1, 1] x^2 - 2 [0,[1,1],[0,1]]\r\n\
    2.0.23.1 6.1 a (6,a) 2 0 0 ? ? [] x [1, 1, -1, 0]\r\n";

fn bianchi(text: &str) -> Result<Vec<BianchiForm>, Error> {
    BianchiForm::read_all(text.as_bytes(), &Control::default())
}

fn table(form: &BianchiForm) -> Result<Table, Error> {
    form.table(&[], Conventions::default(), &Control::default())
}

#[test]
fn bianchi_eigenvalues_keep_their_slots() {
    let forms = bianchi(BIANCHI).unwrap();
    assert_eq!(show(table(&forms[0])), "13.2:-2:13 17.1:2:17 17.2:2:17");
    assert_eq!(format!("{:?}", table(&forms[2]).unwrap().ramified_primes()), "[2.1, 2.2, 3.1]");
    assert_eq!(show(table(&forms[2])), "3.2:0:3");
    assert!(forms[0].obstacle().is_none() && forms[1].obstacle().unwrap().contains("x^2-2"));
    let called = |name: &str| forms.iter().filter(|form| form.is_called(name)).count();
    assert_eq!(
        ["200.2", "200.2-a", "200.2B", "2.0.23.1-6.1-a", "200", "2.0.4.1-6.1-a"].map(called),
        [2, 1, 1, 1, 0, 0]
    );
    assert!(bianchi("5.1,2\n").unwrap().is_empty());
}

#[test]
fn a_bad_bianchi_line_is_named() {
    let first = |text: String| show(bianchi(&text).and_then(|forms| table(&forms[0])));
    assert_refused(
        &first(BIANCHI.replace("200.2 a", "200.1 a")),
        "line 2: the level 200.1 is not the ideal (10+10i)",
    );
    assert_refused(
        &first(BIANCHI.replace("-2,2,2]", "-2,2,2")),
        "line 2: expected `field level letter",
    );
    assert_refused(&first(BIANCHI.replace("-2,2,2]", "-2,,2]")), "line 2: eigenvalue 7");
}

#[test]
fn damaged_bianchi_files_never_panic() {
    let (mut rng, noise, mut tables) = (Rng::new(13), b"0129,. \n([])-?xi", 0);
    for _ in 0..3000 {
        let mut bytes = BIANCHI.as_bytes().to_vec();
        (0..2).for_each(|_| bytes[rng.below(BIANCHI.len())] = noise[rng.below(noise.len())]);
        let forms = BianchiForm::read_all(&bytes, &Control::default()).unwrap_or_default();
        tables += forms.iter().filter(|form| table(form).is_ok()).count();
    }
    assert!(tables > 500);
}
