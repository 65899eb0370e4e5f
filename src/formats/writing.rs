//! What every export goes through: fill it, mark it, write it, and read it back.

use std::borrow::Cow;

use super::{Format, Hands, Position, action_log, arena, hrs, lyra, marks, ohh, phh, pokerstars, text};
use crate::hand::{Ending, Gaps, Hand, Needs, NoteCode};
use crate::poker::{Amount, Family, Game, PaymentKind, PostKind};

/// A hand in a format, and what it took to write it.
pub struct Written {
    pub text: String,
    pub notes: Vec<String>,
}

#[derive(Debug)]
pub enum Refusal {
    /// What the format has no room for, and the formats that have.
    CannotHold {
        what: String,
        instead: Vec<Format>,
    },
    Incomplete(Gaps),
}

/// How one format is written.
pub struct Writer {
    /// `None` for a format that has a place for every unknown.
    pub needs: Option<Needs>,
    /// What the hand has that the format cannot hold.
    pub obstacle: fn(&Hand) -> Option<String>,
    /// The notes are those so far, which some formats keep. The error is an obstacle that only writing shows.
    pub write: fn(&Hand, Position, &mut Vec<String>) -> Result<String, String>,
}

/// The richest first.
static WRITERS: [(Format, Writer); 8] = [
    (Format::Phh, phh::WRITER),
    (Format::Pokerstars, pokerstars::WRITER),
    (Format::Ohh, ohh::WRITER),
    (Format::Lyra, lyra::WRITER),
    (Format::ActionLog, action_log::WRITER),
    (Format::Hrs, hrs::WRITER),
    (Format::Arena, arena::WRITER),
    (Format::Text, text::WRITER),
];

fn obstacle(hand: &Hand, format: Format, writer: &Writer) -> Option<String> {
    let illegal = || {
        Some(format!(
            "a bet of {}, above the pot limit",
            hand.illegal_wager().filter(|_| format != Format::Text)?.total
        ))
    };
    let live_only = [
        (hand.setup.rules.has_two_boards, "a double board"),
        (hand.ending == Ending::Chopped, "chopped blinds"),
        (hand.game.family() != Family::Stud && hand.setup.bring_in.is_known(), "a bring-in on top of the blinds"),
    ];
    let live_only =
        live_only.into_iter().find(|(has, _)| *has && writer.needs.is_some()).map(|(_, what)| what.to_owned());
    live_only.or_else(|| (writer.obstacle)(hand)).or_else(illegal)
}

/// `filled` is the hand with the stand-ins that its file has already, and otherwise `told` again.
/// [`Format::Json`] is the service's own reply, and is written here as text.
pub fn write(told: &Hand, filled: &Hand, format: Format, fill: bool, position: Position) -> Result<Written, Refusal> {
    let (format, writer) = WRITERS
        .iter()
        .find(|(own, _)| *own == format)
        .map_or((Format::Text, &text::WRITER), |(own, writer)| (*own, writer));
    let mut written = attempt(told, filled, format, writer, fill, position);
    if let Err(Refusal::CannotHold { instead, .. }) = &mut written {
        let takes_it = |(other, writer): &&(Format, Writer)| {
            *other != format && attempt(told, filled, *other, writer, fill, position).is_ok()
        };
        instead.extend(WRITERS.iter().filter(takes_it).map(|(other, _)| *other).take(2));
    }
    written
}

/// A refusal names no other format.
fn attempt(
    told: &Hand,
    filled: &Hand,
    format: Format,
    writer: &Writer,
    fill: bool,
    position: Position,
) -> Result<Written, Refusal> {
    let refuse = |what: String| Refusal::CannotHold { what, instead: Vec::new() };
    if let Some(what) = obstacle(told, format, writer) {
        return Err(refuse(what));
    }
    let mut notes = Vec::new();
    let whole = match writer.needs {
        Some(needs) => complete(told, filled, format, needs, fill, &mut notes).map_err(Refusal::Incomplete)?,
        None => Cow::Borrowed(told),
    };
    let text = (writer.write)(&by_the_cards(&whole, format, &mut notes), position, &mut notes).map_err(refuse)?;
    let is_checked = format != Format::Text && !(is_plain(told) && is_plain(&whole));
    match (is_checked.then(|| read_back(&text, &whole, format, &mut notes)), writer.needs) {
        // A format that can leave the result open may be unable to give only a part of it.
        (Some(Err(_)), Some(needs)) if !needs.result && !whole.is_decided() && !whole.winners().is_empty() => {
            let writer = Writer { needs: Some(Needs { result: true, ..needs }), ..*writer };
            attempt(told, filled, format, &writer, fill, position)
        }
        (Some(Err(fault)), _) => Err(refuse(format!("this hand, which would not pass `check` ({fault})"))),
        _ => Ok(Written { text, notes }),
    }
}

