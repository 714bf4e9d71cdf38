//! Writes a tree as FightØn, one statement to a line, and notes each line's number in the tree.

use super::tree::*;

const LARGEST_LITERAL: u64 = 9_999_999_999;
const BILLION: u64 = 1_000_000_000;
const PREFIX_PRECEDENCE: u8 = 7;

pub fn print(program: &mut Program) -> String {
    let mut printer = Printer::default();
    printer.line("START");
    printer.block(&mut program.globals);
    printer.depth += 1;
    printer.line("PAUSE():");
    printer.block(&mut program.pause);
    printer.line("PLAY");
    printer.depth -= 1;
    printer.line("END");
    printer.text
}

#[derive(Default)]
struct Printer {
    text: String,
    lines: usize,
    depth: usize,
}

impl Printer {
    fn line(&mut self, text: &str) -> usize {
        self.text += &format!("{}{text}\n", "    ".repeat(self.depth));
        self.lines += 1;
        self.lines
    }

    fn block(&mut self, block: &mut Block) {
        self.depth += 1;
        block.iter_mut().for_each(|statement| self.statement(statement));
        self.depth -= 1;
    }

    fn braces(&mut self, header: &str, body: &mut Block) -> usize {
        self.line(&format!("{header} {{"));
        self.block(body);
        self.line("}")
    }

    fn statement(&mut self, statement: &mut Statement) {
        statement.line = self.lines + 1;
        match &mut statement.kind {
            Kind::Quest(quest) => {
                let result = quest.result.filter(|_| quest.is_result_written);
                let result = result.map_or(String::new(), |ty| format!("{} ", type_name(ty)));
                let parameters =
                    commas(&quest.parameters, |(ty, name)| format!("{} {name}", type_name(*ty)));
                let header = format!("quest {result}{}({parameters})", quest.name);
                quest.closing_line = self.braces(&header, &mut quest.body);
            }
            Kind::Punch(arms, last) => {
                for (number, arm) in arms.iter_mut().enumerate() {
                    let opening = if number == 0 { "punch" } else { "} kick" };
                    arm.line = self.line(&format!("{opening} ({}) {{", expr(&arm.condition)));
                    self.block(&mut arm.body);
                }
                match last {
                    Some(body) => self.braces("} ultimate", body),
                    None => self.line("}"),
                };
            }
            Kind::Flight(arm) => {
                arm.line = statement.line;
                self.braces(&format!("flight ({})", expr(&arm.condition)), &mut arm.body);
            }
            Kind::Take(arm) => {
                self.line("take {");
                self.block(&mut arm.body);
                arm.line = self.line(&format!("}} flight ({});", expr(&arm.condition)));
            }
            Kind::Sprint(sprint) => {
                let [start, step] = [&mut sprint.start, &mut sprint.step].map(|part| {
                    part.as_mut().map_or(String::new(), |part| {
                        part.line = statement.line;
                        simple(&part.kind)
                    })
                });
                let condition = sprint.condition.as_ref().map_or(String::new(), expr);
                self.braces(&format!("sprint ({start}; {condition}; {step})"), &mut sprint.body);
            }
            Kind::Bag(subject, items) => {
                self.line(&format!("bag ({}) {{", expr(subject)));
                self.depth += 1;
                items.iter_mut().for_each(|item| self.item(item));
                self.depth -= 1;
                self.line("}");
            }
            Kind::Watch(..) => {
                self.line("$ watched");
            }
            kind => {
                self.line(&format!("{};", simple(kind)));
            }
        }
    }

    fn item(&mut self, item: &mut Item) {
        let label = item.stock.map(str::to_owned).or_else(|| item.label.as_ref().map(literal));
        let label = label.map(|label| format!("item {label}:"));
        self.line(label.as_deref().unwrap_or("potion:"));
        self.block(&mut item.body);
        let last = item.body.last().map(|statement| &statement.kind);
        if !matches!(last, None | Some(Kind::Quit | Kind::Skip | Kind::Return(_))) {
            self.line("    $ falls through");
        }
    }
}

/// A statement without a body, and without its `;`.
fn simple(kind: &Kind) -> String {
    match kind {
        Kind::Tower(name, members) => {
            let members =
                members.iter().map(|(ty, m)| format!("{} {};", type_name(*ty), variable(m)));
            format!("tower {name} {{ {} }}", members.collect::<Vec<_>>().join(" "))
        }
        Kind::Declare { is_stock, ty, variables } => {
            let stock = if *is_stock { "STOCK " } else { "" };
            format!("{stock}{} {}", type_name(*ty), commas(variables, variable))
        }
        Kind::Assign(targets, value) => {
            let targets = targets.iter().map(|(target, operator)| {
                format!("{} {}= ", place(target), operator.map_or("", |o| symbol(o).0))
            });
            targets.chain([expr(value)]).collect()
        }
        Kind::Evaluate(value) => expr(value),
        Kind::Say(arguments) => format!("say({})", commas(arguments, expr)),
        Kind::Listen(target, _) => format!("listen({})", place(target)),
        Kind::Quit => "quit".into(),
        Kind::Skip => "skip".into(),
        Kind::Return(None) => "return".into(),
        Kind::Return(Some(value)) => format!("return {}", expr(value)),
        _ => panic!("{kind:?} has a body"),
    }
}

