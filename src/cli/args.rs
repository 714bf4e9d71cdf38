//! The commands and their options. The doc comments here are the text of `--help`.

use std::ffi::OsString;
use std::path::{Path, PathBuf};
use std::time::Duration;

use clap::builder::{PossibleValue, PossibleValuesParser, TypedValueParser};
use clap::{Args, CommandFactory, FromArgMatches, Parser, Subcommand, ValueEnum};
use clap_complete::Shell;

use super::{COMMAND_FAILED, Outcome, SUCCESS, terminal};
use crate::Options;
use crate::lang::{self, Language};
use crate::source::printable;

/// Translates a FightØn program to readable C, or runs it.
#[derive(Parser)]
#[command(
    name = "ft2c",
    bin_name = "ft2c",
    version,
    arg_required_else_help = true,
    override_usage = "ft2c [OPTIONS] <FILE>\n       ft2c <COMMAND> [OPTIONS] <FILE>",
    after_help = "\
Examples:
  ft2c run game.ftn                     play it
  ft2c game.ftn --textbook -o game.c    write C to read, and to carry on with
  ft2c game.ftn -o game.c               write C that checks for mistakes as it runs
  ft2c build game.ftn                   make an executable called game
  ft2c check game.ftn                   only look for mistakes
  ft2c explain E201                     say more about a message's code

Exit status: 0 when all is well, 1 when the program has errors, 2 for anything else."
)]
pub struct Arguments {
    #[command(subcommand)]
    pub command: Option<Command>,

    #[command(flatten)]
    pub write_c: WriteC,

    /// Write the C that a first course would: C's own library, and no checks
    #[arg(long, global = true, display_order = 98)]
    textbook: bool,

    /// With --textbook, make each clock an int, not a long long
    #[arg(long, global = true, display_order = 99)]
    int: bool,

    /// Leave the overflow, division, index and recursion checks out of the usual C
    #[arg(long, global = true, display_order = 100)]
    plain: bool,

    /// Refuse every extension to the language's definition
    #[arg(long, global = true, display_order = 101)]
    strict: bool,

    /// The program's language, whatever its extension says
    #[arg(long, global = true, display_order = 102, value_name = "NAME")]
    #[arg(value_parser = language_parser(), ignore_case = true)]
    lang: Option<&'static Language>,
}

#[derive(Subcommand)]
pub enum Command {
    /// Build a program and run it
    #[command(after_help = "\
Examples:
  ft2c run game.ftn
  ft2c run game.ftn < moves.txt
  ft2c run --seed 7 game.ftn
  ft2c run --cc clang -O2 game.ftn")]
    Run(Run),

    /// Make an executable
    #[command(after_help = "\
Examples:
  ft2c build game.ftn
  ft2c build game.ftn -o arena")]
    Build(Build),

    /// Mark programs by comparing what they print with what is expected
    #[command(after_help = "\
A case is NAME.out or NAME.ans, the expected output, with any input in NAME.in.
A run may print 1 MB more than is expected, and use 256 MB of memory.

Examples:
  ft2c test change.ftn --cases cases
  ft2c test submissions --cases cases --format csv > marks.csv
  ft2c test model.ftn --cases cases --record --ignore-prompts

Exit status: 0 if every case passed, 1 if not, 2 for anything else.")]
    Test(Test),

