//! The end of a hand in PokerStars text: the showdown, the pots collected, and the summary.

use super::describe::describe;
use super::write::{Writer, bracketed};
use crate::formats::common::{chips, known};
use crate::hand::{Ending, Hand, Reveal};
use crate::poker::{Card, Chips, Family, PostKind, Round};

/// Each run's board, with the word that marks it.
fn runs(hand: &Hand) -> Vec<(&'static str, Vec<Card>)> {
    let second: Vec<Card> = hand.second_board.iter().flat_map(|street| street.cards.clone()).collect();
    if second.is_empty() { vec![("", hand.board())] } else { vec![("FIRST ", hand.board()), ("SECOND ", second)] }
}

impl Writer<'_> {
    pub(super) fn showdown(&mut self) {
        let (hand, runs) = (self.hand, runs(self.hand));
        for (run, (mark, board)) in runs.iter().enumerate() {
            if hand.ending == Ending::Showdown {
                self.lines.push(format!("*** {mark}SHOW DOWN ***"));
            }
            for (player, reveal) in hand.reveals() {
                match reveal {
                    Reveal::Shows => self.say(
                        player,
                        format!(
                            "shows {} ({})",
                            bracketed(&hand.players[player].cards.cards),
                            describe(hand, player, board)
                        ),
                    ),
                    Reveal::Mucks if run == 0 => self.say(player, "mucks hand"),
                    Reveal::Mucks | Reveal::Neither => {}
                }
            }
            self.collect(run, runs.len());
        }
        for (player, amount) in (0..hand.players.len()).filter_map(|player| Some((player, hand.cash_out_of(player)?))) {
            self.lines.push(format!(
                "{} cashed out the hand for {}",
                self.names[player],
                self.money.write(chips(amount))
            ));
        }
        for player in hand.winners().into_iter().filter(|&player| !hand.reveals().contains(&(player, Reveal::Shows))) {
            let held = &hand.players[player].cards.cards;
            let is_news = !self.is_open(player) && !known(held).is_empty() && hand.game.family() != Family::Stud;
            self.say(
                player,
                if is_news { format!("shows {}", bracketed(held)) } else { "doesn't show hand".to_owned() },
            );
        }
    }

    fn pot_name(&self, index: usize) -> String {
        match (index, self.hand.awards.len()) {
            (_, 1) => "pot".to_owned(),
            (0, _) => "main pot".to_owned(),
            (_, 2) => "side pot".to_owned(),
            _ => format!("side pot-{index}"),
        }
    }

    /// The last side pot first. A share belongs to the run in whose part of the pot its middle lies.
    fn collect(&mut self, run: usize, runs: usize) {
        for (index, award) in self.hand.awards.iter().enumerate().rev() {
            let (whole, mut before) = (chips(award.shares.iter().map(|(_, share)| *share).sum()), Chips::ZERO);
            for (player, share) in award.shares.iter().map(|(player, share)| (*player, chips(*share))) {
                let is_second = runs > 1 && before + before + share > whole;
                before = before + share;
                if usize::from(is_second) == run && share > Chips::ZERO && self.hand.cash_out_of(player).is_none() {
                    self.lines.push(format!(
                        "{} collected {} from {}",
                        self.names[player],
                        self.money.write(share),
                        self.pot_name(index)
                    ));
                }
            }
        }
    }

    pub(super) fn summary(&mut self) {
        let hand = self.hand;
        let pot = |(index, award): (usize, &crate::hand::Award)| {
            let name = self.pot_name(index);
            format!(
                " {}{} {}.",
                name[..1].to_uppercase(),
                &name[1..],
                self.money.write(chips(award.shares.iter().map(|(_, share)| *share).sum()))
            )
        };
        let pots: String = hand.awards.iter().enumerate().filter(|_| hand.awards.len() > 1).map(pot).collect();
        let total = format!(
            "Total pot {}{pots} | Rake {}",
            self.money.write(chips(hand.pot)),
            self.money.write(chips(hand.rake))
        );
        self.lines.extend(["*** SUMMARY ***".to_owned(), total]);
        self.lines.extend((!hand.second_board.is_empty()).then(|| "Hand was run twice".to_owned()));
        self.lines.extend(
            runs(hand)
                .into_iter()
                .filter(|(_, board)| !board.is_empty())
                .map(|(mark, board)| format!("{mark}Board {}", bracketed(&board))),
        );
        for player in self.by_seat() {
            let posted = |kind: PostKind| hand.setup.post(kind).is_some_and(|post| post.player == player);
            let has_button = player + 1 == hand.players.len() && hand.game.family() != Family::Stud;
            let roles = [
                (has_button, " (button)"),
                (posted(PostKind::SmallBlind), " (small blind)"),
                (posted(PostKind::BigBlind), " (big blind)"),
            ];
            let roles: String = roles.into_iter().filter(|(has, _)| *has).map(|(_, role)| role).collect();
            self.lines.push(format!(
                "Seat {}: {}{roles} {}",
                self.seats[player],
                self.names[player],
                self.fate(player)
            ));
        }
    }

    fn fate(&self, player: usize) -> String {
        let hand = self.hand;
        let (won, held) = (chips(hand.winnings(player)), &hand.players[player].cards.cards);
        if let Some(street) = hand.fold_of(player) {
            let has_bet = hand.posts().any(|post| post.player == player && post.kind.is_live())
                || hand.actions().any(|played| played.player == player && chips(played.added) > Chips::ZERO);
            return format!("folded {}{}", when(street.round), if has_bet { "" } else { " (didn't bet)" });
        }
        let reveal = hand.reveals().into_iter().find(|(other, _)| *other == player).map(|(_, reveal)| reveal);
        match reveal {
            Some(Reveal::Shows) => {
                let result =
                    if won > Chips::ZERO { format!("won ({})", self.money.write(won)) } else { "lost".to_owned() };
                let cashed_out = match hand.cash_out_of(player) {
                    Some(_) if won > Chips::ZERO => " (pot not awarded as player cashed out)",
                    Some(_) => " (cashed out).",
                    None => "",
                };
                format!(
                    "showed {} and {result} with {}{cashed_out}",
                    bracketed(held),
                    describe(hand, player, &hand.board())
                )
            }
            Some(Reveal::Mucks) if known(held).len() > usize::from(hand.game.family() == Family::Stud) * 4 => {
                format!("mucked {}", bracketed(held))
            }
            Some(Reveal::Mucks) => "mucked".to_owned(),
            _ => format!("collected ({})", self.money.write(won)),
        }
    }
}

fn when(round: Round) -> &'static str {
    match round {
        Round::Preflop => "before Flop",
        Round::Flop => "on the Flop",
        Round::Turn => "on the Turn",
        Round::River | Round::Seventh => "on the River",
        Round::Third => "on the 3rd Street",
        Round::Fourth => "on the 4th Street",
        Round::Fifth => "on the 5th Street",
        Round::Sixth => "on the 6th Street",
        Round::Predraw => "before the Draw",
        Round::FirstDraw => "after the 1st Draw",
        Round::SecondDraw => "after the 2nd Draw",
        Round::ThirdDraw => "after the 3rd Draw",
    }
}
