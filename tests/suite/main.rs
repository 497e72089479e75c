//! Tests of the library and the binary from outside. docs/development.md says what each part is
//! held against, and how to run those that are ignored by default.

mod batches;
mod brute_force;
mod building;
mod chain;
mod collections;
mod commands;
mod controllers;
mod controls;
mod drawings;
mod exercise;
mod explain;
mod export;
mod field;
mod files;
mod generators;
mod hoa;
mod inputs;
mod limits;
#[cfg(unix)]
mod logs;
mod mutations;
mod others;
#[cfg(unix)]
mod outputs;
#[cfg(unix)]
mod own_family;
#[cfg(unix)]
mod own_rule;
mod parity;
mod payoff;
mod reading;
mod released;
mod replay;
mod rules;
mod search;
mod support;
#[cfg(unix)]
mod terminal;
mod traces;
mod verifier;
mod web_page;
