//! Runs the two checkers. What they say of CSS is left out.

use std::collections::HashMap;
use std::path::{Path, PathBuf};
use std::process::{Command, Output};

use percent_encoding::percent_decode_str;
use serde_json::Value;

use crate::Result;

#[derive(Clone, Default)]
pub struct Verdict {
    pub first_error: Option<String>,
    pub has_warning: bool,
}

/// Our verdicts on a folder.
pub struct Verdicts(HashMap<PathBuf, Verdict>);

impl Verdicts {
    pub fn of(&self, file: &Path) -> Verdict {
        self.0.get(file).cloned().unwrap_or_default()
    }
}

pub fn ours(binary: &Path, folder: &Path) -> Result<Verdicts> {
    let output =
        run(Command::new(binary).args(["--doctype", "html5", "--format", "json"]).arg(folder))?;
    if !matches!(output.status.code(), Some(0 | 1)) {
        return Err(format!(
            "{} failed: {}",
            binary.display(),
            String::from_utf8_lossy(&output.stderr)
        )
        .into());
    }
    let report: Value = serde_json::from_slice(&output.stdout)?;
    let mut verdicts: HashMap<PathBuf, Verdict> = HashMap::new();
    for message in report["messages"].as_array().ok_or("the report has no messages")? {
        let field = |name: &str| message[name].as_str().unwrap_or_default();
        let path = percent_decode_str(field("url").trim_start_matches("file:")).decode_utf8()?;
        let verdict = verdicts.entry(PathBuf::from(&*path)).or_default();
        match field("type") {
            _ if field("rule").starts_with("css") => {}
            "error" => drop(verdict.first_error.get_or_insert_with(|| field("message").into())),
            _ => verdict.has_warning = true,
        }
    }
    Ok(Verdicts(verdicts))
}

/// The checker's verdict on each of the named files. It crashes on a few, which get none.
pub fn nu(jar: &Path, folder: &Path, names: &[String]) -> Result<Vec<Option<Verdict>>> {
    let mut verdicts = Vec::new();
    while verdicts.len() < names.len() {
        let done = verdicts.len();
        // It names each file on one stream before it reports on the other, so they share a file.
        let log = tempfile::NamedTempFile::new()?;
        run(Command::new("java")
            .args(["-Xss8m", "-jar"])
            .arg(jar.canonicalize()?)
            .args(["--errors-only", "--verbose", "--no-langdetect"])
            .args(&names[done..])
            .current_dir(folder)
            .stdout(log.as_file().try_clone()?)
            .stderr(log.as_file().try_clone()?))?;
        let said = String::from_utf8_lossy(&std::fs::read(&log)?).into_owned();
        for line in said.lines() {
            if names.get(verdicts.len()).is_some_and(|name| line == name) {
                verdicts.push(Some(Verdict::default()));
            } else if let (Some(Some(verdict)), Some((_, error))) =
                (verdicts.last_mut(), line.split_once(": error"))
                && !error.starts_with(": CSS:")
            {
                verdict
                    .first_error
                    .get_or_insert_with(|| error.trim_start_matches([':', ' ']).into());
            }
        }
        match verdicts[done..].last_mut() {
            None => return Err(format!("the checker did not run: {said}").into()),
            Some(last) if said.contains("Exception in thread") => *last = None,
            Some(_) => {}
        }
    }
    Ok(verdicts)
}

fn run(command: &mut Command) -> Result<Output> {
    command
        .output()
        .map_err(|error| format!("cannot run {}: {error}", command.get_program().display()).into())
}
