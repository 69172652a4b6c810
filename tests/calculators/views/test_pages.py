from django.test import Client

URL = "/calculators/moments-fit/"
TYPED = {"times": "Hours\n1,5\n2,5\n4\n4,5\n6\n7\n9\n12", "law": "weibull", "at": "1,200"}


def test_the_page_opens_on_a_solved_example(client):
    page = client.get(URL).text
    assert "400; 420; 430" in page
    assert page.index("Normal law: accepted") < page.index("1. Grouping")
    assert page.count("<figure>") == 3


def test_a_result_has_a_link_that_reads_alike_in_the_other_language():
    posted = Client(enforce_csrf_checks=True).post(URL, TYPED, headers={"accept-language": "ru"})

    page = Client().get(posted.url).text
    assert "1.5; 2.5; 4; 4.5; 6; 7; 9; 12 (8 in all, from 1.5 to 12)" in page
    assert ",\u00a0h: 1.2<" in page
    assert "The heading “Hours” was skipped." in page


def test_bad_input_stays_in_its_field_beside_the_message(client):
    typed = TYPED | {"times": "400 </textarea><b>", "at": "5", "edges": "3 2 1"}
    page = client.post(URL, typed, follow=True)

    assert page.context["form"].errors.keys() == {"times", "edges"}
    assert "400 &lt;/textarea&gt;&lt;b&gt;</textarea>" in page.text
    assert '<details class="mb-3" open>' in page.text


def test_the_largest_sample_is_solved_though_it_cannot_be_linked(client):
    times = "\n".join(str(index % 997) for index in range(200_000))
    page = client.post(URL, {"times": times, "law": "normal", "at": "5"}).text
    assert "200\u00a0000 in all" in page
    assert "too much data to fit in a link" in page


def test_a_label_keeps_a_unit_of_two_words_on_one_line(client):
    page = client.get("/calculators/moments-fit/?times=1+2+777&unit=thousand-km").text
    assert ",\u00a0thousand\u00a0km" in page
