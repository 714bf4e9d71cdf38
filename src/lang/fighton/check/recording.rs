//! Signatures and descriptions in FightØn's words, for an editor's index.

use super::Checker;
use super::names::ScopeKind;
use super::results::ResultType;
use super::wording::spelling;
use crate::ir::{FunctionId, Initialiser, Record, Role, Type, VariableId};
use crate::lang::fighton::ast::{Body, Name};
use crate::lang::index::{Definition, DefinitionKind, Site};
use crate::source::{Span, shortened};

const MAX_MEMBERS: usize = 20;
const MAX_VALUE_LENGTH: usize = 80;

impl Checker<'_> {
    /// Records a tower or a quest, which [`Self::describe_items`] describes later.
    pub(super) fn record_item(&mut self, name: &Name, kind: DefinitionKind, body: &Body) {
        let (extent, file_end) = (body.head.to(body.end), self.cx.source.text().len());
        let Some(recorder) = self.cx.recorder() else { return };
        let visible_from = if kind == DefinitionKind::Record { extent.end() } else { 0 };
        recorder.add(Definition {
            site: Some(Site::new(name.span, extent)),
            // `PAUSE` is the main function, which no code can call by name.
            scope: (name.text != "PAUSE").then(|| Span::new(visible_from, file_end)),
            ..Definition::new(name.text.clone(), kind, String::new(), String::new())
        });
    }

    /// Fills in each tower's and quest's signature and description. Must run last, as it takes the
    /// recorder. It pairs definitions with ids by position, so they must be recorded in id order.
    pub(super) fn describe_items(&mut self) {
        let Some(recorder) = self.cx.recorder.take() else { return };
        let mut towers = self.cx.program.records.values().map(|it| self.tower_tooltip(it));
        let mut quests = self.signatures.ids().map(|quest| self.quest_tooltip(quest));
        for definition in &mut recorder.definitions {
            (definition.signature, definition.description) = match definition.kind {
                DefinitionKind::Record if let Some(next) = towers.next() => next,
                DefinitionKind::Function if let Some(next) = quests.next() => next,
                _ => continue,
            };
        }
    }

    /// The variable's scope starts after `written`, its declaration. `id` is `None` after an error.
    pub(super) fn describe_variable(&mut self, name: &Name, id: Option<VariableId>, written: Span) {
        let Some(recorder) = self.cx.recorder.as_deref() else { return };
        let variable = id.map(|id| &self.cx.program.variables[id]);
        let tower = variable.and_then(|it| it.ty.record()).map(|id| &self.cx.program.records[id]);
        let record = tower.and_then(|it| recorder.id_at(self.globals.get(&it.name)?.span));
        let is_stock = variable.is_some_and(|it| it.is_read_only);
        let (signature, description) = match id {
            Some(id) => (self.declaration_text(id), self.variable_description(id)),
            None => (name.text.to_string(), "Its declaration has a mistake.".to_owned()),
        };
        let Some(definition) = self.cx.describe(name, written, signature) else { return };
        (definition.description, definition.record) = (description, record);
        if let ScopeKind::Tower(_) = self.current.scope {
            (definition.kind, definition.scope) = (DefinitionKind::Member, None);
        } else if is_stock {
            definition.kind = DefinitionKind::Constant;
        }
    }

    fn variable_description(&self, id: VariableId) -> String {
        let variable = &self.cx.program.variables[id];
        let what = match (variable.role, self.current.scope) {
            _ if variable.is_read_only => "A STOCK, which never changes".to_owned(),
            (_, ScopeKind::Tower(tower)) => {
                format!("A member of `{}`", self.cx.program.records[tower].name)
            }
            (Role::Global, _) => "A global variable".to_owned(),
            (Role::Parameter, _) => "A parameter".to_owned(),
            _ => "A local variable".to_owned(),
        };
        let holder = match variable.fixed_elements() {
            _ if !variable.is_array() => "It holds".to_owned(),
            _ if variable.has_run_time_size() => {
                "Its size is worked out when the program runs, and each element holds".to_owned()
            }
            1 => "Its one element holds".to_owned(),
            count => format!("Each of its {count} elements holds"),
        };
        format!("{what}. {holder} {}.", self.a_type_explained(variable.ty))
    }

    /// A variable's declaration, with constants evaluated, as in `STOCK clock MAX = 30`.
    fn declaration_text(&self, id: VariableId) -> String {
        let variable = &self.cx.program.variables[id];
        let stock = if variable.is_read_only { "STOCK " } else { "" };
        let mut text = format!("{stock}{} {}", self.type_word(variable.ty), variable.name);
        for dimension in &variable.dimensions {
            text += &dimension.fixed().map_or("[...]".to_owned(), |size| format!("[{size}]"));
        }
        match &self.info[id].constant {
            Some(constant) => format!("{text} = {}", spelt_out(constant)),
            None => text,
        }
    }

    fn tower_tooltip(&self, tower: &Record) -> (String, String) {
        let mut signature = format!("tower {} {{\n", tower.name);
        for &member in tower.members.iter().take(MAX_MEMBERS) {
            signature += &format!("    {};\n", self.declaration_text(member));
        }
        signature += if tower.members.len() > MAX_MEMBERS { "    ...\n};" } else { "};" };
        (signature, "A tower. Reach the members of its variables with `@`.".to_owned())
    }

    fn quest_tooltip(&self, id: FunctionId) -> (String, String) {
        let (quest, signature) = (&self.cx.program.functions[id], &self.signatures[id]);
        let about = match signature.result {
            ResultType::ExitStatus => return ("PAUSE():".to_owned(), String::new()),
            ResultType::Written(ty, _) => {
                format!("A quest that gives {}.", self.a_type_explained(ty))
            }
            ResultType::Inferred(ty, _) => {
                format!("A quest that gives {}, going by its `return`.", self.a_type_explained(ty))
            }
            ResultType::Nothing => "A quest that gives no result.".to_owned(),
            ResultType::Unknown => "A quest whose result is hidden by a mistake.".to_owned(),
        };
        let typed = |ty: Option<Type>, name: &str| match ty {
            Some(ty) => format!("{} {name}", self.type_word(ty)),
            None => name.to_owned(),
        };
        let parameters: Vec<_> =
            signature.parameters.iter().map(|(ty, name)| typed(*ty, &name.text)).collect();
        let head = typed(signature.result.ty(), &quest.name);
        (format!("quest {head}({})", parameters.join(", ")), about)
    }
}

fn spelt_out(constant: &Initialiser) -> String {
    let text = match constant {
        Initialiser::Value(value) => value.known.as_ref().map(spelling).unwrap_or_default(),
        Initialiser::Members(_) => String::new(),
        Initialiser::List(entries) => {
            let shown = entries.iter().take(MAX_VALUE_LENGTH);
            let entries: Vec<_> = shown.map(|entry| spelt_out(&entry.value)).collect();
            format!("{{{}}}", entries.join(", "))
        }
    };
    shortened(&text, MAX_VALUE_LENGTH)
}
