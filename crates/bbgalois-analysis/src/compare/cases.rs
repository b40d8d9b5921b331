//! The criterion for each residual representation.

use std::collections::BTreeSet;
use std::sync::Arc;

use bbgalois_linalg::{F2Vec, Interpolation, Vector, monomial_count};
use bbgalois_nf::{Control, Lambda, Prime};
use bbgalois_selmer::{Assumption, CubicField, Discriminants};
use bbgalois_testsets::{Differences, Overfield, Selection, Shape};

use super::pair::{Pair, Stop};
use super::proof::Prover;
use super::{Guide, Purpose};
use crate::lattices::WalkSet;
use crate::reader::{Reader, Value};
use crate::{Error, Graph, Options, Residual, ResidualMod3, residual, three};

/// What the values mod λ show.
pub(super) enum Case {
    Two(residual::Finding),
    Three(Box<three::Finding>),
}

impl Case {
    /// The case of one side, which all that it holds must fit.
    pub fn explore(
        group: &Arc<Discriminants>,
        reader: &mut Reader,
        options: &Options,
    ) -> Result<Self, Error> {
        let case = match reader.lambda().ell() {
            2 => Case::Two(residual::Finding::explore(group, reader, options)?),
            _ => Case::Three(Box::new(three::Finding::new(group, reader, options)?)),
        };
        case.check(group, &reader.holdings()?, &options.control)?;
        Ok(case)
    }

    /// The case of both sides, which is expected to be this one.
    pub fn confirm(
        &self,
        group: &Arc<Discriminants>,
        pair: &mut Pair,
        options: &Options,
    ) -> Result<Self, Stop> {
        Ok(match self {
            Case::Two(_) => Case::Two(residual::Finding::new(group, pair, options)?),
            Case::Three(guide) => Case::Three(Box::new(guide.confirm(group, pair, options)?)),
        })
    }

    pub fn needs(&self) -> &[Prime] {
        match self {
            Case::Two(finding) => &finding.needs,
            Case::Three(finding) => &finding.needs,
        }
    }

    pub fn primes(&self) -> Vec<Prime> {
        match self {
            Case::Two(finding) => finding.primes(),
            Case::Three(finding) => finding.primes(),
        }
    }

    pub fn assumes(&self) -> &BTreeSet<Assumption> {
        match self {
            Case::Two(finding) => finding.assumes(),
            Case::Three(finding) => finding.assumes(),
        }
    }

    pub fn check(
        &self,
        group: &Discriminants,
        held: &[Value],
        control: &Control,
    ) -> Result<(), Error> {
        match self {
            Case::Two(finding) => finding.check(group, held),
            Case::Three(finding) => finding.check(held, control),
        }
    }

    pub fn residual(
        &self,
        group: &Discriminants,
        control: &Control,
    ) -> Result<(Option<Residual>, Option<ResidualMod3>), Error> {
        Ok(match self {
            Case::Two(finding) => (finding.residual(group, control)?, None),
            Case::Three(finding) => (None, finding.residual(control)?),
        })
    }

    /// Takes the steps that prove two sides isomorphic, once they have one determinant and are both
    /// in this case.
    pub fn rule_out_differences(&self, prover: &mut Prover) -> Result<(), Stop> {
        match self {
            Case::Two(finding) => match finding.field() {
                Some(cubic) => irreducible(prover, &cubic),
                None => reducible(prover),
            },
            Case::Three(finding) => at_three(prover, finding),
        }
    }
}

