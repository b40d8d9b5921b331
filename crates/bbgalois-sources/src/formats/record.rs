//! Records of Bianchi newforms from the LMFDB's database, in JSON: one, a list of them, one to a line,
//! or an answer of its API.

use bbgalois_nf::Control;
use bbgalois_syntax::{inside, items, members, split};

use super::progs::{self, Fields};
use super::statements;
use crate::form::Label;
use crate::json::unescaped;
use crate::numbers::is_unknown;
use crate::text::without_comments;
use crate::{Error, Form};

const EIGENVALUES: &str = "hecke_eigs";

pub(super) fn is_marked(text: &str) -> bool {
    text.match_indices(EIGENVALUES).any(|(start, _)| text[..start].ends_with(['"', '\'']))
}

pub(super) fn read(text: &str, control: &Control) -> Result<Vec<Form>, Error> {
    let (mut fields, mut forms) = (Fields::default(), Vec::new());
    if !is_marked(text) {
        return Ok(forms);
    }
    let text = without_comments(text);
    let start = text.find(['[', '{']).unwrap_or(0);
    let list = inside(&text[start..], "[").unwrap_or(&text[start..]);
    for object in split(list, |c| c == ',' || c == '\n').into_iter().filter(|part| !part.is_empty())
    {
        let data = members(object)?.into_iter().find(|(key, _)| unescaped(key) == "data");
        for record in data.map_or(Ok(vec![object]), |(_, list)| items(list))? {
            control.check()?;
            let place = format!("record {}", forms.len() + 1);
            forms.push(form(record, &mut fields, control).map_err(|error| error.at(place))?);
        }
    }
    Ok(forms)
}

fn form(record: &str, fields: &mut Fields, control: &Control) -> Result<Form, Error> {
    let members = members(record)?;
    let get = |name: &str| {
        let (_, value) = members.iter().find(|(key, _)| unescaped(key) == name)?;
        Some(unescaped(value)).filter(|value| !is_unknown(value))
    };
    let require = |name: &str| get(name).ok_or_else(|| Error::data(format!("it has no `{name}`")));
    let label = require("label")?;
    let [field, level, letter] = label.split('-').collect::<Vec<_>>()[..] else {
        return Err(Error::data("expected a `label` such as 2.0.4.1-65.2-a"));
    };
    let mut form =
        progs::newform(None, Some(fields.get(field, control)?), Label::bianchi(level, letter));
    form.level = get("level_ideal").filter(|generators| generators.starts_with('('));
    if get("level_label").is_some_and(|stated| stated != level) {
        return Err(Error::data("its `level_label` is not the level in its `label`"));
    }
    form.conventions.weight = None;
    statements::state(&mut form, "weight", get("weight").as_deref().unwrap_or("2"), control)?;
    get("field_label")
        .map_or(Ok(()), |label| statements::state(&mut form, "field", &label, control))?;
    let slot =
        |item| Some(unescaped(item)).filter(|value| !is_unknown(value)).unwrap_or("?".to_owned());
    let slots: Vec<String> = items(&require(EIGENVALUES)?)?.into_iter().map(slot).collect();
    let polynomial = get("hecke_poly").unwrap_or("x".to_owned());
    progs::take_eigenvalues(&mut form, &polynomial, &slots.join(","), control);
    Ok(form)
}
