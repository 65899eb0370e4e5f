//! From a text to a hand: chooses the reader, and replays what it wrote down.

use super::finish::finish;
use super::gate::Outcome;
use super::passage::Passage;
use super::{Handscribe, Problem, Reader, Reply, Request, amend, in_pool};
use crate::draft::{Defaults, Doubt, Draft};
use crate::hand::{Hand, Note, NoteCode, NoteKind};
use crate::read::{builtin, mention_of_live_money, note_flushes};
use crate::rebuild::Reading;
use crate::span::Span;
use crate::work;

/// Each hand of a text may cost a model call.
const MAX_HANDS: usize = 50;

/// A reply or a problem, and the draft behind either, whose stakes carry to the next hand.
type Read = (Draft, Result<Reply, Problem>);

impl Handscribe {
    /// Reads one hand. Of a text with several, it reads the first and doubts. With a draft, the text amends that.
    ///
    /// # Errors
    /// A [`Problem`] whose code says whether the request, the hand or the model is at fault.
    pub async fn parse(&self, request: &Request) -> Result<Reply, Problem> {
        let defaults = request.validate()?;
        let result = match request.earlier_draft()? {
            Some(draft) => Box::pin(self.amend(draft, request, &defaults)).await,
            None => {
                let text = request.text.clone();
                let passage = in_pool(move || Passage::first(&text)).await?;
                self.read(passage, request, &defaults).await.unwrap_or_else(unread).1
            }
        };
        self.conclude(result, request)
    }

    /// Reads each hand of a text. The stakes carry from hand to hand, and one bad hand does not sink the rest.
    ///
    /// # Errors
    /// A request that cannot be read at all.
    pub async fn parse_all(&self, request: &Request) -> Result<Vec<Result<Reply, Problem>>, Problem> {
        let mut defaults = request.validate()?;
        if request.draft.is_some() {
            return Err(Problem::invalid("A `draft` is one hand. Amend it with POST /v1/parse."));
        }
        let text = request.text.clone();
        let passages = in_pool(move || Passage::all(&text)).await?;
        if passages.len() > MAX_HANDS {
            let detail = format!("The text has {} hands; send at most {MAX_HANDS} at a time.", passages.len());
            return Err(Problem::too_large(detail));
        }
        let read_each = async {
            let mut results = Vec::new();
            for passage in passages {
                let (draft, result) = self.read(passage, request, &defaults).await.unwrap_or_else(unread);
                defaults = defaults.carried_from(&draft);
                results.push(self.conclude(result, request));
            }
            results
        };
        Ok(work::one_request(read_each).await)
    }

    fn conclude(&self, result: Result<Reply, Problem>, request: &Request) -> Result<Reply, Problem> {
        let outcome = match &result {
            Ok(reply) if reply.doubts().next().is_some() => "doubted",
            Ok(_) => "read",
            Err(problem) => problem.code(),
        };
        self.metrics.count_reading(self.reader_for(request), outcome);
        traced(result, request)
    }

    pub(super) fn reader_for(&self, request: &Request) -> Reader {
        request.reader.unwrap_or(self.default_reader)
    }

    /// The one place that knows both readers.
    async fn read(&self, passage: Passage, request: &Request, defaults: &Defaults) -> Result<Read, Problem> {
        work::check()?;
        let (reader, usual) = (self.reader_for(request), defaults.clone());
        let model = match (reader, &self.model) {
            (Reader::Model, None) => return Err(Problem::no_model()),
            (Reader::Builtin, _) | (_, None) => return in_pool(move || by_grammar(&passage, &usual, None)).await,
            (_, Some(model)) => model,
        };
        let Outcome { reading, trace } = model.ask(passage.job(), defaults, request.caller.as_deref()).await;
        let answer = move || match reading {
            Ok(reading) => by_model(reading, &passage, &usual),
            Err(problem) if reader == Reader::Auto && problem.allows_fallback() => {
                let (draft, reply) = by_grammar(&passage, &usual, Some(&problem));
                (draft, reply.map_err(|_| problem))
            }
            Err(problem) => unread(problem),
        };
        let (draft, result) = in_pool(answer).await?;
        Ok((draft, result.map(|reply| reply.spent(&trace)).map_err(|problem| problem.spent(&trace))))
    }
}

