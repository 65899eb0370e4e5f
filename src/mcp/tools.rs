//! The tools. Each is the type of its arguments, whose doc comment describes it.

use std::sync::Arc;

use rmcp::model::{JsonObject, Tool, ToolAnnotations};
use schemars::JsonSchema;
use schemars::generate::SchemaSettings;
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};
use serde_json::{Value, json};

use super::Server;
use crate::service::{
    DRAFT_GUIDE, Defaults, Download, DraftJson, Exporter, Format, Guard, Labels, NewHand, Page, Problem, Query,
    RecordEdit, Reply, Request, Scope, StoredHand, in_pool, portable,
};

trait Call: DeserializeOwned + JsonSchema {
    const NAME: &str;
    const WRITES: bool = false;
    type Answer: Serialize + JsonSchema;

    async fn run(self, server: &Server) -> Result<Self::Answer, Problem>;
}

pub fn list() -> Vec<Tool> {
    vec![
        describe::<Parse>(),
        describe::<Guide>(),
        describe::<Replay>(),
        describe::<Amend>(),
        describe::<Convert>(),
        describe::<Save>(),
        describe::<Find>(),
        describe::<Get>(),
    ]
}

impl Server {
    /// `None` for a name that no tool has.
    pub(super) async fn call(&self, name: &str, arguments: Value) -> Option<Result<Value, Problem>> {
        Some(match name {
            Parse::NAME => self.run::<Parse>(arguments).await,
            Guide::NAME => self.run::<Guide>(arguments).await,
            Replay::NAME => self.run::<Replay>(arguments).await,
            Amend::NAME => self.run::<Amend>(arguments).await,
            Convert::NAME => self.run::<Convert>(arguments).await,
            Save::NAME => self.run::<Save>(arguments).await,
            Find::NAME => self.run::<Find>(arguments).await,
            Get::NAME => self.run::<Get>(arguments).await,
            _ => return None,
        })
    }

    async fn run<T: Call>(&self, arguments: Value) -> Result<Value, Problem> {
        let call =
            T::deserialize(arguments).map_err(|error| Problem::invalid(format!("An argument is wrong: {error}.")))?;
        Box::pin(call.run(self)).await.map(|answer| json!(answer))
    }

    fn request(&self, text: String) -> Request {
        Request { caller: self.caller.clone(), ..Request::new(text) }
    }
}

#[derive(Serialize, JsonSchema)]
#[serde(untagged)]
enum Either<A, B> {
    First(A),
    Second(B),
}

/// Many clients follow no `$ref` in a tool's arguments, and some cut a description at 2,048 characters.
fn describe<T: Call>() -> Tool {
    fn object<T: JsonSchema>(settings: SchemaSettings) -> JsonObject {
        let mut schema = std::mem::take(settings.into_generator().into_root_schema_for::<T>().ensure_object());
        schema.insert("type".to_owned(), "object".into());
        schema.remove("title");
        schema
    }
    let mut input = object::<T>(portable().with(|settings| settings.inline_subschemas = true));
    let description = input.remove("description").and_then(|text| Some(text.as_str()?.replace('\n', " ")));
    Tool::new(T::NAME, description.unwrap_or_default(), input)
        .with_raw_output_schema(Arc::new(object::<Either<T::Answer, Problem>>(portable().for_serialize())))
        .with_annotations(ToolAnnotations::new().read_only(!T::WRITES).destructive(false).open_world(false))
}

/// Read a poker hand from the teller's own words, and replay it. Stores nothing. If the answer has doubts, or the words
/// are a long story, write the draft yourself and call replay_draft.
#[derive(Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
struct Parse {
    /// The hand as it was told.
    text: String,
    defaults: Option<Defaults>,
}

impl Call for Parse {
    const NAME: &str = "parse_hand";
    type Answer = Reply;

    async fn run(self, server: &Server) -> Result<Reply, Problem> {
        server.service.parse(&Request { defaults: self.defaults, ..server.request(self.text) }).await
    }
}

