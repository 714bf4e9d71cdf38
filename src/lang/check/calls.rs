//! Calls whose arguments do not match the parameters. Arguments are matched by type before
//! position, so that the message names the value that is really missing, extra or out of place.

use super::CheckContext;
use super::messages::{values, wrong_arity};
use crate::diagnostic::{Code, Diagnostic};
use crate::lang::syntax::ast::{Expr, ExprKind, Name};
use crate::source::{Source, Span, shortened};

/// The most parameters that a message lists, or for which every order of arguments is tried.
const MAX_PARAMETERS: usize = 8;

/// A call and its callee's parameters. The methods take two closures. `fits(i, j)` says whether
/// argument `i` has a type that parameter `j` takes, and is true if either type is unknown.
/// `describe(j)` says what parameter `j` takes, as in "a number for `hp`".
pub struct CallShape<'a> {
    pub source: &'a Source,
    pub callee: &'a str,
    /// The language's word for "function", and the name in its definition. `None` for a built-in.
    pub written: Option<(&'a str, Span)>,
    pub parameters: &'a [&'a str],
    pub arguments: &'a [Span],
    pub span: Span,
}

impl CallShape<'_> {
    pub fn mismatch(
        &self,
        fits: impl Fn(usize, usize) -> bool,
        describe: impl Fn(usize) -> String,
    ) -> Option<Diagnostic> {
        if self.arguments.len() == self.parameters.len() {
            return self.wrong_order(fits, describe);
        }
        Some(self.wrong_count(fits, describe))
    }

    pub fn wrong_count(
        &self,
        fits: impl Fn(usize, usize) -> bool,
        describe: impl Fn(usize) -> String,
    ) -> Diagnostic {
        let (arguments, fits) = (self.arguments, self.also_by_name(fits));
        let (given, wanted) = (arguments.len(), self.parameters.len());
        let error = |span| self.located(wrong_arity(self.callee, &values(wanted), given, span));
        if given < wanted {
            return error(self.span).advise(match left_over(given, wanted, fits) {
                Some(missing) => {
                    let place = match missing[..] {
                        [first, ..] if first >= given => String::new(),
                        [only] => format!(", before `{}`", self.source.slice(arguments[only])),
                        _ => ", each in its place".to_owned(),
                    };
                    format!("add {}{place}", listed(missing, describe))
                }
                None => format!("add what is missing: it takes {}", listed(0..wanted, describe)),
            });
        }
        let other_way = self.written.map(|(noun, _)| format!("add a parameter to the {noun}, or "));
        let advice = format!("{}leave out what is extra", other_way.unwrap_or_default());
        let extra = left_over(wanted, given, |parameter, argument| fits(argument, parameter));
        match extra.as_deref() {
            // The extra arguments are next to each other, so one deletion removes them all.
            Some(run @ &([first, .., last] | [first @ last])) if last - first < run.len() => {
                let span = arguments[first].to(arguments[last]);
                let error = error(span).label("there is no parameter for this");
                // No fix deletes a value: it may belong after a `)` that comes too late.
                let extra = shortened(self.source.slice(span), 40);
                error.advise(format!("{advice}, or move `{extra}` to where it belongs"))
            }
            _ => error(self.span)
                .advise(format!("{advice}: it takes {}", listed(0..wanted, describe))),
        }
    }

    /// The error for arguments that do not fit as they stand, if they would in another order.
    pub fn wrong_order(
        &self,
        fits: impl Fn(usize, usize) -> bool,
        describe: impl Fn(usize) -> String,
    ) -> Option<Diagnostic> {
        let (arguments, count) = (self.arguments, self.parameters.len());
        if count != arguments.len() || count > MAX_PARAMETERS || (0..count).all(|i| fits(i, i)) {
            return None;
        }
        let mut orders = Vec::new();
        find_orders(count, &self.also_by_name(&fits), &mut Vec::new(), &mut orders);
        let order = orders.first()?;
        let moved: Vec<_> = order.iter().map(|&from| self.source.slice(arguments[from])).collect();
        // A name is no reason to move a value that fits: a recursive call may swap its parameters.
        let mut by_type = Vec::new();
        find_orders(count, &fits, &mut Vec::new(), &mut by_type);
        let moves_fitting = by_type.len() > 1 && (0..count).any(|i| order[i] != i && fits(i, i));
        let message = format!("the values for `{}` are in the wrong order", self.callee);
        let span = arguments.first()?.to(*arguments.last()?);
        let error = self.located(Diagnostic::new(Code::WrongType, span, message));
        let takes = format!("it takes {}", listed(0..count, describe));
        if orders.len() > 1 || moves_fitting {
            let call = format!("{}({})", self.callee, moved.join(", "));
            let advice = format!("{takes}; check which is which, as `{call}` is only one way");
            return Some(error.advise(advice));
        }
        let edits = arguments.iter().zip(moved);
        Some(edits.fold(error.advise(takes), |error, (place, text)| error.fix(*place, text)))
    }

    /// Narrows `fits`: an argument `hp` that fits a parameter named `hp` fits no other parameter.
    fn also_by_name(&self, fits: impl Fn(usize, usize) -> bool) -> impl Fn(usize, usize) -> bool {
        move |argument, parameter| {
            let text = self.source.slice(self.arguments[argument]);
            let namesake = self.parameters.iter().take(MAX_PARAMETERS).position(|it| *it == text);
            match namesake.filter(|&it| self.written.is_some() && fits(argument, it)) {
                Some(namesake) => namesake == parameter,
                None => fits(argument, parameter),
            }
        }
    }

    fn located(&self, error: Diagnostic) -> Diagnostic {
        match self.written {
            Some((noun, name)) => error.related(name, format!("the {noun} is written here")),
            None => error,
        }
    }
}

