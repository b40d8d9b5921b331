//! q-expansions, as Sage, Magma, GP and the LMFDB show them.

use std::collections::BTreeMap;

use bbgalois_nf::NumberField;
use bbgalois_syntax::{bare, enclosed, is_digits, names, outside, plain, shorten, split_list};

use crate::entry::{Entry, Key};
use crate::form::{Body, Kind};
use crate::text::without_comments;
use crate::{Error, Form, limits};

/// Each stands for terms that are not shown.
const DOTS: [&str; 7] = ["...", "\\cdots", "\\ldots", "\\dots", "⋯", "…", "· · ·"];

/// The series that a text is, on one line, apart from titles. A formula above a table is a title.
pub(super) fn find(text: &str) -> Option<String> {
    if !text.contains('q') && !text.contains("O(") {
        return None;
    }
    let text = DOTS.iter().fold(without_comments(text), |text, dots| text.replace(dots, "+..."));
    let text = plain(&text.replace("\\\n", ""));
    let lines: Vec<&str> = text.lines().map(|line| line.trim().trim_matches('"')).collect();
    let has_power = |line: &&str| ["O(", "q^", "q**"].iter().any(|mark| line.contains(mark));
    let is_joined = |upper: &str, lower: &str| {
        upper.ends_with(['+', '-', '*', '(', ',']) && !upper.contains("O(")
            || lower.starts_with(['+', '-', '*']) && names(lower).next().is_some()
    };
    let first = lines.iter().position(has_power)?;
    let start = (1..=first).rev().find(|&i| !is_joined(lines[i - 1], lines[i])).unwrap_or(0);
    let last = lines.iter().rposition(has_power)?;
    let end = (last + 1..lines.len())
        .find(|&i| !is_joined(lines[i - 1], lines[i]))
        .unwrap_or(lines.len());
    let has_values = |line: &&str| {
        !line.starts_with(char::is_alphabetic) && line.contains(|c: char| c.is_ascii_digit())
    };
    // A line with a name of its own starts another series, and a comma will show that.
    let series = lines[start..end]
        .iter()
        .enumerate()
        .flat_map(|(i, line)| [if i > 0 && line.find('=') > Some(0) { "," } else { "" }, line]);
    Some(series.collect::<String>())
        .filter(|series| series.contains(['+', '-']) && !lines[end..].iter().any(has_values))
}

pub(super) fn read(text: &str) -> Result<Form, Error> {
    let text = text.trim_end_matches([';', ',', ' ']);
    let text = text.strip_suffix('.').filter(|rest| !rest.ends_with('.')).unwrap_or(text);
    let series = text.rsplit('=').next().unwrap_or("").trim();
    let series = enclosed(series).unwrap_or(series);
    if [text, series].iter().any(|text| split_list(text).len() > 1)
        || text.matches("O(").count() > 1
    {
        return Err(Error::data(
            "this holds more than one q-expansion; keep each in a file of its own",
        ));
    }
    let variable = series.split_once("O(").and_then(|(_, rest)| names(rest).next());
    let variable =
        variable.map_or("q", |(_, name)| name.trim_end_matches(|c: char| c.is_ascii_digit()));
    let entry = |(n, value)| Entry::trace(format!("a_{n}"), Key::Index(n), value);
    let coefficients = coefficients(series, variable)?;
    let has_i = coefficients.values().flat_map(|value| names(value)).any(|(_, name)| name == "i");
    let body = Body::named(coefficients.into_iter().map(entry).collect());
    Ok(Form {
        kind: Kind::Classical,
        field: Some(NumberField::rationals()),
        relation: has_i.then(|| "i^2 + 1".to_owned()),
        body,
        ..Form::default()
    })
}

/// The a_n that a series shows. A term that is left out is 0, unless dots stand in its place.
fn coefficients(series: &str, variable: &str) -> Result<BTreeMap<u64, String>, Error> {
    let (mut a, mut next, mut is_gap, mut has_ended) = (BTreeMap::new(), 0, false, false);
    for term in summands(series) {
        let unsigned = term.trim_start_matches(['+', '-', ' ']);
        if unsigned == "..." {
            is_gap = true;
            continue;
        }
        let bound = unsigned.strip_prefix('O').and_then(enclosed);
        let (n, value) = monomial(bound.unwrap_or(term), variable)?;
        if n > limits::SERIES_TERMS {
            return Err(Error::limit(format!(
                "a q-expansion has more than {} terms",
                limits::SERIES_TERMS
            )));
        }
        if n < next || has_ended {
            return Err(Error::data(format!(
                "the powers of {variable} must rise, but `{}` comes after {variable}^{}",
                shorten(term),
                next.saturating_sub(1)
            )));
        }
        a.extend((next..n).filter(|_| !is_gap).map(|skipped| (skipped, "0".to_owned())));
        a.extend(bound.is_none().then_some((n, value)));
        (next, is_gap, has_ended) = (n + 1, false, bound.is_some());
    }
    Ok(a)
}

/// The terms of a sum, each with its sign.
fn summands(text: &str) -> Vec<&str> {
    let (mut summands, mut start, mut last) = (Vec::new(), 0, '+');
    for (i, c) in outside(text).filter(|(_, c)| !c.is_whitespace()) {
        if matches!(c, '+' | '-') && !"+-*/^".contains(last) {
            summands.push(text[start..i].trim());
            start = i;
        }
        last = c;
    }
    summands.push(text[start..].trim());
    summands
}

/// The exponent and the coefficient of a term such as `- 2*q^3`, `(b + 1) q^{2}`, `2iq^3` or `7`. The
/// coefficient stays text, since its field is not yet known.
fn monomial(term: &str, variable: &str) -> Result<(u64, String), Error> {
    let (sign, term) = match term.strip_prefix('-') {
        Some(rest) => ("-", rest.trim()),
        None => ("", term.trim_start_matches('+').trim()),
    };
    let Some((factor, power)) = term.rsplit_once(variable) else {
        return Ok((0, signed(sign, term)));
    };
    // A page that was copied as text shows q^2 as q2.
    let power = power.trim();
    let digits = power.strip_prefix("**").or(power.strip_prefix('^')).unwrap_or(power).trim();
    let exponent =
        if power.is_empty() { Ok(1) } else { enclosed(digits).unwrap_or(digits).parse() };
    let exponent = exponent.map_err(|_| {
        let term = shorten(term);
        Error::data(format!("expected a coefficient times a power of {variable}, found `{term}`"))
    })?;
    let factor = factor.trim_end().trim_end_matches('*').trim_end();
    Ok((exponent, signed(sign, if factor.is_empty() { "1" } else { factor })))
}

fn signed(sign: &str, factor: &str) -> String {
    match bare(factor) {
        inner if sign.is_empty() || is_digits(inner) => format!("{sign}{inner}"),
        _ => format!("-{factor}"),
    }
}
