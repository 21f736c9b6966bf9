"""The demo's small share of the real classifications."""

BALANCE_LINES = {
    # Account: its line from 2012, its line before, and its name.
    "021": ("A.II.3.", "A.II.3.", "Stavby"),
    "068": ("A.III.5.", "A.III.6.", "Termínované vklady dlouhodobé"),
    "311": ("B.II.1.", "B.II.1.", "Odběratelé"),
    "231": ("B.III.11.", "B.IV.11.", "Základní běžný účet"),
    "401": ("C.I.1.", "C.I.1.", "Jmění účetní jednotky"),
    "451": ("D.II.1.", "D.III.1.", "Dlouhodobé úvěry"),
    "472": ("D.II.8.", "D.III.9.", "Dlouhodobé přijaté zálohy na transfery"),
    "281": ("D.III.1.", "D.IV.1.", "Krátkodobé úvěry"),
    "321": ("D.III.5.", "D.IV.5.", "Dodavatelé"),
}
BALANCE_TOTALS = (
    "AKTIVA", "PASIVA", "A.", "A.II.", "A.III.", "B.", "B.II.", "B.III.", "B.IV.",
    "C.", "C.I.", "D.", "D.II.", "D.III.", "D.IV.",
)  # fmt: skip
INCOME_LINES = {"518": ("A.I.12.", "Ostatní služby"), "551": ("A.I.28.", "Odpisy dlouhodobého majetku")}

ITEMS = {
    "1111": "Daň z příjmů fyzických osob",
    "1121": "Daň z příjmů právnických osob",
    "1122": "Daň z příjmů placená obcí",
    "1211": "Daň z přidané hodnoty",
    "1511": "Daň z nemovitých věcí",
    "2111": "Příjmy ze služeb",
    "2132": "Příjmy z pronájmu",
    "3111": "Prodej pozemků",
    "4112": "Příspěvek na výkon státní správy",
    "4116": "Ostatní neinvestiční transfery od státu",
    "4134": "Převody z rozpočtových účtů",
    "4216": "Ostatní investiční transfery od státu",
    "5011": "Platy",
    "5141": "Úroky",
    "5169": "Nákup služeb",
    "5171": "Opravy a udržování",
    "5331": "Příspěvky zřízeným organizacím",
    "5345": "Převody vlastním rozpočtovým účtům",
    "6121": "Stavby",
    "8115": "Změna stavu na účtech",
    "8123": "Dlouhodobé přijaté půjčené prostředky",
    "8124": "Splátky dlouhodobých půjčených prostředků",
}
PARAGRAPHS = {
    # Paragraph: its name, and that of its section.
    "0000": ("Bez paragrafu", ""),
    "2212": ("Silnice", "Doprava"),
    "2321": ("Odpadní vody", "Vodní hospodářství"),
    "3113": ("Základní školy", "Vzdělávání a školské služby"),
    "3399": ("Ostatní kultura", "Kultura, církve a sdělovací prostředky"),
    "3612": ("Bytové hospodářství", "Bydlení, komunální služby a územní rozvoj"),
    "3722": ("Svoz odpadů", "Ochrana životního prostředí"),
    "5512": ("Dobrovolní hasiči", "Požární ochrana a integrovaný záchranný systém"),
    "6171": ("Místní správa", "Státní moc, státní správa, územní samospráva a politické strany"),
    "6310": ("Finanční operace", "Finanční operace"),
    "6330": ("Převody vlastním fondům", "Finanční operace"),
}
