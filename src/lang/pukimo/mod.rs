//! PukiMO, designed by Christian Joseph Hernia and Nina Claudia Del Rosario.

mod ast;
mod parse;
