//! All that follows a reader's work, which is the same for both readers.

use super::Problem;
use super::passage::Passage;
use crate::draft::{Citation, Condition, Defaults, Draft, Extra, MAX_EXTRAS, Subject};
use crate::hand::{CURRENCIES, Hand, NO_CURRENCY, Note, NoteCode, Target, Tournament};
use crate::read::{feeling_against, mention_of_flush, mention_of_tournament};
use crate::rebuild::{Reading, assumed_tournament, rebuild};
use crate::span::Span;

/// The hand that the reader chose, rebuilt only if it has not been. `add_notes` is the reader's last word on it.
/// Spans go in pointing into the passage, and come out pointing into the whole text.
pub(super) fn finish(
    Reading { mut draft, rebuilt }: Reading,
    passage: &Passage,
    defaults: &Defaults,
    add_notes: impl FnOnce(&mut Hand, &Draft),
) -> (Draft, Result<Hand, Problem>) {
    if let Some(problem) = refusal(&draft) {
        return (draft, Err(problem));
    }
    let (filled, from_defaults) = defaults.fill(&draft);
    let in_whole = |span: Option<Span>| span.map(|span| span.shifted(passage.span.start));
    let rebuilt = rebuilt.unwrap_or_else(|| rebuild(&filled));
    let tournament = assume_tournament(&mut draft, passage.text());
    draft.shift_spans(passage.span.start);
    let mut hand = match rebuilt {
        Ok(rebuilt) => rebuilt.hand,
        Err(mut fault) => {
            fault.span = in_whole(fault.span).or_else(|| passage.first_line(passage.span));

            let problem = Problem::impossible(&fault, &draft, &passage.whole);
            return (draft, Err(problem));
        }
    };
    hand.details.currency = hand.details.currency.take().or_else(|| currency_in(passage.text()));
    if let Some(words) = tournament {
        hand.details.tournament = Some(Tournament::default());
        hand.notes.push(assumed_tournament().at(Some(words)));
    }
    hand.notes.extend(doubt_of_assumed_winner(&hand, passage.text()));
    hand.notes.iter_mut().for_each(|note| note.span = in_whole(note.span));
    if let Some(next) = passage.next_hand {
        let message =
            "Another hand seems to start here; only the first was read. Use /v1/parse/all or --all to read each.";
        hand.notes.push(Note::new(NoteCode::AnotherHand, message).at(passage.first_line(next)));
    }
    if !from_defaults.is_empty() {
        let message = format!("From the defaults or an earlier hand: {}.", from_defaults.join(", "));
        hand.notes.push(Note::new(NoteCode::DefaultsUsed, message));
    }
    hand.notes.sort_by_key(|note| note.kind);
    add_notes(&mut hand, &draft);
    crate::edit::settle(&mut hand, &draft);
    hand.quote(&passage.whole, passage.span);
    (draft, Ok(hand))
}

fn refusal(draft: &Draft) -> Option<Problem> {
    match draft.subject {
        Subject::Hand if draft.tells_a_hand() => None,
        Subject::Hand | Subject::NotAHand => Some(Problem::not_a_hand()),
        Subject::OtherGame => Some(Problem::unsupported_game()),
        Subject::BeyondGrammar => Some(Problem::needs_model()),
    }
}

/// Where the draft leaves the kind of game open and the words do not. The citation keeps it marked as assumed.
fn assume_tournament(draft: &mut Draft, text: &str) -> Option<Span> {
    let is_open =
        !draft.has(Condition::Tournament) && !draft.has(Condition::CashGame) && draft.extras.len() < MAX_EXTRAS;
    let words = is_open.then(|| mention_of_tournament(text))??;
    draft.extras.push(Extra::Condition(Condition::Tournament));
    draft.citations.push(Citation { value: Citation::TOURNAMENT.to_owned(), quote: words.quote(text)?.to_owned() });
    Some(words)
}

fn doubt_of_assumed_winner(hand: &Hand, text: &str) -> Option<Note> {
    if hand.assumed_winners.is_empty() {
        return None;
    }
    let feeling = || {
        let [winner] = hand.assumed_winners[..] else { return None };
        Some((feeling_against(text, winner == hand.hero()?)?, "the closing words suggest the other result"))
    };
    let (words, why) = mention_of_flush(text).map(|words| (words, "the text speaks of one")).or_else(feeling)?;
    let note = Note::new(NoteCode::WinnerUnsure, format!("The result supposes that nobody has a flush, but {why}."));
    Some(note.about(Target::Winners).at(Some(words)).asking("Who won?"))
}

/// By its symbol. "¥" stands for two currencies, so it names none, and no stand-in may take its place.
pub(super) fn currency_in(text: &str) -> Option<String> {
    let mut named = CURRENCIES.into_iter().filter(|(_, symbol)| text.contains(symbol)).map(|(code, _)| code);
    named.next().map(|first| if named.next().is_none() { first } else { NO_CURRENCY }.to_owned())
}
