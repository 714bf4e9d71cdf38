//! Builds and runs the generated program of a companion language.

use std::time::Duration;

use wait_timeout::ChildExt;

use crate::common::{Build, Folder, Ran, Running};

/// A right program ends in milliseconds; a wrong one may be filling the disk.
const HANG: Duration = Duration::from_secs(20);

pub struct Executable {
    folder: Folder,
    /// What the C compiler warned of.
    pub warnings: String,
}

pub struct Translated {
    pub c: String,
    pub has_warnings: bool,
    /// Whether a C compiler may warn too.
    pub is_excused: bool,
}

/// The error is ft2c's first. The file's name chooses the language.
pub fn translate(name: &str, source: &str) -> Result<Translated, String> {
    let translation = ft2c::translate(name, source.as_bytes(), &ft2c::Options::default());
    let diagnostics = translation.diagnostics();
    if let Some(error) = diagnostics.iter().find(|it| it.severity() == ft2c::Severity::Error) {
        return Err(format!("line {}: {}", error.start().line, error.message()));
    }
    let c = translation.c().ok_or("neither C nor an error")?;
    Ok(Translated {
        c: c.into(),
        has_warnings: !diagnostics.is_empty(),
        is_excused: is_excused(diagnostics),
    })
}

/// No C compiler shares the warnings about meaning, but fifty of them may crowd out one that it does.
pub fn is_excused(warnings: &[ft2c::Diagnostic]) -> bool {
    let is_about_meaning = |it: &ft2c::Diagnostic| {
        it.code() >= "W012"
            || it.message().ends_with("is thrown away")
            || it.message().ends_with("be chosen")
    };
    warnings.len() >= 50 || !warnings.iter().all(is_about_meaning)
}

impl Executable {
    /// The error is what the C compiler said.
    pub fn build(c: &str, build: &Build) -> Result<Self, String> {
        let folder = Folder::with("random.c", c);
        let built = build.compile(&folder, "random.c", &["-lm"]);
        if built.status != Some(0) {
            return Err(built.stderr);
        }
        Ok(Self { folder, warnings: built.stderr })
    }

    /// Translates a program that must be accepted, and builds it with the sanitizers.
    #[track_caller]
    pub fn sanitized(name: &str, source: &str) -> Self {
        let built = translate(name, source).and_then(|it| Self::build(&it.c, &Build::sanitized()));
        built.unwrap_or_else(|error| panic!("{source}\n{error}"))
    }

    /// Runs it with this input and these environment variables.
    pub fn run(&self, input: &str, variables: &[(&str, String)]) -> Ran {
        self.folder.write("input", input);
        let input = std::fs::File::open(self.folder.path("input")).unwrap();
        let mut command = self.folder.command(self.folder.path(Build::EXECUTABLE));
        command.envs(variables.iter().cloned());
        let mut running = Running::start(&mut command, |command| command.stdin(input));
        match running.child.wait_timeout(HANG).unwrap() {
            Some(_) => running.finish(),
            None => Ran { status: None, stdout: String::new(), stderr: "it hangs".into() },
        }
    }
}
