//! One walk on the values of a black box, and its outcome in primes and fields.

use bbgalois_arith::sorted_set;
use bbgalois_linalg::{F2Vec, Vector};
use bbgalois_nf::{Control, Cubic, Element, Lambda, LocalRing, Prime};
use bbgalois_selmer::{Assumption, Discriminants};

use crate::error::labels;
use crate::lifting::GaloisLifts;
use crate::reader::Value;
use crate::walk::{Halt, Outcome, Point, Points, walk};
use crate::{Branch, Error, Graph, Triviality};

/// What the walk proves.
pub(crate) struct Lattices {
    pub graph: Graph,
    /// At 2, the discriminants of its branches in coordinates.
    pub leaves: Vec<F2Vec>,
    pub triviality: Triviality,
    /// The primes that lack a value, or digits of one.
    pub needs: Vec<Prime>,
    pub assumes: Vec<Assumption>,
}

/// One walk, whose points are Frobenius elements.
pub(super) struct Walker<'a> {
    pub group: &'a Discriminants,
    pub ring: LocalRing,
    /// Those at T2, then those at the inert primes, and then the spare ones.
    pub values: &'a [&'a Value],
    /// How many are at T2, and how many at the inert primes.
    pub counts: [usize; 2],
    max_width: u32,
    pub control: &'a Control,
}

/// The discriminant and the cubic of a [`Branch`].
type Leaf = (Element, Option<Cubic>);

impl<'a> Walker<'a> {
    pub fn new(
        group: &'a Discriminants,
        lambda: &Lambda,
        (values, counts): (&'a [&'a Value], [usize; 2]),
        max_width: u32,
        control: &'a Control,
    ) -> Self {
        let ring = LocalRing::new(lambda, max_width + 1);
        Walker { group, ring, values, counts, max_width, control }
    }

    pub fn lifts(&self) -> GaloisLifts<'_> {
        GaloisLifts::new(self.group, &self.ring, self.values, self.control)
    }

    /// The values as points, with the `symbols` of their primes.
    pub fn points<V>(
        &self,
        symbols: impl Fn(&Prime) -> Result<Option<V>, bbgalois_nf::Error>,
    ) -> Result<Vec<Point<V>>, Error> {
        let point = |Value { prime, frobenius, .. }: &&Value| {
            self.control.check()?;
            Ok(Point { symbols: symbols(prime)?, value: frobenius.map(|x| self.ring.image(x)) })
        };
        self.values.iter().map(point).collect()
    }

    pub fn at_two(&self) -> Result<Lattices, Error> {
        let group = self.group;
        let points: Vec<Point<F2Vec>> = self.points(|prime| group.symbols(prime).map(Some))?;
        let outcome = self.run(group.rank(), &points, None, &mut self.lifts())?;
        let leaf = |x: &F2Vec| {
            Ok((group.element_with(&group.discriminant(x.clone())?, self.control)?, None))
        };
        Ok(Lattices {
            graph: graph(&outcome, leaf)?,
            leaves: outcome.branches.iter().map(|(_, x)| x.clone()).collect(),
            triviality: Triviality::new(group, &outcome)?,
            needs: Vec::new(),
            assumes: Vec::new(),
        })
    }

    /// The walk on [`Points::new`] of these, with a contradiction told in primes.
    pub fn run<V: Vector>(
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
        let (lambda, [t2, inert]) = (self.ring.lambda(), self.counts);
        let primes = sorted_set(self.values[..t2 + inert].iter().map(|value| value.prime.clone()));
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
pub(super) fn graph<V: Vector>(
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
    Ok(outcome.graph(V::P.into(), branches))
}
