//! The list of the quartic fields of one discriminant, with primes that tell them apart.

use std::collections::BTreeSet;
use std::sync::Arc;

use bbgalois_arith::parallel;
use bbgalois_linalg::{F2Vec, Vector};
use bbgalois_nf::{Control, Element, Error, Polynomial, Prime};
use bbgalois_selmer::{Assumption, Discriminant, Discriminants};

use super::{Covers, Quartic, QuarticGroup, Resolvent, Solutions};
use crate::scan;

/// The largest number of quartic algebras that are listed, each counted with its conjugates.
pub const LISTED_QUARTICS: usize = 1 << 18;

/// A quartic algebra unramified outside S.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct ListedQuartic {
    /// A squarefree polynomial that defines it.
    pub polynomial: Polynomial,
    /// Its Galois group.
    pub group: QuarticGroup,
    /// On T0, 1 at the primes that have no prime of degree 1 above them. There the Frobenius
    /// polynomial of a representation with this projective image is irreducible mod 3.
    pub signature: F2Vec,
}

/// The possible projective images of an irreducible representation mod 3 with determinant χ_Δ.
///
/// ```
/// use std::sync::Arc;
/// use bbgalois_testsets::QuarticList;
/// use bbgalois_testsets::nf::{Control, NumberField};
/// use bbgalois_testsets::selmer::{Discriminants, Proof};
///
/// let (k, control) = (NumberField::rationals(), Control::default());
/// let s = k.prime_set(&["283"], &control)?;
/// let group = Arc::new(Discriminants::new(&k, &s, Proof::Auto, &control)?);
/// let list = QuarticList::new(&group, &group.class_of(&k.integer(-283), &control)?, &control)?;
/// assert!(list.quartics.iter().any(|field| field.polynomial.to_string() == "x^4 - x - 1"));
/// # Ok::<(), bbgalois_testsets::nf::Error>(())
/// ```
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct QuarticList {
    /// Δ.
    pub discriminant: Element,
    /// Each prime, in label order, that separates two algebras, or one from the reducible case. So
    /// the signatures are distinct and not zero.
    pub t0: Vec<Prime>,
    /// The quartic fields of discriminant Δ unramified outside S, up to isomorphism over K, the
    /// smallest groups first.
    pub quartics: Vec<ListedQuartic>,
    /// The algebras that are products of two quadratic fields.
    pub products: Vec<ListedQuartic>,
    /// What the completeness of the list rests on.
    pub assumes: Vec<Assumption>,
}

/// The quartics that the primes so far do not tell apart, those of one resolvent together.
struct Cell {
    signature: Vec<u8>,
    members: Vec<Quartic>,
}

impl QuarticList {
    /// Lists the algebras and finds T0.
    ///
    /// # Errors
    ///
    /// If Δ is of another group, or past [`RESOLVENTS`](super::RESOLVENTS), [`LISTED_QUARTICS`] or a
    /// limit of the Selmer groups.
    pub fn new(
        group: &Arc<Discriminants>,
        delta: &Discriminant,
        control: &Control,
    ) -> Result<Self, Error> {
        let discriminant = group.element_with(delta, control)?;
        let (all, assumes) = enumerate(group, delta, control)?;
        let (t0, cells) = separate(group, all, control)?;
        let describe = |cell: &Cell| -> Result<ListedQuartic, Error> {
            Ok(ListedQuartic {
                polynomial: cell.members[0].polynomial(control)?,
                group: cell.members[0].group(),
                signature: F2Vec::from_entries(cell.signature.iter().copied()),
            })
        };
        let mut listed: Vec<ListedQuartic> = parallel::try_map(&cells, describe)?;
        listed.sort_by_cached_key(|quartic| (quartic.group, quartic.polynomial.height()));
        let (quartics, products) =
            listed.into_iter().partition(|quartic| quartic.group.is_transitive());
        Ok(QuarticList { discriminant, t0, quartics, products, assumes })
    }
}

