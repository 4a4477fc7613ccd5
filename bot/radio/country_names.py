"""The names of countries and continents in the reader's language."""

from functools import cache

from babel import Locale

from bot.text import LANGUAGES, Text, Titled, _

# The country file's formal names, as the Unicode CLDR has them.
_EVERYDAY = {
    "Aland Islands": "Åland Islands",
    "Asiatic Turkey": "Türkiye",
    "Bosnia-Herzegovina": "Bosnia & Herzegovina",
    "Brunei Darussalam": "Brunei",
    "Cote d'Ivoire": "Côte d’Ivoire",
    "Curacao": "Curaçao",
    "Czech Republic": "Czechia",
    "Dem. Rep. of the Congo": "Congo - Kinshasa",
    "DPR of Korea": "North Korea",
    "Fed. Rep. of Germany": "Germany",
    "Kingdom of Eswatini": "Eswatini",
    "Republic of Korea": "South Korea",
    "Republic of Kosovo": "Kosovo",
    "Republic of South Sudan": "South Sudan",
    "Republic of the Congo": "Congo - Brazzaville",
    "Reunion Island": "Réunion",
    "Slovak Republic": "Slovakia",
    "The Gambia": "Gambia",
    "Timor - Leste": "Timor-Leste",
    "US Virgin Islands": "U.S. Virgin Islands",
}
# These keep their name in English, and borrow the CLDR's in other languages.
_IN_THE_CLDR = {
    "Macao": "Macao SAR China",
    "Mariana Islands": "Northern Mariana Islands",
    "Myanmar": "Myanmar (Burma)",
    "Palestine": "Palestinian Territories",
    "Pitcairn Island": "Pitcairn Islands",
    "Sao Tome & Principe": "São Tomé & Príncipe",
    "St. Barthelemy": "St. Barthélemy",
    "St. Vincent": "St. Vincent & Grenadines",
    "Tokelau Islands": "Tokelau",
    "Wallis & Futuna Islands": "Wallis & Futuna",
}
# The populous places that are countries to radio amateurs and unknown to the CLDR.
_RADIO_COUNTRIES = {
    "Alaska": _("Alaska"),
    "Asiatic Russia": _("Asiatic Russia"),
    "Azores": _("Azores"),
    "Balearic Islands": _("Balearic Islands"),
    "Corsica": _("Corsica"),
    "Crete": _("Crete"),
    "Dodecanese": _("Dodecanese"),
    "East Malaysia": _("East Malaysia"),
    "Easter Island": _("Easter Island"),
    "England": _("England"),
    "European Russia": _("European Russia"),
    "Franz Josef Land": _("Franz Josef Land"),
    "Galapagos Islands": _("Galapagos Islands"),
    "Hawaii": _("Hawaii"),
    "Hong Kong": _("Hong Kong"),
    "Kaliningrad": _("Kaliningrad"),
    "Madeira Islands": _("Madeira"),
    "Northern Ireland": _("Northern Ireland"),
    "Sardinia": _("Sardinia"),
    "Scotland": _("Scotland"),
    "Svalbard": _("Svalbard"),
    "Wales": _("Wales"),
    "West Malaysia": _("West Malaysia"),
}
CONTINENT_NAMES = {
    "EU": _("Europe"),
    "AS": _("Asia"),
    "AF": _("Africa"),
    "NA": _("North America"),
    "SA": _("South America"),
    "OC": _("Oceania"),
    "AN": _("Antarctica"),
}


def everyday_name(name: str) -> str:
    return _EVERYDAY.get(name, name)


@cache
def _territories() -> dict[str, Text]:
    names = {language: Locale(language).territories for language in LANGUAGES}
    codes = {english: code for code, english in names["en"].items()}
    codes |= {country: codes[theirs] for country, theirs in _IN_THE_CLDR.items() if theirs in codes}
    return {
        country: Titled(
            {language: names[language].get(code, country) for language in LANGUAGES} | {"en": country}
        )
        for country, code in codes.items()
    }


def country_name(country: str) -> Text:
    return _RADIO_COUNTRIES.get(country) or _territories().get(country) or Titled({"en": country})
