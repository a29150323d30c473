//! The command: files, folders and standard input, in text and JSON.

mod arguments;
mod output;
mod parallel;
mod source;
mod whereabouts;

use std::io::{self, ErrorKind};
use std::num::NonZeroUsize;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::process::ExitCode;
use std::sync::Arc;
use std::thread;

use arguments::Arguments;
use bytes::Bytes;
use output::{Format, Output, Section, complain, could_not_check};
use source::Source;

use crate::cache::Cache;
use crate::check::{self, Extent, Input, Insertion};
use crate::options::{OptionError, Options, Settings};
use crate::remote::{Failure, Patience, Runtime, Service};
use crate::report::Report;
use crate::report::text::{Plain, counted};
use crate::silence::{Judge, Recording, Whereabouts};

/// No client waits for a file, so the limit is only there to stop an endless input.
const MAX_BODY_SIZE: usize = 1 << 30;

/// Runs the command on the arguments of this process.
pub fn run() -> ExitCode {
    let Arguments { paths, format, extent, jobs, settings } = Arguments::parse();
    let (options, judge) = match configure(&settings) {
        Ok(configured) => configured,
        Err(error) => {
            complain(&error.to_string());
            return could_not_check();
        }
    };
    let runtime = Arc::<Runtime>::default();
    let service = options.remote.address.as_ref().and_then(|_| {
        let cache = Cache::beside_budget(options.max_buffered_total);
        Service::new(&options.remote, Patience::Batch, Arc::clone(&runtime), cache)
    });
    let run = Run { options, judge, service, format, extent };
    let code = run.check_all(&Source::all(paths), jobs).unwrap_or_else(|error| {
        // A reader such as `head` closes the pipe on purpose.
        if error.kind() != ErrorKind::BrokenPipe {
            complain(&format!("cannot write the report: {error}"));
        }
        could_not_check()
    });
    if finish_recording(&run.judge) { code } else { could_not_check() }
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
    format: Format,
    extent: Extent,
}

impl Run {
    fn check_all(&self, sources: &[Source], jobs: Option<NonZeroUsize>) -> io::Result<ExitCode> {
        // Counting the cores reads several files, which one page should not wait for.
        let cores = || (sources.len() > 1).then(thread::available_parallelism)?.ok();
        let threads = jobs.or_else(cores).map_or(1, NonZeroUsize::get);
        let mut output = Output::start(self.format)?;
        let check = |source: &Source, bytes: &mut Vec<u8>| self.check_one(source, bytes);
        parallel::map_in_order(sources, threads, check, |section| output.print(section))?;
        output.finish()
    }

    fn check_one(&self, source: &Source, bytes: &mut Vec<u8>) -> Section {
        if let Err(error) = source.read(bytes, self.options.max_body_size) {
            return Section::unchecked(self.format, source, "io", &error.to_string());
        }
        let (syntax, extent) = (source.syntax(), self.extent);
        let input = Input { syntax, extent, insertion: Insertion::Nothing, ..Input::file(bytes) };
        let path = self.options.ignore.has_paths().then(|| source.path_for_globs());
        let route = self.judge.baseline().map(|baseline| source.name_in_baseline(baseline.path()));
        let (path, route) = (&path.unwrap_or_default(), &route.unwrap_or_default());
        let section = catch_unwind(AssertUnwindSafe(|| {
            match self.report(input, None, Whereabouts { path, route }) {
                Ok(report) => {
                    let is_valid = report.is_valid();
                    Section::checked(self.format, source, report, is_valid)
                }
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
