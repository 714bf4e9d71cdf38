//! Repairs to characters from other keyboards and from word processors.

use super::proposal::{Repair, SURE};
use super::window::TokenWindow;
use crate::diagnostic::Code;
use crate::lang::syntax::tokens::Token;

/// The distance from an ASCII character to its full-width form, which Asian keyboards type.
const FULL_WIDTH_OFFSET: u32 = 0xfee0;

pub fn propose(window: &TokenWindow, repairs: &mut Vec<Repair>) {
    repairs.extend(window.token(window.failed).and_then(full_width));
}

/// `；` or `（`, or the Greek question mark, which looks like `;`.
fn full_width(token: Token) -> Option<Repair> {
    let plain = match token.text.chars().next()? {
        '\u{37e}' => ';',
        wide => char::from_u32(u32::from(wide).checked_sub(FULL_WIDTH_OFFSET)?)?,
    };
    let message = format!("`{}` only looks like `{plain}`", token.text);
    let repair = Repair::new(Code::PastedCharacter, SURE, token.range(), message);
    plain.is_ascii_punctuation().then(|| repair.advise("type the plain one").write(plain))
}
