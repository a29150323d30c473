use std::io::Write;

use tempfile::NamedTempFile;

use super::*;

fn rules() -> Vec<&'static str> {
    vec!["duplicate-id", "missing-alt", "missing-lang"]
}

fn resolve(params: &[(&str, &str)], variables: &[(&str, &str)]) -> Result<Options, OptionError> {
    let given = Settings::init_params(params.iter().map(|&(n, v)| (n.to_owned(), v.to_owned())));
    let environment = Settings::from_variables(DEFINITIONS, |name| {
        variables.iter().find(|(known, _)| *known == name).map(|(_, value)| value.into())
    });
    Options::new(rules).with(&given, &environment)
}

fn with(name: &str, value: &str) -> Options {
    resolve(&[(name, value)], &[]).unwrap()
}

fn refusal(name: &str, value: &str) -> String {
    resolve(&[(name, value)], &[]).unwrap_err().to_string()
}

fn toml(text: &str) -> (NamedTempFile, String) {
    let mut file = NamedTempFile::new().unwrap();
    file.write_all(text.as_bytes()).unwrap();
    let path = file.path().to_str().unwrap().to_owned();
    (file, path)
}

#[test]
fn sizes_and_times_are_read_as_people_write_them() {
    for (text, size) in [("16MB", 16_000_000), (" 1 MiB ", 1 << 20), ("1.5kb", 1500), ("70", 70)] {
        assert_eq!(with("maxBodySize", text).max_body_size, size);
    }
    for (text, millis) in [("2 s", 2000), ("250ms", 250), ("1.5s", 1500), ("1 min", 60_000)] {
        assert_eq!(with("maxBufferTime", text).max_buffer_time.as_millis(), millis);
    }
}

#[test]
fn the_environment_wins_over_init_params_and_these_over_the_file() {
    let (_file, path) = toml("mode = 'log'\nlevel = 'warning'\nmax_body_size = 1_000");
    let params = [("config", path.as_str()), ("mode", "strict"), ("level", "error")];
    let options = resolve(&params, &[("HTML_VALIDATOR_MODE", "off")]).unwrap();
    assert_eq!((options.mode, options.level), (Mode::Off, Severity::Error));
    assert_eq!(options.max_body_size, 1000);
}

#[test]
fn an_empty_variable_is_unset_and_a_bad_one_is_named() {
    assert_eq!(resolve(&[], &[("HTML_VALIDATOR_MODE", "")]).unwrap().mode, Mode::Annotate);
    let error = resolve(&[], &[("HTML_VALIDATOR_MODE", "of")]).unwrap_err().to_string();
    assert!(error.contains("`HTML_VALIDATOR_MODE`") && error.ends_with("`off`?"), "{error}");
}

#[test]
fn an_unknown_name_gets_the_nearest_one_in_the_spelling_of_its_place() {
    for wrong in ["maxBodySise", "max_body_size"] {
        let expected = format!("Unknown init-param `{wrong}`. Did you mean `maxBodySize`?");
        assert_eq!(refusal(wrong, "1"), expected);
    }
    let (_file, path) = toml("logFile = 'a'");
    let expected = format!("Unknown option `logFile` in {path}. Did you mean `log_file`?");
    assert_eq!(refusal("config", &path), expected);
}

#[test]
fn a_bad_value_is_refused_with_its_option_and_its_cause() {
    for (name, value, cause) in [
        ("mode", "strcit", "Did you mean `strict`?"),
        ("maxBodySize", "-1", "not a size"),
        ("maxBufferedTotal", "16 parsecs", "not a size"),
        ("maxBufferTime", "2", "not a time"),
        ("sampleRate", "1.5", "from 0 to 1"),
        ("sampleRate", "NaN", "from 0 to 1"),
        ("logErrors", "yes", "true, false"),
        ("logFile", " ", "empty"),
        ("exclude", "vendor/**", "Did you mean `/vendor/**`?"),
        ("include", "/a[", "not a glob"),
        ("ignore", "duplicate-ids", "Did you mean `duplicate-id`?"),
        ("config", "no/such/file.toml", "cannot be read"),
    ] {
        let error = refusal(name, value);
        assert!(error.contains(&format!("`{name}`")) && error.contains(cause), "{error}");
    }
}

#[test]
fn a_file_that_cannot_be_understood_is_refused() {
    for (text, cause) in [
        ("mode = ", "line 1"),
        ("version = 2\nnew = 1", "`version`"),
        ("config = 'other.toml'", "another one"),
        ("[mode]\na = 1", "`mode`"),
        ("mode = ['log']", "not a list"),
    ] {
        let (_file, path) = toml(text);
        let error = refusal("config", &path);
        assert!(error.contains(cause) && error.contains(&path), "{error}");
    }
}

#[test]
fn a_line_that_is_not_toml_is_not_quoted() {
    let (_file, path) = toml("mode = 'log'\nvalidator_url = http://ann:secret@host.test/");
    let error = refusal("config", &path);
    assert!(error.contains("line 2") && !error.contains("secret"), "{error}");
}

#[test]
fn a_validator_url_needs_the_feature_remote() {
    let refusal = resolve(&[("validatorUrl", "http://host.test/")], &[]).err();
    let names_feature = refusal.map(|error| error.to_string().contains("feature `remote`"));
    assert_eq!(names_feature, (!cfg!(feature = "remote")).then_some(true));
}

#[test]
fn globs_match_the_whole_path_and_exclude_wins() {
    let params = [("include", "/shop/**,\n *.jsp, /a/*"), ("exclude", "/shop/vendor/**")];
    let paths = resolve(&params, &[]).unwrap().paths;
    for path in ["/shop/", "/shop/a/b", "/x.jsp", "/deep/x.jsp", "/a/b"] {
        assert!(paths.admits(path), "{path}");
    }
    for path in ["/shopping", "/app/shop/a", "/a/b/c", "/shop/vendor/x.jsp"] {
        assert!(!paths.admits(path), "{path}");
    }
}

#[test]
fn ignore_takes_ids_and_stars() {
    let (_file, path) = toml("version = 1\nignore = ['missing-*', 'later-*']");
    let ignore = with("config", &path).ignore.at("/").into_owned();
    assert!(ignore.contains("missing-alt") && !ignore.contains("duplicate-id"));
}

#[test]
fn log_errors_drops_the_panel_and_names_a_default_file() {
    let options = with("logErrors", "true");
    assert!(!options.shows_panel());
    assert_eq!(options.log_file(), Some(Path::new("html-validator.jsonl")));
    assert_eq!(with("logErrors", "false").log_file(), None);
}

#[test]
fn debug_output_names_an_option_and_keeps_its_value_secret() {
    let settings = Settings::init_params([("dashboardToken".to_owned(), "secret".to_owned())]);
    assert_eq!(format!("{settings:?}"), r#"{"dashboardToken"}"#);
}
