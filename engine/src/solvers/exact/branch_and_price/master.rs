//! The restricted master problem (5.25–5.28), relaxed: a weight λ for each known route.

use std::sync::Arc;

use get_size2::GetSize;

use super::arc_table::ArcTable;
use super::effort::Effort;
use super::graph::Graph;
use super::network::Network;
use super::node_set::NodeSet;
use super::options::Options;
use super::prices::Prices;
use super::simplex::{Breakdown, Simplex};
use super::tolerance::{TOLERANCE, ZERO};
use crate::model::{DEPOT, Instance, Node, Route, Solution};

#[derive(Clone, Copy, Debug, PartialEq, GetSize)]
pub(super) enum Sense {
    AtLeast,
    AtMost,
    Exactly,
}

/// A limit on how often routes enter a set of nodes. With one customer that is a covering row
/// (5.26), with the depot the fleet row (5.27), and with more a capacity cut.
#[derive(Clone, Copy, Debug, PartialEq, GetSize)]
pub(super) struct Constraint {
    pub set: NodeSet,
    pub sense: Sense,
    pub times: f64,
}

impl Constraint {
    /// How often `route` enters the set.
    pub(crate) fn coefficient(&self, route: &[Node]) -> f32 {
        let mut entries: u8 = 0;
        let mut was_inside = self.set.contains(DEPOT);
        for &node in route.iter().chain(&[DEPOT]) {
            let is_inside = self.set.contains(node);
            entries += u8::from(is_inside && !was_inside);
            was_inside = is_inside;
        }
        entries.into()
    }
}

/// With more columns than this, the dearer half is dropped.
const MOST_COLUMNS: usize = 3_000;

/// A route that the master knows.
#[derive(Debug, GetSize)]
pub(super) struct Column {
    pub route: Route,
    cost: f64,
}

impl Column {
    pub(super) fn new(instance: &Instance, route: Route) -> Arc<Self> {
        Arc::new(Self { cost: instance.route_distance(&route), route })
    }
}

#[derive(Clone, Debug, GetSize)]
enum Variable {
    Route(Arc<Column>),
    /// How far a row falls short of its right-hand side.
    Short(usize),
    /// How far a row exceeds it.
    Over(usize),
}

/// Breaking a row, or using a removed arc, is allowed at a penalty. The programme therefore always
/// has a solution, and its value is a lower bound whatever the penalty.
#[derive(Clone, Debug, GetSize)]
pub(super) struct Master {
    simplex: Simplex<Variable>,
    rows: Vec<Constraint>,
    graph: Graph,
    /// No solution has more routes.
    vehicles: usize,
    penalty: f64,
    /// Reduced costs nearer to zero than this count as zero.
    epsilon: f64,
}

impl Master {
    /// `scale` is a positive cost that no solution of interest exceeds.
    pub(super) fn new(network: &Network, graph: Graph, vehicles: usize, scale: f64) -> Self {
        let mut master =
            Self { simplex: Simplex::new(), rows: Vec::new(), graph, vehicles, penalty: 0.0, epsilon: 0.0 };
        master.rescale(scale);
        for customer in network.customers.iter() {
            master.add_row(Constraint { set: NodeSet::of(customer), sense: Sense::AtLeast, times: 1.0 });
        }
        if vehicles < network.customers.len() {
            master.add_row(Constraint { set: NodeSet::of(DEPOT), sense: Sense::AtMost, times: vehicles as f64 });
        }
        for edge in master.graph.edges.clone() {
            master.add_row(edge);
        }
        master
    }

    /// Sets the penalty and the precision for solutions that cost up to `scale`.
    pub(crate) fn rescale(&mut self, scale: f64) {
        self.penalty = 2.0 * scale;
        self.epsilon = TOLERANCE * scale / (4 * self.vehicles) as f64;
        self.reprice();
    }

