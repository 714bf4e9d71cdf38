//! The IR as text, for the snapshots of the passes and the verifier's reports.
//!
//! ```text
//! fn next(n: Int) -> Int {
//!     let %rolled: Int = Roll[proved](1, 6)
//!     return (n +[checked] %rolled)
//! }
//! ```
//!
//! `%` marks a name that ft2c made up. `[checked]` is `Check::Needed`; `Check::None` shows nothing.

use super::{
    Builtin, Check, Dimension, Expr, ExprKind, FunctionId, Initialiser, Item, Literal, Place,
    Program, Selector, Stmt, StmtKind, Storage, Type, VariableId,
};
use crate::source::Trivia;

impl std::fmt::Display for Program {
    fn fmt(&self, out: &mut std::fmt::Formatter) -> std::fmt::Result {
        let printer = Printer(self);
        if !self.differences.is_empty() {
            writeln!(out, "differences {:?}", self.differences)?;
        }
        for item in &self.items {
            out.write_str(&match item {
                Item::Global(stmt) => printer.stmt(stmt),
                Item::Function(id) => printer.function(*id),
                Item::Record(id) => {
                    let record = &self.records[*id];
                    let size = if record.is_large { "large " } else { "" };
                    printer.block(&format!("{size}record {}", record.name), &record.body)
                }
            })?;
        }
        Ok(())
    }
}

/// Each statement, and so each body, is printed as whole lines.
struct Printer<'p>(&'p Program);

