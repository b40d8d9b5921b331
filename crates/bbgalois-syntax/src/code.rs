//! Statements of Sage, Magma, GP, Python or Oscar. They are looked at, and never run.

use std::ops::Range;

use crate::brackets::spans;
use crate::{Cursor, Error, ErrorKind, names, outside, shorten};

/// What a terminal or a page puts before a command. Of two that start alike, the longer is first.
const PROMPTS: [&str; 11] =
    ["sage:", "....:", "magma:", "oscar:", "pari:", "gp:", "gp >", "julia>", ">>>", ">", "?"];
/// The marks around a comment or a docstring that may run over several lines.
const BLOCKS: [(&str, &str); 3] = [("/*", "*/"), ("\"\"\"", "\"\"\""), ("'''", "'''")];
/// Stands for each byte of a line end that a backslash has taken away.
const JOINED: char = '\0';
/// Code with one of these words may mean another curve or field than the one that it constructs.
const CHANGES: [&str; 5] = ["twist", "extension", "ext<", "rnfinit", "composit"];

/// The prompt with which a line starts, and the command after it.
pub fn split_prompt(line: &str) -> Option<(&str, &str)> {
    let line = line.trim_start_matches([' ', '\t']);
    let mut numbered = Cursor::new(line);
    let length = if line.starts_with("In [") {
        numbered.eat_while(|c| c != ']' && c != '\n');
        numbered.eat("]:").then_some(numbered.offset())?
    } else {
        PROMPTS.iter().find(|prompt| line.starts_with(*prompt))?.len()
    };
    let (prompt, command) = line.split_at(length);
    // GP's prompt is also the mark of an unknown value.
    let is_value =
        prompt == "?" && !command.trim_start_matches(' ').starts_with(char::is_alphabetic);
    (!is_value).then_some((prompt, command))
}

/// `target = value`, or a value alone with an empty target.
#[derive(Clone, Debug)]
pub struct Statement {
    /// Such as `E`, `K.<a>` or `%3`.
    pub target: String,
    /// The expression.
    pub value: String,
    /// Its bytes in the code.
    pub span: Range<usize>,
}

impl Statement {
    fn new(text: &str, span: Range<usize>) -> Self {
        let text = text.replace(JOINED, "");
        let is_comparison = |i: usize| text[..i].ends_with('!') || text[i + 1..].starts_with('=');
        let equals = outside(&text).find(|&(_, c)| c == '=').filter(|&(i, _)| !is_comparison(i));
        let (target, value) = match equals {
            Some((i, _)) => (text[..i].trim_end_matches(':'), &text[i + 1..]),
            None => ("", &text[..]),
        };
        Statement { target: target.trim().to_owned(), value: value.trim().to_owned(), span }
    }

    fn names(&self) -> impl Iterator<Item = &str> {
        self.target.split(|c: char| ".<>, ".contains(c)).filter(|name| !name.is_empty())
    }

    /// The variable that is set: `K`, in `K<a> := …`, `K.<a> = …` or `K, a = …`.
    pub fn variable(&self) -> Option<&str> {
        self.names().next()
    }

    /// The name that is given to its generator: `a`, in each of those.
    pub fn generator(&self) -> Option<&str> {
        self.names().nth(1)
    }

    /// Whether the two differ in white space at most.
    fn repeats(&self, other: &Statement) -> bool {
        let visible = |c: &char| !c.is_whitespace();
        self.names().eq(other.names())
            && self.value.chars().filter(visible).eq(other.value.chars().filter(visible))
    }

    fn calls(&self, functions: &[&str]) -> bool {
        names(&self.value).any(|(start, name)| {
            functions.contains(&name) && Cursor::new(&self.value[start + name.len()..]).eat("(")
        })
    }

    /// Whether the value is the variable of a polynomial ring, or the generator of a field.
    fn is_generator(&self) -> bool {
        let mut cursor = Cursor::new(&self.value);
        ["polygen(", "var(", "'"].iter().any(|start| self.value.starts_with(start))
            || [".gen()", ".gen(0)"].iter().any(|end| self.value.ends_with(end))
            || cursor.name().is_some() && [".0", ".1"].contains(&cursor.rest())
    }
}

/// The statements of a program or of a session, without prompts and comments.
///
/// A statement ends at a semicolon or a line end that is outside all brackets. Its value is read no
/// further, so the code around the statements that matter may be anything.
#[derive(Clone, Debug)]
pub struct Code<'a> {
    text: &'a str,
    statements: Vec<Statement>,
}

impl<'a> Code<'a> {
    /// Reads any text.
    pub fn new(text: &'a str) -> Self {
        let code = blanked(text);
        let spans = spans(&code, |c| c == ';' || c == '\n').into_iter();
        let statement = |span: Range<usize>| Statement::new(&code[span.clone()], span);
        Code { text, statements: spans.filter(|span| !span.is_empty()).map(statement).collect() }
    }

    /// All the statements, in order.
    pub fn statements(&self) -> &[Statement] {
        &self.statements
    }

    fn ambiguous(&self, statement: &Statement, reason: String) -> Error {
        ErrorKind::Ambiguous(reason).at(self.text, statement.span.clone())
    }

