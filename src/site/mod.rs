//! What outlives a response: the options, the memory budget and the log.

mod budget;
mod log;
mod record;
mod subject;

use std::sync::Arc;

pub(crate) use budget::{Budget, Reservation};
use log::LogFile;
pub use log::{LogLevel, LogLine};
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
    log_file: Option<LogFile>,
}

impl Site {
    /// Reads the `config` file and the environment too.
    pub fn new(settings: Settings) -> Result<Arc<Self>, OptionError> {
        let options = Options::new(check::rule_ids).with(&settings, &Options::environment())?;
        let mut site = Self::with_engine(options, check::check_input);
        // A deployment that is switched off need not have the file.
        if !site.is_off() {
            site.judge = site.judge.with_baseline(Recording::Adds)?;
        }
        Ok(Arc::new(site))
    }

    pub(crate) fn with_engine(options: Options, engine: fn(Input<'_>) -> Checked) -> Self {
        let budget = Budget::new(options.max_buffered_total);
        let log_file = options.log_file().map(LogFile::new);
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

    /// Writes the record to `logFile`, and returns the lines for the host's own log.
    pub fn log(&self, record: &Record) -> Vec<LogLine> {
        let trouble = self.log_file.as_ref().and_then(|file| file.append(record));
        let complaint = self.judge.baseline().and_then(|baseline| baseline.complaint());
        let complaint = complaint.map(|text| LogLine { level: LogLevel::Error, text });
        [log::for_host(record)].into_iter().chain(trouble).chain(complaint).collect()
    }

    pub(crate) fn reservation(&self) -> Reservation {
        Reservation::new(Arc::clone(&self.budget))
    }
}
