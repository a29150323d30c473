//! Runs the two checkers, which write the same JSON. What they say of CSS is left out.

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

pub struct Verdicts(HashMap<PathBuf, Verdict>);

impl Verdicts {
    fn from_json(json: &[u8]) -> Result<Self> {
        let report: Value = serde_json::from_slice(json)?;
        let mut verdicts: HashMap<PathBuf, Verdict> = HashMap::new();
        for message in report["messages"].as_array().ok_or("the report has no messages")? {
            let field = |name: &str| message[name].as_str().unwrap_or_default();
            let path =
                percent_decode_str(field("url").trim_start_matches("file:")).decode_utf8()?;
            let verdict = verdicts.entry(PathBuf::from(&*path)).or_default();
            match field("type") {
                _ if field("rule").starts_with("css") || field("message").starts_with("CSS:") => {}
                "error" => drop(verdict.first_error.get_or_insert_with(|| field("message").into())),
                "info" => verdict.has_warning |= field("subType") == "warning",
                _ => return Err(format!("{path} was not checked: {}", field("message")).into()),
            }
        }
        Ok(Self(verdicts))
    }

    pub fn of(&self, file: &Path) -> Verdict {
        self.0.get(file).cloned().unwrap_or_default()
    }
}

pub fn ours(binary: &Path, folder: &Path) -> Result<Verdicts> {
    ours_with_doctype(binary, folder, "html5")
}

pub fn ours_with_doctype(binary: &Path, folder: &Path, doctype: &str) -> Result<Verdicts> {
    let output =
        run(Command::new(binary).args(["--doctype", doctype, "--format", "json"]).arg(folder))?;
    Verdicts::from_json(&output.stdout)
}

/// The checker's verdict on each of the named files. It crashes on a few, which get none.
pub fn nu(jar: &Path, folder: &Path, names: &[String]) -> Result<Vec<Option<Verdict>>> {
    if names.is_empty() {
        return Ok(Vec::new());
    }
    let output = run(Command::new("java")
        .args(["-Xss8m", "-jar"])
        .arg(jar.canonicalize()?)
        .args(["--format", "json", "--stdout", "--verbose", "--no-langdetect"])
        .args(names)
        .current_dir(folder))?;
    if let Ok(verdicts) = Verdicts::from_json(&output.stdout) {
        return Ok(names.iter().map(|name| Some(verdicts.of(&folder.join(name)))).collect());
    }
    // It names each file before it checks it.
    let said = String::from_utf8_lossy(&output.stderr);
    let begun = said.lines().filter(|line| line.ends_with(".html")).count();
    let crashed = begun.checked_sub(1).ok_or_else(|| format!("the checker did not run: {said}"))?;
    Ok([nu(jar, folder, &names[..crashed])?, vec![None], nu(jar, folder, &names[begun..])?]
        .concat())
}

pub fn run(command: &mut Command) -> Result<Output> {
    command
        .output()
        .map_err(|error| format!("cannot run {}: {error}", command.get_program().display()).into())
}
