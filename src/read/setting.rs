//! What single words say of a text as a whole, whichever reader reads it.

use std::sync::LazyLock;

use regex::{Regex, RegexBuilder};

use crate::span::Span;

/// Money of a live game that only a model reads.
const LIVE_MONEY: &str = "post(s|ed|ing)? (in|behind|to come in|(a |the |his |her |my )?(dead|missed|live|both|blinds)|.?[0-9.]+ (in|from|to|behind|dead|live))\
    |(dead|missed) (small|big|sb|bb|blinds?|button)|no (small blind|sb)|(small blind|sb) (is|was) dead|(one|single) (big )?blind only\
    |chop(s|ped)? (the |our |their )?blinds|blinds chop(ped)?|bring[ -]?in\
    |cash(ed|es)?[ -]?out (the hand|my (hand|equity)|for|option)|(take|takes|took|hit|clicked) (the )?cash[ -]?out|insurance\
    |(his|her|the|a|my) (.?[0-9.,]+k? )?bounty|side ?bets?|prop bets?|(72|7-2|seven[ -]deuce) (game|bounty)|(two|2|both) boards|(top|bottom) board\
    |(has|have|had|with|leaving|leaves) (me |him |her |myself |himself |herself )?(only |just |about |like |around )?~?.?[0-9][0-9.,]*(k|bb)? (left|behind|back)\
    |(main|side)( pot)? and [a-z' ]{1,24} (main|side)";

const TOURNAMENT: &str = "tournaments?|tourneys?|tourny|mtt|sng|sit (and|n|&) go|satellite|freezeout|pko|knockout|bubble|final table\
    |main event|day [1-7][a-f]?|level [0-9]+|in the money|itm|icm|wsop|wpt|ept|world series|bracelet|players left|big[ -]blind ante|bb ante|bba";

const CASH_GAME: &str = "cash|ring game|straddles?|straddled|bomb pot|rake";

struct Phrases(LazyLock<Option<Regex>>);

fn whole_words(phrases: &str) -> Option<Regex> {
    RegexBuilder::new(&format!(r"(?-u:\b)({phrases})(?-u:\b)")).case_insensitive(true).build().ok()
}

impl Phrases {
    fn find(&self, text: &str) -> Option<Span> {
        self.0.as_ref()?.find(text).map(|found| Span::new(found.start(), found.end()))
    }
}

pub fn mention_of_live_money(text: &str) -> Option<Span> {
    static PHRASES: Phrases = Phrases(LazyLock::new(|| whole_words(LIVE_MONEY)));
    PHRASES.find(text)
}

/// None in a text that speaks of a cash game too.
pub fn mention_of_tournament(text: &str) -> Option<Span> {
    static FOR: Phrases = Phrases(LazyLock::new(|| whole_words(TOURNAMENT)));
    static AGAINST: Phrases = Phrases(LazyLock::new(|| whole_words(CASH_GAME)));
    FOR.find(text).filter(|_| AGAINST.find(text).is_none())
}
