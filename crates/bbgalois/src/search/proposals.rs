//! Curves that may have the traces up to twist, from searches in several algebras at once.

use std::collections::BTreeMap;
use std::sync::Arc;

use bbgalois_arith::{factor, float, sorted_set};
use bbgalois_search::{Algebra, MAX_REACH, Model, Search, szpiro_scale};

use super::algebras::{self, Allowed, are_all_even};
use super::settings::FindOptions;
use super::traces::Trace;
use crate::{Discriminants, Element, FieldError, Int, NumberField, Options, Prime};

/// The reach is this multiple of [`szpiro_scale`]. The likeliest lattices come first, so a generous
/// one costs little.
const REACH: f64 = 6.0;
/// The number of lattices over Q for an effort of 1. In degree n it is divided by n^(3/2).
const LATTICES: f64 = 2e6;
/// The same for a short search.
const SHORT_LATTICES: f64 = 2e4;
/// With so many even traces and no odd one, a cubic field is too unlikely to be tried.
const MANY_EVEN: usize = 48;
/// So many pairs of primes of one norm must agree before a base change from Q is tried.
const AGREEING_PAIRS: usize = 3;

/// The search in one algebra, over K or over Q.
struct Attempt {
    algebra: Algebra,
    group: Arc<Discriminants>,
    traces: Arc<[Trace]>,
    /// Its place among the algebras over its field, from 0.
    position: usize,
    /// Absent until its first turn.
    search: Option<Search>,
    is_finished: bool,
}

impl Attempt {
    /// About the time spent so far, in lattices over Q.
    fn work(&self) -> f64 {
        let lattices: u64 = self.search.as_ref().map_or(0, Search::lattices);
        lattices as f64 * float::pow(self.algebra.field().degree() as f64, 1.5)
    }

    /// The attempt with the least takes the next turn.
    fn turn(&self) -> f64 {
        (self.work() + 64.0) * (2 + self.position) as f64
    }
}

/// How far a search has looked.
#[derive(Clone, Copy, Default)]
pub(super) struct Extent {
    pub algebras: usize,
    pub lattices: u64,
    pub reach: f64,
    /// Whether the traces allow more algebras than were tried.
    pub has_more: bool,
}

pub(super) struct Proposals<'a> {
    group: Arc<Discriminants>,
    options: &'a Options,
    effort: f64,
    traces_in_s: &'a [Trace],
    attempts: Vec<Attempt>,
    /// The work after which the present attempts are given up.
    budget: f64,
    /// If all traces are even, a cubic field is possible but unlikely. Such fields come last.
    unlikely: Option<Arc<[Trace]>>,
    has_more: bool,
}

impl<'a> Proposals<'a> {
    /// The search in the algebras that the `traces` allow, after those that are `known` to hold a
    /// curve if the image mod 2 is reducible.
    pub fn new(
        group: &Arc<Discriminants>,
        traces: &[Trace],
        known: Vec<Algebra>,
        options: &'a Options,
        settings: &'a FindOptions,
    ) -> Result<Self, FieldError> {
        let is_open: bool =
            are_all_even(traces) && traces.len() < MANY_EVEN && !options.assume_reducible;
        let mut proposals = Proposals {
            group: group.clone(),
            options,
            effort: settings.effort.into(),
            traces_in_s: &settings.traces_in_s,
            attempts: Vec::new(),
            budget: LATTICES * f64::from(settings.effort),
            unlikely: is_open.then(|| traces.into()),
            has_more: false,
        };
        if let Some((rational_group, rational_traces)) = descent(group, traces, options)? {
            proposals.add_likely(&rational_group, rational_traces.into())?;
        }
        proposals.add(Allowed { algebras: known, has_more: false }, group, &traces.into());
        proposals.has_more = proposals.add_likely(group, traces.into())?;
        Ok(proposals)
    }

    /// The same with a small share of the usual effort, in the likely algebras alone.
    pub fn shortened(self) -> Self {
        Proposals { budget: SHORT_LATTICES, unlikely: None, ..self }
    }

    /// Says whether some were left out.
    fn add_likely(
        &mut self,
        group: &Arc<Discriminants>,
        traces: Arc<[Trace]>,
    ) -> Result<bool, FieldError> {
        let find = if are_all_even(&traces) { algebras::reducible } else { algebras::fields };
        Ok(self.add(find(group, &traces, &self.options.control)?, group, &traces))
    }

    fn add(&mut self, allowed: Allowed, group: &Arc<Discriminants>, traces: &Arc<[Trace]>) -> bool {
        let is_alike =
            |attempt: &&Attempt| !attempt.is_finished && Arc::ptr_eq(&attempt.group, group);
        let first: usize = self.attempts.iter().filter(is_alike).count();
        let attempt = |(position, algebra): (usize, Algebra)| Attempt {
            algebra,
            group: group.clone(),
            traces: traces.clone(),
            position,
            search: None,
            is_finished: false,
        };
        self.attempts.extend((first..).zip(allowed.algebras).map(attempt));
        allowed.has_more
    }

