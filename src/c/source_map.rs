//! Where each line of the C came from.

use std::fmt::Write;

use super::text;

/// One line of the program's part of the C.
#[derive(Clone, Copy, Debug)]
pub struct Origin {
    /// Its line in the source, or 0 if it has none.
    pub line: usize,
    pub kind: LineKind,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum LineKind {
    Code,
    /// More of the statement that the line above is part of.
    Continuation,
    /// A comment or a blank line.
    Trivia,
}

/// Maps C lines to source lines, in runs: `(10, 3)` says that C line 10 is source line 3, 11 is 4,
/// and so on up to the next pair. `checks` has the C line, counted from 1, and the source line of
/// each check. The map need be right only for those.
pub fn line_pairs(checks: &[(usize, usize)], origins: &[Origin]) -> Vec<(usize, usize)> {
    let mut pairs: Vec<(usize, usize)> = Vec::new();
    for (position, &(first, line)) in checks.iter().enumerate() {
        // Compilers differ on which line of a wrapped macro call `__LINE__` gives.
        let next = checks.get(position + 1).map_or(origins.len() + 1, |check| check.0);
        let wrapped =
            (first + 1..next).take_while(|c| origins[c - 1].kind == LineKind::Continuation);
        for c_line in [first].into_iter().chain(wrapped) {
            if pairs.last().is_none_or(|&(c, source)| source + (c_line - c) != line) {
                pairs.push((c_line, line));
            }
        }
    }
    pairs
}

/// Adds the `#line` directives that make a compiler number the lines as the source does.
pub fn with_directives(program: &str, origins: &[Origin], source_name: &str) -> String {
    let mut out = String::with_capacity(program.len() * 2);
    // The number that a compiler would give the next line, once there has been a directive.
    let mut counted = None;
    // Only the first directive names the file.
    let mut name = format!(" {}", text::string(source_name));
    for (text, origin) in program.lines().zip(origins) {
        match (origin.kind, counted) {
            (LineKind::Code, _) if origin.line > 0 && counted != Some(origin.line) => {
                _ = writeln!(out, "#line {}{}", origin.line, std::mem::take(&mut name));
                counted = Some(origin.line);
            }
            // A directive may not stand among a macro's arguments, but empty lines may.
            (LineKind::Continuation, Some(line)) => {
                out.push_str(&"\n".repeat(origin.line.saturating_sub(line)));
                counted = Some(line.max(origin.line));
            }
            _ => {}
        }
        out.extend([text, "\n"]);
        counted = counted.map(|line| line + 1);
    }
    out
}
