//! Makes a well-typed game from a seed. It may well fail when it is played.

mod expressions;
mod statements;

use std::collections::HashSet;

use fastrand::Rng;

use super::tree::*;

const TURNS: i32 = 4;

pub fn game(rng: &mut Rng) -> Game {
    let mut generator = Generator {
        favourite: (rng.choice(BASES).unwrap(), rng.usize(1..3)),
        rng: rng.fork(),
        names: 0,
        scope: Vec::new(),
        unshared: HashSet::new(),
        gem_attributes: Vec::new(),
        player_attributes: Vec::new(),
        signatures: Vec::new(),
        context: Context::default(),
    };
    generator.game()
}

const BASES: [Base; 8] = {
    use Base::*;
    [Int, Int, Int, Str, Bool, Coordinate, Gem, Player]
};

struct Generator {
    rng: Rng,
    /// Many variables have this base and this many dimensions, so that arrays often fit each other.
    favourite: (Base, usize),
    names: usize,
    scope: Vec<Variable>,
    /// The arrays that are only indexed and measured, and so can be plain.
    unshared: HashSet<String>,
    gem_attributes: Vec<Variable>,
    player_attributes: Vec<Variable>,
    signatures: Vec<(Vec<Variable>, Option<Type>)>,
    context: Context,
}

/// What the body that is being generated may do.
#[derive(Default)]
struct Context {
    /// It calls only the functions below this number, so none is recursive by itself.
    callable: usize,
    result: Option<Type>,
    may_repeat: bool,
}

impl Generator {
    fn game(&mut self) -> Game {
        self.gem_attributes = self.variables(1..4);
        self.player_attributes = self.variables(1..3);
        let (globals, of_layout) = (self.variables(2..6), self.variables(2..6));
        for _ in 0..self.rng.usize(2..6) {
            let parameters = (0..self.rng.usize(0..3)).map(|_| self.parameter()).collect();
            let result = match self.rng.u8(0..5) {
                0 => None,
                1 | 2 => Some(Base::Int.with(&[])),
                _ => Some(self.parameter().ty),
            };
            self.signatures.push((parameters, result));
        }
        let everything = || Context { callable: usize::MAX, ..Context::default() };

        self.context = everything();
        let mut global_lines =
            Vec::from([turns(), first_gem()].map(|it| StmtKind::Declare(it, None).essential()));
        self.scope.push(first_gem());
        for variable in globals {
            let value = self.rng.bool().then(|| self.global_value(&variable.ty));
            self.scope.push(variable.clone());
            global_lines.push(StmtKind::Declare(variable, value).droppable());
        }
        let layout = self.layout(of_layout);
        let all_globals = self.scope.clone();
        self.scope.push(player("p"));

        self.context = Context { callable: 1, ..Context::default() };
        let gem_attributes = self.attribute_lines(self.gem_attributes.clone());
        let player_attributes = self.attribute_lines(self.player_attributes.clone());
        let functions = (0..self.signatures.len()).map(|number| self.function(number)).collect();

        self.context = Context { may_repeat: true, ..everything() };
        let is_last = Expr::binary(Base::Bool, turns().read(), ">=", Expr::int(TURNS));
        let mut game_loop = vec![
            StmtKind::If(is_last, vec![StmtKind::GameOver.essential()], Vec::new()).essential(),
            StmtKind::Increment(turns().read()).essential(),
            StmtKind::Print(display_string(player("p").read())).essential(),
        ];
        game_loop.extend(self.block(6..14, 2));

        self.context = everything();
        let game_over = all_globals.iter().flat_map(|it| self.show(it.read())).collect();
        Game {
            gem_attributes,
            player_attributes,
            types_with_mana: self.rng.usize(1..7),
            globals: global_lines,
            functions,
            layout,
            game_loop,
            game_over,
        }
    }

