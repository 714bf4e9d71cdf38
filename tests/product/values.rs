//! PukiMO's values are freed while the program runs, whatever their shape.

use crate::common::{Build, Folder, Ran, has_tool};

/// Every way of holding a value, in cycles and out of them.
const CHURN: &str = r#"
var banner = "";
define replace(old) {
    banner = "new" + length(old);
    return old;
}
define looped(n) {
    var self = [n, "item " + n, null];
    define again(depth) {
        if (depth > 0) { return again(depth - 1); }
        return self[2][0];
    }
    self[2] = self;
    self = concat(self, [again]);
    return again;
}
define pick(n) {
    for (i in 0 to 3) {
        var word = "w" + i;
        define get() { return word; }
        if (i < n % 3) { continue; }
        if (n % 2 == 0) { break; }
        return get;
    }
    return "none" + n;
}
define hunt(n) {
    var zone = SafariZone(2, 3);
    var team = Team("trainer " + n);
    zone.pokemon->addAll(["a" + n], "b" + n);
    explore(zone) {
        var seen = [encounter];
        team.pokemon->add(seen[0]);
        if (team.pokemonCount == 2) { run; }
    }
    return team.pokemon;
}
define churn(n) {
    pick(n);
    banner = replace(banner) + [pick(n) == pick(n)];
    banner = "x" + length(banner);
    if (n % 10 == 0) { banner = banner + hunt(n)->list(); }
    return looped(n)(2) == n;
}
var right = 0;
for (n in 1 to readInt()) {
    if (churn(n)) { right = right + 1; }
}
banner = null;
print(right);
"#;

/// Each of these would overflow the stack, or take hours, if it were done the obvious way.
const LARGE: &str = r#"
define link(next) {
    define get() { return next; }
    return get;
}
var a = [];
var b = [];
var chain = null;
var items = [];
var text = "";
var total = 0;
for (i in 1 to 1000000) {
    a = [a];
    b = [b];
    chain = link(chain);
    items = concat(items, [i]);
    text = text + "é";
    total = total + length(text) - length(items);
}
print([a == b, length("" + a), total]);
a = b = chain = null;
var self = [1, 2];
self[1] = self;
print([self, self == [1, self]]);
"#;

#[test]
fn no_object_is_left_when_its_owners_are_gone() {
    // The runtime frees what is left at exit, which would hide a leak from the sanitizers.
    let folder = Folder::with("game.pukimo", CHURN);
    folder.ft2c(&["game.pukimo", "-o", "game.c"]).quiet_success();
    let counter = "#define main program_main\n#include \"game.c\"\n#undef main\n\
        int main(void) { program_main(); collect_cycles(); printf(\"%d\", (int)heap_bytes); }\n";
    folder.write("counted.c", counter);
    Build::sanitized().compile(&folder, "counted.c", &[]).quiet_success();
    assert_eq!(folder.execute(Build::EXECUTABLE, b"5000").quiet_success().stdout, "> 5000\n0");
}

#[test]
fn valgrind_finds_nothing() {
    if has_tool("valgrind") {
        let folder = Folder::with("game.pukimo", CHURN);
        folder.ft2c(&["build", "game.pukimo", "-o", "game.exe"]).quiet_success();
        let mut valgrind = folder.command("valgrind");
        valgrind.args(["-q", "--error-exitcode=9", "--leak-check=full"]);
        valgrind.args(["--errors-for-leak-kinds=all", "./game.exe"]);
        assert_eq!(Ran::of(&mut valgrind, b"1000").quiet_success().stdout, "> 1000\n");
    }
}

#[cfg(target_os = "linux")]
#[test]
fn a_million_cycles_fit_in_twenty_megabytes() {
    let folder = Folder::with("game.pukimo", CHURN);
    folder.ft2c(&["build", "game.pukimo"]).quiet_success();
    let mut limited = folder.command("sh");
    limited.args(["-c", "ulimit -v 20000 && ./game"]);
    assert_eq!(Ran::of(&mut limited, b"1000000").quiet_success().stdout, "> 1000000\n");
}

#[test]
fn values_may_be_deep_long_or_inside_themselves() {
    let ran = Folder::with("game.pukimo", LARGE).ft2c(&["run", "game.pukimo"]).quiet_success();
    assert_eq!(ran.stdout, "[true, 2000002, 0]\n[[1, [...]], true]\n");
}
