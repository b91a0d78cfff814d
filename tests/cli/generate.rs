//! `petals generate` and the samples.

use std::fs;

use petals::internal::{Loaded, Overrides, SAMPLES, load};
use petals::model::generate::ThesisCase;

use crate::support::{json, refusal};

#[test]
fn every_kind_reads_back_and_has_a_solution() {
    let folder = tempfile::tempdir().unwrap();
    for kind in ["capacitated", "windows", "pickups", "covering"] {
        let read_back = |name| {
            let path = folder.path().join(name);
            json(&["generate", kind, "--customers", "12", "--seed", "3", "--out", path.to_str().unwrap()]);
            let solved = json(&["solve", path.to_str().unwrap(), "--solver", "aco", "--iterations", "2"]);
            assert_eq!(solved["feasible"], true, "{kind} as {name}");
            load(&path, &Overrides::default()).unwrap().instance
        };
        let [first, others @ ..] = ["a.json", "b.vrp", "c.ctp"].map(read_back);
        assert_eq!(first.customer_count(), 12);
        for other in &others {
            assert_eq!(other.data(), first.data());
        }
    }
}

#[test]
fn each_sample_is_what_the_command_in_its_comment_writes() {
    let folder = tempfile::tempdir().unwrap();
    for sample in SAMPLES {
        let Loaded { instance, .. } = load(sample.name.as_ref(), &Overrides::default()).unwrap();
        let path = folder.path().join("sample.vrp");
        let command = instance.data().comment.split(' ').skip(1);
        json(&command.chain(["--name", sample.name, "--out", path.to_str().unwrap()]).collect::<Vec<_>>());
        let written = load(&path, &Overrides::default()).unwrap().instance;
        assert!(written.data() == instance.data(), "{} differs", sample.name);
    }
}

#[test]
fn a_rebuilt_instance_says_so_and_reads_back() {
    let folder = tempfile::tempdir().unwrap();
    let path = folder.path().join("rebuilt.vrp");
    for name in ["1S_20_66_1", "1C_40_80_3"] {
        json(&["generate", "pickups", "--rebuild", name, "--seed", "4", "--out", path.to_str().unwrap()]);
        let read = load(&path, &Overrides::default()).unwrap().instance;
        assert_eq!(read.name(), format!("{name}-rebuilt"));
        assert_eq!(read.data(), name.parse::<ThesisCase>().unwrap().rebuild(4, None).unwrap().data());
    }
}

#[test]
fn a_bad_recipe_is_refused_and_writes_nothing() {
    let folder = tempfile::tempdir().unwrap();
    for (name, args, cause) in [
        ("a.vrp", "capacitated --customers 0", "customers must be from 1"),
        ("a.vrp", "capacitated --customers 999999999999", "customers must be from 1"),
        ("a.vrp", "capacitated --story", "--story does not apply"),
        ("a.vrp", "windows --window-width -1", "window width"),
        ("a.json", "covering --customers 5 --required 5", "required stops"),
        ("a.vrp", "pickups --rebuild 2C_20_50_1", "1S, 1C or 2S"),
        ("a.vrp", "pickups --rebuild 2S_20_50_1", "rebuilt from 2C_20_50_1"),
        ("a.vrp", "pickups --rebuild 2S_20_50_1 --from tiny", "at least 20 customers"),
        ("a.vrp", "windows --rebuild 1S_20_50_1", "goes with `generate pickups`"),
        ("a.vrp", "pickups --rebuild 1S_20_50_1 --customers 30", "cannot be used with"),
        ("a.xyz", "pickups", ".vrp or .json"),
    ] {
        let path = folder.path().join(name);
        let args: Vec<_> = ["generate", "--out", path.to_str().unwrap()].into_iter().chain(args.split(' ')).collect();
        assert!(refusal(&args).contains(cause), "{args:?}");
    }
    assert_eq!(fs::read_dir(folder.path()).unwrap().count(), 0);
}
