"""Every change of state, each in one transaction."""