fn type_name(ty: Type) -> Name {
    match ty {
        Type::Clock => "clock",
        Type::Hover => "hover",
        Type::Coin => "coin",
        Type::Rune => "rune",
        Type::Rope => "rope",
        Type::Tower(name) => name,
    }
}

fn variable(variable: &Variable) -> String {
    let sizes: String = variable.sizes.iter().map(|size| format!("[{}]", expr(size))).collect();
    let value = variable.initialiser.as_ref().map(|value| format!(" = {}", initialiser(value)));
    format!("{}{sizes}{}", variable.name, value.unwrap_or_default())
}

fn initialiser(value: &Initialiser) -> String {
    match value {
        Initialiser::Value(value) => expr(value),
        Initialiser::List(list) => format!("{{{}}}", commas(list, initialiser)),
    }
}

fn expr(value: &Expr) -> String {
    match value {
        Expr::Literal(value) => literal(value),
        Expr::Read(target) => place(target),
        Expr::Step(target, operator) => place(target) + &symbol(*operator).0.repeat(2),
        Expr::Group(inner) => format!("({})", expr(inner)),
        Expr::Negate(inner) => format!("~{}", operand(inner, PREFIX_PRECEDENCE)),
        Expr::Not(inner) => format!("NOT {}", operand(inner, PREFIX_PRECEDENCE)),
        Expr::Binary(left, operator, right) => {
            let (text, precedence) = symbol(*operator);
            format!("{} {text} {}", operand(left, precedence), operand(right, precedence + 1))
        }
        Expr::Call(name, arguments) | Expr::BuiltIn(name, arguments) => {
            format!("{name}({})", commas(arguments, expr))
        }
    }
}

fn operand(value: &Expr, least_precedence: u8) -> String {
    match value {
        Expr::Binary(_, operator, _) if symbol(*operator).1 < least_precedence => {
            format!("({})", expr(value))
        }
        _ => expr(value),
    }
}

fn symbol(operator: Operator) -> (&'static str, u8) {
    match operator {
        Operator::Multiply => ("*", 6),
        Operator::Divide => ("/", 6),
        Operator::Remainder => ("%", 6),
        Operator::Add => ("+", 5),
        Operator::Subtract => ("-", 5),
        Operator::Less => ("<", 4),
        Operator::AtMost => ("<=", 4),
        Operator::Greater => (">", 4),
        Operator::AtLeast => (">=", 4),
        Operator::Equal => ("==", 3),
        Operator::Unequal => ("!=", 3),
        Operator::And => ("AND", 2),
        Operator::Or => ("OR", 1),
    }
}

fn place(place: &Place) -> String {
    let path = place.path.iter().map(|selector| match selector {
        Selector::Index(index) => format!("[{}]", expr(index)),
        Selector::Member(name) => format!("@{name}"),
    });
    format!("{}{}", place.name, path.collect::<String>())
}

/// A clock of more than ten digits is written as a sum.
fn literal(value: &Value) -> String {
    match value {
        Value::Clock(number) => {
            let (sign, operator) = if *number < 0 { ("~", "-") } else { ("", "+") };
            match number.unsigned_abs() {
                size @ ..=LARGEST_LITERAL => format!("{sign}{size}"),
                size => {
                    format!("({sign}{} * {BILLION} {operator} {})", size / BILLION, size % BILLION)
                }
            }
        }
        Value::Hover(_) => value.said().replace('-', "~"),
        Value::Coin(_) => value.said(),
        Value::Rune(_) => format!("'{}'", escaped(&value.said(), '\'')),
        Value::Rope(text) => format!("\"{}\"", escaped(text, '"')),
        Value::Array(_) | Value::Tower(_) => panic!("{value:?} has no literal"),
    }
}

fn escaped(text: &str, quote: char) -> String {
    let text = text.replace('\\', "\\\\").replace('\n', "\\n").replace('\t', "\\t");
    text.replace(quote, &format!("\\{quote}"))
}

fn commas<T>(items: &[T], show: impl Fn(&T) -> String) -> String {
    items.iter().map(show).collect::<Vec<_>>().join(", ")
}
