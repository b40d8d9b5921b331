//! The curves and the forms of a match, each with its name and its field.

use bbgalois::{BlackBox, Curve, CurveEntry, Element, Form, NumberField, Supplied, Table};
use bbgalois_arith::parallel;

use crate::opened::{self, Opened, Values};
use crate::setup::Setup;
use crate::{At, Error, Side, Source, Warning};

pub(super) struct Entry<B> {
    pub id: String,
    pub field: NumberField,
    /// A curve that cannot be used has a line of its own, and the others go on.
    pub black_box: Result<B, Error>,
}

pub(super) struct Entries<B> {
    pub list: Vec<Entry<B>>,
    pub warnings: Vec<Warning>,
}

impl<B> Entries<B> {
    pub fn usable(&self) -> Vec<(&Entry<B>, &B)> {
        self.list.iter().filter_map(|entry| Some((entry, entry.black_box.as_ref().ok()?))).collect()
    }
}

impl<B: Clone + Into<Values>> Entry<B> {
    pub fn open(&self, black_box: &B) -> Opened {
        // A place in the input is no name for a report.
        let name = Some(self.id.clone()).filter(|id| id.parse::<usize>().is_err());
        Opened { values: black_box.clone().into(), name, file: None }
    }
}

/// The setup for a side that may have a field of its own: the one said of it, or else the one that
/// it `names`, unless the job gives one for all.
fn own_setup(side: &Side, names: Option<NumberField>, setup: &Setup) -> Result<Setup, Error> {
    let field = match (&side.field, names) {
        (Some(text), _) => setup.fields.read(text, setup.control()).at("field")?,
        (None, Some(named)) if !setup.is_field_given => named,
        _ => setup.field.clone(),
    };
    Ok(Setup { field, ..setup.clone() })
}

pub(super) fn curves(sides: Vec<Side>, setup: &Setup) -> Result<Entries<Curve>, Error> {
    let (control, mut read) = (setup.control(), Vec::<Entry<Vec<Element>>>::new());
    for mut side in sides {
        let place = (read.len() + 1).to_string();
        match &side.source {
            Source::File { name, bytes } => {
                let field = own_setup(&side, None, setup)?.field;
                let entries = CurveEntry::read_all(bytes, &field, control).at(name)?;
                for CurveEntry { id, field, coefficients, .. } in entries {
                    read.push(Entry { id, field, black_box: Ok(coefficients) });
                }
            }
            Source::Curve(curve) => {
                let (curve, named) = (curve.clone(), side.named_field(control)?);
                let own = own_setup(&side, named, setup)?;
                let id = side.name.unwrap_or(place);
                let coefficients =
                    opened::coefficients(&curve, &own).at(format_args!("curve {id}"))?;
                read.push(Entry { id, field: own.field, black_box: Ok(coefficients) });
            }
            _ => return Err(Error::usage("the curves of a match are curves, or files of them")),
        }
    }
    // The search for bad primes is the costly part.
    let open = |Entry { id, field, black_box }: Entry<Vec<Element>>| {
        control.check()?;
        let own = Setup { field, ..setup.clone() };
        let black_box =
            black_box.and_then(|coefficients| opened::open_curve(&coefficients, &own, false));
        Ok(Entry { id, field: own.field, black_box })
    };
    let list = parallel::try_map::<_, _, Error>(read, open)?;
    Ok(Entries { list, warnings: Vec::new() })
}

/// A form with a fault fails the whole match: no curve could be said to differ from it.
pub(super) fn tables(sides: Vec<Side>, setup: &Setup) -> Result<Entries<Table>, Error> {
    let (mut forms, mut warnings) = (Vec::new(), Vec::new());
    for mut side in sides {
        if matches!(side.source, Source::Curve(_) | Source::Program(_) | Source::Function(_)) {
            return Err(Error::usage("the forms of a match are tables, or files of forms"));
        }
        side.forms_over(&own_setup(&side, None, setup)?.field, setup.control())?;
        for (form, side) in side.each_form(setup.control())? {
            let Some(obstacle) = form.obstacle() else {
                forms.push((form, side));
                continue;
            };
            let message =
                format!("The form {} was left out: {obstacle}.", form.label().unwrap_or_default());
            warnings.push(Warning::new("skipped", message));
        }
    }
    let read = |(i, (form, side)): (usize, (Form, Side))| table(&form, side, i + 1, setup);
    let list = parallel::try_map(forms.into_iter().enumerate(), read)?;
    // A misread label leaves a form unmatched, and then no proof would carry the warning.
    let tables = list.iter().filter_map(|entry| entry.black_box.as_ref().ok());
    let mut doubts = tables.flat_map(Supplied::doubts).cloned().map(Warning::from);
    warnings.extend(doubts.find(|doubt| doubt.kind == "label"));
    Ok(Entries { list, warnings })
}

/// It goes by the name that it was given, or else by its label, its file or its `place`.
fn table(form: &Form, side: Side, place: usize, setup: &Setup) -> Result<Entry<Table>, Error> {
    let given = opened::given(&side, &own_setup(&side, form.field().cloned(), setup)?)?;
    let file = if let Source::Forms { name, .. } = side.source { name } else { None };
    let table = form.table(&given, setup.control()).at(file.as_deref().unwrap_or("forms"))?;
    let label = table.label().map(str::to_owned);
    let id = side.name.or(label).or(file.filter(|file| file != "-")).unwrap_or(place.to_string());
    Ok(Entry { id, field: table.field().clone(), black_box: Ok(table) })
}
