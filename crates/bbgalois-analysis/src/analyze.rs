//! The whole analysis of one black box.

use std::collections::BTreeSet;

use bbgalois_nf::{Coefficient, Element, Lambda, NumberField, Prime};
use bbgalois_selmer::{Assumption, Discriminant, Discriminants};
use bbgalois_testsets::Selection;

use crate::black_box::integer_readings;
use crate::error::labels;
use crate::reader::{Reader, Value};
use crate::residual::Finding;
use crate::supply::{Selected, select};
use crate::triviality::has_trivial_semisimplification;
use crate::walk::{GaloisLifts, Halt, Outcome, Point, walk};
use crate::{
    BlackBox, Branch, Determinant, Error, Extent, Frobenius, Graph, Image, MAX_WIDTH, Options,
    Reading, Residual, Triviality, determinant,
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
    /// ρ mod 2.
    pub residual: Option<Residual>,
    /// In the reducible case, the quadratically independent set that was used.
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
    /// ρ mod 2 is trivial on some lattice.
    Large,
}

impl Analysis {
    /// Whether the black box had all the values that were needed.
    pub fn is_determined(&self) -> bool {
        self.needs.is_empty()
    }

    /// Whether the class is small or large, if ρ is residually reducible and that is known.
    pub fn class_size(&self) -> Option<ClassSize> {
        let graph = self.graph.as_ref()?;
        match &graph.branches[..] {
            _ if graph.depth > 0 => Some(ClassSize::Large),
            [b, c] => Some(ClassSize::Small([b.discriminant.clone(), c.discriminant.clone()])),
            _ => None,
        }
    }
}

/// Determines the determinant, the residual representation and the isogeny graph.
///
/// Primes are asked in label order, and only if their value cannot be foretold. If the black box
/// has too few values, the result holds what they do prove, and [`Analysis::needs`] says which to add.
pub fn analyze(source: &mut dyn BlackBox, options: &Options) -> Result<Analysis, Error> {
    if !(2..=MAX_WIDTH).contains(&options.max_width) {
        return Err(bbgalois_nf::Error::Limit(format!(
            "the width limit {} is not between 2 and {MAX_WIDTH}",
            options.max_width
        ))
        .into());
    }
    let (group, control) =
        (options.discriminants(source.field(), source.ramified_primes())?, &options.control);
    let lambda = options.lambda_of(&source.coefficients())?;
    if lambda.name() != "2" {
        return Err(bbgalois_nf::Error::Limit("the walk is over Z_2".to_owned()).into());
    }
    let mut reader = Reader::at(source, group.s(), &lambda, control);
    let t1 = select(Selection::linear(&group), &group, &mut reader, control)?;
    let finding = Finding::explore(&group, &mut reader, options)?;
    let residual = finding.residual(&group, control)?;
    let image = residual.as_ref().map(|residual| residual.image);
    // T2 is wanted as long as the reducible case is possible.
    let all_even = reader.used().iter().all(|value| value.residues.trace == 0);
    let t2 = all_even
        .then(|| select(Selection::quadratic(&group), &group, &mut reader, control))
        .transpose()?;

    let values: Vec<Reading<Coefficient>> = reader.used().iter().map(Value::reading).collect();
    let (queried, held) = (integer_readings(&values, &lambda), reader.held()?);
    finding.check(&group, &held)?;
    let determinant = t1
        .needs
        .is_empty()
        .then(|| determinant::identify(&group, &reader.readings(&t1.primes), &held, control));
    let determinant = determinant.transpose()?;
    let mut needs: BTreeSet<Prime> =
        t1.needs.into_iter().chain(finding.needs.iter().cloned()).collect();
    needs.extend(t2.iter().flat_map(|t2| t2.needs.iter().cloned()));

    let complete = |t2: &Selected| t2.needs.is_empty() && image == Some(Image::Reducible);
    let t2: Option<Vec<Prime>> = t2.filter(complete).map(|t2| t2.primes);
    let t2_values = t2.as_ref().map(|primes| reader.readings(primes));
    let outcome = match (&t2_values, image) {
        (Some(t2), _) => Some(walk_from(&group, t2, &held, options)?),
        (None, Some(Image::Reducible)) => Some(Outcome::edge(Extent::Incomplete)),
        _ => None,
    };
    if let Some(Outcome { extent: Extent::Precision(bits), .. }) = outcome {
        let short =
            |reading: &&Reading| reading.frobenius.precision().is_some_and(|known| known < bits);
        needs.extend(t2_values.iter().flatten().filter(short).map(|reading| reading.prime.clone()));
    }
    let trivial_semisimplification = has_trivial_semisimplification(&queried, t2_values.as_deref());
    if trivial_semisimplification == Some(true) {
        check_unipotent(&held)?;
    }
    let single_vertex =
        || Graph { ell: 2, depth: 0, stem: 0, extent: Extent::Exact, branches: Vec::new() };
    Ok(Analysis {
        field: group.field().clone(),
        s: group.s().to_vec(),
        rank: group.rank(),
        determinant,
        graph: match &outcome {
            Some(outcome) => Some(graph(&group, outcome)?),
            None => image.map(|_| single_vertex()),
        },
        triviality: outcome.map(|outcome| Triviality::new(&group, &outcome)).transpose()?,
        residual,
        t2,
        trivial_semisimplification,
        checked: held.len() - queried.len(),
        queried,
        values,
        lambda,
        needs: needs.into_iter().collect(),
        assumes: finding.assumes().iter().copied().collect(),
    })
}

