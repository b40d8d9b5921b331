//! The curves with good reduction outside S, from a search in every algebra.

use std::sync::{Arc, Mutex};

use bbgalois_arith::parallel::{self, lock};
use bbgalois_arith::sorted_set;
use bbgalois_nf::{Control, Error, Int, NumberField, Prime};
use bbgalois_selmer::{
    Assumption, CubicField, CubicSpace, Discriminant, Discriminants, Proof, limits,
};

use crate::{Algebra, Family, MAX_REACH, Search, Twister};

/// The curves with good reduction outside S that a search found. Each is checked exactly, but the
/// list is not proved to be complete.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct CurveList {
    /// K.
    pub field: NumberField,
    /// S, in label order.
    pub s: Vec<Prime>,
    /// The curves up to quadratic twist, by the norm of the conductor of the one that is given.
    pub families: Vec<Family>,
    /// The [reach](Search) of the search.
    pub reach: f64,
    /// The number of algebras: all those that are unramified outside S and the primes above 2.
    pub algebras: usize,
    /// The number of lattices in all of them.
    pub lattices: u64,
    /// What the lists of algebras and of twists rest on.
    pub assumes: Vec<Assumption>,
}

/// An algebra whose polynomial is not yet computed.
enum Pending {
    Reducible(Discriminant),
    Field(CubicField),
}

/// log(4ⁿ·N(S)·|d_K|). Szpiro's conjecture suggests that the size of a curve is at most a small
/// multiple of it.
#[doc(hidden)]
pub fn szpiro_scale(field: &NumberField, s: &[Prime]) -> f64 {
    let fixed: Int = field.discriminant().abs() << (2 * field.degree() as u32);
    fixed.ln() + s.iter().map(|prime| prime.norm().ln()).sum::<f64>()
}

impl CurveList {
    /// Searches up to a `reach`, which by default is 4·log(4ⁿ·N(S)·|d_K|) + 12, rounded up. S may be empty,
    /// or lack the primes above 2.
    ///
    /// # Errors
    ///
    /// If a prime is of another field, the reach or the number of algebras is beyond its limit, or
    /// `control` stops the work.
    pub fn new(
        field: &NumberField,
        s: &[Prime],
        reach: Option<f64>,
        proof: Proof,
        control: &Control,
    ) -> Result<Self, Error> {
        let group = Arc::new(Discriminants::new(field, s, proof, control)?);
        let (s, twister): (&[Prime], Twister) = (group.s(), Twister::new(group.clone()));
        let with_two: Vec<Prime> = sorted_set(s.iter().cloned().chain(field.primes_above(2)?));
        let larger: Arc<Discriminants> = if with_two == s {
            group.clone()
        } else {
            Arc::new(Discriminants::new(field, &with_two, proof, control)?)
        };
        let usual: f64 = (4.0 * szpiro_scale(field, s) + 12.0).ceil();
        let reach: f64 = reach.unwrap_or(usual.min(MAX_REACH * field.degree() as f64));
        let (algebras, assumes) = algebras(&larger, control)?;

        let done: Mutex<u64> = Mutex::new(0);
        let search = |pending: &Pending| {
            let algebra: Algebra = match pending {
                Pending::Reducible(b) => {
                    Algebra::reducible(field, &larger.element_with(b, control)?)?
                }
                Pending::Field(cubic) => Algebra::of_field(field, cubic, control)?,
            };
            let (mut search, mut families) =
                (Search::new(&algebra, s, &[], reach, control)?, Vec::new());
            for curve in search.finish(control)? {
                families.extend(twister.family(&curve, &control.silent())?);
            }
            let mut done = lock(&done);
            *done += 1;
            control.report("searching cubic algebras", *done, algebras.len() as u64);
            Ok::<_, Error>((families, search.lattices()))
        };
        let (families, lattices): (Vec<Vec<Family>>, Vec<u64>) =
            parallel::try_map(&algebras, search)?.into_iter().unzip();
        let mut families: Vec<Family> = families.into_iter().flatten().collect();
        families.sort_by_cached_key(|family| {
            let (curve, text) = (family.curve(), family.curve().model.to_string());
            (curve.conductor.norm(), text.len(), text)
        });
        Ok(CurveList {
            field: field.clone(),
            s: s.to_vec(),
            families,
            reach,
            algebras: algebras.len(),
            lattices: lattices.iter().sum(),
            assumes: sorted_set(assumes.into_iter().chain(group.assumes().iter().copied())),
        })
    }

    /// The number of curves, up to isomorphism over K.
    pub fn count(&self) -> Int {
        self.families.iter().map(Family::twist_count).sum()
    }
}

/// Every cubic algebra unramified outside the S of the group, with what that rests on. The reducible
/// ones come first, since they take longest.
fn algebras(
    group: &Discriminants,
    control: &Control,
) -> Result<(Vec<Pending>, Vec<Assumption>), Error> {
    let (mut reducible, mut fields, mut assumes) =
        (Vec::new(), Vec::new(), group.assumes().to_vec());
    let collect = |space: Arc<CubicSpace>| {
        reducible.push(Pending::Reducible(space.discriminant().clone()));
        let lines = space.lines()?.into_iter();
        fields.extend(
            lines.filter_map(|line| CubicField::new(space.clone(), line)).map(Pending::Field),
        );
        assumes.extend(space.assumes());
        if fields.len() > limits::CUBICS { Err(CubicSpace::too_many()) } else { Ok(()) }
    };
    group.for_each_cubic_space(&group.basis(), control, Ok, collect)?;
    reducible.append(&mut fields);
    Ok((reducible, assumes))
}
