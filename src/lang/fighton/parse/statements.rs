//! Rewrites other languages' statements for output, input and imports, whole.
//!
//! A rewrite keeps all that the statement did: its prompt, its spaces and its newline.

use std::ops::Range;

use super::format::{self, Values};
use crate::diagnostic::Code::{BadStatement, ForeignSyntax};
use crate::lang::syntax::repair::{Piece, Repair, SURE, TokenWindow};
use crate::lang::syntax::tokens::{Token, TokenKind, name_in, words};

/// A longer statement is left to the other repairs.
const MAX_TOKENS: usize = 200;

#[derive(Clone, Copy, PartialEq, Eq)]
enum Action {
    Write,
    WriteLine,
    /// Writes a line, with spaces between the values.
    WriteSpaced,
    WriteFormatted,
    Read,
    ReadFormatted,
    /// Reads into its first argument, and has others that FightØn does not need.
    ReadFirst,
}

const ACTIONS: &[(Action, &str)] = &[
    (Action::Write, "cout System.out.print Console.Write write Write putchar echo"),
    (Action::WriteLine, "System.out.println Console.WriteLine println puts writeln WriteLn"),
    (Action::WriteSpaced, "print Print console.log fmt.Println"),
    (Action::WriteFormatted, "printf System.out.printf System.out.format fmt.Printf"),
    (Action::Read, "input cin gets getline read readln Read ReadLn"),
    (Action::ReadFormatted, "scanf scanf_s"),
    (Action::ReadFirst, "fgets"),
];

/// Other languages' calls that return the user's input, under the FightØn type of the result.
/// Only the last word of a name counts: `scanner.nextInt` is listed as `nextInt`.
const READERS: &[(&str, &str)] = &[
    ("rope", "listen input raw_input prompt gets readline readLine ReadLine next nextLine"),
    ("clock", "nextInt nextLong"),
    ("hover", "nextDouble nextFloat"),
    ("rune", "getchar"),
];

/// The calls that convert input to a number, as in `int(input())`, listed as in `READERS`.
const CONVERTERS: &[(&str, &str)] = &[
    ("clock", "clock int toClock parseInt ToInt32 atoi stoi"),
    ("hover", "hover float double toHover parseFloat parseDouble ToDouble Number"),
];

fn action(name: &str) -> Option<Action> {
    ACTIONS.iter().find(|(_, names)| names.split(' ').any(|it| it == name)).map(|row| row.0)
}

/// Whether another language prints or reads with a call of this name.
pub fn is_foreign(name: &str) -> bool {
    action(name).is_some() || name_in(READERS, name).is_some()
}

/// Whether to look for this input call inside larger expressions too, as in `int(input()) + 1`.
pub fn is_nested_reader(name: &str) -> bool {
    matches!(name, "input" | "raw_input")
}

pub fn propose(window: &TokenWindow) -> Option<Repair> {
    if let Some(repair) = import(window) {
        return Some(repair);
    }
    // C#'s `$"..."` would be lexed as a comment. It means what Python's `f"..."` does.
    let text = window.text.replacen("($\"", "(f\"", 1);
    let (tokens, is_open) = statement_tokens(window, &text)?;
    let whole = 0..tokens.last()?.end();
    let tokens = tokens.split_last().filter(|it| it.0.text == ";").map_or(&tokens[..], |it| it.1);
    let statement = Statement { window, whole };
    let repair = if is_open {
        statement.unclosed_command(tokens)?
    } else {
        let repair = statement.assigned_input(tokens).or_else(|| statement.command(tokens));
        repair.or_else(|| statement.nested_input(tokens))?
    };
    Some(repair.leading().guess())
}

fn import(window: &TokenWindow) -> Option<Repair> {
    let line = window.line_from(0).split('$').next()?.trim_end();
    let (word, rest) = line.split_at(line.find([' ', '<', '"', '\''])?);
    let rest = rest.trim_start();
    let is_import = "import #include include #import #pragma using uses package require from";
    if !is_import.split(' ').any(|it| it == word)
        || !rest.starts_with(|c: char| c.is_alphabetic() || "<\"'{*".contains(c))
    {
        return None;
    }
    let end = line.find(';').map_or(line.len(), |at| at + 1);
    let repair = Repair::new(ForeignSyntax, SURE - 1, 0..end, format!("FightØn has no `{word}`"));
    let repair = repair.write("").leading();
    Some(if rest.contains(['"', '\'']) || rest.contains(".ftn") {
        let advice = "a program is one file: copy what you need into it, and remove this line";
        repair.advise(advice).placeholder()
    } else {
        repair.advise("remove this line: everything is built in")
    })
}

