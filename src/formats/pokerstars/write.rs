//! From a hand to PokerStars text, up to its showdown.

use super::MARKS;
use super::header::{self, Money};
use crate::formats::common::{Ledger, chips, known, names, one_line, seat_numbers};
use crate::formats::{Position, marks};
use crate::hand::{CardMove, Event, Hand, Handling, Street};
use crate::poker::{Card, Chips, Family, Game, MAX_PLAYERS, Move, Played, Post, PostKind, Round, up_cards};

/// What other readers search a line for, wherever in it they stand.
const KEYWORDS: [&str; 13] = [
    ": ",
    "[",
    "]",
    "***",
    "#",
    " in chips",
    " collected",
    " said,",
    " cashed",
    "Seat ",
    "Dealt to",
    "PokerStars",
    "Total pot",
];

pub struct Writer<'a> {
    pub hand: &'a Hand,
    pub names: Vec<String>,
    pub seats: Vec<u8>,
    pub money: Money,
    pub lines: Vec<String>,
    /// Those whose face-down cards are listed as they are dealt.
    open: Vec<usize>,
    ledger: Ledger,
    /// Each player's cards at this point.
    held: Vec<Vec<Card>>,
}

pub fn write(hand: &Hand, _: Position, notes: &mut Vec<String>) -> Result<String, String> {
    let (names, seats, money) = (names(hand, harmless), seat_numbers(hand, MAX_PLAYERS as u8), Money::of(hand));
    let renamed = hand
        .players
        .iter()
        .zip(&names)
        .filter_map(|(player, name)| player.name.as_ref().filter(|own| *own != name).map(|own| (own, name)));
    notes.extend(renamed.map(|(own, name)| format!("The name {own:?} is written as {name:?}.")));
    let lines = header::write(hand, &seats, &money, notes).to_vec();
    let mut writer = Writer {
        hand,
        names,
        seats,
        money,
        lines,
        open: open_players(hand),
        ledger: Ledger::new(hand),
        held: vec![Vec::new(); hand.players.len()],
    };
    for player in writer.by_seat() {
        let stack = writer.money.write(chips(hand.players[player].stack));
        writer.lines.push(format!("Seat {}: {} ({stack} in chips)", writer.seats[player], writer.names[player]));
    }
    writer.posts();
    hand.streets.iter().for_each(|street| writer.street(street));
    writer.second_run();
    writer.showdown();
    writer.summary();
    writer.lines.extend(hand.details.marks.as_ref().map(|marks| format!("{MARKS}{marks}")));
    Ok(writer.lines.join("\n") + "\n")
}

fn harmless(name: &str) -> String {
    let name = one_line(name);
    let is_safe = !name.ends_with(':')
        && marks::split(&name).1.is_none()
        && !KEYWORDS.iter().any(|keyword| name.contains(keyword));
    name.chars().map(|c| if is_safe || c.is_alphanumeric() || "._-".contains(c) { c } else { '_' }).collect()
}

/// Readers take a lone open hand for the hero's. With no hero, the hands are open only if several are.
fn open_players(hand: &Hand) -> Vec<usize> {
    let is_open = |player: &usize| hand.players[*player].dealt.iter().all(|card| card.is_known());
    let was_dealt_known = |player: &usize| {
        let mut deals = hand
            .events()
            .filter_map(Event::cards)
            .filter(|moved| moved.player == *player && moved.handling == Handling::Deal);
        deals.all(|deal| deal.cards.iter().all(|card| card.is_known()))
    };
    match hand.hero() {
        Some(hero) => Some(hero).filter(is_open).into_iter().collect(),
        None => Some((0..hand.players.len()).filter(was_dealt_known).collect::<Vec<_>>())
            .filter(|open| open.len() > 1)
            .unwrap_or_default(),
    }
}

pub fn bracketed(cards: &[Card]) -> String {
    format!("[{}]", known(cards).join(" "))
}

