//! The first two lines of a hand: its number, game, stakes, time and table.

use std::sync::LazyLock;

use jiff::civil::DateTime;
use regex::{Captures, Regex};

use super::{TITLES, money};
use crate::formats::common::{Transcript, chips, currency, eastern_time, hand_id, one_line};
use crate::formats::marks;
use crate::hand::{CURRENCIES, Hand, Moment, NO_CURRENCY, Tournament};
use crate::poker::{Chips, Family};

struct Patterns {
    id: Regex,
    time: Regex,
    stakes: Regex,
    cap: Regex,
    currency: Regex,
    tournament: Regex,
    level: Regex,
    table: Regex,
}

static PATTERNS: LazyLock<Option<Patterns>> = LazyLock::new(|| {
    Some(Patterns {
        id: Regex::new(r"#([0-9A-Za-z]+):").ok()?,
        time: Regex::new(r"([0-9]{4}/[0-9]{1,2}/[0-9]{1,2}) (?:- )?([0-9]{1,2}:[0-9]{2}:[0-9]{2})(?: \(?([A-Z]+))?")
            .ok()?,
        stakes: Regex::new(
            r"[( ]([^0-9 (/]?)([0-9][0-9.,]*)/[^0-9 (/]?([0-9][0-9.,]*)(?:/[^ )]+)?(?: [A-Z]{3})?(?:\)| -)",
        )
        .ok()?,
        cap: Regex::new(r"([0-9][0-9.,]*) Cap").ok()?,
        currency: Regex::new(r"(?:/[^ ]*[0-9]|Cap - +) ?([A-Z]{3})\)").ok()?,
        tournament: Regex::new(
            r"Tournament #([0-9]+),(?: [^0-9 ]?([0-9.]+)(?:\+[^0-9 ]?([0-9.]+))?\+[^0-9 ]?([0-9.]+) )?",
        )
        .ok()?,
        level: Regex::new(r"Level ([0-9IVXLC]+)").ok()?,
        table: Regex::new(r"^Table '(.*)'(?: ([0-9]+)-max)?.*?(?:Seat #([0-9]+) is the button)?$").ok()?,
    })
});

pub fn read_title(line: &str) -> Result<Transcript, String> {
    let patterns = PATTERNS.as_ref().ok_or("the reader's patterns are broken")?;
    let named = TITLES.iter().filter(|(title, _)| line.contains(title)).max_by_key(|(title, _)| title.len());
    let (_, game) = named.ok_or("the first line names no game that can be replayed")?;
    let mut transcript = Transcript::new(*game);
    let stakes = patterns.stakes.captures(line);
    let pair = stakes.as_ref().map(|found| Ok::<_, String>((money(&found[2])?, money(&found[3])?))).transpose()?;
    if game.is_fixed_limit() {
        transcript.limits = pair.map(<[Chips; 2]>::from);
        transcript.blinds =
            pair.filter(|_| game.family() != Family::Stud).map(|(small_bet, _)| (small_bet.percent(50), small_bet));
    } else {
        transcript.blinds = pair;
    }
    let tournament = patterns.tournament.captures(line);
    let details = &mut transcript.details;
    let by_code = patterns.currency.captures(line).and_then(|found| found.get(1)).map(|code| code.as_str());
    let by_symbol = CURRENCIES.iter().find(|(_, symbol)| line.contains(symbol)).map(|(code, _)| *code);
    details.currency = Some(by_code.or(by_symbol).unwrap_or(NO_CURRENCY).to_owned());
    details.is_cash_game = tournament.is_none();
    details.id = patterns.id.captures(line).map(|found| found[1].to_owned());
    details.venue = Some("PokerStars".to_owned());
    details.cap = patterns.cap.captures(line).map(|found| money(&found[1])).transpose()?;
    // The last time given is the site's own, which is always Eastern.
    details.started = patterns.time.captures_iter(line).last().and_then(|found| {
        let clock = DateTime::strptime("%Y/%m/%d %H:%M:%S", format!("{} {}", &found[1], &found[2])).ok()?;
        Some(Moment { clock, zone: found.get(3).map(|zone| zone.as_str().to_owned()) })
    });
    let part = |found: &Captures, group: usize| money(found.get(group)?.as_str()).ok();
    details.tournament = tournament.map(|found| Tournament {
        id: Some(found[1].to_owned()),
        buy_in: part(&found, 2).zip(part(&found, 4)),
        bounty: part(&found, 3),
        level: patterns.level.captures(line).map(|found| found[1].to_owned()),
    });
    Ok(transcript)
}