/// The tokens as far as the statement's `;` or its last line's end, and whether one bracket is open.
fn statement_tokens<'t>(window: &TokenWindow, text: &'t str) -> Option<(Vec<Token<'t>>, bool)> {
    let (mut tokens, mut depth) = (Vec::<Token>::new(), 0usize);
    for token in window.dialect.tokens(text) {
        // A `cout << a << b` may break its line before or after a `<<`.
        let is_continued = token.text == "<" || tokens.last().is_some_and(|it| it.text == "<");
        let ends_value = |last: &Token| last.kind != TokenKind::Symbol || last.text == ")";
        let starts_next = token.kind == TokenKind::Word
            && !matches!(token.text, "AND" | "OR" | "and" | "or")
            && tokens.last().is_some_and(ends_value);
        if token.starts_line && (depth == 0 && !is_continued || starts_next) || token.text == "}" {
            break;
        }
        match token.text {
            _ if tokens.len() == MAX_TOKENS || token.kind == TokenKind::Unclosed => return None,
            "{" => return None,
            "(" | "[" => depth += 1,
            ")" | "]" => depth = depth.checked_sub(1)?,
            "/" | "#" if depth == 0 && is_comment_after_call(&tokens, &text[token.start..]) => {
                break;
            }
            _ => {}
        }
        tokens.push(token);
        if token.text == ";" {
            break;
        }
    }
    (depth <= 1).then_some((tokens, depth == 1))
}

fn is_comment_after_call(tokens: &[Token], rest: &str) -> bool {
    tokens.last().is_some_and(|it| it.text == ")")
        && (rest.starts_with("//") || rest.starts_with('#'))
}

/// Splits tokens at each `separator` outside brackets. `<<` is two tokens, and so is `>>`.
pub fn split<'a, 't>(tokens: &'a [Token<'t>], separator: &[&str]) -> Vec<&'a [Token<'t>]> {
    let (mut parts, mut start, mut depth) = (Vec::new(), 0, 0usize);
    for (index, token) in tokens.iter().enumerate() {
        let ahead = tokens[index..].iter().take(separator.len()).map(|it| it.text);
        match token.text {
            "(" | "[" => depth += 1,
            ")" | "]" => depth = depth.saturating_sub(1),
            _ if depth == 0 && index >= start && ahead.eq(separator.iter().copied()) => {
                parts.push(&tokens[start..index]);
                start = index + separator.len();
            }
            _ => {}
        }
    }
    parts.extend((!tokens.is_empty()).then(|| &tokens[start..]));
    parts
}

pub fn range(tokens: &[Token]) -> Range<usize> {
    tokens.first().map_or(0, |it| it.start)..tokens.last().map_or(0, Token::end)
}

/// Splits off a name such as `System.out.println`, without any `std::`.
fn path<'a, 't>(tokens: &'a [Token<'t>]) -> (String, &'a [Token<'t>]) {
    let is_standard = tokens.iter().take(3).map(|it| it.text).eq(["std", ":", ":"]);
    let tokens = if is_standard { &tokens[3..] } else { tokens };
    let dots = tokens.iter().skip(1).step_by(2).take_while(|it| it.text == ".").count();
    let (name, rest) = tokens.split_at(tokens.len().min(2 * dots + 1));
    (name.iter().map(|it| it.text).collect(), rest)
}

/// What is inside the parentheses, if one pair holds all the tokens.
fn inside<'a, 't>(tokens: &'a [Token<'t>]) -> Option<&'a [Token<'t>]> {
    let [open, inner @ .., close] = tokens else { return None };
    let depth = inner.iter().try_fold(0usize, |depth, token| match token.text {
        "(" => Some(depth + 1),
        ")" => depth.checked_sub(1),
        _ => Some(depth),
    });
    (open.text == "(" && close.text == ")" && depth == Some(0)).then_some(inner)
}

