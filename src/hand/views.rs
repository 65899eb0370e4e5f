//! Questions that readers and writers ask of a hand.

use std::borrow::Cow;

use super::dealer::{Slots, cards_in};
use super::{CardMove, Ending, Event, Hand, Handling, NoteKind, Player, PlayerResult, Replay, Step, Street};
use crate::poker::{
    Amount, Betting, Card, Cards, Chips, Family, Legal, MadeHand, Move, Played, Post, PostKind, Ranking, Refund, Seat,
    rounded_pot_limit,
};

/// What a player does at the showdown, in a record from which the result must follow.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Reveal {
    Shows,
    Mucks,
    /// The cards are unknown, and not known to lose.
    Neither,
}

impl Hand {
    pub fn hero(&self) -> Option<usize> {
        self.players.iter().position(|player| player.is_hero)
    }

    pub fn hero_result(&self) -> Option<PlayerResult> {
        self.results.get(self.hero()?).copied()
    }

    pub fn events(&self) -> impl Iterator<Item = &Event> {
        self.streets.iter().flat_map(|street| &street.events)
    }

    pub fn actions(&self) -> impl Iterator<Item = &Played> {
        self.streets.iter().flat_map(Street::actions)
    }

    /// As paid, which a short stack makes less than they are.
    pub fn posts(&self) -> impl Iterator<Item = &Post> {
        self.events().filter_map(|event| if let Event::Post(post) = event { Some(post) } else { None })
    }

    pub fn refunds(&self) -> impl Iterator<Item = &Refund> {
        self.events().filter_map(|event| if let Event::Refund(refund) = event { Some(refund) } else { None })
    }

    /// Of a board run twice, the first run.
    pub fn board(&self) -> Vec<Card> {
        self.streets.iter().flat_map(|street| &street.cards.cards).copied().collect()
    }

    /// What the second board or run has on that street.
    pub fn second_cards(&self, street: &Street) -> Option<&Cards> {
        self.second_board.get(street.round.index().checked_sub(1)?)
    }

    /// Whether both runs of the board have this street in common.
    pub fn shares(&self, street: &Street) -> bool {
        let is_bet_on = self.streets.iter().skip(street.round.index()).any(Street::has_betting);
        let second = self.second_cards(street);
        let is_apart = self.setup.rules.has_two_boards && second.is_some();
        !is_apart && (is_bet_on || second.is_none_or(|second| *second == street.cards && !second.says_nothing()))
    }

    /// The cards, with all that the rest of the hand has shown of them.
    pub fn as_known(&self, moved: &CardMove) -> Vec<Card> {
        cards_in(&self.players[moved.player].dealt, moved.slots)
    }

    /// What replaced the player's discards on that street.
    pub fn drawn_by(&self, player: usize, street: &Street) -> Vec<Card> {
        street.deals_to(player).flat_map(|deal| self.as_known(deal)).collect()
    }

    /// As [`Self::as_known`], but a card that may have come on another street is unknown.
    pub fn as_dealt(&self, deal: &CardMove) -> Vec<Card> {
        let unplaced = self.unplaced_slots(deal.player);
        let dealt = self.players[deal.player].dealt.iter().enumerate();
        let placed = dealt.map(|(slot, card)| if unplaced >> slot & 1 == 1 { Card::UNKNOWN } else { *card });
        cards_in(&placed.collect::<Vec<_>>(), deal.slots)
    }

    /// Cards of a draw game that came to light later, with nothing to say on which street they came.
    pub fn unplaced_cards(&self, player: usize) -> Vec<Card> {
        let mut cards = cards_in(&self.players[player].dealt, self.unplaced_slots(player));
        cards.retain(|card| card.rank.is_some());
        cards
    }

