//! A follow-up on an earlier draft. Whatever its form, it becomes edits, and the edits make the new hand.

mod meaning;

use std::sync::Arc;

use super::finish::finish;
use super::gate::{Job, Outcome};
use super::parse::fallback_doubt;
use super::passage::Passage;
use super::request::MAX_MESSAGES;
use super::{Handscribe, Note, Problem, Reader, Reply, Request, digest, in_pool};
use crate::draft::{Amendment, Defaults, Draft, Edit};
use crate::edit;
use crate::hand::{self, Hand, NoteCode};
use crate::read::builtin;
use crate::read::model::{Attempt, audit};
use crate::rebuild::{Impossible, Reading, Rebuilt, rebuild};
use crate::record::Record;

/// For a message that has left the hand as it was.
pub fn not_understood() -> Note {
    let message = "Nothing changed: the message was not understood, or says what the hand has already. \
        Name the street and the fact, as in \"the turn was the 5h\" or \"I bet 30 on the flop\".";
    Note::of(&hand::Note::new(NoteCode::NotUnderstood, message), None)
}

pub fn idle_edit() -> Note {
    let message = "Nothing changed: the hand has that already, or its game has no such fact.";
    Note::of(&hand::Note::new(NoteCode::NotUnderstood, message), None)
}

/// By which a draft's history knows a message again.
pub(super) fn hash_of(words: &str) -> String {
    digest([words.trim().as_bytes()])[..12].to_owned()
}

/// A draft, what its caller saw of it, and what he has sent.
pub(super) struct FollowUp {
    before: Draft,
    rebuilt: Result<Rebuilt, Impossible>,
    /// `None` for an impossible hand.
    seen: Option<Hand>,
    request: Request,
    defaults: Defaults,
}

/// Edits, and who made them.
struct Meant {
    edits: Vec<Edit>,
    reader: Reader,
    trace: Vec<Attempt>,
    /// The model's, where the grammar stands in for it.
    failure: Option<Problem>,
}

impl From<Vec<Edit>> for Meant {
    fn from(edits: Vec<Edit>) -> Self {
        Self { edits, reader: Reader::Builtin, trace: Vec::new(), failure: None }
    }
}

impl FollowUp {
    pub fn new(before: Draft, mut request: Request, defaults: Defaults) -> Self {
        let (rebuilt, stored) = (rebuild(&defaults.fill(&before).0), request.seen.take());
        let mut follow_up = Self { before, rebuilt, seen: None, request, defaults };
        follow_up.seen = stored.map(|hand| *hand).or_else(|| follow_up.finish(follow_up.unchanged(), None).1.ok());
        follow_up
    }

    fn unchanged(&self) -> Reading {
        Reading { draft: self.before.clone(), rebuilt: Some(self.rebuilt.clone()) }
    }

    fn finish(&self, reading: Reading, failure: Option<&Problem>) -> (Draft, Result<Hand, Problem>) {
        // The draft's spans point into the recap, and with no recap at nothing.
        let recap = Passage::whole(self.request.told.first().map_or("", String::as_str));
        finish(reading, &recap, &self.defaults, |hand, _| drop(hand.notes.splice(..0, failure.map(fallback_doubt))))
    }

    pub fn without_model(&self) -> Result<Reply, Problem> {
        self.reply(self.plain()?.unwrap_or_else(|| self.by_grammar()).into())
    }

    fn reply(&self, Meant { edits, reader, trace, failure }: Meant) -> Result<Reply, Problem> {
        let (draft, hand, changes) = self.edited(edits, failure.as_ref()).map_err(|problem| problem.spent(&trace))?;
        let result =
            hand.map(|hand| Reply::new(hand, &draft, reader).spent(&trace)).map_err(|problem| problem.spent(&trace));
        match result {
            _ if !self.request.is_follow_up() => result,
            Ok(reply) => Ok(reply.changed(changes, self.request.edits.is_empty())),
            Err(problem) => Err(problem.changed(changes)),
        }
    }

    /// The error refuses the edits. Those that change nothing in the hand leave the draft as it was.
    fn edited(&self, edits: Vec<Edit>, failure: Option<&Problem>) -> Result<Edited, Problem> {
        if !edits.is_empty() {
            let mut draft = self.applied(&edits)?;
            builtin::forget_answered(&mut draft);
            let rebuilt = rebuild(&self.defaults.fill(&draft).0);
            self.check_fit(&rebuilt)?;
            let words = (!self.request.is_blank()).then(|| hash_of(&self.request.text));
            let question = words.as_ref().and_then(|_| self.question());
            draft.history.push(Amendment { words, question, edits: edits.clone() });
            let (draft, hand) = self.finish(Reading { draft, rebuilt: Some(rebuilt) }, failure);
            let changes = edit::changes(self.seen.as_ref(), hand.as_ref().ok(), &edits);
            if !changes.is_empty() {
                return Ok((draft, hand, changes));
            }
        }
        let (draft, hand) = self.finish(self.unchanged(), failure);
        Ok((draft, hand, Vec::new()))
    }

