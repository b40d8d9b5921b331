//! Finding the fingerprints that fit a black box, without looking at each.

use bbgalois_nf::Prime;

use super::fingerprint::{Digest, Fingerprint};
use crate::Error;

/// A form's fingerprint, and its position among the forms.
type Entry = (Fingerprint, usize);

/// The fingerprints of forms over one field, in lexicographic order. Those that begin alike are
/// neighbours, so the list is a trie, which one binary search descends by one prime.
pub(super) struct Index(Vec<Entry>);

/// The digest of the black box that is being looked up, where it has one.
type Ask<'a> = dyn FnMut(&Prime) -> Result<Option<Digest>, Error> + 'a;

impl Index {
    pub fn new(mut entries: Vec<Entry>) -> Self {
        entries.sort();
        Index(entries)
    }

    /// The forms that agree with `ask` wherever both have a digest, those with the longest
    /// fingerprints first.
    pub fn fitting(&self, ask: &mut Ask) -> Result<Vec<usize>, Error> {
        let mut found = Vec::new();
        descend(&self.0, 0, ask, &mut found)?;
        found.sort_by_key(|(fingerprint, form)| (std::cmp::Reverse(fingerprint.len()), *form));
        Ok(found.into_iter().map(|(_, form)| *form).collect())
    }
}

/// Searches entries that share their first `depth` items, which all fit.
fn descend<'a>(
    entries: &'a [Entry],
    depth: usize,
    ask: &mut Ask,
    found: &mut Vec<&'a Entry>,
) -> Result<(), Error> {
    let (ended, mut rest) = split(entries, |fingerprint| fingerprint.len() == depth);
    found.extend(ended);
    // Holes and bad primes make the forms go on at different primes.
    while let Some((first, _)) = rest.first() {
        let (prime, digest) = &first[depth];
        let (at_prime, later) = split(rest, |other| other[depth].0 == *prime);
        let fitting;
        (fitting, rest) = match ask(prime)? {
            Some(wanted) => {
                let (_, from_wanted) = split(at_prime, |other| other[depth].1 < wanted);
                (split(from_wanted, |other| other[depth].1 == wanted).0, later)
            }
            // Every digest fits, so take them one at a time.
            None => rest.split_at(split(at_prime, |other| other[depth].1 == *digest).0.len()),
        };
        descend(fitting, depth + 1, ask, found)?;
    }
    Ok(())
}

/// The entries at the start that pass a test, and the others.
fn split(entries: &[Entry], test: impl Fn(&Fingerprint) -> bool) -> (&[Entry], &[Entry]) {
    entries.split_at(entries.partition_point(|(fingerprint, _)| test(fingerprint)))
}

#[cfg(test)]
mod tests {
    use bbgalois_arith::Rng;
    use bbgalois_nf::NumberField;

    use super::*;

    /// Digests below `values` at the first primes, of which about one in `holes` is missing.
    fn random(rng: &mut Rng, primes: &[Prime], values: usize, holes: usize) -> Fingerprint {
        let item = |prime: &Prime| {
            (rng.below(holes) > 0).then(|| (prime.clone(), rng.below(values) as Digest))
        };
        primes.iter().filter_map(item).collect()
    }

    fn at(fingerprint: &Fingerprint, prime: &Prime) -> Option<Digest> {
        fingerprint.iter().find(|(other, _)| other == prime).map(|(_, digest)| *digest)
    }

    #[test]
    fn it_finds_what_trying_every_pair_finds() {
        let primes: Vec<Prime> = NumberField::rationals().primes().take(8).collect();
        let mut rng = Rng::new(1);
        let forms: Vec<Fingerprint> =
            (0..300).map(|i| random(&mut rng, &primes[..i % 9], 3, 3)).collect();
        let index = Index::new(forms.iter().cloned().zip(0..).collect());
        for _ in 0..300 {
            let curve = random(&mut rng, &primes, 3, 4);
            let fits = |form: &usize| {
                forms[*form].iter().all(|(prime, x)| at(&curve, prime).is_none_or(|y| *x == y))
            };
            let mut found = index.fitting(&mut |prime| Ok(at(&curve, prime))).unwrap();
            found.sort();
            assert_eq!(found, (0..forms.len()).filter(fits).collect::<Vec<_>>());
        }
    }

    #[test]
    fn a_search_takes_far_fewer_steps_than_there_are_forms() {
        let primes: Vec<Prime> = NumberField::rationals().primes().take(25).collect();
        let mut rng = Rng::new(2);
        let forms: Vec<Fingerprint> =
            (0..10_000).map(|_| random(&mut rng, &primes, 9, 10)).collect();
        let index = Index::new(forms.iter().cloned().zip(0..).collect());
        let mut steps = 0;
        for (form, curve) in forms.iter().enumerate().take(100) {
            let mut ask = |prime: &Prime| {
                steps += 1;
                Ok(at(curve, prime))
            };
            assert_eq!(index.fitting(&mut ask).unwrap(), [form]);
        }
        assert!(steps / 100 < forms.len() / 20, "{steps}");
    }
}
