//! Declarations, their initialisers, and the allocation of what lives on the heap.

use super::Writer;
use super::calls::Argument;
use super::templates::Construct;
use crate::c::layout::{Nested, mark};
use crate::ir::{
    Declaration, Dimension, Entry, Expr, Initialiser, Literal, Role, Stmt, StmtKind, Storage, Type,
    Variable, VariableId,
};
use crate::source::Span;

impl Writer<'_> {
    /// Writes as many leading statements as can share one C declaration, and returns their number.
    pub fn leading_declarations(&mut self, statements: &[&Stmt]) -> usize {
        let is_constant = |stmt: &Stmt| {
            matches!(&stmt.kind, StmtKind::Declare(declaration)
                if self.program.variables[declaration.variable].storage == Storage::Enumerated)
        };
        let joined = self.joined(statements);
        let block = statements.iter().take_while(|it| is_constant(it) || it.is_trailing_comment());
        // If more constants follow those of the first source statement, all share one `enum`.
        if block.clone().skip(joined.len()).any(|stmt| is_constant(stmt)) {
            let count = block.count();
            self.enumeration(&statements[..count]);
            return count;
        }
        self.set_origin(statements[0].span);
        self.declarations(&joined);
        self.put(";\n");
        joined.len()
    }

    fn enumeration(&mut self, statements: &[&Stmt]) {
        self.set_origin_between_lines(statements[0].span);
        let constants = self.capture(|this| {
            let mut rest = statements;
            while let Some(stmt) = rest.first() {
                let joined = this.joined(rest);
                if joined.is_empty() {
                    this.statement(stmt);
                } else {
                    this.set_origin(stmt.span);
                    this.declarators(&joined);
                    this.put(",\n");
                }
                rest = &rest[joined.len().max(1)..];
            }
        });
        self.show(Construct::Enum { constants: Nested(constants) });
        self.put("\n");
    }

    /// The declarations at the start that can share one C statement, as in `int a = 1, b = 2;`.
    fn joined<'s>(&self, statements: &[&'s Stmt]) -> Vec<(&'s Declaration, Span)> {
        let mut first = None;
        let joinable = statements.iter().map_while(|stmt| {
            let StmtKind::Declare(next) = &stmt.kind else { return None };
            let can_join = first.is_none_or(|first| self.can_join(first, next));
            first.get_or_insert(next);
            can_join.then_some((next, stmt.span))
        });
        joinable.collect()
    }

    fn can_join(&self, first: &Declaration, next: &Declaration) -> bool {
        let variables = &self.program.variables;
        let (one, other) = (&variables[first.variable], &variables[next.variable]);
        let is_flat = |declaration: &Declaration| !declaration.initialiser.iter().any(has_rows);
        next.continues
            && !one.is_generated
            && one.storage != Storage::Heap
            && (one.ty, one.storage, one.is_read_only)
                == (other.ty, other.storage, other.is_read_only)
            && is_flat(first)
            && is_flat(next)
    }

    /// Writes the declarations as one, such as `int a = 1, b = 2`, without the semicolon.
    pub fn declarations(&mut self, all: &[(&Declaration, Span)]) {
        let Some((first, _)) = all.first() else { return };
        let variable = &self.program.variables[first.variable];
        if variable.storage == Storage::Enumerated {
            self.put("enum { ");
            self.declarators(all);
            return self.put(" }");
        }
        if variable.role == Role::Global {
            self.put(self.conventions.linkage);
        } else if variable.storage == Storage::Static {
            self.put("static ");
        }
        if variable.is_read_only {
            self.put("const ");
        }
        if variable.role == Role::Member {
            self.put(self.tag(variable.ty));
        }
        let ty = self.type_name(variable.ty);
        self.out.extend([ty, " "]);
        self.declarators(all);
    }

    /// Writes `a = new_array(...)`, or the macro call that allocates `a` with all its rows.
    pub fn allocation(&mut self, id: VariableId, span: Span) {
        let (variable, name) = (&self.program.variables[id], self.names.of(id));
        let Some([allocate_2d, allocate_3d]) = self.row_allocators(variable) else {
            self.put(name);
            return self.assign_new_array(id, span);
        };
        let sizes: Vec<_> =
            variable.dimensions.iter().map(|it| it.size(self.program, span)).collect();
        let mut arguments = vec![Argument::Code(name)];
        arguments.extend(sizes.iter().map(Argument::Value));
        let allocator = if sizes.len() == 2 { allocate_2d } else { allocate_3d };
        self.checked_call(allocator, &arguments);
    }

    fn row_allocators(&self, array: &Variable) -> Option<[&'static str; 2]> {
        self.conventions.row_allocators.filter(|_| array.has_row_pointers())
    }

    fn assign_new_array(&mut self, id: VariableId, span: Span) {
        let outermost = self.program.variables[id].dimensions.first();
        let count = outermost.map_or(Expr::int(1, span), |it| it.size(self.program, span));
        let element_size = format!("sizeof *{}", self.names.of(id));
        self.put(" = ");
        let arguments = [Argument::Value(&count), Argument::Code(&element_size)];
        self.checked_call(self.conventions.allocator, &arguments);
    }

    fn declarators(&mut self, all: &[(&Declaration, Span)]) {
        let span_of = |&(declaration, span): &(&Declaration, Span)| {
            declaration.initialiser.as_ref().and_then(first_span).or(Some(span))
        };
        match all {
            [only] => self.declarator(only),
            _ => self.comma_list(all, span_of, Self::declarator),
        }
    }

    fn declarator(&mut self, &(declaration, span): &(&Declaration, Span)) {
        let variable = &self.program.variables[declaration.variable];
        self.put(&self.stars(variable.ty));
        match variable.storage {
            Storage::Heap => return self.heap_declarator(declaration.variable, span),
            Storage::Borrowed | Storage::Deferred => return self.unlowered("this declaration"),
            Storage::Ordinary | Storage::Static | Storage::Enumerated => {}
        }
        self.put(self.names.of(declaration.variable));
        self.dimensions(&variable.dimensions);
        self.buffer_size(variable.ty);

        let value_type = if variable.ty == Type::Buffer { Type::Str } else { variable.ty };
        let zero = Literal::zero(value_type).filter(|_| !variable.is_array());
        let is_on_stack = variable.role == Role::Local && variable.storage == Storage::Ordinary;
        match (&declaration.initialiser, zero) {
            (Some(Initialiser::List(entries)), _) if entries.is_empty() => self.put(" = {0}"),
            (Some(Initialiser::Value(value)), _) => {
                self.out.extend([' ', '=', mark::BEFORE_VALUE]);
                self.expr(value);
            }
            (Some(initialiser), _) => {
                self.put(" = ");
                let depth = variable.dimensions.len() + usize::from(variable.ty == Type::Buffer);
                self.initialiser(initialiser, depth);
            }
            (None, Some(zero)) if variable.role != Role::Member => {
                self.put(" = ");
                self.expr(&Expr::literal(zero, span));
            }
            (None, None)
                if is_on_stack && !variable.is_array() && !self.stars(variable.ty).is_empty() =>
            {
                self.put(" = ");
                self.library_name("NULL");
            }
            (None, None) if is_on_stack => self.put(" = {0}"),
            // A member cannot have an initialiser, and C zeroes whatever is static.
            (None, _) => {}
        }
    }

    /// The declarator of a heap variable, such as `(*map)[80]`. A local is also allocated.
    fn heap_declarator(&mut self, id: VariableId, span: Span) {
        let (variable, name) = (&self.program.variables[id], self.names.of(id));
        let (stars, inner) = match variable.dimensions.as_slice() {
            all if variable.has_row_pointers() => ("*".repeat(all.len()), &[][..]),
            all => ("*".to_owned(), all.get(1..).unwrap_or_default()),
        };
        if inner.is_empty() && variable.ty != Type::Buffer {
            self.out.extend([&stars, name]);
        } else {
            self.out.extend(["(", &stars, name, ")"]);
            self.dimensions(inner);
            self.buffer_size(variable.ty);
        }
        match self.row_allocators(variable) {
            _ if variable.role == Role::Global => {}
            None => self.assign_new_array(id, span),
            Some(_) => {
                self.put(";\n");
                self.allocation(id, span);
            }
        }
    }

    /// Writes `[LINE_SIZE]` if the type is a buffer: a string stored in its own `char` array.
    pub fn buffer_size(&mut self, ty: Type) {
        if ty == Type::Buffer {
            let size = self.require(crate::c::conventions::BUFFER_SIZE);
            self.out.extend(["[", size, "]"]);
        }
    }

    fn dimensions(&mut self, dimensions: &[Dimension]) {
        for dimension in dimensions {
            let Dimension::Fixed(_, written) = dimension else {
                return self.unlowered("a variable-length array");
            };
            self.bracketed("[", written, "]");
        }
    }

    /// `dimensions` is how many braces an empty list needs: 2 gives `{{0}}`.
    fn initialiser(&mut self, initialiser: &Initialiser, dimensions: usize) {
        match initialiser {
            Initialiser::Value(value) => self.expr(value),
            // C99 has no empty braces.
            Initialiser::List(entries) if entries.is_empty() => {
                self.show(format_args!("{}0{}", "{".repeat(dimensions), "}".repeat(dimensions)));
            }
            Initialiser::List(entries) if has_rows(initialiser) => {
                let rows = self.capture(|this| this.rows(entries, dimensions.saturating_sub(1)));
                self.show(format_args!("{{{}}}", Nested(rows)));
            }
            Initialiser::List(entries) => self.braced(entries, |this, entry| {
                this.initialiser(&entry.value, dimensions.saturating_sub(1));
            }),
            Initialiser::Members(members) => self.braced(members, |this, (member, value)| {
                this.show(format_args!(".{} = ", this.names.of(*member)));
                this.initialiser(value, this.program.variables[*member].dimensions.len());
            }),
        }
    }

    fn braced<T>(&mut self, parts: &[T], write: impl Fn(&mut Self, &T)) {
        self.put("{");
        self.comma_list(parts, |_| None, write);
        self.put("}");
    }

    /// Writes an initialiser list's entries, with their author's line breaks and comments.
    fn rows(&mut self, entries: &[Entry], dimensions: usize) {
        let mut starts_line = true;
        for (position, entry) in entries.iter().enumerate() {
            if starts_line || entry.starts_line {
                // Needs no `CLOSE`: layout drops open groups at each new line.
                self.out.extend(['\n', mark::OPEN]);
                if let Some(span) = first_span(&entry.value) {
                    self.set_origin(span);
                }
            } else {
                self.mark(mark::SPACE);
            }
            self.initialiser(&entry.value, dimensions);
            if position + 1 < entries.len() {
                self.put(",");
            }
            starts_line = entry.comment.is_some();
            if let Some(comment) = &entry.comment {
                self.put("\n");
                self.comment(comment);
            }
        }
    }
}

fn first_span(initialiser: &Initialiser) -> Option<Span> {
    let mut first = None;
    initialiser.each_value(&mut |value| _ = first.get_or_insert(value.span));
    first
}

/// Whether the author spread the list over several lines. These *rows* are text, not dimensions.
fn has_rows(initialiser: &Initialiser) -> bool {
    let breaks = |e: &Entry| e.starts_line || e.comment.is_some() || has_rows(&e.value);
    matches!(initialiser, Initialiser::List(entries) if entries.iter().any(breaks))
}
