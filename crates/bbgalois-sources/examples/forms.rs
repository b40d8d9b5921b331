//! Prints each form of a file as a plain table, whatever kind of file it is.
//!
//! `cargo run -p bbgalois-sources --example forms -- FILE [LEVEL [WEIGHT]]`

use std::error::Error;

use bbgalois_sources::analysis::BlackBox;
use bbgalois_sources::nf::Control;
use bbgalois_sources::{Conventions, Form, Given, Supplied, heading};

fn main() -> Result<(), Box<dyn Error + Send + Sync>> {
    let (mut arguments, control) = (std::env::args().skip(1), Control::default());
    let bytes = std::fs::read(arguments.next().ok_or("name a file")?)?;
    let mut given = Given::default();
    given.level = arguments.next();
    given.conventions.weight = arguments.next().map(|weight| weight.parse()).transpose()?;

    for form in Form::read_all(&bytes, &control)? {
        if let Some(obstacle) = form.obstacle() {
            eprintln!("A form is skipped: {obstacle}.");
            continue;
        }
        let mut table = form.table(&given, &control)?;
        table.warnings().iter().for_each(|warning| eprintln!("{warning}"));
        println!(
            "# {}, S = {:?}",
            table.description().unwrap_or("a table"),
            table.ramified_primes()
        );
        print!("{}", heading(table.field(), &table.coefficients(), Conventions::default(), None));
        for prime in table.known_primes().unwrap_or_default() {
            if let Some(value) = table.value(&prime, &control)? {
                println!("{prime},{},{}", value.trace, value.determinant);
            }
        }
    }
    Ok(())
}
