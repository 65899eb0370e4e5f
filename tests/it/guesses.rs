//! What was assumed, estimated or stood in keeps its mark, and an export is one that the next tool takes.

use handscribe::record::{Action, Certainty, GameFormat, Record, Unit};
use handscribe::{Exporter, Format, NewHand, NoteCode, Problem, Query, Reply, Request};
use serde_json::{Value, json};

use crate::process::Database;
use crate::support::{FILE_FORMATS, RECAP, call, checked, convert, post};

const CASH_OUT: &str = "PokerStars Hand #100000000302:  Hold'em No Limit ($1/$2 USD) - 2025/03/01 19:05:34 ET
Table 'Home' 6-max Seat #2 is the button
Seat 1: Ann ($50 in chips)
Seat 2: Bo ($60 in chips)
Bo: posts small blind $1
Ann: posts big blind $2
*** HOLE CARDS ***
Dealt to Ann [Kd Ks]
Bo: raises $58 to $60 and is all-in
Ann: calls $48 and is all-in
Uncalled bet ($10) returned to Bo
*** FLOP *** [7c 3s 2c]
*** TURN *** [7c 3s 2c] [Jh]
*** RIVER *** [7c 3s 2c Jh] [5d]
*** SHOW DOWN ***
Ann: shows [Kd Ks] (a pair of Kings)
Bo: shows [9d 9s] (a pair of Nines)
Ann cashed out the hand for $80 | Cash Out Fee $0.80
*** SUMMARY ***
Total pot $100 | Rake $0
";

fn told(text: &str) -> Reply {
    handscribe::parse(&Request::new(text)).unwrap()
}

/// A hand as a model would give it. Each street is its name, cards and actions.
fn drafted(game: &str, players: Value, streets: &[(&str, &str, &str)], winners: &[&str]) -> Reply {
    let street = |(street, cards, actions): &(&str, &str, &str)| {
        let actions: Vec<&str> = actions.split_terminator(", ").collect();
        json!({"street": street, "cards": cards.split_whitespace().collect::<Vec<_>>(), "actions": actions})
    };
    let streets: Vec<Value> = streets.iter().map(street).collect();
    let mut request = Request::new("");
    request.draft = Some(
        json!({"kind": "hand", "game": game, "blinds": "1/2", "extras": [], "players": players, "streets": streets,
            "rerun": [], "result": {"winners": winners}, "reads": [], "cited": [], "unsure": []}),
    );
    handscribe::parse(&request).unwrap()
}

fn export(text: &str, format: Format, fill: bool) -> Result<String, Problem> {
    Ok(Exporter::new(format).filling(fill).reply(&told(text))?.text)
}

#[test]
fn lyra_tells_a_guessed_seat_or_action_from_a_told_one() {
    let text = "1/3, I raise AhKh to 15, Sal calls. Flop Kd2c5h. Turn 9s, I bet 50, he folds.";
    let file = export(text, Format::Lyra, false).unwrap();
    for hand in [file.clone(), convert(&file, Format::Lyra).unwrap().text]
        .map(|file| serde_json::from_str::<Value>(&file).unwrap())
    {
        let flagged =
            |list: &str, flag: &str| hand[list].as_array().unwrap().iter().filter(|item| item[flag] == true).count();
        assert_eq!((flagged("players", "pos_assumed"), flagged("actions", "assumed")), (2, 2));
        assert_eq!(hand["completeness"]["positions"], false);
    }
    assert_eq!(json!(told(RECAP))["hand"]["completeness"], json!({"cards": true, "board": true, "actions": true}));
}

#[test]
fn an_all_in_with_no_board_asks_for_it() {
    let reply = told("1/3, I raise AhKh to 15 on the button, BB shoves 100, I call. He has QsQd and wins.");
    assert_eq!(json!(reply)["hand"]["completeness"]["board"], false);
    assert!(reply.notes().iter().any(|note| note.code == NoteCode::BoardMissing && note.question.is_some()));
}

