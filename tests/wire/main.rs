//! Every backend, through generated displays, against the virtual chips.

#[macro_use]
mod rig;

mod cases;
mod cheapest;
mod conformance;
mod hal_bus;
mod literal;
mod outside;
mod ram_size;
mod sigrok;
