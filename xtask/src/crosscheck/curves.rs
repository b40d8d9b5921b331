//! The analysis of a curve, against its division polynomials and its explicit isogenies.

use bbgalois::{Curve, Options};
use bbgalois_arith::Rng;
use bbgalois_referee::analysis::{Analysis, Graph, analyze};

use super::Finding;
use super::cases::{Case, Size};
use super::pari::{call, list, prime};
use crate::tools::Outcome;

const SIZE_AT_2: Size = Size { rank: 9, logarithm: 36.0 };
/// The auxiliary fields are larger at 3, and there are more cases.
const SIZE_AT_3: Size = Size { rank: 6, logarithm: 14.0 };
/// Traces are also compared above these primes, which reach each way of counting points.
const PROBES: [u32; 7] = [2, 3, 5, 7, 11, 101, 100_003];
const PROBE_BITS: u64 = 21;
/// No finite graph of a curve drawn here has more vertices.
const VERTICES: usize = 1000;

pub fn judge(seed: u64, max_degree: usize, ell: u32, mut options: Options) -> Finding {
    let mut rng = Rng::new(seed);
    let degree = 1 + rng.below(max_degree);
    let case =
        Case::with_curve(&mut rng, degree, ell, if ell == 2 { SIZE_AT_2 } else { SIZE_AT_3 });
    options.ell = ell;
    Finding::of(degree, case.job(), |finding| {
        let (mut curve, _) = case.curve.clone().ok_or("there is no curve")?;
        let analysis = analyze(&mut curve, &options)?;
        let graph = analysis.graph.as_ref().ok_or("the graph is undetermined")?;
        let (image, residual) = image(&analysis).ok_or("the image is undetermined")?;
        finding.kind = match graph.width() {
            0 => image.clone(),
            _ if !graph.is_exact() => format!("{image}, infinite graph"),
            width => format!("{image}, width {width}"),
        };
        let (coefficients, s) = (list(curve.coefficients()), list(analysis.s.iter().map(prime)));
        call(&[
            format!("start({})", case.polynomial),
            format!(
                "start_curve({coefficients}, {ell}, {s}, {})",
                traces(&curve, &analysis, &options)?
            ),
            format!("check_curve_at_{ell}(\"{image}\", {residual}, {})", tree(graph)),
        ])
    })
}

/// The name of the image, and its polynomials as arguments.
fn image(analysis: &Analysis) -> Option<(String, String)> {
    fn or_zero(polynomial: Option<impl ToString>) -> String {
        polynomial.map_or("0".to_owned(), |f| f.to_string())
    }
    if let Some(residual) = &analysis.residual {
        return Some((residual.image.to_string(), or_zero(residual.cubic.as_ref())));
    }
    let residual = analysis.residual_mod_3.as_ref()?;
    let [quartic, octic] = [&residual.quartic, &residual.octic].map(|f| or_zero(f.as_ref()));
    let characters = list(residual.characters.iter().flatten());
    Some((residual.image.to_string(), format!("{quartic}, {octic}, {characters}")))
}

fn traces(curve: &Curve, analysis: &Analysis, options: &Options) -> Outcome<String> {
    let read = analysis
        .values
        .iter()
        .map(|value| format!("[{}, {}]", prime(&value.prime), value.frobenius.trace));
    let mut traces: Vec<String> = read.collect();
    for p in PROBES {
        for probe in analysis.field.primes_above(p)? {
            if probe.norm().bits() <= PROBE_BITS && !analysis.s.contains(&probe) {
                traces.push(format!(
                    "[{}, {}]",
                    prime(&probe),
                    curve.trace(&probe, &options.control)?
                ));
            }
        }
    }
    Ok(list(traces))
}

/// The width, the number of vertices and the polynomials of the leaves, as arguments.
fn tree(graph: &Graph) -> String {
    let Some(tree) = graph.tree(VERTICES).filter(|_| graph.is_exact()) else {
        return "-1, 0, []".to_owned();
    };
    let leaves = match graph.ell {
        2 => list(tree.vertices.iter().flatten().map(|d| format!("x^2 - ({d})"))),
        _ => list(tree.cubics.iter().flatten()),
    };
    format!("{}, {}, {leaves}", graph.width(), graph.vertex_count())
}
