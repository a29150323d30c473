//! A progress bar on standard error, and a standard output that keeps clear of it.

use std::io::{self, Write};
use std::sync::atomic::{AtomicUsize, Ordering};
use std::sync::mpsc::{self, RecvTimeoutError};
use std::sync::{Mutex, MutexGuard, PoisonError};
use std::thread;
use std::time::Duration;

/// A run that is over by then never shows the bar.
const DELAY: Duration = Duration::from_millis(200);
const TICK: Duration = Duration::from_millis(100);

const WIDTH: usize = 24;
const ERASE_LINE: &str = "\r\x1b[K";

pub(super) struct Progress {
    total: usize,
    done: AtomicUsize,
    /// Whoever writes to the terminal holds the lock.
    is_drawn: Mutex<bool>,
}

impl Progress {
    /// Shows the bar while `work` goes through `total` pages, and leaves nothing of it behind.
    pub fn show<T>(total: usize, work: impl FnOnce(&Self) -> T) -> T {
        let progress = &Self { total, done: AtomicUsize::new(0), is_drawn: Mutex::new(false) };
        thread::scope(|scope| {
            let (_running, end) = mpsc::channel::<()>();
            // With a thread of its own, the bar also appears while one slow page holds all up.
            _ = thread::Builder::new().spawn_scoped(scope, move || {
                let mut wait = DELAY;
                while end.recv_timeout(wait) == Err(RecvTimeoutError::Timeout) {
                    progress.draw();
                    wait = TICK;
                }
                drop(progress.erase());
            });
            work(progress)
        })
    }

    pub fn advance(&self) {
        self.done.fetch_add(1, Ordering::Relaxed);
    }

    /// The bar stays away for as long as the result is kept.
    pub fn erase(&self) -> MutexGuard<'_, bool> {
        let mut is_drawn = self.lock();
        if std::mem::take(&mut *is_drawn) {
            _ = io::stderr().write_all(ERASE_LINE.as_bytes());
        }
        is_drawn
    }

    fn lock(&self) -> MutexGuard<'_, bool> {
        self.is_drawn.lock().unwrap_or_else(PoisonError::into_inner)
    }

    fn draw(&self) {
        let mut is_drawn = self.lock();
        let (done, total) = (self.done.load(Ordering::Relaxed), self.total);
        let bar = "=".repeat(WIDTH * done / total.max(1));
        // Wrapping is off meanwhile, since only the last line of a wrapped bar could be erased.
        let line = format!("{ERASE_LINE}\x1b[?7l[{bar:WIDTH$}] {done}/{total} pages\x1b[?7h");
        *is_drawn = io::stderr().write_all(line.as_bytes()).is_ok();
    }
}

/// Standard output. Beside a bar it passes on only whole lines, since the bar erases its own.
pub(super) struct Screen<'a> {
    progress: Option<&'a Progress>,
    unfinished_line: Vec<u8>,
}

impl<'a> Screen<'a> {
    pub fn new(progress: Option<&'a Progress>) -> Self {
        Self { progress, unfinished_line: Vec::new() }
    }
}

impl Write for Screen<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        let Some(progress) = self.progress else { return io::stdout().write(bytes) };
        let (lines, rest) = bytes.split_at(memchr::memrchr(b'\n', bytes).map_or(0, |at| at + 1));
        if !lines.is_empty() {
            let (_erased, mut out) = (progress.erase(), io::stdout().lock());
            out.write_all(&std::mem::take(&mut self.unfinished_line))?;
            out.write_all(lines)?;
            out.flush()?;
        }
        self.unfinished_line.extend_from_slice(rest);
        Ok(bytes.len())
    }

    fn flush(&mut self) -> io::Result<()> {
        io::stdout().flush()
    }
}
