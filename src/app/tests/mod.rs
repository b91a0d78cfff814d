//! The whole window, driven by label, mouse and keyboard. The harness also fails on any glyph
//! that the fonts lack, and on any control without an accessible name.
//!
//! Read `Window`, below, and then `exploring`. Each other file tests one part of the window.

mod classroom;
mod colony;
mod editing;
mod exploring;
mod files;
mod links;
mod page;
mod plots;
mod presets;
mod released;
mod reproducing;
mod students;
mod studies;

use std::path::{Path, PathBuf};
use std::time::{Duration, Instant};

use eframe::egui::{self, Key, Modifiers, Role};
use egui_kittest::kittest::{By, NodeT, Queryable};
use egui_kittest::{Harness, Node};
use tempfile::TempDir;

use super::{App, Launch};
use crate::formats::samples::SAMPLES;
use crate::model::{Point, Solution};
use crate::runner::{Limits, Plan, Run, Snapshot};
use crate::scene::Pos;
use crate::session::Session;
use crate::solvers::aco::ACO_FA;

/// Only a test that has already failed waits this long.
const PATIENCE: Duration = Duration::from_secs(120);

struct Window {
    harness: Harness<'static, Option<App>>,
    folder: TempDir,
}

impl Window {
    /// ACO-FA on a sample, paused, at 1280×720.
    fn on(sample: &str) -> Self {
        Self::launched(sample, |launch| launch)
    }

    /// The solver that the window opens on, paused.
    fn with_colony(sample: &str) -> Self {
        Self::launched(sample, |launch| Launch { plan: Launch::on(launch.loaded.clone()).plan, ..launch })
    }

    fn launched(sample: &str, options: impl FnOnce(Launch) -> Launch) -> Self {
        let folder = tempfile::tempdir().unwrap();
        let loaded = super::sample(SAMPLES.iter().find(|known| known.name == sample).unwrap()).unwrap();
        let plan = Plan::new(loaded.instance.clone(), &ACO_FA);
        let mut launch = Some(Launch {
            data_folder: folder.path().to_owned(),
            system_dialogs: false,
            ..options(Launch { plan, ..Launch::on(loaded) })
        });
        let frame = move |ui: &mut egui::Ui, app: &mut Option<App>| {
            let app = app.get_or_insert_with(|| App::new(ui.ctx(), launch.take().unwrap(), None));
            app.tick();
            app.show(ui);
        };
        let builder = Harness::builder().with_size([1280.0, 720.0]).with_step_dt(0.05).with_accessibility_check(true);
        let mut window = Self { harness: builder.build_ui_state(frame, None), folder };
        window.settle();
        window
    }

    fn app(&self) -> &App {
        self.harness.state().as_ref().unwrap()
    }

    fn session(&self) -> &Session {
        self.app().explore.session()
    }

    fn run(&self) -> &Snapshot {
        self.session().snapshot()
    }

    fn routes(&self) -> Solution {
        self.session().incumbent().unwrap().solution.clone()
    }

    fn until(&mut self, what: &str, done: impl Fn(&Self) -> bool) {
        let started = Instant::now();
        while !done(self) {
            assert!(started.elapsed() < PATIENCE, "waited in vain for {what}");
            std::thread::sleep(Duration::from_millis(2));
            self.harness.step();
        }
    }

    /// Until the solver and the files rest, and the screen shows it.
    fn settle(&mut self) {
        for _ in 0..3 {
            self.harness.step();
            self.until("rest", |window| window.session().is_idle() && window.app().files.activity().is_none());
        }
        self.harness.step();
    }

    fn shows(&self, text: &str) -> bool {
        self.harness.query_all_by_label_contains(text).next().is_some()
    }

    fn await_text(&mut self, text: &str) {
        self.until(text, |window| window.shows(text));
        self.harness.run_steps(2);
    }

    /// The last widget with this label, which is the topmost.
    fn widget<'a>(&'a self, label: &'a str) -> Node<'a> {
        self.harness.get_all_by_label(label).next_back().unwrap()
    }

    fn click(&mut self, label: &str) {
        self.widget(label).click();
        self.harness.run_steps(3);
    }

