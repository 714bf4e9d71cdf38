//! The valid programs that get damaged, and what they do.

use crate::common::{Build, Folder, Running, default_compiler, has_tool, is_program};
use crate::executable::translate;
use crate::tokens::Lexer;
use std::fs::{self, File};
use std::io::Read;
use std::path::{Path, PathBuf};
use std::process::Stdio;
use std::sync::OnceLock;
use std::time::Duration;
use wait_timeout::ChildExt;

/// Each original ends in milliseconds, but a wrong fix can make a loop endless.
const HANG: Duration = Duration::from_secs(5);

/// The exit status and output on each input, up to the first that hangs.
type Behaviour = Vec<(Option<i32>, Vec<u8>)>;

pub struct Original {
    pub name: String,
    pub text: String,
    pub c: String,
    pub lexer: Lexer,
    inputs: Vec<Vec<u8>>,
    behaviour: OnceLock<Behaviour>,
}

/// The programs in these folders that get no message.
pub fn originals(folders: &[&str]) -> Vec<Original> {
    let paths = folders.iter().flat_map(|folder| files_in(&in_repository(folder)));
    paths.filter(|path| is_program(path)).filter_map(|path| Original::read(&path)).collect()
}

impl Original {
    fn read(path: &Path) -> Option<Self> {
        let name = path.file_name()?.to_str()?.to_owned();
        let text = fs::read_to_string(path).ok().filter(|text| !text.contains("FAILS:"))?;
        let c = translate(&name, &text).ok().filter(|it| !it.has_warnings)?.c;
        let mut inputs = vec![path.with_extension("in")];
        if let Ok(example) = path.strip_prefix(in_repository("examples")) {
            let plays = in_repository("tests/product/plays").join(example.with_extension(""));
            inputs =
                if plays.is_dir() { files_in(&plays) } else { vec![plays.with_extension("in")] };
            inputs.retain(|path| path.extension() == Some("in".as_ref()));
        }
        let inputs = inputs.iter().map(|path| fs::read(path).unwrap_or_default()).collect();
        let lexer = Lexer::new(path.extension()?.to_str()?);
        Some(Self { name, text, c, lexer, inputs, behaviour: OnceLock::new() })
    }

    pub fn behaves_like(&self, c: &str) -> bool {
        *self.behaviour.get_or_init(|| self.behaviour_of(&self.c)) == self.behaviour_of(c)
    }

    fn behaviour_of(&self, c: &str) -> Behaviour {
        let folder = Folder::with("damaged.c", c);
        let compiler = if has_tool("tcc") { "tcc" } else { default_compiler() };
        let built = Build::strict(compiler, &[]).compile(&folder, "damaged.c", &["-lm"]);
        assert_eq!(built.status, Some(0), "{}\n{c}", built.stderr);
        let run = |input| {
            folder.write("input", input);
            let input = File::open(folder.path("input")).unwrap();
            let mut command = folder.command(folder.path(Build::EXECUTABLE));
            // A pipe that is read only at the end stops an endless loop from filling the disk.
            let mut running =
                Running::start(&mut command, |it| it.stdin(input).stdout(Stdio::piped()));
            let status = running.child.wait_timeout(HANG).unwrap()?;
            let mut output = Vec::new();
            running.child.stdout.take()?.read_to_end(&mut output).unwrap();
            Some((status.code(), output))
        };
        self.inputs.iter().map_while(run).collect()
    }
}

fn files_in(folder: &Path) -> Vec<PathBuf> {
    let mut paths: Vec<_> = fs::read_dir(folder).unwrap().map(|it| it.unwrap().path()).collect();
    paths.sort();
    paths
}

fn in_repository(path: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join(path)
}