    pub(super) fn add_row(&mut self, row: Constraint) {
        let slacks = [Variable::Short(self.rows.len()), Variable::Over(self.rows.len())];
        self.rows.push(row);
        let slacks = slacks.map(|slack| (slack.clone(), cost(&slack, &self.rows, &self.graph, self.penalty)));
        let coefficient = |variable: &Variable| match variable {
            Variable::Route(column) => row.coefficient(&column.route),
            _ => 0.0,
        };
        // The perturbation loosens the row.
        let give = if row.sense == Sense::AtMost { 1.0 } else { -1.0 };
        self.simplex.add_row(row.times, give, coefficient, slacks);
    }

    /// Adds those of `columns` that use no removed arc.
    pub(crate) fn add_columns(&mut self, columns: impl Iterator<Item = Arc<Column>>) {
        if self.simplex.column_count() > MOST_COLUMNS {
            let mut reduced: Vec<f64> = self.simplex.reduced_costs(self.simplex.duals()).map(|(_, c)| c).collect();
            let (_, &mut median, _) = reduced.select_nth_unstable_by(MOST_COLUMNS / 2, f64::total_cmp);
            self.simplex.retain(|variable, reduced| reduced <= median || !matches!(variable, Variable::Route(_)));
        }
        for column in columns.filter(|column| self.graph.allows(&column.route)) {
            let coefficients = self.rows.iter().map(|row| row.coefficient(&column.route));
            self.simplex.add_column(Variable::Route(Arc::clone(&column)), column.cost, coefficients);
        }
    }

    /// Works on, and says whether the programme is solved.
    pub(crate) fn optimise(&mut self, effort: &mut Effort) -> Result<bool, Breakdown> {
        self.simplex.optimise(self.epsilon / 2.0, effort)
    }

    /// The duals, with any wrong sign from rounding taken off, so that the bounds hold.
    fn duals(&self) -> Vec<f64> {
        let signed = |(row, &dual): (&Constraint, &f64)| match row.sense {
            Sense::AtLeast => dual.max(0.0),
            Sense::AtMost => dual.min(0.0),
            Sense::Exactly => dual,
        };
        self.rows.iter().zip(self.simplex.duals()).map(signed).collect()
    }

    /// The value of the programme, from its duals.
    pub(super) fn value(&self) -> f64 {
        self.rows.iter().zip(self.duals()).map(|(row, dual)| row.times * dual).sum()
    }

    /// The Lagrangian bound of section 5.4.3, given that no reduced cost is below `floor`.
    pub(super) fn bound(&self, floor: f64) -> f64 {
        self.value() + self.vehicles as f64 * floor
    }

    /// The pricing problem (5.29): each dual is a prize on the arcs that enter its row's set.
    pub(crate) fn prices(&self, network: &Network, options: &Options) -> Prices {
        let instance = &*network.instance;
        let duals = self.duals();
        let allowed = |i, j| if self.graph.has(i, j) { instance.distance(i, j) } else { f64::INFINITY };
        let mut arcs = ArcTable::new(instance.node_count(), allowed);
        let nodes = network.customers | NodeSet::of(DEPOT);
        for (row, &dual) in self.rows.iter().zip(&duals) {
            if dual == 0.0 {
                continue;
            }
            for i in (nodes - row.set).iter() {
                for j in row.set.iter() {
                    arcs[(i, j)] -= dual;
                }
            }
        }
        // Staying below every known route keeps rounding errors from bringing one back.
        let mut least_known: f64 = 0.0;
        for (variable, reduced) in self.simplex.reduced_costs(&duals) {
            if matches!(variable, Variable::Route(_)) {
                least_known = least_known.min(reduced);
            }
        }
        let threshold = least_known - self.epsilon;
        // The first rows are the customers', in order.
        let unpaid = network.customers.iter().filter(|customer| duals[customer - 1] <= self.epsilon).collect();
        Prices::new(network, options, arcs, threshold, unpaid)
    }

    /// The routes in use, with their λ.
    pub(super) fn routes(&self) -> Vec<(Route, f64)> {
        let mut routes = Vec::new();
        for (variable, lambda) in self.simplex.solution() {
            if let Variable::Route(column) = variable
                && lambda > ZERO
            {
                routes.push((column.route.clone(), lambda));
            }
        }
        routes
    }

