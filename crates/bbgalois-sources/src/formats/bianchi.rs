//! Files of Bianchi newforms, one to a line.

use bbgalois_nf::{Control, NumberField, Prime};
use bbgalois_syntax::words;

use super::progs::{self, Fields};
use crate::form::{Label, Residues, primes};
use crate::text::{content_lines, decode};
use crate::{Conventions, Error, Form, Given, Table};

const FORMAT: &str = "field level letter (generators) weight bc cm sign L-ratio [Atkin-Lehner] \
                      hecke-polynomial [eigenvalues]";

pub(super) fn read(text: &str, control: &Control) -> Result<Vec<Form>, Error> {
    let mut fields = Fields::default();
    let lines = content_lines(text).skip_while(|(_, line)| !starts_a_form(line));
    lines
        .map(|(number, line)| {
            form(number, line, &mut fields, control).map_err(|error| error.at_line(number))
        })
        .collect()
}

fn starts_a_form(line: &str) -> bool {
    line.split_whitespace().next().is_some_and(progs::is_field_label)
        && words(line).get(3).is_some_and(|level| level.starts_with('('))
}

fn form(number: usize, line: &str, fields: &mut Fields, control: &Control) -> Result<Form, Error> {
    control.check()?;
    let misshapen = || Error::data(format!("expected `{FORMAT}`"));
    let words = words(line);
    let [field, level, letter, generators, weight, middle @ .., list] = &words[..] else {
        return Err(misshapen());
    };
    let (label, residues, polynomial) = match middle {
        [_, _, _, _, signs, polynomial @ ..]
            if signs.starts_with('[') && !polynomial.is_empty() =>
        {
            (Label::bianchi(level, letter), None, polynomial.concat())
        }
        // A form modulo a prime has just that prime here.
        [modulus, "x"] => {
            let modulus = Residues::Modulo(modulus.parse().map_err(|_| misshapen())?);
            (Label::listed(level, progs::place(letter)?, false), Some(modulus), "x".to_owned())
        }
        _ => return Err(misshapen()),
    };
    let eigenvalues = list.strip_prefix('[').and_then(|list| list.strip_suffix(']'));
    let eigenvalues = eigenvalues.ok_or_else(misshapen)?;
    let eigenvalues = if residues.is_some() { &eigenvalues.replace('*', "?") } else { eigenvalues };
    let mut form = Form {
        level: Some((*generators).to_owned()),
        conventions: Conventions::new(Some(weight.parse().map_err(|_| misshapen())?), None),
        residues,
        ..progs::newform(Some(number), Some(fields.get(field, control)?), label)
    };
    progs::take_eigenvalues(&mut form, &polynomial, eigenvalues, control);
    Ok(form)
}

/// One line of a file of Bianchi newforms: `field level letter (generators) weight bc cm sign L-ratio
/// [Atkin-Lehner] hecke-polynomial [eigenvalues]`. [`Form`] reads these and every other kind of file.
///
/// The eigenvalues come in label order, bad primes keeping their slots, and `?` is an unknown one.
#[derive(Clone, Debug)]
pub struct BianchiForm {
    form: Form,
    field: NumberField,
}

impl BianchiForm {
    /// All the forms in the contents of a file; none if it is not a file of this kind.
    ///
    /// # Errors
    ///
    /// If the bytes are no text, or a line after the first form is no form.
    pub fn read_all(bytes: &[u8], control: &Control) -> Result<Vec<Self>, Error> {
        let wrap = |form: Form| Some(BianchiForm { field: form.field.clone()?, form });
        Ok(super::read_with(read, &decode(bytes)?, control)?.into_iter().filter_map(wrap).collect())
    }

    /// The LMFDB label, such as `2.0.4.1-65.2-a`.
    pub fn label(&self) -> String {
        self.form.label().unwrap_or_default()
    }

    /// As [`Form::is_called`].
    pub fn is_called(&self, name: &str) -> bool {
        self.form.is_called(name)
    }

    /// The imaginary quadratic field.
    pub fn field(&self) -> &NumberField {
        &self.field
    }

    /// As [`Form::obstacle`].
    pub fn obstacle(&self) -> Option<String> {
        self.form.obstacle()
    }

    /// The eigenvalues. S is `more`, the primes that divide the level, and those above 2.
    ///
    /// # Errors
    ///
    /// As [`Form::table`].
    pub fn table(
        &self,
        more: &[Prime],
        conventions: Conventions,
        control: &Control,
    ) -> Result<Table, Error> {
        self.form.table(&Given::over(&self.field, more, conventions), control)
    }

    /// The primes that divide the level.
    ///
    /// # Errors
    ///
    /// If the label and the generators are not those of one ideal.
    pub fn level(&self, control: &Control) -> Result<Vec<Prime>, Error> {
        Ok(self.form.level_over(&self.field, None, control)?.iter().flat_map(primes).collect())
    }
}
