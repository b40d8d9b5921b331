//! The values of one file: integers, or elements of a coefficient field that the file may name.

pub(crate) mod fields;
mod integer;
mod tower;

use bbgalois_nf::{Coefficient, CoefficientField, Control};
use bbgalois_syntax::{Call, bare, is_digits, names, rename, shorten};

use crate::Error;
use crate::error::Location;
use integer::Style;
pub(crate) use integer::{is_numeric, is_unknown, plain_integer, positional};
use tower::Tower;

/// GP puts a `Mod` within a `Mod` for a relative extension, and never a third.
const MOD_DEPTH: usize = 2;

/// How the values of one file are written.
pub(crate) struct Numbers {
    /// E.
    pub field: CoefficientField,
    style: Style,
    /// E as the file's own `Mod`s and names present it.
    tower: Option<Tower>,
}

impl Numbers {
    /// Learns from all the values, each with its place. E is what their `Mod`s, their roots of unity
    /// and a `declared` polynomial make it, which must not contradict the `given` one.
    pub fn of<'a>(
        cells: impl Iterator<Item = (&'a Location, &'a str)> + Clone,
        declared: Option<&'a str>,
        given: Option<&CoefficientField>,
        control: &Control,
    ) -> Result<Self, Error> {
        // A field whose generator stands in no value may as well be K.
        let is_used =
            |name| cells.clone().any(|(_, cell)| names(cell).any(|(_, other)| other == name));
        let declared = declared
            .filter(|polynomial| names(polynomial).next().is_some_and(|(_, name)| is_used(name)));
        let (style, tower) =
            (Style::of(cells.clone())?, presentation(cells, declared, given, control)?);
        let field = settle(given, tower.as_ref().map(|tower| &tower.field))?.unwrap_or_default();
        Ok(Numbers { field, style, tower })
    }

    /// For a program's answers, which no spreadsheet has touched, and whose field is fixed beforehand.
    pub fn of_answers<'a>(
        cells: impl Iterator<Item = (&'a Location, &'a str)>,
        field: &CoefficientField,
        control: &Control,
    ) -> Result<Self, Error> {
        let tower = presentation(cells, None, Some(field), control)?;
        settle(Some(field), tower.as_ref().map(|tower| &tower.field))?;
        Ok(Numbers { field: field.clone(), style: Style::default(), tower })
    }

    pub fn read(&self, cell: &str) -> Result<Coefficient, Error> {
        let (field, variable) = (&self.field, self.field.variable());
        // Where the generator is called e, `2e+1` is no floating-point number.
        let is_integer =
            |text: &str| is_numeric(text) && (field.is_rational() || !text.contains(variable));
        if is_integer(cell) {
            return Ok(self.style.integer(cell)?.into());
        }
        if is_integer(bare(cell)) && !bare(cell).starts_with('-') {
            return Err(Error::data(format!(
                "`{}` could be positive, or negative as a spreadsheet shows it; write it without brackets",
                shorten(cell)
            )));
        }
        if let Some(tower) = &self.tower {
            // The field that was given may have another name for the generator.
            let (numerator, denominator) =
                tower.element(&lifted(cell, MOD_DEPTH, &mut Vec::new())?)?.coefficients();
            return Ok(field.from_powers(&numerator, &denominator)?);
        }
        match names(cell).next().map(|(_, name)| name) {
            // The LMFDB writes a large coefficient as a product of powers.
            None if field.is_rational() && !cell.contains('^') => {
                Ok(self.style.integer(cell)?.into())
            }
            Some(name @ ("beta" | "β")) if name != variable => Err(Error::data(
                "the LMFDB's β need not be a root of the field's polynomial; download the form for Sage \
                 or Magma, or give the minimal polynomial of β, in `beta`, as the coefficients",
            )),
            Some(name) if is_basis_element(name) && name != variable => Err(Error::data(format!(
                "`{name}` is one of a basis that only the LMFDB's page defines; download the form for \
                 Sage or Magma"
            ))),
            Some(_) if field.is_rational() => Err(Error::data(format!(
                "`{}` is not an integer; if it lies in a number field, give that field's polynomial as the coefficients",
                shorten(cell)
            ))),
            Some(name)
                if is_default_generator(name) && names(cell).all(|(_, other)| other == name) =>
            {
                Ok(field.element(&rename(cell, name, variable))?)
            }
            _ => Ok(field.element(cell)?),
        }
    }
}

