//! What a follow-up means, where no model is asked: which question it answers, and its edits.

use super::FollowUp;
use crate::draft::{Draft, Edit};
use crate::edit;
use crate::hand::{self, Hand, NoteCode, NoteKind};
use crate::poker::Round;
use crate::read::{answer, builtin};
use crate::rebuild::Impossible;
use crate::record::Record;
use crate::service::Problem;

impl FollowUp {
    /// The note that the request names, or with none named the first that asks.
    pub(super) fn asked(&self) -> Option<&hand::Note> {
        let named = &self.request.question;
        let is_it = |note: &&hand::Note| match named {
            Some(_) => note.id == *named || note.question == *named,
            None => note.question.is_some(),
        };
        self.seen.as_ref()?.notes.iter().find(is_it).filter(|_| !self.request.is_unasked)
    }

    fn fault(&self) -> Option<&Impossible> {
        let is_asked =
            |fault: &&Impossible| self.request.question.as_ref().is_none_or(|named| *named == fault.question);
        self.rebuilt.as_ref().err().filter(is_asked).filter(|_| !self.request.is_unasked)
    }

    pub(super) fn question(&self) -> Option<String> {
        self.asked().and_then(|note| note.question.clone()).or_else(|| Some(self.fault()?.question.clone()))
    }

    /// The edits, where no reader is needed to know them.
    pub fn plain(&self) -> Result<Option<Vec<Edit>>, Problem> {
        let request = &self.request;
        if !request.edits.is_empty() {
            let hand = self.seen.as_ref().ok_or_else(Problem::no_record)?;
            return edit::aim(&Record::of(hand), &request.edits).map(Some).map_err(Problem::invalid_edit);
        }
        Ok(request.meant.clone().or_else(|| request.is_blank().then(Vec::new)).or_else(|| self.answer()))
    }

    fn answer(&self) -> Option<Vec<Edit>> {
        let text = &self.request.text;
        let Some(hand) = &self.seen else {
            let mended = answer::answer_to_fault(&self.before, self.fault()?, text)?;
            return Some(edit::difference(&self.before, &mended, &self.defaults));
        };
        let to = |note: &hand::Note| answer::answer(hand, note, text);
        if self.request.question.is_some() || self.request.is_unasked {
            return to(self.asked()?);
        }
        // With no question named, "that's right" is for the first doubt, and cards or a seat show what they answer.
        if answer::is_verdict(text) {
            return hand
                .notes
                .iter()
                .filter(|note| note.kind == NoteKind::Doubt || note.question.is_some())
                .find_map(to);
        }
        let is_sure = |note: &&hand::Note| note.code == NoteCode::SizeMissing || !answer::is_second_thought(text);
        let fits = |note: &&hand::Note| note.code == NoteCode::BlindsMissing || !answer::has_amount(text);
        let others = hand.notes.iter().filter(|note| note.question.is_some()).filter(fits);
        let blinds = hand.notes.iter().find(|note| note.code == NoteCode::BlindsMissing);
        blinds
            .and_then(to)
            .or_else(|| self.asked().filter(is_sure).and_then(to))
            .or_else(|| others.filter(is_sure).find_map(to))
    }

    /// The one that words with no street of their own are about.
    fn street(&self) -> Option<Round> {
        let is_meant = |note: &&hand::Note| self.request.question.is_some() || note.code != NoteCode::SizeMissing;
        self.asked().filter(is_meant).and_then(|note| note.target?.street()).or_else(|| self.fault()?.topic.street())
    }

    pub fn by_grammar(&self) -> Vec<Edit> {
        let amended = builtin::amend(&self.before, &self.request.text, self.street(), &self.defaults);
        let in_chatter = || {
            let named = self.asked().filter(|_| self.request.question.is_some())?;
            answer::answer_in_chatter(self.seen.as_ref()?, named, &self.request.text)
        };
        amended
            .filter(|after| !self.passes_over_question(after))
            .map(|after| edit::difference(&self.before, &after, &self.defaults))
            .or_else(in_chatter)
            .unwrap_or_default()
    }

    /// Whether words that were sent as an answer, and correct nothing, have gone to some other fact.
    fn passes_over_question(&self, after: &Draft) -> bool {
        let Some(asked) = self.asked().filter(|note| self.request.question.is_some() && note.kind == NoteKind::Missing)
        else {
            return false;
        };
        let sizes = |hand: &Hand| hand.notes.iter().filter(|note| note.code == NoteCode::SizeMissing).count();
        let is_answered = |hand: Hand| match asked.code {
            NoteCode::SizeMissing if self.seen.as_ref().is_some_and(|seen| sizes(&hand) >= sizes(seen)) => false,
            _ => hand.notes.iter().all(|note| note.id != asked.id || note.message != asked.message),
        };
        !answer::names_its_subject(&self.request.text)
            && !self.finish(after.clone().into(), None).1.is_ok_and(is_answered)
    }
}
