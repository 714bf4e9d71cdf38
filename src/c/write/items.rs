//! Globals, records and functions in source order, with prototypes for functions called early.

use rustc_hash::FxHashSet;

use super::Writer;
use super::templates::{Construct, FunctionHead};
use crate::c::layout::Nested;
use crate::c::{Entity, unused};
use crate::ir::{
    self, ExprKind, FunctionId, Item, RecordId, Stmt, StmtKind, Storage, Type, Variable, VariableId,
};
use crate::source::Comment;

/// The functions and records that the C has declared so far.
type Declared = FxHashSet<Entity>;

impl<'p> Writer<'p> {
    pub fn items(&mut self, uncalled: &[FunctionId]) {
        let (mut declared, mut globals) = (Declared::default(), Vec::new());
        for item in &self.program.items {
            match item {
                Item::Global(stmt) => {
                    if !matches!(stmt.kind, StmtKind::Declare(_) | StmtKind::Trivia(_)) {
                        self.set_origin(stmt.span);
                        self.unlowered("a statement outside any function");
                    }
                    globals.push(stmt);
                    continue;
                }
                Item::Record(id) => {
                    self.flush_globals(&mut globals, |_| {});
                    self.record(*id, &mut declared, false);
                }
                Item::Function(id) => {
                    self.flush_globals(&mut globals, |this| this.prototypes(*id, &mut declared));
                    self.function(*id, uncalled);
                }
            }
            self.blank_line();
        }
        self.statements(globals);
    }

    /// Writes the globals that precede a function or record, then calls `between`. The comments
    /// directly above the function or record are written last, so that they stay next to it.
    fn flush_globals(&mut self, globals: &mut Vec<&Stmt>, between: impl FnOnce(&mut Self)) {
        let attached = globals.iter().rev().take_while(|stmt| stmt.is_own_line_comment()).count();
        let comments = globals.split_off(globals.len() - attached);
        self.statements(globals.drain(..));
        self.blank_line();
        between(self);
        self.blank_line();
        self.statements(comments);
    }

    /// Declares the functions that `caller` uses and that are defined below it, and their records.
    fn prototypes(&mut self, caller: FunctionId, declared: &mut Declared) {
        declared.insert(caller.into());
        let mut later = Vec::new();
        ir::walk_exprs(&self.program.functions[caller].body, &mut |expr| {
            if let ExprKind::Call(callee, _) | ExprKind::Function(callee) = expr.kind
                && declared.insert(callee.into())
            {
                later.push(callee);
            }
        });
        for &id in &later {
            let function = &self.program.functions[id];
            let parameters = function.parameters.iter().map(|&id| self.program.variables[id].ty);
            for record in parameters.chain(function.result).filter_map(Type::named_record) {
                self.record(record, declared, true);
                self.blank_line();
            }
        }
        for id in later {
            self.set_origin_between_lines(self.program.functions[id].head);
            let signature = self.signature(id);
            self.show(format_args!("{signature};\n"));
            self.comment(&Comment::remark("defined below", true));
        }
    }

    /// Defines a record, once. `is_early` means ahead of its place in the source, for a prototype.
    /// Array sizes are then written as numbers, since their constants may not be declared yet.
    fn record(&mut self, id: RecordId, declared: &mut Declared, is_early: bool) {
        let record = &self.program.records[id];
        if record.runtime_name.is_some() || !declared.insert(id.into()) {
            return;
        }
        self.set_origin_between_lines(record.span);
        let mut members = if is_early {
            Nested(self.capture(|this| record.members.iter().for_each(|&m| this.early_member(m))))
        } else {
            self.nested(&record.body)
        };
        self.set_closing_origin(&mut members, record.span.after());
        self.show(Construct::Record { name: self.names.of(id), members });
        self.put("\n");
    }

    fn early_member(&mut self, id: VariableId) {
        let member = &self.program.variables[id];
        let (ty, name) = (self.type_name(member.ty), self.names.of(id));
        let tag = self.tag(member.ty);
        self.show(format_args!("{tag}{ty} {}{name}", self.stars(member.ty)));
        for dimension in &member.dimensions {
            let Some(size) = dimension.fixed() else { return self.unlowered("this member") };
            self.show(format_args!("[{size}]"));
        }
        self.buffer_size(member.ty);
        self.put(";\n");
    }

    fn function(&mut self, id: FunctionId, uncalled: &[FunctionId]) {
        let function = &self.program.functions[id];
        self.function = id;
        self.set_origin_between_lines(function.head);
        let signature = self.signature(id);
        // Comments on the function's first line stay there, before anything that `main` adds.
        let comments = function.body.iter().take_while(|stmt| stmt.is_trailing_comment()).count();
        let (on_head, mut rest) = function.body.split_at(comments);
        // A large record is returned through a pointer, so a final `return;` is needless.
        if let [before @ .., Stmt { kind: StmtKind::Return(None), .. }] = rest
            && function.result.is_some_and(|ty| self.program.is_large(ty))
        {
            rest = before;
        }
        let body = self.capture(|this| {
            this.statements(on_head);
            if id == this.program.main {
                this.main_prologue(uncalled);
            }
            this.statements(rest);
            this.set_origin_between_lines(function.end);
        });
        self.show(Construct::Function { signature, body: Nested(body) });
        self.put("\n");
    }

    /// Sets up stack checks, and writes `(void)f;` for each uncalled function to avoid a warning.
    fn main_prologue(&mut self, uncalled: &[FunctionId]) {
        let mut statements = self.program.functions.values().flat_map(|function| &function.body);
        if statements.any(|stmt| matches!(stmt.kind, StmtKind::CheckStack)) {
            self.library_name("start_stack");
            self.put("();\n");
        }
        for &id in uncalled {
            self.show(format_args!("(void){};\n", self.names.of(id)));
            self.comment(&Comment::remark(unused::REMARK, true));
        }
    }

    fn signature(&mut self, id: FunctionId) -> FunctionHead<'p> {
        let function = &self.program.functions[id];
        let (is_main, ids) = (id == self.program.main, &function.parameters);
        let result = match function.result {
            _ if is_main => "int",
            Some(ty) if !self.program.is_large(ty) => self.type_name(ty),
            _ => "void",
        };
        let parameters = (!ids.is_empty())
            .then(|| self.capture(|this| this.comma_list(ids, |_| None, Self::parameter)));
        let star = function.result.map(|ty| self.stars(ty)).unwrap_or_default();
        let linkage = if is_main { "" } else { self.conventions.linkage };
        FunctionHead { linkage, result, star, name: self.names.of(id), parameters }
    }

    fn parameter(&mut self, &id: &VariableId) {
        let Variable { ty, storage, is_read_only, .. } = self.program.variables[id];
        let constant = if is_read_only { "const " } else { "" };
        let stars = if storage == Storage::Borrowed { "*".to_owned() } else { self.stars(ty) };
        let ty = self.type_name(ty);
        self.out.extend([constant, ty, " ", &stars, self.names.of(id)]);
    }
}
