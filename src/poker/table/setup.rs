//! A hand before any action, and the taking of its forced bets.

use serde::{Deserialize, Serialize};

use super::{Chair, MAX_PLAYERS, Status, Table};
use crate::poker::{Amount, Chips, Family, Game, Post, PostKind};

/// Players are clockwise from the dealer's left, so the last has the button.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Setup {
    pub game: Game,
    pub stacks: Vec<Amount>,
    /// In the order posted, at their full sizes.
    pub posts: Vec<Post>,
    /// The small and big bets of a fixed-limit game.
    pub limits: [Amount; 2],
    /// The least bet of any other game, where that is not the big blind.
    pub min_bet: Amount,
    /// In stud, the forced first bet. In a game with blinds, the least that it costs to play, where that is more than they are.
    pub bring_in: Amount,
    pub rules: HouseRules,
}

/// Where card rooms and file formats differ.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
#[serde(default)]
pub struct HouseRules {
    /// There is no betting on the first round.
    pub is_bomb_pot: bool,
    /// Two boards are dealt from the flop on, and each takes half the pot.
    pub has_two_boards: bool,
    /// The action starts left of the big blind although somebody straddles.
    /// The straddler then acts last, unless there is a raise before his turn.
    pub straddler_waits: bool,
    /// A player who is short of the ante can still win everybody's whole ante.
    pub antes_are_dead: bool,
    /// A short blind or bring-in lowers the price of a call.
    pub short_post_sets_price: bool,
    /// A straddle neither raises the minimum raise nor counts toward the cap.
    pub straddle_is_no_raise: bool,
    /// The first winner of a split takes all its odd chips, instead of one.
    pub odd_chips_go_together: bool,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, thiserror::Error)]
pub enum SetupError {
    #[error("a hand takes 2 to {MAX_PLAYERS} players, not {0}")]
    PlayerCount(usize),
    #[error("a blind or ante is posted by a player who is not at the table")]
    UnknownPoster,
}

impl Setup {
    /// With no forced bets yet.
    pub fn new(game: Game, stacks: Vec<Amount>) -> Self {
        let (unknown, rules) = (Amount::Unknown, HouseRules::default());
        Self { game, stacks, posts: Vec::new(), limits: [unknown; 2], min_bet: unknown, bring_in: unknown, rules }
    }

    /// The last post of that kind.
    pub fn post(&self, kind: PostKind) -> Option<Post> {
        self.posts.iter().rfind(|post| post.kind == kind).copied()
    }

    /// The least bet of a game with no fixed limit.
    pub fn least_bet(&self) -> Amount {
        self.min_bet.or(self.post(PostKind::BigBlind).map_or(Amount::Unknown, |post| post.amount))
    }

    /// What nobody can match of an ante is not taken.
    fn greatest_live_ante(&self) -> Option<Chips> {
        let mut paid = vec![Chips::ZERO; self.stacks.len()];
        for post in self.posts.iter().filter(|post| post.kind == PostKind::Ante) {
            let stack = self.stacks[post.player];
            paid[post.player] = if stack.surely_below(post.amount) { stack } else { post.amount }.exact()?;
        }
        paid.sort_unstable();
        paid.iter().rev().nth(1).copied()
    }
}

