"""The script that rebuilds the list of drug products."""

from scripts import build_ndc_list

RULES = "ingredient,over_mg\n%gliptin,\ndigoxin,0.125\n"
HEADER = (
    "PRODUCTNDC|SUBSTANCENAME|NONPROPRIETARYNAME|ROUTENAME|DOSAGEFORMNAME|"
    "ACTIVE_NUMERATOR_STRENGTH|MARKETINGCATEGORYNAME"
)
PRODUCTS = [
    "22222-333|SITAGLIPTIN||ORAL|TABLET|50|NDA",
    "1111-2222|SITAGLIPTIN||ORAL|TABLET|100|NDA",
    "33333-0001|DIGOXIN||ORAL|TABLET|.25|ANDA",
    "44444-001||Linagliptin||KIT||NDA",
    "55555-001|DIGOXIN||ORAL|PELLET|30|UNAPPROVED HOMEOPATHIC",
    "66666-001|ASPIRIN||ORAL|TABLET|81|NDA",
]


def test_products_are_grouped_by_what_the_rules_ask_of_them(tmp_path, monkeypatch):
    monkeypatch.setattr(build_ndc_list, "SEEDS", tmp_path)
    (tmp_path / "drug_rules.csv").write_text(RULES)
    (tmp_path / "product.txt").write_text("\n".join([HEADER, *PRODUCTS]).replace("|", "\t"))
    build_ndc_list.main(tmp_path / "product.txt")
    assert (tmp_path / "ndc_products.csv").read_text().splitlines() == [
        "substances,route,strength,product_codes",
        "digoxin,oral,.25,333330001",
        "linagliptin,kit,,444440001",
        "sitagliptin,oral,,011112222 222220333",
    ]
