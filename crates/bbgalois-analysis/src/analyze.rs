//! The whole analysis of one black box.

use std::collections::BTreeSet;
use std::sync::Arc;

use bbgalois_nf::engine::Ell;
use bbgalois_nf::{Coefficient, Element, Error as FieldError, Lambda, NumberField, Prime};
use bbgalois_selmer::{Assumption, Discriminants};

use crate::black_box::integer_readings;
use crate::lattices::{Lattices, WalkSet};
use crate::reader::{Reader, Value};
use crate::residual::{AnyResidual, Case, Finding, Twist};
use crate::supply::Selected;
use crate::triviality::has_trivial_semisimplification;
use crate::{
    BlackBox, Determinant, Error, Graph, MAX_WIDTH, Options, Reading, Residual, ResidualMod3,
    Triviality, determinant,
};

/// All that was proved of a representation. A part is `None` if the values did not determine it, or
/// if it does not apply.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Analysis {
    /// K.
    pub field: NumberField,
    /// S, in label order.
    pub s: Vec<Prime>,
    /// The prime λ of the field E of the values. For integer traces it is just ℓ.
    pub lambda: Lambda,
    /// The rank r of K(S,2)_u.
    pub rank: usize,
    /// det ρ.
    pub determinant: Option<Determinant>,
    /// ρ mod λ, for ℓ = 2.
    pub residual: Option<Residual>,
    /// ρ mod λ, for ℓ = 3.
    pub residual_mod_3: Option<ResidualMod3>,
    /// In the reducible case, the primes on which the graph rests: a quadratically independent set, and
    /// for a path of several edges at 3, some primes inert in K(√Δ).
    pub t2: Option<Vec<Prime>>,
    /// The isogeny graph.
    pub graph: Option<Graph>,
    /// In the reducible case, how far ρ is trivial.
    pub triviality: Option<Triviality>,
    /// Whether the semisimplification of ρ is trivial.
    pub trivial_semisimplification: Option<bool>,
    /// The values on which all this rests, in label order.
    pub values: Vec<Reading<Coefficient>>,
    /// The same as integers. It is empty unless E is Q and they are integers.
    pub queried: Vec<Reading>,
    /// How many further values a table held. They were checked against the conclusion.
    pub checked: usize,
    /// Primes whose values, or more digits of them, would let the work go on.
    pub needs: Vec<Prime>,
    /// What the result rests on, besides the black box.
    pub assumes: Vec<Assumption>,
}

/// The two kinds of residually reducible isogeny class (the paper's Algorithm 6).
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum ClassSize {
    /// Two lattices, with these discriminants.
    Small([Element; 2]),
    /// ρ mod λ is trivial on some lattice.
    Large,
}

impl Analysis {
    /// Whether the black box had all the values that were needed.
    pub fn is_determined(&self) -> bool {
        self.needs.is_empty()
    }

    /// Whether the class is small or large, if ℓ = 2, ρ is residually reducible and that is known.
    pub fn class_size(&self) -> Option<ClassSize> {
        let graph = self.graph.as_ref().filter(|graph| graph.ell == 2)?;
        match &graph.branches[..] {
            _ if graph.depth > 0 => Some(ClassSize::Large),
            [b, c] => Some(ClassSize::Small([b.discriminant.clone(), c.discriminant.clone()])),
            _ => None,
        }
    }
}