#[test]
fn an_estimate_stays_one_through_two_formats() {
    let lyra = export(&RECAP.replace("20", "half pot"), Format::Lyra, false).unwrap();
    assert_eq!(Exporter::new(Format::Phh).file_hand(&checked(&lyra)).unwrap_err().code(), "incomplete");
    let phh = convert(&lyra, Format::Phh).unwrap().text;
    // The stand-ins of one file serve the next, with no need to ask for them again.
    let ohh = Exporter::new(Format::Ohh).file_hand(&checked(&phh)).unwrap().text;
    assert!(
        checked(&ohh)
            .record()
            .unwrap()
            .events
            .iter()
            .any(|event| event.street == "flop" && event.amount.certainty == Certainty::Estimated)
    );
}

#[test]
fn a_tournament_is_one_in_chips_in_every_format() {
    let text = "Day 2 of a $200 tournament, 400/800. I raise AhKh to 2000 on the button, everyone folds.";
    let stars = export(text, Format::Pokerstars, true).unwrap();
    assert!(stars.contains("Tournament #") && !stars.contains('$'), "{stars}");
    for format in FILE_FORMATS {
        let record = checked(&convert(&stars, format).unwrap().text).record().unwrap();
        assert_eq!((record.format, record.unit), (Some(GameFormat::Tournament), Unit::Chips), "{format}");
    }
}

#[tokio::test]
async fn stand_ins_are_not_stored_as_fact() {
    let text = "1/3, I raise AK to 15 on the button, BB calls. Flop K72, he checks, I bet 20, he calls. Turn 9, check check. \
                River 4, he bets 40, I call and lose to a flush.";
    let (file, database) = (export(text, Format::Pokerstars, true).unwrap(), Database::sqlite());
    assert!(!file.contains("BB: shows"), "{file}");
    let service = database.service();
    post(&service, "/v1/hands/import", "text/plain", file).await;
    let stored = call(&service, "GET /v1/hands/1", Value::Null).await.json();
    assert_eq!(
        (&stored["hand"]["hero_cards"], &stored["hand"]["board"]),
        (&json!(["Ax", "Kx"]), &json!(["Kx", "7x", "2x", "9x", "4x"]))
    );
    assert!(stored["hand"]["players"].as_array().unwrap().iter().all(|player| player["stack"].is_null()));
    assert!(stored["hand"]["result"]["hero_net"] == -75 && !stored["at"].as_str().unwrap().starts_with("2000"));
}

#[test]
fn stand_ins_make_the_flush_that_was_told() {
    let text = "1/3, 300 eff. I raise AQs to 15 on the button, BB calls. Flop K72 two tone, I flop the nut flush draw. He checks, \
                I bet 20, he calls. Turn 9 completes my flush, he checks, I bet 50, he folds.";
    let file = export(text, Format::Pokerstars, true).unwrap();
    let after = |words: &str| file.split_once(words).unwrap().1.lines().next().unwrap();
    let suit = after("Dealt to Hero [A").chars().next().unwrap();
    let (flop, turn) = after("*** TURN ***").split_once("] [").unwrap();
    assert_eq!([after("Dealt to Hero"), flop, turn].map(|cards| cards.matches(suit).count()), [2, 2, 1], "{file}");
}

#[test]
fn stand_in_stacks_and_seats_agree_with_the_telling() {
    let covers = export(&RECAP.replace("1/3,", "1/3, I have 900 and BB covers."), Format::Pokerstars, true).unwrap();
    assert!(covers.contains("BB ($1200 in chips)"), "{covers}");
    let text =
        "1/3, 9 handed. UTG+1 raises to 15, UTG+2 calls, MP calls, I raise AhKh to 80 in the CO, everyone folds.";
    assert!(export(text, Format::Pokerstars, true).unwrap().contains("UTG: folds\nUTG1: raises"));
}

