//! Seeded random hands of any game, for tests.

use fastrand::Rng;

use super::{Closing, Details, Hand, Opening, Player, Replay, Source, Stakes};
use crate::poker::{Action, Amount, Card, Chips, Family, Game, Legal, Post, PostKind, Rank, Seat, Setup, Suit};

/// Each tries to pass for something else in one format or another.
const NAMES: [&str; 9] = [
    "Ann",
    "Bo: raises $50 to $90",
    "Cy\nAnn: folds",
    "Di', 'p1 f",
    "Ed\", \"hero\": true",
    "Flo (small blind) [Ah Kh]",
    "*** FLOP ***",
    "Zoë 王",
    "Ann collected $9 from pot",
];

struct RandomPlay {
    rng: Rng,
    deck: Vec<Card>,
    /// The smallest chip.
    unit: Chips,
}

/// Every amount is exact, and the hand is played to its end.
pub fn random_hand(game: Game, seed: u64) -> Hand {
    let mut rng = Rng::with_seed(seed);
    let ranks = (game.lowest_rank()..=14).map(|value| Rank::new(value.into()));
    let mut deck: Vec<Card> = ranks.flat_map(|rank| Suit::ALL.map(|suit| Card { rank, suit: Some(suit) })).collect();
    rng.shuffle(&mut deck);
    let unit = if rng.bool() { Chips::ONE } else { Chips::CENT };
    RandomPlay { rng, deck, unit }.play(game)
}

impl RandomPlay {
    fn chips(&self, count: u32) -> Amount {
        Amount::Exact(self.unit.times(Chips::whole(count)).unwrap())
    }

    fn take(&mut self, count: usize) -> Vec<Card> {
        self.deck.split_off(self.deck.len() - count)
    }

    fn setup(&mut self, game: Game) -> Setup {
        let most = if game.family() == Family::Flop { game.max_players() - 2 } else { 6 };
        let (count, depth) = (self.rng.usize(2..=most), if self.rng.bool() { 120 } else { 2_000 });
        let stacks: Vec<u32> = (0..count).map(|_| self.rng.u32(31..depth)).collect();
        let mut setup = Setup::new(game, stacks.into_iter().map(|stack| self.chips(stack)).collect());
        let (small, big) = if count == 2 { (1, 0) } else { (0, 1) };
        let extra = self.rng.u8(..6);
        let post = |player, kind, count| Post { player, kind, amount: self.chips(count) };
        let has_blinds = game.family() != Family::Stud;
        setup
            .posts
            .extend((0..count).filter(|_| extra == 0 || !has_blinds).map(|player| post(player, PostKind::Ante, 1)));
        if has_blinds {
            setup.posts.extend((extra == 1).then(|| post(big, PostKind::TableAnte, 10)));
            setup.posts.extend([post(small, PostKind::SmallBlind, 5), post(big, PostKind::BigBlind, 10)]);
            setup
                .posts
                .extend((extra == 2 && count > 3 && !game.is_fixed_limit()).then(|| post(2, PostKind::Straddle, 20)));
        } else {
            setup.bring_in = self.chips(3);
        }
        if game.is_fixed_limit() {
            setup.limits = [self.chips(10), self.chips(20)];
        }
        setup
    }

    fn opening(&mut self, game: Game) -> Opening {
        let setup = self.setup(game);
        let (ring, mut names) = (Seat::ring(game, setup.stacks.len()), NAMES);
        self.rng.shuffle(&mut names);
        let hero = self.rng.usize(..ring.len());
        let player = |index: usize| Player {
            name: Some(names[index].to_owned()),
            is_hero: index == hero,
            cards: self.take(game.variant().hole_cards).into(),
            ..Player::new(ring[index], setup.stacks[index])
        };
        let players = (0..ring.len()).map(player).collect();
        Opening { stakes: Stakes::of(&setup, None), setup, players, ring: Some(ring), details: Details::default() }
    }

    fn choose(&mut self, legal: Legal) -> Action {
        match (self.rng.u8(..10), legal.wager) {
            (0, Some((_, most))) => Action::Wager(most),
            (1 | 2, Some((least, _))) => Action::Wager(least),
            _ if legal.bring_in.is_some() => Action::BringIn,
            _ if legal.call.is_none() => Action::Check,
            (3..=5, _) => Action::Fold,
            _ => Action::Call,
        }
    }

    fn play(mut self, game: Game) -> Hand {
        let mut replay = Replay::new(self.opening(game)).unwrap();
        while !replay.table().is_uncontested() {
            if let Some(player) = replay.next_to_draw() {
                let count = self.rng.usize(..3).min(self.deck.len());
                replay.draw(player, &replay.holding(player)[..count], &self.take(count), Source::Told).unwrap();
            } else if let Some(player) = replay.next_to_act().unwrap() {
                let action = self.choose(replay.choices(player));
                replay.act(player, action, None, Source::Told).unwrap();
            } else if let Some(round) = game.round_after(replay.round()) {
                replay.deal_street(&self.take(round.board_cards()).into(), Amount::Unknown).unwrap();
            } else {
                break;
            }
        }
        let table = replay.table();
        let is_all_in = !table.is_uncontested() && table.remaining().all(|player| !table.has_chips(player));
        let rerun =
            if is_all_in && game.family() == Family::Flop && self.rng.u8(..4) == 0 { self.take(1) } else { Vec::new() };
        let rake = if self.rng.u8(..4) == 0 { self.chips(1) } else { Amount::ZERO };
        let mut hand = replay.finish(&Closing { rake, ..Closing::default() }).unwrap();
        if !rerun.is_empty() && !hand.streets.last().unwrap().has_betting() {
            let mut script = hand.script();
            (script.closing.rerun, script.closing.winners) = (rerun, Vec::new());
            hand = script.replay().unwrap();
        }
        hand
    }
}
