#!/bin/sh
# From the made-up feeder's layers to results.geojson and results.gpkg, in the current folder.
# It needs curl and python3, and a platform at UNIFILAR_URL (with UNIFILAR_API_KEY if it asks).
set -eu
url="${UNIFILAR_URL:-http://127.0.0.1:8000}/v1"

api() {
    curl --silent --show-error --fail-with-body \
        ${UNIFILAR_API_KEY:+--header "Authorization: Bearer $UNIFILAR_API_KEY"} "$@"
}
field() {
    python3 -c 'import json, sys; print(json.load(sys.stdin.buffer)[sys.argv[1]])' "$1"
}

python3 -m zipfile -c feeder.zip "$(dirname "$0")/feeder"

# With a profile of your own: api -F file=@feeder.zip -F profile=@profile.yaml "$url/imports"
api --header "Content-Type: application/zip" --data-binary @feeder.zip \
    --output study.json "$url/imports?profile=ecuador"

api --header "Content-Type: application/json" --data-binary @study.json \
    --output result.json "$url/studies?wait=60"
id=$(field id <result.json)

api --output results.geojson "$url/studies/$id/results.geojson"
api --output results.gpkg "$url/studies/$id/results.gpkg"
echo "Study $id: $(field verdict <result.json). Wrote results.geojson and results.gpkg."