/// The hand with all that the format needs, and with its marks.
fn complete<'a>(
    told: &Hand,
    filled: &'a Hand,
    format: Format,
    needs: Needs,
    fill: bool,
    notes: &mut Vec<String>,
) -> Result<Cow<'a, Hand>, Gaps> {
    let lacks_stakes = format.is_for_trackers() && told.stakes.in_big_blinds;
    let completed = match filled.completed(needs, fill) {
        Err(Gaps::Untold(gaps)) if lacks_stakes => Err(Gaps::Untold([vec!["the blinds".to_owned()], gaps].concat())),
        Ok(_) if lacks_stakes && !fill => Err(Gaps::Untold(vec!["the blinds".to_owned()])),
        completed => completed,
    }?;
    let mut whole = completed.hand;
    notes.extend(lacks_stakes.then(|| "Stand-in: the big blind is 1.".to_owned()).into_iter().chain(completed.notes));
    if fill && format.is_for_trackers() && whole.details.currency.is_none() && whole.details.tournament.is_none() {
        whole.to_mut().details.currency = Some("USD".to_owned());
        notes.push("Stand-in: the currency is USD.".to_owned());
    }
    if let Some(marks) = marks::marks(told, &whole, format) {
        whole.to_mut().details.marks = Some(marks);
    }
    Ok(whole)
}

/// Other tools replay the file, so it must pay the pots as the cards do. The marks keep the rest.
fn by_the_cards<'a>(hand: &'a Hand, format: Format, notes: &mut Vec<String>) -> Cow<'a, Hand> {
    let mut hand = Cow::Borrowed(hand);
    let (held, marked): (Vec<_>, Vec<_>) = hand.payments.iter().copied().partition(|paid| match format {
        Format::Pokerstars => paid.kind == PaymentKind::CashOut && paid.amount.exact().is_some(),
        _ => matches!(format, Format::Text | Format::Lyra),
    });
    if let Some(paid) = marked.first() {
        notes.push(format!(
            "The format has no place for a {}. A mark keeps it, and other tools count only the pots.",
            paid.kind.words()
        ));
        hand.to_mut().set_payments(held);
    }
    hand
}

/// Hold'em with two full blinds and nothing unknown, on which no format differs. Most hands of a room's file are.
fn is_plain(hand: &Hand) -> bool {
    let small = usize::from(hand.players.len() == 2);
    hand.game == Game::NoLimitHoldem
        && hand.posts().eq(&hand.setup.posts)
        && hand
            .posts()
            .map(|post| (post.player, post.kind))
            .eq([(small, PostKind::SmallBlind), (1 - small, PostKind::BigBlind)])
        && (hand.notes.is_empty() && hand.payments.is_empty() && hand.second_board.is_empty())
        && (hand.details.cap.is_none()
            && hand.has_complete_actions()
            && hand.awards.len() == 1
            && hand.winners().len() == 1)
}

/// The text must pass `check`, with the same money.
fn read_back(text: &str, whole: &Hand, format: Format, notes: &mut Vec<String>) -> Result<(), String> {
    let found = Hands::open(text.as_bytes(), Some(format)).map_err(|error| error.to_string())?.next();
    let again = marks::unmark(found.ok_or("it would hold no hand")?.hand?)?.written;
    if let Some(fault) = again.faults().next() {
        return Err(fault.trim_end_matches('.').to_owned());
    }
    // Where some betting is untold, a file may know less of who paid for it.
    let differs = |own: Amount, read: Amount| {
        own.exact().is_some() && own != read && (read.is_known() || whole.has_complete_actions())
    };
    if differs(whole.pot, again.pot) {
        return Err(format!("its pot would be {}, and not {}", again.pot, whole.pot));
    }
    let mut results = whole.results.iter().zip(&again.results).enumerate();
    if let Some((player, (own, read))) = results.find(|(_, (own, read))| differs(own.net, read.net)) {
        return Err(format!("the result of {} would be {}, and not {}", whole.label(player), read.net, own.net));
    }
    if again.notes.iter().any(|note| note.code == NoteCode::HouseRuleAssumed) {
        notes.push(
            "A short blind is called in full here. Other readers of PHH take the price to be the short amount."
                .to_owned(),
        );
    }
    Ok(())
}
