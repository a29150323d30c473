//! Durations.
//!
//! <https://html.spec.whatwg.org/multipage/common-microsyntaxes.html#durations>

use super::text::split_digits;

pub(super) fn is_duration(value: &str) -> bool {
    match value.strip_prefix('P') {
        Some(components) => is_iso_duration(components),
        None => is_spaced_duration(value),
    }
}

/// What follows the number at the start of `text`, and whether that number has a fraction.
fn skip_number(text: &str) -> Option<(&str, bool)> {
    let (whole, rest) = split_digits(text);
    if whole.is_empty() {
        return None;
    }
    let Some((fraction, rest)) = rest.strip_prefix('.').map(split_digits) else {
        return Some((rest, false));
    };
    (1..=3).contains(&fraction.len()).then_some((rest, true))
}

/// What follows a number and this unit, or all of `text` if it does not start with them.
fn skip_component(text: &str, unit: char) -> &str {
    skip_number(text)
        .filter(|&(_, has_fraction)| unit == 'S' || !has_fraction)
        .and_then(|(rest, _)| rest.strip_prefix(unit))
        .unwrap_or(text)
}

/// What follows the `P` of `P1DT2H30M`.
fn is_iso_duration(text: &str) -> bool {
    let rest = skip_component(text, 'D');
    match rest.strip_prefix('T') {
        Some(time) => !time.is_empty() && "HMS".chars().fold(time, skip_component).is_empty(),
        None => rest.is_empty() && !text.is_empty(),
    }
}

/// Such as `2h 30m`, with each unit at most once.
fn is_spaced_duration(mut rest: &str) -> bool {
    let mut units_seen = 0_u8;
    while let Some((after, has_fraction)) = skip_number(rest) {
        let mut chars = after.trim_ascii_start().chars();
        let Some(unit) = chars.next().and_then(|c| "smhdw".find(c.to_ascii_lowercase())) else {
            return false;
        };
        if units_seen & 1 << unit != 0 || (has_fraction && unit != 0) {
            return false;
        }
        units_seen |= 1 << unit;
        rest = chars.as_str().trim_ascii_start();
    }
    rest.is_empty() && units_seen != 0
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn both_forms_are_durations() {
        for value in ["P1D", "PT4H18M3S", "P1DT1.5S", "4h 18m 3s", "1S 2 W", "0.125s"] {
            assert!(is_duration(value), "{value}");
        }
    }

    #[test]
    fn months_years_disorder_and_repeats_are_not() {
        for value in
            ["", "P", "PT", "P1DT", "P1Y", "P1M", "PT1S1H", "PT1.5H", "1h 1h", "5 min", "5"]
        {
            assert!(!is_duration(value), "{value}");
        }
    }
}
