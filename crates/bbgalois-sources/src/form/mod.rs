//! A form, or a plain table, as a file holds it.

mod base_change;
mod build;
mod label;
mod listing;
mod residues;
mod settle;
mod twists;

use std::sync::Arc;

use bbgalois_nf::{Coefficient, CoefficientField, Control, Ideal, NumberField, Prime};

use crate::classical::OnGenerators;
use crate::entry::Entry;
use crate::{Conventions, Error, Given, Table};
pub(crate) use label::Label;
pub(crate) use listing::Listing;
pub(crate) use residues::{MISSING, Residues};

/// One form of a file, with what the file says of it. A plain table is a form that says nothing.
///
/// Its values stay text until [`table`](Self::table) is called, so a long file is cheap to hold.
///
/// ```
/// use bbgalois_sources::analysis::BlackBox;
/// use bbgalois_sources::nf::Control;
/// use bbgalois_sources::{Form, Given};
///
/// let file = b"2.0.4.1 41.1 a (5-4i) 2 0 0 1 1 [1] x [0,2,-2,-2,6,?,2,?,-2]";
/// let control = Control::default();
/// let forms = Form::read_all(file, &control)?;
/// let table = forms[0].table(&Given::default(), &control)?;
/// assert_eq!(table.label(), Some("2.0.4.1-41.1-a"));
/// assert_eq!(format!("{:?}", table.ramified_primes()), "[2.1, 41.1]");
/// # Ok::<(), bbgalois_sources::Error>(())
/// ```
#[derive(Clone, Debug, Default)]
pub struct Form {
    /// The whole file, in which errors are placed.
    pub(crate) text: Arc<str>,
    /// Where it starts, in a file that may hold several.
    pub(crate) line: Option<usize>,
    pub(crate) kind: Kind,
    pub(crate) label: Option<Label>,
    pub(crate) field: Option<NumberField>,
    pub(crate) level: Option<String>,
    pub(crate) conventions: Conventions,
    pub(crate) coefficients: Option<CoefficientField>,
    /// The polynomial of E in its generator, which may be over the field of a root of unity.
    pub(crate) relation: Option<String>,
    /// The prime whose powers the precision counts.
    pub(crate) lambda: Option<String>,
    /// A classical form's character.
    pub(crate) character: Option<OnGenerators>,
    /// What the values are taken modulo, if the file shows them to be residues.
    pub(crate) residues: Option<Residues>,
    /// Whether we wrote the file, so that its labels are in the standard order.
    pub(crate) is_saved: bool,
    pub(crate) body: Body,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Kind {
    #[default]
    Table,
    Classical,
    Bianchi,
    Hilbert,
}

/// The values of a form.
#[derive(Clone, Debug)]
pub(crate) enum Body {
    /// Why there are none.
    Unreadable(String),
    /// Rows or a bare list, whose meaning depends on what is given.
    Plain(String),
    /// Eigenvalues for the primes in label order, separated by commas, and further ones by name.
    Slots(String, Vec<Entry<String>>),
    /// Eigenvalues for the primes in label order, already in E.
    Exact(Vec<Coefficient>),
}

impl Default for Body {
    fn default() -> Self {
        Body::named(Vec::new())
    }
}

impl Body {
    /// Values that each say where they belong.
    pub fn named(entries: Vec<Entry<String>>) -> Self {
        Body::Slots(String::new(), entries)
    }
}

impl Form {
    /// The label, such as `2.0.23.1-26.1-a`, `23.2.a.a` or Cremona's `11a`, as far as the file gives it.
    ///
    /// A form that its file only numbers has a name such as `2.0.20.1-16.1#1`, and its twist by the
    /// discriminant −4 is `2.0.20.1-16.1#1_twist-4`.
    pub fn label(&self) -> Option<String> {
        self.label.as_ref().map(|label| label.over(self.field.as_ref()))
    }

    /// Whether `name` is the label, or its end (`65.2-a`, `65.2a`), or the level (`65.2`).
    pub fn is_called(&self, name: &str) -> bool {
        self.label.as_ref().is_some_and(|label| label.is(name, self.field.as_ref()))
    }

    /// K, if the file names it.
    pub fn field(&self) -> Option<&NumberField> {
        self.field.as_ref()
    }

    /// The weight, if the file states it.
    pub fn weight(&self) -> Option<u32> {
        self.conventions.weight
    }

    /// Why the form gives no table, if that is plain from the file's own account of it.
    pub fn obstacle(&self) -> Option<String> {
        match &self.body {
            Body::Unreadable(reason) => Some(reason.clone()),
            _ => None,
        }
    }

    /// The values. S is the primes given, those that divide the level, and as a rule those above ℓ.
    /// A classical form that is given with a larger field than Q becomes its base change.
    ///
    /// # Errors
    ///
    /// If something `given` contradicts the file, something needed is in neither, or a value cannot
    /// be read or does not fit the others. The error names the place.
    pub fn table(&self, given: &Given, control: &Control) -> Result<Table, Error> {
        let table = self.build(given, control);
        table.map_err(|error| self.line.into_iter().fold(error, Error::at_line).within(&self.text))
    }
}

/// The primes that divide an ideal.
pub(crate) fn primes(ideal: &Ideal) -> Vec<Prime> {
    ideal.factors().iter().map(|(prime, _)| prime.clone()).collect()
}
