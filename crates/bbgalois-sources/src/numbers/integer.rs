//! Integers as people and spreadsheets write them. None that may have lost a digit is let through.

use bbgalois_nf::{Int, limits};
use bbgalois_syntax::{is_digits, shorten};

use crate::Error;
use crate::error::Location;

/// A spreadsheet keeps this many digits of a number.
const KEPT_DIGITS: usize = 15;
/// A file whose long numbers have only zeros after those, and at least this many, has been rounded.
const TELLING_ZEROS: usize = 3;

/// Whether a cell says that there is no value.
pub(crate) fn is_unknown(cell: &str) -> bool {
    let marks = ["", "?", "-", "--", "na", "n/a", "#n/a", "nan", "null", "none", "not known"];
    marks.iter().any(|mark| cell.trim().eq_ignore_ascii_case(mark))
}

/// Whether a cell is meant as a number, be it a good one or not.
pub(crate) fn is_numeric(cell: &str) -> bool {
    cell.contains(|c: char| c.is_ascii_digit())
        && cell.chars().all(|c| c.is_ascii_digit() || "+-.,' eE".contains(c))
}

fn unsigned(text: &str) -> (bool, &str) {
    let text = text.trim();
    match text.strip_prefix(['-', '−']) {
        Some(rest) => (true, rest.trim_start()),
        None => (false, text.strip_prefix('+').unwrap_or(text)),
    }
}

/// The mark that parts these digits into threes, and how often it stands.
fn grouping(digits: &str) -> Option<(char, usize)> {
    let mark = digits.chars().find(|&c| ",.' _".contains(c))?;
    let (first, rest) = digits.split_once(mark)?;
    let fits = is_digits(first)
        && first.len() <= 3
        && !first.starts_with('0')
        && rest.split(mark).all(|group| group.len() == 3 && is_digits(group));
    fits.then(|| (mark, digits.matches(mark).count()))
}

/// A number such as `1.8E+01` without its exponent, if it shows every digit down to the units.
pub(crate) fn positional(text: &str) -> Option<String> {
    let (mantissa, exponent) = text.split_once(['e', 'E'])?;
    let (whole, fraction) = mantissa.split_once(['.', ',']).unwrap_or((mantissa, ""));
    let (more, fraction) = fraction.split_at_checked(exponent.parse().ok()?)?;
    let (whole, fraction) = (format!("{whole}{more}"), fraction.trim_end_matches('0'));
    let fits = is_digits(&whole) && whole.len() <= KEPT_DIGITS && fraction.len() <= 2;
    fits.then(|| if fraction.is_empty() { whole } else { format!("{whole}.{fraction}") })
}

/// An integer in which a point or a comma is never a separator of thousands, unless it stands twice.
pub(crate) fn plain_integer(text: &str) -> Result<Int, Error> {
    Style::default().integer(text)
}

/// How the numbers of one file are written.
#[derive(Clone, Copy, Default)]
pub(super) struct Style {
    /// The point or comma that is known to part thousands.
    thousands: Option<char>,
}

impl Style {
    /// Learns from all the numbers of a file, each with its place. Fails if they have been rounded.
    pub fn of<'a>(cells: impl Iterator<Item = (&'a Location, &'a str)>) -> Result<Self, Error> {
        let (mut style, mut tails, mut example) = (Style::default(), String::new(), None);
        for (place, cell) in
            cells.filter(|(_, cell)| is_numeric(cell) && !cell.contains(['e', 'E']))
        {
            if let Some((mark, 2..)) = grouping(unsigned(cell).1) {
                style.thousands = Some(mark);
            }
            let digits = cell.chars().filter(char::is_ascii_digit).skip_while(|&c| c == '0');
            tails.extend(digits.skip(KEPT_DIGITS));
            example = example.or((!tails.is_empty()).then_some((place, cell)));
        }
        match example {
            Some((place, cell))
                if tails.len() >= TELLING_ZEROS && !tails.contains(|c| c != '0') =>
            {
                let reason = format!(
                    "`{}` and every other long number here has only zeros after {KEPT_DIGITS} digits, \
                     so a spreadsheet has rounded them; export them as text, or as a JSON table",
                    shorten(cell)
                );
                Err(Error::Data(reason).at_cell(place, cell))
            }
            _ => Ok(style),
        }
    }

    pub fn integer(self, text: &str) -> Result<Int, Error> {
        let refuse = |why: &str| Err(Error::Data(format!("`{}` {why}", shorten(text.trim()))));
        let rounded = "is a floating-point number, so it may have been rounded; write all its digits, \
                       and keep the column as text in a spreadsheet";
        let (negative, size) = unsigned(text);
        let exact = positional(size);
        let size = exact.as_deref().unwrap_or(size);
        let (whole, zeros) = match size.rsplit_once(['.', ',']) {
            Some((whole, zeros)) if zeros.len() != 3 && !zeros.contains(|c| c != '0') => {
                (whole, true)
            }
            _ => (size, false),
        };
        let digits = match grouping(whole) {
            Some((mark @ ('.' | ','), 1)) if self.thousands != Some(mark) && !zeros => {
                return refuse(&format!(
                    "is ambiguous: `{mark}` may mark decimals or thousands; write an integer without it"
                ));
            }
            Some((mark, _)) if !(zeros && size[whole.len()..].starts_with(mark)) => {
                whole.replace(mark, "")
            }
            _ => whole.to_owned(),
        };
        if digits.len() as u64 > limits::DIGITS && is_digits(&digits) {
            return Err(Error::limit(format!("a number has more than {} digits", limits::DIGITS)));
        }
        match is_digits(&digits).then(|| digits.parse::<Int>()) {
            Some(Ok(_)) if zeros && digits.len() > KEPT_DIGITS => refuse(rounded),
            Some(Ok(size)) => Ok(if negative { -size } else { size }),
            _ if is_numeric(size) && size.contains(['e', 'E']) => refuse(rounded),
            _ => refuse("is not an integer"),
        }
    }
}
