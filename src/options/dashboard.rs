//! Where the dashboard is, and what opens it.

use std::fmt;

#[derive(Clone, Debug, Default)]
pub(crate) struct DashboardOptions {
    /// It starts with a slash, and does not end with one.
    pub path: Option<String>,
    pub token: Option<Token>,
}

/// A secret, which `Debug` does not print.
#[derive(Clone)]
pub(crate) struct Token(pub String);

impl fmt::Debug for Token {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str("Token")
    }
}

impl DashboardOptions {
    /// `off` lets the environment take back what a weaker place has set.
    pub fn set_path(&mut self, text: &str) -> Result<(), String> {
        // Other characters can be sent in more than one spelling.
        let is_plain = |segment: &str| {
            !matches!(segment, "" | "." | "..")
                && segment.chars().all(|c| c.is_ascii_alphanumeric() || "-._~".contains(c))
        };
        let path = text.strip_suffix('/').unwrap_or(text);
        self.path = match path.strip_prefix('/') {
            Some(segments) if segments.split('/').all(is_plain) => Some(path.to_owned()),
            None if text.eq_ignore_ascii_case("off") => None,
            _ => {
                return Err(format!(
                    "`{}` is neither `off` nor a path such as `/html-validator`, made of letters, \
                     digits and `-._~`.",
                    text.escape_debug()
                ));
            }
        };
        Ok(())
    }

    /// The complaints do not quote it, since they end up in logs.
    pub fn set_token(&mut self, text: &str) -> Result<(), String> {
        if text.is_empty() {
            return Err("the token is empty. Leave the option out to get a random one.".to_owned());
        }
        if text.chars().any(char::is_control) {
            return Err("the token holds a control character.".to_owned());
        }
        self.token = Some(Token(text.to_owned()));
        Ok(())
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_path_is_off_or_has_one_spelling_and_is_not_the_root() {
        let path = |text| {
            let mut options = DashboardOptions::default();
            options.set_path(text).map(|()| options.path)
        };
        assert_eq!(path("/ops/_html/"), Ok(Some("/ops/_html".into())));
        assert_eq!(path("OFF"), Ok(None));
        for bad in ["", "/", "html", "true", "//a", "/a/../b", "/a b", "/a?b", "/a%20", "/é"] {
            assert!(path(bad).is_err(), "{bad}");
        }
    }
}
