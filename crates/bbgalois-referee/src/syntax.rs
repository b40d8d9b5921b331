//! GP's notation. Elements of K are written in `a`, and values in `b`.

use std::fmt::{Display, Write};

use bbgalois_analysis::nf::{Coefficient, Int, Prime};

/// A GP vector.
pub(crate) fn list<T: Display>(items: impl IntoIterator<Item = T>) -> String {
    let items: Vec<String> = items.into_iter().map(|item| item.to_string()).collect();
    format!("[{}]", items.join(", "))
}

/// A GP vector with each item on a line of its own.
pub(crate) fn lines(items: impl IntoIterator<Item = String>) -> String {
    let items: Vec<String> = items.into_iter().map(|item| format!("\n  {item}")).collect();
    format!("[{}\n]", items.join(","))
}

/// A GP string with no escapes, which the checker refuses. Characters that could break a line, or
/// reorder one on the screen, become spaces.
pub(crate) fn string(text: &str) -> String {
    let plain = |character: char| match character {
        '"' => '\'',
        '\\' => '/',
        '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}' => ' ',
        _ if character.is_control() => ' ',
        _ => character,
    };
    format!("\"{}\"", text.chars().map(plain).collect::<String>())
}

/// A prime by its generators.
pub(crate) fn ideal(prime: &Prime) -> String {
    let (p, generator) = (prime.characteristic().to_string(), prime.generator().to_string());
    if generator == p || generator == "0" { p } else { list([p, generator]) }
}

/// A prime of the field of the values, by its generators.
pub(crate) fn coefficient_prime(generators: &[Coefficient]) -> String {
    match generators {
        [ell] => coefficient(ell, 'b'),
        both => list(both.iter().map(|x| coefficient(x, 'b'))),
    }
}

/// The polynomial with these coefficients, the constant first.
pub(crate) fn polynomial(coefficients: &[Int], variable: char) -> String {
    let mut text = String::new();
    for (power, c) in coefficients.iter().enumerate().rev().filter(|(_, c)| !c.is_zero()) {
        let sign = if c.is_negative() { '-' } else { '+' };
        let _ = match (power, c.abs().is_one()) {
            (0, _) => write!(text, " {sign} {}", c.abs()),
            (_, true) => write!(text, " {sign} {variable}"),
            (_, false) => write!(text, " {sign} {}*{variable}", c.abs()),
        };
        if power > 1 {
            let _ = write!(text, "^{power}");
        }
    }
    match text.split_at_checked(3) {
        Some((" - ", rest)) => format!("-{rest}"),
        Some((_, rest)) => rest.to_owned(),
        None => "0".to_owned(),
    }
}

/// A value, in this letter whatever the user's was: theirs could be a name that GP knows.
pub(crate) fn coefficient(value: &Coefficient, variable: char) -> String {
    let (numerator, denominator) = value.coefficients();
    let numerator = polynomial(&numerator, variable);
    match (denominator.is_one(), numerator.contains(' ')) {
        (true, _) => numerator,
        (false, true) => format!("({numerator})/{denominator}"),
        (false, false) => format!("{numerator}/{denominator}"),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn text_cannot_leave_its_string() {
        assert_eq!(string("a\"); quit(0); \\"), r#""a'); quit(0); /""#);
        assert_eq!(string("x\nverified\r\0\u{1b}\u{202e}\u{2028}é}"), "\"x verified     é}\"");
    }
}
