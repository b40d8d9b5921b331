//! The assignments at the head of a script. `docs/referee.md` lists them.

use std::collections::BTreeMap;
use std::fmt::{Display, Write};

use bbgalois_analysis::nf::{
    Coefficient, CoefficientField, Element, Isomorphism, Lambda, NumberField, Prime,
};
use bbgalois_analysis::selmer::Assumption;
use bbgalois_analysis::{Branch, Frobenius, Graph, Residual, ResidualMod3};

use crate::Side;
use crate::script::Part;
use crate::syntax::{coefficient, field, ideal, lines, list, polynomial, string};

/// The data of one result, and the parts of the checker that read them.
pub(crate) struct Data {
    pub text: String,
    pub parts: Vec<Part>,
}

/// For each prime, what each side said there.
pub(crate) struct Values {
    sides: usize,
    rows: BTreeMap<Prime, [Option<String>; 2]>,
    /// Whether the second side has a field of its own, whose generator is written c.
    pub has_second_field: bool,
}

impl Values {
    pub fn new(sides: usize) -> Self {
        Values { sides, rows: BTreeMap::new(), has_second_field: false }
    }

    /// Records a value of the second side as it was given, by mapping it `back` if it was mapped to E.
    pub fn put_second(
        &mut self,
        prime: &Prime,
        value: &Frobenius<Coefficient>,
        back: Option<&Isomorphism>,
    ) {
        self.put(prime, 1, &value.map(|x| back.map_or_else(|| x.clone(), |back| back.apply(x))));
    }

    pub fn put(&mut self, prime: &Prime, side: usize, value: &Frobenius<Coefficient>) {
        let variable = if side == 1 && self.has_second_field { 'c' } else { 'b' };
        let mut entries =
            vec![coefficient(&value.trace, variable), coefficient(&value.determinant, variable)];
        if value.precision().is_some() {
            let digits = |n: Option<u32>| n.map_or("oo".to_owned(), |n| n.to_string());
            entries.extend([value.trace_precision, value.determinant_precision].map(digits));
        }
        self.rows.entry(prime.clone()).or_default()[side] = Some(list(entries));
    }
}

impl Data {
    /// Starts with what every result has. `part` checks results of this `kind`.
    pub fn new(kind: &str, part: Part, k: &NumberField, s: &[Prime], sides: &[&Side]) -> Self {
        let parts = vec![Part::Fields, Part::Values, part, Part::Verify];
        let mut data = Data { text: String::new(), parts };
        data.set("kind", string(kind));
        data.set("names", list(sides.iter().map(|side| string(&side.name))));
        data.line(&field('K', 'a', k.polynomial(), |f| format!("bnfinit({f}, 1)")));
        data.comment("Any ideals; one may also be [p, element].");
        data.set("S", list(s.iter().map(ideal)));
        data.comment("The equation of each side that is a curve.");
        data.set("curves", list(sides.iter().map(|side| list(&side.curve))));
        data
    }

    fn line(&mut self, line: &str) {
        let _ = writeln!(self.text, "{line}");
    }

    /// Never takes a user's text.
    pub fn comment(&mut self, comment: &'static str) {
        self.line(&format!("\\\\ {comment}"));
    }

    pub fn set(&mut self, name: &str, value: impl Display) {
        self.line(&format!("{name} = {value};"));
    }

    /// The field of the values, and its prime above `ell` if one serves.
    pub fn ring(&mut self, e: &CoefficientField, ell: u32, lambda: Option<&Lambda>) {
        self.comment("The values lie in E, and lambda is its prime above ell.");
        self.set("ell", ell);
        self.line(&field('E', 'b', e.polynomial(), |f| format!("nfinit([{f}, [ell]])")));
        let generators = lambda.map(Lambda::generators).unwrap_or_default();
        match &generators[..] {
            [] | [_] => self.set("lambda", "ell"),
            both => self.set("lambda", list(both.iter().map(|x| coefficient(x, 'b')))),
        }
    }

