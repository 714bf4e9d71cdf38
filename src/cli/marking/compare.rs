//! Finds the first difference between a run's output and what its case expects.

use crate::teach::watch::Log;

/// The output that is compared.
pub struct Answer {
    pub text: Vec<u8>,
    /// For each part of the output copied to `text`: its offset there, and in the whole output.
    stretches: Vec<(usize, usize)>,
    /// The prompts that were left out of it.
    pub prompts: Vec<Vec<u8>>,
}

pub struct Difference {
    /// Of the compared text, from 1.
    pub line_number: usize,
    /// In bytes, from 0.
    pub column: usize,
    /// `None` where the text has no such line.
    pub expected: Option<String>,
    pub actual: Option<String>,
    /// Where it is in the whole output, unless that lacks the line.
    pub offset: Option<usize>,
}

impl Answer {
    /// A *prompt* is the text on an unfinished line when input is read.
    pub fn of(log: &Log, ignores_prompts: bool) -> Self {
        let (mut text, mut stretches, mut prompts) = (Vec::new(), Vec::new(), Vec::new());
        let mut start = 0;
        for read in log.utterances.iter().filter(|it| it.is_input && ignores_prompts) {
            let said = &log.output[start..read.offset];
            let whole_lines = said.iter().rposition(|&byte| byte == b'\n').map_or(0, |at| at + 1);
            stretches.push((text.len(), start));
            text.extend(&said[..whole_lines]);
            prompts.push(said[whole_lines..].to_vec());
            start = read.offset;
        }
        stretches.push((text.len(), start));
        text.extend(&log.output[start..]);
        Self { text, stretches, prompts }
    }

    pub fn difference(&self, expected: &[u8], is_exact: bool) -> Option<Difference> {
        let (wanted, given) = (lines(expected, is_exact), lines(&self.text, is_exact));
        let text = |line: Option<&(usize, &'_ [u8])>| line.map(|it| it.1.to_vec());
        // Past the expected end, skip blank lines, to report the first extra line that has text.
        let is_spare = |&index: &usize| index >= wanted.len() && given[index].1.is_empty();
        let index = (0..wanted.len().max(given.len()))
            .filter(|index| !is_spare(index))
            .find(|&index| wanted.get(index).map(|it| it.1) != given.get(index).map(|it| it.1))?;
        let (expected, actual) = (text(wanted.get(index)), text(given.get(index)));
        let pairs = expected.iter().flatten().zip(actual.iter().flatten());
        let column = pairs.take_while(|(a, b)| a == b).count();
        let position = given.get(index).map(|&(start, _)| start + column);
        let shown = |line: Vec<u8>| String::from_utf8_lossy(&line).into_owned();
        Some(Difference {
            line_number: index + 1,
            column,
            expected: expected.map(shown),
            actual: actual.map(shown),
            offset: position.map(|position| self.offset_of(position)),
        })
    }

    fn offset_of(&self, position: usize) -> usize {
        let earlier = self.stretches.iter().rfind(|(start, _)| *start <= position);
        earlier.map_or(position, |(start, offset)| offset + (position - start))
    }
}

/// Each line, with its byte offset. If `is_exact`, a line keeps its `\n`. Otherwise a lone `\r`
/// ends a line too, lines lose their trailing white space, and blank ones at the end are dropped.
fn lines(text: &[u8], is_exact: bool) -> Vec<(usize, &[u8])> {
    let (mut lines, mut start) = (Vec::new(), 0);
    let is_line_end = |a: u8, b: u8| a == b'\n' || !is_exact && a == b'\r' && !b"\r\n".contains(&b);
    for line in text.chunk_by(|&a, &b| !is_line_end(a, b)) {
        lines.push((start, if is_exact { line } else { line.trim_ascii_end() }));
        start += line.len();
    }
    while lines.pop_if(|(_, line)| line.is_empty()).is_some() {}
    lines
}
