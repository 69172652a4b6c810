"""An exercise in a student's hands: the draft, its layout, its marks and its report."""
