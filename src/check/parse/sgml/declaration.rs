//! What begins with `<!`: comments, marked sections and declarations.

use super::{SgmlError, Token, Tokenizer};
use crate::report::Span;

/// The keywords of a marked section. Of several, the last in this list counts.
const STATUSES: [&str; 5] = ["temp", "include", "rcdata", "cdata", "ignore"];

impl Tokenizer<'_> {
    pub(super) fn declaration(&mut self) -> Option<Token> {
        let start = self.at;
        self.at += "<!".len();
        if start == self.doctype.start {
            self.at = self.doctype.end.min(self.source.len());
        } else if self.eat("[") {
            return self.marked_section(start);
        } else if self.rest().starts_with(b"--") {
            self.comments(start);
        } else if !self.eat(">") {
            let is_doctype = self.name().eq_ignore_ascii_case("doctype");
            let error = if is_doctype {
                SgmlError::MisplacedDoctype
            } else {
                SgmlError::UnknownDeclaration
            };
            self.skip_past(start, ">", "declaration")?;
            self.error(error, start, self.at);
        }
        None
    }

    /// In SGML each `--` begins or ends a comment, and only white space may be between two.
    fn comments(&mut self, start: usize) {
        let mut first_end = None;
        while self.eat("--") {
            let Some(hyphens) = self.find("--") else {
                self.at = self.source.len();
                break;
            };
            first_end.get_or_insert(hyphens);
            self.at = hyphens + "--".len();
            self.skip_space();
            if self.eat(">") {
                return;
            }
        }
        let Some(hyphens) = first_end else { return self.ends_inside(start, "comment") };
        self.go_back(hyphens);
        // The author meant it to end where a browser ends it.
        if self.skip_past(start, "-->", "comment").is_none() {
            return;
        }
        self.error(SgmlError::TextAfterComment, hyphens, hyphens + "--".len());
    }

    fn marked_section(&mut self, start: usize) -> Option<Token> {
        let mut status = 0;
        self.skip_space();
        while !self.eat("[") {
            let word = self.name();
            let Some(known) = STATUSES.iter().position(|it| it.eq_ignore_ascii_case(word)) else {
                self.skip_past(start, ">", "marked section")?;
                self.error(SgmlError::UnknownSection, start, self.at);
                return None;
            };
            status = status.max(known);
            self.skip_space();
        }
        let inside = self.at;
        match STATUSES[status] {
            "ignore" => self.skip_ignored(start),
            "cdata" | "rcdata" => {
                let end = self.skip_past(start, "]]>", "marked section")?;
                if STATUSES[status] == "rcdata" {
                    self.references_in(Span::new(inside, end));
                }
                return (inside < end).then_some(Token::Text(Span::new(start, self.at)));
            }
            _ => self.open_sections.push(Span::new(start, inside)),
        }
        None
    }

    fn skip_ignored(&mut self, start: usize) {
        let mut open = 1;
        while open > 0 {
            let from = self.at;
            let Some(end) = self.skip_past(start, "]]>", "marked section") else { return };
            open = open + self.source[from..end].matches("<![").count() - 1;
        }
    }

    pub(super) fn end_section(&mut self) -> Option<Token> {
        self.at += "]]>".len();
        if self.open_sections.pop().is_none() {
            self.error(SgmlError::StraySectionEnd, self.at - "]]>".len(), self.at);
        }
        None
    }
}
