//! `explain` and `completions`.

use std::process::Command;

use crate::support::{BROKEN, Outcome, Site, VALID};

#[test]
fn a_rule_is_explained_with_its_examples_and_its_standard() {
    let Outcome { code, out, .. } = Site::with(&[]).run("explain duplicate-id");
    assert!(code == 0 && out.starts_with("duplicate-id (error)\n\nTwo elements"), "{out}");
    for part in ["Reported:\n    <p id=", "Fine:\n    <p id=", "Standard: https://html.spec"] {
        assert!(out.contains(part), "{out}");
    }
}

#[test]
fn without_a_rule_all_are_listed_and_an_unknown_one_gets_a_suggestion() {
    let site = Site::with(&[]);
    let all = site.run("explain").out;
    assert!(all.lines().any(|it| it.starts_with("missing-alt  ")) && all.lines().count() > 50);
    let Outcome { code, out, err } = site.run("explain duplicated-ids");
    assert!(code == 2 && out.is_empty() && err.contains("Did you mean `duplicate-id`?"), "{err}");
    assert_eq!([site.run("explain aria-*").code, site.run("explain zz*").code], [0, 2]);
}

#[test]
fn each_shell_gets_completions_for_the_flags() {
    for shell in ["bash", "zsh", "fish", "elvish", "powershell"] {
        let Outcome { code, out, .. } = Site::with(&[]).run(&format!("completions {shell}"));
        assert!(code == 0 && out.contains("max-body-size") && out.contains("explain"), "{shell}");
    }
}

#[cfg(unix)]
#[test]
fn bash_completes_rule_ids_and_the_values_of_flags() {
    let script = Site::with(&[]).run("completions bash").out;
    for (before, begun, whole) in [
        ("--ignore", "duplicate-i", "duplicate-id"),
        ("explain", "missing-al", "missing-alt"),
        ("--format", "ju", "junit"),
        ("--level", "w", "warning"),
    ] {
        let press_tab = format!(
            "{script}\nCOMP_WORDS=(html-validator {before} {begun}) COMP_CWORD=2
            [[ $(complete -p html-validator) =~ -F\\ ([^ ]+) ]]
            ${{BASH_REMATCH[1]}} html-validator {begun} {before}; echo ${{COMPREPLY[@]}}"
        );
        let offered = Command::new("bash").args(["-c", &press_tab]).output().unwrap().stdout;
        assert_eq!(String::from_utf8(offered).unwrap().trim(), whole);
    }
}

#[test]
fn a_file_or_a_folder_with_the_name_of_a_subcommand_is_still_checked() {
    let site = Site::with(&[("explain", BROKEN), ("completions/a.html", BROKEN), ("help", VALID)]);
    for arguments in [
        "explain",
        "explain help",
        "explain --format json",
        "--jobs 1 explain",
        "help explain",
        "completions",
    ] {
        let Outcome { code, out, err } = site.run(arguments);
        assert!(code == 1 && out.contains("duplicate-id"), "{arguments}: {err}");
    }
    assert_eq!([site.run("explain missing-alt").code, site.run("completions bash").code], [0, 0]);
}
