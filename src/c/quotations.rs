//! Drops the source lines that `--annotate` quotes in comments if they only repeat the C, as
//! `// 7| hp = 0;` would above `hp = 0;`. Spaces do not count in the comparison.

use super::layout::mark;

/// Filters marked lines, and strips `mark::QUOTATION` from those that stay. `quotations` has the
/// source text for each such mark, in order.
pub fn without_repeats<'t>(
    lines: impl Iterator<Item = &'t str>,
    quotations: &[Box<str>],
) -> Vec<&'t str> {
    let mut quotations = quotations.iter().map(|text| text.replace([' ', '\t'], ""));
    let mut kept: Vec<&str> = Vec::new();
    // Where the quotations of the next statement start in `kept`, and their joined text.
    let mut pending: Option<(usize, String)> = None;
    let mut last_code = String::new();
    for line in lines {
        if let Some(comment) = line.strip_prefix(mark::QUOTATION)
            && let Some(quoted) = quotations.next()
        {
            if !comment.starts_with(mark::TRAILING) {
                pending.get_or_insert((kept.len(), String::new())).1.push_str(&quoted);
                kept.push(comment);
            } else if !last_code.ends_with(&quoted) {
                kept.push(comment);
            }
            continue;
        }
        // Drops spaces, and marks too, which are control characters.
        let code: String = line.chars().filter(|&c| c > ' ').collect();
        if !code.is_empty() {
            if let Some((start, _)) = pending.take().filter(|(_, quoted)| *quoted == code) {
                let between = kept.split_off(start);
                kept.extend(between.into_iter().filter(|it| !it.starts_with(mark::COMMENT)));
            }
            last_code = code;
        }
        kept.push(line);
    }
    kept
}
