//! One experiment: its buttons and its plot, with the claims beside them and the tables below.

use std::sync::Arc;

use eframe::egui::{self, Key, RichText, Ui};

use super::claims::Claims;
use super::tables::Tables;
use crate::app::desk::{Desk, Purpose, Request, Saving};
use crate::app::study::Study;
use crate::app::task::message;
use crate::app::widgets::{self, Canvas, PlotView, Surface};
use crate::app::{keys, pictures, theme};
use crate::formats::write_atomically;
use crate::reproduce::{Experiment, ExperimentError, News, Reproduction, Size};
use crate::scene::chart::{Figure, index_at};
use crate::scene::{Palette, Pos};
use crate::study::Format;

pub struct Page {
    /// Before any run, it has the paper's figures alone.
    reproduction: Reproduction,
    study: Option<Study<News>>,
    /// Made again whenever runs come in, and not in every frame.
    shown: Option<Shown>,
    plot: PlotView,
    maps: Canvas,
    /// The table in view.
    table: usize,
}

struct Shown {
    palette: &'static Palette,
    figure: Figure,
    claims: Claims,
    tables: Tables,
}

impl Page {
    pub fn new(experiment: Arc<Experiment>) -> Result<Self, ExperimentError> {
        let reproduction = Reproduction::new(experiment, &Size::default())?;
        Ok(Self {
            reproduction,
            study: None,
            shown: None,
            plot: PlotView::default(),
            maps: Canvas::default(),
            table: 0,
        })
    }

    pub fn experiment(&self) -> &Experiment {
        &self.reproduction.experiment
    }

    pub fn is_running(&self) -> bool {
        self.study.as_ref().is_some_and(Study::is_running)
    }

    fn at_size(&self, quick: bool) -> Result<Reproduction, ExperimentError> {
        Reproduction::new(self.reproduction.experiment.clone(), &Size { quick, ..Size::default() })
    }

    fn start(&mut self, quick: bool, desk: &mut Desk) {
        let unstarted = match self.at_size(quick) {
            Ok(unstarted) => unstarted,
            Err(error) => return desk.ask(Request::Fail(widgets::sentence(&error.to_string()))),
        };
        let mirror = desk.settings.mirror.clone();
        self.reproduction = unstarted.clone();
        self.study = Some(Study::start(&desk.ctx, async move |workers, report| {
            unstarted.run(Some(&mirror), workers, report).await
        }));
        self.shown = None;
        self.plot.fit();
    }

    /// Takes in what has happened since the last frame.
    pub fn poll(&mut self, desk: &mut Desk) {
        let Some(study) = self.study.as_mut().filter(|study| study.is_running()) else { return };
        let news = study.news(desk);
        if !news.is_empty() || !study.is_running() {
            self.shown = None;
        }
        for piece in news {
            self.reproduction.record(piece);
        }
    }

    pub fn keys(&mut self, desk: &mut Desk) {
        if keys::pressed(&desk.ctx, Key::Space) && !self.is_running() {
            self.start(true, desk);
        }
        if keys::pressed(&desk.ctx, Key::F) {
            self.plot.fit();
        }
    }

    pub fn ui(&mut self, ui: &mut Ui, desk: &mut Desk) {
        let palette = desk.style.palette;
        let paper = egui::Frame::new().fill(theme::colour(palette.background));
        let header = egui::Panel::top("experiment").frame(paper.inner_margin(egui::Margin::symmetric(16, 10)));
        header.show(ui, |ui| self.header(ui, desk));

        let is_over = self.study.is_some() && !self.is_running();
        self.shown.take_if(|shown| shown.palette != palette);
        let shown = self.shown.get_or_insert_with(|| Shown {
            palette,
            figure: self.reproduction.figure(palette),
            claims: Claims::new(&self.reproduction, is_over),
            tables: Tables::new(&self.reproduction),
        });

        let room = ui.available_size();
        let below = egui::Panel::bottom(("experiment tables", desk.presenting, self.reproduction.has_maps()))
            .frame(paper.inner_margin(egui::Margin::symmetric(16, 8)))
            .resizable(true)
            .default_size(room.y * if self.reproduction.has_maps() { 0.25 } else { 0.41 })
            .size_range(60.0..=(0.85 * room.y).max(60.0));
        below.show(ui, |ui| shown.tables.ui(ui, &mut self.table));
        let beside = egui::Panel::right(("experiment claims", desk.presenting, self.reproduction.has_maps()))
            .frame(paper.inner_margin(egui::Margin::symmetric(12, 8)))
            .default_size(room.x * if self.reproduction.has_maps() { 0.3 } else { 0.46 })
            .size_range(120.0..=(0.8 * room.x).max(120.0));
        beside.show(ui, |ui| {
            widgets::scrolling(ui, &self.reproduction.experiment.name, |ui| shown.claims.ui(ui, palette))
        });

        egui::CentralPanel::default().frame(paper.inner_margin(6)).show(ui, |ui| {
            if self.reproduction.has_maps() {
                return show_maps(ui, &self.reproduction, &mut self.maps, desk);
            }
            let pointer = self.plot.show(ui, &shown.figure, desk.style);
            if let Some(pointer) = pointer
                && let Some(row) = index_at(pointer.at[1], usize::MAX)
                && let Some(figures) = self.reproduction.read_out(row)
            {
                pointer.read_out(&figures);
            }
        });
    }

