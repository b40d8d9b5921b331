//! The kinds of file that hold forms: one detector, and a reader for each.

mod aplist;
mod bianchi;
mod classical_download;
mod download;
mod moreap;
mod newspace;
mod object;
mod progs;
mod script;
mod series;
mod session;
pub(crate) mod statements;
mod tnfd;

use bbgalois_nf::Control;

use crate::form::Body;
use crate::{Error, Form};
pub use bianchi::BianchiForm;
pub(crate) use object::read as read_object;

/// Gives the forms of a text, or none if the text is not of its kind.
type Reader = fn(&str, &Control) -> Result<Vec<Form>, Error>;

/// The output of other programs. Each kind has a mark that no other has.
const READERS: [Reader; 7] = [
    bianchi::read,
    download::read,
    classical_download::read,
    tnfd::read,
    moreap::read,
    newspace::read,
    aplist::read,
];

/// The forms of a text. What no other program wrote is a user's own table.
pub(crate) fn read(text: &str, control: &Control) -> Result<Vec<Form>, Error> {
    for reader in READERS {
        let forms = reader(text, control)?;
        if !forms.is_empty() {
            return Ok(forms);
        }
    }
    let (text, relation) = session::output(text);
    let mut form = match (object::find(&text), series::find(&text)) {
        (Some(object), _) => object::read(&object, control)?,
        (None, Some(series)) => series::read(&series)?,
        (None, None) => Form { body: Body::Plain(text.clone()), ..Form::default() },
    };
    form.relation = relation;
    classical_download::take_title(&text, &mut form)?;
    statements::take(&text, &mut form, control)?;
    Ok(vec![form])
}
