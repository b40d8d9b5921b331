//! Running other programs.

use std::io::Write;
use std::path::{Path, PathBuf};
use std::process::{Command, Output, Stdio};

pub type Outcome<T> = Result<T, Box<dyn std::error::Error + Send + Sync>>;

const INSTALL_GP: &str = "this needs PARI/GP with Cremona's tables: `apt-get install pari-gp pari-elldata` \
                          on Debian and Ubuntu, or `brew install pari pari-elldata`";

/// The top of the checkout.
pub fn root() -> PathBuf {
    let here = Path::new(env!("CARGO_MANIFEST_DIR"));
    here.parent().unwrap_or(here).to_owned()
}

/// Cargo, at the top of the checkout.
pub fn cargo() -> Command {
    let mut command = Command::new(std::env::var_os("CARGO").unwrap_or("cargo".into()));
    command.current_dir(root());
    command
}

/// Runs a command that must succeed, and returns what it prints.
pub fn run(command: &mut Command) -> Outcome<String> {
    let output = command
        .stderr(Stdio::inherit())
        .output()
        .map_err(|error| format!("{command:?}: {error}"))?;
    let text = String::from_utf8(output.stdout)?;
    match output.status.success() {
        true => Ok(text),
        false => Err(format!("{command:?} failed ({})\n{text}", output.status).into()),
    }
}

/// Runs a command that must succeed, and lets it print.
pub fn show(command: &mut Command) -> Outcome<()> {
    run(command.stdout(Stdio::inherit())).map(drop)
}

/// Does some work in a new folder outside the checkout, and removes that.
pub fn in_scratch(name: &str, work: impl FnOnce(&Path) -> Outcome<()>) -> Outcome<()> {
    let scratch = std::env::temp_dir().join(format!("bbgalois-{name}-{}", std::process::id()));
    std::fs::create_dir(&scratch)?;
    let outcome = work(&scratch);
    std::fs::remove_dir_all(&scratch)?;
    outcome
}

/// The crates that Rust programs can depend on, at a commit.
pub fn libraries(commit: &str) -> Outcome<Vec<String>> {
    let tree = format!("{commit}:crates");
    let names =
        run(Command::new("git").current_dir(root()).args(["ls-tree", "--name-only", &tree]))?;
    let is_library =
        |name: &&str| !["bbgalois-cli", "bbgalois-python", "bbgalois-web"].contains(name);
    Ok(names.lines().filter(is_library).map(str::to_owned).collect())
}

/// Runs a command on this standard input.
pub fn feed(command: &mut Command, input: &str) -> std::io::Result<Output> {
    let mut child =
        command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn()?;
    let mut stdin = child.stdin.take();
    std::thread::scope(|scope| {
        scope.spawn(move || stdin.take().map(|mut stdin| stdin.write_all(input.as_bytes())));
        child.wait_with_output()
    })
}

/// What GP prints for `script`, after reading these files of `xtask/gp`.
pub fn gp(libraries: &[&str], script: &str) -> Outcome<String> {
    let files = libraries.iter().map(|name| root().join(format!("xtask/gp/{name}.gp")));
    let mut command = Command::new("gp");
    command.current_dir(root());
    command.args(["-q", "-f", "-s", "200M", "-D", "debugmem=0", "-D", "breakloop=0"]).args(files);
    let output = feed(&mut command, script)
        .map_err(|error| format!("cannot run gp ({error}); {INSTALL_GP}"))?;
    let complaints = String::from_utf8_lossy(&output.stderr);
    if complaints.contains("elldata") {
        return Err(INSTALL_GP.into());
    }
    if !output.status.success()
        || complaints.lines().any(|line| line.contains("***") && !line.contains("Warning"))
    {
        return Err(format!("gp failed ({}): {complaints}", output.status).into());
    }
    Ok(String::from_utf8(output.stdout)?)
}
