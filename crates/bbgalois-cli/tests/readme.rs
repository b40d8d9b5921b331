//! The commands of the README run as they are written.

mod common;

use std::fs;
use std::path::Path;
use std::process::Command;

const README: &str = include_str!("../../../README.md");

#[test]
fn every_command_of_the_readme_succeeds_and_prints_what_is_shown() {
    // The commands write files, so they run in a folder that holds only a copy of the fixtures.
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join("readme");
    fs::create_dir_all(folder.join("fixtures")).unwrap();
    for entry in fs::read_dir(concat!(env!("CARGO_MANIFEST_DIR"), "/../../fixtures")).unwrap() {
        let entry = entry.unwrap();
        fs::copy(entry.path(), folder.join("fixtures").join(entry.file_name())).unwrap();
    }
    let (mut count, mut printed) = (0, None::<String>);
    for line in README.lines() {
        let starts = ["bbgalois ", "$ bbgalois ", "cargo run --release -- "];
        let arguments = starts.iter().find_map(|start| line.strip_prefix(start));
        if let Some(arguments) = arguments.filter(|arguments| arguments.contains(" -")) {
            let mut shell = Command::new("sh");
            shell.args(["-c", &format!("\"$0\" {arguments}"), common::BINARY]);
            let output = shell.current_dir(&folder).output().unwrap();
            assert!(output.status.success(), "{line}: {output:?}");
            printed = String::from_utf8(output.stdout).ok().filter(|_| line.starts_with('$'));
            count += 1;
        } else if line.starts_with("```") {
            printed = None;
        } else if let Some(printed) = &printed {
            assert!(printed.lines().any(|own| own == line), "{line} is not in {printed}");
        }
    }
    assert!(count >= 9);
}
