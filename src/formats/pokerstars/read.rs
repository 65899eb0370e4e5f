//! From PokerStars text to a hand. A line is a player's only if it starts with a seated name, so any name is safe.

use super::{header, is_heading, money};
use crate::formats::common::{Entry, FileEvent, Seated, Transcript, cards, chips};
use crate::formats::{Misread, marks};
use crate::hand::{Hand, Payment};
use crate::poker::{Amount, Card, Chips, Family, PaymentKind, PostKind};

#[derive(Clone, Copy, PartialEq)]
enum Part {
    Seats,
    Play,
    Summary,
}

struct StarsReader {
    transcript: Transcript,
    part: Part,
    place: String,
    /// How many streets have been opened after the first.
    street: usize,
    /// The seats whose face-down cards are dealt in the open.
    open_seats: Vec<u8>,
    /// The first run, as it is dealt.
    board: Vec<Card>,
    total_pot: Option<Chips>,
    uncalled: Option<Chips>,
    cash_outs: Vec<(u8, Chips)>,
}

/// `first_line` is that of the text's start in its file.
pub fn read(text: &str, first_line: usize) -> Result<Hand, Misread> {
    let (text, marks) = marks::split(text);
    let mut lines = (first_line..).zip(text.lines().map(str::trim)).skip_while(|(_, line)| !is_heading(line));
    let (number, title) = lines.next().ok_or("no line starts with \"PokerStars Hand #\"")?;
    let mut transcript = header::read_title(title).map_err(|fault| format!("line {number}: {fault}"))?;
    transcript.details.marks = marks;
    let mut reader = StarsReader {
        transcript,
        part: Part::Seats,
        place: String::new(),
        street: 0,
        open_seats: Vec::new(),
        board: Vec::new(),
        total_pot: None,
        uncalled: None,
        cash_outs: Vec::new(),
    };
    for (number, line) in lines {
        reader.place = format!("line {number}");
        reader.line(line).map_err(|fault| format!("line {number}: {fault}"))?;
    }
    reader.finish()
}

/// Each group of cards in square brackets.
fn groups(text: &str) -> Result<Vec<Vec<Card>>, String> {
    text.split('[')
        .skip(1)
        .filter_map(|rest| rest.split_once(']'))
        .map(|(inside, _)| cards(inside.split_whitespace()))
        .collect()
}

fn last_group(text: &str) -> Result<Vec<Card>, String> {
    Ok(groups(text)?.pop().unwrap_or_default())
}

impl StarsReader {
    fn line(&mut self, line: &str) -> Result<(), String> {
        if line == "Hand cancelled" {
            return Err("the hand was cancelled".to_owned());
        }
        if let Some(heading) = line.strip_prefix("*** ") {
            return self.heading(heading);
        }
        if self.part == Part::Summary {
            return self.summary(line);
        }
        let is_seating = self.part == Part::Seats && self.transcript.entries.is_empty();
        let is_table = is_seating && self.transcript.seats.is_empty() && header::read_table(line, &mut self.transcript);
        if is_table || (is_seating && self.seat(line)?) { Ok(()) } else { self.play(line) }
    }

    /// "Seat 2: Roni (LBK) ($2.23 in chips, $1 bounty) is sitting out".
    fn seat(&mut self, line: &str) -> Result<bool, String> {
        let parts = || {
            let (number, rest) = line.strip_prefix("Seat ")?.split_once(": ")?;
            let (before, after) = rest.rsplit_once(" in chips")?;
            Some((number.parse().ok()?, before.rsplit_once(" (")?, after))
        };
        let Some((number, (name, stack), after)) = parts() else { return Ok(false) };
        let is_sitting_out = after.contains("sitting out") || after.contains("out of hand");
        self.transcript.seats.push(Seated {
            number,
            name: Some(name.to_owned()),
            stack: money(stack)?,
            is_sitting_out,
            ..Seated::default()
        });
        Ok(true)
    }

