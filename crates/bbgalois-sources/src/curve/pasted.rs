//! A curve as people paste it: a list, an equation, code, or a line of a table.

use bbgalois_nf::syntax::{Elements, Label, Written, field_of_modulus};
use bbgalois_nf::{Control, Element, Int, NumberField};
use bbgalois_syntax::{Call, Code, inside, is_digits, plain, shorten, split, split_list, unquote};

use super::equation::read_equation;
use super::record::Record;
use super::reduction::IntegralModel;
use crate::Error;

/// The functions that make a curve.
pub(super) const CONSTRUCTORS: [&str; 3] = ["EllipticCurve", "ellinit", "elliptic_curve"];
/// How Sage and Magma start to print a curve.
pub(super) const PRINTED: &str = "Elliptic Curve defined by ";
/// The functions that take a curve to a larger field: Magma's functions, and Sage's methods.
const BASE_CHANGES: [&str; 5] =
    ["ChangeRing", "BaseChange", "BaseExtend", "change_ring", "base_extend"];

/// The text of a curve, read as far as can be without its field.
pub(super) struct Pasted {
    /// The label, if the text is a line of a table.
    pub id: Option<String>,
    /// The field that the text names, unless that is Q: a curve over Q is one over any field.
    pub field: Option<Written>,
    /// The label of a field whose polynomial the label does not give, and a divisor of the norm
    /// of the curve's conductor.
    unresolved: Option<(Label, Int)>,
    /// A list of coefficients, or an equation.
    model: String,
}

impl Pasted {
    pub fn read(text: &str, control: &Control) -> Result<Self, Error> {
        let text = plain(text);
        let mut pasted = Self::recognise(unquote(&text), control)?;
        if pasted.field.is_none() {
            pasted.field = field_of_modulus(&pasted.model)?;
        }
        pasted.field.take_if(|field| field.polynomial.len() == 2);
        Ok(pasted)
    }

    fn over(field: Option<Written>, model: &str) -> Self {
        Pasted { id: None, field, unresolved: None, model: model.trim().to_owned() }
    }

    /// Takes the field from its label, unless the text has named one.
    pub fn place_over(&mut self, label: Label, norm: Int) -> Result<(), Error> {
        if label.is_resolvable() && self.field.is_none() {
            self.field = Some(label.resolve()?);
        } else {
            self.unresolved = Some((label, norm));
        }
        Ok(())
    }

    fn recognise(text: &str, control: &Control) -> Result<Self, Error> {
        if let Some(Record { id, over, coefficients }) = Record::parse(text) {
            let mut pasted = Pasted { id: Some(id), ..Self::over(None, &coefficients) };
            if let Some((label, norm)) = over {
                pasted.place_over(label, norm)?;
            }
            return Ok(pasted);
        }
        if let Some(rest) = text.strip_prefix(PRINTED) {
            let (equation, field) = rest.split_once(" over ").unwrap_or((rest, "Q"));
            return Ok(Self::over(Some(Written::read(field, control)?), equation));
        }
        let code = Code::new(text);
        match code.calling(&CONSTRUCTORS, "curve")? {
            Some(statement) => Self::constructed(&statement.value, &code, control),
            None => Ok(Self::over(None, without_name(text.trim_end_matches([';', '.', ',', ' '])))),
        }
    }

    /// From a `value` in the `code` that calls one of the [`CONSTRUCTORS`].
    fn constructed(value: &str, code: &Code, control: &Control) -> Result<Self, Error> {
        let (model, ring) = arguments(value).ok_or_else(|| {
            Error::Data(format!(
                "`{}` is not a plain constructor of a curve, and code is never run; give its \
                 coefficients or its equation",
                shorten(value)
            ))
        })?;
        let model = code.defining(&[model])?.map_or(model, |statement| &statement.value);
        // Magma may name the ring in the list, as in `[K | 1, 2]`.
        let (model, ring) = match inside(model, "[").and_then(|list| list.split_once('|')) {
            Some((universe, list)) => (format!("[{list}]"), ring.or(Some(universe.trim()))),
            None => (model.to_owned(), ring),
        };
        code.check_unset(&model)?;
        let field = match ring {
            None => Written::in_code(code, control)?,
            Some(ring) => match code.defining(&[ring])? {
                Some(statement) => Some(Written::of_statement(statement, code, control)?),
                None if is_usual_field_name(ring) => None,
                None => Some(
                    Written::read(ring, control)
                        .map_err(|e| Error::from(e).at("the curve's field"))?,
                ),
            },
        };
        Ok(Self::over(field, &model))
    }

