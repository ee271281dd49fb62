"""Practice mode: one learner, no sign-in."""
