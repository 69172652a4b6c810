"""Steps, inputs and wording that several calculators share."""
