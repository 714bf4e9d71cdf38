//! Infers each quest's result from its `return`s, in time linear in the program.
//!
//! A first walk reduces every `return` to a type and the quests whose results it uses. A worklist
//! then propagates types from callee to caller, up to a fixed point. A result changes at most
//! twice: when first found, and from clock to hover. The full check reports `return`s that clash.
//!
//! ```text
//! quest half(clock n) { return n / 2.0; }    hover, from its literal
//! quest next(clock n) { return half(n) + 1; }    clock at first, and then hover from `half`
//! ```

use rustc_hash::FxHashMap;
use smol_str::SmolStr;

use super::Checker;
use crate::diagnostic::{Code, Diagnostic};
use crate::ir::{FunctionId, RecordId, Table, Type, UnaryOp};
use crate::lang::fighton::ast::{
    Body, Declaration, Expr, ExprKind, Item, Quest, Statement, StatementKind,
};
use crate::lang::fighton::builtins::Gives;
use crate::lang::scopes::Scopes;
use crate::lang::suggest::closest;
use crate::lang::syntax::ast::Choice;
use crate::source::Span;

/// A quest's result type, and how it is known.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum ResultType {
    /// No result. Until `infer_results`, every quest without a written type has this.
    Nothing,
    /// Written in the quest's head, at this span.
    Written(Type, Span),
    /// Inferred from the returned value at this span.
    Inferred(Type, Span),
    /// That of `PAUSE`, whose `return` may give a clock, the exit status, or have no value.
    ExitStatus,
    /// It cannot be worked out, because of an error that is reported elsewhere.
    Unknown,
}

impl ResultType {
    pub fn ty(self) -> Option<Type> {
        match self {
            ResultType::Written(ty, _) | ResultType::Inferred(ty, _) => Some(ty),
            ResultType::ExitStatus => Some(Type::Int),
            ResultType::Nothing | ResultType::Unknown => None,
        }
    }
}

/// What a quest's `return`s say about its result.
#[derive(Default)]
struct Evidence {
    found: Option<(Type, Span)>,
    returns_value: bool,
    /// Whether a mistake could be hiding a `return`, or the type of one.
    is_doubtful: bool,
    /// A quest whose result this quest returns. `find_cycle` follows these links.
    relies_on: Option<FunctionId>,
    /// The quests that return this quest's result, each with the span of the returned value.
    dependants: Vec<(FunctionId, Span)>,
}

impl Evidence {
    /// Takes the first type found, or widens clock to hover. Returns whether the type changed.
    fn add(&mut self, ty: Type, span: Span) -> bool {
        let widens = matches!((self.found, ty), (None, _) | (Some((Type::Int, _)), Type::Float));
        if widens {
            self.found = Some((ty, span));
        }
        widens
    }

    /// Whether the quest returns a value of unknown type with no error to blame: endless recursion.
    fn is_unsettled(&self) -> bool {
        self.returns_value && self.found.is_none() && !self.is_doubtful
    }
}

impl Checker<'_> {
    pub(super) fn infer_results(&mut self, items: &[Item]) {
        let mut evidence = ReturnCollector::of(self, items);
        propagate(&mut evidence, self.signatures.ids().collect());
        for quest in self.signatures.ids() {
            if evidence[quest].is_unsettled() {
                let in_cycle = find_cycle(&evidence, quest);
                let name = &self.cx.program.functions[in_cycle].name;
                self.cx.report.add(unknown_result(name, self.signatures[in_cycle].name));
                evidence[in_cycle].is_doubtful = true;
                propagate(&mut evidence, vec![in_cycle]);
            }
            let result = &mut self.signatures[quest].result;
            *result = match (*result, &evidence[quest]) {
                (ResultType::Nothing, Evidence { found: Some((ty, span)), .. }) => {
                    ResultType::Inferred(*ty, *span)
                }
                (ResultType::Nothing, Evidence { is_doubtful: true, .. }) => ResultType::Unknown,
                (result, _) => result,
            };
        }
    }
}

