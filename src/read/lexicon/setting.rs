//! Money, and the game being played.

use super::{MoneyWord, Setting, Table, Term};
use crate::poker::Game;

const fn money(word: MoneyWord) -> Term {
    Term::Money(word)
}

const fn game(game: Game) -> Term {
    Term::Setting(Setting::Game(game))
}

pub const SETTING: Table = &[
    (money(MoneyWord::Currency), "$|€|£|¥|₹|dollar|dollars|buck|bucks|euro|euros|quid|pound|pounds|usd|eur|gbp|chips"),
    (money(MoneyWord::Cents), "cent|cents|¢|pence"),
    (money(MoneyWord::Power(2)), "hundred"),
    (money(MoneyWord::Power(3)), "thousand|grand"),
    (money(MoneyWord::Power(6)), "million|mil|mill"),
    (money(MoneyWord::Point), "point"),
    (money(MoneyWord::BigBlinds), "bbs|bigs|big blinds|bbish"),
    (money(MoneyWord::Times), "times|×"),
    (money(MoneyWord::Percent), "%|percent|per cent|pct"),
    (money(MoneyWord::Part(2)), "half|½"),
    (money(MoneyWord::Part(3)), "third|thirds|⅓"),
    (money(MoneyWord::Part(4)), "quarter|quarters|¼"),
    (
        money(MoneyWord::About),
        "about|around|roughly|approx|approximately|~|≈|ish|or so|like|nearly|almost|something like|just over|just under|a bit over|a bit under|close to|or something|give or take",
    ),
    (money(MoneyWord::More), "more|on top|extra|additional"),
    (money(MoneyWord::Total), "total|in total|altogether|all day|to go|straight"),
    (money(MoneyWord::Minimum), "min|minimum"),
    (money(MoneyWord::Pot), "pot|pot size|pot sized|full pot|size of the pot"),
    (money(MoneyWord::InPot), "in the pot|in pot|in the middle|in there|out there"),
    (money(MoneyWord::Into), "into"),
    (
        money(MoneyWord::Effective),
        "eff|effective|effectively|deep|each|apiece|effective stack|effective stacks|eff stack|eff stacks|stacks|es",
    ),
    (money(MoneyWord::Stack), "stack|in front|to start|in chips|starting stack"),
    (money(MoneyWord::Behind), "behind|back|left|remaining"),
    (
        money(MoneyWord::Last),
        "the remaining|his last|everything he has|everything he had|everything she has|everything she had|everything i have|everything i had|all his chips|all her chips|all my chips|my last|her last|our last|their last|his remaining|my remaining|her remaining|my whole|his whole|her whole|my entire|his entire",
    ),
    (
        money(MoneyWord::Covers),
        "cover|covers|covered|has me covered|had me covered|have him covered|had him covered|has us covered|covering",
    ),
    (money(MoneyWord::Rake), "rake|jackpot drop|promo drop|bbj drop|house takes|house took"),
    (
        money(MoneyWord::CountsOther),
        "outs|outer|min and|left in|minute|minutes|mins|second|seconds|secs|sec|hour|hours|hrs|hr|hands|orbit|years|year|yo|months|weeks|days|am|pm|\
         people|players|guys|runners|entries|entrants|tables left|pair|of a kind|card|buy in|buyin|buy ins|buyins|cap|gtd|guaranteed|\
         bounty|tournament|tourney|mtt|sng|sit and go|freezeout|vpip|equity|of the time|street|streets|liner|flush|seats|of us|of them",
    ),
    (
        money(MoneyWord::NumbersOther),
        "level|lvl|hh|lv|table|day|event|bought in for|buy in for|buys in for|bought in|in for|out for|cash* out|cash* out for|up|down|stuck|spr|avg|average|aged|age|leaving|leaves",
    ),
    (game(Game::NoLimitHoldem), "nl|nlh|nlhe|no limit|nolimit|no limit holdem|no limit hold'em|no limit hold em"),
    (game(Game::LimitHoldem), "limit|lhe|flhe|fixed limit|limit holdem|limit hold'em"),
    (game(Game::NoLimitOmaha), "nlo|no limit omaha|nl omaha"),
    (game(Game::Omaha), "plo|omaha|pot limit omaha|plo 4|pot limit"),
    (
        game(Game::Omaha5),
        "plo 5|5 card plo|five card plo|5 card omaha|five card omaha|5c plo|5 plo|5 card pot limit omaha|five card pot limit omaha",
    ),
    (game(Game::PotLimitHoldem), "plh|plhe|pot limit holdem|pot limit hold'em|pot limit hold em"),
    (game(Game::Omaha6), "plo 6|6 card plo|six card plo|6 card omaha|six card omaha"),
    (
        Term::Setting(Setting::OtherFlopGame),
        "hi lo|hilo|high low|plo 8|o 8|eight or better|8 or better|big o|short deck|shortdeck|six plus holdem|six plus hold'em|6 + holdem|6 + hold'em|omaha 8|lo 8|flo 8|pineapple|double board",
    ),
    (
        Term::Setting(Setting::OtherPoker),
        "stud|razz|badugi|triple draw|single draw|lowball|five card draw|5 card draw|third street|3rd street|stands pat|stand pat|\
         seventh street|7th street|sixth street|6th street|deuce to seven|2 7 td|27 td|2 7 sd|27 sd|badeucey|badacey",
    ),
    (
        Term::Setting(Setting::NotPoker),
        "trump|trumps|against the dealer|dealer busts|i stand|upcard|soft 17|i double and|notrump|nt|dummy|overtrick|declarer|bid|bids|blackjack|double* down|baccarat|roulette|euchre|rummy|cribbage|tricks|meld|pinochle",
    ),
    (Term::Setting(Setting::Stakes), "stakes|stake|blind|playing|game|play|cash"),
    (Term::Setting(Setting::Ante), "ante|antes|anti"),
    (Term::Setting(Setting::BigBlindAnte), "bba|bb ante|big blind ante|big blind anti|button ante"),
    (Term::Setting(Setting::BombPot), "bomb pot|bombpot"),
    (Term::Setting(Setting::Handed), "handed|max|seated"),
    (Term::Setting(Setting::FullRing), "full ring"),
    (Term::Setting(Setting::HeadsUp), "heads up|headsup|hu|heads up match|headsup match|hu match"),
    (Term::Setting(Setting::Ways), "ways|way"),
    (
        Term::Setting(Setting::RunTwice),
        "run* it twice|go* twice|rit|run* twice|run* it two times|two runouts|two boards",
    ),
    (Term::Setting(Setting::Hand), "hand"),
    (
        Term::Setting(Setting::NextHand),
        "next hand|another hand|second hand|third hand|very next hand|hands later|orbit later|orbits later|later on|next orbit",
    ),
];
