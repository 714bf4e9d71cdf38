//! Every operator against every pair of types, judged by the language's rules written out again.

use std::cmp::Ordering;

use crate::common::Folder;

const ARITHMETIC: [&str; 5] = ["+", "-", "*", "/", "%"];
const OTHERS: [&str; 8] = ["==", "!=", "<", "<=", ">", ">=", "AND", "OR"];

#[derive(Clone, Copy, Debug, PartialEq, PartialOrd)]
enum Value {
    Clock(i64),
    Hover(f64),
    Coin(bool),
    Rune(char),
    Rope(&'static str),
    Tower,
    Array,
    Nothing,
}
use Value::*;

const LEFT: [Value; 8] =
    [Clock(-7), Hover(7.5), Coin(true), Rune('b'), Rope("axe"), Tower, Array, Nothing];
const RIGHT: [Value; 8] =
    [Clock(2), Hover(-2.0), Coin(false), Rune('b'), Rope("bow"), Tower, Array, Nothing];

/// One use of an operator on the variables `a` and `b`.
struct Row {
    operands: [Value; 2],
    /// Statements to run, and then the expression to look at.
    statements: String,
    expression: String,
    /// `None` if it must be refused.
    result: Option<Value>,
    is_extension: bool,
}

#[test]
fn exactly_the_allowed_pairs_are_accepted() {
    for row in table() {
        let last = match row.result {
            Some(_) => format!("use({});", row.expression),
            None if row.statements.is_empty() => format!("{};", row.expression),
            None => String::new(),
        };
        let text = program(&row.body(&last), row.result);
        let errors = error_codes(&text, false);
        if row.result.is_some() {
            assert!(errors.is_empty(), "{errors:?} for {text}");
            // `--strict` takes no clock for a hover, so this also pins the result's type.
            assert_eq!(error_codes(&text, true).len(), usize::from(row.is_extension), "{text}");
        } else {
            // Each side of `AND` and `OR` is judged by itself.
            let most = if last.contains("AND") || last.contains("OR") { 2 } else { 1 };
            assert!((1..=most).contains(&errors.len()), "{errors:?} for {text}");
            assert!(errors.iter().all(|code| code.starts_with("E3")), "{errors:?} for {text}");
        }
    }
}

#[test]
fn the_allowed_pairs_give_the_right_values() {
    let rows: Vec<_> = table().into_iter().filter(|row| row.result.is_some()).collect();
    let said = |row: &Row| match row.result {
        Some(Tower) => "a@hp".to_owned(),
        _ => row.expression.clone(),
    };
    let block = |row| {
        format!("punch (heads) {{ {} }}\n", Row::body(row, &format!("say({}, '\\n');", said(row))))
    };
    let folder =
        Folder::with("table.ftn", program(&rows.iter().map(block).collect::<String>(), None));
    let ran = folder.ft2c(&["run", "table.ftn"]).ends_with(0, &[]);

    assert_eq!(ran.stdout.lines().count(), rows.len());
    for (row, line) in rows.iter().zip(ran.stdout.lines()) {
        let Row { operands, statements, expression, .. } = row;
        assert_eq!(line, row.result.unwrap().said(), "{statements} {expression} on {operands:?}");
    }
}

fn table() -> Vec<Row> {
    let mut rows = Vec::new();
    for a in LEFT {
        let left = a.operand("a");
        let mut add = |b: Value, statements: String, expression: String, result, is_extension| {
            rows.push(Row { operands: [a, b], statements, expression, result, is_extension });
        };
        let not = if let Coin(side) = a { Some(Coin(!side)) } else { None };
        add(Nothing, String::new(), format!("NOT {left}"), not, false);
        add(Nothing, String::new(), format!("~{left}"), binary("-", Clock(0), a), false);
        for op in ["+", "-"] {
            let (step, stepped) = (format!("{left}{op}{op}"), binary(op, a, Clock(1)));
            add(Nothing, String::new(), step.clone(), stepped.map(|_| a), false);
            add(Nothing, format!("{step};"), "a".to_owned(), stepped, false);
        }
        for b in RIGHT {
            let right = b.operand("b");
            let is_mixed = !a.is_like(b);
            for op in ARITHMETIC.into_iter().chain(OTHERS) {
                let is_extension = is_mixed && OTHERS.contains(&op);
                add(
                    b,
                    String::new(),
                    format!("{left} {op} {right}"),
                    binary(op, a, b),
                    is_extension,
                );
            }
            add(b, format!("{left} = {right};"), "a".to_owned(), stored(a, b), is_mixed);
            for op in ARITHMETIC {
                let result = binary(op, a, b).and_then(|value| stored(a, value));
                add(b, format!("{left} {op}= {right};"), "a".to_owned(), result, is_mixed);
            }
        }
    }
    rows
}

fn binary(op: &str, a: Value, b: Value) -> Option<Value> {
    macro_rules! calculate {
        ($a:ident, $b:ident) => {
            [$a + $b, $a - $b, $a * $b, $a / $b, $a % $b]
                [ARITHMETIC.iter().position(|it| *it == op)?]
        };
    }
    let is_arithmetic = ARITHMETIC.contains(&op);
    match (a, b) {
        (Clock(a), Hover(_)) => binary(op, Hover(a as f64), b),
        (Hover(_), Clock(b)) => binary(op, a, Hover(b as f64)),
        (Clock(a), Clock(b)) if is_arithmetic => Some(Clock(calculate!(a, b))),
        (Hover(a), Hover(b)) if is_arithmetic => Some(Hover(calculate!(a, b))),
        (Coin(a), Coin(b)) => match op {
            "AND" => Some(Coin(a && b)),
            "OR" => Some(Coin(a || b)),
            "==" | "!=" => compared(op, a.cmp(&b)),
            _ => None,
        },
        (Tower | Array | Nothing, _) => None,
        _ if a.is_like(b) => compared(op, a.partial_cmp(&b)?),
        _ => None,
    }
}

fn compared(op: &str, order: Ordering) -> Option<Value> {
    let outcomes =
        [order.is_eq(), order.is_ne(), order.is_lt(), order.is_le(), order.is_gt(), order.is_ge()];
    outcomes.get(OTHERS.iter().position(|it| *it == op)?).copied().map(Coin)
}

fn stored(target: Value, value: Value) -> Option<Value> {
    match (target, value) {
        (Array | Nothing, _) => None,
        (Hover(_), Clock(number)) => Some(Hover(number as f64)),
        _ => target.is_like(value).then_some(value),
    }
}

/// With a quest `use` that takes a value like `used`.
fn program(statements: &str, used: Option<Value>) -> String {
    let ty = used.unwrap_or(Clock(0)).type_word();
    format!(
        "START tower Pet {{ clock hp; }}; quest rest() {{ }} quest use({ty} value) {{ }}\n\
         PAUSE():\n{statements}\nPLAY END"
    )
}

fn error_codes(text: &str, strict: bool) -> Vec<&'static str> {
    let mut options = ft2c::Options::default();
    options.strict = strict;
    let translation = ft2c::translate("table.ftn", text.as_bytes(), &options);
    let errors =
        translation.diagnostics().iter().filter(|it| it.severity() == ft2c::Severity::Error);
    errors.map(ft2c::Diagnostic::code).collect()
}

