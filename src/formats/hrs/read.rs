//! From HRS to a hand, under every rule of the standard's section 7.

use serde_json::Value;

use super::{NAME, SEATS, STREETS};
use crate::formats::common::json::Node;
use crate::formats::common::{Entry, FileEvent, Seated, Transcript, chips, read_utc};
use crate::formats::{Misread, marks};
use crate::hand::{Details, Hand, Kept, Remark};
use crate::poker::{Amount, Chips, Game, PostKind};

pub fn read(value: &Value) -> Result<Hand, Misread> {
    let root = Node::root(value);
    if root.get("game").str()? != "NLHE" || root.get("max_seats").count()? != u64::from(SEATS) {
        return Err("game and max_seats must be \"NLHE\" and 6".to_owned());
    }
    let mut transcript = Transcript::new(Game::NoLimitHoldem);
    let stakes = root.get("stakes");
    transcript.blinds = Some((stakes.get("small_blind").chips()?, stakes.get("big_blind").chips()?));
    transcript.button = Some(seat(&root.get("button_seat"))?);
    transcript.seats = root.get("players").items()?.iter().map(player).collect::<Result<_, _>>()?;
    let timestamp = root.get("timestamp_utc");
    transcript.details = Details {
        id: Some(root.get("hand_id").str()?.to_owned()),
        started: Some(read_utc(timestamp.str()?).ok_or_else(|| timestamp.fault("must be an ISO 8601 time"))?),
        venue: root.get("source").get("provider").label(),
        table: root.get("table_name").label(),
        seat_count: Some(SEATS),
        currency: stakes.get("currency").label(),
        kept: Kept {
            format: NAME.to_owned(),
            fields: root.other_fields(&[]).into_iter().filter(|(name, _)| name == "source").collect(),
        },
        ..Details::default()
    };
    events(&root.get("events"), &mut transcript)?;
    outcome(&root.get("outcome"), &mut transcript)?;
    let hand = transcript.replay()?;
    if hand.stakes.blinds != transcript.blinds {
        return Err(stakes.fault("these are not the blinds that are posted"));
    }
    check_outcome(&root.get("outcome"), &hand).map(|()| hand)
}

fn seat(node: &Node) -> Result<u8, Misread> {
    node.seat().ok().filter(|seat| (1..=SEATS).contains(seat)).ok_or_else(|| node.fault("must be a seat from 1 to 6"))
}

fn player(node: &Node) -> Result<Seated, Misread> {
    let id = node.get("player_id").str()?.to_owned();
    Ok(Seated {
        number: seat(&node.get("seat_no"))?,
        name: node.get("display_name").label().or_else(|| Some(id.clone())),
        id: Some(id),
        stack: node.get("starting_stack").chips()?,
        is_hero: node.get("is_hero").is_true(),
        ..Seated::default()
    })
}

fn events(events: &Node, transcript: &mut Transcript) -> Result<(), Misread> {
    let (mut last_seq, mut street) = (None, 0);
    for event in events.items()? {
        let seq = event.get("seq").count()?;
        if last_seq.replace(seq).is_some_and(|last| seq <= last) {
            return Err(event.get("seq").fault("must be greater than the one before"));
        }
        let actor = event.get("actor_seat").optional(seat)?;
        let file_event = file_event(&event, actor, &mut street, transcript)?;
        let named = event.get("street").str()?;
        if STREETS.get(street) != Some(&named)
            && !(matches!(named, "SHOWDOWN" | "SUMMARY") && file_event == FileEvent::Nothing)
        {
            return Err(event
                .get("street")
                .fault(format_args!("is {named:?}, but the hand is on {}", STREETS[street.min(3)])));
        }
        let is_payout = event.get("type").value == "PAYOUT";
        let count = |name: &str| Ok::<_, Misread>(event.get(name).optional(Node::chips)?.filter(|_| !is_payout));
        let total = count("to_amount")?.filter(|_| matches!(file_event, FileEvent::PutIn(_) | FileEvent::Call(_)));
        transcript.entries.push(Entry {
            total,
            pot: count("pot_after")?,
            stack: count("actor_stack_after")?,
            ..Entry::new(event.place(), actor, file_event)
        });
        let mut note = event.get("note").label();
        if let Some((remark, marks @ Some(_))) =
            note.as_deref().filter(|_| transcript.entries.len() == 1).map(marks::split)
        {
            (note, transcript.details.marks) =
                (Some(remark.trim_end().to_owned()).filter(|remark| !remark.is_empty()), marks);
        }
        let note = note.map(|text| FileEvent::Remark(Remark { text: Some(text), is_attached: true }));
        transcript.entries.extend(note.map(|file_event| Entry::new(event.place(), None, file_event)));
    }
    if last_seq.is_none() { Err(events.fault("must not be empty")) } else { Ok(()) }
}

