//! The reports for a person that the library does not write itself.

use bbgalois::document::{Document, counted, field_name, generators, name, primes, set};
use bbgalois::{CubicGroup, Plan, Prime, Reading, Report};

use crate::wire::purpose;
use crate::{Answer, Body, Finding, Sets};

impl Answer {
    /// The report, for a terminal.
    pub fn text(&self) -> String {
        let notes: String = self.notes.iter().map(|note| format!("Note. {note}\n")).collect();
        let gap = if notes.is_empty() { "" } else { "\n" };
        format!("{notes}{gap}{}", report(self))
    }

    /// The proof as LaTeX, for an analysis, a comparison or a plan.
    pub fn latex(&self) -> Option<String> {
        let notes: String = self.notes.iter().map(|note| format!("% {note}\n")).collect();
        Some(
            notes
                + &match &self.body {
                    Body::Analysis(analysis) => analysis.latex(),
                    Body::Comparison(comparison) => comparison.latex(),
                    Body::Plan(plan) => plan.latex(),
                    _ => return None,
                },
        )
    }

    /// The isogeny graph as SVG, if there is one.
    pub fn svg(&self, title: &str) -> Option<String> {
        let Body::Analysis(analysis) = &self.body else { return None };
        Some(bbgalois::svg(analysis.graph.as_ref()?, title))
    }

    /// The isogeny graph for Graphviz, if there is one.
    pub fn dot(&self, title: &str) -> Option<String> {
        let Body::Analysis(analysis) = &self.body else { return None };
        Some(bbgalois::dot(analysis.graph.as_ref()?, title))
    }

    /// A whole plan, as a table to be filled in.
    pub fn csv(&self) -> Option<String> {
        self.whole_plan().map(csv)
    }

    /// What to do with [`csv`](Self::csv) on the command line.
    pub fn instructions(&self) -> Option<String> {
        let notes: String = self.notes.iter().map(|note| format!("Note. {note}\n")).collect();
        self.whole_plan().map(|plan| notes + &instructions(plan))
    }

    fn whole_plan(&self) -> Option<&Plan> {
        match &self.body {
            Body::Plan(plan) if plan.needs.is_empty() => Some(plan),
            _ => None,
        }
    }
}