    fn applied(&self, edits: &[Edit]) -> Result<Draft, Problem> {
        if self.before.history.len() >= MAX_MESSAGES {
            return Err(Problem::too_large(format!("A hand may have {MAX_MESSAGES} messages.")));
        }
        edit::apply(&self.before, edits, &self.defaults).map_err(Problem::invalid_edit)
    }

    /// A message may lead on to a question. An edit or a choice is made as it stands, or not at all.
    fn check_fit(&self, rebuilt: &Result<Rebuilt, Impossible>) -> Result<(), Problem> {
        let choices = self
            .seen
            .as_ref()
            .zip(self.asked().and_then(|note| note.target))
            .map(|(hand, target)| Record::of(hand).choices(target));
        let is_choice =
            self.request.meant.is_none() && choices.is_some_and(|choices| choices.contains(&self.request.text));
        let reason = match (&self.rebuilt, rebuilt) {
            _ if self.request.edits.is_empty() && !is_choice => return Ok(()),
            (_, Err(fault)) => fault.message.clone(),
            (Ok(before), Ok(after)) if after.bends.len() > before.bends.len() => {
                let bend = after.bends.iter().find(|bend| !before.bends.contains(bend)).or(after.bends.last());
                bend.cloned().unwrap_or_default()
            }
            _ => return Ok(()),
        };
        Err(Problem::refused_edit(&reason, &self.before))
    }
}

/// Holds an assistant's draft to the user's words. With no words at all, a draft is its own original.
fn audited(draft: Draft, request: &Request, defaults: &Defaults) -> Result<Draft, Problem> {
    if !request.is_by_assistant || request.told.iter().all(|text| text.trim().is_empty()) {
        return Ok(draft);
    }
    // A value that an edit has set is told by that edit.
    let edits = draft.history.iter().filter(|own| own.words.is_none()).flat_map(|own| &own.edits);
    let told: Vec<String> = request.told.iter().cloned().chain(edits.filter_map(|edit| edit.value.clone())).collect();
    audit(draft, &told, &defaults.glossary).map_err(Problem::untold)
}

/// A draft, its hand, and what changed.
type Edited = (Draft, Result<Hand, Problem>, Vec<String>);

impl Problem {
    fn untold(faults: Vec<String>) -> Self {
        let advice =
            "Leave out what the user did not say, or give his later words as `follow_ups`. Nothing was stored.";
        Self::new(422, "not_as_told", "The draft has what was not told", format!("{} {advice}", faults.join(" ")))
    }

    fn invalid_edit(why: String) -> Self {
        Self::invalid(format!("Nothing changed. {why}"))
    }

    pub(super) fn no_record() -> Self {
        Self::invalid("This hand does not replay, so it has no record for `edits` to point into. Mend it with `text`.")
    }
}

impl Handscribe {
    /// With no text and no edits, the draft is only replayed.
    pub(super) async fn amend(&self, before: Draft, request: &Request, defaults: &Defaults) -> Result<Reply, Problem> {
        let (own, usual) = (request.clone(), defaults.clone());
        let open = move || {
            let follow_up = FollowUp::new(audited(before, &own, &usual)?, own, usual);
            follow_up.plain().map(|edits| (Arc::new(follow_up), edits))
        };
        let (follow_up, edits) = in_pool(open).await??;
        let meant = match edits {
            Some(edits) if request.is_by_assistant => Meant { reader: Reader::Model, ..edits.into() },
            Some(edits) => edits.into(),
            None => self.read_message(&follow_up).await?,
        };
        in_pool(move || follow_up.reply(meant)).await?
    }

    async fn read_message(&self, follow_up: &Arc<FollowUp>) -> Result<Meant, Problem> {
        let (FollowUp { before, request, defaults, .. }, shared) = (&**follow_up, follow_up.clone());
        let reader = self.reader_for(request);
        let model = match (reader, &self.model) {
            (Reader::Model, None) => return Err(Problem::no_model()),
            (Reader::Builtin, _) | (_, None) => return in_pool(move || shared.by_grammar().into()).await,
            (_, Some(model)) => model,
        };
        let job = Job::Amend {
            draft: Box::new(before.clone()),
            message: request.text.clone(),
            question: follow_up.question(),
        };
        let Outcome { reading, trace } = model.ask(job, defaults, request.caller.as_deref()).await;
        let meant = move || match reading {
            Ok(reading) => {
                let edits = edit::difference(&shared.before, &reading.draft, &shared.defaults);
                Ok(Meant { edits, reader: Reader::Model, trace, failure: None })
            }
            Err(problem) => {
                let edits = (reader == Reader::Auto && problem.allows_fallback()).then(|| shared.by_grammar());
                match edits.filter(|edits| !edits.is_empty()) {
                    Some(edits) => Ok(Meant { trace, failure: Some(problem), ..edits.into() }),
                    None => Err(problem.spent(&trace)),
                }
            }
        };
        in_pool(meant).await?
    }
}

impl Reply {
    fn changed(mut self, changes: Vec<String>, was_told: bool) -> Self {
        if changes.is_empty() {
            self.view.notes.insert(0, if was_told { not_understood() } else { idle_edit() });
        }
        Self { changes: Some(changes), ..self }
    }
}
