//! Writes a game as GRID, in either of two forms that mean the same.

use super::tree::*;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Form {
    Direct,
    /// Leaves the front end nothing to optimise. Every array has an unused alias, so none is plain.
    /// Pieces and built-in lists go through functions, so each piece is checked and each list made.
    Unoptimised,
}

pub fn text(game: &Game, form: Form) -> String {
    let mut printer = Printer { form, lines: Vec::new(), depth: 0 };
    printer.block("Item Gem", &game.gem_attributes, false);
    printer.open("Player");
    printer.statements(&game.player_attributes, false);
    for number in 0..game.types_with_mana {
        printer.line(format!("type = \"t{number}\" {{ int mana }}"));
    }
    printer.close();
    printer.statements(&game.globals, false);
    for (number, function) in game.functions.iter().enumerate() {
        let parameters: Vec<_> = function.parameters.iter().map(declarator).collect();
        let result = function.result.as_ref().map_or("void".into(), type_name);
        let head = format!("function f{number}({}): {result}", parameters.join(", "));
        printer.block(&head, &function.body, true);
    }
    printer.block(&format!("Layout(1, {COLUMNS})"), &game.layout, false);
    printer.block("gameLoop()", &game.game_loop, true);
    printer.block("gameOver()", &game.game_over, true);
    if form == Form::Unoptimised {
        printer.obstacles(game);
    }
    printer.lines.join("\n") + "\n"
}

struct Printer {
    form: Form,
    lines: Vec<String>,
    depth: usize,
}

impl Printer {
    fn obstacles(&mut self, game: &Game) {
        self.line("boolean never".into());
        for piece in [Base::Gem, Base::Player, Base::Item].map(base_name) {
            self.open(&format!("function any{piece}({piece} it): {piece}"));
            self.line(format!("{piece}[] none"));
            self.open("if (never)");
            self.line(format!("{piece}[1] unset"));
            self.line("none = unset".into());
            self.line("return none[0]".into());
            self.close();
            self.line("return it".into());
            self.close();
            self.line(format!("function all{piece}({piece}[] it): {piece}[] {{ return it }}"));
        }
        self.open("function aliases(Gem gem, Player one)");
        let groups = [
            ("gem.", &game.gem_attributes),
            ("one.", &game.player_attributes),
            ("", &game.globals),
            ("", &game.layout),
        ];
        for (owner, body) in groups {
            for (variable, _) in body.iter().filter_map(|stmt| stmt.declared()) {
                self.alias(owner, variable);
            }
        }
        self.close();
    }

    fn alias(&mut self, owner: &str, Variable { name, ty }: &Variable) {
        if self.form == Form::Unoptimised && ty.sized_depth() > 0 {
            let open = type_name(&ty.base.with(&vec![Size::Open; ty.sizes.len()]));
            self.line(format!("{open} {name}_alias = {owner}{name}"));
        }
    }

    fn block(&mut self, head: &str, body: &Body, are_locals: bool) {
        self.open(head);
        self.statements(body, are_locals);
        self.close();
    }

    fn statements(&mut self, body: &Body, are_locals: bool) {
        for stmt in body.iter().filter(|stmt| !stmt.is_left_out()) {
            stmt.line.set(self.lines.len() + 1);
            self.statement(stmt);
            if let Some((variable, _)) = stmt.declared().filter(|_| are_locals) {
                self.alias("", variable);
            }
        }
    }