#[test]
fn no_currency_or_stakes_are_written_that_were_not_told() {
    let yen = export(
        "¥100/¥200 in Tokyo, 20000 effective. I raise AhKh to 800 on the button, everyone folds.",
        Format::Ohh,
        true,
    )
    .unwrap();
    assert!(yen.contains(r#""currency": "XXX""#), "{yen}");
    assert!(!export(&RECAP.replace("1/3,", "1/3, 300 effective."), Format::Pokerstars, false).unwrap().contains('$'));
    let in_blinds = "100bb effective. I raise AhKh to 3bb on the button, everyone folds.";
    assert_eq!(export(in_blinds, Format::Pokerstars, false).unwrap_err().code(), "incomplete");
    assert_eq!(checked(&export(in_blinds, Format::Pokerstars, true).unwrap()).record().unwrap().unit, Unit::BigBlinds);
}

#[tokio::test]
async fn import_takes_only_what_check_takes() {
    let mut hand = json!(told(RECAP))["hand"].clone();
    hand["result"]["pot"] = json!(500);
    let database = Database::sqlite();
    assert_ne!(checked(&hand.to_string()).faults(), [""; 0]);
    assert_eq!(
        post(&database.service(), "/v1/hands/import", "text/plain", hand.to_string()).await.json()["code"],
        "invalid_hand"
    );
}

#[test]
fn an_export_passes_check_with_the_same_money_or_is_refused() {
    let run_twice = "1/2, I have 100 on the button and BB has 100. I shove AhAd, BB calls with KsKc. We run it twice. \
                     First board Kd 7c 2s 9h 3d, second board Qd 8c 4s 5h Jd.";
    let rounded = "1/2 PLO, I have 200 on the button. I raise AhAdKsKc to 10, BB folds.";
    let antes = CASH_OUT
        .replace("*** HOLE", "Ann: posts the ante $1\nBo: posts the ante $1\n*** HOLE")
        .replace("$50 in", "$51 in")
        .replace("$60 in", "$61 in")
        .replace("pot $100", "pot $102");
    let files = [
        (CASH_OUT.to_owned(), 30.0),
        (antes, 29.0),
        (export(run_twice, Format::Lyra, false).unwrap(), 0.0),
        (export(rounded, Format::Lyra, false).unwrap(), 3.0),
    ];
    for (file, net) in files {
        let exports: Vec<_> = FILE_FORMATS.into_iter().filter_map(|format| convert(&file, format).ok()).collect();
        assert!(exports.len() >= 4, "{file}");
        for export in exports {
            let again = checked(&export.text);
            assert_eq!(again.faults(), [""; 0], "{}", export.text);
            let found = again
                .record()
                .unwrap()
                .players
                .into_iter()
                .find(|player| player.hero || player.name.as_deref() == Some("Ann"))
                .unwrap()
                .net
                .as_f64();
            assert!(
                found.is_some_and(|found| (found - net).abs() <= if net == 0.0 { 1.0 } else { 0.0 }),
                "{}",
                export.text
            );
        }
    }
    let shove =
        "1/2 PLO, 200 effective. I raise AhAdKsKc to 7 on the button, BB calls. Flop Kd 7c 2s, he shoves, I fold.";
    assert!(FILE_FORMATS.into_iter().all(|format| export(shove, format, true).is_err()));
}

#[test]
fn a_capped_bet_is_worded_as_the_site_words_it() {
    let capped = CASH_OUT
        .replace("($1/$2 USD)", "($1/$2 - $20 Cap -  USD)")
        .replace("$58 to $60 and is all-in", "$18 to $20")
        .replace("$48 and is all-in", "$18");
    let capped: String = capped
        .replace("pot $100", "pot $40")
        .lines()
        .filter(|line| !line.contains("Uncalled") && !line.contains("cashed"))
        .flat_map(|line| [line, "\n"])
        .collect();
    assert!(convert(&capped, Format::Pokerstars).unwrap().text.contains("Ann: calls $18 and has reached the $20 cap"));
}

#[tokio::test]
async fn a_stored_hand_exports_with_its_own_date_and_a_number_that_stays() {
    let database = Database::sqlite();
    let service = database.service();
    let heading = async |id: i64| {
        let file =
            Exporter::new(Format::Pokerstars).filling(true).stored(&service.get(id).await.unwrap()).unwrap().text;
        file.lines().next().unwrap().to_owned()
    };
    for _ in 0..2 {
        service.save(&NewHand::new(Request::new(RECAP))).await.unwrap();
    }
    let first = heading(1).await;
    call(&service, "POST /v1/hands/1/messages", json!({"text": "actually I bet 30"})).await;
    assert!(first == heading(1).await && first[..30] != heading(2).await[..30] && !first.contains("2000/"), "{first}");
    assert_eq!(service.list(&Query::latest(1)).await.unwrap().hands[0].id, 2);
}

#[test]
fn the_built_in_reader_doubts_money_that_it_does_not_read() {
    for words in ["No small blind this hand.", "The CO posts in.", "He has a $50 bounty."] {
        let reply = told(&RECAP.replace("1/3,", &format!("1/3. {words}")));
        assert!(reply.notes().iter().any(|note| note.code == NoteCode::BeyondBuiltinReader), "{words}");
    }
}

#[test]
fn marks_that_mail_has_changed_read_the_same_or_are_refused() {
    let file = export(
        "1/3, I raise AK on the button, BB calls. Flop K72r, he checks, I bet, he folds.",
        Format::Pokerstars,
        true,
    )
    .unwrap();
    let record = |file: &str| json!(checked(file).record());
    let (hand, marks) = file.split_at(file.find("Handscribe marks").unwrap());
    let wrapped = format!("{hand}{}", marks.replace(' ', "\r\n"));
    for changed in [
        file.replace("; cards", ";\ncards"),
        file.replace("; cards", ";\ncards").replace('\n', "\n\n"),
        file.replace("Handscribe marks - ", "handscribe Marks: "),
        file.replace("\nHandscribe marks -", " Handscribe marks –"),
        format!("{wrapped}\nWhat do you think?"),
    ] {
        assert_eq!(record(&changed), record(&file), "{changed}");
    }
    for cut in "Handscribe marks - ".len()..marks.len() {
        let again = record(&format!("{hand}{}\n{}", &marks[..cut], &marks[cut..]));
        assert!(again.is_null() || again == record(&file), "{}", &marks[..cut]);
    }
}

#[test]
fn marks_that_the_file_does_not_bear_out_make_it_invalid() {
    let file =
        export(&RECAP.replace("he folds", "he calls. Turn 9c, he bets 50, I fold"), Format::Pokerstars, true).unwrap();
    let (hand, _) = file.split_once("Handscribe marks").unwrap();
    let faults = |marks: &str| checked(&format!("{hand}Handscribe marks - {marks}")).faults().concat();
    assert_eq!(faults("action flop 2 to ~25; stacks p2=~250; cards Ah=Ax; suits p3 suited; cash_out p2 50"), "");
    for marks in [
        "action flop 2 to ~9999",
        "action flop 2 to 25",
        "action turn 2 call",
        "stacks p2=~-5",
        "stacks p2=900",
        "effective ~-5",
        "post p2 live ~50",
        "rake ~9999",
        "pot final 9999",
        "cards Ah=Qx",
        "suits p3 offsuit",
        "cash_out p1 5",
        "cash_out p2 500",
    ] {
        assert!(faults(marks).contains("marks do not fit"), "{marks}");
    }
    assert!(checked(&CASH_OUT.replace("for $80", "for $800")).faults().concat().contains("cannot cash out"));
}

#[test]
fn a_told_seat_keeps_its_name_in_every_format() {
    for (table, words, seat) in [(", 9 handed", "UTG+2", "UTG2"), ("", "UTG+1", "UTG1"), ("", "in the lojack", "LJ")] {
        let text = format!("1/3{table}. I raise AhKh to 15 {words}, everyone folds.");
        for format in FILE_FORMATS.into_iter().filter(|format| table.is_empty() || *format != Format::Hrs) {
            let file = export(&text, format, true).unwrap();
            for file in [convert(&file, Format::Phh).unwrap().text, file] {
                assert_eq!(checked(&file).record().unwrap().hero().unwrap().seat, seat, "{file}");
            }
        }
    }
}

#[test]
fn an_unfinished_hand_has_the_told_loss_or_none() {
    let start = "1/3, I raise AhKh to 15 in the CO, button calls. Flop Kd7c2s, I bet 20, he calls.";
    for (ending, net) in [("I lost 200 by the river.", Some(-200.0)), ("He wins.", None)] {
        let reply = told(&format!("{start} {ending}"));
        assert_eq!(reply.record().hero().unwrap().net.as_f64(), net);
        assert_eq!(reply.record().players[0].net.as_f64(), Some(-1.0));
        assert!(reply.notes().iter().all(|note| note.code != NoteCode::NetDiffers));
    }
}

#[test]
fn a_shown_card_of_a_draw_game_is_placed_only_where_it_must_have_come() {
    let cards_of = |record: &Record, seat: &str| -> Vec<String> {
        let moves = record
            .events
            .iter()
            .filter(|event| event.seat == seat && matches!(event.action, Action::Deal | Action::Draw));
        moves.map(|event| event.cards.concat()).collect()
    };
    for (first_draw, hero) in [
        ("hero draw 2 Kx Qx > 4x Jx", ["2x3x7xKxQx", "4xJx", "5x", ""]),
        ("hero draw 2 Kx Qx", ["2x3x7xKxQx", "xx", "x", ""]),
    ] {
        let players = json!([{"id": "hero", "seat": "BTN", "cards": ["2x", "3x", "7x", "Kx", "Qx"]}, {"id": "BB", "seat": "BB", "cards": []}]);
        let streets = [
            ("predraw", "", "hero raise, BB call"),
            ("draw1", "", &format!("BB draw 2, {first_draw}, BB check, hero check")),
            ("draw2", "", "BB draw 1, hero draw 1, BB check, hero check"),
            (
                "draw3",
                "",
                "BB draw 0, hero draw 0, BB check, hero check, BB show 8x 6x 4x 3x 2x, hero show 7x 5x 4x 3x 2x",
            ),
        ];
        let reply = drafted("27TD", players, &streets, &["hero"]);
        let files = [Format::Phh, Format::Pokerstars, Format::ActionLog]
            .map(|format| Exporter::new(format).filling(true).reply(&reply).unwrap().text);
        for record in files.iter().map(|file| checked(file).record().expect(file)).chain([reply.record().clone()]) {
            assert_eq!(cards_of(&record, "BB"), ["xxxxx", "xx", "x", ""], "{files:#?}");
            assert_eq!(cards_of(&record, "BTN"), hero, "{files:#?}");
            assert!(
                record.players.iter().skip(1).flat_map(|player| &player.cards).all(|card| card != "x"),
                "{files:#?}"
            );
        }
    }
}

#[test]
fn stand_ins_split_a_pot_as_it_was_told() {
    let players = json!([{"id": "hero", "seat": "BTN", "stack": "200", "cards": ["Ah", "2d", "Ks", "Kc"]}, {"id": "BB", "seat": "BB", "stack": "200", "cards": []}]);
    let streets = [
        ("preflop", "", "hero raise 6, BB call"),
        ("flop", "Kd 7c 3s", "rest check"),
        ("turn", "8c", "rest check"),
        ("river", "Js", "rest check"),
    ];
    let reply = drafted("PLO8", players, &streets, &["hero", "BB"]);
    for format in [Format::Pokerstars, Format::Ohh, Format::ActionLog] {
        let file = Exporter::new(format).filling(true).reply(&reply).unwrap().text;
        assert_eq!(checked(&file).record().unwrap().hero().unwrap().net.as_f64(), Some(0.0), "{file}");
    }
    // The formats for trackers would need the opponent's cards.
    let refusal = Exporter::new(Format::Phh).reply(&reply).unwrap_err();
    assert!(refusal.detail().ends_with("Use lyra or text."), "{refusal}");
}

#[test]
fn an_untold_side_pot_winner_is_asked_for_or_stood_in() {
    let players = json!([
        {"id": "hero", "seat": "BTN", "stack": "300", "cards": ["Kh", "Kd"]},
        {"id": "SB", "seat": "SB", "stack": "50", "cards": []},
        {"id": "BB", "seat": "BB", "stack": "120", "cards": []},
    ]);
    let streets = [
        ("preflop", "", "hero raise 6, SB allin, BB allin, hero call"),
        ("flop", "2c 7d 9s", ""),
        ("turn", "3c", ""),
        ("river", "Js", ""),
    ];
    let reply = drafted("NLH", players, &streets, &["SB main"]);
    for format in FILE_FORMATS.into_iter().filter(|format| *format != Format::Lyra) {
        let refusal = Exporter::new(format).reply(&reply).unwrap_err();
        assert!(refusal.code() == "incomplete" && refusal.detail().contains("who won the side pot"), "{refusal}");
        let file = Exporter::new(format).filling(true).reply(&reply).unwrap().text;
        let winners: Vec<_> =
            checked(&file).record().unwrap().pots.into_iter().map(|pot| pot.winners.concat()).collect();
        assert_eq!(winners, ["SB", ""], "{file}");
    }
}

#[test]
fn a_file_gives_back_the_told_currency_and_kind_of_game_and_no_other() {
    let plain = "1/2. I raise AhKh to 6 on the button, everyone folds.";
    let cash = CASH_OUT.replace('$', "€").replace("USD", "EUR");
    for format in FILE_FORMATS.into_iter().filter(|format| *format != Format::Lyra) {
        let files = [
            (export(plain, format, true).unwrap(), None, None),
            (convert(&cash, format).unwrap().text, Some("EUR"), Some(GameFormat::Cash)),
        ];
        for (file, currency, kind) in files {
            for file in [convert(&file, Format::Pokerstars).unwrap().text, file] {
                let record = checked(&file).record().unwrap();
                assert_eq!((record.currency.as_deref(), record.format), (currency, kind), "{file}");
            }
        }
    }
}

#[test]
fn a_told_win_that_rake_would_explain_is_noted() {
    let start = "1/2, I have AhAd on the button with 100, I shove, BB calls with KsKc. Board 2c 7d 9s 3c Js.";
    let notes = |ending: &str| {
        let reply = told(&format!("{start} {ending}"));
        let of_net = reply.notes().iter().filter(|note| note.message.starts_with("Hero's result"));
        of_net.map(|note| note.message.clone()).collect::<Vec<_>>()
    };
    assert_eq!(
        notes("I win 95 after rake."),
        ["Hero's result is given as 95, and is 101 with no rake. The other 6 may be rake that was not told."]
    );
    assert_eq!([notes("I win 101."), notes("I win 201.")].concat(), [""; 0]);
}

#[test]
fn stand_in_sizes_leave_room_for_a_told_shove() {
    let players = json!([{"id": "hero", "seat": "SB", "stack": "40", "cards": ["Ah", "8d"]}, {"id": "BB", "seat": "BB", "cards": []}]);
    let streets = [("preflop", "", "hero raise, BB raise, hero call"), ("flop", "Ts 4s As", "hero bet, BB allin 34")];
    let file = Exporter::new(Format::Phh).filling(true).reply(&drafted("NLH", players, &streets, &[])).unwrap().text;
    assert!(file.contains("'p2 cbr 34'"), "{file}");
}
