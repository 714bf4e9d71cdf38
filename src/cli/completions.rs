//! `ft2c completions`: a script that lets a shell complete commands, options and file names.

use clap::{CommandFactory, Subcommand};
use clap_complete::Shell;

use super::args::{Arguments, Command};
use super::{Outcome, SUCCESS, terminal};

pub fn completions(shell: Shell) -> Outcome {
    let script =
        if shell == Shell::Zsh { zsh_script() } else { script(shell, Arguments::command()) };
    terminal::write_standard_output(script.as_bytes()).map(|()| SUCCESS)
}

fn script(shell: Shell, mut command: clap::Command) -> String {
    // The generator panics if it cannot write, so it is not given the real stream.
    let mut script = Vec::new();
    clap_complete::generate(shell, &mut command, "ft2c", &mut script);
    String::from_utf8_lossy(&script).into_owned()
}

/// clap's zsh script expects `ft2c FILE COMMAND`, but the first word may be either. So this
/// generates it without `FILE`, and patches it to offer files as the first word and after a file.
fn zsh_script() -> String {
    let whole = Arguments::command();
    let options = whole.get_arguments().filter(|argument| !argument.is_positional());
    let command = clap::Command::new("ft2c").version(env!("CARGO_PKG_VERSION")).args(options);
    script(Shell::Zsh, Command::augment_subcommands(command))
        .replacen(":: :_ft2c_commands", ":: :{_ft2c_commands; _files}", 1)
        .replacen("case $line[1] in\n", "case $line[1] in\n(*.*) _files && ret=0 ;;\n", 1)
}
