from practicals.models.assignments import Assignment, Extension, UploadedVariant
from practicals.models.authoring import IssuedData, Practical
from practicals.models.courses import Course, Enrolment
from practicals.models.reviews import Review
from practicals.models.submissions import Remarking, Submission
from practicals.models.work import Attachment, Work

__all__ = [
    "Assignment",
    "Attachment",
    "Course",
    "Enrolment",
    "Extension",
    "IssuedData",
    "Practical",
    "Remarking",
    "Review",
    "Submission",
    "UploadedVariant",
    "Work",
]
