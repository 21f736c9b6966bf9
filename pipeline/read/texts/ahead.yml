# The opening lines, loans, the outlook and the running year, as [Czech, English].
disagree:
  - "Metody se neshodnou: {best} sleduje {focus}, kdežto {worst} obci vytýká hlavně ukazatel „{weakest}“."
  - "The methods disagree: {best} looks at {focus}, while {worst} marks the obec down most for \"{weakest}\"."
name_simu: [ministerstvo, the Ministry]
name_kral: [Králova metoda, Král's method]
name_pavlas: [Pavlasova metoda, Pavlas's method]
focus_simu: [jen dluh a likviditu na konci roku, only debt and liquidity at the year's end]
focus_kral: [průměr až sedmi let, the mean of up to seven years]
focus_pavlas: [rozpočet a investice jediného roku, one year's budget and investment]
afford: ["Nový úvěr {terms} unese až do výše {amount}.", "It can carry a new loan of up to {amount} {terms}."]
afford_nothing: [Další úvěr by teď obec neunesla., It cannot carry a new loan now.]
afford_unknown:
  - "Jak velký úvěr unese, nelze z dostupných údajů určit."
  - The data does not tell how large a loan it can carry.
by_limits: [Podle dnešních mezí, By today's limits]
by_outlook: [Podle výhledu, By the outlook]
millions: [v milionech Kč, in millions of CZK]
details: [Podrobněji, In more detail]

loans: [Úvěry, Loans]
loans_at: ["{}: úvěry k 31. 12. {}", "{}: loans at 31 December {}"]
no_loans:
  - "V přehledu úvěrů za rok {} obec žádný nesplacený nemá. Buď nic nedluží, nebo výkaz nepodala."
  - "The register of {} lists no open loan of the obec. It owes nothing, or did not file."
loans_set_aside:
  - "Úvěry obce za rok {} nelze přečíst, viz nesrovnalosti v datech."
  - "The obec's loans of {} cannot be read; see the data issues."
loans_owed:
  - "K 31. 12. {year} zbývá splatit {owed}. Sjednáno a dosud nečerpáno je {undrawn}."
  - "At 31 December {year} it owes {owed}. Credit agreed and not yet drawn is {undrawn}."
loans_floating:
  - "Pohyblivou sazbu má {floating} dluhu, u {unknown} sazbu neznáme."
  - "Floating rates apply to {floating} of it, and for {unknown} the rate is not known."
pays_more:
  - "Dráž než tři čtvrtiny srovnatelných úvěrů: {dear} z {compared} porovnaných."
  - "Dearer than three quarters of like loans: {dear} of the {compared} compared."
pays_no_more:
  - Žádný z porovnaných úvěrů není dražší než tři čtvrtiny srovnatelných.
  - None of the loans compared is dearer than three quarters of like loans.
lender: [Věřitel a účel, Lender and purpose]
other_lender: [jiný nebo soukromý, other or private]
signed: [Sjednán, Signed]
matures: [Splatnost, Matures]
rate: [Sazba, Rate]
rate_floating: [pohyblivá, floating]
rate_interest_free: [bezúročný, interest-free]
rate_unknown: [neznámá, not known]
peers_rates: [Srovnatelné úvěry, Like loans]
against_above: [dražší, dearer]
against_within: [obvyklá, usual]
against_below: [levnější, cheaper]
overdue: [po splatnosti, overdue]
like_loans:
  - "Srovnatelné jsou bankovní úvěry obcí s pevnou sazbou, sjednané v témž roce na podobnou dobu. Uvedena je jejich prostřední polovina."
  - "Like loans are obce's bank loans at a fixed rate, signed in the same year for a like term. Their middle half is shown."
falls_due: [Splátky jistiny v dalších letech, Principal falling due]
evenly:
  - Každý úvěr je rozpočítán rovnoměrně do splatnosti. Skutečný splátkový kalendář může být jiný.
  - Each loan is spread evenly to its maturity. The real schedule may differ.
loan_impossible_date: [Jeden úvěr má chybějící nebo nemožné datum., A loan has a missing or impossible date.]
loan_repaid_above_drawn:
  - "U jednoho úvěru je splaceno o {difference} více, než bylo čerpáno."
  - "A loan has {difference} more repaid than drawn."
loan_repeated:
  - "Úvěr se zůstatkem {difference} je v přehledu vícekrát a počítá se každý řádek."
  - "A loan with {difference} owed stands more than once, and each row is counted."
loan_foreign_currency:
  - "Jeden úvěr není vykázán v korunách a sčítá se, jak byl vykázán."
  - "A loan is not filed in CZK, and is summed as filed."
loan_overdue:
  - "Úvěr se zůstatkem {difference} je po splatnosti."
  - "A loan with {difference} owed is past its maturity."
loan_register_mismatch:
  - "Přehled úvěrů se od rozvahy liší o {difference}."
  - "The loan register differs from the balance sheet by {difference}."

outlook: [Výhled na pět let, The next five years]
outlook_from: ["{}: výhled z údajů za rok {}", "{}: the outlook from the figures of {}"]
outlook_key:
  - V tisících Kč. Skutečnost má v osmi případech z deseti ležet v uvedeném rozmezí.
  - In thousands of CZK. The outcome should fall in the range eight times in ten.
outlook_chart: ["Provozní saldo a splátky", "The operating balance against repayments"]
outlook_chart_key:
  - "Čára je provozní saldo, přerušovaná jeho odhad a plocha rozmezí, kam padne v osmi případech z deseti. Sloupce jsou splátky jistiny."
  - "The line is the operating balance, dashed where forecast, and the area the range that holds it eight times in ten. The bars are principal repaid."
outlook_limits:
  - "Výhled nezná nové zákony ani celostátní otřesy, které zasáhnou všechny obce naráz."
  - "The outlook cannot know new laws, or a shock that moves every obec at once."
note_schedule: [Dluh a splátky vycházejí z přehledu úvěrů., Debt and repayments follow the loan register.]
note_last_repayments:
  - Dluh a splátky vycházejí ze splátek posledního roku.
  - Debt and repayments follow the last year's repayments.
note_missing_input:
  - "Část výchozích údajů chybí, a chybí proto i to, co z nich vychází."
  - "Some inputs are missing, and so is what rests on them."
note_short_history:
  - "Obec má příliš krátkou historii, proto neuvádíme rozmezí."
  - The obec's history is too short to give a range.
note_few_errors:
  - "Kde rozmezí chybí, je v datech málo obcí či let na změření chyby."
  - "Where there is no range, the data has too few obce or years to measure the error."
note_not_positive:
  - "Údaj, který nebyl kladný, zůstává beze změny a bez rozmezí."
  - "A figure that has not been positive is held still, without a range."
warning_cash_short:
  - "Ze 100 obcí v této situaci došly do dvou let peníze {}."
  - "Of 100 obce in this position, {} ran short of cash within two years."
warning_operating_deficit:
  - "Ze 100 obcí v této situaci skončil do dvou let provoz ve schodku {}."
  - "Of 100 obce in this position, {} had an operating deficit within two years."
so_many:
  - {one: "v {} případě", few: "ve {} případech", many: "v {} případu", other: "v {} případech"}
  - {one: "{}", other: "{}"}
fewer_than_one: [v méně než jednom případě, fewer than one]
with_plan: ["S plánem obce, v tisících Kč", "With the plan, in thousands of CZK"]
money_runs_out: ["Peníze dojdou v roce {}.", "Money runs out in {}."]
money_lasts: [Peníze vydrží po všech pět let., Money lasts through all five years.]
money_unknown:
  - "Stav peněz neznáme, takže nelze říci, zda vydrží."
  - "Cash is not known, so nothing tells whether it lasts."

running: ["Běžící rok {year}, do konce {month}. měsíce", "The running year {year}, to the end of month {month}"]
so_far: [Dosud, So far]
of_budget: [Z rozpočtu, Of the budget]
year_before: [Před rokem, A year before]
change: [Změna, Change]
money_chart: ["Příjmy, dluh a úspory, v milionech", "Revenue, debt and reserves, in millions"]
nominal_crowns: [Kč v běžných cenách, CZK at each year's prices]
constant_crowns: ["Kč v cenách roku {}", "CZK at the prices of {}"]

nav_compare: [Srovnání, Side by side]
compare_intro: [Vyberte až pět obcí., Pick up to five obce.]
add_obec: [Přidat obec, Add an obec]
remove: [Odebrat, Remove]
early_warnings: ["Obce, které nejvíc potřebují pozornost", The obce that most need a look]
early_warnings_note:
  - "Nejvýše 5 % obcí, od nejzávažnějších. Není to předpověď platební neschopnosti."
  - "At most 5 % of obce, worst first. This is no forecast of default."
others: [ostatní, the others]
no_value: [bez hodnoty, no value]
the_rest: ["Dalších {}", "{} more"]
all_obce: [Všechny obce, All obce]
layer_cash_short: ["Riziko, že dojdou peníze (%)", "Chance of running short of cash (%)"]
layer_operating_deficit: ["Riziko provozního schodku (%)", "Chance of an operating deficit (%)"]
layer_early_warnings: ["Obce, které potřebují pozornost", Obce that need a look]
as_table: [Čísla v tabulce, As a table]
smaller_counts: [Platí menší z obou částek., The smaller of the two counts.]
