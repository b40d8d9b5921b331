//! Curves on which the prime 3 is timed beside the prime 2.

use serde_json::{Value, json};

use super::cases::Case;

/// A field of small discriminant in each degree from 2 to 6. With it come the parameters of three curves
/// of small conductor, for [`with_7_torsion`], [`with_3_torsion`] and [`with_9_torsion`].
const FIELDS: [(&str, &str, [&str; 2], &str); 5] = [
    ("x^2-x+2", "1-a", ["a", "1"], "1-a"),
    ("x^3-x^2+1", "a^2+a", ["a^2+a+1", "a^2-a"], "1-a^2"),
    ("x^4-x^3-3*x^2+x+1", "a+a^2-a^3", ["a^2-1", "-a^3"], "2*a+a^2-a^3-1"),
    ("x^5-x^4-4*x^3+3*x^2+3*x-1", "a+a^2-a^3", ["a", "-1"], "a+a^2-a^3"),
    ("x^6-x^5-7*x^4+2*x^3+7*x^2-2*x-1", "(a+1)^2", ["a^2+a", "a^3+a^2-1"], "1-a-a^2"),
];

/// The columns: a title, whether the work is a plan, and ℓ.
pub const TASKS: [(&str, bool, &str); 5] = [
    ("`analyze` at 2", false, "2"),
    ("At 3", false, "3"),
    ("A plan at 2", true, "2"),
    ("At 3", true, "3"),
    ("`--ell any`", true, "any"),
];

/// Tate's normal form.
fn tate(b: &str, c: &str) -> String {
    format!("[1-({c}), -({b}), -({b}), 0, 0]")
}

/// The image mod 3 is GL(2,3).
fn with_7_torsion(t: &str) -> String {
    tate(&format!("({t})^3-({t})^2"), &format!("({t})^2-({t})"))
}

/// The isogeny graph at 3 is one edge.
fn with_3_torsion([a1, a3]: [&str; 2]) -> String {
    format!("[{a1}, 0, {a3}, 0, 0]")
}

/// The isogeny graph at 3 is wider.
fn with_9_torsion(t: &str) -> String {
    let c = format!("({t})^2*({t}-1)");
    tate(&format!("{c}*(({t})^2-({t})+1)"), &c)
}

/// For each curve, a job for each of the [`TASKS`], named by the degree and the kind of the curve.
pub fn rows() -> Vec<[Case; 5]> {
    let mut rows = Vec::new();
    for (degree, (field, seven, three, nine)) in (2..).zip(FIELDS) {
        for (kind, curve) in [
            ("GL(2,3)", with_7_torsion(seven)),
            ("Reducible, one edge", with_3_torsion(three)),
            ("Reducible, wider", with_9_torsion(nine)),
        ] {
            rows.push(TASKS.map(|(_, is_plan, ell)| {
                let ell: Value = ell.parse::<u32>().map_or(json!(ell), |ell| json!(ell));
                let job = if is_plan {
                    json!({"task": "compare", "field": field, "ell": ell, "left": {"curve": curve}})
                } else {
                    json!({"field": field, "ell": ell, "curve": curve})
                };
                Case::new(format!("{degree} | {kind}"), &[job], String::new())
            }));
        }
    }
    rows
}
