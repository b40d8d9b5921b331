//! A span of text, in a form that can be shown without the text.

use std::fmt;
use std::ops::Range;

/// Each of the three parts of the line is cut to this many characters.
const SHOWN: usize = 60;

/// Where in an input an error lies. It is displayed as the line, with carets under the fault.
///
/// ```text
/// 3 | 9.1,1.2E+17
///   |     ^^^^^^^
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Place {
    /// The number of the line, from 1.
    pub line: usize,
    /// The first character at fault, counted from 1 along the line.
    pub column: usize,
    /// The number of characters at fault. It is 1 if something is missing at the end.
    pub width: usize,
    /// The text of the line before the fault, or its last 60 characters.
    pub before: String,
    /// The text at fault, or its first 60 characters.
    pub marked: String,
    /// The text of the line after the fault, or its first 60 characters.
    pub after: String,
}

impl Place {
    /// These bytes of `text`, as far as they are on one line.
    #[doc(hidden)]
    pub fn new(text: &str, span: Range<usize>) -> Self {
        let (above, rest) = text.split_at(span.start);
        let before = above.rsplit('\n').next().unwrap_or(above);
        let rest = rest.lines().next().unwrap_or("");
        let (marked, after) = rest.split_at(span.len().min(rest.len()));
        let column = before.chars().count() + 1;
        Place {
            line: above.matches('\n').count() + 1,
            column,
            width: marked.chars().count().max(1),
            before: before.chars().skip((column - 1).saturating_sub(SHOWN)).collect(),
            marked: marked.chars().take(SHOWN).collect(),
            after: after.chars().take(SHOWN).collect(),
        }
    }

    /// The whole of a line of `text`, if it has so many.
    #[doc(hidden)]
    pub fn of_line(text: &str, line: usize) -> Option<Self> {
        let span = line_span(text, line)?;
        let content = text[span.clone()].trim_start();
        let start = span.end - content.len();
        Some(Place::new(text, start..start + content.trim_end().len()))
    }

    /// The text around the fault.
    #[doc(hidden)]
    pub fn excerpt(&self) -> String {
        let is_cut = self.width > SHOWN;
        [&self.before[..], &self.marked, if is_cut { "" } else { &self.after }].concat()
    }

    /// The same place in `input`, from which the text of this place was taken. It is sought on the
    /// given `line`, or else anywhere.
    ///
    /// Readers rewrite what they take, so the text may not stand there as it is. Then the whole line
    /// is marked, if it is known.
    #[doc(hidden)]
    pub fn within(&self, input: &str, line: Option<usize>) -> Option<Self> {
        let line = line.or((!input.trim_end().contains('\n')).then_some(1));
        let region = line.map_or(Some(0..input.len()), |line| line_span(input, line))?;
        let (text, excerpt) = (&input[region.clone()], self.excerpt());
        let in_context = occurrences(text, &excerpt).next().map(|start| start + self.before.len());
        let alone = || match occurrences(text, &self.marked).take(2).collect::<Vec<_>>()[..] {
            [only] => Some(only),
            _ => None,
        };
        match in_context.or_else(alone).map(|start| region.start + start) {
            Some(start) => Some(Place::new(input, start..start + self.marked.len())),
            None => Place::of_line(input, line?),
        }
    }
}

fn line_span(text: &str, line: usize) -> Option<Range<usize>> {
    let mut lines = text.split_inclusive('\n');
    let start: usize = lines.by_ref().take(line.checked_sub(1)?).map(str::len).sum();
    Some(start..start + lines.next()?.len())
}

/// The offsets at which `part` stands in `text`, other than inside a longer word or number.
fn occurrences<'a>(text: &'a str, part: &'a str) -> impl Iterator<Item = usize> + 'a {
    let joins = |left: &str, right: &str| {
        let is_inner = |c: char| c.is_ascii_alphanumeric() || c == '.';
        left.ends_with(is_inner) && right.starts_with(is_inner)
    };
    let starts = text.match_indices(part).map(|(start, _)| start).filter(|_| !part.is_empty());
    let was_cut = part.chars().count() >= SHOWN;
    starts.filter(move |&start| {
        was_cut || !joins(&text[..start], part) && !joins(part, &text[start + part.len()..])
    })
}

impl fmt::Display for Place {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let dots = |is_cut: bool| if is_cut { "…" } else { "" };
        let opening = dots(self.column - 1 > SHOWN);
        let closing = dots(self.width > SHOWN || self.after.chars().count() == SHOWN);
        let (number, text) = (self.line.to_string(), self.excerpt().replace(char::is_control, " "));
        writeln!(f, "{number} | {opening}{}{closing}", text.trim_end())?;
        let indent = opening.chars().count() + self.before.chars().count();
        let carets = "^".repeat(self.width.min(SHOWN));
        write!(f, "{} | {}{carets}", " ".repeat(number.len()), " ".repeat(indent))
    }
}
