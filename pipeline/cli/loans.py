"""`obce loans`: the loans, their rates against like loans, and what falls due."""

from pipeline.cli.terminal import Cell, heading, light, print_table, say
from pipeline.read.answers import Loans
from pipeline.read.loan_book import LoanBook
from pipeline.read.texts import Texts

_BAR_WIDTH = 30


def print_loans(answer: Loans, t: Texts) -> None:
    book = LoanBook(answer.year, answer.loans.to_dicts(), answer.is_set_aside)
    say(t("loans_at", answer.obec, answer.year), "bold")
    say("\n".join(book.sentences(t)) + "\n" * bool(book.loans))
    if not book.loans:
        return
    rows: list[list[Cell]] = [
        [
            f"{loan['lender']}\n{loan['purpose']}".strip(),
            *(loan[column] for column in ("signed", "matures", "owed", "rate")),
            loan["against"] and light(loan["light"], f"{loan['against']} ({loan['peers']})"),
        ]
        for loan in book.described(t)
    ]
    print_table(list(map(t, ("lender", "signed", "matures", "still_owed", "rate", "peers_rates"))), rows, right=(3,))
    say(t("like_loans"), "dim")
    if due := [row for row in answer.schedule.iter_rows(named=True) if row["principal"]]:
        heading(t("falls_due"))
        most = max(row["principal"] for row in due)
        rows = [
            [
                row["year"],
                *(t.number(row[column], 0, "–") for column in ("principal", "interest", "debt")),
                "█" * round(_BAR_WIDTH * row["principal"] / most),
            ]
            for row in due
        ]
        print_table([*map(t, ("year", "principal", "fact_interest_paid", "still_owed")), ""], rows, right=(1, 2, 3))
        say(t("evenly"), "dim")
