//! The steps of a proof of isomorphism that follow the determinant and the projective image.
//! `docs/three.md` says why they suffice.

mod summand;
#[cfg(test)]
mod tests;

use std::collections::BTreeSet;
use std::fmt;
use std::sync::Arc;

use bbgalois_arith::Work;
use bbgalois_linalg::{F3Vec, Vector};
use bbgalois_nf::{Control, Error, Prime};
use bbgalois_selmer::{Assumption, Discriminant, Discriminants};
use bbgalois_testsets::{Cover, Cycles, Quartic, QuarticGroup, Resolvent, Selection};

use crate::{Options, Purpose};
use summand::{Kind, Summand};

/// The largest number of cubic fields over which a proof for the image C4, or for a reducible one,
/// computes the cyclic cubic extensions: the lines of a space of dimension 6.
pub const PROOF_FIELDS: usize = 364;

/// Why a comparison at 3 has no proof, whatever the values.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Unproved {
    /// The image is C4 or reducible, and its criterion needs this many auxiliary fields, which is
    /// more than [`PROOF_FIELDS`].
    TooManyFields(usize),
}

impl fmt::Display for Unproved {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let Unproved::TooManyFields(count) = self;
        write!(
            f,
            "the representation is not absolutely irreducible over F_3, and the criterion for it \
             needs {count} auxiliary fields; the limit is {PROOF_FIELDS}"
        )
    }
}

/// The sets of primes at which two black boxes must still agree.
pub(crate) struct Criterion<'a> {
    pub steps: Vec<(Purpose, Selection<'a>)>,
    pub assumes: BTreeSet<Assumption>,
    group: &'a Arc<Discriminants>,
}

/// A criterion, or why there is none.
type Outcome<T> = Result<Result<T, Unproved>, Error>;

impl<'a> Criterion<'a> {
    /// The criterion for the projective image `quartic`, or for a reducible representation.
    pub(super) fn new(
        group: &'a Arc<Discriminants>,
        delta: &Discriminant,
        quartic: Option<Quartic>,
        options: &Options,
    ) -> Outcome<Self> {
        let criterion = Criterion { steps: Vec::new(), assumes: BTreeSet::new(), group };
        match quartic {
            None if delta.is_trivial() => criterion.for_equal_characters(options),
            None => criterion.for_quadratic_ratio(delta, options),
            Some(quartic) if quartic.group() == QuarticGroup::C2 => {
                criterion.for_quadratic_ratio(&quartic.quadratic_factor(&options.control)?, options)
            }
            Some(quartic) => criterion.for_adjoint(&quartic, &options.control).map(Ok),
        }
    }

