//! `--annotate`: quotes each source statement above its translation, as in `// 12| hp -= 4;`.

use super::trailing_count;
use crate::ir::{self, Enclosures, ExprKind, Initialiser, Item, Program, Stmt, StmtKind};
use crate::source::{Comment, Source, Span, Trivia, shortened};

/// The most source lines in one quotation. `...` stands for the rest.
const MAX_LINES: usize = 12;
const MAX_LINE_WIDTH: usize = 160;

pub fn annotate(program: &mut Program, source: &Source) {
    let Program { items, functions, records, enclosures, .. } = program;
    let quoter = Quoter { source, enclosures };
    let mut previous = Span::default();
    for item in std::mem::take(items) {
        let quoted = match &item {
            Item::Global(stmt) => quoter.statement(stmt, &mut previous),
            Item::Record(id) => {
                quoter.body(&mut records[*id].body);
                quoter.lines(source.line_span(source.line_of(records[*id].span.start())), false)
            }
            Item::Function(id) => {
                quoter.body(&mut functions[*id].body);
                quoter.lines(functions[*id].head, false)
            }
        };
        items.extend(quoted.into_iter().map(Item::Global).chain([item]));
    }
}

/// Whether the statement declares the variable for an array's run-time size. Such a statement gets
/// no quotation, because the array's own declaration quotes the same source.
fn holds_array_size(stmt: &Stmt) -> bool {
    let StmtKind::Declare(declaration) = &stmt.kind else { return false };
    matches!(&declaration.initialiser, Some(Initialiser::Value(value))
        if matches!(value.kind, ExprKind::Size { .. }))
}

struct Quoter<'p> {
    source: &'p Source,
    enclosures: &'p Enclosures,
}

impl Quoter<'_> {
    fn body(&self, body: &mut Vec<Stmt>) {
        let mut previous = Span::default();
        for mut stmt in std::mem::take(body) {
            stmt.each_body_mut(|inner| self.body(inner));
            self.clauses(&mut stmt);
            body.extend(self.statement(&stmt, &mut previous));
            body.push(stmt);
        }
    }

    /// The quotation for a statement. It is empty if `previous` has the same span, as when one
    /// source statement has made several declarations.
    fn statement(&self, stmt: &Stmt, previous: &mut Span) -> Vec<Stmt> {
        if stmt.is_trivia()
            || holds_array_size(stmt)
            || std::mem::replace(previous, stmt.span) == stmt.span
        {
            return Vec::new();
        }
        let spans = [stmt.span].into_iter().chain(trailing_count(stmt, self.enclosures));
        spans.flat_map(|span| self.lines(span, false)).collect()
    }

    /// Quotes each case label on the line above it, and each `} else` at the end of its own line.
    fn clauses(&self, stmt: &mut Stmt) {
        match &mut stmt.kind {
            StmtKind::If(arms, otherwise) => {
                let mut last = None;
                for (index, arm) in arms.iter_mut().enumerate() {
                    last = self.enclosures.opened_by(arm.condition.span);
                    if let Some(own) = last.filter(|_| index > 0) {
                        ir::prepend(&mut arm.body, self.lines(own.head, true));
                    }
                }
                if let (Some(body), Some(own)) =
                    (otherwise, last.and_then(|e| self.enclosures.after(e)))
                {
                    ir::prepend(body, self.lines(own.head, true));
                }
            }
            StmtKind::Switch(switch) => {
                for case in &mut switch.cases {
                    case.trivia.extend(self.lines(case.span, false));
                }
            }
            _ => {}
        }
    }

    /// A comment for each line of the span, with the first line's indentation taken off them all.
    fn lines(&self, span: Span, is_trailing: bool) -> Vec<Stmt> {
        let start = self.source.position(span.start());
        let mut lines = (start.line..).zip(self.source.slice(span).lines());
        let quote = |(number, line): (usize, &str)| {
            let indent = line.len() - line.trim_start_matches([' ', '\t']).len();
            let text = shortened(line[indent.min(start.column - 1)..].trim_end(), MAX_LINE_WIDTH);
            let text = if number == start.line { text.trim_start() } else { &text };
            let remark = Comment::remark(text, is_trailing);
            Stmt::trivia(Trivia::Comment(Comment { quoted_line: Some(number), ..remark }), span)
        };
        let mut quoted: Vec<_> = lines.by_ref().take(MAX_LINES).map(quote).collect();
        quoted.extend(lines.next().map(|(number, _)| quote((number, "..."))));
        quoted
    }
}
