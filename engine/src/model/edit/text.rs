//! An edit as text, such as `move=7,12.5,40`, and as a few words for a plot.

use std::fmt::{self, Display};
use std::str::FromStr;

use super::Edit;
use crate::model::{DEPOT, Point, TimeWindow, USUAL_SPEED, figure, typed_clock};

const UNLIMITED: &str = "unlimited";

/// Each kind of edit, and what follows its `=`.
const FORMS: [(&str, &str); 28] = [
    ("add", "X,Y,DEMAND"),
    ("remove", "I"),
    ("move", "I,X,Y"),
    ("demand", "I,Q"),
    ("pickup", "I,Q"),
    ("service", "I,T"),
    ("window", "I,OPENS,CLOSES"),
    ("optional", "I,true|false"),
    ("name", "I,TEXT"),
    ("close", "I,J"),
    ("open", "I,J"),
    ("barrier", "X1,Y1,X2,Y2"),
    ("lift", "K"),
    ("add-target", "X,Y"),
    ("remove-target", "K"),
    ("move-target", "K,X,Y"),
    ("name-target", "K,TEXT"),
    ("radius", "R"),
    ("vehicles", "N|unlimited"),
    ("capacity", "Q|unlimited"),
    ("max-length", "L|unlimited"),
    ("max-stops", "N|unlimited"),
    ("speed", "V"),
    ("open-routes", "true|false"),
    ("objective", "distance|fleet"),
    ("rounding", "exact|round|ceil|trunc1"),
    ("title", "TEXT"),
    ("undo", ""),
];

impl Edit {
    /// What may stand before the `=`.
    pub fn kinds() -> Vec<&'static str> {
        FORMS.iter().map(|&(kind, _)| kind).collect()
    }

    /// What happened, in a few words.
    pub fn label(&self) -> String {
        match *self {
            Self::Add(..) => "customer added".to_owned(),
            Self::Remove(node) => format!("{node} removed"),
            Self::Move(DEPOT, _) => "depot moved".to_owned(),
            Self::Move(node, _) => format!("{node} moved"),
            Self::Demand(node, demand) => format!("{node} wants {}", figure(demand)),
            Self::Pickup(node, _) | Self::Service(node, _) | Self::Window(node, _) | Self::Optional(node, _) => {
                format!("{node} changed")
            }
            Self::Name(..) | Self::NameTarget(..) | Self::Title(_) => "renamed".to_owned(),
            Self::Close(a, b) => format!("{a}–{b} closed"),
            Self::Open(a, b) => format!("{a}–{b} opened"),
            Self::Barrier(_) => "barrier".to_owned(),
            Self::Lift(_) => "barrier lifted".to_owned(),
            Self::AddTarget(_) => "target added".to_owned(),
            Self::RemoveTarget(_) => "target removed".to_owned(),
            Self::MoveTarget(..) => "target moved".to_owned(),
            _ => self.to_string().replace('=', " = "),
        }
    }
}

impl Display for Edit {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        fn limit(limit: &Option<impl Display>) -> String {
            limit.as_ref().map_or(UNLIMITED.to_owned(), ToString::to_string)
        }
        match self {
            Self::Add(at, demand) => write!(out, "add={},{},{demand}", at.x, at.y),
            Self::Remove(node) => write!(out, "remove={node}"),
            Self::Move(node, to) => write!(out, "move={node},{},{}", to.x, to.y),
            Self::Demand(node, demand) => write!(out, "demand={node},{demand}"),
            Self::Pickup(node, pickup) => write!(out, "pickup={node},{pickup}"),
            Self::Service(node, time) => write!(out, "service={node},{time}"),
            Self::Window(node, TimeWindow { open, close }) => {
                write!(out, "window={node},{open},{}", limit(&close.is_finite().then_some(close)))
            }
            Self::Optional(node, optional) => write!(out, "optional={node},{optional}"),
            Self::Name(node, name) => write!(out, "name={node},{name}"),
            Self::Close(a, b) => write!(out, "close={a},{b}"),
            Self::Open(a, b) => write!(out, "open={a},{b}"),
            Self::Barrier([a, b]) => write!(out, "barrier={},{},{},{}", a.x, a.y, b.x, b.y),
            Self::Lift(index) => write!(out, "lift={}", index + 1),
            Self::AddTarget(at) => write!(out, "add-target={},{}", at.x, at.y),
            Self::RemoveTarget(index) => write!(out, "remove-target={}", index + 1),
            Self::MoveTarget(index, to) => write!(out, "move-target={},{},{}", index + 1, to.x, to.y),
            Self::NameTarget(index, name) => write!(out, "name-target={},{name}", index + 1),
            Self::Radius(radius) => write!(out, "radius={radius}"),
            Self::Vehicles(most) => write!(out, "vehicles={}", limit(most)),
            Self::Capacity(most) => write!(out, "capacity={}", limit(most)),
            Self::MaxLength(most) => write!(out, "max-length={}", limit(most)),
            Self::MaxStops(most) => write!(out, "max-stops={}", limit(most)),
            Self::Speed(speed) => write!(out, "speed={}", speed.unwrap_or(USUAL_SPEED)),
            Self::OpenRoutes(open) => write!(out, "open-routes={open}"),
            Self::Objective(objective) => write!(out, "objective={}", objective.name()),
            Self::Rounding(rounding) => write!(out, "rounding={}", rounding.name()),
            Self::Title(title) => write!(out, "title={title}"),
            Self::Undo => write!(out, "undo"),
        }
    }
}

