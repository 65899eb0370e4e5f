//! From PHH to a hand. Nothing is implied: a deal or a turn that the file skips is a fault.

use jiff::civil::{Date, Time};

use super::fields::{self, Fields, missing};
use super::{NAME, VARIANTS, actions};
use crate::formats::Misread;
use crate::formats::common::{chips, explain, positions};
use crate::hand::{
    CURRENCIES, Closing, Details, Hand, Kept, Moment, Note, NoteCode, Opening, Payout, Player, Replay, Stakes,
    Tournament,
};
use crate::poker::{Amount, Chips, Family, Game, HouseRules, MAX_PLAYERS, Post, PostKind, Setup};

/// What the hand itself holds. Every other field is kept as it is.
const PLAYED: [&str; 10] = [
    "_marks",
    "variant",
    "antes",
    "blinds_or_straddles",
    "bring_in",
    "small_bet",
    "big_bet",
    "min_bet",
    "starting_stacks",
    "actions",
];
const AMOUNTS: &str = "amounts of at most 100 billion, with at most four decimals";

/// `line` is that of the text's start in its file.
pub fn read(text: &str, line: usize) -> Result<Hand, Misread> {
    let text = fields::without_nulls(text);
    let fields = Fields::parse(&text, line)?;
    let setup = setup(&fields)?;
    let fault = match replay(&fields, setup.clone()) {
        Ok(hand) => return Ok(hand),
        Err(fault) => fault,
    };
    let mut readings = other_readings(&fields, &setup).into_iter();
    let (mut hand, note) =
        readings.find_map(|(setup, note)| Some((replay(&fields, setup).ok()?, note))).ok_or(fault)?;
    hand.notes.push(note);
    Ok(hand)
}

/// What else a file that does not replay as it stands may mean.
fn other_readings(fields: &Fields, setup: &Setup) -> Vec<(Setup, Note)> {
    let called_in_full = fields.get("finishing_stacks").map(|_| {
        let rules = HouseRules { short_post_sets_price: false, ..setup.rules };
        let why = "The recorded stacks fit only if a short blind is called in full, as card rooms have it.";
        (Setup { rules, ..setup.clone() }, Note::new(NoteCode::HouseRuleAssumed, why))
    });
    let pot_limit = (setup.game == Game::LimitOmahaHiLo).then(|| {
        let why = "FO/8 is fixed limit, but these bets are legal only in pot limit, which is how PokerKit plays it.";
        (
            Setup { game: Game::OmahaHiLo, min_bet: setup.limits[0], ..setup.clone() },
            Note::new(NoteCode::GameDiffers, why),
        )
    });
    called_in_full.into_iter().chain(pot_limit).collect()
}

fn setup(fields: &Fields) -> Result<Setup, Misread> {
    let code = fields.label("variant").ok_or_else(|| missing("variant"))?;
    let (_, game) = VARIANTS
        .into_iter()
        .find(|(own, _)| *own == code)
        .ok_or_else(|| format!("variant: {code:?} is not one of PHH's"))?;
    let stacks = fields
        .list("starting_stacks", None, AMOUNTS, |value| fields::stack(value, false))?
        .ok_or_else(|| missing("starting_stacks"))?;
    if !(2..=MAX_PLAYERS).contains(&stacks.len())
        || stacks.iter().any(|stack| stack.value().is_some_and(|chips| chips <= Chips::ZERO))
    {
        return Err(format!("starting_stacks: must be 2 to {MAX_PLAYERS} amounts above zero"));
    }
    let mut setup = Setup::new(game, stacks);
    let trims = fields
        .get("ante_trimming_status")
        .map(|value| value.as_bool().ok_or("ante_trimming_status: must be true or false"))
        .transpose()?;
    setup.rules = HouseRules {
        antes_are_dead: trims != Some(true),
        short_post_sets_price: true,
        straddle_is_no_raise: true,
        odd_chips_go_together: true,
        ..HouseRules::default()
    };
    let antes = forced_bets(fields, "antes", setup.stacks.len())?;
    if antes.iter().any(|(_, ante)| *ante < Chips::ZERO) {
        return Err("antes: must not be negative".to_owned());
    }
    let kind = match antes.len() {
        _ if trims == Some(true) => PostKind::Ante,
        1 => PostKind::TableAnte,
        // PHH has no other place for missed blinds.
        count if count < setup.stacks.len() && game.family() != Family::Stud => PostKind::Dead,
        _ => PostKind::Ante,
    };
    setup.posts.extend(antes.into_iter().map(|(player, ante)| Post { player, kind, amount: Amount::Exact(ante) }));
    if game.family() == Family::Stud {
        setup.bring_in = fields.size("bring_in")?;
    } else {
        setup.posts.extend(blinds(forced_bets(fields, "blinds_or_straddles", setup.stacks.len())?));
    }
    if game.is_fixed_limit() {
        setup.limits = [fields.size("small_bet")?, fields.size("big_bet")?];
    } else {
        setup.min_bet = fields.size("min_bet")?;
    }
    Ok(setup)
}

