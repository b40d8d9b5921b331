//! The 2-division algebras that some traces allow (Proposition 8.6).

use std::sync::Arc;

use bbgalois_linalg::{F2Vec, F3Vec, Vector, kernel};
use bbgalois_search::Algebra;
use bbgalois_testsets::Solutions;

use super::traces::Trace;
use crate::{Control, CubicField, CubicSpace, Discriminant, Discriminants, FieldError, Prime};

/// No more algebras than this are tried.
const MOST_ALGEBRAS: usize = 256;
/// The discriminants of leaves are sought in a space of at most this dimension.
const LEAVES_DIMENSION: usize = 16;
/// Cubic fields are built for the resolvents in a space of at most this dimension.
const RESOLVENTS_DIMENSION: usize = 10;
/// The fields of one resolvent are listed if they span at most this dimension.
const FIELDS_DIMENSION: usize = 8;

/// Algebras to try, the likeliest first.
#[derive(Default)]
pub(super) struct Allowed {
    pub algebras: Vec<Algebra>,
    /// Whether the traces allow further ones, which are too many to try.
    pub has_more: bool,
}

/// What a trace says of the points of order 2.
struct Parity<'a> {
    prime: &'a Prime,
    symbols: F2Vec,
    /// The number of points of the reduction, modulo 4.
    points: u64,
}

impl Parity<'_> {
    fn is_odd(&self) -> bool {
        self.points % 2 == 1
    }
}

fn parities<'a>(group: &Discriminants, traces: &'a [Trace]) -> Result<Vec<Parity<'a>>, FieldError> {
    let parity = |(prime, trace): &'a Trace| {
        Ok(Parity {
            prime,
            symbols: group.symbols(prime)?,
            points: (prime.norm() + 1 - trace).mod_u64(4),
        })
    };
    traces.iter().map(parity).collect()
}

/// Whether a curve with these traces can have a point of order 2.
pub(super) fn are_all_even(traces: &[Trace]) -> bool {
    traces.iter().all(|(_, trace)| !trace.is_odd())
}

/// Algebras with a factor K, of which every isogeny class with these even traces has one.
pub(super) fn reducible(
    group: &Discriminants,
    traces: &[Trace],
    control: &Control,
) -> Result<Allowed, FieldError> {
    let (parities, rank): (Vec<Parity>, usize) = (parities(group, traces)?, group.rank());
    // The two curves of a small class have the discriminants b and c. The number of points is 2
    // modulo 4 exactly where both are inert.
    let both_inert = parities.iter().filter(|parity| parity.points == 2);
    let Some(leaves) = Solutions::of(rank, both_inert.map(|parity| (&parity.symbols, true))) else {
        return Ok(Allowed::default());
    };
    let has_partner = |b: &F2Vec| {
        let inert = parities.iter().filter(|parity| parity.symbols.dot(b) == 1);
        let partners =
            Solutions::of(rank, inert.map(|parity| (&parity.symbols, parity.points == 2)));
        // A large class has a curve with b = 1, and needs no partner. In a small one, c is not 1.
        partners
            .is_some_and(|partners| b.is_zero() || partners.points_within(1).any(|c| !c.is_zero()))
    };
    let mut allowed =
        Allowed { algebras: Vec::new(), has_more: leaves.dimension() > LEAVES_DIMENSION };
    for b in leaves.points_within(LEAVES_DIMENSION) {
        control.check()?;
        if !has_partner(&b) {
            continue;
        } else if allowed.algebras.len() == MOST_ALGEBRAS {
            return Ok(Allowed { has_more: true, ..allowed });
        }
        let b = group.element_with(&Discriminant::new(b), control)?;
        allowed.algebras.push(Algebra::reducible(group.field(), &b)?);
    }
    Ok(allowed)
}

/// The cubic fields in which just the primes with an odd trace are inert.
pub(super) fn fields(
    group: &Discriminants,
    traces: &[Trace],
    control: &Control,
) -> Result<Allowed, FieldError> {
    let parities: Vec<Parity> = parities(group, traces)?;
    let mut resolvents: Vec<F2Vec> = F2Vec::standard_basis(group.rank());
    for parity in parities.iter().filter(|parity| parity.is_odd()) {
        kernel(&mut resolvents, &parity.symbols);
    }
    if resolvents.len() > RESOLVENTS_DIMENSION {
        return Ok(Allowed { algebras: Vec::new(), has_more: true });
    }
    let resolvents: Vec<Discriminant> = resolvents.into_iter().map(Discriminant::new).collect();
    let mut allowed = Allowed::default();
    let collect = |fields: Option<Vec<CubicField>>| {
        let room: usize = MOST_ALGEBRAS - allowed.algebras.len();
        allowed.has_more |= fields.as_ref().is_none_or(|fields| fields.len() > room);
        for cubic in fields.iter().flatten().take(room) {
            allowed.algebras.push(Algebra::of_field(group.field(), cubic, control)?);
        }
        Ok(())
    };
    group.for_each_cubic_space(
        &resolvents,
        control,
        |space| fitting(&space, &parities),
        collect,
    )?;
    Ok(allowed)
}

/// The fields of one resolvent that fit, unless they are too many to list.
fn fitting(
    space: &Arc<CubicSpace>,
    parities: &[Parity],
) -> Result<Option<Vec<CubicField>>, FieldError> {
    let (mut basis, mut odd) = (F3Vec::standard_basis(space.dimension()), Vec::new());
    let is_split = |parity: &&Parity| parity.symbols.dot(space.discriminant().coordinates()) == 0;
    for parity in parities.iter().filter(is_split) {
        if basis.is_empty() {
            break;
        } else if parity.is_odd() {
            odd.push(space.form(parity.prime)?);
        } else {
            kernel(&mut basis, &space.form(parity.prime)?);
        }
    }
    Ok((basis.len() <= FIELDS_DIMENSION).then(|| {
        let lines = F3Vec::lines(&basis).into_iter();
        let lines = lines.filter(|line| odd.iter().all(|form| form.dot(line) != 0));
        lines.filter_map(|line| CubicField::new(space.clone(), line)).collect()
    }))
}
