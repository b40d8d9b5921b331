//! Independent tasks, shared among the threads of the current rayon pool.
//!
//! Where there are no threads, as in a browser, that pool is the calling thread alone.

use std::cell::Cell;
use std::ops::Range;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::time::Duration;

use web_time::Instant;

/// A thread that waits for others spins this long before it sleeps. A thread that is woken often
/// lands on the core of the one that woke it, and is of no use there for some milliseconds.
pub const SPIN_TIME: Duration = Duration::from_millis(1);

thread_local! {
    static IS_WITHIN_TASK: Cell<bool> = const { Cell::new(false) };
}

/// Puts back the earlier value of [`IS_WITHIN_TASK`], also after a panic.
struct Within(bool);

impl Drop for Within {
    fn drop(&mut self) {
        IS_WITHIN_TASK.set(self.0);
    }
}

/// Whether this thread waits within a [`try_map`], and has taken up other work meanwhile.
pub fn is_within_task() -> bool {
    IS_WITHIN_TASK.get()
}

/// Locks a mutex, even if a thread has panicked with it. A panic ends only its own job.
pub fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

/// The results of `work` on the `tasks` in order, or the error of the first task that fails. The
/// calling thread takes part, and each thread takes the next task when it is free.
pub fn try_map<T: Send, U: Send, E: Send>(
    tasks: impl IntoIterator<Item = T>,
    work: impl Fn(T) -> Result<U, E> + Sync,
) -> Result<Vec<U>, E> {
    type Slot<T, R> = Mutex<(Option<T>, Option<R>)>;
    let slots: Vec<Slot<T, Result<U, E>>> =
        tasks.into_iter().map(|task| Mutex::new((Some(task), None))).collect();
    share(slots.len(), &|index: usize| {
        let mut slot = lock(&slots[index]);
        slot.1 = slot.0.take().map(&work);
        matches!(slot.1, Some(Ok(_)))
    });
    // Tasks are taken in order, so any that was skipped comes after one that failed.
    let result = |slot: Slot<T, _>| slot.into_inner().unwrap_or_else(PoisonError::into_inner).1;
    slots.into_iter().filter_map(result).collect()
}

/// As [`try_map`], for tasks so short that a thread takes `size` of the `indices` at a time.
pub fn try_map_shares<U: Send, E: Send>(
    indices: Range<usize>,
    size: usize,
    work: impl Fn(usize) -> Result<U, E> + Sync,
) -> Result<Vec<U>, E> {
    let one_share = |first: usize| (first..indices.end.min(first + size)).map(&work).collect();
    let shares: Vec<Vec<U>> = try_map::<_, _, E>(indices.clone().step_by(size), one_share)?;
    Ok(shares.into_iter().flatten().collect())
}

/// Calls `succeeds` on 0, 1, … up to `count`, or until it fails.
fn share(count: usize, succeeds: &(dyn Fn(usize) -> bool + Sync)) {
    let (next, busy) = (AtomicUsize::new(0), AtomicUsize::new(0));
    let take_part = || {
        busy.fetch_add(1, Ordering::Relaxed);
        let indices = std::iter::repeat_with(|| next.fetch_add(1, Ordering::Relaxed));
        if !indices.take_while(|&index| index < count).all(succeeds) {
            next.store(count, Ordering::Relaxed);
        }
        busy.fetch_sub(1, Ordering::Relaxed);
    };
    if count < 2 {
        return take_part();
    }
    let _within = Within(IS_WITHIN_TASK.replace(true));
    rayon::in_place_scope(|scope| {
        (1..count.min(rayon::current_num_threads())).for_each(|_| scope.spawn(|_| take_part()));
        take_part();
        let start = Instant::now();
        while busy.load(Ordering::Relaxed) > 0 && start.elapsed() < SPIN_TIME {
            if rayon::yield_now() != Some(rayon::Yield::Executed) {
                std::thread::yield_now();
            }
        }
    });
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn results_keep_their_order_and_the_first_error_wins() {
        for threads in [1, 2, 5] {
            let pool = rayon::ThreadPoolBuilder::new().num_threads(threads).build().unwrap();
            let sum = |n: u32| try_map(0..n, Ok::<u32, u32>).map(|all| all.iter().sum::<u32>());
            let sums = pool.install(|| try_map(0..60, sum)).unwrap();
            assert!(sums.into_iter().eq((0..60).map(|n| (0..n).sum::<u32>())));
            let slow_to_fail = |n: u32| match n {
                40 => sum(5000).and(Err(n)),
                41.. => Err(n),
                _ => Ok(n),
            };
            assert_eq!(pool.install(|| try_map(0..200, slow_to_fail)), Err(40));
        }
    }
}
