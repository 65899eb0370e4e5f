//! A record's streets and events. Each pot follows from the chips put in so far.

use super::write::{seat, tokens};
use super::{Action, Amount, Event, Street};
use crate::hand::{self, CardMove, Hand, Handling, Running, Source};
use crate::poker::{self, Family, Move, Post, PostKind, Round};

pub fn of(hand: &Hand) -> (Vec<Street>, Vec<Event>) {
    let (mut streets, mut events, mut running) = (Vec::new(), Vec::new(), Running::new(hand));
    for street in &hand.streets {
        let is_counted = street.round.is_first() || street.pot == running.pot;
        streets.push(Street::new(
            street,
            Amount::new(street.pot, if is_counted { Source::Derived } else { Source::Told }),
        ));
        running.open(street);
        for event in &street.events {
            running.enter(event);
            events.extend(describe(hand, street, event, &running));
        }
        running.close(street);
    }
    (streets, events)
}

/// In a hand that is counted in big blinds, nobody said "one".
pub fn source_of_blinds(hand: &Hand) -> Source {
    if hand.stakes.in_big_blinds { Source::Derived } else { Source::Told }
}

/// `after` has the event in it.
fn describe(hand: &Hand, street: &hand::Street, event: &hand::Event, after: &Running) -> Option<Event> {
    let player = event.player()?;
    let plain = |action: Action| Event {
        street: street.round.name().to_owned(),
        seat: seat(hand, player),
        action,
        amount: Amount::derived(poker::Amount::ZERO),
        pot: Amount::derived(after.pot),
        pots: Some(after.pots()).filter(|pots| pots.len() > 1).into_iter().flatten().map(Amount::derived).collect(),
        stack: Amount::derived(after.stacks[player]),
        post: None,
        all_in: false,
        assumed: false,
        cards: Vec::new(),
        up_cards: Vec::new(),
        discards: None,
    };
    Some(match event {
        hand::Event::Post(post) => {
            let (amount, all_in) = (Amount::new(post.amount, source_of_post(hand, post)), after.is_all_in[player]);
            Event { amount, all_in, post: Some(post.kind.name().to_owned()), ..plain(Action::Post) }
        }
        hand::Event::Act(played, origin) => {
            let (action, amount) = match played.kind {
                Move::Fold => (Action::Fold, Amount::derived(poker::Amount::ZERO)),
                Move::Check => (Action::Check, Amount::derived(poker::Amount::ZERO)),
                Move::Call => (Action::Call, Amount::derived(played.added)),
                Move::BringIn => (Action::BringIn, Amount::new(played.total, origin.size)),
                Move::Bet => (Action::Bet, Amount::new(played.total, origin.size)),
                Move::Raise => (Action::Raise, Amount::new(played.total, origin.size)),
            };
            Event { amount, all_in: played.all_in, assumed: origin.action == Source::Assumed, ..plain(action) }
        }
        hand::Event::Refund(refund) => Event { amount: Amount::derived(refund.amount), ..plain(Action::Uncalled) },
        hand::Event::Cards(moved) => with_cards(hand, street, moved, plain)?,
        hand::Event::Muck(_) => plain(Action::Muck),
        hand::Event::Remark(_) => return None,
    })
}

/// A short stack pays what it has, and not the figure that was told.
fn source_of_post(hand: &Hand, post: &Post) -> Source {
    match post.kind {
        _ if !hand.setup.posts.contains(post) => Source::Derived,
        PostKind::SmallBlind | PostKind::BigBlind => source_of_blinds(hand),
        _ => Source::Told,
    }
}

fn with_cards(hand: &Hand, street: &hand::Street, moved: &CardMove, plain: impl Fn(Action) -> Event) -> Option<Event> {
    let cards = tokens(&if moved.handling == Handling::Deal { hand.as_dealt(moved) } else { hand.as_known(moved) });
    Some(match moved.handling {
        // A flop game's deal is in `players`, and a draw has its replacements.
        Handling::Deal if hand.game.family() == Family::Flop || street.round.has_draw() => return None,
        Handling::Deal => {
            let is_up = |index: usize| match street.round {
                Round::Third => index == 2,
                round => (Round::Fourth..=Round::Sixth).contains(&round),
            };
            let up_cards =
                cards.iter().enumerate().filter(|(index, _)| is_up(*index)).map(|(_, card)| card.clone()).collect();
            Event { cards, up_cards, ..plain(Action::Deal) }
        }
        Handling::Discard(source) => {
            let drawn = street.deals_to(moved.player).flat_map(|deal| tokens(&hand.as_dealt(deal))).collect();
            Event { cards: drawn, discards: Some(cards), assumed: source == Source::Assumed, ..plain(Action::Draw) }
        }
        Handling::Show => Event { cards, ..plain(Action::Show) },
    })
}
