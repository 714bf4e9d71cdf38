//! Let, a small language of numbers, choices and repeated blocks.

mod ast;
mod parse;
