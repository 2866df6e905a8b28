"""Numbers, dates, ids and codes as people write them."""

from datetime import date, timedelta
from decimal import Decimal

import pytest
from hypothesis import given, settings
from hypothesis import strategies as st


def amounts(*cells, separator=","):
    rows = (f'2023-{month:02}{separator}"{cell}"' for month, cell in enumerate(cells, 1))
    return "\n".join([f"month{separator}received_eur", *rows])


def days(*cells):
    return "\n".join(["date,gbp_per_eur", *(f'"{cell}",1' for cell in cells)])


@pytest.mark.parametrize(
    ("cell", "value"),
    [
        *((cell, "1234.5") for cell in ("1,234.50", "1.234,5", "1 234,5", "1\xa0234.5", "1'234.5", "+1234.5")),
        *((cell, "-12.5") for cell in ("(12.5)", "12.5-", "\u221212,5", "-€12.50", "€ -12.5", "(€12.50)", "€(12.5)")),
        ("12,5 €", "12.5"),
        ("EUR 1,000,000", "1000000"),
        ("1.000.000", "1000000"),
        ("0,125", "0.125"),
        ("1.25E+06", "1250000"),
        ("2.5e-6", "0.000003"),
        ("-0.00000049999999999999999999999", "0"),
        (".5", "0.5"),
        ("\uff11\uff12", "12"),
    ],
)
def test_a_number_is_read_however_it_is_written(read, cell, value):
    assert read(amounts(cell), "received_eur") == [value]


@pytest.mark.parametrize(
    "cell", ["£12", "$12", "12%", "12 MWh", "1,23,4", "12 34", "(-5)", "--5", "NaN", "inf", "-", "1e40", "10²", "#N/A"]
)
def test_what_is_no_amount_in_euro_is_refused(read, cell):
    assert "line 2, column received_eur" in read.refusal(amounts(cell))


def test_the_other_numbers_or_an_option_settle_1234(read):
    assert "--decimal" in read.refusal(amounts("1,234", "5"))
    assert read(amounts("1,234", "5.5"), "received_eur") == ["1234", "5.5"]
    assert read(amounts("1,234", "5,5"), "received_eur") == ["1.234", "5.5"]
    assert read(amounts("1.234", "5,5"), "received_eur") == ["1234", "5.5"]
    assert read(amounts("1,234"), "received_eur", decimal="point") == ["1234"]
    assert read(amounts("1.234"), "received_eur") == ["1.234"]
    assert "--decimal" in read.refusal(amounts("250.000", "900", separator=";"))
    assert "line 4" in read.refusal(amounts("1.5", "2.5", "3,5"))
    assert read("month;expected_cost_eur;expected_demand_mwh\n2023-10;1.234;0,5") == ["2023-10 1234 0.5"]


def test_a_percentage_and_a_currency_sign_must_suit_their_column(read):
    assert read("month,rate_pct\n2023-10,3.5%") == ["2023-10 3.5"]
    scalars = "unit_id,product,month,availability_scalar,performance_scalar\nA,POR,2023-10,97.5%,1"
    assert read(scalars, "availability_scalar") == ["0.975"]
    cover = "participant_id,currency,valid_from,posted\nA,GBP,2023-10-01,"
    assert read(cover + "£5", "posted") == ["5"]
    assert "not that of GBP" in read.refusal(cover + "€5")


@pytest.mark.parametrize(
    "cell",
    [
        "29/10/2023",
        "10/29/2023",
        "29.10.23",
        "29-10-2023",
        "2023/10/29",
        "20231029",
        "29-Oct-23",
        "45228",
        "29 October 2023",
        "Sunday, 29th Oct 2023",
        "Oct 29, 2023",
        "2023-10-29 00:00:00",
    ],
)
def test_a_date_is_read_however_it_is_written(read, cell):
    assert read(days(cell), "date") == ["2023-10-29"]


