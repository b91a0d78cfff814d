//! The work at one node of the tree (figure 5.1): generate columns, add cuts, then branch.

use std::sync::Arc;

use get_size2::GetSize;

use super::branching::Branching;
use super::cuts::violated_cuts;
use super::effort::Effort;
use super::graph::Graph;
use super::master::{Column, Master};
use super::network::Network;
use super::node_set::NodeSet;
use super::options::Options;
use super::pricing::{Priced, Pricing};
use super::simplex::Breakdown;
use super::tolerance::is_hopeless;
use super::tree::{Heritage, Subproblem};
use crate::model::Route;

/// The dense inverse grows with the square of the rows.
const MOST_CUTS: usize = 200;
const INHERITED_COLUMNS: usize = 500;

#[derive(Clone, Debug, GetSize)]
enum Task {
    Solving,
    Pricing(Box<Pricing>),
    Branching(Box<Branching>),
}

/// What came of a step at a node.
pub(super) enum Event {
    Working,
    /// The master has this new solution.
    Solved(Vec<(Route, f64)>),
    /// A round of pricing ended, and the node goes on.
    Priced,
    /// The node holds nothing better than the cutoff.
    Closed,
    Branched([Subproblem; 2]),
}

#[derive(Clone, Debug, GetSize)]
pub(super) struct Relaxation {
    pub subproblem: Subproblem,
    /// The value of the first programme with no column left to add and no penalty paid.
    pub first_value: Option<f64>,
    /// Whether that value is wanted, even where the node could be closed sooner.
    is_root: bool,
    master: Master,
    critical: NodeSet,
    task: Task,
}

impl Relaxation {
    pub(super) fn new(network: &Network, subproblem: Subproblem, cutoff: f64, is_root: bool) -> Self {
        let scale = if cutoff > 0.0 { cutoff } else { network.ceiling() };
        let mut master = Master::new(network, subproblem.graph.clone(), subproblem.vehicles, scale);
        for &cut in &subproblem.heritage.cuts {
            master.add_row(cut);
        }
        master.add_columns(subproblem.heritage.columns.iter().cloned());
        Self { subproblem, first_value: None, is_root, master, critical: NodeSet::EMPTY, task: Task::Solving }
    }

    /// Only solutions that cost less than `cutoff` matter. `vehicles` is what the best known uses.
    pub(super) fn advance(
        &mut self,
        network: &Network,
        options: &Options,
        cutoff: f64,
        vehicles: usize,
    ) -> Result<Event, Breakdown> {
        let effort = &mut Effort::step();
        match &mut self.task {
            Task::Solving => {
                let is_solved = self.master.optimise(effort)?;
                if !is_solved {
                    return Ok(Event::Working);
                }
                self.begin_pricing(network, options);
                Ok(Event::Solved(self.master.routes()))
            }
            Task::Pricing(pricing) => match pricing.advance(network, effort) {
                Some(priced) => self.follow_up(priced, network, options, cutoff, vehicles),
                None => Ok(Event::Working),
            },
            Task::Branching(branching) => match branching.advance(network, options, &self.master, effort)? {
                Some(graphs) => Ok(Event::Branched(self.children(graphs))),
                None => Ok(Event::Working),
            },
        }
    }

    fn begin_pricing(&mut self, network: &Network, options: &Options) {
        let prices = self.master.prices(network, options);
        let bound = self.master.bound(prices.threshold) + prices.completion.least_total();
        self.raise_bound(network, bound);
        self.task = Task::Pricing(Box::new(Pricing::new(network, options, prices, self.critical)));
    }

    fn raise_bound(&mut self, network: &Network, bound: f64) {
        self.subproblem.bound = self.subproblem.bound.max(network.rounded_up(bound));
    }

    fn children(&self, graphs: [Graph; 2]) -> [Subproblem; 2] {
        let columns = self.master.best_columns(INHERITED_COLUMNS);
        let cuts = self.master.binding_cuts();
        let heritage = Arc::new(Heritage { columns, cuts });
        graphs.map(|graph| Subproblem { graph, heritage: Arc::clone(&heritage), ..self.subproblem })
    }

    /// After a round of pricing, does the first of these that it can: closes the node, adds columns,
    /// raises the penalty, forbids second visits, adds cuts, or begins to branch.
    fn follow_up(
        &mut self,
        priced: Priced,
        network: &Network,
        options: &Options,
        cutoff: f64,
        vehicles: usize,
    ) -> Result<Event, Breakdown> {
        let Priced { routes, floor, critical } = priced;
        self.raise_bound(network, self.master.bound(floor));
        self.critical = if options.remember { critical } else { NodeSet::EMPTY };
        self.task = Task::Solving;
        let master = &mut self.master;
        let converged = routes.is_empty();
        let penalised = master.is_penalised();
        if converged && !penalised {
            self.first_value.get_or_insert(master.value());
        }
        let may_close = converged || !self.is_root || self.first_value.is_some();
        if may_close && is_hopeless(self.subproblem.bound, cutoff) {
            return Ok(Event::Closed);
        }

        if !converged {
            master.add_columns(routes.into_iter().map(|route| Column::new(&network.instance, route)));
        } else if penalised {
            master.raise_penalty()?;
        } else if !master.forbid_second_visits() {
            let may_cut = options.cuts && master.cut_count() < MOST_CUTS;
            let cuts = if may_cut { violated_cuts(&network.instance, &master.flows()) } else { Vec::new() };
            if !cuts.is_empty() {
                for cut in cuts {
                    master.add_row(cut);
                }
            } else {
                // With no fractional arc, the routes are a solution and the bound should have met it.
                let branching = Branching::new(network, options, master, vehicles).ok_or(Breakdown)?;
                self.task = Task::Branching(Box::new(branching));
            }
        }
        Ok(Event::Priced)
    }

    /// Keeps the precision in step with a cutoff that has fallen.
    pub(crate) fn rescale(&mut self, cutoff: f64) {
        if cutoff > 0.0 {
            self.master.rescale(cutoff);
            self.task = Task::Solving;
        }
    }

    pub(super) fn phase(&self) -> &'static str {
        match self.task {
            Task::Branching(_) => "branching",
            _ => "pricing",
        }
    }
}
