//! q-expansions, as Sage, Magma, GP and the LMFDB show them.

use std::collections::BTreeMap;

use bbgalois_nf::NumberField;

use crate::form::{Body, Entry, Key, Kind};
use crate::literal::{inside, names, split};
use crate::numbers::polynomial::{monomial, summands};
use crate::text::without_comments;
use crate::{Error, Form, limits};

/// Each stands for terms that are not shown.
const DOTS: [&str; 6] = ["\\cdots", "\\ldots", "\\dots", "⋯", "…", "· · ·"];
const TEX_NOISE: [&str; 7] = ["\\left", "\\right", "\\(", "\\)", "\\[", "\\]", "$"];
const SUPERSCRIPTS: &str = "⁰¹²³⁴⁵⁶⁷⁸⁹";

/// The series that a text is, on one line, apart from titles. A formula above a table is a title.
pub(super) fn find(text: &str) -> Option<String> {
    let text = without_comments(text);
    let has_power = |line: &&str| {
        let is_power = |(start, _): (usize, &str)| {
            line[start + 1..].starts_with(|c| c == '^' || SUPERSCRIPTS.contains(c))
                || line[start + 1..].starts_with("**")
        };
        line.contains("O(") || line.match_indices('q').any(is_power)
    };
    let lines: Vec<&str> = text.lines().map(|line| line.trim().trim_end_matches('\\')).collect();
    let is_joined = |upper: &str, lower: &str| {
        upper.ends_with(['+', '-', '*', '(', ','])
            || lower.starts_with(['+', '-', '*']) && names(lower).next().is_some()
    };
    let mut start = lines.iter().position(has_power)?;
    while start > 0 && is_joined(lines[start - 1], lines[start]) {
        start -= 1;
    }
    let mut end = lines.iter().rposition(has_power)? + 1;
    while end < lines.len() && is_joined(lines[end - 1], lines[end]) {
        end += 1;
    }
    let has_values = |line: &&str| {
        line.starts_with(|c: char| c.is_ascii_digit() || "([{\"|".contains(c)) && line.len() > 1
    };
    let is_alone =
        !lines[end..].iter().any(has_values) && lines[start..end].concat().contains(['+', '-']);
    is_alone.then(|| lines[start..end].concat())
}

pub(super) fn read(text: &str) -> Result<Form, Error> {
    let text = plain(text);
    let series = text.rsplit('=').next().unwrap_or("").trim();
    let series =
        if series.ends_with("...") { series } else { series.trim_end_matches([';', ',', '.']) };
    let series = inside(series).unwrap_or(series);
    if split(series, ',').len() > 1 || series.matches("O(").count() > 1 {
        return Err(Error::data(
            "this holds more than one q-expansion; keep each in a file of its own",
        ));
    }
    let variable = series.split_once("O(").and_then(|(_, rest)| names(rest).next());
    let variable =
        variable.map_or("q", |(_, name)| name.trim_end_matches(|c: char| c.is_ascii_digit()));
    let entry = |(n, value)| Entry::trace(format!("a_{n}"), Key::Index(n), value);
    let body = Body::named(coefficients(series, variable)?.into_iter().map(entry).collect());
    Ok(Form {
        kind: Kind::Classical,
        field: Some(NumberField::rationals()),
        body,
        ..Form::default()
    })
}

/// The text with `...` for dots, `^` for a superscript, and none of TeX's marks.
fn plain(text: &str) -> String {
    let text = DOTS.iter().fold(text.to_owned(), |text, dots| text.replace(dots, "..."));
    let text = TEX_NOISE.iter().fold(text, |text, noise| text.replace(noise, ""));
    let (mut plain, mut is_raised) = (String::new(), false);
    for c in text.chars() {
        let digit = ('0'..='9')
            .zip(SUPERSCRIPTS.chars())
            .find(|(_, raised)| *raised == c)
            .map(|(digit, _)| digit);
        plain.extend((digit.is_some() && !is_raised).then_some('^'));
        plain.push(digit.unwrap_or(c));
        is_raised = digit.is_some();
    }
    plain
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
        let bound = unsigned.strip_prefix('O').and_then(inside);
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
                bbgalois_nf::shorten(term),
                next.saturating_sub(1)
            )));
        }
        a.extend((next..n).filter(|_| !is_gap).map(|skipped| (skipped, "0".to_owned())));
        a.extend(bound.is_none().then_some((n, value)));
        (next, is_gap, has_ended) = (n + 1, false, bound.is_some());
    }
    Ok(a)
}
