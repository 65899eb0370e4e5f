//! Over the labelled recaps: one hand is chosen, and every door and every format gives that hand.

use handscribe::record::{Action, Amount, Certainty, Record};
use handscribe::{Exporter, Format, Handscribe, NewHand, NoteCode, NoteKind, Reply, Request};
use serde_json::{Value, json};

use crate::process::Database;
use crate::support::{FILE_FORMATS, checked, recaps, recorded};

/// What the built-in reader makes of each recap, and what a capable model wrote for each of its own.
fn requests() -> Vec<(String, Request)> {
    let told = recaps(|_| true)
        .into_iter()
        .map(|case| (case["id"].as_str().unwrap().to_owned(), Request::new(case["text"].as_str().unwrap())));
    let drafted = recorded().into_iter().filter(|case| case.is_for_models).map(|case| {
        let mut request = Request::new("");
        (request.draft, request.told) = (case.replies.last().cloned(), vec![case.text]);
        (case.id, request)
    });
    told.chain(drafted).collect()
}

/// What the library adds: a number and a time.
fn without_number_and_time(file: &str) -> Vec<&str> {
    let added = ["hand = ", "time", "day = ", "month = ", "year = "];
    file.lines().filter(|line| !added.iter().any(|field| line.starts_with(field))).collect()
}

#[tokio::test]
async fn a_stored_hand_shows_and_exports_as_its_reply_did() {
    let (database, mut faults, mut count) = (Database::sqlite(), Vec::new(), 0);
    let service = database.service();
    for (id, request) in requests() {
        let Ok(reply) = handscribe::parse(&request) else { continue };
        let saved = service.save(&NewHand::new(request)).await.unwrap();
        let stored = service.get(saved.id).await.unwrap();
        let (told, kept) = (json!(reply), json!(stored));
        let mut differing: Vec<String> = ["hand", "record", "outcome", "text", "notes", "draft"]
            .into_iter()
            .filter(|part| told[part] != kept[part])
            .map(str::to_owned)
            .collect();
        for format in [Format::Lyra, Format::Phh] {
            let text = |export: Result<handscribe::Export, handscribe::Problem>| {
                export.map_or_else(|problem| problem.to_string(), |export| export.text)
            };
            let (direct, later) =
                (text(Exporter::new(format).reply(&reply)), text(Exporter::new(format).stored(&stored)));
            differing.extend(
                (without_number_and_time(&direct) != without_number_and_time(&later)).then(|| format.to_string()),
            );
        }
        faults.extend((!differing.is_empty()).then(|| format!("{id}: {differing:?}")));
        count += 1;
    }
    assert!(faults.is_empty() && count > 2_000, "{count} stored\n{}", faults.join("\n"));
}

#[tokio::test]
async fn a_replys_draft_gives_the_same_hand_again_and_its_notes_point_into_its_record() {
    let mut faults = Vec::new();
    for (id, request) in requests() {
        let Ok(reply) = handscribe::parse(&request) else { continue };
        let mut again = Request::new("");
        again.draft = Some(reply.draft());
        let again = Handscribe::new().parse(&again).await.map_or_else(|problem| json!(problem), |again| json!(again));
        let told = json!(reply);
        faults.extend((again["hand"] != told["hand"]).then_some(id.clone()));
        let targets = reply.notes().iter().filter_map(|note| note.target.as_deref());
        faults.extend(
            targets.filter(|target| told["record"].pointer(target).is_none()).map(|target| format!("{id}: {target}")),
        );
    }
    assert_eq!(faults, [""; 0]);
}

