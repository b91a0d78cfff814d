//! Methods that prove a solution the best. There is one, [`branch_and_price`].

pub(crate) mod branch_and_price;
