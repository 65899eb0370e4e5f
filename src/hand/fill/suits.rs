//! What a telling says of suits across streets: "I flop a flush draw, and the turn completes it".

use crate::hand::Hand;
use crate::poker::{Card, Family, Suit, SuitFact};

fn count(cards: &[Card], suit: Suit) -> usize {
    cards.iter().filter(|card| card.suit == Some(suit)).count()
}

/// Empty unless every suit is known.
fn hero_cards(hand: &Hand) -> &[Card] {
    let held = hand.hero().map(|hero| hand.players[hero].dealt.as_slice());
    held.filter(|held| held.iter().all(|card| card.suit.is_some())).unwrap_or_default()
}

/// In Omaha, exactly two of the held cards play.
fn makes_flush(held: &[Card], board: &[Card], suit: Suit) -> bool {
    let (own, shared) = (count(held, suit), count(board, suit));
    if held.len() > 2 { own >= 2 && shared >= 3 } else { own > 0 && own + shared >= 5 }
}

/// Whether the cards bear out what was told of each street. "My suit" is the same one throughout.
pub fn agree(hand: &Hand) -> bool {
    let (held, board) = (hero_cards(hand), hand.board());
    let most_held = Suit::ALL.into_iter().map(|suit| count(held, suit)).max().unwrap_or_default().min(2);
    let agree_for = |own: Suit| {
        let mut dealt = 0;
        hand.streets.iter().all(|street| {
            let new = &street.cards.cards;
            let (before, after) = (&board[..dealt], &board[..dealt + new.len()]);
            dealt += new.len();
            match street.cards.suits {
                _ if after.iter().any(|card| card.suit.is_none()) => true,
                Some(SuitFact::HeroSuit(told)) => count(new, own) == usize::from(told),
                Some(SuitFact::HeroFlush) if held.is_empty() => count(after, own) >= 3,
                Some(SuitFact::HeroFlush) => makes_flush(held, after, own),
                Some(SuitFact::Flush) => Suit::ALL.into_iter().any(|suit| count(after, suit) >= 3),
                Some(SuitFact::Rainbow) => {
                    Suit::ALL.into_iter().all(|suit| count(new, suit) == 0 || count(before, suit) < 2)
                }
                _ => true,
            }
        })
    };
    Suit::ALL.into_iter().filter(|&suit| count(held, suit) >= most_held).any(agree_for)
}

/// Whether the stand-ins bring no flush into the hand of which the teller said nothing.
pub fn add_no_flush(told: &Hand, filled: &Hand) -> bool {
    let says = |fact: SuitFact| told.streets.iter().any(|street| street.cards.suits == Some(fact));
    let (told_board, board) = (told.board(), filled.board());
    let adds_none = |suit: Suit| match () {
        () if told.game.family() != Family::Flop || says(SuitFact::HeroFlush) => true,
        () if says(SuitFact::Suited) || says(SuitFact::Flush) => !makes_flush(hero_cards(filled), &board, suit),
        () => count(&board, suit) <= count(&told_board, suit).max(2),
    };
    Suit::ALL.into_iter().all(adds_none)
}
