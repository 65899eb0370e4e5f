//! The conversation core: from a message to its answer, on any platform.
//!
//! A message that is handled twice, as after a crash, changes the library once.

use serde::Deserialize;

use super::command::WHICH_TO_DELETE;
use super::{About, Answer, Command, File, Message, wording};
use crate::service::{
    Defaults, Exporter, Format, Guard, Handscribe, Intent, NewHand, Problem, Query, Request, Rereading, Scope,
    StoredHand, in_pool,
};

const RECENT_HANDS: u32 = 10;

struct Turn<'a> {
    service: &'a Handscribe,
    message: &'a Message,
    defaults: Option<Defaults>,
    /// The hand last spoken of.
    latest: Option<i64>,
}

pub async fn answer(service: &Handscribe, message: &Message) -> Answer {
    let answered = async {
        let person = service.chats()?.person(&message.owner).await?;
        let defaults = Option::deserialize(&person.defaults).unwrap_or_default();
        let answer = Box::pin(Turn { service, message, defaults, latest: person.hand }.answer()).await?;
        if let Some(hand) = answer.hand.filter(|hand| Some(*hand) != person.hand) {
            service.chats()?.keep_hand(&message.owner, hand).await?;
        }
        Ok(answer)
    };
    answered.await.unwrap_or_else(|problem| Answer::says(wording::problem(&problem)))
}

