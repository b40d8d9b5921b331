//! The two collections that several crates need: a sorted set, and a cache of recent items.

use std::collections::VecDeque;
use std::sync::Mutex;

use crate::parallel::lock;

/// The items in increasing order, without repeats. This is the form in which S is kept.
pub fn sorted_set<T: Ord>(items: impl IntoIterator<Item = T>) -> Vec<T> {
    let mut set: Vec<T> = items.into_iter().collect();
    set.sort();
    set.dedup();
    set
}

/// A cache for any number of threads, which forgets the items that were used least recently.
///
/// Keys are compared one by one, so it suits some hundreds of costly items.
#[derive(Debug)]
pub struct Recent<K, V> {
    capacity: usize,
    weight: fn(&V) -> usize,
    /// The most recently used first.
    items: Mutex<VecDeque<(K, V)>>,
}

impl<K: PartialEq, V: Clone> Recent<K, V> {
    /// A cache of at most `capacity` items.
    pub fn new(capacity: usize) -> Self {
        Self::weighted(capacity, |_| 1)
    }

    /// A cache whose items have a total `weight` of at most `capacity`.
    pub fn weighted(capacity: usize, weight: fn(&V) -> usize) -> Self {
        Recent { capacity, weight, items: Mutex::default() }
    }

    /// The item with this key, from `build` if it is not there. No lock is held meanwhile: two
    /// threads may build the same item, and then both get the one that was finished first.
    ///
    /// # Errors
    ///
    /// Those of `build`. A failure is not remembered.
    pub fn get_or_build<E>(&self, key: K, build: impl FnOnce(&K) -> Result<V, E>) -> Result<V, E> {
        if let Some(known) = Self::promote(&mut lock(&self.items), &key) {
            return Ok(known);
        }
        let built: V = build(&key)?;
        let mut items = lock(&self.items);
        if let Some(known) = Self::promote(&mut items, &key) {
            return Ok(known);
        }
        items.push_front((key, built.clone()));
        let mut total: usize = 0;
        let fits = |(_, item): &&(K, V)| {
            total = total.saturating_add((self.weight)(item));
            total <= self.capacity
        };
        let kept: usize = items.iter().take_while(fits).count();
        items.truncate(kept);
        Ok(built)
    }

    /// Moves the item with this key to the front, and returns it.
    fn promote(items: &mut VecDeque<(K, V)>, key: &K) -> Option<V> {
        let found: (K, V) = items.remove(items.iter().position(|(known, _)| known == key)?)?;
        let item: V = found.1.clone();
        items.push_front(found);
        Some(item)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_item_used_least_recently_goes_first() {
        let cache = Recent::weighted(10, |&weight: &usize| weight);
        let get =
            |key: char, fresh: usize| cache.get_or_build(key, |_| Ok::<_, ()>(fresh)).unwrap();
        assert_eq!([get('a', 4), get('b', 4), get('a', 0), get('c', 4)], [4; 4]);
        assert_eq!([get('a', 0), get('c', 0), get('b', 0)], [4, 4, 0]);
        assert_eq!(cache.get_or_build('d', |_| Err("no")), Err("no"));
        assert_eq!(get('d', 1), 1);
    }
}
