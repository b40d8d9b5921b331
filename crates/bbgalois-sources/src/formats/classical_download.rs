//! The LMFDB's downloads of a classical newform: code for Sage or Magma, and the stored data.

use bbgalois_nf::{Coefficient, CoefficientField, Control, Int, NumberField};
use bbgalois_syntax::{Call, is_digits, items, shorten};

use super::script::Script;
use super::statements;
use crate::classical::OnGenerators;
use crate::form::{Body, Kind, Label};
use crate::json::unescaped;
use crate::numbers::fields::{cyclotomic, integers, powers};
use crate::numbers::plain_integer;
use crate::sheet::list;
use crate::text::comment;
use crate::{Error, Form};

const EIGENVALUES: [&str; 2] = ["aps_data", "raw_aps"];
/// What stands before the label, in the comment at the top of a download.
const TITLES: [&str; 4] =
    ["q-expansion of newform ", "Make newform ", "Stored data for newform ", "Trace form for "];

/// Reads the code. Sage's and Magma's have other names for the same data.
pub(super) fn read(text: &str, control: &Control) -> Result<Vec<Form>, Error> {
    let is_marked = EIGENVALUES.iter().chain(&["MakeCharacter_"]).any(|name| text.contains(name));
    let code = is_marked.then(|| Script::new(text));
    let Some(code) = code.filter(|code| code.assigns(&EIGENVALUES) || code.assigns(&["char_gens"]))
    else {
        return Ok(Vec::new());
    };
    let ring = Ring::read(&code, control)?;
    let eigenvalue = |(i, value)| {
        control.check()?;
        ring.element(value).map_err(|error| error.at(format!("eigenvalue {i}")))
    };
    let eigenvalues =
        code.read(&EIGENVALUES, |list| (1..).zip(items(list)?).map(eigenvalue).collect())?;
    let mut form = newform(Body::Exact(eigenvalues));
    // The code for Sage has an N of its own.
    let level = if code.assigns(&["raw_aps"]) { "N" } else { "level" };
    code.read(&[level], |level| statements::state(&mut form, "level", level, control))?;
    code.read(&["weight"], |weight| statements::state(&mut form, "weight", weight, control))?;
    (form.character, form.coefficients) = (character(&code, &ring)?, Some(ring.field));
    take_title(text, &mut form)?;
    Ok(vec![form])
}

fn newform(body: Body) -> Form {
    Form { kind: Kind::Classical, field: Some(NumberField::rationals()), body, ..Form::default() }
}

/// The Hecke ring, in which a download writes its numbers.
struct Ring {
    field: CoefficientField,
    basis: Basis,
}

enum Basis {
    /// A number is a list of coordinates.
    Dense(Vec<Coefficient>),
    /// A number is a list of pairs (c, e), each for c·ζ^e, where ζ has this order.
    Cyclotomic(Int),
}

impl Ring {
    fn read(code: &Script, control: &Control) -> Result<Self, Error> {
        let calls = code.assignments("Kf").filter_map(|statement| Call::whole(&statement.value));
        let in_magma = calls
            .filter(|call| call.name == "CyclotomicField")
            .flat_map(|call| call.arguments)
            .next();
        let in_sage = code.get(&["poly_data"])?.filter(|value| is_digits(value));
        if let Some(order) = in_sage.or(in_magma) {
            return Ok(Ring {
                field: cyclotomic(order, "z", control)?,
                basis: Basis::Cyclotomic(plain_integer(order)?),
            });
        }
        let named = |name| {
            move |list| Ok(CoefficientField::from_coefficients(&integers(list)?, name, control)?)
        };
        let field = if code.assigns(&["poly_data"]) {
            code.read(&["poly_data"], named("a"))?
        } else if code.assigns(&["poly"]) {
            code.read(&["poly"], named("nu"))?
        } else {
            CoefficientField::rationals()
        };
        let (basis, degree) = (basis(code, &field)?, field.degree());
        if basis.len() != degree {
            let size = basis.len();
            return Err(Error::data(format!(
                "the basis has {size} elements, but the Hecke field has degree {degree}"
            )));
        }
        Ok(Ring { field, basis: Basis::Dense(basis) })
    }

    fn element(&self, text: &str) -> Result<Coefficient, Error> {
        match &self.basis {
            Basis::Dense(basis) => {
                let coordinates = if text.ends_with([']', ')']) {
                    integers(text)?
                } else {
                    vec![plain_integer(text)?]
                };
                if coordinates.len() != basis.len() {
                    let (text, size) = (shorten(text), basis.len());
                    return Err(Error::data(format!("`{text}` should have {size} coordinates")));
                }
                Ok(Coefficient::combination(&coordinates, basis))
            }
            Basis::Cyclotomic(order) => {
                items(text)?.into_iter().try_fold(0.into(), |sum: Coefficient, term| {
                    let [c, exponent] = pair(term)?;
                    let exponent = plain_integer(exponent)?
                        .modulo(order)
                        .to_u64()
                        .and_then(|e| u32::try_from(e).ok());
                    Ok(sum
                        + self.field.generator().pow(exponent.unwrap_or(0))
                            * Coefficient::from(plain_integer(c)?))
                })
            }
        }
    }
}

