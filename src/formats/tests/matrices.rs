//! Distance matrices and bare lists of points.

use std::ops::Range;

use proptest::prelude::*;

use super::{assert_refused, flags, load, read, read_with};
use crate::model::{InstanceData, Metric, Point};

const NAMED: &str = ",Depot,Mill,Quay,Farm\nDepot,0,10,15,20\nMill,10,0,35,25\nQuay,15,35,0,30\nFarm,20,25,30,0\n";

/// Which cells of each row are written.
#[derive(Clone, Copy, Debug)]
enum Part {
    Whole,
    Lower,
    Upper,
    BelowDiagonal,
    AboveDiagonal,
}

impl Part {
    fn columns(self, row: usize, size: usize) -> Range<usize> {
        match self {
            Self::Whole => 0..size,
            Self::Lower => 0..row + 1,
            Self::Upper => row..size,
            Self::BelowDiagonal => 0..row,
            Self::AboveDiagonal => row + 1..size,
        }
    }
}

fn parts() -> impl Strategy<Value = Part> {
    prop::sample::select(&[Part::Whole, Part::Lower, Part::Upper, Part::BelowDiagonal, Part::AboveDiagonal][..])
}

/// A square of distances, symmetric unless all of it is to be written.
fn square(size: usize, part: Part, values: &[u32]) -> Vec<Vec<f64>> {
    let distance = |from: usize, to: usize| match part {
        _ if from == to => 0.0,
        Part::Whole => f64::from(values[from * size + to]) / 2.0,
        _ => f64::from(values[from.min(to) * size + from.max(to)]) / 2.0,
    };
    (0..size).map(|from| (0..size).map(|to| distance(from, to)).collect()).collect()
}

fn distances(data: &InstanceData) -> Vec<Vec<f64>> {
    let nodes = 0..data.sites.len();
    nodes.clone().map(|from| nodes.clone().map(|to| data.distance(from, to)).collect()).collect()
}

proptest! {
    #![proptest_config(super::cases())]

    #[test]
    fn a_matrix_reads_the_same_however_it_is_laid_out(
        size in 4..9_usize,
        values in prop::collection::vec(20..2000_u32, 64),
        part in parts(),
        separator in prop::sample::select(&[",", ";", "\t", "  "][..]),
        has_header: bool,
        has_labels: bool,
        has_title: bool,
    ) {
        let matrix = square(size, part, &values);
        let names: Vec<String> = (0..size).map(|place| format!("Town{}", char::from(b'A' + place as u8))).collect();
        let mut lines = Vec::new();
        lines.extend(has_title.then(|| "Roads".to_owned()));
        if has_header {
            lines.push(format!("{}{}", if has_labels { separator } else { "" }, names.join(separator)));
        }
        for (row, distances) in matrix.iter().enumerate() {
            let mut cells: Vec<String> = has_labels.then(|| names[row].clone()).into_iter().collect();
            let columns = part.columns(row, size);
            cells.extend(vec![String::new(); columns.start]);
            cells.extend(distances[columns].iter().map(f64::to_string));
            lines.push(cells.join(separator));
        }
        let text = lines.join("\n");
        let data = read(&text);
        prop_assert_eq!(distances(&data), matrix, "{}", text);
        if has_header || has_labels {
            prop_assert_eq!(&data.sites.iter().map(|site| site.name.clone()).collect::<Vec<_>>(), &names, "{}", text);
        }
    }

    #[test]
    fn a_list_of_points_reads_the_same_however_it_is_laid_out(
        pairs in prop::collection::vec((20..2000_i32, -2000..2000_i32), 3..12),
        separator in prop::sample::select(&[",", ";", "\t", " ", ", "][..]),
        first_number in prop::option::of(0..2_usize),
        has_count: bool,
    ) {
        let points: Vec<Point> = pairs.iter().map(|&(x, y)| Point::new(f64::from(x), f64::from(y) + 0.5)).collect();
        let mut text = if has_count { format!("{}\n", points.len()) } else { String::new() };
        for (index, point) in points.iter().enumerate() {
            let number = first_number.map(|first| format!("{}{separator}", first + index)).unwrap_or_default();
            text += &format!("{number}{}{separator}{}\n", point.x, point.y);
        }
        prop_assert_eq!(read(&text).positions, Some(points), "{}", text);
    }
}

