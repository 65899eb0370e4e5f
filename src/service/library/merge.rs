//! Stores the hands of a file, among those that the library has already.

use std::cmp::Ordering;

use serde::Serialize;

use super::transfer::Batch;
use super::{copies, save};
use crate::service::{Handscribe, Problem};
use crate::store::{Added, Entry, LabelChange, Labels, Scope};

#[derive(Debug, Default, Serialize, schemars::JsonSchema)]
pub struct Imported {
    /// The ids of the hands that were new.
    pub added: Vec<i64>,
    /// The ids of those that have got a later state from a backup, or a label that was given.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub updated: Vec<i64>,
    /// The ids of those that the library had already.
    pub known: Vec<i64>,
    /// A problem for each hand that was left out.
    pub refused: Vec<Problem>,
}

impl Imported {
    pub fn extend(&mut self, more: Self) {
        self.added.extend(more.added);
        self.updated.extend(more.updated);
        self.known.extend(more.known);
        self.refused.extend(more.refused);
    }

    /// With no hand to show for it, an import is its first problem.
    pub fn unless_all_refused(mut self) -> Result<Self, Problem> {
        let has_none =
            [&self.added, &self.updated, &self.known].iter().all(|ids| ids.is_empty()) && !self.refused.is_empty();
        if has_none { Err(self.refused.swap_remove(0)) } else { Ok(self) }
    }
}

/// What becomes of a hand that the library has already.
enum Merged {
    Restored,
    Updated,
    Unchanged,
    ChangedInBoth,
}

fn changed_in_both(id: i64, id_in_file: i64) -> Problem {
    let detail = format!(
        "Hand {id} (hand {id_in_file} of the file) has changed both here and there, and is left as it is here. To take \
         the file's, delete it forever and import again."
    );
    Problem::new(409, "changed_in_both", "The hand has changed in two places", detail)
}

/// The `given` labels fill the gaps in a hand's `own`, and overrule a venue that came from the file.
fn with_given(own: &Labels, of_file: &Labels, given: &Labels) -> Labels {
    let venue = own.venue.clone().filter(|_| given.venue.is_none() || own.venue != of_file.venue);
    Labels { venue, ..own.clone() }.or(given.clone())
}

impl Handscribe {
    pub(crate) async fn import(&self, Batch { hands: found, is_backup, labels }: Batch) -> Result<Imported, Problem> {
        let (mut imported, mut hands, mut as_in_file) = (Imported::default(), Vec::new(), Vec::new());
        for hand in found {
            let Ok(mut entry) = hand.map_err(|problem| imported.refused.push(problem)) else { continue };
            as_in_file.push((entry.labels.clone(), entry.label_edits.clone()));
            let labelled = with_given(&entry.labels, &entry.labels, &labels);
            if std::mem::replace(&mut entry.labels, labelled) != entry.labels {
                entry.label_edits.push(save::now().as_millisecond());
            }
            hands.push(entry);
        }
        let may_change_known = is_backup || labels != Labels::default();
        let all = self.store()?.add(&hands).await?.into_iter().zip(hands).zip(as_in_file);
        for ((added, entry), (own_labels, label_edits)) in all {
            let copy = Entry { labels: own_labels, label_edits, ..entry };
            match added {
                Added::New(id) => imported.added.push(id),
                Added::Known { id, is_deleted: false } if !may_change_known => imported.known.push(id),
                Added::Known { id, is_deleted } => match self.merge(id, is_deleted, &copy, is_backup, &labels).await? {
                    Merged::Restored => imported.added.push(id),
                    Merged::Updated => imported.updated.push(id),
                    Merged::Unchanged => imported.known.push(id),
                    Merged::ChangedInBoth => imported.refused.push(changed_in_both(id, copy.id)),
                },
            }
        }
        self.resume_analyses();
        Ok(imported)
    }

    /// A backup's copy is taken if it is the later. A deleted hand comes back.
    async fn merge(
        &self,
        id: i64,
        is_deleted: bool,
        copy: &Entry,
        is_backup: bool,
        given: &Labels,
    ) -> Result<Merged, Problem> {
        let (store, order) =
            (
                self.store()?,
                |stored: &Entry| if is_backup { copies::compare(copy, stored) } else { Some(Ordering::Equal) },
            );
        let deleted = if is_deleted { store.deleted(id, Scope::All).await? } else { None };
        let was_deleted = deleted.is_some();
        match deleted {
            Some(deleted) if order(&deleted).is_none() => return Ok(Merged::ChangedInBoth),
            Some(_) => drop(self.restore(id, None, Scope::All).await?),
            None => {}
        }
        let (mut stored, mut is_updated) = (self.entry(id, Scope::All).await?, false);
        match order(&stored) {
            None => return Ok(Merged::ChangedInBoth),
            Some(Ordering::Greater) => {
                let own = stored.analysis.clone().filter(|_| stored.reading == copy.reading);
                let mut later = Entry { analysis: copy.analysis.clone().or(own), ..copy.clone() };
                later.awaits_analysis = self.owes_analysis(&later, stored.has_or_awaits_analysis());
                if !store.replace(&stored, &later).await? {
                    return Ok(Merged::ChangedInBoth);
                }
                (stored, is_updated) = (later, true);
            }
            _ => {}
        }
        let Labels { tag, venue, lesson } = with_given(&stored.labels, &copy.labels, given);
        let changed = |new: Option<String>, old: &Option<String>| (new != *old).then_some(new);
        let old = &stored.labels;
        let change = LabelChange {
            tag: changed(tag, &old.tag),
            venue: changed(venue, &old.venue),
            lesson: changed(lesson, &old.lesson),
        };
        is_updated |= store.label(id, &change).await?;
        Ok(if was_deleted {
            Merged::Restored
        } else if is_updated {
            Merged::Updated
        } else {
            Merged::Unchanged
        })
    }
}
