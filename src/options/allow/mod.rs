//! The option `allow`: framework presets and patterns of attribute names.

mod presets;

use presets::{BINDINGS, FILLERS, PRESETS, Preset, SPREADS, WITHOUT_PRESET};

/// Marks a name that would be taken for a misspelt preset.
const LITERAL: &str = "attribute:";

#[derive(Clone, Debug, Default)]
pub(crate) struct Allow {
    presets: Vec<&'static Preset>,
    patterns: Vec<String>,
}

impl Allow {
    pub fn new(items: &[&str]) -> Result<Self, String> {
        let mut allow = Self::default();
        for item in items {
            match PRESETS.iter().find(|preset| preset.name.eq_ignore_ascii_case(item)) {
                Some(preset) => allow.presets.push(preset),
                None => allow.patterns.push(pattern(item)?.to_owned()),
            }
        }
        Ok(allow)
    }

    pub fn is_empty(&self) -> bool {
        self.presets.is_empty() && self.patterns.is_empty()
    }

    /// Whether an element may have this attribute.
    pub fn takes(&self, element: &str, name: &str, value: &str) -> bool {
        self.presets.iter().any(|preset| preset.takes(element, name, value))
            || self.patterns.iter().any(|pattern| matches(pattern, name))
    }

    pub fn has_wrapper(&self, element: &str) -> bool {
        self.presets.iter().any(|preset| is_one_of(preset.wrappers, element))
    }

    pub fn has_frame(&self, element: &str) -> bool {
        self.presets.iter().any(|preset| is_one_of(preset.frames, element))
    }

    pub fn has_templates(&self) -> bool {
        self.presets.iter().any(|preset| preset.has_templates)
    }

    /// The attribute that a framework's attribute sets, as `:alt` sets `alt`.
    pub fn bound_by(name: &str) -> Option<&str> {
        if name.trim_matches(['[', ']']).eq_ignore_ascii_case("routerlink") {
            return Some("href");
        }
        let bound = BINDINGS.iter().find_map(|prefix| after(name, prefix))?;
        bound.split(['.', ']']).next()
    }

    /// Whether a framework's attribute may set any other.
    pub fn is_spread(name: &str) -> bool {
        is_one_of(SPREADS, name)
    }

    /// Whether a framework's attribute gives its element its content.
    pub fn is_filler(name: &str) -> bool {
        is_one_of(FILLERS, name)
    }

    /// The item that allows an attribute: a preset if one has it, and else its name.
    pub fn item_for_attribute(element: &str, name: &str, tag: &str) -> Option<String> {
        // `@click` is both Alpine's and Vue's. The rest of the tag may tell.
        let mut fitting = PRESETS.iter().filter(|preset| preset.takes(element, name, ""));
        let vue = fitting.clone().find(|preset| preset.name == "vue" && tag.contains(" v-"));
        if let Some(preset) = vue.or(fitting.next()) {
            return Some(preset.name.to_owned());
        }
        let is_plain = |byte: u8| byte.is_ascii_alphanumeric() || b"-_:.".contains(&byte);
        if name.is_empty() || name.len() > 100 || !name.bytes().all(is_plain) {
            return None;
        }
        let name = name.to_ascii_lowercase();
        Some(if is_like_preset(&name) { format!("{LITERAL}{name}") } else { name })
    }

    /// The preset that has an element.
    pub fn item_for_element(name: &str) -> Option<&'static str> {
        let has = |it: &&Preset| is_one_of(it.wrappers, name) || is_one_of(it.frames, name);
        PRESETS.iter().find(has).map(|preset| preset.name)
    }
}

impl Preset {
    fn takes(&self, element: &str, name: &str, value: &str) -> bool {
        self.attributes.iter().any(|pattern| matches(pattern, name))
            || self.scoped.iter().any(|[on, attribute, start]| {
                attribute.eq_ignore_ascii_case(name)
                    && matches(on, element)
                    && value.starts_with(start)
            })
    }
}

fn pattern(item: &str) -> Result<&str, String> {
    let (pattern, quoted) = (item.strip_prefix(LITERAL).unwrap_or(item), item.escape_debug());
    if pattern.is_empty() || pattern.contains(|c: char| c.is_whitespace() || "\"'<>/=".contains(c))
    {
        return Err(format!(
            "`{quoted}` is neither a preset nor the name of an attribute. Separate items with commas."
        ));
    }
    if pattern != item || !is_like_preset(item) {
        return Ok(pattern);
    }
    let names: Vec<&str> = PRESETS.iter().map(|preset| preset.name).collect();
    let advice = match meant_preset(item) {
        Some(meant) => format!("Did you mean `{meant}`?"),
        None => format!("There are {}, and patterns such as `up-*`.", names.join(", ")),
    };
    Err(format!(
        "there is no preset `{quoted}`. {advice} For an attribute, write `{LITERAL}{quoted}`."
    ))
}

