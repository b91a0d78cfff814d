//! `compare --plan`: each run as a line for a POSIX shell.

use std::path::Path;

use super::{Args, Result, Study};
use crate::runner::Plan;
use crate::session::shell::{option, quoted, set_options};

pub fn all(args: &Args, study: &Study) -> Result<String> {
    let files = args.files.iter().map(|file| file_word(file)).collect::<Result<Vec<_>>>()?;
    let rules: String = args.instance.words().iter().map(|word| format!(" {}", quoted(word))).collect();
    let line = |(index, plan): (usize, Plan)| {
        format!("petals solve {}{}{rules} --json", files[study.instance_of(index)], run_options(&plan))
    };
    let lines: Vec<String> = study.batch.jobs().map(line).collect();
    // Printing would change such a line into another command.
    if let Some(line) = lines.iter().find(|line| line.contains(char::is_control)) {
        return Err(format!("--plan cannot put a control code on a line of text, as in {line:?}").into());
    }
    Ok(lines.join("\n"))
}

fn file_word(file: &Path) -> Result<String> {
    let name = file.to_str().ok_or_else(|| format!("--plan cannot put the name {file:?} on a line of text"))?;
    Ok(quoted(&if name.starts_with('-') { format!("./{name}") } else { name.to_owned() }))
}

fn run_options(Plan { method, parameters, seed, threads, limits, walks, .. }: &Plan) -> String {
    let assignments = set_options(parameters);
    let iterations = option("iterations", limits.iterations);
    let walks = option("walks", *walks);
    let time = option("time", limits.time.map(|time| time.as_secs_f64()));
    format!(" --solver {}{assignments} --seed {seed} --threads {threads}{iterations}{walks}{time}", method.name)
}
