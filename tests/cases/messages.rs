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
    if case.group == "language" && !case.has_messages() {
        assert!(found.is_empty(), "an ordinary program gets no warning:\n{said}");
    }
}
