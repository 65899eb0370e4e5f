//! From a transcript's seats and posts to the engine's setup.

use super::{FileEvent, Seated, Transcript, exact};
use crate::formats::Misread;
use crate::formats::common::positions;
use crate::hand::{Opening, Player, Stakes};
use crate::poker::{Amount, Chips, Family, MAX_PLAYERS, Post, PostKind, Setup};

/// Each with the seats' numbers in the order of its players.
pub fn candidates(transcript: &Transcript) -> Result<Vec<(Vec<u8>, Opening)>, Misread> {
    let seats = dealt_in(transcript)?;
    let reversed = (seats.len() == 2).then(|| seats.iter().rev().copied().collect());
    let mut candidates = Vec::new();
    for seats in std::iter::once(seats).chain(reversed) {
        let opening = opening(transcript, &seats)?;
        let has_straddle = opening.setup.post(PostKind::Straddle).is_some();
        for limits in likely_limits(transcript, &opening.setup) {
            for straddler_waits in [false, true].into_iter().take(1 + usize::from(has_straddle)) {
                let mut opening = opening.clone();
                opening.setup.limits = limits;
                opening.setup.rules.straddler_waits |= straddler_waits;
                candidates.push((seats.iter().map(|seated| seated.number).collect(), opening));
            }
        }
    }
    Ok(candidates)
}

fn poster(transcript: &Transcript, kind: PostKind) -> Option<u8> {
    transcript
        .entries
        .iter()
        .find(|entry| matches!(entry.file_event, FileEvent::Post(posted, _) if posted == kind))?
        .seat
}

/// From the dealer's left.
fn dealt_in(transcript: &Transcript) -> Result<Vec<&Seated>, Misread> {
    let has_entry = |seated: &Seated| transcript.entries.iter().any(|entry| entry.seat == Some(seated.number));
    let is_in = |seated: &&Seated| !(seated.is_sitting_out || seated.stack == Chips::ZERO) || has_entry(seated);
    let mut seats: Vec<&Seated> = transcript.seats.iter().filter(is_in).collect();
    seats.sort_by_key(|seated| seated.number);
    if !(2..=MAX_PLAYERS).contains(&seats.len()) {
        return Err(format!("a hand takes 2 to {MAX_PLAYERS} players, not {}", seats.len()));
    }
    if let Some(pair) = seats.windows(2).find(|pair| pair[0].number == pair[1].number) {
        return Err(format!("two players have seat {}", pair[0].number));
    }
    if let Some(seated) = seats.iter().find(|seated| seated.cards.len() > transcript.game.variant().hole_cards) {
        return Err(format!("seat {} holds more cards than {} deals", seated.number, transcript.game.variant().name));
    }
    let (small, big) = (poster(transcript, PostKind::SmallBlind), poster(transcript, PostKind::BigBlind));
    let first = match (seats.len(), transcript.button, small.or(big)) {
        (2, ..) if big.is_some() && small.is_some() => seats.iter().position(|seated| Some(seated.number) == big),
        (_, Some(button), _) => seats.iter().position(|seated| seated.number > button),
        (_, None, blind) => seats.iter().position(|seated| Some(seated.number) == blind),
    };
    seats.rotate_left(first.unwrap_or_default());
    Ok(seats)
}

fn opening(transcript: &Transcript, seats: &[&Seated]) -> Result<Opening, Misread> {
    let cap = transcript.details.cap.unwrap_or(Chips::MAX);
    let mut setup =
        Setup::new(transcript.game, seats.iter().map(|seated| Amount::Exact(seated.stack.min(cap))).collect());
    setup.posts = posts(transcript, seats)?;
    setup.rules = transcript.rules;
    let has_blind = setup.post(PostKind::BigBlind).is_some();
    setup.min_bet = exact(transcript.min_bet.or(transcript.blinds.map(|(_, big)| big).filter(|_| !has_blind)));
    let brought_in = transcript
        .entries
        .iter()
        .find_map(|entry| if let FileEvent::BringIn(chips) = entry.file_event { Some(chips) } else { None });
    setup.bring_in = exact(transcript.bring_in.or(brought_in));
    let first_move = transcript
        .entries
        .iter()
        .find(|entry| !matches!(entry.file_event, FileEvent::Post(..) | FileEvent::Nothing | FileEvent::Remark(_)));
    setup.rules.is_bomb_pot |= !has_blind
        && transcript.game.family() == Family::Flop
        && first_move.is_some_and(|entry| matches!(entry.file_event, FileEvent::Deal(_)));
    let ring = positions(&setup);
    let player = |(seated, seat): (&&Seated, &crate::poker::Seat)| Player {
        number: Some(seated.number),
        name: seated.name.clone(),
        id: seated.id.clone(),
        is_hero: seated.is_hero,
        cards: seated.cards.clone().into(),
        ..Player::new(*seat, Amount::Exact(seated.stack))
    };
    let players = seats.iter().zip(&ring).map(player).collect();
    let stakes = Stakes::of(&setup, transcript.blinds);
    Ok(Opening { setup, stakes, players, ring: Some(ring), details: transcript.details.clone() })
}

/// At their full sizes: what a player posts with his last chips may be less.
fn posts(transcript: &Transcript, seats: &[&Seated]) -> Result<Vec<Post>, Misread> {
    let listed = || {
        transcript.entries.iter().filter_map(|entry| {
            if let FileEvent::Post(kind, paid) = entry.file_event { Some((entry, kind, paid)) } else { None }
        })
    };
    let antes = || listed().filter(|(_, kind, _)| *kind == PostKind::Ante).map(|(.., paid)| paid);
    let mut left: Vec<Chips> = seats.iter().map(|seated| seated.stack).collect();
    let mut posts: Vec<Post> = Vec::new();
    for (entry, kind, paid) in listed() {
        let player = seats
            .iter()
            .position(|seated| Some(seated.number) == entry.seat)
            .ok_or_else(|| format!("{}: nobody has that seat", entry.place))?;
        left[player] = left[player] - paid;
        if left[player] < Chips::ZERO {
            return Err(format!("{}: {paid} is more than that player has", entry.place));
        }
        let has = |kind: PostKind| posts.iter().any(|post| post.kind == kind);
        let (kind, full) = match kind {
            PostKind::SmallBlind if has(PostKind::SmallBlind) || has(PostKind::BigBlind) => (PostKind::Dead, None),
            PostKind::SmallBlind => (kind, transcript.blinds.map(|(small, _)| small)),
            PostKind::BigBlind if has(PostKind::BigBlind) => (PostKind::Entry, None),
            PostKind::BigBlind => (kind, transcript.blinds.map(|(_, big)| big)),
            PostKind::Ante if antes().count() == 1 => (PostKind::TableAnte, None),
            PostKind::Ante => (kind, antes().max()),
            _ => (kind, None),
        };
        let amount = full.filter(|_| left[player] == Chips::ZERO).map_or(paid, |full| full.max(paid));
        posts.push(Post { player, kind, amount: Amount::Exact(amount) });
    }
    Ok(posts)
}

fn likely_limits(transcript: &Transcript, setup: &Setup) -> Vec<[Amount; 2]> {
    let blind = setup.least_bet();
    let double = blind + blind;
    match transcript.limits {
        Some(limits) => vec![limits.map(Amount::Exact)],
        None if setup.game.is_fixed_limit() => vec![[blind, double], [blind, blind], [double, double + double]],
        None => vec![[Amount::Unknown; 2]],
    }
}
