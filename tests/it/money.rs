//! Typed hands whose money is easy to get wrong, through the built-in reader. Each pot is worked out beside it.

use handscribe::Handscribe;
use serde_json::json;

use crate::support::{doubts, parse, post};

const WINS_ON_THE_FLOP: &str =
    "1/2, I raise to 10 on the button with AhKh, BB calls. Flop Ks7c2d he checks I bet 15 he folds.";
const RUN_TWICE: &str =
    "2/5, I have 500 with AhKh in the CO, button has 500. I shove, he calls with QsQd. We run it twice";

#[tokio::test]
async fn the_pot_and_the_heros_result_add_up() {
    for (text, pot, net) in [
        // Main: 3 x 50 + 3. Side: 2 x 70.
        (
            "1/2, I have 50 UTG with AsAd. CO has 120, button has 300. I shove, CO shoves, button calls. I win the main pot and CO wins the side pot.",
            293,
            103,
        ),
        // 2 x 500 + 7, and the odd chip goes to the hero.
        (&format!("{RUN_TWICE}, I win the first and he wins the second."), 1007, 4),
        // The told stack outranks the effective one: 2 x 400 + 2.
        (
            "2/5, 600 effective, I'm in the BB with 8s8d. CO (400) raises to 20, I call. Flop 8h5c2d I shove, CO calls. Turn Kd. River 3s. CO shows 5s5d.",
            802,
            402,
        ),
        // A call for less: 2 x 200 + 7.
        (
            "2/5, I raise to 20 in the CO with 8s8d, button calls. Flop 8h5c2d I shove 500, he calls 180. Turn Kd. River 3s. He shows 5s5d.",
            407,
            207,
        ),
        // 2 x 35 + 4.
        (
            "1/3 with a 10 straddle on. I raise to 35 in the CO with QsQh, straddler calls. Flop 8c5d2s he checks I bet 15 he folds.",
            74,
            39,
        ),
        // A short big blind: 2 x 150 + 100.
        (
            "100/200, I have 150 in the BB with AhKh. Button raises to 500, SB folds, I call all in. Button shows QcJd. Board Ks 7c 2d 9s 3h.",
            400,
            250,
        ),
        (
            "1/2, BB posts 1 all in. I raise to 6 on the button with AhKh, SB folds. Board Ks 7c 2d 9s 3h. BB shows QcJd.",
            3,
            2,
        ),
        // 21, less 3 to the house and the hero's 10.
        (&format!("{WINS_ON_THE_FLOP} $2 rake and $1 jackpot drop."), 21, 8),
        // A plan is no action: 2 x 10 + 1.
        (&format!("{WINS_ON_THE_FLOP} Next time I bet 20."), 21, 11),
        // 2 x 20 + 2.
        (
            "It's a $2-$5 game. I raise to $20 on the button with AhKh, BB calls. Flop Ks7c2d he checks I bet 15 he folds.",
            42,
            22,
        ),
    ] {
        let reply = parse(&Handscribe::new(), text).await;
        let result = &reply["hand"]["result"];
        assert_eq!((&result["pot"], &result["hero_net"]), (&json!(pot), &json!(net)), "{text}");
        assert_eq!(doubts(&reply).len(), usize::from(text.contains("side pot")), "{text}");
    }
}

#[tokio::test]
async fn one_board_does_not_decide_a_hand_that_was_run_twice() {
    let reply = parse(&Handscribe::new(), &format!("{RUN_TWICE}. Board Ks 7c 2d 9s 3h.")).await;
    assert_eq!(reply["outcome"], "open");
    assert!(doubts(&reply)[0].contains("second run"));
}

#[tokio::test]
async fn amounts_past_the_largest_are_refused_or_doubted_and_never_wrap() {
    let service = Handscribe::new();
    let war = format!("1/2 PLO. I pot on the button with AAKK, BB pots, {} I call", "I pot, he pots, ".repeat(18));
    let refusal = parse(&service, &war).await;
    assert!(refusal["code"] == "impossible" && refusal["detail"].to_string().contains("100000000000"), "{refusal}");
    let reply = parse(&service, "1/2, I raise AK to 922337203685477 on the button, everyone folds").await;
    assert!(reply["text"].as_str().unwrap().contains("raises to ?") && !doubts(&reply).is_empty());
}

#[tokio::test]
async fn a_rake_beyond_belief_is_a_mismatch() {
    let reply = parse(&Handscribe::new(), &format!("{WINS_ON_THE_FLOP} Rake 50.")).await;
    assert!(reply["text"].as_str().unwrap().contains("Mismatch: The rake is given as 50"));
}

#[tokio::test]
async fn default_stakes_mean_what_they_mean_in_a_text() {
    let (service, hand) = (Handscribe::new(), "8-handed, I raise to 2500 on the button with AhKh, everyone folds");
    for stakes in ["300/600/75", "300/600/600", "300/600/1200"] {
        let body = json!({"text": hand, "defaults": {"stakes": stakes}}).to_string();
        let by_default = post(&service, "/v1/parse", "application/json", body).await.json();
        let told = parse(&service, &format!("{stakes}, {hand}")).await;
        assert!(told["hand"]["result"]["pot"].is_number());
        assert_eq!(by_default["hand"], told["hand"], "{stakes}");
    }
}
