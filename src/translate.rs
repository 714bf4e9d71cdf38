//! Runs the stages in order, from bytes to C. No stage touches a file.

use crate::diagnostic::{Code, Diagnostic, Report};
use crate::lang::Language;
use crate::source::{self, Legacy, Source, Span, Unreadable};
use crate::{c, ir, lang, limits, passes, teach};

/// How to translate. Start from `Options::default()` and set the fields that you need.
#[derive(Clone, Debug, Default)]
#[non_exhaustive]
pub struct Options {
    /// Leave out the overflow, division, index and recursion checks.
    pub plain: bool,
    /// Refuse every extension to the language's definition.
    pub strict: bool,
    /// Write the C of a first course, with C's own library in place of the runtime.
    pub(crate) textbook: bool,
    /// In textbook C, make integers `int`s.
    pub(crate) small_integers: bool,
    /// The language to read, whatever the file's name suggests.
    pub(crate) language: Option<&'static Language>,
    pub(crate) runtime: c::RuntimePlace,
    /// The C is compiled at once, and never saved under a name.
    pub(crate) is_transient: bool,
    /// Add the probes that tell where a run went wrong. The C then needs `c::watched`.
    pub(crate) has_probes: bool,
    /// Write `#line` directives, for a debugger.
    pub(crate) has_line_directives: bool,
    /// Quote each statement in a comment above its C.
    pub(crate) annotates: bool,
    /// Make the program emit an event for each step that it takes, in place of its output.
    pub(crate) traces: bool,
    /// If there are any, trace only these functions and their calls.
    pub(crate) traced_quests: Vec<String>,
    /// Keep the source map and the notes that the page of `explain` needs.
    pub(crate) explains: bool,
}

/// The C for a program, and what there is to say about the program.
#[derive(Debug)]
pub struct Translation {
    source: Source,
    pub(crate) generated: Option<GeneratedC>,
    diagnostics: Vec<Diagnostic>,
    /// Whether errors were left out because there were too many.
    pub(crate) has_more_errors: bool,
}

#[derive(Debug)]
pub(crate) struct GeneratedC {
    pub c: String,
    pub needs_libm: bool,
    /// What its probes refer to, if it has any.
    pub sites: Option<teach::watch::Sites>,
    /// What its events refer to, if it is traced.
    pub trace: Option<teach::trace::Sites>,
    pub shared_runtime: Option<c::SharedRuntime>,
    listing: Option<teach::Listing>,
}

/// Translates the bytes of a source file. `name` appears in messages and in the C.
///
/// The extension of `name` picks the language, and any unknown one means FightØn. It is an error to
/// set an option that the language does not have.
pub fn translate(name: &str, bytes: &[u8], options: &Options) -> Translation {
    run_stages(name, bytes, options, |program, source| back_end(program, source, options))
}

/// Like [`translate`], but only finds the diagnostics. The back end runs only if it might add one.
pub(crate) fn check(name: &str, bytes: &[u8], options: &Options) -> Translation {
    run_stages(name, bytes, options, |program, source| {
        if options.small_integers || passes::may_be_refused(&program) {
            back_end(program, source, options)?;
        }
        Ok(None)
    })
}

