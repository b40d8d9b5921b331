//! The whole analysis of one black box.

use std::collections::BTreeSet;
use std::sync::Arc;

use bbgalois_nf::{Coefficient, Element, Lambda, NumberField, Prime};
use bbgalois_selmer::{Assumption, Discriminants};

use crate::black_box::integer_readings;
use crate::lattices::{Lattices, WalkSet};
use crate::reader::{Reader, Value};
use crate::supply::Selected;
use crate::triviality::has_trivial_semisimplification;
use crate::{
    BlackBox, Determinant, Error, Graph, Image, ImageMod3, MAX_WIDTH, Options, Reading, Residual,
    ResidualMod3, Triviality, determinant, residual, three,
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
    if !(2..=MAX_WIDTH).contains(&options.max_width) {
        return Err(bbgalois_nf::Error::Limit(format!(
            "the width limit {} is not between 2 and {MAX_WIDTH}",
            options.max_width
        ))
        .into());
    }
    let (lambda, control) = (options.lambda_of(&source.coefficients())?, &options.control);
    let group = options.discriminants(source.field(), source.ramified_primes())?;
    let mut reader = Reader::at(source, group.s(), &lambda, control);
    let Asked { residual, residual_mod_3, t1, walk_set, mut needs, mut assumes } =
        match lambda.ell() {
            2 => Asked::at_two(&group, &mut reader, options)?,
            _ => Asked::at_three(&group, &mut reader, options)?,
        };
    let (used, held) = (reader.used(), reader.holdings()?);

    let determine =
        || determinant::determine(&group, &lambda, &reader.values_at(&t1.primes), &held, control);
    let determinant = t1.needs.is_empty().then(determine).transpose()?;
    needs.extend(t1.needs);
    assumes.extend(determinant::assumes(&group, &lambda, control)?);

    let (graph, triviality) = match &walk_set {
        Some(set) => {
            let lattices: Lattices = set.walk(&group, &mut reader, options)?;
            needs.extend(lattices.needs);
            assumes.extend(lattices.assumes);
            (Some(lattices.graph), Some(lattices.triviality))
        }
        None if residual.is_none() && residual_mod_3.is_none() => (None, None),
        None => (Some(Graph::single_vertex(lambda.ell())), None),
    };
    let t2: Option<Vec<Prime>> = walk_set.and_then(|set| set.primes());
    let t2_values: Option<Vec<Value>> = t2.as_ref().map(|primes| reader.values_at(primes));
    let values: Vec<Reading<Coefficient>> = used.iter().map(Value::reading).collect();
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
        trivial_semisimplification: has_trivial_semisimplification(
            &lambda,
            &used,
            t2_values.as_deref(),
            &held,
        )?,
        checked: held.len() - used.len(),
        queried: integer_readings(&values, &lambda),
        values,
        lambda,
        needs: needs.into_iter().collect(),
        assumes: assumes.into_iter().collect(),
    })
}

/// The primes of an analysis, all asked, and the residual representation, checked at all that is held.
struct Asked {
    residual: Option<Residual>,
    residual_mod_3: Option<ResidualMod3>,
    t1: Selected,
    /// If ρ is residually reducible.
    walk_set: Option<WalkSet>,
    needs: BTreeSet<Prime>,
    assumes: BTreeSet<Assumption>,
}

impl Asked {
    fn at_two(
        group: &Discriminants,
        reader: &mut Reader,
        options: &Options,
    ) -> Result<Self, Error> {
        let (lambda, control) = (reader.lambda().clone(), &options.control);
        let t1 = determinant::select(group, &lambda, reader, &[], control)?;
        let finding = residual::Finding::explore(group, reader, options)?;
        let residual = finding.residual(group, control)?;
        // T2 is wanted as long as the reducible case is possible.
        let all_even = reader.used().iter().all(|value| value.residues.trace == 0);
        let walk_set = all_even.then(|| WalkSet::at_two(group, reader, control)).transpose()?;
        finding.check(group, &reader.holdings()?)?;
        let is_reducible =
            residual.as_ref().is_some_and(|residual| residual.image == Image::Reducible);
        let missing = walk_set.iter().flat_map(|set| &set.needs);
        Ok(Asked {
            needs: finding.needs.iter().chain(missing).cloned().collect(),
            assumes: finding.assumes().clone(),
            walk_set: walk_set.filter(|_| is_reducible),
            residual,
            residual_mod_3: None,
            t1,
        })
    }

    /// T1 comes last here, since the primes of the other steps usually hold one.
    fn at_three(
        group: &Arc<Discriminants>,
        reader: &mut Reader,
        options: &Options,
    ) -> Result<Self, Error> {
        let (lambda, control) = (reader.lambda().clone(), &options.control);
        let finding = three::Finding::explore(group, reader, options)?;
        let walk_set = match (finding.characters(), finding.image()) {
            (Some(characters), _) => Some(WalkSet::at_three(group, characters, reader, options)?),
            (None, Some(ImageMod3::Reducible)) => Some(WalkSet::lacking(finding.needs.clone())),
            _ => None,
        };
        let already = reader.used_primes();
        let t1 = determinant::select(group, &lambda, reader, &already, control)?;
        finding.check(&reader.holdings()?, control)?;
        Ok(Asked {
            residual: None,
            residual_mod_3: finding.residual(control)?,
            t1,
            walk_set,
            assumes: finding.assumes().clone(),
            needs: finding.needs.into_iter().collect(),
        })
    }
}
