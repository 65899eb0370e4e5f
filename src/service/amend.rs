//! A follow-up message on an earlier draft.

use super::finish::finish;
use super::gate::{Job, Outcome};
use super::parse::fallback_doubt;
use super::passage::Passage;
use super::{Handscribe, Note, Problem, Reader, Reply, Request, in_pool};
use crate::draft::{Defaults, Draft, changes};
use crate::hand::{self, NoteCode};
use crate::read::builtin;
use crate::read::model::{Attempt, audit};

/// For a message that has left the hand as it was.
pub fn not_understood() -> Note {
    let message = "Nothing changed: the message was not understood, or says what the hand has already. \
                   Name the street and the fact, as in \"the turn was the 5h\" or \"I bet 30 on the flop\".";
    Note::of(&hand::Note::new(NoteCode::NotUnderstood, message), None)
}

/// An amended draft, and who made it.
struct Amended {
    draft: Draft,
    reader: Reader,
    trace: Vec<Attempt>,
    /// The model's, where the grammar stands in for it.
    failure: Option<Problem>,
}

impl Amended {
    fn without_model(draft: Draft) -> Self {
        Self { draft, reader: Reader::Builtin, trace: Vec::new(), failure: None }
    }

    fn reply(self, before: &Draft, request: &Request, defaults: &Defaults) -> Result<Reply, Problem> {
        let Self { mut draft, reader, trace, failure } = self;
        let changes = (!request.is_blank()).then(|| changes(before, &draft));
        if changes.as_ref().is_some_and(|changes| !changes.is_empty()) {
            builtin::forget_answered(&mut draft);
        }
        // The draft's spans point into the recap, and with no recap at nothing.
        let recap = Passage::whole(request.told.first().map_or("", String::as_str));
        let (draft, hand) = finish(draft.into(), &recap, defaults, |hand, _| {
            drop(hand.notes.splice(..0, failure.as_ref().map(fallback_doubt)))
        });
        let result =
            hand.map(|hand| Reply::new(hand, &draft, reader).spent(&trace)).map_err(|problem| problem.spent(&trace));
        match (result, changes) {
            (result, None) => result,
            (Ok(reply), Some(changes)) => Ok(reply.changed(changes)),
            (Err(problem), Some(changes)) => Err(problem.changed(changes)),
        }
    }

    async fn by_assistant(draft: Draft, told: &[String], defaults: &Defaults) -> Result<Self, Problem> {
        let (told, glossary) = (told.to_vec(), defaults.glossary.clone());
        let draft = in_pool(move || audit(draft, &told, &glossary)).await?.map_err(Problem::untold)?;
        Ok(Self { reader: Reader::Model, ..Self::without_model(draft) })
    }
}

pub(super) fn without_model(before: Draft, request: &Request, defaults: &Defaults) -> Result<Reply, Problem> {
    let amend = || builtin::amend(&before, &request.text, request.question.as_deref(), defaults);
    let draft = (!request.is_blank()).then(amend).flatten().unwrap_or_else(|| before.clone());
    Amended::without_model(draft).reply(&before, request, defaults)
}

impl Problem {
    fn untold(faults: Vec<String>) -> Self {
        let advice =
            "Leave out what the user did not say, or give his later words as `follow_ups`. Nothing was stored.";
        Self::new(422, "not_as_told", "The draft has what was not told", format!("{} {advice}", faults.join(" ")))
    }
}

impl Handscribe {
    /// With no text, the draft is only replayed.
    pub(super) async fn amend(&self, before: Draft, request: &Request, defaults: &Defaults) -> Result<Reply, Problem> {
        let amended = if request.is_by_assistant {
            Amended::by_assistant(before.clone(), &request.told, defaults).await?
        } else if request.is_blank() {
            Amended::without_model(before.clone())
        } else {
            self.apply(&before, request, defaults).await?
        };
        let (request, defaults) = (request.clone(), defaults.clone());
        in_pool(move || amended.reply(&before, &request, &defaults)).await?
    }

    async fn apply(&self, before: &Draft, request: &Request, defaults: &Defaults) -> Result<Amended, Problem> {
        let by_grammar = || {
            let (draft, message, asked, usual) =
                (before.clone(), request.text.clone(), request.question.clone(), defaults.clone());
            in_pool(move || builtin::amend(&draft, &message, asked.as_deref(), &usual))
        };
        let reader = self.reader_for(request);
        let model = match (reader, &self.model) {
            (Reader::Model, None) => return Err(Problem::no_model()),
            (Reader::Builtin, _) | (_, None) => {
                return Ok(Amended::without_model(by_grammar().await?.unwrap_or_else(|| before.clone())));
            }
            (_, Some(model)) => model,
        };
        let (draft, usual) = (before.clone(), defaults.clone());
        let mut questions = in_pool(move || builtin::questions(&draft, &usual)).await?;
        questions.sort_by_key(|(question, _)| Some(question) != request.question.as_ref());
        let question = questions.into_iter().next().map(|(question, _)| question);
        let job = Job::Amend { draft: Box::new(before.clone()), message: request.text.clone(), question };
        let Outcome { reading, trace } = model.ask(job, defaults, request.caller.as_deref()).await;
        let problem = match reading {
            Ok(reading) => return Ok(Amended { draft: reading.draft, reader: Reader::Model, trace, failure: None }),
            Err(problem) => problem,
        };
        match if reader == Reader::Auto && problem.allows_fallback() { by_grammar().await? } else { None } {
            Some(draft) => Ok(Amended { draft, reader: Reader::Builtin, trace, failure: Some(problem) }),
            None => Err(problem.spent(&trace)),
        }
    }
}

impl Reply {
    fn changed(mut self, changes: Vec<String>) -> Self {
        if changes.is_empty() {
            self.view.notes.insert(0, not_understood());
        }
        Self { changes: Some(changes), ..self }
    }
}
