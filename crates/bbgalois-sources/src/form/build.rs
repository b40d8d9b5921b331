//! From a form to its table.

use bbgalois_nf::syntax::bare_labels;
use bbgalois_nf::{Coefficient, Control, Ideal, NumberField, Prime};

use super::{Form, Kind, Listing, base_change, primes, residues, settle};
use crate::classical::{Newform, TRIVIAL};
use crate::entry::{Entry, Row, rows};
use crate::meaning::Meaning;
use crate::numbers::Numbers;
use crate::sheet::Sheet;
use crate::{Error, Given, Table, Warning, text};

impl Form {
    pub(super) fn build(&self, given: &Given, control: &Control) -> Result<Table, Error> {
        // What is written, and what it means. A base change is first read over Q.
        let larger = self.base_change_field(given, control);
        let own_field = larger.map(|_| NumberField::rationals()).or(given.field.clone());
        let (field, mut given) = self.complete(&Given { field: own_field, ..given.clone() })?;
        let level = self.level_over(&field, given.level.as_deref(), control)?;
        let listing = Listing::of(&self.body, &field, level.as_ref(), &given, control)?;
        let relation = self.relation.as_deref();
        let numbers = Numbers::of(listing.cells(), relation, given.coefficients.as_ref(), control)?;
        given.coefficients = Some(numbers.field.clone());
        let mut meaning = Meaning::new(&given, control)?;
        self.check_lambda(&meaning, control)?;
        settle::check_modulus(listing.modulus.as_deref(), &meaning)?;
        let doubts = self.doubts(&field, &given, &listing, control);
        let mut bad: Vec<Prime> =
            level.iter().flat_map(primes).chain(listing.bad.clone()).collect();

        // The values.
        let mut entries = listing.read(&numbers, control)?;
        residues::drop_missing(&mut entries, &meaning)?;
        self.apply_twist(&field, &mut entries);
        let more = further_entries(larger.unwrap_or(&field), &given, control)
            .map_err(|error| error.elsewhere("more"))?;

        // Their primes. Over Q a level makes them a newform's, whose character gives the determinants.
        let has_determinants = entries.iter().any(|entry| entry.determinant.is_some());
        let classical_level = level.as_ref().filter(|_| field.degree() == 1 && !has_determinants);
        let (mut rows, character) = match classical_level {
            Some(level) => {
                meaning.conventions.weight = Some(meaning.conventions.weight_or_default());
                entries.extend(more.iter().filter(|_| larger.is_none()).cloned());
                let (rows, character) = Newform::new(level, &meaning, entries)?
                    .rows(self.character.as_ref(), control)?;
                (rows, Some(character))
            }
            None if self.kind == Kind::Classical && level.is_none() && given.s.is_empty() => {
                return Err(Error::data(
                    "these are the coefficients of a classical newform; give its level",
                ));
            }
            None => (rows(&field, entries)?, None),
        };
        let label = self.label.as_ref().map(|label| label.over(Some(&field)));
        let mut description = self.describe(label.as_deref(), level.as_ref(), &meaning, character);
        if let Some(larger) = larger {
            // Without a level, S stands for it, and a prime of Q is bad or good as a whole.
            let below = if level.is_some() { &bad } else { &given.s };
            bad = base_change::primes_above(larger, below)?;
            rows = base_change::rows(larger, &meaning, rows, control)?;
            meaning.field = larger.clone();
            description = description.map(|form| format!("the base change of {form}"));
        }
        let has_character = character.is_some() && more.iter().all(|e| e.determinant.is_none());
        join(&mut rows, more, character, &meaning.field)?;

        let (s, ell) = ([&given.s[..], &bad].concat(), given.ell_or_default());
        let mut values = Table::from_rows(meaning, &s, ell, rows, control)?.values;
        (values.has_character, values.doubts) = (has_character, doubts);
        Ok(Table { values, label, description })
    }

    /// What is suspect in the way that the level and the primes are named.
    fn doubts(
        &self,
        field: &NumberField,
        given: &Given,
        listing: &Listing,
        control: &Control,
    ) -> Vec<Warning> {
        // The names of the level agree, so one without a label settles it.
        let names = self.level_names(given.level.as_deref());
        let is_settled = names.iter().any(|name| bare_labels(name).next().is_none());
        let level = names.first().filter(|_| !is_settled).into_iter().flat_map(|n| bare_labels(n));
        let rows = listing.labelled.iter().filter(|_| !self.is_saved).map(Prime::label);
        let labels = Warning::about_labels(field, level.map(str::to_owned).chain(rows), control);
        listing.doubt.iter().cloned().chain(labels).collect()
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
            Kind::Table | Kind::Classical => character.and(Some("newform"))?,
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

/// The rows of [`Given::more`].
fn further_entries(
    field: &NumberField,
    given: &Given,
    control: &Control,
) -> Result<Vec<Entry<Coefficient>>, Error> {
    let Some(more) = &given.more else { return Ok(Vec::new()) };
    let more = text::decode(more.as_bytes())?;
    let listing = Listing::from(Sheet::read(field, &more, given.conventions, false, control)?);
    let numbers = Numbers::of(listing.cells(), None, given.coefficients.as_ref(), control)?;
    if given.coefficients.as_ref() != Some(&numbers.field) {
        return Err(Error::data("these values lie in a larger field than the others"));
    }
    let entries = listing.read(&numbers, control)?.into_iter();
    let renamed =
        |entry: Entry<_>| Entry { place: format!("more, {}", entry.place).into(), ..entry };
    Ok(entries.map(renamed).collect())
}

/// Adds further entries to the rows of a form. If that has a `character`, they need its value.
fn join(
    own: &mut Vec<Row>,
    more: Vec<Entry<Coefficient>>,
    character: Option<&str>,
    field: &NumberField,
) -> Result<(), Error> {
    for mut row in rows(field, more)? {
        if row.value.determinant.is_none() {
            let same = own.iter().find(|own| own.value.prime == row.value.prime);
            row.value.determinant = same.and_then(|same| same.value.determinant.clone());
        }
        if row.value.determinant.is_none() && character.is_some_and(|words| words != TRIVIAL) {
            let reason = "the character is not known at this prime; give the determinant too";
            return Err(Error::data(reason).at(row.place));
        }
        own.push(row);
    }
    Ok(())
}
