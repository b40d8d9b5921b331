//! Eigenvalues that are known only modulo a prime, as bianchi-progs writes them.

use bbgalois_nf::{Coefficient, Int};

use crate::entry::Entry;
use crate::meaning::Meaning;
use crate::{Error, Given};

/// Stands among residues for an eigenvalue that was not computed.
pub(crate) const MISSING: i32 = -999;
/// It is taken for that in any table with so many other traces, if all of them are small residues.
const TELLING_VALUES: usize = 5;
/// A small residue is at least 0, and below this.
const SMALL: u64 = 100;

/// What a file shows its values to be taken modulo.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Residues {
    Modulo(u32),
    /// A prime that the file does not name.
    Unnamed,
}

impl Residues {
    /// Gives the values their prime and the precision 1, or fails if something else is given.
    pub(super) fn settle(self, given: &mut Given) -> Result<(), Error> {
        let precision = given.conventions.precision;
        let reason = match self {
            Residues::Unnamed if precision == Some(1) => return Ok(()),
            Residues::Unnamed => {
                "a prime that the file does not name; give that prime as ell, and the precision 1"
                    .to_owned()
            }
            Residues::Modulo(p @ (0..=1 | 4..)) => {
                format!("{p}, and only those modulo 2 and 3 can be used")
            }
            Residues::Modulo(p) if given.ell.is_some_and(|ell| ell != p) => {
                format!("{p}, which say nothing at another prime; give ell {p}")
            }
            Residues::Modulo(p) if precision.is_some_and(|precision| precision != 1) => {
                format!("{p}, so their precision is 1")
            }
            Residues::Modulo(p) => {
                (given.ell, given.conventions.precision) = (Some(p), Some(1));
                return Ok(());
            }
        };
        Err(Error::data(format!("the eigenvalues are residues modulo {reason}")))
    }
}

/// Drops the entries that are [`MISSING`] among small residues. Such values cannot be exact.
pub(super) fn drop_missing(
    entries: &mut Vec<Entry<Coefficient>>,
    meaning: &Meaning,
) -> Result<(), Error> {
    let integer = |entry: &Entry<Coefficient>| entry.trace.as_ref()?.as_integer().cloned();
    let is_missing = |entry: &Entry<Coefficient>| integer(entry) == Some(Int::from(MISSING));
    let is_small = |entry| integer(entry).and_then(|n| n.to_u64()).is_some_and(|n| n < SMALL);
    let Some(missing) = entries.iter().find(|entry| is_missing(entry)) else { return Ok(()) };
    let mut others = entries.iter().filter(|entry| entry.trace.is_some() && !is_missing(entry));
    if others.clone().count() < TELLING_VALUES || !others.all(is_small) {
        return Ok(());
    }
    if meaning.is_exact() {
        let reason = format!(
            "with {MISSING} here and no other negative value, these look like residues modulo a \
             prime; give that prime as ell, and the precision 1. If they are exact, write `?` here"
        );
        return Err(Error::data(reason).at_cell(&missing.place, &MISSING.to_string()));
    }
    entries.retain(|entry| !is_missing(entry));
    Ok(())
}
