//! A hand as the state of the table after each event, so that a replayer needs no rules. It is only ever written.

mod odds;
mod view;

pub use view::Playback;

use super::common::one_line;
use super::common::phrases::{action, card_phrase, ending, heading, title};
use crate::hand::{Ending, Event, Hand, Handling, Remark, Running, Source, Street};
use crate::poker::{Amount, Card, Cards, Family, Game, Move, Post, PostKind, Seat};
use view::{Chair, Choices, Group, Kind, Place, Step};

struct StepWriter<'a> {
    hand: &'a Hand,
    running: Running,
    /// The players, and `None` for those at the table of whom nothing was told.
    seats: Vec<(Seat, Option<usize>)>,
    /// What each player has last done on this street.
    last_actions: Vec<Option<&'static str>>,
    /// How many streets are out.
    dealt: usize,
    /// How many of the record's events have gone by.
    recorded: usize,
    is_shown: bool,
    steps: Vec<Step>,
}

/// `unspoilt_text` is passed on as it is.
pub fn write(hand: &Hand, unspoilt_text: String) -> Playback {
    let last_actions = vec![None; hand.players.len()];
    let mut writer = StepWriter {
        hand,
        running: Running::new(hand),
        seats: seats(hand),
        last_actions,
        dealt: 0,
        recorded: 0,
        is_shown: false,
        steps: Vec::new(),
    };
    let (unspoilt, mut unspoilt_steps) = (hand.unspoilt(), 1);
    for (index, street) in hand.streets.iter().enumerate() {
        writer.open(street);
        for count in 0..=street.events.len() {
            if unspoilt.get(index).is_some_and(|part| count <= part.events.len()) {
                unspoilt_steps = writer.steps.len();
            }
            street.events.get(count).into_iter().for_each(|event| writer.follow(street, event));
        }
        writer.running.close(street);
        if street.is_gap() {
            writer.add_step(Kind::Remark, "The action was not told".to_owned());
        }
    }
    writer.finish();
    if hand.hero().is_some_and(|hero| hand.ending == Ending::Stopped(Some(hero))) && !writer.is_shown {
        unspoilt_steps = writer.steps.len();
    }
    let places = writer.seats.iter().map(|&(seat, player)| place(hand, seat, player)).collect();
    Playback {
        title: title(hand),
        seats: places,
        steps: writer.steps,
        unspoilt_steps,
        unspoilt_text,
        choices: choices(hand),
    }
}

fn choices(hand: &Hand) -> Choices {
    let game = hand.game;
    let seats = hand.ring.clone().unwrap_or_else(|| Seat::ring(game, game.max_players()));
    Choices {
        seats: seats.into_iter().map(Seat::code).collect(),
        games: Game::all().filter(|other| other.rounds() == game.rounds()).map(|other| other.variant().code).collect(),
        ranks: "AKQJT98765432".chars().take(game.deck_size() / 4).collect(),
        hole_cards: game.variant().hole_cards,
        board_cards: game.rounds().iter().map(|round| round.board_cards()).collect(),
    }
}

/// The record has a flop game's deal in its players, and the replacements of a draw in the draw.
fn is_in_record(hand: &Hand, street: &Street, event: &Event) -> bool {
    match event {
        Event::Cards(moved) if moved.handling == Handling::Deal => {
            hand.game.family() != Family::Flop && !street.round.has_draw()
        }
        _ => event.player().is_some(),
    }
}

/// The button is there even if nothing was told of it.
fn seats(hand: &Hand) -> Vec<(Seat, Option<usize>)> {
    let mut seats: Vec<(Seat, Option<usize>)> =
        hand.players.iter().enumerate().map(|(index, player)| (player.seat, Some(index))).collect();
    let button = (hand.game.family() != Family::Stud).then_some(Seat::Button);
    for seat in hand.ring.iter().flatten().copied().chain(button) {
        if seats.iter().all(|(taken, _)| *taken != seat) {
            seats.push((seat, None));
        }
    }
    seats.sort_by_key(|(seat, _)| *seat);
    seats
}

fn place(hand: &Hand, seat: Seat, index: Option<usize>) -> Place {
    let player = index.map(|index| &hand.players[index]);
    let name = player.and_then(|player| if player.is_hero { Some("Hero".to_owned()) } else { player.name.clone() });
    Place {
        position: seat.code(),
        player: index,
        // An export names a nameless player for his seat.
        name: name.filter(|name| name != seat.code()),
        is_hero: player.is_some_and(|player| player.is_hero),
        is_button: seat == Seat::Button,
        is_assumed: player.is_some_and(|player| player.seat_source == Source::Assumed),
    }
}

fn group(cards: &Cards) -> Group {
    Group { cards: cards.cards.iter().map(Card::to_string).collect(), suits: cards.suits_in_words() }
}

