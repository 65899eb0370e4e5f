//! One chat completion, with the retries and step-downs that real providers need.

use std::sync::{Mutex, MutexGuard, PoisonError};

use serde_json::{Value, json};

use super::completion::{self, Answer};
use super::endpoint::{Address, Endpoint, refusal};
use super::error_body::{Refusal, Remedy};
use super::prompt::Conversation;
use super::{Failure, ModelConfig};

/// From the strictest to the plainest.
const FORMATS: [Option<&str>; 3] = [Some("json_schema"), Some("json_object"), None];
/// The older name comes first. A server that has dropped it says so, while Ollama and DeepSeek ignore the newer in silence.
const CAP_NAMES: [Option<&str>; 3] = [Some("max_tokens"), Some("max_completion_tokens"), None];
/// A long hand's draft needs about this many tokens.
const LOWEST_CAP: u32 = 512;

/// How a request is put.
#[derive(Clone, Copy)]
struct Dialect {
    /// Indexes into [`FORMATS`] and [`CAP_NAMES`].
    format: usize,
    cap_name: usize,
    cap: u32,
}

pub struct Client {
    endpoint: Endpoint,
    model: String,
    /// What the server is known to take.
    dialect: Mutex<Dialect>,
}

impl Client {
    pub fn new(config: &ModelConfig) -> Result<Self, String> {
        let endpoint = Endpoint::new(&Address {
            url: ("OPENAI_BASE_URL", &config.base_url),
            key: ("OPENAI_API_KEY", &config.api_key),
            timeout: config.timeout,
            backoff: config.backoff,
        })?;
        let dialect = Dialect { format: 0, cap_name: usize::from(endpoint.is_openai), cap: config.max_tokens };
        Ok(Self { endpoint, model: config.model.clone(), dialect: Mutex::new(dialect) })
    }

    fn dialect(&self) -> MutexGuard<'_, Dialect> {
        self.dialect.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// The `response_format` that the server has taken, if any.
    pub fn format(&self) -> Option<&'static str> {
        FORMATS[self.dialect().format]
    }

    /// Reasoning may use up the cap on tokens, so it doubles for each earlier reply that was cut off.
    pub async fn ask(&self, conversation: &Conversation, cut_offs: u32) -> Result<Answer, Failure> {
        self.endpoint.persist(|| self.negotiate(conversation, cut_offs)).await
    }

    /// Steps down until the server takes the request.
    async fn negotiate(&self, conversation: &Conversation, cut_offs: u32) -> Result<Answer, Failure> {
        let mut dialect = *self.dialect();
        dialect.cap = dialect.cap.saturating_mul(2_u32.saturating_pow(cut_offs));
        loop {
            let request = self.request(conversation, dialect);
            let Refusal { failure, remedy } =
                match self.endpoint.openai.chat().create_byot::<Value, Value>(request).await {
                    Ok(completion) => {
                        self.remember(dialect);
                        let answer = completion::answer(&completion, &self.model)?;
                        return Ok(Answer { content: self.endpoint.without_secrets(answer.content), ..answer });
                    }
                    Err(error) => refusal(error),
                };
            let answer = Answer { model: self.model.clone(), ..Answer::default() };
            match remedy {
                Remedy::TakeReply(content) => {
                    return Ok(Answer { content: self.endpoint.without_secrets(content), ..answer });
                }
                Remedy::TakeAsCutOff => return Ok(Answer { is_cut_off: true, ..answer }),
                Remedy::PlainerFormat if dialect.format + 1 < FORMATS.len() => {
                    dialect.format += 1;
                    tracing::info!(
                        format = FORMATS[dialect.format].unwrap_or("none"),
                        "stepping down to a plainer response format"
                    );
                }
                Remedy::OtherCapName if dialect.cap_name + 1 < CAP_NAMES.len() => dialect.cap_name += 1,
                Remedy::LowerCap if dialect.cap > LOWEST_CAP => dialect.cap = LOWEST_CAP.max(dialect.cap / 2),
                _ => return Err(failure),
            }
        }
    }

    /// Only a step down that worked is remembered.
    fn remember(&self, worked: Dialect) {
        let mut known = self.dialect();
        *known = Dialect {
            format: known.format.max(worked.format),
            cap_name: known.cap_name.max(worked.cap_name),
            cap: known.cap.min(worked.cap),
        };
    }

    /// There is no temperature: some models reject any but their own.
    fn request(&self, conversation: &Conversation, dialect: Dialect) -> Value {
        let is_strict = dialect.format == 0;
        let mut request = json!({"model": self.model, "messages": conversation.messages(is_strict)});
        if let Some(format) = FORMATS[dialect.format] {
            request["response_format"] = json!({"type": format});
        }
        if is_strict {
            let (name, schema) = conversation.form;
            request["response_format"]["json_schema"] = json!({"name": name, "strict": true, "schema": schema});
        }
        if let Some(name) = CAP_NAMES[dialect.cap_name] {
            request[name] = dialect.cap.into();
        }
        request
    }
}
