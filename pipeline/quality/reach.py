"""Which of a run's measures a fault can touch, by what each measure's YAML says that it reads."""

from collections.abc import Callable

from pipeline.programs import Measure
from pipeline.programs.catalog import MeasureModel, catalog
from pipeline.programs.code_lists import shipped_systems
from pipeline.runs.options import RunOptions
from pipeline.warehouse.code_lists import value_sets_of


class Reach:
    def __init__(self, options: RunOptions) -> None:
        self._program = options.program
        self._measures = [
            (name, measure)
            for contract, name, measure in options.program.measures(options.year)
            if measure.model and options.contract in (None, contract)
        ]

    def everything(self) -> set[str]:
        return {name for name, _ in self._measures}

    def stratified(self) -> set[str]:
        return {name for name, measure in self._measures if self._program.is_stratified(measure)}

    def by_specialty(self) -> set[str]:
        return self._of_models(lambda model: model.needs_specialty)

    def by_years_of_history(self) -> dict[int, set[str]]:
        look_backs: dict[int, set[str]] = {}
        for name, measure in self._measures:
            if years := _model(measure).years_of_history:
                look_backs.setdefault(years, set()).add(name)
        return look_backs

    def of_table(self, table: str) -> set[str]:
        if table == "provider_attribution":
            return self.everything() if self._program.organization == "care_system" else set()
        if table in ("eligibility", "medical_claim"):
            return self.everything()
        return self._of_models(lambda model: table in model.tables)

    def needing(self, table: str) -> set[str]:
        """A claim shows that a test was done, so only its value needs the laboratory's record."""
        if table == "lab_result":
            return self._of_models(lambda model: model.needs_lab_values)
        return self.of_table(table)

    def of_systems(self, *systems: str) -> set[str]:
        """The measures with a code list in any of these code systems."""
        if "ndc" in systems:
            return self.of_table("pharmacy_claim")
        if "taxonomy" in systems:
            return self.by_specialty()
        return {name for name, measure in self._measures if self._systems(measure) & set(systems)}

    def _of_models(self, reads: Callable[[MeasureModel], bool]) -> set[str]:
        return {name for name, measure in self._measures if reads(_model(measure))}

    def _systems(self, measure: Measure) -> set[str]:
        return {
            system
            for value_set in value_sets_of(measure)
            for code_list in self._program.code_lists.get(value_set, [value_set])
            for system in shipped_systems().get(code_list, ())
        }


def _model(measure: Measure) -> MeasureModel:
    return catalog()[str(measure.model)]
