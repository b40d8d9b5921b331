//! A form, or a plain table, as a file holds it.

mod entry;
mod label;
mod settle;

use bbgalois_nf::{Coefficient, CoefficientField, Control, Ideal, NumberField, Prime};

use crate::classical::{Newform, OnGenerators};
use crate::json::Json;
use crate::meaning::Meaning;
use crate::numbers::Numbers;
use crate::{Conventions, Error, Given, Table, formats, text};
pub(crate) use entry::{Entry, Key, Listing, rows};
pub(crate) use label::Label;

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
    /// Eigenvalues for the primes in label order, parted by commas, and further ones by name.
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
    /// The forms in the contents of a file of any kind that we know. There is at least one.
    ///
    /// # Errors
    ///
    /// If the bytes are no text, or the file is of a known kind but damaged. Most faults in the
    /// values show only in [`table`](Self::table).
    pub fn read_all(bytes: &[u8], control: &Control) -> Result<Vec<Self>, Error> {
        formats::read(&text::decode(bytes)?, control)
    }

    /// A job's `table`: an object, a list, or the contents of a file in a string.
    #[doc(hidden)]
    pub fn from_json(json: Json, control: &Control) -> Result<Vec<Self>, Error> {
        match json.0.get() {
            object if object.starts_with('{') => Ok(vec![formats::read_object(object, control)?]),
            other => Self::read_all(crate::literal::unquote(other).as_bytes(), control),
        }
    }

    /// The label, such as `2.0.23.1-26.1-a`, `23.2.a.a` or Cremona's `11a`, as far as the file gives it.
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
    ///
    /// # Errors
    ///
    /// If something `given` contradicts the file, something needed is in neither, or a value cannot
    /// be read or does not fit the others. The error names the place.
    pub fn table(&self, given: &Given, control: &Control) -> Result<Table, Error> {
        let table = self.build(given, control);
        table.map_err(|error| self.line.into_iter().fold(error, Error::at_line))
    }

    fn build(&self, given: &Given, control: &Control) -> Result<Table, Error> {
        // What is written, and what it means.
        let (field, mut given) = self.complete(given)?;
        let level = self.level_over(&field, given.level.as_deref(), control)?;
        let listing = Listing::of(&self.body, &field, level.as_ref(), &given, control)?;
        let relation = self.relation.as_deref();
        let numbers = Numbers::of(listing.cells(), relation, given.coefficients.as_ref(), control)?;
        given.coefficients = Some(numbers.field.clone());
        let mut meaning = Meaning::new(&given, control)?;
        self.check_lambda(&meaning, control)?;
        settle::check_modulus(listing.modulus.as_deref(), &meaning)?;

        // The values at primes. Over Q a level makes them a newform's, whose character gives the determinants.
        let s = [&given.s[..], &level.iter().flat_map(primes).collect::<Vec<_>>(), &listing.bad]
            .concat();
        let (doubt, entries) = (listing.doubt.clone(), listing.read(&numbers, control)?);
        let has_determinants = entries.iter().any(|entry| entry.determinant.is_some());
        let classical_level = level.as_ref().filter(|_| field.degree() == 1 && !has_determinants);
        let (rows, character) = match classical_level {
            Some(level) => {
                meaning.conventions.weight = Some(meaning.conventions.weight_or_default());
                let (rows, character) = Newform::new(level, &meaning, entries)?
                    .rows(self.character.as_ref(), control)?;
                (rows, Some(character))
            }
            None if self.kind == Kind::Classical && level.is_none() && s.is_empty() => {
                return Err(Error::data(
                    "these are the coefficients of a classical newform; give its level",
                ));
            }
            None => (rows(&field, entries)?, None),
        };

        let label = self.label.as_ref().map(|label| label.over(Some(&field)));
        let description = self.describe(label.as_deref(), level.as_ref(), &meaning, character);
        let mut values =
            Table::from_rows(meaning, &s, given.ell_or_default(), rows, control)?.values;
        (values.has_character, values.doubt) = (character.is_some(), doubt);
        Ok(Table { values, label, description })
    }

    fn describe(
        &self,
        label: Option<&str>,
        level: Option<&Ideal>,
        meaning: &Meaning,
        character: Option<&str>,
    ) -> Option<String> {
        let noun = match self.kind {
            Kind::Bianchi => "Bianchi newform",
            Kind::Hilbert => "Hilbert newform",
            _ => character.and(Some("newform"))?,
        };
        let name = label.map_or(String::new(), |label| format!(" {label}"));
        let (norm, weight) = (level?.norm()?, meaning.conventions.weight_or_default());
        Some(match (character, label) {
            (Some(character), _) => {
                format!("the {noun}{name} of level {norm} and weight {weight}, with {character}")
            }
            (None, Some(_)) => format!("the {noun}{name}"),
            (None, None) => {
                format!("the {noun} of level {}, of norm {norm}", self.level.as_deref()?)
            }
        })
    }
}

/// The primes that divide an ideal.
pub(crate) fn primes(ideal: &Ideal) -> Vec<Prime> {
    ideal.factors().iter().map(|(prime, _)| prime.clone()).collect()
}
