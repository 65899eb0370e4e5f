//! From a hand to Lyra's JSON.

use super::schema::{Completeness, LyraEntry, LyraHand, LyraPayment, LyraPlayer, LyraPot, LyraResult, Verb};
use crate::draft::Notation;
use crate::formats::common::json::amount as number;
use crate::hand::{Award, Ending, Event, Hand, Payment, Player, Running, Source, Street};
use crate::poker::{Amount, Card, Cards, Move, PostKind, Round, Seat};

pub fn write(hand: &Hand) -> LyraHand {
    let (hero, setup) = (hand.hero().map(|hero| &hand.players[hero]), &hand.setup);
    let board = || hand.streets.iter().flat_map(|street| &street.cards.cards);
    let has_known_cards =
        |player: &Player| player.cards.is_known() && !(player.is_hero && player.cards.cards.is_empty());
    let big_blind = setup.post(PostKind::BigBlind);
    let usual_limits = big_blind.map(|post| [post.amount, post.amount + post.amount]);
    LyraHand {
        schema_version: 1,
        game: hand.game.variant().code,
        stakes: hand.stakes.written(),
        hero_pos: hero.map(|hero| hero.seat.code()),
        hero_cards: hero.and_then(|hero| holding(&hero.cards)),
        players: hand.players_from_first_to_act().map(player).collect(),
        actions: entries(hand),
        board: board().map(token).collect(),
        result: result(hand),
        completeness: Completeness {
            cards: hand.players.iter().all(has_known_cards),
            board: board().all(|card| card.is_known()) && !hand.lacks_streets(),
            actions: hand.has_complete_actions(),
            positions: hand.players.iter().any(|player| player.seat_source == Source::Assumed).then_some(false),
        },
        unit: hand.stakes.in_big_blinds.then_some("bb"),
        tournament: hand.details.tournament.is_some(),
        table_size: hand.ring.as_ref().map(Vec::len).filter(|_| setup.post(PostKind::Ante).is_some()),
        no_small_blind: setup.post(PostKind::SmallBlind).is_none()
            && big_blind.is_some_and(|post| hand.players[post.player].seat == Seat::BigBlind),
        bring_in: number(setup.bring_in),
        limits: (hand.game.is_fixed_limit() && Some(setup.limits) != usual_limits).then(|| setup.limits.map(number)),
        double_board: setup.rules.has_two_boards,
    }
}

fn result(hand: &Hand) -> LyraResult {
    let net = hand.hero_result().map_or(Amount::Unknown, |result| result.net);
    let is_plain = match hand.awards.as_slice() {
        [award] => {
            award.pot.eligible.len() == 1
                || (award.shares.len() == 1
                    && award.pot.eligible.len() == 2
                    && net.exact().is_some()
                    && hand.payments.is_empty()
                    && hand.hero().is_some_and(|hero| award.pot.eligible.contains(&hero)))
        }
        _ => false,
    };
    let pot = |award: &Award| {
        let parts = award
            .named_parts()
            .into_iter()
            .flat_map(|(part, takers)| takers.into_iter().map(move |taker| (taker, part)));
        let winners =
            parts.map(|(taker, part)| format!("{} {}", hand.players[taker].seat, part.write()).trim_end().to_owned());
        LyraPot { amount: number(award.pot.amount), winners: winners.collect() }
    };
    let payment = |paid: &Payment| LyraPayment {
        kind: paid.kind.name(),
        pos: paid.seat.code(),
        amount: number(paid.amount),
        estimated: paid.amount.is_estimate(),
    };
    LyraResult {
        pot: number(hand.pot),
        hero_net: number(net),
        summary: hand.summary(),
        pot_estimated: hand.pot.is_estimate(),
        hero_net_estimated: net.is_estimate(),
        rake: number(hand.rake).filter(|_| hand.rake != Amount::ZERO),
        pots: hand.awards.iter().filter(|_| !is_plain && !hand.winners().is_empty()).map(pot).collect(),
        winner_assumed: !hand.assumed_winners.is_empty(),
        chopped: hand.ending == Ending::Chopped,
        payments: hand.payments.iter().map(payment).collect(),
    }
}

/// The contract has no token for a suit with no rank.
fn token(card: &Card) -> String {
    if card.rank.is_some() { *card } else { Card::UNKNOWN }.to_string()
}

fn tokens(cards: &Cards) -> Vec<String> {
    cards.cards.iter().map(token).collect()
}

fn holding(cards: &Cards) -> Option<Vec<String>> {
    (!cards.cards.is_empty()).then(|| tokens(cards))
}

fn suits(cards: &Cards) -> Option<String> {
    cards.suits.filter(|_| !cards.is_known()).map(|fact| fact.write())
}

fn player(player: &Player) -> LyraPlayer {
    LyraPlayer {
        pos: player.seat.code(),
        stack: number(player.stack),
        name: player.name.clone().or_else(|| player.is_hero.then(|| "Hero".to_owned())),
        cards: holding(&player.cards),
        hero: player.is_hero,
        pos_assumed: player.seat_source == Source::Assumed,
        stack_estimated: player.stack.is_estimate(),
        covers: player.covers,
        suits: suits(&player.cards),
    }
}

fn entries(hand: &Hand) -> Vec<LyraEntry> {
    let (mut entries, mut running) = (Vec::new(), Running::new(hand));
    for street in &hand.streets {
        let stated = Some(street.pot).filter(|pot| *pot != running.pot).unwrap_or_default();
        entries.extend((street.round != Round::Preflop).then(|| LyraEntry::Board {
            street: street.round.name(),
            board: tokens(&street.cards),
            suits: suits(&street.cards),
            second_board: hand.second_cards(street).filter(|_| !hand.shares(street)).map(tokens),
            pot: number(stated),
            pot_estimated: stated.is_estimate(),
            untold: street.is_gap(),
        }));
        running.open(street);
        street.events.iter().for_each(|event| running.enter(event));
        running.close(street);
        entries.extend(street.events.iter().filter_map(|event| action(hand, street, event)));
    }
    entries
}

fn action(hand: &Hand, street: &Street, event: &Event) -> Option<LyraEntry> {
    let (action, amount) = match *event {
        Event::Post(post) => (Verb::Post, post.amount),
        Event::Act(played, _) => match played.kind {
            Move::Fold => (Verb::Fold, Amount::Unknown),
            Move::Check => (Verb::Check, Amount::Unknown),
            Move::Call => (Verb::Call, played.added),
            Move::Bet | Move::Raise if played.all_in => (Verb::AllIn, played.total),
            Move::Bet | Move::BringIn => (Verb::Bet, played.total),
            Move::Raise => (Verb::Raise, played.total),
        },
        _ => return None,
    };
    Some(LyraEntry::Action {
        street: street.round.name(),
        pos: hand.players[event.player()?].seat.code(),
        action,
        amount: number(amount),
        post: match event {
            Event::Post(post) if !matches!(post.kind, PostKind::SmallBlind | PostKind::BigBlind) => {
                Some(post.kind.name())
            }
            _ => None,
        },
        all_in: matches!(event, Event::Act(played, _) if played.kind == Move::Call && played.all_in),
        assumed: matches!(event, Event::Act(_, origin) if origin.action == Source::Assumed),
        estimated: amount.is_estimate(),
    })
}
