//! What GRID tells an editor: its own words, and each declaration's signature and piece type.

use super::{Checker, Meaning};
use crate::ir::{RecordId, Role, Type, VariableId};
use crate::lang::check::NameKind;
use crate::lang::grid::ast::{Body, Head};
use crate::lang::grid::types::COORDINATE;
use crate::lang::index::{Definition, DefinitionId, DefinitionKind, Glossary};
use crate::lang::syntax::ast::Name;
use crate::source::Span;

#[rustfmt::skip]
pub const GLOSSARY: Glossary = Glossary {
    keywords: &[
        ["int", "int score = 0", "The type of a whole number."],
        ["float", "float speed = 1.5", "The type of a number with decimals."],
        ["string", "string name = \"Ann\"", "The type of text."],
        ["boolean", "boolean done = false", "The type of a value that is `true` or `false`."],
        ["void", "function greet(): void { ... }", "Says that a function has no result."],
        ["if", "if (score > 0) { ... }", "Runs its body only if the condition is `true`."],
        ["else", "else { ... }", "Runs its body if every condition above it was `false`."],
        ["while", "while (score > 0) { ... }", "Repeats a body for as long as the condition is `true`."],
        ["function", "function half(int n): int { ... }", "Names some statements, to run wherever it is called."],
        ["return", "return n / 2", "Ends a function or a block, with its result if it has one."],
        ["repeat", "repeat", "Drops the rest of the turn, and gives the same player another."],
        ["type", "type = \"evil\" { ... }", "Lists the attributes that only players of this type have."],
        ["Layout", "Layout(rows, cols) { ... }", "Sets up the game. Its variables are visible everywhere."],
        ["gameLoop", "gameLoop() { ... }", "The turn of player `p`."],
        ["checkGameEnd", "checkGameEnd() { ... }", "Runs after each turn, and ends the game by returning `true`."],
    ],
    builtins: &[
        ["print", "print(value)", "Prints a value on a line of its own."],
        ["prompt", "prompt(\"Where? \", coordinate)", "Asks a question, and reads a line as that type."],
        ["len", "len(value)", "Counts the items in an array, or the characters in a string."],
        ["random", "random(0.5, 2.0)", "Returns a float that is at least the first and below the second."],
        ["randomInt", "randomInt(1, 6)", "Returns an int, with both ends possible."],
        ["drawGrid", "drawGrid()", "Prints the board."],
        ["Grid", "Grid(row, col).itemList", "A cell. Its `playerList` and `itemList` hold the pieces in it."],
        ["traverse", "traverse([a, b], \"itemList\")", "Returns the pieces along a row, a column or a diagonal."],
        ["gameOver", "gameOver()", "Ends the game at once. A block of this name is the game's ending."],
    ],
};

