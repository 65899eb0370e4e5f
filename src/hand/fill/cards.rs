//! Stand-in cards: seeded random deals, until one agrees with every told suit fact, the order of play and the result.

use fastrand::Rng;

use super::{Needs, stand_in, suits};
use crate::hand::{Award, Ending, Hand, Outcome};
use crate::poker::{Amount, Card, Cards, Chips, Family, Rank, Suit, SuitFact};
use crate::work;

const DEALS: usize = 6_000;
/// How many of the deals must also keep to what the telling only suggests: that no flush came into it.
const PLAIN_DEALS: usize = 400;
/// How often one group's cards are drawn again to fit what was told of their suits.
const REDRAWS: usize = 300;
const STEPS_OF_A_DEAL: u64 = 100;

/// Cards that were told together.
#[derive(Clone, Copy, PartialEq)]
enum Group {
    Player(usize),
    Street(usize),
    SecondRun(usize),
}

/// A group, and which of its cards must be known.
struct Wanted {
    group: Group,
    slots: Vec<usize>,
}

pub fn gaps(hand: &Hand, needs: Needs) -> Vec<String> {
    let is_owed = hand.ending == Ending::Showdown && !hand.is_dealt_out && hand.game.family() == Family::Flop;
    let undealt = (needs.whole_cards && is_owed && hand.is_decided()).then(|| "the rest of the board".to_owned());
    let describe = |wanted: Wanted| {
        let lacks_rank = wanted.slots.iter().any(|&slot| cards_of(hand, wanted.group)[slot].rank.is_none());
        format!("{}{}", if lacks_rank { "" } else { "the suits of " }, name(hand, wanted.group))
    };
    wanted(hand, needs).into_iter().map(describe).chain(undealt).collect()
}

fn name(hand: &Hand, group: Group) -> String {
    match group {
        Group::Player(player) => format!("{}'s cards", hand.label(player)),
        Group::Street(index) => format!("the {}", hand.streets[index].round),
        Group::SecondRun(index) => format!("the second {}", hand.streets[index + 1].round),
    }
}

fn cards_of(hand: &Hand, group: Group) -> &[Card] {
    match group {
        Group::Player(player) => &hand.players[player].dealt,
        Group::Street(index) => &hand.streets[index].cards.cards,
        Group::SecondRun(index) => &hand.second_board[index].cards,
    }
}

fn wanted(hand: &Hand, needs: Needs) -> Vec<Wanted> {
    // Mucks can record one winner. Only cards can record several, or decide who it is.
    let is_by_cards =
        hand.ending == Ending::Showdown && (hand.winners().len() > 1 || (needs.result && !hand.is_decided()));
    let is_wanted = |group: Group, slot: usize, card: Card| match group {
        Group::Player(player) => {
            let held = &hand.players[player];
            let is_heros = held.is_hero && (needs.hero_cards || (needs.whole_cards && !held.cards.says_nothing()));
            let is_up = needs.whole_cards && hand.game.family() == Family::Stud && (2..6).contains(&slot);
            let decides = is_by_cards && hand.results[player].outcome != Outcome::Lost;
            is_heros || is_up || decides || (needs.whole_cards && card != Card::UNKNOWN)
        }
        Group::Street(_) | Group::SecondRun(_) => needs.whole_cards || is_by_cards,
    };
    let second =
        (0..hand.second_board.len()).filter(|index| !hand.shares(&hand.streets[index + 1])).map(Group::SecondRun);
    let groups =
        (0..hand.players.len()).map(Group::Player).chain((0..hand.streets.len()).map(Group::Street)).chain(second);
    let wanted = groups.map(|group| {
        let unknown = cards_of(hand, group)
            .iter()
            .enumerate()
            .filter(|(slot, card)| !card.is_known() && is_wanted(group, *slot, **card));
        Wanted { group, slots: unknown.map(|(slot, _)| slot).collect() }
    });
    wanted.filter(|wanted| !wanted.slots.is_empty()).collect()
}