/// Whatever the file gives back must have been told. It may know less, as of a card that the format cannot show.
fn inventions(told: &Record, again: &Record) -> Vec<String> {
    let is_firmer = |told: &Amount, again: &Amount| match told.certainty {
        Certainty::Unknown => again.value.is_some() && again.certainty != Certainty::Estimated,
        Certainty::Estimated => again.value.is_some() && again.certainty != Certainty::Estimated,
        _ => again.value.is_some() && again.value != told.value,
    };
    let known = |cards: &mut dyn Iterator<Item = &String>| {
        let mut known: Vec<String> = cards.filter(|card| !card.starts_with('x')).cloned().collect();
        known.sort();
        known
    };
    let cards = |record: &Record| {
        known(&mut record.players.iter().flat_map(|player| &player.cards).chain(record.boards.iter().flatten()))
    };
    let wagers = |record: &Record| -> Vec<(Amount, bool)> {
        let wagers =
            record.events.iter().filter(|event| matches!(event.action, Action::Bet | Action::Raise | Action::Call));
        // PHH prices the call of a short blind otherwise, and makes it up at the next raise.

        wagers
            .filter(|event| event.action != Action::Call || event.assumed || event.street != "preflop")
            .map(|event| (event.amount.clone(), event.assumed))
            .collect()
    };
    let stacks = |record: &Record| {
        record
            .players
            .iter()
            .filter(|player| matches!(player.stack.certainty, Certainty::Told | Certainty::Derived))
            .count()
    };
    let guesses = |record: &Record| record.players.iter().filter(|player| player.seat_assumed).count();
    let winners = |record: &Record| record.pots.iter().filter(|pot| !pot.winners.is_empty() && !pot.assumed).count();
    let (told_wagers, wagers) = (wagers(told), wagers(again));
    let checks = [
        ("cards", cards(again).iter().any(|card| !cards(told).contains(card))),
        (
            "wagers",
            wagers.len() != told_wagers.len()
                || told_wagers
                    .iter()
                    .zip(&wagers)
                    .any(|(told, again)| is_firmer(&told.0, &again.0) || told.1 != again.1),
        ),
        ("pot", is_firmer(&told.pot, &again.pot)),
        ("stacks", stacks(again) > stacks(told)),
        ("seats", guesses(again) < guesses(told)),
        ("winners", winners(told) == 0 && winners(again) > 0),
        (
            "format",
            told.format.is_some_and(|format| format != handscribe::record::GameFormat::Cash)
                && again.format != told.format,
        ),
    ];
    checks.into_iter().filter(|(_, has_failed)| *has_failed).map(|(what, _)| what.to_owned()).collect()
}

/// Each fault of the export; `None` if it is refused for what the format lacks.
fn export_faults(reply: &Reply, format: Format, fill: bool) -> Option<Vec<String>> {
    let text = match Exporter::new(format).filling(fill).reply(reply) {
        Ok(export) => export.text,
        // A doubted reading may not survive being read a second time, and PHH has no room for a rounded pot.
        Err(problem) => {
            let is_odd =
                reply.notes().iter().any(|note| note.kind == NoteKind::Doubt || note.code == NoteCode::PotRounded);
            return (problem.detail().contains("`check`") && !is_odd).then(|| vec![problem.to_string()]);
        }
    };
    let (hand, told) = (checked(&text), reply.record());
    let Some(again) = hand.record().filter(|_| hand.faults().is_empty()) else {
        return Some(vec![hand.faults().join(" ")]);
    };
    let mut faults = inventions(told, &again);
    let is_exact = |amount: &Amount| matches!(amount.certainty, Certainty::Told | Certainty::Derived);
    let is_counted = json!(reply)["hand"]["completeness"]["actions"] == Value::Bool(true);
    faults
        .extend((is_counted && is_exact(&told.pot) && told.pot.value != again.pot.value).then(|| "the pot".to_owned()));
    let nets = told.hero().zip(again.hero()).filter(|(told, _)| is_counted && is_exact(&told.net));
    faults.extend(nets.is_some_and(|(told, again)| told.net.value != again.net.value).then(|| "the net".to_owned()));
    Some(faults)
}

/// A seeded share of the recaps, since finding stand-ins is slow in a debug build. `EVERY_RECAP=1` takes all.
#[test]
fn an_export_passes_check_with_the_same_money_and_turns_no_guess_into_a_fact() {
    let (mut rng, mut faults, mut count) = (fastrand::Rng::with_seed(13), Vec::new(), 0);
    for (id, request) in
        requests().into_iter().filter(|_| rng.u8(..6) == 0 || std::env::var_os("EVERY_RECAP").is_some())
    {
        let Ok(reply) = handscribe::parse(&request) else { continue };
        for (format, fill) in FILE_FORMATS.into_iter().flat_map(|format| [(format, false), (format, true)]) {
            let Some(found) = export_faults(&reply, format, fill).filter(|_| !fill || format != Format::Lyra) else {
                continue;
            };
            faults.extend((!found.is_empty()).then(|| format!("{id} as {format}, fill {fill}: {found:?}")));
            count += 1;
        }
    }
    assert!(faults.is_empty() && count > 2_000, "{count} written\n{}", faults.join("\n"));
}
