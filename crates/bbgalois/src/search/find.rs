//! Finding the elliptic curve of a black box. A search proposes, and a comparison decides.

use std::sync::Arc;

use bbgalois_analysis::Remembered;
use bbgalois_arith::sorted_set;
use bbgalois_search::{Algebra, Model, Twister};

use super::algebras::are_all_even;
use super::found::{Found, FoundCurve};
use super::proposals::{Extent, Proposals};
use super::settings::{FindOptions, MAX_EFFORT};
use super::traces::{Trace, traces_of};
use super::twist::{Fit, fitting_twist};
use crate::{
    Analysis, AnalysisError, BlackBox, Comparison, Curve, Discriminants, Error, FieldError, Graph,
    NumberField, Options, Prime, Selection, Verdict, analyze, compare, residual_image,
};

/// The search uses the first so many values that cost nothing. The proof checks all the others.
const GUIDING_VALUES: usize = 128;
/// Up to this rank r of K(S,2)_u, time is spent to spare the values of a costly black box. Each wrong
/// curve then costs a comparison, with its 2^r auxiliary fields.
const GLANCING_RANK: usize = 10;

/// Searches for an elliptic curve whose 2-adic Tate module is a black box, and proves that it is.
///
/// The search sees only the values. A costly black box is asked for a few that narrow down its image
/// mod 2, and then for those of the proof. The [module's page](super) has an example.
///
/// # Errors
///
/// - [`Error::Field`] if a value is that of no elliptic curve: it has another weight, is no integer,
///   or breaks Hasse's bound or Waterhouse's theorem. Also for bad options, a limit, or the end of the
///   time.
/// - [`Error::Analysis`] if the black box fails, or its values contradict each other.
pub fn find(
    source: &mut dyn BlackBox,
    options: &Options,
    settings: &FindOptions,
) -> Result<Found, Error> {
    if options.ell != 2 {
        return Err(
            FieldError::Invalid("a curve is sought from the values at ℓ = 2".to_owned()).into()
        );
    } else if !(1..=MAX_EFFORT).contains(&settings.effort) {
        let reason = format!("the effort {} is not between 1 and {MAX_EFFORT}", settings.effort);
        return Err(FieldError::Limit(reason).into());
    }
    let field: NumberField = source.field().clone();
    let s: Vec<Prime> =
        sorted_set(source.ramified_primes().iter().cloned().chain(field.primes_above(2)?));
    let group: Arc<Discriminants> = options.discriminants(&field, &s)?;
    let mut finder = Finder::new(source, &group, options, settings);
    let (curve, Extent { algebras, lattices, reach, has_more }) = finder.run()?;
    if algebras == 0 && !has_more {
        // No algebra fits, and the analysis can say which values are to blame.
        analyze(&mut finder.memory, options)?;
    }
    let needs: Vec<Prime> = match curve.as_ref().map(|curve| &curve.comparison) {
        Some(Ok(Comparison { verdict: Verdict::Undetermined(needs), .. })) => needs.clone(),
        None if has_more => finder.missing_primes(),
        _ => Vec::new(),
    };
    Ok(Found { field, s, curve, values: finder.traces.len(), algebras, lattices, reach, needs })
}

/// The black box, and the traces that a curve must have.
struct Finder<'a> {
    memory: Remembered<'a>,
    group: &'a Arc<Discriminants>,
    twister: Twister,
    options: &'a Options,
    settings: &'a FindOptions,
    traces: Vec<Trace>,
}

impl<'a> Finder<'a> {
    fn new(
        source: &'a mut dyn BlackBox,
        group: &'a Arc<Discriminants>,
        options: &'a Options,
        settings: &'a FindOptions,
    ) -> Self {
        let (memory, twister) = (Remembered::new(source), Twister::new(group.clone()));
        Finder { memory, group, twister, options, settings, traces: Vec::new() }
    }

    /// Asks for the values at those of these primes that lie outside S.
    fn read(&mut self, primes: impl IntoIterator<Item = Prime>) -> Result<(), Error> {
        let control = &self.options.control;
        for prime in primes.into_iter().filter(|prime| !self.group.is_in_s(prime)) {
            control.check().map_err(FieldError::from)?;
            self.memory.value(&prime, control).map_err(AnalysisError::Source)?;
        }
        self.traces = traces_of(&self.memory)?;
        self.traces.truncate(GUIDING_VALUES);
        Ok(())
    }

    /// Reads the values that cost nothing, and of a costly black box as few as fix its algebra. Then
    /// it searches.
    fn run(&mut self) -> Result<(Option<FoundCurve>, Extent), Error> {
        let known: Option<Vec<Prime>> = self.memory.known_primes();
        self.read(known.iter().flatten().cloned().chain(self.memory.free_primes()))?;
        if known.is_none() && !self.memory.is_costly() {
            self.read(self.group.field().primes().take(GUIDING_VALUES))?;
        } else if known.is_none() && self.traces.len() < GUIDING_VALUES {
            if let Some((curve, extent)) = self.glance_while_even()? {
                return Ok((Some(curve), extent));
            }
            residual_image(&mut self.memory, self.options)?;
            self.read([])?;
        }
        let known: Vec<Algebra> = self.algebras_of_the_graph()?;
        self.search(Proposals::new(self.group, &self.traces, known, self.options, self.settings)?)
    }

