//! Where in a record a note points, and the values that would answer it.

use super::{Action, Event, Record};
use crate::hand::Target;
use crate::poker::{Card, Game, MAX_PLAYERS, Round, Seat, Suit};

impl Event {
    pub(crate) fn is_betting(&self) -> bool {
        use Action::{Bet, BringIn, Call, Check, Fold, Raise};
        matches!(self.action, BringIn | Fold | Check | Call | Bet | Raise)
    }
}

impl Record {
    /// A JSON Pointer.
    pub(crate) fn pointer(&self, target: Target) -> Option<String> {
        let of_player = |seat: Seat, field: &str| Some(format!("/players/{}/{field}", self.player_in(seat)?));
        let of_action =
            |round: Round, number: usize, field: &str| Some(format!("/events/{}{field}", self.action(round, number)?));
        let of_street = |round: Round, field: &str| {
            self.streets.get(round.index()).map(|_| format!("/streets/{}{field}", round.index()))
        };
        let field = match target {
            Target::Game => "/game",
            Target::Tournament => "/format",
            Target::Blinds => "/blinds",
            Target::Limits => "/limits",
            Target::BringIn => "/bring_in",
            Target::TableSize => "/table_size",
            Target::EffectiveStack => "/effective_stack",
            Target::Pot => "/pot",
            Target::Rake => "/rake",
            Target::Ending => "/ending",
            Target::Seat(seat) => return of_player(seat, "seat"),
            Target::Stack(seat) => return of_player(seat, "stack"),
            Target::Cards(seat) => return of_player(seat, "cards"),
            Target::Net(seat) => return of_player(seat, "net"),
            Target::Post(number) => return self.events.get(number).map(|_| format!("/events/{number}/amount")),
            Target::Action(round, number) => return of_action(round, number, ""),
            Target::Actor(round, number) => return of_action(round, number, "/seat"),
            Target::Size(round, number) => return of_action(round, number, "/amount"),
            Target::Street(round) => return of_street(round, ""),
            Target::PotAt(round) => return of_street(round, "/pot"),
            Target::Board(round) => {
                return Some(
                    self.open_card(round).map_or("/boards".to_owned(), |(index, _)| format!("/boards/0/{index}")),
                );
            }
            Target::Winners => return Some(format!("/pots/{}/winners", self.open_pot()?)),
            Target::Payment(index) => return self.payments.get(index).map(|_| format!("/payments/{index}/amount")),
        };
        Some(field.to_owned())
    }

    /// As a draft writes them. Empty where there are too many to list, as for an amount.
    pub(crate) fn choices(&self, target: Target) -> Vec<String> {
        let game = Game::from_code(&self.game).unwrap_or(Game::NoLimitHoldem);
        match target {
            Target::Game => {
                let is_alike = |other: &Game| {
                    (other.family(), other.variant().hole_cards) == (game.family(), game.variant().hole_cards)
                };
                Game::all().filter(is_alike).map(|other| other.to_string()).collect()
            }
            Target::Tournament => vec!["tournament".to_owned(), "cash".to_owned()],
            Target::TableSize => (self.players.len()..=game.max_players()).map(|size| size.to_string()).collect(),
            Target::Seat(own) => {
                let is_taken = |seat: &Seat| {
                    let player = self.player_in(*seat).map(|index| &self.players[index]);
                    *seat != own && player.is_some_and(|player| !player.seat_assumed && !seat.is_blind())
                };
                let ring = Seat::ring(game, self.table_size.unwrap_or(MAX_PLAYERS));
                ring.into_iter().filter(|seat| !is_taken(seat)).map(|seat| seat.to_string()).collect()
            }
            Target::Actor(round, number) => {
                let earlier = &self.events[..self.action(round, number).unwrap_or_default()];
                // A fold on this street may be there only because another was taken to act.
                let folds = earlier.iter().filter(|event| event.action == Action::Fold && event.street != round.name());
                let is_in = |seat: &String| folds.clone().all(|event| event.seat != *seat);
                self.players.iter().map(|player| player.seat.clone()).filter(is_in).collect()
            }
            Target::Winners => self.open_pot().map(|index| self.pots[index].eligible.clone()).unwrap_or_default(),
            Target::Board(round) => {
                let rank = self.open_card(round).and_then(|(_, card)| card.rank);
                let seen: Vec<&String> =
                    self.players.iter().flat_map(|player| &player.cards).chain(self.boards.iter().flatten()).collect();
                let cards = Suit::ALL
                    .into_iter()
                    .filter(|_| rank.is_some())
                    .map(|suit| Card { rank, suit: Some(suit) }.to_string());
                cards.filter(|card| !seen.contains(&card)).collect()
            }
            _ => Vec::new(),
        }
    }

    fn player_in(&self, seat: Seat) -> Option<usize> {
        self.players.iter().position(|player| player.seat == seat.code())
    }

    /// The index of a street's action among all the events.
    fn action(&self, round: Round, number: usize) -> Option<usize> {
        let of_street = self.events.iter().enumerate().filter(|(_, event)| event.street == round.name());
        of_street.filter(|(_, event)| event.is_betting()).nth(number).map(|(index, _)| index)
    }

    /// The street's first card that is not fully known, with its index in the board.
    fn open_card(&self, round: Round) -> Option<(usize, Card)> {
        let earlier: usize = self.streets.iter().take(round.index()).map(|street| street.cards.len()).sum();
        let cards = self.streets.get(round.index())?.cards.iter().filter_map(|card| card.parse::<Card>().ok());
        (earlier..).zip(cards).min_by_key(|(_, card)| (card.rank.is_some(), card.suit.is_some()))
    }

    /// The first pot whose winner is not sure, or else the main pot.
    fn open_pot(&self) -> Option<usize> {
        self.pots.iter().position(|pot| pot.winners.is_empty() || pot.assumed).or((!self.pots.is_empty()).then_some(0))
    }
}