fn is_like_preset(item: &str) -> bool {
    meant_preset(item).is_some() || is_one_of(WITHOUT_PRESET, item)
}

fn meant_preset(item: &str) -> Option<&'static str> {
    if item.contains(['*', ':']) {
        return None;
    }
    let letters = |text: &str| text.to_lowercase().replace(|c: char| !c.is_alphabetic(), "");
    let item = letters(item);
    let item = item.strip_suffix("js").unwrap_or(&item);
    PRESETS.iter().map(|preset| preset.name).find(|name| {
        let most_slips = if name.len() > 6 { 2 } else { 1 };
        item.len().abs_diff(name.len()) <= 3
            && strsim::osa_distance(item, &letters(name)) <= most_slips
    })
}

fn is_one_of(names: &[&str], name: &str) -> bool {
    names.iter().any(|known| known.eq_ignore_ascii_case(name))
}

fn after<'a>(text: &'a str, prefix: &str) -> Option<&'a str> {
    let (start, rest) = text.split_at_checked(prefix.len())?;
    start.eq_ignore_ascii_case(prefix).then_some(rest)
}

/// Only `*` is special, since `[` and `?` of a glob are letters of Angular's names.
fn matches(pattern: &str, name: &str) -> bool {
    if let Some(pattern) = pattern.strip_prefix(r"\*") {
        return name.strip_prefix('*').is_some_and(|name| matches(pattern, name));
    }
    let mut pieces = pattern.as_bytes().split(|&byte| byte == b'*');
    let first = pieces.next().unwrap_or_default();
    let Some((_, mut rest)) = (name.as_bytes().split_at_checked(first.len()))
        .filter(|(start, _)| start.eq_ignore_ascii_case(first))
    else {
        return false;
    };
    let Some(last) = pieces.next_back() else { return rest.is_empty() };
    for piece in pieces.filter(|piece| !piece.is_empty()) {
        match rest.windows(piece.len()).position(|window| window.eq_ignore_ascii_case(piece)) {
            Some(at) => rest = &rest[at + piece.len()..],
            None => return false,
        }
    }
    rest.len().checked_sub(last.len()).is_some_and(|at| rest[at..].eq_ignore_ascii_case(last))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn only_a_star_is_special_and_letter_case_does_not_count() {
        for (pattern, name) in
            [("hx-*", "HX-get"), ("[*]", "[(a)]"), ("a*b*c", "abbc"), (r"\**", "*ngIf"), ("é", "é")]
        {
            assert!(matches(pattern, name), "{pattern} {name}");
        }
        for (pattern, name) in
            [("hx-*", "hx"), ("[*]", "a"), ("ab*ba", "aba"), (r"\**", "ngIf"), ("a", "ab")]
        {
            assert!(!matches(pattern, name), "{pattern} {name}");
        }
    }

    #[test]
    fn a_near_miss_of_a_preset_is_refused_with_the_right_one() {
        for (wrong, meant) in [
            ("htmlx", "htmx"),
            ("hmtx", "htmx"),
            ("Alpine.js", "alpine"),
            ("vue3", "vue"),
            ("angularjs", "angular"),
            ("opengraph", "open-graph"),
            ("thymleaf", "thymeleaf"),
        ] {
            let error = Allow::new(&[wrong]).unwrap_err();
            assert!(error.contains(&format!("Did you mean `{meant}`?")), "{error}");
        }
        assert!(Allow::new(&["react"]).unwrap_err().contains("There are htmx, alpine"));
        assert!(Allow::new(&["htmx vue"]).unwrap_err().contains("commas"));
    }

    #[test]
    fn any_plain_name_can_be_allowed() {
        let allow = Allow::new(&["value", "inline", "_", "attribute:due", "vue-*"]).unwrap();
        for name in ["value", "inline", "_", "due", "vue-meta"] {
            assert!(allow.takes("p", name, ""), "{name}");
        }
        assert!(!allow.takes("p", "v-if", ""));
    }
}
