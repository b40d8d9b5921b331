//! The steps of a proof of isomorphism that follow the determinant and the projective image.
//! `docs/three.md` says why they suffice.

#[cfg(test)]
mod tests;

use std::collections::BTreeSet;
use std::fmt;
use std::sync::Arc;

use bbgalois_linalg::{F3Vec, Vector};
use bbgalois_nf::{Control, Error, Prime};
use bbgalois_selmer::{Assumption, CubicSpace, Discriminant, Discriminants};
use bbgalois_testsets::{Cover, Cycles, Quartic, QuarticGroup, Resolvent, Selection};

use crate::{Options, Purpose};

/// The largest number of cubic fields over which a proof for the image C4, or for a reducible one,
/// computes the cyclic cubic extensions: the lines of a space of dimension 6.
pub const PROOF_FIELDS: usize = 364;

/// Why a comparison at 3 has no proof, whatever the values.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Unproved {
    /// The representation mod λ is reducible, and its two characters are the same.
    ScalarSemisimplification,
    /// The proof needs this many auxiliary fields, which is more than [`PROOF_FIELDS`].
    TooManyFields(usize),
}

impl fmt::Display for Unproved {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        match self {
            Unproved::ScalarSemisimplification => f.write_str(
                "the representation is reducible over F_3 with two equal characters, and there is no \
                 criterion for that case",
            ),
            Unproved::TooManyFields(count) => write!(
                f,
                "the representation is not absolutely irreducible over F_3, and the criterion for it \
                 needs {count} auxiliary fields; the limit is {PROOF_FIELDS}"
            ),
        }
    }
}

/// The sets of primes at which two black boxes must still agree.
pub(crate) struct Criterion<'a> {
    pub steps: Vec<(Purpose, Selection<'a>)>,
    pub assumes: BTreeSet<Assumption>,
}

/// Cubic extensions of one field F over K that have one discriminant: a summand of an H¹.
struct Summand {
    cover: Arc<Cover>,
    space: Arc<CubicSpace>,
}

impl Summand {
    fn new(cover: &Arc<Cover>, delta: &Discriminant, control: &Control) -> Result<Self, Error> {
        Ok(Summand { cover: cover.clone(), space: cover.group().cubic_space(delta, control)? })
    }

    /// The cyclic cubic extensions of F.
    fn cyclic(cover: &Arc<Cover>, control: &Control) -> Result<Self, Error> {
        Self::new(cover, &Discriminant::new(Vector::zero(cover.group().rank())), control)
    }

    /// The cubic symbols at the primes of F above a prime of K, by increasing degree.
    fn forms(&self, prime: &Prime) -> Result<Vec<F3Vec>, Error> {
        self.cover.primes_above(prime)?.iter().map(|above| self.space.form(above)).collect()
    }

    fn assumes(&self) -> impl Iterator<Item = Assumption> {
        self.space.assumes().iter().chain(self.cover.group().assumes()).copied()
    }
}

/// A kind of prime, which the projective image and Δ decide.
trait Kind<'a>: Fn(&Prime) -> Result<bool, Error> + 'a {}
impl<'a, F: Fn(&Prime) -> Result<bool, Error> + 'a> Kind<'a> for F {}

/// The criterion for the projective image `quartic`, or for a reducible representation.
pub(super) fn criterion<'a>(
    group: &'a Arc<Discriminants>,
    delta: &'a Discriminant,
    quartic: Option<Quartic>,
    options: &Options,
) -> Result<Result<Criterion<'a>, Unproved>, Error> {
    let mut criterion = Criterion { steps: Vec::new(), assumes: BTreeSet::new() };
    let Some(quartic) = quartic else {
        if delta.is_trivial() {
            return Ok(Err(Unproved::ScalarSemisimplification));
        }
        return criterion.for_quadratic_ratio(group, delta.clone(), options);
    };
    let (control, factors) = (&options.control, quartic.resolvent.factors().to_vec());
    // The matrices of trace 0 are induced from the character of δΔ on R.
    let adjoint = |factor: usize| {
        let delta = factors[factor].class_of(&group.element(delta)?)?;
        let class = quartic.component(factor).coordinates().plus(delta.coordinates());
        Summand::new(&factors[factor], &Discriminant::new(class), control)
    };
    let among = |classes: &'static [Cycles]| {
        let quartic = quartic.clone();
        move |prime: &Prime| Ok(classes.contains(&quartic.cycles(prime)?))
    };
    let nonzero_trace = among(&[Cycles::Identity, Cycles::Three, Cycles::Four]);
    let nonscalar = among(&[Cycles::Transposition, Cycles::Double, Cycles::Three, Cycles::Four]);
    match quartic.group() {
        QuarticGroup::C2 => {
            return criterion.for_quadratic_ratio(group, quartic.quadratic_factor()?, options);
        }
        QuarticGroup::C4 => {
            let hermitian = adjoint(1)?;
            let rank = (hermitian.space.dimension() / 2).pow(2);
            criterion.twist(group, 0, nonzero_trace);
            criterion.split(group, hermitian, rank, among(&[Cycles::Identity]));
            criterion.span(Purpose::Nonsplit, group, vec![adjoint(0)?], nonscalar);
        }
        projective => {
            let summands = (0..factors.len()).map(adjoint).collect::<Result<_, _>>()?;
            criterion.twist(group, self_twists(projective), nonzero_trace);
            criterion.span(Purpose::Adjoint, group, summands, nonscalar);
        }
    }
    Ok(Ok(criterion))
}

