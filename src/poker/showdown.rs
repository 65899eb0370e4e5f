//! Who holds the better hand, when suits may be unknown.
//!
//! Suits matter only through flushes, and a board can serve only one flush suit. So it is
//! enough to try, for each suit, which of the cards could be of it.

use std::cmp::Ordering;
use std::collections::BTreeSet;

use super::ranking::{NO_HAND, Strength};
use super::{Card, Cards, Family, Game, Rank, Ranking, Suit, find_clash};

/// What can happen between two holdings, from the first one's side.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub struct Contest {
    pub may_win: bool,
    pub may_tie: bool,
    pub may_lose: bool,
}

impl Contest {
    pub const OPEN: Self = Self { may_win: true, may_tie: true, may_lose: true };

    /// The result, if only one is possible.
    pub fn certain(self) -> Option<Ordering> {
        match (self.may_win, self.may_tie, self.may_lose) {
            (true, false, false) => Some(Ordering::Greater),
            (false, true, false) => Some(Ordering::Equal),
            (false, false, true) => Some(Ordering::Less),
            _ => None,
        }
    }

    fn only(result: Ordering) -> Self {
        let mut contest = Self::default();
        contest.allow(result);
        contest
    }

    fn allow(&mut self, result: Ordering) {
        match result {
            Ordering::Greater => self.may_win = true,
            Ordering::Equal => self.may_tie = true,
            Ordering::Less => self.may_lose = true,
        }
    }
}

pub struct Showdown<'a> {
    pub game: Game,
    /// One of the game's.
    pub ranking: Ranking,
    /// The board, street by street.
    pub board: &'a [Cards],
    /// Every card of the hand that was told, since no unknown card can be one of them.
    pub seen: &'a [Card],
}

/// With more board cards of no known rank, a showdown is hardly ever certain.
const MOST_UNKNOWN_RANKS: usize = 2;

/// A set of ranks, one bit each.
type Ranks = u16;

