//! The task `character`.

use bbgalois::{Discriminants, Int, Prime, character_difference, identify_quadratic};

use crate::setup::Setup;
use crate::{Answer, At, Body, Error, Finding, List, Question};

/// Powers of the cyclotomic character are below this.
const POWERS: u32 = 1000;

pub(super) fn character(question: Option<&Question>, setup: &Setup) -> Result<Answer, Error> {
    let group = setup.group(setup.s())?;
    let finding = question.map(|question| find(question, &group, setup)).transpose()?;
    let body = Body::Character(group.t1().to_vec(), finding);
    Ok(Answer::new(setup, setup.s(), group.assumes(), body))
}

fn find(question: &Question, group: &Discriminants, setup: &Setup) -> Result<Finding, Error> {
    let (field, t1) = (&setup.field, group.t1());
    let on_t1 = |list: &List, key: &str| {
        let values = units(list, t1).at(setup.key(key))?;
        Ok::<_, Error>(move |prime: &Prime| values[t1.partition_point(|p| p < prime)].clone())
    };
    match question {
        Question::Inert(list) => {
            let inert: Result<Vec<Prime>, _> =
                list.entries().into_iter().map(|text| field.prime(text)).collect();
            let inert = inert.at(setup.key("inert"))?;
            if let Some(stray) = inert.iter().find(|prime| !t1.contains(prime)) {
                return Err(refusal(&format!("the prime {stray} is not in T1"), t1));
            }
            let delta = identify_quadratic(group, |prime| inert.contains(prime));
            Ok(Finding::Quadratic(group.element_with(&delta, setup.control())?))
        }
        Question::Against(first, second) => {
            let (first, second) = (on_t1(first, "values")?, on_t1(second, "against")?);
            Ok(Finding::Difference(character_difference(group, first, second)))
        }
        Question::Power(_, POWERS..) => {
            Err(Error::limit(format!("the power is not below {POWERS}")))
        }
        Question::Power(values, power) => {
            if *power > 0 && !field.primes_above(2)?.iter().all(|prime| group.s().contains(prime)) {
                return Err(Error::input(
                    "the cyclotomic character ramifies above 2, so add 2 to S",
                ));
            }
            let cyclotomic = |prime: &Prime| prime.norm().pow(*power);
            Ok(Finding::Difference(character_difference(
                group,
                on_t1(values, "values")?,
                cyclotomic,
            )))
        }
    }
}

/// One odd integer for each prime of T1.
fn units(list: &List, t1: &[Prime]) -> Result<Vec<Int>, Error> {
    let unit = |text: &str| match text.parse::<Int>() {
        Ok(value) if value.is_odd() => Ok(value),
        Ok(even) => Err(refusal(&format!("the value {even} is even, so it is no 2-adic unit"), t1)),
        Err(_) => Err(Error::input(format!("`{}` is not an integer", bbgalois_nf::shorten(text)))),
    };
    let values: Vec<Int> = list.entries().into_iter().map(unit).collect::<Result<_, _>>()?;
    if values.len() != t1.len() {
        return Err(refusal(&format!("{} values were given", values.len()), t1));
    }
    Ok(values)
}

fn refusal(why: &str, t1: &[Prime]) -> Error {
    Error::input(format!("{why}; T1 is {}", bbgalois::document::primes(t1)))
}