/// Those that are not zero, in the file's order. Heads-up, the list is the other way round.
fn forced_bets(fields: &Fields, name: &str, count: usize) -> Result<Vec<(usize, Chips)>, Misread> {
    let amounts = fields.list(name, Some(count), AMOUNTS, fields::chips)?.ok_or_else(|| missing(name))?;
    let player = |index: usize| if count == 2 { 1 - index } else { index };
    Ok(amounts
        .into_iter()
        .enumerate()
        .filter(|(_, chips)| *chips != Chips::ZERO)
        .map(|(index, chips)| (player(index), chips))
        .collect())
}

/// The action starts after the largest. A negative one is a newcomer's post.
fn blinds(listed: Vec<(usize, Chips)>) -> Vec<Post> {
    let (mut blinds, entries): (Vec<_>, Vec<_>) = listed.into_iter().partition(|(_, chips)| *chips > Chips::ZERO);
    let has_small = blinds.iter().filter(|(player, _)| *player < 2).count() == 2;
    let mut later = blinds.split_off(blinds.len().min(1 + usize::from(has_small)));
    blinds.sort_by_key(|(_, chips)| *chips);
    later.sort_by_key(|(_, chips)| *chips);
    let big = blinds.last().map(|(_, chips)| *chips);
    let post =
        |kind: PostKind, (player, chips): (usize, Chips)| Post { player, kind, amount: Amount::Exact(chips.abs()) };
    let kinds = [PostKind::SmallBlind, PostKind::BigBlind].into_iter().skip(usize::from(!has_small));
    let later = later
        .into_iter()
        .chain(entries)
        .map(|blind| post(if Some(blind.1) >= big { PostKind::Straddle } else { PostKind::Entry }, blind));
    kinds.zip(blinds).map(|(kind, blind)| post(kind, blind)).chain(later).collect()
}

fn replay(fields: &Fields, mut setup: Setup) -> Result<Hand, Misread> {
    let listed = fields.get("actions").ok_or_else(|| missing("actions"))?.as_array();
    let notations: Option<Vec<&str>> =
        listed.and_then(|items| items.iter().map(|item| item.get_ref().as_str()).collect());
    let notations = notations.ok_or("actions: must be a list of strings")?;
    let mut moves = notations
        .iter()
        .map(|action| action.trim_start())
        .filter(|action| action.starts_with('p') || action.starts_with("d db"));
    setup.rules.is_bomb_pot =
        setup.post(PostKind::BigBlind).is_none() && moves.next().is_some_and(|action| action.starts_with('d'));
    let ring = positions(&setup);
    let players = players(fields, &setup, &ring)?;
    let opening =
        Opening { stakes: Stakes::of(&setup, None), setup, players, ring: Some(ring), details: details(fields) };
    let mut replay = Replay::new(opening).map_err(|error| error.to_string())?.listing_deals();
    for (index, notation) in notations.iter().enumerate() {
        actions::play(&mut replay, notation).map_err(|fault| format!("action {}, {notation:?}: {fault}", index + 1))?;
    }
    let finishing = fields
        .list("finishing_stacks", Some(replay.opening().players.len()), AMOUNTS, |value| fields::stack(value, true))?;
    let closing = closing(fields, &replay, finishing.as_deref())?;
    let hand = replay.finish(&closing).map_err(|error| {
        format!(
            "{}{}",
            if closing.payouts.is_empty() { "" } else { "finishing_stacks: " },
            explain(&error, actions::player_name)
        )
    })?;
    check_stacks(&hand, finishing.as_deref()).map(|()| hand)
}

fn players(fields: &Fields, setup: &Setup, ring: &[crate::poker::Seat]) -> Result<Vec<Player>, Misread> {
    let count = Some(ring.len());
    let mut names = fields
        .list("players", count, "names", |value| value.as_str().map(str::to_owned))?
        .unwrap_or_default()
        .into_iter();
    let numbers = fields
        .list("seats", count, "whole numbers", |value| {
            value.as_integer().map(|number| number.as_str().parse::<u8>().ok())
        })?
        .unwrap_or_default();
    let hero = fields.whole::<usize>("_hero");
    let player = |index: usize| Player {
        name: names.next().filter(|name| !name.is_empty()),
        number: numbers.get(index).copied().flatten(),
        is_hero: hero == Some(index + 1),
        ..Player::new(ring[index], setup.stacks[index])
    };
    Ok((0..ring.len()).map(player).collect())
}

