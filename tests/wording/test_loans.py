from dataclasses import fields
from decimal import Decimal

import pytest

from pipeline.query.loans import LoanBook
from pipeline.query.records import OpenLoan
from pipeline.wording.loans import describe_loan, owed_sentence
from pipeline.wording.texts import texts


def open_loan(currency):
    blank = dict.fromkeys(field.name for field in fields(OpenLoan))
    filled = {"lender": "Banka", "outstanding": Decimal(1500), "undrawn": Decimal(0), "rate_kind": "unknown"}
    return OpenLoan(**blank | filled | {"currency": currency})


@pytest.mark.parametrize(
    ("currency", "shown"),
    [("CZK", "CZK"), (None, "CZK"), ("EUR", "EUR"), ("USD", "USD"), ("CHF", "CHF"), ("…", "(currency unknown)")],
)
def test_a_loan_is_shown_in_its_own_currency_and_the_total_says_so(currency, shown):
    loan = open_loan(currency)
    assert describe_loan(loan, texts("en")).owed == f"1,500 {shown}"
    total = owed_sentence(LoanBook(2023, [loan], [], True, False), texts("en"))
    assert (f"another currency ({shown}) are added as they stand" in total) == (shown != "CZK")
