//! What a caller usually plays, for where the recap is silent.

use super::notation::{Blinds, Notation};
use super::{Draft, Extra, Glossary, Money};
use crate::poker::{Chips, Game, MAX_PLAYERS};

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Defaults {
    game: Option<Game>,
    blinds: Option<Blinds>,
    /// The 10 of "2/5/10".
    third: Option<Chips>,
    table_size: Option<usize>,
    stack: Option<Money>,
    pub glossary: Glossary,
}

fn read<T: Notation>(field: &str, text: &str) -> Result<T, String> {
    T::read(text).ok_or_else(|| format!("The default {field} must be {}.", T::EXPECTED))
}

impl Defaults {
    /// The error names the field at fault and what it takes.
    pub fn new(
        game: Option<&str>,
        stakes: Option<&str>,
        table_size: Option<usize>,
        stack: Option<&str>,
        glossary: Glossary,
    ) -> Result<Self, String> {
        let plain = |text: &str| text.to_ascii_lowercase().replace(['$', '€', '£', ' '], "");
        if table_size.is_some_and(|size| !(2..=MAX_PLAYERS).contains(&size)) {
            return Err(format!("The default table size must be from 2 to {MAX_PLAYERS}."));
        }
        let stakes = stakes.map(plain);
        let third =
            stakes.as_deref().and_then(|stakes| stakes.rsplit_once('/')).filter(|(blinds, _)| blinds.contains('/'));
        let blinds = third.map(|(blinds, _)| blinds).or(stakes.as_deref());
        let stack: Option<Money> = stack.map(|text| read("stack", &plain(text))).transpose()?;
        if stack.is_some_and(|stack| stack.value <= Chips::ZERO) {
            return Err("The default stack must be above zero.".to_owned());
        }
        Ok(Self {
            game: game.map(|text| read("game", text.trim())).transpose()?,
            blinds: blinds.map(|text| read("stakes", text)).transpose()?,
            third: third.map(|(_, text)| read::<Money>("straddle or ante", text)).transpose()?.map(|money| money.value),
            table_size,
            stack,
            glossary,
        })
    }

    /// The game and blinds of one hand, for the next hand of the same evening.
    pub fn carried_from(&self, draft: &Draft) -> Self {
        let mut next = self.clone();
        next.game = draft.game.or(self.game);
        if draft.big_blind.is_some() {
            (next.blinds, next.third) = (Some((draft.small_blind, draft.big_blind)), None);
        }
        next
    }

    pub fn big_blind(&self) -> Option<Chips> {
        self.blinds?.1
    }

    /// A copy of `draft` with its gaps filled, and a few words on each value filled in.
    pub fn fill(&self, draft: &Draft) -> (Draft, Vec<String>) {
        let (mut draft, mut filled) = (draft.clone(), Vec::new());
        // A holding of another size says more about the game than a habit does.
        let held = draft.people.iter().map(|person| person.cards.cards.len()).max().filter(|count| *count > 0);
        let fits = |game: &Game| held.is_none_or(|count| count == game.variant().hole_cards);
        if let (None, Some(game)) = (draft.game, self.game.filter(fits)) {
            draft.game = Some(game);
            filled.push(format!("the game is {game}"));
        }
        let has_limits = draft.extras.iter().any(|extra| matches!(extra, Extra::Limits(..)));
        if let (None, None, false, Some(blinds)) = (draft.small_blind, draft.big_blind, has_limits, self.blinds) {
            (draft.small_blind, draft.big_blind) = blinds;
            filled.push(format!("the blinds are {}", blinds.write()));
            if let Some((big, third)) = blinds.1.zip(self.third) {
                let extra = Extra::from_third_number(big, third);
                let is_straddle = |extra: &Extra| matches!(extra, Extra::Straddle(..));
                let is_ante =
                    |extra: &Extra| matches!(extra, Extra::Ante(_) | Extra::BigBlindAnte(_) | Extra::BombPot(_));
                if !draft.extras.iter().any(if is_straddle(&extra) { is_straddle } else { is_ante }) {
                    let what = if is_straddle(&extra) { "a straddle" } else { "an ante" };
                    filled.push(format!("there is {what} of {third}"));
                    draft.extras.push(extra);
                }
            }
        }
        if let (None, Some(size)) = (draft.table_size, self.table_size) {
            draft.table_size = Some(size);
            filled.push(format!("the table has {size} players"));
        }
        let has_stack = draft.effective.is_some() || draft.people.iter().any(|person| person.stack.is_some());
        if let (false, Some(stack)) = (has_stack, self.stack) {
            draft.effective = Some(stack);
            filled.push(format!("the effective stack is {}", stack.write()));
        }
        (draft, filled)
    }
}
