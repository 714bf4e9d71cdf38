//! What Jypa needs tested beyond its cases.

mod memory;
mod numbers;
mod operators;

use crate::common::{Build, Folder};

/// A folder with the program as `game.jypa` and its C as `game.c`.
fn translated(source: &str) -> Folder {
    let folder = Folder::with("game.jypa", source);
    folder.ft2c(&["game.jypa", "-o", "game.c"]).ends_with(0, &[]);
    folder
}

/// Builds the program's C with a `main` of the test's own, which may call `program_main`.
fn build_with_main(folder: &Folder, body: &str) {
    let head = "#define main program_main\n#include \"game.c\"\n#undef main\n";
    folder.write("own.c", format!("{head}int main(void) {{ {body} return 0; }}\n"));
    Build::sanitized().compile(folder, "own.c", &["-lm"]).quiet_success();
}
