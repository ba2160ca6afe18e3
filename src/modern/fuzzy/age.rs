//! How long ago an entry was made, in a few columns.

use crate::journal::Time;

const DAY: Time = 24.0 * 3600.0;
const UNITS: [(Time, &str); 6] = [
    (365.0 * DAY, "y"),
    (30.5 * DAY, "mo"),
    (7.0 * DAY, "w"),
    (DAY, "d"),
    (3600.0, "h"),
    (60.0, "m"),
];

pub fn age(seconds: Time) -> String {
    match UNITS.into_iter().find(|&(unit, _)| seconds >= unit) {
        Some((unit, name)) => format!("{}{name} ago", (seconds / unit).min(99.0) as u8),
        None => "now".into(),
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn an_age_is_in_its_largest_whole_unit() {
        let ages = [-5.0, 59.0, 60.0, 7199.0, 2.5 * DAY, 20.0 * DAY, 364.0 * DAY, 1e18].map(age);
        assert_eq!(
            ages,
            ["now", "now", "1m ago", "1h ago", "2d ago", "2w ago", "11mo ago", "99y ago"]
        );
    }
}
