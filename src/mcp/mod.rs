//! Tools for assistants: the Model Context Protocol, over stdio or HTTP.

mod tools;

use rmcp::model::{
    CallToolRequestParams, CallToolResponse, CallToolResult, Implementation, ListToolsResult, PaginatedRequestParams,
    ServerCapabilities, ServerConfig,
};
use rmcp::service::RequestContext;
use rmcp::{ErrorData, RoleServer, ServerHandler, ServiceExt};

use crate::service::Handscribe;

const INSTRUCTIONS: &str = "Turns poker hands told from memory into records that replay under the rules. Never work out \
    a pot yourself, and never fill in a card or size that the user did not tell. Show the user each note of kind \
    `doubt`, and ask the first `question`.";

#[derive(Clone)]
struct Server {
    service: Handscribe,
    /// Whose limit on model calls applies.
    caller: Option<String>,
}

/// Until the client hangs up.
pub async fn over_stdio(service: Handscribe) -> Result<(), String> {
    let running = Server { service, caller: None }.serve(rmcp::transport::stdio()).await;
    running
        .map_err(|error| format!("no MCP client spoke: {error}"))?
        .waiting()
        .await
        .map(drop)
        .map_err(|error| error.to_string())
}

/// It keeps no session, so any server may take any request. The host, origin and token are for the router to check.
#[cfg(feature = "server")]
pub async fn over_http(
    service: Handscribe,
    caller: String,
    request: axum::extract::Request,
) -> axum::response::Response {
    use rmcp::transport::streamable_http_server::session::never::NeverSessionManager;
    use rmcp::transport::{StreamableHttpServerConfig, StreamableHttpService};

    let config = StreamableHttpServerConfig::default()
        .with_legacy_session_mode(false)
        .with_json_response(true)
        .disable_allowed_hosts()
        .with_max_request_body_bytes(usize::MAX);
    let server = Server { service, caller: Some(caller) };
    let transport = StreamableHttpService::new(
        move || Ok(server.clone()),
        std::sync::Arc::new(NeverSessionManager::default()),
        config,
    );
    transport.handle(request).await.map(axum::body::Body::new)
}

impl ServerHandler for Server {
    fn get_info(&self) -> ServerConfig {
        ServerConfig::new(ServerCapabilities::builder().enable_tools().build())
            .with_server_info(Implementation::new(env!("CARGO_PKG_NAME"), env!("CARGO_PKG_VERSION")))
            .with_instructions(INSTRUCTIONS)
    }

    async fn list_tools(
        &self,
        _: Option<PaginatedRequestParams>,
        _: RequestContext<RoleServer>,
    ) -> Result<ListToolsResult, ErrorData> {
        Ok(ListToolsResult::with_all_items(tools::list()))
    }

    async fn call_tool(
        &self,
        call: CallToolRequestParams,
        context: RequestContext<RoleServer>,
    ) -> Result<CallToolResponse, ErrorData> {
        let outcome = context
            .ct
            .run_until_cancelled(Box::pin(self.call(&call.name, call.arguments.unwrap_or_default().into())))
            .await;
        match outcome.ok_or_else(|| ErrorData::internal_error("the call was cancelled", None))? {
            Some(Ok(answer)) => Ok(CallToolResult::structured(answer).into()),
            Some(Err(problem)) => Ok(CallToolResult::structured_error(serde_json::json!(problem)).into()),
            None => Err(ErrorData::invalid_params(format!("there is no tool {}", call.name), None)),
        }
    }
}
