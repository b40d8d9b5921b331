//! The names and the numbers in a text.

use crate::Cursor;

/// Whether the text is a run of decimal digits.
pub fn is_digits(text: &str) -> bool {
    !text.is_empty() && text.bytes().all(|c| c.is_ascii_digit())
}

/// Whether the text is one [name](Cursor::name).
pub fn is_name(text: &str) -> bool {
    Cursor::new(text).name() == Some(text)
}

/// The names in a text, each with its offset.
pub fn names(text: &str) -> impl Iterator<Item = (usize, &str)> {
    let mut cursor = Cursor::new(text);
    std::iter::from_fn(move || {
        cursor.eat_while(|c| !c.is_alphabetic());
        Some((cursor.offset(), cursor.name()?))
    })
}

/// The text with one name in the place of another.
pub fn rename(text: &str, old: &str, new: &str) -> String {
    let (mut renamed, mut done) = (String::new(), 0);
    for (start, name) in names(text).filter(|(_, name)| *name == old) {
        renamed.extend([&text[done..start], new]);
        done = start + name.len();
    }
    renamed + &text[done..]
}