    /// The seat with the longest name that the text starts with, and what follows that and `link`.
    fn named<'t>(&self, text: &'t str, link: &str) -> Option<(u8, &'t str)> {
        let after =
            |seated: &Seated| Some((seated.number, text.strip_prefix(seated.name.as_deref()?)?.strip_prefix(link)?));
        self.transcript.seats.iter().filter_map(after).min_by_key(|(_, rest)| rest.len())
    }

    fn add(&mut self, seat: Option<u8>, file_event: FileEvent) {
        self.transcript.entries.push(Entry::new(self.place.clone(), seat, file_event));
    }

    /// A draw opens its own street.
    fn heading(&mut self, heading: &str) -> Result<(), String> {
        let (name, rest) = heading.split_once(" ***").unwrap_or((heading, ""));
        self.part = if name == "SUMMARY" { Part::Summary } else { Part::Play };
        match name.strip_prefix("FIRST ").unwrap_or(name) {
            "FLOP" | "TURN" | "RIVER" | "4th STREET" | "5th STREET" | "6th STREET" => {
                let mut groups = groups(rest)?;
                let new = groups.pop().unwrap_or_default();
                self.check_board(&groups.concat())?;
                self.street += 1;
                self.board.extend(&new);
                self.add(None, FileEvent::Deal(new));
            }
            "SECOND FLOP" | "SECOND TURN" | "SECOND RIVER" => self.transcript.rerun.extend(last_group(rest)?),
            _ => {}
        }
        Ok(())
    }

    fn check_board(&self, restated: &[Card]) -> Result<(), String> {
        if restated.is_empty() || restated == self.board {
            Ok(())
        } else {
            Err("this is not the board that was dealt".to_owned())
        }
    }

    fn play(&mut self, line: &str) -> Result<(), String> {
        if let Some((seat, file_event)) = self.named(line, ": ") {
            return self.file_event(seat, file_event);
        }
        if let Some((seat, rest)) = line.strip_prefix("Dealt to ").and_then(|rest| self.named(rest, " [")) {
            return self.dealt(seat, last_group(&format!("[{rest}"))?);
        }
        if let Some((seat, rest)) = self.named(line, " collected ") {
            let (amount, pot) = rest.split_once(" from ").unwrap_or((rest, "pot"));
            let side = pot.strip_prefix("side pot").map(|number| number.trim_start_matches('-').parse().unwrap_or(1));
            self.transcript.payouts.push((seat, side.or(Some(0)), money(amount)?));
        }
        if let Some((amount, _)) = line.strip_prefix("Uncalled bet (").and_then(|rest| rest.split_once(')')) {
            self.uncalled = Some(self.uncalled.unwrap_or_default() + money(amount)?);
        }
        let is_chat = line.contains(" said, \"");
        if !is_chat && [": bets ", ": raises ", ": calls "].iter().any(|verb| line.contains(verb)) {
            return Err("no seated player has this name".to_owned());
        }
        if let Some((seat, rest)) = self.named(line, " cashed out the hand for ") {
            self.cash_outs.push((seat, money(rest.split_whitespace().next().unwrap_or_default())?));
        }
        Ok(())
    }

    fn dealt(&mut self, seat: u8, mut cards: Vec<Card>) -> Result<(), String> {
        let family = self.transcript.game.family();
        let has_drawn =
            |entry: &&mut Entry| entry.seat == Some(seat) && matches!(entry.file_event, FileEvent::Draw { .. });
        if let Some(Entry { file_event: FileEvent::Draw { drawn, .. }, .. }) =
            self.transcript.entries.iter_mut().rfind(has_drawn)
        {
            *drawn = cards;
            return Ok(());
        }
        let held = &mut self.transcript.seat_mut(seat)?.cards;
        if family == Family::Stud && cards.len() == 1 {
            held.resize(2 + self.street, Card::UNKNOWN);
        } else {
            self.open_seats.push(seat);
        }
        held.append(&mut cards);
        Ok(())
    }

    fn file_event(&mut self, seat: u8, text: &str) -> Result<(), String> {
        let words: Vec<&str> = text.split_whitespace().collect();
        let file_event = match words.as_slice() {
            ["posts", "small", "&", "big", "blinds", amount, ..] => {
                let (paid, big) = (money(amount)?, self.transcript.blinds.map_or(Chips::ZERO, |(_, big)| big));
                self.add(Some(seat), FileEvent::Post(PostKind::Dead, (paid - big).max(Chips::ZERO)));
                FileEvent::Post(PostKind::Entry, big.min(paid))
            }
            ["posts", "the", "ante", amount, ..] => FileEvent::Post(PostKind::Ante, money(amount)?),
            ["posts", "small", "blind", amount, ..] => FileEvent::Post(PostKind::SmallBlind, money(amount)?),
            ["posts", "big" | "button", "blind", amount, ..] => FileEvent::Post(PostKind::BigBlind, money(amount)?),
            ["posts", "straddle", amount, ..] => FileEvent::Post(PostKind::Straddle, money(amount)?),
            ["posts", ..] => return Err("this is not a blind or ante that can be replayed".to_owned()),
            ["brings", "in", "for", amount, ..] => FileEvent::BringIn(money(amount)?),
            ["folds", ..] => {
                self.learn(seat, last_group(text)?)?;
                FileEvent::Fold
            }
            ["checks", ..] => FileEvent::Check,
            ["calls", amount, ..] => FileEvent::Call(money(amount)?),
            ["bets", amount, ..] => FileEvent::PutIn(money(amount)?),
            ["raises", _, "to", total, ..] | ["completes", "it", "to", total, ..] => FileEvent::RaiseTo(money(total)?),
            ["stands", "pat", ..] => FileEvent::Draw { discards: Vec::new(), drawn: Vec::new() },
            ["discards", count, ..] => {
                let mut discards = last_group(text)?;
                discards.resize(
                    count.parse().ok().filter(|count| *count <= 5).ok_or("that is not a number of cards")?,
                    Card::UNKNOWN,
                );
                FileEvent::Draw { discards, drawn: Vec::new() }
            }
            ["shows", ..] => FileEvent::Show(groups(text)?.into_iter().next().unwrap_or_default()),
            ["mucks", ..] => FileEvent::Muck,
            _ => return Ok(()),
        };
        let stack = text.ends_with(" and is all-in").then_some(Chips::ZERO);
        self.transcript.entries.push(Entry { stack, ..Entry::new(self.place.clone(), Some(seat), file_event) });
        Ok(())
    }

    /// Cards that come to light without a showdown.
    fn learn(&mut self, seat: u8, cards: Vec<Card>) -> Result<(), String> {
        let is_as_dealt = self.transcript.game.family() == Family::Flop;
        let held = &mut self.transcript.seat_mut(seat)?.cards;
        if is_as_dealt && held.is_empty() {
            *held = cards;
        }
        Ok(())
    }

    fn summary(&mut self, line: &str) -> Result<(), String> {
        if let Some(rest) = line.strip_prefix("Total pot ") {
            let mut parts = rest.split('|').map(|part| part.split_whitespace().collect::<Vec<_>>());
            self.total_pot = parts.next().and_then(|words| words.first().copied()).map(money).transpose()?;
            for words in parts {
                self.transcript.rake =
                    Some(self.transcript.rake.unwrap_or_default() + money(words.last().unwrap_or(&""))?);
            }
        }
        if line.starts_with("Board [") || line.starts_with("FIRST Board [") {
            self.check_board(&last_group(line)?)?;
        }
        let of_seat = line
            .strip_prefix("Seat ")
            .and_then(|rest| rest.split_once(": "))
            .and_then(|(_, rest)| self.named(rest, " "));
        of_seat.map_or(Ok(()), |(seat, fate)| self.fate(seat, fate))
    }

    /// "(button) showed [Ah Kh] and won ($20)".
    fn fate(&mut self, seat: u8, fate: &str) -> Result<(), String> {
        if fate.contains("mucked [") || fate.contains("showed [") {
            self.add(Some(seat), FileEvent::Show(groups(fate)?.into_iter().next().unwrap_or_default()));
        }
        let prizes = ["won (", "collected ("].into_iter().flat_map(|words| fate.split(words).skip(1));
        let stated =
            prizes.map(|rest| money(rest.split(')').next().unwrap_or_default())).collect::<Result<Vec<_>, _>>()?;
        let stated: Amount = stated.into_iter().map(Amount::Exact).sum();
        let paid: Amount = self
            .transcript
            .payouts
            .iter()
            .filter(|payout| payout.0 == seat)
            .map(|payout| Amount::Exact(payout.2))
            .sum();
        if stated != paid && stated != Amount::ZERO && self.cash_outs.is_empty() {
            return Err(format!("the summary has this player win {stated}, but {paid} was collected"));
        }
        Ok(())
    }

    fn finish(mut self) -> Result<Hand, Misread> {
        self.transcript.find_hero_by(|seated| self.open_seats.contains(&seated.number));
        // What a player who has cashed out would have won is paid to nobody, so the cards must share the pots out.
        if !self.cash_outs.is_empty() {
            self.transcript.payouts.clear();
        }
        let mut hand = self.transcript.replay()?;
        if let Some(total) = self.total_pot.filter(|total| *total != chips(hand.pot)) {
            return Err(format!("the summary gives a pot of {total}, but the action makes it {}", hand.pot));
        }
        let returned = chips(hand.refunds().map(|refund| refund.amount).sum());
        if let Some(uncalled) = self.uncalled.filter(|uncalled| *uncalled != returned) {
            return Err(format!("{uncalled} is returned as uncalled, but the action leaves {returned}"));
        }
        for (number, amount) in self.cash_outs {
            let (player, amount) =
                (hand.players.iter().position(|own| own.number == Some(number)), Amount::Exact(amount));
            let player = player
                .filter(|&player| hand.may_cash_out(player, amount))
                .ok_or_else(|| format!("seat {number} cannot cash out for {amount}"))?;
            let paid = Payment { kind: PaymentKind::CashOut, seat: hand.players[player].seat, amount };
            hand.set_payments(hand.payments.iter().copied().chain([paid]).collect());
        }
        Ok(hand)
    }
}