impl Options {
    pub(crate) fn language_of(&self, name: &str) -> &'static Language {
        self.language.or_else(|| Language::of_file(name)).unwrap_or(lang::DEFAULT)
    }

    pub(crate) fn flavour(&self) -> ir::Flavour {
        match self {
            Self { textbook: true, .. } => ir::Flavour::Textbook,
            Self { plain: true, .. } => ir::Flavour::Plain,
            _ => ir::Flavour::Checked,
        }
    }

    /// The message and advice, if two options clash. `translate` leaves this test to its caller.
    pub(crate) fn conflict(&self) -> Option<(String, String)> {
        let (message, advice) = match self {
            Self { textbook: false, small_integers: true, .. } => (
                "`--int` needs `--textbook`",
                "add `--textbook`; in the other kinds of C, a clock is always a `long long`",
            ),
            Self { textbook: false, .. } => return None,
            Self { plain: true, .. } => (
                "`--textbook` and `--plain` ask for different kinds of C",
                "leave out `--plain`; textbook C has no checks either",
            ),
            Self { runtime: c::RuntimePlace::Header, .. } => (
                "`--runtime header` does not apply to textbook C",
                "leave out `--runtime header`; textbook C has no runtime, and is always one file",
            ),
            Self { traces: true, .. } => {
                let message = format!("`{}` does not apply to textbook C", self.trace_flag());
                let advice = "leave out `--textbook`; a trace needs the checked C";
                return Some((message, advice.into()));
            }
            _ => return None,
        };
        Some((message.into(), advice.into()))
    }

    fn trace_flag(&self) -> &'static str {
        if self.traced_quests.is_empty() { "--trace" } else { "--trace-in" }
    }

    /// The message and the advice, if an option is set that the language does not have.
    pub(crate) fn unsupported_option(&self, language: &Language) -> Option<(String, String)> {
        let Language { name, extras, .. } = language;
        let (option, reason) = if self.strict && extras.compile_strictly.is_none() {
            ("--strict", format!("ft2c reads {name} in only one way"))
        } else if self.plain && !extras.can_be_plain {
            ("--plain", format!("the C for {name} always keeps its checks"))
        } else if self.textbook && !extras.has_textbook {
            ("--textbook", format!("only {} has textbook C", lang::DEFAULT.name))
        } else if self.traces && !extras.can_be_traced {
            let reason = "to follow the program, use `ft2c build -g` and a debugger";
            (self.trace_flag(), reason.to_owned())
        } else if self.runtime == c::RuntimePlace::Header && !extras.can_use_header {
            ("--runtime header", format!("the C for {name} is always one file"))
        } else {
            return None;
        };
        let message = format!("`{option}` does not apply to {name} programs");
        Some((message, format!("leave out `{option}`; {reason}")))
    }
}

impl Translation {
    /// One self-contained C99 file, unless the program has errors.
    pub fn c(&self) -> Option<&str> {
        self.generated.as_ref().map(|generated| generated.c.as_str())
    }

    /// The errors and warnings, in source order.
    pub fn diagnostics(&self) -> &[Diagnostic] {
        &self.diagnostics
    }

    /// The C and its source map, if [`Options::explains`] asked for one.
    pub(crate) fn listed_c(&self) -> Option<(&str, &teach::Listing)> {
        self.c().zip(self.generated.as_ref()?.listing.as_ref())
    }

    pub(crate) fn source(&self) -> &Source {
        &self.source
    }

    pub(crate) fn has_errors(&self) -> bool {
        self.diagnostics.iter().any(Diagnostic::is_error)
    }
}

/// `Ok(None)` if the back end was skipped, or was run only for its diagnostics.
type BackEndResult = Result<Option<GeneratedC>, Box<Diagnostic>>;

fn back_end(mut program: ir::Program, source: &Source, options: &Options) -> BackEndResult {
    program.flavour = options.flavour();
    if options.small_integers {
        program.narrow_integers();
    }
    program.decision_log = options.explains.then(ir::DecisionLog::default);
    if options.annotates {
        teach::annotate(&mut program, source);
    }
    let only = &options.traced_quests;
    let trace = options.traces.then(|| teach::trace::trace(&mut program, source, only));
    program.shows_arguments = options.has_probes;
    passes::run(&mut program)?;
    let sites = options.has_probes.then(|| teach::watch::add_probes(&mut program, source));
    let style = c::Style {
        runtime: options.runtime,
        is_transient: options.is_transient,
        has_line_directives: options.has_line_directives,
    };
    let output = c::generate(&mut program, source, style)?;
    let listing = options.explains.then(|| teach::Listing::of(&program, &output, source));
    let c::CFile { text: c, needs_libm, shared_runtime, .. } = output;
    Ok(Some(GeneratedC { c, needs_libm, sites, trace, shared_runtime, listing }))
}

/// Runs the front end, and then `finish` on its IR if the program has no errors.
fn run_stages(
    name: &str,
    bytes: &[u8],
    options: &Options,
    finish: impl Fn(ir::Program, &Source) -> BackEndResult + Sync,
) -> Translation {
    let language = options.language_of(name);
    let compile = language.extras.compile_strictly.filter(|_| options.strict);
    let (translation, generated) = run_on_source(name, bytes, language, |source| {
        if let Some((message, advice)) = options.unsupported_option(language) {
            let error = Diagnostic::new(Code::InapplicableOption, Span::at(0), message);
            return failed(error.advise(advice));
        }
        let (program, mut report) = compile.unwrap_or(language.compile)(source);
        let finished = program.map_or(Ok(None), |program| finish(program, source));
        let generated = finished.unwrap_or_else(|error| {
            report.add(*error);
            None
        });
        (generated, report)
    });
    Translation { generated, ..translation }
}