    fn header(&mut self, ui: &mut Ui, desk: &mut Desk) {
        let experiment = self.reproduction.experiment.clone();
        ui.horizontal_wrapped(|ui| {
            ui.label(RichText::new(&experiment.title).font(theme::bold(19.0)));
            ui.add_space(6.0);
            let source = ui.weak(experiment.source());
            if !experiment.citation.is_empty() {
                source.on_hover_text(&experiment.citation);
            }
        });
        ui.add(egui::Label::new(&experiment.summary).wrap());
        ui.add_space(2.0);
        match self.study.as_ref().filter(|study| study.is_running()) {
            Some(study) => {
                let share = self.reproduction.runs_done() as f32 / self.reproduction.runs_planned().max(1) as f32;
                study.progress(ui, share, self.reproduction.progress_in_words());
            }
            None => _ = ui.horizontal(|ui| self.buttons(ui, desk)),
        }
    }

    fn buttons(&mut self, ui: &mut Ui, desk: &mut Desk) {
        let size = |quick| self.at_size(quick).map(|unstarted| unstarted.size_in_words()).unwrap_or_default();
        let quick = ui.add(widgets::primary_button(ui, "Quick run")).on_hover_text(format!("{} (Space)", size(true)));
        let full = ui.button("Full run").on_hover_text(size(false));
        let hint = match self.study {
            Some(_) => self.reproduction.size_in_words(),
            None => {
                "A quick run fits in a minute. A full one can take hours. Missing instances are downloaded.".to_owned()
            }
        };
        ui.add_space(6.0);
        ui.add(egui::Label::new(RichText::new(hint).size(12.0).weak()).truncate());
        if quick.clicked() || full.clicked() {
            self.start(quick.clicked(), desk);
        }
    }

    pub fn export_menu(&self, ui: &mut Ui, desk: &mut Desk) {
        let reports =
            [("Markdown", "md", Format::Markdown), ("LaTeX", "tex", Format::Latex), ("CSV", "csv", Format::Csv)];
        for (name, extension, format) in reports {
            if ui.button(format!("Report as {name}…")).clicked() {
                self.save(extension, self.reproduction.write(format), desk);
            }
        }
        if ui.button("Report as JSON…").clicked() {
            self.save("json", self.reproduction.to_json().to_string(), desk);
        }
        ui.separator();
        if self.reproduction.has_maps() {
            return pictures::export_entries(ui, "Maps", desk, |_| self.maps.drawing().cloned());
        }
        self.plot.export_entries(ui, "Plot", desk, |desk| self.reproduction.figure(desk.style.palette));
    }

    fn save(&self, extension: &str, report: String, desk: &mut Desk) {
        let saving = Saving {
            name: format!("{}.{extension}", self.experiment().name),
            work: None,
            write: Box::new(move |path| write_atomically(path, (report + "\n").as_bytes()).map_err(message)),
        };
        desk.ask(Request::Pick(Purpose::Save(saving)));
    }
}

fn show_maps(ui: &mut Ui, reproduction: &Reproduction, canvas: &mut Canvas, desk: &Desk) {
    let room = ui.available_size();
    match reproduction.maps(Pos::new(room.x, room.y), desk.style) {
        Some(drawing) => {
            let surface = Surface::fill(ui, "Median runs");
            canvas.paint(ui, &surface, drawing);
        }
        None => {
            *canvas = Canvas::default();
            ui.centered_and_justified(|ui| ui.weak("The routes appear here with the first runs."));
        }
    }
}
