//! Work on several threads, with results in a stable order.

use std::collections::BTreeMap;
use std::io;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::{Mutex, PoisonError};
use std::thread;

/// Calls `work` for each item, with scratch memory that belongs to the thread, and hands the
/// results to `consume` in the order of the items. It stops when `consume` fails.
///
/// The workers take turns to consume. A thread for that alone would take a core from one of them
/// after every item, and this way a slow reader of our output slows the work down.
pub(super) fn map_in_order<T: Sync, S: Default, R: Send>(
    items: &[T],
    threads: usize,
    work: impl Fn(&T, &mut S) -> R + Sync,
    consume: impl FnMut(R) -> io::Result<()> + Send,
) -> io::Result<()> {
    let next_item = AtomicUsize::new(0);
    let queue = Mutex::new(Queue { early: BTreeMap::new(), due: 0, consume, outcome: Ok(()) });
    let worker = || {
        let mut scratch = S::default();
        loop {
            let index = next_item.fetch_add(1, Ordering::Relaxed);
            let Some(item) = items.get(index) else { break };
            let result = work(item, &mut scratch);
            if !queue.lock().is_ok_and(|mut queue| queue.add(index, result)) {
                break;
            }
        }
    };
    thread::scope(|scope| {
        for _ in 1..threads.min(items.len()) {
            // Where the system refuses a thread, the others do its share.
            _ = thread::Builder::new().spawn_scoped(scope, worker);
        }
        worker();
    });
    queue.into_inner().unwrap_or_else(PoisonError::into_inner).outcome
}

struct Queue<R, C> {
    early: BTreeMap<usize, R>,
    due: usize,
    consume: C,
    outcome: io::Result<()>,
}

impl<R, C: FnMut(R) -> io::Result<()>> Queue<R, C> {
    /// Says whether more results are wanted.
    fn add(&mut self, index: usize, result: R) -> bool {
        self.early.insert(index, result);
        while self.outcome.is_ok()
            && let Some(result) = self.early.remove(&self.due)
        {
            self.outcome = (self.consume)(result);
            self.due += 1;
        }
        self.outcome.is_ok()
    }
}

#[cfg(test)]
mod tests {
    use std::sync::Barrier;

    use super::*;

    #[test]
    fn results_keep_their_order_when_the_first_is_ready_last() {
        let (items, mut seen): (Vec<_>, _) = ((0..50).collect(), Vec::new());
        let first_and_last = Barrier::new(2);
        let work = |&item: &usize, _: &mut ()| {
            if item == 0 || item == 49 {
                first_and_last.wait();
            }
            item
        };
        let consume = |item| {
            seen.push(item);
            Ok(())
        };
        map_in_order(&items, 3, work, consume).unwrap();
        assert_eq!(seen, items);
    }

    #[test]
    fn nothing_is_consumed_after_a_failure() {
        for threads in [1, 4] {
            let mut calls = 0;
            let consume = |_| {
                calls += 1;
                Err(io::ErrorKind::BrokenPipe.into())
            };
            let error = map_in_order(&[0; 100], threads, |_, _: &mut ()| (), consume).unwrap_err();
            assert_eq!((error.kind(), calls), (io::ErrorKind::BrokenPipe, 1));
        }
    }
}
