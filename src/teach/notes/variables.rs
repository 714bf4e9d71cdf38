//! Why a definition has the name, type and storage that it has.

use super::{NoteWriter, Priority};
use crate::c::{Clash, Conventions, Entity};
use crate::ir::{
    Declaration, Expr, ExprKind, FunctionId, Initialiser, RecordId, Role, Storage, Type, Variable,
};
use crate::source::Span;

impl NoteWriter<'_> {
    pub fn record(&mut self, id: RecordId) {
        let (span, name) = (self.program.records[id].span, self.name(id));
        self.note_renaming(id.into(), span);
        self.closing(span, span.after());
        let text = format!(
            "`struct`. The `typedef` lets the rest of the program say `{name}` instead of \
             `struct {name}`"
        );
        self.equate(span, &text);
    }

    /// Describes the `main` that ft2c generates for a game, which calls the author's event handlers
    /// turn by turn. Only the globals' initialisers in it are the author's.
    pub fn event_loop(&mut self) {
        let main = &self.program.functions[self.program.main];
        let text = "A C program starts in `main`. ft2c has written one, at the end, that sets the \
                    game up and then plays one turn after another.";
        self.add(main.head, Priority::Ordinary, text);
        for stmt in main.body.iter().filter(|stmt| !stmt.span.range().is_empty()) {
            self.statement(stmt, true);
        }
    }

    pub fn function(&mut self, id: FunctionId) {
        let function = &self.program.functions[id];
        let (span, keyword) = (function.head, self.keyword(function.head));
        // Only a `main` that ft2c made for the top-level statements has no head in the source.
        if span.range().is_empty() {
            let text = "C runs only what is in a function, so the statements outside any function \
                        are gathered in `main`, where a C program starts.";
            return self.add(span, Priority::Ordinary, text);
        }
        self.closing(span, function.end);
        if id == self.program.main {
            return self.equate(span, "`main`, where a program starts");
        }
        if function.is_handler {
            let text = format!(
                "This block is the C function `{}`. Nothing in C waits for an event, so the code \
                 that ft2c adds at the end calls it when its time comes.",
                self.name(id)
            );
            return self.add(span, Priority::Ordinary, text);
        }
        self.note_renaming(id.into(), span);
        if self.called.contains(&id) {
            let text = "C must know of a function before its first call, so a prototype, which is \
                        its first line alone, stands further up.";
            self.add(span, Priority::Surprise, text);
        }
        for &parameter in &function.parameters {
            self.note_renaming(parameter.into(), span);
            if self.program.variables[parameter].storage == Storage::Borrowed {
                let text = format!(
                    "`{}` is a pointer, because a copy of so large a struct could overflow the stack.",
                    self.name(parameter)
                );
                self.add(span, Priority::Surprise, text);
            }
        }
        let result = if function.result.is_some_and(|ty| !self.program.is_large(ty)) {
            "C needs the type of its result written first"
        } else {
            "`void` says that it returns nothing"
        };
        let linkage =
            if self.conventions.is_static() { ", and `static` keeps it to this file" } else { "" };
        let text = format!("A {keyword} is a C function. {result}{linkage}.");
        self.add(span, Priority::Ordinary, text);
    }

    pub fn declaration(&mut self, declaration: &Declaration, span: Span) {
        let id = declaration.variable;
        let (variable, name) = (&self.program.variables[id], self.name(id));
        if variable.is_generated {
            return;
        }
        self.note_renaming(id.into(), span);
        if let Some(reason) = storage(variable) {
            self.add(span, Priority::Surprise, format!("`{name}` {reason}."));
        } else if variable.is_read_only {
            let text = format!("`const` makes the C compiler refuse any change to `{name}`.");
            self.add(span, Priority::Ordinary, text);
        }
        if variable.role == Role::Local
            && declaration.initialiser.is_none()
            && variable.storage == Storage::Ordinary
        {
            let text =
                "A C local holds rubbish until it is given a value, so the zero is written out.";
            self.add(span, Priority::Ordinary, text);
        }
        if matches!(declaration.initialiser, Some(Initialiser::Members(_))) {
            let text = "The members that the braces leave out start as zero. Text is named in \
                        them, because its zero would be a pointer to nothing, not empty text.";
            self.add(span, Priority::Ordinary, text);
        }
        if variable.storage == Storage::Enumerated {
            return; // An `enum` is written with neither a type nor `static`.
        }
        if let Some(text) = meaning(variable.ty, self.conventions) {
            let is_unusual = matches!(variable.ty, Type::Runtime(_) | Type::Buffer);
            let priority = if is_unusual { Priority::Surprise } else { Priority::Background };
            self.add(span, priority, self.dictionary.translate(text.to_owned()));
        }
        if variable.role == Role::Global && self.conventions.is_static() {
            self.add(span, Priority::Background, "`static` keeps a global to this file.");
        }
    }

    /// Explains a changed name at each use too, not only at its declaration.
    pub fn names_used(&mut self, expr: &Expr) {
        if let ExprKind::Call(function, _) = expr.kind {
            self.called.insert(function);
            self.note_renaming(function.into(), expr.span);
        }
        let Some(place) = expr.place() else { return };
        for variable in [place.variable, place.leaf()] {
            self.note_renaming(variable.into(), expr.span);
        }
    }

    fn note_renaming(&mut self, entity: Entity, span: Span) {
        let Some((new, clash)) = self.renamed.get(&entity) else { return };
        let reason = match clash {
            Clash::Reserved => "C, its library or ft2c's helpers already use that name",
            Clash::Hides => {
                "in C it would hide something else of that name that is still needed here"
            }
            Clash::Generated => return,
        };
        let text =
            format!("`{}` is called `{new}`, because {reason}.", entity.name_in(self.program));
        self.add(span, Priority::Surprise, text);
    }
}

fn storage(variable: &Variable) -> Option<&'static str> {
    Some(match variable.storage {
        Storage::Enumerated => {
            "is an `enum`, which is C's true constant. Unlike a `const` variable, it can be an \
             array's size or a `case`"
        }
        Storage::Static => "is `static`, because it is too large to put on the stack",
        Storage::Heap if variable.has_run_time_size() => {
            "gets its size when the program runs, so it is a pointer to memory from the heap"
        }
        Storage::Heap => "is too large for the stack, so it is a pointer to memory from the heap",
        Storage::Ordinary | Storage::Borrowed | Storage::Deferred => return None,
    })
}

fn meaning(ty: Type, conventions: &Conventions) -> Option<&'static str> {
    Some(match ty {
        Type::List(_) => {
            "Other names share this array, so it is a pointer to items on the heap, which count their owners."
        }
        Type::Reference(_) => {
            "The `*` makes this a pointer: the address of a struct that others can share."
        }
        Type::Int32 => "An `int` is a whole number of 32 bits.",
        Type::Int => "`long long` is C's whole number of 64 bits. A plain `int` has only 32.",
        Type::Float => "`double` is C's number with decimals.",
        Type::Bool => "A `bool` holds `true` or `false`.",
        Type::Char => "`char` is one character. `'\\0'` is the null character.",
        Type::Buffer => {
            "This text is a `char` array, with room for one line and the `'\\0'` that ends it."
        }
        Type::Str if !conventions.string_star.is_empty() => {
            "A `const char *` points to text that is kept elsewhere, and cannot change it."
        }
        Type::Str => "A `rope` is a `const char *`: a pointer to text that cannot be changed.",
        Type::Runtime(ty) => ty.facts().meaning,
        Type::Record(_) | Type::Nothing => return None,
    })
}