/// False for any other line.
pub fn read_table(line: &str, transcript: &mut Transcript) -> bool {
    let Some(found) = PATTERNS.as_ref().and_then(|patterns| patterns.table.captures(line)) else { return false };
    let number = |group: usize| found.get(group).and_then(|digits| digits.as_str().parse().ok());
    (transcript.details.table, transcript.details.seat_count, transcript.button) =
        (Some(found[1].to_owned()), number(2), number(3));
    true
}

/// Writes amounts as the site does: in a cash game with a symbol, and with cents only where there are any.
pub struct Money {
    code: String,
    symbol: &'static str,
    is_cash: bool,
}

impl Money {
    /// With no currency, amounts have no symbol, as play money has none.
    pub fn of(hand: &Hand) -> Self {
        let code = Some(currency(hand))
            .filter(|code| code.len() == 3 && code.bytes().all(|byte| byte.is_ascii_uppercase()))
            .unwrap_or(NO_CURRENCY);
        let symbol = CURRENCIES.into_iter().find(|(own, _)| *own == code).map_or("", |(_, symbol)| symbol);
        Self { code: code.to_owned(), symbol, is_cash: hand.details.tournament.is_none() }
    }

    pub fn write(&self, chips: Chips) -> String {
        if self.is_cash { self.real(chips) } else { chips.to_string() }
    }

    fn real(&self, chips: Chips) -> String {
        let digits = chips.to_string();
        let has_one_decimal = digits.split_once('.').is_some_and(|(_, cents)| cents.len() == 1);
        format!("{}{digits}{}", self.symbol, if has_one_decimal { "0" } else { "" })
    }

    fn suffix(&self) -> String {
        if self.code == NO_CURRENCY { String::new() } else { format!(" {}", self.code) }
    }
}

pub fn write(hand: &Hand, seats: &[u8], money: &Money, notes: &mut Vec<String>) -> [String; 2] {
    let details = &hand.details;
    // Trackers take two hands with one number for one hand, and a short number is only a count within a session.
    let is_number = |id: &str| id.len() >= 6 && id.bytes().all(|byte| byte.is_ascii_digit());
    let number = hand_id(hand, is_number);
    let title = TITLES.iter().find(|(_, game)| *game == hand.game).map_or("", |(title, _)| title);
    let (small, big) = if hand.game.is_fixed_limit() { hand.setup.limits.map(chips).into() } else { hand.blinds() };
    let stakes = format!("{}/{}", money.write(small), money.write(big));
    let game = match (&details.tournament, details.cap) {
        (Some(Tournament { id, buy_in, bounty, level }), _) => {
            let id = id.as_deref().filter(|id| id.bytes().all(|byte| byte.is_ascii_digit())).unwrap_or(&number);
            let bounty = bounty.map(|bounty| format!("{}+", money.real(bounty))).unwrap_or_default();
            let price = buy_in.map_or("Freeroll ".to_owned(), |(prize, fee)| {
                format!("{}+{bounty}{}{}", money.real(prize), money.real(fee), money.suffix())
            });
            format!(
                "Tournament #{id}, {price} {title} - Level {} ({stakes})",
                level.as_deref().filter(|level| level.chars().all(|c| c.is_ascii_alphanumeric())).unwrap_or("I")
            )
        }
        (None, Some(cap)) => format!(" {title} ({stakes} - {} Cap - {})", money.write(cap), money.suffix()),
        (None, None) => format!(" {title} ({stakes}{})", money.suffix()),
    };
    let time = eastern_time(hand, notes).strftime("%Y/%m/%d %-H:%M:%S");
    let table =
        details.table.as_deref().map_or("Handscribe".to_owned(), one_line).replace([':', '[', ']', '*', '#'], " ");
    let (table, _) = marks::split(&table);
    let highest = seats.iter().copied().max().unwrap_or_default();
    let size = details
        .seat_count
        .filter(|count| *count >= highest)
        .or([2, 6, 9].into_iter().find(|size| *size >= highest))
        .unwrap_or(highest);
    let button =
        seats.last().filter(|_| hand.game.family() != Family::Stud).map(|seat| format!(" Seat #{seat} is the button"));
    [
        format!("PokerStars Hand #{number}: {game} - {time} ET"),
        format!("Table '{table}' {size}-max{}", button.unwrap_or_default()),
    ]
}
