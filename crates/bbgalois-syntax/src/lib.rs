#![doc = include_str!("../README.md")]

mod brackets;
mod code;
mod cursor;
mod error;
mod expression;
pub mod limits;
mod names;
mod nesting;
mod place;
mod typeset;

pub use brackets::{
    Call, bare, bracketed, check_nesting, enclosed, inside, items, members, outside, split,
    split_list, unquote, words,
};
pub use code::{Code, Statement, split_prompt};
pub use cursor::Cursor;
pub use error::{Error, ErrorKind, shorten};
pub use expression::{Algebra, evaluate};
pub use names::{is_digits, is_name, names, rename};
pub use nesting::Nesting;
pub use place::Place;
pub use typeset::{plain, plain_character};
