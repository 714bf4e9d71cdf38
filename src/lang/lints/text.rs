//! Printed text that has another language's placeholders, or `/n` for `\n`.

use std::cell::OnceCell;

use rustc_hash::FxHashMap;

use super::Linter;
use crate::diagnostic::{Code, Diagnostic};
use crate::ir::{self, Builtin, Expr, ExprKind, Role, StmtKind, Traits, Type, Variable};
use crate::source::Span;

/// A `%5.2f`, a `{}` or a `{name}` in a string literal.
struct Placeholder<'s> {
    span: Span,
    /// What is between the braces, if it names the value itself.
    value: Option<&'s str>,
    /// The flags, width and precision: `-5.2` for `%-5.2f`, and `.2` for `{x:.2f}`.
    layout: &'s str,
    /// The `d` of `%5d`. `None` for braces.
    conversion: Option<char>,
}

/// For each name, its variables and the text in which they can be used, in source order.
type Scopes<'p> = FxHashMap<&'p str, Vec<(Span, &'p Variable)>>;

impl<'p> Linter<'p> {
    pub fn texts(&mut self) {
        let scopes = OnceCell::new();
        for function in self.program.functions.values() {
            ir::walk_stmts(&function.body, &mut |stmt| {
                if let StmtKind::Print(parts) = &stmt.kind {
                    self.printed(parts, &scopes);
                }
                stmt.each_expr(&mut |expr| {
                    expr.walk(&mut |part| match &part.kind {
                        ExprKind::Builtin(it, parts)
                            if *it == Builtin::Join || it.has(Traits::IO | Traits::FORMATS) =>
                        {
                            self.printed(parts, &scopes);
                        }
                        _ => {}
                    });
                });
            });
        }
    }

    fn printed(&mut self, parts: &[Expr], scopes: &OnceCell<Scopes<'p>>) {
        for (at, part) in parts.iter().enumerate() {
            let text = self.source.slice(part.span);
            let is_literal = matches!(self.words.bare(part).kind, ExprKind::Literal(_));
            let is_quoted = text.len() > 1 && text.starts_with('"') && text.ends_with('"');
            if is_literal
                && is_quoted
                && text.contains(['%', '{', '/'])
                && self.report.wants_warnings()
            {
                let warning = self
                    .named_values(part.span, scopes)
                    .or_else(|| self.listed_values(part.span, &parts[at + 1..]))
                    .or_else(|| self.slash_n(part.span));
                warning.into_iter().for_each(|warning| self.report.add(warning));
            }
        }
    }

    /// `"Hello, {name}"`, where `name` is a variable.
    fn named_values(&mut self, literal: Span, scopes: &OnceCell<Scopes<'p>>) -> Option<Diagnostic> {
        let mut filled = Vec::new();
        for mut placeholder in self.placeholders(literal) {
            let Some(value) = placeholder.value else { continue };
            let name = value.split(|c: char| !c.is_alphanumeric() && c != '_').next()?;
            let Some(all) = scopes.get_or_init(|| self.scopes()).get(name) else { continue };
            let earlier = &all[..all.partition_point(|it| it.0.start() <= literal.start())];
            // Only two are tried: the latest declaration, and the first, which may be a global.
            let mut candidates = earlier.last().into_iter().chain(earlier.first());
            let Some(&(scope, variable)) = candidates.find(|it| it.0.contains(literal)) else {
                continue;
            };
            let has_foreign_dot =
                value.contains('.') && variable.ty.is_record() && self.program.member_sign != ".";
            if value == name && !variable.is_single() || has_foreign_dot {
                continue;
            }
            // The author meant to use the variable here, so it is not "never used".
            let is_name =
                |it: &Diagnostic| scope.contains(it.span()) && self.source.slice(it.span()) == name;
            self.report.withdraw_warnings(Code::Unused, is_name);
            // `${name}` is JavaScript's if `name` is a string. For a number, `$` may mean dollars.
            let dollar = Span::new(placeholder.span.start() - 1, placeholder.span.start());
            if self.source.slice(dollar) == "$" && variable.ty == Type::Str {
                placeholder.span = dollar.to(placeholder.span);
            }
            let needs_brackets = value.contains(['+', '-']) && self.words.joiner != ", ";
            filled.push((
                placeholder,
                if needs_brackets { format!("({value})") } else { value.into() },
            ));
        }
        self.rewritten(literal, literal, &filled)
    }

    /// `"HP: %d", hp` or `"HP: {}", hp`, with a fitting value after the text for each placeholder.
    fn listed_values(&self, literal: Span, after: &[Expr]) -> Option<Diagnostic> {
        let mut placeholders = self.placeholders(literal);
        let mut positions = (0..).map(|position: usize| position.to_string());
        // Keeps `%d` and `{}`, and `{0}`, `{1}` and so on if they come in that order.
        placeholders.retain(|it| it.value.is_none() || it.value == positions.next().as_deref());
        let (values, rest) = after.split_at_checked(placeholders.len())?;
        let fits = |(placeholder, value): (&Placeholder, &Expr)| match placeholder.conversion {
            // `say("C prints with %s", "\n")` only ends its line.
            _ if self.source.slice(value.span).contains("\\n") => false,
            Some('s' | 'c') => matches!(value.ty, Type::Str | Type::Char),
            Some(_) => value.ty != Type::Str,
            None => true,
        };
        let is_text = |part: &Expr| matches!(part.kind, ExprKind::Literal(_));
        if self.words.joiner != ", "
            || !placeholders.iter().zip(values).all(fits)
            || !rest.iter().all(is_text)
        {
            return None;
        }
        let texts = values.iter().map(|value| self.source.slice(value.span).to_owned());
        let filled: Vec<_> = placeholders.into_iter().zip(texts).collect();
        self.rewritten(literal, literal.to(values.last()?.span), &filled)
    }

    /// The warning whose fix replaces `whole` by the literal's text with the values among it.
    fn rewritten(
        &self,
        literal: Span,
        whole: Span,
        filled: &[(Placeholder, String)],
    ) -> Option<Diagnostic> {
        let (first, _) = filled.first()?;
        let message = format!("`{}` is printed just as it stands", self.quote(first.span));
        let warning = Diagnostic::new(Code::SuspectText, first.span, message)
            .label("no value is filled in here");
        let (mut parts, mut start) = (Vec::new(), literal.start() + 1);
        let mut text_up_to = |end: Span, parts: &mut Vec<String>| {
            let text = self.source.slice(Span::new(start, end.start()));
            let text =
                if first.conversion.is_some() { text.replace("%%", "%") } else { text.into() };
            // Without the `""`, a leading `a + b` would add.
            if !text.is_empty() || parts.is_empty() && self.words.joiner != ", " {
                parts.push(format!("\"{text}\""));
            }
            start = end.end();
        };
        for (placeholder, value) in filled {
            text_up_to(placeholder.span, &mut parts);
            let Some(value) = self.laid_out(value, placeholder) else {
                return Some(warning.advise("end the text, and put the value itself in its place"));
            };
            parts.push(value);
        }
        text_up_to(Span::at(literal.end() - 1), &mut parts);
        let (line, advice) = (parts.join(self.words.joiner), "put each value in its place");
        let is_after_dollar =
            |(it, _): &(Placeholder, _)| self.source.text()[..it.span.start()].ends_with('$');
        if filled.iter().any(|it| it.0.value.is_some() && is_after_dollar(it)) {
            return Some(
                warning.advise(format!("{advice}, and keep a `$` only to print it: `{line}`")),
            );
        }
        Some(warning.advise(advice).fix(whole, line))
    }

    /// Wraps `value` in built-ins for the precision and width: `decimals(x, 2)` for `%.2f`.
    fn laid_out(&self, value: &str, placeholder: &Placeholder) -> Option<String> {
        let (width, precision) =
            placeholder.layout.split_once('.').unwrap_or((placeholder.layout, ""));
        let mut value = value.to_owned();
        if !precision.is_empty() {
            let decimals = self.builtin(|names| names.decimals)?;
            let places = precision.parse().ok().filter(|it| ir::DECIMALS.contains(it))?;
            value = (placeholder.conversion != Some('s'))
                .then(|| format!("{decimals}({value}, {places})"))?;
        }
        let (pad, width) = match width.strip_prefix('-') {
            _ if width.is_empty() => return Some(value),
            Some(width) => (self.builtin(|names| names.pad_right)?, width),
            None => (self.builtin(|names| names.pad_left)?, width),
        };
        // A leading 0 asks for zeros, which no built-in adds.
        let width: u16 = width.parse().ok().filter(|_| !width.starts_with('0'))?;
        Some(format!("{pad}({value}, {width})"))
    }

    fn placeholders(&self, literal: Span) -> Vec<Placeholder<'p>> {
        let (text, mut found, mut end) = (self.source.slice(literal), Vec::new(), 0);
        for (at, _) in text.match_indices(['%', '{']) {
            if at < end {
                continue;
            }
            let rest = &text[at + 1..];
            let (value, layout, conversion, length) = if text[at..].starts_with('{') {
                let Some((value, layout, length)) = braces(rest) else { continue };
                (value, layout, None, length)
            } else if let Some((layout, letter, length)) = percent(rest)
                // The `%d` in `20%discount` is no placeholder.
                && !text[..at].ends_with(|c: char| c.is_ascii_digit())
            {
                (None, layout, Some(letter), length)
            } else {
                end = at + 1 + usize::from(rest.starts_with('%'));
                continue;
            };
            end = at + 1 + length;
            let span = Span::new(literal.start() + at, literal.start() + end);
            found.push(Placeholder { span, value, layout, conversion });
        }
        found
    }

    /// A local's scope is taken to reach the end of its function.
    fn scopes(&self) -> Scopes<'p> {
        let (program, mut scopes) = (self.program, Scopes::default());
        let mut add = |id, scope| {
            let variable: &'p Variable = &program.variables[id];
            if !variable.is_generated {
                scopes.entry(&*variable.name).or_default().push((scope, variable));
            }
        };
        let everywhere = Span::new(0, self.source.text().len());
        let is_global = |&id: &_| program.variables[id].role == Role::Global;
        program.variables.ids().filter(is_global).for_each(|id| add(id, everywhere));
        for function in program.functions.values() {
            let end = if function.end.range().is_empty() { everywhere } else { function.end };
            function.parameters.iter().for_each(|&id| add(id, function.head.to(end)));
            ir::walk_stmts(&function.body, &mut |stmt| {
                if let Some(declared) = stmt.declaration() {
                    add(declared.variable, stmt.span.to(end));
                }
            });
        }
        scopes.values_mut().for_each(|all| all.sort_by_key(|it| it.0.start()));
        scopes
    }

    fn slash_n(&self, literal: Span) -> Option<Diagnostic> {
        let text = self.source.slice(literal);
        // If the text also has a real `\n`, or looks like a formula, its `/n` is meant as written.
        if text.contains("\\n") && !text.starts_with("\"/n") || text.contains(" = ") {
            return None;
        }
        let is_line_end = |&at: &usize| {
            let (before, after) = (&text[1..at], &text[at + 2..]);
            let letters = before.chars().rev().take_while(|c| c.is_alphanumeric()).take(2).count();
            let ends_sentence = before.ends_with(['.', '!', '?', ':']) || before.ends_with("/n");
            // Not `y/n`, `1/n`, `and/not` or `sum/n = `.
            (letters != 1 || ends_sentence)
                && (after.starts_with(|c: char| c == '"' || c.is_uppercase())
                    || after.starts_with("/n")
                    || ends_sentence && !after.starts_with(char::is_lowercase))
        };
        let slashes = text.match_indices("/n").map(|found| found.0).filter(is_line_end);
        let mut slashes = slashes.map(|at| literal.start() + at).peekable();
        let first = *slashes.peek()?;
        let warning = Diagnostic::new(
            Code::SuspectText,
            Span::new(first, first + 2),
            "`/n` is printed just as it stands",
        )
        .label("it does not start a new line")
        .advise("a new line is `\\n`, with the slash leaning back");
        Some(slashes.fold(warning, |warning, at| warning.fix(Span::new(at, at + 1), "\\")))
    }
}