fn unknown_result(name: &str, span: Span) -> Diagnostic {
    let message = format!("nothing shows what type of result `{name}` returns");
    Diagnostic::new(Code::BadReturn, span, message)
        .label("each of its `return`s only leads back to it")
        .advise("add a `return` with a plain value, or write the result type before the name")
}

fn propagate(evidence: &mut Table<FunctionId, Evidence>, mut changed: Vec<FunctionId>) {
    while let Some(callee) = changed.pop() {
        let Evidence { found, returns_value, is_doubtful, .. } = evidence[callee];
        // A callee with no usable result is an error already, so callers get no `unknown_result`.
        let casts_doubt = found.is_none() && (is_doubtful || !returns_value);
        for index in 0..evidence[callee].dependants.len() {
            let (caller, span) = evidence[callee].dependants[index];
            let dependant = &mut evidence[caller];
            let has_changed = found.is_some_and(|(ty, _)| dependant.add(ty, span))
                || casts_doubt && !std::mem::replace(&mut dependant.is_doubtful, true);
            if has_changed {
                changed.push(caller);
            }
        }
    }
}

/// A quest in the cycle that `quest` leads to, by Floyd's cycle detection. A cycle must exist,
/// because an unsettled quest relies only on other unsettled quests, or on itself.
fn find_cycle(evidence: &Table<FunctionId, Evidence>, quest: FunctionId) -> FunctionId {
    let next = |quest: FunctionId| evidence[quest].relies_on.unwrap_or(quest);
    let (mut slow, mut fast) = (next(quest), next(next(quest)));
    while slow != fast {
        (slow, fast) = (next(slow), next(next(fast)));
    }
    slow
}

/// The first walk, which reports nothing. Towers and quests, `PAUSE` too, have ids in source order.
struct ReturnCollector<'c, 's> {
    checker: &'c Checker<'s>,
    /// The type of each variable in scope. The outermost scope has the globals seen so far.
    variables: Scopes<Option<Type>>,
    members: FxHashMap<(RecordId, SmolStr), Type>,
    evidence: Table<FunctionId, Evidence>,
    quest: FunctionId,
}

impl<'c, 's> ReturnCollector<'c, 's> {
    fn of(checker: &'c Checker<'s>, items: &[Item]) -> Table<FunctionId, Evidence> {
        let evidence = checker.signatures.map(|signature| Evidence {
            found: signature.result.ty().map(|ty| (ty, signature.name)),
            is_doubtful: signature.result == ResultType::Unknown,
            ..Evidence::default()
        });
        let (variables, members, quest) = Default::default();
        let mut collector = Self { checker, variables, members, evidence, quest };
        let (mut towers, mut quests) = (checker.cx.program.records.ids(), checker.signatures.ids());
        for item in items {
            match item {
                Item::Declaration(declaration) => drop(collector.declare(declaration)),
                Item::Tower(tower) if let Some(id) = towers.next() => {
                    collector.tower(id, &tower.body);
                }
                Item::Quest(quest) if let Some(id) = quests.next() => collector.quest(id, quest),
                Item::Pause(_) => drop(quests.next()),
                _ => {}
            }
        }
        collector.evidence
    }

    fn tower(&mut self, id: RecordId, body: &Body) {
        for statement in &body.statements {
            if let StatementKind::Declaration(members) = &statement.kind
                && let Some(ty) = self.checker.peek_type(&members.ty)
            {
                let names = members.declarators.iter().map(|member| member.name.text.clone());
                self.members.extend(names.map(|name| ((id, name), ty)));
            }
        }
    }

    fn quest(&mut self, id: FunctionId, quest: &Quest) {
        if quest.result.is_some() {
            return;
        }
        self.quest = id;
        self.variables.enter();
        for (ty, name) in &self.checker.signatures[id].parameters {
            self.variables.declare(name.text.clone(), *ty);
        }
        self.body(&quest.body);
        self.variables.leave(|_, _| {});
    }

    fn declare(&mut self, declaration: &Declaration) -> Option<Type> {
        let ty = self.checker.peek_type(&declaration.ty);
        for declarator in &declaration.declarators {
            self.variables.declare(declarator.name.text.clone(), ty);
        }
        ty
    }

