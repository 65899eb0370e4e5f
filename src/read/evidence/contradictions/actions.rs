//! Stakes, bets and calls that the draft lacks, gives to another player, or has in another order.

use super::{Comparison, Suspect};
use crate::draft::{Actor, Extra, Size, Stack, ToldAction, Verb};
use crate::poker::Round;
use crate::read::evidence::order::{LinePlace, SIZE_GAP, is_wager, tells};
use crate::read::evidence::subject::Doer;
use crate::read::evidence::words::Stretch;
use crate::read::lex::Token;
use crate::read::lexicon::{Act, Form, Glue, Mark, MoneyWord, Term, Who};
use crate::read::phrase::{AmountPhrase, amount_at};

impl Comparison<'_> {
    fn told_actions(&self) -> impl Iterator<Item = (Round, &ToldAction, &LinePlace)> {
        self.draft
            .told_actions()
            .zip(self.places.told_actions())
            .map(|((round, told_action), place)| (round, told_action, place))
    }

    fn drafted(&self, round: Round, told_action: &ToldAction) -> String {
        format!("the draft has `{}` {}", self.draft.write_told_action(told_action), round.when())
    }

    pub(super) fn stakes(&self) -> Vec<Suspect> {
        let (draft, mentions) = (self.draft, &self.evidence.mentions);
        let has_limits = draft.is_fixed_limit()
            || draft
                .extras
                .iter()
                .any(|extra| matches!(extra, Extra::Limits(..) | Extra::BombPot(_) | Extra::ButtonBlind(_)));
        let left_out = mentions
            .blinds
            .clone()
            .filter(|at| at.start < self.places.play().start && draft.big_blind.is_none() && !has_limits);
        left_out.map(|at| (at, "the draft has no such blinds".to_owned())).into_iter().collect()
    }

    /// The size right after a verb of betting, as in "raises it to $45".
    fn plain_size(&self, verb: usize) -> Option<(usize, AmountPhrase)> {
        let words = self.words;
        let at = words.skip(verb + 1, 2, |term| matches!(term, Term::Glue(Glue::To | Glue::It | Glue::For)));
        // Of the verbs that may or may not be a bet, such as "toss in", only "make it" always is.
        let is_bet =
            is_wager(words.term(verb)) && (words.term(verb) != Term::Light || words.text(verb).starts_with("ma"));
        let amount = amount_at(words, at).filter(|_| is_bet && !words.has_form(verb, Form::Gerund))?;
        // "Opens 77", where the number may be cards.
        let may_be_cards = !amount.is_marked
            && at == verb + 1
            && words.is(at, |token| token.cards.is_some())
            && words.term(verb) != Term::Act(Act::Bet);
        (self.is_amount_alone(amount.end) && !may_be_cards).then_some((at, amount))
    }

    /// Whether what follows an amount leaves it a size, as "minutes", "behind" and another number do not.
    fn is_amount_alone(&self, end: usize) -> bool {
        match self.words.term(end) {
            Term::Money(word) => matches!(word, MoneyWord::Into | MoneyWord::Total),
            Term::Number
            | Term::Card(_)
            | Term::Setting(_)
            | Term::Mark(Mark::Slash | Mark::Close)
            | Term::Glue(Glue::Of | Glue::Or | Glue::To) => false,
            Term::Mark(Mark::Dash) => !self.words.is_glued(end),
            _ => true,
        }
    }

    /// An amount that nothing has taken, where the draft has a bet or raise with no size.
    pub(super) fn unsized_wagers(&self) -> Vec<Suspect> {
        let words = self.words;
        let is_size = |at: usize| {
            let lead = at - usize::from(words.before(at) == Term::Money(MoneyWord::Currency));
            let is_led = matches!(
                words.before(lead),
                Term::Act(_)
                    | Term::Light
                    | Term::Who(Who::I | Who::Me | Who::He | Who::Villain | Who::My | Who::His)
                    | Term::Place(_)
                    | Term::Glue(Glue::To | Glue::For)
                    | Term::Mark(Mark::Comma)
            );
            let is_count = words
                .get(at)
                .and_then(Token::count)
                .is_some_and(|count| count <= 4 || words.is(at, |token| token.cards.is_some() && count % 5 != 0));
            let amount = amount_at(words, at).filter(|amount| {
                amount.money().is_some() && words.is_number(at) && (amount.is_marked || lead < at || !is_count)
            })?;
            (is_led && !self.places.taken[at] && self.is_amount_alone(amount.end) && !self.is_other_amount(amount))
                .then_some(at..amount.end)
        };
        let suspect = |(round, told_action, place): (Round, &ToldAction, &LinePlace)| {
            let gap = &place.size.gap;
            let near = if place.verb.found.is_some() { words.ahead(gap.start, 2 * SIZE_GAP) } else { gap.clone() };
            let is_unsized = told_action.size.is_none()
                && matches!(told_action.verb, Verb::Bet | Verb::Raise)
                && (place.verb.found.is_some() || gap.len() <= 2 * SIZE_GAP);
            let found = near.take(gap.len()).filter(|_| is_unsized).find_map(is_size)?;
            Some((found, self.drafted(round, told_action) + " with no size"))
        };
        self.told_actions().filter(|_| !self.draft.is_fixed_limit()).filter_map(suspect).collect()
    }

    /// Whether the draft has it as a blind, a stack or a pot.
    fn is_other_amount(&self, amount: AmountPhrase) -> bool {
        let draft = self.draft;
        let stacks = draft
            .people
            .iter()
            .filter_map(|person| if let Some(Stack::Told(money)) = person.stack { Some(money) } else { None });
        let pots = draft
            .streets
            .iter()
            .map(|street| street.pot)
            .chain([draft.effective, draft.result.pot, draft.result.net])
            .flatten();
        stacks
            .chain(pots)
            .map(|money| money.value.abs())
            .chain(draft.big_blind)
            .any(|value| amount.money().is_some_and(|told| told.value == value))
    }

    /// Whether the token is past the background that comes before a hand, and not in the talk after it.
    fn is_in_play(&self, at: usize) -> bool {
        let play = self.places.play();
        let is_over = self.draft.told_actions().last().is_some_and(|(_, told_action)| told_action.verb == Verb::Fold)
            || !self.draft.result.winners.is_empty();
        at >= self.words.behind(play.start, usize::MAX).start
            && (at < play.end || !is_over && !(play.end..at).any(|at| self.words.text(at) == "\n\n"))
    }

    pub(super) fn sizes(&self) -> Vec<Suspect> {
        let is_kept = |verb: usize, words: Stretch, told: Size| {
            let value = |size: Size| size.money().map(|money| money.value);
            self.told_actions().any(|(_, told_action, place)| {
                // An all-in's size may have gone into the stack, and "half pot" yields to a figure.
                let is_its_verb = place.verb.found == Some(verb..verb + 1);
                (is_its_verb
                    && (told_action.verb == Verb::AllIn || told.money().is_none() && told_action.size.is_some()))
                    || told_action
                        .size
                        .is_some_and(|size| size == told || value(size).is_some() && value(size) == value(told))
                        && (place.size.found.is_none() || !self.is_left_unsized(verb))
            }) || words.into_iter().any(|at| self.places.taken.get(at) == Some(&true))
        };
        let suspect = |verb: usize| {
            let (at, amount) = self.plain_size(verb).filter(|_| self.is_in_play(verb))?;
            // "He c-bets 100%" says how often, unless the draft has that bet.
            if amount.money().is_none()
                && self.places.told_actions().all(|told_action| told_action.verb.found != Some(verb..verb + 1))
            {
                return None;
            }
            (!is_kept(verb, at..amount.end, amount.size))
                .then(|| (verb..amount.end, "the draft has no such size".to_owned()))
        };
        let sizes_are_told = !self.draft.is_fixed_limit();
        (0..self.words.len()).filter(|_| sizes_are_told).filter_map(suspect).collect()
    }

    /// Whether the verb is that of a wager which the draft leaves without a size.
    fn is_left_unsized(&self, verb: usize) -> bool {
        self.told_actions()
            .any(|(_, told_action, place)| place.verb.found == Some(verb..verb + 1) && told_action.size.is_none())
    }

    pub(super) fn actors(&self) -> Vec<Suspect> {
        let suspect = |(round, told_action, place): (Round, &ToldAction, &LinePlace)| {
            let words = place.words().filter(|_| told_action.verb.is_aggressive() && place.size.elsewhere.is_none())?;
            let verb = words.start;
            // In "I raise his 50", the 50 is another bet.
            let is_own_size =
                (verb + 1..words.end).all(|at| !matches!(self.words.term(at), Term::Who(_) | Term::Place(_)));
            let subject = self.words.subject(verb, self.draft).filter(|subject| {
                is_own_size
                    && (is_wager(self.words.term(verb))
                        || self.words.starts_clause(subject.at)
                            && !matches!(self.words.before(verb), Term::Act(_) | Term::Mark(_)))
            })?;
            let what = || self.drafted(round, told_action);
            (subject.is(told_action.actor, self.draft) == Some(false)).then(|| (subject.at..words.end, what()))
        };
        self.told_actions().filter_map(suspect).collect()
    }

    /// "I call 30" where the draft has the hero bet the 30.
    pub(super) fn callers(&self) -> Vec<Suspect> {
        let suspect = |(round, told_action, place): (Round, &ToldAction, &LinePlace)| {
            let size = place.size.found.as_ref().filter(|_| told_action.verb == Verb::Bet)?;
            let is_link = |at: usize| {
                matches!(self.words.term(at), Term::Who(Who::My | Who::His) | Term::Money(MoneyWord::Currency))
            };
            let verb = self
                .words
                .behind(size.start, 3)
                .rfind(|&at| !is_link(at))
                .filter(|&at| self.words.text(at).starts_with("call"))?;
            let subject = self.words.subject(verb, self.draft)?;
            // Of several opponents, "he" may be any.
            let is_the_bettor = subject.is(told_action.actor, self.draft) == Some(true)
                && (subject.doer != Doer::Opponent || self.draft.people.len() == 2);
            is_the_bettor.then(|| (subject.at..size.end, self.drafted(round, told_action)))
        };
        self.told_actions().filter_map(suspect).collect()
    }

    /// A fold that the text tells later in its street than the draft has it.
    pub(super) fn early_fold(&self) -> Option<Suspect> {
        // Tellers list folds in any order, so only one counts that cuts a lone opponent off from a bet.
        let is_heads_up = self.draft.people.len() == 2;
        self.told_actions()
            .filter(|(_, told_action, place)| {
                is_heads_up && told_action.verb == Verb::Fold && place.verb.found.is_none()
            })
            .find_map(|(round, told_action, place)| {
                let is_spare = |at: usize| self.places.told_actions().all(|other| other.verb.found != Some(at..at + 1));
                let folds = (place.verb.gap.end..self.words.len())
                    .filter(|&at| tells(self.words.term(at), Verb::Fold) && is_spare(at));
                let mut subjects = folds
                    .filter(|&at| self.round_at(at) == Some(round))
                    .filter_map(|at| Some((self.words.subject(at, self.draft)?, at)));
                let (subject, verb) =
                    subjects.find(|(subject, _)| subject.is(told_action.actor, self.draft) == Some(true))?;
                Some((
                    subject.at..verb + 1,
                    format!("the draft has `{}` earlier {}", self.draft.write_told_action(told_action), round.when()),
                ))
            })
    }

    /// A draft that ends in a call which the text does not tell, where that player folds.
    pub(super) fn fold_as_call(&self) -> Option<Suspect> {
        let (round, told_action, place) = self
            .told_actions()
            .last()
            .filter(|(_, told_action, place)| told_action.verb == Verb::Call && place.verb.found.is_none())?;
        let verb =
            self.words.ahead(place.verb.gap.start, SIZE_GAP).find(|&at| self.words.text(at).starts_with("fold"))?;
        let subject = self
            .words
            .subject(verb, self.draft)
            .filter(|subject| subject.is(told_action.actor, self.draft) == Some(true))?;
        Some((subject.at..verb + 1, self.drafted(round, told_action)))
    }

    /// The fold that ends a hand decides who won.
    pub(super) fn last_fold(&self) -> Option<Suspect> {
        let (round, told_action, place) =
            self.told_actions().last().filter(|(_, told_action, _)| told_action.verb == Verb::Fold)?;
        let verb = place.verb.found.as_ref()?;
        let subject = self
            .words
            .subject(verb.start, self.draft)
            .filter(|subject| matches!(subject.doer, Doer::Hero | Doer::Opponent))?;
        let what = self.drafted(round, told_action);
        (subject.is(told_action.actor, self.draft) == Some(false)).then_some((subject.at..verb.end, what))
    }

    /// "CO calls" or "I call", on a street where the draft has no call by that player.
    pub(super) fn calls(&self) -> Vec<Suspect> {
        let suspect = |verb: usize| {
            let is_call = tells(self.words.term(verb), Verb::Call)
                && ["call", "limp", "flat"].iter().any(|stem| self.words.text(verb).starts_with(stem));
            let subject = self.words.subject(verb, self.draft).filter(|_| is_call && self.is_in_play(verb))?;
            let round = self.round_at(verb)?;
            let may_be_it = |told_action: &ToldAction| {
                matches!(told_action.verb, Verb::Call | Verb::CallOff | Verb::AllIn)
                    && (subject.is(told_action.actor, self.draft) != Some(false) || told_action.actor == Actor::Rest)
            };
            let is_kept = self.draft.street(round).told_actions.iter().any(may_be_it);
            let who = if subject.doer == Doer::Hero { "the hero" } else { "that player" };
            (!is_kept).then(|| (subject.at..verb + 1, format!("the draft has no call by {who} {}", round.when())))
        };
        (0..self.words.len()).filter_map(suspect).collect()
    }

    /// The street that the text is on at that token, if each of the draft's streets was found.
    fn round_at(&self, at: usize) -> Option<Round> {
        let mut current = self.draft.rounds().next()?;
        for (round, place) in self
            .draft
            .rounds()
            .zip(&self.places.streets)
            .skip(1)
            .filter(|(round, _)| self.draft.street(*round).is_told())
        {
            if place.name.found.as_ref().or(place.cards.found.as_ref())?.start < at {
                current = round;
            }
        }
        Some(current)
    }

    /// A plain bet that the draft has on another street, or in another turn.
    pub(super) fn order(&self) -> Vec<Suspect> {
        let suspect = |(round, told_action, place): (Round, &ToldAction, &LinePlace)| {
            let size = place.size.elsewhere.clone().filter(|_| told_action.size.and_then(Size::money).is_some())?;
            let verb = self
                .words
                .behind(size.start, 4)
                .find(|&verb| self.plain_size(verb).is_some_and(|(_, amount)| amount.end == size.end))?;
            // "I bet 10 on 963" tells the bet before its street.
            let street = &self.places.streets[round.index()];
            let sentence = self.words.ahead(verb, usize::MAX - verb);
            let is_told_early = [&street.name, &street.cards]
                .iter()
                .filter_map(|slot| slot.words())
                .any(|at| sentence.contains(&at.start));
            let is_elsewhere =
                !is_told_early && self.is_in_play(verb) && self.round_at(verb).is_some_and(|told| told != round);
            is_elsewhere.then(|| (verb..size.end, format!("the draft has that size {}", round.when())))
        };
        self.told_actions().filter_map(suspect).collect()
    }
}