/// The images S3 and C3.
fn irreducible(prover: &mut Prover, cubic: &CubicField) -> Result<(), Stop> {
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

fn at_three(prover: &mut Prover, finding: &three::Finding) -> Result<(), Stop> {
    match finding.criterion(prover.options)? {
        Ok(criterion) => {
            prover.assume(&criterion.assumes);
            // Without its twist, not even the residual representation is fixed.
            criterion.steps.into_iter().try_for_each(|(purpose, selection)| {
                prover.step(purpose, u32::from(purpose != Purpose::Twist), selection)
            })
        }
        Err(reason) => {
            prover.proof.unproved = Some(reason);
            prover.leave_open(0);
            Ok(())
        }
    }
}

/// The reducible case at 2.
fn reducible(prover: &mut Prover) -> Result<(), Stop> {
    let (group, control) = (prover.group, &prover.options.control);
    let lambda = prover.pair.leader.lambda().clone();
    prover.proof.livne_size = monomial_count(group.rank(), 3);
    let guide = match guide(group, prover.pair, control)? {
        Ok(guide) => guide,
        Err(needs) => {
            prover.lack(1, &needs);
            return Ok(());
        }
    };
    let shape = guide.as_ref().map_or(Ok(None), |guide| shape(guide, group, &lambda, control))?;
    let purpose = if shape.is_some() { Purpose::Differences } else { Purpose::Livne };
    prover.proof.guide = guide.filter(|_| shape.is_some());
    let differences = Differences::new(group, shape, lambda.ramification_index() == 1, control)?;
    differences
        .selections()
        .try_for_each(|(level, selection)| prover.step(purpose, level, selection))
}

/// The first side that has values on a T2, if they give a graph. If no side has them, the primes that
/// the leader lacks.
fn guide(
    group: &Discriminants,
    pair: &mut Pair,
    control: &Control,
) -> Result<Result<Option<Guide>, Vec<Prime>>, Error> {
    let (sides, mut needs) = ([pair.is_led_by_left, !pair.is_led_by_left], None);
    for (reader, is_left) in pair.readers().zip(sides) {
        let t2 = WalkSet::at_two(group, reader, control)?;
        if let Some(primes) = t2.primes() {
            let values = reader.values_at(&primes).iter().map(Value::reading).collect();
            let graph = graph(&t2, group, reader, control)?;
            return Ok(Ok(graph.map(|graph| Guide { is_left, values, graph })));
        }
        needs.get_or_insert(t2.needs);
    }
    Ok(Err(needs.unwrap_or_default()))
}

/// `None` if the values have no graph, as those of a representation into a division algebra may not.
fn graph(
    t2: &WalkSet,
    group: &Discriminants,
    reader: &mut Reader,
    control: &Control,
) -> Result<Option<Graph>, Error> {
    // The proof must not depend on the caller's limit on the width.
    let mut options = Options::default();
    options.control = control.clone();
    match t2.walk(group, reader, &options) {
        Ok(lattices) => Ok(Some(lattices.graph)),
        Err(Error::Contradiction { .. }) => Ok(None),
        Err(error) => Err(error),
    }
}

/// `None` if the guide has too few digits to show the first steps of its walk.
fn shape(
    Guide { values, graph, .. }: &Guide,
    group: &Discriminants,
    lambda: &Lambda,
    control: &Control,
) -> Result<Option<Shape>, Error> {
    let points: Vec<F2Vec> =
        values.iter().map(|value| group.symbols(&value.prime)).collect::<Result<_, _>>()?;
    let is_one = |value: &crate::Reading<_>| {
        lambda.congruent(&value.frobenius.determinant, &1.into(), Some(2))
    };
    let digits = F2Vec::from_entries(values.iter().map(|value| u8::from(!is_one(value))));
    let form = Interpolation::new(group.rank(), &points).map(|t2| t2.form(&digits));
    let e = form.and_then(|form| form.as_linear().cloned());
    let Some(e) = e.filter(|_| graph.is_exact() || graph.width() >= 3) else { return Ok(None) };
    let leaves = (graph.branches.iter())
        .map(|branch| Ok(group.class_of(&branch.discriminant, control)?.coordinates().clone()))
        .collect::<Result<_, Error>>()?;
    Ok(Some(Shape { width: graph.width(), leaves, e }))
}