fn listed(indexes: impl IntoIterator<Item = usize>, describe: impl Fn(usize) -> String) -> String {
    indexes.into_iter().take(MAX_PARAMETERS).map(describe).collect::<Vec<_>>().join(", then ")
}

/// Matches a short list to a long one, in order, and returns the long list's unmatched indexes.
/// `None` unless the match is unique: matching greedily from either end must leave the same ones.
fn left_over(short: usize, long: usize, fits: impl Fn(usize, usize) -> bool) -> Option<Vec<usize>> {
    let (mut front, mut back) = ((0..short).peekable(), (0..short).rev().peekable());
    let left: Vec<_> = (0..long).filter(|&j| front.next_if(|&i| fits(i, j)).is_none()).collect();
    let from_back = (0..long).rev().filter(|&j| back.next_if(|&i| fits(i, j)).is_none());
    (left.len() == long - short && from_back.eq(left.iter().rev().copied())).then_some(left)
}

/// Backtracks to find up to two ways to give each parameter an argument. The first way found keeps
/// arguments of the same type in their written order.
fn find_orders(
    count: usize,
    fits: &impl Fn(usize, usize) -> bool,
    chosen: &mut Vec<usize>,
    orders: &mut Vec<Vec<usize>>,
) {
    if chosen.len() == count {
        return orders.push(chosen.clone());
    }
    for argument in 0..count {
        if orders.len() < 2 && !chosen.contains(&argument) && fits(argument, chosen.len()) {
            chosen.push(argument);
            find_orders(count, fits, chosen, orders);
            chosen.pop();
        }
    }
}

/// Rewrites `a, b + c` as `a + " " + (b + c)`, so that nothing is added up or run together.
fn advise_joining(mut error: Diagnostic, source: &Source, values: &[Expr]) -> Diagnostic {
    let text = |index: usize| source.slice(values[index].span);
    let is_number = |index| text(index).bytes().all(|byte| byte.is_ascii_digit());
    // A format string from another language, as in `print("%d", a)` or `print("{}", a)`.
    if text(0).starts_with('"') && text(0).contains(['%', '{']) {
        return error.advise("nothing is filled in, so join each value in its place with `+`");
    }
    // `print(3,14)`, with no space, may be one number with a decimal comma.
    if is_number(0) && is_number(1) && values[0].span.end() + 1 == values[1].span.start() {
        return error.advise("write `.` before decimals, or join two numbers with `+ \" \" +`");
    }
    for (index, value) in values.iter().enumerate() {
        if matches!(value.kind, ExprKind::Infix(..) | ExprKind::Prefix(..)) {
            error = error.fix(value.span.before(), "(").fix(value.span.after(), ")");
        }
        if let Some(next) = values.get(index + 1) {
            let has_space = text(index).ends_with(" \"") || text(index + 1).starts_with("\" ");
            let gap = value.span.after().to(next.span.before());
            error = error.fix(gap, if has_space { " + " } else { " + \" \" + " });
        }
    }
    error.advise("join them with `+`")
}

impl<M: Copy> CheckContext<'_, M> {
    /// Fails unless a call of a built-in has `wanted` arguments. `describe` is as for [`CallShape`].
    pub fn check_arity(
        &mut self,
        (callee, given, call): (&Name, &[Expr], Span),
        wanted: usize,
        describe: impl Fn(usize) -> String,
    ) -> Option<()> {
        if given.len() == wanted {
            return Some(());
        }
        let arguments = &given.iter().map(|argument| argument.span).collect::<Vec<_>>();
        let (source, callee, parameters) = (self.source, &callee.text, &vec![""; wanted]);
        let call = CallShape { source, callee, written: None, parameters, arguments, span: call };
        self.fail(call.wrong_count(|_, _| true, describe))
    }

    pub fn print_argument(
        &mut self,
        print: &Name,
        mut given: Vec<Expr>,
        call: Span,
    ) -> Option<Expr> {
        if let [first, .., last] = &given[..] {
            let message = format!("`print` takes 1 value, but this gives it {}", given.len());
            let error = Diagnostic::new(Code::WrongArguments, first.span.to(last.span), message);
            return self.fail(advise_joining(error, self.source, &given));
        }
        let describe = |_| "a value to print, or `\"\"` for an empty line".into();
        self.check_arity((print, &given, call), 1, describe)?;
        given.pop()
    }
}