    fn statement(&mut self, stmt: &Stmt) {
        let line = match &stmt.kind {
            StmtKind::Declare(variable, Some(value)) if !stmt.is_dropped.get() => {
                format!("{} = {}", declarator(variable), self.expr(value))
            }
            StmtKind::Declare(variable, _) => declarator(variable),
            StmtKind::Assign(Expr { kind: ExprKind::Order, .. }, _, players) => {
                format!("playerOrder = {}", self.expr(players))
            }
            StmtKind::Assign(target, sign, value) => {
                format!("{} {sign}= {}", self.expr(target), self.expr(value))
            }
            StmtKind::Increment(target) => format!("{}++", self.expr(target)),
            StmtKind::Place(piece, col) => format!("{}.position = (0, {col})", self.owner(piece)),
            StmtKind::Print(value) => format!("print({})", self.expr(value)),
            StmtKind::Call(number, arguments) => format!("f{number}({})", self.list(arguments)),
            StmtKind::If(condition, yes, no) => {
                self.block(&format!("if ({})", self.expr(condition)), yes, true);
                if !no.is_empty() {
                    self.block("else", no, true);
                }
                return;
            }
            StmtKind::While(condition, body) => {
                return self.block(&format!("while ({})", self.expr(condition)), body, true);
            }
            StmtKind::Return(Some((value, _))) => format!("return {}", self.expr(value)),
            StmtKind::Return(None) => "return".into(),
            StmtKind::Repeat => "repeat".into(),
            StmtKind::GameOver => "gameOver()".into(),
        };
        self.line(line);
    }

    fn expr(&self, expr: &Expr) -> String {
        match &expr.kind {
            ExprKind::Int(value) => value.to_string(),
            ExprKind::Str(text) => format!("\"{text}\""),
            ExprKind::Bool(value) => value.to_string(),
            ExprKind::Pair(parts) => format!("({})", self.list(&parts[..])),
            ExprKind::List(items) => format!("[{}]", self.list(items)),
            ExprKind::Name(name) => name.clone(),
            ExprKind::Index(parts) => format!("{}[{}]", self.expr(&parts[0]), self.expr(&parts[1])),
            ExprKind::Member(owner, name) => format!("{}.{name}", self.owner(owner)),
            ExprKind::Call(number, arguments) => format!("f{number}({})", self.list(arguments)),
            ExprKind::Len(value) => format!("len({})", self.expr(value)),
            ExprKind::Binary(sign, sides) => {
                format!("({} {sign} {})", self.expr(&sides[0]), self.expr(&sides[1]))
            }
            ExprKind::Cell(col) => {
                let list = if expr.ty.base == Base::Player { "playerList" } else { "itemList" };
                self.through("all", expr, format!("Grid(0, {col}).{list}"))
            }
            ExprKind::Order => self.through("all", expr, "playerOrder".into()),
        }
    }

    fn owner(&self, owner: &Expr) -> String {
        self.through("any", owner, self.expr(owner))
    }

    fn through(&self, function: &str, expr: &Expr, text: String) -> String {
        if self.form == Form::Direct || !expr.ty.base.is_piece() {
            return text;
        }
        format!("{function}{}({text})", base_name(expr.ty.base))
    }

    fn list(&self, items: &[Expr]) -> String {
        items.iter().map(|item| self.expr(item)).collect::<Vec<_>>().join(", ")
    }

    fn open(&mut self, head: &str) {
        self.line(format!("{head} {{"));
        self.depth += 1;
    }

    fn close(&mut self) {
        self.depth -= 1;
        self.line("}".into());
    }

    fn line(&mut self, text: String) {
        self.lines.push("    ".repeat(self.depth) + &text);
    }
}

fn declarator(variable: &Variable) -> String {
    format!("{} {}", type_name(&variable.ty), variable.name)
}

fn type_name(ty: &Type) -> String {
    let brackets = ty.sizes.iter().map(|size| match size {
        Size::Open => "[]".into(),
        Size::Fixed(length) => format!("[{length}]"),
        Size::Computed(length) => format!("[len(\"x\") + {}]", length - 1),
    });
    [base_name(ty.base).to_owned()].into_iter().chain(brackets).collect()
}

fn base_name(base: Base) -> &'static str {
    match base {
        Base::Int => "int",
        Base::Str => "string",
        Base::Bool => "boolean",
        Base::Coordinate => "coordinate",
        Base::Gem => "Gem",
        Base::Player => "Player",
        Base::Item => "Item",
    }
}
