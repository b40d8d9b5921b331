//! A plan at whichever of 2 and 3 is shorter.

use std::sync::{Arc, Mutex};

use bbgalois_jobs::{Control, Request, Runner};
use serde_json::{Value, json};

/// The plan for a curve at either prime, and whether any cubic resolvent was built for one at 3.
fn plan(curve: &str) -> (Value, bool) {
    let built = Arc::new(Mutex::new(false));
    let flag = built.clone();
    let control = Control::default()
        .with_progress(move |stage, _, _| *flag.lock().unwrap() |= stage.contains("resolvents"));
    let job = json!({"task": "compare", "ell": "any", "left": {"curve": curve}});
    let outcome = Runner::default().answer(Request::new(job.to_string()), &control);
    (serde_json::from_str(&outcome.json()).unwrap(), *built.lock().unwrap())
}

#[test]
fn a_plan_at_3_is_not_begun_if_its_sizes_show_it_to_be_slow_or_longer() {
    // The field of degree 6 is far too large for the first, and the second has a long T2.
    for curve in ["[1234567, 1234567891]", "[1, 0, 2*5*7*11*13*17*19*23, 0, 0]"] {
        let (result, built) = plan(curve);
        assert_eq!((&result["status"], &result["ell"], built), (&json!("ok"), &json!(2), false));
    }
    assert!(plan("[0, 0, 1, -1, 0]").1);
}