impl StepWriter<'_> {
    fn open(&mut self, street: &Street) {
        self.running.open(street);
        self.last_actions.fill(None);
        self.dealt += 1;
        // The blinds are out before anybody looks.
        for event in street.events.iter().filter(|event| matches!(event, Event::Post(_))) {
            self.running.enter(event);
        }
        self.add_step(Kind::Street, heading(self.hand, street));
    }

    fn follow(&mut self, street: &Street, event: &Event) {
        let first = self.steps.len();
        self.describe(street, event);
        if is_in_record(self.hand, street, event) {
            self.steps[first..].iter_mut().for_each(|step| step.event = Some(self.recorded));
            self.recorded += 1;
        }
    }

    fn describe(&mut self, street: &Street, event: &Event) {
        let hand = self.hand;
        match event {
            &Event::Post(Post { player, kind: PostKind::Straddle, amount }) => {
                self.last_actions[player] = Some("straddle");
                self.add_step(Kind::Action, format!("{} straddles {amount}", hand.label(player))).seat =
                    self.seat_of(player);
            }
            Event::Act(played, origin) => {
                let odds = (played.kind == Move::Call && hand.hero() == Some(played.player))
                    .then(|| odds::of_call(&self.running, played.added, played.total));
                self.running.enter(event);
                self.last_actions[played.player] = Some(match played.kind {
                    _ if played.all_in => "all in",
                    Move::BringIn => "bring-in",
                    Move::Fold => "fold",
                    Move::Check => "check",
                    Move::Call => "call",
                    Move::Bet => "bet",
                    Move::Raise => "raise",
                });
                let seat = self.seat_of(played.player);
                let step = self.add_step(Kind::Action, action(hand, played));
                (step.seat, step.odds, step.is_assumed) = (seat, odds, origin.action == Source::Assumed);
            }
            Event::Cards(moved) => {
                card_phrase(hand, street, moved).into_iter().for_each(|text| _ = self.add_step(Kind::Remark, text))
            }
            Event::Remark(Remark { text: Some(text), .. }) => {
                _ = self.add_step(Kind::Remark, one_line(text).to_string())
            }
            Event::Refund(refund) => {
                self.running.enter(event);
                if refund.amount.is_known() && hand.ending != Ending::Chopped {
                    let text = format!("Uncalled {} goes back to {}", refund.amount, hand.label(refund.player));
                    self.add_step(Kind::Remark, text).seat = self.seat_of(refund.player);
                }
            }
            Event::Post(_) | Event::Muck(_) | Event::Remark(_) => {}
        }
    }

    fn finish(&mut self) {
        let hand = self.hand;
        let waiting =
            if let Ending::Stopped(player) = hand.ending { player.filter(|_| hand.winners().is_empty()) } else { None };
        let odds = waiting
            .filter(|player| hand.hero() == Some(*player))
            .and_then(|hero| odds::of_decision(&self.running, hero));
        self.is_shown = hand.players.iter().any(|player| !player.is_hero && !player.cards.says_nothing());
        if waiting.is_none() {
            self.running.fronts.fill(Amount::ZERO);
            self.running.pot = hand.pot;
            self.running.stacks = hand.finishing_stacks().unwrap_or_else(|| self.running.stacks.clone());
            self.last_actions.fill(None);
        }
        let (seat, seats) = (waiting.and_then(|player| self.seat_of(player)), self.seats.clone());
        // An uncalled bet has had its own step.
        let mut lines = ending(hand);
        lines.retain(|line| self.steps.iter().all(|step| step.event.is_none() || step.text != *line));
        let step = self.add_step(Kind::Result, lines.join("\n"));
        (step.seat, step.odds) = (seat, odds);
        step.second_board = hand.second_board.iter().map(group).collect();
        for (chair, (_, player)) in step.chairs.iter_mut().zip(seats) {
            chair.won =
                player.filter(|player| hand.winners().contains(player)).map(|winner| hand.winnings(winner).to_string());
        }
    }

    fn seat_of(&self, player: usize) -> Option<usize> {
        self.seats.iter().position(|(_, own)| *own == Some(player))
    }

    fn add_step(&mut self, kind: Kind, text: String) -> &mut Step {
        let streets = self.hand.streets.iter().take(self.dealt);
        let step = Step {
            kind,
            text,
            street: streets.clone().next_back().map_or("", |street| street.round.title()),
            street_index: self.dealt.saturating_sub(1),
            event: None,
            seat: None,
            is_assumed: false,
            odds: None,
            pot: self.running.pot.to_string(),
            pots: Some(self.running.pots())
                .filter(|pots| pots.len() > 1)
                .iter()
                .flatten()
                .map(Amount::to_string)
                .collect(),
            board: streets.filter(|street| !street.cards.cards.is_empty()).map(|street| group(&street.cards)).collect(),
            second_board: self
                .hand
                .second_board
                .iter()
                .take(self.dealt.saturating_sub(1))
                .filter(|_| self.hand.setup.rules.has_two_boards)
                .map(group)
                .collect(),
            chairs: self
                .seats
                .iter()
                .map(|(_, player)| player.map_or_else(Chair::empty, |player| self.chair(player)))
                .collect(),
        };
        self.steps.push(step);
        let last = self.steps.len() - 1;
        &mut self.steps[last]
    }

    fn chair(&self, index: usize) -> Chair {
        let (hand, running, player) = (self.hand, &self.running, &self.hand.players[index]);
        let count = if hand.game.family() == Family::Flop { hand.game.variant().hole_cards } else { 0 };
        let is_face_up = count > 0 && (player.is_hero || (self.is_shown && !player.cards.says_nothing()));
        Chair {
            stack: Some(running.stacks[index].to_string()),
            bet: Some(running.fronts[index]).filter(|bet| *bet != Amount::ZERO).map(|bet| bet.to_string()),
            deed: self.last_actions[index].or(running.is_all_in[index].then_some("all in")),
            is_out: running.has_folded[index],
            face_up: is_face_up.then(|| group(&player.cards.clone().padded(count))),
            face_down: if is_face_up || running.has_folded[index] { 0 } else { count },
            won: None,
        }
    }
}
