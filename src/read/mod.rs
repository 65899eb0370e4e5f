//! Text to [`Draft`](crate::draft::Draft): two readers that do not know each other, and the lexicon that both use.

pub mod answer;
pub mod builtin;
mod evidence;
mod flush;
mod lex;
mod lexicon;
pub mod model;
mod phrase;
mod setting;

pub use flush::{feeling_against, mention_of_flush, note_flushes};
pub use setting::{mention_of_live_money, mention_of_tournament};
