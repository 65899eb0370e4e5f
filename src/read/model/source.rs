//! Where replies come from: a model, or a recording of one.

use super::client::Client;
use super::completion::Answer;
use super::prompt::Conversation;
use super::recording::Recordings;
use super::{Failure, ModelConfig};

pub enum Source {
    Live(Box<Client>, Option<Recordings>),
    Replay(Recordings),
}

impl Source {
    pub fn new(config: &ModelConfig) -> Result<Self, String> {
        match (config.record.as_deref(), config.replay.as_deref()) {
            (Some(_), Some(_)) => Err("Set HANDSCRIBE_MODEL_RECORD or HANDSCRIBE_MODEL_REPLAY, not both".to_owned()),
            (None, Some(folder)) => Recordings::to_replay(folder).map(Self::Replay),
            (record, None) => {
                Ok(Self::Live(Box::new(Client::new(config)?), record.map(Recordings::to_record).transpose()?))
            }
        }
    }

    /// `attempt` counts from 1, and `cut_offs` of the earlier ones were cut off.
    pub async fn ask(&self, conversation: &Conversation, attempt: usize, cut_offs: u32) -> Result<Answer, Failure> {
        match self {
            Self::Replay(recordings) => recordings.replay(conversation.subject(), attempt).await,
            Self::Live(client, recordings) => {
                let answer = client.ask(conversation, cut_offs).await?;
                if let Some(recordings) = recordings {
                    recordings.keep(conversation.subject(), attempt, &answer).await?;
                }
                Ok(answer)
            }
        }
    }
}
