//! Turns a body of text, JSON, audio or form parts into a recap, or into a problem that names what is wrong with it.

use axum::body::{Body, Bytes};
use axum::extract::{DefaultBodyLimit, FromRequest, Multipart};
use axum::http::header;
use mime::Mime;
use serde_json::{Map, Value};

use super::access::Caller;
use super::body::{self, Limit, MAX_TEXT_BYTES};
use super::params::{self, ReaderParam};
use super::{App, header_text};
use crate::service::{Audio, Handscribe, MAX_AUDIO_BYTES, Problem, Request, digest};

const AUDIO: Limit = Limit { bytes: MAX_AUDIO_BYTES, refusal: Audio::too_large };
const FORM: Limit = Limit { bytes: MAX_AUDIO_BYTES + MAX_TEXT_BYTES, ..AUDIO };
/// The parts of a form that hold JSON.
const JSON_PARTS: [&str; 5] = ["defaults", "draft", "told", "edits", "revision"];

pub struct Recap {
    fields: Map<String, Value>,
    audio: Option<Audio>,
    query: ReaderParam,
    caller: Caller,
    /// A form's recording is a copy, so this keeps its place among the large bodies.
    form: Bytes,
}

#[derive(Clone, Copy, PartialEq)]
enum Kind {
    Text,
    Json,
    Audio,
    Form,
    Unlabelled,
}

impl Kind {
    fn of(media_type: &Mime) -> Option<Self> {
        Some(match (media_type.type_().as_str(), media_type.subtype().as_str()) {
            // curl labels any body as a form unless told otherwise.
            ("application", "x-www-form-urlencoded" | "octet-stream") => Self::Unlabelled,
            ("application", "json") => Self::Json,
            ("multipart", "form-data") => Self::Form,
            ("audio", _) | ("application", "ogg") | ("video", "ogg" | "webm" | "mp4") => Self::Audio,
            ("text", _) => Self::Text,
            _ => return None,
        })
    }

    fn limit(self, start: Option<&[u8]>) -> Limit {
        match self {
            Self::Form => FORM,
            Self::Audio => AUDIO,
            Self::Unlabelled if start.is_none_or(|start| Audio::sniff(start).is_some()) => AUDIO,
            _ => Limit::TEXT,
        }
    }
}

impl FromRequest<App> for Recap {
    type Rejection = Problem;

    async fn from_request(request: axum::extract::Request, app: &App) -> Result<Self, Problem> {
        let (parts, body) = request.into_parts();
        let query = params::read(&parts)?;
        let caller = Caller::of(&parts, &app.access);
        let mut recap = Self { fields: Map::new(), audio: None, query, caller, form: Bytes::new() };
        let label = header_text(&parts.headers, header::CONTENT_TYPE).unwrap_or_default().to_owned();
        let request = axum::extract::Request::from_parts(parts, body);
        let media_type = if label.is_empty() { Some(mime::APPLICATION_OCTET_STREAM) } else { label.parse().ok() };
        let charset = media_type.as_ref().and_then(|named| named.get_param(mime::CHARSET)).map(|name| name.as_str());
        let Some(kind) = media_type.as_ref().and_then(Kind::of) else {
            body::discard(request);
            return Err(Problem::wrong_type(
                "Send the hand as text/plain, application/json, audio or a multipart form.",
            ));
        };
        let bytes = app.uploads.read(request, |start| kind.limit(start)).await?;
        match kind {
            Kind::Form => recap.take_form(bytes, &label).await?,
            Kind::Text | Kind::Json => recap.take_text(&bytes, charset, kind)?,
            Kind::Unlabelled if Audio::sniff(&bytes).is_none() => recap.take_text(&bytes, charset, kind)?,
            Kind::Audio | Kind::Unlabelled => recap.audio = Some(Audio::new(bytes, &label)?),
        }
        Ok(recap)
    }
}