impl Row {
    fn body(&self, last: &str) -> String {
        let [a, b] = self.operands;
        format!("{} {} {} {last}", a.declaration("a"), b.declaration("b"), self.statements)
    }
}

impl Value {
    fn is_like(self, other: Value) -> bool {
        std::mem::discriminant(&self) == std::mem::discriminant(&other)
    }

    fn type_word(self) -> &'static str {
        match self {
            Clock(_) | Array | Nothing => "clock",
            Hover(_) => "hover",
            Coin(_) => "coin",
            Rune(_) => "rune",
            Rope(_) => "rope",
            Tower => "Pet",
        }
    }

    fn declaration(self, name: &str) -> String {
        let rest = match self {
            Rune(rune) => format!(" = '{rune}'"),
            Rope(rope) => format!(" = \"{rope}\""),
            Clock(_) | Hover(_) | Coin(_) => format!(" = {}", self.said().replace('-', "~")),
            Array => "[2]".to_owned(),
            Tower | Nothing => String::new(),
        };
        format!("{} {name}{rest};", self.type_word())
    }

    fn operand(self, name: &str) -> &str {
        if self == Nothing { "rest()" } else { name }
    }

    fn said(self) -> String {
        match self {
            Clock(number) => number.to_string(),
            Hover(number) => format!("{number:?}"),
            Coin(side) => if side { "heads" } else { "tails" }.to_owned(),
            Rune(rune) => rune.to_string(),
            Rope(rope) => rope.to_owned(),
            Tower | Array | Nothing => "0".to_owned(),
        }
    }
}
