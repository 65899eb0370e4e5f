//! Reads an answer as a value of its question's type. No grammar and no model runs here.

mod impossible;
mod values;

pub use impossible::answer_to_fault;

use values::{Person, Words};

use super::lexicon::{Act, Ending, Glue, Holds, MoneyWord, Setting, Term};
use crate::draft::{Edit, Extra, Notation, Size};
use crate::edit::{Operation, RecordEdit, Settlement, aim};
use crate::hand::{Hand, Note, NoteCode, NoteKind, Target};
use crate::poker::{Card, Round, Seat};
use crate::record::{Action, Player, Record};

/// `None` for words that are no plain answer to this note, and so a free message.
pub fn answer(hand: &Hand, note: &Note, text: &str) -> Option<Vec<Edit>> {
    read(hand, note, text, Words::of(text))
}

/// The one value of the right type among any chatter. It is for words that no reader has understood.
pub fn answer_in_chatter(hand: &Hand, note: &Note, text: &str) -> Option<Vec<Edit>> {
    // Beside a card with no suit, a strange word may be that suit, misspelt.
    let is_of_cards = matches!(note.target, Some(Target::Cards(_) | Target::Board(_)));
    let lacks_suit = |edit: &Edit| is_of_cards && edit.value.as_ref().is_some_and(|cards| cards.contains('x'));
    read(hand, note, text, Words::of(text).chatty()).filter(|edits| !edits.iter().any(lacks_suit))
}

fn read(hand: &Hand, note: &Note, text: &str, words: Words) -> Option<Vec<Edit>> {
    let record = Record::of(hand);
    let settled = |settlement: Settlement| note.id.as_deref().map(|id| settlement.of(id));
    if words.is_shrug() {
        return Some(vec![settled(Settlement::Forgotten).filter(|_| note.question.is_some())?]);
    }
    // A bare "yes" to "Is a call missing?" confirms nothing.
    let is_asked_in_reverse = matches!(note.code, NoteCode::PotDiffers | NoteCode::ChecksAssumed);
    if note.kind != NoteKind::Missing
        && (words.is_assent(!is_asked_in_reverse) || (is_asked_in_reverse && words.is_no()))
    {
        return Some(vec![settled(Settlement::Confirmed)?]);
    }
    let target = note.target?;
    let question = Question { record: &record, pointer: record.pointer(target)?, words };
    let choice = record.choices(target).into_iter().find(|choice| choice.eq_ignore_ascii_case(text.trim()));
    let values = choice
        .map(|choice| question.set(choice))
        .or_else(|| note.question.as_ref().and_then(|_| question.read(note.code, target)))?;
    let mut edits = aim(&record, &values).ok()?;
    // "Early position" is an answer, although it leaves the seat assumed.
    let is_region = matches!(target, Target::Seat(_)) && values[0].value.as_deref().and_then(Seat::from_code).is_none();
    edits.extend(settled(Settlement::Confirmed).filter(|_| is_region));
    Some(edits)
}

/// Whether the words only agree, or only say that the teller does not know.
pub fn is_verdict(text: &str) -> bool {
    let words = Words::of(text);
    words.is_shrug() || words.is_assent(true)
}

/// A number could answer many questions, so it is never tried on any but one.
pub fn has_amount(text: &str) -> bool {
    Words::of(text).amount(|_| true).is_some()
}

/// "No wait, 18" mends some figure, and answers no question that it does not name.
pub fn is_second_thought(text: &str) -> bool {
    Words::of(text).corrects()
}

/// Whether the words say what they are about before they give a value: "the turn was the 5h", but not "20, then 55".
pub fn names_its_subject(text: &str) -> bool {
    let words = Words::of(text);
    let is_subject =
        |term: Term| matches!(term, Term::Street(_) | Term::OnStreet(_) | Term::Setting(_) | Term::Holds(_));
    words.corrects() || words.terms().take_while(|term| !matches!(term, Term::Number | Term::Cards)).any(is_subject)
}

struct Question<'a> {
    record: &'a Record,
    pointer: String,
    words: Words,
}