fn details(fields: &Fields) -> Details {
    let started = || {
        let day = Date::new(fields.whole("year")?, fields.whole("month")?, fields.whole("day")?).ok()?;
        let time = fields.get("time").and_then(|time| time.as_datetime()?.to_string().parse::<Time>().ok());
        let zone = fields.label("time_zone_abbreviation").or_else(|| fields.label("time_zone"));
        Some(Moment { clock: day.to_datetime(time.unwrap_or(Time::constant(12, 0, 0, 0))), zone })
    };
    let symbol = fields.label("currency_symbol");
    let by_symbol = || CURRENCIES.into_iter().find(|(_, own)| symbol.as_deref() == Some(own)).map(|(code, _)| code);
    let currency = fields.label("currency").or_else(|| by_symbol().map(str::to_owned));
    // A televised cash game has an `event` too, but it counts in a currency.
    let is_event =
        fields.label("event").is_some_and(|event| !event.to_lowercase().contains("cash")) && currency.is_none();
    let tournament = (is_event || fields.get("level").is_some())
        .then(|| Tournament { level: fields.label("level"), ..Tournament::default() });
    Details {
        is_cash_game: tournament.is_none() && currency.is_some(),
        tournament,
        marks: fields.label("_marks"),
        id: fields.label("hand"),
        started: started(),
        venue: fields.label("venue"),
        table: fields.label("table"),
        seat_count: fields.whole("seat_count"),
        currency,
        kept: Kept { format: NAME.to_owned(), fields: fields.others(&PLAYED) },
        ..Details::default()
    }
}

/// Public files often have wrong `winnings`. They only name the winners where cards are unknown.
fn closing(fields: &Fields, replay: &Replay, finishing: Option<&[Amount]>) -> Result<Closing, Misread> {
    let (players, (_, refunds)) = (&replay.opening().players, replay.pot_and_refunds());
    let rake = fields
        .get("_rake")
        .and_then(fields::chips)
        .filter(|rake| *rake >= Chips::ZERO)
        .map_or(Amount::Unknown, Amount::Exact);
    let mut table = replay.table().clone();
    table.gather();
    let paid = |player: usize| {
        Some(Payout {
            player,
            pot: None,
            amount: (finishing?[player] - players[player].stack + table.invested(player)).exact()?,
        })
    };
    let payouts: Option<Vec<Payout>> = (0..players.len()).map(paid).collect();
    let payouts = payouts
        .filter(|_| replay.table().is_settled())
        .into_iter()
        .flatten()
        .filter(|payout| payout.amount > Chips::ZERO)
        .collect::<Vec<_>>();
    let winnings =
        fields.list("winnings", Some(players.len()), AMOUNTS, |value| fields::stack(value, true))?.unwrap_or_default();
    let is_hidden = table.remaining().any(|player| replay.holding(player).iter().any(|card| !card.is_known()));
    let is_refund =
        |player: usize| refunds.iter().any(|refund| refund.player == player && refund.amount == winnings[player]);
    let winners = (0..winnings.len()).filter(|&player| {
        is_hidden && chips(winnings[player]) > Chips::ZERO && table.is_in(player) && !is_refund(player)
    });
    Ok(Closing {
        winners: if payouts.is_empty() { winners.collect() } else { Vec::new() },
        rake,
        payouts,
        ..Closing::default()
    })
}

fn check_stacks(hand: &Hand, recorded: Option<&[Amount]>) -> Result<(), Misread> {
    let Some(recorded) = recorded else { return Ok(()) };
    // Of a hand that is not over, they are the stacks where it stops.
    let so_far =
        || hand.players.iter().zip(&hand.results).map(|(player, result)| player.stack - result.invested).collect();
    let replayed: Vec<Amount> = hand.finishing_stacks().unwrap_or_else(so_far);
    let differs = |player: &usize| {
        recorded[*player]
            .exact()
            .zip(replayed[*player].exact())
            .is_some_and(|(recorded, replayed)| recorded != replayed)
    };
    match (0..recorded.len()).find(differs) {
        Some(player) => Err(format!(
            "finishing_stacks: p{} has {}, but the replay gives {}",
            player + 1,
            recorded[player],
            replayed[player]
        )),
        None => Ok(()),
    }
}
