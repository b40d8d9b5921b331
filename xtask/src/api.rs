//! Checking the public API against the last release.

use crate::tools::{self, Outcome, cargo, libraries};

pub const LAST_RELEASE: &str = "b031f58";

const INSTALL: &str = "this needs `cargo install --locked cargo-semver-checks`";

/// Fails if a library of that release has lost a public item, or a promise about one.
pub fn run(release: &str) -> Outcome<()> {
    tools::run(cargo().args(["semver-checks", "--version"])).map_err(|_| INSTALL)?;
    let mut check = cargo();
    // Whatever the version numbers say, nothing may break.
    check.args(["semver-checks", "--release-type", "minor", "--baseline-rev", release]);
    for name in libraries(release)? {
        check.args(["--package", &name]);
    }
    tools::show(&mut check)
}
