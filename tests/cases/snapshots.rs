//! Keeps what a reader sees. `INSTA_UPDATE=always cargo test --test cases snapshot` renews it.

use crate::case::Case;

pub fn messages(case: &Case) {
    compare("messages", case, "", &case.ft2c(&case.folder(), &["check"]).stderr);
}

/// With the runtime in a header, a change to the runtime leaves these snapshots alone.
pub fn program_part(case: &Case) {
    let folder = case.folder();
    case.ft2c(&folder, &["--runtime", "header", "-o", "out.c"]).ends_with(0, &[]);
    compare(
        "c",
        case,
        "",
        &format!("{}\n{}\n\n{}", case.text, "=".repeat(80), folder.read("out.c")),
    );
}

pub fn whole_file(case: &Case) {
    compare("c", case, "", &case.ft2c(&case.folder(), &[]).ends_with(0, &[]).stdout);
}

pub fn whole_files(case: &Case) {
    compare("c", case, "-whole", &case.ft2c(&case.folder(), &[]).quiet_success().stdout);
    compare("c", case, "-plain", &case.ft2c(&case.folder(), &["--plain"]).quiet_success().stdout);
}

pub fn textbook(case: &Case) {
    compare(
        "c",
        case,
        "-textbook",
        &case.ft2c(&case.folder(), &["--textbook"]).quiet_success().stdout,
    );
}

fn compare(kind: &str, case: &Case, suffix: &str, text: &str) {
    let mut settings = insta::Settings::clone_current();
    settings.set_snapshot_path(format!("../snapshots/{kind}/{}", case.group));
    settings.set_prepend_module_to_snapshot(false);
    settings.set_omit_expression(true);
    let text = text.replace(concat!("ft2c ", env!("CARGO_PKG_VERSION")), "ft2c VERSION");
    settings.bind(|| insta::assert_snapshot!(format!("{}{suffix}", case.stem), text));
}
