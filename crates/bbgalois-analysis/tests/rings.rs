//! Whole analyses at 3 and over other rings than Z₂, against PARI and against known congruences.

use std::collections::BTreeMap;

use bbgalois_analysis::nf::{
    Coefficient, CoefficientField, Control, Cubic, Int, NumberField, Prime,
};
use bbgalois_analysis::*;

/// The value at a prime, from its norm.
type Formula = Box<dyn Fn(&Int) -> Frobenius<Coefficient>>;

/// A table, or else a formula.
struct Values {
    field: NumberField,
    s: Vec<Prime>,
    e: CoefficientField,
    table: BTreeMap<Prime, Frobenius<Coefficient>>,
    formula: Option<Formula>,
}

impl BlackBox for Values {
    fn field(&self) -> &NumberField {
        &self.field
    }

    fn ramified_primes(&self) -> &[Prime] {
        &self.s
    }

    fn coefficients(&self) -> CoefficientField {
        self.e.clone()
    }

    fn frobenius(
        &mut self,
        prime: &Prime,
        control: &Control,
    ) -> Result<Option<Frobenius>, SourceError> {
        integer_value(self, prime, control)
    }

    fn value(
        &mut self,
        prime: &Prime,
        _: &Control,
    ) -> Result<Option<Frobenius<Coefficient>>, SourceError> {
        Ok(self
            .table
            .get(prime)
            .cloned()
            .or_else(|| self.formula.as_ref().map(|f| f(prime.norm()))))
    }

    fn known_primes(&self) -> Option<Vec<Prime>> {
        self.formula.is_none().then(|| self.table.keys().cloned().collect())
    }
}

impl Values {
    fn new(field: &str, s: &[&str], e: &str) -> Self {
        let (field, control) = (NumberField::parse(field).unwrap(), Control::default());
        let (s, e) =
            (field.prime_set(s, &control).unwrap(), CoefficientField::parse(e, &control).unwrap());
        Values { field, s, e, table: BTreeMap::new(), formula: None }
    }

    /// From `prime:trace` or `prime:trace:determinant`, with semicolons between.
    fn with_table(mut self, text: &str) -> Self {
        for cells in text.split(';').map(|entry| entry.split(':').collect::<Vec<_>>()) {
            let (prime, trace) =
                (self.field.prime(cells[0]).unwrap(), self.e.element(cells[1]).unwrap());
            let value = match cells.get(2) {
                Some(determinant) => {
                    Frobenius::algebraic(trace, self.e.element(determinant).unwrap())
                }
                None => Frobenius::of_weight(trace, &prime, 2),
            };
            self.table.insert(prime, value);
        }
        self
    }

    fn at(&mut self, prime: &str) -> &mut Frobenius<Coefficient> {
        self.table.get_mut(&self.field.prime(prime).unwrap()).unwrap()
    }

    fn analyze(&mut self, ell: u32, lambda: Option<&str>) -> Result<Analysis, Error> {
        let mut options = Options::default();
        options.ell = ell;
        options.lambda = lambda.map(|text| self.e.lambda(text, ell, &options.control).unwrap());
        analyze(self, &options)
    }
}

fn rows(fixture: &str) -> impl Iterator<Item = Vec<&str>> {
    fixture.lines().filter(|line| !line.starts_with('#')).map(|line| line.split('\t').collect())
}

const NEWFORMS: &str = include_str!("../../../fixtures/eisenstein-depths.tsv");

fn newform(row: &[&str], ell: u32) -> Values {
    Values::new("x", &[row[0], &ell.to_string()], row[2]).with_table(row[4])
}

fn of_level(level: &str, ell: u32) -> Values {
    newform(&rows(NEWFORMS).find(|row| row[0] == level).unwrap(), ell)
}

#[test]
fn the_width_of_a_newform_is_the_depth_to_which_its_polynomials_have_roots() {
    for row in rows(NEWFORMS) {
        for cells in row[3].split(';').map(|place| place.split(':').collect::<Vec<_>>()) {
            let ell = cells[0].parse().unwrap();
            let analysis = newform(&row, ell).analyze(ell, Some(cells[1])).unwrap();
            let graph = analysis.graph.unwrap();
            assert_eq!(
                (graph.is_exact(), &*graph.width().to_string()),
                (true, cells[2]),
                "{:?}",
                &row[..4]
            );
            assert!(analysis.queried.is_empty() && !analysis.values.is_empty());
        }
    }
}

