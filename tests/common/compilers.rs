//! The ways in which the tests build C.

use std::sync::LazyLock;

use super::{Folder, Ran, default_compiler, is_ci};

/// One way to build C.
#[derive(Clone, Debug)]
pub struct Build {
    compiler: &'static str,
    flags: Vec<&'static str>,
}

const STRICT: [&str; 4] = ["-std=c99", "-Wall", "-Wextra", "-pedantic"];
const SANITIZERS: [&str; 2] = ["-fsanitize=address,undefined", "-fno-sanitize-recover=all"];

impl Build {
    /// The name of what [`Build::compile`] makes.
    pub const EXECUTABLE: &str = "built.exe";

    /// Strict C99 with the usual warnings, and any further flags.
    pub fn strict(compiler: &'static str, flags: &[&'static str]) -> Self {
        Self { compiler, flags: [&STRICT, flags].concat() }
    }

    /// The default compiler, with AddressSanitizer and UBSan if they work here.
    pub fn sanitized() -> Self {
        static BUILD: LazyLock<Option<Build>> =
            LazyLock::new(|| Build::sanitized_with(default_compiler()));
        assert!(BUILD.is_some() || !is_ci(), "CI needs the sanitizers");
        BUILD.clone().unwrap_or_else(|| Self::strict(default_compiler(), &[]))
    }

    /// A compiler with AddressSanitizer and UBSan, if they work here.
    pub fn sanitized_with(compiler: &'static str) -> Option<Self> {
        let folder = Folder::with("probe.c", "int main(void) { return 0; }\n");
        let build = Self::strict(compiler, &SANITIZERS);
        let works = build.compile(&folder, "probe.c", &[]).status == Some(0)
            && folder.execute(Self::EXECUTABLE, b"").status == Some(0);
        works.then_some(build)
    }

    /// Compiles a file in the folder to [`Build::EXECUTABLE`].
    pub fn compile(&self, folder: &Folder, file: &str, extra: &[&str]) -> Ran {
        let mut command = folder.command(self.compiler);
        command.args(&self.flags).args([file, "-o", Self::EXECUTABLE]).args(extra);
        Ran::of(&mut command, b"")
    }
}
