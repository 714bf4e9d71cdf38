//! Writes a program with as few parentheses as the grammar allows.

use super::tree::{Expr, INPUTS, Kind, Stmt, Value};

/// Also gives each statement its line.
pub fn print(program: &mut [Stmt]) -> String {
    let mut lines = Vec::new();
    block(program, "", &mut lines);
    lines.join("\n") + "\n"
}

fn block(body: &mut [Stmt], indent: &str, lines: &mut Vec<String>) {
    let inner = format!("{indent}    ");
    for stmt in body {
        stmt.line = lines.len() + 1;
        lines.push(format!("{indent}{}", head(&stmt.kind)));
        let last = lines.len() - 1;
        match &mut stmt.kind {
            Kind::If(arms, otherwise) => {
                lines[last] += " {";
                for (index, arm) in arms.iter_mut().enumerate() {
                    if index > 0 {
                        lines.push(format!("{indent}}} elseIf ({}) {{", expr(&arm.test, 0)));
                    }
                    arm.line = lines.len();
                    block(&mut arm.body, &inner, lines);
                }
                if !otherwise.is_empty() {
                    lines.push(format!("{indent}}} else {{"));
                    block(otherwise, &inner, lines);
                }
            }
            Kind::While(_, body) | Kind::For(.., body) | Kind::Function(.., body) => {
                lines[last] += " {";
                block(body, &inner, lines);
            }
            _ => {
                lines[last] += ";";
                continue;
            }
        }
        lines.push(format!("{indent}}}"));
    }
}

/// A statement up to its `;` or `{`.
fn head(kind: &Kind) -> String {
    match kind {
        Kind::Declare(ty, name, None) => format!("{ty:?} {name}"),
        Kind::Declare(ty, name, Some(value)) => format!("{ty:?} {name} = {}", expr(value, 0)),
        Kind::Assign(name, sign, value) => {
            format!("{name} {}= {}", sign.unwrap_or_default(), expr(value, 0))
        }
        Kind::Step(name, sign) => format!("{name}{sign}{sign}"),
        Kind::Print(value) => format!("print({})", expr(value, 0)),
        Kind::Call(call) => expr(call, 0),
        Kind::If(arms, _) => format!("if ({})", expr(&arms[0].test, 0)),
        Kind::While(test, _) => format!("while ({})", expr(test, 0)),
        Kind::For(start, test, step, _) => {
            format!("for ({}; {}; {})", head(start), expr(test, 0), head(step))
        }
        Kind::Function(name, parameters, _) => {
            let parameters = parameters.iter().map(|(ty, name)| format!("{ty:?} {name}"));
            format!("function {name}({})", Vec::from_iter(parameters).join(", "))
        }
        Kind::Return(ty, value) => format!("return {ty:?} {}", expr(value, 0)),
    }
}

const NOT: u8 = 3;
const COMPARISON: u8 = 4;
const SIGN: u8 = 7;
const POWER: u8 = 8;
const ATOM: u8 = 9;

/// In parentheses if it binds less tightly than `least`.
fn expr(tree: &Expr, least: u8) -> String {
    let (text, binding) = match tree {
        Expr::Literal(value) => {
            let text = literal(value);
            let binding = if text.starts_with('-') { SIGN } else { ATOM };
            (text, binding)
        }
        Expr::Name(name) => (name.clone(), ATOM),
        Expr::Input => (format!("round(random() * {}.0)", INPUTS - 1), ATOM),
        Expr::Prefix("!", operand) => (format!("!{}", expr(operand, NOT)), NOT),
        Expr::Prefix(sign, operand) => (format!("{sign} {}", expr(operand, SIGN)), SIGN),
        Expr::Infix(left, sign, right) => {
            let (binding, first, second) = match *sign {
                "||" => (1, 1, 2),
                "&&" => (2, 2, NOT),
                "+" | "-" => (5, 5, 6),
                "*" | "/" | "%" => (6, 6, SIGN),
                "^" => (POWER, ATOM, SIGN),
                _ => (COMPARISON, COMPARISON + 1, COMPARISON + 1),
            };
            (format!("{} {sign} {}", expr(left, first), expr(right, second)), binding)
        }
        Expr::Call(name, values) => {
            let values = Vec::from_iter(values.iter().map(|value| expr(value, 0)));
            (format!("{name}({})", values.join(", ")), ATOM)
        }
    };
    if binding < least { format!("({text})") } else { text }
}

fn literal(value: &Value) -> String {
    match value {
        Value::Null => "null".into(),
        Value::Integer(number) => number.to_string(),
        Value::Double(number) if number.abs() < 1e15 => format!("{number:?}"),
        Value::Double(number) => format!("{number:.16E}"),
        Value::String(text) => format!("{text:?}"),
        Value::Boolean(truth) => truth.to_string(),
    }
}
