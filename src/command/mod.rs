//! The command: files, folders and standard input, in text and JSON.

mod arguments;
mod output;
mod parallel;
mod source;

use std::io::{self, ErrorKind};
use std::num::NonZeroUsize;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::process::ExitCode;
use std::thread;

use arguments::Arguments;
use output::{Format, Output, Section, complain, could_not_check};
use source::Source;

use crate::check::{self, Extent, Input, Insertion};
use crate::options::Options;

/// No client waits for a file, so the limit is only there to stop an endless input.
const MAX_BODY_SIZE: usize = 1 << 30;

/// Runs the command on the arguments of this process.
pub fn run() -> ExitCode {
    let Arguments { paths, format, extent, jobs, settings } = Arguments::parse();
    let mut defaults = Options::new(check::rule_ids);
    defaults.max_body_size = MAX_BODY_SIZE;
    let options = match defaults.with(&settings, &Options::environment()) {
        Ok(options) => options,
        Err(error) => {
            complain(&error.to_string());
            return could_not_check();
        }
    };
    Run { options, format, extent }.check_all(&Source::all(paths), jobs).unwrap_or_else(|error| {
        // A reader such as `head` closes the pipe on purpose.
        if error.kind() != ErrorKind::BrokenPipe {
            complain(&format!("cannot write the report: {error}"));
        }
        could_not_check()
    })
}

struct Run {
    options: Options,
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
        let (syntax, extent, doctype) = (source.syntax(), self.extent, self.options.doctype);
        let input =
            Input { syntax, extent, doctype, insertion: Insertion::Nothing, ..Input::file(bytes) };
        let section = catch_unwind(AssertUnwindSafe(|| {
            let mut report = check::check_input(input).report;
            let is_valid = self.options.judge(&mut report);
            Section::checked(self.format, source, report, is_valid)
        }));
        section.unwrap_or_else(|_| {
            let why = "internal error in html-validator; please report it";
            Section::unchecked(self.format, source, "internal", why)
        })
    }
}
