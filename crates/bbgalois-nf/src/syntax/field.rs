//! Reading a field: a polynomial over Q, a name or label, or the code that constructs it.

use bbgalois_arith::Control;
use bbgalois_syntax::{Call, Code, Statement, is_name, plain, shorten, split, unquote};

use super::cyclotomic::cyclotomic;
use super::names::{Label, named, squarefree_part};
use super::polynomial::{from_polynomial, integer, of_discriminant};
use super::written::{Written, pure};
use crate::Error;

/// The functions that make a field.
const CONSTRUCTORS: [&str; 7] = [
    "NumberField",
    "number_field",
    "nfinit",
    "bnfinit",
    "QuadraticField",
    "CyclotomicField",
    "quadgen",
];
/// Q, in code and as it is printed.
const RATIONALS: [&str; 6] = [
    "QQ",
    "Rationals()",
    "RationalField()",
    "RationalsAsNumberField()",
    "Rational Field",
    "the Rational Field",
];

impl Written {
    /// From any of the ways to write a field.
    pub fn read(text: &str, control: &Control) -> Result<Self, Error> {
        Self::recognise(text, control).map_err(|error| error.within(text))
    }

    fn recognise(original: &str, control: &Control) -> Result<Self, Error> {
        let plain = plain(original);
        if let Some(written) = Self::in_code(&Code::new(&plain), control)? {
            return Ok(written);
        }
        let text = unquote(plain.trim().trim_end_matches(';'));
        let text = match split(text, |c| c == '=')[..] {
            ["K" | "K :" | "F" | "F :" | "f" | "f(x)", text] | [text, "0"] => text,
            _ => text,
        };
        if let Some(label) = Label::parse(text) {
            return label.resolve();
        }
        if let Some(written) = printed(text)? {
            return Ok(written);
        }
        match named(text, original.contains('\\'), control)? {
            Some(written) => Ok(written),
            None => from_polynomial(text),
        }
    }

    /// The field that the code constructs, if it constructs one.
    pub fn in_code(code: &Code, control: &Control) -> Result<Option<Self>, Error> {
        let statement = code.calling(&CONSTRUCTORS, "field")?;
        statement.map(|statement| Self::of_statement(statement, code, control)).transpose()
    }

    /// The field that one statement of the code gives to its variable.
    pub fn of_statement(
        statement: &Statement,
        code: &Code,
        control: &Control,
    ) -> Result<Self, Error> {
        if RATIONALS.contains(&statement.value.as_str()) {
            return Ok(Written::rationals());
        }
        constructed(statement, code, control)
    }
}

/// The field of the first `Mod(…, polynomial)` in the plain text, if it has one.
pub fn field_of_modulus(text: &str) -> Result<Option<Written>, Error> {
    let call = text.find("Mod(").and_then(|start| Call::starting(&text[start..]));
    call.and_then(|call| call.arguments.get(1).copied()).map(from_polynomial).transpose()
}

/// A field as Sage or Magma prints it, or as a quotient `Q[x]/(f)`.
fn printed(text: &str) -> Result<Option<Written>, Error> {
    let words: Vec<&str> = text.split_whitespace().collect();
    let text = words.join(" ");
    if let Some((opening, rest)) = text.split_once(" with defining polynomial ")
        && matches!(words[..], ["Number" | "Quadratic", "Field", ..])
    {
        let rest = rest.strip_suffix(" over the Rational Field").unwrap_or(rest);
        let written = from_polynomial(rest.split(" with ").next().unwrap_or(rest))?;
        let name = opening.strip_prefix("Number Field in ").map(str::to_owned);
        return Ok(Some(Written { variable: name.unwrap_or(written.variable), ..written }));
    }
    Ok(Some(match words[..] {
        _ if RATIONALS.contains(&text.as_str()) => Written::rationals(),
        ["Cyclotomic", "Field", "of", "order", n, ..] => {
            Written::new(&cyclotomic(&integer(n)?)?, "x")?
        }
        _ => match text.trim_start_matches('Q').strip_prefix("[x]/") {
            Some(modulus) => from_polynomial(modulus)?,
            None => return Ok(None),
        },
    }))
}

/// The field of a statement that calls one of the [`CONSTRUCTORS`].
fn constructed(statement: &Statement, code: &Code, control: &Control) -> Result<Written, Error> {
    let refusal = || {
        Error::Invalid(format!(
            "`{}` is not a constructor that is known; give the field's polynomial",
            shorten(&statement.value)
        ))
    };
    let call = Call::whole(&statement.value).ok_or_else(refusal)?;
    let mut written = match (call.name, &call.arguments[..]) {
        ("NumberField" | "number_field" | "nfinit" | "bnfinit", [first, ..]) => {
            let first = code.defining(&[first])?.map_or(*first, |statement| &statement.value);
            code.check_unset(first)?;
            from_polynomial(first)?
        }
        ("QuadraticField", [d, ..]) => {
            // Sage adjoins √d, and Magma the root of its squarefree part.
            let (d, is_sage) = (integer(d)?, statement.target.contains(".<"));
            let part = if is_sage { d.clone() } else { squarefree_part(&d, control)? };
            let rival = (part != d).then_some(pure(2, &part)?.to_string());
            Written { rival, ..pure(2, &d)? }
        }
        ("CyclotomicField", [n, ..]) => Written::new(&cyclotomic(&integer(n)?)?, "x")?,
        ("quadgen", [d, ..]) => of_discriminant(d)?,
        _ => return Err(refusal()),
    };
    let quoted = call.arguments.iter().skip(1).find_map(|argument| {
        let is_generator = !argument.contains('=') || argument.starts_with("name");
        argument.split(['"', '\'']).nth(1).filter(|_| is_generator)
    });
    // `quadgen` gives the generator, and the others the field.
    let assigned =
        if call.name == "quadgen" { statement.variable() } else { statement.generator() };
    if let Some(name) = assigned.or(quoted).filter(|name| is_name(name)) {
        name.clone_into(&mut written.variable);
    }
    Ok(written)
}
