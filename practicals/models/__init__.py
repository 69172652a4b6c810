from practicals.models.assignments import Assignment
from practicals.models.courses import Course, Enrolment
from practicals.models.submissions import Review, Submission
from practicals.models.work import Work

__all__ = ["Assignment", "Course", "Enrolment", "Review", "Submission", "Work"]
