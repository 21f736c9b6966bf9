"""Typing random loans into a page's calculator, and asking Python the same."""

import random
import re
from decimal import ROUND_HALF_UP, Decimal

VERDICTS = {"green": True, "red": False, "none": None}


def crowns(text):
    """The amounts in a sentence."""
    return [int(re.sub(r"\D", "", found)) for found in re.findall(r"([0-9][0-9,\u00a0]*)\u00a0(?:Kč|CZK)", text)]


def whole(amount):
    return int(amount.quantize(1, ROUND_HALF_UP))


def try_loan(page, amount, term, rate):
    for name, value in {"amount": amount, "term": term, "rate": rate}.items():
        page.fill(f"#calculator [name={name}]", str(value))
    return page.locator("#calculator output p").all_text_contents()


def compare_with_what_if(page, warehouse, site, ico, loans):
    """Returns the verdicts that came up. Every other loan is the ceiling itself, or a haléř more."""
    chance, verdicts = random.Random(ico), set()
    page.goto((site / "obec" / f"{ico}.html").as_uri())
    for number in range(loans):
        term, rate = chance.randint(1, 40), Decimal(chance.randint(0, 12_000) if number else 0) / 1000
        ceiling = warehouse.what_if(ico, 0, f"{term} let", f"{rate} %").ceiling
        amount = Decimal(chance.randint(1, 10**10)) / 100
        if ceiling and number % 2:
            amount = ceiling + Decimal("0.01") * (number % 4 == 3)
        expected = warehouse.what_if(ico, f"{amount} Kč", f"{term} let", f"{rate} %")
        answer, payment, *_ = try_loan(page, f"{amount} Kč", f"{term} let", f"{rate} %".replace(".", ","))

        verdict = VERDICTS[page.get_attribute("#calculator .answer", "class").split()[-1]]
        assert verdict is expected.is_within_ceiling, (ico, amount, term, rate)
        assert crowns(answer) == [whole(amount), *([] if ceiling is None else [ceiling])], (ico, term, rate)
        due = [row for row in expected.payments.to_dicts() if row["principal"] or row["interest"]]
        first, last = due[0], due[-1]
        amounts = [first["principal"] + first["interest"], first["principal"], first["interest"]]
        assert crowns(payment) == [whole(one) for one in [*amounts, last["principal"] + last["interest"]]]
        verdicts.add(verdict)
    return verdicts
