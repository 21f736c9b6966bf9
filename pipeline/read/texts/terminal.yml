# What the commands print, as [Czech, English].
fictional: [(smyšlená), (fictional)]
method: [Metoda, Method]
indicator: [Ukazatel, Indicator]
light: [Světlo, Light]
value: [Hodnota, Value]
total: [Celkem, Total]
before: [Před, Before]
after: [Po, After]
score_limits: ["{} ze 3 mezí", "{} of 3 limits"]
score_red: ["{}× červená", "{} red"]
scores_over_years: [Skóre v čase, Scores over the years]
in_millions: ["{}, v milionech; – znamená, že údaj chybí", "{}, in millions; – is missing"]
watch_list: [Varovné signály, Watch list]
must_cut:
  - "Dluh je {excess} nad mezí a v roce {year} musí klesnout o {cut}."
  - "Debt is {excess} over the limit and must fall by {cut} in {year}."
with_account_459: [Započten je i účet 459., Account 459 is counted too.]
made_true: [To se stalo., It did.]
made_false: [To se nestalo., It did not.]

formula: ["Vzorec: {}", "Formula: {}"]
better_higher: [vyšší je lepší, higher is better]
better_lower: [nižší je lepší, lower is better]
percentile:
  - "Percentil {percentile} ve skupině {size} obyvatel {where} ({obce}); kvartily {quartiles}"
  - "Percentile {percentile} among {obce} of {size} people {where}; quartiles {quartiles}"
in_country: [v celé zemi, in the country]
in_kraj: [v kraji, in its kraj]
from: [Z čeho, From]
part_item: [položka, item]
part_line: [řádek, line]
part_account: [účet, account]
part_year: [rok, year]
file:
  - "Soubor: {name}, SHA-256 {hash}, stažen {date} z {address}"
  - "File: {name}, SHA-256 {hash}, fetched {date} from {address}"
bands: [Pásma, Bands]
band: [Pásmo, Band]
no_band: [bez pásma, no band]
range: [Rozmezí, Range]
meaning: [Význam, Meaning]
mean_of_values:
  - "Za {years}, podle průměru hodnot. Průměr: {mean}."
  - "Over {years}, by the mean of values. Mean value: {mean}."
mean_of_points:
  - "Za {years}, podle průměru bodů. Průměr: {mean}."
  - "Over {years}, by the mean of points. Mean value: {mean}."

rank_points:
  - "Body za pořadí v závorkách: nejlepší má {}, nejhorší 1."
  - "Rank points, in brackets: the best gets {} and the worst 1."
rank_points_narrow:
  - "Body za pořadí bez transferů v závorkách: nejlepší má {}, nejhorší 1."
  - "Rank points without transfers, in brackets: the best gets {} and the worst 1."
left_out:
  - "Vynecháno u všech, protože u některé obce či roku hodnota chybí: {}."
  - "Left out for all, being undefined or missing for some obec or year: {}."

on_figures_of: ["{}, podle údajů za rok {}", "{}, on the figures of {}"]
terms_of_loan: ["na {term} s úrokem {rate} %", "over {term} at {rate} %"]
a_loan: ["Úvěr {} Kč {}", "A loan of {} CZK {}"]
red_if: [Červená při, Red if]
red_with_loan: ["S úvěrem svítí červeně: {}.", "With the loan these are red: {}."]
unjudged_with_loan: ["Nic nesvítí červeně, ale nelze posoudit: {}.", "None is red, but these cannot be judged: {}."]
fine_with_loan: [S úvěrem jsou všechny meze dodrženy., Every limit holds with the loan.]
year_by_year: ["Rok po roce, vždy ke konci roku", "Year by year, at the year's end"]
principal: [Jistina, Principal]
still_owed: [Zbývá splatit, Still owed]
room: ["Prostor podle dnešních mezí {}: {}", "Headroom {}: {}"]
room_breached: ["Tyto meze obec překračuje už teď: {}.", "These limits fail already: {}."]
room_limit: ["Větší úvěr by překročil: {}.", "A larger loan would break: {}."]
room_missing: ["Chybí údaje pro: {}.", "Data is missing for: {}."]
room_undefined: ["Dělitel není kladný: {}.", "The divisor is not positive in: {}."]
capacity: ["Kapacita podle výhledu {}: {}", "Capacity by the outlook {}: {}"]
capacity_cover:
  - "Rozhoduje rok {}, kdy provozní saldo před úroky musí činit 1,25násobek dluhové služby."
  - "The tightest year is {}: the operating balance before interest must be 1.25 times all debt service."