    fn layout(&mut self, variables: Vec<Variable>) -> Body {
        let (mut body, players) = (Vec::new(), ["ann", "bob", "cy"].map(player));
        for (number, player) in players.iter().enumerate() {
            let own_type = player.read().member("type", Base::Str.with(&[]));
            body.extend([
                StmtKind::Declare(player.clone(), None).essential(),
                StmtKind::Assign(display_string(player.read()), "", Expr::text(&player.name))
                    .droppable(),
                StmtKind::Assign(own_type, "", Expr::text(&format!("t{}", number * 2))).droppable(),
            ]);
        }
        let listed = ExprKind::List(players.iter().map(Variable::read).collect());
        body.push(StmtKind::Assign(order(), "", Expr { kind: listed, ..order() }).essential());
        self.scope.extend(players);
        for variable in variables {
            // A declaration directly in `Layout` would be a global that no function knows of.
            let between = self.block(0..4, 1);
            body.push(
                StmtKind::If(Base::Bool.expr(ExprKind::Bool(true)), between, Vec::new())
                    .droppable(),
            );
            body.extend(self.declaration(variable));
        }
        body
    }

    fn attribute_lines(&mut self, attributes: Vec<Variable>) -> Body {
        let line = |variable: Variable| {
            let value = self.rng.bool().then(|| self.value_to_store(&variable.ty, 1));
            StmtKind::Declare(variable, value).droppable()
        };
        attributes.into_iter().map(line).collect()
    }

    fn function(&mut self, number: usize) -> Function {
        let (parameters, result) = self.signatures[number].clone();
        self.context = Context { callable: number, result: result.clone(), may_repeat: true };
        let outer = self.scope.len();
        // Effects on the globals and on the output show when a call is made out of order.
        let mut body = vec![StmtKind::Print(Expr::text(&format!("f{number}"))).droppable()];
        body.extend((0..3).filter_map(|_| self.assignment(|_| true)).map(StmtKind::droppable));
        self.scope.extend(parameters.iter().cloned());
        body.extend(self.statements(1..5, 2));
        if let Some(ty) = &result {
            body.push(self.returning().droppable());
            // The line above may fail and be dropped, so another that cannot fail follows it.
            let spare = self.variable(ty.clone());
            body.push(StmtKind::Declare(spare.clone(), None).essential());
            body.push(StmtKind::Return(Some((spare.read(), ty.clone()))).essential());
        }
        self.scope.truncate(outer);
        Function { parameters, result, body }
    }

    fn variables(&mut self, count: std::ops::Range<usize>) -> Vec<Variable> {
        (0..self.rng.usize(count)).map(|_| self.any_variable()).collect()
    }

    fn any_variable(&mut self) -> Variable {
        let mut ty = self.any_type(4);
        if ty.sized_depth() > 0 && self.one_in(8) {
            let depth = self.rng.usize(..ty.sized_depth());
            ty.sizes[depth] = Size::Computed(self.rng.usize(1..4));
        }
        let variable = self.variable(ty);
        if variable.ty.sized_depth() == variable.ty.sizes.len() && self.rng.bool() {
            self.unshared.insert(variable.name.clone());
        }
        variable
    }

    fn parameter(&mut self) -> Variable {
        let ty = self.any_type(2);
        self.variable(ty)
    }

    /// One size in `open_odds` is left open.
    fn any_type(&mut self, open_odds: u32) -> Type {
        let base = if self.rng.bool() { self.favourite.0 } else { self.pick(&BASES) };
        let size = |this: &mut Self| {
            if this.one_in(open_odds) {
                Size::Open
            } else {
                Size::Fixed(this.pick(&[1, 2, 2, 2, 3]))
            }
        };
        let dimensions =
            self.pick(&[0, 0, 0, 1, 1, 2, 3, self.favourite.1, self.favourite.1, self.favourite.1]);
        Type { base, sizes: (0..dimensions).map(|_| size(self)).collect() }
    }

    fn variable(&mut self, ty: Type) -> Variable {
        self.names += 1;
        Variable { name: format!("v{}", self.names), ty }
    }

    fn one_in(&mut self, odds: u32) -> bool {
        self.rng.u32(..odds) == 0
    }

    fn pick<T: Clone>(&mut self, choices: &[T]) -> T {
        choices[self.rng.usize(..choices.len())].clone()
    }
}

fn turns() -> Variable {
    Variable { name: "turns".into(), ty: Base::Int.with(&[]) }
}

fn first_gem() -> Variable {
    Variable { name: "ruby".into(), ty: Base::Gem.with(&[]) }
}

fn player(name: &str) -> Variable {
    Variable { name: name.into(), ty: Base::Player.with(&[]) }
}

fn order() -> Expr {
    Expr { kind: ExprKind::Order, ty: Base::Player.with(&[Size::Open]) }
}

fn display_string(piece: Expr) -> Expr {
    piece.member("displayString", Base::Str.with(&[]))
}
