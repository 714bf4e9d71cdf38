//! A syntax tree, as indented text or as JSON.

use std::io::{self, Write};

use super::json;
use crate::source::{Node, Source, Visit, printable};

/// Below this a node shows its depth as a number, which keeps the output linear in size.
const MAX_INDENTED_DEPTH: usize = 40;

pub fn write_tree_text(out: &mut dyn Write, root: &Node) -> io::Result<()> {
    let mut margins: Vec<&str> = Vec::new();
    for Visit { node, depth, is_last_child } in root.walk() {
        margins.truncate(depth.saturating_sub(1));
        margins.iter().try_for_each(|margin| out.write_all(margin.as_bytes()))?;
        if depth > MAX_INDENTED_DEPTH {
            write!(out, "[{depth}] ")?;
        } else if depth > 0 {
            let (twig, margin) =
                if is_last_child { ("└─ ", "   ") } else { ("├─ ", "│  ") };
            out.write_all(twig.as_bytes())?;
            margins.push(margin);
        }
        match &node.text {
            Some(text) => writeln!(out, "{} {}", node.kind, printable(text))?,
            None => writeln!(out, "{}", node.kind)?,
        }
    }
    Ok(())
}

/// One object, on one line.
pub fn write_tree_json(out: &mut dyn Write, root: &Node, source: &Source) -> io::Result<()> {
    let mut open = 0;
    for Visit { node, depth, .. } in root.walk() {
        if depth < open {
            write!(out, "{},", "]}".repeat(open - depth))?;
        }
        let (kind, place) = (json::string(node.kind), json::place(source, node.span));
        let text = node.text.as_deref().map_or("null".into(), json::string);
        write!(out, r#"{{"kind":{kind},"text":{text},{place},"children":["#)?;
        open = depth + 1;
    }
    writeln!(out, "{}", "]}".repeat(open))
}