/// The field that some values name by their `Mod`s and roots of unity, with a `declared` polynomial.
fn presentation<'a>(
    cells: impl Iterator<Item = (&'a Location, &'a str)>,
    declared: Option<&'a str>,
    given: Option<&CoefficientField>,
    control: &Control,
) -> Result<Option<Tower>, Error> {
    let (mut moduli, mut roots) = (Vec::from_iter(declared.map(str::to_owned)), Vec::new());
    let heading = Location::from("the coefficient field");
    let cells = cells.map(|(place, cell): (&Location, &str)| (place, cell));
    let declaration = declared.map(|text| (&heading, text));
    for (place, cell) in cells.chain(declaration).filter(|(_, cell)| !is_numeric(cell)) {
        control.check()?;
        lifted(cell, MOD_DEPTH, &mut moduli).map_err(|error| error.at_cell(place, cell))?;
        let is_new_root = |name: &&str| {
            is_indexed(name, "zeta")
                && !roots.contains(name)
                && given.is_none_or(|field| field.variable() != *name)
        };
        roots.extend(names(cell).map(|(_, name)| name).find(is_new_root));
        if moduli.len() + roots.len() > MOD_DEPTH {
            return Err(tower::several_fields().at(place));
        }
    }
    Tower::new(&moduli, &roots, control)
}

/// E, from what was given and what a file states. Rational values lie in any field that is given.
pub(crate) fn settle(
    given: Option<&CoefficientField>,
    stated: Option<&CoefficientField>,
) -> Result<Option<CoefficientField>, Error> {
    match (given, stated.filter(|field| !field.is_rational())) {
        (Some(given), Some(stated)) if given != stated => Err(Error::data(format!(
            "the values lie in the field of {stated}, but the coefficients were given as {}",
            if given.is_rational() { "Q".to_owned() } else { given.to_string() }
        ))),
        (given, stated) => Ok(given.or(stated).cloned()),
    }
}

/// Whether a name is a `letter` with an index, as `zeta6` and `zeta_6` are.
fn is_indexed(name: &str, letter: &str) -> bool {
    name.strip_prefix(letter).is_some_and(|index| is_digits(index.trim_start_matches('_')))
}

/// Whether this is the LMFDB's name for an element of a basis of the Hecke ring.
fn is_basis_element(name: &str) -> bool {
    is_indexed(name, "beta") || is_indexed(name, "β")
}

/// Whether this is what Sage or GP calls the generator of a newform's field, unless told otherwise.
fn is_default_generator(name: &str) -> bool {
    let number = name.strip_prefix("alpha").or(name.strip_prefix('a'));
    name == "y" || name == "alpha" || number.is_some_and(is_digits)
}

/// The text with `(x)` for each `Mod(x, m)`. The distinct m, lifted too, are added to `moduli`.
fn lifted(text: &str, depth: usize, moduli: &mut Vec<String>) -> Result<String, Error> {
    let (mut done, mut rest) = (String::new(), text);
    while let Some(start) = rest.find("Mod") {
        let call = Call::starting(&rest[start..]).filter(|call| call.name == "Mod" && depth > 0);
        let Some(([value, modulus], after)) = call.as_ref().map(|c| (&c.arguments[..], c.rest))
        else {
            return Err(Error::data(format!("cannot read the `Mod` in `{}`", shorten(text))));
        };
        let modulus = lifted(modulus, depth - 1, moduli)?;
        if names(&modulus).next().is_none() {
            return Err(Error::data(format!(
                "`{}` is a residue; write it as an integer, and give the precision",
                shorten(text)
            )));
        }
        let squeezed = |text: &str| text.replace(' ', "");
        if !moduli.iter().any(|known| *known == modulus || squeezed(known) == squeezed(&modulus)) {
            moduli.push(modulus);
        }
        done.extend([&rest[..start], "(", &lifted(value, depth - 1, moduli)?, ")"]);
        rest = after;
    }
    Ok(done + rest)
}
