//! Builds reference-counting operations. A record gets generated functions, such as `keep_Pet`.

use rustc_hash::FxHashMap;
use smol_str::format_smolstr;

use crate::ir::elements::{for_each_element, string_members};
use crate::ir::{
    Builtin, Expr, ExprKind, Function, FunctionId, Item, Place, Program, RecordId, Selector, Stmt,
    StmtKind, Storage, Type, Variable, VariableId,
};
use crate::source::Span;

/// A generated function's comment, from its record's name and the language's word for a string.
type Purpose = fn(&str, &str) -> String;

/// The verb of functions such as `drop_Pet`, which never return their record.
const DROP: &str = "drop";

/// The counting functions generated so far, by record and by verb, such as `keep`.
#[derive(Default)]
pub struct OwnerFunctions {
    functions: FxHashMap<(RecordId, &'static str), FunctionId>,
    /// What to put after each record's definition.
    items: FxHashMap<RecordId, Vec<Item>>,
}

impl OwnerFunctions {
    /// Applies `Keep`, `Drop` or `HandOver` to a built value, or to each built string in a record.
    pub fn apply(&mut self, program: &mut Program, operation: Builtin, value: Expr) -> Expr {
        let (ty, span) = (value.ty, value.span);
        let kind = match ty.record() {
            Some(record) => {
                ExprKind::Call(self.on_each_member(program, record, operation), vec![value])
            }
            None => ExprKind::Builtin(operation, vec![value]),
        };
        Expr::new(kind, if operation == Builtin::Drop { Type::Nothing } else { ty }, span)
    }

    /// Frees a value if it has no owner. A record is kept and then dropped, to the same effect.
    pub fn discard(&mut self, program: &mut Program, value: Expr) -> Expr {
        if value.ty.is_record() {
            let kept = self.apply(program, Builtin::Keep, value);
            return self.apply(program, Builtin::Drop, kept);
        }
        let span = value.span;
        Expr::new(ExprKind::Builtin(Builtin::Discard, vec![value]), Type::Nothing, span)
    }

    /// Like `apply`, for each element of the array at `place`, or for `place` if it is no array.
    pub fn apply_to_all(
        &mut self,
        program: &mut Program,
        operation: Builtin,
        place: Place,
        span: Span,
    ) -> Vec<Stmt> {
        let ty = program.variables[place.leaf()].ty;
        for_each_element(program, place, span, |program, element| {
            let value = Expr::new(ExprKind::Read(element), ty, span);
            vec![statement(self.apply(program, operation, value))]
        })
    }

    pub fn set_record(&mut self, program: &mut Program, place: Expr, value: Expr) -> Expr {
        let (ty, span) = (value.ty, place.span);
        let Some(record) = ty.record() else { return value };
        let setter = self.functions.get(&(record, "set")).copied().unwrap_or_else(|| {
            let span = program.records[record].span;
            let target = Variable {
                storage: Storage::Borrowed,
                ..Variable::generated_parameter("place", ty)
            };
            let (target, value) = (program.variables.add(target), value_parameter(program, ty));
            let read = |variable| Expr::variable(variable, ty, span);
            let body = vec![
                statement(self.apply(program, Builtin::Keep, read(value))),
                statement(self.apply(program, Builtin::Drop, read(target))),
                Stmt::assign(target, read(value)),
            ];
            let purpose: Purpose = |record, string| {
                format!("Assigns one {record}: owns the {string}s of the new value, and lets go of the old.")
            };
            self.define(program, (record, "set"), purpose, vec![target, value], body)
        });
        Expr::new(ExprKind::Call(setter, vec![place, value]), ty, span)
    }

    /// Puts the generated functions below their records, after any comment on the closing line.
    pub fn finish(mut self, program: &mut Program) {
        if self.items.is_empty() {
            return;
        }
        let mut waiting = Vec::new();
        for item in std::mem::take(&mut program.items) {
            if !matches!(&item, Item::Global(stmt) if stmt.is_trailing_comment()) {
                program.items.append(&mut waiting);
            }
            if let Item::Record(record) = &item {
                waiting = self.items.remove(record).unwrap_or_default();
            }
            program.items.push(item);
        }
        program.items.append(&mut waiting);
    }

    fn on_each_member(
        &mut self,
        program: &mut Program,
        record: RecordId,
        operation: Builtin,
    ) -> FunctionId {
        let (verb, purpose): (_, Purpose) = match operation {
            Builtin::Keep => ("keep", |it, s| format!("Becomes an owner of the {s}s in one {it}.")),
            Builtin::Drop => (DROP, |it, s| format!("Lets go of the {s}s in one {it}.")),
            _ => ("hand_over", |it, s| {
                format!("Lets go of the {s}s in one {it}, but leaves them for the caller.")
            }),
        };
        if let Some(&function) = self.functions.get(&(record, verb)) {
            return function;
        }
        let (ty, span) = (Type::Record(record), program.records[record].span);
        let value = value_parameter(program, ty);
        let mut body = Vec::new();
        for member in string_members(program, ty) {
            if program.variables[member].holds_built {
                let place = Place::from(value).with(Selector::Member(member));
                body.extend(self.apply_to_all(program, operation, place, span));
            }
        }
        self.define(program, (record, verb), purpose, vec![value], body)
    }

    /// Adds a function that returns its last parameter, except for `drop` or a large record.
    fn define(
        &mut self,
        program: &mut Program,
        (record, verb): (RecordId, &'static str),
        purpose: Purpose,
        parameters: Vec<VariableId>,
        mut body: Vec<Stmt>,
    ) -> FunctionId {
        let (ty, span) = (Type::Record(record), program.records[record].span);
        let result = Some(ty).filter(|&ty| verb != DROP && !program.is_large(ty));
        let returned = result.and(parameters.last()).map(|&value| Expr::variable(value, ty, span));
        body.extend(returned.map(|value| Stmt::new(StmtKind::Return(Some(value)), span)));

        let record_name = &program.records[record].name;
        let remark = Stmt::remark(&purpose(record_name, program.vocabulary.string), false, span);
        let id = program.functions.add(Function {
            parameters,
            body,
            gives_built: result.is_some(),
            ..Function::generated(format_smolstr!("{verb}_{record_name}"), result, span)
        });
        self.functions.insert((record, verb), id);
        self.items.entry(record).or_default().extend([Item::Global(remark), Item::Function(id)]);
        id
    }
}

/// An operation whose result is not wanted. The type `Nothing` tells the C writer so.
pub fn statement(operation: Expr) -> Stmt {
    Stmt::evaluate(Expr { ty: Type::Nothing, ..operation })
}

fn value_parameter(program: &mut Program, ty: Type) -> VariableId {
    let is_read_only = program.is_large(ty);
    let storage = if is_read_only { Storage::Borrowed } else { Storage::Ordinary };
    program.variables.add(Variable {
        storage,
        is_read_only,
        ..Variable::generated_parameter("value", ty)
    })
}
