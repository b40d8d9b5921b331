//! Trying the Python package as its users install it.

use std::path::Path;
use std::process::Command;

use crate::tools::{self, Outcome, root};

/// Where the package is in the checkout.
pub const PACKAGE: &str = "crates/bbgalois-python";

const INSTALL_SAGE: &str = "this needs Sage: `apt-get install sagemath python3-pip` on Debian";

/// Makes `python` install the arguments that follow into a folder, and nowhere else.
pub fn pip_install<'a>(python: &'a mut Command, folder: &Path) -> &'a mut Command {
    python.args(["-m", "pip", "install", "--quiet", "--target"]).arg(folder)
}

/// Runs all the package's tests in Sage's own Python.
pub fn try_in_sage() -> Outcome<()> {
    let python = || {
        let mut command = Command::new("sage");
        command.arg("-python").current_dir(root().join(PACKAGE));
        command
    };
    // Without this, the tests that matter here would be skipped.
    tools::run(python().args(["-c", "import sage.all, cypari2"])).map_err(|_| INSTALL_SAGE)?;
    tools::in_scratch("sage", |scratch| {
        let mut install = python();
        install.env("MATURIN_PEP517_ARGS", "--profile dev");
        tools::run(pip_install(&mut install, scratch).args(["pytest", "."]))?;
        tools::show(python().env("PYTHONPATH", scratch).args(["-m", "pytest"]))
    })
}
