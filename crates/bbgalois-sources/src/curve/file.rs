//! Files of curves.

use std::collections::HashMap;

use bbgalois_nf::syntax::Label;
use bbgalois_nf::{Control, Element, Int, NumberField};

use super::Curve;
use super::layout::{self, Listed};
use super::pasted::Pasted;
use crate::{Error, text};

/// A curve in a file, whose bad primes are not yet found.
///
/// ```
/// use bbgalois_sources::CurveEntry;
/// use bbgalois_sources::nf::{Control, NumberField};
///
/// let file = b"11 a 3 [0,-1,1,0,0] 0 5\n2.0.4.1 65.2 a 3 (7w+4) 65 1,1;0,-1;0,1;1,0;0,0\n";
/// let control = Control::default();
/// let entries = CurveEntry::read_all(file, &NumberField::rationals(), &control)?;
/// assert_eq!([&entries[0].id, &entries[1].id], ["11a3", "2.0.4.1-65.2-a3"]);
/// assert_eq!(entries[1].curve(&control)?.bad_primes().len(), 2);
/// # Ok::<(), bbgalois_sources::Error>(())
/// ```
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct CurveEntry {
    /// The label or name on its line, or else the line's number. The curves of a list that does not
    /// have one to a line are numbered by their place in the file.
    pub id: String,
    /// The number of its line, from 1.
    pub line: usize,
    /// The field.
    pub field: NumberField,
    /// Five or two.
    pub coefficients: Vec<Element>,
}

impl CurveEntry {
    /// Reads `curves.*` of ecnf-data, `allcurves` of ecdata, columns of coefficients, a list of
    /// curves, or lines that each hold a curve as [`Curve::read_coefficients`] takes it, perhaps after
    /// a name. A curve that names no field is over `field`.
    ///
    /// # Errors
    ///
    /// If a line is no curve, with its number; or if there is no curve.
    pub fn read_all(
        bytes: &[u8],
        field: &NumberField,
        control: &Control,
    ) -> Result<Vec<Self>, Error> {
        let (content, mut fields) = (text::decode(bytes)?, Fields::new(field));
        let listed =
            layout::curves(&content, field.degree(), control).map_err(|e| e.within(&content))?;
        if listed.is_empty() {
            return Err(Error::data("the file holds no curve"));
        }
        let read = |listed: &Listed| {
            let entry = Self::read(listed, &mut fields, control);
            entry.map_err(|error| error.at_line(listed.line).within(&content))
        };
        listed.iter().map(read).collect()
    }

    fn read(listed: &Listed, fields: &mut Fields, control: &Control) -> Result<Self, Error> {
        control.check()?;
        let mut pasted = Pasted::read(&listed.row.curve, control)?;
        // The LMFDB's label of a curve starts with that of its field.
        let mut words = listed.row.cells.iter().flat_map(|cell| cell.split_whitespace());
        if let Some(label) = words.find_map(|word| Label::parse(word.split('-').next()?)) {
            pasted.place_over(label, Int::ONE)?;
        }
        let field = fields.of(&pasted, control)?;
        let coefficients = pasted.coefficients(&field)?;
        super::all_five(&field, &coefficients)?;
        let name = listed.row.cells.first().filter(|name| !name.is_empty());
        let id = name.cloned().or(pasted.id).unwrap_or(listed.number.to_string());
        Ok(CurveEntry { id, line: listed.line, field, coefficients })
    }

    /// The curve, as [`Curve::new`] makes it.
    ///
    /// # Errors
    ///
    /// Those of [`Curve::new`], with the line.
    pub fn curve(&self, control: &Control) -> Result<Curve, Error> {
        Curve::new(&self.field, &self.coefficients, &[], control).map_err(|e| e.at_line(self.line))
    }
}

/// The fields of a file, each built once.
struct Fields<'a> {
    given: &'a NumberField,
    built: HashMap<Vec<Int>, NumberField>,
}

impl<'a> Fields<'a> {
    fn new(given: &'a NumberField) -> Self {
        Fields { given, built: HashMap::from([(given.polynomial().to_vec(), given.clone())]) }
    }

    fn of(&mut self, pasted: &Pasted, control: &Control) -> Result<NumberField, Error> {
        let Some(written) = &pasted.field else { return Ok(self.given.clone()) };
        if let Some(field) = self.built.get(&written.polynomial[..]) {
            return Ok(field.clone());
        }
        let field = written.clone().build(control)?;
        self.built.insert(written.polynomial.to_vec(), field.clone());
        Ok(field)
    }
}
