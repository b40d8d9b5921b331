//! What was copied from a session of GP, Sage, Magma or Python, with its prompts.

use crate::literal::{names, rename};
use crate::numbers::is_digits;

/// What stands before a command. GP's `?` does so only before a letter, since it is also a value.
const PROMPTS: [&str; 7] = ["sage:", "....:", ">>>", "gp >", "In [", "? ", "> "];

/// The output alone, line for line, and the polynomial of a field that Sage printed in it.
pub(super) fn output(text: &str) -> (String, Option<String>) {
    let (mut output, mut relation) = (String::new(), None);
    for line in text.lines() {
        let field = sage_field(line);
        if !is_command(line) && field.is_none() {
            output.push_str(without_name(line));
        }
        output.push('\n');
        relation = relation.or(field);
    }
    (output, relation)
}

fn is_command(line: &str) -> bool {
    PROMPTS.iter().any(|prompt| {
        let command = line.trim_start().strip_prefix(prompt);
        command.is_some_and(|command| {
            prompt.len() > 2 || command.starts_with(char::is_alphabetic) && command.contains('(')
        })
    })
}

/// The line without `%3 =`, `Out[3]:` or `traces =` before a list, a dict or a series.
fn without_name(line: &str) -> &str {
    let Some((name, value)) = line.split_once(['=', ':']) else { return line };
    let (name, value) = (name.trim(), value.trim_start_matches('=').trim_start());
    let number = name
        .strip_prefix('%')
        .or(name.strip_prefix("Out[").and_then(|rest| rest.strip_suffix(']')));
    let is_assignment =
        line[..line.len() - value.len()].contains('=') && names(name).next() == Some((0, name));
    let is_result = value.is_empty() || value.contains(['[', '{', '^']);
    match number.is_some_and(is_digits) && is_result
        || is_assignment && value.starts_with(['[', '{'])
    {
        true => value,
        false => line,
    }
}

/// The polynomial in `Number Field in a0 with defining polynomial x^2 - 2`, as one in a0.
fn sage_field(line: &str) -> Option<String> {
    let (name, rest) =
        line.trim().strip_prefix("Number Field in ")?.split_once(" with defining polynomial ")?;
    let polynomial = rest.split(" over ").next()?.split(" with ").next()?;
    Some(rename(polynomial, names(polynomial).next()?.1, name))
}
