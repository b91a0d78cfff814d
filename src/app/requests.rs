//! Carrying out what the views ask, without ever dropping unsaved work unasked.

use std::path::{Path, PathBuf};
use std::sync::Arc;

use eframe::egui::{self, ViewportCommand};

use super::desk::{Content, Destination, Request, View, Work};
use super::explore::Explore;
use super::files::Finished;
use super::lessons::Card;
use super::task::Task;
use super::{App, Notice, copying, explore, widgets};
use crate::formats::{self, Loaded};
use crate::lessons::Lesson;
use crate::link::Link;
use crate::platform::{self, window};

impl App {
    pub(super) fn serve_requests(&mut self) {
        while let Some(finished) = self.files.poll(&mut self.desk) {
            self.receive(finished);
        }
        match self.copying.poll() {
            Some(Ok(clipping)) => clipping.put_on_clipboard(&mut self.desk),
            Some(Err(failure)) => self.desk.ask(Request::Fail(failure)),
            None => {}
        }
        copying::tell_outcome(&mut self.desk);
        // Once the work is saved, what was held back goes ahead.
        if let Some(request) = self.held.take() {
            self.desk.requests.insert(0, request);
        }
        for request in std::mem::take(&mut self.desk.requests) {
            if self.at_risk(&request) == (false, false) {
                self.serve(request);
            } else {
                self.held = Some(request);
            }
        }
    }

    fn receive(&mut self, finished: Finished) {
        match finished {
            Finished::Read(content, Destination::Desk | Destination::Presets) => self.desk.ask(Request::Show(content)),
            Finished::Read(content, Destination::Pane(pane)) => self.compare.fill_pane(pane, *content, &mut self.desk),
            Finished::Read(content, Destination::Tuner) => self.tune.add_instance(*content, &mut self.desk),
            Finished::Dropped(paths) => self.take_dropped(paths),
            Finished::Saved(path, work) => self.note_saved(&path, work),
        }
    }

    /// On a challenge, whatever is dropped is graded, unless it is another challenge or a lesson.
    fn take_dropped(&mut self, mut paths: Vec<PathBuf>) {
        let is_one_toml = matches!(&paths[..], [only] if formats::extension(only) == "toml");
        if let Some(card) = self.explore.challenge.as_mut().filter(|_| !is_one_toml) {
            card.grade(paths, &self.desk);
            return self.visit(View::Explore);
        }
        if paths.len() > 1 {
            let advice = "Drop one file at a time. To grade hand-ins, open their challenge first.";
            return self.desk.ask(Request::Fail(advice.to_owned()));
        }
        self.desk.requests.extend(paths.pop().map(|path| Request::Open(path, Destination::Desk)));
        self.desk.ctx.request_repaint();
    }

    fn note_saved(&mut self, path: &Path, work: Option<Work>) {
        let name = path.display();
        // The work stays unsaved, so that its recovery copy is kept.
        if !platform::files::is_writing_certain() {
            let doubt = format!(
                "Asked the browser to download {name}. If nothing arrives, the page round Petals forbids downloads; \
                 open Petals in a tab of its own."
            );
            return self.desk.ask(Request::Tell(doubt));
        }
        match work {
            Some(Work::Instance(instance)) => {
                self.desk.mark_saved(instance);
                // A copied command line looks for its instance among the recent files.
                self.desk.settings.remember(path);
            }
            Some(Work::Routes(routes)) => self.explore.mark_saved(&routes),
            None => {}
        }
        self.desk.ask(Request::Tell(format!("Saved {name}")));
    }

    /// Whether the request would drop an edited instance, and whether routes drawn by hand.
    fn at_risk(&self, request: &Request) -> (bool, bool) {
        let (replaces_instance, replaces_routes) = match request {
            Request::Quit | Request::Restore => (true, true),
            Request::Show(content) => match **content {
                Content::Instance(..)
                | Content::Unsolvable(..)
                | Content::Run(_)
                | Content::Feed(_)
                | Content::Challenge(_)
                | Content::Link(_)
                | Content::Comparison(_)
                | Content::Lesson(..) => (true, true),
                Content::Solution(..) => (false, true),
                Content::Table(..) | Content::Preset(_) | Content::Experiment(_) => (false, false),
            },
            _ => (false, false),
        };
        (replaces_instance && self.desk.unsaved.is_some(), replaces_routes && self.explore.unsaved_routes().is_some())
    }

    pub(super) fn ask_about_unsaved_work(&mut self, ctx: &egui::Context) {
        let Some(request) = &self.held else { return };
        let instance = self.desk.unsaved.clone().filter(|_| self.at_risk(request).0);
        let ((save, discard, cancel), dismissed) = widgets::dialog(ctx, "Save your work first?", 360.0, |ui| {
            ui.label(if instance.is_some() {
                "Your edits to the instance are in no file yet."
            } else {
                "The routes that you drew are in no file yet."
            });
            widgets::field(ui, "", |ui| {
                (
                    ui.add(widgets::primary_button(ui, "Save…")).clicked(),
                    ui.button("Discard").clicked(),
                    ui.button("Cancel").clicked(),
                )
            })
        });
        match (instance, self.explore.unsaved_routes()) {
            (Some(instance), _) if save => explore::save_instance(instance, &mut self.desk),
            (None, Some(routes)) if save => explore::save_routes(routes, &mut self.desk),
            _ => {}
        }
        if let Some(request) = self.held.take_if(|_| discard || cancel || dismissed).filter(|_| discard) {
            self.serve(request);
        }
    }