/// Reads one hand with the built-in reader, as [`Handscribe::parse`] does. It needs no async runtime and no network.
///
/// ```
/// let request = handscribe::Request::new("1/3, I raise AhKh to 15 on the button and both blinds fold.");
/// let reply = handscribe::parse(&request)?;
/// assert_eq!(reply.record().pots[0].winners, ["BTN"]);
/// assert_eq!(reply.record().hero().and_then(|hero| hero.net.as_f64()), Some(4.0));
/// # Ok::<(), handscribe::Problem>(())
/// ```
///
/// # Errors
/// As [`Handscribe::parse`], and `model_not_configured` for a request that names the model.
pub fn parse(request: &Request) -> Result<Reply, Problem> {
    let defaults = request.validate()?;
    if request.reader == Some(Reader::Model) {
        return Err(Problem::no_model());
    }
    let result = match request.earlier_draft()? {
        Some(draft) => amend::FollowUp::new(draft, request.clone(), defaults).without_model(),
        None => by_grammar(&Passage::first(&request.text), &defaults, None).1,
    };
    traced(result, request)
}

fn traced(result: Result<Reply, Problem>, request: &Request) -> Result<Reply, Problem> {
    let transcript = request.is_spoken.then(|| request.text.clone());
    match result {
        Ok(reply) => Ok(Reply { transcript, trace: request.trace.then(|| reply.trace.unwrap_or_default()), ..reply }),
        Err(problem) => Err(problem.heard(transcript).traced(request.trace)),
    }
}

fn unread(problem: Problem) -> Read {
    (Draft::default(), Err(problem))
}

fn by_model(reading: Reading, passage: &Passage, defaults: &Defaults) -> Read {
    let (draft, hand) = finish(reading, passage, defaults, |_, _| {});
    let reply = hand.map(|hand| Reply::new(hand, &draft, Reader::Model));
    (draft, reply)
}

/// `failure` is the model's, where the grammar stands in for it.
fn by_grammar(passage: &Passage, defaults: &Defaults, failure: Option<&Problem>) -> Read {
    let (text, mut reading) = (passage.text(), builtin::read(passage.text(), defaults));
    let slang = defaults.glossary.uses(text).first().map(|(span, entry)| {
        (*span, format!("The built-in reader does not use the glossary, which explains {:?}.", entry.term))
    });
    let money = mention_of_live_money(text, &reading.draft)
        .map(|span| (span, "The built-in reader does not read this, and it may change the money.".to_owned()));
    let doubt = |(span, why): (Span, String)| Doubt::at(Some(span), text, why).coded(NoteCode::BeyondBuiltinReader);
    reading.draft.doubts.extend(slang.into_iter().chain(money).map(doubt));
    if note_flushes(&mut reading.draft, text) {
        reading.rebuilt = None;
    } else if let Some(Ok(rebuilt)) = &mut reading.rebuilt {
        rebuilt.restate_doubts(&reading.draft);
    }
    let (draft, hand) = finish(reading, passage, defaults, |hand, draft| {
        hand.notes.splice(..0, failure.map(fallback_doubt));
        advise(hand, draft, failure.is_none());
    });
    let reply = hand.map(|hand| Reply::new(hand, &draft, Reader::Builtin));
    (draft, reply)
}

pub(super) fn fallback_doubt(failure: &Problem) -> Note {
    let message = format!("The built-in reader stands in for the model, which failed ({}). {failure}", failure.code());
    Note::new(NoteCode::ModelFailed, message)
}

/// A doubted reading by the grammar says that a model would do better, and points at words of the text.
fn advise(hand: &mut Hand, draft: &Draft, is_alone: bool) {
    let first_words = draft
        .told_actions()
        .find_map(|(_, line)| line.span)
        .or(draft.streets.iter().find_map(|street| street.cards_span));
    let mut advice = is_alone.then_some("A language model would read this text better.");
    for note in hand.notes.iter_mut().filter(|note| note.kind == NoteKind::Doubt) {
        note.span = note.span.or(first_words);
        if let Some(advice) = advice.take() {
            note.message = format!("{} {advice}", note.message);
        }
    }
}
