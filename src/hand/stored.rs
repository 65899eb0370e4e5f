//! A hand as the library stores it, in format version 2. It is the result of a replay, and is not replayed again.
//!
//! Every type that is named here is a part of that format: a field may be added, with a default, but none may change.
//! The events are flat and carry their pots, since the SQL views read them.

use serde::de::Error;
use serde::{Deserialize, Deserializer, Serialize, Serializer};

use super::dealer::Slots;
use super::{
    Award, CardMove, Comment, Details, Ending, Event, Hand, Handling, Note, Origin, Outcome, Payment, Player,
    PlayerResult, Remark, Running, Source, Stakes, Stated, Street,
};
use crate::poker::{Amount, Card, Cards, Move, Played, Post, PostKind, Refund, Round, Seat, Setup, SuitFact};

#[derive(Serialize, Deserialize)]
struct StoredHand {
    setup: Setup,
    stakes: Stakes,
    players: Vec<StoredPlayer>,
    ring: Option<Vec<Seat>>,
    events: Vec<Row>,
    is_dealt_out: bool,
    ending: Ending,
    pot: Amount,
    rake: Amount,
    awards: Vec<Award>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    assumed_winners: Vec<usize>,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    payments: Vec<Payment>,
    #[serde(default, skip_serializing_if = "is_default")]
    stated: Stated,
    #[serde(default, skip_serializing_if = "Vec::is_empty")]
    reads: Vec<Comment>,
    #[serde(default, skip_serializing_if = "Option::is_none")]
    question: Option<Comment>,
    #[serde(default, skip_serializing_if = "is_default")]
    details: Details,
    notes: Vec<Note>,
}

#[derive(Serialize, Deserialize)]
struct StoredPlayer {
    seat: Seat,
    seat_source: Source,
    #[serde(skip_serializing_if = "Option::is_none")]
    number: Option<u8>,
    #[serde(skip_serializing_if = "Option::is_none")]
    name: Option<String>,
    #[serde(skip_serializing_if = "Option::is_none")]
    id: Option<String>,
    #[serde(default, skip_serializing_if = "is_default")]
    is_hero: bool,
    stack: Amount,
    stack_source: Source,
    #[serde(default, skip_serializing_if = "is_default")]
    covers: bool,
    cards: Vec<Card>,
    #[serde(skip_serializing_if = "Option::is_none")]
    suits: Option<SuitFact>,
    dealt: Vec<Card>,
    outcome: Outcome,
    invested: Amount,
    net: Amount,
}

#[derive(Serialize, Deserialize)]
struct Row {
    street: Round,
    #[serde(flatten)]
    what: What,
    /// After it.
    pot: Amount,
    /// What its player has left.
    #[serde(default, skip_serializing_if = "is_default")]
    stack: Amount,
}

#[derive(Serialize, Deserialize)]
#[serde(tag = "type", rename_all = "snake_case")]
enum What {
    /// Opens a street.
    Board {
        cards: Vec<Card>,
        #[serde(skip_serializing_if = "Option::is_none")]
        suits: Option<SuitFact>,
        #[serde(skip_serializing_if = "Option::is_none")]
        second: Option<Vec<Card>>,
    },
    Post {
        player: usize,
        kind: PostKind,
        amount: Amount,
    },
    Act(Act),
    Uncalled {
        player: usize,
        amount: Amount,
    },
    Deal(Moved),
    Discard(Moved),
    Show(Moved),
    Muck {
        player: usize,
    },
    Remark {
        text: Option<String>,
        is_attached: bool,
    },
    /// The street's betting is unknown, and these actions are only fillers.
    Untold {
        actions: Vec<Act>,
    },
}

#[derive(Serialize, Deserialize)]
struct Act {
    player: usize,
    kind: Move,
    amount: Amount,
    total: Amount,
    source: Source,
    size_source: Source,
    #[serde(default, skip_serializing_if = "is_default")]
    all_in: bool,
    #[serde(default, skip_serializing_if = "is_default")]
    is_above_limit: bool,
}

#[derive(Serialize, Deserialize)]
struct Moved {
    player: usize,
    /// With all that the rest of the hand has shown of them.
    cards: Vec<Card>,
    /// As far as they were known at that point, where that is less.
    #[serde(skip_serializing_if = "Option::is_none")]
    seen: Option<Vec<Card>>,
    slots: Slots,
    #[serde(skip_serializing_if = "Option::is_none")]
    source: Option<Source>,
}