    fn serve(&mut self, request: Request) {
        let ctx = &self.desk.ctx.clone();
        match request {
            Request::Pick(purpose) => self.files.pick(purpose, &self.desk),
            Request::Open(path, destination) => self.files.open(path, destination, &self.desk),
            Request::Download(benchmark) => self.files.download(benchmark, &self.desk),
            Request::Show(content) => self.put_on_desk(*content),
            Request::Restore => self.restore(),
            Request::Copy(copier) => self.copying = Task::spawn(ctx, copier),
            Request::Visit(view) => self.visit(view),
            Request::Tell(news) => {
                window::announce(&news);
                self.notice = Some(Notice::News(news, ctx.time()));
            }
            Request::Fail(error) => {
                window::announce(&error);
                self.notice = Some(Notice::Error(error));
            }
            // A file that is still being written is waited for.
            Request::Quit if self.files.is_writing() => self.desk.requests.push(Request::Quit),
            Request::Quit => {
                self.quitting = true;
                ctx.send_viewport_cmd(ViewportCommand::Close);
            }
        }
        ctx.request_repaint();
    }

    /// A view that is left pauses, so that it takes no time from the next.
    pub(super) fn visit(&mut self, view: View) {
        if view != View::Explore {
            self.explore.pause();
        }
        if view != View::Compare {
            self.compare.set_running(false);
        }
        if view != View::Tune {
            self.tune.leave();
        }
        self.view = view;
    }

    fn put_on_desk(&mut self, content: Content) {
        self.notice = None;
        match content {
            Content::Table(table, overrides) => self.files.import(*table, overrides),
            Content::Instance(loaded, depot_index) => {
                self.replace_instance(loaded, depot_index);
                self.explore.open(&mut self.desk);
                match self.view {
                    View::Explore | View::Lessons | View::Reproduce => self.view = View::Explore,
                    View::Compare | View::Tune => self.explore.pause(),
                }
            }
            Content::Unsolvable(loaded, depot_index) => {
                self.visit(View::Explore);
                self.replace_instance(loaded.clone(), depot_index);
                self.explore.open_instance(loaded.instance, &mut self.desk);
            }
            Content::Run(saved) => {
                self.visit(View::Explore);
                self.replace_instance(Loaded::of(saved.instance.clone()), 0);
                self.explore.open_run(saved, &self.desk);
            }
            Content::Feed(feed) => {
                self.visit(View::Explore);
                self.replace_instance(Loaded::of(feed.instance().clone()), 0);
                let plan = feed.plan();
                self.desk.feed = Some(feed);
                self.explore = Explore::new(plan, &self.desk);
                self.explore.run();
            }
            Content::Challenge(challenge) => {
                self.visit(View::Explore);
                self.replace_instance(Loaded::of(challenge.instances[0].1.clone()), 0);
                self.explore.open_challenge(challenge, &self.desk);
            }
            Content::Comparison(saved) => {
                self.visit(View::Compare);
                self.replace_instance(Loaded::of(saved.instance().clone()), 0);
                self.address_bar.allow(&saved.sides[0].plan);
                self.explore.open(&mut self.desk);
                self.explore.pause();
                self.compare.open_saved(saved, &self.desk);
            }
            Content::Lesson(lesson, index) => self.open_step(lesson, index),
            Content::Link(Link { lesson: Some((lesson, index)), .. }) if !lesson.steps[index].is_in_explore() => {
                self.open_step(lesson, index);
            }
            Content::Link(link) => {
                self.visit(View::Explore);
                self.replace_instance(link.loaded.clone(), 0);
                self.address_bar.allow(&link.plan);
                self.explore.open_link(link, &mut self.desk);
            }
            Content::Experiment(_) if !platform::HAS_NETWORK => {
                self.desk.ask(Request::Fail("Experiments run only in the desktop application.".to_owned()));
            }
            Content::Experiment(experiment) => {
                self.visit(View::Reproduce);
                self.reproduce.open(experiment, &mut self.desk);
            }
            Content::Solution(name, solution) => {
                self.visit(View::Explore);
                self.explore.open_solution(name, solution);
            }
            Content::Preset(preset) => match preset.method.accepts(self.desk.instance()) {
                Err(refusal) => self.desk.ask(Request::Fail(refusal.to_string())),
                Ok(()) if self.view == View::Compare => {
                    self.compare.adopt(preset.method, preset.parameters, &self.desk)
                }
                Ok(()) => self.explore.adopt(preset.method, preset.parameters, &self.desk),
            },
        }
    }

    /// Explore takes every step, so that it holds the lesson's place wherever the step is shown.
    fn open_step(&mut self, lesson: Arc<Lesson>, index: usize) {
        let step = &lesson.steps[index];
        self.visit(View::Explore);
        self.replace_instance(step.loaded.clone(), 0);
        self.lessons.add(&lesson);
        self.explore.open_step(step, Card::new(lesson.clone(), index), &mut self.desk);
        if !step.sides.is_empty() {
            self.visit(View::Compare);
            self.compare.open_step(step, &self.desk);
        } else if step.script.cone_map {
            self.visit(View::Tune);
            self.tune.open_cone_map(&self.desk);
        }
    }

    /// The desk's instance must have a solution. Until an edit gives this one any, the last one stays there.
    pub(super) fn replace_instance(&mut self, loaded: Loaded, depot_index: usize) {
        self.desk.share(&loaded.instance);
        self.desk.loaded.notes = loaded.notes;
        self.desk.loaded.best_known = loaded.best_known;
        self.desk.depot_index = depot_index;
        self.desk.unsaved = None;
        self.desk.kept = Some(loaded.instance);
    }
}