    fn press(&mut self, key: Key) {
        self.harness.key_press(key);
        self.harness.run_steps(2);
    }

    fn command(&mut self, key: Key) {
        self.harness.key_press_modifiers(Modifiers::COMMAND, key);
        self.harness.run_steps(3);
    }

    /// Replaces the text of a field, or of a number, and presses Enter.
    fn enter(&mut self, label: &str, text: &str) {
        let is_field = |node: &Node| {
            matches!(node.accesskit_node().role(), Role::SpinButton | Role::TextInput | Role::MultilineTextInput)
        };
        self.harness.get_all_by_label(label).rfind(is_field).unwrap().focus();
        self.harness.run_steps(2);
        self.command(Key::A);
        self.harness.event(egui::Event::Text(text.to_owned()));
        self.harness.step();
        self.press(Key::Enter);
    }

    /// Drags a slider's handle to `share` of the way along it.
    fn slide(&mut self, label: &str, share: f32) {
        let rail = self.harness.get(By::new().role(Role::Slider).label(label)).rect();
        self.drag(rail.center(), rail.lerp_inside([share, 0.5]));
    }

    fn drag(&mut self, from: egui::Pos2, to: egui::Pos2) {
        self.harness.hover_at(from);
        self.harness.drag_at(from);
        self.harness.hover_at(from.lerp(to, 0.5));
        self.harness.hover_at(to);
        self.harness.drop_at(to);
        self.harness.run_steps(2);
    }

    fn click_at(&mut self, at: egui::Pos2) {
        self.drag(at, at);
    }

    /// Where a place is on Explore's map, as it stands.
    fn on_map(&self, place: Point) -> egui::Pos2 {
        let map = self.widget("Map").rect();
        let at = self.app().explore.camera().screen_from_world(Pos::new(map.width(), map.height()))(place);
        map.min + egui::vec2(at.x, at.y)
    }

    fn node_on_map(&self, node: usize) -> egui::Pos2 {
        self.on_map(self.run().instance.layout().sites[node])
    }

    fn open(&mut self, path: &Path) {
        self.command(Key::O);
        self.give_path(path);
    }

    fn give_path(&mut self, path: &Path) {
        self.enter("Path", path.to_str().unwrap());
        self.until("the file", |window| window.app().files.activity().is_none());
        self.harness.run_steps(4);
    }

    /// In an open menu, opens one submenu after another until `is_found`.
    fn search_submenus(&mut self, submenus: &[&str], is_found: impl Fn(&Self) -> bool) {
        for submenu in submenus {
            if !is_found(self) {
                self.harness.get_by_label_contains(submenu).click();
                self.harness.run_steps(3);
            }
        }
    }

    fn pick_solver(&mut self, title: &str) {
        self.click("Solver");
        let groups = ["Baselines", "For time windows", "For covering", "For pickups"];
        self.search_submenus(&groups, |window| window.harness.query_by_role_and_label(Role::Button, title).is_some());
        self.click(title);
    }

    fn find_export(&mut self, entry: &str) {
        self.click("Export");
        self.search_submenus(&["Pictures", "For other programs", "To the clipboard"], |window| window.shows(entry));
    }

    /// Uses an entry of the Export menu, and returns the file that it wrote.
    fn export(&mut self, entry: &str, name: &str) -> PathBuf {
        self.find_export(entry);
        self.harness.get_by_label_contains(entry).click();
        self.harness.run_steps(4);
        let path = self.folder.path().join(name);
        self.give_path(&path);
        path
    }

    fn step(&mut self, times: usize) {
        for _ in 0..times {
            self.press(Key::ArrowRight);
            self.settle();
        }
    }
}

fn input(name: &str) -> PathBuf {
    Path::new(env!("CARGO_MANIFEST_DIR")).join("tests/inputs").join(name)
}

/// What `petals solve` gives for a plan.
fn solved(plan: &Plan, iterations: u64) -> Solution {
    let run = Run::new(Plan { limits: Limits::iterations(iterations), ..plan.clone() }).unwrap();
    run.finish(|_, _| true).incumbent.unwrap().solution.clone()
}