fn report(answer: &Answer) -> String {
    let (field, mut document) = (&answer.field, Document::about(&answer.field, &answer.s));
    let legend = |document: &mut Document, mut list: Vec<&Prime>| {
        list.sort();
        list.dedup();
        list.retain(|_| field.degree() > 1);
        document.prime_table(field, &[], list.into_iter().map(|prime| (prime, Vec::new())));
    };
    let mut claim = None;
    match &answer.body {
        Body::Analysis(analysis) => return analysis.text(),
        Body::Comparison(comparison) => return comparison.text(),
        Body::Plan(plan) => return plan.text(),
        Body::Primes(up_to) => {
            let list = up_to.map(|norm| {
                field.primes_below(norm + 1).map(|p| p.into_owned()).collect::<Vec<_>>()
            });
            return prime_list(answer, list.as_deref());
        }
        Body::Sets(sets) => {
            write_sets(&mut document, sets);
            let t0 = sets.cubics.iter().flat_map(|list| &list.t0);
            let special =
                sets.special.iter().flat_map(|(_, all)| all).map(|special| &special.prime);
            legend(&mut document, t0.chain(&sets.t2).chain(special).collect());
        }
        Body::Livne(list) => {
            let text = format!(
                "It has {}: ${}$. Two representations unramified outside $S$ and reducible mod 2 that \
                 agree there have isomorphic semisimplifications.",
                counted(list.len(), "prime", "primes"),
                primes(list)
            );
            document.paragraph("Livné's set", text);
            legend(&mut document, list.iter().collect());
        }
        Body::Character(t1, finding) => {
            document
                .sentence(format_args!("The set $T1 = {}$ is linearly independent.", primes(t1)));
            legend(&mut document, t1.iter().collect());
            if let Some(finding) = finding {
                document.paragraph("Result", finding_in_words(finding));
                claim = Some("What was given is unramified outside $S$");
            }
        }
    }
    document.assumptions(claim, &answer.assumes);
    document.text()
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

fn write_sets(document: &mut Document, sets: &Sets) {
    let text = format!(
        "$T1 = {}$ determines them. The dual basis of $K(S,2)_u$ is ${}$.",
        primes(&sets.t1),
        set(&sets.basis)
    );
    document.paragraph("Characters", text);
    document.paragraph("Isogeny graphs", format!("$T2 = {}$ determines them.", primes(&sets.t2)));
    if let Some((basis, special)) = &sets.special {
        let list = primes(special.iter().map(|special| &special.prime));
        document.paragraph("Special T2", format!("For the basis ${}$ it is ${list}$.", set(basis)));
        let row = |special: &bbgalois::SpecialPrime| {
            vec![name(&special.prime), set(special.indices.iter().map(|i| &basis[i - 1]))]
        };
        let header = ["prime", "inert in K(√Δ) just for Δ in"].map(str::to_owned);
        document.table(header.to_vec(), special.iter().map(row));
    }
    if let Some(list) = &sets.cubics {
        let cyclic = list.cubics.iter().filter(|cubic| cubic.group == CubicGroup::C3).count();
        let text = format!(
            "$T0 = {}$ determines them. There are {cyclic} C3 and {} S3 fields unramified outside $S$. A \
             signature has 1 at the primes of $T0$ with an odd trace.",
            primes(&list.t0),
            list.cubics.len() - cyclic
        );
        document.paragraph("Residual images", text);
        let rows = list.cubics.iter().map(|cubic| {
            vec![cubic.signature.to_string(), cubic.group.to_string(), cubic.polynomial.to_string()]
        });
        document.table(["signature", "group", "cubic"].map(str::to_owned).to_vec(), rows);
    }
}

fn prime_list(answer: &Answer, list: Option<&[Prime]>) -> String {
    let mut document = Document::default();
    document.paragraph("Field", format!("{}.", field_name(&answer.field).trim_end_matches(',')));
    let s = Some(&answer.s[..]).filter(|s| !s.is_empty() || list.is_none());
    for (heading, list) in [("S", s), ("List", list)] {
        let Some(list) = list else { continue };
        document.paragraph(heading, format!("{}.", counted(list.len(), "prime", "primes")));
        let row = |prime: &Prime| {
            let (e, f) = (prime.ramification_index(), prime.residue_degree());
            vec![
                prime.label(),
                prime.norm().to_string(),
                e.to_string(),
                f.to_string(),
                generators(prime),
            ]
        };
        let header = ["label", "norm", "e", "f", "generators"].map(str::to_owned);
        document.table(header.to_vec(), list.iter().map(row));
    }
    document.text()
}

/// The primes of a plan, as a table whose last two columns are to be filled in.
fn csv(plan: &Plan) -> String {
    let row = |Reading { prime, frobenius, .. }: &Reading| {
        let steps = plan.steps.iter().filter(|step| step.primes.contains(prime));
        format!(
            "{prime},{},\"{}\",{},{},{},,\n",
            prime.norm(),
            generators(prime),
            steps.map(|step| purpose(step.purpose)).collect::<Vec<_>>().join(" "),
            frobenius.trace,
            frobenius.determinant
        )
    };
    let header =
        "prime,norm,generators,steps,expected_trace,expected_determinant,trace,determinant\n";
    plan.expected.iter().map(row).fold(header.to_owned(), |text, row| text + &row)
}

/// What to do with [`csv`].
fn instructions(plan: &Plan) -> String {
    let mut document = Document::about(&plan.field, &plan.s);
    document.sentence(format_args!(
        "Compute the other side at the {} listed. Put its traces in the column `trace`, and its \
         determinants too unless a weight gives them. Then run this command again with --table FILE.",
        counted(plan.expected.len(), "prime", "primes")
    ));
    document.assumptions(
        Some("The other side is unramified outside $S$ too; if not, use -S"),
        &plan.assumes,
    );
    document.text()
}
