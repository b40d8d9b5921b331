//! Spoiling the data of a referee's script. No spoiled script may verify what is not proved.

use bbgalois::{BlackBox, Options, Prime};
use bbgalois_arith::Rng;
use bbgalois_referee::Script;

use super::Finding;
use super::block::{Block, Node};
use super::edits;
use super::forgeries::{self, Statement};
use super::pari::{Verdict, script, script_with_output};
use crate::tools::Outcome;

/// bbgalois uses this lemma only to save time, and the checker always. So with the lemma the checker
/// can do without a prime that bbgalois needs.
const WITHOUT_LEMMA_2_6: &str = "(not_scalar_points(rho) = []);\n";

/// A way to spoil the last result of a script that needs some knowledge of its case.
pub enum Mutation {
    /// Takes primes out of the steps with these names.
    Drop { primes: Vec<Prime>, steps: Vec<String> },
    /// Adds to the last side's trace at a prime.
    Change { prime: Prime, by: u32 },
    /// Gives two sides the same values everywhere.
    Equalise,
    /// Puts this prime in S.
    Enlarge(Prime),
    /// Makes [false claims](forgeries::of), and then tries to have one verified by further edits.
    Forge { changed_by_twist: Vec<Prime>, is_sharp: bool },
}

impl Mutation {
    /// Adds a prime that raises the rank of K(S,2)_u, so that the determinant is no longer proved.
    /// It has no value in the script's `text`, or else that alone would make the script fail.
    pub fn enlarge(source: &dyn BlackBox, text: &str, options: &Options) -> Outcome<Self> {
        let (field, s) = (source.field(), source.ramified_primes());
        let rank = options.discriminants(field, s)?.rank();
        let has_value = |prime: &Prime| text.contains(&Node::string(prime).to_string());
        for prime in field.primes().filter(|prime| !s.contains(prime) && !has_value(prime)) {
            let larger = [s, std::slice::from_ref(&prime)].concat();
            if options.discriminants(field, &larger)?.rank() > rank {
                return Ok(Mutation::Enlarge(prime));
            }
        }
        Err("the primes came to an end".into())
    }
}

fn labels(primes: &[Prime]) -> Vec<Node> {
    primes.iter().map(Node::string).collect()
}

/// The script must pass as it is. It must fail if any entry is malformed, and under each mutation.
pub fn judge(
    whole: &Script,
    mutations: &[Mutation],
    rng: &mut Rng,
    finding: &mut Finding,
) -> Outcome<Verdict> {
    let text = whole.to_string();
    script(&text)?.and_then(|| {
        let blocks = Block::read_all(&text)?;
        let (first, last) = blocks.first().zip(blocks.last()).ok_or("the script is empty")?;
        let mut spoiler = Spoiler { rng, finding, is_slow: false };
        spoiler.malform(first)?;
        if last != first {
            spoiler.malform(last)?;
        }
        mutations.iter().try_for_each(|mutation| spoiler.mutate(last, mutation))?;
        Ok(if spoiler.is_slow { Verdict::Slow } else { Verdict::Agrees })
    })
}

/// Runs spoiled scripts and counts them. An error says which one did not end as it should.
struct Spoiler<'a> {
    rng: &'a mut Rng,
    finding: &'a mut Finding,
    is_slow: bool,
}

