//! The ways in which a program is translated and built.

use crate::common::{Build, default_compiler, has_tool, is_ci};

#[derive(Clone)]
pub struct Recipe {
    pub name: String,
    pub flavour: Flavour,
    pub build: Build,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Flavour {
    Checked,
    Plain,
    Textbook,
    TextbookInt,
}

/// Those named in `DIFFERENTIAL_BUILDS`, or else every one that this machine has.
pub fn chosen() -> Vec<Recipe> {
    let available = available();
    let Ok(names) = std::env::var("DIFFERENTIAL_BUILDS") else { return available };
    let known: Vec<_> = available.iter().map(|recipe| &recipe.name).collect();
    let find = |name| available.iter().find(|recipe| recipe.name == name).cloned();
    names
        .split(',')
        .map(|name| find(name).unwrap_or_else(|| panic!("{name} is not in {known:?}")))
        .collect()
}

fn available() -> Vec<Recipe> {
    let mut recipes = Vec::new();
    let mut add = |compiler, label, build| {
        let flavour = match label {
            "-plain" => Flavour::Plain,
            "-textbook" | "-textbook-O2" => Flavour::Textbook,
            "-int" => Flavour::TextbookInt,
            _ => Flavour::Checked,
        };
        recipes.push(Recipe { name: format!("{compiler}{label}"), flavour, build });
    };

    for compiler in ["gcc", "clang"].into_iter().filter(|name| has_tool(name)) {
        add(compiler, "-O0", Build::strict(compiler, &["-O0"]));
        add(compiler, "-O2", Build::strict(compiler, &["-O2"]));
        add(compiler, "-plain", Build::strict(compiler, &["-O1"]));
        add(compiler, "-textbook-O2", Build::strict(compiler, &["-O2"]));
        match Build::sanitized_with(compiler) {
            Some(build) => {
                for label in ["-sanitized", "-textbook", "-int"] {
                    add(compiler, label, build.clone());
                }
            }
            None => assert!(!is_ci(), "CI needs the sanitizers of {compiler}"),
        }
    }
    if has_tool("tcc") {
        add("tcc", "", Build::strict("tcc", &[]));
    }
    if default_compiler() == "cc" {
        add("cc", "", Build::strict("cc", &[]));
    }
    recipes
}
