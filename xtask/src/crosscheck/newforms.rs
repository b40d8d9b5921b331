//! PARI's newforms, at each prime of their field with residue field F₂ or F₃.

use std::collections::BTreeMap;

use bbgalois::{BlackBox, Given, NumberField, Options, Table};
use bbgalois_arith::Rng;
use bbgalois_referee::analysis::nf::CoefficientField;
use bbgalois_referee::analysis::{Frobenius, analyze, plan};
use bbgalois_referee::{Script, Side};

use super::Finding;
use super::mutations::{self, Mutation};
use super::pari::Verdict;
use super::trial::{Trial, image};
use super::values::Values;
use crate::tools::{Outcome, gp};

/// The spaces have levels 1 to 48, weights 2 to 6, and one of the first three orbits of characters.
const LEVELS: u64 = 48;
const WEIGHTS: u64 = 5;
const ORBITS: u64 = 3;
/// Prime to the number of spaces, so that the seeds take each once, and in a mixed order.
const STRIDE: u64 = 277;
/// The coefficients are computed at the primes up to this.
const BOUND: u32 = 400;
/// One in so many is also compared with a form whose field has another polynomial.
const COMPARED: usize = 3;

pub fn judge(seed: u64, options: &Options) -> Outcome<Vec<Finding>> {
    let index = seed * STRIDE;
    let (level, weight) = (1 + index % LEVELS, 2 + index / LEVELS % WEIGHTS);
    let orbit = 1 + index / (LEVELS * WEIGHTS) % ORBITS;
    let family = if orbit == 1 && weight % 2 == 0 { "No character" } else { "With character" };
    let call = format!("print_newforms({level}, {weight}, {orbit}, {BOUND})");
    let printed = gp(&["reference", "crosscheck"], &format!("{call}\n"))?;
    let (mut rng, mut findings) = (Rng::new(seed), Vec::new());
    let forms: Vec<&str> = printed.split("form\t").skip(1).collect();
    for (number, form) in (1..).zip(&forms) {
        for ell in [2, 3] {
            let bad = level * u64::from(ell);
            let values = read(form, bad, ell, options)?;
            let table = values.table()?;
            for lambda in table.coefficients().lambdas(ell, &options.control)? {
                let description = format!("form {number} of {call}, at {lambda}");
                let mut options = options.clone();
                (options.ell, options.lambda) = (ell, Some(lambda));
                let degree = table.coefficients().degree();
                let check =
                    |finding: &mut Finding| analysis(&values, family, &options, &mut rng, finding);
                findings.push(Finding::of(degree, description.clone(), check));
                if rng.below(COMPARED) == 0 && is_provable(&table, &options)? {
                    // Itself or another of the space, and perhaps twisted.
                    let other = forms[rng.below(forms.len())].replace('b', "(2*c - 1)");
                    let mut other = read(&other, bad, ell, &options)?;
                    if rng.below(3) == 0 {
                        other.twist();
                    }
                    findings.push(Finding::of(degree, description, |finding| {
                        let mut trial = Trial { options, rng: Rng::new(seed), finding };
                        trial.comparison((&table, &Side::new("the form")), &other)
                    }));
                }
            }
        }
    }
    Ok(findings)
}

/// Reads what `print_newforms` prints of one form. S is the primes of `bad`.
fn read(form: &str, bad: u64, ell: u32, options: &Options) -> Outcome<Values> {
    let (field, control) = (NumberField::rationals(), &options.control);
    let (polynomial, rows) = form.split_once('\n').ok_or("a form has no values")?;
    let (s, e) = (
        field.prime_set(&[bad.to_string()], control)?,
        CoefficientField::parse(polynomial, control)?,
    );
    let value = |row: &str| -> Outcome<_> {
        let [p, trace, determinant] = row.split('\t').collect::<Vec<_>>()[..] else {
            return Err(row.into());
        };
        Ok((field.prime(p)?, Frobenius::algebraic(e.element(trace)?, e.element(determinant)?)))
    };
    let mut at: BTreeMap<_, _> = rows.lines().map(value).collect::<Outcome<_>>()?;
    at.retain(|prime, _| !s.contains(prime));
    let mut given = Given::default();
    (given.field, given.s, given.coefficients, given.ell) = (Some(field), s, Some(e), Some(ell));
    Ok(Values { given, at })
}

/// The script is given all the values, so that it tests the image and each step of the walk at every one.
fn analysis(
    values: &Values,
    family: &str,
    options: &Options,
    rng: &mut Rng,
    finding: &mut Finding,
) -> Outcome<Verdict> {
    let mut result = analyze(&mut values.table()?, options)?;
    let image = image(&result.residual, &result.residual_mod_3, result.graph.as_ref());
    finding.kind = format!("{family} {image}");
    if !result.is_determined() {
        return Err(format!("the analysis needs {:?}", result.needs).into());
    }
    let mut reading = result.values.first().ok_or("no value was read")?.clone();
    result.values.clear();
    for (prime, value) in values.at.clone() {
        (reading.prime, reading.frobenius) = (prime, value);
        result.values.push(reading.clone());
    }
    result.t2 = Some(values.at.keys().cloned().collect());
    let mut whole = Script::new();
    whole.add_analysis(&result, &Side::new("the form"))?;
    let forge = Mutation::Forge { changed_by_twist: Vec::new(), is_sharp: false };
    mutations::judge(&whole, &[forge], rng, finding)
}

fn is_provable(table: &Table, options: &Options) -> Outcome<bool> {
    let planned = plan(&mut table.clone(), options)?;
    Ok(planned.needs.is_empty() && planned.unproved.is_none())
}
