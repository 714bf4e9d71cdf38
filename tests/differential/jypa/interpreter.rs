//! Runs a generated program in the plainest way: any variable may be null, and strings are copied.

use std::collections::HashMap;

use super::operators::{Stop, binary, shown, unary};
use super::tree::{Expr, Kind, Stmt, Type, Value};

const MAX_STEPS: usize = 4_000;
const MAX_CALL_DEPTH: usize = 30;

#[derive(Debug)]
pub struct Outcome {
    pub output: String,
    /// Its line, and the reason.
    pub stop: Option<(usize, Stop)>,
    /// Where later parts of the failing statement would fail. C may report any of these instead.
    pub other_failures: Vec<usize>,
}

pub fn run(program: &[Stmt], input: i64) -> Outcome {
    let mut machine = Machine { input, ..Machine::default() };
    let ended = program.iter().try_for_each(|stmt| machine.statement(&stmt.kind, stmt.line));
    Outcome {
        stop: ended.err().map(|stop| (machine.line, stop)),
        output: machine.output,
        other_failures: machine.other_failures,
    }
}

type Function<'p> = (&'p [(Type, String)], &'p [Stmt]);

#[derive(Default)]
struct Machine<'p> {
    input: i64,
    functions: HashMap<&'p str, Function<'p>>,
    /// Those of the running function.
    variables: Vec<(&'p str, Value)>,
    result: Option<Value>,
    output: String,
    line: usize,
    other_failures: Vec<usize>,
    steps: usize,
    depth: usize,
}

impl<'p> Machine<'p> {
    fn block(&mut self, body: &'p [Stmt]) -> Result<(), Stop> {
        let outer = self.variables.len();
        body.iter().try_for_each(|stmt| self.statement(&stmt.kind, stmt.line))?;
        self.variables.truncate(outer);
        Ok(())
    }

    fn statement(&mut self, kind: &'p Kind, line: usize) -> Result<(), Stop> {
        self.reach(line)?;
        match kind {
            Kind::Declare(_, name, value) => {
                let value = value.as_ref().map_or(Ok(Value::Null), |it| self.value(it))?;
                self.variables.push((name, value));
            }
            Kind::Assign(name, None, value) => *self.variable(name)? = self.value(value)?,
            Kind::Assign(name, Some(sign), value) => self.update(name, sign, value)?,
            Kind::Step(name, sign) => self.update(name, sign, &Expr::Literal(Value::Integer(1)))?,
            Kind::Print(value) => {
                let value = self.value(value)?;
                self.output += &(shown(&value) + "\n");
            }
            Kind::Call(call) => _ = self.value(call)?,
            Kind::If(arms, otherwise) => {
                for arm in arms {
                    if self.holds(&arm.test, arm.line)? {
                        return self.block(&arm.body);
                    }
                }
                self.block(otherwise)?;
            }
            Kind::While(test, body) => {
                while self.holds(test, line)? {
                    self.block(body)?;
                }
            }
            Kind::For(start, test, step, body) => {
                let outer = self.variables.len();
                self.statement(start, line)?;
                while self.holds(test, line)? {
                    self.block(body)?;
                    self.statement(step, line)?;
                }
                self.variables.truncate(outer);
            }
            Kind::Function(name, parameters, body) => {
                self.functions.insert(name, (parameters, body));
            }
            Kind::Return(_, value) => self.result = Some(self.value(value)?),
        }
        Ok(())
    }

    fn reach(&mut self, line: usize) -> Result<(), Stop> {
        self.line = line;
        self.steps += 1;
        if self.steps > MAX_STEPS || self.depth > MAX_CALL_DEPTH {
            return Err(Stop::Untestable);
        }
        Ok(())
    }

    fn holds(&mut self, test: &Expr, line: usize) -> Result<bool, Stop> {
        self.reach(line)?;
        Ok(self.needed(test)? == Value::Boolean(true))
    }

    fn update(&mut self, name: &str, sign: &str, value: &Expr) -> Result<(), Stop> {
        let both = self.operands([&Expr::Name(name.into()), value], Self::needed)?;
        *self.variable(name)? = binary(&both[0], sign, &both[1])?;
        Ok(())
    }

    fn variable(&mut self, name: &str) -> Result<&mut Value, Stop> {
        let found = self.variables.iter_mut().find(|it| it.0 == name);
        found.map(|it| &mut it.1).ok_or(Stop::Untestable)
    }

    fn needed(&mut self, expr: &Expr) -> Result<Value, Stop> {
        Some(self.value(expr)?).filter(|it| *it != Value::Null).ok_or(Stop::Null)
    }

    fn value(&mut self, expr: &Expr) -> Result<Value, Stop> {
        match expr {
            Expr::Literal(value) => Ok(value.clone()),
            Expr::Name(name) => self.variable(name).cloned(),
            Expr::Input => Ok(Value::Integer(self.input)),
            Expr::Prefix(sign, operand) => unary(sign, self.needed(operand)?),
            Expr::Infix(left, sign @ ("&&" | "||"), right) => match self.needed(left)? {
                decided if decided == Value::Boolean(*sign == "||") => Ok(decided),
                _ => self.needed(right),
            },
            Expr::Infix(left, sign, right) => {
                let evaluate =
                    if matches!(*sign, "==" | "!=") { Self::value } else { Self::needed };
                let both = self.operands([&**left, &**right], evaluate)?;
                binary(&both[0], sign, &both[1])
            }
            Expr::Call(name, values) => match (self.functions.get(name.as_str()), &values[..]) {
                (Some(&function), _) => self.call(function, values),
                (None, [value]) => unary(name, self.needed(value)?),
                (None, _) => Err(Stop::Untestable),
            },
        }
    }

    /// From left to right. After a failure, the rest are tried only to see where they would fail.
    fn operands<'e>(
        &mut self,
        operands: impl IntoIterator<Item = &'e Expr>,
        evaluate: fn(&mut Self, &Expr) -> Result<Value, Stop>,
    ) -> Result<Vec<Value>, Stop> {
        let (mut operands, own_line) = (operands.into_iter(), self.line);
        let values: Result<_, _> = operands.by_ref().map(|it| evaluate(self, it)).collect();
        let (line, printed) = (self.line, self.output.len());
        for operand in operands {
            self.line = own_line;
            if evaluate(self, operand).is_err() {
                self.other_failures.push(self.line);
            }
        }
        self.line = line;
        self.output.truncate(printed);
        values
    }

    fn call(&mut self, (parameters, body): Function<'p>, values: &[Expr]) -> Result<Value, Stop> {
        let names = parameters.iter().map(|it| it.1.as_str());
        let frame = names.zip(self.operands(values, Self::value)?).collect();
        let (callers, line) = (std::mem::replace(&mut self.variables, frame), self.line);
        self.depth += 1;
        let ended = self.block(body);
        self.depth -= 1;
        self.variables = callers;
        ended?;
        self.line = line;
        Ok(self.result.take().unwrap_or(Value::Null))
    }
}
