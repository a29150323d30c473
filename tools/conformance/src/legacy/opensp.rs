//! The two parsers that the W3C Markup Validation Service runs, with local DTDs only.

use std::path::Path;
use std::process::Command;

use crate::Result;
use crate::checkers::run;

const LIBRARY: &str = "/usr/share/xml/w3c-sgml-lib/schema/dtd";

pub fn first_error(file: &Path, is_xml: bool) -> Result<Option<String>> {
    let catalog = format!("{LIBRARY}/{}", if is_xml { "xml.soc" } else { "sgml.soc" });
    let output = run(Command::new("onsgmls")
        .envs([("SP_CHARSET_FIXED", "1"), ("SP_ENCODING", "utf-8"), ("SGML_CATALOG_FILES", "")])
        .args(["--no-output", "--restricted", "-c", &catalog, "-D", LIBRARY, "-D"])
        .args(file.parent())
        .args(["-wvalid", "-wnon-sgml-char-ref", "-wno-duplicate"])
        .args(is_xml.then_some("-wxml"))
        .args(file.file_name()))?;
    let said = String::from_utf8_lossy(&output.stderr);
    if said.contains("cannot find") || said.contains("cannot open") {
        return Err(format!("onsgmls needs the package w3c-sgml-lib: {said}").into());
    }
    // The service lets any namespace prefix be declared.
    let counts = |line: &&str| !(is_xml && line.contains("there is no attribute \"xmlns:"));
    let is_error = |line: &&str| [":E:", ":Q:", ":X:"].iter().any(|kind| line.contains(kind));
    Ok(said.lines().filter(counts).find(is_error).map(String::from))
}

/// OpenSP lets some faults of well-formedness pass, so the service asks libxml2 too.
pub fn first_xml_error(file: &Path) -> Result<Option<String>> {
    let output = run(Command::new("xmllint").args(["--noout", "--nonet"]).arg(file))?;
    let said = String::from_utf8_lossy(&output.stderr);
    Ok((!output.status.success()).then(|| said.lines().next().unwrap_or_default().into()))
}
