"""Rebuild dbt_project/seeds/ndc_products.csv from the FDA's NDC directory.

Usage: python scripts/build_ndc_list.py product.txt
"""

import csv
import re
import sys
from collections import defaultdict
from pathlib import Path

SEEDS = Path(__file__).resolve().parents[1] / "dbt_project" / "seeds"


def ingredient_pattern(rules: list[dict[str, str]]) -> re.Pattern[str]:
    names = "|".join(rule["ingredient"].replace("%", r"\w*") for rule in rules)
    return re.compile(rf"\b({names})\b")


def product_code(ndc: str) -> str:
    labeler, product = ndc.split("-")
    return labeler.zfill(5) + product.zfill(4)


def main(product_file: Path) -> None:
    with (SEEDS / "drug_rules.csv").open(encoding="utf-8", newline="") as file:
        rules = list(csv.DictReader(file))
    needed = ingredient_pattern(rules)
    needs_strength = ingredient_pattern([rule for rule in rules if rule["over_mg"]])
    products = defaultdict(set)
    with product_file.open(encoding="cp1252", errors="replace", newline="") as file:
        for row in csv.DictReader(file, delimiter="\t", quoting=csv.QUOTE_NONE):
            # A kit, such as a pack of pills, lists no substances and no route of its own.
            substances = (row["SUBSTANCENAME"] or row["NONPROPRIETARYNAME"]).lower()
            # Homeopathic products list some of these ingredients, in dilutions.
            if needed.search(substances) and "HOMEOPATHIC" not in row["MARKETINGCATEGORYNAME"]:
                has_limit = needs_strength.search(substances)
                strength = row["ACTIVE_NUMERATOR_STRENGTH"] if has_limit else ""
                key = (substances, (row["ROUTENAME"] or row["DOSAGEFORMNAME"]).lower(), strength)
                products[key].add(product_code(row["PRODUCTNDC"]))
    with (SEEDS / "ndc_products.csv").open("w", encoding="utf-8", newline="") as file:
        writer = csv.writer(file, lineterminator="\n")
        writer.writerow(["substances", "route", "strength", "product_codes"])
        writer.writerows([*key, " ".join(sorted(codes))] for key, codes in sorted(products.items()))


if __name__ == "__main__":
    if len(sys.argv) != 2:
        sys.exit(__doc__)
    main(Path(sys.argv[1]))
