//! How long the window takes to build a frame and to answer a drag or "what if?", and what being watched costs the
//! solver.

use std::sync::Arc;
use std::time::{Duration, Instant};

use eframe::egui;
use petals::internal::{App, Launch, Loaded, Pace, Session};
use petals::model::generate::Recipe;
use petals::model::{Edit, Instance};
use petals::runner::{Plan, Run};
use petals::solvers::{COLONY, DEFAULT_METHOD, Method, WhatIf, aco};

const FRAMES: usize = 200;
const FRAME: Duration = Duration::from_millis(16);
const WATCH: Duration = Duration::from_secs(4);

fn instance(customers: usize) -> Arc<Instance> {
    let recipe = Recipe { customers, stops_per_route: customers.isqrt() / 2, ..Recipe::default() };
    Arc::new(recipe.generate().expect("the recipe is valid"))
}

/// On one thread, which leaves the window a core of its own.
fn plan(instance: &Arc<Instance>, method: &'static Method) -> Plan {
    Plan { threads: 1, ..Plan::new(instance.clone(), method) }
}

/// The median time for layout and tessellation at 1920×1080, with the solver running. With
/// `zooming`, the view changes in every frame, so that no mesh can be reused.
fn frame_time(instance: &Arc<Instance>, method: &'static Method, zooming: bool) -> Duration {
    let ctx = egui::Context::default();
    let launch = Launch::on(Loaded { instance: instance.clone(), notes: Vec::new(), best_known: None });
    let mut app = App::new(&ctx, Launch { plan: plan(instance, method), running: true, ..launch }, None);
    let mut frame = |number: usize| {
        let mut events = vec![egui::Event::PointerMoved(egui::pos2(400.0, 120.0))];
        events.extend(zooming.then_some(egui::Event::Zoom(if number.is_multiple_of(2) { 1.001 } else { 0.999 })));
        let screen_rect = Some(egui::Rect::from_min_size(egui::Pos2::ZERO, egui::vec2(1920.0, 1080.0)));
        let started = Instant::now();
        let mut output = ctx.run_ui(egui::RawInput { screen_rect, events, ..egui::RawInput::default() }, |ui| {
            app.tick();
            app.show(ui);
        });
        output.textures_delta.clear();
        std::hint::black_box(ctx.tessellate(output.shapes, output.pixels_per_point));
        let took = started.elapsed();
        std::thread::sleep(FRAME.saturating_sub(took));
        took
    };
    // The first half lets the solver lay routes and pheromone.
    let mut times: Vec<Duration> = (0..2 * FRAMES).map(&mut frame).collect::<Vec<_>>().split_off(FRAMES);
    times.sort();
    times[FRAMES / 2]
}

/// What a session that is looked at every frame costs the solver, in per cent. The first figure is its time
/// outside the solver's steps. The second sets it against a bare run of the same iterations, so it counts
/// cold caches too, but also any change in the machine's speed. Each is the median of five.
fn watching_costs(instance: &Arc<Instance>, method: &'static Method) -> [f64; 2] {
    let plan = plan(instance, method);
    let pairs = [(); 5].map(|()| {
        let started = Instant::now();
        let mut run = Run::new(plan.clone()).expect("the solver takes the instance");
        while run.step(&mut Default::default()).costs.is_none() || started.elapsed() < WATCH {}
        let bare = started.elapsed();

        let started = Instant::now();
        let mut session = Session::start(plan.clone(), Arc::new(|| ()));
        session.play(Pace::Full, Some(run.iteration()));
        while !session.is_idle() {
            std::thread::sleep(FRAME / 4);
            session.poll();
        }
        let watched = started.elapsed();
        [session.snapshot().elapsed, bare].map(|base| 100.0 * (watched.div_duration_f64(base) - 1.0))
    });
    [0, 1].map(|figure| {
        let mut costs = pairs.map(|pair| pair[figure]);
        costs.sort_by(f64::total_cmp);
        costs[costs.len() / 2]
    })
}

/// The longest of twenty waits for the ants of a dragged slider, while the colony runs at full speed.
fn what_if_time(instance: &Arc<Instance>) -> Duration {
    let mut session = Session::start(plan(instance, &COLONY), Arc::new(|| ()));
    session.play(Pace::Full, None);
    let mut longest = Duration::ZERO;
    for position in 0..20 {
        let parameters = COLONY.defaults().with("beta", f64::from(position) / 2.0);
        let started = Instant::now();
        session.imagine(&WhatIf { parameters, evaporates: false });
        while session.take_imagined().is_none() {
            std::thread::sleep(FRAME / 16);
            session.poll();
        }
        longest = longest.max(started.elapsed());
    }
    longest
}

/// A customer is dragged for twenty frames, while the solver runs at full speed. Returns the longest waits for the
/// routes to bend, and for the solver to have made the edit, and how many iterations it did meanwhile.
fn drag_times(instance: &Arc<Instance>, method: &'static Method) -> (Duration, Duration, u64) {
    let mut session = Session::start(plan(instance, method), Arc::new(|| ()));
    session.play(Pace::Full, None);
    let wait_until = |session: &mut Session, is_done: &dyn Fn(&Session) -> bool| {
        while !is_done(session) {
            std::thread::sleep(FRAME / 16);
            session.poll();
        }
    };
    wait_until(&mut session, &|session| session.snapshot().iteration >= 3);
    let before = session.snapshot().iteration;
    let mut longest = [Duration::ZERO; 2];
    for frame in 0..20 {
        let started = Instant::now();
        session.edit(Edit::Move(1, instance.layout().sites[2 + frame]), frame > 0).expect("the customer exists");
        longest[0] = longest[0].max(started.elapsed());
        wait_until(&mut session, &Session::has_made_its_edits);
        longest[1] = longest[1].max(started.elapsed());
        std::thread::sleep(FRAME.saturating_sub(started.elapsed()));
    }
    (longest[0], longest[1], session.snapshot().iteration - before)
}

fn main() {
    for (customers, method) in [(100, &COLONY), (100, DEFAULT_METHOD), (1_000, &COLONY), (1_000, DEFAULT_METHOD)] {
        let (shown, made, iterations) = drag_times(&instance(customers), method);
        println!(
            "{customers:>6} customers, {:<7} drag: shown within {shown:.1?}, made within {made:.1?}; {iterations} iterations",
            method.name
        );
    }
    let wait = what_if_time(&instance(100)).as_secs_f64() * 1e3;
    println!("   100 customers, colony  what if: at most {wait:.1} ms");
    for (customers, method) in
        [(100, &COLONY), (1_000, &COLONY), (1_000, &aco::ACO_FA), (1_000, DEFAULT_METHOD), (30_000, DEFAULT_METHOD)]
    {
        let instance = instance(customers);
        let [steady, zooming] = [false, true].map(|zooming| frame_time(&instance, method, zooming).as_secs_f64() * 1e3);
        let [outside, overall] = watching_costs(&instance, method);
        println!(
            "{customers:>6} customers, {:<7} frame {steady:.2} ms, zooming {zooming:.2} ms; \
             watching costs {outside:+.1}% outside the solver, {overall:+.1}% against a bare run",
            method.name
        );
    }
}