fn is_default<T: Default + PartialEq>(value: &T) -> bool {
    *value == T::default()
}

impl Act {
    fn of(&Played { player, kind, added, total, all_in, is_above_limit }: &Played, origin: Origin) -> Self {
        Self {
            player,
            kind,
            amount: added,
            total,
            source: origin.action,
            size_source: origin.size,
            all_in,
            is_above_limit,
        }
    }

    fn played(&self) -> Played {
        let Self { player, kind, amount, total, all_in, is_above_limit, .. } = *self;
        Played { player, kind, added: amount, total, all_in, is_above_limit }
    }
}

impl Moved {
    fn event(self, handling: Handling) -> Event {
        Event::Cards(CardMove {
            player: self.player,
            handling,
            cards: self.seen.unwrap_or(self.cards),
            slots: self.slots,
        })
    }
}

impl What {
    fn of(hand: &Hand, event: &Event) -> Self {
        match event.clone() {
            Event::Post(Post { player, kind, amount }) => Self::Post { player, kind, amount },
            Event::Act(played, origin) => Self::Act(Act::of(&played, origin)),
            Event::Refund(Refund { player, amount }) => Self::Uncalled { player, amount },
            Event::Cards(own) => {
                let cards = hand.as_known(&own);
                let moved = Moved {
                    player: own.player,
                    seen: Some(own.cards).filter(|seen| *seen != cards),
                    cards,
                    slots: own.slots,
                    source: None,
                };
                match own.handling {
                    Handling::Deal => Self::Deal(moved),
                    Handling::Discard(source) => Self::Discard(Moved { source: Some(source), ..moved }),
                    Handling::Show => Self::Show(moved),
                }
            }
            Event::Muck(player) => Self::Muck { player },
            Event::Remark(Remark { text, is_attached }) => Self::Remark { text, is_attached },
        }
    }
}

fn rows(hand: &Hand) -> Vec<Row> {
    let (mut rows, mut running) = (Vec::new(), Running::new(hand));
    for street in &hand.streets {
        let row = |what: What, pot: Amount, stack: Amount| Row { street: street.round, what, pot, stack };
        let second = hand.second_cards(street).map(|second| second.cards.clone());
        running.open(street);
        rows.push(row(
            What::Board { cards: street.cards.cards.clone(), suits: street.cards.suits, second },
            street.pot,
            Amount::Unknown,
        ));
        for event in &street.events {
            running.enter(event);
            rows.push(row(
                What::of(hand, event),
                running.pot,
                event.player().map_or(Amount::Unknown, |player| running.stacks[player]),
            ));
        }
        running.close(street);
        if let Some(unseen) = &street.unseen {
            let actions = unseen.iter().map(|played| Act::of(played, Source::Assumed.into())).collect();
            rows.push(row(What::Untold { actions }, running.pot, Amount::Unknown));
        }
    }
    rows
}

/// With the second board.
fn streets(rows: Vec<Row>) -> Option<(Vec<Street>, Vec<Cards>)> {
    let (mut streets, mut second_board): (Vec<Street>, Vec<Cards>) = Default::default();
    for Row { street, what, pot, .. } in rows {
        let event = match what {
            What::Board { cards, suits, second } => {
                second_board
                    .extend(second.map(|second| Cards { suits: suits.filter(|_| second == cards), cards: second }));
                streets.push(Street { cards: Cards { cards, suits }, ..Street::new(street, pot) });
                continue;
            }
            What::Untold { actions } => {
                streets.last_mut()?.unseen = Some(actions.iter().map(Act::played).collect());
                continue;
            }
            What::Post { player, kind, amount } => Event::Post(Post { player, kind, amount }),
            What::Act(act) => Event::Act(act.played(), Origin { action: act.source, size: act.size_source }),
            What::Uncalled { player, amount } => Event::Refund(Refund { player, amount }),
            What::Deal(moved) => moved.event(Handling::Deal),
            What::Discard(moved @ Moved { source, .. }) => moved.event(Handling::Discard(source?)),
            What::Show(moved) => moved.event(Handling::Show),
            What::Muck { player } => Event::Muck(player),
            What::Remark { text, is_attached } => Event::Remark(Remark { text, is_attached }),
        };
        streets.last_mut()?.events.push(event);
    }
    Some((streets, second_board))
}

