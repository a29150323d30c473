//! The command line.

use std::num::NonZeroUsize;
use std::path::PathBuf;

use clap::{Arg, ArgAction, ArgMatches, Command, value_parser};

use super::output::Format;
use crate::check::Extent;
use crate::options::{Settings, Spelling, Value};

const EXIT_CODES: &str =
    "Exits 0 when every page is valid, 1 when a page is invalid, and 2 when it could not check.";

const REMOTE_FLAGS: [&str; 5] =
    ["validator-url", "validator-protocol", "validator-timeout", "validator-rate", "fallback"];

pub(super) struct Arguments {
    pub paths: Vec<PathBuf>,
    pub format: Format,
    pub extent: Extent,
    pub jobs: Option<NonZeroUsize>,
    /// The flags that are options everywhere else too.
    pub settings: Settings,
}

impl Arguments {
    /// Exits on a usage error, and after `--help` or `--version`.
    pub fn parse() -> Self {
        let mut matches = command().get_matches();
        let is_json = matches.get_one::<String>("format").is_some_and(|name| name == "json");
        Self {
            paths: matches.remove_many("paths").into_iter().flatten().collect(),
            format: if is_json { Format::Json } else { Format::Text },
            extent: if matches.get_flag("fragment") {
                Extent::FragmentIfBare
            } else {
                Extent::Document
            },
            jobs: matches.remove_one("jobs"),
            settings: settings(&mut matches),
        }
    }
}

fn settings(matches: &mut ArgMatches) -> Settings {
    let mut settings = Settings::new(Spelling::Flag);
    for flag in ["doctype", "level", "max-body-size"].into_iter().chain(REMOTE_FLAGS) {
        if let Some(text) = matches.remove_one(flag) {
            settings.set(&flag.replace('-', "_"), Value::Text(text));
        }
    }
    for flag in ["ignore", "allow"] {
        if let Some(items) = matches.remove_many(flag) {
            settings.set(flag, Value::List(items.collect()));
        }
    }
    for flag in ["config", "baseline"] {
        if let Some(path) = matches.remove_one(flag) {
            settings.set(flag, Value::Path(path));
        }
    }
    if matches.get_flag("record-baseline") {
        settings.set("record_baseline", Value::Text(true.to_string()));
    }
    settings
}

fn command() -> Command {
    let flag = |name: &'static str, value: &'static str, help: &'static str| {
        Arg::new(name).long(name).value_name(value).help(help)
    };
    Command::new("html-validator")
        .version(env!("CARGO_PKG_VERSION"))
        .about("Checks HTML and XHTML files against the standard.")
        .after_help(EXIT_CODES)
        .arg_required_else_help(true)
        .args_override_self(true)
        .args([
            Arg::new("paths")
                .value_name("PATH")
                .help("Files, folders to search for pages, or - for standard input")
                .required(true)
                .num_args(1..)
                .action(ArgAction::Append)
                .value_parser(value_parser!(PathBuf)),
            flag("format", "FORMAT", "How to print findings")
                .value_parser(["text", "json"])
                .default_value("text"),
            flag("level", "LEVEL", "What makes a page invalid: error or warning [default: error]"),
            flag("ignore", "RULES", "Rule ids to leave out, comma-separated, with * as a wildcard")
                .action(ArgAction::Append),
            flag("allow", "NAMES", "Presets such as htmx, or attributes such as 'up-*', to accept")
                .action(ArgAction::Append),
            flag("baseline", "FILE", "A file of known findings, so that only new ones count")
                .value_parser(value_parser!(PathBuf)),
            Arg::new("record-baseline")
                .long("record-baseline")
                .help("Write the findings of these pages to the baseline")
                .action(ArgAction::SetTrue),
            flag("doctype", "DOCTYPE", "The rules to apply: auto or html5 [default: auto]"),
            Arg::new("fragment")
                .long("fragment")
                .help("Check what has no doctype or <html> as a piece of a page")
                .action(ArgAction::SetTrue),
            flag("max-body-size", "SIZE", "Refuse a larger page [default: 1GiB]"),
            flag(
                "validator-url",
                "URL",
                "A Nu or W3C service to ask in place of the built-in engine",
            ),
            flag("validator-protocol", "NAME", "What it speaks: auto, nu or w3c [default: auto]"),
            flag("validator-timeout", "TIME", "How long one request may take [default: 5s]"),
            flag("validator-rate", "RATE", "The most requests, such as 2/s [default: polite]"),
            flag("fallback", "BOOL", "Use the built-in engine when it fails [default: true]"),
            flag("config", "FILE", "A TOML file of options").value_parser(value_parser!(PathBuf)),
            flag("jobs", "N", "Pages to check at once [default: one for each core]")
                .short('j')
                .value_parser(value_parser!(NonZeroUsize)),
        ])
}
