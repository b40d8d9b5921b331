//! The assignments at the end of a script. `docs/referee.md` lists them.

use std::collections::BTreeMap;
use std::fmt::{Display, Write};

use bbgalois_analysis::nf::{
    Coefficient, CoefficientField, Element, Isomorphism, Lambda, NumberField, Prime,
};
use bbgalois_analysis::selmer::Assumption;
use bbgalois_analysis::{Branch, Frobenius, Graph, Image, ImageMod3, Residual, ResidualMod3};

use crate::part::Part;
use crate::side::Side;
use crate::syntax::{coefficient, coefficient_prime, ideal, lines, list, polynomial, string};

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
        let mut data = Data { text: String::new(), parts: vec![part] };
        data.set("kind", string(kind));
        data.set("names", list(sides.iter().map(|side| string(&side.name))));
        data.comment("The polynomial of the field, and the primes at which the sides may ramify.");
        data.set("K", polynomial(k.polynomial(), 'a'));
        data.set("S", list(s.iter().map(ideal)));
        data.comment("The equation of each side that is a curve.");
        data.set("curves", list(sides.iter().map(|side| list(&side.curve))));
        data
    }

    /// Never takes a user's text.
    pub fn comment(&mut self, comment: &'static str) {
        let _ = writeln!(self.text, "\\\\ {comment}");
    }

    pub fn set(&mut self, name: &str, value: impl Display) {
        let _ = writeln!(self.text, "{name} = {value};");
    }

    pub fn coefficients(&mut self, e: &CoefficientField) {
        self.comment("The polynomial of the field of the values.");
        self.set("E", polynomial(e.polynomial(), 'b'));
    }

    /// The field of the second side's values, where that has a polynomial of its own.
    pub fn second_coefficients(&mut self, e: &CoefficientField) {
        self.comment("The same for the second side.");
        self.set("E2", polynomial(e.polynomial(), 'c'));
    }

    pub fn lambda(&mut self, lambda: &Lambda) {
        self.set("ell", lambda.ell());
        self.set("lambda", coefficient_prime(&lambda.generators()));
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
        self.image(Part::ImageAt2, residual.image, residual.cubic.as_ref());
        if residual.image == Image::Reducible {
            self.route(residual.norm_bound, assumes);
        }
    }

    /// The image modulo a prime above 3.
    pub fn image_at_3(&mut self, residual: &ResidualMod3, assumes: &[Assumption]) {
        self.image(Part::ImageAt3, residual.image, residual.quartic.as_ref());
        if residual.image == ImageMod3::Reducible {
            self.route(residual.norm_bound, assumes);
        }
    }

    fn image(&mut self, part: Part, image: impl Display, polynomial: Option<impl Display>) {
        self.parts.extend([Part::Points, Part::Claims, part]);
        self.comment("To be proved: the image modulo lambda.");
        self.set("image", string(&image.to_string()));
        if let Some(polynomial) = polynomial {
            self.set("polynomial", polynomial);
        }
    }

    /// How the irreducible images are ruled out.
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

    /// The discriminants of the two characters modulo a prime above 3.
    pub fn summands(&mut self, characters: &[Element; 2]) {
        self.parts.push(Part::GraphAt3);
        self.set("summands", list(characters));
    }

    pub fn graph(&mut self, graph: &Graph) {
        self.parts.push(Part::Graph);
        self.comment("To be proved: the graph's [depth, stem, whether that is all], and each branch's vertex and field.");
        self.set("graph", list([graph.depth, graph.stem, graph.is_exact().into()]));
        let leaf = |Branch { vertex, discriminant, cubic, .. }: &Branch| match cubic {
            Some(cubic) => format!("[{vertex}, {cubic}]"),
            None => format!("[{vertex}, x^2 - ({discriminant})]"),
        };
        if graph.is_exact() {
            self.set("leaves", list(graph.branches.iter().map(leaf)));
        }
    }
}