pub fn fill(told: Hand, needs: Needs, notes: &mut Vec<String>) -> Option<Hand> {
    let mut wanted = wanted(&told, needs);
    if wanted.is_empty() {
        return Some(told);
    }
    // A card of told rank has four to choose from, so it chooses before one that has fifty.
    wanted.sort_by_key(|wanted| wanted.slots.iter().any(|&slot| cards_of(&told, wanted.group)[slot].rank.is_none()));
    let mut rng = Rng::with_seed(0);
    let hand = (0..DEALS).find_map(|attempt| {
        work::spend(STEPS_OF_A_DEAL)?;
        let fits = |dealt: &Hand| suits::agree(dealt) && (attempt >= PLAIN_DEALS || suits::add_no_flush(&told, dealt));
        let hand = deal(&told, &wanted, &mut rng).filter(fits)?.script().replay().ok()?;
        has_same_result(&told, &hand).then_some(hand)
    })?;
    for Wanted { group, .. } in &wanted {
        let cards: Vec<String> = cards_of(&hand, *group).iter().map(Card::to_string).collect();
        notes.push(stand_in(format_args!("{} for {}", cards.join(" "), name(&hand, *group))));
    }
    if wanted
        .iter()
        .any(|wanted| matches!(wanted.group, Group::Player(player) if told.players[player].cards.says_nothing()))
    {
        notes.push("The stand-in cards follow no description of a hand, such as \"a flush\".".to_owned());
    }
    if hand.is_decided() && !told.is_decided() {
        notes.push(format!("By those cards: {}", hand.summary()));
    }
    Some(hand)
}

fn has_same_result(told: &Hand, filled: &Hand) -> bool {
    let agrees = |(told, filled): (Outcome, Outcome)| told == Outcome::Open || told == filled;
    let outcomes = |hand: &Hand| hand.results.iter().map(|result| result.outcome).collect::<Vec<_>>();
    outcomes(told).into_iter().zip(outcomes(filled)).all(agrees)
        && told.awards.iter().zip(&filled.awards).all(|(told, filled)| has_same_shares(told, filled))
}

/// Up to odd chips, which the cards may give to another of the winners.
fn has_same_shares(told: &Award, filled: &Award) -> bool {
    let is_whole = |(_, share): &(usize, Amount)| share.value().is_none_or(|share| share.is_multiple_of(Chips::ONE));
    let chip = if told.shares.iter().chain(&filled.shares).all(is_whole) { Chips::ONE } else { Chips::CENT };
    let slack = filled.shares.iter().skip(1).map(|_| Amount::Exact(chip)).sum::<Amount>();
    told.takers().into_iter().all(|(player, share)| {
        let won: Amount = filled.shares.iter().filter(|(own, _)| *own == player).map(|(_, won)| *won).sum();
        !slack.surely_below((won - share).map(|gap| Some(gap.abs())))
    })
}

/// The hand with the wanted cards drawn. Only its cards are changed, so it must be replayed.
fn deal(told: &Hand, wanted: &[Wanted], rng: &mut Rng) -> Option<Hand> {
    let mut hand = told.clone();
    let second = hand.second_board.iter().flat_map(|street| &street.cards);
    let seen: Vec<Card> =
        hand.players.iter().flat_map(|player| &player.dealt).chain(second).copied().chain(hand.board()).collect();
    let ranks = (hand.game.lowest_rank()..=14).filter_map(|value| Rank::new(value.into()));
    let mut deck: Vec<Card> =
        ranks.flat_map(|rank| Suit::ALL.map(|suit| Card { rank: Some(rank), suit: Some(suit) })).collect();
    deck.retain(|card| !seen.contains(card));
    for Wanted { group, slots } in wanted {
        let fact = match *group {
            Group::Player(player) => Some(&told.players[player])
                .filter(|held| held.dealt == held.cards.cards)
                .and_then(|held| held.cards.suits),
            Group::Street(index) => told.streets[index].cards.suits,
            Group::SecondRun(_) => None,
        };
        let cards = (0..REDRAWS).find_map(|_| draw(cards_of(told, *group), slots, &deck, fact, rng))?;
        deck.retain(|card| !cards.contains(card));
        match *group {
            Group::Player(player) => hand.players[player].dealt = cards,
            Group::SecondRun(index) => hand.second_board[index].cards = cards,
            Group::Street(index) => {
                if let Some(second) = index
                    .checked_sub(1)
                    .and_then(|index| hand.second_board.get_mut(index))
                    .filter(|_| told.shares(&told.streets[index]))
                {
                    *second = Cards { cards: cards.clone(), suits: fact };
                }
                hand.streets[index].cards.cards = cards;
            }
        }
    }
    Some(hand)
}

fn draw(told: &[Card], slots: &[usize], deck: &[Card], fact: Option<SuitFact>, rng: &mut Rng) -> Option<Vec<Card>> {
    work::spend(1)?;
    let mut cards = told.to_vec();
    for &slot in slots {
        let fitting: Vec<Card> =
            deck.iter().copied().filter(|card| card.agrees_with(told[slot]) && !cards.contains(card)).collect();
        cards[slot] = rng.choice(fitting)?;
    }
    let suits: Option<Vec<Suit>> = cards.iter().map(|card| card.suit).collect();
    fact.zip(suits).is_none_or(|(fact, suits)| fact.holds_for(&suits)).then_some(cards)
}
