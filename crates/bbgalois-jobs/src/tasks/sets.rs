//! The task `test-sets`.

use bbgalois::{Assumption, CubicList, Element, Selection, special_t2};

use super::Setting;
use crate::{Answer, At, Body, Error, Sets, Wanted, advice};

pub(super) fn test_sets(wanted: &Wanted, setting: &Setting) -> Result<Answer, Error> {
    let (field, s, control) = (&setting.field, setting.s(), setting.control());
    let group = setting.group(s)?;
    let basis: Vec<Element> =
        group.basis().iter().map(|delta| group.element(delta)).collect::<Result<_, _>>()?;
    let special = match wanted {
        Wanted::Usual => None,
        Wanted::Livne => {
            let primes = Selection::livne(&group)?.finish(control)?;
            return Ok(Answer::new(field, s, group.assumes(), Body::Livne(primes)));
        }
        Wanted::Special(chosen) => {
            let basis = match chosen {
                Some(list) => list.elements(field).at(setting.key("basis"))?,
                None => basis.clone(),
            };
            let primes = special_t2(&group, &basis, control)?;
            Some((basis, primes))
        }
    };
    let (t1, t2) = (group.t1().to_vec(), Selection::quadratic(&group).finish(control)?);
    let cubics = (!setting.options.assume_reducible).then(|| CubicList::new(&group, control));
    let cubics = cubics
        .transpose()
        .map_err(|error| advice::in_extensions(error.into(), setting, || None))?;
    let assumes = match &cubics {
        Some(list) => list.assumes.clone(),
        None => [group.assumes(), &[Assumption::Reducible]].concat(),
    };
    let sets = Sets { basis, t1, t2, cubics, special };
    Ok(Answer::new(field, s, &assumes, Body::Sets(Box::new(sets))))
}
