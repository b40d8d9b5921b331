//! The `aplist` files of Cremona's tables: a conductor, a class, and the a_p for the primes below 100.

use bbgalois_arith::primes_between;
use bbgalois_nf::{Control, Int, NumberField};
use bbgalois_syntax::is_digits;

use crate::form::{Body, Kind, Label};
use crate::numbers::plain_integer;
use crate::text::content_lines;
use crate::{Conventions, Error, Form};

const PRIME_BOUND: u64 = 100;
/// Fewer values than this after a number and a word are more likely a title.
const TELLING_VALUES: usize = 10;

pub(super) fn read(text: &str, control: &Control) -> Result<Vec<Form>, Error> {
    let mut lines = content_lines(text).skip_while(|(_, line)| !starts_a_form(line)).peekable();
    if lines.peek().is_none() {
        return Ok(Vec::new());
    }
    let (field, primes) = (NumberField::rationals(), primes_between(2, PRIME_BOUND));
    lines
        .map(|(number, line)| {
            control.check()?;
            let form = form(line, &primes).map_err(|error| error.at_line(number))?;
            Ok(Form { line: Some(number), field: Some(field.clone()), ..form })
        })
        .collect()
}

fn starts_a_form(line: &str) -> bool {
    let mut words = line.split_whitespace();
    let is_value = |word: &&str| word.chars().all(|c| c.is_ascii_digit() || "+-".contains(c));
    words.next().is_some_and(is_digits)
        && words.next().is_some_and(|class| class.chars().all(|c| c.is_ascii_alphabetic()))
        && words.take_while(is_value).count() >= TELLING_VALUES
}

/// A sign stands for the Atkin–Lehner eigenvalue of a bad prime, and `+(101)` for that of a larger one.
fn form(line: &str, primes: &[u64]) -> Result<Form, Error> {
    let is_large_prime = |word: &&str| word.starts_with(['+', '-']) && word.ends_with(')');
    let words: Vec<&str> = line.split_whitespace().filter(|word| !is_large_prime(word)).collect();
    let (conductor, class, values) = match &words[..] {
        [conductor, class, values @ ..] if values.len() == primes.len() && is_digits(conductor) => {
            (conductor, class, values)
        }
        _ => {
            return Err(Error::data(format!(
                "expected a conductor, a class and the {} a_p below {PRIME_BOUND}",
                primes.len()
            )));
        }
    };
    let level: Int = plain_integer(conductor)?;
    let slot = |(&p, &value): (&u64, &&str)| match value {
        "+" | "-" if level.mod_u64(p) == 0 => Ok("?".to_owned()),
        "+" | "-" => {
            Err(Error::data(format!("{p} has a sign for its a_p, but does not divide {level}")))
        }
        _ => plain_integer(value).map(|value| value.to_string()),
    };
    let slots: Vec<String> = primes.iter().zip(values).map(slot).collect::<Result<_, _>>()?;
    Ok(Form {
        kind: Kind::Classical,
        label: Some(Label::Classical(format!("{level}{}", class.to_lowercase()))),
        conventions: Conventions::new(Some(2), None),
        body: Body::Slots(slots.join(","), Vec::new()),
        ..Form::default()
    })
}
