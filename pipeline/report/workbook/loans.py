"""The sheet that lists the obec's existing and signed loans."""

from pipeline.query.loans import LoanBook
from pipeline.query.outlook import ObecOutlook
from pipeline.report.workbook.grid import Formula, Given, Sheet, t
from pipeline.wording.ceiling import loans_counted
from pipeline.wording.loans import currency_name, describe_loan, lender_name, owed_sentence


def _write_open_loans(sheet: Sheet, book: LoanBook) -> None:
    headings = [t(key) for key in ("signed", "matures", "still_owed", "book_undrawn", "rate")]
    sheet.section(t("book_register", book.year), headings)
    for loan in book.loans:
        words = describe_loan(loan, t)
        cells = [
            Given(words.signed, "text"),
            Given(words.matures, "text"),
            Given(loan.outstanding),
            Given(loan.undrawn),
            Given(words.rate, "text"),
        ]
        currency = t("book_amounts_in", currency_name(loan, t)) if loan.is_foreign else None
        sheet.add(", ".join(filter(None, [words.lender, words.purpose, currency])), cells, style="wrapped")


def _write_signed_loans(sheet: Sheet, outlook: ObecOutlook) -> None:
    headings = [t(key) for key in ("book_drawn_by", "book_amount", "book_term", "book_rate", "book_instalment")]
    first = sheet.section(t("book_signed"), headings) + 1
    for signed, loan in zip(outlook.situation.signed, outlook.situation.still_to_draw, strict=True):
        row = sheet.rows_written + 1
        terms = loan.terms
        cells: list[Given | Formula] = [
            Given(loan.year, "whole"),
            Given(terms.amount),
            Given(terms.term, "whole"),
            Given(terms.rate / 100, "rate"),
            Formula(f"C{row}/D{row}", terms.amount / terms.term, needs_sound_inputs=False),
        ]
        sheet.add(", ".join(filter(None, [lender_name(signed.lender, t), signed.purpose])), cells, style="wrapped")
    sheet.name_columns(["signed_years", "signed_amounts", "signed_terms", "signed_rates", "signed_instalments"], first)


def write_loans(sheet: Sheet, outlook: ObecOutlook) -> None:
    situation = outlook.situation
    book = outlook.loan_book
    sheet.add(t("book_loans_title"), style="title")
    sheet.add(t("book_debt_by_books", situation.base.year), [Given(situation.base.debt)])
    if book and book.loans:
        _write_open_loans(sheet, book)
    if situation.signed:
        _write_signed_loans(sheet, outlook)
    notes = [owed_sentence(book, t)] if book else []
    sheet.notes(notes + loans_counted(situation, t))
