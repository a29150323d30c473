//! The tokens of a declaration or a catalog.

/// Cuts text into words, literals with their quotes, and signs. Comments are left out.
pub struct Tokens<'a> {
    pub rest: &'a str,
}

pub fn is_name_character(c: char) -> bool {
    c.is_ascii_alphanumeric() || matches!(c, '.' | '-' | '_' | ':' | '#')
}

/// The inside of a literal. Any other token gives `None`.
pub fn unquoted(token: &str) -> Option<&str> {
    ['"', '\''].into_iter().find_map(|quote| token.strip_prefix(quote)?.strip_suffix(quote))
}

/// Each comment becomes a space.
pub fn without_comments(text: &str) -> String {
    let mut tokens = Tokens::new(text);
    let mut plain = String::new();
    while let (before, Some(token)) = (tokens.rest, tokens.next()) {
        let has_gap = before.len() > token.len() + tokens.rest.len();
        plain.extend([if has_gap { " " } else { "" }, token]);
    }
    plain
}

impl<'a> Tokens<'a> {
    pub fn new(text: &'a str) -> Self {
        Self { rest: text }
    }

    pub fn peek(&self) -> Option<&'a str> {
        Self::new(self.rest).next()
    }

    pub fn eat(&mut self, token: &str) -> bool {
        self.peek() == Some(token) && self.next().is_some()
    }

    pub fn take_one(&mut self) -> Result<&'a str, String> {
        self.next().ok_or_else(|| "a declaration ends too early".to_owned())
    }

    /// One name, or the names of a group.
    pub fn names(&mut self) -> Result<Vec<&'a str>, String> {
        if !self.eat("(") {
            return Ok(vec![self.take_one()?]);
        }
        Ok(self.take_while(|&token| token != ")").filter(|&token| token != "|").collect())
    }
}

impl<'a> Iterator for Tokens<'a> {
    type Item = &'a str;

    fn next(&mut self) -> Option<&'a str> {
        let mut text = self.rest.trim_start();
        while let Some(comment) = text.strip_prefix("--") {
            text = comment.split_once("--")?.1.trim_start();
        }
        let length = match text.chars().next()? {
            quote @ ('"' | '\'') => text[1..].find(quote)? + 2,
            c if is_name_character(c) => text.find(|c| !is_name_character(c)).unwrap_or(text.len()),
            sign => sign.len_utf8(),
        };
        let token;
        (token, self.rest) = text.split_at(length);
        Some(token)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn quotes_in_comments_and_hyphens_in_literals_mean_nothing() {
        let tokens: Vec<_> = Tokens::new("a -- it's -- '--' (b|#c)").collect();
        assert_eq!(tokens, ["a", "'--'", "(", "b", "|", "#c", ")"]);
    }
}
