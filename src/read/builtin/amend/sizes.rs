//! A size for a wager that was told before: "my flop bet was 30", "meant 75 for the 3-bet", "32 on the turn".

use super::Amender;
use super::actions::Wanted;
use super::phrases::named_street;
use crate::draft::{Actor, ToldAction, Verb};
use crate::read::builtin::rules::mention_at;
use crate::read::lex::Tokens;
use crate::read::lexicon::{Act, Glue, MoneyWord, Term};
use crate::read::phrase::{amount_at, cards_at};

impl Amender<'_> {
    pub(super) fn size(&mut self, tokens: &Tokens) -> Option<()> {
        let (start, amount) = (0..tokens.len()).find_map(|at| Some((at, amount_at(tokens, at)?)))?;
        let owner = mention_at(tokens, 0);
        let others: Vec<(usize, Term)> = (owner.as_ref().map_or(0, |owner| owner.end)..tokens.len())
            .filter(|at| !(start..amount.end).contains(at))
            .map(|at| (at, tokens.term(at)))
            .collect();
        let acts: Vec<(usize, Act)> = others
            .iter()
            .filter_map(|&(at, term)| if let Term::Act(act) = term { Some((at, act)) } else { None })
            .collect();
        let is_plain = |&(_, term): &(usize, Term)| {
            matches!(term, Term::Act(_) | Term::Street(_) | Term::OnStreet(_) | Term::Glue(_) | Term::Mood(_))
                || matches!(term, Term::Other | Term::Filler | Term::Money(MoneyWord::Total))
        };
        let street = named_street(tokens);
        let act = match acts[..] {
            _ if !others.iter().all(is_plain) => return None,
            [(at, act)] if act.is_wager() && is_noun(tokens, at) => act,
            // "The turn was 9" is a card.
            [] if street.is_some()
                && (tokens.term(amount.end) == Term::Glue(Glue::On)
                    || !could_be_cards(tokens, start)
                    || others.iter().any(|&(at, _)| tokens.text(at).starts_with("siz"))) =>
            {
                Act::Bet
            }
            _ => return None,
        };
        let actor = match owner {
            Some(owner) => self.actor_of(&owner),
            None => self.named(tokens.text(0)).map_or(Actor::Next, Actor::Person),
        };
        let verb = match act {
            Act::AllIn | Act::Cover => Verb::AllIn,
            Act::Bet | Act::ContinuationBet => Verb::Bet,
            _ => Verb::Raise,
        };
        let line = ToldAction { actor, verb, size: Some(amount.size), span: None };
        self.draft = self.with_revised(street, &[Wanted { line, act, is_implied: false }])?;
        Some(())
    }
}

fn is_noun(tokens: &Tokens, at: usize) -> bool {
    let is_where = |term: Term| {
        matches!(term, Term::Glue(Glue::On | Glue::The) | Term::Street(_) | Term::OnStreet(_) | Term::Other)
    };
    let next = tokens.skip(at + 1, 3, is_where);
    tokens.term(next) == Term::Glue(Glue::Is)
        || tokens.text(next).starts_with("should")
        || tokens.before(at) == Term::Glue(Glue::The)
}

fn could_be_cards(tokens: &Tokens, at: usize) -> bool {
    (1..=3).any(|count| cards_at(tokens, at, count).is_some())
}
