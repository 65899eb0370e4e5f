//! Seats the players of whom nothing was told. Without them, other tools would take the cutoff for the button.

use super::Trial;
use crate::hand::{Player, Script, Source, Step};
use crate::poker::{Amount, Chips, Family, MAX_PLAYERS, Post, PostKind, Seat, Setup};

/// The smallest table that is likely for a hand with a seat before the button.
const SHORT_TABLE: usize = 6;

/// The real table if it is known, else the smallest usual one that has the players' seats.
pub fn likely_ring(setup: &Setup, players: &[Player], known: Option<&[Seat]>, max_players: usize) -> Vec<Seat> {
    let game = setup.game;
    let told: Vec<Seat> = players.iter().map(|player| player.seat).collect();
    if known.is_some() || game.family() == Family::Stud {
        return known.unwrap_or(&told).to_vec();
    }
    let holds_all = |ring: &Vec<Seat>| told.iter().all(|seat| ring.contains(seat));
    let sizes =
        [3].into_iter().chain(SHORT_TABLE..=MAX_PLAYERS).filter(|&size| size <= max_players.min(game.max_players()));
    sizes.map(|size| usual_ring(setup, players, size)).find(holds_all).unwrap_or_else(|| {
        let first = told.iter().find(|seat| !seat.is_blind()).map_or(Seat::Button, |seat| *seat.max(&Seat::Hijack));
        Seat::ALL.into_iter().filter(|seat| told.contains(seat) || *seat >= first).collect()
    })
}

/// Where antes make the number of players matter, every size of table is one.
pub fn candidates(script: &Script, max_players: usize) -> Vec<Trial> {
    let opening = &script.opening;
    let game = opening.setup.game;
    let likely = likely_ring(&opening.setup, &opening.players, opening.ring.as_deref(), max_players);
    if opening.ring.is_some() {
        return vec![seat(script, likely)];
    }
    let has_antes = opening.setup.post(PostKind::Ante).is_some();
    let others = (2..=max_players.min(game.max_players()))
        .filter(|_| has_antes)
        .map(|size| usual_ring(&opening.setup, &opening.players, size));
    let others =
        others.filter(|ring| *ring != likely && opening.players.iter().all(|player| ring.contains(&player.seat)));
    let trial = |ring: Vec<Seat>| {
        let size = ring.len();
        let mut trial = seat(script, ring);
        if has_antes {
            trial.stand_in(format_args!("{size} players pay the ante"));
        } else {
            trial.notes.push(format!("The size of the table was not told, and is written as {size}."));
        }
        trial
    };
    [likely.clone()].into_iter().chain(others).map(trial).collect()
}

fn seat(told: &Script, ring: Vec<Seat>) -> Trial {
    let mut script = told.clone();
    let opening = &mut script.opening;
    if ring.len() == opening.players.len() {
        opening.ring = Some(ring);
        return Trial { script, extras: Vec::new(), notes: Vec::new() };
    }
    let earlier = |seat: Seat| told.opening.players.iter().position(|player| player.seat == seat);
    let moved = |player: usize| ring.iter().position(|seat| earlier(*seat) == Some(player)).unwrap_or(player);
    let extras: Vec<usize> = (0..ring.len()).filter(|&chair| earlier(ring[chair]).is_none()).collect();
    let absent = |seat: Seat| Player { seat_source: Source::Derived, ..Player::new(seat, Amount::Unknown) };
    opening.players = ring
        .iter()
        .map(|&seat| earlier(seat).map_or_else(|| absent(seat), |player| told.opening.players[player].clone()))
        .collect();
    let setup = &mut opening.setup;
    setup.stacks = opening.players.iter().map(|player| player.stack).collect();
    setup.posts.iter_mut().for_each(|post| post.player = moved(post.player));
    if let Some(ante) = setup.post(PostKind::Ante) {
        setup.posts.retain(|post| post.kind != PostKind::Ante);
        setup.posts.splice(0..0, (0..ring.len()).map(|player| Post { player, ..ante }));
    }
    for step in &mut script.steps {
        if let Step::Act { player, .. }
        | Step::Behind { player, .. }
        | Step::Draw { player, .. }
        | Step::Show { player, .. }
        | Step::Muck { player } = step
        {
            *player = moved(*player);
        }
    }
    script.closing.winners.iter_mut().for_each(|winner| *winner = moved(*winner));
    script.closing.claims.iter_mut().for_each(|claim| claim.player = moved(claim.player));
    opening.ring = Some(ring);
    Trial { script, extras, notes: Vec::new() }
}

/// Where only the big blind was posted, the small blind's seat is empty.
fn usual_ring(setup: &Setup, players: &[Player], size: usize) -> Vec<Seat> {
    let is_told = |seat: Seat| players.iter().any(|player| player.seat == seat);
    let has_one_blind =
        setup.post(PostKind::BigBlind).is_some() && is_told(Seat::BigBlind) && !is_told(Seat::SmallBlind);
    let mut ring = Seat::ring(setup.game, size);
    ring.retain(|seat| *seat != Seat::SmallBlind || !has_one_blind);
    ring
}

/// A player who "covers" gets more than any stack that was told, in hundreds of big blinds.
pub fn cover_opponents(trial: &mut Trial) {
    let opening = &trial.script.opening;
    let told = opening.players.iter().map(|player| player.stack).chain([opening.stakes.effective]);
    let Some(deepest) = told.filter_map(Amount::value).max() else { return };
    let usual =
        opening.setup.least_bet().or(opening.setup.limits[0]).value().and_then(|blind| blind.times(Chips::whole(100)));
    let deepest = (deepest + Chips::CENT).round_up(usual.unwrap_or(Chips::ONE));
    for index in 0..opening.players.len() {
        let opening = &mut trial.script.opening;
        if opening.players[index].covers && !opening.players[index].stack.is_known() {
            (opening.players[index].stack, opening.setup.stacks[index]) =
                (Amount::About(deepest), Amount::About(deepest));
            trial.stand_in(format_args!(
                "{}, who covers, starts with {deepest} unless his bets need more",
                trial.label(index)
            ));
        }
    }
}