impl Recap {
    fn take_text(&mut self, bytes: &[u8], charset: Option<&str>, kind: Kind) -> Result<(), Problem> {
        let text = Request::from_bytes(bytes, charset)?.text;
        let looks_like_json =
            text.trim_start().strip_prefix('{').is_some_and(|rest| rest.trim_start().starts_with('"'));
        if (kind == Kind::Json && !text.trim().is_empty()) || (kind == Kind::Unlabelled && looks_like_json) {
            self.fields = body::object(text.as_bytes())?;
        } else {
            self.fields.insert("text".to_owned(), text.into());
        }
        Ok(())
    }

    async fn take_form(&mut self, bytes: Bytes, label: &str) -> Result<(), Problem> {
        let malformed = |why: String| Problem::invalid(format!("The form is malformed: {why}."));
        let request = axum::extract::Request::builder().header(header::CONTENT_TYPE, label);
        self.form = bytes.clone();
        let mut request = request.body(Body::from(bytes)).map_err(|error| malformed(error.to_string()))?;
        DefaultBodyLimit::disable().apply(&mut request);
        let mut form = Multipart::from_request(request, &()).await.map_err(|error| malformed(error.body_text()))?;
        while let Some(part) = form.next_field().await.map_err(|error| malformed(error.body_text()))? {
            let name = part.name().unwrap_or_default().to_owned();
            let labels = [part.content_type(), part.file_name()];
            let sound = labels.into_iter().flatten().find_map(Audio::named);
            let is_file = name == "file";
            let content = part.bytes().await.map_err(|error| malformed(error.body_text()))?;
            if !is_file && sound.is_some() {
                return Err(Problem::invalid("Send the recording as the part `file`."));
            } else if !is_file {
                self.take_part(name, &content)?;
            } else if self.audio.is_some() {
                return Err(Problem::invalid("Send one recording at a time."));
            } else if sound.is_some() || Audio::sniff(&content).is_some() {
                self.audio = Some(Audio::new(content, sound.unwrap_or_default())?);
            } else {
                self.take_text(&content, None, Kind::Text)?;
            }
        }
        Ok(())
    }

    fn take_part(&mut self, name: String, content: &[u8]) -> Result<(), Problem> {
        if content.len() > MAX_TEXT_BYTES {
            return Err((Limit::TEXT.refusal)());
        }
        let value = if JSON_PARTS.contains(&name.as_str()) {
            serde_json::from_slice(content)
                .map_err(|error| Problem::invalid(format!("`{name}` is not valid JSON: {error}.")))?
        } else {
            Request::from_bytes(content, None)?.text.into()
        };
        self.fields.insert(name, value);
        Ok(())
    }

    /// Takes out those fields, which are no part of the recap itself.
    pub fn take(&mut self, names: &[&str]) -> Map<String, Value> {
        names.iter().filter_map(|name| self.fields.remove_entry(*name)).collect()
    }

    /// The same for a request that is sent again, in whatever order its fields come.
    pub fn hash(&self, query: &str) -> String {
        let mut fields = Value::from(self.fields.clone());
        fields.sort_all_objects();
        let audio = self.audio.as_ref().map_or(&[][..], |audio| &audio.bytes);
        digest([fields.to_string().as_bytes(), audio, query.as_bytes()])
    }

    /// A recording is transcribed.
    pub async fn request(self, service: &Handscribe) -> Result<Request, Problem> {
        let is_given = |name: &str| self.fields.get(name).is_some_and(|value| !value.is_null());
        if self
            .fields
            .get("text")
            .map_or(self.audio.is_none() && !is_given("draft") && !is_given("edits"), |text| !text.is_string())
        {
            return Err(Problem::invalid("The body needs a `text` field that holds the hand as a string."));
        }
        let request: Request = body::typed(self.fields)?;
        let ReaderParam { reader, trace } = self.query;
        let request = Request { reader: request.reader.or(reader), trace, caller: Some(self.caller.0), ..request };
        match self.audio {
            Some(_) if !request.text.trim().is_empty() => {
                Err(Problem::invalid("Send a recording or a `text`, not both."))
            }
            Some(audio) => service.hear(&audio, request).await,
            None => Ok(request),
        }
    }
}