#[test]
fn the_leaves_at_3_are_those_of_explicit_isogenies() {
    for row in rows(include_str!("../../../fixtures/three-isogenies.tsv")) {
        let mut curve =
            Values::new(row[0], &row[1].split(';').collect::<Vec<_>>(), "x").with_table(row[4]);
        let (graph, field) = (curve.analyze(3, None).unwrap().graph.unwrap(), &curve.field);
        let probes: Vec<Prime> = field.primes().skip(300).take(40).collect();
        let shape = |cubic: &Cubic| -> Vec<Option<usize>> {
            probes.iter().map(|p| cubic.root_count(p)).collect()
        };
        let theirs = |text: &str| {
            let coefficients: Vec<_> = text.split(',').map(|c| field.element(c).unwrap()).collect();
            shape(&Cubic::new(field, coefficients.try_into().unwrap()).unwrap())
        };
        let tree = graph.tree(100).unwrap();
        let mut sides: [Vec<_>; 2] = [
            tree.cubics.iter().flatten().map(shape).collect(),
            row[3].split(';').map(theirs).collect(),
        ];
        sides.iter_mut().for_each(|side| side.sort());
        assert_eq!(sides[0], sides[1], "{:?}", &row[..3]);
        assert_eq!(
            [graph.vertex_count().to_string(), tree.vertices.len().to_string()],
            [row[2]; 2]
        );
    }
}

/// Q(i) has no cube root of unity, so its cubic symbols have no natural sign.
#[test]
fn a_path_becomes_a_tree_over_the_field_of_its_characters() {
    let (mut form, mut restricted) = (of_level("12", 3), Values::new("x^2 + 1", &["6"], "x"));
    restricted.e = form.e.clone();
    for (p, value @ Frobenius { trace, determinant, .. }) in &form.table {
        let squared = Frobenius::algebraic(
            trace * trace - determinant - determinant,
            determinant * determinant,
        );
        for prime in restricted.field.primes_above(p.norm().clone()).unwrap() {
            let value = if prime.norm() == p.norm() { value } else { &squared };
            restricted.table.insert(prime, value.clone());
        }
    }
    let [path, tree] =
        [&mut form, &mut restricted].map(|side| side.analyze(3, None).unwrap().graph.unwrap());
    assert_eq!([(path.depth, path.stem), (tree.depth, tree.stem)], [(0, 2), (1, 0)]);

    // The two ends stay leaves, with the same cubic.
    let (end, k) = (path.branches[0].cubic.as_ref().unwrap(), &restricted.field);
    let end =
        Cubic::new(k, end.coefficients().each_ref().map(|c| k.element(&c.to_string()).unwrap()))
            .unwrap();
    let is_end = |cubic: &Cubic| {
        k.primes().skip(100).take(40).all(|p| cubic.root_count(&p) == end.root_count(&p))
    };
    assert_eq!(
        tree.branches.iter().flat_map(|branch| &branch.cubic).filter(|cubic| is_end(cubic)).count(),
        2
    );
}

#[test]
fn sums_of_characters_are_followed_to_the_limit() {
    // Class numbers 1, 3 and 2. Over Q the graph at 3 is a path for the powers 0 and 1, and else a tree.
    for (field, ell, powers) in [
        ("x", 3, [0, 1]),
        ("x", 3, [1, 3]),
        ("x^2 - x + 6", 3, [2, 5]),
        ("x^2 + x + 1", 3, [1, 2]),
        ("x^2 + 5", 2, [1, 2]),
    ] {
        let e = if ell == 2 { "b^4 + 1" } else { "b^2 + b + 1" };
        let mut sum = Values::new(field, &[&ell.to_string(), "17", "7"], e);
        // A character of order 8 modulo 17, or of order 3 modulo 7, where 3 is a primitive root.
        let (zeta, modulus) = (sum.e.generator(), if ell == 2 { 17 } else { 7 });
        sum.formula = Some(Box::new(move |norm| {
            let log = (0..).find(|&k| 3u64.pow(k) % modulus == norm.mod_u64(modulus)).unwrap();
            let [first, second] = powers.map(|k| Coefficient::from(norm.pow(k)));
            let first = first * zeta.pow(log);
            Frobenius::algebraic(&first + &second, first * second)
        }));
        let mut options = Options::default();
        (options.ell, options.assume_reducible) = (ell, true);
        let analysis = analyze(&mut sum, &options).unwrap();
        let (graph, twist) =
            (analysis.graph.unwrap(), analysis.determinant.unwrap().finite_twist.unwrap());
        assert_eq!((graph.extent, graph.width()), (Extent::WidthLimit, 32), "{field}");
        assert_eq!(
            (twist.power, twist.order),
            (powers[0] + powers[1], if ell == 2 { 8 } else { 3 })
        );
    }
}

