//! What a file says of a form, against what its user says.

use bbgalois_nf::{Control, Ideal, Int, NumberField, shorten};

use super::{Form, Kind, Label, label};
use crate::meaning::Meaning;
use crate::numbers::settle;
use crate::{Error, Given};

impl Form {
    /// K, and what was given together with what the file states.
    pub(crate) fn complete(&self, given: &Given) -> Result<(NumberField, Given), Error> {
        // The file's own field knows the name of its generator.
        let field = match (&self.field, &given.field) {
            (Some(stated), Some(field)) if stated != field => {
                let same = "; if they are one field, their generators differ, so write the rest of the input in the file's";
                let advice = if stated.discriminant() == field.discriminant() { same } else { "" };
                return Err(Error::data(format!(
                    "the file is for the field {stated}, not {field}{advice}"
                )));
            }
            (stated, field) => {
                stated.as_ref().or(field.as_ref()).cloned().unwrap_or_else(NumberField::rationals)
            }
        };
        if self.kind == Kind::Bianchi && field.signature() != (0, 1) && self.field.is_none() {
            return Err(Error::data(
                "the file does not name the imaginary quadratic field of its forms; give the field",
            ));
        }
        let stated = self.coefficients.as_ref().filter(|field| !field.is_rational());
        let coefficients = stated.cloned().or(settle(given.coefficients.as_ref(), stated)?);
        let conventions = given.conventions.merge(self.conventions)?;
        Ok((
            field.clone(),
            Given { field: Some(field), conventions, coefficients, ..given.clone() },
        ))
    }

    /// The level, on which the file, its label and the user must agree.
    pub(crate) fn level_over(
        &self,
        field: &NumberField,
        given: Option<&str>,
        control: &Control,
    ) -> Result<Option<Ideal>, Error> {
        let read = |text: &str| match text.trim().parse::<Int>() {
            Ok(level) if level < Int::ONE && field.degree() == 1 => {
                Err(Error::data(format!("the level {level} is not positive")))
            }
            _ => Some(label::ideal(field, text, control).map_err(|error| error.at("the level"))?)
                .filter(|level| level.norm().is_some())
                .ok_or_else(|| Error::data(format!("the level {} is not integral", shorten(text)))),
        };
        let labelled = self.label.as_ref().map(Label::level);
        let mut names = [self.level.as_deref(), labelled, given].into_iter().flatten();
        let Some(first) = names.next() else { return Ok(None) };
        let level = read(first)?;
        for other in names.filter(|other| *other != first) {
            if read(other)? != level {
                let (first, other) = (shorten(first), shorten(other));
                return Err(Error::data(match field.degree() {
                    1 => format!("the file states the level {first}, not {other}"),
                    _ => format!(
                        "the level {other} is not the ideal {first} of the field {field}, which the file states"
                    ),
                }));
            }
        }
        Ok(Some(level))
    }

    /// Fails if the file's precision counts the powers of another prime than is meant now.
    pub(crate) fn check_lambda(&self, meaning: &Meaning, control: &Control) -> Result<(), Error> {
        let (Some(stated), Some(lambda)) = (&self.lambda, &meaning.lambda) else { return Ok(()) };
        match meaning.coefficients.lambda(stated, lambda.ell(), control) {
            Ok(stated) if stated == *lambda => Ok(()),
            _ => Err(Error::data(format!(
                "the file's precision counts powers of {}, not of {lambda}; give the same ell and lambda, \
                 or name the file's prime in a comment `# bbgalois lambda:`",
                shorten(stated)
            ))),
        }
    }
}

/// Fails if a header's `modulus` gives less than the precision claims.
pub(super) fn check_modulus(modulus: Option<&str>, meaning: &Meaning) -> Result<(), Error> {
    let modulus = modulus.and_then(|text| meaning.coefficients.element(text).ok());
    match modulus.filter(|modulus| !meaning.agree(modulus, &0.into())) {
        Some(modulus) => Err(Error::data(format!(
            "the header says that the traces are known modulo {modulus}, which does not bear out the precision; \
             is the precision right, and ell?"
        ))),
        None => Ok(()),
    }
}
