//! The places in an automaton that become the vertices of its game.

/// The target state and colour of a transition, which are all that the game needs of it.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub struct TransitionEffect {
    pub target: usize,
    pub colour: u64,
}

/// What a vertex of the game stands for in the automaton.
#[derive(Clone, Copy, PartialEq, Eq, Hash)]
pub enum Position {
    State(usize),
    /// Min has picked one of a state's groups of inputs.
    Inputs {
        state: usize,
        group: usize,
    },
    /// Carries a transition's colour.
    Taking(TransitionEffect),
    /// No transition fits.
    Lost,
}

/// The moves of both players at a state.
pub struct StateMoves {
    pub choices: Vec<TransitionEffect>,
    /// The index of the choices' list of labels.
    pub labels: usize,
}
