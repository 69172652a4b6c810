"""What leaves the site as a file: reports, papers for a class, and grades."""
