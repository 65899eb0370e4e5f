//! Plays a transcript's entries, and holds each amount to the engine's.

use super::{Entry, FileEvent, Transcript, exact};
use crate::formats::Misread;
use crate::formats::common::{chips, explain, player_name};
use crate::hand::{Closing, Hand, Note, NoteCode, Opening, Payout, Replay, ReplayError, Source};
use crate::poker::{Action, Amount, Betting, Chips, Fault, Played, PostKind, Rule, Waiver, rounded_pot_limit};

struct TranscriptReplay<'a> {
    replay: Replay,
    seats: &'a [u8],
    names: Vec<String>,
    /// What each player has put in, uncalled or not.
    put_in: Vec<Chips>,
    notes: Vec<Note>,
}

pub fn play(transcript: &Transcript, seats: &[u8], opening: Opening) -> Result<Hand, Misread> {
    let names: Vec<String> = opening.players.iter().map(player_name).collect();
    let replay = Replay::new(opening).map_err(|error| error.to_string())?;
    let mut playing =
        TranscriptReplay { replay, seats, names, put_in: vec![Chips::ZERO; seats.len()], notes: Vec::new() };
    for entry in &transcript.entries {
        playing
            .enter(entry)
            .and_then(|()| playing.check_counts(entry))
            .map_err(|fault| format!("{}: {fault}", entry.place))?;
    }
    let closing = playing.closing(transcript)?;
    let TranscriptReplay { replay, names, notes, .. } = playing;
    let mut hand = replay.finish(&closing).map_err(|error| explain(&error, |player| names[player].clone()))?;
    if !closing.payouts.is_empty() && hand.finishing_stacks().is_none() {
        return Err("a pot is paid out, but the action is not over".to_owned());
    }
    hand.notes = notes;
    Ok(hand)
}