    /// Unseen cards of two streets cannot be told apart once they are held together.
    fn unplaced_slots(&self, player: usize) -> Slots {
        let (mut unseen, mut unplaced): (Slots, Slots) = (0, 0);
        for street in self.streets.iter().filter(|_| self.game.family() == Family::Draw) {
            let is_discard =
                |moved: &&CardMove| moved.player == player && matches!(moved.handling, Handling::Discard(_));
            street.events.iter().filter_map(Event::cards).filter(is_discard).for_each(|moved| unseen &= !moved.slots);
            let new = street.deals_to(player).flat_map(|deal| {
                (0..Slots::BITS).map(|slot| 1 << slot).filter(|slot| deal.slots & slot != 0).zip(&deal.cards)
            });
            let new = new.filter(|(_, card)| card.rank.is_none()).fold(0, |all: Slots, (slot, _)| all | slot);
            if unseen != 0 && new != 0 {
                unplaced |= unseen | new;
            }
            unseen |= new;
        }
        unplaced
    }

    /// The small and big blinds, for a format that must name two. Where there is no small one, it is half the big.
    pub fn blinds(&self) -> (Chips, Chips) {
        let posted = self.setup.post(PostKind::BigBlind).map_or(self.setup.least_bet(), |post| post.amount);
        let big = posted.or(self.setup.limits[0]).value().unwrap_or_default();
        self.stakes.blinds.unwrap_or((big.percent(50), big))
    }

    /// What was legal at each of [`Self::actions`].
    pub fn choices(&self) -> Vec<Legal> {
        let script = self.script();
        let Ok(mut replay) = Replay::new(script.opening) else { return Vec::new() };
        let (mut choices, mut is_gap) = (Vec::new(), false);
        for step in &script.steps {
            match step {
                Step::Act { player, .. } if !is_gap => choices.push(replay.choices(*player)),
                Step::Gap | Step::Deal { .. } => is_gap = *step == Step::Gap,
                _ => {}
            }
            if replay.step(step).is_err() {
                break;
            }
        }
        choices
    }

    /// The first bet that is further above the pot limit than a card room's rounding goes. An estimate must be half as much again.
    pub fn illegal_wager(&self) -> Option<&Played> {
        let is_pot_limit = self.game.variant().betting == Betting::PotLimit;
        let is_suspect = |played: &Played| {
            played.is_above_limit
                || (is_pot_limit && played.total.is_estimate() && matches!(played.kind, Move::Bet | Move::Raise))
        };
        self.actions().find(|played| is_suspect(played))?;
        let (small, big) = self.blinds();
        let is_illegal = |(played, legal): &(&Played, Legal)| {
            let limit = legal.wager.and_then(|(_, most)| most.value()).filter(|_| is_suspect(played));
            let rounded = limit.map(|limit| rounded_pot_limit(limit, Amount::Exact(small), Amount::Exact(big)));
            rounded.is_some_and(|most| {
                played.total.value() > Some(if played.is_above_limit { most } else { most.percent(150) })
            })
        };
        self.actions().zip(self.choices()).find(is_illegal).map(|(played, _)| played)
    }

    /// Everybody who takes a part of a pot.
    pub fn winners(&self) -> Vec<usize> {
        (0..self.players.len()).filter(|&player| self.shares_of(player).next().is_some()).collect()
    }

    fn shares_of(&self, player: usize) -> impl Iterator<Item = Amount> {
        self.awards.iter().flat_map(|award| &award.shares).filter(move |share| share.0 == player).map(|share| share.1)
    }

    /// After rake, and without an uncalled bet.
    pub fn winnings(&self, player: usize) -> Amount {
        self.shares_of(player).sum()
    }

    pub fn is_decided(&self) -> bool {
        self.awards.iter().all(|award| !award.shares.is_empty())
    }

    /// `None` while the hand has no result.
    pub fn finishing_stacks(&self) -> Option<Vec<Amount>> {
        let stacks = self.players.iter().zip(&self.results).map(|(player, result)| player.stack + result.net);
        (self.is_decided() && !matches!(self.ending, Ending::Stopped(_))).then(|| stacks.collect())
    }

    /// The street on which the player folded.
    pub fn fold_of(&self, player: usize) -> Option<&Street> {
        let is_fold = |played: &Played| played.player == player && played.kind == Move::Fold;
        self.streets.iter().find(|street| street.actions().chain(street.unseen.iter().flatten()).any(is_fold))
    }

    pub fn knows_cards_of(&self, player: usize) -> bool {
        let cards = &self.players[player].cards;
        !cards.cards.is_empty() && cards.is_known()
    }

