//! Work on several threads, with results in a stable order.

use std::collections::BTreeMap;
use std::io;
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::mpsc;
use std::thread;

/// Calls `work` for each item, with scratch memory that belongs to the thread, and hands the
/// results to `consume` in the order of the items. It stops when `consume` fails.
pub(super) fn map_in_order<T: Sync, S: Default, R: Send>(
    items: &[T],
    threads: usize,
    work: impl Fn(&T, &mut S) -> R + Sync,
    mut consume: impl FnMut(R) -> io::Result<()>,
) -> io::Result<()> {
    let threads = threads.min(items.len());
    if threads <= 1 {
        let mut scratch = S::default();
        return items.iter().try_for_each(|item| consume(work(item, &mut scratch)));
    }
    let (next_item, work) = (&AtomicUsize::new(0), &work);
    thread::scope(|scope| {
        // The channel is bounded, so that a slow reader of our output slows the work down.
        let (sender, results) = mpsc::sync_channel(4 * threads);
        for _ in 0..threads {
            let sender = sender.clone();
            thread::Builder::new().spawn_scoped(scope, move || {
                let mut scratch = S::default();
                loop {
                    let index = next_item.fetch_add(1, Ordering::Relaxed);
                    let Some(item) = items.get(index) else { break };
                    if sender.send((index, work(item, &mut scratch))).is_err() {
                        break;
                    }
                }
            })?;
        }
        drop(sender);

        let (mut early, mut due) = (BTreeMap::new(), 0);
        for (index, result) in results {
            early.insert(index, result);
            while let Some(result) = early.remove(&due) {
                consume(result)?;
                due += 1;
            }
        }
        Ok(())
    })
}
