//! The built-in reader: a grammar, with the engine as its judge. It uses no network.

mod amend;
mod attempt;
mod cast;
mod choices;
mod doubts;
mod finish;
mod gaps;
mod judge;
mod mood;
mod names;
mod reader;
mod rules;
mod script;
mod split;

pub use amend::{amend, is_correction};
pub use gaps::forget_answered;
pub use split::split_hands;

use attempt::{Attempt, DOUBT_COST};
use choices::Choices;
use judge::Judge;
use script::Script;

use crate::draft::{Defaults, Subject};
use crate::read::lex::{Tokens, lex};
use crate::rebuild::Reading;

/// How many two-way choices are tried the other way, at most.
const MAX_TRIES: usize = 6;
const FLIP_COST: u32 = 15;

/// Reads the text as one hand. The draft may be impossible; the rebuild will say so.
pub fn read(text: &str, defaults: &Defaults) -> Reading {
    let tokens = lex(text);
    let mended = || {
        let (recap, afterthought) = text.split_at_checked(amend::afterthought(&tokens)?)?;
        let draft =
            Some(read_straight(recap, lex(recap), defaults).draft).filter(|draft| draft.subject == Subject::Hand)?;
        amend(&draft, afterthought, None, defaults).map(Reading::from)
    };
    mended().unwrap_or_else(|| read_straight(text, tokens, defaults))
}

fn read_straight(text: &str, tokens: Tokens, defaults: &Defaults) -> Reading {
    let (script, judge) = (Script::of_tokens(text, tokens, defaults.big_blind(), &[]), Judge::new(defaults));
    let mut best = Attempt::new(&script, Choices::default(), &judge);
    for token in std::mem::take(&mut best.choices).into_iter().take(MAX_TRIES) {
        if best.cost < DOUBT_COST || judge.is_spent() {
            break;
        }
        let mut other = Attempt::new(&script, Choices::flipping(token), &judge);
        other.cost = other.cost.saturating_add(FLIP_COST);
        if other.cost < best.cost {
            best = other;
        }
    }
    Reading { draft: best.draft, rebuilt: best.rebuilt.map(Ok) }
}
