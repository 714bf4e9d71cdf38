//! Resolves names and checks types, turning the syntax tree into the IR, and then writes the turn
//! loop that a game leaves unsaid.

mod arrays;
mod assignments;
mod attributes;
mod bodies;
mod build;
mod built_ins;
mod calls;
mod conversions;
mod declarations;
mod definitions;
mod dispatch;
mod early_arrays;
mod endings;
mod expressions;
mod handlers;
mod makers;
mod members;
mod operators;
mod plain_arrays;
mod player_types;
mod presence;
mod rechecks;
mod reclaiming;
mod shared_arrays;
mod sizes;
mod top_level;
mod turns;
mod types;
mod unwinding;

use rustc_hash::{FxHashMap, FxHashSet};

use self::definitions::{Game, Signature};
use self::sizes::Size;
use self::types::Types;
use super::ast::{self, Statement, StatementKind};
use super::parse::DIALECT;
use crate::diagnostic::{Code, Diagnostic, Report};
use crate::ir::{
    self, Expr, FunctionId, Item, Library, Stmt, StmtKind, Type, VariableId, Vocabulary,
};
use crate::lang::check::{Check, CheckContext, ScopeRules, Scoped, Shadowing, Terminology};
use crate::lang::grid::routines::Board;
use crate::lang::index::Recorder;
use crate::lang::syntax::ast::Expr as Written;
use crate::source::{Source, Span};

const TERMINOLOGY: Terminology = Terminology {
    and: "and",
    or: "or",
    base_case: "if (n == 0) { return ... }",
    declaration: "int {}",
    keywords: &[
        "true",
        "false",
        "repeat",
        "print",
        "prompt",
        "len",
        "random",
        "randomInt",
        "drawGrid",
        "traverse",
        "gameOver",
        "playerOrder",
        "Grid",
        "p",
    ],
    foreign_word: |word| match word {
        "length" | "size" => Some("len"),
        "input" | "read" => Some("prompt"),
        "exit" => Some("gameOver"),
        _ => DIALECT.foreign_word(word).filter(|&own| own == "print"),
    },
    ..Terminology::C_LIKE
};

pub fn check(
    tree: ast::Program,
    source: &Source,
    report: &mut Report,
    recorder: Option<&mut Recorder>,
) -> Option<ir::Program> {
    let mut program = ir::Program {
        vocabulary: Vocabulary {
            integer: "int",
            float: "float",
            input: "prompt",
            ..Vocabulary::PLAIN
        },
        libraries: &[Library::Board],
        float_text: Some(Board::FloatText.into()),
        integer: ir::Type::Int32,
        ..ir::Program::default()
    };
    let types = Types::new(&mut program);
    let scoping = ScopeRules { shadowing: Shadowing::Warned, sees_outer_variables: true };
    let mut checker = Checker {
        cx: CheckContext::new(
            source,
            tree.recovery,
            report,
            program,
            &TERMINOLOGY,
            scoping,
            recorder,
        ),
        types,
        game: Game::default(),
        signatures: FxHashMap::default(),
        sizes: FxHashMap::default(),
        awaited: FxHashMap::default(),
        fixed: FxHashSet::default(),
    };
    checker.scoped(|checker| checker.top_level(tree.statements));
    if checker.cx.is_error_free() {
        checker.complete();
    }
    checker.cx.finish(report)
}

struct Checker<'s> {
    cx: CheckContext<'s, Meaning>,
    types: Types,
    game: Game,
    signatures: FxHashMap<FunctionId, Signature>,
    /// What each array's declaration says in its brackets, outermost first.
    sizes: FxHashMap<VariableId, Vec<Size>>,
    /// The globals whose declarations the setting up has not reached, and where those are.
    awaited: FxHashMap<VariableId, Span>,
    /// The variables that the turn loop sets, and the author may not.
    fixed: FxHashSet<VariableId>,
}

#[derive(Clone, Copy)]
enum Meaning {
    Variable(VariableId),
    Function(FunctionId),
    ItemType,
}

impl<'s> Scoped<'s> for Checker<'s> {
    type Meaning = Meaning;

    fn cx(&mut self) -> &mut CheckContext<'s, Meaning> {
        &mut self.cx
    }
}

impl Check for Checker<'_> {
    type Statement = StatementKind;
    type Condition = Written;

    fn should_stop(&self) -> bool {
        self.cx.should_stop()
    }

    fn body(&mut self, body: ast::Body) -> Vec<Stmt> {
        self.scoped_body(body)
    }

    fn statement(&mut self, Statement { kind, span }: Statement, out: &mut Vec<Stmt>) {
        let action = |expr: Option<Expr>| expr.map(StmtKind::Evaluate);
        let checked = match kind {
            StatementKind::Trivia(trivia) => Some(StmtKind::Trivia(trivia)),
            StatementKind::Declaration(declared) => return self.locals(*declared, span, out),
            StatementKind::Assign(parts) => {
                action(self.assignment(parts.0, parts.1, parts.2, span))
            }
            StatementKind::Step(target, sign) => action(self.step(target, sign, span)),
            StatementKind::Expression(written) => self.action(written),
            StatementKind::Return(value) => self.returned(value, span),
            StatementKind::Repeat => return self.repeat(span, out),
            StatementKind::If(choice) => Some(self.choice(choice)),
            StatementKind::While(condition, body) => self.while_loop(condition, body),
            StatementKind::Block(body) => Some(self.block(body)),
            StatementKind::Definition(head, body) => self.misplaced(&head, &body),
            StatementKind::Lost => self.cx.fail_silently(),
        };
        out.extend(checked.map(|kind| Stmt::new(kind, span)));
    }

    fn condition(&mut self, condition: Written) -> Option<Expr> {
        self.value_for(condition, Type::Bool, || "a condition must be".into())
    }
}

impl Checker<'_> {
    /// Each step needs the whole program, and those before it.
    fn complete(&mut self) {
        self.cx.program.enclosures.0.sort_by_key(|body| body.head.start());
        self.declare_current_player();
        let turn = self.write_turn();
        let layout = self.game.layout.unwrap_or_default();
        let first = early_arrays::hoist(&mut self.cx.program, layout, &self.sizes);
        self.cx.program.items.splice(..0, first.into_iter().map(Item::Global));
        presence::drop_needless_checks(&mut self.cx.program, layout, self.game.player);
        rechecks::drop_repeated(&mut self.cx.program);
        plain_arrays::choose(&mut self.cx.program, &self.sizes);
        self.check_shared_indexes();
        let reclaim = self.write_reclaiming(turn);
        unwinding::mark(&mut self.cx.program);
        self.write_main(turn, reclaim);
    }

    fn misplaced<T>(&mut self, head: &ast::Head, body: &ast::Body) -> Option<T> {
        let advice = match head {
            ast::Head::PlayerType(_) => "put it directly inside `Player { }`",
            _ => "move it out of all braces, or look for a `}` that is missing above it",
        };
        self.cx.suppress_names_in(body.head.to(body.end));
        let message = format!("this `{}` cannot stand here", head.keyword());
        self.cx.fail(Diagnostic::new(Code::Misplaced, body.head, message).advise(advice))
    }
}
