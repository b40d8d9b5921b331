//! Writing polynomials as GP does.

use std::fmt::Write;

use bbgalois_arith::Int;

use crate::Element;

/// Appends ± `size`·`variable`^`power` to a sum.
fn push_term(text: &mut String, negative: bool, size: &str, variable: &str, power: usize) {
    let (plus, minus) = if text.is_empty() { ("", "-") } else { (" + ", " - ") };
    text.push_str(if negative { minus } else { plus });
    if size != "1" || power == 0 {
        text.push_str(size);
        text.extend((power > 0).then_some('*'));
    }
    text.extend((power > 0).then_some(variable));
    if power > 1 {
        let _ = write!(text, "^{power}");
    }
}

/// The polynomial with these coefficients, lowest first, over a positive denominator.
pub fn polynomial(coefficients: &[Int], denominator: &Int, variable: &str) -> String {
    let mut text = String::new();
    for (power, c) in coefficients.iter().enumerate().rev().filter(|(_, c)| !c.is_zero()) {
        let common = c.gcd(denominator);
        let mut size = (c.abs() / &common).to_string();
        if common != *denominator {
            let _ = write!(size, "/{}", denominator / common);
        }
        push_term(&mut text, c.is_negative(), &size, variable, power);
    }
    if text.is_empty() { "0".to_owned() } else { text }
}

/// The monic polynomial in `x` with these other coefficients, lowest first.
pub(crate) fn monic(coefficients: &[Element]) -> String {
    let (mut text, mut term) = (String::with_capacity(16 * coefficients.len()), String::new());
    push_term(&mut text, false, "1", "x", coefficients.len());
    for (power, c) in coefficients.iter().enumerate().rev().filter(|(_, c)| !c.is_zero()) {
        term.clear();
        let _ = write!(term, "{c}");
        match term.strip_prefix('-') {
            _ if term.contains(' ') => {
                push_term(&mut text, false, &format!("({term})"), "x", power)
            }
            Some(size) => push_term(&mut text, true, size, "x", power),
            None => push_term(&mut text, false, &term, "x", power),
        }
    }
    text
}