impl Serialize for Hand {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let player = |(player, result): (Player, PlayerResult)| {
            let Player {
                seat,
                seat_source,
                number,
                name,
                id,
                is_hero,
                stack,
                stack_source,
                covers,
                cards: Cards { cards, suits },
                dealt,
            } = player;
            let PlayerResult { outcome, invested, net } = result;
            StoredPlayer {
                seat,
                seat_source,
                number,
                name,
                id,
                is_hero,
                stack,
                stack_source,
                covers,
                cards,
                suits,
                dealt,
                outcome,
                invested,
                net,
            }
        };
        let Self {
            setup,
            stakes,
            players,
            ring,
            is_dealt_out,
            ending,
            pot,
            rake,
            awards,
            results,
            assumed_winners,
            payments,
            stated,
            reads,
            question,
            details,
            notes,
            game: _,
            streets: _,
            second_board: _,
        } = self.clone();
        let (players, events) = (players.into_iter().zip(results).map(player).collect(), rows(self));
        StoredHand {
            setup,
            stakes,
            players,
            ring,
            events,
            is_dealt_out,
            ending,
            pot,
            rake,
            awards,
            assumed_winners,
            payments,
            stated,
            reads,
            question,
            details,
            notes,
        }
        .serialize(serializer)
    }
}

impl<'de> Deserialize<'de> for Hand {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        let player = |stored: StoredPlayer| {
            let StoredPlayer {
                seat,
                seat_source,
                number,
                name,
                id,
                is_hero,
                stack,
                stack_source,
                covers,
                cards,
                suits,
                dealt,
                outcome,
                invested,
                net,
            } = stored;
            (
                Player {
                    seat,
                    seat_source,
                    number,
                    name,
                    id,
                    is_hero,
                    stack,
                    stack_source,
                    covers,
                    cards: Cards { cards, suits },
                    dealt,
                },
                PlayerResult { outcome, invested, net },
            )
        };
        let StoredHand {
            setup,
            stakes,
            players,
            ring,
            events,
            is_dealt_out,
            ending,
            pot,
            rake,
            awards,
            assumed_winners,
            payments,
            stated,
            reads,
            question,
            details,
            notes,
        } = StoredHand::deserialize(deserializer)?;
        let (players, results) = players.into_iter().map(player).unzip();
        let hand = streets(events).map(|(streets, second_board)| Self {
            game: setup.game,
            setup,
            stakes,
            players,
            ring,
            streets,
            is_dealt_out,
            second_board,
            ending,
            pot,
            rake,
            awards,
            results,
            assumed_winners,
            payments,
            stated,
            reads,
            question,
            details,
            notes,
        });
        hand.filter(Self::holds_together)
            .ok_or_else(|| D::Error::custom("its players, streets and pots do not fit together"))
    }
}

impl Hand {
    /// A backup is input like any other: all that the views take for granted is checked.
    fn holds_together(&self) -> bool {
        let unseen = self.streets.iter().flat_map(|street| street.unseen.iter().flatten()).map(|played| played.player);
        let winners = self.awards.iter().flat_map(|award| {
            award
                .pot
                .eligible
                .iter()
                .copied()
                .chain(award.shares.iter().map(|share| share.0))
                .chain(award.parts.concat().concat())
        });
        let to_act = if let Ending::Stopped(player) = self.ending { player } else { None };
        let mut players = (self.events().filter_map(Event::player).chain(unseen).chain(winners).chain(to_act))
            .chain(self.setup.posts.iter().map(|post| post.player))
            .chain(self.assumed_winners.iter().copied());
        let rounds: Vec<Round> = self.streets.iter().map(|street| street.round).collect();
        let fits = |player: &Player| {
            player.dealt.len() < Slots::BITS as usize && player.cards.cards.len() <= self.game.variant().hole_cards
        };
        (2..=self.game.max_players()).contains(&self.players.len())
            && self.setup.stacks.len() == self.players.len()
            && players.all(|player| player < self.players.len())
            && self.players.iter().all(fits)
            && !rounds.is_empty()
            && self.game.rounds().starts_with(&rounds)
            && self.streets.iter().all(|street| street.cards.cards.len() <= street.round.board_cards().max(1))
            && self.second_board.iter().all(|street| street.cards.len() <= 3)
            && [0, rounds.len() - 1].contains(&self.second_board.len())
    }
}
