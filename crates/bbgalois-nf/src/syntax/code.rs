//! Statements of Sage, Magma, GP or Oscar. They are looked at, and never run.

use super::brackets::{depths, split_name, split_outside};
use super::shorten;
use crate::Error;

/// What a terminal or a page puts before a statement.
const PROMPTS: [&str; 10] =
    ["sage:", "magma:", "oscar:", "pari:", "gp:", "gp >", "julia>", ">>>", ">", "?"];
/// Code with one of these words may mean another curve or field than the one that it constructs.
const CHANGES: [&str; 5] = ["twist", "extension", "ext<", "rnfinit", "composit"];

/// `target = value`, or a value alone with an empty target.
#[derive(Clone, Debug)]
pub struct Statement {
    /// Such as `E`, `K.<a>` or `%3`.
    pub target: String,
    /// The expression.
    pub value: String,
}

impl Statement {
    /// The names on the left: the variable, and then that of its generator, as in `K<a>`.
    pub fn names(&self) -> impl Iterator<Item = &str> {
        self.target.split(|c: char| ".<>, ".contains(c)).filter(|name| !name.is_empty())
    }
}

/// A few lines of code, without their prompts and comments.
#[derive(Clone, Debug, Default)]
pub struct Code {
    statements: Vec<Statement>,
}

impl Code {
    /// From text that is already [`plain`](super::plain).
    pub fn new(text: &str) -> Self {
        let blocks = text.split("/*").enumerate();
        let text: String = blocks
            .map(|(i, part)| if i == 0 { part } else { part.split_once("*/").map_or("", |p| p.1) })
            .collect();
        let text = text.lines().map(without_comment).collect::<Vec<_>>().join("\n");
        let pieces = split_outside(&text, |c| c == ';' || c == '\n').into_iter();
        Code { statements: pieces.filter(|piece| !piece.is_empty()).map(statement).collect() }
    }

    /// The one statement that calls any of these functions, which construct a `what`.
    pub fn calling(&self, functions: &[&str], what: &str) -> Result<Option<&Statement>, Error> {
        let calls = |statement: &&Statement| {
            let mut heads =
                statement.value.split_inclusive('(').filter_map(|p| p.strip_suffix('('));
            heads.any(|head| {
                let is_part = |c: char| c.is_alphanumeric() || c == '_';
                let name = head.trim_end().rsplit(|c| !is_part(c)).next();
                name.is_some_and(|name| functions.contains(&name))
            })
        };
        let mut found = self.statements.iter().filter(calls);
        let Some(first) = found.next() else { return Ok(None) };
        let variable = first.names().next();
        let may_change = |other: &&Statement| {
            let value = other.value.to_lowercase();
            let reassigns = variable.is_some() && other.names().next() == variable;
            !std::ptr::eq(*other, first)
                && (reassigns || CHANGES.iter().any(|word| value.contains(word)))
        };
        match found.next().or_else(|| self.statements.iter().find(may_change)) {
            Some(other) => Err(Error::Invalid(format!(
                "the {what} could be that of `{}` or of `{}`; code is never run, so give just one",
                shorten(&first.value),
                shorten(&other.value)
            ))),
            None => Ok(Some(first)),
        }
    }

    /// The statement that gives a value to the variable `name`, if that is a name and one does.
    pub fn defining(&self, name: &str) -> Result<Option<&Statement>, Error> {
        let mut found = self.statements.iter().filter(|s| s.names().next() == Some(name));
        match (found.next(), found.next()) {
            (_, Some(_)) => {
                Err(Error::Invalid(format!("the code sets `{}` more than once", shorten(name))))
            }
            (first, None) => Ok(first),
        }
    }

    /// Fails if the expression uses a variable that the code sets, other than to a generator. The
    /// readers would take its name for a generator's.
    pub fn check_unset(&self, expression: &str) -> Result<(), Error> {
        for (offset, _) in expression.match_indices(char::is_alphabetic) {
            if expression[..offset].ends_with(char::is_alphabetic) {
                continue;
            }
            let (name, rest) = split_name(&expression[offset..]);
            let is_generator = |value: &str| {
                ["polygen(", "var(", "'"].iter().any(|start| value.starts_with(start))
                    || [".gen()", ".gen(0)"].iter().any(|end| value.ends_with(end))
                    || [".0", ".1"].contains(&split_name(value).1)
                        && !split_name(value).0.is_empty()
            };
            let set = self.defining(name)?.filter(|_| !rest.starts_with(['(', '!']));
            if let Some(statement) = set.filter(|statement| !is_generator(&statement.value)) {
                return Err(Error::Invalid(format!(
                    "`{name}` could be the generator or `{}`; code is never run, so write its value",
                    shorten(&statement.value)
                )));
            }
        }
        Ok(())
    }
}

fn without_comment(line: &str) -> &str {
    let end = ["#", "//", "\\\\"].iter().filter_map(|mark| line.find(mark)).min();
    // `//` after a number is a division, in Sage and Oscar. It stays, for the reader to refuse.
    let divides = |end: &usize| {
        line[*end..].starts_with("//") && line[..*end].trim_end().ends_with(char::is_alphanumeric)
    };
    let line = line[..end.filter(|end| !divides(end)).unwrap_or(line.len())].trim();
    PROMPTS.iter().find_map(|prompt| line.strip_prefix(prompt)).unwrap_or(line)
}

fn statement(text: &str) -> Statement {
    let equals = depths(text).find(|&(_, c, depth)| c == '=' && depth == 0);
    let (target, value) = match equals {
        Some((i, ..)) => (text[..i].trim_end_matches(':'), &text[i + 1..]),
        None => ("", text),
    };
    Statement { target: target.trim().to_owned(), value: value.trim().to_owned() }
}
