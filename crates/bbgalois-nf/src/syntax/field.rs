//! Reading a field: a polynomial over Q, a name or label, or the code that constructs it.

use std::fmt;

use bbgalois_arith::{Control, Int, Vector, matrix, poly_z};

use super::brackets::{Call, check_nesting, inside, split_name, split_outside, unquote};
use super::code::{Code, Statement};
use super::cyclotomic::cyclotomic;
use super::names::{Label, named, pure, quadratic, squarefree_part};
use super::polynomial::read_polynomial;
use super::{plain, polynomial, shorten};
use crate::{Error, NumberField, limits};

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

/// A field as it was written. Its polynomial may still be reducible.
#[derive(Clone, Debug)]
pub struct Written {
    /// Primitive, not constant, and with a positive leading coefficient.
    pub polynomial: Vector,
    /// The name of the polynomial's root.
    pub variable: String,
    /// The discriminant that a label claims.
    pub(crate) discriminant: Option<Int>,
    /// Another polynomial, whose root the writer may take for the generator.
    pub(crate) rival: Option<String>,
}

impl Written {
    /// From coefficients with the constant first.
    pub(crate) fn new(coefficients: &[Int], variable: &str) -> Result<Self, Error> {
        let degree = coefficients.iter().rposition(|c| !c.is_zero()).unwrap_or(0);
        if degree == 0 {
            let reason = "a constant defines no field; give a polynomial such as x^2+1";
            return Err(Error::Invalid(reason.to_owned()));
        }
        if degree > limits::DEGREE {
            return Err(Error::Limit(format!("the degree is above {}", limits::DEGREE)));
        }
        let sign = if coefficients[degree].is_negative() { -1 } else { 1 };
        let polynomial =
            matrix::map(&poly_z::primitive_part(&coefficients[..=degree]), |c| c * sign);
        if polynomial.iter().any(|c| limits::is_longer(c, limits::FIELD_DIGITS)) {
            return Err(Error::Limit(format!(
                "a coefficient of the field has more than {} digits",
                limits::FIELD_DIGITS
            )));
        }
        Ok(Written { polynomial, variable: variable.to_owned(), discriminant: None, rival: None })
    }

    pub(crate) fn rationals() -> Self {
        Self::new(&[Int::ZERO, Int::ONE], "x").expect("x is within the limits")
    }

    /// From any of the ways to write a field.
    pub fn read(original: &str, control: &Control) -> Result<Self, Error> {
        let plain = plain(original);
        check_nesting(&plain)?;
        if let Some(written) = Self::in_code(&Code::new(&plain), control)? {
            return Ok(written);
        }
        let text = unquote(plain.trim().trim_end_matches(';'));
        let text = match split_outside(text, |c| c == '=')[..] {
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
        match RATIONALS.contains(&statement.value.as_str()) {
            true => Ok(Written::rationals()),
            false => constructed(statement, code, control),
        }
    }

    /// The field itself.
    pub fn build(self, control: &Control) -> Result<NumberField, Error> {
        NumberField::from_written(self, control)
    }

    /// The monic polynomial of c·a, where c is the leading coefficient. Fails if it is reducible.
    pub(crate) fn monic(&self, control: &Control) -> Result<Vector, Error> {
        let n = self.polynomial.len() - 1;
        let leading = |power: usize| self.polynomial[n].pow(power as u32);
        let monic: Vector =
            (0..n).map(|i| &self.polynomial[i] * leading(n - 1 - i)).chain([Int::ONE]).collect();
        let Some(g) = poly_z::proper_factor(&monic, control)? else { return Ok(monic) };
        let sign = Int::from(if g[g.len() - 1].is_negative() { -1 } else { 1 });
        let g: Vector = g.iter().enumerate().map(|(i, c)| c * leading(i) * &sign).collect();
        let show = |f: &[Int]| polynomial(f, &Int::ONE, &self.variable);
        Err(Error::Reducible {
            polynomial: show(&self.polynomial),
            factor: show(&poly_z::primitive_part(&g)),
        })
    }
}

/// The polynomial, in x.
impl fmt::Display for Written {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&polynomial(&self.polynomial, &Int::ONE, "x"))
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
            let first = code.defining(first)?.map_or(*first, |statement| &statement.value);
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
        let is_name = !argument.contains('=') || argument.starts_with("name");
        argument.split(['"', '\'']).nth(1).filter(|_| is_name)
    });
    // `quadgen` gives the generator, and the others the field.
    let assigned = statement.names().nth(usize::from(call.name != "quadgen"));
    if let Some(name) = assigned.or(quoted).filter(|name| split_name(name).1.is_empty()) {
        name.clone_into(&mut written.variable);
    }
    Ok(written)
}

fn integer(text: &str) -> Result<Int, Error> {
    NumberField::rationals()
        .element(text)?
        .as_integer()
        .ok_or_else(|| Error::Invalid(format!("`{}` should be an integer", shorten(text))))
}

fn of_discriminant(text: &str) -> Result<Written, Error> {
    match integer(text)? {
        d if d.mod_u64(4) < 2 => quadratic(&d),
        d => Err(Error::Invalid(format!("{d} is not a discriminant"))),
    }
}

/// The field of a polynomial: an expression, a list of coefficients, or a call that makes one.
pub(super) fn from_polynomial(text: &str) -> Result<Written, Error> {
    if inside(text, "[").is_some() {
        return from_list(text);
    }
    if let Some(Call { name, arguments, .. }) = Call::whole(text)
        && let [first, others @ ..] = &arguments[..]
    {
        let variable = others.first().map_or("x", |name| unquote(name));
        match name {
            "polcyclo" | "cyclotomic_polynomial" | "CyclotomicPolynomial" => {
                return Written::new(&cyclotomic(&integer(first)?)?, variable);
            }
            "quadpoly" => return Written::new(&of_discriminant(first)?.polynomial, variable),
            _ => {}
        }
    }
    let (coefficients, variable) = read_polynomial(text)?;
    let variable = variable.as_deref().unwrap_or("x");
    if coefficients.len() == 2 && !is_indeterminate(variable) {
        return Err(Error::Invalid(format!(
            "`{}` is no field that is known, and as a polynomial in `{}` it would define Q; write a \
             polynomial as x^2+1, a name as Q(i) or Q(sqrt(5)), or Q itself",
            shorten(text),
            shorten(variable)
        )));
    }
    Written::new(&coefficients, variable)
}

/// Whether a linear polynomial in this name is plainly a polynomial, and not a misspelt field.
fn is_indeterminate(name: &str) -> bool {
    match name.as_bytes() {
        [b'i'] => false,
        [b'a'..=b'z' | b'T' | b'X' | b'Y'] => true,
        _ => ["alpha", "beta", "theta", "α", "β", "θ"].contains(&name),
    }
}

/// `[c₀, c₁, …]`. One that is monic only when read from the other end is refused.
fn from_list(text: &str) -> Result<Written, Error> {
    let bare = text.replace(['"', '\''], "");
    let written = Written::new(&read_polynomial(&format!("Polrev({bare})"))?.0, "x")?;
    let entries = super::split_list(inside(&bare, "[").unwrap_or_default());
    if entries.first() == Some(&"1") && entries.last() != Some(&"1") {
        let reversed = from_polynomial(&format!("Pol({bare})"))?;
        if written.polynomial != reversed.polynomial {
            return Err(Error::Invalid(format!(
                "`{}` could be {written}, with the constant first, or {reversed}; write the polynomial",
                shorten(text)
            )));
        }
    }
    Ok(written)
}
