//! The routes of the library, and of Lyra's transport.

use axum::Json;
use axum::extract::{RawQuery, State};
use axum::http::{Method, StatusCode, header};
use axum::response::{IntoResponse, Response};
use schemars::JsonSchema;
use serde::Deserialize;

use super::access::Caller;
use super::body::{self, Fields, Upload};
use super::params::{Detail, HandId, IdempotencyKey, Params, ReaderParam, Source, Target};
use super::parse::READING_PROBLEMS;
use super::recap::Recap;
use super::route::{Route, Takes};
use crate::service::{
    DeletedHands, Download, Guard, Handscribe, Imported, Importer, LabelChange, Labels, LyraList, LyraRow, NewHand,
    Page, Problem, Query, Reader, RecordEdit, Replayed, Request, Rereading, Scope, StoredHand, in_pool,
};

const USUAL_LYRA_LIMIT: u32 = 50;
const MAX_LYRA_LIMIT: u32 = 10_000;

type Service = State<Handscribe>;
type Changed = Result<Json<StoredHand>, Problem>;

#[derive(JsonSchema)]
#[expect(dead_code, reason = "only describes a body")]
struct NewHandBody {
    #[serde(flatten)]
    request: Request,
    #[serde(flatten)]
    labels: Labels,
}

#[derive(JsonSchema)]
#[expect(dead_code, reason = "only describes a body")]
struct MessageBody {
    /// A correction, a fact that was left out, more of the hand, or an answer.
    #[schemars(example = &"we were 400 deep")]
    text: Option<String>,
    /// In place of `text`: changes to the hand's `record`.
    edits: Option<Vec<RecordEdit>>,
    #[serde(flatten)]
    seen: Seen,
    /// The `id` or the `question` of the note that `text` answers, if it is not the first.
    question: Option<String>,
    reader: Option<Reader>,
}

#[derive(Deserialize, JsonSchema)]
struct Seen {
    /// The hand's `revision` as you saw it. If the hand has changed since, the request is refused as `stale`.
    revision: Option<usize>,
}

#[derive(Deserialize, JsonSchema)]
struct LyraLimit {
    /// How many hands at most: 50 if this is left out, and never more than 10,000.
    limit: Option<u32>,
}

#[derive(Deserialize, JsonSchema)]
struct Finality {
    /// Erase the hand now, whether or not it is deleted already.
    #[serde(default)]
    forever: bool,
}

pub fn routes() -> Vec<Route> {
    let changes = |route: Route| route.gives::<StoredHand>().may_fail(&[409]);
    let routes = [
        Route::new(Method::POST, "/v1/hands", save)
            .named("saveHand", "Read a hand and store it; one that cannot be replayed is kept as a flat log")
            .query::<ReaderParam>()
            .query::<Labels>()
            .keyed()
            .takes(Takes::Recap(NewHandBody::json_schema))
            .status(201)
            .gives::<StoredHand>()
            .may_fail(READING_PROBLEMS),
        Route::new(Method::GET, "/v1/hands", list)
            .named("listHands", "List hands, the latest first")
            .query::<Query>()
            .gives::<Page>(),
        Route::new(Method::POST, "/v1/hands/import", import)
            .named("importHands", "Store the hands of a file, each once")
            .query::<Source>()
            .query::<Labels>()
            .takes(Takes::File)
            .gives::<Imported>()
            .may_fail(&[409, 422]),
        Route::new(Method::GET, "/v1/hands/{id}", get)
            .named("getHand", "A stored hand")
            .query::<Detail>()
            .gives::<Replayed<StoredHand>>()
            .downloads(),
        Route::new(Method::PATCH, "/v1/hands/{id}", label)
            .named("labelHand", "Change a hand's tag, venue or lesson")
            .takes(Takes::Json(LabelChange::json_schema))
            .gives::<StoredHand>(),
        Route::new(Method::DELETE, "/v1/hands/{id}", delete)
            .named("deleteHand", "Delete a hand; for 30 days, an undo brings it back")
            .query::<Finality>()
            .status(204),
        Route::new(Method::GET, "/v1/hands/deleted", deleted)
            .named("listDeletedHands", "List the hands that an undo can still bring back")
            .gives::<DeletedHands>(),
        changes(Route::new(Method::POST, "/v1/hands/{id}/messages", message))
            .named("amendHand", "Amend a hand with a follow-up message or with edits")
            .query::<ReaderParam>()
            .keyed()
            .takes(Takes::Recap(MessageBody::json_schema))
            .may_fail(READING_PROBLEMS),
        changes(Route::new(Method::POST, "/v1/hands/{id}/undo", undo))
            .named("undo", "Take a hand's last change back, or its deletion")
            .query::<Seen>()
            .keyed(),
        changes(Route::new(Method::POST, "/v1/hands/{id}/reread", reread))
            .named("rereadHand", "Read a hand's text and messages again")
            .query::<ReaderParam>()
            .may_fail(READING_PROBLEMS),
        Route::new(Method::GET, "/hands/data", lyra_list)
            .named("lyraHands", "Lyra's list")
            .query::<LyraLimit>()
            .gives::<LyraList>(),
        Route::new(Method::GET, "/hand/{id}/data", lyra_hand)
            .named("lyraHand", "Lyra's row of a hand")
            .gives::<LyraRow>(),
    ];
    routes.map(|route| route.may_fail(&[503])).into()
}

