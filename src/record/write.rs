//! From a hand to its record.

use super::{
    Amount, Certainty, Ending, GameFormat, Half, Outcome, Payment, Player, Pot, Quote, Record, Share, Street, Unit,
    events,
};
use crate::draft::Notation;
use crate::hand::{self, Award, Comment, Hand, NO_CURRENCY, Source};
use crate::poker::{self, Card, Family, PostKind};

impl Amount {
    pub(super) fn new(amount: poker::Amount, source: Source) -> Self {
        let certainty = match (amount, source) {
            (poker::Amount::Unknown, _) => Certainty::Unknown,
            (poker::Amount::About(_), _) | (_, Source::Assumed) => Certainty::Estimated,
            (_, Source::Told) => Certainty::Told,
            (_, Source::Derived) => Certainty::Derived,
        };
        Self { value: amount.value().and_then(|chips| chips.to_string().parse().ok()), certainty }
    }

    pub(super) fn derived(amount: poker::Amount) -> Self {
        Self::new(amount, Source::Derived)
    }

    fn told(amount: poker::Amount) -> Self {
        Self::new(amount, Source::Told)
    }

    /// The value, for arithmetic that need not be exact.
    pub fn as_f64(&self) -> Option<f64> {
        self.value.as_ref()?.as_f64()
    }
}

pub(super) fn tokens(cards: &[Card]) -> Vec<String> {
    cards.iter().map(Card::to_string).collect()
}

pub(super) fn seat(hand: &Hand, player: usize) -> String {
    hand.players[player].seat.code().to_owned()
}

impl Record {
    pub(crate) fn of(hand: &Hand) -> Self {
        let (details, setup) = (&hand.details, &hand.setup);
        let currency = details.currency.clone().filter(|code| code != NO_CURRENCY);
        let second: Vec<Card> = hand.second_board.iter().flat_map(|street| street.cards.clone()).collect();
        let (ending, to_act) = match hand.ending {
            hand::Ending::Uncontested => (Ending::Uncontested, None),
            hand::Ending::Showdown => (Ending::Showdown, None),
            hand::Ending::Chopped => (Ending::Chopped, None),
            hand::Ending::Stopped(player) => (Ending::Unfinished, player.map(|player| seat(hand, player))),
        };
        let (streets, events) = events::of(hand);
        let payment = |paid: &hand::Payment| Payment {
            kind: paid.kind.name().to_owned(),
            seat: paid.seat.to_string(),
            amount: Amount::told(paid.amount),
        };
        Self {
            game: hand.game.to_string(),
            format: if details.tournament.is_some() {
                Some(GameFormat::Tournament)
            } else {
                details.is_cash_game.then_some(GameFormat::Cash)
            },
            unit: match currency {
                _ if hand.stakes.in_big_blinds => Unit::BigBlinds,
                Some(_) if details.tournament.is_none() => Unit::Money,
                _ => Unit::Chips,
            },
            currency,
            blinds: blinds(hand),
            limits: setup.limits.into_iter().filter(|_| hand.game.is_fixed_limit()).map(Amount::told).collect(),
            bring_in: (hand.game.family() == Family::Stud || setup.bring_in.is_known())
                .then(|| Amount::told(setup.bring_in)),
            effective_stack: Amount::told(
                hand.stakes.effective.value().map_or(poker::Amount::Unknown, poker::Amount::Exact),
            ),
            table_size: hand.ring.as_ref().map(Vec::len),
            players: hand.players.iter().zip(&hand.results).map(player).collect(),
            streets,
            events,
            boards: [hand.board(), second]
                .iter()
                .filter(|board| !board.is_empty())
                .map(|board| tokens(board))
                .collect(),
            double_board: setup.rules.has_two_boards,
            ending,
            to_act,
            pot: Amount::new(hand.pot, if is_stated(hand) { Source::Told } else { Source::Derived }),
            rake: Amount::new(hand.rake, if hand.rake == poker::Amount::ZERO { Source::Derived } else { Source::Told }),
            pots: hand.awards.iter().map(|award| pot(hand, award)).collect(),
            payments: hand.payments.iter().map(payment).collect(),
            reads: hand.reads.iter().map(quote).collect(),
            question: hand.question.as_ref().map(quote),
        }
    }