    /// The five or two coefficients.
    pub fn coefficients(&self, field: &NumberField) -> Result<Vec<Element>, Error> {
        if let Some(named) = self.field.as_ref().filter(|f| f.polynomial[..] != *field.polynomial())
        {
            return Err(Error::Data(format!(
                "the curve is written over the field of {named}, not over {}",
                field.in_words()
            )));
        }
        let Some((label, norm)) = &self.unresolved else { return self.evaluate(field) };
        let refusal = |problem: String| {
            Error::Data(format!(
                "{problem}; copy the defining polynomial from the page of {label} in the LMFDB, and \
                 give it as the field"
            ))
        };
        if !label.fits(field) {
            return Err(refusal(
                "the label of the curve's field does not give its polynomial".into(),
            ));
        }
        // In another polynomial for the same field, the same numbers are nearly always another curve.
        let coefficients = self.evaluate(field)?;
        let model = IntegralModel::new(field, &super::all_five(field, &coefficients)?)?;
        if !model.equation.discriminant().norm().0.modulo(norm).is_zero() {
            let field = field.in_words();
            return Err(refusal(format!("over {field} the curve has no conductor of norm {norm}")));
        }
        Ok(coefficients)
    }

    fn evaluate(&self, field: &NumberField) -> Result<Vec<Element>, Error> {
        let declared = self.field.as_ref().map(|named| named.variable.as_str());
        let (mut elements, model) = (Elements::new(field, declared), self.model.as_str());
        let list = inside(model, "[(");
        let vectors = split(list.unwrap_or(model), |c| c == ';');
        let texts: Vec<String> = match (list, &split(model, |c| c == '=')[..]) {
            _ if vectors.len() == 5 => vectors.iter().map(|vector| format!("[{vector}]")).collect(),
            (Some(list), _) => entries(list)?,
            (None, [left, right] | [left, "", right]) => {
                return read_equation(&mut elements, left, right);
            }
            _ if ["y^2", "y**2"].iter().any(|square| model.contains(square)) => {
                return read_equation(&mut elements, model, "0");
            }
            _ => return Err(not_a_curve(model)),
        };
        let read = |entry: &String| match unquote(entry) {
            vector if inside(vector, "[").is_some() => {
                elements.read(&format!("K({})", vector.replace(['"', '\''], "")))
            }
            entry => elements.read(entry),
        };
        Ok(texts.iter().map(read).collect::<Result<_, _>>()?)
    }
}

/// The entries of a list, unless some of its commas may separate thousands, as in `-13,392, -1,180,432`.
fn entries(list: &str) -> Result<Vec<String>, Error> {
    let (entries, spaced) = (split_list(list), list.split(", ").collect::<Vec<_>>());
    let is_number =
        |part: &&str| part.split(',').skip(1).all(|group| group.len() == 3 && is_digits(group));
    if spaced.len() == 2 && entries.len() == 5 && spaced.iter().all(is_number) {
        return Err(Error::Data(format!(
            "`{}` could be 5 coefficients, or 2 with their thousands separated; leave out those commas, \
             or the space",
            shorten(list)
        )));
    }
    Ok(entries.into_iter().map(str::to_owned).collect())
}

/// The text without the `E:` or `%1 =` before it.
fn without_name(text: &str) -> &str {
    let is_name = |name: &str| !name.contains(['[', '+', '*', '^', ',', ';', '\n']);
    match text.split_once([':', '=']) {
        Some((name, rest)) if is_name(name) => {
            let rest = rest.trim_start_matches('=').trim();
            if rest.starts_with('[') || rest.contains('=') { rest } else { text }
        }
        _ => text,
    }
}

/// Whether a name that the code does not set can stand for the field that was given.
fn is_usual_field_name(name: &str) -> bool {
    ["K", "F", "L", "k", "nf", "bnf"].contains(&name)
}

/// The model in a constructor, and the ring if it names one.
fn arguments(value: &str) -> Option<(&str, Option<&str>)> {
    let call = Call::starting(value)?;
    let (constructor, larger) =
        match (call.rest.strip_prefix('.').and_then(Call::whole), &call.arguments[..]) {
            (Some(method), _) if BASE_CHANGES.contains(&method.name) => {
                (call, method.arguments.first().copied())
            }
            _ if !call.rest.is_empty() => return None,
            (_, [curve, ring]) if BASE_CHANGES.contains(&call.name) => {
                (Call::whole(curve)?, Some(*ring))
            }
            _ => (call, None),
        };
    let (model, ring) = match (constructor.name, &constructor.arguments[..]) {
        (name, _) if !CONSTRUCTORS.contains(&name) => return None,
        (_, [model]) | ("ellinit", [model, "1"]) => (*model, None),
        ("ellinit", [model, ring]) | (_, [ring, model]) => (*model, Some(*ring)),
        _ => return None,
    };
    Some((model, larger.or(ring)))
}

fn not_a_curve(text: &str) -> Error {
    let text = unquote(text);
    let is_label = text.starts_with(|c: char| c.is_ascii_digit())
        && text.contains(|c: char| c.is_ascii_alphabetic())
        && text.chars().all(|c| c.is_ascii_alphanumeric() || ".-/".contains(c));
    let advice = if is_label || text.contains("lmfdb.org") {
        ". A label cannot be looked up: copy the Weierstrass equation, or the code, from the curve's \
         page in the LMFDB"
    } else {
        ""
    };
    Error::Data(format!(
        "`{}` should be [a1,a2,a3,a4,a6], [a4,a6] or a Weierstrass equation{advice}",
        shorten(text)
    ))
}
