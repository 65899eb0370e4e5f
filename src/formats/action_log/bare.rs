//! The table of a log that has no `Start` entry, worked out from each seat's first entry.

use super::read::seat;
use crate::formats::Misread;
use crate::formats::common::json::Node;
use crate::formats::common::{Entry, FileEvent, Seated, Transcript};
use crate::poker::{Chips, Game, PostKind};

pub fn opening(entries: &[Node]) -> Result<Transcript, Misread> {
    let mut transcript = Transcript::new(Game::Badugi);
    let mut blinds: Vec<(Chips, u8, String)> = Vec::new();
    let mut has_drawn: Vec<u8> = Vec::new();
    for entry in entries {
        let Some(number) = entry.get("seat").optional(seat)? else { continue };
        if transcript.seat_mut(number).is_err() {
            let posted = first_bet(entry, &blinds)?;
            let stack = entry.get("stackBefore").chips()? + posted;
            transcript.seats.push(Seated { number, name: entry.get("seatName").label(), stack, ..Seated::default() });
            blinds.extend((posted > Chips::ZERO).then(|| (posted, number, entry.place())));
        }
        if entry.get("phase").value == "DRAW" && !has_drawn.contains(&number) {
            has_drawn.push(number);
            transcript.seat_mut(number)?.cards = entry.get("metadata").get("drawInfo").get("before").cards()?;
        }
    }
    if transcript.seats.iter().any(|seated| seated.cards.len() == 5) {
        transcript.game = Game::TripleDraw;
    }
    // The blinds are met in their order, so a short big blind is still the last.
    let kinds = [PostKind::SmallBlind, PostKind::BigBlind]
        .into_iter()
        .skip(usize::from(blinds.len() == 1))
        .chain([PostKind::Straddle]);
    if blinds.is_empty() || blinds.len() > 3 {
        return Err("the first entries do not show the blinds".to_owned());
    }
    transcript.blinds = blinds.first().filter(|_| blinds.len() > 1).map(|(small, ..)| (*small, *small + *small));
    transcript.entries.extend(
        kinds
            .zip(blinds)
            .map(|(kind, (paid, number, place))| Entry::new(place, Some(number), FileEvent::Post(kind, paid))),
    );
    transcript.rake = Some(Chips::ZERO);
    Ok(transcript)
}

/// A big blind who wins with no turn is first met as he collects the two blinds.
fn first_bet(entry: &Node, blinds: &[(Chips, u8, String)]) -> Result<Chips, Misread> {
    match (entry.get("phase").str()?, blinds) {
        ("SHOWDOWN", [(small, ..)]) => Ok(entry
            .get("metadata")
            .get("payout")
            .optional(Node::chips)?
            .map_or(*small + *small, |payout| payout - *small)),
        _ => entry.get("betBefore").chips(),
    }
}
