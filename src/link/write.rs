//! From a run to its address.

use percent_encoding::{AsciiSet, NON_ALPHANUMERIC, utf8_percent_encode};

use super::{Link, LinkError, MOST_CHARACTERS, NO_PAGE, RUN_VERSION, VERSION, VERSION_KEY, packed};
use crate::formats::samples::SAMPLES;
use crate::model::InstanceData;
use crate::runner::Plan;
use crate::session::watch::WATCHED;

/// Chat programs end a link at a space or a bracket, and take stars for emphasis.
const ESCAPED: &AsciiSet = &NON_ALPHANUMERIC.remove(b'-').remove(b'.').remove(b'_');
/// A drag is many edits, so their punctuation stays as short as it is.
const IN_AN_EDIT: &AsciiSet = &ESCAPED.remove(b':').remove(b',').remove(b'=').remove(b'+');

impl Link {
    /// `page` is the address of a web page of Petals, or empty.
    pub fn address(&self, page: &str) -> Result<String, LinkError> {
        if self.plan.method == &WATCHED {
            return Err(LinkError::Watched);
        }
        let data = self.plan.instance.data();
        let mut fields = Vec::new();
        let mut is_the_lessons_instance = false;
        if let Some((lesson, index)) = &self.lesson {
            fields.extend(lesson.number.map(|number| field("lesson", number)));
            fields.push(field("step", index + 1));
            is_the_lessons_instance = lesson.steps[*index].loaded.instance.data() == data;
        }
        if !is_the_lessons_instance {
            fields.push(instance_field(data)?);
        }
        fields.extend(run_fields(&self.plan, self.iterations));
        let has_lost_the_steps_edits = self.plan.edits.is_empty()
            && self.lesson.as_ref().is_some_and(|(lesson, index)| !lesson.steps[*index].plan.edits.is_empty());
        if has_lost_the_steps_edits {
            fields.push(field("edits", ""));
        }
        joined(page, fields, RUN_VERSION)
    }
}

pub(super) fn joined(page: &str, mut fields: Vec<String>, version: u64) -> Result<String, LinkError> {
    let is_newer = |field: &String| field.split(['.', '=']).take(2).any(|word| ["edits", "limit"].contains(&word));
    let version = if fields.iter().any(is_newer) { VERSION } else { version };
    fields.push(field(VERSION_KEY, version));
    let fields = fields.join("&");
    if fields.len() > MOST_CHARACTERS {
        return Err(LinkError::TooMuch("run, with all its changes,"));
    }
    Ok(format!("{}#{fields}", page_part(page)))
}

pub(super) fn instance_field(data: &InstanceData) -> Result<String, LinkError> {
    let namesake = SAMPLES.iter().find(|sample| sample.name == data.name);
    if namesake.is_some_and(|sample| sample.load().is_ok_and(|loaded| loaded.instance.data() == data)) {
        return Ok(field("sample", &data.name));
    }
    let word = packed::pack(data).filter(|word| word.len() <= MOST_CHARACTERS);
    Ok(field("instance", word.ok_or(LinkError::TooMuch("instance"))?))
}

pub(super) fn run_fields(plan: &Plan, iterations: u64) -> Vec<String> {
    let mut fields = vec![
        field("solver", plan.method.name),
        field("seed", plan.seed),
        field("threads", plan.threads),
        field("iterations", iterations),
    ];
    // All of them, so that a change of the defaults doesn't change the run.
    for (parameter, value) in plan.parameters.iter() {
        fields.push(field(&format!("set.{}", parameter.key), parameter.text(value)));
    }
    // What lies ahead of a rewound run is left out.
    for change in plan.changes.iter().filter(|change| change.iteration <= iterations) {
        let key = format!("at.{}.{}", change.iteration, change.parameter.key);
        fields.push(field(&key, change.parameter.text(&change.value)));
    }
    // A lesson or a link may have planned edits that the run has yet to reach.
    if !plan.edits.is_empty() {
        let edits: Vec<String> = plan.edits.iter().map(|edit| escaped(&edit.to_string(), IN_AN_EDIT)).collect();
        fields.push(format!("edits={}", edits.join(";")));
    }
    fields.extend(plan.iteration_limit().filter(|_| plan.method.paces_itself).map(|limit| field("limit", limit)));
    fields
}

fn escaped(text: &str, letters: &'static AsciiSet) -> String {
    utf8_percent_encode(text, letters).to_string()
}

pub(super) fn field(key: &str, value: impl ToString) -> String {
    format!("{key}={}", escaped(&value.to_string(), ESCAPED))
}

/// What goes before the `#`. People paste whole links for a page, and leave out its `https://`.
fn page_part(page: &str) -> String {
    let page = page.split('#').next().unwrap_or_default().trim().replace(' ', "%20");
    match page.as_str() {
        "" | NO_PAGE => NO_PAGE.to_owned(),
        _ if page.contains("://") => page,
        _ => format!("https://{page}"),
    }
}
