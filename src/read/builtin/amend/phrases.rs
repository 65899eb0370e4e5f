//! The phrases that only corrections use: "30, not 20", "my flop bet was 30", "the caller was the big blind".

use super::Amender;
use crate::draft::{Place, ToldAction};
use crate::poker::{Card, Round};
use crate::read::builtin::rules::{Mention, mention_at};
use crate::read::lex::Tokens;
use crate::read::lexicon::{Glue, MoneyWord, Mood, Term, Who};
use crate::read::phrase::{Certainty, amount_at, cards_at, stakes_at};

/// Whether nothing of weight is left from `at` on.
pub fn is_done(tokens: &Tokens, at: usize) -> bool {
    (at..tokens.len()).all(|at| {
        matches!(tokens.term(at), Term::Filler | Term::Mark(_) | Term::Glue(_) | Term::Money(MoneyWord::Total))
            || matches!(tokens.term(at), Term::Mood(Mood::Correction | Mood::MaybeCorrection | Mood::Guess))
    })
}

pub fn named_street(tokens: &Tokens) -> Option<Round> {
    tokens.0.iter().find_map(|token| match token.term {
        Term::Street(round) | Term::OnStreet(round) => Some(round),
        _ => None,
    })
}

/// Past "was", "was actually", "was to".
pub fn past_is(tokens: &Tokens, at: usize) -> Option<usize> {
    let is_aside = |term: Term| {
        matches!(term, Term::Filler | Term::Mood(Mood::MaybeCorrection) | Term::Glue(Glue::To | Glue::For))
    };
    let verb = tokens.skip(at, 2, |term| term == Term::Mood(Mood::MaybeCorrection));
    let next = (verb + 1..tokens.len())
        .find(|&next| !is_aside(tokens.term(next)) || tokens.is(next, |token| token.cards.is_some()))?;
    (tokens.term(verb) == Term::Glue(Glue::Is)).then_some(next)
}

/// The seat or region at `at`, past its "in the".
fn place_at(tokens: &Tokens, at: usize) -> Option<(Place, usize)> {
    let word = tokens.skip(at, 2, |term| matches!(term, Term::Glue(Glue::In | Glue::On | Glue::The)));
    match tokens.term(word) {
        Term::Place(place) => Some((place, word + 1)),
        Term::At(seat) => Some((Place::Seat(seat), word + 1)),
        _ => None,
    }
}

