//! From typeset mathematics, in Unicode or LaTeX, to what one would have typed.

/// LaTeX commands that only change how things look.
const LAYOUT: [&str; 15] = [
    "left",
    "right",
    "big",
    "bigl",
    "bigr",
    "Big",
    "Bigl",
    "Bigr",
    "bigg",
    "biggl",
    "biggr",
    "displaystyle",
    "textstyle",
    "allowbreak",
    "mathstrut",
];
/// Those that set their argument in another font.
const FONTS: [&str; 8] =
    ["mathbb", "mathbf", "mathrm", "mathit", "Bold", "text", "textrm", "operatorname"];
const SUPERSCRIPTS: &str = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻";

/// `text` with ASCII for its signs and names. Braces stay, as brackets, and so does `\frac`.
/// A second pass changes nothing.
pub fn plain(text: &str) -> String {
    if text.is_ascii() && !text.contains(['\\', '$', '_', '\r']) {
        return text.to_owned();
    }
    // Magma prints a generator that has no name as `$.1`.
    let text: String =
        text.replace("$.1", "a").replace("\r\n", "\n").chars().filter_map(plain_symbol).collect();
    let (mut out, mut rest) = (String::new(), text.as_str());
    while let Some(c) = rest.chars().next() {
        let (word, after) = match c {
            '\\' => command(&rest[1..]),
            '_' => group(&rest[1..])
                .map_or(("_".into(), &rest[1..]), |(index, after)| (format!("_{index}"), after)),
            _ if SUPERSCRIPTS.contains(c) => superscript(rest),
            _ => (spelled(c).map_or_else(|| c.into(), str::to_owned), &rest[c.len_utf8()..]),
        };
        // A symbol that became a name must not run into its neighbours.
        let is_name = (c == '\\' || spelled(c).is_some()) && word.ends_with(char::is_alphabetic);
        out.extend((is_name && out.ends_with(char::is_alphabetic)).then_some(' '));
        out.push_str(&word);
        out.extend((is_name && after.starts_with(char::is_alphabetic)).then_some(' '));
        rest = after;
    }
    out
}

/// The ASCII for a typeset space, line end, dash, quote or full-width character; `None` for a
/// character that does not show. Any other stays as it is.
pub fn plain_character(c: char) -> Option<char> {
    Some(match c {
        '\r' | '\u{85}' | '\u{2028}' | '\u{2029}' => '\n',
        '\u{feff}' | '\u{200b}'..='\u{200f}' | '\u{202a}'..='\u{202e}' | '\u{2060}' => return None,
        '−' | '\u{2010}'..='\u{2015}' => '-',
        '“' | '”' | '„' => '"',
        '‘' | '’' => '\'',
        '！'..='～' => shifted(c, '！', '!')?,
        '\n' | '\t' => c,
        _ if c.is_whitespace() => ' ',
        _ => c,
    })
}

/// The same, and the ASCII for a mathematical symbol too.
fn plain_symbol(c: char) -> Option<char> {
    match c {
        '$' | '\u{2061}' => None,
        '×' | '·' | '⋅' | '∗' | '\u{2062}' => Some('*'),
        '⟨' => Some('('),
        '⟩' => Some(')'),
        'ℚ' | '𝐐' => Some('Q'),
        '₀'..='₉' => shifted(c, '₀', '0'),
        '𝑎'..='𝑧' => shifted(c, '𝑎', 'a'),
        _ => plain_character(c),
    }
}

/// The character that is as far after `to` as `c` is after `from`.
fn shifted(c: char, from: char, to: char) -> Option<char> {
    char::from_u32(c as u32 - from as u32 + to as u32)
}

fn spelled(c: char) -> Option<&'static str> {
    Some(match c {
        '√' => "sqrt",
        '∛' => "cbrt",
        'φ' | 'ϕ' | '𝜙' | '𝜑' => "phi",
        'ζ' | '𝜁' => "zeta",
        _ => return None,
    })
}

/// A word in braces at the start, and what follows it.
fn group(text: &str) -> Option<(&str, &str)> {
    let text = text.strip_prefix('{')?;
    let (word, rest) = text.split_at(text.find(|c: char| !c.is_alphanumeric())?);
    Some((word, rest.strip_prefix('}')?))
}

/// The exponent at the start, and what follows it.
fn superscript(text: &str) -> (String, &str) {
    let rest = text.trim_start_matches(|c: char| SUPERSCRIPTS.contains(c));
    let lowered =
        |c: char| SUPERSCRIPTS.chars().zip("0123456789-".chars()).find(|pair| pair.0 == c);
    let exponent = text[..text.len() - rest.len()].chars().filter_map(lowered).map(|pair| pair.1);
    let gap = rest.starts_with(|c: char| c.is_ascii_digit()).then_some(' ');
    (['^'].into_iter().chain(exponent).chain(gap).collect(), rest)
}

/// What the command at the start stands for, and what follows it. Its backslash is already gone.
fn command(text: &str) -> (String, &str) {
    let (name, rest) =
        text.split_at(text.find(|c: char| !c.is_ascii_alphabetic()).unwrap_or(text.len()));
    let (meaning, rest) = match (name, rest.chars().next()) {
        ("", Some('(' | ')' | '[' | ']' | '!')) => ("", &rest[1..]),
        ("", Some(',' | ';' | ':' | ' ' | '\n')) => (" ", &rest[1..]),
        // A comment of GP.
        ("", Some('\\')) => ("\\\\", &rest[1..]),
        ("", Some('{' | '}')) => ("", rest),
        ("", _) => ("\\", rest),
        ("frac" | "dfrac" | "tfrac", _) => ("\\frac", rest),
        ("cdot" | "times", _) => ("*", rest),
        ("langle", _) => ("(", rest),
        ("rangle", _) => (")", rest),
        ("quad" | "qquad", _) => (" ", rest),
        ("varphi", _) => ("phi", rest),
        _ if LAYOUT.contains(&name) => ("", rest),
        _ if FONTS.contains(&name) => group(rest).unwrap_or(("", rest)),
        _ => (name, rest),
    };
    (meaning.to_owned(), rest)
}
