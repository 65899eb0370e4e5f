//! What single words say of a text as a whole, whichever reader reads it.

use std::sync::LazyLock;

use regex::{Regex, RegexBuilder};

use crate::draft::{Draft, Money, Size, Stack, ToldAction, Verb};
use crate::poker::Chips;
use crate::span::Span;

/// Money of a live game that only a model reads.
const LIVE_MONEY: &str = "post(s|ed|ing)? (in|behind|to come in|(a |the |his |her |my )?(dead|missed|live|both|blinds)|.?[0-9.]+ (in|from|to|behind|dead|live))\
    |(dead|missed) (small|big|sb|bb|blinds?|button)|no (small blind|sb)|(small blind|sb) (is|was) dead|(one|single) (big )?blind only\
    |chop(s|ped)? (the |our |their )?blinds|blinds chop(ped)?|bring[ -]?in\
    |cash(ed|es)?[ -]?out (the hand|my (hand|equity)|for|option)|(take|takes|took|hit|clicked) (the )?cash[ -]?out|insurance\
    |(his|her|my|.?[0-9.,]+k?) bounty|(for|get|got|collect|collected|win|won|take|took) (the|a) bounty|side ?bets?|prop bets?|(72|7-2|seven[ -]deuce) (game|bounty)|(two|2|both) boards|(top|bottom) board\
    |(main|side)( pot)? and [a-z' ]{1,24} (main|side)";

/// What somebody has, or has left.
const STACK: &str = "(has|have|had|with|leaving|leaves) (me |him |her |myself |himself |herself )?(only |just |about |like |around )?\
    ~?[$€£]?[0-9][0-9.,]*(k|bb)?( (left|behind|back))?";

const TOURNAMENT: &str = "tournaments?|tourneys?|tourny|mtt|sng|sit (and|n|&) go|satellite|freezeout|pko|knockout|bubble|final table\
    |main event|day [1-7][a-f]?|level [0-9]+|in the money|itm|icm|wsop|wpt|ept|world series|bracelet|players left|big[ -]blind ante|bb ante|bba";

const CASH_GAME: &str = "cash|ring game|straddles?|straddled|bomb pot|rake";

struct Phrases(LazyLock<Option<Regex>>);

fn whole_words(phrases: &str) -> Option<Regex> {
    RegexBuilder::new(&format!(r"(?-u:\b)({phrases})(?-u:\b)")).case_insensitive(true).build().ok()
}

impl Phrases {
    fn all(&self, text: &str) -> impl Iterator<Item = Span> {
        self.0
            .iter()
            .flat_map(move |phrases| phrases.find_iter(text))
            .map(|found| Span::new(found.start(), found.end()))
    }

    fn find(&self, text: &str) -> Option<Span> {
        self.all(text).next()
    }
}

/// Words for money that the draft has no account of. A stack counts only where it would size an all-in.
pub fn mention_of_live_money(text: &str, draft: &Draft) -> Option<Span> {
    static MONEY: Phrases = Phrases(LazyLock::new(|| whole_words(LIVE_MONEY)));
    static STACKS: Phrases = Phrases(LazyLock::new(|| whole_words(STACK)));
    let is_unsized = |told_action: &ToldAction| {
        matches!(told_action.verb, Verb::AllIn | Verb::CallOff) && told_action.size.and_then(Size::money).is_none()
    };
    let is_unread = |words: &Span| {
        let figure = words.quote(text).unwrap_or_default().replace(|c: char| !c.is_ascii_digit() && c != '.', "");
        let stacks = draft
            .people
            .iter()
            .filter_map(|person| if let Stack::Told(money) = person.stack? { Some(money) } else { None });
        // "With 99" is a holding, and "12.5k" has a scale.
        let is_it = |money: Money| {
            Chips::parse(&figure)
                .is_some_and(|told| told == money.value || told.times(Chips::whole(1_000)) == Some(money.value))
        };
        draft.people.iter().all(|person| person.cards_span.is_none_or(|cards| !cards.overlaps(*words)))
            && !stacks.chain(draft.effective).any(is_it)
    };
    MONEY.find(text).or_else(|| {
        draft
            .told_actions()
            .any(|(_, told_action)| is_unsized(told_action))
            .then(|| STACKS.all(text).find(is_unread))?
    })
}

/// None in a text that speaks of a cash game too.
pub fn mention_of_tournament(text: &str) -> Option<Span> {
    static FOR: Phrases = Phrases(LazyLock::new(|| whole_words(TOURNAMENT)));
    static AGAINST: Phrases = Phrases(LazyLock::new(|| whole_words(CASH_GAME)));
    FOR.find(text).filter(|_| AGAINST.find(text).is_none())
}