/// The whole guide to writing a draft for replay_draft, with stud and draw games and an example.
#[derive(Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
struct Guide {}

#[derive(Serialize, JsonSchema)]
struct GuideText {
    guide: &'static str,
}

impl Call for Guide {
    const NAME: &str = "draft_guide";
    type Answer = GuideText;

    async fn run(self, _: &Server) -> Result<GuideText, Problem> {
        Ok(GuideText { guide: DRAFT_GUIDE.as_str() })
    }
}

/// Replay a draft that you have written from the user's words, and get the hand with its pots, or the faults in the
/// draft. Write only what was told; never guess or compute a card, suit, size, seat or stack. If the hand was told
/// impossibly, ask the user rather than repair it. Stores nothing.
/// A player's id is "hero" for the teller, the seat for others in a told seat, else "v1", "v2". Cards: "Ah" is known,
/// "Ax" has no told suit, "x" is untold; `suits` holds "suited", "rainbow", "two_tone" or a count such as "2h". A street
/// lists only its new cards. An action is "WHO VERB" or "WHO VERB SIZE". WHO is an id, a seat, "?" for whoever is next,
/// or "rest". VERB is fold, check, call, bet, raise, allin or calloff; a limp is a call and an open is a raise. SIZE is
/// "45" (the street total), "+30", "~50", "8bb", "3x", "50%", "pot" or "min", and is left out if untold. Never list
/// blinds as actions; antes and straddles go in `extras`, as "bb_ante 600" or "straddle UTG 6". Untold checks and folds
/// are filled in. Give `result` only if the user told it. For anything else, call draft_guide first. Example:
/// {"kind":"hand","game":null,"blinds":"1/2","extras":[],"table":null,"effective":"300","players":[{"id":"hero",
/// "seat":"CO","name":null,"stack":null,"cards":["Kx","Jx"],"suits":"suited"}],"streets":[{"street":"preflop",
/// "cards":[],"suits":null,"pot":null,"actions":["hero raise 12","BB call"]},{"street":"flop","cards":["Jh","8c","4c"],
/// "suits":null,"pot":null,"actions":["BB check","hero bet 50%","BB fold"]}],"rerun":[],"result":null,"unsure":[]}
#[derive(Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
struct Replay {
    #[schemars(with = "DraftJson")]
    draft: Value,
    defaults: Option<Defaults>,
}

impl Call for Replay {
    const NAME: &str = "replay_draft";
    type Answer = Reply;

    async fn run(self, server: &Server) -> Result<Reply, Problem> {
        server.service.parse(&Request { draft: Some(self.draft), defaults: self.defaults, ..Request::default() }).await
    }
}

/// Correct a hand, add to it, or answer a question. Give the `id` of a stored hand, which is then changed in the
/// library, or the `draft` of an earlier answer. `changes` says what changed.
#[derive(Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
struct Amend {
    /// The user's words, such as "the turn was the 5 of hearts".
    #[serde(default)]
    text: String,
    /// With `text`: the `id` of the note that it answers, if not the first.
    question: Option<String>,
    /// In place of `text`: changes to the `record`, such as {"target": "/events/5/amount", "value": "25"}.
    #[serde(default)]
    edits: Vec<RecordEdit>,
    /// With an id: the hand's, to have the change refused if the hand has changed since.
    revision: Option<usize>,
    id: Option<i64>,
    draft: Option<JsonObject>,
    /// With a draft: those that it was read with.
    defaults: Option<Defaults>,
}

impl Call for Amend {
    const NAME: &str = "amend_hand";
    const WRITES: bool = true;
    type Answer = Either<StoredHand, Reply>;

    async fn run(self, server: &Server) -> Result<Self::Answer, Problem> {
        let request = Request {
            question: self.question,
            edits: self.edits,
            draft: self.draft.map(Value::from),
            defaults: self.defaults,
            ..server.request(self.text)
        };
        match (self.id, &request.draft) {
            (Some(id), None) => server
                .service
                .message(id, &request, Guard { key: None, revision: self.revision }, Scope::All)
                .await
                .map(Either::First),
            (None, Some(_)) => server.service.parse(&request).await.map(Either::Second),
            _ => Err(Problem::invalid("Give either `id` or `draft`.")),
        }
    }
}

