//! `ft2c lsp`: the language server. What it knows of a language, it gets from the front end.

mod capabilities;
mod diagnostics;
mod document;
mod formatting;
mod names;
mod params;
mod semantic_tokens;
mod server;
mod transport;

pub use server::serve;