async fn save(
    State(service): Service,
    IdempotencyKey(key): IdempotencyKey,
    RawQuery(query): RawQuery,
    Params(labels): Params<Labels>,
    mut recap: Recap,
) -> Result<Response, Problem> {
    let key = key.map(|key| (key, recap.hash(&query.unwrap_or_default())));
    let labels = body::typed::<Labels>(recap.take(&["tag", "venue", "lesson"]))?.or(labels);
    let new = NewHand { key, labels, ..NewHand::default() };
    // A recording that is sent again is not transcribed again.
    let stored = match service.saved_before(&new).await? {
        Some(stored) => stored,
        None => service.save(&NewHand { request: recap.request(&service).await?, ..new }).await?,
    };
    Ok((StatusCode::CREATED, [(header::LOCATION, format!("/v1/hands/{}", stored.id))], Json(stored)).into_response())
}

async fn list(State(service): Service, Params(query): Params<Query>) -> Result<Json<Page>, Problem> {
    service.hands(&query, Scope::All).await.map(Json)
}

async fn import(
    State(service): Service,
    Params(source): Params<Source>,
    Params(labels): Params<Labels>,
    Upload(bytes): Upload,
) -> Result<Json<Imported>, Problem> {
    let runtime = tokio::runtime::Handle::current();
    let import = move || {
        let (mut importer, mut all) = (Importer::open(bytes.as_ref(), source.from, labels)?, Imported::default());
        while let Some(batch) = importer.next_batch() {
            all.extend(runtime.block_on(service.import(batch))?);
        }
        all.unless_all_refused().map(Json)
    };
    in_pool(import).await?
}

async fn get(
    State(service): Service,
    HandId(id): HandId,
    Params(detail): Params<Detail>,
    Params(target): Params<Target>,
) -> Result<Response, Problem> {
    let stored = service.hand(id, Scope::All).await?;
    match target.file_format() {
        Some(format) => target.download(format, move |mut exporter| exporter.stored(&stored).map(Download::from)).await,
        None => Ok(detail.of(stored).await?.into_response()),
    }
}

async fn label(State(service): Service, HandId(id): HandId, Fields(change): Fields<LabelChange>) -> Changed {
    service.label(id, change, Scope::All).await.map(Json)
}

async fn delete(
    State(service): Service,
    HandId(id): HandId,
    Params(Finality { forever }): Params<Finality>,
) -> Result<StatusCode, Problem> {
    service.delete(id, forever, Scope::All).await.map(|()| StatusCode::NO_CONTENT)
}

async fn deleted(State(service): Service) -> Result<Json<DeletedHands>, Problem> {
    service.deleted_hands().await.map(Json)
}

async fn message(
    State(service): Service,
    HandId(id): HandId,
    IdempotencyKey(key): IdempotencyKey,
    mut recap: Recap,
) -> Changed {
    if let Some((name, _)) = recap.take(&["draft", "told", "defaults"]).into_iter().find(|(_, value)| !value.is_null())
    {
        return Err(Problem::invalid(format!("A stored hand has its own `{name}`. Send only the message, as `text`.")));
    }
    let Seen { revision } = body::typed(recap.take(&["revision"]))?;
    service
        .message(id, &recap.request(&service).await?, Guard { key: key.as_deref(), revision }, Scope::All)
        .await
        .map(Json)
}

async fn undo(
    State(service): Service,
    HandId(id): HandId,
    IdempotencyKey(key): IdempotencyKey,
    Params(Seen { revision }): Params<Seen>,
) -> Changed {
    service.undo(id, Guard { key: key.as_deref(), revision }, Scope::All).await.map(Json)
}

async fn reread(
    State(service): Service,
    HandId(id): HandId,
    Params(param): Params<ReaderParam>,
    Caller(caller): Caller,
) -> Changed {
    service
        .reread(id, &Rereading { reader: param.reader, caller: Some(caller), trace: param.trace }, Scope::All)
        .await
        .map(Json)
}

async fn lyra_list(
    State(service): Service,
    Params(LyraLimit { limit }): Params<LyraLimit>,
) -> Result<Json<LyraList>, Problem> {
    service.lyra_hands(limit.unwrap_or(USUAL_LYRA_LIMIT).min(MAX_LYRA_LIMIT)).await.map(Json)
}

async fn lyra_hand(State(service): Service, HandId(id): HandId) -> Result<Json<LyraRow>, Problem> {
    service.lyra_hand(id).await.map(Json)
}