/// Runs the walk on `t2`, with the other values as checks.
fn walk_from(
    group: &Discriminants,
    t2: &[Reading],
    held: &[Reading],
    options: &Options,
) -> Result<Outcome, Error> {
    let spare = held
        .iter()
        .filter(|reading| t2.binary_search_by(|other| other.prime.cmp(&reading.prime)).is_err());
    let (mut primes, mut points) = (Vec::new(), Vec::new());
    for Reading { prime, frobenius } in t2.iter().chain(spare) {
        points.push(Point { symbols: group.symbols(prime)?, value: frobenius.clone() });
        primes.push(prime.clone());
    }
    let mut lifts = GaloisLifts::new(group, &primes, &options.control);
    let result = walk(group.rank(), &points, &mut lifts, options.max_width);
    let t2 = &primes[..t2.len()];
    result.ok_or(bbgalois_nf::Error::Internal("T2 is not quadratically independent"))?.map_err(|halt| match halt {
        Halt::Lifts(error) => error.into(),
        Halt::Contradiction(Some(i), modulo) => {
            Error::at(&primes[i], t2, format!("{modulo}, the value at {} does not fit those at {}", primes[i], labels(t2)))
        }
        Halt::Contradiction(None, modulo) => Error::Contradiction {
            reason: format!("{modulo}, the values at {} are those of no representation over Z_2 unramified outside S", labels(t2)),
            primes: t2.to_vec(),
        },
    })
}

fn check_unipotent(held: &[Reading]) -> Result<(), Error> {
    match held.iter().find(|reading| !reading.frobenius.agrees_with(&Frobenius::new(2, 1))) {
        Some(Reading { prime, .. }) => Err(Error::at(
            prime,
            &[],
            format!("the semisimplification is trivial, but the trace at {prime} is not 2"),
        )),
        None => Ok(()),
    }
}

fn graph(group: &Discriminants, outcome: &Outcome) -> Result<Graph, Error> {
    let mut branches: Vec<Branch> = Vec::new();
    for (i, (vertex, coordinates)) in outcome.branches.iter().enumerate() {
        let discriminant =
            match outcome.branches[..i].iter().position(|(_, earlier)| earlier == coordinates) {
                Some(earlier) => branches[earlier].discriminant.clone(),
                None => group.element(&Discriminant::new(coordinates.clone()))?,
            };
        branches.push(Branch { vertex: *vertex, discriminant, cubic: None });
    }
    Ok(Graph { ell: 2, depth: outcome.depth, stem: outcome.stem, extent: outcome.extent, branches })
}