type Row = [&'static str; 3]; // `[name, signature, description]`, as in the glossary.

/// For each type, its row and then its members'. `record_built_in_types` relies on the order.
#[rustfmt::skip]
const BUILT_IN_TYPES: [&[Row]; 3] = [
    &[
        ["coordinate", "coordinate", "The type of a row and a column, such as `(2, 3)`."],
        ["row", "int row", "Its row, counted from 0."],
        ["col", "int col", "Its column, counted from 0."],
    ],
    &[
        ["Item", "Item", "The type of any item. `Item Gem { ... }` defines one type of item."],
        ["position", "coordinate position", "Its cell. Setting this in `gameLoop` is a move."],
        ["displayString", "string displayString", "What `drawGrid` shows for it."],
        ["exists", "boolean exists", "Whether it is in the game."],
    ],
    &[
        ["Player", "Player", "The type of a player. `Player { ... }` lists their attributes."],
        ["win", "boolean win", "Whether the player has won. A winner leaves `playerOrder`."],
        ["type", "string type", "Which type of player this is."],
    ],
];

#[rustfmt::skip]
const BUILT_IN_VARIABLES: [Row; 2] = [
    ["p", "Player p", "The player whose turn it is."],
    ["playerOrder", "Player[] playerOrder", "The players who take turns, in order."],
];

/// Each of these methods does nothing unless an editor has asked for an index.
impl Checker<'_> {
    pub(super) fn record_built_in_types(&mut self) {
        let (scope, types) = (self.file_scope(), [COORDINATE, self.types.item, self.player()]);
        let Some(recorder) = self.cx.recorder() else { return };
        let known = &mut self.type_definitions;
        for (ty, rows) in types.into_iter().zip(BUILT_IN_TYPES) {
            // `base` is `None` until `Item` is recorded, so only `Player` inherits its members.
            let base = known.get(&self.types.item).copied();
            let id =
                recorder.add(Definition { scope, base, ..of_row(rows[0], DefinitionKind::Record) });
            for &row in &rows[1..] {
                let record = known.get(&COORDINATE).copied().filter(|_| row[0] == "position");
                let member = of_row(row, DefinitionKind::Member);
                recorder.add(Definition { parent: Some(id), record, ..member });
            }
            known.insert(ty, id);
        }
    }

    /// Call this after `Player { }` is recorded, so that `p.` offers the author's attributes.
    pub(super) fn record_built_in_variables(&mut self) {
        let (scope, record) = (self.file_scope(), self.definition_of(Some(self.player())));
        let Some(recorder) = self.cx.recorder() else { return };
        for row in BUILT_IN_VARIABLES {
            recorder.add(Definition { scope, record, ..of_row(row, DefinitionKind::Variable) });
        }
    }

    pub(super) fn record_piece_type(&mut self, name: &Name, record: RecordId, body: &Body) {
        let (ty, is_player) = (Type::Reference(record), record == self.types.player);
        // The author's `Player { }` extends the built-in `Player`, and only the latter is in scope.
        let base = self.definition_of(Some(if is_player { ty } else { self.types.item }));
        let scope = self.file_scope().filter(|_| !is_player);
        // The caller has declared an item type's name. `describe_head` replaces the kind.
        if is_player {
            self.cx.record_declaration(name, NameKind::Function);
        }
        let Some(definition) = self.describe_head(name, body) else { return };
        (definition.kind, definition.base, definition.scope) =
            (DefinitionKind::Record, base, scope);
        definition.description = "A type of piece.".into();
        let id = self.cx.recorder().and_then(|it| it.id_at(name.span));
        self.type_definitions.extend(id.map(|id| (ty, id)));
    }

    /// Lists a block or a handler in the editor's outline, as `Layout` or `Gem.checkMove`. It has
    /// no scope, since no code can name it.
    pub(super) fn record_block(&mut self, head: &Head, body: &Body) {
        if self.cx.recorder.is_none() {
            return;
        }
        let text = self.cx.source.slice(body.head);
        // A piece may have a `colocation` for each mover, so that name includes the brackets.
        let end = if let Head::Colocation(..) = head { text.find('{') } else { text.find('(') };
        let text = text[..end.unwrap_or(text.len())].trim_end();
        let span = Span::new(body.head.start(), body.head.start() + text.len());
        let name = Name { text: text.into(), span };
        self.cx.record_declaration(&name, NameKind::Function);
        if let Some(definition) = self.describe_head(&name, body) {
            definition.scope = None;
        }
    }

    /// Takes a definition's head as its signature, and makes it visible in the whole file.
    pub(super) fn describe_head(&mut self, name: &Name, body: &Body) -> Option<&mut Definition> {
        let head = self.cx.source.slice(body.head).trim_end_matches('{').trim_end();
        let scope = self.file_scope();
        let definition = self.cx.describe(name, body.head.to(body.end), head)?;
        definition.scope = scope;
        Some(definition)
    }

    /// Describes a variable, a parameter or an attribute. `written` is the span of its type.
    pub(super) fn describe_variable(
        &mut self,
        name: &Name,
        id: Option<VariableId>,
        written: Span,
        declaration: Span,
    ) {
        if self.cx.recorder.is_none() {
            return;
        }
        let variable = id.map(|id| &self.cx.program.variables[id]);
        let (role, record) =
            (variable.map(|it| it.role), self.definition_of(variable.map(|it| it.ty)));
        let (file, signature) =
            (self.file_scope(), format!("{} {}", self.cx.source.slice(written), name.text));
        let Some(definition) = self.cx.describe(name, declaration, signature) else { return };
        definition.record = record;
        let description = match role {
            Some(Role::Parameter) => return,
            Some(Role::Member) => {
                (definition.kind, definition.scope) = (DefinitionKind::Member, None);
                "An attribute."
            }
            Some(Role::Global) => {
                definition.scope = file;
                "A variable that the whole game can see."
            }
            _ => "A variable.",
        };
        definition.description = description.into();
    }

    /// Records an implicit name for a handler's piece: `self`, `other`, or a type such as `Gem`.
    pub(super) fn record_alias(&mut self, name: &Name, id: Option<VariableId>, body: Span) {
        let Some(id) = id.filter(|_| self.cx.recorder.is_some()) else { return };
        // In `ann.checkMove`, "go to definition" on `ann` should still find the variable.
        if self
            .cx
            .lookup(&name.text)
            .is_some_and(|it| matches!(it.meaning, Some(Meaning::Variable(_))))
        {
            return;
        }
        let ty = self.cx.program.variables[id].ty;
        let signature = format!("{} {}", self.type_name(ty), name.text);
        let about = "One of the pieces that this handler is running for.".into();
        let alias = Definition::new(name.text.clone(), DefinitionKind::Variable, signature, about);
        let alias = Definition { scope: Some(body), record: self.definition_of(Some(ty)), ..alias };
        if let Some(recorder) = self.cx.recorder() {
            recorder.add(alias);
        }
    }

    /// The definition that holds a type's members. For an array it is that of the element type.
    fn definition_of(&self, ty: Option<Type>) -> Option<DefinitionId> {
        let innermost = std::iter::successors(ty, |&ty| self.element_of(ty)).last()?;
        self.type_definitions.get(&innermost).copied()
    }

    fn file_scope(&self) -> Option<Span> {
        Some(Span::new(0, self.cx.source.text().len()))
    }
}

fn of_row([name, signature, description]: Row, kind: DefinitionKind) -> Definition {
    Definition::new(name, kind, signature.into(), description.into())
}
