use super::Method;

pub static METHODS: &[&Method] = &[];

/// Starts `method`, on the set cover's stops if it needs them chosen.
pub(super) fn start(method: &'static Method, setup: super::Setup) -> Box<dyn super::Solver> {
    (method.build)(setup)
}
