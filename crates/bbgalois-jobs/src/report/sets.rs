//! The reports of `test-sets` and `character`.

use std::io::Write;

use bbgalois::document::{Document, counted, name, primes, set};
use bbgalois::{CubicGroup, Element, ListedCubic, ListedQuartic, Prime, QuarticList, SpecialPrime};
use bbgalois_arith::sorted_set;

use crate::sets::SHORT_LIST;
use crate::{Answer, Body, Cubics, Error, Finding, Sets};

pub(super) fn write(answer: &Answer, all: bool, out: &mut dyn Write) -> Result<(), Error> {
    let (mut document, mut claim) = (Document::about(&answer.field, &answer.s), None);
    document.introduce(&answer.context());
    let mentioned: Vec<&Prime> = match &answer.body {
        Body::Sets(sets) => {
            document.sentence(
                "These sets serve the representations over $ℤ_2$ that are unramified outside $S$.",
            );
            let mut mentioned = describe_sets(&mut document, sets);
            if let Some(cubics) = &sets.cubics {
                // What stands before a long list is written before the list is made.
                write_cubics(std::mem::take(&mut document), cubics, all, answer, out)?;
                mentioned.extend(cubics.catalogue().t0());
            }
            mentioned
        }
        Body::Quartics(list) => describe_quartics(&mut document, list, all),
        Body::Livne(list) => {
            let text = format!(
                "It has {}: ${}$. Take two representations that are unramified outside $S$ and reducible mod 2, \
                 and have every trace and determinant in $ℚ_2$. If they agree on this set, they have isomorphic \
                 semisimplifications.",
                counted(list.len(), "prime", "primes"),
                primes(list)
            );
            document.paragraph("Livné's set", text);
            list.iter().collect()
        }
        Body::Character(t1, finding) => {
            document
                .sentence(format_args!("The set $T1 = {}$ is linearly independent.", primes(t1)));
            if let Some(finding) = finding {
                document.paragraph("Result", finding_in_words(finding));
                claim = Some(match finding {
                    Finding::Quadratic(_) => "The extension is unramified outside $S$",
                    Finding::Difference(_) => {
                        "Each character is unramified outside $S$, and every one of its values lies in $ℤ_2$, \
                         not only those that were given"
                    }
                });
            }
            t1.iter().collect()
        }
        _ => Vec::new(),
    };
    if answer.field.degree() > 1 {
        let legend = sorted_set(mentioned).into_iter().map(|prime| (prime, Vec::new()));
        document.prime_table(&answer.field, &[], legend);
    }
    document.assumptions(claim, &answer.assumes);
    Ok(out.write_all(document.text().as_bytes())?)
}

fn finding_in_words(finding: &Finding) -> String {
    match finding {
        Finding::Quadratic(delta) => {
            format!("The only extension with those inert primes is $K(√({delta}))$.")
        }
        Finding::Difference(None) => "The characters agree on $T1$, so they are equal.".to_owned(),
        Finding::Difference(Some(prime)) => format!("The characters differ at ${}$.", name(prime)),
    }
}

/// Returns the primes that it mentions.
fn describe_sets<'a>(document: &mut Document, sets: &'a Sets) -> Vec<&'a Prime> {
    let (t1, basis) = (primes(&sets.t1), set(&sets.basis));
    document.paragraph(
        "Characters",
        format!("$T1 = {t1}$ determines them. The dual basis of $K(S,2)_u$ is ${basis}$."),
    );
    document.paragraph("Isogeny graphs", format!("$T2 = {}$ determines them.", primes(&sets.t2)));
    let mut mentioned: Vec<&Prime> = sets.t1.iter().chain(&sets.t2).collect();
    if let Some((basis, special)) = &sets.special {
        describe_special(document, basis, special);
        mentioned.extend(special.iter().map(|special| &special.prime));
    }
    mentioned
}

fn describe_special(document: &mut Document, basis: &[Element], special: &[SpecialPrime]) {
    let list = primes(special.iter().map(|special| &special.prime));
    document.paragraph("Special T2", format!("For the basis ${}$ it is ${list}$.", set(basis)));
    let row = |special: &SpecialPrime| {
        vec![name(&special.prime), set(special.indices.iter().map(|i| &basis[i - 1]))]
    };
    let header = ["prime", "inert in K(√Δ) just for Δ in"].map(str::to_owned);
    document.table(header.to_vec(), special.iter().map(row));
}

/// What stands in the place of a list that is too long.
const LEFT_OUT: &str = "They are too many to show here; --all lists them, and so does the JSON.";

fn write_cubics(
    mut document: Document,
    cubics: &Cubics,
    all: bool,
    answer: &Answer,
    out: &mut dyn Write,
) -> Result<(), Error> {
    let catalogue = cubics.catalogue();
    let [cyclic, others] = [CubicGroup::C3, CubicGroup::S3].map(|group| catalogue.count(group));
    let is_listed = all || cyclic + others <= SHORT_LIST;
    let text = format!(
        "$T0 = {}$ determines them. There are {cyclic} C3 and {others} S3 fields unramified outside $S$. {}",
        primes(catalogue.t0()),
        if is_listed {
            "A signature has 1 at the primes of $T0$ with an odd trace."
        } else {
            LEFT_OUT
        }
    );
    document.paragraph("Residual images", text);
    writeln!(out, "{}", document.text())?;
    if is_listed && cyclic + others > 0 {
        let width = catalogue.t0().len().max("signature".len());
        let row = |signature: &str, group: &str, cubic: &str| {
            format!("    {signature:>width$}  {group:5}  {cubic}\n")
        };
        out.write_all(row("signature", "group", "cubic").as_bytes())?;
        let cubic = |cubic: &ListedCubic| {
            row(
                &cubic.signature.to_string(),
                &cubic.group.to_string(),
                &cubic.polynomial.to_string(),
            )
        };
        cubics.stream(&answer.control, cubic, |row| Ok(out.write_all(row.as_bytes())?))?;
        writeln!(out)?;
    }
    Ok(())
}

/// Returns the primes that it mentions.
fn describe_quartics<'a>(
    document: &mut Document,
    list: &'a QuarticList,
    all: bool,
) -> Vec<&'a Prime> {
    let mut groups: Vec<String> =
        list.quartics.iter().map(|quartic| quartic.group.to_string()).collect();
    groups.sort();
    let counts = groups
        .chunk_by(|one, other| one == other)
        .rev()
        .map(|same| format!("{} with group {}", same.len(), same[0]));
    let counts = counts.collect::<Vec<_>>().join(", ");
    let is_listed = all || list.quartics.len() + list.products.len() <= SHORT_LIST;
    let text = format!(
        "Those of discriminant ${}$ that are unramified outside $S$ number {}{}{counts}. The list \
         also has {} of two quadratic fields. $T0 = {}$ tells them all apart. {}",
        list.discriminant,
        list.quartics.len(),
        if counts.is_empty() { "" } else { ": " },
        counted(list.products.len(), "product", "products"),
        primes(&list.t0),
        if is_listed {
            "A signature has 1 at the primes of $T0$ where the quartic has no root."
        } else {
            LEFT_OUT
        }
    );
    document.paragraph("Quartic fields", text);
    let row = |quartic: &ListedQuartic| {
        vec![
            quartic.signature.to_string(),
            quartic.group.to_string(),
            quartic.polynomial.to_string(),
        ]
    };
    let rows = list.quartics.iter().chain(&list.products).filter(|_| is_listed).map(row);
    document.table(["signature", "group", "quartic"].map(str::to_owned).to_vec(), rows);
    list.t0.iter().collect()
}
