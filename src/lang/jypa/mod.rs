//! Jypa, designed by Nathan Jordan at the University of Essex.

mod ast;
mod parse;
