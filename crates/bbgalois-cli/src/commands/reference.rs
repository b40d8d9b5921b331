//! `docs/flags.md`, which is made from the help of every command, and the test that keeps it so.

use clap::{Arg, Command, CommandFactory};

use super::Cli;

const PAGE: &str = concat!(env!("CARGO_MANIFEST_DIR"), "/../../docs/flags.md");
const OPENING: &str = "\
# Flags

This page lists every flag of every command, as `bbgalois COMMAND --help` does. [Commands](commands.md) explains how to use them.
It is generated from the code by `cargo xtask snapshots`, and a test fails when it is out of date.
";

/// Text as it must stand in a cell of a table.
fn escaped(text: &str) -> String {
    text.chars()
        .flat_map(|c| "\\|*<[_".contains(c).then_some('\\').into_iter().chain([c]))
        .collect()
}

fn row(flag: &Arg) -> String {
    let mut meaning = flag.get_help().map(ToString::to_string).unwrap_or_default();
    if flag.get_action().takes_values() {
        let values: Vec<String> =
            flag.get_possible_values().iter().map(|value| value.get_name().to_owned()).collect();
        if !values.is_empty() {
            meaning += &format!(" [one of: {}]", values.join(", "));
        }
        for default in flag.get_default_values() {
            meaning += &format!(" [default: {}]", default.display());
        }
    }
    format!("| `{}` | {} |\n", flag.to_string().replace('|', "\\|"), escaped(&meaning))
}

fn section(command: &Command) -> String {
    let about = command.get_about().map(ToString::to_string).unwrap_or_default();
    let mut text = format!("\n## {}\n\n{}.\n", command.get_name(), escaped(&about));
    if let Some(examples) = command.get_after_help() {
        let examples: String =
            examples.to_string().lines().skip(1).map(|line| format!("{}\n", line.trim())).collect();
        text += &format!("\n```\n{examples}```\n");
    }
    let mut flags: Vec<&Arg> = command.get_arguments().collect();
    flags.retain(|flag| !flag.is_hide_set() && flag.get_id() != "help");
    flags.sort_by_key(|flag| flag.get_display_order());
    if !flags.is_empty() {
        text += "\n| Flag | Meaning |\n|---|---|\n";
    }
    text + &flags.into_iter().map(row).collect::<String>()
}

#[test]
fn the_page_of_flags_is_up_to_date() {
    let mut program = Cli::command().disable_help_subcommand(true);
    program.build();
    let page = OPENING.to_owned() + &program.get_subcommands().map(section).collect::<String>();
    if std::env::var("INSTA_UPDATE").is_ok_and(|mode| mode == "always") {
        std::fs::write(PAGE, &page).unwrap();
    }
    let is_current =
        std::fs::read_to_string(PAGE).is_ok_and(|stored| stored.lines().eq(page.lines()));
    assert!(is_current, "docs/flags.md is out of date; run `cargo xtask snapshots`");
}