impl Turn<'_> {
    fn scope(&self) -> Scope<'_> {
        Scope::Of(&self.message.owner)
    }

    fn which(&self, id: Option<i64>) -> Result<i64, Problem> {
        match (id, self.message.about) {
            (Some(id), _) | (None, About::Hand(id)) => Ok(id),
            (None, About::Nothing) => self.latest.ok_or_else(|| Problem::invalid("Tell me a hand first.")),
            (None, About::Other) => {
                Err(Problem::invalid("That message is about no hand. Give a hand's number; /recent lists yours."))
            }
        }
    }

    async fn answer(&self) -> Result<Answer, Problem> {
        let (service, scope, key) = (self.service, self.scope(), Some(self.message.key.as_str()));
        let hand = match &self.message.command {
            Command::Help => return Ok(Answer::says(wording::help())),
            Command::Malformed(advice) => return Ok(Answer::says(advice)),
            Command::Recent => return self.recent().await,
            Command::Defaults(words) => return self.defaults(words).await,
            &Command::Export { id, format, fill } => return self.export(self.which(id)?, format, fill).await,
            Command::Delete { id: None, .. } if !matches!(self.message.about, About::Hand(_)) => {
                return Ok(Answer::says(WHICH_TO_DELETE));
            }
            &Command::Delete { id, forever } => {
                let id = self.which(id)?;
                return service.delete(id, forever, scope).await.map(|()| wording::deleted(id, forever));
            }
            &Command::Show(id) => service.hand(self.which(id)?, scope).await?,
            &Command::Undo(id) => service.undo(self.which(id)?, Guard { key, revision: None }, scope).await?,
            &Command::Reread(id) => service.reread(self.which(id)?, &Rereading::default(), scope).await?,
            Command::Hand(text) => self.save(self.request(text).await?).await?,
            Command::Pick(choice) => {
                let hand = service.hand(choice.hand, scope).await?;
                return Box::pin(self.amend(&hand, Request::new(&choice.label), Some(choice.revision))).await;
            }
            Command::Words(text) => return Box::pin(self.words(text)).await,
        };
        Ok(wording::hand(&hand))
    }

    async fn request(&self, text: &str) -> Result<Request, Problem> {
        let request = Request { defaults: self.defaults.clone(), ..Request::new(text) };
        match &self.message.voice {
            Some(audio) => self.service.hear(audio, request).await,
            None => Ok(request),
        }
    }

    fn new_hand(&self, request: Request) -> NewHand {
        let (owner, key) = (self.message.owner.clone(), (self.message.key.clone(), String::new()));
        NewHand { request, owner: Some(owner), key: Some(key), ..NewHand::default() }
    }

    async fn save(&self, request: Request) -> Result<StoredHand, Problem> {
        self.service.save(&self.new_hand(request)).await
    }

    async fn words(&self, text: &str) -> Result<Answer, Problem> {
        if let About::Hand(id) = self.message.about {
            let hand = self.service.hand(id, self.scope()).await?;
            return self.amend(&hand, self.request(text).await?, None).await;
        }
        if let Some(hand) = self.service.saved_before(&self.new_hand(Request::default())).await? {
            return Ok(wording::hand(&hand));
        }
        let (request, latest) = (self.request(text).await?, self.latest_hand().await?);
        match (Intent::of(&request.text, latest.as_ref()).await?, &latest) {
            (Intent::Defaults(told), _) => self.remember(told).await,
            (Intent::FollowUp, Some(hand)) => self.amend(hand, request, None).await,
            _ => match (self.save(request.clone()).await, &latest) {
                // What is no hand by itself may be a follow-up that only a model understands.
                (Err(problem), Some(hand)) if problem.code() == "not_a_hand" => self.amend(hand, request, None).await,
                (saved, _) => saved.map(|hand| wording::hand(&hand)),
            },
        }
    }

    async fn latest_hand(&self) -> Result<Option<StoredHand>, Problem> {
        let Some(id) = self.latest else { return Ok(None) };
        match self.service.hand(id, self.scope()).await {
            Err(problem) if problem.code() == "not_found" => Ok(None),
            found => found.map(Some),
        }
    }

    async fn amend(&self, hand: &StoredHand, request: Request, revision: Option<usize>) -> Result<Answer, Problem> {
        let guard = Guard { key: Some(&self.message.key), revision };
        Ok(match self.service.message(hand.id, &request, guard, self.scope()).await {
            Ok(after) if after.is_unchanged => wording::unchanged(&after),
            Ok(after) => wording::hand(&after),
            Err(problem) => wording::refused_change(hand.id, &problem),
        })
    }

    async fn recent(&self) -> Result<Answer, Problem> {
        let page = self.service.hands(&Query::latest(RECENT_HANDS), self.scope()).await?;
        Ok(Answer::says(wording::recent(&page.hands)))
    }

    async fn export(&self, id: i64, format: Format, fill: bool) -> Result<Answer, Problem> {
        let hand = self.service.hand(id, self.scope()).await?;
        let (text, file) = match in_pool(move || Exporter::new(format).filling(fill).stored(&hand)).await? {
            Ok(export) => {
                let file = File { name: format!("hand-{id}.{}", format.extension()), content: export.text };
                (wording::exported(id, format, &export.notes), Some(file))
            }
            Err(problem) if problem.code() == "incomplete" && !fill => {
                (wording::incomplete(id, format, &problem), None)
            }
            Err(problem) => return Err(problem),
        };
        Ok(Answer { text, file, hand: Some(id), choices: Vec::new() })
    }

    async fn defaults(&self, words: &str) -> Result<Answer, Problem> {
        match words.to_lowercase().as_str() {
            "" => Ok(Answer::says(wording::defaults(&self.defaults.clone().unwrap_or_default()))),
            "clear" | "none" | "off" => self.keep(Defaults::default()).await,
            _ => match Defaults::told(words).await? {
                Some(told) => self.remember(told).await,
                None => {
                    Ok(Answer::says("I found no game in that. Say it as in: /defaults 1/3 NLH, nine-handed, 300 deep"))
                }
            },
        }
    }

    async fn remember(&self, told: Defaults) -> Result<Answer, Problem> {
        self.keep(told.or(self.defaults.clone().unwrap_or_default())).await
    }

    async fn keep(&self, defaults: Defaults) -> Result<Answer, Problem> {
        self.service.chats()?.keep_defaults(&self.message.owner, &serde_json::json!(defaults)).await?;
        Ok(Answer::says(wording::defaults(&defaults)))
    }
}