impl Amender<'_> {
    /// `None` if the clause is no such phrase, which leaves the draft as it was.
    pub(super) fn phrase(&mut self, tokens: &Tokens) -> Option<()> {
        let not = (1..tokens.len()).find(|&at| matches!(tokens.text(at), "not" | "instead of" | "rather than"));
        let Some(not) = not else {
            return self.size(tokens).or_else(|| self.seat(tokens)).or_else(|| self.name(tokens));
        };
        let end = not - usize::from(tokens.text_before(not) == ",");
        let right = Tokens(tokens.0[..end].to_vec());
        self.other_card(&right, tokens, not + 1)
            .or_else(|| self.other_size(&right, tokens, not + 1))
            .or_else(|| self.other_seat(&right, tokens, not + 1))
            .or_else(|| self.size(&right))
            .or_else(|| self.seat(&right))
    }

    pub(super) fn cards_mut(&mut self) -> impl Iterator<Item = &mut Card> {
        let held = self.draft.people.iter_mut().flat_map(|person| &mut person.cards.cards);
        held.chain(self.draft.streets.iter_mut().flat_map(|street| &mut street.cards.cards))
    }

    /// "It was the 5h, not the 5d".
    fn other_card(&mut self, right: &Tokens, tokens: &Tokens, wrong: usize) -> Option<()> {
        let wrong =
            cards_at(tokens, wrong, 1).filter(|run| run.certainty == Certainty::Sure && is_done(tokens, run.end))?;
        let new = (0..right.len()).find_map(|at| cards_at(right, at, 1).filter(|run| run.end == right.len()))?;
        let (wrong, new) = (*wrong.cards.cards.first()?, *new.cards.cards.first()?);
        let is_wrong = |card: &&mut Card| card.rank == wrong.rank && card.agrees_with(wrong);
        let mut found: Vec<&mut Card> = match named_street(right) {
            Some(round) => self.draft.streets[round.index()].cards.cards.iter_mut().filter(is_wrong).collect(),
            None => self.cards_mut().filter(is_wrong).collect(),
        };
        let [card] = found.as_mut_slice() else { return None };
        **card = new;
        Some(())
    }

    /// "It was 30, not 20".
    fn other_size(&mut self, right: &Tokens, tokens: &Tokens, wrong: usize) -> Option<()> {
        let wrong = amount_at(tokens, wrong)
            .filter(|amount| is_done(tokens, amount.end) && stakes_at(tokens, wrong).is_none())?;
        let new = (0..right.len()).find_map(|at| amount_at(right, at))?;
        let street = named_street(right);
        let is_it = |(round, line): &(Round, &ToldAction)| {
            line.size == Some(wrong.size) && street.is_none_or(|street| street == *round)
        };
        let found: Vec<usize> =
            self.draft.told_actions().enumerate().filter(|(_, told)| is_it(told)).map(|(index, _)| index).collect();
        let [index] = found[..] else { return None };
        self.draft.told_action_mut(index)?.size = Some(new.size);
        Some(())
    }

    /// "It was the BB who called, not the SB".
    fn other_seat(&mut self, right: &Tokens, tokens: &Tokens, wrong: usize) -> Option<()> {
        let (wrong, _) = place_at(tokens, wrong).filter(|(_, end)| is_done(tokens, *end))?;
        let (new, _) = (0..right.len()).find_map(|at| place_at(right, at))?;
        let person = self.draft.people.iter().position(|person| person.place == Some(wrong))?;
        self.move_to(person, new);
        Some(())
    }

    /// "His name is Sal", "the big blind is called Sal".
    fn name(&mut self, tokens: &Tokens) -> Option<()> {
        let name = tokens.0.last().filter(|last| matches!(last.term, Term::Other | Term::Who(Who::Name)))?;
        let link = tokens.len().checked_sub(3)?;
        if !matches!(
            [tokens.text(link), tokens.text(link + 1)],
            ["name", "is" | "was"] | ["is" | "was", "called" | "named"]
        ) {
            return None;
        }
        let person = self.person_of(&mention_at(&Tokens(tokens.0[..link].to_vec()), 0)?)?;
        let mut letters = name.text.chars();
        let name: String = letters.next()?.to_uppercase().chain(letters).collect();
        self.draft.people[person].name = Some(crate::draft::plain_name(&name)?);
        Some(())
    }

    /// "I was in the cutoff", "the caller was the big blind", "it was the BB who called".
    fn seat(&mut self, tokens: &Tokens) -> Option<()> {
        let subject = (0..tokens.len())
            .find(|&at| tokens.term(at) == Term::Glue(Glue::Is) || matches!(tokens.text(at), "i'm" | "im" | "i am"))?;
        let is_contraction = tokens.term(subject) != Term::Glue(Glue::Is);
        let (place, end) = place_at(tokens, if is_contraction { subject + 1 } else { past_is(tokens, subject)? })?;
        let words = Tokens(tokens.0[..subject + usize::from(is_contraction)].to_vec());
        let person = match (words.term(0), tokens.term(end), tokens.term(end + 1)) {
            (Term::Glue(Glue::It), Term::Glue(Glue::Who), Term::Act(act)) if is_done(tokens, end + 2) => {
                let who = if act.is_wager() { Who::Raiser } else { Who::Caller };
                self.person_of(&Mention { who: Some(who), ..Mention::default() })?
            }
            _ if !is_done(tokens, end) => return None,
            _ => match self.named(words.text(0)) {
                Some(person) => person,
                None => self.person_of(&mention_at(&words, 0).filter(|mention| mention.who.is_some())?)?,
            },
        };
        self.move_to(person, place);
        Some(())
    }
}
