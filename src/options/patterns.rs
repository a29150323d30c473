//! Globs over request paths and rule ids.

use glob::{MatchOptions, Pattern};

use super::error::did_you_mean;

/// The paths that `include` and `exclude` leave.
#[derive(Clone, Debug, Default)]
pub(crate) struct PathFilter {
    included: Vec<Pattern>,
    excluded: Vec<Pattern>,
}

impl PathFilter {
    pub fn include(&mut self, globs: &[&str]) -> Result<(), String> {
        path_patterns(globs).map(|patterns| self.included = patterns)
    }

    pub fn exclude(&mut self, globs: &[&str]) -> Result<(), String> {
        path_patterns(globs).map(|patterns| self.excluded = patterns)
    }

    pub fn admits_all(&self) -> bool {
        self.included.is_empty() && self.excluded.is_empty()
    }

    pub fn admits(&self, path: &str) -> bool {
        let by_segment = MatchOptions { require_literal_separator: true, ..MatchOptions::new() };
        let any = |globs: &[Pattern]| globs.iter().any(|glob| glob.matches_with(path, by_segment));
        (self.included.is_empty() || any(&self.included)) && !any(&self.excluded)
    }
}

fn path_patterns(globs: &[&str]) -> Result<Vec<Pattern>, String> {
    let path_pattern = |glob: &&str| match glob.as_bytes() {
        [b'/', ..] | [b'*', b'*', ..] => pattern(glob),
        // `*.jsp` means in any folder, as it does in a servlet mapping.
        [b'*', ..] => pattern(&format!("**/{glob}")),
        _ => {
            let glob = glob.escape_debug();
            Err(format!("`{glob}` cannot match a whole path. Did you mean `/{glob}`?"))
        }
    };
    globs.iter().map(path_pattern).collect()
}

fn pattern(glob: &str) -> Result<Pattern, String> {
    Pattern::new(glob)
        .map_err(|error| format!("`{}` is not a glob: {}.", glob.escape_debug(), error.msg))
}

/// The rules that `ignore` names.
#[derive(Clone, Debug, Default)]
pub(crate) struct RulePatterns(Vec<&'static str>);

impl RulePatterns {
    /// A glob may match no rule, but a plain id that is unknown is a slip.
    pub fn new(globs: &[&str], known: &[&'static str]) -> Result<Self, String> {
        let mut ids = Vec::new();
        for glob in globs {
            if !glob.contains('*') && !known.contains(glob) {
                let suggestion = did_you_mean(glob, known);
                return Err(format!("there is no rule `{}`. {suggestion}", glob.escape_debug()));
            }
            let pattern = pattern(glob)?;
            ids.extend(known.iter().filter(|id| pattern.matches(id)));
        }
        Ok(Self(ids))
    }

    pub fn contains(&self, rule: &str) -> bool {
        self.0.contains(&rule)
    }
}
