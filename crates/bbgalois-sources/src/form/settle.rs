//! What a file says of a form, against what its user says.

use bbgalois_nf::syntax::bare_labels;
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
                let (stated, field) = (stated.in_words(), field.in_words());
                return Err(Error::data(format!(
                    "the file is for {stated}, not for {field}{advice}"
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
        let mut given =
            Given { field: Some(field.clone()), conventions, coefficients, ..given.clone() };
        self.residues.map_or(Ok(()), |residues| residues.settle(&mut given))?;
        Ok((field, given))
    }

    /// What the file, its label and the user call the level.
    pub(super) fn level_names<'a>(&'a self, given: Option<&'a str>) -> Vec<&'a str> {
        let labelled = self.label.as_ref().map(Label::level);
        [self.level.as_deref(), labelled, given].into_iter().flatten().collect()
    }

    /// The level, on which the file, its label and the user must agree.
    pub(crate) fn level_over(
        &self,
        field: &NumberField,
        given: Option<&str>,
        control: &Control,
    ) -> Result<Option<Ideal>, Error> {
        let read = |text: &str| {
            if field.degree() == 1 && text.trim().parse::<Int>().is_ok_and(|level| level < Int::ONE)
            {
                return Err(Error::data(format!("the level {} is not positive", shorten(text))));
            }
            let level = label::ideal(field, text, control).map_err(|e| e.elsewhere("the level"))?;
            match level.norm() {
                Some(_) => Ok(level),
                None => Err(Error::data(format!("the level {} is not integral", shorten(text)))),
            }
        };
        let mut names = self.level_names(given).into_iter();
        let Some(first) = names.next() else { return Ok(None) };
        let level = read(first)?;
        for other in names.filter(|other| *other != first) {
            if read(other)? != level {
                let doubt =
                    field.label_doubt([first, other].into_iter().flat_map(bare_labels), control);
                let doubt = doubt.map_or(String::new(), |doubt| format!(". {doubt}"));
                let (first, other) = (shorten(first), shorten(other));
                return Err(Error::data(match field.degree() {
                    1 => format!("the file states the level {first}, not {other}"),
                    _ => format!(
                        "the level {other} is not the ideal {first} of the field {field}, which the file states{doubt}"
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
