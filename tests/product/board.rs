//! GRID's board: what a long game costs, and what stops a game.

use crate::common::Folder;

#[cfg(target_os = "linux")]
#[test]
fn a_million_turns_on_a_vast_board_fit_in_twenty_megabytes() {
    let folder = Folder::with("game.grid", include_str!("../cases/grid/short-lived-pieces.grid"));
    folder.ft2c(&["build", "game.grid"]).quiet_success();
    let mut limited = folder.command("sh");
    limited.args(["-c", "ulimit -v 20000 && ./game"]);
    let ran = crate::common::Ran::of(&mut limited, b"1000000").quiet_success();
    assert_eq!(ran.stdout, "turns: spark 1, spark 999998, 1000000\n");
}

#[test]
fn a_failure_stops_the_game_and_names_its_line() {
    for (statements, message) in [
        ("int n = 1\nwhile (n > 0) { n *= 2 }", "does not fit in an int"),
        ("int n = len(playerOrder) - 1\nprint(1 / n)", "zero"),
        ("print(1)\np.friend.win = true", "'p.friend' is not a piece yet"),
        ("int[] a = [1, 2]\nprint(a[len(a)])", "index 2 is out of range for 'a'"),
        ("print(1)\nprint(len(Grid(0, len(playerOrder) + 2).itemList))", "(0,3) is outside"),
        ("print(1)\nprint(len(traverse([(0, 0), (1, 2)], \"itemList\")))", "diagonal"),
        ("print(1)\nprint(prompt(\"?\", int))", "input"),
    ] {
        let game = format!(
            "gameLoop() {{\n{statements}\ngameOver()\n}}\nPlayer {{ Player friend }}\n\
             Layout(3, 3) {{\nPlayer ann\nplayerOrder = [ann]\n}}\n"
        );
        let ran = Folder::with("game.grid", game).ft2c(&["run", "game.grid"]);
        ran.ends_with(70, &["game.grid:3: runtime error", message]);
    }
}

#[test]
fn the_types_that_share_an_attribute_are_not_listed_at_each_use() {
    let size = |types: usize, uses: usize| {
        let types: String = (0..types).map(|n| format!("type = \"t{n}\" {{ int hp }}\n")).collect();
        let game = format!(
            "Player {{\n{types}}}\nLayout(1, 1) {{\nPlayer ann\nplayerOrder = [ann]\n}}\n\
             gameLoop() {{\n{}}}\n",
            "p.hp = 1\n".repeat(uses)
        );
        let folder = Folder::with("game.grid", game);
        folder.ft2c(&["game.grid", "-o", "game.c"]).quiet_success();
        folder.read("game.c").len()
    };
    let bytes_for_each_use = (size(200, 1_100) - size(200, 100)) / 1_000;
    assert!(bytes_for_each_use < 100, "{bytes_for_each_use}");
}