/// "[Ah Kd 2c] [5s]".
fn old_and_new(old: &[Card], new: &[Card]) -> String {
    if old.is_empty() { bracketed(new) } else { format!("{} {}", bracketed(old), bracketed(new)) }
}

impl Writer<'_> {
    pub fn by_seat(&self) -> Vec<usize> {
        let mut players: Vec<usize> = (0..self.seats.len()).collect();
        players.sort_by_key(|&player| self.seats[player]);
        players
    }

    pub fn say(&mut self, player: usize, what: impl std::fmt::Display) {
        self.lines.push(format!("{}: {what}", self.names[player]));
    }

    fn all_in(&self, player: usize, is_all_in: bool) -> String {
        match self.hand.details.cap {
            _ if self.ledger.stacks[player] == Chips::ZERO => " and is all-in".to_owned(),
            Some(cap) if is_all_in => format!(" and has reached the {} cap", self.money.write(cap)),
            _ => String::new(),
        }
    }

    /// The site lists antes first, and a missed small blind on one line with its big one.
    fn posts(&mut self) {
        let hand = self.hand;
        let mut posts: Vec<Post> = hand.posts().copied().filter(|post| chips(post.amount) > Chips::ZERO).collect();
        posts.sort_by_key(|post| {
            (!matches!(post.kind, PostKind::Ante | PostKind::TableAnte), post.kind == PostKind::Dead)
        });
        let both = |player: usize| {
            [PostKind::Entry, PostKind::Dead].map(|kind| {
                posts.iter().find(|post| post.player == player && post.kind == kind).map(|post| post.amount)
            })
        };
        for post in &posts {
            self.ledger.enter(&Event::Post(*post));
            let (name, paid) = match (post.kind, both(post.player)) {
                (PostKind::Entry, [Some(big), Some(small)]) => ("small & big blinds", big + small),
                (PostKind::Dead, [Some(_), _]) => continue,
                (PostKind::Ante | PostKind::TableAnte, _) => ("the ante", post.amount),
                (PostKind::SmallBlind | PostKind::Dead, _) => ("small blind", post.amount),
                (PostKind::BigBlind, _)
                    if hand.game == Game::ShortDeck && hand.setup.post(PostKind::SmallBlind).is_none() =>
                {
                    ("button blind", post.amount)
                }
                (PostKind::BigBlind | PostKind::Entry, _) => ("big blind", post.amount),
                (PostKind::Straddle, _) => (
                    "straddle",
                    post.amount + crate::poker::Amount::Exact(self.ledger.fronts[post.player] - chips(post.amount)),
                ),
            };
            self.say(
                post.player,
                format!("posts {name} {}{}", self.money.write(chips(paid)), self.all_in(post.player, false)),
            );
        }
    }

    fn street(&mut self, street: &Street) {
        let hand = self.hand;
        let name = match street.round {
            Round::Preflop => "HOLE CARDS",
            Round::Flop => "FLOP",
            Round::Turn => "TURN",
            Round::River | Round::Seventh => "RIVER",
            Round::Third => "3rd STREET",
            Round::Fourth => "4th STREET",
            Round::Fifth => "5th STREET",
            Round::Sixth => "6th STREET",
            Round::Predraw => "DEALING HANDS",
            Round::FirstDraw if hand.game == Game::SingleDraw => "DRAW",
            Round::FirstDraw => "FIRST DRAW",
            Round::SecondDraw => "SECOND DRAW",
            Round::ThirdDraw => "THIRD DRAW",
        };
        let earlier: Vec<Card> =
            hand.streets[..street.round.index()].iter().flat_map(|street| street.cards.cards.clone()).collect();
        let board = if street.cards.cards.is_empty() {
            String::new()
        } else {
            format!(" {}", old_and_new(&earlier, &street.cards.cards))
        };
        self.lines.push(format!("*** {}{name} ***{board}", if hand.shares(street) { "" } else { "FIRST " }));
        if !street.round.is_first() {
            self.ledger.next_street();
        }
        for event in &street.events {
            match event {
                Event::Act(played, _) => self.act(played, event),
                Event::Refund(refund) if chips(refund.amount) > Chips::ZERO => {
                    self.lines.push(format!(
                        "Uncalled bet ({}) returned to {}",
                        self.money.write(chips(refund.amount)),
                        self.names[refund.player]
                    ));
                }
                Event::Cards(moved @ CardMove { handling: Handling::Deal, .. }) if !street.round.has_draw() => {
                    self.deal(moved)
                }
                Event::Cards(moved @ CardMove { handling: Handling::Discard(_), .. }) => self.draw(moved, street),
                _ => {}
            }
        }
    }

    fn act(&mut self, played: &Played, event: &Event) {
        let (player, faced) = (played.player, self.ledger.bet());
        self.ledger.enter(event);
        let (added, total) = (self.money.write(chips(played.added)), self.money.write(chips(played.total)));
        let held = &self.hand.players[player].cards.cards;
        let what = match played.kind {
            Move::Fold
                if self.hand.game.family() == Family::Flop
                    && !self.open.contains(&player)
                    && !known(held).is_empty() =>
            {
                format!("folds {}", bracketed(held))
            }
            Move::Fold => "folds".to_owned(),
            Move::Check => "checks".to_owned(),
            Move::BringIn => format!("brings in for {added}"),
            Move::Call => format!("calls {added}"),
            Move::Bet => format!("bets {added}"),
            Move::Raise => format!("raises {} to {total}", self.money.write(chips(played.total) - faced)),
        };
        self.say(player, format!("{what}{}", self.all_in(player, played.all_in)));
    }

    fn deal(&mut self, moved: &CardMove) {
        let (player, before) = (moved.player, self.held[moved.player].clone());
        self.held[player].extend(self.hand.as_known(moved));
        let (old, all) = match self.open.contains(&player) {
            true => (before.as_slice(), self.held[player].as_slice()),
            false if self.hand.game.family() == Family::Stud => (up_cards(&before), up_cards(&self.held[player])),
            false => return,
        };
        if all.len() > old.len() {
            self.lines.push(format!("Dealt to {} {}", self.names[player], old_and_new(old, &all[old.len()..])));
        }
    }

    /// A player's new cards follow his discards at once.
    fn draw(&mut self, moved: &CardMove, street: &Street) {
        let (player, discards) = (moved.player, self.hand.as_known(moved));
        let is_open = self.open.contains(&player);
        let listed =
            |link: &str, cards: &[Card]| if is_open { format!("{link} {}", bracketed(cards)) } else { String::new() };
        let what = match discards.len() {
            0 => format!("stands pat{}", listed(" on", &self.held[player])),
            count => format!("discards {count} card{}{}", if count == 1 { "" } else { "s" }, listed("", &discards)),
        };
        self.say(player, what);
        self.held[player].retain(|card| !discards.contains(card));
        let drawn = self.hand.drawn_by(player, street);
        if is_open && !drawn.is_empty() {
            self.lines.push(format!("Dealt to {} {}", self.names[player], old_and_new(&self.held[player], &drawn)));
        }
        self.held[player].extend(drawn);
    }

    fn second_run(&mut self) {
        let mut board: Vec<Card> = Vec::new();
        for (street, second) in self.hand.streets.iter().skip(1).zip(&self.hand.second_board) {
            if !self.hand.shares(street) {
                self.lines.push(format!(
                    "*** SECOND {} *** {}",
                    street.round.name().to_uppercase(),
                    old_and_new(&board, &second.cards)
                ));
            }
            board.extend(&second.cards);
        }
    }

    pub fn is_open(&self, player: usize) -> bool {
        self.open.contains(&player)
    }
}