/// Determines the determinant, the residual representation and the isogeny graph, at the prime of
/// [`Options::ell`] and [`Options::lambda`].
///
/// Primes are asked in label order, and only if their value cannot be foretold. If the black box
/// has too few values, the result holds what they do prove, and [`Analysis::needs`] says which to add.
/// The [crate's page](crate) has an example.
///
/// # Errors
///
/// - [`Error::Contradiction`] if no representation unramified outside S has the values.
/// - [`Error::NoLambda`], [`Error::NotIntegral`] or [`Error::NotUnit`] if they are not in a ring that serves.
/// - [`Error::Source`] if the black box fails.
/// - [`Error::Field`] for bad options, a limit, or the end of the time.
pub fn analyze(source: &mut dyn BlackBox, options: &Options) -> Result<Analysis, Error> {
    let Options { max_width, control, .. } = options;
    if !(2..=MAX_WIDTH).contains(max_width) {
        let limit = format!("the width limit {max_width} is not between 2 and {MAX_WIDTH}");
        return Err(FieldError::Limit(limit).into());
    }
    let lambda = options.lambda_of(&source.coefficients())?;
    let group = options.discriminants(source.field(), source.ramified_primes())?;
    let mut reader = Reader::at(source, group.s(), &lambda, control);
    let Asked { residual, t1, walk_set, mut needs, mut assumes } = match lambda.characteristic() {
        Ell::Two => Asked::at_two(&group, &mut reader, options)?,
        Ell::Three => Asked::at_three(&group, &mut reader, options)?,
    };

    let t1_values = reader.values_at(&t1.primes);
    let determine = || determinant::determine(&group, &lambda, &t1_values, &reader.held(), control);
    let determinant = t1.needs.is_empty().then(determine).transpose()?;
    needs.extend(t1.needs);
    assumes.extend(determinant::assumes(&group, &lambda, control)?);

    let (graph, triviality) = match &walk_set {
        Some(set) => {
            let lattices: Lattices = set.walk(&group, &mut reader, *max_width, control)?;
            needs.extend(lattices.needs);
            assumes.extend(lattices.assumes);
            (Some(lattices.graph), Some(lattices.triviality))
        }
        None => (residual.is_some().then(|| Graph::single_vertex(lambda.ell())), None),
    };
    let t2: Option<Vec<Prime>> = walk_set.and_then(|set| set.primes());
    let t2_values: Option<Vec<&Value>> = t2.as_ref().map(|primes| reader.values_at(primes));
    let (used, held) = (reader.used(), reader.held());
    let trivial_semisimplification =
        has_trivial_semisimplification(&lambda, &used, t2_values.as_deref(), &held)?;
    let values: Vec<Reading<Coefficient>> = used.iter().map(|value| value.reading()).collect();
    let (residual, residual_mod_3) = AnyResidual::into_fields(residual);
    Ok(Analysis {
        field: group.field().clone(),
        s: group.s().to_vec(),
        rank: group.rank(),
        determinant,
        residual,
        residual_mod_3,
        t2,
        graph,
        triviality,
        trivial_semisimplification,
        checked: held.len() - used.len(),
        queried: integer_readings(&values, &lambda),
        values,
        lambda,
        needs: needs.into_iter().collect(),
        assumes: assumes.into_iter().collect(),
    })
}

/// The primes of an analysis, all asked, and the residual representation, checked at every free value.
struct Asked {
    residual: Option<AnyResidual>,
    t1: Selected,
    /// If ρ is residually reducible.
    walk_set: Option<WalkSet>,
    needs: BTreeSet<Prime>,
    assumes: BTreeSet<Assumption>,
}

impl Asked {
    fn at_two(
        group: &Arc<Discriminants>,
        reader: &mut Reader,
        options: &Options,
    ) -> Result<Self, Error> {
        let (lambda, control) = (reader.lambda().clone(), &options.control);
        let t1 = determinant::select(group, &lambda, reader, control)?;
        let finding = Finding::explore(group, reader, options)?;
        // T2 is wanted as long as the reducible case is possible.
        let all_even = reader.used().iter().all(|value| value.residues.trace == 0);
        let wants_t2 = all_even && !options.image_only;
        let walk_set = wants_t2.then(|| WalkSet::at_two(group, reader, control)).transpose()?;
        reader.read_free()?;
        finding.check(&reader.held(), control)?;
        let missing = walk_set.iter().flat_map(|set| &set.needs);
        Ok(Asked {
            residual: finding.residual(group, control)?,
            t1,
            needs: finding.needs.iter().chain(missing).cloned().collect(),
            walk_set: walk_set.filter(|_| matches!(finding.case, Some(Case::Two(None)))),
            assumes: finding.evidence.assumes,
        })
    }

    /// T1 comes last here, since the primes of the other steps usually hold one.
    fn at_three(
        group: &Arc<Discriminants>,
        reader: &mut Reader,
        options: &Options,
    ) -> Result<Self, Error> {
        let (lambda, control) = (reader.lambda().clone(), &options.control);
        let finding = Finding::explore(group, reader, options)?;
        let (mut needs, mut assumes) = (finding.needs.clone(), finding.evidence.assumes.clone());
        let (mut residual, mut twist, mut walk_set) =
            (finding.residual(group, control)?, None, None);
        if let (Some(Case::Three(delta, quartic)), Some(AnyResidual::Three(found))) =
            (&finding.case, &mut residual)
            && !options.image_only
        {
            match Twist::new(group, delta, quartic.as_ref(), options) {
                Err(Error::Field(FieldError::Limit(limit))) if quartic.is_some() => {
                    found.octic_limit = Some(limit);
                }
                other => {
                    let twist = twist.insert(other?);
                    needs = twist.fix(reader, control)?;
                    finding.check(&reader.used(), control)?;
                    twist.describe(found, control)?;
                    assumes.extend(twist.assumes());
                    walk_set = match twist.characters() {
                        Some(pair) => Some(WalkSet::at_three(group, pair, reader, control)?),
                        None => quartic.is_none().then(|| WalkSet::lacking(needs.clone())),
                    };
                }
            }
        }
        let t1 = determinant::select(group, &lambda, reader, control)?;
        reader.read_free()?;
        finding.check(&reader.held(), control)?;
        twist.map_or(Ok(()), |mut twist| twist.observe(&reader.held()))?;
        Ok(Asked { residual, t1, walk_set, needs: needs.into_iter().collect(), assumes })
    }
}
