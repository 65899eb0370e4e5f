//! The parts of a hand in words, as a player would post them.

use crate::hand::{CardMove, Ending, Hand, Handling, Payment, Source, Street};
use crate::poker::{Amount, Card, Cards, Family, Move, PaymentKind, Played, PostKind, up_cards};

pub fn title(hand: &Hand) -> String {
    let [small_bet, big_bet] = hand.setup.limits;
    let has_limits = hand.game.family() != Family::Flop && hand.game.is_fixed_limit() && small_bet.is_known();
    let stakes = if has_limits { Some(format!("{small_bet}/{big_bet}")) } else { hand.stakes.written() };
    let mut parts = vec![stakes.map_or_else(|| hand.game.to_string(), |stakes| format!("{stakes} {}", hand.game))];
    let largest =
        |kind: PostKind| hand.posts().filter(|post| post.kind == kind).map(|post| post.amount).reduce(Amount::max);
    let ante = |ante: Amount| {
        if hand.setup.rules.is_bomb_pot { format!("bomb pot for {ante} each") } else { format!("ante {ante}") }
    };
    parts.extend(largest(PostKind::Ante).map(ante));
    parts.extend(largest(PostKind::TableAnte).map(|ante| format!("big-blind ante {ante}")));
    parts.extend(
        largest(PostKind::BigBlind)
            .filter(|_| hand.setup.post(PostKind::SmallBlind).is_none())
            .map(|blind| format!("one blind of {blind}")),
    );
    let has_bring_in = hand.game.family() == Family::Flop && hand.setup.bring_in.is_known();
    parts.extend(has_bring_in.then(|| format!("bring-in {}", hand.setup.bring_in)));
    parts.extend(hand.setup.rules.has_two_boards.then(|| "double board".to_owned()));
    parts.extend(hand.stakes.in_big_blinds.then(|| "in big blinds".to_owned()));
    parts.join(", ")
}

/// "Flop (pot 31): Kd 7c 2s".
pub fn heading(hand: &Hand, street: &Street) -> String {
    let board = if street.cards.cards.is_empty() { String::new() } else { format!(": {}", street.cards) };
    let second = hand.second_cards(street).filter(|_| hand.setup.rules.has_two_boards);
    let (title, board) = (street.round.title(), second.map_or(board.clone(), |second| format!("{board} | {second}")));
    if street.round.is_first() { title.to_owned() } else { format!("{title} (pot {}){board}", street.pot) }
}

/// A draw, or a stud hand so far with its down cards in parentheses.
pub fn card_phrase(hand: &Hand, street: &Street, moved: &CardMove) -> Option<String> {
    let (who, player) = (hand.label(moved.player), &hand.players[moved.player]);
    let listed = |some: &[Card]| Cards::from(some.to_vec()).to_string();
    let is_told = |some: &[Card]| some.iter().any(|card| *card != Card::UNKNOWN);
    match moved.handling {
        Handling::Discard(Source::Assumed) => Some(format!("{who} draws ?")),
        Handling::Discard(_) if moved.cards.is_empty() => Some(format!("{who} stands pat")),
        Handling::Discard(_) => {
            let discards = hand.as_known(moved);
            let drawn: Vec<Card> = street.deals_to(moved.player).flat_map(|deal| hand.as_dealt(deal)).collect();
            let swap = (player.is_hero && (is_told(&discards) || is_told(&drawn)))
                .then(|| format!(" ({} for {})", listed(&drawn), listed(&discards)));
            Some(format!("{who} draws {}{}", discards.len(), swap.unwrap_or_default()))
        }
        Handling::Deal if hand.game.family() == Family::Stud => {
            let held = player.dealt.get(..hand.game.cards_held(street.round)).unwrap_or(&player.dealt);
            let down = |some: Option<&[Card]>| {
                some.filter(|some| player.is_hero && !some.is_empty()).map(|some| format!("({})", listed(some)))
            };
            let parts: Vec<String> =
                down(held.get(..2)).into_iter().chain([listed(up_cards(held))]).chain(down(held.get(6..))).collect();
            (is_told(up_cards(held)) || (player.is_hero && is_told(held))).then(|| format!("{who} {}", parts.join(" ")))
        }
        _ => None,
    }
}

pub fn action(hand: &Hand, played: &Played) -> String {
    let sized = |verb: &str, link: &str, amount: Amount| {
        if amount.is_known() { format!("{verb}{link} {amount}") } else { verb.to_owned() }
    };
    let what = match played.kind {
        Move::BringIn => sized("brings it in", " for", played.total),
        Move::Fold => "folds".to_owned(),
        Move::Check => "checks".to_owned(),
        Move::Call => sized("calls", "", played.added),
        Move::Bet => format!("bets {}", played.total),
        Move::Raise => format!("raises to {}", played.total),
    };
    format!("{} {what}{}", hand.label(played.player), if played.all_in { " all in" } else { "" })
}

pub fn ending(hand: &Hand) -> Vec<String> {
    let mut lines = Vec::new();
    if !hand.second_board.is_empty() && !hand.setup.rules.has_two_boards {
        lines.push(format!(
            "Second board: {}",
            hand.second_board.iter().map(Cards::to_string).collect::<Vec<_>>().join(" ")
        ));
    }
    let shown = hand.players_from_first_to_act().filter(|player| match hand.game.family() {
        Family::Flop => !player.is_hero && !player.cards.cards.is_empty(),
        Family::Stud => !player.is_hero && player.cards.cards.iter().take(2).any(|card| card.rank.is_some()),
        Family::Draw => hand.ending == Ending::Showdown && !player.cards.cards.is_empty(),
    });
    lines.extend(shown.map(|player| format!("{} has {}", player.label(), player.cards)));
    for refund in hand.refunds().filter(|refund| refund.amount.is_known() && hand.ending != Ending::Chopped) {
        lines.push(format!("Uncalled {} goes back to {}", refund.amount, hand.label(refund.player)));
    }
    if hand.awards.len() > 1 || (hand.winners().len() > 1 && hand.game.variant().rankings.len() > 1) {
        for (index, award) in hand.awards.iter().enumerate() {
            let takers: Vec<String> = award
                .takers()
                .into_iter()
                .map(|(player, share)| format!("{} takes {share}", hand.label(player)))
                .collect();
            let takers = if takers.is_empty() { "winner not known".to_owned() } else { takers.join(", ") };
            lines.push(format!("{} pot {}: {takers}", if index == 0 { "Main" } else { "Side" }, award.pot.amount));
        }
    }
    if hand.rake != Amount::ZERO && !matches!(hand.ending, Ending::Stopped(_)) {
        lines.push(format!("Rake {}", hand.rake));
    }
    lines.extend(hand.payments.iter().filter_map(|paid| payment(hand, paid)));
    lines.push(hand.summary());
    lines
}

fn payment(hand: &Hand, paid: &Payment) -> Option<String> {
    let (who, amount) = (hand.label(hand.player_in(paid.seat)?), paid.amount.map(|chips| Some(chips.abs())));
    let verb = if paid.amount.seems_below(Amount::ZERO) { "pays" } else { "wins" };
    Some(match paid.kind {
        PaymentKind::CashOut => format!("{who} cashes out for {amount}"),
        kind => format!("{who} {verb} a {} of {amount}, apart from the pot", kind.words()),
    })
}
