"""How much input the site takes. docs/configuration.md lists the same figures."""

REQUEST_BYTES = 10 * 1024 * 1024
UNPACKED_BYTES = 60 * 1024 * 1024
OBSERVATIONS = 200_000
AIRCRAFT = 5_000
CARDS = 50_000
INTERVALS = 200
NUMBER_LENGTH = 100

ELEMENTS = 2000
LEVELS = 100
NAME_LENGTH = 40
LOGIC_ROWS = 2000
CHAIN = 100
SPARES = 100
SECONDS = 10
SAVED_CALCULATIONS = 200

# Squares and sums of squares of numbers in this range neither overflow nor underflow.
LARGEST = 1e30
SMALLEST = 1e-30
