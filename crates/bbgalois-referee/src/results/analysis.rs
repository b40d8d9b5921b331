//! The image and the graph that an analysis claims, as data for the checker.

use bbgalois_analysis::Analysis;
use bbgalois_analysis::nf::Prime;

use crate::data::{Data, Values};
use crate::part::Part;
use crate::side::Side;

/// The image and the graph, unless the image is not known.
pub(crate) fn data(result: &Analysis, side: &Side) -> Option<Data> {
    let mut data = Data::new("analysis", Part::Analysis, &result.field, &result.s, &[side]);
    data.coefficients(result.lambda.field());
    data.lambda(&result.lambda);
    let mut values = Values::new(1);
    result.values.iter().for_each(|value| values.put(&value.prime, 0, &value.frobenius));
    data.values(&values);

    let mod_3 = result.residual_mod_3.as_ref();
    let characters = mod_3.and_then(|residual| residual.characters.as_ref());
    // Every reducible representation has an edge, so less than this claims nothing.
    let graph = result.graph.as_ref().filter(|graph| graph.width() > u32::from(!graph.is_exact()));
    let steps: [(&str, Option<&Vec<Prime>>); 4] = [
        ("determinant", result.determinant.as_ref().map(|determinant| &determinant.primes)),
        ("residual", mod_3.map(|r| &r.primes).or(result.residual.as_ref().map(|r| &r.primes))),
        ("twist", characters.and(mod_3).map(|residual| &residual.twist_primes)),
        ("graph", graph.and(result.t2.as_ref())),
    ];
    data.steps(
        steps.into_iter().filter_map(|(name, primes)| Some((name.to_owned(), &primes?[..]))),
    );
    match mod_3 {
        Some(residual) => data.image_at_3(residual, &result.assumes),
        None => data.image_at_2(result.residual.as_ref()?, &result.assumes),
    }
    if let Some(characters) = characters {
        data.summands(characters);
    }
    if let Some(graph) = graph {
        data.graph(graph);
    }
    Some(data)
}
