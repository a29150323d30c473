//! A setting as a line that a user can paste.

use super::Spelling;

impl Spelling {
    /// What adds `value` to the list option `name`, in this source of options.
    pub fn line(&self, name: &str, value: &str) -> String {
        let name = self.spell(name);
        match self {
            Self::Builder => format!(".{name}({value:?})"),
            Self::InitParam => [
                "<init-param><param-name>",
                &name,
                "</param-name><param-value>",
                &quick_xml::escape::partial_escape(value),
                "</param-value></init-param>",
            ]
            .concat(),
            Self::Flag => format!("{name} {value:?}"),
            Self::Variable => format!("{name}={value:?}"),
            Self::File(_) => format!("{name} = [{value:?}]"),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn a_setting_is_spelled_and_quoted_as_its_host_wants() {
        assert_eq!(Spelling::Builder.line("allow", "a\"<"), r#".allow("a\"<")"#);
        assert_eq!(
            Spelling::InitParam.line("allow", "a\"<"),
            r#"<init-param><param-name>allow</param-name><param-value>a"&lt;</param-value></init-param>"#
        );
    }
}