fn file_event(
    event: &Node,
    actor: Option<u8>,
    street: &mut usize,
    transcript: &mut Transcript,
) -> Result<FileEvent, Misread> {
    let (amount, total, cards) = (event.get("amount"), event.get("to_amount"), event.get("cards"));
    Ok(match event.get("type").str()? {
        "POST_SB" => FileEvent::Post(PostKind::SmallBlind, amount.chips()?),
        "POST_BB" => FileEvent::Post(PostKind::BigBlind, amount.chips()?),
        "POST_ANTE" => FileEvent::Post(PostKind::Ante, amount.chips()?),
        "FOLD" => FileEvent::Fold,
        "CHECK" => FileEvent::Check,
        "CALL" => FileEvent::Call(amount.chips()?),
        "RAISE" if total.is_absent() => return Err(total.fault("is required for a RAISE")),
        "RAISE" if amount.is_absent() => FileEvent::RaiseTo(total.chips()?),
        "BET" | "RAISE" | "ALL_IN" => FileEvent::PutIn(amount.chips()?),
        "DEAL_HOLE" => {
            let seated = transcript.seat_mut(actor.unwrap_or_default()).map_err(|fault| event.fault(fault))?;
            seated.cards.extend(cards.cards()?);
            FileEvent::Nothing
        }
        kind @ ("DEAL_FLOP" | "DEAL_TURN" | "DEAL_RIVER") => {
            *street += 1;
            if STREETS.get(*street) != kind.strip_prefix("DEAL_").as_ref() {
                return Err(event.fault(format_args!("{kind} comes out of order")));
            }
            FileEvent::Deal(cards.cards()?)
        }
        "SHOWDOWN" | "PAYOUT" => FileEvent::Nothing,
        other => return Err(event.get("type").fault(format_args!("{other:?} is not an event"))),
    })
}

fn outcome(outcome: &Node, transcript: &mut Transcript) -> Result<(), Misread> {
    transcript.rake = outcome.get("rake").optional(Node::chips)?;
    for shown in outcome.get("shown_cards").items()? {
        transcript.entries.push(Entry::new(
            shown.place(),
            Some(seat(&shown.get("seat_no"))?),
            FileEvent::Show(shown.get("cards").cards()?),
        ));
    }
    // A last pot that only one player is in is an uncalled bet.
    for (index, pot) in outcome.get("pots").items()?.iter().enumerate() {
        let seats = |name: &str| pot.get(name).items()?.iter().map(seat).collect::<Result<Vec<_>, _>>();
        let (eligible, winners) = (seats("eligible_seats")?, seats("winner_seats")?);
        if !eligible.is_empty() && winners.iter().any(|winner| !eligible.contains(winner)) {
            return Err(pot.get("winner_seats").fault("names a seat that is not eligible"));
        }
        if index == 0 || eligible.len() != 1 {
            transcript.winners.extend(winners);
        }
    }
    Ok(())
}

/// The pots may be given before or after rake, and with or without an uncalled bet.
fn check_outcome(outcome: &Node, hand: &Hand) -> Result<(), Misread> {
    let pots = outcome.get("pots").items()?;
    let stated = pots.iter().try_fold(Chips::ZERO, |sum, pot| Ok::<_, Misread>(sum + pot.get("amount").chips()?))?;
    let (pot, uncalled) = (chips(hand.pot), chips(hand.refunds().map(|refund| refund.amount).sum()));
    if !pots.is_empty() && hand.finishing_stacks().is_none() {
        return Err(outcome.get("pots").fault("a pot is awarded, but the hand has no result"));
    }
    if !pots.is_empty()
        && [pot, pot + uncalled].into_iter().all(|pot| stated != pot && stated != pot - chips(hand.rake))
    {
        return Err(outcome.get("pots").fault(format_args!("they come to {stated}, but the pot is {pot}")));
    }
    for (stated, award) in pots.iter().zip(&hand.awards).filter(|_| pots.len() >= hand.awards.len()) {
        let (amount, own) = (stated.get("amount").chips()?, chips(award.pot.amount));
        if amount + chips(hand.rake) < own {
            return Err(stated.get("amount").fault(format_args!("is {amount}, but that pot is {own}")));
        }
    }
    let net = outcome.get("hero_net").optional(Node::signed_chips)?;
    // Rooms differ on who has the odd chip of a split, and on which pot pays the rake.
    let slack = if hand.winners().len() > 1 {
        Chips::whole(hand.awards.len() as u32 * 2) + chips(hand.rake)
    } else {
        Chips::ZERO
    };
    match net.zip(hand.hero_result().map(|result| result.net)) {
        Some((stated, Amount::Exact(net))) if (stated - net).abs() > slack => {
            Err(outcome.get("hero_net").fault(format_args!("is {stated}, but the replay gives {net}")))
        }
        _ => Ok(()),
    }
}
