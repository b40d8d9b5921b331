//! What was copied from a session of GP, Sage, Magma or Python, with its prompts.

use bbgalois_syntax::{is_digits, is_name, names, rename, split_prompt};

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

/// A prompt of one character may as well be part of a table, unless a call follows it.
fn is_command(line: &str) -> bool {
    split_prompt(line).is_some_and(|(prompt, command)| {
        let is_call =
            command.trim_start().starts_with(char::is_alphabetic) && command.contains('(');
        prompt.len() > 1 || is_call
    })
}

/// The line without `%3 =`, `Out[3]:` or `traces =` before a list, a dict or a series.
fn without_name(line: &str) -> &str {
    let Some((name, value)) = line.split_once(['=', ':']) else { return line };
    let (name, value) = (name.trim(), value.trim_start_matches('=').trim_start());
    let number = name
        .strip_prefix('%')
        .or(name.strip_prefix("Out[").and_then(|rest| rest.strip_suffix(']')));
    let is_assignment = line[..line.len() - value.len()].contains('=') && is_name(name);
    let is_result =
        number.is_some_and(is_digits) && (value.is_empty() || value.contains(['[', '{', '^']));
    if is_result || is_assignment && value.starts_with(['[', '{']) { value } else { line }
}

/// The polynomial in `Number Field in a0 with defining polynomial x^2 - 2`, as one in a0.
fn sage_field(line: &str) -> Option<String> {
    let (name, rest) =
        line.trim().strip_prefix("Number Field in ")?.split_once(" with defining polynomial ")?;
    let polynomial = rest.split(" over ").next()?.split(" with ").next()?;
    Some(rename(polynomial, names(polynomial).next()?.1, name))
}
