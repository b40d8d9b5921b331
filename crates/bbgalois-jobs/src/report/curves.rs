//! Curves as lines of a file, which `match` reads.

use std::io::Write;

use bbgalois::document::{counted, primes};
use bbgalois::search::{CurveList, MinimalModel, Model};
use bbgalois::{Control, Int};
use bbgalois_arith::parallel;
use bbgalois_nf::syntax::polynomial;

use crate::{Answer, Body, Error};

/// The twists of so many curves are computed together, and then written.
const TWISTS_AT_ONCE: u64 = 4096;

impl Answer {
    /// The result of `find` as a line of a file of curves, under this name. A comment before it says
    /// if it is not proved, and stands in its place if there is no curve.
    pub fn curve_line(&self, name: &str) -> Option<String> {
        let Body::Found(found) = &self.body else { return None };
        let name: String = name.replace(|c: char| c.is_control() || c == ':', " ");
        let needs: String = match self.needs() {
            [] => String::new(),
            needs => format!("; it needs values at {}", primes(needs)),
        };
        let Some(curve) = &found.curve else {
            let lattices: String = counted(found.lattices, "lattice", "lattices");
            return Some(format!("# {name}: no curve was found in {lattices}{needs}\n"));
        };
        let mut remarks: String = String::new();
        if !found.is_proved() {
            remarks += &format!(
                "# {name}: the next curve fits all the values, but is not proved{needs}\n"
            );
        } else if !self.assumes.is_empty() {
            let assumes: Vec<String> = self.assumes.iter().map(ToString::to_string).collect();
            remarks +=
                &format!("# {name}: the proof for the next curve assumes {}\n", assumes.join(", "));
        }
        Some(format!("{remarks}{name}: {}\n", with_field(&curve.minimal.model)))
    }
}

/// The coefficients; over a field other than Q, in the code of GP that also names the field.
fn with_field(model: &Model) -> String {
    match model.field().polynomial() {
        [_, _] => model.to_string(),
        f => format!("ellinit({model}, nfinit({}))", polynomial(f, &Int::ONE, "a")),
    }
}

/// Passes every curve of a list to `write` in order, in the form that `format` gives it with its
/// family's number and its own, both from 1.
pub(crate) fn stream<T: Send>(
    list: &CurveList,
    control: &Control,
    format: impl Fn(usize, u64, &MinimalModel) -> T + Sync,
    mut write: impl FnMut(T) -> Result<(), Error>,
) -> Result<(), Error> {
    let count = |i: usize| list.families[i].twist_count().to_u64().unwrap_or(u64::MAX);
    let mut numbers =
        (0..list.families.len()).flat_map(|i| (0..count(i)).map(move |twist| (i, twist)));
    let (total, mut done): (u64, u64) = (list.count().to_u64().unwrap_or(u64::MAX), 0);
    while done < total {
        let some: Vec<(usize, u64)> = numbers.by_ref().take(TWISTS_AT_ONCE as usize).collect();
        let item = |k: usize| {
            let (i, twist) = some[k];
            list.families[i].twist(twist, control).map(|curve| format(i + 1, twist + 1, &curve))
        };
        parallel::try_map_shares(0..some.len(), 32, item)?.into_iter().try_for_each(&mut write)?;
        done = done.saturating_add(TWISTS_AT_ONCE);
        control.report("writing curves", done.min(total), total);
    }
    Ok(())
}

/// Every curve on a line, named by its family and its place in that.
pub(super) fn write_all(
    answer: &Answer,
    list: &CurveList,
    out: &mut dyn Write,
) -> Result<(), Error> {
    let curves: String = counted(list.count(), "curve", "curves");
    writeln!(
        out,
        "# {curves} with good reduction outside {}, found with a reach of {}.",
        primes(&list.s),
        list.reach
    )?;
    writeln!(out, "# The list is not proved to be complete.")?;
    let line = |family: usize, twist: u64, curve: &MinimalModel| {
        format!("family{family}/{twist}: {}\n", with_field(&curve.model))
    };
    stream(list, &answer.control, line, |line| Ok(out.write_all(line.as_bytes())?))
}