    fn reach(&self, group: &Discriminants) -> f64 {
        let reach: f64 =
            (REACH + float::log2(self.effort)) * szpiro_scale(group.field(), group.s());
        reach.ceil().min(MAX_REACH * group.field().degree() as f64)
    }

    pub fn extent(&self) -> Extent {
        let searches = || self.attempts.iter().filter_map(|attempt| attempt.search.as_ref());
        Extent {
            algebras: searches().count(),
            lattices: searches().map(Search::lattices).sum(),
            reach: self.reach(&self.group),
            has_more: self.has_more,
        }
    }

    /// Some new curves over K, perhaps none; or `None` once the effort is spent.
    pub fn next(&mut self) -> Result<Option<Vec<Model>>, FieldError> {
        let (control, work) =
            (&self.options.control, self.attempts.iter().map(Attempt::work).sum::<f64>());
        control.report("searching lattices", work.min(self.budget) as u64, self.budget as u64);
        let open = (0..self.attempts.len())
            .filter(|&i| !self.attempts[i].is_finished && work < self.budget);
        let Some(i) =
            open.min_by(|&i, &j| self.attempts[i].turn().total_cmp(&self.attempts[j].turn()))
        else {
            let Some(traces) = self.unlikely.take() else { return Ok(None) };
            self.attempts.iter_mut().for_each(|attempt| attempt.is_finished = true);
            self.budget = work + LATTICES * self.effort;
            let fields: Allowed = algebras::fields(&self.group, &traces, control)?;
            self.has_more |= self.add(fields, &self.group.clone(), &traces);
            return Ok(Some(Vec::new()));
        };
        let reach: f64 = self.reach(&self.attempts[i].group);
        let Attempt { algebra, group, traces, search, is_finished, .. } = &mut self.attempts[i];
        let in_s: &[Trace] =
            if algebra.field() == self.group.field() { self.traces_in_s } else { &[] };
        let search: &mut Search = match search {
            Some(search) => search,
            None => search.insert(Search::new(
                algebra,
                group.s(),
                &[&traces[..], in_s].concat(),
                reach,
                control,
            )?),
        };
        let curves: Option<Vec<Model>> = search.advance(control)?;
        *is_finished = curves.is_none();
        let over_k = |curve: &Model| base_change(curve, self.group.field());
        curves.iter().flatten().map(over_k).collect::<Result<_, _>>().map(Some)
    }
}

/// A curve over Q or over `field`, as one over `field`.
fn base_change(curve: &Model, field: &NumberField) -> Result<Model, FieldError> {
    let image = |x: &Element| {
        let (coefficients, denominator) = x.coefficients();
        field.from_powers(&coefficients, &denominator)
    };
    Model::with_invariants(field, &image(curve.c4())?, &image(curve.c6())?)
}

type Descent = (Arc<Discriminants>, Vec<Trace>);

/// If the traces look like those of a twist of a base change from Q, the group of the primes at which
/// the curve over Q may be bad, and its traces up to sign. Over Q it has far fewer places to guess at.
fn descent(
    group: &Discriminants,
    traces: &[Trace],
    options: &Options,
) -> Result<Option<Descent>, FieldError> {
    let (mut below, mut pairs): (BTreeMap<&Int, Int>, usize) = (BTreeMap::new(), 0);
    for (prime, trace) in traces.iter().filter(|(prime, _)| prime.residue_degree() == 1) {
        match below.insert(prime.characteristic(), trace.abs()) {
            Some(other) if other != trace.abs() => return Ok(None),
            Some(_) => pairs += 1,
            None => {}
        }
    }
    if pairs < AGREEING_PAIRS {
        return Ok(None);
    }
    let ramified = factor(&group.field().discriminant().abs(), &options.control);
    let ramified =
        ramified.map_err(|error| FieldError::factoring("the field's discriminant", &error))?;
    let bad = group.s().iter().map(|prime| prime.characteristic().clone());
    let bad: Vec<Int> = sorted_set(bad.chain(ramified.into_iter().map(|(p, _)| p)));
    let q = NumberField::rationals();
    let rational = |p: &Int| q.primes_above(p.clone()).map(|mut above| above.swap_remove(0));
    let s: Vec<Prime> = bad.iter().map(rational).collect::<Result<_, _>>()?;
    let good = below.into_iter().filter(|(p, _)| !bad.contains(p));
    let traces =
        good.map(|(p, trace)| Ok((rational(p)?, trace))).collect::<Result<_, FieldError>>()?;
    Ok(Some((options.discriminants(&q, &s)?, traces)))
}