    /// To prove an image reducible takes all of a T2, but the proof for a curve takes far fewer values.
    /// So while the traces on a T2 are even, each is followed by a short search.
    fn glance_while_even(&mut self) -> Result<Option<(FoundCurve, Extent)>, Error> {
        let rank: usize = self.group.rank();
        let t2: Vec<Prime> = Selection::quadratic(self.group).finish(&self.options.control)?;
        // The first value is always asked here, since it is enough to refuse another weight.
        for prime in t2.into_iter().take(if rank <= GLANCING_RANK { usize::MAX } else { 1 }) {
            if !are_all_even(&self.traces) {
                break;
            }
            self.read([prime])?;
            if are_all_even(&self.traces) && self.traces.len() >= rank {
                let proposals = Proposals::new(
                    self.group,
                    &self.traces,
                    Vec::new(),
                    self.options,
                    self.settings,
                )?;
                if let (Some(curve), extent) = self.search(proposals.shortened())? {
                    return Ok(Some((curve, extent)));
                }
            }
        }
        Ok(None)
    }

    /// The first curve of the `proposals` that has a twist with all the values.
    fn search(&mut self, mut proposals: Proposals) -> Result<(Option<FoundCurve>, Extent), Error> {
        while let Some(models) = proposals.next()? {
            for model in &models {
                if let Some(good) = self.twister.good_twist(model, &self.options.control)?
                    && let Some(curve) = self.try_twists(&good)?
                {
                    return Ok((Some(curve), proposals.extent()));
                }
            }
        }
        Ok((None, proposals.extent()))
    }

    /// If the class is large and the values fix its graph, the algebras of the two curves that are next
    /// to its first and to its last leaves. In a star they are one.
    fn algebras_of_the_graph(&mut self) -> Result<Vec<Algebra>, Error> {
        if self.traces.iter().any(|(prime, trace)| (prime.norm() + 1 - trace).mod_u64(4) != 0) {
            return Ok(Vec::new());
        }
        let mut options: Options = self.options.clone();
        options.assume_reducible = true;
        let graph: Graph = match analyze(&mut self.memory, &options) {
            Ok(Analysis { graph: Some(graph), .. }) if graph.depth > 0 && graph.is_exact() => graph,
            // A contradiction may only mean that the image mod 2 is not reducible after all.
            Ok(_) | Err(AnalysisError::Contradiction { .. } | AnalysisError::NoLambda { .. }) => {
                return Ok(Vec::new());
            }
            Err(error) => return Err(error.into()),
        };
        // At the depth 1 the two leaves of such a curve are two branches, and otherwise of one branch.
        let (last, step): (usize, usize) =
            (graph.branches.len() - 1, usize::from(graph.depth == 1));
        let ends =
            [[0, step], [last, last - step]].into_iter().take(if graph.stem == 0 { 1 } else { 2 });
        let algebra = |pair: [usize; 2]| {
            let [b, c] = pair.map(|i| &graph.branches[i].discriminant);
            Ok(Algebra::split_between(self.group.field(), b, c)?)
        };
        ends.map(algebra).collect()
    }

    /// The twist of a curve that is not proved different from the black box, if there is one. Each
    /// difference gives one more trace, which rules out half of the twists or all of them.
    fn try_twists(&mut self, model: &Model) -> Result<Option<FoundCurve>, Error> {
        let (control, further) = (&self.options.control, &self.settings.traces_in_s);
        while let Some(Fit { minimal, mut curve, twists }) =
            fitting_twist(model, self.group, &self.traces, further, control)?
        {
            let comparison = match compare(&mut curve, &mut self.memory, self.options) {
                Err(AnalysisError::Field(FieldError::Limit(reason))) => Err(reason),
                // A value that no curve has is the likelier cause of any other error.
                result => {
                    traces_of(&self.memory)?;
                    Ok(result?)
                }
            };
            let witness: Option<Prime> = match &comparison {
                Ok(Comparison { verdict: Verdict::Different(witness), .. }) => {
                    Some(witness.clone())
                }
                Ok(_) => None,
                Err(_) => self.first_difference(&curve)?,
            };
            let Some(witness) = witness else {
                // Short of a proof, a curve must also fit the traces in S, wherever it is good.
                let is_proved = comparison.as_ref().is_ok_and(|c| c.verdict == Verdict::Isomorphic);
                let differs = |(prime, trace): &Trace| {
                    curve.trace(prime, control).is_ok_and(|own| own != *trace)
                };
                let fits: bool = is_proved || !further.iter().any(differs);
                return Ok(fits.then_some(FoundCurve { minimal, curve, twists, comparison }));
            };
            let is_news = |(prime, _): &Trace| *prime == witness || self.memory.is_costly();
            let news: Vec<Trace> = traces_of(&self.memory)?.into_iter().filter(is_news).collect();
            let before: usize = self.traces.len();
            self.traces = sorted_set(self.traces.drain(..).chain(news));
            if self.traces.len() == before {
                return Err(FieldError::Internal("a curve differs at a trace that it has").into());
            }
        }
        Ok(None)
    }

    /// The first prime at which a curve lacks a trace that the black box has given.
    fn first_difference(&self, curve: &Curve) -> Result<Option<Prime>, Error> {
        for (prime, trace) in traces_of(&self.memory)? {
            if curve.trace(&prime, &self.options.control)? != trace {
                return Ok(Some(prime));
            }
        }
        Ok(None)
    }

    /// The first r primes outside S that have no value.
    fn missing_primes(&self) -> Vec<Prime> {
        let known: Vec<Prime> = self.memory.free_primes();
        let is_missing = |prime: &Prime| !self.group.is_in_s(prime) && !known.contains(prime);
        self.group.field().primes().filter(is_missing).take(self.group.rank()).collect()
    }
}