    /// The second side's field if it has its own, and the image in E of its generator.
    pub fn second(&mut self, second: Option<(&CoefficientField, Option<&Isomorphism>)>) {
        let Some((e, isomorphism)) = second else { return self.set("second", "[]") };
        self.comment("The second side's values are in c, a root of this polynomial. c maps to this element of E.");
        let image = isomorphism.map_or("0".to_owned(), |map| coefficient(map.image(), 'b'));
        self.set("second", list([polynomial(e.polynomial(), 'c'), image]));
    }

    pub fn values(&mut self, values: &Values) {
        self.comment("A label, its prime, and each side's [trace, determinant], with their precisions if any.");
        let row = |(prime, said): (&Prime, &[Option<String>; 2])| {
            let said = said[..values.sides]
                .iter()
                .map(|value| value.as_deref().unwrap_or("[]").to_owned());
            list([string(&prime.label()), ideal(prime)].into_iter().chain(said))
        };
        self.set("values", lines(values.rows.iter().map(row)));
    }

    pub fn steps<'a>(&mut self, steps: impl IntoIterator<Item = (String, &'a [Prime])>) {
        let step = |(name, primes): (String, &[Prime])| {
            list([string(&name), list(primes.iter().map(|prime| string(&prime.label())))])
        };
        self.comment("The primes of each step.");
        self.set("steps", lines(steps.into_iter().map(step)));
    }

    /// The image modulo a prime above 2.
    pub fn image_at_2(&mut self, residual: &Residual, assumes: &[Assumption]) {
        self.parts.push(Part::ImageAt2);
        self.image(residual.image, residual.cubic.as_ref());
        self.route(residual.norm_bound, assumes);
    }

    /// The image modulo a prime above 3.
    pub fn image_at_3(&mut self, residual: &ResidualMod3, assumes: &[Assumption]) {
        self.parts.push(Part::ImageAt3);
        self.image(residual.image, residual.quartic.as_ref());
        self.route(residual.norm_bound, assumes);
    }

    fn image(&mut self, image: impl Display, polynomial: Option<impl Display>) {
        self.comment(
            "To be checked: the image modulo lambda, and the field of its projective image.",
        );
        self.set("image", string(&image.to_string()));
        self.set("polynomial", polynomial.map_or("0".to_owned(), |f| f.to_string()));
    }

    /// How the other images are ruled out.
    fn route(&mut self, norm_bound: Option<u64>, assumes: &[Assumption]) {
        match norm_bound {
            Some(bound) => {
                self.parts.push(Part::Bound);
                self.set("route", string("bound"));
                self.set("bound", bound);
            }
            None if assumes.contains(&Assumption::Reducible) => {
                self.set("route", string("assumption"))
            }
            None => self.set("route", string("fields")),
        }
    }

    /// The discriminants of the two characters modulo a prime above 3, if they are known.
    pub fn summands(&mut self, characters: Option<&[Element; 2]>) {
        self.parts.extend(characters.map(|_| [Part::Graph, Part::GraphAt3]).into_iter().flatten());
        self.set("summands", list(characters.into_iter().flatten()));
    }

    pub fn graph(&mut self, graph: Option<&Graph>) {
        let Some(graph) = graph else { return self.set("graph", "[]") };
        self.parts.push(Part::Graph);
        self.comment("To be checked: the graph's [depth, stem, whether that is all], and each branch's vertex and field.");
        self.set("graph", list([graph.depth, graph.stem, graph.is_exact().into()]));
        let leaf = |Branch { vertex, discriminant, cubic, .. }: &Branch| match cubic {
            Some(cubic) => format!("[{vertex}, {cubic}]"),
            None => format!("[{vertex}, x^2 - ({discriminant})]"),
        };
        self.set("leaves", list(graph.branches.iter().map(leaf)));
    }
}
