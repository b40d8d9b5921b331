//! What counts as a bracket, and where a string ends.

/// Follows brackets and strings along a text that comes a byte at a time.
///
/// A string stands in double quotes, and a backslash escapes the next character. It ends with its
/// line at the latest, so a missing quote spoils one line only.
#[derive(Clone, Copy, Debug, Default)]
pub struct Nesting {
    depth: usize,
    /// The quote that will end the present string.
    quote: Option<u8>,
    is_escaped: bool,
}

impl Nesting {
    /// Just inside a string that this quote has opened.
    pub(crate) fn after_quote(quote: u8) -> Self {
        Nesting { quote: Some(quote), ..Nesting::default() }
    }

    /// Takes the next byte.
    pub fn take(&mut self, byte: u8) {
        let is_escaped = std::mem::take(&mut self.is_escaped);
        match (self.quote, byte) {
            (Some(_), b'\n') => self.quote = None,
            (Some(_), _) if is_escaped => {}
            (Some(_), b'\\') => self.is_escaped = true,
            (Some(quote), _) if byte == quote => self.quote = None,
            (None, b'"') => self.quote = Some(byte),
            (None, b'(' | b'[' | b'{') => self.depth += 1,
            (None, b')' | b']' | b'}') => self.depth = self.depth.saturating_sub(1),
            _ => {}
        }
    }

    /// The number of brackets that are open.
    pub fn depth(&self) -> usize {
        self.depth
    }

    /// Whether a string is open.
    pub fn is_in_string(&self) -> bool {
        self.quote.is_some()
    }
}
