//! From the bytes of a file to plain text, however it was saved.

use bbgalois_nf::Coefficient;
use bbgalois_syntax::plain_character;
use encoding_rs::{Encoding, UTF_16BE, UTF_16LE, WINDOWS_1252};
use unicode_normalization::UnicodeNormalization;

use crate::{Error, limits};

/// The encoding that a byte-order mark or the zero bytes of UTF-16 show, and the mark's length.
pub fn encoding(bytes: &[u8]) -> Option<(&'static Encoding, usize)> {
    Encoding::for_bom(bytes).or(match bytes {
        [0, 1..=0x7f, ..] => Some((UTF_16BE, 0)),
        [1..=0x7f, 0, ..] => Some((UTF_16LE, 0)),
        _ => None,
    })
}

/// The text, with `\n` for line ends, composed accents, and ASCII for typeset signs, digits and spaces.
///
/// What is neither marked nor UTF-8 is read as Windows-1252. That guess cannot change a number: a
/// number is ASCII but for its minus, and any other character in one is refused.
pub fn decode(bytes: &[u8]) -> Result<String, Error> {
    if bytes.len() > limits::FILE_BYTES {
        return Err(Error::limit(format!(
            "the file has more than {} MiB",
            limits::FILE_BYTES >> 20
        )));
    }
    let wide = |rest: &[u8], read: fn([u8; 4]) -> u32| -> String {
        let unit = |unit: &[u8]| char::from_u32(read(unit.try_into().ok()?));
        rest.chunks(4).map(|bytes| unit(bytes).unwrap_or(char::REPLACEMENT_CHARACTER)).collect()
    };
    let text = match (bytes, encoding(bytes)) {
        ([0xff, 0xfe, 0, 0, rest @ ..], _) => wide(rest, u32::from_le_bytes),
        ([0, 0, 0xfe, 0xff, rest @ ..], _) => wide(rest, u32::from_be_bytes),
        (_, Some((encoding, mark))) => {
            encoding.decode_without_bom_handling(&bytes[mark..]).0.into()
        }
        _ => match std::str::from_utf8(bytes) {
            Ok(text) => text.to_owned(),
            Err(_) => WINDOWS_1252.decode_without_bom_handling(bytes).0.into(),
        },
    };
    let text = text.trim_end_matches(['\0', '\u{1a}']);
    if text.contains('\0') {
        return Err(Error::Data(
            "this is not a text file; unpack it, or save the spreadsheet as CSV".to_owned(),
        ));
    }
    let text = without_colours(text).replace("\r\n", "\n");
    let text = if text.is_ascii() { text } else { text.nfc().collect() };
    let text: String = text.chars().filter_map(plain_character).collect();
    // The fence of a block that was copied from Markdown leaves an empty line.
    Ok(text
        .split_inclusive('\n')
        .map(|line| if line.starts_with("```") { "\n" } else { line })
        .collect())
}

/// The text without the codes by which a terminal, and so GP, colours it.
fn without_colours(text: &str) -> String {
    let mut pieces = text.split("\u{1b}[");
    let first = pieces.next();
    let after_code = |piece| {
        let rest = str::trim_start_matches(piece, |c: char| c.is_ascii_digit() || c == ';');
        rest.strip_prefix('m').unwrap_or(piece)
    };
    first.into_iter().chain(pieces.map(after_code)).collect()
}

/// The text of a line that is a comment in GP, Sage, Magma or TeX. A spreadsheet's `#N/A` is none.
pub(crate) fn comment(line: &str) -> Option<&str> {
    let line = line.trim_start_matches([' ', '\t', '"']);
    let errors = ["#N/A", "#DIV/0!", "#VALUE!", "#REF!", "#NAME?", "#NUM!", "#NULL!"];
    if errors.iter().any(|error| line.starts_with(error)) {
        return None;
    }
    ["#", "//", "\\\\", "%"].iter().find_map(|mark| line.strip_prefix(mark)).map(str::trim)
}

/// The line without a closing ` # remark`.
pub(crate) fn without_remark(line: &str) -> &str {
    let mut marks = line.match_indices(" #").map(|(i, _)| line.split_at(i));
    let remark = marks
        .find(|(before, rest)| comment(rest).is_some() && before.matches('"').count() % 2 == 0);
    remark.map_or(line, |(before, _)| before)
}

/// The lines, with their numbers.
pub(crate) fn lines(text: &str) -> impl Iterator<Item = (usize, &str)> {
    (1..).zip(text.lines())
}

/// The text with an empty line for each comment.
pub(crate) fn without_comments(text: &str) -> String {
    text.lines().flat_map(|line| [if comment(line).is_some() { "" } else { line }, "\n"]).collect()
}

/// The lines that are neither blank nor comments, trimmed, with their numbers.
pub(crate) fn content_lines(text: &str) -> impl Iterator<Item = (usize, &str)> {
    lines(text)
        .map(|(number, line)| (number, line.trim()))
        .filter(|(_, line)| !line.is_empty() && comment(line).is_none())
}

/// A value as a cell of a table. One such as `-y + 3` gets brackets, or a spreadsheet would take it
/// for a formula.
pub fn cell(value: &Coefficient) -> String {
    let text = value.to_string();
    if text.starts_with('-') && value.as_integer().is_none() { format!("({text})") } else { text }
}
