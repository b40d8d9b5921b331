//! The stable lattices of a residually reducible black box: the primes of the walk, and the fields of
//! its leaves.

use std::sync::Arc;

use bbgalois_linalg::{F2Vec, F3Vec, Interpolation, Vector, monomial_count, quadratic_monomials};
use bbgalois_nf::{Control, Cubic, Element, LocalRing, Prime};
use bbgalois_selmer::{Assumption, CubicField, CubicSpace, Discriminant, Discriminants};
use bbgalois_testsets::Selection;

use crate::error::labels;
use crate::lifting::GaloisLifts;
use crate::reader::{Reader, Value};
use crate::supply::{Selected, select, select_after};
use crate::walk::{Halt, Outcome, Point, Points, walk};
use crate::{Branch, Error, Extent, Graph, Options, Triviality, determinant};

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

/// ρ mod λ has the characters χ and χ·χ_Δ.
struct AtThree {
    chi: Discriminant,
    /// V_Δ.
    space: Arc<CubicSpace>,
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
        Ok(WalkSet { independent: primes, inert: Vec::new(), needs, three: None })
    }

    /// For a representation with these two characters mod λ. Primes that were asked before come first.
    pub fn at_three(
        group: &Discriminants,
        [chi, other]: [Discriminant; 2],
        reader: &mut Reader,
        options: &Options,
    ) -> Result<Self, Error> {
        let (delta, control) = (chi.coordinates().plus(other.coordinates()), &options.control);
        let delta = group.discriminant(delta)?;
        let space = group.cubic_space(&delta, control)?;
        let size = monomial_count(space.dimension(), 2);
        let monomials = |prime: &Prime| Ok(vec![quadratic_monomials(&space.form(prime)?)]);
        let t2 = Selection::new(group, size, size, monomials);
        let Selected { primes, needs } =
            select_after(t2, &reader.used_primes(), group, reader, control)?;
        let three = AtThree { chi, space: space.clone() };
        let mut set = WalkSet { independent: primes, inert: Vec::new(), needs, three: Some(three) };
        // Most paths are one edge, for which T2 is enough.
        if let Some(three) =
            set.three.as_ref().filter(|_| set.needs.is_empty() && !delta.is_trivial())
        {
            let values = reader.values_at(&set.independent);
            if set.walk_at_three(three, group, reader, &values, 1, control)?.0.extent
                == Extent::WidthLimit
            {
                let is_inert = |prime: &Prime| Ok(group.symbol(&delta, prime)? == 1);
                let generators = determinant::cubic_t1(group, is_inert, control)?;
                Selected { primes: set.inert, needs: set.needs } =
                    select_after(generators, &reader.used_primes(), group, reader, control)?;
            }
        }
        Ok(set)
    }

    /// The primes in label order, if none is missing.
    pub fn primes(&self) -> Option<Vec<Prime>> {
        let all = self.independent.iter().chain(&self.inert).cloned();
        self.needs.is_empty().then(|| bbgalois_arith::sorted_set(all))
    }

    /// Runs the walk, with every other value that the reader holds as a check.
    pub fn walk(
        &self,
        group: &Discriminants,
        reader: &mut Reader,
        options: &Options,
    ) -> Result<Lattices, Error> {
        let (ell, control) = (reader.lambda().ell(), &options.control);
        let Some(primes) = self.primes() else {
            let edge: Outcome<F2Vec> = Outcome::edge(Extent::Incomplete);
            return Ok(Lattices {
                graph: Graph::new(ell, &edge, Vec::new()),
                triviality: Triviality::level(&edge),
                needs: self.needs.clone(),
                assumes: Vec::new(),
            });
        };
        let mut values: Vec<Value> = reader.values_at(self.independent.iter().chain(&self.inert));
        let is_spare = |value: &Value| primes.binary_search(&value.prime).is_err();
        values.extend(reader.holdings()?.into_iter().filter(is_spare));
        let (graph, triviality, assumes) = match &self.three {
            None => {
                let outcome = self.walk_at_two(group, reader, &values, options)?;
                let leaf = |x: &F2Vec| Ok((group.element(&group.discriminant(x.clone())?)?, None));
                let graph = Graph::new(ell, &outcome, branches(&outcome, leaf)?);
                (graph, Triviality::new(group, &outcome)?, Vec::new())
            }
            Some(three) => {
                let (outcome, assumes) =
                    self.walk_at_three(three, group, reader, &values, options.max_width, control)?;
                let graph = Graph::new(
                    ell,
                    &outcome,
                    branches(&outcome, |x| three.leaf(group, x, control))?,
                );
                (graph, Triviality::level(&outcome), assumes)
            }
        };
        let is_short = |value: &&Value| matches!(graph.extent, Extent::Precision(n) if !value.frobenius.is_known_to(n));
        let needs = values[..primes.len()]
            .iter()
            .filter(is_short)
            .map(|value| value.prime.clone())
            .collect();
        Ok(Lattices { graph, triviality, needs, assumes })
    }

    fn walk_at_two(
        &self,
        group: &Discriminants,
        reader: &Reader,
        values: &[Value],
        options: &Options,
    ) -> Result<Outcome<F2Vec>, Error> {
        let ring = LocalRing::new(reader.lambda(), options.max_width + 1);
        let mut lifts =
            GaloisLifts::new(group, &ring, values.iter().map(|v| &v.prime), &options.control);
        let point = |Value { prime, frobenius, .. }: &Value| -> Result<Point<F2Vec>, Error> {
            options.control.check()?;
            Ok(Point {
                symbols: Some(group.symbols(prime)?),
                value: frobenius.map(|x| ring.image(x)),
            })
        };
        let points: Vec<Point<F2Vec>> = values.iter().map(point).collect::<Result<_, _>>()?;
        let points = Points::new(&ring, group.rank(), &points, None, &mut lifts);
        self.run(points, values, &ring, options.max_width)
    }

    /// The branches of the outcome are vectors of V_Δ. It also says what it rests on.
    fn walk_at_three(
        &self,
        AtThree { chi, space }: &AtThree,
        group: &Discriminants,
        reader: &Reader,
        values: &[Value],
        max_width: u32,
        control: &Control,
    ) -> Result<(Outcome<F3Vec>, Vec<Assumption>), Error> {
        let (ring, delta) = (LocalRing::new(reader.lambda(), max_width + 1), space.discriminant());
        let mut lifts = GaloisLifts::new(group, &ring, values.iter().map(|v| &v.prime), control);
        let point = |Value { prime, frobenius, .. }: &Value| -> Result<Point<F3Vec>, Error> {
            control.check()?;
            let mut value = frobenius.map(|x| ring.image(x));
            if group.symbol(chi, prime)? == 1 {
                value.trace = ring.neg(&value.trace);
            }
            let is_split = group.symbol(delta, prime)? == 0;
            Ok(Point { symbols: is_split.then(|| space.form(prime)).transpose()?, value })
        };
        let mut points: Vec<Point<F3Vec>> = values.iter().map(point).collect::<Result<_, _>>()?;
        // The forms of V_Δ have no sign, which is enough for products. A tree also has linear terms.
        let forms: Vec<F3Vec> =
            points[..self.independent.len()].iter().flat_map(|p| p.symbols.clone()).collect();
        if delta.is_trivial() {
            points
                .iter_mut()
                .zip(lifts.symbols()?)
                .for_each(|(point, symbols)| point.symbols = Some(symbols));
        }
        let generators = (!delta.is_trivial()).then_some(self.inert.len());
        let prepared = Points::new(&ring, space.dimension(), &points, generators, &mut lifts);
        let mut outcome = self.run(prepared, values, &ring, max_width)?;
        if delta.is_trivial() {
            in_terms_of(space.dimension(), &forms, &points, &mut outcome.branches)?;
        }
        if !chi.is_trivial() {
            (outcome.trivial_level, outcome.level_is_largest) = (0, true);
        }
        Ok((outcome, [space.assumes(), lifts.assumes()].concat()))
    }

    /// The walk, with a contradiction told in primes.
    fn run<V: Vector>(
        &self,
        points: Option<Points<V, GaloisLifts>>,
        values: &[Value],
        ring: &LocalRing,
        max_width: u32,
    ) -> Result<Outcome<V>, Error> {
        let points =
            points.ok_or(bbgalois_nf::Error::Internal("T2 is not quadratically independent"))?;
        let (point, digits) = match walk(points, max_width) {
            Ok(outcome) => return Ok(outcome),
            Err(Halt::Lifts(error)) => return Err(error.into()),
            Err(Halt::Contradiction { point, digits }) => (point, digits),
        };
        let (name, primes) = (ring.lambda().name(), self.primes().unwrap_or_default());
        let (modulo, set) = (format!("modulo {name}^{digits}"), labels(&primes));
        Err(match point.map(|i| &values[i].prime) {
            Some(prime) => Error::at(
                prime,
                &primes,
                format!("{modulo}, the value at {prime} does not fit those at {set}"),
            ),
            None => {
                let over = if ring.lambda().field().is_rational() { "Z" } else { "O" };
                let reason = format!(
                    "{modulo}, the values at {set} are those of no representation over {over}_{name} unramified outside S"
                );
                Error::Contradiction { reason, primes }
            }
        })
    }
}

