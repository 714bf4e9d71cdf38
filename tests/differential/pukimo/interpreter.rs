//! Runs a generated program in the plainest way.

use std::collections::HashMap;

use super::tree::{Expr, Stmt};

/// What the program prints, unless it fails or runs for long.
pub fn run(program: &[Stmt]) -> Option<String> {
    let scopes = vec![(None, HashMap::new())];
    let mut machine =
        Machine { scopes, arrays: Vec::new(), printed: String::new(), fuel: 3_000, calls: 0 };
    program.iter().try_for_each(|stmt| machine.statement(stmt, 0)).ok()?;
    Some(machine.printed)
}

#[derive(Clone)]
enum Value<'p> {
    Int(i32),
    Bool(bool),
    Text(String),
    Array(usize),
    /// Its definition, and the scope in which that ran.
    Function(&'p Stmt, usize),
}

enum Stop<'p> {
    Jump(&'static str),
    Return(Value<'p>),
    Failure,
}

type Outcome<'p, T> = Result<T, Stop<'p>>;

struct Machine<'p> {
    /// Each with the one around it.
    scopes: Vec<(Option<usize>, HashMap<&'p str, Value<'p>>)>,
    arrays: Vec<Vec<Value<'p>>>,
    printed: String,
    fuel: usize,
    calls: u8,
}

impl<'p> Machine<'p> {
    fn scope(&mut self, around: usize) -> usize {
        self.scopes.push((Some(around), HashMap::new()));
        self.scopes.len() - 1
    }