/// Decodes a file and runs `work` on it. The `Translation` has the source and diagnostics, but no C.
///
/// A guess at the encoding never changes a program that is valid as Windows-1252. It only replaces
/// errors, such as those from the `\` that is the second byte of Shift-JIS's `表`.
pub(crate) fn run_on_source<T: Send>(
    name: &str,
    bytes: &[u8],
    language: &Language,
    work: impl Fn(&Source) -> (Option<T>, Report) + Sync,
) -> (Translation, Option<T>) {
    let western = run_on_reading(name, bytes, Legacy::WESTERN, language, &work);
    match western.0.has_errors().then(|| source::likely_encoding(bytes)).flatten() {
        Some(likely) => run_on_reading(name, bytes, likely, language, &work),
        None => western,
    }
}

/// Like [`run_on_source`], but reads whatever is not Unicode in the given encoding.
pub(crate) fn run_on_reading<T: Send>(
    name: &str,
    bytes: &[u8],
    legacy: Legacy,
    language: &Language,
    work: impl Fn(&Source) -> (Option<T>, Report) + Sync,
) -> (Translation, Option<T>) {
    let (source, (result, mut report)) = match source::decode(bytes, legacy) {
        Ok(text) => {
            let source = Source::new(name, text);
            let outcome = on_large_stack(|| work(&source));
            (source, outcome)
        }
        Err(reason) => {
            (Source::new(name, String::new()), failed(decoding_error(&reason, language)))
        }
    };
    if let Some(warning) = encoding_warning(bytes, &source) {
        // `report.add` drops a warning inside a guessed repair, which the encoding may have caused.
        let mut own = Report::default();
        own.add(warning);
        report.merge(own);
    }
    let has_more_errors = report.is_full();
    let diagnostics = report.finish(&source);
    (Translation { source, generated: None, diagnostics, has_more_errors }, result)
}

fn failed<T>(error: Diagnostic) -> (Option<T>, Report) {
    let mut report = Report::default();
    report.add(error);
    (None, report)
}

fn encoding_warning(bytes: &[u8], source: &Source) -> Option<Diagnostic> {
    let name = source::likely_encoding(bytes)?.name();
    let (at, first) = source.text().char_indices().find(|(_, c)| !c.is_ascii())?;
    let message =
        format!("this file seems to be saved as {name}, so its letters may come out wrong");
    let warning =
        Diagnostic::new(Code::LegacyEncoding, Span::new(at, at + first.len_utf8()), message);
    Some(warning.advise(format!(
        "use \"Save As\" and choose the encoding UTF-8; if your editor shows the wrong letters too, \
         first reopen the file as {name}"
    )))
}

fn decoding_error(reason: &Unreadable, language: &Language) -> Diagnostic {
    match reason {
        Unreadable::TooLarge => {
            let message = format!("this file is larger than {} MB", limits::SOURCE_BYTES >> 20);
            Diagnostic::new(Code::TooLarge, Span::at(0), message)
                .advise("check that it is the file you meant")
        }
        Unreadable::NotText(kind) => {
            Diagnostic::new(Code::NotText, Span::at(0), format!("this is {kind}, not plain text"))
                .advise(format!(
                    "use \"Save As\" to save the program as plain text, for example as game.{}",
                    language.extension
                ))
        }
    }
}

/// The stages recurse over the tree, and the caller's stack may be as small as 1 MB. Where no
/// thread can start, as in WebAssembly, the work runs on the caller's stack after all.
fn on_large_stack<T: Send>(work: impl Fn() -> T + Sync) -> T {
    std::thread::scope(|scope| {
        let thread = std::thread::Builder::new().stack_size(limits::STACK_BYTES);
        match thread.spawn_scoped(scope, &work) {
            Ok(worker) => worker.join().unwrap_or_else(|panic| std::panic::resume_unwind(panic)),
            Err(_) => work(),
        }
    })
}