/// The dimension of the self-twists of an absolutely irreducible representation.
fn self_twists(projective: QuarticGroup) -> usize {
    match projective {
        QuarticGroup::V4 | QuarticGroup::C2xC2 => 2,
        QuarticGroup::D4 => 1,
        _ => 0,
    }
}

/// The monomials of degree 2, summed over one or more vectors.
fn sum_of_squares(vectors: &[F3Vec]) -> F3Vec {
    let pairs = (0..vectors[0].length()).flat_map(|i| (0..=i).map(move |j| (i, j)));
    let sum = |(i, j): (usize, usize)| vectors.iter().map(|v| v.get(i) * v.get(j)).sum::<u8>();
    F3Vec::from_entries(pairs.map(sum).collect::<Vec<u8>>())
}

impl<'a> Criterion<'a> {
    /// The criterion for two characters mod λ, over F₃ or F₉, whose ratio is the quadratic χ_ψ.
    fn for_quadratic_ratio(
        mut self,
        group: &'a Arc<Discriminants>,
        psi: Discriminant,
        options: &Options,
    ) -> Result<Result<Self, Unproved>, Error> {
        let (k, control) = (Arc::new(Cover::trivial(group)), &options.control);
        let cubics = Summand::new(&k, &psi, control)?;
        let dimension = cubics.space.dimension();
        // Every plane in V_ψ meets this hyperplane.
        let hyperplane: Vec<F3Vec> = F3Vec::standard_basis(dimension).into_iter().skip(1).collect();
        let count = Resolvent::count(hyperplane.len());
        if count > PROOF_FIELDS {
            return Ok(Err(Unproved::TooManyFields(count)));
        }
        let mut cyclic: Vec<Summand> = Vec::new();
        Resolvent::for_each_field(
            group,
            (&cubics.space, &hyperplane),
            (&options.covers, control),
            |field| Summand::cyclic(&field.factors()[0], control),
            |summand| Ok(cyclic.push(summand)),
        )?;
        if cyclic.is_empty() {
            cyclic.push(Summand::cyclic(&k, control)?);
        }
        let with_symbol = |symbol: u8| {
            let psi = psi.clone();
            move |prime: &Prime| Ok(group.symbol(&psi, prime)? == symbol)
        };
        self.twist(group, 1, with_symbol(0));
        self.split(group, cubics, dimension * (dimension + 1) / 2, with_symbol(0));
        self.span(Purpose::Nonsplit, group, cyclic, with_symbol(1));
        Ok(Ok(self))
    }

    /// Primes of a kind whose quadratic symbols span the dual of K(S,2)_u modulo the self-twists,
    /// which have this dimension.
    fn twist(&mut self, group: &'a Discriminants, self_twists: usize, kind: impl Kind<'a>) {
        let forms = move |prime: &Prime| match kind(prime)? {
            true => Ok(vec![group.symbols(prime)?]),
            false => Ok(Vec::new()),
        };
        let selection = Selection::new(group, group.rank(), group.rank() - self_twists, forms);
        self.steps.push((Purpose::Twist, selection));
    }

    /// Primes of a kind at which the quadratic forms in the cubic symbols, summed over the primes of
    /// F above, reach this rank.
    fn split(
        &mut self,
        group: &'a Discriminants,
        summand: Summand,
        rank: usize,
        kind: impl Kind<'a>,
    ) {
        self.assumes.extend(summand.assumes());
        let width = summand.space.dimension() * (summand.space.dimension() + 1) / 2;
        let forms = move |prime: &Prime| match kind(prime)? {
            true => Ok(vec![sum_of_squares(&summand.forms(prime)?)]),
            false => Ok(Vec::new()),
        };
        self.steps.push((Purpose::Split, Selection::new(group, width, rank, forms)));
    }

    /// Primes of a kind whose cubic symbols span the dual of each summand. In a summand, a prime
    /// counts through the first prime above it at which the discriminant is a square.
    fn span(
        &mut self,
        purpose: Purpose,
        group: &'a Discriminants,
        summands: Vec<Summand>,
        kind: impl Kind<'a>,
    ) {
        self.assumes.extend(summands.iter().flat_map(Summand::assumes));
        let width: usize = summands.iter().map(|summand| summand.space.dimension()).sum();
        let forms = move |prime: &Prime| {
            let (mut forms, mut start) = (Vec::new(), 0);
            for Summand { cover, space } in if kind(prime)? { &summands[..] } else { &[] } {
                for above in cover.primes_above(prime)? {
                    if cover.group().symbol(space.discriminant(), &above)? == 0 {
                        let (part, mut form) = (space.form(&above)?, F3Vec::zero(width));
                        part.support().for_each(|i| form.set(start + i, part.get(i)));
                        forms.push(form);
                        break;
                    }
                }
                start += space.dimension();
            }
            Ok(forms)
        };
        self.steps.push((purpose, Selection::new(group, width, width, forms)));
    }
}
