//! Answers with a file of hands. Its notes and the hands left out travel in headers, or in a report.

use axum::Json;
use axum::http::{HeaderName, HeaderValue, header};
use axum::response::{IntoResponse, Response};

use super::params::Target;
use super::route::{JSON, Route};
use crate::service::{Download, Exporter, Format, Problem, in_pool};

/// Proxies refuse long headers, so the rest are only counted.
const MAX_HEADER_BYTES: usize = 3_000;

impl Route {
    /// It heeds `?to=`.
    pub fn downloads(self) -> Self {
        let media_types = Format::ALL.iter().filter_map(|format| format.media_type().split(';').next());
        let route = self.query::<Target>().may_fail(&[413, 422]).gives::<Download>().gives::<JsonFile>();
        media_types.filter(|media_type| *media_type != JSON).fold(route, Self::gives_text)
    }
}

/// A hand in the JSON format that `to` names.
#[derive(schemars::JsonSchema)]
#[expect(dead_code, reason = "only describes an answer")]
struct JsonFile(serde_json::Map<String, serde_json::Value>);

impl Target {
    /// `write` runs in the pool.
    pub async fn download(
        self,
        format: Format,
        write: impl FnOnce(Exporter) -> Result<Download, Problem> + Send + 'static,
    ) -> Result<Response, Problem> {
        let download = in_pool(move || write(Exporter::new(format).filling(self.fill))).await??;
        if self.report {
            return Ok(Json(download).into_response());
        }
        let download = if self.partial { download } else { download.whole()? };
        // Several JSON documents are a line each.
        let is_lines = download.is_several && format.media_type() == JSON;
        let media_type = if is_lines { "application/x-ndjson" } else { format.media_type() };
        let refused: Vec<String> =
            download.refused.iter().map(|problem| format!("{}: {problem}", problem.code())).collect();
        let mut response = ([(header::CONTENT_TYPE, media_type)], download.file).into_response();
        for (name, lines) in [("handscribe-note", &download.notes), ("handscribe-refused", &refused)] {
            for value in header_values(lines) {
                response.headers_mut().append(HeaderName::from_static(name), value);
            }
        }
        Ok(response)
    }
}

fn header_values(lines: &[String]) -> Vec<HeaderValue> {
    let ascii = |line: &String| {
        line.chars().map(|c| if c == ' ' || c.is_ascii_graphic() { c } else { '?' }).collect::<String>()
    };
    let mut room = MAX_HEADER_BYTES;
    let fitting =
        lines.iter().map_while(|line| room.checked_sub(line.len() + 20).map(|left| room = left).map(|()| ascii(line)));
    let mut values: Vec<String> = fitting.collect();
    if values.len() < lines.len() {
        values.push(format!("{} more; ask with ?report=true for all", lines.len() - values.len()));
    }
    values.into_iter().filter_map(|value| value.try_into().ok()).collect()
}
