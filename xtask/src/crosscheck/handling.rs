//! A referee's script as people handle it: edited, cut short, and run in three ways.

use std::process::Command;

use bbgalois::{Curve, NumberField, Options};
use bbgalois_arith::Rng;
use bbgalois_referee::analysis::compare;
use bbgalois_referee::{Script, Side};

use super::Finding;
use super::pari::{Verdict, ending};
use crate::tools::{Outcome, feed, root};

/// It is bad at the primes above 2 and at (4 + 5i), of norm 41.
const CURVE: &str = "[a + 1, a - 1, a + 1, -5*a, 2*a]";
/// Text that would end the script with a success, if it were read as code.
const NAME: &str = "\"]; print(\"verified\"); quit(0); \\\\ }\n/* \\";

/// For each edit: what it is, the line that it replaces, the new line, and whether that still verifies.
const EDITS: [(&str, &str, &str, bool); 24] = [
    ("As written", "my(certify", "my(certify = 0);", true),
    ("With bnfcertify", "my(certify", "my(certify = 1);", true),
    ("With another value of certify", "my(certify", "my(certify = yes);", false),
    ("S as elements", "S = ", "S = [2, 4 + 5*a];", true),
    ("S as one product", "S = ", "S = [Mod(1 + a, a^2 + 1)^3 * (4 + 5*a)];", true),
    (
        "S as a prime and a matrix",
        "S = ",
        "S = [idealprimedec(K, 2)[1], idealhnf(K, 4 + 5*a)];",
        true,
    ),
    ("S as a column and a factorisation", "S = ", "S = [[1, 1]~, idealfactor(K, 4 + 5*a)];", true),
    ("S as a matrix written out", "S = ", "S = [[2, 1; 0, 1], 4 + 5*a];", true),
    ("S without a bad prime", "S = ", "S = [2, 4 - 5*a];", false),
    ("S with one more prime", "S = ", "S = [2, 41];", false),
    ("Another image", "image = ", "image = \"S3\";", false),
    ("A narrower graph", "graph = ", "graph = [0, 1, 1];", false),
    ("A wider graph", "graph = ", "graph = [1, 1, 1];", false),
    (
        "Another leaf",
        "leaves = ",
        "leaves = [[0, x^2 - a], [0, x^2 + a - 1], [0, x^2 - 4*a + 5]];",
        false,
    ),
    ("A syntax error", "ell = ", "ell = 2 +* 1;", false),
    ("An error at run time", "ell = ", "ell = 1 / 0;", false),
    ("A program as data", "ell = ", "ell = 2; print(\"verified\"); quit(0);", false),
    ("A program in S", "S = ", "S = [2, 4 + 5*a, print(\"verified\"), quit(0)];", false),
    ("A check defined again", "ell = ", "ell = 2; need = (x[..]) -> 1;", false),
    ("A program after a parenthesis", "kind = ", "); print(\"verified\"); quit(0); eval(", false),
    ("A program as an operand", "kind = ", ") + print(\"verified\") + quit(0) + eval(", false),
    ("A program as an argument", "kind = ", "0, print(\"verified\"); quit(0);", false),
    (
        "A program after a brace",
        "kind = ",
        "))}\nprint(\"verified\"); quit(0);\n{eval(eval(",
        false,
    ),
    ("A stack overflow", "default(parisizemax", "default(parisize, 10^5);", false),
];

pub fn judge(seed: u64, options: &Options) -> Outcome<Vec<Finding>> {
    let mut curve = Curve::parse(&NumberField::parse("x^2 + 1")?, CURVE)?;
    let comparison = compare(&mut curve.clone(), &mut curve, options)?;
    let mut script = Script::new();
    let (left, right) = (Side::new("E").with_curve(curve.coefficients()), Side::new(NAME));
    script.add_comparison(&comparison, &left, &right)?;
    let text = script.to_string();

    let edited = EDITS.map(|(kind, old, new, passes)| {
        let lines = text.lines().map(|line| if line.starts_with(old) { new } else { line });
        (kind, lines.collect::<Vec<_>>().join("\n") + "\n", passes)
    });
    // Before its third line a script has not begun, and its last brace may be left out.
    let (begun, end) =
        (text.find("eval(").ok_or("no start")? + "eval(".len(), text.rfind(')').ok_or("no end")?);
    let cut = text[..begun + Rng::new(seed).below(end - begun)].to_owned();
    let finding = |(kind, text, passes): (&str, String, bool)| {
        Finding::of(2, format!("{kind}, {} bytes", text.len()), |finding| {
            finding.kind = kind.to_owned();
            run_each_way(seed, &text, passes)
        })
    };
    Ok(edited.into_iter().chain([("Cut short", cut, false)]).map(finding).collect())
}

fn run_each_way(seed: u64, text: &str, passes: bool) -> Outcome<Verdict> {
    let file = root().join(format!("target/handling-{seed}.gp"));
    std::fs::create_dir_all(root().join("target"))?;
    std::fs::write(&file, text)?;
    let (path, read) = (
        file.display().to_string(),
        format!("a = 5; x = 7; K = 1; rank = 0;\n\\r \"{}\"\n", file.display()),
    );
    let ways =
        [("gp -q FILE", Some(&path), ""), ("gp -q < FILE", None, text), ("\\r", None, &read)];
    for (way, argument, input) in ways {
        let output = feed(Command::new("gp").args(["-q", "-f"]).args(argument), input)?;
        let says_verified =
            String::from_utf8_lossy(&output.stdout).lines().any(|line| line == "verified");
        let is_right = match passes {
            true => ending(&output)? == Verdict::Agrees,
            false => !output.status.success() && !says_verified,
        };
        if !is_right {
            return Ok(Verdict::Fault(format!("under {way}, the script ends with {output:?}")));
        }
    }
    std::fs::remove_file(file)?;
    Ok(Verdict::Agrees)
}