    /// For each player at the showdown, the last to bet first. Where a winner's cards are unknown, the losers muck.
    pub fn reveals(&self) -> Vec<(usize, Reveal)> {
        let count = if self.ending == Ending::Showdown { self.players.len() } else { 0 };
        let wagers = self.streets.iter().rfind(|street| street.has_betting()).into_iter().flat_map(Street::actions);
        let first = wagers
            .filter(|played| matches!(played.kind, Move::Bet | Move::Raise))
            .last()
            .map_or(0, |played| played.player);
        let winners = self.winners();
        let is_proven = winners.iter().all(|&winner| self.knows_cards_of(winner))
            && self.board().iter().all(|card| card.is_known());
        let reveal = |player: usize| {
            let has_lost = self.is_decided() && !winners.contains(&player);
            let has_mucked = self.events().any(|event| *event == Event::Muck(player));
            match self.knows_cards_of(player) {
                true if has_lost && (has_mucked || !is_proven) => Reveal::Mucks,
                true => Reveal::Shows,
                false if has_lost => Reveal::Mucks,
                false => Reveal::Neither,
            }
        };
        let order = (0..count).map(|offset| (first + offset) % count);
        order.filter(|&player| self.fold_of(player).is_none()).map(|player| (player, reveal(player))).collect()
    }

    pub fn made_hand(&self, player: usize, ranking: Ranking, board: &[Card]) -> Option<MadeHand> {
        ranking.made_hand(&self.players[player].cards.cards, board)
    }

    /// Whether the hand replays to its end with every size known exactly.
    pub fn has_complete_actions(&self) -> bool {
        let mut amounts = self.posts().map(|post| post.amount).chain(self.actions().map(|played| played.added));
        let is_exact = amounts.all(|amount| amount.exact().is_some());
        !matches!(self.ending, Ending::Stopped(_)) && is_exact && !self.streets.iter().any(Street::is_gap)
    }

    /// From under the gun round to the big blind, as hands are usually listed.
    pub fn players_from_first_to_act(&self) -> impl Iterator<Item = &Player> {
        let seated = |blinds: bool| self.players.iter().filter(move |player| player.seat.is_blind() == blinds);
        seated(false).chain(seated(true))
    }

    /// "Hero", a name, or a seat.
    pub fn label(&self, player: usize) -> Cow<'_, str> {
        self.players.get(player).map_or("?".into(), Player::label)
    }

    /// The streets up to the hero's last action, or with no hero up to anybody's. What comes after gives the result away.
    pub fn unspoilt(&self) -> Vec<Street> {
        let has_decision = |player: usize| self.ending == Ending::Stopped(Some(player));
        if self.hero().is_some_and(has_decision) {
            return self.streets.clone();
        }
        let hero = self.hero().filter(|&hero| self.actions().any(|played| played.player == hero));
        let is_choice =
            |event: &Event| matches!(event, Event::Act(played, _) if hero.is_none_or(|hero| hero == played.player));
        let count =
            self.streets.iter().rposition(|street| street.events.iter().any(is_choice)).map_or(1, |last| last + 1);
        let mut streets: Vec<Street> = self.streets.iter().take(count).cloned().collect();
        if let Some(last) = streets.last_mut() {
            last.events.truncate(last.events.iter().rposition(is_choice).map_or(0, |index| index + 1));
        }
        streets
    }

    /// The board has cards to come, of which nothing was told.
    pub fn lacks_streets(&self) -> bool {
        self.ending == Ending::Showdown && !self.is_dealt_out
    }

    pub fn player_in(&self, seat: Seat) -> Option<usize> {
        self.players.iter().position(|player| player.seat == seat)
    }

    /// The notes for which `check` calls a file's hand invalid.
    pub fn faults(&self) -> impl Iterator<Item = &str> {
        self.notes.iter().filter(|note| note.kind <= NoteKind::Mismatch).map(|note| note.message.as_str())
    }

    pub fn has_doubt(&self) -> bool {
        self.notes.iter().any(|note| note.kind == NoteKind::Doubt)
    }
}
