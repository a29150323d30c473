//! What outlives a response: the options, the memory budget, the logs and the dashboard.

mod budget;
mod dashboard;
mod journal;
mod ledger;
mod log;
mod log_file;
mod page_report;
mod queue;
mod record;
mod subject;

use std::sync::atomic::{AtomicU64, Ordering::Relaxed};
use std::sync::{Arc, Mutex, MutexGuard, OnceLock, PoisonError};
use std::time::Duration;

pub(crate) use budget::{Budget, Reservation};
pub use dashboard::{Dashboard, DashboardRequest, DashboardResponse, Resource};
use ledger::{Ledger, Memo};
pub use log::{LogLevel, LogLine};
use log_file::LogFile;
pub use page_report::{PageReport, PageStatus};
pub use queue::ReportQueue;
pub use record::Record;
pub(crate) use record::{Reason, Verdict};
pub(crate) use subject::bare_path;
pub use subject::{Routing, Subject};

use crate::cache::Cache;
use crate::check::{self, Checked, Input};
use crate::options::{Mode, OptionError, Options, Settings};
#[cfg(feature = "remote")]
use crate::remote::{Patience, Service};
use crate::silence::{Judge, Recording};

/// One configured validator, shared by every thread that serves its application.
#[derive(Debug)]
pub struct Site {
    pub(crate) options: Options,
    pub(crate) judge: Judge,
    pub(crate) engine: fn(Input<'_>) -> Checked,
    pub(crate) cache: Arc<Cache>,
    #[cfg(feature = "remote")]
    pub(crate) service: Option<Arc<Service>>,
    budget: Arc<Budget>,
    log_file: Option<Mutex<LogFile>>,
    memo: Memo,
    ledger: Mutex<Ledger>,
    dashboard: Option<Dashboard>,
    reports: OnceLock<Arc<ReportQueue>>,
    nanos_spent: AtomicU64,
}

impl Site {
    /// Reads the `config` file and the environment too.
    pub fn new(settings: Settings) -> Result<Arc<Self>, OptionError> {
        let options = Options::new(check::rule_ids).with(&settings, &Options::environment())?;
        let mut site = Self::with_engine(options, check::check_input);
        // A deployment that is switched off need not have the file.
        if !site.is_off() {
            site.judge = site.judge.with_baseline(Recording::Adds)?;
            site.dashboard = Dashboard::new(&site.options.dashboard)?;
        }
        Ok(Arc::new(site))
    }

    pub(crate) fn with_engine(options: Options, engine: fn(Input<'_>) -> Checked) -> Self {
        let budget = Budget::new(options.max_buffered_total);
        let log_file = options.log_file().map(|path| Mutex::new(LogFile::new(path)));
        let cache = Cache::beside_budget(options.max_buffered_total);
        #[cfg(feature = "remote")]
        let service =
            Service::new(&options.remote, Patience::Server, Arc::default(), Arc::clone(&cache))
                .map(Arc::new);
        Self {
            judge: Judge::new(&options),
            options,
            engine,
            cache,
            #[cfg(feature = "remote")]
            service,
            budget,
            log_file,
            memo: Memo::default(),
            ledger: Mutex::new(Ledger::new()),
            dashboard: None,
            reports: OnceLock::new(),
            nanos_spent: AtomicU64::new(0),
        }
    }

    /// Whether no response will ever be looked at.
    pub fn is_off(&self) -> bool {
        self.options.mode == Mode::Off
    }

    /// Releases the pages that wait for a remote validator, and joins its thread. Dropping the
    /// site does that too, but only once the last response has let go of it.
    pub fn stop(&self) {
        #[cfg(feature = "remote")]
        if let Some(service) = &self.service {
            service.stop();
        }
    }

    /// The bytes that responses hold at this moment.
    pub fn buffered(&self) -> usize {
        self.budget.used()
    }

    /// `None` unless the options ask for one.
    pub fn dashboard(&self) -> Option<&Dashboard> {
        self.dashboard.as_ref()
    }

    /// The queue for a callback. It gets the report of each page from the first call on.
    pub fn reports(&self) -> Arc<ReportQueue> {
        Arc::clone(self.reports.get_or_init(Arc::default))
    }

    /// Counts the time of a check.
    pub(crate) fn spend(&self, time: Duration) {
        self.nanos_spent.fetch_add(time.as_nanos() as u64, Relaxed);
    }

    fn time_spent(&self) -> Duration {
        Duration::from_nanos(self.nanos_spent.load(Relaxed))
    }

    pub(crate) fn reservation(&self) -> Reservation {
        Reservation::new(Arc::clone(&self.budget))
    }
}

/// What a panic may have left half done is a count, which is no reason to stop logging.
fn lock<T>(mutex: &Mutex<T>) -> MutexGuard<'_, T> {
    mutex.lock().unwrap_or_else(PoisonError::into_inner)
}

#[cfg(test)]
mod tests;