impl AtThree {
    fn leaf(&self, group: &Discriminants, line: &F3Vec, control: &Control) -> Result<Leaf, Error> {
        let field = CubicField::new(self.space.clone(), line.clone());
        let field = field.ok_or(bbgalois_nf::Error::Internal("a leaf has no cubic field"))?;
        Ok((group.element(field.discriminant())?, Some(field.polynomial(control)?)))
    }
}

/// Rewrites characters, given by the symbols of the `points`, in the basis of the `forms`. These are
/// the same up to a sign at each point, so the square of a character is the same function.
fn in_terms_of(
    r: usize,
    forms: &[F3Vec],
    points: &[Point<F3Vec>],
    branches: &mut [(u32, F3Vec)],
) -> Result<(), Error> {
    let mismatch = || {
        bbgalois_nf::Error::Internal(
            "class field theory and Kummer theory disagree on a cubic field",
        )
    };
    let interpolation = Interpolation::new(r, forms).ok_or_else(mismatch)?;
    for (_, x) in branches {
        let square = |point: &Point<F3Vec>| point.symbols.as_ref().map_or(0, |s| x.dot(s).pow(2));
        let squares = F3Vec::from_entries(points[..forms.len()].iter().map(square));
        let [b, c] = interpolation.form(&squares).factor().ok_or_else(mismatch)?;
        *x = (b == c).then_some(b).ok_or_else(mismatch)?;
    }
    Ok(())
}

/// The discriminant and the cubic of a [`Branch`].
type Leaf = (Element, Option<Cubic>);

/// The branches with their fields, each of which is computed once.
fn branches<V: Vector>(
    outcome: &Outcome<V>,
    leaf: impl Fn(&V) -> Result<Leaf, Error>,
) -> Result<Vec<Branch>, Error> {
    let mut branches: Vec<Branch> = Vec::new();
    for (vertex, x) in &outcome.branches {
        let is_on_line = |(_, y): &(u32, V)| (1..V::P).any(|c| y.times(c) == *x);
        let (discriminant, cubic) =
            match outcome.branches.iter().position(is_on_line).and_then(|i| branches.get(i)) {
                Some(earlier) => (earlier.discriminant.clone(), earlier.cubic.clone()),
                None => leaf(x)?,
            };
        branches.push(Branch { vertex: *vertex, discriminant, cubic });
    }
    Ok(branches)
}
