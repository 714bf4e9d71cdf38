//! Resolves names and checks types, turning the syntax tree into IR. That IR is naive, for `lower`
//! to improve: every array is a list, and every use of an attribute has a null check.

mod arrays;
mod assignments;
mod bodies;
mod calls;
mod declarations;
mod expressions;
mod members;
mod pieces;
mod recording;
mod signatures;
mod top_level;
mod types;

pub use recording::GLOSSARY;

use rustc_hash::{FxHashMap, FxHashSet};
use smol_str::SmolStr;

use self::signatures::CallSignature;
use crate::diagnostic::{Code, Diagnostic, Report};
use crate::ir::{
    self, Expr, FunctionId, Item, Library, Stmt, StmtKind, Type, VariableId, Vocabulary,
};
use crate::lang::check::{BodyChecker, CheckContext, ScopeRules, Scoped, Shadowing, Terminology};
use crate::lang::grid::ast::{self, Statement, StatementKind};
use crate::lang::grid::game::{Game, TurnParts};
use crate::lang::grid::lists::ArraySizes;
use crate::lang::grid::parse::DIALECT;
use crate::lang::grid::routines::Board;
use crate::lang::grid::types::Types;
use crate::lang::index::{DefinitionId, Recorder};
use crate::lang::syntax::ast::Expr as Written;
use crate::source::{Source, Span};

const TERMINOLOGY: Terminology = Terminology {
    and: "and",
    or: "or",
    base_case: "if (n == 0) { return ... }",
    declaration: "int {}",
    idiom: crate::lang::grid::lists::idiom,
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

/// The context holds the IR and the diagnostics. There is a `Game` only if there are no errors.
pub fn check<'s>(
    tree: ast::Program,
    source: &'s Source,
    report: &Report,
    recorder: Option<&'s mut Recorder>,
) -> (CheckContext<'s, Meaning>, Option<Game>) {
    let mut program = ir::Program {
        vocabulary: Vocabulary {
            integer: "int",
            float: "float",
            input: "prompt",
            ..Vocabulary::NEUTRAL
        },
        libraries: &[Library::Board],
        float_text: Some(Board::FloatText.into()),
        integer: ir::Type::Int32,
        ..ir::Program::default()
    };
    let types = Types::new(&mut program);
    let scoping = ScopeRules { shadowing: Shadowing::Warned, sees_outer_variables: true };
    let cx =
        CheckContext::new(source, tree.recovery, report, program, &TERMINOLOGY, scoping, recorder);
    let mut checker = Checker {
        cx,
        types,
        sizes: ArraySizes::default(),
        layout: None,
        game_loop: None,
        turn: TurnParts::default(),
        signatures: FxHashMap::default(),
        uninitialised: FxHashMap::default(),
        read_only: FxHashSet::default(),
        sets_order: false,
        owner_lists: FxHashMap::default(),
        owner_list_items: Vec::new(),
        type_definitions: FxHashMap::default(),
    };
    let end_of_globals = checker.scoped(|checker| checker.top_level(tree.statements));
    let Checker { mut cx, types, sizes, layout, game_loop, turn, .. } = checker;
    // The bodies were not checked in source order, which `Enclosures` needs for its searches.
    cx.program.enclosures.0.sort_by_key(|body| body.head.start());
    let game = layout
        .zip(game_loop)
        .filter(|_| cx.is_error_free())
        .map(|(layout, game_loop)| Game { types, sizes, layout, game_loop, turn, end_of_globals });
    (cx, game)
}

struct Checker<'s> {
    cx: CheckContext<'s, Meaning>,
    types: Types,
    sizes: ArraySizes,
    layout: Option<FunctionId>, // The function that the `Layout` block becomes.
    game_loop: Option<FunctionId>,
    turn: TurnParts,
    signatures: FxHashMap<FunctionId, CallSignature>,
    /// The globals whose declarations have not been checked yet, each with the span of its name.
    uninitialised: FxHashMap<VariableId, Span>,
    /// `p`, `self` and `other`, which only the turn loop may set.
    read_only: FxHashSet<VariableId>,
    sets_order: bool, // Whether an assignment to `playerOrder` has been seen.
    /// By attribute, the global that lists the player types that have it; see `MAX_INLINE_TYPES`.
    owner_lists: FxHashMap<SmolStr, VariableId>,
    /// The declarations of the globals in `owner_lists`, which go before the author's globals.
    owner_list_items: Vec<Item>,
    /// For each type that has members, its entry in the index for editors.
    type_definitions: FxHashMap<Type, DefinitionId>,
}

#[derive(Clone, Copy)]
pub enum Meaning {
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

impl BodyChecker for Checker<'_> {
    type Statement = StatementKind;
    type Condition = Written;

    fn should_stop(&self) -> bool {
        self.cx.should_stop()
    }

    fn body(&mut self, body: ast::Body) -> Vec<Stmt> {
        self.scoped_body(body)
    }

    fn statement(&mut self, Statement { kind, span }: Statement, out: &mut Vec<Stmt>) {
        let checked = match kind {
            StatementKind::Trivia(trivia) => Some(StmtKind::Trivia(trivia)),
            StatementKind::Declaration(declared) => return self.locals(*declared, span, out),
            StatementKind::Assign(parts) => {
                let (target, sign, value) = *parts;
                self.assignment(target, sign, value, span).map(StmtKind::Evaluate)
            }
            StatementKind::Step(target, sign) => {
                self.step(target, sign, span).map(StmtKind::Evaluate)
            }
            StatementKind::Expression(written) => self.expression_statement(written),
            StatementKind::Return(value) => self.return_statement(value, span),
            StatementKind::Repeat => return self.repeat(span, out),
            StatementKind::If(choice) => Some(self.if_chain(choice)),
            StatementKind::While(condition, body) => self.while_loop(condition, body),
            StatementKind::Block(body) => Some(self.block(body)),
            StatementKind::Definition(head, body) => self.misplaced(&head, &body),
            StatementKind::Lost => self.cx.fail_silently(),
        };
        out.extend(checked.map(|kind| Stmt::new(kind, span)));
    }

    fn condition(&mut self, condition: Written) -> Option<Expr> {
        self.expect_type(condition, Type::Bool, || "a condition must be".into())
    }
}

impl Checker<'_> {
    fn reject<T>(&mut self, code: Code, span: Span, message: &str, advice: &str) -> Option<T> {
        self.cx.fail(Diagnostic::new(code, span, message).advise(advice))
    }

    fn misplaced<T>(&mut self, head: &ast::Head, body: &ast::Body) -> Option<T> {
        let advice = match head {
            ast::Head::PlayerType(_) => "put it directly inside `Player { }`",
            _ => "move it out of all braces, or look for a `}` that is missing above it",
        };
        self.cx.suppress_names_in(body.head.to(body.end));
        let message = format!("this `{}` cannot stand here", head.keyword());
        self.reject(Code::Misplaced, body.head, &message, advice)
    }
}