impl Spoiler<'_> {
    fn run(&mut self, block: &Block, amendment: &str) -> Outcome<(Verdict, Statement)> {
        let (verdict, printed) = script_with_output(&block.script(amendment)?)?;
        self.is_slow |= verdict == Verdict::Slow;
        Ok((verdict, Statement::new(&printed)))
    }

    /// A script with a bound has thousands of values, so only two of its copies are run.
    fn some_of(&mut self, copies: Vec<Block>, block: &Block) -> Vec<Block> {
        match block.get("bound") {
            Some(_) if !copies.is_empty() => [(); 2].map(|()| edits::any(self.rng, &copies)).into(),
            _ => copies,
        }
    }

    /// The script must fail. Returns its complaint, unless it was too slow, and what it stated.
    fn refuse(
        &mut self,
        spoiled: &Block,
        true_one: &Block,
        amendment: &str,
    ) -> Outcome<(Option<String>, Statement)> {
        match self.run(spoiled, amendment)? {
            (Verdict::Agrees, _) => {
                Err(format!("with {}, the script passes", spoiled.changes_from(true_one)).into())
            }
            (Verdict::Fault(complaint), statement) => Ok((Some(complaint), statement)),
            (Verdict::Slow, statement) => Ok((None, statement)),
        }
    }

    fn malform(&mut self, block: &Block) -> Outcome<()> {
        let copies = edits::malformed(block, self.rng);
        for spoiled in self.some_of(copies, block) {
            self.finding.spoiled.malformed += 1;
            if self.refuse(&spoiled, block, "")?.1.has_claim() {
                return Err(
                    format!("{} is not refused at once", spoiled.changes_from(block)).into()
                );
            }
        }
        Ok(())
    }

    /// A mutation must fail at a check, and not by a slip in the editing.
    fn mutate(&mut self, block: &Block, mutation: &Mutation) -> Outcome<()> {
        const TOO_FEW_PRIMES: [&str; 2] = ["the step", "the bound"];
        const OTHER_VALUES: [&str; 2] = ["the curve has", "the sides do not"];
        let mut spoiled = block.clone();
        let complaints = match mutation {
            Mutation::Forge { changed_by_twist, is_sharp } => {
                let all = forgeries::of(block, &labels(changed_by_twist), *is_sharp, self.rng);
                let chosen = self.some_of(all, block);
                return self.forge(&chosen, block);
            }
            Mutation::Drop { primes, steps } => {
                let steps: Vec<Node> = steps.iter().map(Node::string).collect();
                spoiled.drop_from_steps(&labels(primes), |step| steps.contains(step));
                TOO_FEW_PRIMES
            }
            Mutation::Enlarge(prime) => {
                let ideal = format!("[{}, {}]", prime.characteristic(), prime.generator());
                spoiled.entry("S").items_mut().push(Node::parse(&ideal));
                TOO_FEW_PRIMES
            }
            Mutation::Change { prime, by } => {
                for value in spoiled.rows(&[Node::string(prime)]).filter_map(|row| row.last_mut()) {
                    let trace = &mut value.items_mut()[0];
                    *trace = Node::Text(format!("{by} + {trace}"));
                }
                OTHER_VALUES
            }
            Mutation::Equalise => {
                for row in spoiled.entry("values").items_mut() {
                    row.items_mut()[2..].fill(Node::parse("[0, 1]"));
                }
                OTHER_VALUES
            }
        };
        self.finding.spoiled.weakened += 1;
        match self.refuse(&spoiled, block, WITHOUT_LEMMA_2_6)?.0 {
            Some(complaint) if !complaints.iter().any(|words| complaint.contains(words)) => {
                Err(format!("with {}, {complaint}", spoiled.changes_from(block)).into())
            }
            _ => Ok(()),
        }
    }

    /// Each forgery must state its claim and fail. One of them is then edited in every entry. An edit
    /// may turn it into some other statement, which may be true, but may not get the same one verified.
    fn forge(&mut self, forgeries: &[Block], true_one: &Block) -> Outcome<()> {
        let mut refused = Vec::new();
        for forgery in forgeries {
            self.finding.spoiled.false_claims += 1;
            let (_, statement) = self.refuse(forgery, true_one, "")?;
            if !statement.has_claim() && !self.is_slow {
                return Err(format!("{} is malformed", forgery.changes_from(true_one)).into());
            }
            refused.push((forgery, statement));
        }
        if refused.is_empty() || self.is_slow {
            return Ok(());
        }
        let (forgery, false_statement) = &refused[self.rng.below(refused.len())];
        let copies = edits::plausible(forgery, self.rng);
        for edited in self.some_of(copies, forgery) {
            self.finding.spoiled.disguised += 1;
            let (verdict, statement) = self.run(&edited, "")?;
            if verdict == Verdict::Agrees && statement.implies(false_statement) {
                let changes = edited.changes_from(true_one);
                return Err(format!("with {changes}, a false claim is verified").into());
            }
        }
        Ok(())
    }
}
