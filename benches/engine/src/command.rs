//! The command as a whole process.

use std::path::Path;
use std::process::{Command, Stdio};

use crate::pages::Page;
use crate::{Result, quantile, seconds};

/// Checks the pages by today's rules, and writes JSON.
pub fn on_pages<'p>(binary: &Path, pages: impl Iterator<Item = &'p Page>, jobs: usize) -> Command {
    let mut command = Command::new(binary);
    command.args(["--doctype", "html5", "--format", "json", "--jobs", &jobs.to_string()]);
    command.args(pages.map(|page| &page.path));
    command
}

/// The seconds of one run, whose output is thrown away.
pub fn time(command: &mut Command) -> Result<f64> {
    seconds(|| match command.stdout(Stdio::null()).status()?.code() {
        Some(0 | 1) => Ok(()),
        code => Err(format!("{} exited with {code:?}", command.get_program().display()).into()),
    })
}

/// The median seconds of each command. They take turns, so that noise meets them alike.
pub fn medians(mut commands: [Command; 2], rounds: usize) -> Result<[f64; 2]> {
    let mut times = [Vec::new(), Vec::new()];
    for _ in 0..rounds {
        for (command, times) in commands.iter_mut().zip(&mut times) {
            times.push(time(command)?);
        }
    }
    Ok(times.map(|mut times| quantile(&mut times, 0.5)))
}
