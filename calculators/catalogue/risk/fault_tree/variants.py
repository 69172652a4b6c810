"""Trees that are small enough to solve by hand."""

from string import ascii_uppercase

from calculators.sheets import Dice

# Half have a repeated event, and in none is an event needed for every cut. No gate but the top
# takes another, for a slip is not carried within a row of cells.
_SHAPES = (
    "or(A, and(B, C), and(D, E, F))",
    "and(or(A, B), or(C, D, E))",
    "or(and(A, B), atleast(2, C, D, E))",
    "atleast(2, or(A, B), or(C, D), E)",
    "and(or(A, B), or(A, C, D))",
    "or(and(A, B), and(A, C), and(D, E))",
    "and(or(A, B), or(A, C), or(D, E))",
    "or(A, and(B, C), and(B, D))",
)


def random_tree(dice: Dice) -> tuple[str, float]:
    """The tree in the site's notation, and the time."""
    shape, time = dice.pick(*_SHAPES), dice.pick(500, 1000, 2000, 5000)
    names = (letter for letter in ascii_uppercase if letter in shape)
    lines = [f"{name} = rate {dice.spread(0.05 / time, 0.35 / time):.1e}" for name in names]
    return "\n".join([f"top = {shape}", *lines]), time
