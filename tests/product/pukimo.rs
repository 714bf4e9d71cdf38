//! PukiMO programs that are too large to be cases.

use crate::common::{Build, Folder};

#[test]
fn closures_nest_a_hundred_deep() {
    let open: String = (0..100).map(|n| format!("define f{n}(x{n}) {{\n")).collect();
    let close: String = (1..100).rev().map(|n| format!("}}\nreturn f{n};\n")).collect();
    let calls: String = (0..100).map(|n| format!("({n})")).collect();
    let source = format!("{open}return [x0, x50, x99];\n{close}}}\nprint(f0{calls});\n");
    let folder = Folder::with("deep.pukimo", source);
    folder.ft2c(&["deep.pukimo", "-o", "deep.c"]).quiet_success();
    Build::sanitized().compile(&folder, "deep.c", &[]).quiet_success();
    assert_eq!(folder.execute(Build::EXECUTABLE, b"").quiet_success().stdout, "[0, 50, 99]\n");
}

#[test]
fn text_that_is_empty_or_too_long_for_a_format_is_printed() {
    let long = "a".repeat(3_000);
    let source = format!(
        "print(\"\"); print(length(\"\" + \"\")); print(\"%s\" + 1);\n\
         print(\"{long}\" + 1 + \"{long}\"); print(\"{long}{long}\");\n"
    );
    let folder = Folder::with("text.pukimo", source);
    folder.ft2c(&["text.pukimo", "-o", "text.c"]).quiet_success();
    Build::sanitized().compile(&folder, "text.c", &[]).quiet_success();
    let said = folder.execute(Build::EXECUTABLE, b"").quiet_success().stdout;
    assert_eq!(said, format!("\n0\n%s1\n{long}1{long}\n{long}{long}\n"));
}