impl Printer<'_> {
    fn function(&self, id: FunctionId) -> String {
        let function = &self.0.functions[id];
        let parameters = list(&function.parameters, |&id| self.declared(id));
        let result = function.result.map(|ty| format!(" -> {}", self.ty(ty))).unwrap_or_default();
        self.block(&format!("fn {}({parameters}){result}", function.name), &function.body)
    }

    fn block(&self, head: &str, body: &[Stmt]) -> String {
        enclosed(head, &body.iter().map(|stmt| self.stmt(stmt)).collect::<String>())
    }

    fn stmt(&self, stmt: &Stmt) -> String {
        let optional =
            |expr: &Option<Expr>| expr.iter().map(|it| self.expr(it)).collect::<String>();
        let line = match &stmt.kind {
            StmtKind::Trivia(Trivia::BlankLine) => return String::new(),
            StmtKind::Trivia(Trivia::Comment(comment)) => format!("// {}", comment.text.trim()),
            StmtKind::Declare(declaration) => {
                let value = declaration.initialiser.as_ref().map(|it| self.initialiser(it));
                let value = value.map(|value| format!(" = {value}")).unwrap_or_default();
                format!("let {}{value}", self.declared(declaration.variable))
            }
            StmtKind::Evaluate(expr) => self.expr(expr),
            StmtKind::Print(values) => format!("print {}", list(values, |it| self.expr(it))),
            StmtKind::If(arms, otherwise) => {
                let arms = arms
                    .iter()
                    .map(|arm| self.block(&format!("if {}", self.expr(&arm.condition)), &arm.body));
                let last = otherwise.iter().map(|body| self.block("", body));
                return arms.chain(last).collect::<Vec<_>>().join("else ");
            }
            StmtKind::Loop(looped) => {
                let start: String = looped.start.iter().map(|start| self.stmt(start)).collect();
                let (test, step) = (optional(&looped.condition), optional(&looped.step));
                let head = format!("{:?} ({}; {test}; {step})", looped.style, start.trim());
                return self.block(&head, &looped.body);
            }
            StmtKind::Switch(switch) => {
                let cases = switch.cases.iter().map(|case| match &case.label {
                    Some(label) => self.block(&format!("case {}", self.expr(label)), &case.body),
                    None => self.block("default", &case.body),
                });
                let head = format!("switch {}", self.expr(&switch.subject));
                return enclosed(&head, &cases.collect::<String>());
            }
            StmtKind::Block(body) => return self.block("", body),
            StmtKind::Return(value) => format!("return {}", optional(value)),
            StmtKind::Allocate(id) => format!("allocate {}", self.name(*id)),
            StmtKind::Free(id) => format!("free {}", self.name(*id)),
            StmtKind::Break => "break".into(),
            StmtKind::Continue => "continue".into(),
            StmtKind::CheckStack => "check_stack".into(),
            StmtKind::MissingReturn => "missing_return".into(),
        };
        format!("{}\n", line.trim_end())
    }

    fn declared(&self, id: VariableId) -> String {
        let variable = &self.0.variables[id];
        let mut text = format!("{}: {}", self.name(id), self.ty(variable.ty));
        for dimension in &variable.dimensions {
            text += &match dimension {
                Dimension::Fixed(size, _) => format!("[{size}]"),
                Dimension::Held(holder) => format!("[{}]", self.name(*holder)),
            };
        }
        let storage = format!("{:?}", variable.storage).to_lowercase();
        for (applies, attribute) in [
            (variable.is_read_only, "const"),
            (variable.storage != Storage::Ordinary, &storage),
            (variable.is_owner, "owner"),
            (variable.is_filled_first, "filled_first"),
        ] {
            if applies {
                text.extend([" ", attribute]);
            }
        }
        text
    }

    fn initialiser(&self, initialiser: &Initialiser) -> String {
        match initialiser {
            Initialiser::Value(value) => self.expr(value),
            Initialiser::List(entries) => {
                format!("[{}]", list(entries, |entry| self.initialiser(&entry.value)))
            }
            Initialiser::Members(members) => {
                let member = |(id, value): &(_, _)| {
                    format!("{}: {}", self.name(*id), self.initialiser(value))
                };
                format!("{{{}}}", list(members, member))
            }
        }
    }

    fn expr(&self, expr: &Expr) -> String {
        let check = match expr.check {
            Check::None => "",
            Check::Needed => "[checked]",
            Check::Proved => "[proved]",
        };
        let call = |name: &str| {
            let mut operands = Vec::new();
            expr.each_operand(|operand| operands.push(self.expr(operand)));
            format!("{name}{check}({})", operands.join(", "))
        };
        match &expr.kind {
            ExprKind::Literal(Literal::Int(value)) => value.to_string(),
            ExprKind::Literal(Literal::Float(value)) => format!("{value:?}"),
            ExprKind::Literal(Literal::Bool(value)) => value.to_string(),
            ExprKind::Literal(Literal::Char(code)) => format!("{:?}", char::from(*code)),
            ExprKind::Literal(Literal::Str(text)) => format!("{text:?}"),
            ExprKind::Inlined(id) => format!("Inlined({})", self.name(*id)),
            ExprKind::Read(place) => self.place(place),
            ExprKind::Extent(place) => format!("Extent({})", self.place(place)),
            ExprKind::Unary(op, _) => call(&format!("{op:?}")),
            ExprKind::Binary(op, operands) => {
                let [left, right] = operands.each_ref().map(|operand| self.expr(operand));
                format!("({left} {}{check} {right})", op.sign())
            }
            ExprKind::Call(id, _) => call(&self.0.functions[*id].name),
            ExprKind::Builtin(Builtin::Routine(routine), _) => call(routine.facts().name),
            ExprKind::Builtin(builtin, _) => call(&format!("{builtin:?}")),
            ExprKind::Function(id) => format!("&{}", self.0.functions[*id].name),
            ExprKind::TypeName(ty) => self.ty(*ty),
            ExprKind::Step(op, place) => format!("{0}{1}{1}{check}", self.place(place), op.sign()),
            ExprKind::Assign(op, parts) => {
                let sign = op.map_or("", |op| op.sign());
                format!("{} {sign}={check} {}", self.place(&parts.0), self.expr(&parts.1))
            }
            ExprKind::InRange { .. } => call("InRange"),
            ExprKind::Size { .. } => call("Size"),
        }
    }

    fn place(&self, place: &Place) -> String {
        let mut text = self.name(place.variable);
        for selector in &place.path {
            text = match selector {
                Selector::Index(index) => format!("{text}[{}]", self.expr(index)),
                Selector::Member(member) => format!("{text}.{}", self.name(*member)),
                Selector::Of(reference) => format!("{}->{text}", self.expr(reference)),
            };
        }
        text
    }

    fn name(&self, id: VariableId) -> String {
        let variable = &self.0.variables[id];
        format!("{}{}", if variable.is_generated { "%" } else { "" }, variable.name)
    }

    fn ty(&self, ty: Type) -> String {
        match ty {
            Type::Record(id) => self.0.records[id].name.to_string(),
            Type::Reference(id) => format!("&{}", self.0.records[id].name),
            Type::List(item) => format!("List<{}>", self.ty(self.0.variables[item].ty)),
            _ => format!("{ty:?}"),
        }
    }
}

fn enclosed(head: &str, lines: &str) -> String {
    let indented: String = lines.lines().flat_map(|line| ["    ", line, "\n"]).collect();
    format!("{head} {{\n{indented}}}\n").trim_start().to_owned()
}

fn list<T>(items: &[T], show: impl Fn(&T) -> String) -> String {
    items.iter().map(show).collect::<Vec<_>>().join(", ")
}
