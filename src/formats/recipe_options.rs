//! A recipe in the words of `petals generate`, which experiments use too.

use super::Limit;
use super::named::one_of;
use crate::model::generate::{Depot, Kind, Pattern, Recipe};

#[derive(Debug, clap::Args)]
#[command(about = None, long_about = None, allow_negative_numbers = true)]
pub struct RecipeOptions {
    #[arg(value_parser = one_of::<Kind>())]
    kind: Kind,
    /// How many customers; for covering, how many stops besides the depot
    #[arg(long, value_name = "N", default_value_t = Recipe::DEFAULT.customers)]
    customers: usize,
    /// Seed of the random generator
    #[arg(long, value_name = "S", default_value_t = Recipe::DEFAULT.seed)]
    seed: u64,
    /// The instance's name [default: from the kind, size and seed]
    #[arg(long, default_value = "", hide_default_value = true)]
    name: String,
    /// How the customers are spread
    #[arg(long, value_parser = one_of::<Pattern>(), default_value = Recipe::DEFAULT.pattern.name())]
    pattern: Pattern,
    /// Where the depot stands
    #[arg(long, value_parser = one_of::<Depot>(), default_value = Recipe::DEFAULT.depot.name())]
    depot: Depot,
    /// About how many customers fill a vehicle
    #[arg(long, value_name = "N", default_value_t = Recipe::DEFAULT.stops_per_route)]
    stops_per_route: usize,
    /// Windows: how long each stays open; a service takes 10
    #[arg(long, value_name = "T", default_value_t = Recipe::DEFAULT.window_width)]
    window_width: f64,
    /// Covering: how many targets
    #[arg(long, value_name = "N", default_value_t = Recipe::DEFAULT.targets)]
    targets: usize,
    /// Covering: how many of the stops must be visited
    #[arg(long, value_name = "N", default_value_t = Recipe::DEFAULT.required)]
    required: usize,
    /// Covering: most stops on a route
    #[arg(long, value_name = "N|unlimited", default_value = "4")]
    max_stops: Limit<usize>,
    /// Covering: longest route
    #[arg(long, value_name = "L|unlimited", default_value = "200")]
    max_length: Limit<f64>,
    /// Covering: name the stops and targets, as relief sites and villages after a flood
    #[arg(long)]
    story: bool,
}

impl RecipeOptions {
    pub fn recipe(&self) -> Recipe {
        Recipe {
            kind: self.kind,
            customers: self.customers,
            seed: self.seed,
            name: self.name.clone(),
            pattern: self.pattern,
            depot: self.depot,
            stops_per_route: self.stops_per_route,
            window_width: self.window_width,
            targets: self.targets,
            required: self.required,
            max_stops: self.max_stops.0,
            max_length: self.max_length.0,
            story: self.story,
        }
    }
}

#[cfg(test)]
mod tests {
    use clap::Parser;

    use super::*;

    #[derive(Parser)]
    struct Command {
        #[command(flatten)]
        options: RecipeOptions,
    }

    fn parse(command: &str) -> Recipe {
        Command::parse_from(command.split(' ').skip(1)).options.recipe()
    }

    #[test]
    fn the_comment_is_the_command_that_makes_the_instance() {
        assert_eq!(parse("petals generate capacitated --depot center"), Recipe::default());
        for options in [
            "windows --customers 9 --seed 4 --pattern clustered --depot corner --stops-per-route 2 --window-width 0.5",
            "covering --customers 9 --seed 4 --targets 3 --required 2 --max-stops unlimited --max-length 10 --story",
        ] {
            let command = format!("petals generate {options}");
            assert_eq!(parse(&command).generate().unwrap().data().comment, command);
        }
    }
}
