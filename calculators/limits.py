"""How much input the site takes. docs/configuration.md lists the same figures."""

REQUEST_BYTES = 10 * 1024 * 1024
OBSERVATIONS = 200_000
INTERVALS = 200
NUMBER_LENGTH = 100

# Squares and sums of squares of numbers in this range neither overflow nor underflow.
LARGEST = 1e30
SMALLEST = 1e-30
