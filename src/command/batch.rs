//! Checks the pages that the command was given.

use std::io;
use std::num::NonZeroUsize;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::process::ExitCode;
use std::sync::Arc;
use std::thread;

use bytes::Bytes;

use super::arguments::Arguments;
use super::output::{Output, complain, could_not_check};
use super::progress::Progress;
use super::section::{Format, Section};
use super::source::{Page, Source};
use super::{parallel, terminal};
use crate::cache::Cache;
use crate::check::{self, Extent, Input, Insertion};
use crate::options::{OptionError, Options, Settings};
use crate::remote::{Failure, Patience, Runtime, Service};
use crate::report::Report;
use crate::report::text::{Plain, counted};
use crate::silence::{Judge, Recording, Whereabouts};

/// No client waits for a file, so the limit is only there to stop an endless input.
const MAX_BODY_SIZE: usize = 1 << 30;

/// An `Err` is a failure to write the report.
pub(super) fn check(arguments: Arguments) -> io::Result<ExitCode> {
    let Arguments { paths, format, extent, jobs, settings } = arguments;
    let (options, judge) = match configure(&settings) {
        Ok(configured) => configured,
        Err(error) => {
            complain(&error.to_string());
            return Ok(could_not_check());
        }
    };
    let runtime = Arc::<Runtime>::default();
    let service = options.remote.address.as_ref().and_then(|_| {
        let cache = Cache::beside_budget(options.max_buffered_total);
        Service::new(&options.remote, Patience::Batch, Arc::clone(&runtime), cache)
    });
    let run = Run { options, judge, service, runtime, format, extent };
    let sources = Source::all(paths);
    // Standard input may be typed, or come from a program with a progress bar of its own.
    let reads_input = sources.iter().any(|source| matches!(source, Source::StandardInput));
    let code = if !reads_input && terminal::takes_escapes(&io::stderr()) {
        Progress::show(sources.len(), |progress| run.check_all(&sources, jobs, Some(progress)))
    } else {
        run.check_all(&sources, jobs, None)
    };
    if finish_recording(&run.judge) { code } else { Ok(could_not_check()) }
}

fn configure(settings: &Settings) -> Result<(Options, Judge), OptionError> {
    let mut defaults = Options::new(check::rule_ids);
    defaults.max_body_size = MAX_BODY_SIZE;
    let options = defaults.with(settings, &Options::environment())?;
    let judge = Judge::new(&options).with_baseline(Recording::Replaces)?;
    Ok((options, judge))
}

/// Writes the baseline if one is being recorded, and says whether all went well.
fn finish_recording(judge: &Judge) -> bool {
    let Some(baseline) = judge.baseline() else { return true };
    let Some(outcome) = baseline.finish() else { return true };
    let path = baseline.path().to_string_lossy();
    let news = |&count| format!("{} now lists {}.", Plain(&path), counted(count, "finding"));
    complain(&outcome.as_ref().map_or_else(String::clone, news));
    outcome.is_ok()
}

struct Run {
    options: Options,
    judge: Judge,
    service: Option<Service>,
    runtime: Arc<Runtime>,
    format: Format,
    extent: Extent,
}

impl Run {
    fn check_all(
        &self,
        sources: &[Source],
        jobs: Option<NonZeroUsize>,
        progress: Option<&Progress>,
    ) -> io::Result<ExitCode> {
        // Counting the cores reads several files, which one page should not wait for.
        let cores = || (sources.len() > 1).then(thread::available_parallelism)?.ok();
        let threads = jobs.or_else(cores).map_or(1, NonZeroUsize::get);
        let mut output = Output::start(self.format, progress)?;
        let check = |source: &Source, bytes: &mut Vec<u8>| {
            let section = self.check_one(source, bytes);
            progress.inspect(|progress| progress.advance());
            section
        };
        parallel::map_in_order(sources, threads, check, |section| output.print(section))?;
        output.finish()
    }

    fn check_one(&self, source: &Source, bytes: &mut Vec<u8>) -> Section {
        let read = source.read(bytes, self.options.max_body_size, &self.runtime);
        let Page { input, charset } = match read {
            Ok(page) => page,
            Err(error) => return Section::unchecked(self.format, source, "io", &error.to_string()),
        };
        let input = Input { extent: self.extent, insertion: Insertion::Nothing, ..input };
        let path = self.options.ignore.has_paths().then(|| source.path_for_globs());
        let route = self.judge.baseline().map(|baseline| source.name_in_baseline(baseline.path()));
        let (path, route) = (&path.unwrap_or_default(), &route.unwrap_or_default());
        let section = catch_unwind(AssertUnwindSafe(|| {
            match self.report(input, charset.as_deref(), Whereabouts { path, route }) {
                Ok(report) => Section::checked(self.format, source, report),
                Err(failure) => Section::unchecked(self.format, source, "io", &failure.to_string()),
            }
        }));
        section.unwrap_or_else(|_| {
            let why = "internal error in html-validator; please report it";
            Section::unchecked(self.format, source, "internal", why)
        })
    }

    /// `charset` is the label in the page's `Content-Type`, if it had one.
    fn report(
        &self,
        input: Input<'_>,
        charset: Option<&str>,
        page: Whereabouts<'_>,
    ) -> Result<Report, Failure> {
        let built_in = || self.judge.check(input, page);
        let Some(service) = &self.service else { return Ok(built_in().report) };
        let input = self.judge.input(input);
        let answer = service.ask(&Bytes::copy_from_slice(input.bytes), input, charset).wait();
        let judge = |report: &mut Report| self.judge.judge(report, input, page);
        service.settle(answer, built_in, judge).map(|checked| checked.report)
    }
}