#[test]
fn what_programs_and_people_write_is_one_matrix() {
    for text in [
        // pandas, R, numbered from 1 with a 0 in the corner, and after a count
        ",0,1,2,3\n0,0,10,15,20\n1,10,0,35,25\n2,15,35,0,30\n3,20,25,30,0",
        "1 2 3 4\n1 0 10 15 20\n2 10 0 35 25\n3 15 35 0 30\n4 20 25 30 0",
        "0,1,2,3,4\n1,0,10,15,20\n2,10,0,35,25\n3,15,35,0,30\n4,20,25,30,0",
        "4\n0 10 15 20\n10 0 35 25\n15 35 0 30\n20 25 30 0",
        // Python's lists, and NumPy's arrays
        "[[0, 10, 15, 20], [10, 0, 35, 25], [15, 35, 0, 30], [20, 25, 30, 0]]",
        "[[ 0. 10. 15. 20.]\n [10.  0. 35. 25.]\n [15. 35.  0. 30.]\n [20. 25. 30.  0.]]\n",
        // A marked diagonal, a half of zeros, a road atlas, and columns in another order
        "-,10,15,20\n10,-,35,25\n15,35,-,30\n20,25,30,-",
        "9999,10,15,20\n10,9999,35,25\n15,35,9999,30\n20,25,30,9999",
        "0,0,0,0\n10,0,0,0\n15,35,0,0\n20,25,30,0",
        ",Depot,Mill,Quay\nMill,10\nQuay,15,35\nFarm,20,25,30",
        ",Farm,Quay,Mill,Depot\nDepot,20,15,10,0\nMill,25,35,0,10\nQuay,30,0,35,15\nFarm,0,30,25,20",
    ] {
        assert_eq!(read(text).metric, read(NAMED).metric, "{text}");
    }
}

#[test]
fn demands_may_stand_beside_a_matrix_or_below_it() {
    let data = read(format!("{NAMED}demand,0,1,2,3\nTotal,45,70,80,75"));
    assert_eq!(data.sites.iter().map(|site| site.delivery).collect::<Vec<_>>(), [0.0, 1.0, 2.0, 3.0]);
    let unheaded = "0,10,15,0\n10,0,35,4\n15,35,0,6";
    assert_refused(unheaded, "--column ROLE=2");
    assert_eq!(read_with(unheaded, &flags("--column demand=2")).sites[2].delivery, 6.0);
}

#[test]
fn a_damaged_matrix_is_refused_by_its_line() {
    assert_refused(NAMED.replace("35,25", ",25"), "line 3: expected the distance from `Mill` to `Quay`, found nothing");
    assert_refused(NAMED.replace("\nMill,10,0", "\nMil,10,4"), "line 3: the matrix has a row for `Mil`, but no column");
    assert_refused(NAMED.replace("Farm,20,25,30,0\n", ""), "`Farm`? It could be the distances to a place");
    assert_refused(NAMED.replace("Depot,0,10,15,20\n", ""), "`Depot`? It could be the distances to a place");
    assert_refused("0,1,2,5\n1,0,#N/A,5\n2,3,0,5\n5,5,5,0", "line 2: expected the distance from `2` to `3`");
    assert_refused("0,10,15,20,7\n10,0,35,25,7", "as many rows as columns");
}

#[test]
fn a_second_file_is_matched_by_name_or_else_by_order() {
    let folder = tempfile::tempdir().unwrap();
    let with_matrix = |matrix: &str, places: &str| {
        let path = folder.path().join("roads.csv");
        std::fs::write(&path, matrix).unwrap();
        let mut options = flags("");
        options.sheet.matrix = Some(path.display().to_string());
        load(places.as_bytes(), &options).map(|loaded| loaded.unwrap()).map_err(|error| error.to_string())
    };
    let places = "name,x,y,demand\nFarm,1,1,5\nDepot,0,0,0\nMill,2,2,5";
    let loaded = with_matrix(NAMED, places).unwrap();
    assert_eq!(distances(loaded.instance.data())[0], [0.0, 20.0, 10.0]);
    assert!(loaded.notes.concat().contains("leaves out 1 place of the matrix, such as `Quay`"));

    let in_order = with_matrix("0,1,2\n3,0,4\n5,6,0", places).unwrap();
    assert_eq!(distances(in_order.instance.data())[0], [0.0, 3.0, 4.0]);
    assert!(with_matrix(NAMED, &places.replace("Mill", "Mine")).unwrap_err().contains("no place called `Mine`"));
    assert!(with_matrix("10\n15 35\n20 25 30", places).unwrap_err().contains("has 4 places, but the table has 3"));
}

#[test]
fn a_list_that_starts_with_something_else_is_not_misread() {
    assert_refused("6\n0 0\n3 4\n5 5", "Nothing says what 6 on line 1 stands for, beside 3 places");
    assert_refused("3 100\n0 0\n3 4\n5 5", "Is line 1 a place to visit?");
    assert_refused("0 0\n3 4\n5 5 9\n6 6\n7 7", "line 3: expected 2 cells, found 3");
    assert_refused("1 40\n2 17\n3 8\n4 25\n5 61\n6 3", "Which columns hold the coordinates?");
    assert_refused("5 5 0\n3 4 7\n6 6 2", "--column ROLE=3");
}

#[test]
fn bare_degrees_have_their_latitude_first() {
    let data = read("-19.9191, -43.9386\n-19.9012, -43.9205\n-19.9533, -43.9611");
    assert_eq!((data.metric, data.positions.unwrap()[0]), (Metric::GreatCircle, Point::new(-43.9386, -19.9191)));
}

#[test]
fn points_may_be_in_pythons_brackets() {
    for text in ["(0, 0)\n(30, 0)\n(30, 40)\n", "[(0, 0), (30, 0), (30, 40)]", "[0, 0],\n[30, 0],\n[30, 40]"] {
        assert_eq!(read(text), read("0 0\n30 0\n30 40"), "{text}");
    }
    assert_eq!(read("(1) Customers (May)\nx,y\n0,0\n30,0").sites.len(), 2);
}
