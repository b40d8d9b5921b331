//! Large images: a short report for a terminal, and the same with its proofs for a paper.

use std::collections::{BTreeMap, BTreeSet};

use super::Report;
use super::document::{Document, cite, counted, literal, name, power, primes, set};
use super::sealed::Written;
use super::setting::{Setting, close};
use crate::images::{ImageAt, Images, Subgroup};
use crate::{Assumption, Context, Prime};

impl Report for Images {
    /// It leaves out the witnesses of each λ, which the LaTeX has.
    fn text_with(&self, context: &Context) -> String {
        let setting = Setting::new(&self.field, &self.coefficients, None);
        close(summary(self, &setting, context), &hypothesis(self), &self.assumes).text()
    }
}

impl Written for Images {
    fn document(&self, context: &Context) -> Document {
        let setting = Setting::new(&self.field, &self.coefficients, None);
        let mut document = summary(self, &setting, context);
        write_witnesses(&mut document, self, &setting);
        let mut document = close(document, &hypothesis(self), &self.assumes);
        for image in &self.images {
            if let Some(analysis) = &image.analysis {
                let text =
                    format!("What follows finds the image at {}.", names(&[image], &setting));
                document.paragraph("A small residue field", text);
                document.append(analysis.document(&Context::default()));
            }
        }
        document
    }
}

fn hypothesis(found: &Images) -> String {
    let (lambda, completion) =
        if found.coefficients.is_rational() { ("ℓ", "ℚ_ℓ") } else { ("λ", "E_λ") };
    format!(
        "For each ${lambda}$, the black box $ρ$ is a continuous 2-dimensional representation with the values \
         stated, unramified outside $S$ and the primes above $ℓ$. Every one of its traces and determinants \
         lies in ${completion}$, not only those that were read"
    )
}

/// The exceptional primes, with those of one kind together, and then all the others.
fn summary(found: &Images, setting: &Setting, context: &Context) -> Document {
    let mut document = setting.open(&found.s, context);
    if !found.is_exact {
        document.sentence("The values have a precision, so they serve only one prime.");
    }
    let (large, others): (Vec<&ImageAt>, Vec<&ImageAt>) =
        found.images.iter().partition(|image| image.is_large());
    let mut kinds: Vec<(String, Vec<&ImageAt>)> = Vec::new();
    for image in others {
        let finding = finding(image);
        match kinds.iter_mut().find(|(known, _)| *known == finding) {
            Some((_, same)) => same.push(image),
            None => kinds.push((finding, vec![image])),
        }
    }
    for (finding, images) in &kinds {
        let is_proved = images[0].analysis.is_some();
        let heading = if is_proved { "Not large" } else { "Not proved large" };
        document.paragraph(heading, format!("At {}, {finding}.", names(images, setting)));
        if !is_proved {
            write_evidence(&mut document, images, setting);
        }
    }
    write_large(&mut document, found, &large, setting);
    document
}

/// `ℓ = 5, 13`, or the primes λ with their norms.
fn names(images: &[&ImageAt], setting: &Setting) -> String {
    if setting.is_rational() {
        let ells: Vec<String> = images.iter().map(|image| image.lambda.ell().to_string()).collect();
        return format!("$ℓ = {}$", ells.join(", "));
    }
    let name = |image: &&ImageAt| format!("$λ = {}$ of norm {}", ideal(image, setting), image.q());
    images.iter().map(name).collect::<Vec<_>>().join(", at ")
}

fn ideal(image: &ImageAt, setting: &Setting) -> String {
    let generators: Vec<String> =
        image.lambda.generators().iter().map(|x| setting.element(x)).collect();
    format!("({})", generators.join(", "))
}

/// What is known of an image that is not proved large, as a clause.
fn finding(image: &ImageAt) -> String {
    match image.image() {
        Some(_) if image.left == [Subgroup::Reducible] => "the image is reducible".to_owned(),
        Some(group) => format!("the image is ${group}$"),
        None => {
            let types: Vec<String> =
                image.left.iter().map(|&subgroup| in_words(subgroup, image)).collect();
            format!("the image may be {}", types.join(", or "))
        }
    }
}

fn in_words(subgroup: Subgroup, image: &ImageAt) -> String {
    match (subgroup, &image.discriminants[..]) {
        (Subgroup::NonSplitCartan, _) => "in a non-split Cartan subgroup".to_owned(),
        (Subgroup::Dihedral, [delta]) => format!("dihedral, induced from $K(√({delta}))$"),
        (Subgroup::Dihedral, basis) => {
            format!(
                "dihedral, induced from $K(√(δ))$ for a product $δ$ of some of ${}$",
                set(basis)
            )
        }
        (Subgroup::A4 | Subgroup::S4 | Subgroup::A5, _) => format!("projectively ${subgroup}$"),
        (Subgroup::Subfield, _) => "projectively defined over a subfield".to_owned(),
        _ => subgroup.to_string(),
    }
}

