//! The answers in the teacher's guide. Each is worked out here, from its equation or by the exercise's own commands.

use petals::internal::{Overrides, load};
use petals::model::{DEPOT, Instance};

use super::page::Page;
use super::terminal::Terminal;

fn section(heading: &str) -> Page {
    Page::read("docs/teaching.md").section(heading)
}

fn tiny() -> std::sync::Arc<Instance> {
    load("tiny".as_ref(), &Overrides::default()).unwrap().instance
}

/// The cost that each command of an exercise ends with.
fn costs(exercise: &str) -> Vec<f64> {
    let terminal = Terminal::new();
    section(exercise).commands().iter().map(|command| terminal.cost(command)).collect()
}

#[test]
fn the_table_of_places_is_the_sample() {
    let tiny = tiny();
    let mut xs = String::from("| x |");
    let mut ys = String::from("| y |");
    let mut demands = String::from("| Demand |");
    for (node, position) in tiny.data().positions.as_ref().unwrap().iter().enumerate() {
        xs += &format!(" {} |", position.x);
        ys += &format!(" {} |", position.y);
        demands += &format!(" {} |", tiny.site(node).delivery);
    }

    let exercises = section("Exercises");
    exercises.assert_says(&format!("{xs} {ys} {demands}"));
    exercises.assert_says(&format!("A vehicle carries {},", tiny.rules().capacity.unwrap()));
}

#[test]
fn routes_by_hand() {
    let tiny = tiny();
    let demand = |customer| tiny.site(customer).delivery;
    let out = tiny.distance(DEPOT, 1);
    let across = tiny.distance(1, 2);
    let home = tiny.distance(2, DEPOT);
    let length = out + across + home;
    let load = demand(1) + demand(2);
    let total_demand: f64 = tiny.customers().map(demand).sum();
    let vehicles = (total_demand / tiny.rules().capacity.unwrap()).ceil();

    let answer = section("Answer 1");
    answer.assert_says(&format!("{out:.2} + {across:.2} + {home:.2} = {length:.2}, and the load is {load}."));
    answer.assert_says(&format!("raise the load to {},", load + demand(6)));
    answer.assert_says(&format!("add up to {total_demand}, which takes at least {vehicles} vehicles"));
}

#[test]
fn one_decision() {
    let tiny = tiny();
    let distance = |customer| tiny.distance(DEPOT, customer);
    let nearest = tiny.customers().min_by(|&a, &b| distance(a).total_cmp(&distance(b))).unwrap();

    let answer = section("Answer 2");
    answer.assert_says(&format!("customer {nearest}, at {:.2}.", distance(nearest)));
    for beta in [0, 2, 5] {
        let weight = |customer| (1.0 / distance(customer)).powi(beta);
        let all_weights: f64 = tiny.customers().map(weight).sum();
        let percent = 100.0 * weight(nearest) / all_weights;
        answer.assert_says(&format!(" {percent:.1}% for β = {beta}"));
    }
}

#[test]
fn one_update() {
    let tau = 0.05;
    let rho: f64 = 0.2;
    let exercise = section("3. One update");
    exercise.assert_says(&format!("τ = {tau}, and ρ = {rho}. Two ants use it, with L = 250 and L = 400."));

    let updated = (1.0 - rho) * tau + 1.0 / 250.0 + 1.0 / 400.0;
    let iterations = (1..).find(|&count| (1.0 - rho).powi(count) < 0.1).unwrap();

    let answer = section("Answer 3");
    answer.assert_says(&format!("= {updated:.4}."));
    answer.assert_says(&format!("after {iterations} iterations"));
}

#[test]
fn memory_or_eyesight() {
    let costs = costs("4. Memory or eyesight");

    let answer = section("Answer 4");
    answer.assert_says(&format!(" {:.2} without pheromone", costs[0]));
    answer.assert_says(&format!(" {:.2} without eyesight", costs[1]));
    answer.assert_says(&format!(" {:.2} with both", costs[2]));
}

#[test]
fn is_the_cone_worth_it() {
    let commands = section("5. Is the cone worth it?").commands();
    let study = Terminal::new().json(&commands[0]);
    let figure = |instance: &str, solver: &str, name: &str| {
        let mut results = study["results"].as_array().unwrap().iter();
        let result = results.find(|result| result["instance"] == instance && result["solver"] == solver);
        result.unwrap()[name].as_f64().unwrap()
    };

    let answer = section("Answer 5");
    for instance in ["flower", "uniform"] {
        let ratio = figure(instance, "aco-fa", "mean") / figure(instance, "aco", "mean");
        let gain = 100.0 * (1.0 - ratio);
        answer.assert_says(&format!(" {gain:.1}% shorter on `{instance}`"));
    }
    let best_without = figure("uniform", "aco", "best");
    let worst_with = figure("uniform", "aco-fa", "worst");
    assert!(best_without < worst_with);
    answer.assert_says(&format!("({best_without:.2}) beats the worst run with it ({worst_with:.2})"));
}

#[test]
fn how_far_from_the_best() {
    let costs = costs("6. How far from the best?");
    let colony = costs[0];
    let optimum = costs[1];
    let gap = 100.0 * (colony - optimum) / optimum;

    let answer = section("Answer 6");
    answer.assert_says(&format!("at {colony:.2} and the optimum is {optimum:.2}, which is a gap of {gap:.1}%"));
}

#[test]
fn a_rule_of_your_own() {
    let better_rule = "tau / distance^2 / (1 + angle)";
    let textbook = section("7. A rule of your own").commands().remove(0);
    let improved = textbook.replace("tau / distance^2", better_rule);
    let terminal = Terminal::new();
    let results = |command: &str| {
        let on_flower = terminal.cost(command);
        let on_uniform = terminal.cost(&command.replace("flower", "uniform"));
        format!("gives {on_flower:.2} on `flower` and {on_uniform:.2} on `uniform`")
    };

    let answer = section("Answer 7");
    answer.assert_says(&format!("The textbook's rule {}", results(&textbook)));
    answer.assert_says(&format!("One better rule is `{better_rule}`"));
    answer.assert_says(&format!("It {}", results(&improved)));
}
