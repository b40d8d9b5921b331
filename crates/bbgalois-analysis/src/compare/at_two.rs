//! The steps that prove two sides isomorphic at 2, once they have one determinant and one image mod λ.

use bbgalois_linalg::{F2Vec, Interpolation, Vector, monomial_count};
use bbgalois_nf::{Control, Prime};
use bbgalois_selmer::{CubicField, Discriminants};
use bbgalois_testsets::{Differences, Overfield, Selection, Shape};

use super::pair::Stop;
use super::prover::Prover;
use super::results::{Guide, Purpose};
use crate::Error;
use crate::lattices::{Lattices, WalkSet};
use crate::reader::{Reader, Value};

/// The graph of a guide is followed to this width. A proof must not depend on the caller's limit.
const GUIDE_WIDTH: u32 = 32;

/// The images S3 and C3 (Theorems 5.3 and 5.4).
pub(super) fn irreducible(prover: &mut Prover, cubic: &CubicField) -> Result<(), Stop> {
    let group = prover.group;
    prover.step(Purpose::Inert, 1, Selection::inert(group, cubic))?;
    let overfield = Overfield::new(group, cubic, &prover.options.control)?;
    prover.assume(overfield.assumes());
    if cubic.discriminant().is_trivial() {
        prover.proof.livne_size = monomial_count(overfield.rank(), 3);
        prover.step(Purpose::Split, 1, overfield.split()?)
    } else {
        prover.step(Purpose::Quartic, 1, overfield.quartic()?)
    }
}

/// The reducible case (Theorems 5.5 and 5.8). The first side that has values on a T2 is the guide.
pub(super) fn reducible(prover: &mut Prover) -> Result<(), Stop> {
    let (group, control) = (prover.group, &prover.options.control);
    prover.proof.livne_size = monomial_count(group.rank(), 3);
    let is_z2 = prover.pair.leader.lambda().ramification_index() == 1;
    let (sides, mut needs) =
        ([prover.pair.is_led_by_left, !prover.pair.is_led_by_left], Vec::new());
    let mut guided: Option<(Guide, Shape)> = None;
    for (reader, is_left) in prover.pair.readers().zip(sides) {
        let t2 = WalkSet::at_two(group, reader, control)?;
        if let Some(primes) = t2.primes() {
            guided = guide(&t2, &primes, group, reader, is_left, control)?;
            needs.clear();
            break;
        } else if needs.is_empty() {
            needs = t2.needs;
        }
    }
    if !needs.is_empty() {
        prover.lack(1, &needs);
        return Ok(());
    }
    let purpose = if guided.is_some() { Purpose::Differences } else { Purpose::Livne };
    let (guide, shape) = guided.unzip();
    prover.proof.guide = guide;
    let differences = Differences::new(group, shape, is_z2, control)?;
    differences
        .selections()
        .try_for_each(|(level, selection)| prover.step(purpose, level, selection))
}

/// A side with values at all the `primes` of `t2`, as a guide. `None` if it has too few digits to show
/// the first steps of its walk. Also if it has no graph, like some representations into a division algebra.
fn guide(
    t2: &WalkSet,
    primes: &[Prime],
    group: &Discriminants,
    reader: &mut Reader,
    is_left: bool,
    control: &Control,
) -> Result<Option<(Guide, Shape)>, Error> {
    let Lattices { graph, leaves, .. } = match t2.walk(group, reader, GUIDE_WIDTH, control) {
        Err(Error::Contradiction { .. }) => return Ok(None),
        other => other?,
    };
    let (values, lambda) = (reader.values_at(primes), reader.lambda());
    let points: Vec<F2Vec> =
        primes.iter().map(|prime| group.symbols(prime)).collect::<Result<_, _>>()?;
    let is_one = |value: &Value| lambda.congruent(&value.frobenius.determinant, &1.into(), Some(2));
    let digits = F2Vec::from_entries(values.iter().map(|value| u8::from(!is_one(value))));
    let form = Interpolation::new(group.rank(), &points).map(|t2| t2.form(&digits));
    let e = form.and_then(|form| form.as_linear().cloned());
    let Some(e) = e.filter(|_| graph.is_exact() || graph.width() >= 3) else { return Ok(None) };
    let shape = Shape { width: graph.width(), leaves, e };
    let values = values.into_iter().map(Value::reading).collect();
    Ok(Some((Guide { is_left, values, graph }, shape)))
}
