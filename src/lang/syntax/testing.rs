//! Checks that every language runs on its own programs.

use super::{Companion, Dialect};
use crate::diagnostic::{Diagnostic, Report};
use crate::limits;
use crate::source::{Node, Source};

/// Text of a given size, the largest size allowed, and the code of the error beyond that.
pub type Limit = (fn(usize) -> String, usize, &'static str);

pub type Tree = fn(&Source) -> (Option<Node>, Report);

/// `sample` is a valid program.
pub fn check_language<S: Companion>(grammar: &str, sample: &str) {
    check_dialect(S::DIALECT, grammar);
    check_mutants(S::DIALECT, sample, S::tree);
}

/// The reserved words are those of the grammar, and the habits are well formed.
pub fn check_dialect(dialect: &Dialect, grammar: &str) {
    let rule = grammar.split("\nkeyword ").nth(1).unwrap();
    let mut listed: Vec<_> =
        rule.split('}').next().unwrap().split('"').skip(1).step_by(2).collect();
    let mut keywords = dialect.keywords.to_vec();
    listed.sort_unstable();
    keywords.sort_unstable();
    assert_eq!(listed, keywords);
    dialect.habits.iter().copied().flatten().for_each(|habit| habit.assert_has_its_captures());
}

/// Each limit is allowed, and anything more is refused with one error.
pub fn check_limits(limits: &[Limit], errors: fn(&str) -> Vec<Diagnostic>) {
    let limits = limits.to_vec();
    let check = move || {
        for (shape, most, code) in limits {
            let codes =
                |size| -> Vec<_> { errors(&shape(size)).iter().map(Diagnostic::code).collect() };
            assert!(codes(most).is_empty(), "{}", shape(2));
            assert_eq!(codes(most + 1), [code], "{}", shape(2));
            assert_eq!(codes(100_000), [code], "{}", shape(2));
        }
    };
    let thread = std::thread::Builder::new().stack_size(limits::STACK_BYTES);
    thread.spawn(check).unwrap().join().unwrap();
}

/// Damages one token at a time of a valid program. That must never cost more than a few errors,
/// and usually at most one.
pub fn check_mutants(dialect: &Dialect, sample: &str, tree: Tree) {
    const MUTANTS: usize = 300;
    const STRAYS: &[&str] = &["\"", "'", "#", "/*", "“", "é", "[", "\\", ":", "\n"];
    assert!(errors(tree, sample).is_empty());
    let tokens: Vec<_> = dialect.tokens(sample).collect();
    let (mut random, mut broken, mut noisy) = (fastrand::Rng::with_seed(1), 0, 0);
    for _ in 0..MUTANTS {
        let [token, other] = [(); 2].map(|()| tokens[random.usize(..tokens.len())]);
        let new = match random.u8(..4) {
            0 => String::new(),
            1 => format!("{0} {0}", token.text),
            2 => other.text.to_owned(),
            _ => format!("{}{}", STRAYS[random.usize(..STRAYS.len())], token.text),
        };
        let mut text = sample.to_owned();
        text.replace_range(token.range(), &new);
        let errors = errors(tree, &text);
        assert!(errors.len() <= 3, "{text}\n{errors:#?}");
        broken += usize::from(!errors.is_empty());
        noisy += usize::from(errors.len() > 1);
    }
    assert!(broken > MUTANTS / 2 && noisy * 5 < broken, "{noisy} of {broken} had several errors");
}

pub fn errors(tree: Tree, text: &str) -> Vec<Diagnostic> {
    let source = Source::new("test", text.to_owned());
    tree(&source).1.finish(&source)
}

/// The statements of a valid program, as nested lists of each node's text or kind.
pub fn bracketed(tree: Tree, text: &str) -> String {
    fn shown(node: &Node) -> String {
        let own = node.text.as_deref().unwrap_or(node.kind);
        let children: Vec<_> = node.children.iter().map(shown).collect();
        if children.is_empty() { own.to_owned() } else { format!("({own} {})", children.join(" ")) }
    }
    let program = tree(&Source::new("test", text.to_owned())).0.expect(text);
    program.children.iter().map(shown).collect::<Vec<_>>().join(" ")
}