/// The basis that the code uses: fractions of polynomials in the generator, or else its powers.
fn basis(code: &Script, field: &CoefficientField) -> Result<Vec<Coefficient>, Error> {
    let element = |[numerator, denominator]: [&str; 2]| {
        Ok(field.from_powers(&integers(numerator)?, &plain_integer(denominator)?)?)
    };
    if code.mentions("basis_data") {
        code.read(&["basis_data"], |list| {
            items(list)?.into_iter().map(|item| element(pair(item)?)).collect()
        })
    } else if code.mentions("Rf_") {
        let (numerators, denominators) = (code.list(&["Rf_num"])?, code.list(&["Rf_basisdens"])?);
        numerators.into_iter().zip(denominators).map(|pair| element(pair.into())).collect()
    } else {
        Ok(powers(&field.generator(), field.degree()))
    }
}

fn pair(text: &str) -> Result<[&str; 2], Error> {
    items(text)?
        .try_into()
        .map_err(|_| Error::data(format!("expected a pair, found `{}`", shorten(text))))
}

fn residue(text: &str) -> Result<u64, Error> {
    plain_integer(text)?
        .to_u64()
        .ok_or_else(|| Error::data(format!("`{}` is no residue", shorten(text))))
}

/// The character, if the code states it in the Hecke ring or says that it is trivial.
fn character(code: &Script, ring: &Ring) -> Result<Option<OnGenerators>, Error> {
    let value = |[generator, value]: [&str; 2]| Ok((residue(generator)?, ring.element(value)?));
    let (sage, magma) = (["hecke_ring_character_values"], ["char_values"]);
    if code.assigns(&sage) {
        let is_absent = |list: &str| ["None", "null", "NULL"].contains(&list);
        let values = |list| {
            if is_absent(list) {
                Ok(Vec::new())
            } else {
                items(list)?.into_iter().map(|item| value(pair(item)?)).collect()
            }
        };
        code.read(&sage, values).map(Some)
    } else if code.assigns(&["char_gens"]) && code.assigns(&magma) {
        let (generators, values) = (code.list(&["char_gens"])?, code.list(&magma)?);
        generators
            .into_iter()
            .zip(values)
            .map(|pair| value(pair.into()))
            .collect::<Result<_, _>>()
            .map(Some)
    } else {
        Ok(code.get(&["order"])?.filter(|order| *order == "1").map(|_| Vec::new()))
    }
}

/// The stored data, whose `traces` start at a_0. They are eigenvalues only in dimension 1.
pub(super) fn stored(members: &[(String, &str)], control: &Control) -> Result<Form, Error> {
    let get = |name: &str| {
        let member = members.iter().find(|(key, _)| key == name);
        member
            .map(|(_, value)| unescaped(value))
            .ok_or_else(|| Error::data(format!("the stored data have no `{name}`")))
    };
    let mut form = newform(match get("dim")?.as_str() {
        "1" => Body::named(list::by_index(
            list::items(&get("traces")?).map_err(|error| error.at("traces"))?,
        )),
        dimension => Body::Unreadable(format!(
            "its dimension is {}, so the stored `traces` are sums of eigenvalues; download its q-expansion for Sage or Magma",
            shorten(dimension)
        )),
    });
    ["level", "weight"]
        .iter()
        .try_for_each(|name| statements::state(&mut form, name, &get(name)?, control))?;
    get("label").map_or(Ok(()), |label| take_label(&label, &mut form))?;
    Ok(form)
}

/// Takes the label from the comment at the top of a download, if there is one.
pub(super) fn take_title(text: &str, form: &mut Form) -> Result<(), Error> {
    let title = |text| TITLES.iter().find_map(|title| str::strip_prefix(text, title));
    let label = text
        .lines()
        .filter_map(comment)
        .find_map(title)
        .and_then(|rest| rest.split([' ', ',']).next());
    label.map_or(Ok(()), |label| take_label(label, form))
}

/// A label such as `23.2.a.a` gives the level and the weight. Any other text gives nothing.
fn take_label(label: &str, form: &mut Form) -> Result<(), Error> {
    if let [level, weight, _, ..] = label.split('.').collect::<Vec<_>>()[..]
        && is_digits(level)
        && is_digits(weight)
    {
        statements::state(form, "weight", weight, &Control::default())?;
        (form.kind, form.label) = (Kind::Classical, Some(Label::Classical(label.to_lowercase())));
        form.field.get_or_insert_with(NumberField::rationals);
    }
    Ok(())
}
