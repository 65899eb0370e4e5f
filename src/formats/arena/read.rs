//! From a match's frames to its hands.

use std::collections::BTreeMap;

use serde_json::{Value, json};

use crate::formats::common::json::Node;
use crate::formats::common::{Entry, FileEvent, Seated, Transcript};
use crate::formats::stream::MAX_HAND_BYTES;
use crate::formats::{Format, Found, Misread};
use crate::hand::Hand;
use crate::poker::{Amount, Chips, Game, PostKind};

/// What a match's log has said so far.
#[derive(Default)]
pub struct Match {
    teams: BTreeMap<u8, String>,
    table: Option<String>,
    hand: Option<Playing>,
}

struct Playing {
    line: usize,
    chip_value: Chips,
    /// The first fault ends the reading, but not the hand's frames.
    transcript: Result<Transcript, Misread>,
    /// Its frames, after those of the match that it depends on.
    source: String,
}

impl Playing {
    fn keep(&mut self, frame: &Value) {
        if self.source.len() < MAX_HAND_BYTES {
            self.source += &format!("{frame}\n");
        } else {
            self.transcript = Err(format!("it is over the limit of {MAX_HAND_BYTES} bytes for a hand"));
        }
    }

    fn finish(self, play: impl FnOnce(Transcript) -> Result<Hand, Misread>) -> Found {
        Found { line: self.line, hand: self.transcript.and_then(play), source: self.source, format: Format::Arena }
    }
}

/// Frames count seats from 0, and everything else from 1.
fn seat(node: &Node) -> Result<u8, Misread> {
    node.seat().map(|seat| seat + 1)
}

impl Match {
    /// Takes the next frame. Where that ends a hand, returns it.
    pub fn frame(&mut self, line: usize, value: &Value) -> Option<Found> {
        let frame = Node::root(value);
        let at_line = |fault: Misread| format!("line {line}: {fault}");
        match value["type"].as_str().unwrap_or_default() {
            "welcome" => self.table = frame.get("table_id").label(),
            "lobby" => {
                let players = frame.get("players").items().unwrap_or_default();
                self.teams.extend(
                    players.iter().filter_map(|player| seat(&player.get("seat")).ok().zip(player.get("team").label())),
                );
            }
            "start_hand" => {
                let unfinished = self.flush();
                let chip_value =
                    frame.get("chip_value").chips().ok().filter(|value| *value > Chips::ZERO).unwrap_or(Chips::ONE);
                let transcript = self.start(&frame, chip_value).map_err(at_line);
                self.hand.insert(Playing { line, chip_value, transcript, source: self.context() }).keep(value);
                return unfinished;
            }
            "end_hand" => {
                let mut playing = self.hand.take()?;
                playing.keep(value);
                let chip_value = playing.chip_value;
                return Some(playing.finish(|transcript| end(transcript, &frame, chip_value, line)));
            }
            _ => {
                let playing = self.hand.as_mut()?;
                playing.keep(value);
                let entered = playing
                    .transcript
                    .as_mut()
                    .map_or(Ok(()), |transcript| enter(transcript, &frame, playing.chip_value, line));
                if let Err(fault) = entered {
                    playing.transcript = Err(at_line(fault));
                }
            }
        }
        None
    }

    /// Gives the fault to the hand that is being played. It comes back where there is none.
    pub fn spoil(&mut self, fault: Misread) -> Option<Misread> {
        let Some(playing) = &mut self.hand else { return Some(fault) };
        if playing.transcript.is_ok() {
            playing.transcript = Err(fault);
        }
        None
    }

    /// A hand whose log breaks off, as far as it goes.
    pub fn flush(&mut self) -> Option<Found> {
        Some(self.hand.take()?.finish(replay))
    }

    /// What earlier frames have said of the table and the teams, as frames.
    fn context(&self) -> String {
        let players: Vec<Value> =
            self.teams.iter().map(|(seat, team)| json!({"seat": seat - 1, "team": team})).collect();
        let welcome = self.table.as_ref().map(|table| json!({"type": "welcome", "table_id": table}));
        let lobby = (!players.is_empty()).then(|| json!({"type": "lobby", "players": players}));
        welcome.into_iter().chain(lobby).map(|frame| format!("{frame}\n")).collect()
    }

