use super::Method;

pub static METHODS: &[&Method] = &[];
