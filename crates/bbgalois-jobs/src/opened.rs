//! From a side of a job to a black box, with what the user should know of how it was read.

use bbgalois::{BlackBox, CoefficientField, Curve, Element, Form, Given, Oracle, Supplied, Table};

use crate::setup::Setup;
use crate::{At, Error, ErrorKind, Function, List, Side, Source, Warning};

pub(crate) enum Values {
    Curve(Curve),
    Table(Table),
    Oracle(Box<Oracle>),
    Function(Box<bbgalois::Function<Function>>),
}

impl From<Curve> for Values {
    fn from(curve: Curve) -> Self {
        Values::Curve(curve)
    }
}

impl From<Table> for Values {
    fn from(table: Table) -> Self {
        Values::Table(table)
    }
}

/// A black box over a known field.
pub(crate) struct Opened {
    pub values: Values,
    /// What the user calls it.
    pub name: Option<String>,
    /// The file that it came from.
    pub file: Option<String>,
}

/// What reports say of a side.
#[derive(Clone, Debug)]
pub(crate) struct Profile {
    /// Such as "the table in f.csv".
    pub description: String,
    /// What the user calls it.
    pub name: Option<String>,
    /// The label of a newform.
    pub label: Option<String>,
    pub curve: Option<Curve>,
    /// The weight that stands in for determinants that are not given.
    pub implied_weight: Option<u32>,
}

impl Profile {
    /// A short name, for a caption.
    pub fn title(&self) -> String {
        let equation = self.curve.as_ref().map(Curve::equation);
        self.name.clone().or(self.label.clone()).or(equation).unwrap_or(self.description.clone())
    }

    /// The note that says which determinant was taken.
    pub fn determinant_note(&self) -> Option<String> {
        let weight = self.implied_weight?;
        let determinant = bbgalois::document::power("N(p)", weight - 1);
        Some(format!(
            "A determinant that was not given is taken to be {determinant}, for weight {weight}."
        ))
    }
}

impl Opened {
    /// If the side is `alone`, a curve's bad primes must lie in any S that was given.
    pub fn new(mut side: Side, setup: &Setup, alone: bool) -> Result<Self, Error> {
        let (control, mut file) = (setup.control(), None);
        side.forms(control)?;
        let given = given(&side, setup)?;
        let values = match side.source {
            Source::Curve(curve) => {
                let coefficients = coefficients(&curve, setup).at(setup.key("curve"))?;
                open_curve(&coefficients, setup, alone)?.into()
            }
            Source::Forms { name, forms } => {
                let table =
                    only_form(&forms, setup).and_then(|form| Ok(form.table(&given, control)?));
                file = name;
                table.at(file.as_deref().unwrap_or("table"))?.into()
            }
            Source::Program(program) => {
                let mut oracle = Oracle::with(&given, &program.command)?;
                if let Some(path) = &program.save {
                    oracle = oracle.save_to(path, control)?;
                }
                program.transcript.get_or_init(|| oracle.transcript());
                Values::Oracle(Box::new(oracle))
            }
            Source::Function(function) => {
                Values::Function(Box::new(bbgalois::Function::new(&given, function)?))
            }
            Source::File { .. } => unreachable!("the file has been read"),
        };
        Ok(Opened { values, name: side.name, file })
    }

    pub fn black_box(&mut self) -> &mut dyn BlackBox {
        match &mut self.values {
            Values::Curve(curve) => curve,
            Values::Table(table) => table,
            Values::Oracle(oracle) => &mut **oracle,
            Values::Function(function) => &mut **function,
        }
    }

    /// The black box, if its values come from the user.
    pub fn supplied(&mut self) -> Option<&mut dyn Supplied> {
        match &mut self.values {
            Values::Curve(_) => None,
            Values::Table(table) => Some(table),
            Values::Oracle(oracle) => Some(&mut **oracle),
            Values::Function(function) => Some(&mut **function),
        }
    }

    /// Moves to another member of the compatible system. No value is asked again.
    pub fn set_ell(&mut self, ell: u32) -> Result<(), Error> {
        if let Values::Curve(curve) = &mut self.values {
            *curve = curve.at(ell)?;
        }
        Ok(self.supplied().map_or(Ok(()), |supplied| supplied.set_ell(ell))?)
    }

