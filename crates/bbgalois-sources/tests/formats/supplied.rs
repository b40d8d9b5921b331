//! What tables, oracles and functions share: warnings, the choice of ℓ, and values in E.

use bbgalois_analysis::BlackBox;
use bbgalois_nf::{Control, NumberField, Prime};
use bbgalois_sources::{Curve, Function, Oracle, Supplied};

use crate::{given, kinds, s, table};

fn ask(source: &mut impl BlackBox, prime: &str) -> String {
    match source.value(&source.field().prime(prime).unwrap(), &Control::default()) {
        Ok(value) => {
            value.map_or("?".to_owned(), |value| format!("{}:{}", value.trace, value.determinant))
        }
        Err(error) => format!("error: {error}"),
    }
}

#[test]
fn a_wrong_weight_is_noticed_in_either_direction() {
    let (q, control) = (NumberField::rationals(), Control::default());
    let curve = Curve::parse(&q, "[0, 0, 1, -1, 0]").unwrap();
    let row = |p: Prime| format!("{p},{}\n", curve.trace(&p, &control).unwrap());
    let rows: String = q.primes().skip(12).take(30).map(row).collect();
    let warned = |flags| kinds(&table(&rows, flags).unwrap());
    assert!(warned("").is_empty() && warned("weight=4;precision=8").is_empty());
    assert_eq!(warned("weight=1"), ["ramanujan", "odd_weight"]);
    assert_eq!(warned("weight=3"), ["odd_weight", "small_traces"]);
    assert_eq!(warned("weight=4"), ["small_traces"]);
    assert_eq!(warned("weight=4;level=37"), ["small_traces"]);
    assert!(kinds(&table("3,0,-9\n5,10,25", "weight=3").unwrap()).is_empty());
    assert_eq!(kinds(&table("3,0,-9\n5,11,25", "").unwrap()), ["ramanujan"]);
}

#[test]
fn every_conjugate_of_a_trace_is_looked_at() {
    let warned = |rows, e| kinds(&table(rows, e).unwrap());
    assert!(warned("3,2+b", "E=b^2-2").is_empty());
    assert_eq!(warned("3,1-2*b", "E=b^2-2"), ["ramanujan"]);
    assert_eq!(warned("3,1+2*b", "E=b^2+1"), ["no_character"]);
}

#[test]
fn a_character_in_a_table_is_checked_against_the_traces() {
    // With z² = z − 1, the form of level 13 has a_3 = 2z − 2 and χ(3) = −z.
    let warned =
        |chi| kinds(&table(&format!("p,a_p,chi\n3,2*z-2,{chi}"), "E=z^2-z+1;weight=2").unwrap());
    assert_eq!([warned("-z"), warned("z-1")], [vec![], vec!["wrong_character"]]);
    assert_eq!(kinds(&table("3,1,-9", "").unwrap()), ["wrong_character"]);
}

#[test]
fn the_primes_above_ell_join_s() {
    let mut newform = table("2,-2\n3,-1\n5,1", "level=11;ell=3").unwrap();
    assert_eq!(
        [s(&newform), ask(&mut newform, "2"), ask(&mut newform, "3")],
        ["[3.1, 11.1]", "-2:2", "?"]
    );
    newform.set_ell(2).unwrap();
    assert_eq!(
        [s(&newform), ask(&mut newform, "2"), ask(&mut newform, "3")],
        ["[2.1, 11.1]", "?", "-1:3"]
    );
    assert_eq!(format!("{:?}", newform.added_primes()), "[2.1]");
    newform.forget_ell();
    assert_eq!([s(&newform), ask(&mut newform, "2")], ["[11.1]", "-2:2"]);
    assert_eq!(s(&table("5,1,-1", "ell=3").unwrap()), "[]");
    assert_eq!(s(&table("5,1,-1", "ell=3;precision=1").unwrap()), "[3.1]");
    assert!(table("5,1", "precision=4").unwrap().set_ell(3).is_err());
}

