//! Every kind of file, through `Form`. The mock-ups have the layout of the real files, and invented prose.

#[path = "../common/mod.rs"]
mod common;
mod damaged;
mod downloads;
mod expansions;
mod meanings;
mod pasted;
mod programs;
mod supplied;

use bbgalois_analysis::BlackBox;
use bbgalois_nf::{CoefficientField, Control, NumberField};
use bbgalois_sources::{Error, Form, Given, Supplied, Table};

macro_rules! mockup {
    ($name:literal) => {
        include_str!(concat!(env!("CARGO_MANIFEST_DIR"), "/tests/formats/mockups/", $name))
    };
}
use mockup;

/// What flags such as `field=x^2+1;level=11;ap-list` say.
fn given(flags: &str) -> Given {
    let (mut given, control) = (Given::default(), Control::default());
    for flag in flags.split(';').filter(|flag| !flag.is_empty()) {
        match flag.split_once('=').unwrap_or((flag, "")) {
            ("field", text) => given.field = Some(NumberField::parse(text).unwrap()),
            ("S", text) => {
                let field = given.field.clone().unwrap_or_else(NumberField::rationals);
                given.s = field.prime_set(&[text], &control).unwrap();
            }
            ("level", text) => given.level = Some(text.to_owned()),
            ("weight", text) => given.conventions.weight = text.parse().ok(),
            ("precision", text) => given.conventions.precision = text.parse().ok(),
            ("E", text) => {
                given.coefficients = Some(CoefficientField::parse(text, &control).unwrap())
            }
            ("ell", text) => given.ell = text.parse().ok(),
            ("lambda", text) => given.lambda = Some(text.to_owned()),
            ("more", text) => given.more = Some(text.to_owned()),
            ("ap-list", _) => given.ap_list = true,
            _ => panic!("{flag}"),
        }
    }
    given
}

fn forms(text: &str) -> Vec<Form> {
    Form::read_all(text.as_bytes(), &Control::default()).unwrap()
}

/// The table of the first form.
fn table(text: &str, flags: &str) -> Result<Table, Error> {
    Form::read_all(text.as_bytes(), &Control::default())?[0]
        .table(&given(flags), &Control::default())
}

fn read(text: &str, flags: &str) -> String {
    common::show(table(text, flags))
}

fn read_form(form: &Form) -> String {
    common::show(form.table(&Given::default(), &Control::default()))
}

fn labels(forms: &[Form]) -> Vec<String> {
    forms.iter().filter_map(Form::label).collect()
}

fn kinds(source: &impl Supplied) -> Vec<&'static str> {
    source.warnings().iter().map(|warning| warning.kind()).collect()
}

fn s(source: &impl BlackBox) -> String {
    format!("{:?}", source.ramified_primes())
}
