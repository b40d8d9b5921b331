//! The report of `primes`.

use std::io::Write;

use bbgalois::Prime;
use bbgalois::document::{Document, counted, field_name, generators};

use crate::{Answer, Error};

pub(super) fn write(answer: &Answer, up_to: Option<u64>, out: &mut dyn Write) -> Result<(), Error> {
    let mut document = Document::default();
    document.paragraph("Field", format!("{}.", field_name(&answer.field).trim_end_matches(',')));
    out.write_all(document.text().as_bytes())?;
    if !answer.s.is_empty() || up_to.is_none() {
        writeln!(out, "\nS. {}.", counted(answer.s.len(), "prime", "primes"))?;
        let digits = answer.s.last().map_or(0, |prime| prime.norm().to_string().len());
        table(answer.s.iter().cloned(), digits, answer, out)?;
    }
    if let Some(norm) = up_to {
        writeln!(out, "\nList. The primes of norm at most {norm}.")?;
        let count = table(answer.field.primes_up_to(norm), norm.to_string().len(), answer, out)?;
        writeln!(out, "\nTotal. {}.", counted(count, "prime", "primes"))?;
    }
    Ok(())
}

/// Writes each row as it comes, for norms of up to so many `digits`. Returns the number of primes.
fn table(
    primes: impl Iterator<Item = Prime>,
    digits: usize,
    answer: &Answer,
    out: &mut dyn Write,
) -> Result<usize, Error> {
    let small = answer.field.degree().to_string().len();
    let (label, norm) = ((digits + 1 + small).max("label".len()), digits.max("norm".len()));
    let mut row = |[a, b, e, f, last]: [&dyn ToString; 5]| {
        let [a, b, e, f] = [a, b, e, f].map(ToString::to_string);
        writeln!(out, "    {a:>label$}  {b:>norm$}  {e:>small$}  {f:>small$}  {}", last.to_string())
    };
    let mut count = 0;
    for prime in primes {
        answer.control.check()?;
        if count == 0 {
            row([&"label", &"norm", &"e", &"f", &"generators"])?;
        }
        let (e, f) = (prime.ramification_index(), prime.residue_degree());
        row([&prime, prime.norm(), &e, &f, &generators(&prime)])?;
        count += 1;
    }
    Ok(count)
}