#[test]
fn a_function_is_asked_once_and_its_error_comes_through() {
    let mut calls = Vec::new();
    let function = |prime: &Prime| {
        calls.push(prime.to_string());
        match prime.norm().to_u64() {
            Some(3) => Ok(Some(("b + 1".to_owned(), None))),
            Some(5) => Ok(None),
            Some(7) => Ok(Some(("1.5".to_owned(), None))),
            _ => Err("the user's own".into()),
        }
    };
    let mut source = Function::new(&given("E=b^2-2;weight=3"), function).unwrap();
    assert_eq!(["3", "5", "3", "5"].map(|p| ask(&mut source, p)), ["b + 1:9", "?", "b + 1:9", "?"]);
    assert_eq!(
        ask(&mut source, "7"),
        "error: the function's value at 7.1: `1.5` is not an integer"
    );
    assert_eq!(ask(&mut source, "11"), "error: the user's own");
    assert_eq!((kinds(&source), source.implied_weight()), (vec!["odd_weight"], Some(3)));
    assert_eq!(calls, ["3.1", "5.1", "7.1", "11.1"]);
}

#[cfg(unix)]
mod oracles {
    use std::sync::Arc;
    use std::sync::atomic::AtomicBool;

    use super::*;

    fn answering(line: &str, flags: &str) -> Oracle {
        Oracle::with(&given(flags), &format!("while read question; do echo '{line}'; done"))
            .unwrap()
    }

    #[test]
    fn an_answer_may_hold_spaces() {
        for line in ["-b + 1", "-b + 1 3", "1-b, 3", "[-b + 1, 3]", "Mod(-y + 1, y^2 - 2) 3"] {
            assert_eq!(ask(&mut answering(line, "E=b^2-2"), "3"), "-b + 1:3", "{line}");
        }
        for line in ["1 2 3", "1,234", "5 - 3", "b", "Mod(y, y^2 - 2)"] {
            assert!(
                ask(&mut answering(line, ""), "3").starts_with("error: the oracle answered"),
                "{line}"
            );
        }
    }

    #[test]
    fn saved_answers_keep_their_meaning() {
        let (path, control) = (
            std::path::Path::new(env!("CARGO_TARGET_TMPDIR")).join("answers.csv"),
            Control::default(),
        );
        let open = |line, flags| {
            answering(line, flags).save_to(&path, &control).map_err(|error| error.to_string())
        };
        let flags = "E=b^2-b-4;precision=5;lambda=(2, b + 1)";
        std::fs::write(&path, "").unwrap();
        assert_eq!(ask(&mut open("b - 1", flags).unwrap(), "3"), "b - 1:3");
        assert_eq!(ask(&mut open("0", flags).unwrap(), "3"), "b - 1:3");
        assert_eq!(
            crate::read(&std::fs::read_to_string(&path).unwrap(), "lambda=(2, b + 1)"),
            "3.1:b - 1:3"
        );
        assert!(open("0", "precision=5").unwrap_err().contains("give the same coefficients"));
        assert!(
            open("0", "E=b^2-b-4;precision=5;lambda=(2, b)")
                .unwrap_err()
                .contains("counts powers of")
        );

        // As the first release wrote it.
        let older = "# bbgalois field: x\n# bbgalois weight: 12\n# bbgalois precision: 8\nprime,trace,determinant\n5.1,4830,\n";
        std::fs::write(&path, older).unwrap();
        assert_eq!(ask(&mut open("0", "weight=12;precision=8").unwrap(), "5"), "4830:48828125");
        assert!(
            open("0", "weight=12;precision=8;ell=3").unwrap_err().contains("counts powers of (2)")
        );
    }

    #[test]
    fn a_silent_oracle_can_be_cancelled() {
        let mut oracle = Oracle::with(&given(""), "read question; read more").unwrap();
        let control = Control::default().with_cancellation(Arc::new(AtomicBool::new(true)));
        assert!(oracle.value(&oracle.field().prime("3").unwrap(), &control).is_err());
    }
}
