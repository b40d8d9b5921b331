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

/// A GP string. Characters that could break a line, or reorder one on the screen, become spaces.
pub(crate) fn string(text: &str) -> String {
    let mut quoted = String::from('"');
    for character in text.chars() {
        match character {
            '"' | '\\' => quoted.extend(['\\', character]),
            '\u{2028}'..='\u{202e}' | '\u{2066}'..='\u{2069}' => quoted.push(' '),
            _ if character.is_control() => quoted.push(' '),
            _ => quoted.push(character),
        }
    }
    quoted + "\""
}

/// A prime by its generators.
pub(crate) fn ideal(prime: &Prime) -> String {
    let (p, generator) = (prime.characteristic().to_string(), prime.generator().to_string());
    if generator == p || generator == "0" { p } else { list([p, generator]) }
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

/// Sets `name` to `init` of a field's polynomial, with `root` as its root. GP wants a monic
/// polynomial, so any other is replaced by that of w, the root times the leading coefficient.
pub(crate) fn field(name: char, root: char, f: &[Int], init: impl Fn(&str) -> String) -> String {
    let Some((leading, lower)) = f.split_last().filter(|(leading, _)| !leading.is_one()) else {
        return format!("{name} = {};", init(&polynomial(f, root)));
    };
    let scaled = lower.iter().rev().zip(0..).map(|(c, power)| c * leading.pow(power));
    let mut monic: Vec<Int> = [Int::ONE].into_iter().chain(scaled).collect();
    monic.reverse();
    let (monic, given) = (init(&polynomial(&monic, 'w')), polynomial(f, root));
    format!("{name} = {monic}; {root} = Mod(w, {name}.pol) / {leading}; \\\\ a root of {given}")
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn text_cannot_leave_its_string() {
        assert_eq!(string("a\"); quit(0); \\"), r#""a\"); quit(0); \\""#);
        assert_eq!(string("x\nverified\r\0\u{1b}\u{202e}\u{2028}é}"), "\"x verified     é}\"");
    }

    #[test]
    fn a_polynomial_is_made_monic() {
        let field = |f: &[i64]| {
            let f: Vec<Int> = f.iter().map(|&c| c.into()).collect();
            field('K', 'a', &f, |f| format!("nfinit({f})"))
        };
        assert_eq!(field(&[1, -1, 0, 1]), "K = nfinit(a^3 - a + 1);");
        assert_eq!(
            field(&[-5, 0, 3, 2]),
            r"K = nfinit(w^3 + 3*w^2 - 20); a = Mod(w, K.pol) / 2; \\ a root of 2*a^3 + 3*a^2 - 5"
        );
    }
}
