//! From a log's entries to its hands.

use serde_json::Value;

use super::{POSTS, bare, nested};
use crate::formats::common::json::Node;
use crate::formats::common::{Entry, FileEvent, Seated, Transcript};
use crate::formats::{Format, Found, Misread};
use crate::hand::Hand;
use crate::poker::{Card, Chips, Game};

/// Far more than any hand has.
const MAX_ENTRIES: usize = 2_000;

/// The entries of the hand that is being read, each with its line.
#[derive(Default)]
pub struct Log {
    entries: Vec<(usize, Value)>,
    fault: Option<Misread>,
}

fn is_start(entry: &Value) -> bool {
    entry["seat"].is_null() && entry["action"] == "Start"
}

impl Log {
    /// Takes the next line. Returns each hand that it ends or holds.
    pub fn entry(&mut self, line: usize, value: Value) -> Vec<Found> {
        if let Some(entries) = nested(&value) {
            let nodes: Vec<Node> = entries
                .iter()
                .enumerate()
                .map(|(index, entry)| Node::named(entry, format!("actionLog[{index}]")))
                .collect();
            let whole = Found { line, hand: read(&nodes), source: value.to_string(), format: Format::ActionLog };
            return self.flush().into_iter().chain([whole]).collect();
        }
        let follows_payout =
            self.entries.last().is_some_and(|(_, last)| last["phase"] == "SHOWDOWN") && value["phase"] != "SHOWDOWN";
        let ended =
            (is_start(&value) || follows_payout || self.entries.len() >= MAX_ENTRIES).then(|| self.flush()).flatten();
        self.entries.push((line, value));
        ended.into_iter().collect()
    }

    /// Gives the fault to the hand that is being read. It comes back where there is none.
    pub fn spoil(&mut self, fault: Misread) -> Option<Misread> {
        if self.entries.is_empty() {
            return Some(fault);
        }
        self.fault.get_or_insert(fault);
        None
    }

    pub fn flush(&mut self) -> Option<Found> {
        let Self { entries, fault } = std::mem::take(self);
        let nodes: Vec<Node> = entries.iter().map(|(line, entry)| Node::named(entry, format!("line {line}"))).collect();
        let (line, source) = (entries.first()?.0, entries.iter().map(|(_, entry)| format!("{entry}\n")).collect());
        Some(Found { line, hand: fault.map_or_else(|| read(&nodes), Err), source, format: Format::ActionLog })
    }
}

pub fn seat(node: &Node) -> Result<u8, Misread> {
    node.seat().map(|seat| seat + 1)
}

fn read(entries: &[Node]) -> Result<Hand, Misread> {
    let start = entries.first().filter(|first| is_start(first.value));
    let mut transcript = start.map_or_else(|| bare::opening(entries), |start| opening(&start.get("metadata")))?;
    for entry in entries {
        enter(&mut transcript, entry, start.is_some())?;
    }
    transcript.replay()
}

fn opening(start: &Node) -> Result<Transcript, Misread> {
    let game = start.get("game");
    let mut transcript =
        Transcript::new(Game::from_code(game.str()?).ok_or_else(|| game.fault("is not a game that can be replayed"))?);
    let size = |name: &str| start.get(name).optional(Node::chips);
    transcript.button = Some(seat(&start.get("button"))?);
    transcript.blinds = size("smallBlind")?.zip(size("bigBlind")?);
    transcript.limits = size("smallBet")?.zip(size("bigBet")?).map(<[Chips; 2]>::from);
    (transcript.min_bet, transcript.bring_in, transcript.rake) = (size("minBet")?, size("bringIn")?, size("rake")?);
    transcript.rerun = start.get("secondRun").cards()?;
    (transcript.details.id, transcript.details.marks) = (start.get("handId").label(), start.get("marks").label());
    for player in start.get("players").items()? {
        let (number, stack, cards) =
            (seat(&player.get("seat"))?, player.get("stack").chips()?, player.get("cards").cards()?);
        transcript.seats.push(Seated {
            number,
            name: player.get("name").label(),
            stack,
            is_hero: player.get("hero").is_true(),
            cards,
            ..Seated::default()
        });
    }
    for post in start.get("posts").items()? {
        let name = post.get("kind");
        let (_, kind) =
            POSTS.into_iter().find(|(own, _)| name.value == own).ok_or_else(|| name.fault("is not a forced bet"))?;
        transcript.entries.push(Entry::new(
            post.place(),
            Some(seat(&post.get("seat"))?),
            FileEvent::Post(kind, post.get("amount").chips()?),
        ));
    }
    Ok(transcript)
}

