# The report and the site, as [Czech, English]. The meanings of bands are in the dbt seeds.
title: [Finanční zdraví obce, Financial health]
demo: [Ukázka. Obce i všechna čísla jsou smyšlené., A demo. The obce and all figures are fictional.]
okres: [okres, okres]
year_of_report: ["údaje za rok {}", "figures for {}"]
missing: [chybí, missing]
year: [Rok, Year]
obec: [Obec, Obec]
population: [Obyvatel, People]
grade: [Známka, Grade]
not_rated: [nehodnoceno, not rated]
green: [zelená, green]
amber: [oranžová, amber]
red: [červená, red]
no_light: [bez světla, no light]

verdict: [Jak na tom obec je, The verdict]
verdict_ok: [Obec splňuje všechny tři meze Ministerstva financí., The obec is within all three of the Ministry of Finance's limits.]
verdict_watch: ["Obec překračuje {} ze tří mezí Ministerstva financí.", "The obec breaches {} of the Ministry of Finance's three limits."]
verdict_at_risk:
  - Obec překračuje všechny tři meze Ministerstva financí a její finance jsou ohrožené.
  - The obec breaches all three of the Ministry of Finance's limits, and its finances are at risk.
verdict_unrated:
  - Celkové hodnocení nelze vydat, protože chybí rozvaha nebo příjmy za čtyři roky.
  - There is no overall grade, because the balance sheet or four years of revenue are missing.
verdict_lights: ["Na podrobném semaforu svítí zelená {}×, oranžová {}× a červená {}×.", "Of the detailed lights, {} are green, {} amber and {} red."]
sound: [Co je v pořádku, What is sound]
no_debt: [Obec nemá žádný dluh., The obec has no debt.]
nothing_sound: [Žádný z hlavních ukazatelů není zelený., None of the main indicators is green.]
attention: [Co vyžaduje pozornost, What needs attention]
overhang: [Závazky jsou mnohem vyšší než příjmy obce., Liabilities are far larger than the obec's revenue.]
nothing_wrong: [Nic z hodnocených údajů., Nothing among the figures judged.]
data_gap: [Část údajů chybí., Some of the data is missing.]
later_gap: ["Za rok {} obec výkaz o plnění rozpočtu nepodala.", "The obec filed no budget statement for {}."]
more_below: [Další červená světla najdete níže., More red lights are listed below.]
advice: [Co s tím, What to do]
advice_none: [Hospodařte dál stejně a čísla jednou ročně zkontrolujte., "Carry on as before, and check these figures once a year."]
advice_overhang:
  - Zjistěte, komu obec dluží a kdy má platit, a dohodněte se s věřiteli dřív, než přijmete další závazky.
  - Find out whom the obec owes and when it must pay, and agree terms with the creditors before taking on more.
advice_watch: [Při přípravě rozpočtu ověřte příčinu těchto signálů., Look into the cause of these signals when you prepare the next budget.]
advice_gap: ["Které údaje chybí, uvádí semafor a část Nesrovnalosti v datech.", The lights and the data issues below say what is missing.]

headroom: [Jak velký úvěr obec unese, The largest loan that the obec can carry]
headroom_terms:
  - "Na {term} let s úrokem {rate} %, na investici, podle údajů za rok {year}. Není to nabídka ani doporučení."
  - "Over {term} years at {rate} %, spent on investment, on the figures of {year}. This is neither an offer nor advice."
headroom_unknown: [nelze určit, cannot be told]
headroom_limit: ["Větší úvěr by překročil mez: {}.", "A larger loan would break this limit: {}."]
headroom_breached: ["Obec už teď překračuje meze: {}.", "The obec already fails these limits: {}."]
headroom_missing: ["Chybí údaje pro: {}.", "Data is missing for: {}."]
headroom_undefined: ["Nelze spočítat: {}.", "These cannot be computed: {}."]

lights: [Semafor, Traffic lights]
lights_simu: [Tři meze Ministerstva financí, The Ministry of Finance's three limits]
lights_budget: [Rozpočet a úspory, Budget and savings]
lights_debt: [Dluh, Debt]
lights_liquidity: [Schopnost platit, Ability to pay]
larger_deficit: [větší schodek, a larger deficit]
no_scale: ["Jen pro informaci, bez stupnice.", For information only. It has no scale.]

charts: [Vývoj v čase, Over the years]
charts_key:
  - Čára je obec, šedá plocha prostřední polovina obcí stejné velikosti a pozadí jsou pásma semaforu. Otazník značí rok bez hodnoty.
  - The line is the obec, the grey area the middle half of obce of its size, and the background the bands of its light. A question mark is a year without a value.

ratings: [Všechna hodnocení, All ratings]
score: [skóre, score]
years_used: ["Použité roky: {} ze {}.", "Years used: {} of {}."]
never_repaid:
  - "Doba splácení dluhu (UZ3) dostává {}. V průměru je {}."
  - "The payback of debt (UZ3) earns {}. Its mean is {}."
no_overall_grade: [bez známky, no grade]

debt_rule: [Pravidlo rozpočtové odpovědnosti, The debt rule]
debt_rule_law:
  - Podle § 17 zákona č. 23/2017 Sb. musí obec s dluhem nad mezí v dalším roce splatit část překročení. Mez se odvíjí od průměrných příjmů za čtyři roky.
  - Under § 17 of Act 23/2017, an obec whose debt is over the limit must repay part of the excess in the next year. The limit follows from mean revenue over four years.
debt_rule_widened:
  - Od roku 2023 zákon počítá i jiné dlouhodobé závazky. Podle našeho výkladu jde o účet 459, což může dluh nadsadit.
  - From 2023 the law counts other long-term liabilities too. We read that as account 459, which may overstate the debt.
debt: [Dluh, Debt]
counted_debt: [Započtený dluh, Debt counted]
debt_limit: [Mez, Limit]
excess: [Nad mezí, Excess]
required_cut: [Povinné snížení, Cut required]
cut_made: [Splněno, Cut made]
cut_true: [ano, "yes"]
cut_false: [ne, "no"]
cut_none: [zatím nevíme, not known yet]

money: [Odkud peníze přicházejí a kam jdou, Where the money comes from and goes]
revenue: [Příjmy, Revenue]
spending: [Výdaje, Spending]
shared_tax: [Podíl na státních daních, Share of national taxes]
other_tax: [Ostatní daně a poplatky, Other taxes and fees]
nontax_revenue: [Nájmy a služby, Rents and services]
capital_revenue: [Prodej majetku, Sales of assets]
operating_transfers: [Provozní dotace, Grants for running costs]
investment_transfers: [Investiční dotace, Grants for investment]
other_purposes: [Ostatní, Other purposes]
# Sections of the budget classification. Those not named here count among the other purposes.
section_10: ["Zemědělství a lesy", "Farming and forests"]
section_21: ["Průmysl, obchod a služby", "Industry, trade and services"]
section_22: ["Doprava", "Transport"]
section_23: ["Vodovody a kanalizace", "Water and sewerage"]
section_31: ["Školství", "Education"]
section_32: ["Školství", "Education"]
section_33: ["Kultura", "Culture"]
section_34: ["Sport a volný čas", "Sport and leisure"]
section_35: ["Zdravotnictví", "Health"]
section_36: ["Bydlení a komunální služby", "Housing and municipal services"]
section_37: ["Odpady a životní prostředí", "Waste and the environment"]
section_41: ["Sociální dávky", "Social benefits"]
section_43: ["Sociální služby", "Social services"]
section_52: ["Krizová připravenost", "Civil protection"]
section_53: ["Bezpečnost a pořádek", "Public order"]
section_55: ["Hasiči", "Fire services"]
section_61: ["Správa obce", "Administration"]
section_63: ["Úroky, daně a poplatky", "Interest, taxes and fees"]
of_which_investment: ["Z toho investice {}.", "Investment makes up {}."]

peers: [Nejpodobnější obce, The nearest peers]
no_peers: [Pro tuto obec nejsou v datech srovnatelné obce., The data holds no comparable obce for this one.]
revenue_per_capita: [Příjmy na obyvatele, Revenue per head]
debt_per_capita: [Dluh na obyvatele, Debt per head]

issues: [Nesrovnalosti v datech, Data issues]
no_issues: [Ve výkazech jsme žádnou nenašli., We found none in the statements.]
recapitulation_mismatch: ["Součet položek se od řádku {subject} rekapitulace liší o {difference}.", "The items differ from recapitulation line {subject} by {difference}."]
financing_mismatch: ["Saldo a financování se liší o {difference}.", "The balance and financing differ by {difference}."]
balance_sheet_mismatch: ["Aktiva a pasiva se liší o {difference}.", "The two sides of the balance sheet differ by {difference}."]
unknown_balance_line: ["Řádek rozvahy {subject} není v číselníku, takže dluh a úspory neznáme.", "Balance-sheet line {subject} is not in the code list, so debt and savings are unknown."]
over_limit_by_account_459:
  - "Dluh je nad mezí jen kvůli částce {difference} na účtu {subject}. Započtení tohoto účtu je náš výklad zákona a může dluh nadsadit."
  - "Debt is over the limit only because of {difference} in account {subject}. Counting that account is our reading of the law, and may overstate the debt."
row_set_aside: ["Soubor {subject} má vadný řádek, a proto některé údaje chybějí.", "The file {subject} has a faulty row, so some figures are missing."]
row_passed_over: ["Soubor {subject} má vadný řádek. Žádný údaj na něm nezávisí.", "The file {subject} has a faulty row. No figure rests on it."]
repeated_line_settled: ["V souboru {subject} se opakuje řádek. Částku určily součty výkazu.", "The file {subject} repeats a line. The statement's totals settle the amount."]
table_left_out: ["Tabulku {subject} nelze přečíst. Žádný údaj na ní nezávisí.", "The table {subject} cannot be read. No figure rests on it."]
budget_not_filed: [Obec nepodala výkaz o plnění rozpočtu., No budget statement was filed.]
balance_sheet_not_filed: [Obec nepodala rozvahu., No balance sheet was filed.]
balance_sheet_not_loaded: [Rozvaha za tento rok není načtena., This year's balance sheet is not loaded.]
income_statement_not_filed: [Obec nepodala výkaz zisku a ztráty., No income statement was filed.]
income_statement_not_loaded: [Výkaz zisku a ztráty za tento rok není načten., This year's income statement is not loaded.]

sources: [Zdroje, Sources]
attribution:
  - "Zdroj dat: Ministerstvo financí ČR (MONITOR) a Český statistický úřad. Výpočty jsou naše a žádný z úřadů je neschvaluje."
  - "Data: Ministerstvo financí ČR, the Ministry of Finance (MONITOR), and the Czech Statistical Office. The calculations are ours, and neither body endorses them."
terms: [Podmínky užití dat, Terms of use of the data]
monitor_link: [Obec v MONITORu, The obec in MONITOR]
built: ["Sestaveno nástrojem obec-health z dat ke dni {}.", "Made with obec-health from the data as of {}."]
files: [Použité soubory, Files used]

site_title: [Finanční zdraví obcí, Financial health of obce]
nav_index: [Obce, Obce]
nav_overview: [Přehled a mapa, Overview and map]
nav_clusters: [Shluky, Clusters]
search: [Název nebo IČO, Name or IČO]
kraj: [Kraj, Kraj]
size: [Počet obyvatel, Size]
all: [vše, all]
found: [Nalezeno obcí, Obce found]
show_more: [Zobrazit další, Show more]
needs_script: [Tabulka a mapa potřebují JavaScript., The table and the map need JavaScript.]
debt_rule_pct: [Dluh k příjmům (%), Debt to revenue (%)]
debt_per_capita_czk: [Dluh na obyv. (Kč), Debt per head (CZK)]
red_lights: [Červená světla, Red lights]
kral_score: [Králových bodů, Král's points]
obce_count: [Obcí, Obce]
over_limit: [Nad mezí dluhu, Over the debt limit]
total_debt: [Dluh (mil. Kč), Debt (CZK million)]
total_revenue: [Příjmy (mil. Kč), Revenue (CZK million)]
totals_note:
  - Součty zahrnují obce, které výkaz podaly, a nevylučují převody mezi obcemi. Známky jsou podle monitoringu Ministerstva financí.
  - Totals cover the obce that filed, and transfers between obce are not netted out. Grades are those of the Ministry's monitoring.
by_kraj: [Podle krajů, By kraj]
map: [Mapa, Map]
map_shows: [Zobrazit, Show]
map_grades: [Známky, Grades]
map_clusters_note: [Čísla shluků platí jen uvnitř jedné velikostní skupiny., Cluster numbers hold only within one size band.]
cluster: [Shluk, Cluster]
kmeans: [Shluky K-means, K-means clusters]
som: [Shluky Kohonenovy mapy, Kohonen map clusters]
clusters_intro:
  - Obce stejné velikosti jsou rozděleny podle sedmi rozpočtových ukazatelů, z nichž grafy ukazují dva. Shluk není známka. Tabulky uvádějí mediány.
  - Obce of one size are grouped by seven budget indicators, of which the plots show two. A cluster is not a grade. The tables give medians.
clusters_fit: ["silueta {}, shoda algoritmů {}", "silhouette {}, agreement of the algorithms {}"]
no_clusters: [Na shluky je v datech příliš málo obcí., The data holds too few obce for clusters.]
plot_x: [Příjmy na obyvatele (tis. Kč), Revenue per head (CZK thousand)]
plot_y: [Běžné výdaje (% výdajů), Running costs (% of spending)]
