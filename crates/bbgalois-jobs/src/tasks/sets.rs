//! The task `test-sets`.

use bbgalois::{
    Assumption, CubicCatalogue, Discriminants, Element, QuarticList, Selection, special_t2,
};
use bbgalois_arith::sorted_set;

use crate::setup::Setup;
use crate::{Answer, At, Body, Cubics, Ell, Error, List, Sets, Wanted, advice};

/// The discriminant of the cyclotomic character mod 3, and so of any elliptic curve.
const CYCLOTOMIC: &str = "-3";

pub(super) fn test_sets(wanted: &Wanted, setup: &Setup) -> Result<Answer, Error> {
    match (setup.settings.ell, wanted) {
        (Ell::Two, Wanted::Usual) => sets(setup, None),
        (Ell::Two, Wanted::Special(basis)) => sets(setup, Some(basis.as_ref())),
        (Ell::Two, Wanted::Livne) => {
            let group = setup.group(setup.s())?;
            let primes = Selection::livne(&group)?.finish(setup.control())?;
            Ok(Answer::new(setup, setup.s(), group.assumes(), Body::Livne(primes)))
        }
        (Ell::Two, Wanted::Quartics(_)) => {
            let (discriminant, ell) = (setup.key("discriminant"), setup.key("ell"));
            Err(Error::usage(format!("{discriminant} is for quartic fields, so it needs {ell} 3")))
        }
        (Ell::Three, _) if setup.settings.assume_reducible => Err(Error::usage(format!(
            "at 3, {} would leave nothing to list",
            setup.key("assume_reducible")
        ))),
        (Ell::Three, Wanted::Usual) => quartics(CYCLOTOMIC, setup),
        (Ell::Three, Wanted::Quartics(discriminant)) => quartics(discriminant, setup),
        (Ell::Three, Wanted::Livne | Wanted::Special(_)) => {
            Err(Error::usage("Livné's set and the special T2 exist only at 2"))
        }
        (Ell::Any, _) => unreachable!("the settings have been checked"),
    }
}

/// The sets at 2, and perhaps the `special` T2 for a basis or for the default one.
fn sets(setup: &Setup, special: Option<Option<&List>>) -> Result<Answer, Error> {
    let (group, control) = (setup.group(setup.s())?, setup.control());
    let basis: Vec<Element> = group.basis_elements(control)?;
    let special = special.map(|chosen| {
        let chosen = chosen.map(|list| list.elements(&setup.field)).transpose();
        let basis = chosen.at(setup.key("basis"))?.unwrap_or_else(|| basis.clone());
        Ok::<_, Error>((basis.clone(), special_t2(&group, &basis, control)?))
    });
    let special = special.transpose()?;
    let (t1, t2) = (group.t1().to_vec(), Selection::quadratic(&group).finish(control)?);
    let cubics = (!setup.settings.assume_reducible).then(|| cubics(&group, setup)).transpose()?;
    let assumes = match &cubics {
        Some(cubics) => cubics.catalogue().assumes().to_vec(),
        None => [group.assumes(), &[Assumption::Reducible]].concat(),
    };
    let sets = Sets { basis, t1, t2, cubics, special };
    Ok(Answer::new(setup, setup.s(), &assumes, Body::Sets(Box::new(sets))))
}

fn cubics(group: &Discriminants, setup: &Setup) -> Result<Cubics, Error> {
    let catalogue = CubicCatalogue::new(group, setup.control()).map_err(Error::from);
    let cubics = catalogue.and_then(|catalogue| Cubics::new(catalogue, setup.control()));
    cubics.map_err(|error| advice::in_extensions(error, setup, &setup.options, &mut []))
}

fn quartics(discriminant: &str, setup: &Setup) -> Result<Answer, Error> {
    let (field, control, place) = (&setup.field, setup.control(), setup.key("discriminant"));
    let discriminant = field.element(discriminant).at(&place)?;
    let is_cyclotomic = discriminant == field.element(CYCLOTOMIC)?;
    let above_three = field.primes_above(3)?.into_iter().filter(|_| is_cyclotomic);
    let s = sorted_set(setup.s().iter().cloned().chain(above_three));
    let group = setup.group(&s)?;
    let delta = group.class_of(&discriminant, control).at(&place)?;
    let mut options = setup.options.clone();
    options.ell = 3;
    let list = QuarticList::new(&group, &delta, control)
        .map_err(|error| advice::in_extensions(error.into(), setup, &options, &mut []))?;
    let assumes = list.assumes.clone();
    let mut answer = Answer::new(setup, &s, &assumes, Body::Quartics(Box::new(list)));
    if s != setup.s() {
        answer.notes.push(
            "The primes above 3 were added to S: the cyclotomic character ramifies there."
                .to_owned(),
        );
    }
    Ok(answer)
}