impl Showdown<'_> {
    /// Every result that some choice of the unknown suits allows.
    pub fn contest(&self, first: &Cards, second: &Cards) -> Contest {
        if let Some((first, second)) = self.if_known(first).zip(self.if_known(second)) {
            return Contest::only(first.cmp(&second));
        }
        if let Some(contest) = self.over_unknown_rank(first, second) {
            return contest;
        }
        let (Some(first_plain), Some(second_plain)) = (self.without_flush(first), self.without_flush(second)) else {
            return Contest::OPEN;
        };
        if self.ranking.ignores_suits() {
            return Contest::only(first_plain.cmp(&second_plain));
        }
        if self.game.family() != Family::Flop {
            return self.contest_apart(first, second).unwrap_or(Contest::OPEN);
        }
        let mut contest = Contest::default();
        let mut flush_is_certain = false;
        for suit in Suit::ALL {
            let boards = self.board_ways(suit);
            flush_is_certain |= !boards.is_empty() && boards.iter().all(|board| board.count_ones() >= 3);
            let (first_ways, second_ways) = (self.ways(first, suit), self.ways(second, suit));
            for board in boards.into_iter().filter(|board| board.count_ones() >= 3) {
                let strengths = |ways: &[Ranks], plain: Strength| -> Vec<(Ranks, Strength)> {
                    let free = ways.iter().filter(|&&way| way & board == 0);
                    free.map(|&way| (way, plain.max(self.flush(way, board)))).collect()
                };
                let seconds = strengths(&second_ways, second_plain);
                for (way, strength) in strengths(&first_ways, first_plain) {
                    let rivals = seconds.iter().filter(|(other, _)| other & way == 0);
                    rivals.for_each(|(_, other)| contest.allow(strength.cmp(other)));
                }
            }
        }
        if !flush_is_certain || contest == Contest::default() {
            contest.allow(first_plain.cmp(&second_plain));
        }
        contest
    }

    /// Tries each rank for a board card that has none, as far as it takes to see that the result is open.
    fn over_unknown_rank(&self, first: &Cards, second: &Cards) -> Option<Contest> {
        let is_rankless = |card: &Card| card.rank.is_none();
        let cards = || self.board.iter().flat_map(|street| &street.cards);
        let is_hopeless = cards().filter(|card| is_rankless(card)).count() > MOST_UNKNOWN_RANKS
            || first.cards.iter().chain(&second.cards).any(is_rankless);
        let (street, slot) = self
            .board
            .iter()
            .enumerate()
            .find_map(|(street, group)| Some((street, group.cards.iter().position(is_rankless)?)))?;
        if is_hopeless || self.whole(first).zip(self.whole(second)).is_none() {
            return None;
        }
        let (mut board, mut contest) = (self.board.to_vec(), Contest::default());
        for value in self.game.lowest_rank()..=14 {
            board[street].cards[slot].rank = Rank::new(value.into());
            let in_play = board.iter().chain([first, second]).flat_map(|group| group.cards.iter().copied());
            if find_clash(in_play, self.game.lowest_rank()).is_some() {
                continue;
            }
            let one = Showdown { board: &board, ..*self }.contest(first, second);
            contest = Contest {
                may_win: contest.may_win || one.may_win,
                may_tie: contest.may_tie || one.may_tie,
                may_lose: contest.may_lose || one.may_lose,
            };
            contest.certain()?;
        }
        contest.certain().map(Contest::only)
    }

    /// How the two compare if neither has a flush, but one that was told or that the told suits force. `None` where a
    /// rank is unknown.
    pub fn evident(&self, first: &Cards, second: &Cards, told_flush: [bool; 2]) -> Option<Ordering> {
        let result = self.least_strength(first, told_flush[0])?.cmp(&self.least_strength(second, told_flush[1])?);
        let contest = self.contest(first, second);
        let is_possible = match result {
            Ordering::Greater => contest.may_win,
            Ordering::Equal => contest.may_tie,
            Ordering::Less => contest.may_lose,
        };
        // In badugi, suits are the hand.
        (is_possible && self.ranking != Ranking::Badugi).then_some(result)
    }

    fn least_strength(&self, holding: &Cards, has_flush: bool) -> Option<Strength> {
        let weakest = |suit: Suit| {
            let own = self.ways(holding, suit);
            let flushes =
                |board: Ranks| own.iter().filter(move |&&way| way & board == 0).map(move |&way| self.flush(way, board));
            self.board_ways(suit).into_iter().flat_map(flushes).filter(|&flush| !has_flush || flush != NO_HAND).min()
        };
        let flushes = Suit::ALL.into_iter().filter(|_| !self.ranking.ignores_suits()).filter_map(weakest);
        let flush = if has_flush { flushes.min() } else { flushes.max() };
        self.if_known(holding).or_else(|| Some(self.without_flush(holding)?.max(flush.unwrap_or(NO_HAND))))
    }

    /// Each set of the board's cards that could be the ones of `suit`.
    fn board_ways(&self, suit: Suit) -> Vec<Ranks> {
        self.board.iter().fold(vec![0], |so_far: Vec<Ranks>, street| {
            let ways = self.ways(street, suit);
            let join = |&ranks: &Ranks| ways.iter().filter(move |&&way| way & ranks == 0).map(move |way| way | ranks);
            so_far.iter().flat_map(join).collect()
        })
    }

    /// Whether the holding makes a hand at all, which a low for half the pot may not. `None` where that is unknown.
    pub fn qualifies(&self, holding: &Cards) -> Option<bool> {
        if !matches!(self.ranking, Ranking::EightLow | Ranking::OmahaEightLow) {
            return Some(true);
        }
        let may_be_low = |card: &&Card| card.rank.is_none_or(|rank| rank.low_value() <= 8);
        let low_on_board = self.board.iter().flat_map(|street| &street.cards).filter(may_be_low).count();
        let is_ruled_out = match self.ranking {
            Ranking::OmahaEightLow => self.board.len() == 3 && low_on_board < 3,
            _ => self.whole(holding).is_some() && holding.cards.iter().filter(may_be_low).count() + low_on_board < 5,
        };
        if is_ruled_out { Some(false) } else { self.without_flush(holding).map(|strength| strength != NO_HAND) }
    }

    /// Each set of these cards that could be the ones of `suit`.
    fn ways(&self, group: &Cards, suit: Suit) -> Vec<Ranks> {
        let total = group.cards.len().min(8);
        let way = |choice: u32| -> Option<Ranks> {
            let mut ranks: Ranks = 0;
            for (index, card) in group.cards.iter().take(total).enumerate() {
                let (chosen, bit) = (choice >> index & 1 == 1, 1 << card.rank?.value());
                let fits = match card.suit {
                    Some(known) => chosen == (known == suit),
                    None => !chosen || !self.seen.contains(&Card { suit: Some(suit), ..*card }),
                };
                if !fits || (chosen && ranks & bit != 0) {
                    return None;
                }
                ranks |= if chosen { bit } else { 0 };
            }
            let count = choice.count_ones() as usize;
            group.suits.is_none_or(|fact| group.is_known() || fact.allows(suit, count, total)).then_some(ranks)
        };
        (0..1 << total).filter_map(way).collect()
    }

    /// The holding and the board, if they are all there.
    fn whole(&self, holding: &Cards) -> Option<(Vec<Card>, Vec<Card>)> {
        let board: Vec<Card> = self.board.iter().flat_map(|street| street.cards.iter().copied()).collect();
        let variant = self.game.variant();
        let due = variant.hole_cards + if variant.family == Family::Flop { 5 } else { 0 };
        (holding.cards.len() + board.len() == due).then(|| (holding.cards.clone(), board))
    }

    fn if_known(&self, holding: &Cards) -> Option<Strength> {
        let (hole, board) = self.whole(holding)?;
        self.ranking.strength(&hole, &board)
    }

    fn without_flush(&self, holding: &Cards) -> Option<Strength> {
        let (mut hole, mut board) = self.whole(holding)?;
        let mut cards: Vec<&mut Card> = hole.iter_mut().chain(&mut board).collect();
        cards.sort_unstable_by_key(|card| card.rank);
        // Dealing suits in rotation keeps equal ranks apart and can make no flush.
        for (card, suit) in cards.into_iter().zip(Suit::ALL.into_iter().cycle()) {
            card.suit = Some(suit);
        }
        self.ranking.strength(&hole, &board)
    }

    /// The strength of the flush that these cards of one suit make, or none.
    fn flush(&self, hole: Ranks, board: Ranks) -> Strength {
        let cards = |ranks: Ranks| -> Vec<Card> {
            let values = (2..=14).filter(|value| ranks >> value & 1 == 1);
            values.map(|value| Card { rank: Rank::new(value), suit: Some(Suit::Clubs) }).collect()
        };
        let is_enough = (hole | board).count_ones() >= 5;
        is_enough.then(|| self.ranking.strength(&cards(hole), &cards(board))).flatten().unwrap_or(NO_HAND)
    }

    /// With no board to share, each hand's suits can be tried on their own.
    fn contest_apart(&self, first: &Cards, second: &Cards) -> Option<Contest> {
        let (firsts, seconds) = (self.possible_strengths(first)?, self.possible_strengths(second)?);
        Some(Contest {
            may_win: firsts.last()? > seconds.first()?,
            may_tie: !firsts.is_disjoint(&seconds),
            may_lose: firsts.first()? < seconds.last()?,
        })
    }

    fn possible_strengths(&self, holding: &Cards) -> Option<BTreeSet<Strength>> {
        let (hole, board) = self.whole(holding)?;
        let told: Vec<Card> = hole.iter().chain(&board).copied().collect();
        if self.ranking == Ranking::High {
            // Seven cards have too many ways, and only the flushes among them matter.
            let (all, plain) = (Cards::from(told), self.without_flush(holding)?);
            let ways = Suit::ALL.into_iter().flat_map(|suit| self.ways(&all, suit));
            return Some(ways.map(|way| plain.max(self.flush(way, 0))).collect());
        }
        let strength = |choice: usize| {
            let suit_of = |index: usize| told[index].suit.unwrap_or(Suit::ALL[choice >> (2 * index) & 3]);
            let suits: Vec<Suit> = (0..told.len()).map(suit_of).collect();
            let cards: Vec<Card> =
                told.iter().zip(&suits).map(|(card, suit)| Card { suit: Some(*suit), ..*card }).collect();
            let is_free = cards.iter().zip(&told).all(|(card, told)| card == told || !self.seen.contains(card));
            let fits = is_free && holding.suits.is_none_or(|fact| fact.holds_for(&suits));
            fits.then(|| self.ranking.strength(&cards, &[])).flatten()
        };
        Some((0..1 << (2 * told.len())).filter_map(strength).collect())
    }
}
