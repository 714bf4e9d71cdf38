//! Visits the parts of a tree in order to change them.

use super::tree::{Block, Expr, Initialiser, Kind, Place, Program, Selector, Statement};

impl Program {
    /// Outer blocks come before those inside them.
    pub fn for_each_block(&mut self, visit: &mut impl FnMut(&mut Block)) {
        for_each_block(&mut self.pause, visit);
        for_each_block(&mut self.globals, visit);
    }

    pub fn for_each_expr(&mut self, visit: &mut impl FnMut(&mut Expr)) {
        self.for_each_block(&mut |block| {
            for expr in block.iter_mut().flat_map(Statement::exprs) {
                for_each_expr(expr, visit);
            }
        });
    }
}

pub fn for_each_block(block: &mut Block, visit: &mut impl FnMut(&mut Block)) {
    visit(block);
    for inner in block.iter_mut().flat_map(Statement::blocks) {
        for_each_block(inner, visit);
    }
}

impl Initialiser {
    pub fn has_built_in(&mut self) -> bool {
        let mut found = false;
        for value in leaves(self) {
            for_each_expr(value, &mut |expr| found |= matches!(expr, Expr::BuiltIn(..)));
        }
        found
    }
}

impl Statement {
    pub fn blocks(&mut self) -> Vec<&mut Block> {
        match &mut self.kind {
            Kind::Quest(quest) => vec![&mut quest.body],
            Kind::Punch(arms, last) => arms.iter_mut().map(|a| &mut a.body).chain(last).collect(),
            Kind::Flight(arm) | Kind::Take(arm) => vec![&mut arm.body],
            Kind::Sprint(sprint) => vec![&mut sprint.body],
            Kind::Bag(_, items) => items.iter_mut().map(|item| &mut item.body).collect(),
            _ => Vec::new(),
        }
    }

    /// The outermost expressions, without those in the statement's blocks.
    fn exprs(&mut self) -> Vec<&mut Expr> {
        match &mut self.kind {
            Kind::Declare { variables, .. } => variables
                .iter_mut()
                .flat_map(|v| v.sizes.iter_mut().chain(v.initialiser.iter_mut().flat_map(leaves)))
                .collect(),
            Kind::Assign(targets, value) => {
                targets.iter_mut().flat_map(|(place, _)| indexes(place)).chain([value]).collect()
            }
            Kind::Evaluate(expr) | Kind::Bag(expr, _) | Kind::Return(Some(expr)) => vec![expr],
            Kind::Say(arguments) => arguments.iter_mut().collect(),
            Kind::Listen(place, _) => indexes(place),
            Kind::Punch(arms, _) => arms.iter_mut().map(|arm| &mut arm.condition).collect(),
            Kind::Flight(arm) | Kind::Take(arm) => vec![&mut arm.condition],
            Kind::Sprint(sprint) => {
                let header = sprint.start.iter_mut().chain(&mut sprint.step);
                header.flat_map(|part| part.exprs()).chain(&mut sprint.condition).collect()
            }
            _ => Vec::new(),
        }
    }
}

impl Expr {
    pub fn operands(&mut self) -> Vec<&mut Expr> {
        match self {
            Expr::Literal(_) => Vec::new(),
            Expr::Read(place) | Expr::Step(place, _) => indexes(place),
            Expr::Group(inner) | Expr::Negate(inner) | Expr::Not(inner) => vec![inner],
            Expr::Binary(left, _, right) => vec![left, right],
            Expr::Call(_, arguments) | Expr::BuiltIn(_, arguments) => {
                arguments.iter_mut().collect()
            }
        }
    }
}

fn for_each_expr(expr: &mut Expr, visit: &mut impl FnMut(&mut Expr)) {
    visit(expr);
    for operand in expr.operands() {
        for_each_expr(operand, visit);
    }
}

fn indexes(place: &mut Place) -> Vec<&mut Expr> {
    let indexes = place.path.iter_mut().filter_map(|selector| match selector {
        Selector::Index(index) => Some(index),
        Selector::Member(_) => None,
    });
    indexes.collect()
}

fn leaves(initialiser: &mut Initialiser) -> Vec<&mut Expr> {
    match initialiser {
        Initialiser::Value(expr) => vec![expr],
        Initialiser::List(list) => list.iter_mut().flat_map(leaves).collect(),
    }
}