    /// The teller, if he played.
    pub fn hero(&self) -> Option<&Player> {
        self.players.iter().find(|player| player.hero)
    }
}

/// Whether only the teller's figure gives the final pot.
fn is_stated(hand: &Hand) -> bool {
    hand.stated.pot == hand.pot && !hand.has_complete_actions()
}

fn blinds(hand: &Hand) -> Vec<Amount> {
    let posted = |kind: PostKind| hand.setup.post(kind).map_or(poker::Amount::Unknown, |post| post.amount);
    match hand.stakes.blinds {
        _ if hand.game.family() == Family::Stud => Vec::new(),
        Some((small, big)) => [small, big].map(|blind| Amount::told(poker::Amount::Exact(blind))).into(),
        None => vec![
            Amount::derived(posted(PostKind::SmallBlind)),
            Amount::new(posted(PostKind::BigBlind), events::source_of_blinds(hand)),
        ],
    }
}

fn player((player, result): (&hand::Player, &hand::PlayerResult)) -> Player {
    Player {
        seat: player.seat.to_string(),
        seat_assumed: player.seat_source == Source::Assumed,
        name: player.name.clone(),
        hero: player.is_hero,
        stack: Amount::new(player.stack, player.stack_source),
        covers: player.covers,
        cards: tokens(&player.cards.cards),
        suits: player.cards.suits.map(|fact| fact.write()),
        outcome: match result.outcome {
            hand::Outcome::Won => Outcome::Won,
            hand::Outcome::Lost => Outcome::Lost,
            hand::Outcome::Split => Outcome::Split,
            hand::Outcome::Open => Outcome::Open,
        },
        net: Amount::derived(result.net),
    }
}

fn pot(hand: &Hand, award: &Award) -> Pot {
    let parts: Vec<_> = award
        .named_parts()
        .into_iter()
        .flat_map(|(part, takers)| takers.into_iter().map(move |taker| (taker, part)))
        .collect();
    // A file's own payouts need not come one to a board and half.
    let is_by_part = parts.iter().map(|(taker, _)| taker).eq(award.shares.iter().map(|(taker, _)| taker));
    let share = |(index, &(taker, amount)): (usize, &(usize, poker::Amount))| {
        let part = if is_by_part { parts[index].1 } else { poker::Part::default() };
        let half = part.half.map(|half| if half == 0 { Half::High } else { Half::Low });
        Share { seat: seat(hand, taker), amount: Amount::derived(amount), board: part.board, half }
    };
    let winners: Vec<usize> = award.takers().into_iter().map(|(taker, _)| taker).collect();
    Pot {
        amount: Amount::new(
            award.pot.amount,
            if is_stated(hand) && hand.awards.len() == 1 { Source::Told } else { Source::Derived },
        ),
        eligible: award.pot.eligible.iter().map(|&player| seat(hand, player)).collect(),
        assumed: award.pot.eligible.len() > 1 && winners.iter().any(|winner| hand.assumed_winners.contains(winner)),
        winners: winners.into_iter().map(|winner| seat(hand, winner)).collect(),
        shares: award.shares.iter().enumerate().map(share).collect(),
    }
}

fn quote(comment: &Comment) -> Quote {
    Quote { seat: comment.seat.map(|seat| seat.to_string()), quote: comment.quote.clone(), span: comment.span }
}

impl Street {
    pub(super) fn new(street: &hand::Street, pot: Amount) -> Self {
        let (cards, suits) = (tokens(&street.cards.cards), street.cards.suits.map(|fact| fact.write()));
        Self { street: street.round.name().to_owned(), cards, suits, pot, action_told: !street.is_gap() }
    }
}