    /// ω: the flow on each arc.
    pub(crate) fn flows(&self) -> ArcTable {
        let mut flows = ArcTable::new(self.graph.node_count(), |_, _| 0.0);
        for (route, lambda) in self.routes() {
            for arc in Solution::arcs_of(&route) {
                flows[arc] += lambda;
            }
        }
        flows
    }

    /// Whether the solution pays a penalty.
    pub(crate) fn is_penalised(&self) -> bool {
        let penalised = |variable| cost(variable, &self.rows, &self.graph, f64::INFINITY).is_infinite();
        self.simplex.solution().any(|(variable, value)| value > ZERO && penalised(variable))
    }

    /// Fails once the penalty would drown the distances in rounding errors.
    pub(crate) fn raise_penalty(&mut self) -> Result<(), Breakdown> {
        self.penalty *= 10.0;
        self.reprice();
        if self.penalty * f64::EPSILON < self.epsilon { Ok(()) } else { Err(Breakdown) }
    }

    /// Turns the covering row of each customer who is visited more than once into an equation,
    /// and says whether there was one. Without the triangle inequality, a second visit can pay.
    pub(crate) fn forbid_second_visits(&mut self) -> bool {
        let mut any = false;
        for (variable, value) in self.simplex.solution() {
            if let Variable::Over(row) = *variable
                && row + 1 < self.graph.node_count()
                && value > ZERO
            {
                self.rows[row].sense = Sense::Exactly;
                any = true;
            }
        }
        self.reprice();
        any
    }

    pub(crate) fn graph(&self) -> &Graph {
        &self.graph
    }

    /// A copy on a smaller graph, which goes on from the same basis.
    pub(super) fn restricted_to(&self, graph: Graph) -> Self {
        let mut copy = Self { graph, ..self.clone() };
        copy.simplex.retain(|variable, _| match variable {
            Variable::Route(column) => copy.graph.allows(&column.route),
            Variable::Short(_) | Variable::Over(_) => true,
        });
        copy.reprice();
        for edge in copy.graph.edges.clone().into_iter().skip(self.graph.edges.len()) {
            copy.add_row(edge);
        }
        copy
    }

    /// The `count` columns with the least reduced cost.
    pub(crate) fn best_columns(&self, count: usize) -> Vec<Arc<Column>> {
        let mut routes = Vec::new();
        for (variable, reduced) in self.simplex.reduced_costs(self.simplex.duals()) {
            if let Variable::Route(column) = variable {
                routes.push((column, reduced));
            }
        }
        routes.sort_by(|(_, a), (_, b)| a.total_cmp(b));
        routes.into_iter().take(count).map(|(column, _)| Arc::clone(column)).collect()
    }

    /// The cuts that hold the value up.
    pub(crate) fn binding_cuts(&self) -> Vec<Constraint> {
        let mut cuts = Vec::new();
        for (row, dual) in self.rows.iter().zip(self.duals()) {
            if row.set.len() > 1 && dual > self.epsilon {
                cuts.push(*row);
            }
        }
        cuts
    }

    pub(crate) fn cut_count(&self) -> usize {
        self.rows.iter().filter(|row| row.set.len() > 1 && row.sense == Sense::AtLeast).count()
    }

    fn reprice(&mut self) {
        self.simplex.set_costs(|variable| cost(variable, &self.rows, &self.graph, self.penalty));
    }
}

/// A variable's cost in the objective. A slack in the direction that its row allows is free.
fn cost(variable: &Variable, rows: &[Constraint], graph: &Graph, penalty: f64) -> f64 {
    match *variable {
        Variable::Route(ref column) if graph.allows(&column.route) => column.cost,
        Variable::Short(row) if rows[row].sense == Sense::AtMost => 0.0,
        Variable::Over(row) if rows[row].sense == Sense::AtLeast => 0.0,
        _ => penalty,
    }
}
