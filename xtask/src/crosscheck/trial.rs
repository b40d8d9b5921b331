//! One proof on trial: its script must pass, and fail under each mutation.

use bbgalois::{Options, Prime, Table};
use bbgalois_arith::Rng;
use bbgalois_referee::analysis::{
    Analysis, BlackBox, Comparison, Graph, ImageMod3, Plan, Purpose, Residual, ResidualMod3,
    Verdict as Answer, analyze, compare,
};
use bbgalois_referee::{Script, Side};

use super::Finding;
use super::mutations::{self, Mutation};
use super::pari::Verdict;
use super::values::Values;
use crate::tools::Outcome;

pub struct Trial<'a> {
    pub options: Options,
    pub rng: Rng,
    pub finding: &'a mut Finding,
}

/// The image, and for a reducible one what decides the kind of proof.
pub fn image(
    at_2: &Option<Residual>,
    at_3: &Option<ResidualMod3>,
    graph: Option<&Graph>,
) -> String {
    let (image, bound) = match (at_2, at_3) {
        (Some(residual), _) => (format!("at 2, {}", residual.image), residual.norm_bound),
        (_, Some(residual)) if residual.image == ImageMod3::Reducible => {
            let is_scalar = residual.discriminant.to_string() == "1";
            (
                format!("at 3, {}", if is_scalar { "scalar" } else { "reducible" }),
                residual.norm_bound,
            )
        }
        (_, Some(residual)) => (format!("at 3, {}", residual.image), None),
        _ => return "with no image".to_owned(),
    };
    match graph.map(|graph| (graph.depth, graph.stem)) {
        _ if bound.is_some() => image + " by the bound",
        None | Some((0, 0)) => image,
        Some((0, 1)) => image + ", an edge",
        Some((0, _)) => image + ", a path",
        Some((1, 0)) => image + ", a star",
        Some(_) => image + ", a wider tree",
    }
}