/// Write hands in a format for another poker tool. Give one of `file`, `id` and `draft`. Show the user the notes.
#[derive(Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
struct Convert {
    to: Format,
    /// The whole text of a hand history file, in any of the formats.
    file: Option<String>,
    /// A stored hand.
    id: Option<i64>,
    /// That of an earlier answer.
    draft: Option<JsonObject>,
    /// With a draft: those that it was read with.
    defaults: Option<Defaults>,
    /// Choose stand-ins for what the format needs and was not told.
    #[serde(default)]
    fill: bool,
}

impl Call for Convert {
    const NAME: &str = "convert_hand";
    type Answer = Download;

    async fn run(self, server: &Server) -> Result<Download, Problem> {
        let mut exporter = Exporter::new(self.to).filling(self.fill);
        match (self.file, self.id, self.draft) {
            (Some(file), None, None) => in_pool(move || Download::of_file(file.as_bytes(), None, exporter)).await?,
            (None, Some(id), None) => {
                let hand = server.service.hand(id, Scope::All).await?;
                in_pool(move || exporter.stored(&hand).map(Download::from)).await?
            }
            (None, None, Some(draft)) => {
                let reply = Replay { draft: draft.into(), defaults: self.defaults }.run(server).await?;
                in_pool(move || exporter.reply(&reply).map(Download::from)).await?
            }
            _ => Err(Problem::invalid("Give one of `file`, `id` and `draft`.")),
        }
    }
}

/// Store a hand in the user's library.
#[derive(Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
struct Save {
    /// The hand in the user's own words. It is kept, and read unless there is a `draft`.
    #[serde(default)]
    text: String,
    /// With a draft: what the user added or corrected afterwards, in his own words.
    #[serde(default)]
    follow_ups: Vec<String>,
    /// Yours, or that of an earlier answer. Each card, suit, size and stake in it must be in `text` or `follow_ups`.
    draft: Option<JsonObject>,
    defaults: Option<Defaults>,
    #[serde(flatten)]
    labels: Labels,
}

impl Call for Save {
    const NAME: &str = "save_hand";
    const WRITES: bool = true;
    type Answer = StoredHand;

    async fn run(self, server: &Server) -> Result<StoredHand, Problem> {
        let request = match self.draft {
            Some(draft) => {
                let told = std::iter::once(self.text).chain(self.follow_ups).collect();
                Request { draft: Some(draft.into()), told, is_by_assistant: true, ..Request::default() }
            }
            None if self.follow_ups.is_empty() => server.request(self.text),
            None => {
                return Err(Problem::invalid(
                    "`follow_ups` go with a `draft`. Save the hand, and then call amend_hand.",
                ));
            }
        };
        let request = Request { defaults: self.defaults, ..request };
        server.service.save(&NewHand { request, labels: self.labels, ..NewHand::default() }).await
    }
}

/// List the hands of the user's library, the latest first. Each filter that is given must hold.
#[derive(Deserialize, JsonSchema)]
struct Find {
    #[serde(flatten)]
    query: Query,
}

impl Call for Find {
    const NAME: &str = "find_hands";
    type Answer = Page;

    async fn run(self, server: &Server) -> Result<Page, Problem> {
        server.service.hands(&self.query, Scope::All).await
    }
}

/// Get a stored hand in full.
#[derive(Deserialize, JsonSchema)]
#[serde(deny_unknown_fields)]
struct Get {
    id: i64,
}

impl Call for Get {
    const NAME: &str = "get_hand";
    type Answer = StoredHand;

    async fn run(self, server: &Server) -> Result<StoredHand, Problem> {
        server.service.hand(self.id, Scope::All).await
    }
}