    /// The statement that calls any of these functions, which construct a `what`. It may be repeated,
    /// but it is an error if another one may construct or change that.
    pub fn calling(&self, functions: &[&str], what: &str) -> Result<Option<&Statement>, Error> {
        let Some(first) = self.statements.iter().find(|statement| statement.calls(functions))
        else {
            return Ok(None);
        };
        let is_rival = |other: &&Statement| {
            let value = other.value.to_lowercase();
            let reassigns = first.variable().is_some() && other.variable() == first.variable();
            let changes = CHANGES.iter().any(|word| value.contains(word));
            !other.repeats(first) && (other.calls(functions) || reassigns || changes)
        };
        let Some(rival) = self.statements.iter().find(is_rival) else { return Ok(Some(first)) };
        let (one, other) = (shorten(&first.value), shorten(&rival.value));
        Err(self.ambiguous(
            rival,
            format!(
                "the {what} could be that of `{one}` or of `{other}`; code is never run, so give \
                 just one"
            ),
        ))
    }

    /// The statement that gives a value to a variable of one of these `names`, if one does. Two
    /// different values are an error.
    pub fn defining(&self, names: &[&str]) -> Result<Option<&Statement>, Error> {
        let is_named = |s: &&Statement| s.variable().is_some_and(|name| names.contains(&name));
        let mut found = self.statements.iter().filter(is_named);
        let Some(first) = found.next() else { return Ok(None) };
        let Some(other) = found.find(|other| !other.repeats(first)) else { return Ok(Some(first)) };
        let name = shorten(other.variable().unwrap_or_default());
        Err(self.ambiguous(other, format!("`{name}` is given two different values; keep just one")))
    }

    /// Fails if the expression uses a variable that the code sets, other than to a generator. The
    /// readers would take its name for a generator's.
    pub fn check_unset(&self, expression: &str) -> Result<(), Error> {
        for (start, name) in names(expression) {
            let is_applied = expression[start + name.len()..].starts_with(['(', '!']);
            if let Some(statement) = self.defining(&[name])?
                && !is_applied
                && !statement.is_generator()
            {
                let reason = format!(
                    "`{name}` could be the generator or `{}`; code is never run, so write its value",
                    shorten(&statement.value)
                );
                return Err(self.ambiguous(statement, reason));
            }
        }
        Ok(())
    }
}

/// The text with a space for each byte of a prompt or a comment, and for each line end inside an
/// expression. So an offset in it is one in the text too.
fn blanked(text: &str) -> String {
    let (mut cursor, mut code) = (Cursor::new(text), String::with_capacity(text.len()));
    // The offset in `code` after its last character that is not white space.
    let mut visible = 0;
    while !cursor.rest().is_empty() {
        let (rest, so_far) = (cursor.rest(), &code[..visible]);
        if let Some(length) = skipped_length(cursor, so_far) {
            code.extend(cursor.advance(length).bytes().map(|_| ' '));
        } else if let Some(length) = joint_length(rest) {
            code.extend(cursor.advance(length).bytes().map(|_| JOINED));
        } else if let Some(string) = cursor.string() {
            code.push_str(string);
            visible = code.len();
        } else if let Some(c) = cursor.bump() {
            let goes_on = c == '\n' && is_continued(so_far, cursor.rest());
            code.push(if goes_on { ' ' } else { c });
            visible = if c.is_whitespace() { visible } else { code.len() };
        }
    }
    code
}

/// The length of the prompt or the comment at the cursor, if there is one after this `code`.
fn skipped_length(cursor: Cursor, code: &str) -> Option<usize> {
    let (before, rest) = (cursor.before(), cursor.rest());
    if (before.is_empty() || before.ends_with('\n'))
        && let Some((_, command)) = split_prompt(rest)
    {
        return Some(rest.len() - command.len());
    }
    if let Some((open, close)) = BLOCKS.iter().find(|(open, _)| rest.starts_with(open)) {
        let end = rest[open.len()..].find(close);
        return Some(end.map_or(rest.len(), |end| open.len() + end + close.len()));
    }
    // `//` after a number is a division, in Sage and Oscar. It stays, for the reader to refuse.
    let may_divide =
        || code.ends_with(char::is_alphanumeric) && !before[code.len()..].contains('\n');
    let is_comment = rest.starts_with('#')
        || rest.starts_with("\\\\")
        || rest.starts_with("//") && !may_divide();
    is_comment.then(|| rest.find('\n').unwrap_or(rest.len()))
}

/// The length of a backslash and the line end after it. They join two lines, even within a number.
fn joint_length(text: &str) -> Option<usize> {
    let after = text.strip_prefix('\\')?.trim_start_matches([' ', '\t']).strip_prefix('\n')?;
    Some(text.len() - after.len())
}

/// Whether a line end between these two texts falls inside an assignment or a sum.
fn is_continued(before: &str, after: &str) -> bool {
    let after = after.trim_start_matches([' ', '\t']);
    [" +", " -"].iter().any(|sign| before.ends_with(sign))
        || ["+ ", "- "].iter().any(|sign| after.starts_with(sign))
        || before.ends_with('=') && !before.ends_with("==")
}