/// The name and arguments of a call that is all of the tokens.
pub fn call<'a, 't>(tokens: &'a [Token<'t>]) -> Option<(String, &'a [Token<'t>])> {
    let (name, rest) = path(tokens);
    Some((name, inside(rest)?))
}

struct Statement<'w, 't> {
    window: &'w TokenWindow<'t>,
    whole: Range<usize>, // The statement's bytes in `window.text`, with its `;` if it has one.
}

impl Statement<'_, '_> {
    fn text(&self, tokens: &[Token]) -> &str {
        &self.window.text[range(tokens)]
    }

    fn seems_own_quest(&self, name: &str) -> bool {
        let heads = self.window.before.lines().chain(self.window.text.lines());
        let mut heads =
            heads.filter_map(|line| Some(line.split_once("quest ")?.1.split_once('(')?.0));
        heads.any(|head| words(head).last() == Some(name))
    }

    /// The user sees `shown`, which may be several statements. The parser goes on with `parsed`.
    /// That must be one phrase, so callers pass `say("");` where any harmless statement will do.
    fn replaced(&self, repair: Repair, parsed: String, shown: String) -> Repair {
        let mut repair = repair.replace(self.whole.clone(), parsed);
        repair.shown = Some(vec![(self.whole.clone(), shown)]);
        repair
    }

    /// `puts("Hi");`, `cin >> a;` or `listen(clock a);`
    fn command(&self, tokens: &[Token]) -> Option<Repair> {
        let (name, rest) = path(tokens);
        let place = range(&tokens[..tokens.len() - rest.len()]);
        let arrow = rest.first().map(|it| it.text).filter(|it| matches!(*it, "<" | ">"));
        let action = match (name.as_str(), arrow) {
            ("say", Some(_)) => Action::Write,
            ("listen", Some(_)) => Action::Read,
            ("listen", None) => return self.declaring_listen(inside(rest)?),
            _ => action(&name).filter(|_| !self.seems_own_quest(&name))?,
        };
        let is_bare = |it: &Token| it.kind != TokenKind::Symbol;
        let arguments = match arrow {
            Some(arrow) => {
                split(rest, &[arrow, arrow]).split_first().filter(|it| it.0.is_empty())?.1.to_vec()
            }
            None => {
                split(inside(rest).or(rest.first().is_some_and(is_bare).then_some(rest))?, &[","])
            }
        };
        if arguments.iter().any(|it| it.is_empty()) {
            return None;
        }
        let name = arrow.map_or(name.clone(), |arrow| format!("{name} {arrow}{arrow}"));
        let repair =
            Repair::new(ForeignSyntax, SURE - 1, place, format!("FightØn has no `{name}`"));
        Some(match (action, &arguments[..]) {
            // `scanf` prints nothing, but words before its `%` were meant as a prompt.
            (Action::ReadFormatted, [format, ..])
                if self
                    .text(format)
                    .split('%')
                    .next()
                    .is_some_and(|it| it.contains(char::is_alphabetic)) =>
            {
                let advice = "ask with `say`, then give `listen` only the variable";
                self.input(repair, &[]).advise(advice)
            }
            (Action::ReadFormatted, [_, targets @ ..]) | (Action::Read, targets) => {
                self.input(repair, targets)
            }
            (Action::ReadFirst | Action::ReadFormatted, _) => {
                self.input(repair, arguments.get(..1)?)
            }
            _ => self.output(repair, action, &name, &arguments),
        })
    }

    /// `println("Hi";`
    fn unclosed_command(&self, tokens: &[Token]) -> Option<Repair> {
        let last = *tokens.last()?;
        let closer = Token { kind: TokenKind::Symbol, text: ")", start: last.end(), ..last };
        let closed = [tokens, &[closer]].concat();
        let (_, arguments) = call(&closed)?;
        let repair = self.command(&closed)?;
        // The `)` may be missing from an inner pair.
        let is_unclear = arguments.iter().any(|it| it.text == "(");
        let advice = format!("add the `)` that is missing, and {}", repair.advice);
        Some(if is_unclear {
            repair.advise("add the `)` that is missing first").placeholder()
        } else {
            repair.advise(advice)
        })
    }

