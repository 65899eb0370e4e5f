//! What each of a model's drafts comes to, and which of them is the answer.

use super::failure::{Cause, Failure};
use crate::draft::{Defaults, Doubt, Draft, Glossary, Stack, Subject, Verb};
use crate::note_code::NoteCode;
use crate::read::evidence::{Checked, Evidence, Kind, Scope, miscounted_callers};
use crate::rebuild::{Culprit, Impossible, Reading, Rebuilt, rebuild};

/// One well-formed draft.
pub enum Verdict {
    /// With what in the text speaks against that.
    NoHand(Draft, Vec<String>),
    /// It replays. Whatever the check of its evidence found becomes a doubt.
    Legal(Checked, Box<Rebuilt>),
    /// It does not replay, and it is true to the text: the teller's fault.
    Impossible(Checked, Impossible),
    /// It does not replay, and it is not true to the text: the model's fault.
    Misread(Checked, Impossible),
}

/// How a legal draft differs from an impossible one before it.
enum Repair {
    /// It contradicts the text, or has a new value that nothing backs.
    Untrue,
    /// It has the same cards and actions, and says less of them, once what the text lacks is dropped.
    Blurred,
    /// It leaves out an action, a stack or a winner.
    Shortened,
    Reread,
}

impl Verdict {
    pub fn of(draft: Draft, evidence: &Evidence, defaults: &Defaults) -> Self {
        if !draft.tells_a_hand() {
            let signs = if draft.subject == Subject::OtherGame { Vec::new() } else { evidence.signs_of_a_hand() };
            return Self::NoHand(draft, signs);
        }
        let mut checked = evidence.check(draft);
        if !checked.draft.tells_a_hand() {
            return Self::NoHand(Draft::about(Subject::NotAHand), Vec::new());
        }
        match rebuild(&defaults.fill(&checked.draft).0) {
            Ok(rebuilt) => {
                checked
                    .findings
                    .extend(miscounted_callers(&checked.draft, &rebuilt.hand).filter(|_| evidence.is_of_recap()));
                Self::Legal(checked, Box::new(rebuilt))
            }
            Err(fault) if checked.untruths() == 0 => Self::Impossible(checked, fault),
            Err(fault) => Self::Misread(checked, fault),
        }
    }

    /// Where the draft and the text disagree.
    pub fn untruths(&self, text: &str) -> Vec<String> {
        match self {
            Self::NoHand(_, signs) => signs.clone(),
            Self::Legal(checked, _) | Self::Impossible(checked, _) | Self::Misread(checked, _) => checked.faults(text),
        }
    }

    /// Why the draft does not replay.
    pub fn illegality(&self) -> Option<String> {
        let (Self::Impossible(checked, fault) | Self::Misread(checked, fault)) = self else { return None };
        let told_action = match fault.culprit {
            Culprit::ToldAction(index, Some(_)) => checked.draft.told_actions().nth(index),
            _ => None,
        };
        let place = told_action
            .map(|(round, told_action)| format!("`{}` ({round}): ", checked.draft.write_told_action(told_action)));
        Some(format!("{}{}", place.unwrap_or_default(), fault.message))
    }

    /// Which of this draft and the `latest` stands. `docs/architecture.md` has these cases as a table.
    pub fn or(self, latest: Self, text: &str) -> Self {
        match (self, latest) {
            (Self::Impossible(before, fault), Self::Legal(mut after, rebuilt)) => {
                match Repair::between(&before, &after) {
                    Repair::Untrue | Repair::Blurred => Self::Impossible(before, fault),
                    Repair::Shortened => {
                        let why = format!(
                            "An earlier reading was impossible, and this one leaves part of it out. {}",
                            fault.message
                        );
                        after.draft.doubts.push(Doubt::at(fault.span, text, why).coded(NoteCode::LeftOut));
                        Self::Legal(after, rebuilt)
                    }
                    Repair::Reread => Self::Legal(after, rebuilt),
                }
            }
            // Giving up on a hand that it has written down once is no answer.
            (earlier, Self::NoHand(..)) => earlier,
            (earlier @ (Self::Legal(..) | Self::Impossible(..)), Self::Misread(..)) => earlier,
            (Self::Legal(before, rebuilt), Self::Legal(after, _)) if after.findings.len() > before.findings.len() => {
                Self::Legal(before, rebuilt)
            }
            (_, latest) => latest,
        }
    }

    pub fn into_reading(self, text: &str) -> Result<Reading, Failure> {
        match self {
            Self::NoHand(draft, _) => Ok(Reading { draft, rebuilt: None }),
            Self::Legal(checked, mut rebuilt) => {
                let draft = checked.doubted(text);
                rebuilt.restate_doubts(&draft);
                Ok(Reading { draft, rebuilt: Some(Ok(*rebuilt)) })
            }
            Self::Impossible(checked, fault) => Ok(Reading { draft: checked.doubted(text), rebuilt: Some(Err(fault)) }),
            Self::Misread(_, fault) => Err(Cause::Unusable.because(fault.message)),
        }
    }
}

/// Holds a draft that a model has written elsewhere to the recap and the messages after it. The error lists the faults
/// of one with values that those plainly lack.
pub fn audit(draft: Draft, told: &[String], glossary: &Glossary) -> Result<Draft, Vec<String>> {
    let text = told.join("\n\n");

    let scope = if told.len() == 1 { Scope::Recap(text.len()) } else { Scope::Facts };
    let checked = Evidence::of(&text, scope, glossary).check(draft);
    if checked.count(Kind::Lacking) > 0 { Err(checked.faults(&text)) } else { Ok(checked.doubted(&text)) }
}

impl Repair {
    fn between(impossible: &Checked, legal: &Checked) -> Self {
        let (before, after) = (Detail::of(&impossible.draft), Detail::of(&legal.draft));
        let unconfirmed = impossible.count(Kind::Unconfirmed);
        if legal.count(Kind::Contradicted) > 0 || legal.count(Kind::Unconfirmed) > unconfirmed {
            Self::Untrue
        } else if unconfirmed == 0 && before.slots == after.slots && before.values > after.values {
            Self::Blurred
        } else if before.values > after.values || before.facts > after.facts {
            Self::Shortened
        } else {
            Self::Reread
        }
    }
}

/// How much a draft says.
pub struct Detail {
    /// Cards and actions.
    pub slots: usize,
    /// The ranks, suits and sizes in them.
    pub values: usize,
    /// Exact stacks, winners, and actions that move chips.
    facts: usize,
}

impl Detail {
    pub fn of(draft: &Draft) -> Self {
        let cards = draft.card_groups().flat_map(|group| &group.cards);
        let known: usize =
            cards.clone().map(|card| usize::from(card.rank.is_some()) + usize::from(card.suit.is_some())).sum();
        let sizes = draft
            .told_actions()
            .filter_map(|(_, told_action)| told_action.size)
            .filter(|size| size.money().is_none_or(|money| !money.rough));
        let stacks =
            draft.people.iter().filter(|person| matches!(person.stack, Some(Stack::Told(money)) if !money.rough));
        let actions = draft.told_actions().filter(|(_, told_action)| told_action.verb != Verb::Check);
        Self {
            slots: cards.count() + draft.told_actions().count(),
            values: known + sizes.count(),
            facts: stacks.count() + draft.result.winners.len() + actions.count(),
        }
    }
}
