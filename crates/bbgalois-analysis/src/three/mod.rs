//! The residual representation at a prime λ with residue field F₃, and the criteria that follow from
//! it. `docs/three.md` proves each step.

mod candidates;
mod cases;
mod criterion;
mod elimination;
mod image;
mod twist;

use std::collections::BTreeSet;
use std::sync::Arc;

use bbgalois_nf::{Control, Element, Prime};
use bbgalois_selmer::{Assumption, Discriminant, Discriminants};
use bbgalois_testsets::{Quartic, Selection, Solutions};

use crate::error::labels;
use crate::reader::{Reader, Value};
use crate::supply::{Supply, select_after};
use crate::{Error, Options};
use cases::Cases;
pub(crate) use criterion::Criterion;
pub use criterion::{PROOF_FIELDS, Unproved};
use elimination::Ending;
pub use image::{ImageMod3, ResidualMod3};
use twist::Twist;

/// What the values mod λ show.
pub(crate) struct Finding {
    /// `None` if the values do not fix Δ.
    cases: Option<Cases>,
    norm_bound: Option<u64>,
    twist: Option<Twist>,
    assumes: BTreeSet<Assumption>,
    /// Empty if all that was sought is settled, and otherwise primes that would help.
    pub needs: Vec<Prime>,
}

impl Finding {
    /// Settles the projective image, or that the representation is reducible, from the values that
    /// the supply has given, asking for more as needed.
    pub fn new<S: Supply>(
        group: &Arc<Discriminants>,
        supply: &mut S,
        options: &Options,
    ) -> Result<Self, S::Stop> {
        Self::settle(group, supply, None, options)
    }

    /// The same for a supply with this determinant, whose values are expected to fit this image.
    /// Knowing what to expect spares primes.
    pub fn confirm<S: Supply>(
        &self,
        group: &Arc<Discriminants>,
        supply: &mut S,
        options: &Options,
    ) -> Result<Self, S::Stop> {
        Self::settle(group, supply, self.settled(), options)
    }

    fn settle<S: Supply>(
        group: &Arc<Discriminants>,
        supply: &mut S,
        expected: Option<&Cases>,
        options: &Options,
    ) -> Result<Self, S::Stop> {
        let delta = match expected {
            Some(expected) => Ok(expected.delta.clone()),
            None => find_delta(group, supply, &options.control)?,
        };
        let (cases, Ending { needs, norm_bound }) = match delta {
            Ok(delta) => {
                let mut cases = Cases::new(group, delta, options)?;
                let ending = elimination::run(&mut cases, supply, expected, options)?;
                (Some(cases), ending)
            }
            Err(needs) => (None, Ending { needs, norm_bound: None }),
        };
        let assumes = match &cases {
            Some(cases) => cases.assumes.clone(),
            None => group.assumes().iter().copied().collect(),
        };
        Ok(Finding { cases, norm_bound, twist: None, assumes, needs })
    }

    /// As [`new`](Self::new) for one black box, and then the octic or the two characters.
    pub fn explore(
        group: &Arc<Discriminants>,
        reader: &mut Reader,
        options: &Options,
    ) -> Result<Self, Error> {
        let mut finding = Self::new(group, reader, options)?;
        let needs = finding.fix_twist(reader, options)?;
        finding.needs.extend(needs);
        Ok(finding)
    }

    /// Once the image is known, fixes the octic or the two characters. Returns the primes that are
    /// still needed for that.
    fn fix_twist<S: Supply>(
        &mut self,
        supply: &mut S,
        options: &Options,
    ) -> Result<Vec<Prime>, S::Stop> {
        let Some(cases) = self.cases.as_mut().filter(|cases| cases.is_settled()) else {
            return Ok(Vec::new());
        };
        let mut twist = Twist::new(&cases.group, &cases.delta, cases.quartic(), options)?;
        let mut needs = Vec::new();
        if twist.is_possible() {
            needs =
                twist.fix(supply, &options.control, |prime, value| cases.observe(prime, value))?;
        }
        if !twist.is_possible() {
            let primes: Vec<Prime> = cases.used.union(&twist.used).cloned().collect();
            let reason = format!(
                "over F_3 the values at {} leave one projective representation, and it has no lift \
                 that fits them and is unramified outside S",
                labels(&primes)
            );
            return Err(Error::Contradiction { primes, reason }.into());
        }
        self.assumes.extend(twist.assumes());
        self.twist = Some(twist);
        Ok(needs)
    }

