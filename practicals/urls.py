from django.urls import URLPattern, URLResolver, include, path

from practicals.views import (
    administration,
    api,
    assignments,
    authoring,
    courses,
    gradebook,
    grading,
    handing_in,
    home,
    library,
    people,
    practice,
    reports,
    variants,
    worksheets,
)

_course = [
    path("", courses.course, name="course"),
    path("settings/", courses.edit_course, name="edit-course"),
    path("copy/", courses.copy_course, name="copy-course"),
    path("archive/", courses.archive_course, name="archive-course"),
    path("students/", people.students, name="students"),
    path("students/add/", people.add_students, name="add-students"),
    path("students/slips/", people.slips, name="slips"),
    path("students/joining/", people.joining, name="joining"),
    path("students/<int:enrolment_pk>/", people.student, name="student"),
    path("students/<int:enrolment_pk>/password/", people.reset_access, name="reset-access"),
    path("assignments/new/", assignments.new_assignment, name="new-assignment"),
    path("gradebook/", gradebook.gradebook, name="gradebook"),
    path("gradebook/xlsx/", gradebook.gradebook_xlsx, name="gradebook-xlsx"),
]
_assignment = [
    path("", assignments.assignment, name="assignment"),
    path("settings/", assignments.edit_assignment, name="edit-assignment"),
    path("weights/", assignments.weights, name="weights"),
    path("extensions/", assignments.extensions, name="extensions"),
    path("insight/", assignments.insight, name="insight"),
    path("preview/", assignments.preview, name="preview"),
    path("variants/", variants.own_variants, name="variants"),
    path("variants/give/<int:enrolment_pk>/", variants.give_variant, name="give-variant"),
    path("variants/print/", variants.papers, name="papers"),
    path("queue/", grading.queue, name="queue"),
    path("regrade/", grading.regrade, name="regrade"),
    path("export/", gradebook.export, name="export"),
    path("export/moodle/<slug:identifier>/", gradebook.moodle_csv, name="moodle-csv"),
    path("export/reports/", gradebook.reports_zip, name="reports-zip"),
    path("start/", worksheets.start, name="start"),
    path("practise/", practice.of_an_assignment, name="practise-assignment"),
]
_work = [
    path("", worksheets.worksheet, name="worksheet"),
    path("save/", worksheets.autosave, name="autosave"),
    path("figures/<slug:key>.svg", worksheets.figure, name="worksheet-figure"),
    path("submit/", handing_in.submit, name="submit"),
    path("again/", handing_in.try_again, name="try-again"),
]
_report = [
    path("", reports.report, name="report"),
    path("pdf/", reports.report_pdf, name="report-pdf"),
    path("docx/", reports.report_docx, name="report-docx"),
    path("solution/", reports.solution, name="solution"),
    path("review/", grading.review, name="review"),
]
_own_practical = [
    path("", authoring.edit_practical, name="practical"),
    path("parts/<slug:key>/", authoring.edit_part, name="edit-part"),
    path("preview/", authoring.vet_practical, name="vet-practical"),
    path("practise/", practice.of_a_draft, name="practise-draft"),
    path("export/", authoring.export_practical, name="export-practical"),
    path("moodle/", library.own_for_moodle, name="own-for-moodle"),
    path("delete/", authoring.delete_practical, name="delete-practical"),
]
_practicals: list[URLPattern | URLResolver] = [
    path("", library.library, name="library"),
    path("new/", authoring.new_practical, name="new-practical"),
    path("import/", authoring.import_practical, name="import-practical"),
    path("<int:pk>/", include(_own_practical)),
    path("<slug:slug>/practise/", practice.of_a_ready_practical, name="practise-practical"),
    path("<slug:slug>/copy/", authoring.copy_ready, name="copy-practical"),
    path("<slug:slug>/moodle/", library.ready_for_moodle, name="ready-for-moodle"),
]

urlpatterns = [
    path("", home.home, name="home"),
    path("work/<int:pk>/", include(_work)),
    path("api/v1/<slug:slug>/check/", api.check, name="api-check"),
    path("practicals/", include(_practicals)),
    path("calculators/<slug:slug>/practise/", practice.of_a_calculator, name="practise-calculator"),
    path(
        "calculators/<slug:slug>/practise/<slug:method>/",
        practice.of_a_calculator,
        name="practise-method",
    ),
    path("join/", people.join, name="join"),
    path("courses/new/", courses.new_course, name="new-course"),
    path("courses/<int:pk>/", include(_course)),
    path("assignments/<int:pk>/", include(_assignment)),
    path("reports/<int:pk>/", include(_report)),
    path("files/<int:pk>/", reports.attachment, name="attachment"),
    path("administration/", administration.administration, name="administration"),
    path("administration/access/<int:pk>/", administration.restore_access, name="restore-access"),
    path("administration/demonstration/", administration.remove_demo, name="remove-demo"),
]