impl FromStr for Edit {
    type Err = String;

    fn from_str(text: &str) -> Result<Self, String> {
        let (kind, values) = text.split_once('=').unwrap_or((text, ""));
        let kind = kind.trim().to_lowercase();
        let Some((_, form)) = FORMS.iter().find(|(known, _)| *known == kind) else {
            return Err(format!("there is no change `{kind}`; the changes are {}", Self::kinds().join(", ")));
        };
        let mut values = Values(Some(values).filter(|_| !form.is_empty() || !values.is_empty()));
        let edit = read(&kind, &mut values).filter(|_| values.0.is_none());
        edit.ok_or_else(|| format!("expected `{}`, and found `{text}`", format!("{kind}={form}").trim_end_matches('=')))
    }
}

fn read(kind: &str, values: &mut Values) -> Option<Edit> {
    Some(match kind {
        "add" => Edit::Add(values.point()?, values.number()?),
        "remove" => Edit::Remove(values.next()?),
        "move" => Edit::Move(values.next()?, values.point()?),
        "demand" => Edit::Demand(values.next()?, values.number()?),
        "pickup" => Edit::Pickup(values.next()?, values.number()?),
        "service" => Edit::Service(values.next()?, values.number()?),
        "window" => {
            let node = values.next()?;
            let open = values.time().filter(|open| open.is_finite())?;
            Edit::Window(node, TimeWindow { open, close: values.time()? })
        }
        "optional" => Edit::Optional(values.next()?, values.next()?),
        "name" => Edit::Name(values.next()?, values.rest()?),
        "close" => Edit::Close(values.next()?, values.next()?),
        "open" => Edit::Open(values.next()?, values.next()?),
        "barrier" => Edit::Barrier([values.point()?, values.point()?]),
        "lift" => Edit::Lift(values.index()?),
        "add-target" => Edit::AddTarget(values.point()?),
        "remove-target" => Edit::RemoveTarget(values.index()?),
        "move-target" => Edit::MoveTarget(values.index()?, values.point()?),
        "name-target" => Edit::NameTarget(values.index()?, values.rest()?),
        "radius" => Edit::Radius(values.number()?),
        "vehicles" => Edit::Vehicles(values.limit()?),
        "capacity" => Edit::Capacity(values.limit()?),
        "max-length" => Edit::MaxLength(values.limit()?),
        "max-stops" => Edit::MaxStops(values.limit()?),
        "speed" => Edit::Speed(Some(values.number()?).filter(|&speed| speed != USUAL_SPEED)),
        "open-routes" => Edit::OpenRoutes(values.next()?),
        "objective" => Edit::Objective(values.next()?),
        "rounding" => Edit::Rounding(values.next()?),
        "title" => Edit::Title(values.rest()?),
        _ => Edit::Undo,
    })
}

/// The values that are still to be read, with commas between them.
struct Values<'a>(Option<&'a str>);

impl Values<'_> {
    fn next<T: FromStr>(&mut self) -> Option<T> {
        let mut parts = self.0?.splitn(2, ',');
        let first = parts.next()?;
        self.0 = parts.next();
        first.trim().parse().ok()
    }

    fn number(&mut self) -> Option<f64> {
        self.next().filter(|number: &f64| number.is_finite())
    }

    fn point(&mut self) -> Option<Point> {
        Some(Point::new(self.number()?, self.number()?))
    }

    fn index(&mut self) -> Option<usize> {
        self.next::<usize>()?.checked_sub(1)
    }

    fn limit<T: FromStr>(&mut self) -> Option<Option<T>> {
        let word: String = self.next()?;
        if word.eq_ignore_ascii_case(UNLIMITED) { Some(None) } else { word.parse().ok().map(Some) }
    }

    /// A number, a time of day, or `unlimited`.
    fn time(&mut self) -> Option<f64> {
        let word: String = self.next()?;
        if word.eq_ignore_ascii_case(UNLIMITED) {
            Some(f64::INFINITY)
        } else {
            typed_clock(&word).or(word.parse().ok())
        }
    }

    /// Free text, commas and all.
    fn rest(&mut self) -> Option<String> {
        self.0.take().map(str::to_owned)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn every_form_reads_back_as_it_was_written() {
        for (kind, form) in FORMS {
            let example = |value: &'static str| match value.rsplit_once('|') {
                Some((_, word)) => word,
                None if value == "TEXT" => " Inn, a=b",
                None => "3",
            };
            let values: Vec<&str> = form.split(',').map(example).collect();
            let text = if form.is_empty() { kind.to_owned() } else { format!("{kind}={}", values.join(",")) };
            assert_eq!(text.parse::<Edit>().unwrap().to_string(), text);
        }
    }

    #[test]
    fn a_mistake_shows_the_form() {
        for text in ["move=1,2", "move=1,2,3,4", "move=1,2,NaN", "move=-1,2,3", "move"] {
            assert!(text.parse::<Edit>().unwrap_err().contains("`move=I,X,Y`"), "{text}");
        }
        assert!("teleport=3".parse::<Edit>().unwrap_err().contains("add, remove, move"));
    }
}
