//! From a side of a job to a black box, with what the user should know of how it was read.

use bbgalois::{
    BlackBox, Control, Conventions, Curve, Frobenius, InputError, Int, NumberField, Oracle, Prime,
    SourceError, Table,
};
use bbgalois_sources::json::Json;

use crate::tasks::Setting;
use crate::{At, Error, ErrorKind, Function, List, Side, Source};

pub(crate) enum Values {
    Curve(Curve),
    Table(Table),
    Oracle(Box<Oracle>),
    Function(Called),
}

/// A black box, and what the user said of it.
pub(crate) struct Opened {
    pub values: Values,
    /// The primes given for a table or an oracle. A curve's are computed.
    pub claimed: Option<Vec<Prime>>,
    /// The weight that stands in for determinants that are not given.
    pub implied_weight: Option<u32>,
    /// The label of a newform.
    pub label: Option<String>,
}

impl Opened {
    /// If the side is `alone`, a curve's bad primes must lie in any S that was given.
    pub fn new(side: Side, setting: &Setting, alone: bool) -> Result<Self, Error> {
        let (field, s, control) = (&setting.field, setting.s(), setting.control());
        let conventions = side.conventions;
        let costly = |values: Values| Opened {
            values,
            claimed: Some(s.to_vec()),
            implied_weight: conventions.weight.or(Some(2)),
            label: None,
        };
        match (side.source, side.level) {
            (Source::Curve(curve), None) => Self::curve(&curve, setting, alone),
            (Source::Program(program), None) => {
                let mut oracle = Oracle::new(field, s, &program.command, conventions)?;
                if let Some(path) = &program.save {
                    oracle = oracle.save_to(path, control)?;
                }
                program.transcript.get_or_init(|| oracle.transcript());
                Ok(costly(Values::Oracle(Box::new(oracle))))
            }
            (Source::Function(function), None) => {
                let blank = Table::new(field, s, [], conventions)?;
                Ok(costly(Values::Function(Called { function, blank, conventions })))
            }
            (Source::Object(json), None) => {
                let table = Table::from_json(field, s, Json(&json), conventions, control);
                Ok(Self::table(table.at("table")?, s.to_vec()))
            }
            (Source::Table { name, bytes }, None) => {
                let table = Table::read(field, s, &bytes, conventions, control);
                Ok(Self::table(table.at(name)?, s.to_vec()))
            }
            (Source::Table { name, bytes }, Some(level)) if field.degree() == 1 => {
                let table =
                    Table::read_classical(&level, s, &bytes, conventions, control).at(name)?;
                let level = field.prime_set(&[level.to_string()], control)?;
                Ok(Self::table(table, [s, &level].concat()))
            }
            (Source::Forms { name, forms }, None) => match &forms[..] {
                [form] if form.field() == field => {
                    let table = form.table(s, conventions, control).at(name)?;
                    let claimed = [s, &form.level(control)?].concat();
                    Ok(Opened { label: Some(form.label()), ..Self::table(table, claimed) })
                }
                [form] => {
                    let (label, own) = (form.label(), form.field());
                    Err(Error::input(format!("the form {label} is over {own}, not {field}")))
                        .at(name)
                }
                _ => Err(Error::usage(format!(
                    "{name} holds {} such forms; choose one, as in {} {}",
                    forms.len(),
                    setting.key("form"),
                    forms.first().map(|form| form.label()).unwrap_or_default()
                ))),
            },
            (_, Some(_)) => Err(Error::usage(format!(
                "{} is for the coefficients of a classical newform, so it takes no {}; use {}",
                setting.key("level"),
                setting.key("field"),
                setting.key("S")
            ))),
        }
    }

    fn table(table: Table, claimed: Vec<Prime>) -> Self {
        let implied_weight = table.implied_weight();
        Opened { values: Values::Table(table), claimed: Some(claimed), implied_weight, label: None }
    }

    fn curve(curve: &List, setting: &Setting, alone: bool) -> Result<Self, Error> {
        let (field, control) = (&setting.field, setting.control());
        let coefficients = match curve {
            List::Written(text) => Curve::read_coefficients(field, text).map_err(Error::from),
            items => items.elements(field),
        };
        let coefficients = coefficients.at(setting.key("curve"))?;
        let claimed = setting.given_s.clone().filter(|_| alone);
        let curve = match &claimed {
            Some(s) => Curve::with_s(field, &coefficients, s, control),
            None => Curve::new(field, &coefficients, setting.s(), control),
        };
        let curve = curve.map_err(Error::from).map_err(|error| match error.kind() {
            ErrorKind::TimedOut => {
                error.with_advice("that was in the search for the bad primes, so give them as S")
            }
            _ => error,
        })?;
        Ok(Opened { values: Values::Curve(curve), claimed, implied_weight: None, label: None })
    }

    pub fn black_box(&mut self) -> &mut dyn BlackBox {
        match &mut self.values {
            Values::Curve(curve) => curve,
            Values::Table(table) => table,
            Values::Oracle(oracle) => &mut **oracle,
            Values::Function(function) => function,
        }
    }

    /// Fails if the values that were given cannot be believed.
    pub fn finish(&mut self) -> Result<(), Error> {
        match &mut self.values {
            Values::Oracle(oracle) => Ok(oracle.finish()?),
            _ => Ok(()),
        }
    }

    /// How the input was completed.
    pub fn notes(&mut self) -> Vec<String> {
        let (s, mut notes) = (self.black_box().ramified_primes().to_vec(), Vec::new());
        let is_added =
            |prime: &Prime| self.claimed.as_ref().is_some_and(|claimed| !claimed.contains(prime));
        if s.iter().any(|prime| !prime.characteristic().is_odd() && is_added(prime)) {
            notes.push(
                "The primes above 2 were added to S: the determinant ramifies there.".to_owned(),
            );
        }
        if let Some(weight) = self.implied_weight {
            let power = weight - 1;
            notes.push(format!(
                "A determinant that was not given is taken to be N(p)^{power}, for weight {weight}."
            ));
        }
        notes
    }
}

/// The caller's function as a black box.
pub(crate) struct Called {
    function: Function,
    /// A table without values, for its field and S.
    blank: Table,
    conventions: Conventions,
}

impl BlackBox for Called {
    fn field(&self) -> &NumberField {
        self.blank.field()
    }

    fn ramified_primes(&self) -> &[Prime] {
        self.blank.ramified_primes()
    }

    fn frobenius(
        &mut self,
        prime: &Prime,
        control: &Control,
    ) -> Result<Option<Frobenius>, SourceError> {
        let Some((trace, determinant)) = (self.function)(prime)? else { return Ok(None) };
        let integer = |text: &str| -> Result<Int, InputError> {
            text.parse()
                .map_err(|_| InputError::Data(format!("`{text}` at {prime} is not an integer")))
        };
        let row =
            (prime.clone(), integer(&trace)?, determinant.as_deref().map(integer).transpose()?);
        Table::new(self.field(), &[], [row], self.conventions)?.frobenius(prime, control)
    }
}
