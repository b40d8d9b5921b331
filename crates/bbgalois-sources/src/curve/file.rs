//! Files of curves, one to a line.

use std::collections::HashMap;

use bbgalois_nf::syntax::{
    Call, Label, inside, is_digits, plain, split_list, split_outside, unquote,
};
use bbgalois_nf::{Control, Element, Int, NumberField};

use super::Curve;
use super::pasted::{CONSTRUCTORS, Pasted};
use super::record::Record;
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
    /// The label or name on its line, or else the line's number.
    pub id: String,
    /// The number of its line, from 1.
    pub line: usize,
    /// The field.
    pub field: NumberField,
    /// Five or two.
    pub coefficients: Vec<Element>,
}

impl CurveEntry {
    /// Reads `curves.*` of ecnf-data, `allcurves` of ecdata, or lines that each hold a curve as
    /// [`Curve::read_coefficients`] takes it, perhaps after a name. A line that names no field is
    /// over `field`.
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
        let mut entries: Vec<Self> = Vec::new();
        for (number, line) in text::lines(&content) {
            control.check()?;
            let line = line.trim_matches([' ', '\t', ',', ';']);
            let is_blank = !line.contains(char::is_alphanumeric) || text::comment(line).is_some();
            if is_blank || entries.is_empty() && is_heading(line) {
                continue;
            }
            let entry = Self::read(line, number, &mut fields, control);
            entries.push(entry.map_err(|error| error.at_line(number))?);
        }
        match entries.is_empty() {
            true => Err(Error::Data("the file holds no curve".to_owned())),
            false => Ok(entries),
        }
    }

    fn read(
        text: &str,
        line: usize,
        fields: &mut Fields,
        control: &Control,
    ) -> Result<Self, Error> {
        let (cells, curve) = named_curve(text).or_else(|| row(text)).unwrap_or((Vec::new(), text));
        let mut pasted = Pasted::read(curve, control)?;
        pasted.id = cells.first().map(|&name| name.to_owned()).or(pasted.id);
        // The LMFDB's label of a curve starts with that of its field.
        if let Some(label) = cells.iter().find_map(|cell| Label::parse(cell.split('-').next()?)) {
            pasted.place_over(label, Int::ONE)?;
        }
        let field = fields.of(&pasted, control)?;
        let coefficients = pasted.coefficients(&field)?;
        super::all_five(&field, &coefficients)?;
        let id = pasted.id.unwrap_or_else(|| line.to_string());
        Ok(CurveEntry { id, line, field, coefficients })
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

/// Whether a line above the curves is a title or the names of columns.
fn is_heading(line: &str) -> bool {
    let first = line.split(|c: char| !c.is_alphanumeric()).find(|word| !word.is_empty());
    let starts_with_word = first.is_some_and(|word| word.chars().all(char::is_alphabetic));
    // A spreadsheet may state its separator on the first line.
    line == "sep=" || starts_with_word && !line.contains(['[', '=', '^'])
}

fn is_separator(c: char) -> bool {
    " \t:,;".contains(c)
}

fn is_name(word: &str) -> bool {
    let is_prompt = ["sage", "gp", "magma"].contains(&word);
    !is_prompt && word.chars().all(|c| c.is_alphanumeric() || ".-_/#'".contains(c))
}

/// The name, as a row of one cell, and the curve that is the rest of the line.
fn named_curve(line: &str) -> Option<(Vec<&str>, &str)> {
    let (name, rest) = line.split_once(is_separator)?;
    let (name, rest) = (unquote(name), unquote(rest.trim_start_matches(is_separator)));
    // In `2 y^2 = …`, a coefficient comes first, and no name.
    let is_equation = plain(rest).trim_start_matches('{').starts_with(['y', 'Y'])
        && (name.len() > 1 && !is_digits(name) || line.contains([':', '\t']));
    let is_code = Call::starting(rest).is_some_and(|call| CONSTRUCTORS.contains(&call.name));
    let is_curve = is_equation || is_code || inside(rest, "[").is_some();
    (is_name(name) && is_curve).then(|| (vec![name], rest))
}

/// The other cells of a row that has one list of five, and that list. The first must be a name.
fn row(line: &str) -> Option<(Vec<&str>, &str)> {
    if line.contains('=') || Record::parse(line).is_some() {
        return None;
    }
    let line = inside(line, "[(").filter(|row| row.starts_with('"')).unwrap_or(line);
    let cells =
        split_outside(line, is_separator).into_iter().map(unquote).filter(|cell| !cell.is_empty());
    let has_five = |cell: &&str| inside(cell, "[").is_some_and(|list| split_list(list).len() == 5);
    let (curves, others): (Vec<&str>, Vec<&str>) = cells.partition(has_five);
    let is_row = others.first().is_some_and(|first| is_name(first));
    matches!(curves[..], [_] if is_row).then(|| (others, curves[0]))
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
