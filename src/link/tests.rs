use proptest::prelude::*;

use super::*;
use crate::formats::samples::SAMPLES;
use crate::model::Instance;
use crate::model::generate::Recipe;
use crate::runner::Change;
use crate::solvers::{COLONY, methods};

const PAGE: &str = "https://uni.example/petals/";

fn link_to(instance: Arc<Instance>) -> Link {
    let loaded = Loaded { instance: instance.clone(), notes: Vec::new(), best_known: None };
    Link { loaded, plan: Plan::new(instance, &COLONY), iterations: 12, lesson: None }
}

fn generated(customers: usize) -> Link {
    link_to(Arc::new(Recipe { customers, ..Recipe::default() }.generate().unwrap()))
}

/// Checks that the link comes back whole, and returns its address.
fn round_trip(link: &Link) -> String {
    let address = link.address(PAGE).unwrap();
    let read = Link::parse(&address).unwrap();
    let facts = |link: &Link| {
        let Plan { instance, method, parameters, changes, edits, seed, threads, limits, walks: _ } = link.plan.clone();
        let step = link.lesson.as_ref().map(|(lesson, index)| (lesson.number, *index));
        (instance.data().clone(), method, parameters, changes, edits, seed, threads, limits, link.iterations, step)
    };
    assert_eq!(facts(&read), facts(link));
    assert!(Link::is_one(&address));
    address
}

#[test]
fn edits_come_back_whatever_their_text_and_only_they_need_version_3() {
    let mut link = generated(5);
    assert!(round_trip(&link).ends_with("petals=1"));
    let edits =
        ["0:remove=2", "3:move=1,-2.5,7", "4+:move=1,3,8", "4:name=1,a;b & c%3B=d", "9:barrier=0,0,5,5", "9:undo"];
    link.plan.schedule(&edits.map(str::to_owned)).unwrap();
    assert!(round_trip(&link).ends_with("petals=3"));
    assert!(refusal("sample=tiny&edits=3:move=1&petals=3").contains("move=I,X,Y"));
}

fn refusal(fields: &str) -> String {
    Link::parse(&format!("{PAGE}#{fields}")).unwrap_err().to_string()
}

#[test]
fn every_sample_goes_by_its_name_with_every_solver_that_takes_it() {
    for sample in SAMPLES {
        let link = link_to(sample.load().unwrap().instance);
        for method in methods().into_iter().filter(|method| method.accepts(&link.plan.instance).is_ok()) {
            let plan = Plan { seed: u64::MAX, threads: 3, ..Plan::new(link.plan.instance.clone(), method) };
            let address = round_trip(&Link { plan, ..link.clone() });
            assert!(address.starts_with(&format!("{PAGE}#sample={}&", sample.name)), "{address}");
        }
    }
}

#[test]
fn every_step_of_a_lesson_needs_no_instance() {
    for number in 1..=Lesson::COUNT {
        let lesson = Arc::new(Lesson::built_in(number).unwrap());
        for (index, step) in lesson.steps.iter().enumerate() {
            let lesson = Some((lesson.clone(), index));
            let link = Link { loaded: step.loaded.clone(), plan: step.plan.clone(), iterations: 0, lesson };
            assert!(round_trip(&link).contains(&format!("#lesson={number}&step={}&solver=", index + 1)));
        }
    }
}

#[test]
fn a_released_link_to_the_cones_lesson_keeps_its_instance_and_its_cone() {
    // Such a link names neither, so both come from the step.
    for (step, sample) in [(2, "flower"), (3, "flower"), (4, "uniform")] {
        let link = Link::parse(&format!("petals:#lesson=6&step={step}&solver=colony&set.theta=12&petals=1")).unwrap();
        let cone = ["strength", "cone"].map(|key| link.plan.parameters.real(key));
        assert_eq!((link.plan.instance.name(), cone), (sample, [1.0, 0.0]));
    }
}