/// The origin's `potAfter` may lag by an action, so only our own is checked.
fn enter(transcript: &mut Transcript, entry: &Node, is_own: bool) -> Result<(), Misread> {
    let (label, metadata) = (entry.get("action").str()?, entry.get("metadata"));
    let Some(actor) = entry.get("seat").optional(seat)? else {
        transcript.entries.extend(
            (label == "Deal")
                .then(|| metadata.get("cards").cards())
                .transpose()?
                .map(|cards| Entry::new(entry.place(), None, FileEvent::Deal(cards))),
        );
        return Ok(());
    };
    let added = || Ok::<_, Misread>(entry.get("stackBefore").chips()? - entry.get("stackAfter").chips()?);
    let file_event = match (entry.get("phase").str()?, label.split([' ', '(']).next().unwrap_or_default()) {
        ("SHOWDOWN", "Muck") => FileEvent::Muck,
        ("SHOWDOWN", _) => {
            let payout = metadata
                .get("payout")
                .optional(Node::chips)?
                .or_else(|| Chips::from_decimal(label.strip_prefix("Collect ")?));
            transcript.payouts.extend(
                payout.map(|payout| (actor, metadata.get("potIndex").count().ok().map(|index| index as usize), payout)),
            );
            return Ok(());
        }
        ("DRAW", _) => draw(&metadata.get("drawInfo"), label)?,
        ("BET", "Fold") => FileEvent::Fold,
        ("BET", "Check") => FileEvent::Check,
        ("BET", "Bring-in") => FileEvent::BringIn(added()?),
        ("BET", "Call") => FileEvent::Call(added()?),
        ("BET", "Raise" | "Bet") => FileEvent::PutIn(added()?),
        (phase, _) => return Err(entry.fault(format_args!("{label:?} is not an action of the phase {phase:?}"))),
    };
    let is_bet = entry.get("phase").value == "BET";
    let count = |name: &str, applies: bool| {
        Ok::<_, Misread>(entry.get(name).optional(Node::chips)?.filter(|_| is_bet && applies))
    };
    let moves_chips = !matches!(file_event, FileEvent::Fold | FileEvent::Check);
    let (total, pot, stack) = (count("betAfter", moves_chips)?, count("potAfter", is_own)?, count("stackAfter", true)?);
    transcript.entries.push(Entry { total, pot, stack, ..Entry::new(entry.place(), Some(actor), file_event) });
    Ok(())
}

fn draw(info: &Node, label: &str) -> Result<FileEvent, Misread> {
    let replaced = info.get("replacedCards").items()?;
    let side = |name: &str| {
        Ok::<_, Misread>(replaced.iter().map(|pair| pair.get(name).cards()).collect::<Result<Vec<_>, _>>()?.concat())
    };
    let by_label = || -> u64 { label.trim_matches(|c: char| !c.is_ascii_digit()).parse().unwrap_or_default() };
    let count = info.get("drawCount").optional(Node::count)?.unwrap_or_else(by_label);
    let (before, after) = (info.get("before").cards()?, info.get("after").cards()?);
    let changed =
        after.iter().filter(|card| !before.is_empty() && !before.iter().any(|old| old.agrees_with(**card))).count();
    if (label != "DRAW" && count != by_label()) || changed as u64 > count {
        return Err(info.fault(format_args!("a draw of {count} does not fit its label or its cards")));
    }
    let mut discards = side("oldCard")?;
    discards.resize(
        usize::try_from(count)
            .ok()
            .filter(|count| (discards.len()..=5).contains(count))
            .ok_or_else(|| info.fault("the count does not fit the cards"))?,
        Card::UNKNOWN,
    );
    Ok(FileEvent::Draw { discards, drawn: side("newCard")? })
}
