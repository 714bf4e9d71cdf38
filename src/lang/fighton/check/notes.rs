//! What the checker learns about names, kept only when an editor asks for it.

use rustc_hash::FxHashMap;

use super::Checker;
use super::arrays::Constant;
use super::names::Home;
use super::results::Outcome;
use super::wording::spelling;
use crate::ir::{FunctionId, Id, Record, Role, Type, VariableId};
use crate::lang::fighton::ast::{Item, Name, Program};
use crate::lang::index::{Definition, DefinitionId, Kind, Place};
use crate::source::{Span, shortened};

const MOST_MEMBERS: usize = 20;
const LONGEST_VALUE: usize = 80;

#[derive(Default)]
pub struct Notes {
    /// The towers, then the quests, and then the variables.
    pub definitions: Vec<Definition>,
    /// For each use of a name, the same name in its declaration.
    pub uses: FxHashMap<Span, Span>,
    tower_names: Vec<Span>,
}

impl Notes {
    pub(super) fn for_towers_of(tree: &Program) -> Self {
        let names = tree.items.iter().filter_map(|item| match item {
            Item::Tower(tower) => Some(tower.name.span),
            _ => None,
        });
        Self { tower_names: names.collect(), ..Self::default() }
    }
}

impl Checker<'_> {
    pub(super) fn note_use(&mut self, name: &Name, declared: Span) {
        if let Some(notes) = &mut self.notes {
            notes.uses.insert(name.span, declared);
        }
    }

    pub(super) fn note_use_of_global(&mut self, name: &Name) {
        if let Some(notes) = &mut self.notes {
            notes.uses.extend(self.globals.get(&name.text).map(|global| (name.span, global.span)));
        }
    }

    /// `written` runs from the variable's type to where it comes into scope.
    pub(super) fn note_variable(
        &mut self,
        name: &Name,
        variable: Option<VariableId>,
        role: Role,
        written: Span,
    ) {
        let Some(mut notes) = self.notes.take() else { return };
        let mut definition = match variable {
            Some(variable) => self.describe_variable(variable),
            None => {
                let about = "Its declaration has a mistake.".to_owned();
                Definition::new(name.text.clone(), Kind::Variable, name.text.to_string(), about)
            }
        };
        definition.place = Some(Place::new(name.span, written));
        if let Home::Tower(tower) = self.within.home {
            (definition.kind, definition.parent) = (Kind::Member, Some(tower.index()));
        } else {
            let end = self.within.scope_end.unwrap_or(self.source.text().len());
            definition.scope = Some(Span::new(written.end() + 1, end));
            definition.parent = self.within.quest.map(|quest| self.noted_quest(quest));
        }
        // A half-typed word above `hp = 1;` reads as the type of a new `hp`.
        if variable.is_some() || role != Role::Local || !self.globals.contains_key(&name.text) {
            notes.definitions.push(definition);
        }
        self.notes = Some(notes);
    }

    /// The notes, now that the towers' members and the quests' results are known.
    pub(super) fn finish_notes(mut self) -> Notes {
        let Notes { definitions: variables, uses, tower_names } =
            self.notes.take().unwrap_or_default();
        let records = self.program.records.ids().zip(tower_names);
        let towers = records.map(|(id, name)| self.describe_tower(&self.program.records[id], name));
        let quests = self.program.functions.ids().map(|quest| self.describe_quest(quest));
        let definitions = towers.chain(quests).chain(variables).collect();
        Notes { definitions, uses, ..Notes::default() }
    }

    fn noted_quest(&self, quest: FunctionId) -> DefinitionId {
        self.program.records.len() + quest.index()
    }

    fn describe_variable(&self, id: VariableId) -> Definition {
        let variable = &self.program.variables[id];
        let what = match (variable.role, self.within.home) {
            _ if variable.is_read_only => "A STOCK, which never changes".to_owned(),
            (_, Home::Tower(tower)) => {
                format!("A member of `{}`", self.program.records[tower].name)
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
        let about = format!("{what}. {holder} {}.", self.a_type_explained(variable.ty));
        let kind = if variable.is_read_only { Kind::Constant } else { Kind::Variable };
        Definition {
            record: variable.ty.record().map(|tower| tower.index()),
            ..Definition::new(variable.name.clone(), kind, self.declared(id), about)
        }
    }

    /// Its declaration, with sizes and a STOCK's value worked out.
    fn declared(&self, id: VariableId) -> String {
        let variable = &self.program.variables[id];
        let stock = if variable.is_read_only { "STOCK " } else { "" };
        let mut text = format!("{stock}{} {}", self.type_word(variable.ty), variable.name);
        for dimension in &variable.dimensions {
            text += &dimension.fixed().map_or("[...]".to_owned(), |size| format!("[{size}]"));
        }
        match &self.facts[id].constant {
            Some(constant) => format!("{text} = {}", spelt_out(constant)),
            None => text,
        }
    }

    fn describe_tower(&self, tower: &Record, name: Span) -> Definition {
        let mut signature = format!("tower {} {{\n", tower.name);
        for &member in tower.members.iter().take(MOST_MEMBERS) {
            signature += &format!("    {};\n", self.declared(member));
        }
        signature += if tower.members.len() > MOST_MEMBERS { "    ...\n};" } else { "};" };
        let about = "A tower. Reach the members of its variables with `@`.".to_owned();
        Definition {
            place: Some(Place::new(name, tower.span)),
            scope: Some(Span::new(tower.span.end(), self.source.text().len())),
            ..Definition::new(tower.name.clone(), Kind::Record, signature, about)
        }
    }

    fn describe_quest(&self, id: FunctionId) -> Definition {
        let (quest, signature) = (&self.program.functions[id], &self.signatures[id]);
        let place = Some(Place::new(signature.name, quest.head.to(quest.end)));
        let about = match signature.outcome {
            Outcome::ExitStatus => {
                let (signature, about) = ("PAUSE():".to_owned(), String::new());
                let pause = Definition::new("PAUSE", Kind::Function, signature, about);
                return Definition { place, ..pause };
            }
            Outcome::Written(ty, _) => format!("A quest that gives {}.", self.a_type_explained(ty)),
            Outcome::Inferred(ty, _) => {
                format!("A quest that gives {}, going by its `return`.", self.a_type_explained(ty))
            }
            Outcome::Nothing => "A quest that gives no result.".to_owned(),
            Outcome::Unknown => "A quest whose result is hidden by a mistake.".to_owned(),
        };
        let typed = |ty: Option<Type>, name: &str| match ty {
            Some(ty) => format!("{} {name}", self.type_word(ty)),
            None => name.to_owned(),
        };
        let parameters: Vec<_> =
            signature.parameters.iter().map(|(ty, name)| typed(*ty, &name.text)).collect();
        let head = typed(signature.outcome.ty(), &quest.name);
        let written = format!("quest {head}({})", parameters.join(", "));
        Definition {
            place,
            scope: Some(Span::new(0, self.source.text().len())),
            ..Definition::new(quest.name.clone(), Kind::Function, written, about)
        }
    }
}

fn spelt_out(constant: &Constant) -> String {
    let text = match constant {
        Constant::Value(value) => spelling(value),
        Constant::List(entries) => {
            let entries: Vec<_> = entries.iter().take(LONGEST_VALUE).map(spelt_out).collect();
            format!("{{{}}}", entries.join(", "))
        }
    };
    shortened(&text, LONGEST_VALUE)
}
