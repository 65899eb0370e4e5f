//! What a chat message is for, when it is no command and no reply.

use super::amend::FollowUp;
use super::request::read_draft;
use super::{Defaults, Problem, Request, StoredHand, in_pool};
use crate::draft::{self, Draft, Extra, Notation, Subject};
use crate::poker::Round;
use crate::read::{answer, builtin};

/// How people say where they are playing, as against how a hand was.
const PRESENT: [&str; 9] =
    ["i'm at", "im at", "i am at", "i'm playing", "im playing", "i am playing", "i play", "playing", "moved to"];

#[derive(Debug, PartialEq)]
pub enum Intent {
    /// As far as the grammar can tell. It may be no hand at all.
    Recap,
    FollowUp,
    Defaults(Defaults),
}

impl Intent {
    /// `latest` is the hand last spoken of.
    pub async fn of(text: &str, latest: Option<&StoredHand>) -> Result<Self, Problem> {
        let (text, latest) = (text.to_owned(), latest.and_then(|hand| read_draft(&hand.draft).ok()));
        in_pool(move || {
            let none = draft::Defaults::default();
            let told = builtin::read(&text, &none).draft;
            let words = text.trim().to_lowercase().replace('’', "'");
            let is_present = PRESENT.iter().any(|opening| words.starts_with(opening));
            let amends = |draft: &Draft| {
                let follow_up = FollowUp::new(draft.clone(), Request::new(&text), none.clone());
                matches!(follow_up.plain(), Ok(Some(_)))
                    || answer::is_verdict(&text)
                    || builtin::amend(draft, &text, None, &none).is_some()
            };
            match Defaults::of(&told) {
                Some(defaults) if is_present || latest.is_none() => Self::Defaults(defaults),
                _ if opens_a_hand(&told) && !builtin::is_correction(&text) => Self::Recap,
                _ if latest.as_ref().is_some_and(amends) => Self::FollowUp,
                _ => Self::Recap,
            }
        })
        .await
    }
}

/// A follow-up tells cards or action, or a later street; a recap starts with more.
fn opens_a_hand(told: &Draft) -> bool {
    let has_cards = told.hero().is_some_and(|hero| !told.people[hero].cards.cards.is_empty());
    let (before_flop, in_all) = (told.street(Round::Preflop).told_actions.len(), told.told_actions().count());
    ((has_cards || told.big_blind.is_some()) && in_all > 0) || (before_flop > 0 && told.street(Round::Flop).is_told())
}

impl Defaults {
    /// Those that some words tell, if they tell nothing else.
    pub(crate) async fn told(text: &str) -> Result<Option<Self>, Problem> {
        let text = text.to_owned();
        in_pool(move || Self::of(&builtin::read(&text, &draft::Defaults::default()).draft)).await
    }

    fn of(told: &Draft) -> Option<Self> {
        let straddle =
            told.extras.iter().find_map(|extra| if let Extra::Straddle(_, amount) = extra { *amount } else { None });
        let third = straddle.map(|amount| format!("/{}", amount.write())).unwrap_or_default();
        let defaults = Self {
            game: told.game.map(|game| game.write()),
            stakes: told.small_blind.zip(told.big_blind).map(|(small, big)| format!("{small}/{big}{third}")),
            table_size: told.table_size,
            stack: told.effective.map(|stack| stack.write()),
            ..Self::default()
        };
        (told.subject == Subject::NotAHand && defaults != Self::default() && defaults.validate().is_ok())
            .then_some(defaults)
    }

    /// Each that this lacks is taken from the others. A stack does not carry over to other stakes.
    pub(crate) fn or(self, others: Self) -> Self {
        let is_same_game = self.stakes.is_none() || others.stakes.is_none() || self.stakes == others.stakes;
        Self {
            game: self.game.or(others.game),
            stakes: self.stakes.or(others.stakes),
            table_size: self.table_size.or(others.table_size),
            stack: self.stack.or(others.stack.filter(|_| is_same_game)),
            glossary: others.glossary.into_iter().chain(self.glossary).collect(),
        }
    }
}
