use super::*;
use crate::solvers::aco::{ACO, ACO_FA};
use crate::solvers::colonies::macs::MACS;

const PLOT: &str = "Convergence plot";

/// ACO-FA, paused after 21 iterations: the plot then spans 20.
fn after_21_iterations() -> Window {
    let mut window = Window::launched("tiny", |launch| Launch { pause_at: Some(21), ..launch });
    window.slide("Speed", 1.0);
    window.click("Run");
    window.until("the pause", |window| window.run().iteration == 21);
    window.settle();
    window
}

impl Window {
    /// The rows of the plot's CSV export.
    fn plotted(&mut self) -> Vec<Vec<String>> {
        let path = self.export("Plot as CSV", "plot.csv");
        let mut table = csv::Reader::from_path(&path).unwrap();
        let rows = table.records().map(|row| row.unwrap().iter().map(str::to_owned).collect()).collect();
        std::fs::remove_file(path).unwrap();
        rows
    }

    /// The x of each exported point of a series.
    fn plotted_xs(&mut self, series: &str) -> Vec<f64> {
        self.plotted().iter().filter(|row| row[1] == series).map(|row| row[2].parse().unwrap()).collect()
    }

    fn on_plot(&self, plot: &str, shares: [f32; 2]) -> egui::Pos2 {
        self.widget(plot).rect().lerp_inside(shares)
    }

    /// From `from` to `to` of the way across a plot, over nearly all its height.
    fn zoom_to_box(&mut self, plot: &str, from: f32, to: f32) {
        let start = self.on_plot(plot, [from, 0.01]);
        let end = self.on_plot(plot, [to, 0.99]);
        let button = |pos, pressed| egui::Event::PointerButton {
            pos,
            button: egui::PointerButton::Secondary,
            pressed,
            modifiers: Modifiers::NONE,
        };
        self.harness.hover_at(start);
        self.harness.event(button(start, true));
        self.harness.hover_at(start + egui::vec2(8.0, 0.0));
        self.harness.hover_at(end);
        self.harness.event(button(end, false));
        self.harness.run_steps(3);
    }
}

#[test]
fn the_wheel_zooms_dragging_pans_and_the_export_follows() {
    let mut window = after_21_iterations();
    assert_eq!(window.plotted_xs("best so far").len(), 21);

    window.harness.hover_at(window.on_plot(PLOT, [0.5, 0.5]));
    window.harness.event(egui::Event::MouseWheel {
        unit: egui::MouseWheelUnit::Point,
        delta: egui::vec2(0.0, 250.0),
        source: egui::MouseWheelSource::Wheel,
        phase: egui::TouchPhase::Move,
        modifiers: Modifiers::NONE,
    });
    window.harness.run_steps(20);
    // 20 iterations shrink by a factor of e to 7.4, round iteration 11.
    assert_eq!(window.plotted_xs("best so far"), [8.0, 9.0, 10.0, 11.0, 12.0, 13.0, 14.0]);

    window.drag(window.on_plot(PLOT, [0.2, 0.5]), window.on_plot(PLOT, [0.8, 0.5]));
    assert!(window.plotted_xs("best so far")[0] < 6.0);
    assert_eq!(window.run().iteration, 21, "a drag is not a click");

    window.click("Fit the plot");
    assert_eq!(window.plotted_xs("best so far").len(), 21);
}

#[test]
fn the_legend_switches_a_series_off() {
    let mut window = after_21_iterations();
    assert_eq!(window.plotted_xs("colony mean").len(), 21);
    window.click("colony mean");
    assert!(window.plotted_xs("colony mean").is_empty());
    let picture = std::fs::read_to_string(window.export("Plot as SVG", "plot.svg")).unwrap();
    assert!(picture.contains("best so far") && !picture.contains("colony mean"));
}

#[test]
fn a_click_rewinds_on_every_scale_and_the_window_then_rests() {
    let mut window = after_21_iterations();
    window.click_at(window.on_plot(PLOT, [0.5, 0.5]));
    window.settle();
    assert_eq!((window.run().iteration, window.run().history.horizon()), (11, 21));
    assert_eq!(window.routes(), solved(&window.run().plan, 11));

    // Halfway from 1 to 21 on a logarithmic scale is √21 = 4.6.
    window.click("log x");
    window.click_at(window.on_plot(PLOT, [0.5, 0.5]));
    window.settle();
    assert_eq!(window.run().iteration, 5);

    window.click("seconds");
    let seconds: Vec<f64> = window.run().history.samples().map(|sample| sample.seconds).collect();
    assert_eq!(window.plotted_xs("best so far"), seconds);

    window.click("seconds");
    window.press(Key::Escape);
    window.harness.hover_at(window.on_plot(PLOT, [0.999, 0.5]));
    window.await_text("iteration 21\nbest so far");
    assert!(window.harness.run_ok().is_some());
    assert!(!window.harness.ctx.has_requested_repaint());
}

#[test]
fn compares_one_plot_zooms_and_rewinds_both_sides() {
    let compared = [&ACO, &ACO_FA].map(|method| (method, method.defaults())).into();
    let mut window = Window::launched("tiny", |launch| Launch { compared, pause_at: Some(21), ..launch });
    let all_at = |window: &Window, iteration| {
        window.app().compare.sessions().all(|pane| pane.is_idle() && pane.snapshot().iteration == iteration)
    };
    window.slide("Speed", 1.0);
    window.click("Run");
    window.until("the pause", |window| all_at(window, 21));
    window.harness.run_steps(2);

    window.click_at(window.on_plot(PLOT, [0.25, 0.5]));
    window.until("the rewind", |window| all_at(window, 6));

    // From iteration 11.2 to 15.6.
    window.zoom_to_box(PLOT, 0.51, 0.73);
    let rows = window.plotted();
    let own_curve = rows.iter().filter(|row| row[1] == "B: ACO-FA");
    assert_eq!(own_curve.map(|row| row[2].as_str()).collect::<Vec<_>>(), ["12", "13", "14", "15"]);
}

#[test]
fn ants_below_the_best_so_far_are_marked_as_rejected() {
    let mut window = Window::launched("tight-windows", |launch| {
        let plan = Plan { method: &MACS, parameters: MACS.defaults(), ..launch.plan.clone() };
        Launch { plan, pause_at: Some(12), running: true, ..launch }
    });
    window.until("the pause", |window| window.run().iteration == 12);
    window.settle();
    let below = window.run().history.samples().filter(|sample| sample.costs.best < sample.best.unwrap().cost - 1e-3);
    let iterations: Vec<f64> = below.map(|sample| sample.iteration as f64).collect();
    assert!(!iterations.is_empty());
    assert_eq!(window.plotted_xs("shorter, but rejected"), iterations);
}
