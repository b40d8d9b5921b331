//! The manual holds together: what the code cites is proved there, and its links lead somewhere.

use std::collections::BTreeSet;
use std::fs;
use std::path::{Path, PathBuf};

const KINDS: [&str; 5] = ["Theorem", "Lemma", "Proposition", "Corollary", "Hypothesis"];

fn root() -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("../..")
}

/// The project's files under a folder that have this extension, each with its text.
fn files(folder: &Path, extension: &str) -> Vec<(PathBuf, String)> {
    let mut found = Vec::new();
    for entry in fs::read_dir(folder).unwrap() {
        let path = entry.unwrap().path();
        let name = path.file_name().unwrap().to_string_lossy();
        if name.starts_with('.') || ["target", "node_modules"].contains(&&*name) {
            continue;
        }
        if path.is_dir() {
            found.extend(files(&path, extension));
        } else if path.extension().is_some_and(|own| own == extension) {
            let text = fs::read_to_string(&path).unwrap();
            found.push((path, text));
        }
    }
    found
}

/// The lines of a page outside its blocks of code.
fn prose(page: &str) -> impl Iterator<Item = &str> {
    let mut is_code = false;
    page.lines().filter(move |line| {
        is_code ^= line.trim_start().starts_with("```");
        !is_code
    })
}

fn headings(page: &str) -> impl Iterator<Item = &str> {
    prose(page).filter_map(|line| line.strip_prefix('#')?.trim_start_matches('#').strip_prefix(' '))
}

/// Each statement such as "Theorem 5.3" in a text, with the text before it.
fn statements(text: &str) -> Vec<(&str, &str)> {
    let mut found = Vec::new();
    for (start, kind) in KINDS.iter().flat_map(|kind| text.match_indices(kind)) {
        let Some(rest) = text[start + kind.len()..].strip_prefix(' ') else { continue };
        let end = rest.find(|c: char| !c.is_ascii_digit() && c != '.').unwrap_or(rest.len());
        let number = rest[..end].trim_end_matches('.');
        if number.contains('.') {
            found.push((&text[..start], &text[start..start + kind.len() + 1 + number.len()]));
        }
    }
    found
}

/// The statements that have a heading in the proofs. Each has just one, in its own chapter.
fn proved() -> BTreeSet<String> {
    let (mut all, mut numbers) = (BTreeSet::new(), BTreeSet::new());
    for (path, page) in files(&root().join("docs/proofs"), "md") {
        let chapter = headings(&page).next().unwrap().split('.').next().unwrap();
        for (_, statement) in headings(&page).flat_map(statements).filter(|s| s.0.is_empty()) {
            let (_, number) = statement.split_once(' ').unwrap();
            assert!(number.starts_with(&format!("{chapter}.")), "{statement} is in {path:?}");
            assert!(numbers.insert(number.to_owned()), "{number} is used twice");
            all.insert(statement.to_owned());
        }
    }
    all
}

#[test]
fn each_statement_that_a_report_or_a_script_can_cite_is_in_the_proofs() {
    let (proved, crates) = (proved(), root().join("crates"));
    let (sources, scripts) = (files(&crates, "rs"), files(&crates, "gp"));
    // A report cites by a string literal. A script does so in its comments.
    let literals = sources.iter().flat_map(|(path, text)| {
        let literals = statements(text).into_iter().filter(|(before, _)| before.ends_with('"'));
        literals.map(move |(_, statement)| (path, statement))
    });
    let comments = scripts.iter().flat_map(|(path, text)| {
        statements(text).into_iter().map(move |(_, statement)| (path, statement))
    });
    let cited: Vec<(&PathBuf, &str)> = literals.chain(comments).collect();
    assert!(cited.len() > 20, "the citations were not found");
    let missing: Vec<_> = cited.iter().filter(|(_, cited)| !proved.contains(*cited)).collect();
    assert!(missing.is_empty(), "{missing:#?}");
}

#[test]
fn the_citation_file_has_this_version() {
    let text = fs::read_to_string(root().join("CITATION.cff")).unwrap();
    assert!(text.lines().any(|line| line == concat!("version: ", env!("CARGO_PKG_VERSION"))));
}

/// The anchor that GitHub gives to a heading.
fn anchor(heading: &str) -> String {
    let is_kept = |c: &char| c.is_alphanumeric() || " -_".contains(*c);
    heading.to_lowercase().chars().filter(is_kept).collect::<String>().replace(' ', "-")
}

/// The targets of the links of a page, other than those to the web.
fn links(page: &str) -> Vec<String> {
    let without_code = |line: &str| line.split('`').step_by(2).collect::<String>();
    let text: String = prose(page).map(|line| without_code(line) + "\n").collect();
    let targets = text.split("](").skip(1).filter_map(|rest| Some(rest.split_once(')')?.0));
    targets.filter(|target| !target.contains("://")).map(str::to_owned).collect()
}

#[test]
fn each_link_leads_to_a_file_and_a_heading() {
    let (mut count, mut broken) = (0, Vec::new());
    for (path, page) in files(&root(), "md") {
        for link in links(&page) {
            let (file, wanted) = link.split_once('#').unwrap_or((&link, ""));
            let target = if file.is_empty() { path.clone() } else { path.with_file_name(file) };
            let has_anchor =
                |page: String| headings(&page).any(|heading| anchor(heading) == wanted);
            let is_found = if wanted.is_empty() {
                target.exists()
            } else {
                fs::read_to_string(&target).is_ok_and(has_anchor)
            };
            if !is_found {
                broken.push(format!("{}: {link}", path.strip_prefix(root()).unwrap().display()));
            }
            count += 1;
        }
    }
    assert!(count > 100, "the links were not found");
    assert!(broken.is_empty(), "{broken:#?}");
}