    /// Look for mistakes, and write nothing
    #[command(after_help = "\
Examples:
  ft2c check game.ftn
  ft2c check --strict --format json homework/*.ftn")]
    Check {
        /// The programs to check, or - for standard input
        #[arg(required = true, value_name = "FILE")]
        files: Vec<PathBuf>,

        /// Text for people, or one JSON object a line on standard output
        #[arg(long, default_value = "text")]
        format: Format,
    },

    /// Explain a message's code, or make a web page that shows how each line becomes C
    #[command(after_help = "\
Examples:
  ft2c explain E201
  ft2c explain game.ftn -o game.html
  ft2c explain --textbook game.ftn -o game.html")]
    Explain {
        /// The program, - for standard input, or a code such as E201
        file: PathBuf,

        /// Write the page to this file, not to standard output
        #[arg(short, long, value_name = "OUT.html")]
        output: Option<PathBuf>,
    },

    /// List a program's tokens
    #[command(after_help = "\
Examples:
  ft2c tokens game.ftn
  ft2c tokens --format json game.ftn")]
    Tokens {
        /// The program, or - for standard input
        file: PathBuf,

        /// A table, or one JSON object a line
        #[arg(long, default_value = "text")]
        format: Format,
    },

    /// Show a program's syntax tree
    #[command(after_help = "\
Examples:
  ft2c tree game.ftn
  ft2c tree --format svg game.ftn > game.svg")]
    Tree {
        /// The program, or - for standard input
        file: PathBuf,

        /// Indented text, one JSON object, or a picture
        #[arg(long, default_value = "text")]
        format: TreeFormat,
    },

    /// Tidy the layout of programs
    #[command(after_help = "\
Examples:
  ft2c fmt game.ftn
  ft2c fmt --check homework/*.ftn")]
    Fmt {
        /// The programs to rewrite, or - to format standard input to standard output
        #[arg(required = true, value_name = "FILE")]
        files: Vec<PathBuf>,

        /// Change nothing, and exit with status 1 if a file would change
        #[arg(long)]
        check: bool,
    },

    /// Serve an editor with the Language Server Protocol
    #[command(after_help = "\
Examples:
  ft2c lsp             as the server's command, in an editor's settings
  ft2c lsp --strict    the same, for a course that marks by the definition")]
    Lsp {
        /// Talk on standard input and output, as it always does
        #[arg(long)]
        stdio: bool,

        /// The editor's process, which the server should not outlive
        #[arg(long = "clientProcessId", value_name = "PID")]
        client_process_id: Option<u32>,
    },

    /// Write a script that lets a shell complete ft2c's commands
    #[command(after_help = "\
Examples:
  source <(ft2c completions bash)
  ft2c completions fish > ~/.config/fish/completions/ft2c.fish")]
    Completions {
        /// The shell that you use
        shell: Shell,
    },
}

#[derive(Args)]
pub struct WriteC {
    /// The program to translate, or - for standard input
    pub file: Option<PathBuf>,

    /// Always an error. They are accepted so that our message can say what was probably meant.
    #[arg(hide = true)]
    pub surplus: Vec<PathBuf>,

    /// Write the C to this file, not to standard output
    #[arg(short, long, value_name = "OUT.c")]
    pub output: Option<PathBuf>,

    /// Put the helper functions in the C file (the default), or in a header beside it
    #[arg(long, value_name = "PLACE")]
    pub runtime: Option<RuntimePlace>,

    /// Quote each statement in a comment above its translation
    #[arg(long)]
    pub annotate: bool,

    /// Add #line directives, so that a debugger shows the program and not the C
    #[arg(short = 'g')]
    pub debug: bool,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum RuntimePlace {
    Inline,
    Header,
}

#[derive(Args)]
pub struct Run {
    /// The program to run, or - for standard input
    pub file: PathBuf,

    /// Roll the same dice as every other run with this number [default: $FT2C_SEED]
    #[arg(long, value_name = "N", allow_negative_numbers = true)]
    pub seed: Option<i64>,

    /// Show each statement, change and call on standard error as it happens
    #[arg(long)]
    pub trace: bool,

    /// Trace only this quest and what it calls; may be repeated
    #[arg(long, value_name = "QUEST")]
    pub trace_in: Vec<String>,

    #[command(flatten)]
    pub compiler: CompilerChoice,
}

#[derive(Args)]
pub struct Build {
    /// The program to build, or - for standard input
    pub file: PathBuf,

    /// The executable's name [default: the program's, without its extension]
    #[arg(short, long, value_name = "EXE")]
    pub output: Option<PathBuf>,

    /// Make it ready for a debugger such as gdb, and do not optimise unless asked
    #[arg(short = 'g')]
    pub debug: bool,

    #[command(flatten)]
    pub compiler: CompilerChoice,
}

#[derive(Args)]
pub struct Test {
    /// The programs, or folders of them
    #[arg(required = true, value_name = "PROGRAM")]
    pub programs: Vec<PathBuf>,

    /// The folder of cases
    #[arg(long, value_name = "FOLDER")]
    pub cases: PathBuf,

    /// The processor time that one run may take
    #[arg(long, value_name = "SECONDS", default_value = "2", value_parser = seconds)]
    pub time: Duration,

    /// The number that decides the dice in every run
    #[arg(long, value_name = "N", default_value = "1", allow_negative_numbers = true)]
    pub seed: i64,

    /// Compare every byte: line ends, trailing spaces and last blank lines too
    #[arg(long)]
    pub exact: bool,

    /// Leave out any text that is on an unfinished line when input is read
    #[arg(long)]
    pub ignore_prompts: bool,

    /// Write the missing NAME.out for each NAME.in, from one model solution
    #[arg(long, conflicts_with = "format")]
    pub record: bool,

    /// A report for people, a spreadsheet, or one JSON object a line
    #[arg(long, default_value = "text")]
    pub format: MarksFormat,

    #[command(flatten)]
    pub compiler: CompilerChoice,
}

#[derive(Args)]
pub struct CompilerChoice {
    /// The C compiler [default: $CC, or the first of cc, gcc, clang and tcc]
    #[arg(long, value_name = "COMPILER")]
    pub cc: Option<String>,

    /// How hard the C compiler optimises [default: 2 for build, or else 0]
    #[arg(short = 'O', value_name = "LEVEL", value_parser = ["0", "1", "2", "3", "s", "g"])]
    pub level: Option<String>,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum Format {
    Text,
    Json,
}

#[derive(Clone, Copy, PartialEq, Eq, ValueEnum)]
pub enum MarksFormat {
    Text,
    Csv,
    Json,
}

#[derive(Clone, Copy, ValueEnum)]
pub enum TreeFormat {
    Text,
    Json,
    Svg,
}

impl Arguments {
    /// clap also returns the text of `--help` and `--version` as an error.
    pub fn read() -> Result<Self, clap::Error> {
        // A program in a file named `test` is translated, as it was before there was such a command.
        let has_cases =
            std::env::args_os().any(|word| word.as_encoded_bytes().starts_with(b"--cases"));
        let mut command = Self::command();
        if !has_cases && Path::new("test").is_file() {
            // With a space added to its name, the command no longer matches the word `test`.
            command = command.mut_subcommand("test", |test| test.name("test "));
        }
        let parse = |words: Vec<OsString>| {
            Self::from_arg_matches(&command.clone().try_get_matches_from(words)?)
        };
        parse(std::env::args_os().collect()).map_err(|error| {
            // clap quotes arguments as they are, control characters included.
            let harmless = std::env::args_os().map(|word| printable(&word.to_string_lossy()));
            parse(harmless.map(Into::into).collect()).err().unwrap_or(error)
        })
    }

    pub fn options(&self) -> Options {
        Options {
            plain: self.plain,
            textbook: self.textbook,
            small_integers: self.int,
            strict: self.strict,
            language: self.lang,
            ..Options::default()
        }
    }
}

impl WriteC {
    /// Whether any of these arguments was given, which is a mistake if there is a command too.
    pub fn is_used(&self) -> bool {
        self.file.is_some()
            || self.output.is_some()
            || self.runtime.is_some()
            || self.annotate
            || self.debug
    }
}

/// Prints clap's error, help or version, and gives the exit status.
pub fn show(error: &clap::Error) -> Outcome {
    if error.use_stderr() {
        let _ = error.print();
        return Ok(COMMAND_FAILED);
    }
    terminal::stream_standard_output(|_| error.print()).map(|()| SUCCESS)
}

/// The command that a word probably misspells. clap adds `help` too late for it to be listed here.
pub fn similar_command(word: &str) -> Option<String> {
    let word = word.to_lowercase();
    let distance = |name: &String| strsim::damerau_levenshtein(&word, name);
    Arguments::command()
        .get_subcommands()
        .map(|command| command.get_name().to_owned())
        .chain(["help".to_owned()])
        .filter(|name| distance(name) <= name.len().div_ceil(3))
        .min_by_key(distance)
}

fn seconds(text: &str) -> Result<Duration, &'static str> {
    let seconds = text.parse().ok().filter(|seconds| (0.001..=3600.0).contains(seconds));
    seconds.map(Duration::from_secs_f64).ok_or("give a number of seconds from 0.001 to 3600")
}

fn language_parser() -> impl TypedValueParser<Value = &'static Language> {
    let value = |it: &&Language| PossibleValue::new(it.id).aliases([it.extension, it.name]);
    PossibleValuesParser::new(lang::ALL.iter().map(value))
        .map(|word| Language::called(&word).unwrap_or(lang::DEFAULT))
}
