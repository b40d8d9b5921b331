//! The stable lattices of a residually reducible black box: the primes of the walk, and the fields of
//! its leaves.

mod three;
mod walker;

use bbgalois_arith::sorted_set;
use bbgalois_linalg::{F2Vec, Vector};
use bbgalois_nf::{Control, Prime};
use bbgalois_selmer::{Discriminant, Discriminants};
use bbgalois_testsets::Selection;

use crate::reader::{Reader, Value};
use crate::supply::{Selected, Supply, select, select_after};
use crate::walk::Outcome;
use crate::{Error, Extent, Triviality, determinant};
use three::AtThree;
pub(crate) use walker::Lattices;
use walker::Walker;

/// The primes on which the walk rests.
pub(crate) struct WalkSet {
    /// T2: their symbols under the characters of order ℓ are quadratically independent.
    independent: Vec<Prime>,
    /// For a path of more than one edge, primes inert in K(√Δ) that tell the cubic characters apart.
    inert: Vec<Prime>,
    /// Primes that would complete the set.
    pub needs: Vec<Prime>,
    three: Option<AtThree>,
}

impl WalkSet {
    /// The set of a representation whose characters mod λ are not known without these primes.
    pub fn lacking(needs: Vec<Prime>) -> Self {
        WalkSet { independent: Vec::new(), inert: Vec::new(), needs, three: None }
    }

    pub fn at_two(
        group: &Discriminants,
        reader: &mut Reader,
        control: &Control,
    ) -> Result<Self, Error> {
        let Selected { primes, needs } =
            select(Selection::quadratic(group), group, reader, control)?;
        Ok(WalkSet { independent: primes, ..Self::lacking(needs) })
    }

    /// For a representation with these two characters mod λ. Primes that were asked before come first.
    pub fn at_three(
        group: &Discriminants,
        [chi, other]: [Discriminant; 2],
        reader: &mut Reader,
        control: &Control,
    ) -> Result<Self, Error> {
        let delta = group.discriminant(chi.coordinates().plus(other.coordinates()))?;
        let three = AtThree { chi, space: group.cubic_space(&delta, control)? };
        let (t2, already) =
            (Selection::quadratic_on(group, three.space.clone()), reader.given_primes());
        let Selected { primes: independent, mut needs } =
            select_after(t2, &already, group, reader, control)?;
        let mut inert: Vec<Prime> = Vec::new();
        if !delta.is_trivial() && needs.is_empty() {
            // Most paths are one edge, for which T2 is enough.
            let (values, counts) = (reader.values_at(&independent), [independent.len(), 0]);
            let first_edge = Walker::new(group, reader.lambda(), (&values, counts), 1, control);
            let extent = first_edge.outcome_at_three(&three, &mut first_edge.lifts())?.extent;
            if extent == Extent::WidthLimit {
                let is_inert = |prime: &Prime| Ok(group.symbol(&delta, prime)? == 1);
                let generators = determinant::cubic_t1(group, is_inert, control)?;
                Selected { primes: inert, needs } =
                    select_after(generators, &already, group, reader, control)?;
            }
        }
        Ok(WalkSet { independent, inert, needs, three: Some(three) })
    }

    /// The primes in label order, if none is missing.
    pub fn primes(&self) -> Option<Vec<Prime>> {
        self.needs
            .is_empty()
            .then(|| sorted_set(self.independent.iter().chain(&self.inert).cloned()))
    }

    /// Walks as far as `max_width`, with every other value that the reader holds as a check.
    pub fn walk(
        &self,
        group: &Discriminants,
        reader: &mut Reader,
        max_width: u32,
        control: &Control,
    ) -> Result<Lattices, Error> {
        let Some(primes) = self.primes() else {
            let edge: Outcome<F2Vec> = Outcome::edge(Extent::Incomplete);
            return Ok(Lattices {
                graph: edge.graph(reader.lambda().ell(), Vec::new()),
                leaves: Vec::new(),
                triviality: Triviality::level(&edge),
                needs: self.needs.clone(),
                assumes: Vec::new(),
            });
        };
        reader.read_free()?;
        let mut values: Vec<&Value> = reader.values_at(self.independent.iter().chain(&self.inert));
        let is_spare = |value: &&Value| primes.binary_search(&value.prime).is_err();
        values.extend(reader.held().into_iter().filter(is_spare));
        let counts = [self.independent.len(), self.inert.len()];
        let walker = Walker::new(group, reader.lambda(), (&values, counts), max_width, control);
        let mut lattices = match &self.three {
            None => walker.at_two()?,
            Some(three) => walker.at_three(three)?,
        };
        if let Extent::Precision(digits) = lattices.graph.extent {
            let short = values[..primes.len()].iter().filter(|v| !v.frobenius.is_known_to(digits));
            lattices.needs.extend(short.map(|value| value.prime.clone()));
        }
        Ok(lattices)
    }
}
