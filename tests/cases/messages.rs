//! Compares what `ft2c check` says with a case's markers.

use serde_json::Value;

use crate::case::{Case, matches};

pub fn check(case: &Case) {
    let ran = case.ft2c(&case.folder(), &["check", "--format", "json"]);
    let found = ran.json_lines();
    let said = &ran.stdout;
    assert_eq!(ran.status, Some(case.has("ERROR").into()), "{said}{}", ran.stderr);

    for severity in ["error", "warning"] {
        for marker in case.markers(&severity.to_uppercase()) {
            let is_marked = |message: &Value| {
                let [text, help] =
                    ["message", "help"].map(|key| message[key].as_str().unwrap_or(""));
                message["severity"] == severity
                    && message["line"] == marker.line
                    && matches(&marker.value, &format!("{text} {help}"))
            };
            let (pattern, line) = (&marker.value, marker.line);
            assert!(
                found.iter().any(is_marked),
                "no {severity} /{pattern}/ on line {line}:\n{said}"
            );
        }
    }
    let errors = found.iter().filter(|message| message["severity"] == "error").count();
    assert_eq!(errors, case.markers("ERROR").count(), "more errors than mistakes:\n{said}");
    let is_ordinary = matches!(&*case.group, "language" | "homework") && !case.has_messages();
    if is_ordinary || case.group == "meaning" || case.has("QUIET") {
        let marked = errors + case.markers("WARNING").count();
        assert_eq!(found.len(), marked, "a warning is not marked:\n{said}");
    }
}