capacity_debt_rule:
  - "Rozhoduje rok {} a pravidlo rozpočtové odpovědnosti při dnešních průměrných příjmech."
  - "The tightest year is {}, by the debt rule at today's mean revenue."
capacity_missing:
  - "Chybí výhled, dluh nebo příjmy za čtyři roky."
  - "The outlook, the debt or four years of revenue are missing."
capacity_old:
  - Tento sklad nemá výhled. Doplní jej `obce refresh`.
  - This warehouse has no outlook. Run `obce refresh` to add it.
assumptions: [Předpoklady, Assumptions]
assume_drawn:
  - "Úvěr je vyčerpán 31. prosince {} na pořízení majetku: dluh, cizí zdroje a aktiva o něj vzrostou."
  - "The loan is drawn on 31 December {} and buys an asset: debt, liabilities and gross assets rise by its amount."
assume_repaid:
  - "Jistina se splácí rovnoměrně od roku {}. Úrok se počítá ze zůstatku na začátku roku a snižuje provozní saldo."
  - "Principal is repaid in equal yearly parts from {}. Interest runs on each year's opening balance, and lowers the operating balance."
assume_after:
  - "Sloupec „Po“ je nejtěžší případ: celý dluh spolu se splátkami prvního roku, vše ostatní jako v roce {}."
  - "\"After\" is the hardest case: the full debt together with the first year's payments, and all else as in {}."
assume_debt_only:
  - "Investice není ve výdajích a likvidita se nemění, proto se posuzují jen dluhové ukazatele."
  - "The investment is left out of spending and liquidity does not move, so only the debt indicators are judged."
assume_outlook:
  - Přehled rok po roce stojí na pětiletém výhledu a na splátkách dosavadních úvěrů.
  - The years lay the loan over the five-year outlook and the repayments of existing loans.
assume_still:
  - Bez výhledu zůstává i v přehledu rok po roce vše ostatní stejné.
  - "Without an outlook, everything else stays the same in the years too."

status_built:
  - "Sestaveno {when} UTC, {size} MB, {obce}, záznamů za obec a rok: {rows}"
  - "Built {when} UTC, {size} MB, {rows} obec-years of {obce}"
status_columns: [Zdroj; Období; Soubory; Poslední nový soubor (UTC), Source; Periods; Files; Last new file (UTC)]
interim: ["průběžně {}", "interim {}"]
by_hand: ["{} ({} ručně)", "{} ({} by hand)"]
issue_count: ["Nesrovnalosti v tabulce fct_data_issue: {}", "Data issues in fct_data_issue: {}"]
issue_columns: [Druh; Počet; Obce; Roky, Issue; Count; Obce; Years]
and_more: ["a dalších {} v {}", "and {} more in {}"]
restatement:
  - "Poslední oprava výkazů, {when} UTC: {obce}, změněných údajů {facts}"
  - "Latest restatement, {when} UTC: {obce}, facts changed {facts}"
fact: [Údaj, Fact]
grades_moved: ["Změněné známky: {}", "Grades moved: {}"]
last_refresh: ["Poslední aktualizace, {} UTC: {}", "Last refresh, {} UTC: {}"]
refresh_published: [zveřejněno, published]
refresh_failed: [selhala, failed]
refresh_idle: [nic nového ke zveřejnění, nothing new to publish]
refresh_files: ["Soubory: nové {}, beze změny {}, odmítnuté {}", "Files: {} new, {} unchanged, {} refused"]
refresh_accepted: [Nový, New]
refresh_warnings: [Upozornění, Warning]
refresh_refused: [Odmítnuto, Refused]
refresh_failure: [Chyba, Error]
