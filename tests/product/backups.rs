//! C that a student has written or edited is never lost.

use crate::common::{Folder, Ran};
use crate::{assert_is_hello_in_c, games};

fn translate(folder: &Folder) -> Ran {
    folder.ft2c(&["game.ftn", "-o", "mine.c"])
}

#[test]
fn written_and_edited_c_is_kept_and_never_over_an_earlier_backup() {
    let folder = games();
    let by_hand = "int main(void) { return 0; }\n";
    folder.write("mine.c", by_hand);
    translate(&folder).ends_with(0, &["`mine.c.bak`"]);
    assert_is_hello_in_c(&folder.read("mine.c"));

    let edited = folder.read("mine.c").replace("Hello", "Hullo");
    folder.write("mine.c", &edited);
    translate(&folder).ends_with(0, &["`mine.c.bak2`"]);
    assert_eq!(folder.read("mine.c.bak"), by_hand);
    assert_eq!(folder.read("mine.c.bak2"), edited);
}

#[test]
fn an_edit_to_the_first_comment_counts() {
    let folder = games();
    translate(&folder).quiet_success();
    folder.write("mine.c", folder.read("mine.c").replacen("translated", "lovingly translated", 1));
    translate(&folder).ends_with(0, &["mine.c.bak"]);
}

#[test]
fn untouched_output_of_any_kind_leaves_no_backup() {
    let folder = games();
    let kinds: [&[&str]; 5] = [
        &["game.ftn", "--textbook"],
        &["game.ftn", "--plain"],
        &["game.ftn", "--annotate", "-g"],
        &["game.ftn", "--runtime", "header"],
        &["game.ftn"],
    ];
    for kind in kinds {
        folder.ft2c(&[kind, &["-o", "mine.c"]].concat()).quiet_success();
    }
    // Git and editors change line ends unasked.
    folder.write("mine.c", folder.read("mine.c").replace('\n', "\r\n"));
    translate(&folder).quiet_success();
    assert!(folder.names().iter().all(|name| !name.contains(".bak")), "{:?}", folder.names());
}

#[test]
fn a_program_with_mistakes_touches_nothing() {
    let folder = games();
    folder.write("mine.c", "precious");
    folder.ft2c(&["wrong.ftn", "-o", "mine.c"]).ends_with(1, &[]);
    assert_eq!(folder.names(), ["game.ftn", "mine.c", "wrong.ftn"]);
    assert_eq!(folder.read("mine.c"), "precious");
}
