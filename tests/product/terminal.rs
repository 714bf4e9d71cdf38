//! Plays an example on a pseudo-terminal, where C buffers by the line and answers can be retyped.

use std::ffi::OsStr;
use std::fs::File;
use std::io::{BufReader, Read, Write};
use std::os::unix::ffi::OsStrExt;
use std::sync::mpsc::{self, Receiver};
use std::thread;

use rustix::io::{FdFlags, fcntl_setfd};
use rustix::pty::{self, OpenptFlags};

use crate::common::{Running, TIME_LIMIT, default_compiler};
use crate::examples::translated;

#[test]
fn prompts_show_before_the_read_and_a_wrong_answer_is_asked_again() {
    let folder = translated("03-toll-bridge");
    let (mut player, terminal) = Player::at_new_terminal();
    let mut command = folder.ft2c_command(&["run", "game.ftn", "--cc", default_compiler()]);
    let end = || terminal.try_clone().unwrap();
    let game = Running::start(&mut command, |c| c.stdin(end()).stdout(end()).stderr(end()));
    // With no copy of the terminal left here, the screen ends when the game does.
    drop((command, terminal));

    // Nothing is typed until its prompt is on the screen.
    player.reads_up_to("\"Who goes there?\" ");
    player.types("Wren\n");
    player.reads_up_to("will you pay, Wren?\" ");
    for wrong in ["lots\n", "2.5\n"] {
        player.types(wrong);
        player.reads_up_to("whole number");
    }
    player.types("12\n");
    player.reads_up_to("The troll grunts, and steps aside.");
    assert_eq!(game.finish().status, Some(0));
}

/// The person's end of a terminal.
struct Player {
    keyboard: File,
    screen: Receiver<u8>,
}

impl Player {
    /// Also gives the program's end.
    fn at_new_terminal() -> (Self, File) {
        let master = pty::openpt(OpenptFlags::RDWR | OpenptFlags::NOCTTY).unwrap();
        fcntl_setfd(&master, FdFlags::CLOEXEC).unwrap();
        pty::grantpt(&master).and_then(|()| pty::unlockpt(&master)).unwrap();
        let name = pty::ptsname(&master, Vec::new()).unwrap();
        let name = OsStr::from_bytes(name.as_bytes());
        let terminal = File::options().read(true).write(true).open(name).unwrap();

        // A thread does the reading, so that a missing prompt fails the test and does not hang it.
        let keyboard = File::from(master);
        let bytes = BufReader::new(keyboard.try_clone().unwrap()).bytes();
        let (sender, screen) = mpsc::channel();
        thread::spawn(move || bytes.map_while(Result::ok).try_for_each(|byte| sender.send(byte)));
        (Self { keyboard, screen }, terminal)
    }

    fn types(&mut self, text: &str) {
        self.keyboard.write_all(text.as_bytes()).unwrap();
    }

    #[track_caller]
    fn reads_up_to(&self, text: &str) {
        let mut seen = Vec::new();
        while !seen.ends_with(text.as_bytes()) {
            let Ok(byte) = self.screen.recv_timeout(TIME_LIMIT) else {
                panic!("no {text:?} after {:?}", String::from_utf8_lossy(&seen));
            };
            seen.push(byte);
        }
    }
}