/// For images with the same types left: how much speaks for those, and what would settle them.
fn write_evidence(document: &mut Document, images: &[&ImageAt], setting: &Setting) {
    let fewest = images.iter().map(|image| image.values_read).min().unwrap_or(0);
    let at_least =
        if images.iter().any(|image| image.values_read > fewest) { "At least " } else { "" };
    let values = counted(fewest, "value agrees", "values agree");
    document
        .sentence(format_args!("{at_least}{values} with that, which is evidence and no proof."));
    let is_blind_spot = |image: &&ImageAt| {
        [5, 7].map(Into::into).contains(image.q())
            && image.left.iter().all(|left| [Subgroup::A4, Subgroup::S4].contains(left))
    };
    if images.iter().any(is_blind_spot) {
        document.sentence(format_args!(
            "Over $𝔽_5$ and $𝔽_7$, no value rules that out if every determinant is a square {}.",
            cite("Proposition 7.5")
        ));
    }
    for image in images {
        let at = names(&[image], setting);
        if let Some(reason) = &image.stopped_by {
            document.sentence(format_args!(
                "At {at} the analysis stopped: {}.",
                literal(&reason.to_string())
            ));
        } else if !image.needs.is_empty() {
            document.sentence(format_args!(
                "To decide at {at}, give values at ${}$.",
                primes(&image.needs)
            ));
        }
    }
}

fn write_large(document: &mut Document, found: &Images, large: &[&ImageAt], setting: &Setting) {
    let (group, range) = if setting.is_rational() {
        ("SL2(𝔽_ℓ)", format!("$ℓ ≤ {}$", found.up_to))
    } else {
        ("SL2(𝔽_λ)", format!("$λ$ above $ℓ ≤ {}$", found.up_to))
    };
    let place = match large.len() {
        0 => {
            return document
                .paragraph("Large", format!("No image is proved to contain ${group}$."));
        }
        1 => names(large, setting),
        count if count == found.images.len() => format!("all the {count} primes {range}"),
        count => format!("the other {count} primes {range}"),
    };
    document.paragraph("Large", format!("The image contains ${group}$ at {place}."));
    let (analysed, witnessed): (Vec<&ImageAt>, Vec<&ImageAt>) =
        large.iter().partition(|image| image.analysis.is_some());
    let witnesses: BTreeSet<&Prime> = witnessed
        .iter()
        .flat_map(|image| &image.witnesses)
        .map(|witness| &witness.reading.prime)
        .collect();
    if !witnesses.is_empty() {
        document.sentence(format_args!(
            "The witnesses are the primes ${}$ {}.",
            primes(witnesses),
            cite("Theorem 7.1")
        ));
    }
    for image in analysed {
        let (at, group) = (names(&[image], setting), image.image().unwrap_or_default());
        document.sentence(format_args!("At {at} an analysis finds the image ${group}$."));
    }
    let needs_grh = |image: &&ImageAt| image.assumes.contains(&Assumption::Grh);
    let conditional: Vec<&ImageAt> = found.images.iter().filter(needs_grh).collect();
    if !conditional.is_empty() && conditional.len() < found.images.len() {
        document.sentence(format_args!("GRH is used only at {}.", names(&conditional, setting)));
    }
}

/// The values of the witnesses, and for each λ those against each type of subgroup.
fn write_witnesses(document: &mut Document, found: &Images, setting: &Setting) {
    let images: Vec<&ImageAt> =
        found.images.iter().filter(|image| image.is_large_by_witnesses()).collect();
    if images.is_empty() {
        return;
    }
    let witnesses = || images.iter().flat_map(|image| &image.witnesses);
    document.paragraph("Values", "The witnesses have these traces $t$ and determinants $d$.");
    let values: BTreeMap<_, _> =
        witnesses().map(|witness| (&witness.reading.prime, &witness.reading.frobenius)).collect();
    let rows = values.into_iter().map(|(prime, value)| (prime, setting.cells(value).into()));
    document.prime_table(&found.field, &["trace", "determinant"], rows);

    document.paragraph(
        "Witnesses",
        "Reduce them to the residue field, of $q$ elements, and put $u = t^2/d$. The table gives the witnesses \
         against each type of subgroup. For the reducible type, $x^2 - t*x + d$ has no root. For the non-split \
         Cartan type it has two. For the dihedral type, $t ≠ 0$, and each quadratic extension unramified outside \
         $S$ and $ℓ$ has one of them inert. For $A4$, $S4$ and $A5$, no element of that group has this $u$. For a \
         subfield, the values of $u$ generate the whole field. A cell is empty where the type cannot occur.",
    );
    let types: BTreeSet<Subgroup> =
        witnesses().flat_map(|witness| witness.against.clone()).collect();
    let row = |image: &&ImageAt| {
        let against = |subgroup: &Subgroup| {
            let chosen =
                image.witnesses.iter().filter(|witness| witness.against.contains(subgroup));
            chosen.map(|witness| name(&witness.reading.prime)).collect::<Vec<_>>().join(", ")
        };
        let q = image.lambda.residue_field();
        let size = power(&q.characteristic().to_string(), q.degree() as u32);
        [format!("${}$", ideal(image, setting)), format!("${size}$")]
            .into_iter()
            .chain(types.iter().map(against))
            .collect()
    };
    let header = ["$λ$", "$q$"]
        .map(str::to_owned)
        .into_iter()
        .chain(types.iter().map(|subgroup| subgroup.to_string().replace(" Cartan", "")));
    document.table(header.collect(), images.iter().map(row));
}
