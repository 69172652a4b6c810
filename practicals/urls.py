from django.urls import path

from practicals.views import api, assignments, courses, home, reports, worksheets

urlpatterns = [
    path("", home.home, name="home"),
    path("api/v1/<slug:slug>/check/", api.check, name="api-check"),
    path("courses/new/", courses.new_course, name="new-course"),
    path("courses/<int:pk>/", courses.course, name="course"),
    path("courses/<int:pk>/settings/", courses.edit_course, name="edit-course"),
    path("courses/<int:pk>/students/add/", courses.add_students, name="add-students"),
    path(
        "courses/<int:pk>/students/<int:enrolment_pk>/password/",
        courses.new_password,
        name="new-password",
    ),
    path("courses/<int:pk>/assignments/new/", assignments.new_assignment, name="new-assignment"),
    path("assignments/<int:pk>/", assignments.assignment, name="assignment"),
    path("assignments/<int:pk>/settings/", assignments.edit_assignment, name="edit-assignment"),
    path("assignments/<int:pk>/start/", worksheets.start, name="start"),
    path("work/<int:pk>/", worksheets.worksheet, name="worksheet"),
    path("work/<int:pk>/save/", worksheets.autosave, name="autosave"),
    path("work/<int:pk>/figures/<slug:key>.svg", worksheets.figure, name="worksheet-figure"),
    path("work/<int:pk>/submit/", worksheets.submit, name="submit"),
    path("reports/<int:pk>/", reports.report, name="report"),
    path("reports/<int:pk>/pdf/", reports.report_pdf, name="report-pdf"),
    path("reports/<int:pk>/solution/", reports.solution, name="solution"),
    path("reports/<int:pk>/review/", reports.review, name="review"),
]
