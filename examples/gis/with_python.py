"""From the made-up feeder's layers to results.geojson and results.gpkg, in the current folder.

It needs a platform at UNIFILAR_URL (with UNIFILAR_API_KEY if it asks).
"""

import os
import shutil
from pathlib import Path

import unifilar

archive = shutil.make_archive("feeder", "zip", Path(__file__).parent / "feeder")

with unifilar.Client(os.environ.get("UNIFILAR_URL", "http://127.0.0.1:8000")) as client:
    # With a profile of your own: profile=Path("profile.yaml")
    study = client.import_file(archive, profile="ecuador")
    for warning in study["import_report"]["warnings"]:
        print(warning["message"])

    result = client.run(study)
    for name in ("results.geojson", "results.gpkg"):
        Path(name).write_bytes(client.document(result["id"], name))

print(f"Study {result['id']}: {result['verdict']}. Wrote results.geojson and results.gpkg.")
