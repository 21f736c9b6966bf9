"""The result types under the name that earlier releases gave them."""

from pipeline.query.answers import Comparison, Explanation, Loans, Outlook, WhatIf

__all__ = ["Comparison", "Explanation", "Loans", "Outlook", "WhatIf"]
