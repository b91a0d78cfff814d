//! From an address to its run.

use std::collections::BTreeMap;
use std::sync::Arc;

use percent_encoding::percent_decode_str;

use super::{Link, LinkError, MOST_CHARACTERS, NO_PAGE, RUN_VERSION, VERSION, VERSION_KEY, damaged, packed};
use crate::formats::Loaded;
use crate::formats::samples::SAMPLES;
use crate::lessons::{Lesson, Step};
use crate::runner::{Change, MAX_THREADS, Plan, TimedEdit};
use crate::solvers::{BuiltInPreset, COLONY, Method};

impl Link {
    /// Whether `text` is meant as a link, sound or not.
    pub fn is_one(text: &str) -> bool {
        let Some((page, _)) = text.trim().split_once('#') else { return false };
        let page = page.to_ascii_lowercase();
        !page.contains('\n') && (page == NO_PAGE || page.starts_with("http://") || page.starts_with("https://"))
    }

    /// The page that it names plays no part.
    pub fn parse(address: &str) -> Result<Self, LinkError> {
        let mut fields = Fields::of(address)?;
        let lesson = lesson(&mut fields)?;
        let step = lesson.as_ref().map(|(lesson, index)| &lesson.steps[*index]);
        let loaded = instance(&mut fields, step)?;
        let plan = plan(&mut fields, &loaded, step)?;
        let iterations = fields.take_number("iterations")?.or(step.map(|step| step.script.start)).unwrap_or(0);
        fields.finish()?;
        Ok(Self { loaded, plan, iterations, lesson })
    }
}

/// Those that have not been taken yet, by key.
pub(super) struct Fields(pub BTreeMap<String, String>);

impl Fields {
    pub fn of(address: &str) -> Result<Self, LinkError> {
        let (_, text) = address.split_once('#').ok_or(LinkError::CutShort)?;
        // A mail program may have wrapped it.
        let text: String = text.split_whitespace().collect();
        if text.len() > MOST_CHARACTERS {
            return Err(LinkError::TooLong(text.len()));
        }
        let mut pairs: Vec<&str> = text.split('&').collect();
        check_version(pairs.pop().unwrap_or_default())?;

        let mut fields = BTreeMap::new();
        for pair in pairs {
            let (key, value) = pair.split_once('=').ok_or_else(|| damaged("one of its fields has no `=`"))?;
            // Edits are decoded one by one, since a name in one may hold the `;` that parts them.
            let value = if key.ends_with("edits") { value.to_owned() } else { decoded(value) };
            if fields.insert(key.to_owned(), value).is_some() {
                return Err(damaged(format!("it has `{key}` twice")));
            }
        }
        Ok(Self(fields))
    }

    /// None may be left over.
    pub fn finish(self) -> Result<(), LinkError> {
        self.0.keys().next().map_or(Ok(()), |key| Err(damaged(format!("it has an unknown field `{key}`"))))
    }

    pub fn take(&mut self, key: &str) -> Option<String> {
        self.0.remove(key)
    }

    pub fn take_number<T: std::str::FromStr>(&mut self, key: &str) -> Result<Option<T>, LinkError> {
        self.take(key).map(|text| whole_number(key, &text)).transpose()
    }

    /// The fields whose keys begin with `prefix`, without it.
    pub fn take_all(&mut self, prefix: &str) -> Vec<(String, String)> {
        let taken = self.0.extract_if(.., |key, _| key.starts_with(prefix));
        taken.map(|(key, value)| (key[prefix.len()..].to_owned(), value)).collect()
    }
}

fn decoded(text: &str) -> String {
    percent_decode_str(text).decode_utf8_lossy().into_owned()
}

fn whole_number<T: std::str::FromStr>(name: &str, text: &str) -> Result<T, LinkError> {
    text.parse().map_err(|_| damaged(format!("`{name}` must be a whole number, and is `{text}`")))
}

fn check_version(last_pair: &str) -> Result<(), LinkError> {
    let Some((VERSION_KEY, version)) = last_pair.split_once('=') else { return Err(LinkError::CutShort) };
    match version.parse() {
        Ok(RUN_VERSION..=VERSION) => Ok(()),
        Ok(version) if version > VERSION => Err(LinkError::Newer(version)),
        _ => Err(LinkError::CutShort),
    }
}

