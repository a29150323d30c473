//! The command as a whole process.

use std::path::Path;
use std::process::{Command, Stdio};

use crate::pages::Page;
use crate::{Result, seconds};

/// Checks the pages by today's rules, and writes JSON.
pub fn on_pages<'p>(binary: &Path, pages: impl Iterator<Item = &'p Page>, jobs: usize) -> Command {
    let mut command = Command::new(binary);
    command.args(["--doctype", "html5", "--format", "json", "--jobs", &jobs.to_string()]);
    command.args(pages.map(|page| &page.path));
    command
}

/// The seconds until all these commands, started together, have ended. Output is thrown away.
pub fn time(commands: &mut [Command]) -> Result<f64> {
    seconds(|| {
        let started = commands.iter_mut().map(|command| command.stdout(Stdio::null()).spawn());
        for child in started.collect::<Vec<_>>() {
            let status = child?.wait()?;
            if !matches!(status.code(), Some(0 | 1)) {
                return Err(format!("the command ended with {status}").into());
            }
        }
        Ok(())
    })
}

/// The seconds of each set of commands in each round. They take turns, so noise meets them alike.
pub fn times<const N: usize>(mut sets: [Vec<Command>; N], rounds: usize) -> Result<[Vec<f64>; N]> {
    let mut times = [const { Vec::new() }; N];
    for _ in 0..rounds {
        for (commands, times) in sets.iter_mut().zip(&mut times) {
            times.push(time(commands)?);
        }
    }
    Ok(times)
}
