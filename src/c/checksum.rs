//! The checksum in a file's first comment, which tells an untouched output from an edited one.
//!
//! The checksum is the first 8 hex digits of the file's SHA-256, taken while they are still zeros.

use std::ops::Range;

use sha2::{Digest, Sha256};

/// What is written where the checksum will go.
pub const BLANK: &str = "Checksum 00000000.";

const LABEL: &str = "Checksum ";
const ZEROS: &str = "00000000";

pub fn fill_in(mut text: String) -> String {
    if let Some(digits) = digits_in(&text) {
        text.replace_range(digits, &checksum(&text));
    }
    text
}

/// Whether ft2c wrote exactly this, line endings aside.
pub fn is_untouched(file: &[u8]) -> bool {
    let Ok(text) = str::from_utf8(file) else { return false };
    let mut text = text.replace("\r\n", "\n");
    let Some(digits) = digits_in(&text) else { return false };
    let stated = text[digits.clone()].to_owned();
    text.replace_range(digits, ZEROS);
    checksum(&text) == stated
}

/// Finds the checksum's digits: on line 1, or on line 2 in `ft_runtime.h`. The last `LABEL` on a
/// line is the real one, because the file's name comes earlier and could contain "Checksum ".
fn digits_in(text: &str) -> Option<Range<usize>> {
    let mut line_start = 0;
    for line in text.split_inclusive('\n').take(2) {
        if let Some(label) = line.rfind(LABEL) {
            let start = line_start + label + LABEL.len();
            return Some(start..start + ZEROS.len()).filter(|it| text.get(it.clone()).is_some());
        }
        line_start += line.len();
    }
    None
}

fn checksum(text: &str) -> String {
    Sha256::digest(text).iter().take(ZEROS.len() / 2).map(|byte| format!("{byte:02x}")).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn any_edit_but_to_line_endings_is_noticed() {
        let text = fill_in(format!("/* Checksum é.c {BLANK} */\nint a;\n"));
        assert!(is_untouched(text.as_bytes()));
        assert!(is_untouched(text.replace('\n', "\r\n").as_bytes()));
        for edited in [text.replace("int a", "int b"), format!("{text}\n"), format!("\n{text}")] {
            assert!(!is_untouched(edited.as_bytes()), "{edited}");
        }
        for other in ["", "Checksum 1", "Checksum 1234567é", "int main(void) {}"] {
            assert!(!is_untouched(other.as_bytes()), "{other}");
        }
    }
}
