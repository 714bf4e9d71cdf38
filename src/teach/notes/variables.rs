//! Why a definition has the name, type and storage that it has.

use super::{Notes, Topic};
use crate::c::{Clash, Entity};
use crate::ir::{Declaration, FunctionId, RecordId, Role, Storage, Type, Variable};
use crate::source::Span;

impl Notes<'_> {
    pub fn record(&mut self, id: RecordId) {
        let span = self.program.records[id].span;
        self.new_name(id.into(), span);
        let text = format!(
            "{} is C's `struct`. The `typedef` lets the rest of the program say `{name}` instead \
             of `struct {name}`.",
            self.keyword(span),
            name = self.name(id)
        );
        self.add(span, Topic::Routine, text);
    }

    pub fn function(&mut self, id: FunctionId) {
        let function = &self.program.functions[id];
        let (span, keyword) = (function.head, self.keyword(function.head));
        if id == self.program.main {
            let text = format!("{keyword} is C's `main`, where a program starts.");
            return self.add(span, Topic::Routine, text);
        }
        self.new_name(id.into(), span);
        for &parameter in &function.parameters {
            self.new_name(parameter.into(), span);
            if self.program.variables[parameter].storage == Storage::Borrowed {
                let text = format!(
                    "`{}` is a pointer, because a copy of so large a struct could overflow the stack.",
                    self.name(parameter)
                );
                self.add(span, Topic::Surprise, text);
            }
        }
        let result = match function.result {
            Some(ty) if !self.program.is_large(ty) => {
                "C needs the type of its result written first"
            }
            _ => "`void` says that it returns nothing",
        };
        let text =
            format!("A {keyword} is a C function. {result}, and `static` keeps it to this file.");
        self.add(span, Topic::Routine, text);
    }

    pub fn declaration(&mut self, declaration: &Declaration, span: Span) {
        let id = declaration.variable;
        let (variable, name) = (&self.program.variables[id], self.name(id));
        if variable.is_generated {
            return;
        }
        self.new_name(id.into(), span);
        if let Some(reason) = storage(variable) {
            self.add(span, Topic::Surprise, format!("`{name}` {reason}."));
        } else if variable.is_read_only {
            self.add(span, Topic::Routine, "`const` makes the compiler refuse any change to it.");
        }
        if variable.role == Role::Local
            && declaration.initialiser.is_none()
            && variable.storage == Storage::Ordinary
        {
            let text =
                "A C local holds rubbish until it is given a value, so the zero is written out.";
            self.add(span, Topic::Routine, text);
        }
        if let Some(text) = meaning(variable.ty) {
            self.add(span, Topic::Routine, text);
        }
    }

    fn new_name(&mut self, entity: Entity, span: Span) {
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
        self.add(span, Topic::Surprise, text);
    }
}

fn storage(variable: &Variable) -> Option<&'static str> {
    Some(match variable.storage {
        Storage::Enumerated => {
            "is an `enum`, because it is used where C needs a true constant, such as an array's \
             size, and a `const` variable is not one"
        }
        Storage::Static => "is `static`, because it is too large to put on the stack",
        Storage::Heap if variable.has_run_time_size() => {
            "gets its size when the program runs, so it is a pointer to memory from the heap"
        }
        Storage::Heap => "is too large for the stack, so it is a pointer to memory from the heap",
        Storage::Ordinary | Storage::Borrowed => return None,
    })
}

fn meaning(ty: Type) -> Option<&'static str> {
    Some(match ty {
        Type::Int => "`long long` is C's whole number of 64 bits. A plain `int` has only 32.",
        Type::Float => "`double` is C's number with decimals.",
        Type::Bool => "`bool` is C's `true` or `false`.",
        Type::Char => "`char` is one character. `'\\0'` is the null character.",
        Type::Str => "A `rope` is a `const char *`: a pointer to text, which starts as `\"\"`.",
        Type::Record(_) | Type::Nothing => return None,
    })
}
