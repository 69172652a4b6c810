from urllib.parse import urlencode

from django.http import QueryDict

from reliability_site.large_requests import lean_forms

FORM = "application/x-www-form-urlencoded"


def test_a_large_form_is_decoded_as_django_would(rf):
    body = urlencode([("times", "1,5 ч;\n" * 30_000), ("x", ""), ("x", "a+b=c&d")]) + "&y=%zz%"
    request = lean_forms(lambda request: request)(rf.post("/", body, content_type=FORM))
    assert not request.FILES
    assert QueryDict(body) == request.POST


def test_a_form_over_the_limit_is_refused_with_its_cause(client):
    response = client.post("/calculators/moments-fit/", "times=" + "1" * 11 * 2**20, FORM)
    assert response.status_code in (400, 413)
    assert "10 MB" in response.text
