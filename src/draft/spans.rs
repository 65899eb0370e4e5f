//! Where a draft's facts stand in the recap. They travel with the draft, as in "flop 2: 57-66".

use super::Draft;
use crate::span::Span;

impl Draft {
    /// Each place for a span, with its name. An action is numbered within its street, from 1.
    fn spans_mut(&mut self) -> Vec<(String, &mut Option<Span>)> {
        let mut places = Vec::new();
        let rounds = self.rounds();
        places.extend(self.people.iter_mut().map(|person| (format!("{} holds", person.id), &mut person.cards_span)));
        for (round, street) in rounds.zip(&mut self.streets) {
            let name = round.name();
            places.push((format!("{name} cards"), &mut street.cards_span));
            places.push((format!("{name} pot"), &mut street.pot_span));
            places.extend(
                (1..)
                    .zip(&mut street.told_actions)
                    .map(|(number, told_action)| (format!("{name} {number}"), &mut told_action.span)),
            );
        }
        places.push(("result".to_owned(), &mut self.result.span));
        places.extend((1..).zip(&mut self.doubts).map(|(number, doubt)| (format!("unsure {number}"), &mut doubt.span)));
        places
    }

    pub(super) fn write_spans(&self) -> Vec<String> {
        let write =
            |(name, span): (String, &mut Option<Span>)| span.map(|at| format!("{name}: {}-{}", at.start, at.end));
        self.clone().spans_mut().into_iter().filter_map(write).collect()
    }

    /// One that fits no fact is passed over, since a client may have edited the draft.
    pub(super) fn read_spans(&mut self, written: &[String]) {
        for (name, span) in self.spans_mut() {
            let range = written.iter().find_map(|entry| entry.strip_prefix(&name)?.strip_prefix(": ")?.split_once('-'));
            *span = range.and_then(|(start, end)| Some(Span::new(start.parse().ok()?, end.parse().ok()?)));
        }
    }

    pub fn forget_spans(&mut self) {
        self.read_spans(&[]);
    }

    /// For a draft of a part of a text, which starts at `offset`.
    pub fn shift_spans(&mut self, offset: usize) {
        for span in self.spans_mut().into_iter().filter_map(|(_, span)| span.as_mut()) {
            *span = span.shifted(offset);
        }
    }

    /// For a draft that was written anew from `earlier`: each fact that is still there keeps its words.
    pub fn take_spans_of(&mut self, earlier: &Self) {
        self.read_spans(&earlier.write_spans());
        for (street, old) in self.streets.iter_mut().zip(&earlier.streets) {
            let mut rest = old.told_actions.as_slice();
            for told_action in &mut street.told_actions {
                let found = rest.iter().position(|old| old.verb == told_action.verb);
                told_action.span = found.and_then(|found| rest[found].span);
                rest = &rest[found.map_or(0, |found| found + 1)..];
            }
        }
        for doubt in &mut self.doubts {
            doubt.span = earlier.doubts.iter().find(|old| old.quote == doubt.quote).and_then(|old| old.span);
        }
    }
}