impl Trial<'_> {
    pub fn analysis(&mut self, source: &(impl BlackBox + Clone), side: &Side) -> Outcome<Verdict> {
        let claims = |result: &Analysis| {
            let image = image(&result.residual, &result.residual_mod_3, result.graph.as_ref());
            (image, result.determinant.is_some(), result.graph.as_ref().map(|graph| graph.extent))
        };
        let result = analyze(&mut source.clone(), &self.options)?;
        self.finding.kind = format!("Analysis {}", claims(&result).0);
        let (table, mut script) =
            (Values::like(source, self.options.ell, &result.values), Script::new());
        script.add_analysis(&result, side)?;
        let primes = match self.finding.kind.ends_with("by the bound") {
            // That route needs every prime, and any other would take too long to tell.
            true => table.at.keys().take(1).cloned().collect(),
            false => self.needed(&table, &[], |fewer, options| {
                Ok(claims(&analyze(fewer, options)?) != claims(&result))
            })?,
        };
        let steps = ["determinant", "residual", "twist", "graph"].map(str::to_owned).to_vec();
        self.judge(&script, &table, Mutation::Drop { primes, steps }, 1, false)
    }

    /// Tries a plan, with the `table` of its values.
    pub fn plan(
        &mut self,
        (source, side): (&(impl BlackBox + Clone), &Side),
        plan: &Plan,
        table: &Values,
    ) -> Outcome<Verdict> {
        let mut script = Script::new();
        script.add_plan(plan, side)?;
        let result = compare(&mut source.clone(), &mut table.table()?, &self.options)?;
        self.agreement("Plan", &script, &result, (source, table))
    }

    pub fn comparison(
        &mut self,
        (left, side): (&(impl BlackBox + Clone), &Side),
        right: &Values,
    ) -> Outcome<Verdict> {
        let result = compare(&mut left.clone(), &mut right.table()?, &self.options)?;
        let mut script = Script::new();
        script.add_comparison(&result, side, &Side::new("the table"))?;
        let task = if result.verdict == Answer::Isomorphic { "Isomorphism" } else { "Congruence" };
        match &result.verdict {
            Answer::Different(_) if result.steps.is_empty() => {
                self.finding.kind = "Difference".to_owned();
                mutations::judge(&script, &[Mutation::Equalise], &mut self.rng, self.finding)
            }
            _ => self.agreement(task, &script, &result, (left, right)),
        }
    }

    /// Tries the script of a comparison that came to `result`, or of its plan.
    fn agreement(
        &mut self,
        task: &str,
        script: &Script,
        result: &Comparison,
        (left, right): (&(impl BlackBox + Clone), &Values),
    ) -> Outcome<Verdict> {
        let graph = result.guide.as_ref().map(|guide| &guide.graph);
        let image = image(&result.residual, &result.residual_mod_3, graph);
        let mut table = right.clone();
        table.at.retain(|prime, _| result.steps.iter().any(|step| step.primes.contains(prime)));
        // Over auxiliary cubic fields the script accepts any choice of them, and bbgalois only its own.
        let chosen = if image.contains("scalar") { Purpose::Split } else { Purpose::Nonsplit };
        let chosen =
            result.steps.iter().find(|step| step.purpose == chosen && !image.contains("C8"));
        let level = |result: &Comparison| match &result.congruence {
            _ if result.verdict == Answer::Isomorphic => u32::MAX,
            congruence => congruence.as_ref().map_or(0, |congruence| congruence.exponent),
        };
        let primes =
            self.needed(&table, chosen.map_or(&[], |step| &step.primes), |fewer, options| {
                Ok(level(&compare(&mut left.clone(), fewer, options)?) < level(result))
            })?;
        let steps: Vec<String> = result.steps.iter().map(|step| step.purpose.to_string()).collect();
        let by_livne =
            if steps.iter().any(|step| step == "livne") { " by Livné's set" } else { "" };
        self.finding.kind = format!("{task} {image}{by_livne}");
        // A multiple of ℓ leaves the residues alone, so that only the check of equality can see it.
        let by = if result.verdict == Answer::Isomorphic { self.options.ell } else { 1 };
        let is_sharp = result.congruence.as_ref().is_some_and(|congruence| congruence.is_exact);
        self.judge(script, &table, Mutation::Drop { primes, steps }, by, is_sharp)
    }

    /// Takes primes from the table, from a random one on, until bbgalois finds that the claim
    /// `is_lost`. The last of them is then needed. It takes those to `spare` only as a last resort,
    /// and then all at once.
    fn needed(
        &mut self,
        table: &Values,
        spare: &[Prime],
        is_lost: impl Fn(&mut Table, &Options) -> Outcome<bool>,
    ) -> Outcome<Vec<Prime>> {
        let mut primes: Vec<Prime> =
            table.at.keys().filter(|&p| !spare.contains(p)).cloned().collect();
        let (start, mut fewer) = (self.rng.below(primes.len().max(1)), table.clone());
        primes.rotate_left(start);
        for (i, prime) in primes.iter().enumerate() {
            fewer.at.remove(prime);
            if is_lost(&mut fewer.table()?, &self.options)? {
                return Ok(primes[..=i].to_vec());
            }
        }
        Ok([&primes, spare].concat())
    }

    /// Tries the `drop`, a trace changed `by` so much, a larger S, and false claims.
    fn judge(
        &mut self,
        script: &Script,
        table: &Values,
        drop: Mutation,
        by: u32,
        is_sharp: bool,
    ) -> Outcome<Verdict> {
        let position = self.rng.below(table.at.len().max(1));
        let prime = table.at.keys().nth(position).ok_or("the proof has no prime")?.clone();
        let enlarge = Mutation::enlarge(&table.table()?, &script.to_string(), &self.options)?;
        let change = Mutation::Change { prime, by };
        let forge = Mutation::Forge { changed_by_twist: table.changed_by_twist(), is_sharp };
        mutations::judge(script, &[drop, change, enlarge, forge], &mut self.rng, self.finding)
    }
}
