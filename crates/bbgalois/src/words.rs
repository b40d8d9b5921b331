//! How reports and pictures name things. Mathematics stands between `$`.

use std::fmt::Display;

use crate::{NumberField, Prime};

/// Stands for a dollar sign in a user's text. It is of Unicode's private use area.
pub(crate) const DOLLAR: char = '\u{e000}';

/// A user's text on one line, without the characters that no format can hold.
pub(crate) fn printable(text: &str) -> String {
    text.replace(|c: char| c.is_control() || matches!(c, '\u{fffe}' | '\u{ffff}'), " ")
}

/// A user's text, made fit for a paragraph or a cell: none of it is taken for mathematics.
pub fn literal(text: &str) -> String {
    printable(text).replace('$', DOLLAR.encode_utf8(&mut [0; 4]))
}

/// "K = …".
pub fn field_name(field: &NumberField) -> String {
    match field.degree() {
        1 => "$K = ℚ$".to_owned(),
        _ => format!("$K = ℚ(a)$ with ${} = 0$,", field.to_string().replace('x', "a")),
    }
}

/// The label; over Q, the prime number.
pub fn name(prime: &Prime) -> String {
    if prime.local().ring.degree() == 1 { prime.norm().to_string() } else { prime.label() }
}

/// `(p, α)`, or `(p)` for an inert prime.
pub fn generators(prime: &Prime) -> String {
    if prime.residue_degree() == prime.local().ring.degree() {
        format!("({})", prime.characteristic())
    } else {
        format!("({}, {})", prime.characteristic(), prime.generator())
    }
}

/// `{x, y, z}`.
pub fn set<T: Display>(items: impl IntoIterator<Item = T>) -> String {
    format!("{{{}}}", items.into_iter().map(|item| item.to_string()).collect::<Vec<_>>().join(", "))
}

/// A set of primes, by their names.
pub fn primes<'a>(primes: impl IntoIterator<Item = &'a Prime>) -> String {
    set(primes.into_iter().map(name))
}

/// `base^exponent`, as one would write it.
pub fn power(base: &str, exponent: u32) -> String {
    match exponent {
        0 => "1".to_owned(),
        1 => base.to_owned(),
        _ => format!("{base}^{exponent}"),
    }
}

/// "1 prime" or "3 primes".
pub fn counted(n: impl Display, one: &str, many: &str) -> String {
    let n = n.to_string();
    format!("{n} {}", if n == "1" { one } else { many })
}
