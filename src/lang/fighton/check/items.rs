//! The top level: globals, towers, quests and `PAUSE`.

use super::names::{Home, Meaning};
use super::results::Outcome;
use super::{Checker, Within};
use crate::diagnostic::{Code, Diagnostic};
use crate::ir::{self, FunctionId, Record, Role, Stmt, Type, Variable};
use crate::lang::check::Check;
use crate::lang::fighton::ast::{Body, Item, Name, Quest, TypeName};
use crate::source::Span;

/// What a call needs to know. An unknown type is `None`.
pub struct Signature {
    pub name: Span,
    pub parameters: Vec<(Option<Type>, Name)>,
    pub outcome: Outcome,
}

impl Signature {
    pub fn parameter_names(&self) -> String {
        let names = self.parameters.iter().map(|(_, name)| format!("`{}`", name.text));
        names.take(12).collect::<Vec<_>>().join(", ")
    }
}

impl Checker<'_> {
    pub(super) fn items(&mut self, items: Vec<Item>) {
        items.iter().for_each(|item| self.announce(item));
        items.iter().for_each(|item| self.sign(item));
        self.infer_results(&items);

        let (mut towers, mut quests) = (self.program.records.ids(), self.program.functions.ids());
        for item in items {
            if self.should_stop() {
                break;
            }
            let checked = match item {
                Item::Trivia(trivia, span) => Some(ir::Item::Global(Stmt::trivia(trivia, span))),
                Item::Declaration(declaration) => {
                    let mut declared = Vec::new();
                    self.declaration(declaration, Role::Global, &mut declared);
                    self.program.items.extend(declared.into_iter().map(ir::Item::Global));
                    None
                }
                Item::Tower(tower) => towers.next().map(|id| self.tower(id, tower)),
                Item::Quest(Quest { body, .. }) | Item::Pause(body) => {
                    quests.next().map(|id| self.quest(id, body))
                }
            };
            self.program.items.extend(checked);
            self.report_unresolved();
            self.within = Within::default();
        }
        self.explain_strays();
    }

    /// Makes the item's names known, so that a quest can call one further down.
    fn announce(&mut self, item: &Item) {
        match item {
            Item::Trivia(..) => {}
            Item::Declaration(declaration) => {
                for declarator in &declaration.declarators {
                    self.announce_global(&declarator.name, Meaning::Awaited);
                }
            }
            Item::Tower(tower) => {
                let (name, span) = (tower.name.text.clone(), tower.body.head.to(tower.body.end));
                let id = self.program.records.add(Record { name, span, ..Record::default() });
                self.announce_global(&tower.name, Meaning::Tower(id));
            }
            Item::Quest(quest) => {
                let id = self.program.functions.add(quest.body.function(&quest.name.text));
                self.announce_global(&quest.name, Meaning::Quest(id));
            }
            Item::Pause(body) => {
                self.program.main = self.program.functions.add(body.function("main"));
                self.pause.get_or_insert(body.head);
            }
        }
    }

    fn sign(&mut self, item: &Item) {
        let signature = match item {
            Item::Pause(body) => {
                Signature { name: body.head, parameters: Vec::new(), outcome: Outcome::ExitStatus }
            }
            Item::Quest(quest) => {
                let outcome = quest.result.as_ref().map(|written| self.written_result(written));
                let typed = |(ty, name): &(TypeName, Name)| (self.named_type(ty), name.clone());
                let parameters = quest.parameters.iter().map(typed).collect();
                let outcome = outcome.unwrap_or(Outcome::Nothing);
                Signature { name: quest.name.span, parameters, outcome }
            }
            _ => return,
        };
        self.signatures.add(signature);
    }

    fn written_result(&mut self, written: &TypeName) -> Outcome {
        let span = written.extent();
        if self.source.slice(span) == "void" && self.peek_type(written).is_none() {
            let error =
                Diagnostic::new(Code::ForeignHabit, span, "`void` is a word from another language")
                    .advise("a quest without a result needs no word for it, so remove `void`")
                    .fix(Span::new(span.start(), span.end() + 1), "");
            self.report.add(error);
            return Outcome::Unknown;
        }
        self.named_type(written).map_or(Outcome::Unknown, |ty| Outcome::Written(ty, span))
    }

    fn quest(&mut self, id: FunctionId, body: Body) -> ir::Item {
        self.within.quest = Some(id);
        let faults = self.report.error_count();
        let body = self.scoped(Home::Quest, body.end, |checker| {
            for (ty, name) in checker.signatures[id].parameters.clone() {
                let variable = ty.map(|ty| Variable::new(name.text.clone(), ty, Role::Parameter));
                let variable = variable.map(|variable| checker.add_variable(variable, name.span));
                checker.program.functions[id].parameters.extend(variable);
                checker.note_variable(&name, variable, Role::Parameter, name.span);
                checker.bind(name, variable, Role::Parameter, None);
            }
            checker.statements(body.statements)
        });
        let function = &mut self.program.functions[id];
        function.body = body;
        function.result = self.signatures[id].outcome.ty();
        let extent = function.head.to(function.end);
        let is_guessed = function.end.range().is_empty()
            || self.guessed.iter().any(|guess| extent.contains(guess.before()));
        if self.report.error_count() == faults && !is_guessed {
            self.warn_about(id);
        }
        ir::Item::Function(id)
    }
}