/// Ramanujan's τ at the primes below 200, from q·∏(1 − q^n)^24.
fn tau(precision: Option<u32>) -> Values {
    let mut series = [0i64; 200].map(Int::from);
    series[1] = Int::ONE;
    for n in (1..200).flat_map(|n| [n; 24]) {
        (n..200).rev().for_each(|i| series[i] = &series[i] - &series[i - n]);
    }
    let mut delta = Values::new("x", &["3"], "x");
    for (p, trace) in series.iter().enumerate() {
        if let Ok(prime) = delta.field.prime(&p.to_string()) {
            let value = Frobenius::of_weight(trace.clone(), &prime, 12);
            delta.table.insert(prime, value.with_precision(precision, None));
        }
    }
    delta
}

#[test]
fn tau_is_eisenstein_modulo_the_sixth_power_of_3() {
    let analysis = tau(Some(7)).analyze(3, None).unwrap();
    let graph = analysis.graph.unwrap();
    assert_eq!((graph.extent, graph.depth, graph.stem), (Extent::Exact, 0, 6));
    assert_eq!(analysis.determinant.unwrap().form.unwrap().power, 11);
    assert_eq!(analysis.queried.len(), analysis.values.len());

    let short = tau(Some(6)).analyze(3, None).unwrap();
    assert_eq!((short.is_determined(), short.graph.unwrap().extent), (false, Extent::Precision(7)));

    // 193 splits in Q(√−3), and 197 is inert.
    for (prime, error) in [("193", 729), ("197", 243)] {
        let mut wrong = tau(None);
        wrong.at(prime).trace = &wrong.at(prime).trace + Coefficient::from(error);
        assert_eq!(suspect(wrong.analyze(3, None)), prime);
    }
}

fn suspect(result: Result<Analysis, Error>) -> String {
    match result {
        Err(Error::Contradiction { primes, .. }) => primes[0].norm().to_string(),
        other => panic!("{other:?}"),
    }
}

#[test]
fn every_determinant_is_checked_against_its_closed_form() {
    for (level, ell, order) in [("16", 2, 4), ("13", 3, 6), ("7", 3, 3)] {
        let determinant = of_level(level, ell).analyze(ell, None).unwrap().determinant.unwrap();
        assert_eq!(
            (determinant.finite_twist.unwrap().order, determinant.form.is_none()),
            (order, true)
        );
        // Another root of unity that is 1 mod λ, and an error too small for any congruence to show.
        for factor in [if ell == 2 { "b" } else { "b^2" }, "1 + 6^40"] {
            let mut wrong = of_level(level, ell);
            wrong.at("211").determinant =
                &wrong.at("211").determinant.clone() * wrong.e.element(factor).unwrap();
            assert_eq!(suspect(wrong.analyze(ell, None)), "211");
        }
    }
}

#[test]
fn values_outside_a_ring_that_serves_are_refused() {
    let result = Values::new("x", &["2"], "b^2 - b - 1").analyze(2, None);
    assert!(
        matches!(result, Err(Error::NoLambda { residue_degrees, .. }) if residue_degrees == [2])
    );

    // b is in the second prime above 2, and a unit at the first.
    let mut form = of_level("51", 2);
    form.at("5").trace = form.e.element("1/b").unwrap();
    assert!(matches!(form.analyze(2, Some("(2, b)")), Err(Error::NotIntegral { .. })));
    *form.at("5") = Frobenius::algebraic(1, form.e.generator());
    assert!(matches!(form.analyze(2, Some("(2, b)")), Err(Error::NotUnit { .. })));

    let five = form.field.prime("5").unwrap();
    assert!(form.frobenius(&five, &Control::default()).is_err());
    form.at("5").trace = of_level("29", 2).e.generator();
    assert!(matches!(form.analyze(2, None), Err(Error::Field(_))));
}
