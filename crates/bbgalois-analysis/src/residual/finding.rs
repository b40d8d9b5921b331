//! What the values mod λ show.

use std::sync::Arc;

use bbgalois_nf::engine::Ell;
use bbgalois_nf::{Control, Error as FieldError, Prime};
use bbgalois_selmer::{Assumption, CubicField, CubicGroup, Discriminant, Discriminants};
use bbgalois_testsets::{Quartic, Selection};

use super::cases::{Cases, Evidence};
use super::elimination::Expected;
use super::results::{AnyResidual, Image, ImageMod3, Residual, ResidualMod3};
use super::three::{self, CubicResolvents};
use super::two::{self, QuadraticResolvents};
use crate::reader::{Reader, Value};
use crate::supply::{Selected, Supply, select_after};
use crate::{BlackBox, Error, Options, determinant};

/// The projective image. Its algebra is `None` if the representation is reducible.
pub(crate) enum Case {
    Two(Option<CubicField>),
    /// With the Δ of the determinant.
    Three(Discriminant, Option<Quartic>),
}

enum Remaining {
    Two(Cases<QuadraticResolvents>),
    Three(Cases<CubicResolvents>),
    /// At 3, if the values do not even fix Δ.
    All,
}

pub(crate) struct Finding {
    /// The only case that is left, if the values suffice.
    pub case: Option<Case>,
    pub evidence: Evidence,
    /// If they do not, primes that would rule out more.
    pub needs: Vec<Prime>,
    remaining: Remaining,
}

impl Finding {
    /// Settles the case of one black box, from the values that it has given and as many more as needed.
    pub fn explore(
        group: &Arc<Discriminants>,
        reader: &mut Reader,
        options: &Options,
    ) -> Result<Self, Error> {
        Ok(match reader.lambda().characteristic() {
            Ell::Two => Self::at_two(two::eliminate(group, reader, Expected::Nothing, options)?),
            Ell::Three => {
                let (t1, given) = (Selection::linear(group), reader.given_primes());
                let Selected { primes, needs } =
                    select_after(t1, &given, group, reader, &options.control)?;
                if !needs.is_empty() {
                    let assumes = group.assumes().iter().copied().collect();
                    let evidence = Evidence { assumes, ..Evidence::default() };
                    return Ok(Finding { case: None, evidence, needs, remaining: Remaining::All });
                }
                let is_negative = |value: &Value| value.residues.determinant == 2;
                let delta = determinant::quadratic(group, &reader.values_at(&primes), is_negative)?;
                Self::at_three(three::eliminate(group, &delta, reader, Expected::Nothing, options)?)
            }
        })
    }

    /// The same for a supply that is expected to be in this `case`, and has its determinant.
    pub fn confirm<S: Supply>(
        case: &Case,
        group: &Arc<Discriminants>,
        supply: &mut S,
        options: &Options,
    ) -> Result<Self, S::Stop> {
        Ok(match case {
            Case::Two(cubic) => {
                let expected = cubic.as_ref().map_or(Expected::Reducible, Expected::Irreducible);
                Self::at_two(two::eliminate(group, supply, expected, options)?)
            }
            Case::Three(delta, quartic) => {
                let expected = quartic.as_ref().map_or(Expected::Reducible, Expected::Irreducible);
                Self::at_three(three::eliminate(group, delta, supply, expected, options)?)
            }
        })
    }

    fn at_two((cases, needs): (Cases<QuadraticResolvents>, Vec<Prime>)) -> Self {
        let case = cases.is_settled().then(|| Case::Two(cases.algebra()));
        Finding { case, evidence: cases.evidence.clone(), needs, remaining: Remaining::Two(cases) }
    }

    fn at_three((cases, needs): (Cases<CubicResolvents>, Vec<Prime>)) -> Self {
        let delta = cases.resolvents.discriminant().clone();
        let case = cases.is_settled().then(|| Case::Three(delta, cases.algebra()));
        Finding {
            case,
            evidence: cases.evidence.clone(),
            needs,
            remaining: Remaining::Three(cases),
        }
    }

    /// Fails if these values together rule out every case that is left.
    pub fn check(&self, values: &[&Value], control: &Control) -> Result<(), Error> {
        let values = values.iter().map(|value| (&value.prime, value.residues));
        match &self.remaining {
            Remaining::Two(cases) => cases.check(values, control),
            Remaining::Three(cases) => cases.check(values, control),
            Remaining::All => Ok(()),
        }
    }

    pub fn primes(&self) -> Vec<Prime> {
        self.evidence.primes.iter().cloned().collect()
    }

    /// The case as it is reported, if it is known. At 3 the twist is left open.
    pub fn residual(
        &self,
        group: &Discriminants,
        control: &Control,
    ) -> Result<Option<AnyResidual>, Error> {
        let Some(case) = &self.case else { return Ok(None) };
        let Evidence { fields: auxiliary_fields, norm_bound, .. } = self.evidence;
        let element = |delta: &Discriminant| group.element_with(delta, control);
        Ok(Some(match case {
            Case::Two(cubic) => AnyResidual::Two(Residual {
                image: match cubic.as_ref().map(CubicField::group) {
                    None => Image::Reducible,
                    Some(CubicGroup::C3) => Image::C3,
                    Some(CubicGroup::S3) => Image::S3,
                },
                cubic: cubic.as_ref().map(|cubic| cubic.polynomial(control)).transpose()?,
                discriminant: cubic.as_ref().map(|f| element(f.discriminant())).transpose()?,
                primes: self.primes(),
                auxiliary_fields,
                norm_bound,
            }),
            Case::Three(delta, quartic) => AnyResidual::Three(ResidualMod3 {
                image: ImageMod3::above(quartic.as_ref().map(Quartic::group)),
                discriminant: element(delta)?,
                quartic: quartic.as_ref().map(|quartic| quartic.polynomial(control)).transpose()?,
                octic: None,
                octic_limit: None,
                characters: None,
                primes: self.primes(),
                twist_primes: Vec::new(),
                auxiliary_fields,
                norm_bound,
            }),
        }))
    }
}

/// The residual representation alone, with what it rests on; `None` if the black box has too few
/// values. [`analyze`](crate::analyze) says which are missing.
///
/// # Errors
///
/// Those of [`analyze`](crate::analyze), and if [`Options::ell`] is not 2.
pub fn residual_image(
    source: &mut dyn BlackBox,
    options: &Options,
) -> Result<Option<(Residual, Vec<Assumption>)>, Error> {
    let group = options.discriminants(source.field(), source.ramified_primes())?;
    if options.ell != 2 {
        let reason = "this is the image mod 2; `analyze` finds the one mod 3".to_owned();
        return Err(FieldError::Invalid(reason).into());
    }
    let (lambda, control) = (options.lambda_of(&source.coefficients())?, &options.control);
    let mut reader = Reader::at(source, group.s(), &lambda, control);
    let finding = Finding::explore(&group, &mut reader, options)?;
    reader.read_free()?;
    finding.check(&reader.held(), control)?;
    let (residual, _) = AnyResidual::into_fields(finding.residual(&group, control)?);
    Ok(residual.map(|residual| (residual, finding.evidence.assumes.into_iter().collect())))
}
