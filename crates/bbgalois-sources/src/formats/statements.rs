//! The comments, such as `# bbgalois weight: 4`, by which a file says what its numbers mean.

use bbgalois_nf::{CoefficientField, Control, Lambda, NumberField, shorten};

use crate::text::{comment, lines};
use crate::{Conventions, Error, Form};

/// The header of a file of saved answers.
pub(crate) const SAVED_HEADER: &str = "prime,trace,determinant\n";

/// The comments that bind a table to its field, its coefficients and its conventions. They go above
/// its rows. A precision counts the powers of `lambda`.
///
/// ```
/// use bbgalois_sources::nf::{CoefficientField, Control, NumberField};
/// use bbgalois_sources::{Conventions, heading};
///
/// let e = CoefficientField::parse("b^2 - 2", &Control::default())?;
/// let text = heading(&NumberField::rationals(), &e, Conventions::default(), None);
/// assert_eq!(text, "# bbgalois field: x\n# bbgalois coefficients: b^2 - 2\n");
/// # Ok::<(), bbgalois_sources::Error>(())
/// ```
pub fn heading(
    field: &NumberField,
    coefficients: &CoefficientField,
    conventions: Conventions,
    lambda: Option<&Lambda>,
) -> String {
    let statements = [
        ("field", Some(field.to_string())),
        ("coefficients", (!coefficients.is_rational()).then(|| coefficients.to_string())),
        ("weight", conventions.weight.map(|weight| weight.to_string())),
        ("precision", conventions.precision.map(|precision| precision.to_string())),
        ("lambda", conventions.precision.and(lambda).map(Lambda::to_string)),
    ];
    let line =
        |(name, value): (&str, Option<String>)| Some(format!("# bbgalois {name}: {}\n", value?));
    statements.into_iter().filter_map(line).collect()
}

/// Adds to a form what the comments of its text state.
pub(crate) fn take(text: &str, form: &mut Form, control: &Control) -> Result<(), Error> {
    let mut named = Vec::new();
    for (number, line) in lines(text) {
        let statement =
            comment(line).and_then(|text| text.strip_prefix("bbgalois ")?.split_once(':'));
        let Some((name, value)) = statement else { continue };
        // A spreadsheet pads the line, and may put its own separator for the comma in an ideal.
        let value = value.trim_matches([' ', '\t', ',', ';', '"']).replace([';', '\t'], ",");
        state(form, name, &value, control).map_err(|error| error.at_line(number))?;
        named.push(name);
    }
    form.is_saved = named.contains(&"field") && text.contains(SAVED_HEADER);
    // The files of answers that came before ℓ = 3 state these two, and no prime.
    if named.contains(&"field") && named.contains(&"precision") && form.coefficients.is_none() {
        form.lambda.get_or_insert_with(|| "(2)".to_owned());
    }
    Ok(())
}

/// Takes in one statement, which must agree with any earlier one. An unknown name states nothing.
pub(super) fn state(
    form: &mut Form,
    name: &str,
    value: &str,
    control: &Control,
) -> Result<(), Error> {
    fn set<T: PartialEq + ToString>(
        slot: &mut Option<T>,
        name: &str,
        value: T,
    ) -> Result<(), Error> {
        match slot.replace(value).filter(|earlier| Some(earlier) != slot.as_ref()) {
            Some(earlier) => {
                // Q is displayed as its polynomial.
                let earlier = Some(earlier.to_string()).filter(|text| text != "x");
                let earlier = shorten(earlier.as_deref().unwrap_or("Q"));
                Err(Error::data(format!("the file also states the {name} {earlier}")))
            }
            None => Ok(()),
        }
    }
    let count = || {
        let refusal =
            || Error::data(format!("the {name} `{}` is no small whole number", shorten(value)));
        value
            .trim()
            .strip_suffix(".0")
            .unwrap_or(value.trim())
            .parse::<u32>()
            .map_err(|_| refusal())
    };
    match name {
        "field" => set(&mut form.field, name, NumberField::parse_with(value, control)?),
        "coefficients" => {
            set(&mut form.coefficients, name, CoefficientField::parse(value, control)?)
        }
        "level" => set(&mut form.level, name, value.to_owned()),
        "lambda" => set(&mut form.lambda, name, value.to_owned()),
        "weight" => set(&mut form.conventions.weight, name, count()?),
        "precision" => set(&mut form.conventions.precision, name, count()?),
        _ => Ok(()),
    }
}
