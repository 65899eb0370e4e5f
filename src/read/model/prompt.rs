//! The messages sent to the model. The fixed text comes first, so that providers can cache it.

use std::sync::LazyLock;

use serde_json::{Value, json};

use crate::draft::{Draft, Glossary, OUR_FIELDS, model_schema};

const READ: &str = include_str!("../../../prompts/read.md");
const AMEND: &str = include_str!("../../../prompts/amend.md");
const BAD_SHAPE: &str = include_str!("../../../prompts/bad_shape.md");
const UNTRUE: &str = include_str!("../../../prompts/untrue.md");
const ILLEGAL: &str = include_str!("../../../prompts/illegal.md");

/// The part of the prompt that says how to write a draft, for an assistant that writes one itself.
pub static DRAFT_GUIDE: LazyLock<String> =
    LazyLock::new(|| READ.find("# Fields").and_then(|start| READ.get(start..)).unwrap_or(READ).to_owned());

/// A reply is sent back with its faults, but a runaway one only in part.
const MAX_ECHO_CHARS: usize = 6_000;

static DRAFT: LazyLock<(&str, Value)> = LazyLock::new(|| ("draft", model_schema()));
static EDITS: LazyLock<(&str, Value)> = LazyLock::new(|| ("edits", super::amendment::schema()));

pub struct Conversation {
    /// The messages after the system prompt.
    turns: Vec<Value>,
    subject: String,
    /// The name and the schema of the reply.
    pub form: &'static (&'static str, Value),
    /// Whether a reply has had the wrong form, which shows that the server does not enforce the schema.
    needs_schema: bool,
}

fn message(role: &str, content: &str) -> Value {
    json!({"role": role, "content": content})
}

/// Such words must not be able to close their own tag.
fn as_data(text: &str) -> String {
    text.trim().replace("</", "< /")
}

/// The entries whose terms the text uses. The rest would only tempt the model.
fn glossary_for(text: &str, glossary: &Glossary) -> String {
    let mut entries: Vec<String> =
        glossary.uses(text).iter().map(|(_, entry)| format!("{}: {}\n", entry.term, entry.meaning)).collect();
    entries.sort();
    entries.dedup();
    if entries.is_empty() {
        String::new()
    } else {
        format!("<glossary>\n{}\n</glossary>\n", as_data(&entries.concat()))
    }
}

fn listing(template: &str, faults: &[impl AsRef<str>]) -> String {
    let list: Vec<String> = faults.iter().map(|fault| format!("- {}", fault.as_ref())).collect();
    if list.is_empty() { String::new() } else { template.replace("{faults}", &list.join("\n")) }
}

impl Conversation {
    fn new(opening: &str, subject: String) -> Self {
        Self { turns: vec![message("user", opening)], subject, form: &DRAFT, needs_schema: false }
    }

    pub fn about(recap: &str, glossary: &Glossary) -> Self {
        Self::new(&format!("{}<recap>\n{}\n</recap>", glossary_for(recap, glossary), as_data(recap)), recap.to_owned())
    }

    pub fn amending(draft: &Draft, text: &str, question: Option<&str>, glossary: &Glossary) -> Self {
        let asked =
            question.map(|question| format!(" If it is a bare answer, the question was: {}", as_data(question)));
        let mut written = json!(draft.to_json());
        for ours in OUR_FIELDS.into_iter().chain(["cited", "unsure"]) {
            written.as_object_mut().map(|fields| fields.shift_remove(ours));
        }
        let fill = |part: &str| match part {
            "draft" => as_data(&written.to_string()),
            "question" => asked.clone().unwrap_or_default(),
            "message" => as_data(text),
            fixed => fixed.to_owned(),
        };
        let opening = glossary_for(text, glossary) + &AMEND.split(['{', '}']).map(fill).collect::<String>();
        let subject = format!("{}\n\nAs a follow-up to:\n{written}\n{}", text.trim(), question.unwrap_or_default());
        Self { form: &EDITS, ..Self::new(&opening, subject) }
    }

    /// What was asked, with nothing of how: the recap, or a message with its draft. A recording is found by this.
    pub fn subject(&self) -> &str {
        &self.subject
    }

    /// The schema is spelled out for a server that will not enforce it.
    pub fn messages(&self, is_enforced: bool) -> Vec<Value> {
        let system = if is_enforced && !self.needs_schema {
            READ.to_owned()
        } else {
            format!("{READ}\n# JSON Schema\n{}\n", self.form.1)
        };
        std::iter::once(message("system", &system)).chain(self.turns.iter().cloned()).collect()
    }

    pub fn reject_shape(&mut self, reply: &str, faults: &[String]) {
        self.needs_schema = true;
        self.reject(reply, &listing(BAD_SHAPE, faults));
    }

    pub fn reject_content(&mut self, reply: &str, untruths: &[String], illegality: Option<&str>) {
        let parts = [listing(UNTRUE, untruths), listing(ILLEGAL, illegality.as_slice())];
        self.reject(reply, parts.join("\n").trim_start());
    }

    fn reject(&mut self, reply: &str, faults: &str) {
        // Some servers refuse an empty message.
        let echo: String =
            if reply.trim().is_empty() { "(empty)".to_owned() } else { reply.chars().take(MAX_ECHO_CHARS).collect() };
        self.turns.push(message("assistant", &echo));
        self.turns.push(message("user", faults.trim_end()));
    }
}
