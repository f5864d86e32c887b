"""Random draws: normal numbers, and the samplers of simulations and bootstraps."""