    fn start(&self, frame: &Node, chip_value: Chips) -> Result<Transcript, Misread> {
        let mut transcript = Transcript::new(Game::NoLimitHoldem);
        transcript.button = Some(seat(&frame.get("button"))?);
        (transcript.details.id, transcript.details.table) = (frame.get("hand_id").label(), self.table.clone());
        transcript.details.marks = frame.get("marks").label();
        transcript.details.started = frame.get("ts").label().as_deref().and_then(crate::formats::common::read_utc);
        for player in frame.get("stacks").items()? {
            let number = seat(&player.get("seat"))?;
            let name = player.get("team").label().or_else(|| self.teams.get(&number).cloned());
            transcript.seats.push(Seated {
                number,
                name,
                stack: worth(&player.get("stack"), chip_value)?,
                ..Seated::default()
            });
        }
        Ok(transcript)
    }
}

fn worth(node: &Node, chip_value: Chips) -> Result<Chips, Misread> {
    node.chips()?.times(chip_value).ok_or_else(|| node.fault("is too large"))
}

fn enter(transcript: &mut Transcript, frame: &Node, chip_value: Chips, line: usize) -> Result<(), Misread> {
    let chips = |name: &str| worth(&frame.get(name), chip_value);
    let entry = |seat: Option<u8>, file_event: FileEvent| Entry::new(format!("line {line}"), seat, file_event);
    if frame.get("type").value == "act" {
        transcript.seat_mut(seat(&frame.get("seat"))?)?.cards = frame.get("you").get("hole").cards()?;
    }
    if frame.get("type").value != "event" {
        return Ok(());
    }
    let file_event = match frame.get("ev").str()? {
        "POST_BLINDS" => {
            transcript.blinds = Some((chips("sb")?, chips("bb")?));
            for (name, kind) in [("sb", PostKind::SmallBlind), ("bb", PostKind::BigBlind)] {
                let poster = seat(&frame.get(&format!("{name}_seat")))?;
                let paid = chips(name)?.min(transcript.seat_mut(poster)?.stack);
                transcript.entries.push(entry(Some(poster), FileEvent::Post(kind, paid)));
            }
            return Ok(());
        }
        "POT_AWARD" => {
            transcript.payouts.push((seat(&frame.get("seat"))?, None, chips("amount")?));
            return Ok(());
        }
        "BET" => FileEvent::PutIn(chips("amount")?),
        "CALL" => FileEvent::CallOwing(chips("amount")?),
        "CHECK" => FileEvent::Check,
        "FOLD" => FileEvent::Fold,
        "FLOP" => FileEvent::Deal(frame.get("cards").cards()?),
        "TURN" | "RIVER" => FileEvent::Deal(frame.get("card").cards()?),
        "SHOWDOWN" => {
            let dealt = transcript
                .entries
                .iter()
                .filter_map(|entry| if let FileEvent::Deal(cards) = &entry.file_event { Some(cards) } else { None });
            if !frame.get("board").is_absent() && !dealt.flatten().eq(&frame.get("board").cards()?) {
                return Err(frame.get("board").fault("is not the board that was dealt"));
            }
            FileEvent::Show(frame.get("hand").cards()?)
        }
        _ => return Ok(()),
    };
    let actor = if matches!(file_event, FileEvent::Deal(_)) { None } else { Some(seat(&frame.get("seat"))?) };
    transcript.entries.push(entry(actor, file_event));
    Ok(())
}

/// Only the hero is sent `act` frames, unless the log is the server's.
fn replay(mut transcript: Transcript) -> Result<Hand, Misread> {
    transcript.find_hero_by(|seated| !seated.cards.is_empty());
    transcript.rake.get_or_insert(Chips::ZERO);
    transcript.replay()
}

fn end(mut transcript: Transcript, frame: &Node, chip_value: Chips, line: usize) -> Result<Hand, Misread> {
    let at_line = |fault: Misread| format!("line {line}: {fault}");
    transcript.rake = frame.get("rake").optional(|rake| worth(rake, chip_value)).map_err(at_line)?;
    let hand = replay(transcript)?;
    let stacks = hand.finishing_stacks().ok_or_else(|| at_line("the hand ends with no result".to_owned()))?;
    for stated in frame.get("stacks").items().map_err(at_line)? {
        let (number, chips) =
            (seat(&stated.get("seat")).map_err(at_line)?, worth(&stated.get("stack"), chip_value).map_err(at_line)?);
        let replayed =
            hand.players.iter().position(|player| player.number == Some(number)).map(|player| stacks[player]);
        if let Some(replayed) = replayed.filter(|replayed| *replayed != Amount::Exact(chips)) {
            return Err(at_line(format!("seat {} ends with {chips}, but the replay gives {replayed}", number - 1)));
        }
    }
    Ok(hand)
}