impl TranscriptReplay<'_> {
    fn at_seat(&self, seat: Option<u8>) -> Result<usize, String> {
        self.seats.iter().position(|number| Some(*number) == seat).ok_or_else(|| "no player has that seat".to_owned())
    }

    fn explain(&self, error: &ReplayError) -> String {
        explain(error, |player| self.names.get(player).cloned().unwrap_or_default())
    }

    fn enter(&mut self, entry: &Entry) -> Result<(), String> {
        let done = match &entry.file_event {
            FileEvent::Nothing => Ok(()),
            FileEvent::Remark(remark) => {
                self.replay.remark(remark.clone());
                Ok(())
            }
            FileEvent::Deal(cards) => self.replay.deal_street(&cards.clone().into(), Amount::Unknown),
            FileEvent::Draw { discards, drawn } => {
                self.replay.draw(self.at_seat(entry.seat)?, discards, drawn, Source::Told)
            }
            FileEvent::Show(cards) => self.replay.show(self.at_seat(entry.seat)?, &cards.clone().into()),
            FileEvent::Muck => self.replay.muck(self.at_seat(entry.seat)?),
            FileEvent::Post(_, paid) => {
                let player = self.at_seat(entry.seat)?;
                self.put_in[player] = self.put_in[player] + *paid;
                return if self.replay.has_begun() {
                    Err("a blind or ante is posted after the action has begun".to_owned())
                } else {
                    Ok(())
                };
            }
            file_event => return self.bet(self.at_seat(entry.seat)?, file_event, entry.total),
        };
        done.map_err(|error| self.explain(&error))
    }

    fn bet(&mut self, player: usize, file_event: &FileEvent, total: Option<Chips>) -> Result<(), String> {
        let table = self.replay.table();
        let (front, bet, behind) = (chips(table.front(player)), chips(table.bet()), chips(table.behind(player)));
        let (action, added) = match *file_event {
            FileEvent::BringIn(paid) => (Action::BringIn, paid),
            FileEvent::Fold => (Action::Fold, Chips::ZERO),
            FileEvent::Call(paid) | FileEvent::CallOwing(paid) if paid == Chips::ZERO => (Action::Check, paid),
            FileEvent::Call(paid) => (Action::Call, paid),
            FileEvent::CallOwing(owed) if owed > bet - front => (Action::Call, owed),
            FileEvent::CallOwing(owed) => (Action::Call, owed.min(behind)),
            FileEvent::RaiseTo(total) => (Action::Wager(Amount::Exact(total)), total - front),
            FileEvent::PutIn(paid) if paid == behind && front + paid <= bet => (Action::Call, paid),
            FileEvent::PutIn(paid) => (Action::Wager(Amount::Exact(front + paid)), paid),
            _ => (Action::Check, Chips::ZERO),
        };
        let played = self.act(player, action).map_err(|error| self.explain(&error))?;
        let name = &self.names[player];
        if played.added != Amount::Exact(added) {
            return Err(format!("{name} puts in {added}, but that action takes {}", played.added));
        }
        if let Some(total) = total.filter(|total| played.total != Amount::Exact(*total)) {
            return Err(format!("{name}'s total for the street is given as {total}, but is {}", played.total));
        }
        self.put_in[player] = self.put_in[player] + added;
        Ok(())
    }

    /// A bet that a card room has rounded up past the pot stands, with a note.
    fn act(&mut self, player: usize, action: Action) -> Result<Played, ReplayError> {
        let result = self.replay.act(player, action, None, Source::Told);
        let (Err(ReplayError::Action(Fault { rule: Rule::AboveLimit(limit), .. })), Action::Wager(total)) =
            (&result, action)
        else {
            return result;
        };
        let setup = &self.replay.opening().setup;
        let small = setup.post(PostKind::SmallBlind).map_or(Amount::Unknown, |post| post.amount);
        if setup.game.variant().betting != Betting::PotLimit
            || chips(total) > rounded_pot_limit(*limit, small, setup.least_bet())
        {
            return result;
        }
        let message = format!(
            "{}'s {total} is above the pot limit of {limit}; the room is taken to round up.",
            self.names[player]
        );
        self.notes.push(Note::new(NoteCode::PotRounded, message));
        self.replay.act(player, action, Some(Waiver::PotLimit), Source::Told)
    }

    /// A file may count an uncalled bet in the pot or not.
    fn check_counts(&self, entry: &Entry) -> Result<(), String> {
        let pot = self.put_in.iter().fold(Chips::ZERO, |sum, chips| sum + *chips);
        if let Some(stated) =
            entry.pot.filter(|stated| *stated != pot && Amount::Exact(*stated) != self.replay.table().pot())
        {
            return Err(format!("the pot is given as {stated}, but is {pot}"));
        }
        let Some((stated, player)) = entry.stack.zip(self.at_seat(entry.seat).ok()) else { return Ok(()) };
        let stack = chips(self.replay.opening().players[player].stack) - self.put_in[player];
        if stated == stack {
            Ok(())
        } else {
            Err(format!("{}'s stack is given as {stated}, but is {stack}", self.names[player]))
        }
    }

    fn closing(&self, transcript: &Transcript) -> Result<Closing, Misread> {
        let of_winner = |seat: u8| {
            self.at_seat(Some(seat)).map_err(|_| format!("seat {seat} is recorded as a winner, but is not in the hand"))
        };
        let payout =
            |&(seat, pot, amount): &(u8, Option<usize>, Chips)| Ok(Payout { player: of_winner(seat)?, pot, amount });
        let mut payouts: Vec<Payout> = transcript.payouts.iter().map(payout).collect::<Result<_, Misread>>()?;
        let (pot, refunds) = self.replay.pot_and_refunds();
        let paid = payouts.iter().fold(transcript.rake.unwrap_or_default(), |sum, payout| sum + payout.amount);
        for refund in refunds.into_iter().filter(|_| paid > chips(pot)) {
            let mut due = chips(refund.amount);
            for payout in payouts.iter_mut().rev().filter(|payout| payout.player == refund.player) {
                let part = due.min(payout.amount);
                (payout.amount, due) = (payout.amount - part, due - part);
            }
        }
        payouts.retain(|payout| payout.amount > Chips::ZERO);
        let winners = transcript.winners.iter().copied().map(of_winner).collect::<Result<_, _>>()?;
        Ok(Closing {
            rerun: transcript.rerun.clone(),
            winners,
            rake: exact(transcript.rake),
            payouts,
            ..Closing::default()
        })
    }
}