    fn body(&mut self, body: &Body) {
        self.variables.enter();
        body.statements.iter().for_each(|statement| self.statement(statement));
        self.variables.leave(|_, _| {});
    }

    fn statement(&mut self, statement: &Statement) {
        match &statement.kind {
            StatementKind::Return(Some(value)) => {
                self.evidence[self.quest].returns_value = true;
                if let Some(ty) = self.reduce(value, value.span) {
                    self.evidence[self.quest].add(ty, value.span);
                }
            }
            StatementKind::Punch(Choice { arms, otherwise }) => {
                let bodies = arms.iter().map(|arm| &arm.1).chain(otherwise.as_deref());
                bodies.for_each(|body| self.body(body));
            }
            StatementKind::Loop(looped) => {
                self.variables.enter();
                if let Some(start) = &looped.start {
                    self.statement(start);
                }
                self.body(&looped.body);
                self.variables.leave(|_, _| {});
            }
            StatementKind::Bag(bag) => bag.items.iter().for_each(|item| self.body(&item.body)),
            // `retrun x;` parses as a declaration, and `retrun(x);` as a call: both hide a result.
            StatementKind::Declaration(declaration) => {
                self.declare(declaration).or_else(|| self.doubt());
            }
            StatementKind::Expression(Expr { kind: ExprKind::Call(call), .. })
                if self.checker.peek_quest(&call.0.text).is_none()
                    && closest(&call.0.text, ["return"]).is_some() =>
            {
                self.doubt();
            }
            StatementKind::Lost => drop(self.doubt()),
            _ => {}
        }
    }

    /// The type of an expression, leaving out its calls of quests, which become dependencies.
    /// `value` is the span of the whole returned value.
    fn reduce(&mut self, expr: &Expr, value: Span) -> Option<Type> {
        match &expr.kind {
            ExprKind::Literal(literal) => Some(literal.ty()),
            ExprKind::Name(name) => {
                self.variables.find(name).copied().flatten().or_else(|| self.doubt())
            }
            ExprKind::Call(call) if let Some(callee) = self.checker.peek_quest(&call.0.text) => {
                self.evidence[callee].dependants.push((self.quest, value));
                self.evidence[self.quest].relies_on = Some(callee);
                None
            }
            ExprKind::Call(call) => {
                match self.checker.peek_builtin(&call.0.text).map(|it| it.gives) {
                    Some(Gives::Always(ty)) => Some(ty),
                    Some(Gives::LikeArguments) => self.reduce_numbers(&call.1, value),
                    Some(Gives::Same) if let Some(first) = call.1.first() => {
                        self.reduce(first, value)
                    }
                    _ => self.doubt(),
                }
            }
            ExprKind::Member(parts) => {
                let tower = self.reduce(&parts.0, value).and_then(Type::record);
                let member = tower.and_then(|it| self.members.get(&(it, parts.1.text.clone())));
                member.copied().or_else(|| self.doubt())
            }
            ExprKind::Unary(UnaryOp::Not, _) => Some(Type::Bool),
            ExprKind::Binary(op, ..) if !op.is_arithmetic() => Some(Type::Bool),
            ExprKind::Binary(_, _, operands) => self.reduce_numbers(&**operands, value),
            ExprKind::Index(parts) | ExprKind::Assign(_, _, parts) => self.reduce(&parts[0], value),
            ExprKind::Step(_, inner) | ExprKind::Unary(_, inner) | ExprKind::Group(inner) => {
                self.reduce(inner, value)
            }
            ExprKind::Invalid => self.doubt(),
        }
    }

    /// The type of arithmetic on these operands: hover if any of them is one, and else clock.
    fn reduce_numbers(&mut self, operands: &[Expr], value: Span) -> Option<Type> {
        let types: Vec<_> = operands.iter().filter_map(|it| self.reduce(it, value)).collect();
        if operands.is_empty() || types.iter().any(|ty| !ty.is_number()) {
            return self.doubt();
        }
        types.into_iter().max_by_key(|&ty| ty == Type::Float)
    }

    fn doubt(&mut self) -> Option<Type> {
        self.evidence[self.quest].is_doubtful = true;
        None
    }
}
