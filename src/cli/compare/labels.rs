//! Telling apart things of one name.

/// Each is a name and something more exact, such as its file. The second stands in where the first is shared.
pub fn distinct(names: &[(String, String)]) -> Vec<String> {
    let mut labels = Vec::new();
    for (name, exact) in names {
        let is_shared = names.iter().any(|(other, other_exact)| other == name && other_exact != exact);
        labels.push(unused(if is_shared { exact } else { name }, &labels));
    }
    labels
}

/// `name`, or else "name (2)", "name (3)" and so on.
pub fn unused(name: &str, taken: &[String]) -> String {
    let mut label = name.to_owned();
    let mut copy = 1;
    while taken.contains(&label) {
        copy += 1;
        label = format!("{name} ({copy})");
    }
    label
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn namesakes_go_by_their_files_and_copies_by_number() {
        let names = [("map", "a/map.vrp"), ("tiny", "tiny"), ("map", "b/map.vrp"), ("tiny", "tiny"), ("x", "x.csv")];
        let names = names.map(|(name, file)| (name.to_owned(), file.to_owned()));
        assert_eq!(distinct(&names), ["a/map.vrp", "tiny", "b/map.vrp", "tiny (2)", "x"]);
    }
}