impl Table {
    /// Seats the players and takes the posts. Returns them as paid, since a short stack pays less.
    pub fn new(setup: &Setup) -> Result<(Self, Vec<Post>), SetupError> {
        let players = setup.stacks.len();
        if !(2..=MAX_PLAYERS).contains(&players) {
            return Err(SetupError::PlayerCount(players));
        }
        if setup.posts.iter().any(|post| post.player >= players) {
            return Err(SetupError::UnknownPoster);
        }
        let mut table = Self::before_posts(setup);
        let has_live_antes = !setup.rules.antes_are_dead && setup.post(PostKind::Ante).is_some();
        let ante_cap = has_live_antes.then(|| setup.greatest_live_ante()).flatten();
        let trimmed = |post: Post| match (post.kind, ante_cap) {
            (PostKind::Ante, Some(cap)) => Post { amount: post.amount.min(Amount::Exact(cap)), ..post },
            _ => post,
        };
        let paid = setup.posts.iter().map(|post| table.post(trimmed(*post))).collect();
        if table.has_bet() && table.bet.surely_below(setup.bring_in) {
            (table.level, table.step) = (table.level + 1, setup.bring_in);
            table.set_bet(setup.bring_in);
        }
        table.full_bet = table.bet;
        let last_poster = |kind: PostKind| setup.post(kind).map(|post| post.player);
        let (big_blind, straddler) = (last_poster(PostKind::BigBlind), last_poster(PostKind::Straddle));
        // Where a short post sets the price, one below the blind is no straddle.
        let straddler = straddler
            .filter(|&player| !(setup.rules.short_post_sets_price && table.front(player).surely_below(table.bet)));
        table.waiting_straddler = straddler.filter(|_| setup.rules.straddler_waits);
        let last = if setup.rules.straddler_waits { big_blind } else { straddler.or(big_blind) };
        if !setup.rules.is_bomb_pot {
            table.open_after(last.unwrap_or(players - 1));
        }
        Ok((table, paid))
    }

    fn before_posts(setup: &Setup) -> Self {
        let mut chairs = [Chair::default(); MAX_PLAYERS];
        for (chair, &stack) in chairs.iter_mut().zip(&setup.stacks) {
            let zero = Amount::ZERO;
            *chair = Chair { stack, front: zero, spent: zero, dead: zero, ..Chair::default() };
        }
        Self {
            game: setup.game,
            rules: setup.rules,
            chairs,
            players: setup.stacks.len(),
            street: 0,
            turn: None,
            openers: 0,
            level: 0,
            bet: Amount::ZERO,
            full_bet: Amount::ZERO,
            floor: Chips::ZERO,
            step: setup.least_bet(),
            full_bets: 0,
            pot: Amount::ZERO,
            min_bet: setup.least_bet(),
            limits: setup.limits,
            bring_in: (setup.game.family() == Family::Stud).then_some(setup.bring_in),
            is_completion_due: false,
            doubling: super::Doubling::No,
            waiting_straddler: None,
        }
    }

    fn post(&mut self, post: Post) -> Post {
        let is_live = post.kind.is_live();
        let chair = self.chairs[post.player];
        let due = if is_live { post.amount - chair.front.or(Amount::ZERO) } else { post.amount };
        let left = chair.stack - chair.front;
        let all_in = left.surely_at_most(due);
        let paid = if all_in { left } else { due };
        if is_live {
            self.post_live(post, chair.front + paid);
        } else {
            let chair = &mut self.chairs[post.player];
            chair.stack = chair.stack - paid;
            self.pot = self.pot + paid;
            let buys_a_share = post.kind == PostKind::Ante && !self.rules.antes_are_dead;
            let account = if buys_a_share { &mut chair.spent } else { &mut chair.dead };
            *account = *account + paid;
        }
        if all_in {
            self.chairs[post.player].status = Status::AllIn { depth: 0 };
        }
        Post { amount: paid, ..post }
    }

    fn post_live(&mut self, post: Post, front: Amount) {
        let price = if self.rules.short_post_sets_price { front } else { post.amount };
        let is_below = price.surely_below(self.bet);
        let is_level = price.exact().is_some() && price == self.bet;
        if !is_below && !is_level {
            self.level = self.level.saturating_add(1);
            self.set_bet(price);
        }
        let is_raise = post.kind == PostKind::Straddle && !self.rules.straddle_is_no_raise;
        if is_raise {
            self.step = post.amount;
        }
        self.full_bets = self.full_bets.saturating_add(u8::from(is_raise || post.kind == PostKind::BigBlind));
        let chair = &mut self.chairs[post.player];
        (chair.front, chair.level) = (front, self.level.saturating_sub(is_below.into()));
    }
}
