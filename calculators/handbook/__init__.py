"""The handbook, made from the sheets, and the glossary."""