    /// The criterion for an absolutely irreducible image, or for C8.
    fn for_adjoint(mut self, quartic: &Quartic, control: &Control) -> Result<Self, Error> {
        use Cycles::{Double, Four, Identity, Three, Transposition};
        let among = |classes: &'static [Cycles]| {
            let quartic = quartic.clone();
            move |prime: &Prime| Ok(classes.contains(&quartic.cycles(prime)?))
        };
        // The matrices of trace 0 are induced from the character of δΔ on R.
        let (group, mut summands) = (self.group, Vec::new());
        let delta = group.element_with(quartic.resolvent.discriminant(), control)?;
        for (i, factor) in quartic.resolvent.factors().iter().enumerate() {
            let class =
                factor.class_of(&delta)?.coordinates().plus(quartic.component(i).coordinates());
            summands.push(Summand::new(factor, &Discriminant::new(class), control)?);
        }
        self.twist(self_twists(quartic.group()), among(&[Identity, Three, Four]));
        let mut purpose = Purpose::Adjoint;
        if quartic.group() == QuarticGroup::C4 {
            let over_f9 = summands.split_off(1);
            self.step(Purpose::Split, over_f9, |s| s.hermitian(group, among(&[Identity])));
            purpose = Purpose::Nonsplit;
        }
        self.step(purpose, summands, |s| {
            s.linear(group, among(&[Transposition, Double, Three, Four]))
        });
        Ok(self)
    }

    /// The criterion for two characters mod λ, over F₃ or F₉, whose ratio is the quadratic χ_ψ.
    fn for_quadratic_ratio(mut self, psi: &Discriminant, options: &Options) -> Outcome<Self> {
        let (group, k) = (self.group, Arc::new(Cover::trivial(self.group)));
        let cubics = Summand::new(&k, psi, &options.control)?;
        let mut cyclic = match self.over_cubic_fields(&cubics, 1, options)? {
            Ok(summands) => summands,
            Err(unproved) => return Ok(Err(unproved)),
        };
        if cyclic.is_empty() {
            cyclic.push(Summand::cyclic(&k, &options.control)?);
        }
        let with_symbol = |symbol: u8| {
            let psi = psi.clone();
            move |prime: &Prime| Ok(group.symbol(&psi, prime)? == symbol)
        };
        self.twist(1, with_symbol(0));
        self.step(Purpose::Split, vec![cubics], |s| s.quadratic(group, with_symbol(0)));
        self.step(Purpose::Nonsplit, cyclic, |s| s.linear(group, with_symbol(1)));
        Ok(Ok(self))
    }

    /// The criterion for twice one character mod λ.
    fn for_equal_characters(mut self, options: &Options) -> Outcome<Self> {
        let (group, any) = (self.group, |_: &Prime| Ok(true));
        let cubics = Summand::cyclic(&Arc::new(Cover::trivial(group)), &options.control)?;
        Ok(self.over_cubic_fields(&cubics, 2, options)?.map(|mut cyclic| {
            cyclic.push(cubics);
            self.twist(0, any);
            self.step(Purpose::Split, cyclic, |s| s.quadratic(group, any));
            self
        }))
    }

    /// The cyclic cubic extensions of each field in a subspace of `cubics` of this codimension.
    fn over_cubic_fields(
        &self,
        cubics: &Summand,
        codimension: usize,
        options: &Options,
    ) -> Outcome<Vec<Summand>> {
        let basis = F3Vec::standard_basis(cubics.space.dimension());
        let basis = basis.get(codimension..).unwrap_or_default();
        let count = Resolvent::count(basis.len());
        if count > PROOF_FIELDS {
            return Ok(Err(Unproved::TooManyFields(count)));
        }
        let (control, mut summands) = (&options.control, Vec::new());
        let seconds = self.group.seconds_for_fields(count as f64, 6);
        control.forecast(Work::AuxiliaryFields, seconds, || {
            format!("the cubic characters of {count} cubic fields")
        });
        let cyclic = |field: Resolvent| Summand::cyclic(&field.factors()[0], control);
        let keep = |summand: Summand| {
            summands.push(summand);
            Ok(())
        };
        let fields = (&cubics.space, basis);
        Resolvent::for_each_field(self.group, fields, (&options.covers, control), cyclic, keep)?;
        Ok(Ok(summands))
    }

    /// Adds the step of primes of a kind whose quadratic symbols span the dual of K(S,2)_u modulo the
    /// self-twists, which have this dimension.
    fn twist(&mut self, self_twists: usize, kind: impl Kind<'a>) {
        let (group, rank) = (self.group, self.group.rank());
        let forms = move |prime: &Prime| match kind(prime)? {
            true => Ok(vec![group.symbols(prime)?]),
            false => Ok(Vec::new()),
        };
        self.steps.push((Purpose::Twist, Selection::new(group, rank, rank - self_twists, forms)));
    }

    /// Adds the step of primes that complete a selection for each summand.
    fn step(
        &mut self,
        purpose: Purpose,
        summands: Vec<Summand>,
        select: impl Fn(Summand) -> Selection<'a>,
    ) {
        self.assumes.extend(summands.iter().flat_map(Summand::assumes));
        let parts = summands.into_iter().map(select).collect();
        self.steps.push((purpose, Selection::union(self.group, parts)));
    }
}

/// The dimension of the self-twists of an irreducible representation whose image is not C4.
fn self_twists(projective: QuarticGroup) -> usize {
    match projective {
        QuarticGroup::V4 | QuarticGroup::C2xC2 => 2,
        QuarticGroup::D4 => 1,
        _ => 0,
    }
}
