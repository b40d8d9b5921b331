//! Minimal models and conductors, against PARI's.

use bbgalois_search::selmer::nf::{Control, Element, Int, NumberField};
use bbgalois_search::{MinimalModel, Model};

fn model(field: &NumberField, text: &str) -> Model {
    let coefficients = text.trim_matches(['[', ']']).split(',').map(|c| field.element(c).unwrap());
    let coefficients: Vec<Element> = coefficients.collect();
    Model::new(field, coefficients.try_into().unwrap()).unwrap()
}

#[test]
fn conductors_and_minimal_models_are_those_of_pari() {
    let (control, mut without_global_model) = (Control::default(), 0);
    let rows = include_str!("../../../fixtures/minimal-models.tsv").lines();
    for row in rows.filter(|row| !row.starts_with('#')) {
        let cells: Vec<&str> = row.split('\t').collect();
        let field = NumberField::parse(cells[0]).unwrap();
        let given = model(&field, cells[1]);
        let found = MinimalModel::new(&given, &[], &control).unwrap();
        assert_eq!(found.model.j(), given.j(), "{row}");
        assert!(found.model.coefficients().iter().all(|a| a.denominator().is_one()), "{row}");
        assert_eq!(found.conductor.norm(), cells[2].parse().ok(), "{row}");
        let excess: Int = found.not_minimal_at.iter().map(|prime| prime.norm().pow(12)).product();
        assert_eq!(
            (found.model.discriminant().norm().0.abs() / excess).to_string(),
            cells[3],
            "{row}"
        );
        assert_eq!(found.not_minimal_at.len(), usize::from(cells[4] == "0"), "{row}");
        if field.degree() == 1 {
            assert_eq!(found.model.to_string(), cells[4]);
        }
        without_global_model += found.not_minimal_at.len();
    }
    assert!(without_global_model >= 3);
}

#[test]
fn a_scaling_by_a_large_unit_is_undone() {
    let cases =
        [("x^2 - 94", "221064*a + 2143295"), ("x^3 - 2", "a - 1"), ("x^4 - 5*x^2 + 5", "a - 1")];
    for (polynomial, unit) in cases {
        let field = NumberField::parse(polynomial).unwrap();
        let small = model(&field, "[0, 0, 1, -1, 0]");
        let large = small.twist(&field.element(unit).unwrap().pow(14)).unwrap();
        assert_eq!(MinimalModel::new(&large, &[], &Control::default()).unwrap().model, small);
    }
}