/// Every δ ≠ 1 over every resolvent, and what it rests on that none is missing.
fn enumerate(
    group: &Arc<Discriminants>,
    delta: &Discriminant,
    control: &Control,
) -> Result<(Vec<Quartic>, Vec<Assumption>), Error> {
    let (space, covers) = (group.cubic_space(delta, control)?, Covers::default());
    Resolvent::check_count(space.field_count())?;
    let mut assumes: BTreeSet<Assumption> = space.assumes().iter().copied().collect();
    let mut all: Vec<Quartic> = Vec::new();
    let mut add = |resolvent: Resolvent| {
        let count = 2usize.saturating_pow(resolvent.dimension() as u32) - 1;
        if all.len().saturating_add(count) > LISTED_QUARTICS {
            let limit = format!("there are more than {LISTED_QUARTICS} quartic algebras to list");
            return Err(Error::Limit(limit));
        }
        assumes.extend(resolvent.assumes());
        let (classes, resolvent) = (Solutions::all(resolvent.dimension()), Arc::new(resolvent));
        let classes = classes.points().into_iter().filter(|class| !class.is_zero());
        all.extend(classes.map(|class| Quartic::new(resolvent.clone(), class)));
        Ok(())
    };
    add(Resolvent::split(group, delta, &covers, control)?)?;
    Resolvent::for_each_field(group, (&space, &space.lines()?), (&covers, control), Ok, add)?;
    Ok((all, assumes.into_iter().collect()))
}

/// T0, and the cells that it leaves, each of which is one algebra.
fn separate(
    group: &Discriminants,
    all: Vec<Quartic>,
    control: &Control,
) -> Result<(Vec<Prime>, Vec<Cell>), Error> {
    let (mut t0, mut cells) = (Vec::new(), vec![Cell { signature: Vec::new(), members: all }]);
    cells.retain(|cell| !cell.members.is_empty());
    for prime in scan(group) {
        if cells.iter().all(Cell::is_one_algebra) {
            break;
        }
        let prime = prime?;
        let open = cells.iter().filter(|cell| !cell.is_one_algebra());
        if parallel::try_map(open, |cell| cell.is_split_by(&prime, control))?.contains(&true) {
            let parts = parallel::try_map(cells, |cell| cell.split(&prime, control))?;
            cells = parts.into_iter().flatten().collect();
            t0.push(prime.into_owned());
        }
    }
    Ok((t0, cells))
}

impl Cell {
    /// The reducible case has a root everywhere, so it shares the cell of the signature 0.
    fn holds_reducible(&self) -> bool {
        !self.signature.contains(&1)
    }

    /// A cell is a union of orbits, so it is a single one if it is as small as that of a member.
    fn is_one_algebra(&self) -> bool {
        !self.holds_reducible() && self.members.len() == self.members[0].conjugates()
    }

    /// For each member, whether it has no root at the prime.
    fn rootless(&self, prime: &Prime, control: &Control) -> Result<Vec<bool>, Error> {
        let mut rootless = Vec::with_capacity(self.members.len());
        for run in self.members.chunk_by(|a, b| Arc::ptr_eq(&a.resolvent, &b.resolvent)) {
            control.check()?;
            let symbols = run[0].resolvent.symbols(prime)?;
            rootless.extend(run.iter().map(|quartic| symbols.is_rootless(&quartic.class)));
        }
        Ok(rootless)
    }

    fn is_split_by(&self, prime: &Prime, control: &Control) -> Result<bool, Error> {
        let rootless = self.rootless(prime, control)?;
        Ok(rootless.contains(&true) && (self.holds_reducible() || rootless.contains(&false)))
    }

    /// The one or two cells into which the prime divides this one.
    fn split(self, prime: &Prime, control: &Control) -> Result<Vec<Cell>, Error> {
        let mut parts = [0, 1].map(|bit| Cell {
            signature: [&self.signature[..], &[bit]].concat(),
            members: Vec::new(),
        });
        for (rootless, member) in self.rootless(prime, control)?.into_iter().zip(self.members) {
            parts[usize::from(rootless)].members.push(member);
        }
        Ok(parts.into_iter().filter(|part| !part.members.is_empty()).collect())
    }
}