/// Reads what follows a `%`. Returns its layout, its letter and its length.
fn percent(text: &str) -> Option<(&str, char, usize)> {
    let rest = text.trim_start_matches(|c: char| c.is_ascii_digit() || c == '.' || c == '-');
    let (layout, rest) = (&text[..text.len() - rest.len()], rest.trim_start_matches('l'));
    let letter = rest.chars().next().filter(|&letter| "diufgsc".contains(letter))?;
    Some((layout, letter, text.len() - rest.len() + 1))
}

/// Reads what follows a `{`. Returns its value, its layout and its length.
fn braces(text: &str) -> Option<(Option<&str>, &str, usize)> {
    let is_inside = |c: char| c.is_alphanumeric() || "_@.[]+-*/: ".contains(c);
    let rest = text.trim_start_matches(is_inside).strip_prefix('}')?;
    let inside = &text[..text.len() - rest.len() - 1];
    let (value, layout) = inside.split_once(':').unwrap_or((inside, ""));
    let words = value.split_whitespace().collect::<Vec<_>>();
    // Two words in a row are prose, as in `{name of hero}`.
    let is_word = |word: &&str| word.starts_with(char::is_alphanumeric);
    if words.windows(2).any(|pair| pair.iter().all(is_word))
        || value.trim_end().ends_with(['+', '-', '*', '/', '@', '.', '['])
        || !layout.is_empty() && !layout.contains(|c: char| c.is_ascii_digit())
    {
        return None;
    }
    let value = Some(value.trim()).filter(|value| !value.is_empty());
    Some((value, layout.trim_end_matches(['f', 'd']), inside.len() + 1))
}
