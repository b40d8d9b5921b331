//! The stable lattices of a residually reducible black box: the primes of the walk, and the fields of
//! its leaves.

mod three;

use bbgalois_arith::sorted_set;
use bbgalois_linalg::{F2Vec, Vector};
use bbgalois_nf::{Control, Cubic, Element, Lambda, LocalRing, Prime};
use bbgalois_selmer::{Assumption, Discriminants};
use bbgalois_testsets::Selection;

use crate::error::labels;
use crate::lifting::GaloisLifts;
use crate::reader::{Reader, Value};
use crate::supply::{Selected, select};
use crate::walk::{Halt, Outcome, Point, Points, walk};
use crate::{Branch, Error, Extent, Graph, MAX_WIDTH, Options, Triviality};
use three::AtThree;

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

/// What the walk proves.
pub(crate) struct Lattices {
    pub graph: Graph,
    pub triviality: Triviality,
    /// The primes that lack a value, or digits of one.
    pub needs: Vec<Prime>,
    pub assumes: Vec<Assumption>,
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

    /// The primes in label order, if none is missing.
    pub fn primes(&self) -> Option<Vec<Prime>> {
        self.needs
            .is_empty()
            .then(|| sorted_set(self.independent.iter().chain(&self.inert).cloned()))
    }

    /// Runs the walk, with every other value that the reader holds as a check.
    pub fn walk(
        &self,
        group: &Discriminants,
        reader: &mut Reader,
        options: &Options,
    ) -> Result<Lattices, Error> {
        let Some(primes) = self.primes() else {
            let edge: Outcome<F2Vec> = Outcome::edge(Extent::Incomplete);
            return Ok(Lattices {
                graph: Graph::new(reader.lambda().ell(), &edge, Vec::new()),
                triviality: Triviality::level(&edge),
                needs: self.needs.clone(),
                assumes: Vec::new(),
            });
        };
        let mut values: Vec<Value> = reader.values_at(self.independent.iter().chain(&self.inert));
        let is_spare = |value: &Value| primes.binary_search(&value.prime).is_err();
        values.extend(reader.holdings()?.into_iter().filter(is_spare));
        let max_width = options.max_width.clamp(2, MAX_WIDTH);
        let walker =
            Walker::new(self, group, reader.lambda(), &values, max_width, &options.control);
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

/// One walk, whose points are Frobenius elements.
struct Walker<'a> {
    set: &'a WalkSet,
    group: &'a Discriminants,
    ring: LocalRing,
    /// Those at T2, then those at the inert primes, and then the spare ones.
    values: &'a [Value],
    max_width: u32,
    control: &'a Control,
}

/// The discriminant and the cubic of a [`Branch`].
type Leaf = (Element, Option<Cubic>);

impl<'a> Walker<'a> {
    fn new(
        set: &'a WalkSet,
        group: &'a Discriminants,
        lambda: &Lambda,
        values: &'a [Value],
        max_width: u32,
        control: &'a Control,
    ) -> Self {
        Walker {
            set,
            group,
            ring: LocalRing::new(lambda, max_width + 1),
            values,
            max_width,
            control,
        }
    }

    fn lifts(&self) -> GaloisLifts<'_> {
        GaloisLifts::new(self.group, &self.ring, self.values, self.control)
    }

    /// The values as points, with the `symbols` of their primes.
    fn points<V>(
        &self,
        symbols: impl Fn(&Prime) -> Result<Option<V>, bbgalois_nf::Error>,
    ) -> Result<Vec<Point<V>>, Error> {
        let point = |Value { prime, frobenius, .. }: &Value| {
            self.control.check()?;
            Ok(Point { symbols: symbols(prime)?, value: frobenius.map(|x| self.ring.image(x)) })
        };
        self.values.iter().map(point).collect()
    }

    fn at_two(&self) -> Result<Lattices, Error> {
        let group = self.group;
        let points: Vec<Point<F2Vec>> = self.points(|prime| group.symbols(prime).map(Some))?;
        let outcome = self.run(group.rank(), &points, None, &mut self.lifts())?;
        let leaf = |x: &F2Vec| {
            Ok((group.element_with(&group.discriminant(x.clone())?, self.control)?, None))
        };
        Ok(Lattices {
            graph: graph(&outcome, leaf)?,
            triviality: Triviality::new(group, &outcome)?,
            needs: Vec::new(),
            assumes: Vec::new(),
        })
    }

    /// The walk on [`Points::new`] of these, with a contradiction told in primes.
    fn run<V: Vector>(
        &self,
        r: usize,
        points: &[Point<V>],
        generators: Option<usize>,
        lifts: &mut GaloisLifts,
    ) -> Result<Outcome<V>, Error> {
        let points = Points::new(&self.ring, r, points, generators, lifts, self.control);
        let points =
            points.ok_or(bbgalois_nf::Error::Internal("T2 is not quadratically independent"))?;
        walk(points, self.max_width).map_err(|halt| match halt {
            Halt::Failed(error) => error.into(),
            Halt::Contradiction { point, digits } => self.contradiction(point, digits),
        })
    }

    fn contradiction(&self, point: Option<usize>, digits: u32) -> Error {
        let (lambda, primes) = (self.ring.lambda(), self.set.primes().unwrap_or_default());
        let (name, set) = (lambda.name(), labels(&primes));
        let modulo = format!("modulo {name}^{digits}");
        if let Some(Value { prime, .. }) = point.map(|i| &self.values[i]) {
            let reason = format!("{modulo}, the value at {prime} does not fit those at {set}");
            return Error::at(prime, &primes, reason);
        }
        let ring = if lambda.field().is_rational() { "Z" } else { "O" };
        let reason = format!(
            "{modulo}, the values at {set} are those of no representation over {ring}_{name} \
             unramified outside S"
        );
        Error::Contradiction { reason, primes }
    }
}

/// The graph with the fields of its leaves, each of which is computed once.
fn graph<V: Vector>(
    outcome: &Outcome<V>,
    leaf: impl Fn(&V) -> Result<Leaf, Error>,
) -> Result<Graph, Error> {
    let mut branches: Vec<Branch> = Vec::new();
    for (vertex, x) in &outcome.branches {
        let is_on_line = |(_, y): &(u32, V)| (1..V::P).any(|c| y.times(c) == *x);
        let first = outcome.branches.iter().position(is_on_line);
        let (discriminant, cubic) = match first.and_then(|i| branches.get(i)) {
            Some(earlier) => (earlier.discriminant.clone(), earlier.cubic.clone()),
            None => leaf(x)?,
        };
        branches.push(Branch { vertex: *vertex, discriminant, cubic });
    }
    Ok(Graph::new(V::P.into(), outcome, branches))
}