    /// Becomes the whole compatible system, whose S has no primes above ℓ but the bad ones.
    pub fn forget_ell(&mut self) {
        if let Values::Curve(curve) = &mut self.values {
            *curve = curve.system();
        }
        self.supplied().into_iter().for_each(|supplied| supplied.forget_ell());
    }

    /// Fails if the values that were given cannot be believed.
    pub fn finish(&mut self) -> Result<(), Error> {
        match &mut self.values {
            Values::Oracle(oracle) => Ok(oracle.finish()?),
            _ => Ok(()),
        }
    }

    pub fn warnings(&mut self) -> Vec<Warning> {
        self.supplied()
            .into_iter()
            .flat_map(|supplied| supplied.warnings())
            .map(Warning::from)
            .collect()
    }

    pub fn profile(&mut self) -> Profile {
        let implied_weight = self.supplied().and_then(|supplied| supplied.implied_weight());
        let (mut label, mut curve) = (None, None);
        let description = match (&self.values, self.file.as_deref()) {
            (Values::Curve(own), _) => {
                curve = Some(own.clone());
                "the curve".to_owned()
            }
            (Values::Table(table), file) => {
                label = table.label().map(str::to_owned);
                match (table.description(), file) {
                    (Some(description), _) => description.to_owned(),
                    (None, None | Some("-")) => "the table".to_owned(),
                    (None, Some(file)) => format!("the table in {file}"),
                }
            }
            (Values::Oracle(_), _) => "the oracle".to_owned(),
            (Values::Function(_), _) => "the function".to_owned(),
        };
        Profile { description, name: self.name.clone(), label, curve, implied_weight }
    }
}

/// What the job says of a side's values.
pub(crate) fn given(side: &Side, setup: &Setup) -> Result<Given, Error> {
    let mut given = Given::default();
    // Q is only the default, which a file of forms over an unnamed field must not be read in.
    given.field =
        Some(setup.field.clone()).filter(|field| setup.is_field_given || field.degree() > 1);
    given.s = setup.s().to_vec();
    given.level = side.level.clone();
    given.conventions = side.conventions;
    given.ell = Some(setup.ell());
    given.lambda = setup.settings.lambda.clone();
    given.ap_list = side.ap_list;
    given.more = side.more.clone();
    if let Some(text) = &side.coefficients {
        let field = CoefficientField::parse(text, setup.control());
        given.coefficients = Some(field.at(setup.key("coefficients"))?);
    }
    Ok(given)
}

fn only_form<'a>(forms: &'a [Form], setup: &Setup) -> Result<&'a Form, Error> {
    // Where one form is wanted, it is the one that the file lists.
    if let [listed, twists @ ..] = forms
        && twists.iter().all(Form::is_twist)
    {
        return Ok(listed);
    }
    let (count, example) = (forms.len(), forms.iter().find_map(Form::label).unwrap_or_default());
    let key = setup.key("form");
    Err(Error::usage(format!("it holds {count} such forms; choose one, as in {key} {example}")))
}

pub(crate) fn coefficients(curve: &List, setup: &Setup) -> Result<Vec<Element>, Error> {
    match curve {
        List::Written(text) => Ok(Curve::read_coefficients(&setup.field, text)?),
        items => items.elements(&setup.field),
    }
}

pub(crate) fn open_curve(
    coefficients: &[Element],
    setup: &Setup,
    alone: bool,
) -> Result<Curve, Error> {
    let (field, ell, control) = (&setup.field, setup.ell(), setup.control());
    let curve = match &setup.given_s {
        Some(s) if alone => Curve::with_s_at(field, coefficients, s, ell, control),
        _ => Curve::new(field, coefficients, setup.s(), control).and_then(|curve| curve.at(ell)),
    };
    curve.map_err(Error::from).map_err(|error| match error.kind() {
        ErrorKind::TimedOut => {
            error.with_advice("that was in the search for the bad primes, so give them as S")
        }
        _ => error,
    })
}