#[test]
fn an_edited_sample_a_typed_rule_and_live_changes_come_along() {
    let mut data = SAMPLES[0].load().unwrap().instance.data().clone();
    data.sites[1].delivery = 0.1 + 0.2;
    let mut link = link_to(Arc::new(Instance::new(data).unwrap()));
    link.plan.parameters.set("weight", "(tau + 1) ^ 2 / distance").unwrap();
    let parameter = link.plan.parameters.declaration("beta").unwrap();
    for (iteration, value) in [(2, 1.0 / 3.0), (10, 4.0)] {
        link.plan.changes.push(Change { iteration, parameter, value: value.into() });
    }
    let address = round_trip(&link);
    assert!(address.contains("#instance=") && !address.contains(['(', ' ', '^', '+']), "{address}");
}

#[test]
fn a_link_written_by_hand_needs_few_fields() {
    let link = Link::parse("petals:#sample=tiny&set.beta=4\n&petals=1").unwrap();
    assert_eq!((link.plan.method, link.plan.parameters.real("beta"), link.iterations), (&COLONY, 4.0, 0));
    let link = Link::parse("petals:#lesson=3&step=2&petals=1").unwrap();
    assert_eq!(link.plan.parameters, Lesson::built_in(3).unwrap().steps[1].plan.parameters);
}

#[test]
fn the_page_is_taken_as_people_type_it() {
    let link = generated(3);
    let page = |typed| link.address(typed).unwrap().split('#').next().unwrap().to_owned();
    assert_eq!(page(" "), "petals:");
    assert_eq!(page("uni.example/my class/#sample=tiny"), "https://uni.example/my%20class/");
    assert!(!Link::is_one("route #1: 2 3") && !Link::is_one("https://uni.example/a.vrp"));
}

#[test]
fn a_link_that_is_cut_anywhere_says_so() {
    let address = round_trip(&generated(100));
    for end in PAGE.len()..address.len() {
        assert_eq!(Link::parse(&address[..end]).unwrap_err(), LinkError::CutShort);
    }
}

#[test]
fn each_fault_is_named() {
    for (fields, cause) in [
        ("sample=tiny&petals=4", "version 4, from a newer Petals"),
        ("sample=huge&petals=1", "no sample `huge`"),
        ("sample=tiny&solver=bees&petals=1", "no solver `bees`"),
        ("sample=city&solver=branch-and-price&petals=1", "127"),
        ("sample=tiny&seed=-1&petals=1", "`seed` must be a whole number"),
        ("sample=tiny&seed=1&seed=2&petals=1", "`seed` twice"),
        ("sample=tiny&threads=0&petals=1", "0 threads"),
        ("sample=tiny&set.alpha=-1&petals=1", "alpha must be"),
        ("sample=tiny&at.3.gamma=1&petals=1", "`gamma` cannot change"),
        ("sample=tiny&colour=red&petals=1", "unknown field `colour`"),
        ("lesson=1&step=0&petals=1", "no step 0"),
        ("lesson=99&petals=1", "no lesson 99"),
        ("petals=1", "names no sample"),
    ] {
        assert!(refusal(fields).contains(cause), "{fields}: {}", refusal(fields));
    }
}

#[test]
fn what_is_too_large_is_neither_written_nor_read() {
    assert_eq!(generated(3000).address(PAGE), Err(LinkError::TooMuch("instance")));
    assert!(refusal(&format!("instance={}&petals=1", "A".repeat(MOST_CHARACTERS))).contains("too long"));

    let mut data = generated(3).plan.instance.data().clone();
    data.comment = "a".repeat(2 << 20);
    assert_eq!(packed::pack(&data), None);
}

proptest! {
    #[test]
    fn a_changed_letter_never_gives_another_instance(place in 0..400_usize, letter in "[ -~]") {
        let link = generated(30);
        let mut address = link.address(PAGE).unwrap();
        let place = PAGE.len() + place % (address.len() - PAGE.len());
        address.replace_range(place..=place, &letter);
        if let Ok(read) = Link::parse(&address) {
            prop_assert_eq!(read.plan.instance.data(), link.plan.instance.data());
        }
    }
}
