use bbgalois_referee::Side;
use bbgalois_referee::analysis::Options;
use bbgalois_referee::analysis::nf::{CoefficientField, Control, NumberField};
use bbgalois_sources::{Curve, Given, Table};

pub fn curve(field: &str, equation: &str, ell: u32) -> (Curve, Side, Options) {
    let curve = Curve::parse(&NumberField::parse(field).unwrap(), equation).unwrap();
    let (side, mut options) =
        (Side::new(equation).with_curve(curve.coefficients()), Options::default());
    options.ell = ell;
    (curve.at(ell).unwrap(), side, options)
}

/// A table over Q, unramified outside 22, with weight 2 and a few traces in some field.
pub fn table(polynomial: &str, traces: &[(&str, &str)]) -> Table {
    let (field, control) = (NumberField::rationals(), Control::default());
    let e = CoefficientField::parse(polynomial, &control).unwrap();
    let mut given = Given::default();
    (given.s, given.coefficients) = (field.prime_set(&["22"], &control).unwrap(), Some(e.clone()));
    let rows = traces.iter().map(|(p, a)| (field.prime(p).unwrap(), e.element(a).unwrap(), None));
    Table::from_values(&given, rows, &control).unwrap()
}
