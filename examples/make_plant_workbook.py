"""Write plant.xlsx from plant_form.yaml: `python examples/make_plant_workbook.py`."""

from pathlib import Path

from unifilar.intake import read_document
from unifilar.messages import Words
from unifilar_imports.plant.workbook.writer import write_workbook

if __name__ == "__main__":
    folder = Path(__file__).parent
    form = read_document((folder / "plant_form.yaml").read_bytes())["plant"]
    (folder / "plant.xlsx").write_bytes(write_workbook(Words("es"), form))