fn lesson(fields: &mut Fields) -> Result<Option<(Arc<Lesson>, usize)>, LinkError> {
    let step: Option<usize> = fields.take_number("step")?;
    let Some(number) = fields.take_number("lesson")? else {
        return if step.is_some() { Err(damaged("it has a step but no lesson")) } else { Ok(None) };
    };
    let lesson = Lesson::built_in(number).map_err(damaged)?;
    let step = step.unwrap_or(1);
    if !(1..=lesson.steps.len()).contains(&step) {
        return Err(damaged(format!("lesson {number} has no step {step}")));
    }
    Ok(Some((Arc::new(lesson), step - 1)))
}

pub(super) fn instance(fields: &mut Fields, step: Option<&Step>) -> Result<Loaded, LinkError> {
    match (fields.take("sample"), fields.take("instance"), step) {
        (Some(_), Some(_), _) => Err(damaged("it has both a sample and an instance")),
        (Some(name), None, _) => {
            let sample = SAMPLES.iter().find(|sample| sample.name == name);
            sample.ok_or_else(|| damaged(format!("there is no sample `{name}`")))?.load().map_err(damaged)
        }
        (None, Some(word), _) => Ok(Loaded::of(Arc::new(packed::unpack(&word)?))),
        (None, None, Some(step)) => Ok(step.loaded.clone()),
        (None, None, None) => Err(damaged("it names no sample, instance or lesson")),
    }
}

/// What a link leaves out is as in its lesson's step, or else as in a new window.
pub(super) fn plan(fields: &mut Fields, loaded: &Loaded, step: Option<&Step>) -> Result<Plan, LinkError> {
    let method = match fields.take("solver") {
        Some(name) => Method::named(&name).map_err(damaged)?,
        None => step.map_or(&COLONY, |step| step.plan.method),
    };
    let mut plan = Plan::new(loaded.instance.clone(), method);
    plan.edits = match fields.take("edits") {
        Some(list) => edits(&list)?,
        None => step.map(|step| step.plan.edits.clone()).unwrap_or_default(),
    };
    plan.can_start().map_err(damaged)?;
    plan.limits.iterations = fields.take_number("limit")?;
    plan.parameters = match step {
        Some(step) if step.plan.method == method => step.plan.parameters.clone(),
        _ => BuiltInPreset::Classroom.values(method),
    };
    plan.seed = fields.take_number("seed")?.or(step.map(|step| step.plan.seed)).unwrap_or(plan.seed);
    plan.threads = fields.take_number("threads")?.unwrap_or(plan.threads);
    if !(1..=MAX_THREADS).contains(&plan.threads) {
        return Err(damaged(format!("it asks for {} threads", plan.threads)));
    }
    for (key, text) in fields.take_all("set.") {
        plan.parameters.set(&key, &text).map_err(damaged)?;
    }
    for (when_and_key, text) in fields.take_all("at.") {
        let change = change(&plan, &when_and_key, &text)?;
        plan.changes.push(change);
    }
    plan.changes.sort_by_key(|change| change.iteration);
    Ok(plan)
}

/// Of a list such as `40:remove=7;60:close=1,2`.
fn edits(list: &str) -> Result<Vec<TimedEdit>, LinkError> {
    let mut edits = Vec::new();
    for text in list.split_terminator(';') {
        edits.push(decoded(text).parse::<TimedEdit>().map_err(damaged)?);
    }
    edits.sort_by_key(|edit| edit.iteration);
    Ok(edits)
}

/// Of a field such as `at.40.beta=5`.
fn change(plan: &Plan, when_and_key: &str, text: &str) -> Result<Change, LinkError> {
    let (when, key) = when_and_key.split_once('.').unwrap_or((when_and_key, ""));
    let iteration = whole_number("at", when)?;
    let parameter = plan.parameters.declaration(key).filter(|parameter| parameter.live);
    let parameter = parameter.ok_or_else(|| damaged(format!("`{key}` cannot change during a run")))?;
    Ok(Change { iteration, parameter, value: parameter.parse(text).map_err(damaged)? })
}
