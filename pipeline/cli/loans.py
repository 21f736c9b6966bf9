"""`obce loans`: the loans, their rates against like loans, and what falls due."""

from pipeline.cli.terminal import Cell, heading, light, print_table, say
from pipeline.query.loans import LoanBook
from pipeline.warehouse import Obec
from pipeline.wording.loans import describe_loan, loan_book_sentences
from pipeline.wording.texts import Texts

_BAR_WIDTH = 30


def _print_schedule(book: LoanBook, t: Texts) -> None:
    years = [due for due in book.schedule if due.principal]
    if not years:
        return
    most = max(due.principal for due in years)
    rows: list[list[Cell]] = []
    for due in years:
        amounts = [t.number(amount, 0, "–") for amount in (due.principal, due.interest, due.debt)]
        rows.append([due.year, *amounts, "█" * round(_BAR_WIDTH * due.principal / most)])
    heading(t("falls_due"))
    print_table([t("year"), t("principal"), t("fact_interest_paid"), t("still_owed"), ""], rows, right=(1, 2, 3))
    say(t("evenly"), "dim")


def print_loans(obec: Obec, book: LoanBook, t: Texts) -> None:
    say(t("loans_at", obec, book.year), "bold")
    say("\n".join(loan_book_sentences(book, t)))
    if not book.loans:
        return
    rows: list[list[Cell]] = []
    for open_loan in book.loans:
        loan = describe_loan(open_loan, t)
        against = light(loan.light, f"{loan.against} ({loan.peers})") if loan.against else ""
        rows.append(
            [f"{loan.lender}\n{loan.purpose}".strip(), loan.signed, loan.matures, loan.owed, loan.rate, against]
        )
    say()
    print_table(
        [t("lender"), t("signed"), t("matures"), t("still_owed"), t("rate"), t("peers_rates")], rows, right=(3,)
    )
    say(t("like_loans"), "dim")
    _print_schedule(book, t)
