//! Files of jobs, as people write them.

use std::io::Cursor;

use bbgalois_jobs::{Control, JobFile, Runner};

/// For each job, the norms of its S, or its error.
fn results(text: impl Into<Vec<u8>>) -> Vec<String> {
    let (runner, control) = (Runner::default(), Control::default());
    let result = |request| match runner.answer(request, &control).result {
        Ok(answer) => answer.s.iter().map(|prime| prime.norm().to_string()).collect(),
        Err(error) => error.to_string(),
    };
    JobFile::new(Cursor::new(text.into())).unwrap().map(Result::unwrap).map(result).collect()
}

/// The text with `A` and `B` written out as jobs, whose strings hold what is syntax outside them.
fn jobs(text: &str) -> String {
    text.replace('A', r##"{"task": "primes", "S": [2], "comment": "# ] }, \" // /* \\"}"##)
        .replace('B', r#"{"task": "primes", "S": [3]}"#)
}

#[test]
fn every_layout_gives_the_same_jobs() {
    let layouts = [
        "A\nB",
        "\u{feff}A\n\n  \nB\n\u{1a}",
        "# it's \"one\nA // two\n/* three\n{} */ B # four",
        "A,\nB,\n",
        "[A,B]",
        "```json\nA\nB\n```",
        "// jobs\n[\n  # first\n  A,\n  B,\n]\n",
        "[A]\n[]\n[B]",
        "A\n{\n  \"task\": \"primes\", // why\n  \"S\": [\n    3\n  ]\n}\n",
        "[{\"task\":\n\"primes\", \"S\": 2}\n, B]",
    ];
    for layout in layouts {
        for end in ["\n", "\r\n", "\r"] {
            let text = jobs(layout).replace('\n', end);
            assert_eq!(results(&*text), ["2", "3"], "{text:?}");
            let utf16: Vec<u8> = text.encode_utf16().flat_map(u16::to_be_bytes).collect();
            assert_eq!(results(utf16), ["2", "3"], "{text:?} in UTF-16");
        }
    }
}

#[test]
fn a_fault_names_its_line_and_spoils_no_other() {
    for fault in ["{\"S\": [2]", "{\"S\": \"2}", "B B", "B, \"S\": [5]}", "[1]", "]"] {
        for end in ["\n", "\r\n", "\r"] {
            let found = results(jobs(&format!("# one\nA\n{fault}\nB\n")).replace('\n', end));
            assert!(found.len() == 3 && found[1].starts_with("line 3: "), "{fault}: {found:?}");
            assert_eq!([&found[0], &found[2]], ["2", "3"]);
        }
    }
}

#[test]
fn a_file_that_was_cut_short_is_an_error() {
    assert_eq!(
        results(jobs("[A,\nB,")),
        ["2", "3", "line 2: the file ends inside an array of jobs"]
    );
    assert_eq!(results(jobs("A\n/* B")), ["2", "line 2: the file ends inside a comment"]);
}