    /// Fails if these values together rule out every case that is left.
    pub fn check(&self, held: &[Value], control: &Control) -> Result<(), Error> {
        let (mut cases, mut twist) = (self.cases.clone(), self.twist.clone());
        for Value { prime, residues, .. } in held {
            control.check()?;
            cases.iter_mut().try_for_each(|cases| cases.observe(prime, *residues))?;
            twist.iter_mut().try_for_each(|twist| twist.observe(prime, *residues))?;
        }
        Ok(())
    }

    pub fn assumes(&self) -> &BTreeSet<Assumption> {
        &self.assumes
    }

    /// The primes that prove the image, given Δ.
    pub fn primes(&self) -> Vec<Prime> {
        self.cases.iter().flat_map(|cases| cases.used.iter().cloned()).collect()
    }

    /// The cases, if one is left.
    fn settled(&self) -> Option<&Cases> {
        self.cases.as_ref().filter(|cases| cases.is_settled())
    }

    /// The image, if it is known.
    pub fn image(&self) -> Option<ImageMod3> {
        match self.settled()?.quartic() {
            Some(quartic) => ImageMod3::above(quartic.group()),
            None => Some(ImageMod3::Reducible),
        }
    }

    /// The two characters, if the representation is reducible and they are known.
    pub fn characters(&self) -> Option<[Discriminant; 2]> {
        self.twist.as_ref()?.characters()
    }

    /// All that is known, if the image is.
    pub fn residual(&self, control: &Control) -> Result<Option<ResidualMod3>, Error> {
        let (Some(cases), Some(image)) = (self.settled(), self.image()) else { return Ok(None) };
        let fields = match (&self.twist, cases.quartic()) {
            (_, None) => None,
            (Some(twist), _) => Some(twist.fields.clone()),
            (None, Some(quartic)) => Some(quartic.fields(control)?),
        };
        let element = |class: &Discriminant| cases.group.element_with(class, control);
        let elements = |[first, second]: [Discriminant; 2]| -> Result<[Element; 2], Error> {
            Ok([element(&first)?, element(&second)?])
        };
        Ok(Some(ResidualMod3 {
            image,
            discriminant: element(&cases.delta)?,
            quartic: fields.map(|fields| Quartic::product(&fields)),
            octic: self.twist.as_ref().map_or(Ok(None), |twist| twist.octic(control))?,
            characters: self.characters().map(elements).transpose()?,
            primes: self.primes(),
            twist_primes: self.twist.iter().flat_map(|twist| twist.used.iter().cloned()).collect(),
            auxiliary_fields: cases.built,
            norm_bound: self.norm_bound,
        }))
    }

    /// The steps that prove a black box isomorphic to this one, once it has the same determinant and
    /// projective image. The image must be known.
    pub fn criterion(&self, options: &Options) -> Result<Result<Criterion<'_>, Unproved>, Error> {
        let unknown = bbgalois_nf::Error::Internal("a criterion is sought for an unknown image");
        let cases = self.settled().ok_or(unknown)?;
        Ok(Criterion::new(&cases.group, &cases.delta, cases.quartic(), options)?)
    }
}

/// The Δ for which the determinant is χ_Δ mod λ, or else the primes that are needed to fix it.
fn find_delta<S: Supply>(
    group: &Discriminants,
    supply: &mut S,
    control: &Control,
) -> Result<Result<Discriminant, Vec<Prime>>, S::Stop> {
    let given: Vec<Prime> = supply.given().into_iter().map(|(prime, _)| prime).collect();
    let t1 = select_after(Selection::linear(group), &given, group, supply, control)?;
    if !t1.needs.is_empty() {
        return Ok(Err(t1.needs));
    }
    let mut solutions = Solutions::all(group.rank());
    for (prime, value) in supply.given().iter().filter(|(prime, _)| t1.primes.contains(prime)) {
        solutions.impose(&group.symbols(prime)?, value.determinant - 1);
    }
    let delta = solutions.point().ok_or(bbgalois_nf::Error::Internal("T1 is not independent"))?;
    Ok(Ok(group.discriminant(delta.clone())?))
}
