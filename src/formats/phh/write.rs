//! From a hand to PHH.

use super::actions::{player_name, write_cards};
use super::fields::{list, string};
use super::{NAME, code};
use crate::formats::Position;
use crate::formats::common::{chips, names, one_line};
use crate::hand::{Event, Hand, Handling, Remark, Reveal};
use crate::poker::{Amount, Chips, Family, Move, PostKind};

type Field = (&'static str, String);

#[expect(clippy::ptr_arg, reason = "every format's writer has this signature")]
pub fn write(hand: &Hand, position: Position, notes: &mut Vec<String>) -> Result<String, String> {
    let is_own = hand.details.kept.format == NAME;
    let mut lines: Vec<String> = notes.iter().map(|note| format!("# {}", one_line(note))).collect();
    let line = |(name, value): (&str, &str)| format!("{name} = {value}");
    let kept = hand.details.kept.of(NAME);
    let derived = optional_fields(hand)
        .into_iter()
        .filter(|(name, _)| !is_own || (*name == "finishing_stacks" && kept.iter().all(|(own, _)| own != name)));
    lines.extend(required_fields(hand).into_iter().chain(derived).map(|(name, value)| line((name, &value))));
    lines.extend(kept.iter().map(|(name, value)| line((name, value))));
    lines.extend(hand.details.marks.as_deref().map(|marks| line(("_marks", &string(marks)))));
    let text = lines.join("\n") + "\n";
    Ok(match position {
        Position::Alone => text,
        Position::Among(number) => format!("[{number}]\n{text}"),
    })
}

fn stack(stack: Amount) -> String {
    stack.value().map_or_else(|| "inf".to_owned(), |chips| chips.to_string())
}

fn required_fields(hand: &Hand) -> Vec<Field> {
    let (setup, count) = (&hand.setup, hand.players.len());
    let (mut antes, mut blinds) = (vec![Chips::ZERO; count], vec![Chips::ZERO; count]);
    for (post, paid) in setup.posts.iter().zip(hand.posts()) {
        let (index, full) = (if count == 2 { 1 - post.player } else { post.player }, chips(post.amount));
        match post.kind {
            PostKind::Ante => antes[index] = antes[index] + full,
            // PHH takes antes first, so what the blind left of this one is all that it may take.
            PostKind::TableAnte | PostKind::Dead => antes[index] = antes[index] + chips(paid.amount),
            PostKind::Entry => blinds[index] = Chips::ZERO - full,
            _ => blinds[index] = full,
        }
    }
    let amounts = |amounts: Vec<Chips>| list(amounts.iter().map(Chips::to_string));
    let mut fields = vec![("variant", string(code(hand.game).unwrap_or_default())), ("antes", amounts(antes))];
    fields.push(match hand.game.family() {
        Family::Stud => ("bring_in", setup.bring_in.to_string()),
        _ => ("blinds_or_straddles", amounts(blinds)),
    });
    if hand.game.is_fixed_limit() {
        fields.extend([("small_bet", setup.limits[0].to_string()), ("big_bet", setup.limits[1].to_string())]);
    } else {
        fields.push(("min_bet", setup.least_bet().to_string()));
    }
    fields.push(("starting_stacks", list(hand.players.iter().map(|player| stack(player.stack)))));
    fields.push(("actions", list(actions(hand).iter().map(|action| string(action)))));
    fields
}

fn actions(hand: &Hand) -> Vec<String> {
    let mut actions: Vec<String> = Vec::new();
    // Where a file's own showdown does not carry the result, such as a winner it only names, one is written that does.
    let keeps_showdown = hand.details.kept.format == NAME;
    for street in &hand.streets {
        if street.round.index() == 1 && hand.setup.rules.is_bomb_pot {
            let with_chips = (0..hand.players.len()).filter(|&player| {
                hand.posts().all(|post| post.player != player || post.amount != hand.players[player].stack)
            });
            actions.extend(with_chips.map(|player| format!("{} cc", player_name(player))));
        }
        actions.extend((!street.cards.cards.is_empty()).then(|| format!("d db {}", write_cards(&street.cards.cards))));
        for event in &street.events {
            match event {
                Event::Remark(Remark { text, is_attached }) => {
                    let action = if *is_attached { actions.pop().unwrap_or_default() } else { String::new() };
                    let comment = text.as_ref().map(|text| format!(" # {text}")).unwrap_or_default();
                    actions.push(format!("{action}{comment}").trim_start().to_owned());
                }
                Event::Muck(_) if !keeps_showdown => {}
                Event::Cards(moved) if moved.handling == Handling::Show && !keeps_showdown => {}
                event => actions.extend(notation(hand, event, keeps_showdown)),
            }
        }
    }
    let has_showdown = hand.events().any(|event| {
        matches!(event, Event::Muck(_)) || event.cards().is_some_and(|moved| moved.handling == Handling::Show)
    });
    if hand.is_dealt_out && !(keeps_showdown && has_showdown) {
        actions.extend(showdown(hand));
    }
    actions
}

fn notation(hand: &Hand, event: &Event, is_as_listed: bool) -> Option<String> {
    let (player, what) = match event {
        Event::Act(played, _) => match played.kind {
            Move::BringIn => (played.player, "pb".to_owned()),
            Move::Fold => (played.player, "f".to_owned()),
            Move::Check | Move::Call => (played.player, "cc".to_owned()),
            Move::Bet | Move::Raise => (played.player, format!("cbr {}", played.total)),
        },
        Event::Cards(moved) => {
            let cards = write_cards(&if is_as_listed { moved.cards.clone() } else { hand.as_known(moved) });
            match moved.handling {
                Handling::Deal => return Some(format!("d dh {} {cards}", player_name(moved.player))),
                Handling::Discard(_) => (moved.player, format!("sd {cards}").trim_end().to_owned()),
                Handling::Show => (moved.player, format!("sm {cards}")),
            }
        }
        Event::Muck(player) => (*player, "sm".to_owned()),
        Event::Post(_) | Event::Refund(_) | Event::Remark(_) => return None,
    };
    Some(format!("{} {what}", player_name(player)))
}

fn showdown(hand: &Hand) -> Vec<String> {
    let mut reveals = hand.reveals();
    // A hand may only be given up to one that has been tabled, and the last muck ends it.
    reveals.sort_by_key(|(_, reveal)| *reveal == Reveal::Mucks);
    let notation = |(player, reveal): (usize, Reveal)| match reveal {
        Reveal::Shows => Some(format!("{} sm {}", player_name(player), write_cards(&hand.players[player].cards.cards))),
        Reveal::Mucks => Some(format!("{} sm", player_name(player))),
        Reveal::Neither => None,
    };
    reveals.into_iter().filter_map(notation).collect()
}

fn optional_fields(hand: &Hand) -> Vec<Field> {
    let (setup, details) = (&hand.setup, &hand.details);
    let trims = !setup.rules.antes_are_dead
        && setup.post(PostKind::Ante).is_some()
        && hand.posts().all(|post| post.kind == PostKind::Ante || post.kind.is_live());
    let text = |text: &Option<String>| text.as_deref().map(string);
    let started = details.started.as_ref();
    let seats: Option<Vec<String>> = hand.players.iter().map(|player| Some(player.number?.to_string())).collect();
    let has_names = hand.players.iter().any(|player| player.name.is_some() || player.is_hero);
    let is_number = |id: &str| id.parse::<i64>().is_ok_and(|number| number.to_string() == id);
    let fields = [
        ("ante_trimming_status", trims.then(|| "true".to_owned())),
        ("event", details.tournament.as_ref().map(|_| string("Tournament"))),
        ("venue", text(&details.venue)),
        ("time", started.map(|moment| moment.clock.strftime("%H:%M:%S").to_string())),
        ("time_zone_abbreviation", started.and_then(|moment| text(&moment.zone))),
        ("day", started.map(|moment| moment.clock.day().to_string())),
        ("month", started.map(|moment| moment.clock.month().to_string())),
        ("year", started.map(|moment| moment.clock.year().to_string())),
        ("hand", details.id.as_deref().map(|id| if is_number(id) { id.to_owned() } else { string(id) })),
        ("seats", seats.map(list)),
        ("seat_count", details.seat_count.map(|count| count.to_string())),
        ("table", text(&details.table)),
        ("players", has_names.then(|| list(names(hand, str::to_owned).iter().map(|name| string(name))))),
        (
            "finishing_stacks",
            hand.finishing_stacks()
                .filter(|stacks| stacks.iter().all(|stack| stack.is_known()))
                .map(|stacks| list(stacks.into_iter().map(stack))),
        ),
        ("currency", text(&details.currency).filter(|_| details.tournament.is_none())),
        ("_hero", hand.hero().map(|hero| (hero + 1).to_string())),
        ("_rake", (hand.rake != Amount::ZERO).then(|| hand.rake.to_string())),
    ];
    fields.into_iter().filter_map(|(name, value)| Some((name, value?))).collect()
}
