//! Drops the quotations of `--annotate` that only repeat the C beside them.

use super::layout::mark;

/// Takes marked lines, and gives them without any `mark::QUOTATION`.
pub fn without_repeats<'t>(lines: impl Iterator<Item = &'t str>) -> Vec<&'t str> {
    let mut kept: Vec<&str> = Vec::new();
    // Where the quotations of the next statement start in `kept`, and their text.
    let mut pending: Option<(usize, String)> = None;
    let mut last_code = String::new();
    for line in lines {
        match line.strip_prefix(mark::QUOTATION) {
            Some(beside) if beside.starts_with(mark::TRAILING) => {
                kept.extend((!last_code.ends_with(&quoted(beside))).then_some(beside));
                continue;
            }
            Some(above) => {
                pending.get_or_insert((kept.len(), String::new())).1.push_str(&quoted(above));
                kept.push(above);
                continue;
            }
            None => {}
        }
        let code = squeezed(line);
        if !code.is_empty() {
            if let Some((start, _)) = pending.take().filter(|(_, text)| *text == code) {
                let between = kept.split_off(start);
                kept.extend(between.into_iter().filter(|it| !it.starts_with(mark::COMMENT)));
            }
            last_code = code;
        }
        kept.push(line);
    }
    kept
}

/// The source text in a comment such as `// 12| hp -= 4;`.
fn quoted(comment: &str) -> String {
    squeezed(comment.split_once('|').map_or(comment, |(_, text)| text))
}

/// The text without white space, marks, or the line numbers between marks.
fn squeezed(line: &str) -> String {
    let outside_numbers = line.split(mark::SOURCE).step_by(2);
    outside_numbers.flat_map(str::chars).filter(|&c| c > ' ').collect()
}