    fn body(&mut self, body: &'p [Stmt], around: usize) -> Outcome<'p, ()> {
        let scope = self.scope(around);
        body.iter().try_for_each(|stmt| self.statement(stmt, scope))
    }

    fn statement(&mut self, stmt: &'p Stmt, scope: usize) -> Outcome<'p, ()> {
        match stmt {
            Stmt::Var(name, value) => {
                let value = self.value(value, scope)?;
                self.scopes[scope].1.insert(name, value);
            }
            Stmt::Define(name, ..) => {
                _ = self.scopes[scope].1.insert(name, Value::Function(stmt, scope))
            }
            Stmt::Print(value) => {
                let value = self.value(value, scope)?;
                let text = self.text(&value, &[])?;
                self.printed.extend([&text, "\n"]);
            }
            Stmt::Evaluate(value) => _ = self.value(value, scope)?,
            Stmt::If(test, yes, no) => {
                let chosen = if self.is_true(test, scope)? { yes } else { no };
                self.body(chosen, scope)?;
            }
            Stmt::For(name, last, body) => {
                let Value::Int(last) = self.value(last, scope)? else { return Err(Stop::Failure) };
                let scope = self.scope(scope);
                for count in 0..=last {
                    self.scopes[scope].1.insert(name, Value::Int(count));
                    match self.body(body, scope) {
                        Err(Stop::Jump("break")) => break,
                        Err(Stop::Jump("continue")) => {}
                        other => other?,
                    }
                }
            }
            Stmt::Explore(turns, body) => {
                match (0..*turns).try_for_each(|_| self.body(body, scope)) {
                    Ok(()) => self.printed.push_str("Explore: Out of turns!\n"),
                    Err(Stop::Jump("run")) => {}
                    other => other?,
                }
            }
            Stmt::Jump(word) => return Err(Stop::Jump(word)),
            Stmt::Return(value) => return Err(Stop::Return(self.value(value, scope)?)),
        }
        Ok(())
    }

    fn value(&mut self, expr: &'p Expr, scope: usize) -> Outcome<'p, Value<'p>> {
        self.spend(1)?;
        Ok(match expr {
            Expr::Int(number) => Value::Int(*number),
            Expr::Text(text) => Value::Text((*text).into()),
            Expr::Name(name) => self.variable(name, scope)?.clone(),
            Expr::List(items) => {
                let items =
                    items.iter().map(|it| self.value(it, scope)).collect::<Result<_, _>>()?;
                self.new_array(items)?
            }
            Expr::Infix(a, "&&", b) => {
                Value::Bool(self.is_true(a, scope)? && self.is_true(b, scope)?)
            }
            Expr::Infix(a, "||", b) => {
                Value::Bool(self.is_true(a, scope)? || self.is_true(b, scope)?)
            }
            Expr::Infix(a, sign, b) => {
                match (self.value(a, scope)?, *sign, self.value(b, scope)?) {
                    (a, "==", b) => Value::Bool(self.is_equal(&a, &b, 0)?),
                    (Value::Int(a), "+", Value::Int(b)) => Value::Int(a.wrapping_add(b)),
                    (Value::Int(a), "-", Value::Int(b)) => Value::Int(a.wrapping_sub(b)),
                    (Value::Int(a), "*", Value::Int(b)) => Value::Int(a.wrapping_mul(b)),
                    (Value::Int(a), "%", Value::Int(b)) => Value::Int(a % b),
                    (Value::Int(a), "<", Value::Int(b)) => Value::Bool(a < b),
                    (a, _, b) => Value::Text(self.text(&a, &[])? + &self.text(&b, &[])?),
                }
            }
            Expr::Assign(name, value) => {
                let value = self.value(value, scope)?;
                *self.variable(name, scope)? = value.clone();
                value
            }
            Expr::Item(array, index) => {
                let array = self.array(array, scope)?;
                self.arrays[array][*index].clone()
            }
            Expr::SetItem(array, index, value) => {
                let (array, value) = (self.array(array, scope)?, self.value(value, scope)?);
                self.arrays[array][*index] = value.clone();
                value
            }
            Expr::Concat(first, second) => {
                let both = [self.array(first, scope)?, self.array(second, scope)?];
                self.new_array(both.map(|array| self.arrays[array].clone()).concat())?
            }
            Expr::Call(callee, argument) => {
                let (callee, argument) = (self.value(callee, scope)?, self.value(argument, scope)?);
                self.call(callee, argument)?
            }
        })
    }

    fn call(&mut self, callee: Value<'p>, argument: Value<'p>) -> Outcome<'p, Value<'p>> {
        let (Value::Function(Stmt::Define(_, parameter, body), around), ..8) = (callee, self.calls)
        else {
            return Err(Stop::Failure);
        };
        let scope = self.scope(around);
        self.scopes[scope].1.insert(parameter, argument);
        self.calls += 1;
        let Err(Stop::Return(result)) = self.body(body, scope) else { return Err(Stop::Failure) };
        self.calls -= 1;
        Ok(result)
    }

    fn variable(&mut self, name: &str, mut scope: usize) -> Outcome<'p, &mut Value<'p>> {
        while !self.scopes[scope].1.contains_key(name) {
            scope = self.scopes[scope].0.ok_or(Stop::Failure)?;
        }
        self.scopes[scope].1.get_mut(name).ok_or(Stop::Failure)
    }

    fn array(&mut self, expr: &'p Expr, scope: usize) -> Outcome<'p, usize> {
        if let Value::Array(array) = self.value(expr, scope)? {
            Ok(array)
        } else {
            Err(Stop::Failure)
        }
    }

    fn new_array(&mut self, items: Vec<Value<'p>>) -> Outcome<'p, Value<'p>> {
        self.spend(items.len())?;
        self.arrays.push(items);
        Ok(Value::Array(self.arrays.len() - 1))
    }

    fn is_true(&mut self, expr: &'p Expr, scope: usize) -> Outcome<'p, bool> {
        Ok(!matches!(self.value(expr, scope)?, Value::Bool(false)))
    }

    fn is_equal(&mut self, a: &Value, b: &Value, depth: usize) -> Outcome<'p, bool> {
        self.spend(depth)?;
        Ok(match (a, b) {
            (Value::Int(a), Value::Int(b)) => a == b,
            (Value::Bool(a), Value::Bool(b)) => a == b,
            (Value::Text(a), Value::Text(b)) => a == b,
            (Value::Function(a, one), Value::Function(b, other)) => {
                std::ptr::eq(*a, *b) && one == other
            }
            (&Value::Array(a), &Value::Array(b)) => {
                let (a, b) = (self.arrays[a].clone(), self.arrays[b].clone());
                a.iter().zip(&b).try_fold(a.len() == b.len(), |is_same, (a, b)| {
                    Ok(is_same && self.is_equal(a, b, depth + 1)?)
                })?
            }
            _ => false,
        })
    }

    /// `open` are the arrays that it is inside.
    fn text(&mut self, value: &Value, open: &[usize]) -> Outcome<'p, String> {
        let text = match value {
            Value::Int(number) => number.to_string(),
            Value::Bool(truth) => truth.to_string(),
            Value::Text(text) => text.clone(),
            Value::Function(Stmt::Define(name, ..), _) => format!("<function {name}>"),
            Value::Function(..) => return Err(Stop::Failure),
            Value::Array(array) if open.contains(array) => "[...]".into(),
            &Value::Array(array) => {
                let (items, open) = (self.arrays[array].clone(), [open, &[array]].concat());
                let texts: Result<Vec<_>, _> =
                    items.iter().map(|it| self.text(it, &open)).collect();
                format!("[{}]", texts?.join(", "))
            }
        };
        self.spend(1 + text.len() / 32)?;
        Ok(text)
    }

    fn spend(&mut self, amount: usize) -> Outcome<'p, ()> {
        self.fuel = self.fuel.checked_sub(amount).ok_or(Stop::Failure)?;
        Ok(())
    }
}
