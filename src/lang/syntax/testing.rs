//! Test helpers that each language's parser tests call with programs of their own.

use super::repair::common;
use super::{Companion, Dialect};
use crate::diagnostic::Diagnostic;
use crate::limits;
use crate::source::{Node, Source};

/// Tests the dialect, error recovery and limits. `grammar` is pest source; `sample` must parse.
pub fn check_language<S: Companion>(grammar: &str, sample: &str) {
    check_dialect(S::DIALECT, grammar);
    check_mutants::<S>(sample);
    check_limits(errors::<S>, &["if («(»1«)») { }"], &["if (1«+1») { }"]);
}

/// The reserved words are those of the grammar, and the error patterns are well formed.
pub fn check_dialect(dialect: &Dialect, grammar: &str) {
    let rule = grammar.split("\nkeyword ").nth(1).unwrap();
    let mut listed: Vec<_> =
        rule.split('}').next().unwrap().split('"').skip(1).step_by(2).collect();
    let mut keywords = dialect.keywords.to_vec();
    listed.sort_unstable();
    keywords.sort_unstable();
    assert_eq!(listed, keywords);
    for pattern in dialect.error_patterns.iter().copied().flatten().chain(common::OPERATORS) {
        pattern.assert_has_its_captures();
    }
}

/// Runs `check_limit` on each template, with the limit on nesting or on chains of operators.
pub fn check_limits(errors: fn(&str) -> Vec<Diagnostic>, nested: &[&str], chained: &[&str]) {
    for template in nested {
        check_limit(errors, template, limits::NESTING, "E004");
    }
    for template in chained {
        check_limit(errors, template, limits::OPERATOR_CHAIN, "E005");
    }
}

/// Repeats each `«part»` of a template: `«(»1«)»` twice is `((1))`. With `max` repeats the program
/// must parse, and with more it must give one error with this code.
pub fn check_limit(errors: fn(&str) -> Vec<Diagnostic>, template: &str, max: usize, code: &str) {
    let codes = |count: usize| -> Vec<_> {
        let parts = template.split(['«', '»']).zip([1, count].into_iter().cycle());
        let text: String = parts.map(|(part, times)| part.repeat(times)).collect();
        errors(&text).iter().map(Diagnostic::code).collect()
    };
    std::thread::scope(|scope| {
        let thread = std::thread::Builder::new().stack_size(limits::STACK_BYTES);
        let found = thread.spawn_scoped(scope, || [max, max + 1, 100_000].map(codes));
        assert_eq!(found.unwrap().join().unwrap(), [vec![], vec![code], vec![code]], "{template}");
    });
}

/// Mutates one token at a time of a valid program. That must never cause more than three errors,
/// and usually at most one. A mutant is `broken` if it has an error, and `noisy` if several.
fn check_mutants<S: Companion>(sample: &str) {
    const MUTANTS: usize = 300;
    const JUNK: &[&str] = &["\"", "'", "#", "/*", "“", "é", "[", "\\", ":", "\n"];
    assert!(errors::<S>(sample).is_empty());
    let tokens: Vec<_> = S::DIALECT.tokens(sample).collect();
    let (mut random, mut broken, mut noisy) = (fastrand::Rng::with_seed(1), 0, 0);
    for _ in 0..MUTANTS {
        let [token, other] = [(); 2].map(|()| tokens[random.usize(..tokens.len())]);
        let new = match random.u8(..4) {
            0 => String::new(),
            1 => format!("{0} {0}", token.text),
            2 => other.text.to_owned(),
            _ => format!("{}{}", JUNK[random.usize(..JUNK.len())], token.text),
        };
        let mut text = sample.to_owned();
        text.replace_range(token.range(), &new);
        let errors = errors::<S>(&text);
        assert!(errors.len() <= 3, "{text}\n{errors:#?}");
        broken += usize::from(!errors.is_empty());
        noisy += usize::from(errors.len() > 1);
    }
    assert!(broken > MUTANTS / 2 && noisy * 5 < broken, "{noisy} of {broken} had several errors");
}

/// The tokens of the text have these names, and no keyword or symbol is invalid or a plain name.
pub fn check_token_names<S: Companion>(text: &str, expected: &str) {
    let names = |text| S::tokens(text).map(|token| token.name).collect::<Vec<_>>().join(" ");
    assert_eq!(names(text), expected);
    for known in S::DIALECT.symbols.iter().chain(S::DIALECT.keywords) {
        assert!(!names(known).contains("invalid") && names(known) != names("a"), "{known}");
    }
}

pub fn check_too_large<S: Companion>(values: &[&str]) {
    for value in values {
        let errors = errors::<S>(&format!("x = {value};"));
        assert_eq!(errors.iter().map(Diagnostic::code).collect::<Vec<_>>(), ["E109"], "{value}");
    }
}

pub fn errors<S: Companion>(text: &str) -> Vec<Diagnostic> {
    let source = Source::new("test", text.to_owned());
    S::tree(&source).1.finish(&source)
}

/// Each program has the tree beside it, written as S-expressions: `a = 1` is `(= a 1)`.
pub fn check_trees<S: Companion>(cases: &[(&str, &str)]) {
    for &(text, expected) in cases {
        let program = S::tree(&Source::new("test", text.to_owned())).0.expect(text);
        let statements: Vec<_> = program.children.iter().map(s_expression).collect();
        assert_eq!(statements.join(" "), expected);
    }
}

pub fn s_expression(node: &Node) -> String {
    let own = node.text.as_deref().unwrap_or(node.kind);
    let children: Vec<_> = node.children.iter().map(s_expression).collect();
    if children.is_empty() { own.to_owned() } else { format!("({own} {})", children.join(" ")) }
}
