"""Pages of students and instructors, and the marking endpoint of the API."""