    /// `a = int(input()) + 1;`, where the reading must become a statement of its own.
    fn nested_input(&self, tokens: &[Token]) -> Option<Repair> {
        let is_reader = |it: &[Token]| is_nested_reader(it[0].text) && it[1].text == "(";
        let at = tokens.windows(2).position(is_reader).filter(|&at| at > 0)?;
        let name = tokens[at].text;
        let is_simple = !tokens[0].is_keyword
            || matches!(tokens[0].text, "say" | "return")
            || self.window.dialect.is_type_word(tokens[0].text);
        if !is_simple || self.seems_own_quest(name) {
            return None;
        }
        let call_from = |start: usize| {
            (start + 3..=tokens.len()) // The shortest call is a name, `(` and `)`.
                .find_map(|end| Some((start..end, inside(&tokens[start + 1..end])?)))
        };
        let (read, prompt) = call_from(at)?;
        let converted = at.checked_sub(2).and_then(|start| {
            let (outer, _) = call_from(start).filter(|it| it.0.end == read.end + 1)?;
            Some((name_in(CONVERTERS, tokens[start].text)?, outer))
        });
        let (ty, value) = converted.unwrap_or(("rope", read));
        let (place, end) = (range(&tokens[value.clone()]), range(tokens).end);
        let text = self.window.text;
        let is_free =
            |name: &&str| !words(self.window.before).chain(words(text)).any(|it| it == *name);
        let variable = ["answer", "reply", "typed", "entered"].into_iter().find(is_free);
        let mut shown = vec![format!("{ty} {};", variable.unwrap_or_default())];
        if !prompt.is_empty() {
            shown.push(Values::of(prompt)?.said().iter().map(|it| it.text(text)).collect());
        }
        let (head, tail) = (&text[..place.start], &text[place.end..end]);
        shown.extend(variable.map(|it| format!("listen({it}); {head}{it}{tail};")));
        let is_unclear = variable.is_none()
            || tokens[at - 1].text == "."
            || tokens[value.end..].windows(2).any(is_reader)
            || tokens.iter().any(|it| matches!(it.text, "AND" | "OR" | "and" | "or" | "."));
        let parsed = match tokens {
            [ty, name, ..] if self.window.dialect.is_type_word(ty.text) => {
                format!("{} {};", self.own_type(ty.text)?, name.text)
            }
            [first, ..] if first.text == "return" => "return 0;".into(),
            _ => "say(\"\");".into(),
        };
        let repair = Repair::new(
            ForeignSyntax,
            SURE - 1,
            place,
            format!("FightØn has no `{name}`"),
        )
        .advise(
            "`listen` into a variable first, after saying any question, and use the variable here",
        );
        let repair = self.replaced(repair, parsed, shown.join(" "));
        Some(if is_unclear { repair.placeholder() } else { repair })
    }

    fn output(&self, repair: Repair, action: Action, name: &str, arguments: &[&[Token]]) -> Repair {
        let values = match action {
            Action::WriteFormatted => format::printf(arguments),
            Action::WriteSpaced => format::spaced(arguments),
            _ => format::plain(arguments, name.starts_with("Console"), action == Action::WriteLine),
        };
        let Some(values) = values else {
            let advice =
                "print with `say`, and list the text and the values in order, with commas between";
            return repair.advise(advice).replace(self.whole.clone(), "say(\"\");").placeholder();
        };
        // `putchar(65)` prints a letter, where `say(65)` would print the number.
        let is_code =
            name == "putchar" && arguments.iter().any(|it| !self.text(it).starts_with('\''));
        let repair = if is_code { repair.placeholder() } else { repair };
        repair.advise("print with `say`").rewrite(
            self.whole.clone(),
            &values.said(),
            self.window.text,
        )
    }