def test_the_other_dates_or_an_option_settle_which_is_the_month(read):
    assert "--dates" in read.refusal(days("03/04/2024"))
    assert read(days("03/04/2024"), "date", dates="day-first") == ["2024-04-03"]
    assert read(days("03/04/2024", "13/04/2024"), "date") == ["2024-04-03", "2024-04-13"]
    assert read(days("03/04/2024", "04/13/2024"), "date") == ["2024-03-04", "2024-04-13"]
    assert read(days("04/04/2024"), "date") == ["2024-04-04"]
    assert "line 4" in read.refusal(days("13/04/2024", "14/04/2024", "04/15/2024"))


@pytest.mark.parametrize("cell", ["2023-02-30", "23-10-02", "2023-10-29 06:00", "Oct-23", "12", "31/31/2023"])
def test_what_is_no_date_is_refused(read, cell):
    assert "line 2, column date" in read.refusal(days(cell))


@pytest.mark.parametrize("cell", ["Oct-23", "October 2023", "10/2023", "202310", "2023Oct", "01/10/2023", "2023-10-31"])
def test_a_month_is_read_however_it_is_written(read, cell):
    assert read(f"month,received_eur\n{cell},1", "month") == ["2023-10"]


def test_years_and_what_a_spreadsheet_made_of_a_month(read):
    text = "tariff_year,demand_mwh\n2023/2024,1\n2024-25,1\n2025 / 26,1"
    assert read(text, "tariff_year") == ["2023/24", "2024/25", "2025/26"]
    assert "2023/25" in read.refusal("tariff_year,demand_mwh\n2023/25,1")
    assert "a month" in read.refusal("month,received_eur\n2026-10-23,1")


def test_ids_codes_and_headings_take_any_case_and_stray_spaces(read):
    text = " Unit ID ,VALID-FROM,ParticipantId,Kind,jurisdiction\n su_ 400101 ,2020-01-01,pt 400001,Demand Side, roi"
    assert read(text) == ["SU_400101 2020-01-01 PT_400001 demand_side IE"]


def test_parameter_values_are_stored_in_canonical_form(read):
    text = """
        name;valid_from;value
        FASS go live;01/11/2007;15/10/2026
        vat_ie_pct;01/11/2007;13,50%
        refit_keeps_redispatch;01/11/2007;TRUE
        fass_fx_decimals;01/11/2007;3,0
    """
    assert read(text, "name valid_from value") == [
        "fass_fx_decimals 2007-11-01 3",
        "fass_go_live 2007-11-01 2026-10-15",
        "refit_keeps_redispatch 2007-11-01 true",
        "vat_ie_pct 2007-11-01 13.5",
    ]


def test_a_files_problems_come_together(read):
    text = "date,gbp_per_eur\n2023-13-01,x\n2023-01-02,0\n2023-01-03,0,8\n2023-01-04,"
    refusal = read.refusal(text)
    places = ["line 2, column date", "line 2, column gbp", "line 3: gbp_per_eur must", "line 4: it has more", "line 5"]
    assert all(place in refusal for place in places), refusal


@settings(max_examples=30)
@given(
    st.dictionaries(st.dates(date(1990, 1, 1), date(2060, 1, 1)), st.integers(1, 10**12), min_size=1, max_size=6),
    st.sampled_from(["%d/%m/%Y", "%m/%d/%Y", "%d.%m.%y", "%d-%b-%Y", "%Y%m%d"]),
    st.sampled_from([",.", ".,", " ,", "'."]),
)
def test_what_is_written_in_any_style_reads_back(read, rates, style, marks):
    rates = {day: Decimal(n) / 100 for day, n in rates.items()} | {date(1989, 1, 1) + timedelta(20): Decimal("0.5")}
    numbers = str.maketrans(",.", marks)
    lines = [f"{day:{style}};{f'{rate:,.2f}'.translate(numbers)}" for day, rate in rates.items()]
    expected = [f"{day} {rate.normalize():f}" for day, rate in sorted(rates.items())]
    assert read("\n".join(["date;gbp_per_eur", *lines]), "date gbp_per_eur") == expected
