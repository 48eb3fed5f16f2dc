"""Parts of `verify()`. Like it, they share no logic with the solvers."""
