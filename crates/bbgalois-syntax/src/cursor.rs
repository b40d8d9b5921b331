//! A position in a text.

use crate::{Error, ErrorKind, Nesting};

/// Moves along a text, and knows its offset. A copy can look ahead.
#[derive(Clone, Copy, Debug)]
pub struct Cursor<'a> {
    text: &'a str,
    offset: usize,
}

impl<'a> Cursor<'a> {
    /// At the start of `text`.
    pub fn new(text: &'a str) -> Self {
        Cursor { text, offset: 0 }
    }

    /// The number of bytes that have been read.
    pub fn offset(&self) -> usize {
        self.offset
    }

    /// What has been read.
    pub fn before(&self) -> &'a str {
        &self.text[..self.offset]
    }

    /// What is still to be read.
    pub fn rest(&self) -> &'a str {
        &self.text[self.offset..]
    }

    /// Reads so many bytes.
    pub fn advance(&mut self, length: usize) -> &'a str {
        let read = &self.rest()[..length];
        self.offset += length;
        read
    }

    /// Reads the next character.
    pub fn bump(&mut self) -> Option<char> {
        self.rest().chars().next().inspect(|c| self.offset += c.len_utf8())
    }

    /// Reads characters for as long as they pass the test.
    pub fn eat_while(&mut self, test: impl Fn(char) -> bool) -> &'a str {
        self.advance(self.rest().find(|c| !test(c)).unwrap_or(self.rest().len()))
    }

    /// Skips white space, and looks at the next character.
    pub fn peek(&mut self) -> Option<char> {
        self.eat_while(char::is_whitespace);
        self.rest().chars().next()
    }

    /// Skips white space, and reads `token` if it comes next.
    pub fn eat(&mut self, token: &str) -> bool {
        self.peek();
        let is_next = self.rest().starts_with(token);
        if is_next {
            self.offset += token.len();
        }
        is_next
    }

    /// Skips white space, and reads a name if one comes next: a letter, and then any letters, digits
    /// and underscores.
    pub fn name(&mut self) -> Option<&'a str> {
        self.peek().filter(|c| c.is_alphabetic())?;
        Some(self.eat_while(|c| c.is_alphabetic() || c.is_ascii_digit() || c == '_'))
    }

    /// Reads a string with its quotes, if one starts here and ends on this line.
    ///
    /// A single quote has other uses, as in `E'`, `1'000` and GP's `'x`. So a pair of them makes a
    /// string only if it stands apart from the text around it.
    pub fn string(&mut self) -> Option<&'a str> {
        let (before, rest) = (self.before(), self.rest());
        let quote = rest.bytes().next().filter(|byte| matches!(byte, b'"' | b'\''))?;
        if before.ends_with('\\') {
            return None;
        }
        let mut nesting = Nesting::after_quote(quote);
        let length = 2 + rest.bytes().skip(1).position(|byte| {
            nesting.take(byte);
            !nesting.is_in_string()
        })?;
        let (string, after) = rest.split_at(length);
        let stands_apart = || {
            !before.ends_with(|c: char| c.is_alphanumeric() || ")]}'".contains(c))
                && after.chars().next().is_none_or(|c| c.is_whitespace() || ",;:)]}".contains(c))
        };
        let is_string = string.ends_with('"') || string.ends_with('\'') && stands_apart();
        is_string.then(|| self.advance(length))
    }

    /// An error at the word or the character that comes next.
    pub fn error(&self, kind: ErrorKind) -> Error {
        let mut end = *self;
        if end.eat_while(char::is_alphanumeric).is_empty() {
            end.bump();
        }
        kind.at(self.text, self.offset..end.offset)
    }

    /// An error at what has been read since the offset `start`.
    pub fn error_since(&self, start: usize, kind: ErrorKind) -> Error {
        kind.at(self.text, start..self.before().trim_end().len().max(start))
    }

    /// The error that something else comes next than is `wanted`.
    pub fn expected(&mut self, wanted: &str) -> Error {
        let found = self.peek();
        self.error(ErrorKind::Expected { wanted: wanted.to_owned(), found })
    }
}
