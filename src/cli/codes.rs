//! `ft2c explain E201`: prints a code's entry from `docs/errors.md`.

use std::path::Path;

use super::{Outcome, SUCCESS, terminal};
use crate::failure::Failure;

const PAGE: &str = include_str!("../../docs/errors.md");

/// The argument in capitals, if it has the shape of a code and is not the name of a file.
pub fn code_named(argument: &Path) -> Option<String> {
    let code = argument.to_str()?.to_ascii_uppercase();
    let digits = code.strip_prefix(['E', 'W'])?;
    let is_code = !digits.is_empty() && digits.bytes().all(|byte| byte.is_ascii_digit());
    (is_code && (!argument.exists() || argument.is_dir())).then_some(code)
}

pub fn explain(code: &str, has_output: bool) -> Outcome {
    let entry = entry(code).ok_or_else(|| {
        Failure::new(format!("there is no message with the code `{code}`, and no such file"))
            .advise("copy the code from the start of a message: `E201` from `error[E201]`")
    })?;
    if has_output {
        return Err(Failure::new("`-o` is for a program's page, not for a code")
            .advise(format!("leave it out: `ft2c explain {code}`")));
    }
    terminal::write_standard_output(entry.as_bytes()).map(|()| SUCCESS)
}

fn entry(code: &str) -> Option<String> {
    let heading = format!("### {code}:");
    let mut lines = PAGE.lines().skip_while(|line| !line.starts_with(&heading));
    let mut text = format!("{}\n", lines.next()?.trim_start_matches(['#', ' ']));
    let mut is_example = false;
    for line in lines.take_while(|line| !line.starts_with("##")) {
        if line.starts_with("```") {
            is_example = !is_example;
        } else if is_example {
            text += format!("    {line}").trim_end();
            text += "\n";
        } else {
            text += &without_links(line);
            text += "\n";
        }
    }
    let key = if text.contains("»×") {
        "\n`«text»×200` stands for that text written 200 times.\n"
    } else {
        ""
    };
    Some(format!("{}\n{key}", text.trim_end()))
}

/// Turns `[limit](limits.md)` into `limit (docs/limits.md)`.
fn without_links(line: &str) -> String {
    let Some((left, rest)) = line.split_once("](") else { return line.to_owned() };
    let (before, label) = left.rsplit_once('[').unwrap_or(("", left));
    let page = if rest.starts_with('#') { "errors.md" } else { "" };
    format!("{before}{label} (docs/{page}{}", without_links(rest))
}

#[cfg(test)]
mod tests {
    use crate::diagnostic::Code;

    #[test]
    fn every_code_has_an_entry_without_markup() {
        for code in Code::ALL.iter().map(|code| code.text()) {
            let entry = super::entry(code).unwrap();
            assert!(entry.starts_with(code) && entry.lines().count() > 2, "{entry}");
            assert!(!["```", "##", "]("].iter().any(|markup| entry.contains(markup)), "{entry}");
        }
    }
}
