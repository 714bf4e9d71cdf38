//! The top level: globals, towers, quests and `PAUSE`, which is FightØn's `main`.

use super::names::{GlobalKind, ScopeKind};
use super::results::ResultType;
use super::unresolved::foreign;
use super::{Checker, ItemState};
use crate::ir::{self, FunctionId, Record, Role, Stmt, Type, Variable};
use crate::lang::check::BodyChecker;
use crate::lang::fighton::ast::{Body, Item, Name, Quest, TypeName};
use crate::lang::index::DefinitionKind;
use crate::source::Span;

/// What checking a call needs to know of a quest. A parameter's type is `None` if it has an error.
pub struct Signature {
    pub name: Span,
    pub parameters: Vec<(Option<Type>, Name)>,
    pub result: ResultType,
}

impl Checker<'_> {
    pub(super) fn items(&mut self, items: Vec<Item>) {
        items.iter().for_each(|item| self.collect_names(item));
        items.iter().for_each(|item| self.collect_signature(item));
        self.infer_results(&items);

        // `collect_names` made the ids in source order, so the next id belongs to the next item.
        let (mut towers, mut quests) =
            (self.cx.program.records.ids(), self.cx.program.functions.ids());
        for item in items {
            if self.should_stop() {
                break;
            }
            let checked = match item {
                Item::Trivia(trivia, span) => Some(ir::Item::Global(Stmt::trivia(trivia, span))),
                Item::Declaration(declaration) => {
                    let mut declared = Vec::new();
                    self.declaration(declaration, &mut declared);
                    self.cx.program.items.extend(declared.into_iter().map(ir::Item::Global));
                    None
                }
                Item::Tower(tower) => towers.next().map(|id| self.tower(id, tower)),
                Item::Quest(Quest { body, .. }) | Item::Pause(body) => {
                    quests.next().map(|id| self.quest(id, body))
                }
            };
            self.cx.program.items.extend(checked);
            self.report_unresolved();
            self.cx.clear_expired();
            self.current = ItemState::default();
        }
        self.explain_uses_in_other_quests();
        self.explain_unreturned();
        self.describe_items();
    }

    /// Makes the item's names known, so that a quest can call one further down.
    fn collect_names(&mut self, item: &Item) {
        match item {
            Item::Trivia(..) => {}
            Item::Declaration(declaration) => {
                for declarator in &declaration.declarators {
                    self.declare_global(&declarator.name, GlobalKind::Pending);
                }
            }
            Item::Tower(tower) => {
                let (name, span) = (tower.name.text.clone(), tower.body.head.to(tower.body.end));
                let id = self.cx.program.records.add(Record { name, span, ..Record::default() });
                self.declare_global(&tower.name, GlobalKind::Tower(id));
                self.record_item(&tower.name, DefinitionKind::Record, &tower.body);
            }
            Item::Quest(Quest { name, body, .. }) => {
                let id = self.cx.program.functions.add(body.function(&name.text));
                self.declare_global(name, GlobalKind::Quest(id));
                self.record_item(name, DefinitionKind::Function, body);
            }
            Item::Pause(body) => {
                self.cx.program.main = self.cx.program.functions.add(body.function("main"));
                self.pause.get_or_insert(body.head);
                let name = Name { text: "PAUSE".into(), span: body.head };
                self.record_item(&name, DefinitionKind::Function, body);
            }
        }
    }

    fn collect_signature(&mut self, item: &Item) {
        let (name, result, parameters) = match item {
            Item::Pause(body) => (body.head, ResultType::ExitStatus, &[][..]),
            Item::Quest(Quest { name, result, parameters, .. }) => {
                let result = result.as_ref().map(|written| self.written_result(written));
                (name.span, result.unwrap_or(ResultType::Nothing), &parameters[..])
            }
            _ => return,
        };
        let parameters =
            parameters.iter().map(|(ty, name)| (self.named_type(ty), name.clone())).collect();
        self.signatures.add(Signature { name, parameters, result });
    }

    fn written_result(&mut self, written: &TypeName) -> ResultType {
        let span = written.extent();
        if self.cx.source.slice(span) == "void" && self.peek_type(written).is_none() {
            let rest =
                self.cx.source.slice(span.after().to(self.cx.source.line_around(span.end())));
            let spaces = rest.len() - rest.trim_start().len();
            let error = foreign(&Name { text: "void".into(), span })
                .advise("a quest without a result needs no word for it, so remove `void`")
                .fix(Span::new(span.start(), span.end() + spaces), "");
            self.cx.report.add(error);
            return ResultType::Unknown;
        }
        self.named_type(written).map_or(ResultType::Unknown, |ty| ResultType::Written(ty, span))
    }

    fn quest(&mut self, id: FunctionId, body: Body) -> ir::Item {
        (self.current.quest, self.cx.function) = (Some(id), id);
        let errors_before = self.cx.report.error_count();
        let body = self.scoped(ScopeKind::Parameters, body.end, |checker| {
            for (ty, name) in checker.signatures[id].parameters.clone() {
                let variable = ty.map(|ty| Variable::new(name.text.clone(), ty, Role::Parameter));
                let variable = variable.map(|variable| checker.add_variable(variable, name.span));
                checker.cx.program.functions[id].parameters.extend(variable);
                checker.bind(&name, variable, None);
                checker.describe_variable(&name, variable, name.span);
            }
            checker.current.scope = ScopeKind::Braces;
            checker.statements(body.statements)
        });
        let function = &mut self.cx.program.functions[id];
        function.body = body;
        function.result = self.signatures[id].result.ty();
        let extent = function.head.to(function.end);
        // If the quest's `}` is missing, or a repair in it was a guess, warnings could be wrong.
        let is_guessed = function.end.range().is_empty()
            || self.cx.recovery.guessed.iter().any(|guess| extent.contains(guess.before()));
        if self.cx.report.error_count() == errors_before && !is_guessed {
            self.cx.lint(id, self.signatures[id].name);
            self.cx.warn_of_unused();
        }
        ir::Item::Function(id)
    }
}
