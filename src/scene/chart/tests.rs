use super::clip::Clip;
use super::*;
use crate::scene::export::Svg;
use crate::scene::{Palette, Pos, Shape, Style};

/// A cost that falls from 900 at iteration 1 to 600 at iteration 1,000.
fn falling(name: &str) -> Figure {
    let iterations = Axis { kind: Scaling::Whole, margin: 0.0, ..Axis::measure("iteration") };
    let mut chart = Chart::new("Convergence", iterations, Axis { margin: 0.0, ..Axis::measure("distance") });
    let points = vec![[1.0, 900.0], [10.0, 700.0], [100.0, 620.0], [1000.0, 600.0]];
    chart.add(Series::curve(name, Palette::LIGHT.accent, Pen::STEPS, points));
    chart.add(Series::new("best known", Palette::LIGHT.muted, Data::Level(590.0)));
    Figure::of(chart)
}

fn linear(low: f64, high: f64) -> Extent {
    Extent { scale: Scale::Linear, range: Range::between(low, high) }
}

fn labels(ticks: Vec<Tick>) -> Vec<String> {
    ticks.into_iter().map(|tick| tick.label).collect()
}

#[test]
fn ticks_are_round_on_both_scales() {
    let axis = Axis::measure("distance");
    assert_eq!(labels(axis.y_ticks(linear(590.0, 1010.0), 100.0)), ["600", "700", "800", "900", "1000"]);
    assert_eq!(labels(axis.y_ticks(linear(0.0, 0.6), 80.0)), ["0.0", "0.2", "0.4", "0.6"]);
    let decades = Extent { scale: Scale::Log, range: Range::between(0.0, 3.0) };
    assert_eq!(labels(axis.y_ticks(decades, 80.0)), ["1", "10", "100", "1000"]);
}

#[test]
fn the_y_axis_fits_what_is_on_screen() {
    let figure = falling("best");
    let mut view = View::default();
    assert_eq!(view.frames(&figure)[0].y.range, Range::between(590.0, 900.0));
    view.zoom_x(&figure, 0, linear(200.0, 1000.0));
    view.switch("best known");
    assert_eq!(view.frames(&figure)[0].y.range, Range::between(600.0, 620.0));
}

#[test]
fn the_x_axis_reaches_the_ends_of_bars_unless_it_crops_them() {
    let fitted = |crops_bars| {
        let colour = Palette::LIGHT.accent;
        let across = Axis { includes: vec![0.0, 5.0], crops_bars, ..Axis::default() };
        let mut chart = Chart::new("Bars", across, Axis::named("", vec!["row".to_owned()]));
        let spans = vec![Span { row: 0, from: -2.0, to: 9.0, colour, label: None }];
        chart.add(Series::new("bar", colour, Data::Spans { lane: [-0.3, 0.3], spans }));
        View::default().frames(&Figure::of(chart))[0].x.range
    };
    assert_eq!(fitted(false), Range::between(-2.0, 9.0));
    assert_eq!(fitted(true), Range::between(0.0, 5.0));
}

#[test]
fn the_table_and_the_picture_hold_only_what_is_on_screen() {
    let figure = falling("=1+1 <b>");
    let mut view = View::default();
    view.zoom_x(&figure, 0, linear(5.0, 500.0));
    view.switch("best known");
    let table = "plot,series,iteration,distance\nConvergence,'=1+1 <b>,10,700\nConvergence,'=1+1 <b>,100,620\n";
    assert_eq!(figure.to_csv(&view), table);

    let drawing = figure.draw(&view, Pos::new(900.0, 420.0), Style::LIGHT);
    let svg = Svg(&drawing).to_string();
    assert!(svg.contains("=1+1 &lt;b&gt;") && !svg.contains("best known"));
    let curve = drawing.shapes().find_map(|shape| if let Shape::Line(points, _) = shape { Some(points) } else { None });
    assert!(curve.unwrap().iter().all(|at| (0.0..900.0).contains(&at.x) && (0.0..420.0).contains(&at.y)));
}

#[test]
fn a_step_holds_its_value_in_the_read_out() {
    let text = falling("best").charts[0].read_out(&View::default(), [57.2, 0.0]);
    assert_eq!(text, "iteration 57\nbest: 700\nbest known: 590");
}

#[test]
fn a_line_that_leaves_and_returns_is_cut_in_two() {
    let clip = Clip { x: Range::between(0.0, 4.0), y: Range::between(0.0, 1.0) };
    let pieces = clip.line(&[[0.0, 0.0], [2.0, 2.0], [4.0, 0.0]]);
    assert_eq!(pieces, [[[0.0, 0.0], [1.0, 1.0]], [[3.0, 1.0], [4.0, 0.0]]]);
}

#[test]
fn values_with_no_place_and_endless_zooms_leave_a_valid_picture() {
    let mut figure = falling("best");
    let points = vec![[0.0, 0.0], [1.0, f64::NAN], [2.0, f64::INFINITY], [3.0, -1.0]];
    figure.charts[0].add(Series::curve("odd", Palette::LIGHT.warm, Pen::DOTTED, points));
    let mut view = View::default();
    view.log_x = true;
    view.log_y = true;
    view.zoom_x(&figure, 0, linear(5.0, 5.0));
    view.zoom_y(&figure, 0, linear(0.0, f64::INFINITY));
    assert!(!view.is_zoomed());
    let svg = Svg(&figure.draw(&view, Pos::new(900.0, 420.0), Style::LIGHT)).to_string();
    assert!(!svg.contains("NaN") && !svg.contains("inf"));
}
