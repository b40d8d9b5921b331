//! The kinds of file that hold forms: one detector, and a reader for each.

mod aplist;
mod bianchi;
mod classical_download;
mod download;
mod equations;
mod moreap;
mod newspace;
mod object;
mod progs;
mod record;
mod script;
mod series;
mod session;
pub(crate) mod statements;
mod tnfd;

use std::sync::Arc;

use bbgalois_nf::{Control, Int, NumberField, Prime};

use crate::form::Body;
use crate::json::{Json, unescaped};
use crate::{Conventions, Error, Form, Given, Table, text};
pub use bianchi::BianchiForm;

/// Gives the forms of a text, or none if the text is not of its kind.
type Reader = fn(&str, &Control) -> Result<Vec<Form>, Error>;

/// The output of other programs. Each kind has a mark that no other has.
const READERS: [Reader; 8] = [
    record::read,
    bianchi::read,
    download::read,
    classical_download::read,
    tnfd::read,
    moreap::read,
    newspace::read,
    aplist::read,
];

/// The forms of a text. What no other program wrote is a user's own table.
fn read(text: &str, control: &Control) -> Result<Vec<Form>, Error> {
    for reader in READERS {
        let forms = reader(text, control)?;
        if !forms.is_empty() {
            return Ok(forms);
        }
    }
    let (text, relation) = session::output(text);
    let mut form = if let Some(object) = object::find(&text) {
        object::read(&object, control)?
    } else if let Some(series) = series::find(&text) {
        series::read(&series)?
    } else if let Some(form) = equations::read(&text)? {
        form
    } else {
        Form { body: Body::Plain(text.clone()), ..Form::default() }
    };
    form.relation = relation.or(form.relation);
    classical_download::take_title(&text, &mut form)?;
    statements::take(&text, &mut form, control)?;
    Ok(vec![form])
}

/// The forms that `reader` finds in a text, with their twists where the field is known.
fn read_with(reader: Reader, text: &str, control: &Control) -> Result<Vec<Form>, Error> {
    let (shared, mut forms) = (Arc::<str>::from(text), Vec::new());
    for form in reader(text, control).map_err(|error| error.within(text))? {
        let form = Form { text: shared.clone(), ..form };
        match &form.field {
            Some(field) if form.label.as_ref().is_some_and(|label| label.lacks_twists(field)) => {
                forms.extend(form.with_twists(field, control)?);
            }
            _ => forms.push(form),
        }
    }
    Ok(forms)
}

impl Form {
    /// The forms in the contents of a file of any kind that we know. There is at least one.
    ///
    /// # Errors
    ///
    /// If the bytes are no text, or the file is of a known kind but damaged. Most faults in the
    /// values show only in [`table`](Self::table).
    pub fn read_all(bytes: &[u8], control: &Control) -> Result<Vec<Self>, Error> {
        read_with(read, &text::decode(bytes)?, control)
    }

    /// A job's `table`: an object, a list, or the contents of a file in a string.
    #[doc(hidden)]
    pub fn from_json(json: Json, control: &Control) -> Result<Vec<Self>, Error> {
        match json.0.get() {
            object if object.starts_with('{') && !record::is_marked(object) => {
                read_with(|text, control| Ok(vec![object::read(text, control)?]), object, control)
            }
            other => Self::read_all(unescaped(other).as_bytes(), control),
        }
    }
}

impl Table {
    /// Reads the contents of a file of one form, such as rows of prime, trace and determinant.
    ///
    /// # Errors
    ///
    /// As [`Form::read_all`] and [`Form::table`], or if the file holds several forms.
    pub fn read(
        field: &NumberField,
        s: &[Prime],
        bytes: &[u8],
        conventions: Conventions,
        control: &Control,
    ) -> Result<Self, Error> {
        only(Form::read_all(bytes, control)?)?.table(&Given::over(field, s, conventions), control)
    }

    /// Reads a classical newform, as a q-expansion, a list of a_n that starts at a_1 or at a_0 = 0,
    /// or rows of n and a_n. S is `more` and the primes that divide the level.
    ///
    /// The Hecke relations among the coefficients are checked. They also fix the character.
    ///
    /// # Errors
    ///
    /// As [`read`](Self::read), or if the coefficients are those of no newform of this level and weight.
    pub fn read_classical(
        level: &Int,
        more: &[Prime],
        bytes: &[u8],
        conventions: Conventions,
        control: &Control,
    ) -> Result<Self, Error> {
        let given = Given::over(&NumberField::rationals(), more, conventions);
        let given = Given { level: Some(level.to_string()), ..given };
        only(Form::read_all(bytes, control)?)?.table(&given, control)
    }
}

fn only(mut forms: Vec<Form>) -> Result<Form, Error> {
    forms.retain(|form| !form.is_twist());
    match forms.len() {
        1 => Ok(forms.swap_remove(0)),
        count => Err(Error::data(format!("the file holds {count} forms, where one was expected"))),
    }
}
