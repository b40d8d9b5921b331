//! Computing `fixtures/NAME.tsv` from `xtask/gp/fixtures/NAME.gp`.

use std::fs;

use crate::tools::{Outcome, gp, root};

/// Runs the script of this name, or all of them.
pub fn run(name: Option<String>) -> Outcome<()> {
    let mut names = scripts()?;
    match name {
        Some(name) if names.contains(&name) => names = vec![name],
        Some(name) => {
            return Err(
                format!("no script is called {name}; there are {}", names.join(", ")).into()
            );
        }
        None => {}
    }
    for name in names {
        let rows = gp(&["reference", "fixtures", &format!("fixtures/{name}")], "")?;
        let path = format!("fixtures/{name}.tsv");
        let heading = "# Computed by PARI/GP: `cargo xtask fixtures`.";
        fs::write(root().join(&path), format!("{heading}\n{rows}"))?;
        println!("wrote {path}");
    }
    Ok(())
}

fn scripts() -> Outcome<Vec<String>> {
    let mut names = Vec::new();
    for entry in fs::read_dir(root().join("xtask/gp/fixtures"))? {
        let file = entry?.file_name();
        names.extend(file.to_string_lossy().strip_suffix(".gp").map(str::to_owned));
    }
    names.sort();
    Ok(names)
}