impl Question<'_> {
    fn set(&self, value: String) -> Vec<RecordEdit> {
        vec![RecordEdit::new(&self.pointer, Some(&value))]
    }

    fn read(&self, code: NoteCode, target: Target) -> Option<Vec<RecordEdit>> {
        let words = &self.words;
        let is_money_word = |term: Term| match term {
            Term::Setting(Setting::Ante | Setting::BombPot) => matches!(target, Target::Post(_)),
            Term::Money(MoneyWord::Rake) => target == Target::Rake,
            _ => false,
        };
        match target {
            Target::Size(round, _) => self.size(round),
            Target::Post(_) | Target::BringIn | Target::Rake | Target::Payment(_) => {
                Some(self.set(words.amount(is_money_word)?.money()?.write()))
            }
            Target::Blinds | Target::Limits => self.stakes(),
            Target::TableSize => Some(self.set(words.table_size()?.to_string())),
            Target::EffectiveStack => self.stacks(),
            Target::Seat(_) => Some(self.set(words.place()?.write())),
            Target::Actor(..) => Some(self.set(self.player(|term| matches!(term, Term::Act(_)))?)),
            Target::Winners => Some(self.set(self.player(|term| term == Term::Ending(Ending::Wins))?)),
            Target::Cards(_) if code == NoteCode::HolderUnsure => self.holder(),
            Target::Cards(seat) => {
                let held = &self.record.players.iter().find(|player| player.seat == seat.code())?.cards;
                let counts = if held.is_empty() { vec![6, 5, 4, 2] } else { vec![held.len()] };
                self.cards(self.pointer.strip_suffix("/cards")?, held, &counts, None)
            }
            Target::Board(round) => self.board(round),
            _ => None,
        }
    }

    fn size(&self, round: Round) -> Option<Vec<RecordEdit>> {
        let index: usize = self.pointer.split('/').nth(2)?.parse().ok()?;
        let seat = &self.record.events.get(index)?.seat;
        let actor = self.record.players.iter().find(|player| player.seat == *seat)?;
        let is_plain_wager = |act: Act| act.is_wager() && !matches!(act, Act::AllIn | Act::Cover | Act::Pot);
        let is_all_in = self.record.events[index].all_in;
        let size = self.words.amount(|term| match term {
            Term::Act(act) => is_plain_wager(act) || (is_all_in && matches!(act, Act::AllIn | Act::CallOff)),
            Term::Street(own) | Term::OnStreet(own) => own == round,
            Term::Light => true,
            term => Person::of(term).is_some_and(|person| self.could_be(person, actor)),
        })?;
        Some(self.set(size.write()))
    }

    fn could_be(&self, person: Person, player: &Player) -> bool {
        match person {
            Person::Hero => player.hero,
            Person::Opponent => !player.hero,
            Person::At(place) => place.write() == player.seat,
        }
    }

    fn stakes(&self) -> Option<Vec<RecordEdit>> {
        let stakes = self.words.stakes()?;
        let mut edits = self.set(format!("{}/{}", stakes.small, stakes.big));
        let third = stakes.third.map(|third| Extra::from_third_number(stakes.big, third));
        let added = third.map(|extra| RecordEdit::new("/blinds", Some(&extra.write(|_| "?".to_owned()))));
        edits.extend(added.map(|edit| RecordEdit { op: Operation::Add, ..edit }));
        Some(edits)
    }

    /// Of two figures, people give their own first.
    fn stacks(&self) -> Option<Vec<RecordEdit>> {
        let is_of_stacks = |term: Term| matches!(term, Term::Money(MoneyWord::Effective | MoneyWord::Stack));
        if let Some(money) = self.words.amount(is_of_stacks).and_then(Size::money) {
            return Some(self.set(money.write()));
        }
        let index = |test: &dyn Fn(&Player) -> bool| self.record.players.iter().position(test);
        let is_own = |term: Term| {
            is_of_stacks(term) || term == Term::Holds(Holds::Has) || Person::of(term) == Some(Person::Hero)
        };
        if let Some(size) =
            self.words.amount(is_own).filter(|_| self.words.terms().any(|term| Person::of(term).is_some()))
        {
            return Some(vec![RecordEdit::new(
                format!("/players/{}/stack", index(&|player| player.hero)?),
                Some(&size.money()?.write()),
            )]);
        }
        let (own, other) = self.words.two_amounts()?;
        let opponent = self.only_opponent()?;
        let players = [(index(&|player| player.hero)?, own), (index(&|player| player.seat == opponent)?, other)];
        Some(
            players
                .map(|(player, stack)| RecordEdit::new(format!("/players/{player}/stack"), Some(&stack.write())))
                .into(),
        )
    }

    /// The one who is left with the hero, or was.
    fn only_opponent(&self) -> Option<String> {
        let street = &self.record.events.last()?.street;
        let is_there = |player: &&Player| {
            let mut own = self.record.events.iter().filter(|event| event.seat == player.seat);
            let has_played = own.clone().any(|event| event.post.is_none() && event.action != Action::Fold);
            !player.hero && has_played && !own.any(|event| event.action == Action::Fold && event.street != *street)
        };
        let mut opponents = self.record.players.iter().filter(is_there);
        opponents.next().filter(|_| opponents.next().is_none()).map(|player| player.seat.clone())
    }

    /// His seat.
    fn player(&self, is_idle: impl Fn(Term) -> bool) -> Option<String> {
        let is_named = |player: &&Player| player.name.as_deref().is_some_and(|name| self.words.is_name(name, &is_idle));
        if let Some(player) = self.record.players.iter().find(is_named) {
            return Some(player.seat.clone());
        }
        match self.words.person(is_idle)? {
            Person::Hero => self.record.hero().map(|hero| hero.seat.clone()),
            Person::Opponent => self.only_opponent(),
            Person::At(place) => place.seat().map(|seat| seat.to_string()),
        }
    }

    fn holder(&self) -> Option<Vec<RecordEdit>> {
        let seat = self.player(|term| matches!(term, Term::Holds(_)))?;
        let players = &self.record.players;
        let guessed = players.get(self.pointer.split('/').nth(2)?.parse::<usize>().ok()?)?;
        let holder = format!("/players/{}", players.iter().position(|player| player.seat == seat)?);
        Some(vec![
            RecordEdit::new(&self.pointer, None),
            RecordEdit::new(format!("{holder}/cards"), Some(&guessed.cards.join(" "))),
            RecordEdit::new(format!("{holder}/suits"), guessed.suits.as_deref()),
        ])
    }

    /// The street's cards, the one that it lacks, or all those from it to the river.
    fn board(&self, round: Round) -> Option<Vec<RecordEdit>> {
        let Some(street) = self.record.streets.get(round.index()) else {
            let counts = Round::WITH_FLOP.into_iter().filter(|later| *later >= round).map(Round::board_cards);
            let mut totals: Vec<usize> = counts
                .scan(0, |sum, count| {
                    *sum += count;
                    Some(*sum)
                })
                .collect();
            totals.reverse();
            let cards = totals.into_iter().find_map(|count| self.words.cards(count, Some(round)))?.cards;
            let dealt = self.record.boards.first().map_or(0, Vec::len);
            let edit =
                |(index, card): (usize, _)| RecordEdit::new(format!("/boards/0/{index}"), Some(&format!("{card}")));
            return Some((dealt..).zip(cards).map(edit).collect());
        };
        let whole =
            self.cards(&format!("/streets/{}", round.index()), &street.cards, &[round.board_cards()], Some(round));
        let lacks_one = street.cards.iter().filter(|card| card.starts_with('x')).count() == 1;
        whole.or_else(|| {
            Some(self.set(self.words.cards(1, Some(round)).filter(|_| lacks_one)?.cards.first()?.to_string()))
        })
    }

    /// `owner` points at a player or a street that has `old`.
    fn cards(&self, owner: &str, old: &[String], counts: &[usize], round: Option<Round>) -> Option<Vec<RecordEdit>> {
        // Where the ranks are known, the question is of their suits.
        let has_rank = |card: &Card| {
            old.iter().any(|old| old.parse::<Card>().is_ok_and(|old| old.rank.is_none() || old.rank == card.rank))
        };
        let told = counts
            .iter()
            .find_map(|&count| self.words.cards(count, round))
            .filter(|told| old.is_empty() || told.cards.iter().all(has_rank));
        let cards =
            told.or_else(|| self.words.suited(old.iter().filter_map(|card| card.parse().ok()).collect(), round))?;
        let listed: Vec<String> = cards.cards.iter().map(ToString::to_string).collect();
        Some(vec![
            RecordEdit::new(format!("{owner}/cards"), Some(&listed.join(" "))),
            RecordEdit::new(format!("{owner}/suits"), cards.suits.map(|fact| fact.write()).as_deref()),
        ])
    }
}

/// What may stand around the cards of that street, or with none around the hero's.
fn is_about_cards(term: Term, round: Option<Round>) -> bool {
    match term {
        Term::Street(own) | Term::OnStreet(own) => Some(own) == round,
        Term::Board => round.is_some(),
        Term::Holds(Holds::Has | Holds::With | Holds::Dealt) | Term::Setting(Setting::Hand) => round.is_none(),
        Term::Glue(Glue::Or) => false,
        term => round.is_none() && Person::of(term) == Some(Person::Hero),
    }
}
