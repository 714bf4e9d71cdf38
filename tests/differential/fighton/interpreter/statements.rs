//! Runs statements.

use super::{Machine, Run, Stop};
use crate::fighton::tree::{Arm, Block, Expr, Item, Kind, Sprint, Statement, Value, Wire};

pub enum Flow {
    Next,
    Quit,
    Skip,
    Return(Option<Value>),
}

impl Machine<'_> {
    pub(super) fn block(&mut self, block: &Block) -> Run<Flow> {
        self.blocks += 1;
        let flow = self.in_scope(|machine| machine.statements(block));
        self.blocks -= 1;
        flow
    }

    pub(super) fn statements(&mut self, block: &Block) -> Run<Flow> {
        for statement in block {
            match self.statement(statement)? {
                Flow::Next => {}
                jump => return Ok(jump),
            }
        }
        Ok(Flow::Next)
    }

    fn in_scope(&mut self, run: impl FnOnce(&mut Self) -> Run<Flow>) -> Run<Flow> {
        let outer = self.locals.len();
        let flow = run(self);
        self.locals.truncate(outer);
        flow
    }

    fn statement(&mut self, statement: &Statement) -> Run<Flow> {
        self.line = statement.line;
        match &statement.kind {
            Kind::Tower(..) | Kind::Quest(_) => {}
            Kind::Declare { ty, variables, .. } => {
                for variable in variables {
                    let value = self.first_value(*ty, variable)?;
                    self.locals.push((variable.name, value));
                }
            }
            Kind::Assign(targets, value) => drop(self.assign(targets, value)?),
            Kind::Evaluate(expr) => drop(self.evaluate(expr)?),
            Kind::Say(arguments) => {
                for value in self.each(arguments, Self::evaluate)? {
                    self.output += &self.printed(value)?.said();
                }
            }
            Kind::Listen(place, answers) => {
                let address = self.locate(place)?;
                let old = self.load(&address).clone();
                let answer = self.input.listen(answers, &old);
                let answer = self.in_range(self.or_fail(answer)?)?;
                self.note_built(&answer)?;
                self.store(&address, answer);
            }
            Kind::Watch(wire, expr) => self.watch(*wire, expr)?,
            Kind::Punch(arms, last) => return self.punch(arms, last.as_ref()),
            Kind::Flight(arm) => return self.repeat(&arm.body, |m, _| m.holds(arm)),
            Kind::Take(arm) => {
                return self.repeat(&arm.body, |m, is_first| Ok(is_first || m.holds(arm)?));
            }
            Kind::Sprint(sprint) => return self.in_scope(|m| m.sprint(sprint, statement.line)),
            Kind::Bag(subject, items) => return self.bag(subject, items),
            Kind::Quit => return Ok(Flow::Quit),
            Kind::Skip => return Ok(Flow::Skip),
            Kind::Return(None) => return Ok(Flow::Return(None)),
            Kind::Return(Some(value)) => return Ok(Flow::Return(Some(self.evaluate(value)?))),
        }
        Ok(Flow::Next)
    }

    fn holds(&mut self, arm: &Arm) -> Run<bool> {
        self.line = arm.line;
        Ok(self.evaluate(&arm.condition)?.coin())
    }

    fn punch(&mut self, arms: &[Arm], last: Option<&Block>) -> Run<Flow> {
        for arm in arms {
            if self.holds(arm)? {
                return self.block(&arm.body);
            }
        }
        last.map_or(Ok(Flow::Next), |body| self.block(body))
    }

    fn sprint(&mut self, sprint: &Sprint, line: usize) -> Run<Flow> {
        self.repeat(&sprint.body, |machine, is_first| {
            if let Some(part) = if is_first { &sprint.start } else { &sprint.step } {
                machine.statement(part)?;
            }
            machine.line = line;
            sprint.condition.as_ref().map_or(Ok(true), |test| Ok(machine.evaluate(test)?.coin()))
        })
    }

    /// `goes_on` is asked before each round, and told whether that is the first.
    fn repeat(
        &mut self,
        body: &Block,
        goes_on: impl Fn(&mut Self, bool) -> Run<bool>,
    ) -> Run<Flow> {
        let mut is_first = true;
        while goes_on(self, is_first)? {
            is_first = false;
            self.spend(1)?;
            match self.block(body)? {
                Flow::Next | Flow::Skip => {}
                Flow::Quit => break,
                leaving @ Flow::Return(_) => return Ok(leaving),
            }
        }
        Ok(Flow::Next)
    }

    fn bag(&mut self, subject: &Expr, items: &[Item]) -> Run<Flow> {
        let subject = self.evaluate(subject)?;
        let rules = self.rules;
        let misses = |item: &&Item| item.label.clone().is_some_and(|it| rules.held(it) != subject);
        for item in items.iter().skip_while(misses) {
            match self.block(&item.body)? {
                Flow::Next => {}
                Flow::Quit => break,
                jump => return Ok(jump),
            }
        }
        Ok(Flow::Next)
    }

    fn watch(&mut self, wire: Wire, expr: &Expr) -> Run<()> {
        match self.evaluate(expr) {
            Ok(value) => {
                let value = value.clock();
                let (low, high) = self.watched.entry(wire).or_insert((value, value));
                (*low, *high) = (value.min(*low), value.max(*high));
                Ok(())
            }
            Err(Stop::Failure(_)) => Ok(()),
            Err(Stop::Abandoned) => Err(Stop::Abandoned),
        }
    }
}
