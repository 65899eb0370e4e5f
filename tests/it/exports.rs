//! Told hands in the file formats: what is refused, and what stands in.

use handscribe::{Export, Exporter, Format, Handscribe, Problem, Request};
use rs_poker::open_hand_history::{Action, HandReader};
use serde_json::{Value, json};

use crate::support::{FILE_FORMATS, RECAP, convert, post, recaps};

const SKETCH: &str = "1/3, I raise AKs to 15 on the button, BB calls. Flop K72r, he checks, I bet, he calls. \
    Turn (71) a blank, check check. River 4, he bets 40, I call and he wins with 99.";

async fn export(text: &str, format: Format, fill: bool) -> Result<Export, Problem> {
    Exporter::new(format).filling(fill).reply(&Handscribe::new().parse(&Request::new(text)).await.unwrap())
}

/// The file as another tool sees it, stand-ins and all.
fn without_marks(file: &str) -> String {
    let marks = regex::Regex::new(r#"(?m)^_marks = .*|Handscribe marks[^"\n]*|(marks": ?")[^"]*"#).unwrap();
    marks.replace_all(file, "$1").into_owned()
}

fn lyra(file: &str) -> Value {
    serde_json::from_str(&convert(&without_marks(file), Format::Lyra).unwrap().text).unwrap()
}

#[tokio::test]
async fn what_a_format_needs_and_was_not_told_is_listed() {
    let answer = post(&Handscribe::new(), "/v1/parse?to=pokerstars", "text/plain", SKETCH).await;
    assert_eq!((answer.status, &answer.json()["code"]), (422, &json!("incomplete")));
    let missing = answer.json()["missing"].to_string();
    for gap in
        ["Hero's bet on the flop", "the stack of", "the suits of Hero's cards", "the suits of the flop", "the turn"]
    {
        assert!(missing.contains(gap), "{gap}: {missing}");
    }
}

#[tokio::test]
async fn phh_leaves_stacks_and_suits_unknown() {
    let text = export("1/3, I raise AKs to 15 on the button, everyone folds.", Format::Phh, false).await.unwrap().text;
    assert!(text.contains("starting_stacks = [inf, inf, inf]") && text.contains("'d dh p3 A?K?'"), "{text}");
}

#[tokio::test]
async fn stand_ins_agree_with_all_that_was_told_and_are_listed() {
    for format in FILE_FORMATS.into_iter().filter(|format| *format != Format::Lyra) {
        let filled = export(SKETCH, format, true).await.unwrap();
        let hand = lyra(&filled.text);
        let suits = |cards: &[Value]| {
            cards
                .iter()
                .map(|card| card.as_str().unwrap().as_bytes()[1])
                .collect::<std::collections::HashSet<_>>()
                .len()
        };
        let board = hand["board"].as_array().unwrap();
        assert_eq!(
            (suits(hand["hero_cards"].as_array().unwrap()), suits(&board[..3])),
            (1, 3),
            "{format}: suited, rainbow"
        );
        assert!(board[3].as_str().unwrap().starts_with('9'), "{format}: only a nine lets 99 win");
        assert_eq!((&hand["result"]["pot"], &hand["result"]["hero_net"]), (&json!(151), &json!(-75)), "{format}");
        for choice in ["bet on the flop is 20", "for Hero's cards", "for the flop", "for the turn", "Hero starts with"]
        {
            assert!(
                filled.notes.iter().any(|note| note.starts_with("Stand-in") && note.contains(choice)),
                "{format}: {choice}"
            );
        }
    }
}

#[tokio::test]
async fn stand_ins_meet_the_told_result_and_keep_to_likely_sizes() {
    let start = "1/3, I raise to 15 on the button with KhKd, BB calls. Flop 9s6s2d, he checks, I bet 20, he calls. Turn 3h, x/x.";
    for (ending, line) in [
        ("River Jc, I bet, he calls and mucks. +150.", "Hero: bets $114"),
        ("River Jc, he bets, I call, he wins. I lost 120.", "BB: bets $85"),
        ("River Jc, he bets 40, I call and he wins.", "BB: doesn't show hand"),
        ("River Jc, he shoves, I fold.", "BB: bets $265 and is all-in"),
    ] {
        let text = export(&format!("{start} {ending}"), Format::Pokerstars, true).await.unwrap().text;
        assert!(text.contains(line), "{ending}\n{text}");
    }
}

#[tokio::test]
async fn both_runs_get_stand_ins() {
    let text = "€2/€5, 500 effective. CO opens to 20, I call in the BB with 9h8h. Flop Th7h2c, I check, he bets 30, \
        I shove, he calls with AsAc. We run it twice and chop.";
    let file = export(text, Format::Pokerstars, true).await.unwrap().text;
    assert!(file.contains("*** SECOND RIVER ***") && file.matches(" collected €501 ").count() == 2, "{file}");
    assert_eq!(export(text, Format::Phh, true).await.unwrap_err().code(), "cannot_hold");
}

#[tokio::test]
async fn a_told_figure_that_the_file_does_not_bear_out_is_noted() {
    let notes = export(&format!("{RECAP} +14 for me."), Format::Phh, false).await.unwrap().notes;
    assert!(
        notes.contains(&"Told 14 as the result for Hero; the hand as written makes it 16.".to_owned()),
        "{notes:?}"
    );
}

#[tokio::test]
async fn a_format_that_cannot_hold_the_hand_names_one_that_can() {
    let nine = "1/3 nine handed, 300 effective. I raise AhKh to 15 UTG, everyone folds.";
    let problem = export(nine, Format::Hrs, true).await.unwrap_err();
    assert_eq!(
        (problem.code(), problem.to_string().as_str()),
        ("cannot_hold", "The hrs format cannot hold a table of 9; it has 6 seats. Use phh or pokerstars.")
    );
}

#[tokio::test]
async fn notes_travel_in_headers_or_in_a_report() {
    let service = Handscribe::new();
    let answer = post(&service, "/v1/parse?to=phh&fill=true", "text/plain", RECAP).await;
    assert!(answer.headers.get_all("handscribe-note").iter().any(|note| note == "Stand-in: Hero starts with 300."));
    let report = post(&service, "/v1/parse?to=phh&fill=true&report=true", "text/plain", RECAP).await.json();
    assert_eq!(report["file"], answer.text);
    assert_eq!(report["notes"].as_array().unwrap().len(), answer.headers.get_all("handscribe-note").iter().count());
}

#[tokio::test]
async fn an_outside_reader_takes_our_ohh() {
    let (mut exporter, mut file, mut pots) =
        (Exporter::new(Format::Ohh).filling(true).of_several(true), String::new(), Vec::new());
    for case in recaps(|name| name == "plain" || name == "review") {
        let Ok(reply) = Handscribe::new().parse(&Request::new(case["text"].as_str().unwrap())).await else { continue };
        let Ok(export) = exporter.reply(&reply) else { continue };
        pots.push(lyra(&export.text)["result"]["pot"].as_f64().unwrap() as f32);
        file += &export.text;
    }
    let hands: Vec<_> = HandReader::from_reader(std::io::Cursor::new(file)).map(Result::unwrap).collect();
    assert!(hands.len() == pots.len() && pots.len() > 45);
    for (hand, pot) in hands.iter().zip(pots) {
        assert!((hand.pots.iter().map(|pot| pot.amount).sum::<f32>() - pot).abs() <= pot / 1e5);
        assert!(
            hand.rounds[0]
                .actions
                .iter()
                .any(|action| matches!(action.action, Action::PostBigBlind | Action::PostAnte))
        );
    }
}
