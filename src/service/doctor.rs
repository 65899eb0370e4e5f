//! Tries each outside part as it is set, and says in plain words how it does.

use std::time::Instant;

use super::{Audio, Handscribe, Problem, Request};
use crate::draft::{Defaults, Draft};
use crate::poker::{Amount, Chips};
use crate::read::model::{Context, NEEDED_CONTEXT, Usage};
use crate::rebuild::Reading;

const KNOWN_HAND: &str =
    "1/3, I raise AhKh to 15 on the button and the BB calls. Flop Kd 7c 2s, he checks, I bet 20, he folds.";
const KNOWN_POT: Amount = Amount::Exact(Chips::whole(31));
const KNOWN_NET: Amount = Amount::Exact(Chips::whole(16));

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Health {
    NotSet,
    Works,
    Weak,
    Broken,
}

pub struct Report {
    pub health: Health,
    pub lines: Vec<String>,
}

impl Report {
    fn new(health: Health, line: impl Into<String>) -> Self {
        Self { health, lines: vec![line.into()] }
    }

    pub fn broken(problem: &Problem) -> Self {
        Self::new(Health::Broken, problem.to_string())
    }

    fn add(&mut self, health: Health, line: String) {
        self.health = self.health.max(health);
        self.lines.push(line);
    }
}

impl Handscribe {
    pub(crate) async fn examine_model(&self) -> Report {
        let Some(gate) = &self.model else {
            return Report::new(
                Health::NotSet,
                "The built-in reader reads each hand. To use a model, set HANDSCRIBE_MODEL and OPENAI_API_KEY, and OPENAI_BASE_URL unless it is OpenAI's.",
            );
        };
        let mut report = Report::new(Health::Works, format!("It is {}.", gate.reader.describe()));
        if gate.reader.format().is_none() {
            return report;
        }
        let (mut trace, started) = (Vec::new(), Instant::now());
        let reading = gate.reader.read(KNOWN_HAND, KNOWN_HAND.len(), &Defaults::default(), &mut trace).await;
        let (time, Usage { attempts, input_tokens, output_tokens }) = (started.elapsed(), Usage::of(&trace));
        match reading {
            Ok(reading) if is_known_hand(&reading) => {
                report.add(Health::Works, "It read a short known hand right.".to_owned())
            }
            Ok(_) => report.add(
                Health::Broken,
                "It answered, but misread a short and plain hand. Set a stronger HANDSCRIBE_MODEL.".to_owned(),
            ),
            Err(failure) => report.add(Health::Broken, failure.to_string()),
        }
        let Some(first) = trace.first().filter(|first| !first.draft.is_null()) else { return report };
        report.lines.push(format!("Format mode: {}.", gate.reader.format().unwrap_or_default()));
        report.lines.push(format!("Time: {time:.1?}, for {attempts} attempt{}.", if attempts == 1 { "" } else { "s" }));
        report.lines.push(format!("Tokens: {input_tokens} in, {output_tokens} out."));
        let advice =
            format!("Give it {NEEDED_CONTEXT} or more: OLLAMA_CONTEXT_LENGTH for Ollama, --ctx-size for llama.cpp.");
        match gate.reader.context(first.input_tokens).await {
            Context::Holds(tokens) => report.add(Health::Works, format!("Context: long enough. It took {tokens} tokens whole.")),
            Context::CutAt(tokens) => report.add(Health::Weak, format!("Context: too short. Of a longer request the server counted only {tokens} tokens, so it cuts input in silence. {advice}")),
            Context::Refused(failure) => report.add(Health::Weak, format!("Context: too short for a long recap and its retries.{} {advice}", failure.quoted_reason())),
            Context::Untried(failure) => report.add(Health::Works, format!("Context: not known, since a long request failed. {failure}")),
            Context::Unknown => report.add(Health::Works, format!("Context: the server does not show it. A local model needs {NEEDED_CONTEXT} tokens.")),
        }
        report
    }

    pub(crate) async fn examine_transcriber(&self) -> Report {
        if self.transcriber_gate.is_none() {
            return Report::new(
                Health::NotSet,
                "Hands must be typed. To take recordings, set HANDSCRIBE_TRANSCRIBER_MODEL.",
            );
        }
        let started = Instant::now();
        match self.hear(&Audio::silence(), Request::default()).await {
            Err(problem) if problem.code() != "not_a_hand" => Report::broken(&problem),
            _ => Report::new(Health::Works, format!("It answered a second of silence in {:.1?}.", started.elapsed())),
        }
    }

    pub(crate) async fn examine_library(&self) -> Report {
        let report = self
            .describe_library()
            .await
            .map_or_else(|problem| Report::broken(&problem), |line| Report::new(Health::Works, line));
        self.close().await;
        report
    }
}

fn is_known_hand(Reading { draft, rebuilt }: &Reading) -> bool {
    let board = |draft: &Draft| draft.streets[1].cards.is_known() && draft.streets[1].is_told();
    let Some(Ok(rebuilt)) = rebuilt else { return false };
    let hand = &rebuilt.hand;
    board(draft)
        && !hand.has_doubt()
        && hand.pot == KNOWN_POT
        && hand.hero_result().is_some_and(|result| result.net == KNOWN_NET)
}