    fn input(&self, repair: Repair, targets: &[&[Token]]) -> Repair {
        let targets = targets.iter().map(|it| self.text(it).trim_start_matches('&'));
        let (streams, mut targets): (Vec<_>, Vec<_>) =
            targets.partition(|it| matches!(*it, "cin" | "std::cin"));
        // In `getline(cin, name, ',')`, the last value ends the text. It is not a prompt.
        let delimiter = targets.pop_if(|it| !streams.is_empty() && it.starts_with('\''));
        let listens: Vec<_> = targets.iter().map(|it| format!("listen({it});")).collect();
        let advice = match listens.len() {
            1 => "read with `listen`",
            _ => "read with `listen`, which takes one variable and one line each time",
        };
        let prompt = targets.iter().find(|it| it.starts_with(['"', '\'']));
        let repair = self.replaced(repair.advise(advice), "say(\"\");".into(), listens.join(" "));
        match prompt {
            Some(prompt) => repair
                .advise(format!("ask with `say({prompt});`, then give `listen` a variable"))
                .placeholder(),
            None if listens.is_empty() || delimiter.is_some() => repair.placeholder(),
            None => repair,
        }
    }

    /// `listen(clock gold);`
    fn declaring_listen(&self, tokens: &[Token]) -> Option<Repair> {
        let [ty, name] = tokens else { return None };
        let (place, ty, name) = (ty.range(), self.own_type(ty.text)?, name.text);
        let repair =
            Repair::new(BadStatement, SURE - 1, place, "`listen` cannot declare a variable");
        let (declaration, listen) = (format!("{ty} {name};"), format!("listen({name});"));
        Some(if self.window.seems_declared(name) {
            let advice = format!("`{name}` is declared already, so leave out the type");
            self.replaced(repair.advise(advice), listen.clone(), listen)
        } else {
            let shown = format!("{declaration} {listen}");
            self.replaced(repair.advise("declare it first"), declaration, shown)
        })
    }

    fn own_type<'a>(&self, word: &'a str) -> Option<&'a str> {
        let dialect = self.window.dialect;
        dialect.is_type_word(word).then(|| dialect.foreign_word(word).unwrap_or(word))
    }

    /// `age = int(input("Age? "))` or `rope name = listen("Name? ");`
    fn assigned_input(&self, tokens: &[Token]) -> Option<Repair> {
        let [target, value] = split(tokens, &["="])[..] else { return None };
        let (mut name, mut prompt) = call(value)?;
        let last_word = |name: &str| name.rsplit('.').next().unwrap_or_default().to_owned();
        let converted = name_in(CONVERTERS, &last_word(name.trim_end_matches(".Parse")));
        if converted.is_some() {
            (name, prompt) = call(prompt)?;
        }
        let read = name_in(READERS, &last_word(&name)).filter(|_| !self.seems_own_quest(&name))?;
        let ty = converted.unwrap_or(read);
        let (ty, target) = match target {
            [word, _] if matches!(word.text, "var" | "let" | "auto") => (Some(ty), &target[1..]),
            [word, _] => (Some(self.own_type(word.text)?), &target[1..]),
            [only] => ((!self.window.seems_declared(only.text)).then_some(ty), target),
            [_, next, ..] if matches!(next.text, "[" | "@") => (None, target),
            _ => return None,
        };
        let target = self.text(target);
        let mut shown = Vec::from_iter(ty.map(|ty| format!("{ty} {target};")));
        let parsed = shown.first().map_or("say(\"\");".into(), String::clone);
        let asks = !prompt.is_empty() && self.text(prompt) != target;
        if asks {
            let said = Values::of(prompt)?.said();
            shown.push(said.iter().map(|it: &Piece| it.text(self.window.text)).collect());
        }
        shown.push(format!("listen({target});"));
        let (code, message) = match name.as_str() {
            "listen" => {
                (BadStatement, "`listen` does not give a value: it fills a variable".into())
            }
            _ => (ForeignSyntax, format!("FightØn has no `{name}`")),
        };
        let advice = match asks {
            true => "ask with `say`, then give `listen` the variable",
            false => "give `listen` the variable",
        };
        let repair = Repair::new(code, SURE - 1, range(value), message).advise(advice);
        // In `a = listen(b)`, `b` may be a question, or the variable to fill.
        let is_unclear =
            asks && name == "listen" && prompt.iter().all(|it| it.kind != TokenKind::Quoted);
        let repair = self.replaced(repair, parsed, shown.join(" "));
        Some(if is_unclear { repair.placeholder() } else { repair })
    }
}
